"""A column of a large CSV file, held as places in its bytes."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlrcm.blocks import blocks
from xlrcm.checks import Bools, Floats
from xlrcm.inputs.columns.packed import SCRAMBLE, Indexes, Packed, first_equal
from xlrcm.inputs.values.cell import Value, clean

Offsets = NDArray[np.int32]

_ROWS = 2**14
_WIDEST = 128
_MOST_DIGITS = 15
_POWERS = np.array([10**power for power in range(_MOST_DIGITS + 1)], np.float64)
_ENDED = bytes.maketrans(b"\xff", b"\0")
_MASKS = (np.tri(_WIDEST, k=-1, dtype=np.uint8) * np.uint8(255)).view("<u8")  # A row keeps as many bytes as its number.


class Spans(Packed):
    """A column as places in the file. It becomes text when it is first read whole, which most of an export never is."""

    def __init__(self, content: bytes, starts: Offsets, sizes: Offsets) -> None:
        self._content, self._starts, self._sizes = content, starts, sizes

    def __getattr__(self, name: str) -> Any:
        if name not in ("words", "codes", "numbers"):
            raise AttributeError(name)
        vars(self).update(vars(self._decoded()))
        return vars(self)[name]

    def __len__(self) -> int:
        return len(self._starts)

    def __getitem__(self, index: Any) -> Any:
        if "words" in vars(self):
            return super().__getitem__(index)
        if isinstance(index, slice):
            return self._part(index)._decoded()[:]
        return self._cell(self._starts.item(index), self._sizes.item(index))

    def __iter__(self) -> Iterator[Value]:
        """In blocks, which are not kept: a million different texts would take more room than the whole file."""
        if "words" in vars(self):
            return super().__iter__()
        return chain.from_iterable(self._part(rows)._values() for rows in blocks(len(self), _ROWS))

    def take(self, indexes: Sequence[int] | Indexes) -> Packed:
        if "words" in vars(self):
            return super().take(indexes)
        rows = np.asarray(indexes, np.intp)
        is_run = rows.size and rows[0] >= 0 and rows[-1] - rows[0] == rows.size - 1 and (rows[1:] > rows[:-1]).all()
        return self._part(slice(rows[0], rows[-1] + 1) if is_run else rows)

    def blank(self) -> Bools:
        blank, padded = np.equal(self._sizes, 0), np.flatnonzero(self.starting(""))
        blank[padded] = Packed.blank(self.take(padded))
        return blank

    def places(self) -> Indexes:
        coded = self._coded() if "words" not in vars(self) else None
        return coded[2] if coded and not _is_padded(*coded[:2]) else self.codes

    def are_all_different(self) -> bool:
        if (parts := self._parts()) is not None and not _is_padded(parts.view(np.uint8), self._sizes):
            keys = np.sort(_keys(parts))
            if (keys[1:] != keys[:-1]).all():
                return True
        return super().are_all_different()

    def plain_numbers(self, mark: str) -> Floats | None:
        if self._sizes.max(initial=0) > _MOST_DIGITS or (parts := self._parts()) is None:
            return super().plain_numbers(mark)
        numbers = np.empty(len(self))
        for rows in blocks(len(self)):
            if (some := _decimals(parts[rows].view(np.uint8), self._sizes[rows], mark)) is None:
                return super().plain_numbers(mark)
            numbers[rows] = some
        return numbers

    def starting(self, letters: str) -> Bools:
        found = self._initials <= ord(" ")
        for letter in set(letters.encode("ascii", "ignore")):
            found |= self._initials == letter
        return found & (self._sizes > 0)

    def partition(self, mark: str) -> tuple[Packed, Packed]:
        before = np.empty_like(self._sizes)
        for rows in blocks(len(self)):
            found = self._windows(16, rows).view(np.uint8) == ord(mark)
            before[rows] = np.minimum(found.argmax(axis=1), self._sizes[rows])
        skipped = np.where(before > 0, np.minimum(before + 1, self._sizes), self._sizes)
        after = Spans(self._content, self._starts + skipped, self._sizes - skipped)
        return Spans(self._content, self._starts, before), after

    @cached_property
    def _initials(self) -> NDArray[np.int8]:
        """Beyond ASCII, these are negative."""
        return np.frombuffer(self._content, np.int8).take(self._starts)

    def _part(self, rows: Indexes | slice) -> "Spans":
        part = Spans(self._content, self._starts[rows], self._sizes[rows])
        if "_initials" in vars(self):
            part._initials = self._initials[rows]
        return part

    def _cell(self, start: int, size: int) -> Value:
        return clean(self._content[start : start + size].decode().replace('""', '"'))

    def _windows(self, width: int, rows: slice) -> NDArray[np.uint64]:
        """So many bytes from the start of each cell."""
        content, starts = self._content.ljust(width), self._starts[rows]
        last = len(content) - width
        windows: NDArray[np.void] = np.ndarray(last + 1, f"V{width}", content, strides=1)[np.minimum(starts, last)]
        for row in np.flatnonzero(starts > last):
            windows[row] = content[starts[row] :].ljust(width)
        return windows.view("<u8").reshape(len(starts), -1)

    def _values(self) -> list[Value]:
        """Each cell, with no search for equal ones."""
        if (parts := self._parts()) is None:
            return list(map(self._cell, self._starts.tolist(), self._sizes.tolist()))
        words = _words(letters := parts.view(np.uint8), self._sizes)
        return list(map(clean, words)) if _is_padded(letters, self._sizes) else words

    def _decoded(self) -> Packed:
        if (coded := self._coded()) is None:
            return Packed.of(self._values())
        letters, sizes, codes = coded
        cells = Packed(_words(letters, sizes), codes)
        return cells.replaced(clean) if _is_padded(letters, sizes) else cells

    def _coded(self) -> tuple[NDArray[np.uint8], Offsets, Indexes] | None:
        """A row of bytes for each different value, padded with zeros; their sizes; and each cell's place among them.

        Values are compared as 8-byte numbers, so that only the different ones need become text.
        """
        if (parts := self._parts()) is None:
            return None
        first = first_equal(_keys(parts))
        firsts = np.flatnonzero(first == np.arange(len(first), dtype=np.int32))
        places, codes = np.empty(len(first), np.int32), np.empty(len(first), np.intp)
        places[firsts] = np.arange(len(firsts))
        different = parts.take(firsts, axis=0)
        for rows in blocks(len(first)):
            codes[rows] = places.take(first[rows])
            if parts.shape[1] > 1 and not np.array_equal(different.take(codes[rows], axis=0), parts[rows]):
                return None  # Two long values share a key.
        return different.view(np.uint8), self._sizes[firsts], codes

    def _parts(self) -> NDArray[np.uint64] | None:
        """A row of 8-byte numbers for each cell, filled out with zeros. None where some cell is too long."""
        count = max(1, -(-int(self._sizes.max(initial=0)) // 8))
        if 8 * count >= _WIDEST or not len(self):
            return None
        parts, masks = np.empty((len(self), count), "<u8"), _MASKS[:, :count].copy()
        for rows in blocks(len(self)):
            np.bitwise_and(self._windows(8 * count, rows), masks.take(self._sizes[rows], axis=0), out=parts[rows])
        return parts


def _words(letters: NDArray[np.uint8], sizes: Offsets) -> list[Value]:
    """The text of each row of bytes, or None for an empty one."""
    ended = np.full((len(letters), letters.shape[1] + 1), 0xFF, np.uint8)  # No UTF-8 has this byte.
    ended[:, :-1] = letters
    text = ended.tobytes().translate(_ENDED, b"\0").decode()  # It becomes the only zero that is left after each value.
    words: list[Value] = [*(text.replace('""', '"') if '"' in text else text).split("\0")[:-1]]
    for place in np.flatnonzero(sizes == 0):
        words[place] = None
    return words


def _keys(parts: NDArray[np.uint64]) -> NDArray[np.uint64]:
    """One number for each row, which other rows seldom share."""
    if parts.shape[1] == 1:
        return parts[:, 0]
    keys = np.zeros(len(parts), np.uint64)
    for rows in blocks(len(parts)):
        key = keys[rows]
        for part in parts[rows].T:
            key ^= part
            key *= SCRAMBLE
            key ^= key >> np.uint64(29)
    return keys


def _decimals(letters: NDArray[np.uint8], sizes: Offsets, mark: str) -> Floats | None:
    """The number that each row of bytes spells, if all are empty or digits, with at most a `mark` between two.

    So few digits are a whole number with no rounding, and one division then rounds as `float` does.
    """
    whole, (digits, marks, decimals) = np.zeros(len(sizes)), np.zeros((3, len(sizes)), np.uint8)
    for letter in np.ascontiguousarray(letters[:, : sizes.max()].T):
        is_digit = (digit := letter - np.uint8(ord("0"))) < 10
        whole *= 1 + np.uint8(9) * is_digit
        whole += digit * is_digit
        digits += is_digit
        decimals += is_digit & (marks > 0)
        marks += letter == ord(mark)
    is_between = (marks == 1) & (decimals > 0) & (decimals < digits)
    return np.where(sizes, whole / _POWERS.take(decimals), np.nan) if (digits + is_between == sizes).all() else None


def _is_padded(letters: NDArray[np.uint8], sizes: Offsets) -> bool:
    """Whether some value may start or end with a space of some kind."""
    flat = letters.view(np.int8).ravel()
    edges = np.array([flat[:: letters.shape[1]], flat.take(np.arange(-1, flat.size - 1, letters.shape[1]) + sizes)])
    return bool(((edges <= ord(" ")) & (sizes > 0)).any())
