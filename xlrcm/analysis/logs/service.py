"""Which assets joined the fleet during the log, and which left it: those silent for far longer than is usual."""

from collections.abc import Sequence

import numpy as np

from xlrcm.analysis.logs.amounts import DAY
from xlrcm.analysis.logs.model import Identity, Ints, Service
from xlrcm.analysis.logs.timelines import Clocks
from xlrcm.checks import Floats

MOST_UNSEEN = 0.1
"""The share of the assets' time that may come after their last orders, and not be counted, without harm."""

_FEWEST_ASSETS = 10  # So many that fall silent for as long as is usual have not all been retired.
_USUAL_GAPS = 7.0  # A silence of this many usual gaps comes by chance once in a thousand times.
_SHORTEST_DAYS = 180
_STRAGGLING_DAYS = 180
_FEWEST_RECORDS = 10  # To go against a period that the user gave, an asset's own pace of orders must be known.


def service(assets: Sequence[Identity], moments: Floats, clocks: Clocks) -> Service:
    """`moments` are those of each asset's events in turn."""
    codes: dict[str, int] = {}
    family = np.array([codes.setdefault(asset.family, len(codes)) for asset in assets])
    period, gaps = clocks.period, np.diff(clocks.edges) - 1
    first, last = moments[clocks.edges[:-1]] / DAY, moments[clocks.edges[1:] - 1] / DAY
    busy_until, is_known = _last_busy_moment(moments) / DAY, gaps + 1 >= _FEWEST_RECORDS

    between = np.diff(moments, append=0.0)
    between[clocks.edges[1:] - 1] = 0
    # Orders come in bunches, so the usual gap is also taken as the usual wait for the next one, from any day.
    squares = np.add.reduceat(np.square(between, out=between), clocks.edges[:-1]) / (2 * DAY**2)

    def ratio(totals: Floats, counts: Floats | Ints) -> Floats:
        """The greater of the asset's own and its family's."""
        usual = np.bincount(family, totals) / np.maximum(np.bincount(family, counts), 1)
        own: Floats = np.maximum(usual[family], totals / np.maximum(counts, 1))
        return own

    def longest_silence(days: Floats) -> Floats:
        return (_USUAL_GAPS * np.maximum(ratio(days, gaps), ratio(squares, last - first))).clip(_SHORTEST_DAYS)

    joined = first - first.min() > longest_silence(last - first)
    left = busy_until - last > longest_silence(last - clocks.first / DAY)
    joined &= (period.start is None or is_known) & np.bool_(not period.new_at_start)
    left &= period.end is None or is_known
    start, end = clocks.first.min() / DAY, busy_until if period.end is None else period.end / DAY
    unseen, watched = ((end - days).clip(0) * ~left for days in (clocks.last / DAY, clocks.first / DAY))
    is_sparse = np.bincount(family, unseen) > MOST_UNSEEN * np.bincount(family, watched)
    runs_on = (is_sparse & (np.bincount(family, ~left) >= _FEWEST_ASSETS))[family] & (unseen > 0)
    since, until = np.where(joined, first, start), np.where(left, last, end)
    return Service((float(start), float(end)), since, until, left, runs_on)


def _last_busy_moment(moments: Floats) -> float:
    """A few late orders must not stretch the record, or make the other assets look retired."""
    limit = np.quantile(moments, 0.99, method="higher") + _STRAGGLING_DAYS * DAY
    return float(moments[moments <= limit].max())
