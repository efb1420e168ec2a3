"""What a column holds, judged from a sample of its cells."""

import datetime as dt
from collections import Counter
from collections.abc import Callable
from functools import cached_property

import numpy as np

from xlrcm.analysis.logs.layout.clocks import Times, may_name_a_length, names_a_length
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.subjects.orders import yes_or_no
from xlrcm.inputs.values.cell import Value, as_text, fold, is_dash, is_error, name_key
from xlrcm.inputs.values.dates import date_from_number, parse_date, parse_time_of_day
from xlrcm.inputs.values.durations import UNIT_HOURS, parse_hours, split_unit, stored_hours
from xlrcm.inputs.values.numbers import DECIMAL_MARKS, parse_number
from xlrcm.inputs.vocabulary import says
from xlrcm.inputs.vocabulary.headers import Meaning

_SAMPLE = 5000
_TESTED = 200
_FEWEST_FOR_VARIETY = 30
_MOST_SHORT_NUMBER = 999


class Candidate:
    """A column, with what its header means. `counts` has the filled cells of the sample, and `filled` their share."""

    def __init__(self, column: Column, meaning: Meaning, place: int) -> None:
        self.column, self.meaning, self.place = column, meaning, place
        self.sample = list(column.cells[:: len(column) // _SAMPLE + 1])
        seen = Counter(self.sample)
        self.counts = _filled(seen)
        self.filled = self.counts.total() / len(self.sample)
        if self.filled * len(self.sample) < _FEWEST_FOR_VARIETY and len(self.sample) < len(column):
            cells, places = column.distinct
            seen = Counter(dict(zip(cells, np.bincount(places).tolist(), strict=True)))
            self.counts = _filled(seen)
        self._only_errors = not self.counts and any(map(is_error, seen))

    def holds(self, kind: str) -> bool:
        """`kind` is a `holds` of columns.toml. A column of nothing but errors may be anything, and gets a message."""
        return self._only_errors or (bool(self.counts) and bool(getattr(self, kind)))

    def share(self, test: Callable[[Value], object]) -> float:
        """Of the filled cells. Where they are all different, an even spread of them is tried."""
        cells = self._ranked if len(self.counts) <= 2 * _TESTED else self._ranked[:: len(self.counts) // _TESTED]
        return sum(count for cell, count in cells if test(cell)) / max(1, sum(count for _, count in cells))

    @cached_property
    def _ranked(self) -> list[tuple[Value, int]]:
        return self.counts.most_common()

    @cached_property
    def keys(self) -> list[str]:
        """The sample as names, with "" for a blank."""
        keys = {cell: name_key(as_text(cell)) for cell in self.counts}
        return [keys.get(cell, "") for cell in self.sample]

    @cached_property
    def variety(self) -> int:
        return len(set(self.keys) - {""})

    @cached_property
    def dates(self) -> bool:
        """Day numbers count only under a header that speaks of a date."""
        numbered = self.meaning.has("date", "start", "end", "created", "reported") and not self.meaning.has(
            "id", "cost", "amount", "meter", "distance", "length"
        )
        return self.share(lambda cell: _date(cell, numbered)) >= 0.5

    @cached_property
    def timed(self) -> bool:
        """Whether its dates have times of day."""
        return self.share(lambda cell: (date := _date(cell, True)) and date.time() != dt.time()) > 0.2

    @cached_property
    def clocks(self) -> bool:
        """Times of day. A short time may be a length too, so neither its header nor its size may say so."""
        at_edge = self.meaning.has("start", "end", "closed")
        fractions = self.meaning.has("time") and not self.meaning.has("length") and self.share(_is_fraction) == 1
        if not (fractions or self.share(_is_clock) > 0.5) or (self.meaning.has("length", "total") and not at_edge):
            return False
        if at_edge or not self.lengths:
            return True
        if not may_name_a_length(self.meaning):
            return not self.times.overrun
        return not (names_a_length(self.column.header, self.meaning) or self.times.overrun or self.times.short)

    @cached_property
    def times(self) -> Times:
        return Times.of(self.counts)

    @cached_property
    def numbers(self) -> bool:
        return self.share(_is_number) > 0.5

    @cached_property
    def lengths(self) -> bool:
        """Maximo's DOWNTIME says whether the asset must stop, not for how long."""
        if self.flags and not self.meaning.has("time") and set(self.keys) - {"", "1"}:
            return False
        return self.share(lambda cell: _is_number(cell) or _is_length(cell)) > 0.5 or self._some_lengths

    @property
    def _some_lengths(self) -> bool:
        """Under a header that names a unit, the rows with no stop may hold a word."""
        return self.meaning.has("length") and self.share(_is_number) > 0

    @cached_property
    def flags(self) -> bool:
        return self.share(lambda cell: yes_or_no(cell) is not None) > 0.9

    @cached_property
    def units(self) -> bool:
        return self.share(lambda cell: fold(as_text(cell)) in UNIT_HOURS) > 0.9

    @cached_property
    def names(self) -> bool:
        """Words, codes or whole numbers."""
        measured = self.share(lambda cell: isinstance(cell, float) and not cell.is_integer()) > 0.2
        answers = self.flags and self.variety <= 2 and not self.numbers
        return not (measured or answers or self.dates or self.share(_is_clock) > 0.5 or self.units)

    @cached_property
    def categories(self) -> bool:
        """Names that come back, as free text does not."""
        rows = self.counts.total()
        return self.names and (rows < _FEWEST_FOR_VARIETY or 2 * self.variety <= rows)

    @cached_property
    def text(self) -> bool:
        return self.names and self.share(lambda cell: any(map(str.isalpha, as_text(cell)))) > 0.5

    @cached_property
    def prose(self) -> bool:
        return self.text and not self.categories and self.share(lambda cell: as_text(cell).count(" ") > 1) > 0.5

    @cached_property
    def wordy(self) -> bool:
        """Names in words, and not codes."""
        return self.share(lambda cell: any(len(w) > 3 and w.isalpha() for w in as_text(cell).split())) > 0.5

    @cached_property
    def short_numbers(self) -> bool:
        return self.share(lambda cell: as_text(cell).isdecimal() and int(as_text(cell)) <= _MOST_SHORT_NUMBER) > 0.8

    def settles(self, other: "Candidate") -> bool:
        """Whether each of its names goes with one name of the other column, slips aside."""
        pairs = Counter(pair for pair in zip(self.keys, other.keys, strict=True) if all(pair))
        usual: dict[str, int] = {}
        for (name, _), count in pairs.items():
            usual[name] = max(count, usual.get(name, 0))
        # A name's first row is no evidence, since it agrees with itself.
        return bool(pairs) and pairs.total() - sum(usual.values()) <= 0.1 * (pairs.total() - len(usual))


def is_zero(cell: Value) -> bool:
    """0, 0:00 or "0 min"."""
    digits = set(filter(str.isdigit, as_text(cell)))
    return digits == {"0"}


def _filled(seen: Counter[Value]) -> Counter[Value]:
    return Counter({cell: count for cell, count in seen.items() if not _is_blank(cell)})


def _is_blank(cell: Value) -> bool:
    if not isinstance(cell, str):
        return cell is None
    if cell[:1].isdigit() and cell[-1].isdigit():
        return False
    return is_dash(cell) or is_error(cell) or (len(cell) < 20 and says("values", "nothing", fold(cell)))


def _date(cell: Value, numbered: bool) -> dt.datetime | None:
    if isinstance(cell, str) and not (numbered and _is_number(cell)):
        cell = parse_date(cell, "dmy") or parse_date(cell, "mdy") or parse_date(cell, "ymd")
    elif numbered and isinstance(cell, str | float):
        cell = date_from_number(parse_number(str(cell).replace(",", "."), ".") or 0)
    return cell if isinstance(cell, dt.datetime) and cell.year > 1904 else None


def _is_clock(cell: Value) -> bool:
    if isinstance(cell, str):
        return parse_time_of_day(cell) is not None
    return isinstance(cell, dt.timedelta) or (isinstance(cell, dt.datetime) and cell.year <= 1904)


def _is_fraction(cell: Value) -> bool:
    number = parse_number(cell.replace(",", "."), ".") if isinstance(cell, str) else cell
    return isinstance(number, float) and 0 <= number < 1


def _is_number(cell: Value) -> bool:
    if isinstance(cell, str):
        return any(parse_number(split_unit(cell)[0], mark) is not None for mark in DECIMAL_MARKS)
    return isinstance(cell, float)


def _is_length(cell: Value) -> bool:
    if isinstance(cell, str):
        return any(parse_hours(cell, mark) is not None for mark in DECIMAL_MARKS)
    return isinstance(cell, dt.datetime | dt.timedelta) and stored_hours(cell) is not None
