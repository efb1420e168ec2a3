"""A wearing part's best interval at every ratio of the two costs, as a table that a sheet can look up."""

from dataclasses import dataclass

import numpy as np

from xlrcm.analysis.plan.habits import Habit, habits
from xlrcm.checks import Floats
from xlrcm.decisions.belief import Belief
from xlrcm.decisions.replacement_optimum import SMALL_SAVING
from xlrcm.language import Text
from xlrcm.numerics import spline

MOST_RATIO = 1000.0
"""The table goes this far, or to ten times the ratio of the costs given."""

_COARSE, _FINE, _KNOTS, _SEARCHED = 40, 4000, 16, 16
_ABOVE = 1 + 1e-9


@dataclass(frozen=True)
class Step:
    """From this `ratio` of the cost of a failure to that of a planned change, up to the next step's, `habit` is best.

    It makes `planned` changes and leaves `failures` in a unit of time. At this very ratio the best of all ages is
    `interval`, and `chance` is the probability that it beats running to failure.
    """

    ratio: float
    interval: float
    chance: float
    habit: Habit
    planned: float
    failures: float


@dataclass(frozen=True)
class Schedule:
    """`failure_rate` is that of running to failure."""

    steps: tuple[Step, ...]
    failure_rate: float

    @property
    def break_even(self) -> float:
        return self.steps[0].ratio

    def at(self, ratio: float) -> Step | None:
        return next((step for step in reversed(self.steps) if step.ratio <= ratio), None)


def schedule(belief: Belief, unit: Text, per_day: float | None, ratio: float | None) -> Schedule | None:
    """None if no ratio makes an interval pay. The `ratio` of the costs given, if any, gets a step of its own."""
    most, unplanned, last = max(MOST_RATIO, 10 * (ratio or 0)), belief.failure_rate, belief.last_age
    # Below the first age, the planned changes alone cost more than running to failure.
    if not (unplanned > 0 and (first := 1 / (most * unplanned)) < last / 2):
        return None
    # The rates bend most near the last age.
    coarse, ages = last * (first / last) ** np.linspace(1, 0, _COARSE) ** 2, np.geomspace(first, last, _FINE)
    logs = np.log(np.maximum(belief.rates(coarse), 1e-300))
    planned, failures = np.exp(spline(np.log(coarse), logs, np.log(ages)))
    usual = habits(first, last, unit, per_day)
    usual_planned, usual_failures = belief.rates(np.array([habit.age for habit in usual]))

    def best(ratios: Floats) -> tuple[Floats, Floats]:
        intervals = ages[np.argmin(planned + ratios[:, None] * failures, axis=1)]
        return intervals, belief.p_cheaper(intervals, ratios)

    least = _ABOVE * max(
        _least_ratio(planned, (1 - SMALL_SAVING) * unplanned - failures),
        _least_ratio(usual_planned, unplanned - usual_failures),
    )
    if least >= most:
        return None
    with np.errstate(divide="ignore", invalid="ignore"):
        switches = _ABOVE * -np.diff(usual_planned) / np.diff(usual_failures)
    ratios = np.concatenate([[least], 1 + np.geomspace(least - 1, most - 1, _KNOTS)[1:], switches, [ratio or 0]])
    ratios = np.unique(ratios[(ratios >= least) & (ratios <= most * _ABOVE)])
    intervals, chances = best(ratios)
    if chances[0] <= 0.5:  # It saves enough on average before it is likely to pay.
        ratios = np.union1d(ratios, 1 + np.geomspace(least - 1, ratios[np.argmax(chances > 0.5)] - 1, _SEARCHED))
        intervals, chances = best(ratios)
    if not (chances > 0.5).any():
        return None
    ratios, intervals, chances = (values[np.argmax(chances > 0.5) :] for values in (ratios, intervals, chances))
    chosen = np.argmin(usual_planned + ratios[:, None] * usual_failures, axis=1).tolist()
    steps = (
        Step(float(at), float(interval), float(chance), usual[n], float(usual_planned[n]), float(usual_failures[n]))
        for at, interval, chance, n in zip(ratios, intervals, chances, chosen, strict=True)
    )
    return Schedule(tuple(steps), unplanned)


def _least_ratio(planned: Floats, prevented: Floats) -> float:
    """At which the failures prevented are worth the planned changes, at some age."""
    return float(np.min(planned[prevented > 0] / prevented[prevented > 0], initial=np.inf))
