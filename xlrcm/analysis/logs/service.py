"""Which assets joined the fleet during the log, and which left it: those silent for far longer than is usual."""

from collections.abc import Sequence

import numpy as np

from xlrcm.analysis.logs.amounts import DAY
from xlrcm.analysis.logs.model import Identity, Ints, Service, family_codes
from xlrcm.analysis.logs.timelines import Clocks
from xlrcm.checks import Bools, Floats

MOST_UNSEEN = 0.1
"""The share of the assets' time that may come after their last orders, and not be counted, without harm."""

_USUAL_GAPS = 7.0  # A silence of this many usual gaps comes by chance once in a thousand times.
_LONGEST_GAPS, _FEWEST_GAPS = 1.5, 50  # About as seldom, or far more so where parts wear out on time.
_SHORTEST_DAYS = 180
_STRAGGLING_DAYS = 180
_FEWEST_RECORDS, _FEWEST_REGULAR = 10, 3  # To go against a period that the user gave, an asset must have its own pace.
_CUT_SHORT = 0.6  # Where the longest gap is this share of the log, the log is too short to show how long gaps get.
_FEWEST_ASSETS, _MOST_TURNOVER = 10, 0.05


class _Gaps:
    """Between the records of each asset, in days. `longest` is its family's."""

    def __init__(self, family: Ints, moments: Floats, edges: Ints) -> None:
        self.family, self.count = family, np.diff(edges) - 1
        self.first, self.last = moments[edges[:-1]] / DAY, moments[edges[1:] - 1] / DAY
        between = np.diff(moments, append=0.0)
        between[edges[1:] - 1] = 0
        longest = np.zeros(family.max() + 1)
        np.maximum.at(longest, family, np.maximum.reduceat(between, edges[:-1]) / DAY)
        self.longest: Floats = longest[family]
        # Orders come in bunches, so the usual gap is also taken as the usual wait for the next one, from any day.
        squares = np.add.reduceat(np.square(between, out=between), edges[:-1]) / (2 * DAY**2)
        self._wait = self._ratio(squares, self.last - self.first)

    def _ratio(self, totals: Floats, counts: Floats | Ints) -> Floats:
        """The greater of the asset's own and its family's."""
        usual = np.bincount(self.family, totals) / np.maximum(np.bincount(self.family, counts), 1)
        own: Floats = np.maximum(usual[self.family], totals / np.maximum(counts, 1))
        return own

    def is_absence(self, silence: Floats, days: Floats, is_given: bool) -> Bools:
        """`days` are those of each asset's record. With `is_given`, the user's period takes in the silence."""
        by_usual = silence > _USUAL_GAPS * np.maximum(self._ratio(days, self.count), self._wait)
        are_many = np.bincount(self.family, self.count) >= _FEWEST_GAPS
        by_longest = (silence > _LONGEST_GAPS * self.longest) & are_many[self.family]
        if is_given:
            by_usual &= self.count + 1 >= _FEWEST_RECORDS
            by_longest &= self.count + 1 >= _FEWEST_REGULAR
        return (by_usual | by_longest) & (silence > _SHORTEST_DAYS)


def service(assets: Sequence[Identity], moments: Floats, clocks: Clocks) -> Service:
    """`moments` are those of each asset's events in turn."""
    family, _ = family_codes(assets)
    period, gaps, busy_until = clocks.period, _Gaps(family, moments, clocks.edges), _last_busy_moment(moments) / DAY
    first, last = gaps.first, gaps.last
    joined = gaps.is_absence(first - first.min(), last - first, period.start is not None) & (not period.new_at_start)
    left = gaps.is_absence(busy_until - last, last - clocks.first / DAY, period.end is not None)
    start, end = clocks.first.min() / DAY, busy_until if period.end is None else period.end / DAY

    unseen, watched = ((end - days).clip(0) * ~left for days in (clocks.last / DAY, clocks.first / DAY))
    is_odd, size = left | ((unseen > gaps.longest) & (gaps.longest < _CUT_SHORT * (end - start))), np.bincount(family)
    is_sparse = np.bincount(family, unseen) > MOST_UNSEEN * np.bincount(family, watched)
    is_steady = (size >= _FEWEST_ASSETS) & (np.bincount(family, is_odd) <= _MOST_TURNOVER * size)
    runs_on = (is_sparse & is_steady)[family] & ~is_odd & (unseen > 0)
    since, until = np.where(joined, first, start), np.where(left, last, end)
    return Service((float(start), float(end)), since, until, left, runs_on)


def _last_busy_moment(moments: Floats) -> float:
    """A few late orders must not stretch the record, or make the other assets look retired."""
    limit = np.quantile(moments, 0.99, method="higher") + _STRAGGLING_DAYS * DAY
    return float(moments[moments <= limit].max())
