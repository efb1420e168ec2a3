"""What a sample of lives leaves open about a Weibull's shape and scale."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import scipy

from xlrcm.blocks import blocks
from xlrcm.checks import Floats
from xlrcm.decisions.competing import HIGHEST_SHAPE, LOWEST_SHAPE
from xlrcm.errors import NoEstimateError
from xlrcm.language import tr
from xlrcm.life.sample import Sample, once_a_sample
from xlrcm.life.weibull_fit import checked_maximum
from xlrcm.numerics import root

_SHAPES, _THINNING, _SCALES = 200, 5, 24
_NARROW, _TERMS = 0.1, 13  # A range of ln shape that only thousands of failures give.
_FARTHEST_STEPS = 7  # Standard errors within which their density dies out.
_MOST_SORTED = 50_000
_NEGLIGIBLE = 14.0  # A fall in log density past which nothing counts.
_FARTHEST = 600.0  # ln of the ratio of an age to the longest life.


class WeibullPosterior:
    """The posterior under a prior that is flat in ln shape and ln scale, on a grid of shapes.

    With r failures and S the sum of every time to the power k, ln k has a density proportional to
    k^(r-1) (product of the failure times)^k / S^r, and given k, S / scale^k is Gamma(r). For complete samples,
    bounds on the shape and on quantiles are then exact confidence bounds too (Lawless' conditional method).
    Each entry age to the power k is taken away from S. Ages are in units of the longest life, `unit`.
    """

    def __init__(self, sample: Sample) -> None:
        self.failures = sample.failures
        if self.failures < 2:
            raise NoEstimateError(
                "times", tr("advice needs at least 2 failures; use WEIBAYES with an assumed shape, then PM_OPTIMUM")
            )
        self.fit, _, covariance, self.misfit = checked_maximum(sample)
        if not 2 * LOWEST_SHAPE < self.fit.shape < HIGHEST_SHAPE / 2:
            raise NoEstimateError(
                "times", tr("the lives are too alike or too unlike (shape {shape:.3g})", shape=self.fit.shape)
            )
        entry = np.zeros_like(sample.times) if sample.entry is None else sample.entry
        ran = sample.times > entry
        self.unit = float(sample.times[ran].max())
        log_unit = math.log(self.unit)
        (ends, left), (starts, came) = map(_counted, (sample.times[ran], entry[ran & (entry > 0)]))
        times, self._counts = np.concatenate([ends, starts]), np.concatenate([left, -came])
        self._logs = np.log(times) - log_unit
        failed, counts = _counted(sample.times.compress(sample.failed))
        self._failed_logs = float((counts * (np.log(failed) - log_unit)).sum())

        spread = math.sqrt(covariance[0, 0])
        log_sums: Callable[[Any], Any] = np.vectorize(self._log_sum, otypes=[np.float64])
        if 2 * _FARTHEST_STEPS * spread < _NARROW:  # Over so few shapes, a series gives ln S to its last digits.
            log_sums = self._series()
        edges = np.linspace(self._reach(-spread, log_sums), self._reach(spread, log_sums), _SHAPES + 1)
        self.shapes = np.exp((edges[:-1] + edges[1:]) / 2)
        self._log_sums = log_sums(self.shapes)
        self._weights = scipy.special.softmax(list(map(self._density, self.shapes, self._log_sums)))
        self.p_wear_out = min(float(self._weights @ np.clip(edges[1:] / np.diff(edges), 0, 1)), 1.0)

    def nodes(self) -> tuple[Floats, Floats, Floats]:
        """Shapes, ln scales and weights: a coarse grid, which is enough for the mean of a smooth function."""
        ends = np.log(scipy.special.gammaincinv(self.failures, [1e-7, 1 - 1e-7]))
        log_gammas = np.linspace(ends[0], ends[1], _SCALES)
        few = slice(_THINNING // 2, None, _THINNING)
        shapes = self.shapes[few, None]
        log_scales = (self._log_sums[few, None] - log_gammas) / shapes
        weights = np.outer(self._weights[few], scipy.special.softmax(self.failures * log_gammas - np.exp(log_gammas)))
        return np.repeat(shapes, _SCALES), log_scales.ravel(), weights.ravel() / weights.sum()

    def probability_past(self, hazards: Floats, log_age: float) -> float:
        """The probability that the cumulative hazard at this age exceeds `hazards`, one for each shape."""
        threshold = np.exp(np.minimum(np.log(hazards) + self._log_sums - self.shapes * log_age, 700))
        return min(float(self._weights @ scipy.special.gammaincc(self.failures, threshold)), 1.0)

    def age_quantile(self, hazards: Floats, level: float) -> float:
        """A quantile of the age at which the cumulative hazard reaches `hazards`, in the sample's own unit."""
        log_age = _root(lambda log_age: self.probability_past(hazards, log_age) - level)
        return self.unit * math.exp(log_age) if log_age < _FARTHEST else math.inf

    def log_age_surviving(self, share: float) -> float:
        """ln of the age that the next part reaches with this probability."""

        def shortfall(log_age: float) -> float:
            hazards = self.failures * np.logaddexp(0, self.shapes * log_age - self._log_sums)
            return share - float(self._weights @ np.exp(-hazards))

        return _root(shortfall)

    def _log_sum(self, shape: float) -> float:
        sums = ((self._counts[rows] * np.exp(shape * self._logs[rows])).sum() for rows in blocks(self._logs.size))
        return math.log(math.fsum(sums))

    def _series(self) -> Callable[[Any], Any]:
        """ln S from Taylor's series around the estimate. It ends soon: lives with large exponents weigh nothing."""
        moments = np.zeros(_TERMS)
        for rows in blocks(self._logs.size):
            exponents = self.fit.shape * self._logs[rows]
            terms = self._counts[rows] * np.exp(exponents)
            for power in range(_TERMS):
                moments[power] += terms.sum()
                terms *= exponents
        highest_first = (moments / scipy.special.factorial(np.arange(_TERMS)))[::-1]
        return lambda shapes: np.log(np.polyval(highest_first, shapes / self.fit.shape - 1))

    def _density(self, shape: float, log_sum: float) -> float:
        return (self.failures - 1) * math.log(shape) + shape * self._failed_logs - self.failures * log_sum

    def _reach(self, step: float, log_sum: Callable[[float], float]) -> float:
        """The ln shape, in steps from the estimate, at which the density has died out or the shapes allowed end."""
        floor = self._density(self.fit.shape, log_sum(self.fit.shape)) - _NEGLIGIBLE
        low, high = math.log(LOWEST_SHAPE), math.log(HIGHEST_SHAPE)
        end = math.log(self.fit.shape)
        while low < end < high and self._density(math.exp(end), log_sum(math.exp(end))) > floor:
            end += step
        return min(max(end, low), high)


def _counted(ages: Floats) -> tuple[Floats, Floats]:
    """Sorted, so that the order of the rows changes no digit; but very many would take longer to sort than to use."""
    if ages.size > _MOST_SORTED:
        return ages, np.ones(ages.size)
    different, counts = np.unique(ages, return_counts=True)
    return different, counts.astype(np.float64)


@once_a_sample
def posterior_of(sample: Sample) -> WeibullPosterior:
    return WeibullPosterior(sample)


def _root(rising: Callable[[float], float]) -> float:
    """Where a rising function of ln age crosses 0, or the end of the ages that can be represented."""
    if rising(_FARTHEST) <= 0:
        return _FARTHEST
    if rising(-_FARTHEST) >= 0:
        return -_FARTHEST
    return root(rising, -_FARTHEST, _FARTHEST, 1e-10)
