"""Which orders belong to one stop, and the hours that each adds to the time stopped."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from xlrcm.analysis.logs.amounts import DAY
from xlrcm.analysis.logs.model import Ints
from xlrcm.analysis.logs.runs import LONGEST_SECONDS, in_long_runs, on_one_axis, reached_before, remainder, run_starts
from xlrcm.checks import Bools, Floats

LONGEST_STOP_HOURS = 72
"""An order that lasts longer may only have been left open, so it does not make later failures part of its stop."""

_LONGEST = LONGEST_STOP_HOURS * 3600
_TOUCHING_SECONDS = 61  # The most by which an order can follow a stop and still carry it on.
_SHIFT_HOURS = 8
_MOST_LEFT_OPEN = 0.1
_MOST_BY_CHANCE = 0.1


@dataclass(frozen=True, eq=False)
class Stops:
    """For each order: whether it `leads` an event, and its `hours` down that no order before it has counted.

    Those hours begin at the moment `down_from`. `still` marks the orders during which the asset surely did not run,
    and `left_open` the long ones during which it failed again.
    """

    leads: Bools
    hours: Floats
    down_from: Floats
    still: Bools
    left_open: Bools

    @cached_property
    def event(self) -> Ints:
        """The number of each order's event."""
        numbers: Ints = self.leads.astype(np.int64).cumsum() - 1
        return numbers


def separate_stops(asset: Ints, moment: Floats, hours: Floats) -> Stops:
    """For totals, such as those of a month, which add up whatever their dates."""
    none = np.zeros(asset.size, dtype=np.bool_)
    return Stops(run_starts(on_one_axis(asset, moment)), hours, moment, none, none)


def timed_stops(asset: Ints, moment: Floats, failed: Bools, hours: Floats, has_ends: bool) -> Stops:
    """For orders with times of day, sorted by asset and moment. `hours` is NaN for all but timed failures."""
    start, seconds = on_one_axis(asset, moment), _seconds(hours)
    failures = np.flatnonzero(failed)
    if not has_ends and _overlap_by_chance(asset[failures], start[failures], seconds[failures]):
        stops = separate_stops(asset, moment, hours)
        apart = np.cumsum(stops.leads) * (LONGEST_SECONDS + 1)  # Only orders of one moment overlap.
        return replace(stops, hours=_uncounted(apart, seconds, hours)[0])

    # Nearly all orders are far from any other, and so are stops of their own.
    near = in_long_runs(start > reached_before(start + seconds) + _TOUCHING_SECONDS)
    leads, own, down_from = np.ones(start.size, dtype=np.bool_), hours.copy(), moment.copy()
    leads[near] = _leads(start[near], moment[near], seconds[near], failed[near], np.isnan(hours[near]))
    own[near], late = _uncounted(start[near], seconds[near], hours[near])
    down_from[near] += late
    return Stops(leads, own, down_from, *_still_and_open(start, seconds, leads & failed, seconds > _LONGEST))


def _leads(start: Ints, moment: Floats, seconds: Ints, failed: Bools, untimed: Bools) -> Bools:
    """The orders that begin a stop."""
    reach = start + np.where(seconds > _LONGEST, _SHIFT_HOURS * 3600, seconds)
    new = run_starts(start)
    leads = new & (start >= reached_before(reach))
    # Orders that each begin before the last one ends would otherwise make one stop of a whole year.
    began = np.maximum.accumulate(start * leads)
    reach = np.minimum(reach, start + _LONGEST - remainder(start - began, _LONGEST))
    no_time = failed & (remainder(moment, DAY) == 0) & untimed  # A missing time of day is not midnight.
    leads = new & ((start >= reached_before(reach)) | no_time)
    leader = np.maximum.accumulate(np.arange(leads.size) * leads)
    begins: Bools = leads & ~(failed & _carries_on(start, moment, seconds, failed.take(leader)))
    return begins


