"""A column of cells, from a range or a file, and the typed values that can be read from it."""

import datetime as dt
import math
from array import array
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
from numpy.typing import DTypeLike, NDArray

from xlrcm.checks import Bools, Floats
from xlrcm.errors import InputError, show
from xlrcm.inputs.columns.packed import Indexes, Packed
from xlrcm.inputs.columns.spelling import (
    Spelling,
    UnclearError,
    date_reader,
    hours_reader,
    number_reader,
    split_clocks,
    time_of_day_reader,
)
from xlrcm.inputs.values.cell import UNCALCULATED, Value, as_text, fold, is_dash, is_error
from xlrcm.inputs.values.dates import MICROSECONDS_A_DAY, microseconds, parse_date
from xlrcm.language import tr

__all__ = ["Column", "Spelling", "Texts", "located", "rows_at"]

T = TypeVar("T")
Reader = Callable[[Sequence[Value], Spelling], Callable[[Value], T | None]]

_UNKNOWN = Spelling()
_MANY = 1000


@dataclass(frozen=True)
class Column:
    """`name` starts each message. `rows` has each cell's row number as the user counts it, or None for a lone cell.

    The readers whose names end in `_or_nan` give NaN for a cell that is blank or unreadable, and leave it to the
    caller to account for it. Every reader raises for a cell that could be read in two ways.
    """

    name: str
    cells: Sequence[Value]
    rows: Sequence[int | None]
    header: str = ""
    spelling: Spelling = _UNKNOWN

    def __len__(self) -> int:
        return len(self.cells)

    @property
    def title(self) -> str:
        """The header of a file's column, or its letter if it has none."""
        return self.header or self.name.rpartition(" ")[2]

    def error(self, index: int, problem: str) -> InputError:
        """The error for one cell, quoting it."""
        cell = self.cells[index]
        if cell == UNCALCULATED:
            problem = tr("holds a formula with no saved result; open the workbook, let it calculate, and save it")
            return InputError(self.name, problem, self.rows[index])
        if is_error(cell):
            problem = tr("holds an error")
        return InputError(self.name, problem if cell is None else f"{problem} ({show(cell)})", self.rows[index])

    def refuse(self, bad: Bools, problem: str) -> None:
        """Raise for the first cell where `bad` holds."""
        if bad.any():
            raise self.error(int(bad.argmax()), problem)

    @cached_property
    def packed(self) -> Packed:
        return Packed.of(self.cells)

    @cached_property
    def distinct(self) -> tuple[list[Value], Indexes]:
        """The different cells, in order of first appearance, and each row's place among them."""
        return self.packed.distinct()

    def mapped(self, function: Callable[[Value], object], dtype: DTypeLike) -> NDArray[Any]:
        """A function of each cell, called once for each different one."""
        cells, places = self.distinct
        return np.array(list(map(function, cells)), dtype=dtype)[places]

    def take(self, indexes: Sequence[int] | Indexes) -> "Column":
        places = np.asarray(indexes, dtype=np.intp)
        return replace(self, cells=self.packed.take(places), rows=rows_at(self.rows, places))

    def replaced(self, function: Callable[[Value], Value]) -> "Column":
        """Each cell as `function` gives it. The function must leave numbers as they are."""
        cells = self.packed.replaced(function)
        return self if cells is self.packed else replace(self, cells=cells)

    def undashed(self) -> "Column":
        return self.replaced(lambda cell: None if is_dash(cell) else cell)

    def texts(self) -> list[str]:
        """Names or codes; a blank is ""."""
        self.refuse(self.packed.where(is_error), tr("holds an error"))
        return list(self.mapped(as_text, object))

    def words(self) -> set[str]:
        """The different things that the cells say, folded for comparison."""
        return {fold(as_text(cell)) for cell in self.distinct[0]} - {""}

    def numbers(self, blank: float | None = None) -> Floats:
        """Every cell as a number. A blank cell is an error, unless `blank` gives its value."""
        return self._complete(self.numbers_or_nan(), blank, tr("is not a number"))

    def numbers_or_nan(self) -> Floats:
        cells, mark = self.packed, self.spelling.decimal or self.spelling.likely_decimal
        if mark and len(cells) >= _MANY and (plain := cells.plain_numbers(mark)) is not None:
            return plain
        if not cells.words:
            return cells.numbers[cells.codes]
        return cells.spread(self._read(number_reader, cells), cells.numbers, np.float64)

    def hours(self, blank: float | None = None, unit: float = 1.0) -> Floats:
        """Every cell as a length of time in hours: `2:30`, `2h30`, `45 min`, or a number of `unit` hours."""
        return self._complete(self.hours_or_nan(unit), blank, tr("is not a length of time"))

    def hours_or_nan(self, unit: float = 1.0) -> Floats:
        hours = self._read(lambda cells, spelling: hours_reader(cells, spelling, unit), self.packed)
        return self.packed.spread(hours, self.packed.numbers * unit, np.float64)

    def times_of_day_or_nan(self) -> Floats:
        """Hours since midnight."""
        cells = Packed(*self.distinct)
        return cells.spread(self._read(time_of_day_reader, cells), math.nan, np.float64)

    def holds_dates(self) -> bool:
        """Whether the first filled cell is a date."""
        first = next((cell for cell in self.cells if cell is not None), None)
        if isinstance(first, str):
            return bool(parse_date(first, "dmy") or parse_date(first, "mdy"))
        return isinstance(first, dt.datetime)

    def dates(self) -> list[dt.datetime]:
        """Every cell as a date. In a file, day numbers count as dates too."""
        self.serials()
        cells = Packed(*self.distinct)
        return list(cells.spread(self._read(date_reader, cells), None, object))

    def serials(self, blank: float | None = None) -> Floats:
        """Every cell as a date, in a spreadsheet's day numbers."""
        return self._complete(self.serials_or_nan(), blank, tr("is not a date"))

    def serials_or_nan(self) -> Floats:
        """Moments are many, but their days and their times of day are few, so each is read apart."""
        days, clocks = split_clocks(self.packed)
        starts = [date and microseconds(date) for date in self._read(date_reader, days)]
        moments: Floats = days.spread(starts, math.nan, np.float64)
        moments += clocks
        moments /= MICROSECONDS_A_DAY
        return moments

    def _read(self, reader: Reader[T], cells: Packed) -> list[T | None]:
        """A reading for each word. One number shows the reader that there are some."""
        read = reader([*cells.words, 0.0] if len(cells.numbers) else cells.words, self.spelling)
        readings: list[T | None] = []
        try:
            for word in cells.words:
                readings.append(read(word))
        except UnclearError as unclear:
            raise self.error(int((cells.codes == len(readings)).argmax()), str(unclear)) from None
        return readings

    def _complete(self, numbers: Floats, blank: float | None, problem: str) -> Floats:
        if np.count_nonzero(unread := np.isnan(numbers)):
            empty = self.packed.blank()
            bad = unread if blank is None else unread & ~empty
            self.refuse(bad, tr("is empty") if bad.any() and empty[bad.argmax()] else problem)
            numbers[empty] = blank
        return numbers


