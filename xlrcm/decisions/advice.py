"""From failure data straight to a replacement decision that allows for how little the data may say."""

import math
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from xlrcm import checks
from xlrcm.checks import Floats
from xlrcm.decisions.belief import Belief, WeibullBelief, mixture_belief
from xlrcm.decisions.posterior import posterior_of
from xlrcm.decisions.replacement_optimum import REPLACE, RUN_TO_FAILURE, SMALL_SAVING, check_burdens, optimise_pm
from xlrcm.language import marked, tr
from xlrcm.life import Mixture, Sample, Weibull, notes
from xlrcm.numerics import minimum

STRONG_EVIDENCE = 0.9


@dataclass(frozen=True)
class PmAdvice:
    """Intervals and their bounds are infinite for running to failure. Rates are means over what the data allow.

    `trial_interval` is the best finite interval, advised or not: `p_pm_cheaper` is the probability that it costs
    less than running to failure. `shape` and `scale` are the maximum-likelihood estimates of one Weibull. Where that
    does not fit and the advice rests on a `mixture`, it is given too.
    """

    interval: float
    interval_lower: float
    interval_upper: float
    p_pm_cheaper: float
    p_wear_out: float
    trial_interval: float
    cost_rate: float
    run_to_failure_rate: float
    saving: float
    shape: float
    scale: float
    failures: int
    suspensions: int
    note: str
    mixture: Mixture | None = None

    @property
    def policy(self) -> str:
        return RUN_TO_FAILURE if math.isinf(self.interval) else REPLACE


def advise_pm(
    times: ArrayLike,
    failed: ArrayLike | None,
    pm_cost: float,
    cm_cost: float,
    *,
    confidence: float = 0.95,
    entry_ages: ArrayLike | None = None,
) -> PmAdvice:
    """The interval with the least cost rate on average over every Weibull that could have given these lives.

    Each Weibull counts by its posterior probability (see `WeibullPosterior`). The interval is advised if it saves
    at least 2% on average and is more likely than not to be cheaper; otherwise the advice is to run to failure.
    The bounds hold the interval that would be best if the life were known.
    Where the lives reject one Weibull and a mixture fits clearly better, the average is over mixtures instead.
    `entry_ages` are the ages from which the units were watched, if not from new.

    >>> advice = advise_pm([610, 790, 850, 940, 1010, 1120, 1300], None, pm_cost=1, cm_cost=5)
    >>> advice.policy, round(advice.interval, -1), round(advice.p_pm_cheaper, 2)
    ('replace at the interval', 570.0, 1.0)
    """
    return advise_sample(Sample.of(times, failed, entry_ages), pm_cost, cm_cost, confidence)


def advise_sample(sample: Sample, pm_cost: float, cm_cost: float, confidence: float) -> PmAdvice:
    pm_cost, cm_cost = checks.non_negative("pm_cost", pm_cost), checks.non_negative("cm_cost", cm_cost)
    check_burdens("cost", pm_cost, cm_cost)
    tail = (1 - checks.probability("confidence", confidence, ends=False)) / 2
    posterior = posterior_of(sample)
    ratio = cm_cost / pm_cost
    mixed = mixture_belief(sample) if posterior.misfit else None
    belief = mixed or WeibullBelief(posterior)

    log_trial, rate, unplanned = _least_expected_cost(belief, ratio, posterior.unit)
    trial, money = posterior.unit * math.exp(log_trial), pm_cost / posterior.unit
    if mixed:
        p_cheaper = float(mixed.p_cheaper(np.array([trial]), np.array([ratio]))[0])
        lower, upper = mixed.interval_bounds(ratio, tail)
    else:
        best_hazards = _best_hazards(posterior.shapes, ratio)
        p_cheaper = posterior.probability_past(_break_even_hazards(posterior.shapes, best_hazards, ratio), log_trial)
        lower, upper = (posterior.age_quantile(best_hazards, level) for level in (tail, 1 - tail))
    saving = 1 - rate / unplanned if rate < unplanned else 0.0
    advised = saving >= SMALL_SAVING and p_cheaper > 0.5
    doubt = _populations(mixed.life) if mixed else notes.misfit("weibull") * posterior.misfit
    return PmAdvice(
        trial if advised else math.inf,
        lower,
        upper,
        p_cheaper,
        belief.p_wear_out,
        trial,
        (rate if advised else unplanned) * money,
        unplanned * money,
        saving if advised else 0.0,
        posterior.fit.shape,
        posterior.fit.scale,
        sample.failures,
        sample.suspensions,
        f"{doubt} {_note(sample.failures, belief.p_wear_out, advised, p_cheaper, ratio, log_trial)}".strip(),
        mixed.life if mixed else None,
    )