def dated_stops(asset: Ints, moment: Floats, failed: Bools, hours: Floats) -> Stops:
    """For bare dates. The stops of one day are taken as separate, as far as a day has room for them."""
    start = on_one_axis(asset, moment)
    leads = run_starts(start)
    firsts, day = np.flatnonzero(leads), np.cumsum(leads) - 1
    known = np.nan_to_num(hours)
    longest, recorded = np.maximum.reduceat(known, firsts), np.bincount(day, known)
    # Two stops of 24 h or more that begin on one day must overlap, and the others must all end within that day.
    others = np.bincount(day, known * (known < 24)) - longest * (longest < 24)
    possible = np.where(recorded <= 24, recorded, longest + np.minimum(others, 24))
    seconds = _seconds(possible)
    own, late = _uncounted(start[firsts], seconds, possible)
    # A stop from an earlier day that ends during this one may have ended before these began.
    own = np.where(late < DAY, possible, own)
    share = np.divide(own, recorded, out=np.ones_like(own), where=recorded > 0)
    still, left_open = _still_and_open(start[firsts], seconds, failed[firsts], seconds > DAY)
    return Stops(
        leads, hours * share[day], moment + late[day], still[day], left_open[day] & (known > LONGEST_STOP_HOURS)
    )


def _seconds(hours: Floats) -> Ints:
    seconds: Floats = np.minimum(np.round(np.fmax(hours, 0) * 3600), LONGEST_SECONDS)
    return seconds.astype(np.int64)


def _carries_on(start: Ints, moment: Floats, seconds: Ints, in_stop: Bools) -> Bools:
    """The orders that begin just as a stop ends: logs cut a long stop into rows at each shift, or at 23:59."""
    to_midnight = remainder(-(moment.astype(np.int64) + seconds), DAY)
    ends = start + seconds + np.where(to_midnight <= 60, to_midnight, 0)
    idle = start - reached_before(np.where(seconds > 0, ends, 0))
    touching: Bools = (idle >= 0) & (idle <= 1) & np.append(False, in_stop)[:-1]
    return touching


def _uncounted(start: Ints, seconds: Ints, hours: Floats) -> tuple[Floats, Ints]:
    """The hours of each order that lie past the ends of those before it, and the seconds from its start to them."""
    late = np.maximum(reached_before(start + seconds) - start, 0)
    return np.where((late > 0) & (late >= seconds), hours * 0, hours - late / 3600), late


def _still_and_open(start: Ints, seconds: Ints, stops: Bools, long: Bools) -> tuple[Bools, Bools]:
    """An asset that fails during a long order was running. If that is common, no long order is believed."""
    later = np.append(start.compress(stops), np.iinfo(np.int64).max)
    broken, rows = np.zeros(start.size, dtype=np.bool_), np.flatnonzero(long)
    broken[rows] = later[np.searchsorted(later, start[rows], side="right")] < start[rows] + seconds[rows]
    return ~long if broken.sum() > _MOST_LEFT_OPEN * long.sum() else ~broken, broken


def _overlap_by_chance(asset: Ints, start: Ints, seconds: Ints) -> bool:
    """Whether failures begin during other stops just as often as at any other time.

    A stopped asset cannot fail, and the alarms of one stop crowd together. Neither shows then, so the times are those
    of the reports, which do not place the stops. Only where it is rare, so that the total hangs little on it.
    """
    if not seconds.any():
        return False
    if (distinct := np.flatnonzero(run_starts(start))).size < start.size:
        asset, start, seconds = asset[distinct], start[distinct], np.maximum.reduceat(seconds, distinct)
    followed = np.flatnonzero(asset[1:] == asset[:-1])
    gaps, lengths, owner = np.diff(start)[followed], seconds[followed], asset[followed]
    rates = (np.bincount(owner) / np.maximum(np.bincount(owner, gaps), 1)).take(owner)
    seen, expected = int(np.sum(gaps < lengths)), float(-np.expm1(-rates * lengths).sum())
    rare = expected >= 1 and max(seen, expected) <= _MOST_BY_CHANCE * gaps.size
    return rare and seen > 0 and abs(seen - expected) <= 2 * math.sqrt(expected)
