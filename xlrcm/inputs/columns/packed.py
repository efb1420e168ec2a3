"""Cells held as arrays, so that a long column costs a Python call only for each different word in it."""

import contextlib
import functools
import math
import operator
import re
import struct
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import count
from typing import Any, overload

import numpy as np
from numpy.typing import DTypeLike, NDArray

from xlrcm.blocks import blocks
from xlrcm.checks import Bools, Floats
from xlrcm.inputs.values.cell import Value

Indexes = NDArray[np.intp]

_NO_NUMBERS = np.empty(0)
_FEW, _MANY = 100, 2000
SCRAMBLE = np.uint64(0x9E3779B97F4A7C15)


class Packed(Sequence[Value]):
    """A sequence of cells. Each has a code, which indexes `words` followed by `numbers`: a negative one is a number.

    `numbers` is the fast path, and is empty unless some cell is among them. `words` has every other kind of cell that
    occurs, once, in order of first appearance; a number may be there too.

    >>> cells = Packed.of(["hours", 12.0, None, 30.0])
    >>> cells.words, cells.take([3, 2]) == [30.0, None]
    (['hours', None], True)
    """

    def __init__(self, words: list[Value], codes: Indexes, numbers: Floats = _NO_NUMBERS) -> None:
        self.words, self.codes, self.numbers = words, codes, numbers

    @staticmethod
    def of(cells: Sequence[Any]) -> "Packed":
        if isinstance(cells, Packed):
            return cells
        size = len(cells)
        if size < 2 or type(cells[1]) not in (float, int):  # The first may be a header.
            return _coded(cells)
        pack = struct.Struct(f"{size}d").pack
        try:
            numbers = np.frombuffer(pack(*cells))
        except struct.error:
            numbers = np.frombuffer(pack(*[cell if type(cell) is float else math.nan for cell in cells]))
        codes = _all_numbers(size)
        # TRUE, FALSE and Excel's error codes also pass for numbers, but none of them for one above 1.
        if numbers.item(numbers.argmin()) > 1 and numbers.item(numbers.argmax()) < math.inf:
            return Packed([], codes, numbers)
        doubtful = (~((numbers > 1) & (numbers < math.inf))).nonzero()[0].tolist()
        odd = [index for index in doubtful if type(cells[index]) is not float or not math.isfinite(cells[index])]
        if not odd:
            return Packed([], codes, numbers)
        rest = _coded([cells[index] for index in odd])
        codes = codes.copy()
        codes[odd] = rest.codes
        return Packed(rest.words, codes, numbers if len(odd) < size else _NO_NUMBERS)

    @staticmethod
    def among(pool: list[Value], codes: Indexes, numbers: Floats = _NO_NUMBERS) -> "Packed":
        """From a pool of different words in any order, some of which may not occur."""
        size = len(pool) + len(numbers)
        first = np.full(size, len(codes))
        np.minimum.at(first, codes, np.arange(len(codes)))
        used = np.flatnonzero(first[: len(pool)] < len(codes))
        used = used[np.argsort(first[used], kind="stable")]
        places = np.arange(-size, 0)
        places[used] = np.arange(len(used))
        is_run = len(used) > 0 and bool((np.diff(used) == 1).all())
        words = pool[used[0] : used[-1] + 1] if is_run else [pool[place] for place in used.tolist()]
        return Packed(words, places[codes], numbers if codes.min(initial=0) < 0 else _NO_NUMBERS)

    def __len__(self) -> int:
        return len(self.codes)

    @overload
    def __getitem__(self, index: int) -> Value: ...
    @overload
    def __getitem__(self, index: slice) -> list[Value]: ...
    def __getitem__(self, index: int | slice) -> Value | list[Value]:
        if isinstance(index, slice):
            return self._at(self.codes[index])
        code = self.codes.item(index)
        return self.words[code] if code >= 0 else self.numbers.item(code)

    def __iter__(self) -> Iterator[Value]:
        """In blocks, since most searches end in the first."""
        for start in range(0, len(self), _MANY):
            yield from self._at(self.codes[start : start + _MANY])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Packed | list) and len(self) == len(other) and all(map(operator.eq, self, other))

    def _at(self, codes: Indexes) -> list[Value]:
        words, number = self.words, self.numbers.item
        return [words[code] if code >= 0 else number(code) for code in codes.tolist()]

    def take(self, indexes: Sequence[int] | Indexes) -> "Packed":
        codes = self.codes[np.asarray(indexes, dtype=np.intp)]
        if len(codes) < max(_FEW, (len(self.words) + len(self.numbers)) / 20):
            return Packed.of(self._at(codes))
        return Packed.among(self.words, codes, self.numbers)

    def padded(self, size: int) -> "Packed":
        """With blanks after the last cell, up to `size`."""
        if size <= len(self):
            return self
        words = self.words if None in self.words else [*self.words, None]
        return Packed(words, np.append(self.codes, np.full(size - len(self), words.index(None))), self.numbers)

    def replaced(self, function: Callable[[Any], Value]) -> "Packed":
        """Each word as `function` gives it. The function must leave numbers as they are."""
        words = list(map(function, self.words))
        return self if all(map(operator.is_, words, self.words)) else self.reworded(words)

    def reworded(self, words: Sequence[Value]) -> "Packed":
        """With other words in the places of its own. They need not differ from each other."""
        new = _coded(words)
        return Packed(new.words, np.append(new.codes, np.arange(-len(self.numbers), 0))[self.codes], self.numbers)

    def spread(self, for_words: Sequence[object], for_numbers: object, dtype: DTypeLike) -> NDArray[Any]:
        """A value for each cell, from one for each word and one for each number, or for all numbers."""
        pool = np.empty(len(self.words) + len(self.numbers), dtype)
        pool[: len(self.words)], pool[len(self.words) :] = for_words, for_numbers
        return pool[self.codes]

    def where(self, test: Callable[[Value], object]) -> Bools:
        """The cells that pass a test which no number passes."""
        passed = [bool(test(word)) for word in self.words]
        return self.spread(passed, False, np.bool_) if any(passed) else np.zeros(len(self), np.bool_)

    def blank(self) -> Bools:
        return self.codes == self.words.index(None) if None in self.words else np.zeros(len(self), np.bool_)

    def starting(self, letters: str) -> Bools:
        """At least the texts that start with one of `letters`."""
        return self.where(lambda word: isinstance(word, str) and word[0] in letters)

    def partition(self, mark: str) -> tuple["Packed", "Packed"]:
        """What each text has before the first `mark`, and after it."""
        texts = [word if isinstance(word, str) else "" for word in self.words]
        before, after = (self.reworded([text.partition(mark)[side] for text in texts]) for side in (0, 2))
        return before, after

    def places(self) -> Indexes:
        """Each cell's place among the different ones."""
        return self.distinct()[1]

    def are_all_different(self) -> bool:
        return bool(self.places().max(initial=-1) == len(self) - 1)

    def plain_numbers(self, mark: str) -> Floats | None:
        """Every cell at one go, and NaN for a blank, if all texts are bare digits with at most this decimal mark."""
        if not {str, type(None)}.issuperset(map(type, self.words)):
            return None
        text = "\n".join(["nan" if word is None else str(word) for word in self.words]) + "\n"
        if text.count("\n") > len(self.words) or text.count("nan") > (None in self.words):
            return None
        if not re.fullmatch(rf"(?:[0-9]{{1,15}}+(?:[{mark}][0-9]{{1,20}}+)?+\n|nan\n)*+", text):
            return None
        return self.spread(list(map(float, text.replace(",", ".").split())), self.numbers, np.float64)

    def distinct(self) -> tuple[list[Value], Indexes]:
        if not len(self.numbers):
            return self.words, self.codes
        numbers, places = np.unique(self.numbers, return_inverse=True)
        pool = _coded([*self.words, *numbers.tolist()])
        codes = np.append(pool.codes[: len(self.words)], pool.codes[len(self.words) :][places])
        return Packed.among(pool.words, codes[self.codes]).distinct()