def _least_expected_cost(belief: Belief, ratio: float, unit: float) -> tuple[float, float, float]:
    """ln of the best finite age, its expected rate, and that of running to failure.

    Ages are in `unit`, and a planned replacement costs 1.
    """
    unplanned = ratio * belief.failure_rate * unit

    def expected(log_age: float) -> float:
        planned, failures = belief.rates(np.array([unit * math.exp(log_age)]))
        return unit * float(planned[0] + ratio * failures[0])

    last = math.log(belief.last_age / unit)
    # Below the first age, the planned replacements alone cost more than running to failure.
    first = -math.log(unplanned) if unplanned else last
    if first >= last:
        return last, expected(last), unplanned
    ages = np.linspace(first, last, 32)
    best = int(np.argmin([expected(age) for age in ages]))
    bounds = ages.item(max(best - 1, 0)), ages.item(min(best + 1, ages.size - 1))
    return *minimum(expected, *bounds, 1e-7), unplanned


def _best_hazards(shapes: Floats, ratio: float) -> Floats:
    """For each shape, the cumulative hazard at the best age, whatever the scale; infinite where no interval pays."""
    return np.array([optimise_pm([Weibull(shape, 1)], 1, ratio).interval ** shape for shape in shapes.tolist()])


def _break_even_hazards(shapes: Floats, best_hazards: Floats, ratio: float) -> Floats:
    """For each shape, the cumulative hazard past which replacing is cheaper than running to failure."""
    pays = np.isfinite(best_hazards)
    high = np.log(best_hazards[pays])
    low = np.full_like(high, -700.0)
    for _ in range(30):
        middle = (low + high) / 2
        hazard = np.exp(middle)
        cheaper = 1 - (ratio - 1) * np.expm1(-hazard) < ratio * scipy.special.gammainc(1 / shapes[pays], hazard)
        low, high = np.where(cheaper, low, middle), np.where(cheaper, middle, high)
    hazards = np.full_like(shapes, np.inf)
    hazards[pays] = np.exp(high)
    return hazards


def _populations(mixture: Mixture) -> str:
    share, median = 100 * mixture.shares[0], float(mixture.populations[0].quantile(0.5))
    if mixture.sound:
        return tr(
            "One Weibull does not fit, so the advice rests on MIXTURE_FIT: {share:.3g}% of parts are defective and the "
            "rest show no sign of failing. Look at the supply and the fitting.",
            share=share,
        )
    return tr(
        "One Weibull does not fit, so the advice rests on MIXTURE_FIT: {share:.3g}% of parts fail early, at about "
        "{age}. Look at the supply and the fitting.",
        share=share,
        age=marked(f"{float(f'{median:.2g}'):,.12g}"),
    )


def _note(failures: int, p_wear_out: float, advised: bool, p_cheaper: float, ratio: float, log_trial: float) -> str:
    remarks = []
    if failures < notes.FEW_FAILURES:
        remarks.append(tr("Only {failures} failures: review the decision as more come in.", failures=failures))
    if advised:
        if p_cheaper < STRONG_EVIDENCE:
            remarks.append(
                tr(
                    "The evidence is weak: there is a {p_cheaper:.0%} chance that replacing costs more.",
                    p_cheaper=1 - p_cheaper,
                )
            )
        if log_trial > 0:
            remarks.append(tr("The interval is longer than any life observed, so it is an extrapolation."))
    elif ratio <= 1:
        remarks.append(tr("A failure costs no more than a planned replacement."))
    elif p_wear_out < STRONG_EVIDENCE:
        remarks.append(tr("The data do not show wear-out clearly enough for planned replacement to pay."))
    else:
        remarks.append(
            tr("The part wears out, but at these costs no interval can be expected to save enough to matter.")
        )
    return " ".join(remarks)
