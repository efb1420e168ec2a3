"""Whether `06:30` is a time of day or a length of time.

The type of a cell does not tell: spreadsheets and databases store both alike, and both reach us as a `timedelta`.
"""

import datetime as dt
import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from xlrcm.inputs.columns.spelling import Spelling, time_of_day_reader
from xlrcm.inputs.values.cell import Value, fold
from xlrcm.inputs.values.durations import UNIT_HOURS, parse_clock, stored_hours
from xlrcm.inputs.vocabulary.headers import Meaning, rules

_IN_BRACKETS = re.compile(r"[(\[]\s*(\w+)\.?\s*[)\]]")
_OF_THE_CLOCK = {"hora", "horario"}
_LONGEST_USUAL_STOP = 5
_FEWEST_FOR_SPREAD = 30


@dataclass(frozen=True)
class Times:
    """`hours` has one for each cell that could be a time of day, and `overruns` counts the cells past 24 hours."""

    hours: list[float]
    overruns: int

    @classmethod
    def of(cls, counts: Counter[Value]) -> "Times":
        read = time_of_day_reader([], Spelling())
        long = {cell for cell in counts if (_length(cell) or 0) > 24}
        known = [(hour, n) for cell, n in counts.items() if cell not in long and (hour := read(cell)) is not None]
        return cls([hour for hour, n in known for _ in range(n)], sum(counts[cell] for cell in long))

    @property
    def overrun(self) -> bool:
        """Too many are past 24 hours to be slips."""
        return self.overruns > max(1, len(self.hours) / 100)

    @property
    def short(self) -> bool:
        """As times of day, most would be in the small hours. A value that is repeated counts once."""
        return not self.hours or float(np.median(list(set(self.hours)))) <= _LONGEST_USUAL_STOP

    def fill_the_day(self, fewest: int = _FEWEST_FOR_SPREAD) -> bool:
        """Lengths that are so often over 12 hours would sometimes be over 24."""
        late = sum(hour > 12 for hour in self.hours)
        return not self.overruns and len(self.hours) >= fewest and 4 * late >= len(self.hours)


def may_name_a_length(meaning: Meaning) -> bool:
    """As "Stop time" and "Repair time" may."""
    if meaning.has("start", "end", "closed"):
        return False
    return meaning.has("stop", "downtime", "failure", "repair") or rules()["downtime"].fit(meaning) is not None


def names_a_length(header: str, meaning: Meaning) -> bool:
    """As "Downtime" and "Stop time (h)" do. The s of "Parada(s)" is no unit."""
    has_unit = any(fold(word) in UNIT_HOURS.keys() - {"s"} for word in _IN_BRACKETS.findall(header))
    return (meaning.has("downtime") or has_unit) and not names_the_clock(header)


def names_the_clock(header: str) -> bool:
    """Portuguese and Spanish have a word for the time of day, as English has not."""
    return not _OF_THE_CLOCK.isdisjoint(fold(_IN_BRACKETS.sub(" ", header)).split())


def _length(cell: Value) -> float | None:
    if isinstance(cell, str):
        return parse_clock(cell)
    return stored_hours(cell) if isinstance(cell, dt.datetime | dt.timedelta) else None