@functools.lru_cache(maxsize=2)
def _all_numbers(size: int) -> Indexes:
    """The codes of so many numbers. Paired ranges and later calls share them."""
    codes = np.arange(-size, 0)
    codes.flags.writeable = False
    return codes


def first_equal(keys: NDArray[Any], most_bits: int = 17) -> NDArray[np.int32]:
    """For each key, a whole number of 8 bytes, the place of the first that equals it. Several times as fast as sorting.

    The first key to fall in a slot of a table takes it, and those that find another there try again in a new table.
    The first table is small, since most columns have few different values.

    >>> first_equal(np.array([7, -3, 7, 0, -3])).tolist()
    [0, 1, 0, 3, 1]
    """
    bits, unsigned = min(keys.size.bit_length() + 1, most_bits), keys.view(np.uint64)
    table = np.zeros(2**bits, np.int32)  # It counts down from the last key, so that zeros are empty and take no memory.
    first, missed = np.empty(keys.size, np.int32), np.empty(keys.size, np.bool_)
    for rows in blocks(keys.size):
        slots = (unsigned[rows] * SCRAMBLE >> np.uint64(64 - bits)).view(np.int64)
        if (new := np.flatnonzero((held := table.take(slots)) == 0)).size:
            np.maximum.at(table, slots := slots.take(new), (keys.size - rows.start - new).astype(np.int32))
            held[new] = table.take(slots)
        first[rows] = keys.size - held
        missed[rows] = keys.take(first[rows]) != keys[rows]
    if (again := np.flatnonzero(missed)).size:
        first[again] = again[first_equal(unsigned[again] * SCRAMBLE, 32)]
    return first


def _coded(cells: Sequence[Any]) -> Packed:
    """Every cell as a word."""
    if len(cells) < 2:
        return Packed(list(cells), np.zeros(len(cells), np.intp))
    if len(cells) > _MANY and type(cells[-1]) is str and len(cells[-1]) == 1:
        with contextlib.suppress(TypeError, UnicodeError):  # Single letters, such as F and S, are their own codes.
            joined = "\0".join(cells).encode("ascii")
            if len(joined) == 2 * len(cells) - 1 and 0 not in (letters := joined[::2]):
                seen = bytes(sorted(filter(letters.__contains__, range(128)), key=letters.index))
                coded = letters.translate(bytes.maketrans(seen, bytes(range(len(seen)))))
                return Packed([*seen.decode()], np.frombuffer(coded, np.uint8).astype(np.intp))
    places: dict[Any, int] = defaultdict(count().__next__)
    with contextlib.suppress(TypeError):  # What is no cell may be no key either.
        codes = operator.itemgetter(*cells)(places)
        if (0 not in places and 1 not in places) or {bool, np.bool_}.isdisjoint(map(type, cells)):
            return Packed(list(places), np.fromiter(codes, np.intp, len(cells)))
    places = defaultdict(count().__next__)  # As a key, TRUE equals 1.
    codes = np.array([places[cell if type(cell) is float else (type(cell), str(cell))] for cell in cells])
    return Packed([cells[index] for index in np.unique(codes, return_index=True)[1].tolist()], codes)
