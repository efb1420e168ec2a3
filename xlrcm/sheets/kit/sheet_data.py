"""The cells of a sheet as XML. openpyxl writes the rest of the file; for cells it takes ten times as long."""

import datetime as dt
import operator
from collections import defaultdict
from collections.abc import Sequence
from html import escape
from itertools import chain, compress, zip_longest
from typing import Any

from openpyxl.cell import Cell
from openpyxl.utils import get_column_letter
from openpyxl.utils.datetime import to_excel

from xlrcm.sheets.kit.style import Style

_BLANK = ' t="n" />'
_FORMULA_STARTS = "=+-@#"
_MANY = 1000


class FormulaText(str):
    """A compiled formula, with no leading `=`."""


class SheetData:
    """A cell is a model, which is an openpyxl cell in the same style, and the rest of its element.

    Each column has a list of each, from row 1, with no model where it has no cell.
    """

    def __init__(self, sheet: Any) -> None:
        self._sheet = sheet
        self._columns: dict[int, tuple[list[Cell | None], list[str]]] = defaultdict(lambda: ([], []))
        self._models: dict[tuple[Style, bool, type], Cell] = {}
        self._has_formulas = False

    def put(self, top: int, column: int, values: Sequence[float | str | dt.date | None], look: Style) -> None:
        """Values from a cell downwards."""
        models, rests = [self._model(look)] * len(values), list(map(_rest, values))
        self._has_formulas |= FormulaText in map(type, values)
        for place, value in enumerate(values):
            if isinstance(value, dt.date):
                models[place] = self._model(look, date=value)
            elif isinstance(value, str) and value[0] in _FORMULA_STARTS and not isinstance(value, FormulaText):
                models[place] = self._model(look, quoted=True)  # It stays text when the user edits the cell, too.
        self._put(top, column, models, rests)

    def put_numbers(self, top: int, column: int, numbers: Sequence[float | None], look: Style) -> None:
        """As `put`, but quicker."""
        if len(numbers) - numbers.count(None) > _MANY:  # Every digit takes half as long to write as 16 of them.
            rests = [_BLANK if number is None else f"><v>{number!r}</v></c>" for number in numbers]
        else:
            rests = [_BLANK if number is None else f' t="n"><v>{number:.16g}</v></c>' for number in numbers]
        self._put(top, column, [self._model(look)] * len(numbers), rests)

    def put_words(self, top: int, column: int, words: Sequence[str], look: Style) -> None:
        """As `put`, but quicker. None of the words is empty, or has a character that cannot be printed."""
        whole = "\0".join(["", *words, ""])
        if " \0" in whole or not {word[0] for word in words}.isdisjoint(f" {_FORMULA_STARTS}"):
            self.put(top, column, words, look)
        else:
            rests = escape(whole, quote=False).replace("\0", '</t></is></c>\0 t="inlineStr"><is><t>').split("\0")[1:-1]
            self._put(top, column, [self._model(look)] * len(words), rests)

    def _put(self, top: int, column: int, models: list[Cell], rests: list[str]) -> None:
        if models:
            rows = slice(top - 1, top - 1 + len(models))
            all_models, all_rests = self._column(column, rows.stop)
            all_models[rows], all_rests[rows] = models, rests

    def restyle(self, row: int, column: int, look: Style) -> None:
        self._column(column, row)[0][row - 1] = self._model(look)

    def xml(self) -> bytes:
        """Styles get their numbers here, in the order of the cells. The sheet learns its extent."""
        sheet, columns = self._sheet, dict(sorted(self._columns.items()))
        firsts = {
            (models.index(model) + 1, column): model
            for column, (models, _) in columns.items()
            for model in filter(None, set(models))
        }
        numbers: dict[Cell | None, str] = {model: f'" s="{model.style_id}"' for _, model in sorted(firsts.items())}
        numbers[None] = ""
        bottom = max(len(models) for models, _ in columns.values())
        sheet.cell(min(firsts)[0], min(columns)), sheet.cell(bottom, max(columns))
        rows = [str(row) for row in range(1, max([bottom, *sheet.row_dimensions]) + 1)]
        heights = {str(row): "".join(f' {k}="{v}"' for k, v in size) for row, size in sheet.row_dimensions.items()}

        def pieces(column: int) -> list[list[str]]:
            """Four for each cell. To join them once takes half as long as to make each cell's element first."""
            models, rests = columns[column]
            starts, own_rows = [f'<c r="{get_column_letter(column)}'] * len(models), rows[: len(models)]
            for place in compress(range(len(models)), map(operator.not_, models)):
                starts[place] = own_rows[place] = rests[place] = ""
            return [starts, own_rows, list(map(numbers.__getitem__, models)), rests]

        def in_turn(column: int) -> list[list[str]]:
            """A cell with no address follows the one before it. That makes a long table a third smaller."""
            models, rests = self._column(column, bottom)
            return [list(map(bare.__getitem__, models)), rests]

        bare = {model: f"<c{number[1:]}" for model, number in numbers.items()}
        cells = map(in_turn, range(1, max(columns) + 1)) if self._is_long_table(bottom) else map(pieces, columns)
        lines = map("".join, zip_longest(*chain.from_iterable(cells), fillvalue=""))
        return b"".join(
            f'<row r="{row}"{heights.get(row, "")}>{line}</row>'.encode()
            for row, line in zip_longest(rows, lines, fillvalue="")
            if line or row in heights
        )

    def _is_long_table(self, bottom: int) -> bool:
        """A formula's stored value is found by its address, and a drawing is mostly empty."""
        filled = sum(len(models) - models.count(None) for models, _ in self._columns.values())
        return bottom > _MANY and not self._has_formulas and 2 * filled > bottom * max(self._columns)

    def _column(self, column: int, bottom: int) -> tuple[list[Cell | None], list[str]]:
        models, rests = self._columns[column]
        models += [None] * (bottom - len(models))
        rests += [_BLANK] * (bottom - len(rests))
        return models, rests

    def _model(self, look: Style, quoted: bool = False, date: dt.date | None = None) -> Cell:
        key = look, quoted, type(date)
        if key not in self._models:
            self._models[key] = model = Cell(self._sheet, 1, 1)
            look.apply(model)
            model.value, model.quotePrefix = date, quoted  # A date brings a format, if the style has none for it.
        return self._models[key]


def _rest(value: float | str | dt.date | None) -> str:
    if value is None:
        return _BLANK
    if isinstance(value, FormulaText):
        return f"><f>{escape(value, quote=False)}</f><v /></c>"
    if isinstance(value, str):
        space = ' xml:space="preserve"' if value.strip() not in (value, "") else ""
        return f' t="inlineStr"><is><t{space}>{escape(value, quote=False)}</t></is></c>'
    number = to_excel(value) if isinstance(value, dt.date) else value  # type: ignore[no-untyped-call]
    return f' t="{"b" if type(value) is bool else "n"}"><v>{number:.16g}</v></c>'
