"""A column of a large CSV file, held as places in its bytes."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlrcm.blocks import blocks
from xlrcm.checks import Bools
from xlrcm.inputs.columns.packed import SCRAMBLE, Indexes, Packed, first_equal
from xlrcm.inputs.values.cell import Value, clean

Offsets = NDArray[np.int32]

_ROWS = 2**14
_WIDEST = 128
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
        parts = map(self._part, blocks(len(self), _ROWS))
        decoded = (part._decoded() for part in parts)
        return chain.from_iterable(part.words if len(part.words) == len(part) else part for part in decoded)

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

    def starting(self, letters: str) -> Bools:
        initials = np.frombuffer(self._content, np.int8).take(self._starts)  # Beyond ASCII, these are negative.
        return ((initials <= ord(" ")) | np.isin(initials, list(letters.encode()))) & (self._sizes > 0)

    def partition(self, mark: str) -> tuple[Packed, Packed]:
        before = np.empty_like(self._sizes)
        for rows in blocks(len(self)):
            found = self._windows(16, rows).view(np.uint8) == ord(mark)
            before[rows] = np.minimum(found.argmax(axis=1), self._sizes[rows])
        skipped = np.where(before > 0, np.minimum(before + 1, self._sizes), self._sizes)
        after = Spans(self._content, self._starts + skipped, self._sizes - skipped)
        return Spans(self._content, self._starts, before), after

    def _part(self, rows: Indexes | slice) -> "Spans":
        return Spans(self._content, self._starts[rows], self._sizes[rows])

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

    def _decoded(self) -> Packed:
        if (coded := self._coded()) is None:
            return Packed.of(list(map(self._cell, self._starts.tolist(), self._sizes.tolist())))
        letters, sizes, codes = coded
        is_padded = _is_padded(letters, sizes)
        letters[:, -1] = 0xFF  # No UTF-8 has it. It becomes the only zero that is left after each value.
        text = letters.tobytes().translate(_ENDED, b"\0").decode()
        words: list[Value] = [*(text.replace('""', '"') if '"' in text else text).split("\0")[:-1]]
        for place in np.flatnonzero(sizes == 0):
            words[place] = None
        return Packed(words, codes).replaced(clean) if is_padded else Packed(words, codes)

    def _coded(self) -> tuple[NDArray[np.uint8], Offsets, Indexes] | None:
        """A row of bytes for each different value, ending in zeros; their sizes; and each cell's place among them.

        Values are compared as 8-byte numbers, so that only the different ones need become text.
        """
        sizes = self._sizes
        width = 8 * (int(sizes.max(initial=0)) // 8 + 1)
        if width > _WIDEST or not len(sizes):
            return None
        parts, masks = np.empty((len(sizes), width // 8), "<u8"), _MASKS[:, : width // 8].copy()
        keys = parts[:, 0] if width == 8 else np.zeros(len(sizes), np.uint64)
        for rows in blocks(len(sizes)):
            np.bitwise_and(self._windows(width, rows), masks.take(sizes[rows], axis=0), out=parts[rows])
            key = keys[rows]
            for part in parts[rows].T if width > 8 else ():
                key ^= part
                key *= SCRAMBLE
                key ^= key >> np.uint64(29)
        first = first_equal(keys)
        firsts = np.flatnonzero(first == np.arange(len(first), dtype=np.int32))
        places, codes = np.empty(len(first), np.int32), np.empty(len(first), np.intp)
        places[firsts] = np.arange(len(firsts))
        different = parts.take(firsts, axis=0)
        for rows in blocks(len(sizes)):
            codes[rows] = places.take(first[rows])
            if width > 8 and not np.array_equal(different.take(codes[rows], axis=0), parts[rows]):
                return None  # Two long values share a key.
        return different.view(np.uint8), sizes[firsts], codes


def _is_padded(letters: NDArray[np.uint8], sizes: Offsets) -> bool:
    """Whether some value may start or end with a space of some kind."""
    edges = np.array([letters[:, 0], letters[np.arange(len(sizes)), sizes - 1]]).view(np.int8)
    return bool(((edges <= ord(" ")) & (sizes > 0)).any())
