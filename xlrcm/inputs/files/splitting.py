"""Splits a large CSV file with array operations, which takes a fraction of the time that a row at a time does.

pandas' own reader does not tell how many values each row had, and makes an object of every cell.
"""

import csv

import numpy as np
from numpy.typing import NDArray

from xlrcm import limits
from xlrcm.blocks import blocks
from xlrcm.inputs.columns.packed import Packed
from xlrcm.inputs.columns.table import Source
from xlrcm.inputs.files.grid import HEADER_ROWS, MAX_CELLS, Grid, check_size
from xlrcm.inputs.files.spans import Offsets, Spans

_QUOTE, _RETURN, _FEED = b'"\r\n'
_BLOCK = 2**18


def split_grid(source: Source, content: bytes, separator: str) -> Grid | None:
    """From UTF-8. None where it is not plain enough: a stray quote, a lone carriage return, or an odd separator."""
    if separator in " \0" or not separator.isascii() or b"\0" in content:
        return None
    content += b"\n" * (not content.endswith(b"\n"))
    data, mark = np.frombuffer(content, np.uint8), ord(separator)
    is_quoted = _QUOTE in content
    if (found := _find(data, [mark, *[_RETURN] * (_RETURN in content), *[_QUOTE] * is_quoted])) is None:
        return None
    ends, kinds = found
    del found
    if max(np.count_nonzero(kinds == kind) for kind in (_RETURN, _FEED)) > limits.MAX_ROWS + HEADER_ROWS:
        return None  # Too many rows, unless quoted values hold the line ends.
    if is_quoted:
        is_quote = kinds == _QUOTE
        quotes, outside = ends[is_quote], ~(is_quote | np.logical_xor.accumulate(is_quote))
        beside = np.concatenate([data[quotes[::2] - 1], data[quotes[1::2] + 1]])
        if len(quotes) % 2 or not np.isin(beside, (mark, _QUOTE, _RETURN, _FEED)).all():
            return None
        ends, kinds = ends[outside], kinds[outside]
    feeds = np.flatnonzero(kinds == _FEED)
    lasts = feeds - (kinds.take(feeds - 1) == _RETURN)
    after, stops = ends.take(feeds) + 1, ends.take(lasts)
    if np.count_nonzero(kinds == _RETURN) > np.count_nonzero(after - stops == 2):
        return None
    firsts, starts = np.append(0, feeds[:-1] + 1), np.append(np.int32(0), after[:-1])
    if (stops - starts).max() > csv.field_size_limit():
        return None
    widths = (lasts - firsts + 1) * (starts < stops)
    check_size(source, len(widths), width := int(widths.max()))
    places = np.empty((width, 2, len(widths)), np.int32)
    for rows in blocks(len(widths)):
        start = starts[rows]
        for place in range(width):
            end = ends.take(np.minimum(firsts[rows] + place, lasts[rows]))
            start = np.minimum(start, end)
            quoted = is_quoted and (data.take(start) == _QUOTE) & (start < end)
            places[place, :, rows] = start + quoted, end - start - np.int32(2) * quoted
            start = end + 1
    columns: list[Packed] = [Spans(content, *column) for column in places]
    return Grid(columns, widths=widths.tolist())


def _find(data: NDArray[np.uint8], wanted: list[int]) -> tuple[Offsets, NDArray[np.uint8]] | None:
    """The places of line feeds and of the bytes `wanted`, and which each is. None if there are too many to hold."""
    places, kinds, count = [], [], 0
    for part in blocks(len(data), _BLOCK):
        block = data[part]
        hits = block == _FEED
        for byte in wanted:
            hits |= block == byte
        if (count := count + len(found := np.flatnonzero(hits))) > MAX_CELLS:
            return None
        places.append(found.astype(np.int32) + part.start)
        kinds.append(block.take(found))
    return np.concatenate(places), np.concatenate(kinds)
