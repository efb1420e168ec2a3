"""A root, a minimum and a spline, for the steps that every analysis takes. Everything rarer uses SciPy's.

`scipy.optimize` and `scipy.interpolate` load most of SciPy, which takes about a fifth of a second.
"""

import math
from collections.abc import Callable

import numpy as np

from xlrcm.checks import Floats

_GOLDEN = (3 - math.sqrt(5)) / 2


def root(function: Callable[[float], float], low: float, high: float, tolerance: float) -> float:
    """Where a function that changes sign between the two ends is 0, by Chandrupatla's method.

    >>> round(root(math.cos, 0, 3, 1e-12), 9)
    1.570796327
    """
    (a, at_a), (b, at_b), share = (low, function(low)), (high, function(high)), 0.5
    while at_a and at_b and abs(b - a) > (least := tolerance + 4 * math.ulp(a)):
        margin = least / abs(b - a) / 2
        at_new = function(new := a + (b - a) * min(max(share, margin), 1 - margin))
        if (at_new > 0) != (at_a > 0):
            a, at_a, b, at_b = b, at_b, a, at_a
        c, at_c, a, at_a = a, at_a, new, at_new
        way, rise, share = (a - b) / (c - b), (at_a - at_b) / (at_c - at_b), 0.5
        if rise * rise < way and (1 - rise) * (1 - rise) < 1 - way:  # A parabola on its side fits the three points.
            share = at_a / (at_b - at_c) * (at_c / (at_b - at_a) - (c - a) / (b - a) * at_b / (at_c - at_a))
    return a if abs(at_a) < abs(at_b) else b


def minimum(function: Callable[[float], float], low: float, high: float, tolerance: float) -> tuple[float, float]:
    """The place and the value, by golden sections, which a sharp bend does not mislead.

    >>> round(minimum(math.cos, 2, 5, 1e-8)[0], 6)
    3.141593
    """
    left, best, right = ((x, function(x)) for x in (low, low + _GOLDEN * (high - low), high))
    while right[0] - left[0] > tolerance:
        wider = left if best[0] - left[0] > right[0] - best[0] else right
        new = (x := best[0] + _GOLDEN * (wider[0] - best[0]), function(x))
        first, second = sorted([best, new])
        left, best, right = (left, first, second) if first[1] <= second[1] else (first, second, right)
    return min(left, best, right, key=lambda point: point[1])


def spline(knots: Floats, values: Floats, places: Floats) -> Floats:
    """Each row of `values` at other `places`, on the cubic spline whose first and last two pieces are one curve.

    >>> knots = np.array([0.0, 1, 2, 4, 5])
    >>> spline(knots, knots[np.newaxis] ** 3, np.array([3.0])).round(9).tolist()
    [[27.0]]
    """
    steps, inner = np.diff(knots), np.arange(1, knots.size - 1)
    system, turns = np.zeros((knots.size, knots.size)), np.zeros(values.shape)
    for side, weights in ((-1, steps[:-1]), (0, 2 * (steps[:-1] + steps[1:])), (1, steps[1:])):
        system[inner, inner + side] = weights
    system[0, :3], system[-1, -3:] = ((after, -before - after, before) for before, after in (steps[:2], steps[-2:]))
    turns[:, inner] = np.diff(np.diff(values) / steps)
    bends = np.linalg.solve(system, turns.T).T  # A sixth of the second derivative at each knot.
    piece = np.searchsorted(knots[1:-1], places)
    past = (places - knots[piece]) / steps[piece]
    from_left, from_right = (
        share * values[:, end] + (share**3 - share) * steps[piece] ** 2 * bends[:, end]
        for share, end in ((1 - past, piece), (past, piece + 1))
    )
    return np.asarray(from_left + from_right)
