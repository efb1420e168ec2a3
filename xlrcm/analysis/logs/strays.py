"""Orders whose dates cannot belong to the period: those in the future, and a few far from all the rest."""

import datetime as dt
from typing import Any

import numpy as np
import scipy

from xlrcm.analysis.logs.amounts import DAY
from xlrcm.analysis.logs.ledger import Ledger
from xlrcm.analysis.logs.model import Ints, Marks
from xlrcm.analysis.logs.runs import run_starts
from xlrcm.checks import Bools, Floats
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.subjects.orders import Kind, State
from xlrcm.inputs.values.dates import serial
from xlrcm.language import Text

STRAY = Text("a stray date, far from the rest of the log")
FUTURE = Text("the date is in the future")
AHEAD = Text("planned for long after the last completed order")

_MOST_STRAYS, _MOST_SHARE = 2, 0.04
_SHORTEST_DAYS, _NEAR_DAYS = 90, 60
_LEAST_STRETCH = 0.15
"""A far date that lengthens the log by less does little harm, and its failure and its cost are kept."""

_DAYS_AHEAD = 31
_SPARSER = 10
_CHANCE = 0.001
_FEWEST_NEIGHBOURS = 4
_OWN_HISTORY = 4


def tomorrow() -> float:
    """The end of the next day, as a day number: an export may come from another time zone."""
    return serial(dt.datetime.combine(dt.date.today(), dt.time())) + 2


def skip_strays(
    ledger: Ledger,
    dates: Column,
    assets: Ints,
    moments: Floats,
    kinds: Marks,
    states: Marks,
    period: tuple[float | None, float | None],
) -> None:
    """The arrays have an entry for each row. At an end of the `period` that the user gave, no date is doubted."""
    days, (start, end), failed = moments / DAY, period, kinds == Kind.FAILURE
    if end is None:
        if not _runs_on(days.compress(ledger.kept & failed)):
            ledger.skip(days >= tomorrow(), FUTURE, dates)
        done = ledger.kept & (states == State.DONE)
        if (done & ~failed).any():
            ledger.skip(days > days.compress(done | (ledger.kept & failed)).max() + _DAYS_AHEAD, AHEAD, dates)
    ledger.skip(
        far_dates(assets, days, failed, ledger.kept, (start is None, end is None), _LEAST_STRETCH), STRAY, dates
    )


def _runs_on(days: Floats) -> bool:
    """Whether failures go on past today at their usual pace: the log is then on another calendar than this computer."""
    future = days >= tomorrow()
    if future.all() or not future.any():
        return bool(future.any())
    past = days[~future]
    return bool(2 * future.sum() * np.ptp(past) >= past.size * (days.max() - past.max()))


def far_dates(
    assets: Ints, days: Floats, failed: Bools, among: Bools, ends: tuple[bool, bool], stretch: float = 0
) -> Bools:
    """The few orders `among` these that lie thinly over a long time at the `ends`, if they `stretch` the log by that
    share."""
    far = np.zeros(days.size, dtype=np.bool_)
    if not (among.any() and any(ends)):
        return far
    width = int(assets.max()) + 1
    size: type[Any] = np.int32 if (np.nanmax(days) + 1) * width < 2**31 else np.int64
    with np.errstate(invalid="ignore"):  # An order that is not among them may have no date.
        assets, whole, failed = assets.astype(size)[among], days.astype(size)[among], failed[among]
    whole -= whole.min()
    pairs = whole * width + assets
    pairs.sort()
    times = pairs[run_starts(pairs)] // width  # An asset's orders of one day are one.
    if ends[0] and (outset := _outset(times)) > stretch * (times[-1] - outset):
        far[among] |= _leading(assets, whole, failed, outset)
    if ends[1] and (outset := _outset(times[-1] - times[::-1])) > stretch * (times[-1] - outset):
        far[among] |= _leading(assets, times[-1] - whole, failed, outset)
    return far


def _leading(assets: Ints, days: Ints, failed: Bools, outset: float) -> Bools:
    early: Bools = days < outset - _NEAR_DAYS
    # Several routine orders, and no failure, show a quiet time that was observed.
    if early.sum() > _MOST_STRAYS and not failed[early].any():
        return np.zeros_like(early)
    # An asset that was recorded then at something like its later pace has a longer history, and no strays.
    owners = assets[early]
    if (before := np.bincount(owners)).max(initial=0) >= _OWN_HISTORY:
        after = np.bincount(assets)[: before.size] - before
        older = (before >= _OWN_HISTORY) & (4 * before * (days.max() - outset) >= after * outset)
        early[np.flatnonzero(early)[older[owners]]] = False
    return early


def _outset(times: Ints) -> float:
    """The day on which the log gets going, from days that ascend from 0."""
    most = max(_MOST_STRAYS, int(_MOST_SHARE * times.size))
    count = np.arange(1, min(most, times.size - 1 - _FEWEST_NEIGHBOURS) + 1)
    if not count.size:
        return 0.0
    # The pace to expect is that of the orders that follow, or of the whole log if that is slower.
    near = np.minimum(max(10, most), times.size - 1 - count)
    lead = times[count]
    gap = np.maximum((times[count + near] - lead + 1) / near, (times[-1] - lead) / (times.size - 1 - count))
    sparser = lead / count / gap
    idle = np.diff(times[most : times.size - most]).max(initial=0)  # Such as the off season of a harvest.
    found = (lead >= max(_SHORTEST_DAYS, 2 * idle)) & (sparser >= _SPARSER)
    found[found] = scipy.special.fdtrc(2 * count[found], 2 * near[found], sparser[found]) < _CHANCE
    if not found.any():
        return 0.0
    count, lead = count[found], lead[found]
    # By likelihood, at one pace for all: each further stray must itself lie far from the next order.
    expected = lead / gap[found][-1]
    return float(lead[np.argmax(expected - count - count * np.log(expected / count))])
