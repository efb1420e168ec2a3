"""One argument of a cell function, as the spreadsheet gave it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from xlrcm import limits
from xlrcm.errors import InputError, show
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.columns.packed import Packed
from xlrcm.inputs.values.cell import Value, as_text, clean, fold, is_error, is_label
from xlrcm.inputs.values.dates import parse_date
from xlrcm.inputs.values.numbers import DECIMAL_MARKS, parse_number
from xlrcm.language import tr

T = TypeVar("T")

_ROW = (list, tuple)
_LONG_TAIL = 10_000
_FLAGS = dict.fromkeys(("1", "true", "yes", "y", "sim", "si", "s", "verdadeiro", "verdadero"), True) | dict.fromkeys(
    ("0", "false", "no", "n", "nao", "falso"), False
)
_UNKNOWN = {"n a", "na", "n d", "nd", "nan", "null", "tbd", "unknown", "desconhecido", "desconhecida"}


def is_heading(cell: Value) -> bool:
    """Whether a cell can head a range of values. `R$ 500`, `Jan 5, 2020` and `n/a` start with a letter, but cannot."""
    if not is_label(cell) or fold(text := str(cell)) in _UNKNOWN:
        return False
    return parse_date(text, "mdy") is None and all(parse_number(text, mark) is None for mark in DECIMAL_MARKS)


class Given:
    """A scalar, a flat list (taken as one column) or a list of rows, cleaned and checked for error cells.

    The readers of a single value raise when the argument is omitted; `number_or` and its kin take a default.
    `cut` counts the empty rows taken off the end of a very long range, such as a whole column. `remarks` are what its
    readers have to say in the function's note, and `unused` the headers of the numbers that they passed over.
    """

    cells: Sequence[Value] = (None,)
    height = width = 1
    cut = 0
    flat = omitted = True
    remarks: tuple[str, ...] = ()
    unused: tuple[str, ...] = ()

    def __init__(self, name: str, value: object) -> None:
        self.name = name
        if value is None:
            return
        value = value.tolist() if isinstance(value, np.ndarray) else value
        rows = value if isinstance(value, _ROW) else [value]
        if len(rows) > limits.MAX_ROWS:
            raise InputError(name, tr("has more than {most:,} rows", most=limits.MAX_ROWS))
        self.cut = _long_blank_tail(rows)
        self.height = len(rows) - self.cut
        cells, self.width, self.flat = _flattened(rows[: self.height] if self.cut else rows)
        if len(cells) == 1:
            words = self.cells = [clean(cells[0])]
            self.omitted = words[0] is None
        else:
            packed = self.cells = Packed.of(cells).replaced(clean)
            words = packed.words
            self.omitted = not len(packed.numbers) and words in ([], [None])
        for error in filter(is_error, words):
            raise InputError(
                name, tr("holds an error ({value})", value=show(error)), self.all_cells().rows[self.cells.index(error)]
            )

    def remark(self, sentence: str) -> None:
        """Put a sentence in the note of the function that was given this argument. It is said once."""
        if sentence and sentence not in self.remarks:
            self.remarks = (*self.remarks, sentence)

    @cached_property
    def rows(self) -> list[list[Value]]:
        cells = list(self.cells)
        return [cells[row * self.width : (row + 1) * self.width] for row in range(self.height)]

    def column(self) -> Column:
        """A row or a column of cells as it stands, with its header and blanks."""
        if self.height > 1 and self.width > 1:
            raise InputError(
                self.name,
                tr(
                    "must be one row or one column, not {height} by {width} cells", height=self.height, width=self.width
                ),
            )
        return self.all_cells()

    def all_cells(self) -> Column:
        """The cells of a range of any shape, row after row."""
        size = len(self.cells)
        if size > 1 and min(self.height, self.width) > 1:
            return Column(self.name, self.cells, [index // self.width + 1 for index in range(size)])
        return Column(self.name, self.cells, [None] if size == 1 else range(1, size + 1))

    def cell(self) -> Column:
        """The one value of a scalar argument."""
        filled = [cell for cell in self.cells if cell is not None]
        if len(filled) != 1:
            raise InputError(
                self.name, tr("must be one value, not {count}", count=len(filled)) if filled else tr("is missing")
            )
        return Column(self.name, filled, [None])

    def number(self) -> float:
        cell = self.cell()
        return cell.cells[0] if isinstance(cell.cells[0], float) else float(cell.numbers()[0])

    def number_or(self, default: T) -> float | T:
        return default if self.omitted else self.number()

    def whole(self) -> int:
        number = self.number()
        if not number.is_integer():
            raise InputError(self.name, tr("must be a whole number ({value})", value=show(number)))
        return int(number)

    def whole_or(self, default: T) -> int | T:
        return default if self.omitted else self.whole()

    def text(self) -> str:
        return as_text(self.cell().cells[0])

    def flag(self) -> bool:
        """TRUE or FALSE, 1 or 0, yes or no, sim or não. Omitted, it is false."""
        if self.omitted:
            return False
        answer = None if self.text().startswith("-") else _FLAGS.get(fold(self.text()))
        if answer is None:
            raise self.cell().error(0, tr("must be TRUE or FALSE"))
        return answer

    def choice(self, options: Iterable[str], synonyms: Mapping[str, str] | None = None) -> str:
        """One of `options`, in any letter case and with or without accents. `synonyms` maps other words to them."""
        known = list(options)
        words = {fold(word): option for word, option in (synonyms or {}).items()} | {fold(o): o for o in known}
        chosen = None if self.text().startswith("-") else words.get(fold(self.text()))
        if chosen is None:
            raise self.cell().error(0, tr("must be one of {names}", names=", ".join(known)))
        return chosen

    def choice_or(self, default: T, options: Iterable[str], synonyms: Mapping[str, str] | None = None) -> str | T:
        return default if self.omitted else self.choice(options, synonyms)

    def each(self, is_header: Callable[[Value], bool] = is_heading) -> "Each":
        """For a function that answers each cell of this range in a range of the same shape."""
        cells = self.all_cells()
        filled = np.flatnonzero(~cells.packed.blank()).tolist()
        if len(filled) > 1 and is_header(cells.cells[filled[0]]):
            filled = filled[1:]
        return Each(self, cells, filled)


def _flattened(rows: Sequence[Any]) -> tuple[Sequence[object], int, bool]:
    """The cells row after row, with short rows filled out; the width; and whether it was a flat list."""
    if rows and isinstance(rows[0], _ROW):
        try:
            return [cell for (cell,) in rows], 1, False
        except (TypeError, ValueError):
            pass
    elif not any(issubclass(kind, _ROW) for kind in set(map(type, rows))):
        return rows, min(len(rows), 1), True
    rows = [row if isinstance(row, _ROW) else [row] for row in rows]
    width = max(map(len, rows))
    return [cell for row in rows for cell in (*row, *[None] * (width - len(row)))], width, False


def _long_blank_tail(rows: Sequence[object]) -> int:
    if len(rows) <= _LONG_TAIL:
        return 0
    last = rows[-1]
    if any(cell is not None for cell in (last if isinstance(last, _ROW) else [last])):
        return 0
    tail = next((count for count, row in enumerate(reversed(rows)) if row != last), len(rows) - 1)
    return tail if tail > _LONG_TAIL else 0


class Each:
    """The filled cells of a range (`column`), and the way back to the range's shape (`answer`)."""

    def __init__(self, given: Given, cells: Column, filled: Sequence[int]) -> None:
        self.column = cells.take(filled)
        self._given = given
        self._filled = filled

    def answer(self, results: Iterable[object]) -> list[list[object]]:
        """Each result in the place of its cell. The header and the blanks stay empty."""
        height, width = self._given.height, self._given.width
        grid: list[list[object]] = [[None] * width for _ in range(height)]
        for index, result in zip(self._filled, results, strict=True):
            grid[index // width][index % width] = result
        return grid
