"""The Crow likelihood of a fleet whose systems were observed to different ages, where no closed form exists."""

import math
from collections.abc import Callable
from statistics import NormalDist

import numpy as np
import scipy

from xlrcm.errors import NoEstimateError
from xlrcm.language import tr
from xlrcm.repairable.fleet import Fleet, log_ratio

_REACH = 512.0  # On the log scale: as far as a float can follow.
_ONE = np.ones(1, np.intp)


class CrowLikelihood:
    """Ages count in units of the greatest, T. `intensity` is one system's failure rate at T, in those units."""

    def __init__(self, fleet: Fleet) -> None:
        self.failures = fleet.failures
        self.total = float(log_ratio(fleet.end, fleet.ages).sum())
        ends, self._systems = np.unique(fleet.ends, return_counts=True) if fleet.systems > 1 else (fleet.ends, _ONE)
        self._shortfalls = log_ratio(fleet.end, ends)
        if self.total <= 1e-13 * self.failures:
            raise NoEstimateError("times", tr("beta needs at least one failure before the end of observation"))

    def exposure(self, beta: float) -> float:
        """The sum over systems of (end / T)^beta."""
        return float(self._systems @ np.exp(-beta * self._shortfalls))

    def best_beta(self) -> float:
        least = self.failures / self.total
        if self._shortfalls.size == 1:
            return least
        return positive_root(lambda beta: self.total / self.failures - self._decay(beta), least)

    def best_intensity(self, beta: float) -> float:
        return self.failures * beta / self.exposure(beta)

    def loglik(self, beta: float, intensity: float) -> float:
        expected = intensity * self.exposure(beta) / beta
        return self.failures * math.log(intensity) - (beta - 1) * self.total - expected

    def bounds(self, beta: float, confidence: float) -> tuple[tuple[float, float], tuple[float, float]]:
        """Likelihood-ratio bounds on beta and on the intensity, around the maximum at `beta`."""
        intensity = self.best_intensity(beta)
        top = self.loglik(beta, intensity)
        drop = NormalDist().inv_cdf((1 - confidence) / 2) ** 2 / 2

        def beta_at(rate: float) -> float:
            return positive_root(lambda b: self.total - rate * self.exposure(b) / b * self._decay(b), beta)

        def around(best: float, profile: Callable[[float], float]) -> tuple[float, float]:
            return (
                positive_root(lambda x: drop if x >= best else profile(x) - top + drop, best),
                positive_root(lambda x: -drop if x <= best else top - drop - profile(x), best),
            )

        return (
            around(beta, lambda b: self.loglik(b, self.best_intensity(b))),
            around(intensity, lambda rate: self.loglik(beta_at(rate), rate)),
        )

    def _decay(self, beta: float) -> float:
        """Minus the slope of ln(exposure / beta)."""
        weights = self._systems * np.exp(-beta * self._shortfalls)
        return 1 / beta + float(weights @ self._shortfalls / weights.sum())


def positive_root(rising: Callable[[float], float], start: float) -> float:
    """The root of a function that rises over the positive numbers."""

    def on_logs(y: float) -> float:
        return rising(start * math.exp(y))

    direction = 1 if on_logs(0) < 0 else -1
    near, far = 0.0, direction / 4
    while on_logs(far) * direction < 0:
        near, far = far, 2 * far
        if abs(far) > _REACH:
            raise NoEstimateError("times", tr("the search for the Crow model did not converge"))
    return start * math.exp(scipy.optimize.brentq(on_logs, near, far, xtol=1e-13))
