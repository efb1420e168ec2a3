"""Splits a large CSV file with array operations, which takes a fraction of the time that a row at a time does.

pandas' own reader does not tell how many values each row had, and makes an object of every cell.
"""

import csv
import math
from array import array

import numpy as np
from numpy.typing import NDArray

from xlrcm import limits
from xlrcm.inputs.columns.packed import Indexes, Packed
from xlrcm.inputs.files.grid import HEADER_ROWS, MAX_CELLS, MAX_COLUMNS, Grid
from xlrcm.inputs.files.spans import Offsets, Spans

_QUOTE, _RETURN, _FEED = b'"\r\n'
_STRETCH = 2**20
_SPARE = 1.1


def split_grid(content: bytes, separator: str) -> Grid | None:
    """From UTF-8. None where it is too large, or not plain: a stray quote, a lone carriage return, an odd separator."""
    if separator in " \0" or not separator.isascii() or b"\0" in content:
        return None
    content += b"\n" * (not content.endswith(b"\n"))
    data = np.frombuffer(content, np.uint8)
    marks = [ord(separator), *(byte for byte in (_RETURN, _QUOTE) if byte in content)]
    places = np.zeros((0, 2, 0), np.int32)  # For each column, the starts and the sizes of its values.
    widths = array("i")
    start = width = 0
    while start < len(data):
        if (found := _delimiters(data, start, marks)) is None or (rows := _rows(start, *found)) is None:
            return None
        (ends, _), (starts, firsts, lasts, counts) = found, rows
        above = len(widths)
        widths.frombytes(counts.astype(np.intc).tobytes())
        width = max(width, int(counts.max()))
        if len(widths) > limits.MAX_ROWS + HEADER_ROWS or width > MAX_COLUMNS or len(widths) * width > MAX_CELLS:
            return None
        start = int(ends[-1]) + 1
        if width > len(places) or len(widths) > places.shape[2]:
            likely = min(math.ceil(_SPARE * len(widths) * len(data) / start), MAX_CELLS // max(width, 1))
            places = _enlarged(places[..., :above], width, max(likely, len(widths)))
        fields = ends.take(np.minimum(firsts + np.arange(width)[:, np.newaxis], lasts))
        _place(places[..., above : len(widths)], starts, fields, data if _QUOTE in marks else None)
    columns: list[Packed] = [Spans(content, *column) for column in places[..., : len(widths)]]
    return Grid(columns, widths=widths)


def _delimiters(data: NDArray[np.uint8], start: int, marks: list[int]) -> tuple[Offsets, NDArray[np.uint8]] | None:
    """The places of the separators and line ends outside quotes, in some whole rows from `start`, and which each is."""
    stretch = data[start : start + _STRETCH]
    hits = stretch == _FEED
    for byte in marks:
        hits |= stretch == byte
    found = np.flatnonzero(hits)
    ends, kinds = found.astype(np.int32) + start, stretch.take(found)
    quotes = ends[:0]
    if (is_quote := kinds == _QUOTE).any():
        quotes, outside = ends[is_quote], ~(is_quote | np.logical_xor.accumulate(is_quote))
        ends, kinds = ends[outside], kinds[outside]
    if not (count := kinds.tobytes().rfind(_FEED) + 1):
        return None
    quotes = quotes[quotes < ends[count - 1]]
    beside = np.append(data[quotes[::2] - 1], data[quotes[1::2] + 1])
    return None if beside.tobytes().translate(None, bytes([_FEED, *marks])) else (ends[:count], kinds[:count])


def _rows(start: int, ends: Offsets, kinds: NDArray[np.uint8]) -> tuple[Offsets, Indexes, Indexes, Indexes] | None:
    """Where each row starts, which of the `ends` are those of its first and its last value, and how many it has."""
    feeds = np.flatnonzero(kinds == _FEED)
    lasts = feeds - (kinds.take(feeds - 1) == _RETURN)
    after, stops = ends.take(feeds) + 1, ends.take(lasts)
    firsts, starts = np.append(0, feeds[:-1] + 1), np.append(np.int32(start), after[:-1])
    has_lone_return = np.count_nonzero(kinds == _RETURN) > np.count_nonzero(after - stops == 2)
    if has_lone_return or (stops - starts).max() > csv.field_size_limit():
        return None
    return starts, firsts, lasts, (lasts - firsts + 1) * (starts < stops)


def _place(places: Offsets, row_starts: Offsets, ends: Offsets, quoted_in: NDArray[np.uint8] | None) -> None:
    """Fills in the `places` of the values that have these `ends`, without their quotes."""
    starts, sizes = places[:, 0], places[:, 1]
    starts[:1] = row_starts
    np.minimum(ends[:-1] + 1, ends[1:], out=starts[1:])
    np.subtract(ends, starts, out=sizes)
    if quoted_in is not None:
        quoted = (quoted_in.take(starts) == _QUOTE) & (sizes > 0)
        starts += quoted
        sizes -= np.int32(2) * quoted


def _enlarged(places: Offsets, columns: int, rows: int) -> Offsets:
    """The new cells are empty, and take no memory until they are filled."""
    larger = np.zeros((columns, 2, rows), np.int32)
    larger[: len(places), :, : places.shape[2]] = places
    return larger
