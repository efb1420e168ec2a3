"""CSV and its kin, as a grid."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import Literal

from xlrcm.inputs.columns.table import Source
from xlrcm.inputs.files.grid import HEADER_ROWS, Grid, check_size, text_grid
from xlrcm.inputs.values.numbers import DECIMAL_MARKS, parse_number
from xlrcm.language import tr

SEPARATORS = "\t;|,"
"""In order of preference where several fit: a comma is the likeliest to be part of a value."""

_NONE = "\x1f"
_HINT = re.compile(r'"?sep=(.)"?[;,\t]*(?:\r\n?|\n)', re.IGNORECASE)
_LINE = re.compile(r"[^\r\n]*(?:\r*\n|\r)|[^\r\n]+")
_SAMPLE_ROWS = 300
_LARGE = 2**22


def delimited_grid(source: Source, content: bytes) -> Grid:
    """From UTF-8. Rows are numbered as a spreadsheet shows them: a quoted value that spans lines stays in one row."""
    head = content[:_LARGE].decode(errors="ignore")
    if hint := _HINT.match(head):
        head, content = head[hint.end() :], content[len(hint[0].encode()) :]
    separator = source.separator or (hint[1] if hint else _separator(head))
    grid = None
    if len(content) > _LARGE:
        from xlrcm.inputs.files.splitting import split_grid

        grid = split_grid(content, separator)
    grid = grid or _careful_grid(source, content.decode(), separator)
    *above, last = grid.widths[-HEADER_ROWS:] or [0]
    if len(above) > 1 and 1 < last < min(above[-10:]) and not content.endswith((b"\n", b"\r")):
        problem = tr(
            "stops after {last} of its {above} values; the file seems cut short, so export it again",
            last=last,
            above=above[-1],
        )
        raise source.error(problem, len(grid.widths))
    grid.separator = separator if len(grid.columns) > 1 else ""
    return grid


def _careful_grid(source: Source, text: str, separator: str) -> Grid:
    if '"' not in text:
        check_size(source, text.count("\n"), 1)
    try:
        return text_grid(source, _rows(text, separator, csv.QUOTE_MINIMAL))
    except csv.Error:
        return _unquoted_grid(source, text, separator)


def _rows(text: str, separator: str, quoting: Literal[0, 3], *, strict: bool = True) -> Iterator[list[str]]:
    lines = (line[0] for line in _LINE.finditer(text))
    return csv.reader(lines, delimiter=separator, quoting=quoting, skipinitialspace=separator != "\t", strict=strict)


def _unquoted_grid(source: Source, text: str, separator: str) -> Grid:
    """Some exports write quotes as they come, such as inch marks. That is safe to read if the rows still line up."""
    try:
        for quoting in (csv.QUOTE_MINIMAL, csv.QUOTE_NONE):
            grid = text_grid(source, _rows(text, separator, quoting, strict=False))
            widths = [width for width in grid.widths if width > 1] or [1]
            lines = sum(1 for _ in _LINE.finditer(text))
            if len(grid.widths) == lines and set(widths[len(widths) > 2 :]) == {max(widths)} and text.count('"') > 1:
                return grid
    except csv.Error:
        pass
    raise source.error(
        tr("has a quotation mark that is not closed, or a value that is far too long"), _bad_row(text, separator)
    )


def _bad_row(text: str, separator: str) -> int:
    read = 0
    try:
        for _ in _rows(text, separator, csv.QUOTE_MINIMAL):
            read += 1
    except csv.Error:
        pass
    return read + 1


def _separator(text: str) -> str:
    """The separator that splits the most rows into one number of fields."""
    fits = {separator: _fit(text, separator) for separator in SEPARATORS}
    best = max(fits.values())
    if not best:
        return _NONE
    separator = next(separator for separator, fit in fits.items() if fit >= 0.8 * best)
    even = [other for other in SEPARATORS if (widths := _widths(text, other)) and min(widths) == max(widths) > 1]
    if even and _widths(text, separator)[0] == 1:  # It is inside the values: another splits the header like the rest.
        separator = even[0]
    return _NONE if separator == "," and _is_one_column(text) else separator


def _widths(text: str, separator: str) -> list[int]:
    """The number of fields in each of the first rows that are not empty."""
    try:
        return [
            len(row) for row in islice(_rows(text, separator, csv.QUOTE_MINIMAL, strict=False), _SAMPLE_ROWS) if row
        ]
    except csv.Error:
        return []


def _fit(text: str, separator: str) -> int:
    widths = Counter(width for width in _widths(text, separator) if width > 1)
    # Rows may be ragged, so any row that splits counts for something.
    return max(widths.values(), default=0) + widths.total()


def _is_one_column(text: str) -> bool:
    """Whether the commas are inside numbers: under a header with none, or among numbers with none."""
    lines = [line for match in islice(_LINE.finditer(text), _SAMPLE_ROWS) if (line := match[0].strip())]
    numeric = [any(parse_number(line.rstrip("sS+ "), mark) is not None for mark in DECIMAL_MARKS) for line in lines]
    if True not in numeric:
        return False
    start = numeric.index(True)
    if start and "," not in lines[start - 1]:
        return True
    return not start and all(numeric) and any("," not in line for line in lines)
