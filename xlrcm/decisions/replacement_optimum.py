"""The replacement interval that costs least, or keeps a part most available."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy

from xlrcm import checks
from xlrcm.decisions.competing import CompetingModes, check_modes
from xlrcm.decisions.other_modes import is_endless, never_wears
from xlrcm.decisions.replacement_cost import AgeReplacement, MinimalRepair, Policy, continuous_rate
from xlrcm.errors import InputError, NoEstimateError, show
from xlrcm.language import tr
from xlrcm.life import Weibull
from xlrcm.life.families import Life
from xlrcm.numerics import root

REPLACE, RUN_TO_FAILURE = "replace at the interval", "run to failure"
OBJECTIVES = ("cost", "availability")
NO_SAVING = 1e-6
"""An interval that saves less than this share of the cost of running to failure does not pay."""
SMALL_SAVING = 0.02
"""A saving below this share is too small to matter."""
MAX_COST_RATIO = 1e12

_LAST_HAZARD = 40.0
_MANY_YEARS = 100


@dataclass(frozen=True)
class PmOptimum:
    """`interval` is infinite for running to failure. `saving` is a share of `run_to_failure_rate`.

    What does not apply is None: `reliability` with no interval, `availability` with no downtimes, and the rate of
    never replacing a part whose minimal repairs grow without end.
    """

    interval: float
    cost_rate: float
    reliability: float | None
    run_to_failure_rate: float | None
    saving: float | None
    mean_life: float
    availability: float | None
    note: str

    @property
    def policy(self) -> str:
        return RUN_TO_FAILURE if math.isinf(self.interval) else REPLACE


def optimise_pm(
    modes: Sequence[Life],
    pm_cost: float,
    cm_cost: float,
    *,
    min_reliability: float = 0.0,
    discount_rate: float = 0.0,
    units_per_year: float | None = None,
    minimal_repair: bool = False,
    pm_downtime: float = 0.0,
    cm_downtime: float = 0.0,
    objective: str = "cost",
) -> PmOptimum:
    """The global minimum of `exact_pm_cost`, among intervals that the part survives with `min_reliability`.

    Every dip of the curve is found and compared, so modes with early failures or a location do not mislead it.
    The downtimes, in the unit of the lives, give the availability: 1 / (1 + downtime per unit of operating time).
    With `objective="availability"` that is maximised instead.

    >>> round(optimise_pm([Weibull(2.5, 1000)], pm_cost=1, cm_cost=5).interval, 3)
    493.047
    """
    check_modes(modes)
    if objective not in OBJECTIVES:
        raise InputError(
            "objective", tr("must be one of {names} ({value})", names=", ".join(OBJECTIVES), value=show(objective))
        )
    costs = checks.non_negative("pm_cost", pm_cost), checks.non_negative("cm_cost", cm_cost)
    stops = checks.non_negative("pm_downtime", pm_downtime), checks.non_negative("cm_downtime", cm_downtime)
    discount = continuous_rate(discount_rate, units_per_year)
    min_reliability = checks.probability("min_reliability", min_reliability)
    by_cost = objective == "cost"
    check_burdens("cost" if by_cost else "downtime", *(costs if by_cost else stops))
    plain = by_cost and not (min_reliability or discount or minimal_repair or any(stops))
    if plain and len(modes) == 1 and isinstance(modes[0], Weibull) and modes[0].location == 0:
        return _one_mode(modes[0], *costs)

    life = CompetingModes(modes)
    kind = MinimalRepair if minimal_repair else AgeReplacement
    cost, downtime = kind(life, *costs, discount), kind(life, *stops, 0.0)
    target = cost if by_cost else downtime
    longest = _longest_allowed(life, min_reliability)
    interval = _lowest_point(target, longest)
    rate, unplanned = cost.rate([interval, math.inf]).tolist()
    if not math.isfinite(rate):
        raise NoEstimateError("modes", tr("the wear-out is too slight, or the values too extreme, to find an interval"))
    saving = _saving(rate, unplanned)
    gain = saving if by_cost else _saving(*downtime.rate([interval, math.inf]).tolist())
    if interval == longest < math.inf:
        note = tr("The minimum reliability sets the interval; a longer one would do better.")
        if all(map(never_wears, modes)) and not life.corners.any():
            note += " " + tr("No mode wears out, so replacing prevents no failures.")
    else:
        note = _note(modes, interval, gain, target.cm_cost > target.pm_cost or minimal_repair, by_cost)
    if minimal_repair and math.isinf(interval):
        note += " " + tr("Repair each failure, and never replace.")
    if discount and units_per_year and math.inf > life.mean > _MANY_YEARS * units_per_year:
        note += " " + tr(
            "The mean life is over {many_years} years: check that units_per_year is in the unit of the lives.",
            many_years=_MANY_YEARS,
        )
    return PmOptimum(
        interval,
        rate,
        float(life.reliability(interval)) if interval < math.inf else None,
        unplanned if unplanned < math.inf else None,
        saving,
        life.mean,
        1 / (1 + float(downtime.rate(interval))) if any(stops) else None,
        note.strip(),
    )


def check_burdens(what: str, planned: float, unplanned: float) -> None:
    """The costs, or the downtimes, of a planned replacement and of a failure must leave something to optimise."""
    if planned == 0:
        raise InputError(f"pm_{what}", tr("must be above 0, or replacing all the time would be best (0)"))
    if unplanned > planned * MAX_COST_RATIO:
        raise InputError(
            f"cm_{what}",
            tr(
                "may be at most {most:g} times pm_{what} ({value})",
                most=MAX_COST_RATIO,
                what=what,
                value=show(unplanned),
            ),
        )


def _one_mode(mode: Weibull, pm_cost: float, cm_cost: float) -> PmOptimum:
    """The common case, in scalars. With M the integral of R, the best age has h M - F = pm / (cm - pm).

    The left side is concave in the cumulative hazard, so Newton's method climbs from 0 to the root and never past it.
    """
    k, mean = mode.shape, mode.mean
    unplanned = cm_cost / mean
    if k > 1 and cm_cost > pm_cost:
        goal, gamma = pm_cost / (cm_cost - pm_cost), math.gamma(1 + 1 / k)
        hazard = goal / (k - 1)
        while hazard < _LAST_HAZARD:
            served = float(scipy.special.gammainc(1 / k, hazard))
            per_age = gamma * served / hazard ** (1 / k)
            step = (goal - math.expm1(-hazard) - k * hazard * per_age) / ((k - 1) * per_age)
            if step <= 1e-13 * hazard:
                rate = (pm_cost - (cm_cost - pm_cost) * math.expm1(-hazard)) / (mean * served)
                saving = _saving(rate, unplanned)
                if saving is None or saving < NO_SAVING:
                    break
                interval = mode.scale * hazard ** (1 / k)
                note = _note([mode], interval, saving, True, True)
                return PmOptimum(interval, rate, math.exp(-hazard), unplanned, saving, mean, None, note)
            hazard += step
    note = _note([mode], math.inf, 0.0, cm_cost > pm_cost, True)
    return PmOptimum(math.inf, unplanned, None, unplanned, 0.0, mean, None, note)


def _longest_allowed(life: CompetingModes, min_reliability: float) -> float:
    if min_reliability == 0:
        return math.inf
    longest = life.age_at_hazard(-math.log(min_reliability))
    if longest == 0:
        raise InputError(
            "min_reliability", tr("cannot be met by any interval above 0 ({value})", value=show(min_reliability))
        )
    return longest


def _lowest_point(policy: Policy, longest: float) -> float:
    """The best of: each age where the cost turns upward, each location (a corner), and the longest age allowed."""
    ages = policy.search_ages()
    if longest < math.inf:
        ages = np.append(ages[ages < longest], longest)

    def slope(age: float) -> float:
        return float(policy.marginal(age) - policy.rate(age))

    with np.errstate(over="ignore", invalid="ignore"):
        rising = policy.marginal(ages) > policy.rate(ages)
        candidates = [age for age in policy.life.corners.tolist() if 0 < age < longest]
        for turn in np.flatnonzero(~rising[:-1] & rising[1:]).tolist():
            low, high = ages[turn : turn + 2].tolist()
            bracketed = slope(low) < 0 < slope(high)
            candidates += [root(slope, low, high, 1e-14 * low)] if bracketed else [low, high]
        *rates, at_longest = policy.rate([*candidates, longest]).tolist()
    rate, best = min(zip(rates, candidates, strict=True), default=(math.inf, longest))
    return best if rate < at_longest * (1 - NO_SAVING * math.isinf(longest)) else longest


def _saving(rate: float, unplanned: float) -> float | None:
    if rate == unplanned:
        return 0.0
    return 1 - rate / unplanned if 0 < unplanned < math.inf else None


def _note(modes: Sequence[Life], interval: float, gain: float | None, failure_is_worse: bool, by_cost: bool) -> str:
    if math.isfinite(interval):
        if gain is None or gain >= SMALL_SAVING:
            return ""
        if by_cost:
            return tr(
                "The saving is only {gain:.2g}%, too small to matter: running to failure is about as good.",
                gain=gain * 100,
            )
        return tr(
            "The cut in downtime is only {gain:.2g}%, too small to matter: running to failure is about as good.",
            gain=gain * 100,
        )
    if not failure_is_worse:
        if by_cost:
            return tr("A failure costs no more than a planned replacement.")
        return tr("A failure stops it no longer than a planned replacement.")
    if all(map(is_endless, modes)):
        return tr("Sooner or later a part is fitted that never fails, so in the long run no interval pays.")
    if all(map(never_wears, modes)):
        return tr("No mode wears out (no shape is above 1), and no interval pays.")
    return tr("The wear-out is too slight for any interval to pay.")
