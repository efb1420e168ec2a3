"""The failures that a fleet of parts will have from their present ages."""

import math
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from xlrcm import checks
from xlrcm.checks import Floats
from xlrcm.errors import InputError, show
from xlrcm.language import tr
from xlrcm.life import Lifetime
from xlrcm.life.measures import OLDEST

MAX_LIVES = 200
"""The longest horizon, in median lives."""

_TAIL = 0.05
_BEYOND_DOUBT = math.log(1000)
_GROUPS = 200
_FEWEST_STEPS, _MOST_STEPS, _STEPS_A_SPREAD = 2**9, 2**14, 64
_NEGLIGIBLE = 1e-10
_MOST_EXACT = 2**14
_MOST_UNITS = 1e12


@dataclass(frozen=True)
class FleetForecast:
    """`expected` includes the failures of replacements, and `first_failures` only those of the units now running.

    The count falls from `lower` to `upper` at least 9 times in 10, if the model is exact.
    """

    expected: float
    first_failures: float
    lower: int
    upper: int
    p_any: float
    units: int
    note: str


def forecast_fleet(model: Lifetime, ages: ArrayLike, horizon: float, counts: ArrayLike | None = None) -> FleetForecast:
    """The failures in the next `horizon` of running, where each unit that fails is replaced at once by a new one.

    `counts` has the number of units at each age. A unit of age a fails within the horizon h with probability
    1 - R(a + h) / R(a), and its replacements are a renewal process. Nothing is simulated.

    >>> from xlrcm.life import Weibull
    >>> forecast = forecast_fleet(Weibull(1, 1000), ages=[0, 700], horizon=500)
    >>> round(forecast.expected, 4), round(forecast.first_failures, 4)
    (1.0, 0.7869)
    """
    ages, horizon = checks.durations("ages", ages), checks.positive("horizon", horizon)
    units = _checked_counts(ages, counts)
    spent = model.cumulative_hazard(ages)
    checks.refuse("ages", ages, (spent > OLDEST) & (units > 0), tr("is far beyond any life that the model allows"))
    ages, spent, units = ages[units > 0], spent[units > 0], units[units > 0]
    risks = model.cumulative_hazard(ages + horizon) - spent
    first = float(units @ -np.expm1(-risks))

    group_ages, sizes = _grouped(ages, units)
    tails = _tails(model, group_ages, horizon)
    lower, upper = _bounds(tails, sizes)
    note = ""
    if old := int(units[spent > _BEYOND_DOUBT].sum()):
        note = tr(
            "Units older than all but one in a thousand should live: {count:,}. Check the model, and that the ages are "
            "in its unit.",
            count=old,
        )
    later = float(sizes @ tails[:, 1:].sum(axis=1))
    return FleetForecast(first + later, first, lower, upper, -math.expm1(-float(units @ risks)), int(units.sum()), note)


def _checked_counts(ages: Floats, counts: ArrayLike | None) -> Floats:
    if not ages.size:
        raise InputError("ages", tr("has no values"))
    units = np.ones_like(ages) if counts is None else checks.vector("counts", counts)
    checks.same_length("counts", units.size, "ages", ages.size)
    checks.refuse("counts", units, (units < 0) | (units % 1 != 0), tr("is not a count"))
    if not 0 < units.sum() <= _MOST_UNITS:
        raise InputError("counts", tr("must add up to between 1 and {most:,} units", most=int(_MOST_UNITS)))
    return units


def _grouped(ages: Floats, units: Floats) -> tuple[Floats, Floats]:
    """Many different ages stand in narrow groups, each at its mean. First failures do not rest on these."""
    distinct, group = np.unique(ages, return_inverse=True)
    if distinct.size > _GROUPS:
        by_rank, by_value = group * (_GROUPS // 2) // distinct.size, np.floor(ages / distinct[-1] * (_GROUPS // 2))
        group = np.unique(by_rank + by_value, return_inverse=True)[1]
    sizes = np.bincount(group, units).astype(np.float64)
    return np.bincount(group, units * ages) / sizes, sizes


def _tails(model: Lifetime, ages: Floats, horizon: float) -> Floats:
    """For each age, the chances of at least 1, 2, ... failures.

    A new life is put on a grid with its mean kept, and the chance that n of them end by each time is convolved.
    """
    new = float(model.cumulative_hazard(0.0))
    shares = 1 - math.exp(-new) * np.array([0.75, 0.5, 0.25])
    early, median, late = model.quantile(np.minimum(shares, 1 - 1e-12)).tolist()
    if horizon > MAX_LIVES * median:
        problem = tr(
            "is over {most} median lives; give it in the unit of the model ({value})",
            most=MAX_LIVES,
            value=show(horizon),
        )
        raise InputError("horizon", problem)
    spread = min(late - early, median)
    wanted = _STEPS_A_SPREAD * horizon / spread if spread > 0 else _MOST_STEPS
    steps = 2 ** math.ceil(math.log2(min(max(wanted, _FEWEST_STEPS), _MOST_STEPS)))
    times = np.linspace(0, horizon, steps + 1)
    points, weights = np.polynomial.legendre.leggauss(6)
    failed = -np.expm1(new - model.cumulative_hazard(times[:, None] + times[1] * (points + 1) / 2)) @ weights / 2
    life = np.fft.rfft(np.diff(failed, prepend=0.0)[:steps], 2 * steps)

    hazards = model.cumulative_hazard(ages[:, None] + times)
    first = np.diff(-np.expm1(hazards[:, :1] - hazards), axis=1)
    tails, ended = [first.sum(axis=1)], failed[:steps]
    while (tail := first @ ended[::-1]).max() > _NEGLIGIBLE * min(1.0, tails[0].max()):
        tails.append(tail)
        ended = np.fft.irfft(np.fft.rfft(ended, 2 * steps) * life)[:steps].clip(0, 1)
    return np.column_stack(tails)


def _bounds(tails: Floats, sizes: Floats) -> tuple[int, int]:
    """From the exact distribution of the sum, or the normal one where the count runs to many thousands."""
    chances = -np.diff(tails, axis=1, prepend=1.0, append=0.0)
    means = tails.sum(axis=1)
    variances = chances @ np.arange(chances.shape[1]) ** 2 - means**2
    mean, deviation = float(sizes @ means), math.sqrt(max(float(sizes @ variances), 0.0))
    length = int(mean + 10 * deviation) + chances.shape[1] + 10
    if length > _MOST_EXACT:
        reach = -float(scipy.special.ndtri(_TAIL)) * deviation
        return math.ceil(mean - reach - 0.5), math.ceil(mean + reach - 0.5)
    below = np.cumsum(np.fft.irfft(np.prod(np.fft.rfft(chances, length) ** sizes[:, None], axis=0), length))
    return int(np.argmax(below >= _TAIL)), int(np.argmax(below >= 1 - _TAIL))
