"""What lives from more than one population leave open about replacing."""

import math
from functools import cached_property

import numpy as np
import scipy

from xlrcm.checks import Floats
from xlrcm.life import MixtureFit
from xlrcm.life.mixture_likelihood import MixtureLikelihood

_DRAWS, _ROUNDS, _KEPT, _FREEDOM = 1500, 3, 400, 4
_BLOCK = 250
_AGES = 160
_FARTHEST = 3.0  # In longest lives. Further out, a population is a guess.


class MixtureBelief:
    """A `Belief` that averages over the posterior of the mixture, under the weak prior of `MixtureLikelihood`.

    The posterior is sampled by importance, with the same random numbers every time. Parts that the fit takes as sound
    get the constant rate that their time without a failure allows, under Jeffreys' prior. `surest` caps `p_wear_out`.
    """

    def __init__(self, fit: MixtureFit, last_survivors: float, surest: float) -> None:
        self.life, self._last_survivors, self._surest = fit.model, last_survivors, surest
        likelihood, random = MixtureLikelihood(fit.data, rough=True), np.random.default_rng(0)
        points, self._weights = _sampled(likelihood, fit.peak, random)
        self._unit = fit.data.longest
        self._shares = scipy.special.expit(points[:, :1] * [1, -1])
        self._shapes = np.exp(points[:, 1::2])
        self._log_scales = likelihood.centre + likelihood.spread * points[:, 2::2] - math.log(self._unit)
        if points.shape[1] == 3:
            data = fit.data
            exposure = float(data.counts @ ((data.lower - data.entry) * ~data.failed)) / self._unit
            rates = random.gamma(0.5, size=len(points)) / exposure
            self._shapes = np.column_stack([self._shapes, np.ones(len(points))])
            self._log_scales = np.column_stack([self._log_scales, -np.log(rates)])
        self._log_means = np.minimum(self._log_scales + scipy.special.gammaln(1 + 1 / self._shapes), 600)
        self._means = (self._shares * np.exp(self._log_means)).sum(axis=1) * self._unit
        self.failure_rate = float(self._weights @ (1 / self._means))

    @cached_property
    def last_age(self) -> float:
        def spare(age: float) -> float:
            alive = (self._shares * np.exp(-self._hazards(np.array([age]))[0])).sum(axis=1)
            return float(self._weights @ alive) - self._last_survivors

        far = _FARTHEST * self._unit
        return far if spare(far) >= 0 else float(scipy.optimize.brentq(spare, 0, far, xtol=1e-12 * self._unit))

    @cached_property
    def p_wear_out(self) -> float:
        """The chance that a part of some age has less life left than a new one: for one Weibull, a shape above 1."""
        failed, cycles = self._outcomes(np.geomspace(self.last_age / 1000, self.last_age, 40))
        return min(float(((failed * self._means < cycles) @ self._weights).max()), self._surest)

    def rates(self, ages: Floats) -> tuple[Floats, Floats]:
        failed, cycles = self._outcomes(ages)
        return (np.maximum(1 - failed, 0) / cycles) @ self._weights, (failed / cycles) @ self._weights

    def p_cheaper(self, ages: Floats, ratios: Floats) -> Floats:
        return np.minimum((self._relative_costs(ages, ratios[:, None]) < 1) @ self._weights, 1.0)

    def interval_bounds(self, ratio: float, tail: float) -> tuple[float, float]:
        """Bounds on the interval that would be best if the life were known. Running to failure is infinite."""
        if ratio <= 1:
            return math.inf, math.inf
        ages = np.geomspace(min(self._means.min() / ratio, self._unit / 2), _FARTHEST * self._unit, _AGES)
        costs = self._relative_costs(ages, np.asarray(ratio))
        best = np.where(costs.min(axis=0) < 1 - 1e-6, ages[costs.argmin(axis=0)], np.inf)
        order = np.argsort(best, kind="stable")
        places = np.searchsorted(np.cumsum(self._weights[order]), [tail, 1 - tail])
        lower, upper = best[order][np.minimum(places, order.size - 1)].tolist()
        step = math.sqrt(ages[1] / ages[0])
        return lower / step, upper * step

    def _relative_costs(self, ages: Floats, ratios: Floats) -> Floats:
        """For each age and point, the cost of replacing over that of running to failure."""
        failed, cycles = self._outcomes(ages)
        return np.asarray((1 + (ratios - 1) * failed) / cycles * self._means / np.maximum(ratios, 1e-300))

    def _hazards(self, ages: Floats) -> Floats:
        with np.errstate(divide="ignore"):
            log_ages = np.log(ages / self._unit)[:, None, None]
        return np.exp(np.minimum(self._shapes * (log_ages - self._log_scales), 700))

    def _outcomes(self, ages: Floats) -> tuple[Floats, Floats]:
        """For each age and point: the share that fail first, and the mean time in service."""
        hazards = self._hazards(ages)
        served = np.exp(self._log_means) * scipy.special.gammainc(1 / self._shapes, np.maximum(hazards, 1e-4))
        early = ages[:, None, None] * (1 - np.minimum(hazards, 1e-4) / (self._shapes + 1))
        cycles = np.where(hazards < 1e-4, early, served * self._unit)
        return (self._shares * -np.expm1(-hazards)).sum(axis=2), (self._shares * cycles).sum(axis=2)


def _sampled(likelihood: MixtureLikelihood, peak: Floats, random: np.random.Generator) -> tuple[Floats, Floats]:
    """Points and their weights. They are drawn from Student's t, which each round moves onto the posterior."""
    values, vectors = np.linalg.eigh(likelihood.information(peak, prior=True))
    centre, covariance = peak, (vectors / np.maximum(values, 0.04)) @ vectors.T
    for _ in range(_ROUNDS):
        steps = random.standard_normal((_DRAWS, peak.size))
        steps /= np.sqrt(random.chisquare(_FREEDOM, (_DRAWS, 1)) / _FREEDOM)
        points = centre + steps @ np.linalg.cholesky(covariance).T
        usable = np.abs(points[:, 1::2]).max(axis=1) < 12
        points, steps = points[usable], steps[usable]
        logs = np.concatenate([likelihood.values(block) for block in np.array_split(points, _DRAWS // _BLOCK)])
        logs += likelihood.prior(points)[0] + (_FREEDOM + peak.size) / 2 * np.log1p((steps**2).sum(axis=1) / _FREEDOM)
        weights = scipy.special.softmax(np.where(np.isfinite(logs), logs, -np.inf))
        centre = weights @ points
        covariance = 0.8 * (weights * (points - centre).T) @ (points - centre) + 0.2 * covariance
    chosen = np.searchsorted(np.cumsum(weights), (np.arange(_KEPT) + 0.5) / _KEPT)
    rows, repeats = np.unique(chosen, return_counts=True)
    return points[rows], repeats / _KEPT
