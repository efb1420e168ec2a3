"""The failures of all assets in one set of arrays, and the tests for trend on them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import scipy
from numpy.typing import NDArray

from xlrcm.analysis.logs.model import Ints, Timeline
from xlrcm.analysis.settings import CONFIDENCE
from xlrcm.checks import Bools, Floats

FEWEST_FOR_TREND = 4
"""Failures inside the period, not counting one that opens or closes it."""

_MOST_REFITS = 5
_TINY = 1e-300
_WAVES = 0.001
_FEWEST_FOR_SPREAD, _FEWEST_VARIED = 20, 5
_HIDDEN = 1.5
"""Fitting the curve and cutting the long gaps hide about a third of the excess scatter of failures in bursts."""


@dataclass(frozen=True, eq=False)
class Histories:
    """Each failure's `place` in its asset's period, from 0 to 1, asset after asset.

    For each asset: its `count` of them, whether the last one `closed` its period, and, as two columns, whether the
    quiet time at the start and at the end is known to have been `observed`.
    """

    place: Floats
    count: Ints
    closed: Bools
    observed: Bools

    @classmethod
    def of(cls, timelines: Sequence[Timeline]) -> "Histories":
        """An asset whose failures are in no known order has none here."""
        ages = [t.ages if t.ordered and t.span > 0 else t.ages[:0] for t in timelines]
        count = np.array([own.size for own in ages], dtype=np.int64)
        place = np.concatenate(ages) / np.repeat([t.span for t in timelines], count)
        closed = np.array([t.ends_at_failure for t in timelines]) & (count > 0)
        return cls(np.clip(place, _TINY, 1), count, closed, np.array([t.observed_ends for t in timelines]))

    def take(self, assets: Bools) -> "Histories":
        if assets.all():
            return self
        return Histories(self.place[self.each(assets)], self.count[assets], self.closed[assets], self.observed[assets])

    def each(self, values: NDArray[Any]) -> NDArray[Any]:
        """For each failure, the value of its asset."""
        return np.repeat(values, self.count)

    def total(self, values: Floats | Bools) -> Floats:
        """Each asset's sum of a value for each failure."""
        sums, some = np.zeros(self.count.size), self.count > 0
        sums[some] = np.add.reduceat(values, (np.cumsum(self.count) - self.count)[some], dtype=np.float64)
        return sums

    @cached_property
    def owner(self) -> Ints:
        return np.repeat(np.arange(self.count.size), self.count)

    @cached_property
    def is_free(self) -> Bools:
        """The failures that say something about trend: all but one that only marks the end of its period."""
        free = np.ones(self.place.size, dtype=np.bool_)
        free[np.cumsum(self.count)[self.closed] - 1] = False
        return free

    @property
    def free(self) -> Ints:
        return self.count - self.closed

    @cached_property
    def shift(self) -> Floats:
        """How far past the middle of its period each asset's failures lie, on average."""
        return self.total((self.place - 0.5) * self.is_free) / np.maximum(self.free, 1)

    @property
    def laplace_z(self) -> Floats:
        return self.shift * np.sqrt(12 * self.free)

    @cached_property
    def crow_beta(self) -> Floats:
        """NaN where every failure is at the very end."""
        logs = self.total(-np.log(self.place))
        return self.count / np.where(logs > 1e-13 * self.count, logs, np.nan)

    @cached_property
    def curve(self) -> Floats:
        """Each failure's place on its asset's Crow curve, where they should lie evenly."""
        curve: Floats = self.place ** self.each(np.nan_to_num(self.crow_beta, nan=1))
        return curve

    @property
    def testable(self) -> Bools:
        return (self.free >= FEWEST_FOR_TREND) & np.isfinite(self.crow_beta)


@dataclass(frozen=True, eq=False)
class Scores:
    """For each asset, Laplace's Z after the guards (NaN if untested), and the `scatter` of its gaps (1 if random).

    `bursts` is the scatter of the whole fleet, where its failures plainly come in bursts, and 1 otherwise.
    """

    z: Floats
    scatter: Floats
    bursts: float


def score(histories: Histories, *, varied: bool = False) -> Scores:
    """Laplace's Z made safe against bursts of failures and idle spells.

    As Lewis and Robinson do, Z is divided by the gaps' coefficient of variation, here only when that is above 1. An
    asset's own few gaps often hide that it fails in bursts, so in a fleet that does, none gets less than the fleet's.
    The same holds if the assets are known to have `varied` in how they were recorded.
    """
    z, scatter = np.full((2, histories.count.size), np.nan)
    testable = histories.testable
    bursts = 1.0
    if testable.any():
        tested = histories.take(testable)
        cut, own = _without_idle_spells(tested, _MOST_REFITS)
        cut[cut * tested.shift <= 0] = 0
        spread = _spread(cut) if cut.size >= (_FEWEST_VARIED if varied else _FEWEST_FOR_SPREAD) else 1.0
        if _in_bursts(histories):
            typical = math.sqrt(np.average(own**2, weights=tested.count - 1))
            bursts = max(1 + _HIDDEN * (typical - 1), spread)
        elif varied:
            bursts = max(1.0, spread)
        guarded = cut / np.maximum(own, bursts)
        if bursts == 1:  # A mean of few places has thinner tails than the normal curve (Cornish and Fisher).
            guarded += (guarded**3 - 3 * guarded) / (20 * tested.free)
        z[testable], scatter[testable] = guarded, own
    return Scores(z, scatter, bursts)


