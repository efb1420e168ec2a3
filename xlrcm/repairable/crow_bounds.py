"""Crow's exact confidence factors on the current MTBF.

Crow, Confidence Interval Procedures for the Weibull Process with Applications to Reliability Growth, Technometrics 24,
1982. Both cases solve for z = n^2 (estimated MTBF) / (true MTBF), so that each factor is n^2 / z.
"""

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np
import scipy

from xlrcm import checks
from xlrcm.numerics import root
from xlrcm.repairable.gamma_nodes import gamma_nodes

_MOST_FAILURES = 10**8


@lru_cache(maxsize=4096)
def crow_factors(failures: int, confidence: float, *, ends_at_failure: bool) -> tuple[float, float]:
    """What to multiply the estimated current MTBF by for its two-sided bounds. With one failure the upper is infinite.

    >>> [round(factor, 4) for factor in crow_factors(10, 0.9, ends_at_failure=False)]
    [0.4758, 2.5748]
    """
    n = checks.whole("failures", failures, 2 if ends_at_failure else 1, _MOST_FAILURES)
    tail = (1 - checks.probability("confidence", confidence, ends=False)) / 2
    return _stopped_at_failure(n, tail) if ends_at_failure else _stopped_at_time(n, tail)


def _stopped_at_failure(n: int, tail: float) -> tuple[float, float]:
    """z is the product of two independent gamma variables, with shapes n and n - 1."""
    values, weights = gamma_nodes(n)
    limits = n / values
    lower = _factor(lambda y: tail - float(weights @ scipy.special.gammaincc(n - 1, limits * math.exp(y))), n)
    upper = _factor(lambda y: float(weights @ scipy.special.gammainc(n - 1, limits * math.exp(y))) - tail, n)
    return lower, upper


def _stopped_at_time(n: int, tail: float) -> tuple[float, float]:
    """Given sum(ln(T / t)), the chance of j failures is proportional to z^j / (j! (j - 1)!)."""
    reach = 100 + 15 * math.isqrt(n)
    counts = np.arange(max(1, n - reach), n + reach)
    at_estimate = np.cumsum(np.log(n / counts) + np.log(n / np.maximum(counts - 1, 1)))

    def chance(y: float, among: slice) -> float:
        logs = at_estimate + (counts - n) * y
        weights = np.exp(logs - logs.max())
        return float(weights[among].sum() / weights.sum())

    seen = n - int(counts[0])
    lower = _factor(lambda y: tail - chance(y, slice(seen + 1)), n)
    upper = _factor(lambda y: chance(y, slice(seen, None)) - tail, n) if n > 1 else math.inf
    return lower, upper


def _factor(rising: Callable[[float], float], n: int) -> float:
    """exp(-y) at the root of a rising function of y = ln(z / n^2)."""
    reach = 4 / math.sqrt(n)
    while rising(-reach) > 0 or rising(reach) < 0:
        reach *= 2
    return math.exp(-root(rising, -reach, reach, 1e-12))
