"""The failures of several like systems, each on its own age scale."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from xlrcm.checks import Bools, Floats
from xlrcm.errors import InputError
from xlrcm.language import Plural, tr
from xlrcm.repairable.history import History

Histories = History | Sequence[History]
"""One system, or a fleet."""

FEW_FAILURES = 10
LATE_START = 0.75
QUIET_HALF, MANY_LATE = 0.5, 8
"""From this many failures on, a first half with none is doubt enough."""
EARLY_FINISH = 0.25


@dataclass(frozen=True, eq=False)
class Fleet:
    """Histories laid end to end. `ages`, `owners` and `free` have a row for each failure; the rest, for each system.

    A failure is `free` unless it only marks the end of its system's observation.
    """

    ages: Floats
    owners: NDArray[np.intp]
    free: Bools
    counts: NDArray[np.intp]
    ends: Floats
    begins: Floats

    @classmethod
    def of(cls, histories: Histories) -> "Fleet":
        systems = [histories] if isinstance(histories, History) else list(histories)
        if not systems:
            raise InputError("times", tr("has no values"))
        counts = np.array([system.failures for system in systems], dtype=np.intp)
        free = np.ones(counts.sum(), dtype=np.bool_)
        free[(np.cumsum(counts) - 1)[[system.ends_at_failure for system in systems]]] = False
        ages = np.concatenate([system.ages for system in systems])
        ends = np.array([system.end for system in systems])
        begins = np.array([system.begin for system in systems])
        return cls(ages, np.repeat(np.arange(counts.size), counts), free, counts, ends, begins)

    @property
    def failures(self) -> int:
        return self.ages.size

    @property
    def systems(self) -> int:
        return self.ends.size

    @cached_property
    def end(self) -> float:
        """The greatest age observed."""
        return float(self.ends.max())

    @cached_property
    def late(self) -> bool:
        """Whether the records of any system begin in mid-life."""
        return bool(self.begins.any())

    def as_recorded(self) -> "Fleet":
        """The same failures, with each system's time counted from where its records begin."""
        if not self.late:
            return self
        ages, ends = self.ages - self.begins[self.owners], self.ends - self.begins
        return replace(self, ages=ages, ends=ends, begins=np.zeros_like(ends))

    @property
    def starts_quietly(self) -> bool:
        """Whether so much time passes before the first failure that the records may have begun later than is said."""
        share = LATE_START if self.failures < MANY_LATE else QUIET_HALF
        return self.failures > 2 and bool(self.ages.min() > share * self.end)

    @cached_property
    def log_spans(self) -> Floats:
        """ln(T / t) for each free failure, where T is the end of its own system's observation."""
        return log_ratio(self.ends[self.owners[self.free]], self.ages[self.free])

    def cautions(self, few: int = FEW_FAILURES) -> list[str]:
        """What weakens any result drawn from these data."""
        if self.late:
            return self.as_recorded().cautions(few)
        notes = []
        if self.failures < few:
            rough = Plural(
                "Only {n} failure: the result is rough.", "Only {n} failures: the result is rough.", self.failures
            )
            notes.append(str(rough))
        if self.starts_quietly:
            notes.append(
                tr(
                    "All failures come late: if the times are dates or meter readings, give start_time. If earlier "
                    "failures were not recorded, give records_from."
                )
            )
        if self.failures > 2 and self.ages.max() < EARLY_FINISH * self.end:
            notes.append(
                tr("All failures come early: check end_time, and start_time if that is a date or meter reading.")
            )
        if self.systems > 1 and not self.free.all():
            notes.append(tr("A system with no end_time is taken as unobserved after its last failure."))
        return notes


def log_ratio(larger: Floats | float, smaller: Floats) -> Floats:
    """ln(larger / smaller), precise when the two are close and finite when they are far apart."""
    with np.errstate(over="ignore"):
        close = np.log1p((larger - smaller) / smaller)
    return close if (near := np.isfinite(close)).all() else np.where(near, close, np.log(larger) - np.log(smaller))
