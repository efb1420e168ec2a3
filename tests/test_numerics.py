"""The root, the minimum and the spline, against closed forms and SciPy."""

import math

import numpy as np
import pytest
import scipy

from xlrcm.numerics import minimum, root, spline


@pytest.mark.parametrize(
    ("function", "low", "high", "expected"),
    [
        (lambda x: x**3 - 2, 0, 5, 2 ** (1 / 3)),
        (lambda x: 2 - x**3, 5, 0, 2 ** (1 / 3)),
        (lambda x: scipy.special.ndtr(1e3 * (x + 1.5)) - 0.025, -600, 600, -1.5 - 1.959963984540054e-3),
        (lambda x: math.exp(x) - 1e-9, -600, 600, math.log(1e-9)),
        (lambda x: (x - 0.3) ** 9, -1, 1, 0.3),
        (lambda x: 1 if x > math.pi else -1, 0, 1e6, math.pi),
        (lambda x: math.inf if x > 4 else x - 1, 0, 100, 1),
        (lambda x: 1e-300 * (x - 0.7), 0, 1, 0.7),
        (lambda x: x - 1e15 / 3, 0, 1e16, 1e15 / 3),
        (lambda x: x, 0, 1, 0),
        (lambda x: x - 1, 0, 1, 1),
    ],
)
def test_a_root_takes_little_more_than_halving_at_worst(function, low, high, expected):
    tried = []
    found = root(lambda x: tried.append(x) or function(x), low, high, 1e-12)
    assert found == pytest.approx(expected, rel=1e-15, abs=1e-12)
    assert len(tried) < 8 + math.log2(abs(high - low) / 1e-12)


def test_a_smooth_root_takes_few_steps():
    tried = []
    root(lambda x: tried.append(x) or math.cos(x) - x, 0, 1, 1e-14)
    assert len(tried) <= 10


@pytest.mark.parametrize(
    ("function", "low", "high", "expected"),
    [
        (lambda x: math.exp(-x) + 5 * math.exp(2 * x), -1, -0.5, -math.log(10) / 3),
        (lambda x: math.exp(-x) + math.exp(20 * x), -0.4, 0.1, -math.log(20) / 21),
        (lambda x: math.exp(-x), 0, 0.5, 0.5),
        (lambda x: (x + 1) ** 2, 0, 0.5, 0),
        (lambda x: (x - 1e-4) ** 2, 0, 0.5, 1e-4),
        (lambda x: (x - 1e-4) ** 2, 0, 5e-4, 1e-4),
        (lambda x: max(0.3 - x, 1e4 * (x - 0.3)), 0.2, 0.4, 0.3),
        (lambda x: x, 2, 2, 2),
    ],
)
def test_a_minimum_inside_or_at_an_end(function, low, high, expected):
    place, value = minimum(function, low, high, 1e-7)
    assert (place, value) == (pytest.approx(expected, abs=1e-7), function(place))


@pytest.mark.parametrize("count", [4, 5, 40])
def test_the_spline_is_scipys(count):
    knots, values = -9 * np.linspace(1, 0, count) ** 2, np.random.default_rng(0).normal(size=(2, count))
    places = np.concatenate([knots, np.linspace(-9 - 1e-9, 1e-9, 500)])
    expected = scipy.interpolate.CubicSpline(knots, values, axis=1)(places)
    np.testing.assert_allclose(spline(knots, values, places), expected, atol=1e-9)
