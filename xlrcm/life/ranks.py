"""Plotting positions for censored samples."""

from dataclasses import dataclass

import numpy as np
import scipy

from xlrcm import checks
from xlrcm.checks import Floats
from xlrcm.errors import NoEstimateError
from xlrcm.language import tr
from xlrcm.life.data import LifeData
from xlrcm.life.sample import Sample


@dataclass(frozen=True, eq=False)
class RankTable:
    """One row for each failure, in order of time, out of `units` units that ran."""

    times: Floats
    order: Floats
    unreliability: Floats
    units: int

    @property
    def weibull_y(self) -> Floats:
        """ln(-ln(1 - F)), the height of each point on Weibull paper."""
        return np.log(-np.log1p(-self.unreliability))

    def bounds(self, confidence: float = 0.95) -> tuple[Floats, Floats]:
        """Two-sided bounds on each unreliability, which has the distribution Beta(i, n + 1 - i)."""
        tail = (1 - checks.probability("confidence", confidence, ends=False)) / 2
        return _rank(self.order, self.units, tail), _rank(self.order, self.units, 1 - tail)


def median_ranks(sample: Sample, *, exact: bool = False) -> RankTable:
    """Johnson's adjusted order numbers i, and Bernard's median ranks (i - 0.3) / (n + 0.4).

    With `exact`, the rank is the median of Beta(i, n + 1 - i), which Bernard's formula approximates.
    On a tie, failures come before suspensions. A unit suspended at time zero has not run, and is not counted in n.
    One that enters late is at risk only past its entry age.
    """
    ran = sample.times > 0
    # Positive numbers sort as their bits do, and one more bit puts failures first on a tie.
    keys = sample.times[ran].view(np.uint64)
    keys <<= 1
    keys |= ~sample.failed[ran]
    keys.sort()
    units, places = keys.size, np.flatnonzero(keys.astype(np.uint8) & 1 == 0)
    times, at_risk = (keys.take(places) >> 1).view(np.float64), units - places
    if sample.entry is not None:
        at_risk -= units - np.searchsorted(np.sort(sample.entry[ran]), times)
    # Johnson's step i += (n + 1 - i) / (1 + at_risk) multiplies n + 1 - i by at_risk / (1 + at_risk).
    order = -(units + 1) * np.expm1(-np.cumsum(np.log1p(1 / at_risk)))
    ranks = _rank(order, units, 0.5) if exact else (order - 0.3) / (units + 0.4)
    return RankTable(times, order, ranks, units)


def class_ranks(data: LifeData) -> RankTable:
    """For grouped data: the share of units failed by the upper limit of each class that has failures.

    That share is observed, so it needs no median rank. A share of 1 cannot be plotted, and is left out.
    """
    data.require_from_new(tr("rank regression"))
    data.class_edges(tr("rank regression"))
    times, which = np.unique(data.upper[data.failed], return_inverse=True)
    failed = np.cumsum(np.bincount(which, data.counts[data.failed]), dtype=np.float64)
    units = int(data.counts[data.failed | (data.lower > 0)].sum())
    plotted = failed < units
    if np.count_nonzero(plotted) < 2:
        raise NoEstimateError("times", tr("rank regression needs 2 classes with failures and units that outlive them"))
    return RankTable(times[plotted], failed[plotted], failed[plotted] / units, units)


def _rank(order: Floats, units: int, level: float) -> Floats:
    return np.asarray(scipy.special.betaincinv(order, units + 1 - order, level), dtype=np.float64)
