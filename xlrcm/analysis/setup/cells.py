"""The cells of a saved report, by their defined names. Only stored values are read, and only from that file."""

import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

from defusedxml import ElementTree

from xlrcm.errors import InputError, show
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.columns.spelling import Spelling
from xlrcm.inputs.columns.table import column_number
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

    def cell(self, name: str) -> Cell:
        return self.rows([name])[0][0]

    def rows(self, names: Sequence[str], *, open_ended: bool = False) -> list[tuple[Cell, ...]]:
        """The rows of a table, by the names of its columns. An `open_ended` one takes in what was typed under it."""
        places = [self._place(name) for name in names]
        sheet, _, top, bottom = places[0]
        if any((place[0], *place[2:]) != (sheet, top, bottom) for place in places):
            problem = tr("has cells that were moved apart from their rows; undo that, or start from a new report")
            raise InputError(self._where(sheet, places[0][1], top), problem)
        if sheet not in self._grids:
            (self._grids[sheet],) = workbook_grids(replace(self.source, sheet=sheet), self._content)
        grid = self._grids[sheet]
        last = max(top, grid.height if open_ended else min(bottom, grid.height))
        return [
            tuple(Cell(_value(grid, letters, row), self._where(sheet, letters, row)) for _, letters, _, _ in places)
            for row in range(top, last + 1)
        ]

    def _place(self, name: str) -> tuple[str, str, int, int]:
        match = _RANGE.fullmatch(self._names.get(name, ""))
        if match is None or not int(match[4]):
            problem = tr("has lost the cells named {name}; undo their deletion, or start from a new report", name=name)
            raise self.source.error(problem)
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
