"""The cells of a sheet or a text file, before anything is known of their meaning."""

import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import islice, zip_longest

from xlrcm import limits
from xlrcm.inputs.columns.packed import Packed
from xlrcm.inputs.columns.table import Source
from xlrcm.inputs.values.cell import Value, clean
from xlrcm.language import tr

MAX_COLUMNS = 16_384
"""Columns of a file: as many as an Excel sheet has."""

MAX_CELLS = 40_000_000
"""Rows times columns of a file."""

HEADER_ROWS = 100
"""Rows of titles and headers that a file may have besides its `MAX_ROWS` of data."""

_CHUNK = 512


@dataclass
class Grid:
    """Columns of one length, from row 1 and column A. `widths` counts the fields in each row of a text file."""

    columns: list[Packed]
    sheet: str = ""
    separator: str = ""
    encoding: str = ""
    widths: Sequence[int] = ()

    @property
    def height(self) -> int:
        return len(self.columns[0]) if self.columns else 0

    def row(self, index: int) -> list[Value]:
        return [column[index] for column in self.columns]


def sheet_grid(name: str, columns: list[list[object]], merged: Iterable[tuple[int, int, int]]) -> Grid:
    """A name or a date merged down several rows belongs to each. An amount does not: it would count many times."""
    for top, left, bottom in merged:
        if left < len(columns) and top < len(column := columns[left]) and not isinstance(clean(column[top]), float):
            column[top : bottom + 1] = [column[top]] * len(column[top : bottom + 1])
    return Grid([Packed.of(column).replaced(clean) for column in columns], sheet=name)


@dataclass(frozen=True)
class Tab:
    """A sheet of a workbook, not yet read."""

    name: str
    visible: bool
    read: Callable[[], Grid]


def check_size(source: Source, height: int, width: int) -> None:
    if height > limits.MAX_ROWS + HEADER_ROWS:
        raise source.error(tr("has more than {most:,} rows; split it by asset or by period", most=limits.MAX_ROWS))
    if width > MAX_COLUMNS or height * width > MAX_CELLS:
        raise source.error(
            tr(
                "is too large: it reaches row {height:,} and column {width:,}, and the limits are {most:,} columns and "
                "{most2:,} cells; delete unused columns and any stray cell far from the table",
                height=height,
                width=width,
                most=MAX_COLUMNS,
                most2=MAX_CELLS,
            )
        )


def text_grid(source: Source, rows: Iterable[Sequence[str]]) -> Grid:
    """Rows of text, of any lengths. They are turned a few at a time, and one copy is kept of each text."""
    columns: list[list[str]] = []
    widths: list[int] = []
    remaining = iter(rows)
    while chunk := list(islice(remaining, _CHUNK)):
        above = len(widths)
        widths.extend(map(len, chunk))
        width = max(len(columns), *widths[above:])
        check_size(source, len(widths), width)
        columns.extend([""] * above for _ in range(width - len(columns)))
        turned = zip_longest(*chunk, fillvalue="")
        for column in columns:
            column.extend(map(sys.intern, next(turned, [""] * len(chunk))))
    return Grid([Packed.of(column).replaced(clean) for column in columns], widths=widths)
