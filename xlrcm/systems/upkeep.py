"""Failures that are repaired, or lie hidden until a test, and the moments over which their products are averaged."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

import numpy as np
import scipy

from xlrcm import checks
from xlrcm.checks import Floats
from xlrcm.errors import InputError, show
from xlrcm.language import tr
from xlrcm.systems.blocks import CERTAIN_EXPOSURE

MAX_TESTS = 20_000
"""Tests of the most often tested event within the longest test interval."""

MAX_VOTERS = 100

_TESTS_AVERAGED = 4_000
_NODES = 8
_HOPELESS = 10.0  # Failures expected between two tests.


@dataclass(frozen=True)
class Upkeep:
    """A constant failure rate, and a repair of mean `mttr` that starts at once or, with an `interval`, at a test.

    Tests take no time and find every failure. They fall at `first_test` and every `interval` after it.
    """

    rate: float
    mttr: float = 0.0
    interval: float = 0.0
    first_test: float = 0.0

    @property
    def mean(self) -> float:
        """The share of a long service that is spent failed."""
        return _mean(self)

    def long_run(self, times: Floats) -> tuple[Floats, Floats]:
        """The chance of being failed, and of working, at these moments of a long service."""
        if not self.interval:
            ratio = min(self.rate * self.mttr, CERTAIN_EXPOSURE)
            return np.full(times.shape, ratio / (1 + ratio)), np.full(times.shape, 1 / (1 + ratio))
        fresh, carried = self._since_test(np.array(self.interval))
        return self._after(
            np.mod(times - self.first_test, self.interval), float(fresh / (1 - carried)) if fresh else 0.0
        )

    def from_new(self, time: float) -> float:
        """The chance of being failed at `time`, having worked at 0. At the moment of a test, that just before it."""
        if not self.interval:
            return float(self.long_run(np.zeros(1))[0][0]) * -math.expm1(-(self.rate + 1 / self.mttr) * time)
        if time <= self.first_test:
            return -math.expm1(-self.rate * time)
        # In floats 2.1 / 0.3 is above 7, which would put the moment just after the seventh test.
        rounds = max(math.ceil(round((time - self.first_test) / self.interval, 9)) - 1, 0)
        fresh, carried = map(float, self._since_test(np.array(self.interval)))
        found = -math.expm1(-self.rate * self.first_test) * carried**rounds
        found += fresh * (1 - carried**rounds) / (1 - carried) if fresh else 0.0
        return float(self._after(np.array(time - self.first_test - rounds * self.interval), found)[0])

    def _after(self, since: Floats, found: float) -> tuple[Floats, Floats]:
        fresh, carried = self._since_test(since)
        return fresh + found * carried, np.maximum(np.exp(-self.rate * since) - found * carried, 0.0)

    def _since_test(self, since: Floats) -> tuple[Floats, Floats]:
        """The chance of being failed if the last test found no failure, and what is added to it if it found one."""
        fresh = -np.expm1(-self.rate * since)
        if not self.mttr:
            return fresh, np.zeros_like(fresh)
        mending = 1 / self.mttr
        slower, gap = min(self.rate, mending), abs(self.rate - mending)
        back_at_work = mending * since * np.exp(-slower * since) * scipy.special.exprel(-gap * since)
        return fresh, np.exp(-self.rate * since) - back_at_work


@lru_cache(maxsize=1000)
def _mean(upkeep: Upkeep) -> float:
    times, weights = moments([upkeep])
    return min(float(upkeep.long_run(times)[0] @ weights), 1.0)


def moments(upkeeps: Collection[Upkeep]) -> tuple[Floats, Floats]:
    """Times, and weights that add to 1, for averaging over the period in which the pattern of tests repeats.

    Between one test and the next everything is smooth, and Gauss's rule serves, on shorter pieces just after a test.
    If the pattern takes too long to repeat, a whole number of the longest interval stands for it.
    """
    if not (tested := [one for one in upkeeps if one.interval]):
        return np.zeros(1), np.ones(1)
    rounds = {(one.interval, one.first_test % one.interval) for one in tested}
    longest, pace = max(rounds)[0], sum(1 / interval for interval, _ in rounds)
    if longest * pace > MAX_TESTS:
        raise InputError("tree", tr("has more than {most:,} tests within its longest test interval", most=MAX_TESTS))
    repeats = math.lcm(*(Fraction(longest / interval).limit_denominator(10**6).denominator for interval, _ in rounds))
    period = longest * min(repeats, max(int(_TESTS_AVERAGED / (longest * pace)), 1))
    tests = np.concatenate([[0.0, period], *(np.arange(first, period, interval) for interval, first in rounds)])
    edges = np.unique(np.round(tests / period, 12)) * period
    quickest = min(min(1 / one.rate if one.rate else math.inf, one.mttr or math.inf) for one in tested)
    quickest = min(max(quickest, longest * 1e-9), longest)
    steps = quickest * 4.0 ** np.arange(math.ceil(math.log(longest / quickest, 4)))
    edges = np.unique(np.append(np.minimum(edges[:-1, None] + steps, edges[1:, None]), edges))
    nodes, weights = np.polynomial.legendre.leggauss(_NODES)
    halves = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + halves * (1 + nodes)).ravel(), (halves * weights).ravel() / period


def pfd_average(
    rate: float,
    test_interval: float,
    needed: int = 1,
    count: int | None = None,
    common_cause: float = 0.0,
    mttr: float = 0.0,
) -> float:
    """The mean probability of failure on demand of `count` like channels, tested together, of which `needed` must work.

    The share `common_cause` of the rate (the beta factor) fails all at once. The group's probability is averaged over
    the interval: the channels are all at their worst together, so the product of their averages is too low.

    >>> round(pfd_average(1e-5, 8760), 6), round(pfd_average(1e-5, 8760, 1, 2), 6)
    (0.042549, 0.002397)
    """
    rate, interval = checks.non_negative("rate", rate), checks.positive("test_interval", test_interval)
    if rate * interval >= _HOPELESS:
        raise InputError(
            "rate",
            tr(
                "means that it is nearly always failed; give 1/MTBF, in test_interval's unit of time ({value})",
                value=show(rate),
            ),
        )
    if count is None and needed != 1:
        raise InputError("count", tr("is missing: say how many channels there are in all"))
    count = checks.whole("count", 1 if count is None else count, 1, MAX_VOTERS)
    needed, beta = checks.whole("needed", needed, 1, count), checks.probability("common_cause", common_cause)
    exposure, repair = rate * interval, checks.non_negative("mttr", mttr) / interval
    own, shared = (Upkeep(share * exposure, repair, 1.0) for share in (1 - beta, beta))
    times, weights = moments([Upkeep(count * max(exposure, 1), repair, 1.0)])
    all_at_once, spared = shared.long_run(times)
    one_by_one = scipy.special.bdtrc(count - needed, count, np.clip(own.long_run(times)[0], 0.0, 1.0))
    return float((all_at_once + spared * one_by_one) @ weights)