def _without_idle_spells(histories: Histories, refits: int) -> tuple[Floats, Floats]:
    """Each asset's Z once its overlong gaps are cut, and the scatter of its gaps.

    Gaps are judged on the fitted Crow curve, or a strong trend would pass for scatter and hide itself. One that is
    longer than chance would give once in 20 histories is cut to that length. Quiet time at an end that is known to
    have been observed is never cut: it is all the evidence of a sudden onset, or of a cure.
    """
    count, place, curve, each = histories.count, histories.place, histories.curve, histories.each
    last = np.cumsum(count) - 1
    first = last - count + 1

    def gaps(edges: Floats) -> Floats:
        before = np.diff(edges, prepend=0.0)
        before[first] = edges[first]
        return before

    longest = (np.log(count) + 3) / count
    on_curve, limit = gaps(curve), each(longest)
    kept, kept_end = limit / np.maximum(on_curve, limit), longest / np.maximum(1 - curve[last], longest)
    kept[first[histories.observed[:, 0]]] = 1
    kept_end[histories.observed[:, 1]] = 1
    lengths = gaps(place) * kept
    ends = np.cumsum(lengths)
    ends -= each(ends[first] - lengths[first])
    spans = np.maximum(ends[last] + (1 - place[last]) * kept_end, _TINY)
    cut = Histories(np.clip(ends / each(spans), _TINY, 1), count, histories.closed, histories.observed)

    capped = np.minimum(on_curve, limit)
    mean = np.maximum(histories.total(capped) / count, _TINY)
    scatter = np.maximum(1, np.sqrt(histories.total((capped / each(mean) - 1) ** 2) / (count - 1)))
    z = cut.laplace_z
    bent = np.minimum(np.minimum.reduceat(kept, first), kept_end) < 0.9  # So long a gap bent the curve that judged it.
    if refits > 1 and bent.any():
        z[bent], scatter[bent] = _without_idle_spells(cut.take(bent), refits - 1)
    return z, scatter


def _in_bursts(histories: Histories) -> bool:
    """By the local variation of Shinomoto, Shima and Tanji, which compares each gap with the next and so ignores trend.

    For random failures each term has a mean of 1, and adds about 1 to the variance of their sum.
    """
    gaps = np.diff(histories.place)
    pairs = (histories.owner[2:] == histories.owner[:-2]) & (gaps[1:] + gaps[:-1] > 0)
    one, other = gaps[:-1][pairs], gaps[1:][pairs]
    excess = float(np.sum(3 * ((one - other) / (one + other)) ** 2 - 1))
    return excess > max(2.5 * math.sqrt(one.size), 0.05 * one.size)


def _spread(z: Floats) -> float:
    """The standard deviation of a fleet's Z, by its median deviation, which a few true trends hardly move."""
    return 1.4826 * float(np.median(np.abs(z - np.median(z))))


def has_waves(histories: Histories) -> Bools:
    """Pearson's test of each asset's counts in up to ten stretches that its Crow curve makes equally likely."""
    count, owner = histories.count, histories.owner
    stretches = np.clip(count // 10, 1, 10)
    own = histories.each(stretches)
    stretch = np.minimum((histories.curve * own).astype(np.int64), own - 1)
    counts = np.bincount(10 * owner + stretch, minlength=10 * count.size).reshape(-1, 10)
    statistic = stretches * np.sum(counts**2, axis=1) / np.maximum(count, 1) - count
    waves: Bools = (stretches >= 3) & (scipy.special.chdtrc(np.maximum(stretches - 2, 1), statistic) < _WAVES)
    return waves


def p_values(z: Floats) -> Floats:
    """Two-sided."""
    p: Floats = scipy.special.erfc(np.abs(z) / math.sqrt(2))
    return p


def discoveries(p: Floats, share: float = 1 - CONFIDENCE) -> Bools:
    """The p-values that count, by Benjamini and Hochberg: a `share` of them may be chance. NaN is no test.

    A second pass takes those found by the first out of the number that could be chance.
    """
    ranked = np.sort(p[np.isfinite(p)])
    ranks, found = np.arange(1, ranked.size + 1), 0
    for _ in range(2):
        limits = np.minimum(share, share * ranks / max(ranked.size - found, 1))
        found = int(ranks[ranked <= limits].max(initial=0))
    return p <= (ranked[found - 1] if found else -1.0)
