"""Lives that ended in a failure or a suspension."""

import functools
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import ArrayLike

from xlrcm import checks
from xlrcm.checks import Bools, Floats
from xlrcm.errors import InputError
from xlrcm.language import tr

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Sample:
    """Right-censored lives, in the order given. Build one with `Sample.of`, which validates it.

    `entry` has the age from which each unit was watched; it is None if all were watched from new.
    """

    times: Floats
    failed: Bools
    entry: Floats | None = None

    @classmethod
    def of(cls, times: ArrayLike, failed: ArrayLike | None = None, entry_ages: ArrayLike | None = None) -> "Sample":
        """`failed` is 1 or True for a failure and 0 or False for a suspension. Left out, every unit failed."""
        ages = checks.durations("times", times)
        if ages.size == 0:
            raise InputError("times", tr("has no values"))
        if failed is None:
            flags = np.ones(ages.size, dtype=np.bool_)
        elif isinstance(failed, np.ndarray) and failed.dtype == np.bool_ and failed.shape == ages.shape:
            flags = failed.copy()
        else:
            marks = checks.vector("failed", failed)
            checks.same_length("failed", marks.size, "times", ages.size)
            flags = marks == 1
            checks.refuse("failed", marks, ~flags & (marks != 0), tr("must be 1 for a failure or 0 for a suspension"))
        if not ages.item(ages.argmin()):
            checks.refuse("times", ages, flags & (ages == 0), tr("is a failure at time zero, which a life cannot be"))
        if entry_ages is None:
            return cls(ages, flags)
        entry = checks.durations("entry_ages", entry_ages)
        checks.same_length("entry_ages", entry.size, "times", ages.size)
        checks.refuse("entry_ages", entry, flags & (entry >= ages), tr("is not before the unit's failure"))
        checks.refuse("entry_ages", entry, entry > ages, tr("is after the unit's time"))
        return cls(ages, flags, entry if entry.any() else None)

    @property
    def failures(self) -> int:
        return int(np.count_nonzero(self.failed))

    @property
    def suspensions(self) -> int:
        return self.failed.size - self.failures


def once_a_sample(work: Callable[[Sample], T]) -> Callable[[Sample], T]:
    """Keeps the result for as long as the sample lives: an analysis asks several times, and a large fleet is slow."""
    known: WeakKeyDictionary[Sample, T] = WeakKeyDictionary()

    @functools.wraps(work)
    def remembered(sample: Sample) -> T:
        if sample not in known:
            known[sample] = work(sample)
        return known[sample]

    return remembered