class Texts(Sequence[str]):
    """Cells as text, made only for those that are read."""

    def __init__(self, cells: Packed) -> None:
        self._cells = cells

    def __len__(self) -> int:
        return len(self._cells)

    def __getitem__(self, index: Any) -> Any:
        return list(map(as_text, self._cells[index])) if isinstance(index, slice) else as_text(self._cells[index])

    def __iter__(self) -> Iterator[str]:
        return map(as_text, self._cells)


def rows_at(rows: Sequence[int | None], places: Indexes) -> Sequence[int | None]:
    """Row numbers stay in a compact array, whose items are plain integers."""
    if isinstance(rows, range):
        return array("q", (rows.start + rows.step * places).astype(np.int64).tobytes())
    if isinstance(rows, array):
        return array("q", np.asarray(rows)[places].tobytes())
    return [rows[place] for place in places.tolist()]


class located:
    """Give errors from the mathematics the names and row numbers that the user knows.

    The mathematics counts rows in the arrays that it gets, which have lost their headers and blank rows. Each keyword
    is one of its argument names, with the column that fed it: `with located(times=column): fit_weibull(...)`.
    """

    def __init__(self, **columns: Column | None) -> None:
        self._columns = columns

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        if isinstance(error, InputError) and (column := self._columns.get(error.argument)) is not None:
            row = error.row if error.row is None or error.row > len(column) else column.rows[error.row - 1]
            raise type(error)(column.name, error.problem, row) from None
