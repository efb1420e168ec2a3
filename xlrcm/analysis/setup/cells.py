"""The cells of a saved report, by their defined names. Only stored values are read, and only from that file."""

import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

from defusedxml import ElementTree

from xlrcm.analysis.setup.words import HEADERS
from xlrcm.errors import InputError, show
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.columns.spelling import Spelling
from xlrcm.inputs.columns.table import column_letters, column_number
from xlrcm.inputs.files.formats import file_content
from xlrcm.inputs.files.grid import Grid
from xlrcm.inputs.files.workbook import blamed_on, workbook_grids
from xlrcm.inputs.table import Source
from xlrcm.inputs.values.cell import Value, as_text, fold, is_error
from xlrcm.language import Glossary, Text, tr

T = TypeVar("T")

_RANGE = re.compile(r"(?:'((?:[^'\[\]]|'')+)'|([^'!\[\]]+))!\$([A-Z]{1,2})\$(\d{1,7})(?::\$\3\$(\d{1,7}))?")
_LARGEST_INDEX = 2**24


@dataclass(frozen=True)
class Cell:
    """`place` names the file, the sheet and the cell, and starts each message about it."""

    value: Value
    place: str

    def error(self, problem: str) -> InputError:
        return self.as_column().error(0, problem)

    def as_column(self) -> Column:
        spelling = Spelling(date_advice=tr("write it as year-month-day, such as 2024-12-31"))
        return Column(self.place, [self.value], [None], spelling=spelling)

    @property
    def text(self) -> str:
        if is_error(self.value):
            raise self.error("")
        return as_text(self.value)

    def says(self, word: Text) -> bool:
        return self.text.startswith("(") and Glossary({True: word}, fold).get(self.text) is not None

    def choice(self, options: Mapping[T, Text]) -> T | None:
        """None for a blank."""
        if self.value is None:
            return None
        found = Glossary(options, fold, {key: key for key in options if isinstance(key, str) and key.isalpha()})
        chosen = next((key for key in options if key == self.value), found.get(self.text))
        if chosen is None:
            raise self.error(tr("must be one of: {choices}", choices=", ".join(map(str, options.values()))))
        return chosen


class NamedCells:
    def __init__(self, path: Path | str) -> None:
        self.source = Source(path)
        self._content = file_content(self.source)
        self._grids: dict[str, Grid] = {}
        self._names: dict[str, str] = {}
        if not zipfile.is_zipfile(io.BytesIO(self._content)):
            raise self.source.error(tr("is not an xlsx workbook, or is damaged; give a report that was saved as xlsx"))
        with blamed_on(self.source), zipfile.ZipFile(io.BytesIO(self._content)) as archive:
            if "xl/workbook.xml" in archive.namelist():
                with archive.open("xl/workbook.xml") as index:
                    names = ElementTree.fromstring(index.read(_LARGEST_INDEX)).iterfind(".//{*}definedName")
                self._names = {n.get("name", ""): n.text or "" for n in names if n.get("localSheetId") is None}

    def __contains__(self, name: str) -> bool:
        return name in self._names

    def is_intact(self, name: str) -> bool:
        return _RANGE.fullmatch(self._names.get(name, "")) is not None

    def cell(self, name: str) -> Cell:
        return self.rows([name])[0][0]

    def rows(self, names: Sequence[str], *, open_ended: bool = False) -> list[tuple[Cell, ...]]:
        """The rows of a table, by the names of its columns. An `open_ended` one takes in what was typed under it."""
        places = [self._place(name) for name in names]
        sheet, _, top, bottom = places[0]
        if any((place[0], *place[2:]) != (sheet, top, bottom) for place in places):
            problem = tr("has cells that were moved apart from their rows; undo that, or start from a new report")
            raise InputError(self._where(sheet, places[0][1], top), problem)
        height = self._grid(sheet).height
        first = next((self._under_header(name) for name in names if name in HEADERS), top)
        last = max(top, height if open_ended else min(bottom, height))
        return self._block(sheet, [place[1] for place in places], first, last)

    def left_of(self, name: str, count: int) -> list[tuple[Cell, ...]]:
        """The rows of the `count` columns before a named one."""
        sheet, letters, top, bottom = self._place(name)
        if (column := column_number(letters) - 1) < count:
            raise self._lost(name)
        before = [column_letters(number) for number in range(column - count, column)]
        return self._block(sheet, before, top, max(top, min(bottom, self._grid(sheet).height)))

    def _block(self, sheet: str, columns: Sequence[str], first: int, last: int) -> list[tuple[Cell, ...]]:
        grid = self._grid(sheet)
        return [
            tuple(Cell(_value(grid, letters, row), self._where(sheet, letters, row)) for letters in columns)
            for row in range(first, last + 1)
        ]

    def _grid(self, sheet: str) -> Grid:
        if sheet not in self._grids:
            (self._grids[sheet],) = workbook_grids(replace(self.source, sheet=sheet), self._content)
        return self._grids[sheet]

    def _under_header(self, name: str) -> int:
        sheet, letters, top, _ = self._place(name)
        grid, header = self._grid(sheet), Glossary({True: HEADERS[name]}, fold)
        above = ((row, _value(grid, letters, row)) for row in range(min(top - 1, grid.height), 0, -1))
        return next((row + 1 for row, value in above if isinstance(value, str) and header.get(value)), top)

    def _lost(self, name: str) -> InputError:
        return self.source.error(
            tr("has lost the cells named {name}; undo their deletion, or start from a new report", name=name)
        )

    def _place(self, name: str) -> tuple[str, str, int, int]:
        match = _RANGE.fullmatch(self._names.get(name, ""))
        if match is None or not int(match[4]):
            raise self._lost(name)
        return (match[1] or match[2]).replace("''", "'"), match[3], int(match[4]), int(match[5] or match[4])

    def _where(self, sheet: str, letters: str, row: int) -> str:
        return tr(
            "{file}, sheet {sheet}, cell {cell}", file=self.source.name, sheet=show(sheet), cell=f"{letters}{row}"
        )


def named_cells(path: Path | str) -> NamedCells | None:
    """For a file that may be of any kind: None if it cannot be an xlsx workbook."""
    return NamedCells(path) if Path(path).is_file() and zipfile.is_zipfile(path) else None


def _value(grid: Grid, letters: str, row: int) -> Value:
    column = column_number(letters) - 1
    return grid.columns[column][row - 1] if column < len(grid.columns) and row <= grid.height else None
