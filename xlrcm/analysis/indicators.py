"""MTBF, MTTR and availability of all the assets together, over the whole log and month by month."""

from dataclasses import dataclass

import numpy as np

from xlrcm.analysis.logs.model import DAY_ZERO, Ints, Log
from xlrcm.analysis.logs.runs import as_index, or_zero
from xlrcm.analysis.record import Record
from xlrcm.checks import Bools, Floats

_FEWEST_ORDERS, _QUIET_GAPS = 5, 7
_SHORTEST_HOURS = 1e-3


@dataclass(frozen=True)
class Indicators:
    """In calendar hours, for one asset on average. `hours` are those in service, of all the assets together."""

    period: str
    failures: int
    mtbf: float | None
    mttr: float | None
    availability: float | None
    hours: float = 0.0


def indicators(log: Log, record: Record) -> tuple[Indicators | None, list[Indicators]]:
    """None for a log that has no calendar, or that is no history of failures."""
    if log.kind == "lives" or record.unfit:
        return None, []
    first, last = float(log.periods.min()), float(log.periods.max()) + log.by_day  # A bare date is its whole day.
    if last <= first:
        return None, []
    start, end = (DAY_ZERO + np.array([int(first), int(last - 1e-6)], "timedelta64[D]")).astype("datetime64[M]")
    months = np.arange(start, end + 2)
    edges = (months.astype("datetime64[D]") - DAY_ZERO).astype(np.float64).clip(first, last)
    days, hours = log.failures.day, log.failures.downtime
    month = (_passed(edges, days) - 1).clip(0, edges.size - 2)
    timed: Bools = np.isfinite(hours)
    counts, repairs, repair_hours = (np.bincount(month, w, edges.size - 1) for w in (None, timed, or_zero(hours)))
    days, hours = days[stops := as_index(timed)], hours[stops]
    down = 24 * np.diff(_ramp(days, edges) - _ramp(days + hours / 24, edges))
    since, until = _in_service(log, first, last)
    observed = 24 * np.diff(_ramp(since, edges) - _ramp(until, edges))

    def of(period: str, rows: slice) -> Indicators:
        count, known, time = int(counts[rows].sum()), float(repairs[rows].sum()), float(observed[rows].sum())
        if time < _SHORTEST_HOURS:
            return Indicators(period, count, None, None, None)
        share = 1 - float(down[rows].sum()) / time
        available = share if hours.size and share >= 0 and (known or not count) else None
        mttr = float(repair_hours[rows].sum()) / known if known else None
        return Indicators(period, count, time / count if count else None, mttr, available, time)

    return of("", slice(None)), [of(str(name), slice(n, n + 1)) for n, name in enumerate(months[:-1])]


def _in_service(log: Log, first: float, last: float) -> tuple[Floats, Floats]:
    """An asset is in service throughout the log, unless it is quiet at an end for far longer than between its orders.

    To stop at each one's last order would leave out the quiet time, and the MTBF would seem to collapse at the end.
    """
    own = np.array([log.periods[0], log.periods[1] + log.by_day, [t.records.size for t in log.timelines]])
    longest = np.where(own[2] >= _FEWEST_ORDERS, _QUIET_GAPS * (own[1] - own[0]) / own[2], np.inf)
    return np.where(own[0] - first > longest, own[0], first), np.where(last - own[1] > longest, own[1], last)


def _passed(edges: Floats, moments: Floats) -> Ints:
    """How many edges lie at or before each moment. All but the first and last are whole days, so a table has them."""
    first, inner = int(edges[0]), edges[1:-1]
    by_day = np.searchsorted(inner, np.arange(first, edges[-1] + 1), "right")
    counts: Ints = by_day.take(moments.astype(np.int64) - first, mode="clip")
    counts += moments >= edges[0]
    counts += moments >= edges[-1]
    return counts


def _ramp(moments: Floats, edges: Floats) -> Floats:
    """At each edge, the days that have passed since each of the moments, added up."""
    before, passed = _passed(edges, moments), edges - edges[0]
    counts, sums = (np.bincount(before, w, edges.size + 1)[:-1].cumsum() for w in (None, moments - edges[0]))
    return np.asarray(counts * passed - sums, dtype=np.float64)
