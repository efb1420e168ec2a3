"""Which assets joined the fleet during the log, and which left it: those silent for far longer than is usual."""

from collections.abc import Sequence

import numpy as np

from xlrcm.analysis.logs.amounts import DAY
from xlrcm.analysis.logs.model import Identity, Service
from xlrcm.analysis.logs.timelines import Clocks
from xlrcm.checks import Floats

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

    def longest_silence(days: Floats) -> Floats:
        usual = np.bincount(family, days) / np.maximum(np.bincount(family, gaps), 1)
        own: Floats = np.maximum(usual[family], days / np.maximum(gaps, 1))
        return (_USUAL_GAPS * own).clip(_SHORTEST_DAYS)

    joined = first - first.min() > longest_silence(last - first)
    left = busy_until - last > longest_silence(last - clocks.first / DAY)
    joined &= (period.start is None or is_known) & np.bool_(not period.new_at_start)
    left &= period.end is None or is_known
    start, end = clocks.first.min() / DAY, busy_until if period.end is None else period.end / DAY
    return Service((float(start), float(end)), np.where(joined, first, start), np.where(left, last, end), left)


def _last_busy_moment(moments: Floats) -> float:
    """A few late orders must not stretch the record, or make the other assets look retired."""
    limit = np.quantile(moments, 0.99, method="higher") + _STRAGGLING_DAYS * DAY
    return float(moments[moments <= limit].max())
