"""What lies ahead for an asset with a trend, as far as its record can say."""

from dataclasses import dataclass

import numpy as np
import scipy

from xlrcm.analysis.histories import FEWEST_FOR_TREND, Histories
from xlrcm.analysis.logs.model import DAYS_A_YEAR, Ints, Log, Timeline
from xlrcm.analysis.settings import CONFIDENCE
from xlrcm.checks import Bools
from xlrcm.errors import InputError
from xlrcm.repairable import CrowFit, History, expected_failures, fit_crow

_MISFIT = 0.01
_RECENT_DAYS = 91
_MOST_EXPECTED, _MOST_UPPER = 3, 10
"""Times the most failures that the record has at either end, in a stretch as long as the forecast."""

_CLUSTER_SHARES = (0.0125, 0.025, 0.05, 0.1)
_CLUSTER_RATE = 8
_CLUSTER_FAILURES, _CLUSTER_DAYS = 15, 60
_LEVEL_Z, _RISING_Z = 1.0, 3.0


@dataclass(frozen=True)
class Forecast:
    """By the `crow` model. `fits` is false where it misses the latest count."""

    crow: CrowFit
    expected: float
    lower: float
    upper: float
    fits: bool


@dataclass(frozen=True)
class Outlook:
    """The failures in the first and the last `horizon` of the asset's clock, and the `forecast` for the next.

    `days` is that horizon on the calendar, if known. It is not `current` if the asset's period ended long ago.
    """

    horizon: float
    days: float | None
    first: int
    last: int
    current: bool
    forecast: Forecast | None


@dataclass(frozen=True)
class Cluster:
    """The last `failures` of an asset came in the last `length` of its clock, and `days` of the calendar."""

    failures: int
    length: float
    days: float | None


def is_current(log: Log) -> Bools:
    """Whether each asset's period reaches the end of the log, to within a quarter of its length or three months."""
    first, last = log.periods
    if np.isnan(last).any():
        return np.ones(last.size, dtype=np.bool_)
    current: Bools = log.usual_end - last <= np.maximum(_RECENT_DAYS, (last - first) / 4)
    return current


def outlook(timeline: Timeline, current: bool, *, forecast: bool) -> Outlook:
    """A year ahead, but no more than half the period observed."""
    period = _days(timeline)
    share = 0.25 if period is None else min(0.5, DAYS_A_YEAR / period)
    horizon = share * timeline.span
    first = int(np.count_nonzero(timeline.ages <= horizon))
    last = int(np.count_nonzero(timeline.ages > timeline.span - horizon))
    ahead = _forecast(timeline, share, last, max(first, last, 1)) if forecast and current else None
    return Outlook(horizon, None if period is None else share * period, first, last, current, ahead)


def _days(timeline: Timeline) -> float | None:
    return None if timeline.first is None or timeline.last is None else timeline.last - timeline.first


def _forecast(timeline: Timeline, share: float, last: int, most: int) -> Forecast | None:
    try:
        crow = fit_crow(History(timeline.ages, timeline.span, timeline.ends_at_failure), confidence=CONFIDENCE)
        ahead = expected_failures(crow.process, share * timeline.span, from_now=True, confidence=CONFIDENCE)
    except InputError:  # Failures so bunched that the curve is a wall.
        return None
    expected, lower, upper = float(ahead.expected[0]), float(ahead.lower[0]), float(ahead.upper[0])
    if expected > _MOST_EXPECTED * most or upper > _MOST_UPPER * most:
        return None
    count, chance = timeline.ages.size, 1 - (1 - share) ** crow.beta
    tails = scipy.special.bdtr(last, count, chance), scipy.special.bdtrc(last - 1, count, chance)
    return Forecast(crow, expected, lower, upper, bool(2 * min(tails) >= _MISFIT))


def crowded_ends(histories: Histories) -> Ints:
    """For each asset, the failures that crowd into the very end of its period with no clear rise before them; else 0.

    Either they come far faster than a level rate before, or they are too many even for the asset's Crow curve.
    """
    count, beta = histories.count, histories.crow_beta
    crowd, best = np.zeros_like(count), np.full(count.size, -np.inf)
    for share in _CLUSTER_SHARES:
        before = histories.place <= 1 - share
        earlier = histories.total(before)
        late = count - earlier
        z = histories.total(before * (histories.place / (1 - share) - 0.5)) * np.sqrt(12 / np.maximum(earlier, 1))
        step = scipy.special.xlogy(late, late / share) + scipy.special.xlogy(earlier, earlier / (1 - share))
        level = (z < _LEVEL_Z) | (earlier < FEWEST_FOR_TREND)
        sudden = level & (late * (1 - share) >= _CLUSTER_RATE * share * earlier)
        chance = scipy.special.bdtrc(late - 1, count, 1 - (1 - share) ** np.maximum(beta, 1))
        surplus = (z < _RISING_Z) & (chance < _MISFIT)
        better = (late >= FEWEST_FOR_TREND) & (sudden | surplus) & (step > best)
        crowd[better], best[better] = late[better], step[better]
    return crowd


def cluster(timeline: Timeline, failures: int) -> Cluster | None:
    """None where so many failures have gone on for so long that they are the asset's new state."""
    length, period = timeline.span - float(timeline.ages[-failures]), _days(timeline)
    days = None if period is None else period * length / timeline.span
    brief = failures < _CLUSTER_FAILURES or (days is not None and days <= _CLUSTER_DAYS)
    return Cluster(failures, length, days) if brief else None
