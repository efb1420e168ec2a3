"""The failures and planned replacements of a log, part by part: what lives run between."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlrcm.analysis.logs.amounts import DAY
from xlrcm.analysis.logs.events import Events, in_order
from xlrcm.analysis.logs.model import HOURS, Observation, Renewals
from xlrcm.analysis.logs.orders import Orders
from xlrcm.analysis.logs.runs import by_code, on_one_axis, remainder, run_starts
from xlrcm.analysis.logs.service import service
from xlrcm.analysis.logs.timelines import Clocks
from xlrcm.checks import Floats
from xlrcm.inputs.subjects.orders import Kind

_MONTH = 31 * DAY
_NEARLY_ALL = 0.8
_FEWEST_FOR_HABIT = 10


def renewals(read: Orders, events: Events, clocks: Clocks, still: Floats) -> Renewals:
    """`still` has the hours for which each event surely stopped its asset."""
    whole, count = events.whole, len(read.assets)
    if clocks.metered.any():
        still = np.where(clocks.metered[whole.asset], 0.0, still)  # A meter stops by itself.
    so_far = np.append(0.0, np.cumsum(still))
    stopped = so_far[:-1] - np.repeat(so_far[clocks.edges[:-1]], np.diff(clocks.edges))
    failed = whole.kind == Kind.FAILURE
    failures = np.add.reduceat(failed, clocks.edges[:-1], dtype=np.int64)
    # Lives on a meter and on the calendar cannot be pooled: the clock with more failures is kept.
    metered = bool(clocks.metered.any() and failures[clocks.metered].sum() >= failures[~clocks.metered].sum())
    served = service(read.assets, whole.moment, clocks)
    spans = np.where(served.left, clocks.ages[clocks.edges[1:] - 1], clocks.spans)
    running = np.flatnonzero(served.runs_on)
    spans[running] = clocks.at(running, served.until[running] * DAY)
    observation = Observation(
        spans,
        np.bincount(whole.asset, still, count).astype(np.float64),
        clocks.first / DAY,
        np.where(served.left | served.runs_on, served.until, clocks.last / DAY),
        clocks.metered == metered,
        clocks.period.new_at_start,
        _MONTH / DAY if read.by_month else _tick(whole.moment.compress(failed)) / DAY,
        served,
    )
    earlier = in_order(read.earlier, (read.earlier.kind != Kind.OTHER) & ~np.bool_(observation.new))
    now, none = events.parts, np.zeros(earlier.asset.size)
    order = by_code(np.concatenate([earlier.asset, now.asset])) if none.size else None

    def joined(before: NDArray[Any], within: NDArray[Any]) -> NDArray[Any]:
        return within if order is None else np.concatenate([before, within])[order]

    asset, moment = joined(earlier.asset, now.asset), joined(earlier.moment, whole.moment[events.of])
    return Renewals(
        asset,
        np.cumsum(run_starts(on_one_axis(asset, moment))),
        joined(earlier.part, now.part),
        joined(earlier.position, now.position),
        joined(earlier.mode, now.mode),
        joined(none > 0, now.kind == Kind.FAILURE),
        moment / DAY,
        joined(clocks.before(earlier), clocks.ages[events.of]),
        joined(none, stopped[events.of]),
        joined(none == 0, np.zeros(now.asset.size, np.bool_)),
        observation,
        read.parts,
        read.positions,
        clocks.meter_unit if metered else HOURS,
    )


def _tick(moments: Floats) -> float:
    """The seconds that the failures' moments can tell apart. A time of day that nearly all share is only a default."""
    seconds = moments.astype(np.int64)
    by_time = np.bincount(remainder(seconds, DAY))
    if by_time.max(initial=0) < _NEARLY_ALL * seconds.size:
        return 60 if (np.flatnonzero(by_time) % 3600).any() else 3600
    return 7 * DAY if seconds.size >= _FEWEST_FOR_HABIT and not np.ptp(remainder(seconds, 7 * DAY)) else DAY
