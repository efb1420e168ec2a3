"""Maximum likelihood for the Weibull distribution, on right-censored samples."""

import math
from collections.abc import Callable, Sequence

import numpy as np
import scipy

from xlrcm.blocks import blocks
from xlrcm.checks import Bools, Floats
from xlrcm.errors import NoEstimateError
from xlrcm.language import tr
from xlrcm.life.location_search import location_peaks
from xlrcm.life.sample import Sample
from xlrcm.life.weibull import Weibull

_MAX_STEPS = 200
_LEAST_SHAPE = 0.01
_FEW = 2000  # Up to here, one small matrix product is quickest, and starts no threads.
_THINNED, _THINNING = 50_000, 37


def maximise(times: Floats, failed: Bools, entry: Floats | None = None) -> tuple[Weibull, float, Floats]:
    """The two-parameter fit, its log-likelihood, and the covariance of (ln shape, ln scale).

    With x = ln(t / longest t), the scale drops out of the likelihood and the shape k solves
    sum(x exp(kx)) / sum(exp(kx)) - 1/k = mean of x over the failures. The left side rises with k, so there is one
    root, and x <= 0 keeps every term from overflowing. Times of zero or less have not run, and add nothing.
    Each `entry` age takes its own term away from both sums, and the left side still rises.
    """
    guess = _rough_shape(times, failed, entry) if times.size > _THINNED else None
    if entry is not None:
        ran = times > entry
        times, failed, entry = times[ran], failed[ran], entry[ran & (entry > 0)]
    elif times[times.argmin()] <= 0:
        ran = times > 0
        times, failed = times[ran], failed[ran]
    shortest, longest = times.item(times.argmin()), times.item(times.argmax())  # On few rows, quicker than min and max.
    if shortest < longest * 1e-200:
        x = np.log(times) - math.log(longest)
    else:
        np.log(x := times / longest, out=x)
    failures = int(np.count_nonzero(failed))
    target = float(x.dot(failed) if x.size <= _FEW else np.einsum("i,i", x, failed)) / failures
    if target > -1e-14:
        raise NoEstimateError(
            "times",
            tr(
                "no finite estimate exists, because no unit ran longer than the first failure; use WEIBAYES with an "
                "assumed shape"
            ),
        )
    shape, total, mean, variance = _solve_shape(x, target, None if entry is None else np.log(entry / longest), guess)
    log_scale = math.log(total / failures) / shape
    log_absolute = math.log(longest) + log_scale
    if abs(log_absolute) > 700:
        raise NoEstimateError("times", tr("the values span too many orders of magnitude for a Weibull fit"))
    loglik = failures * (math.log(shape) - log_absolute + (shape - 1) * (target - log_scale) - 1)
    # The observed information in (ln shape, ln scale) is failures * [[1 + s + m^2, -k m], [-k m, k^2]].
    m, s = shape * (mean - log_scale), shape * shape * variance
    first = 1 / (failures * (1 + s))
    covariance = np.array([[first, first * m / shape], [first * m / shape, first * (1 + s + m * m) / shape**2]])
    return Weibull(shape, math.exp(log_absolute)), loglik, covariance


def _rough_shape(times: Floats, failed: Bools, entry: Floats | None) -> float | None:
    """From a few of very many lives. To start there saves half the steps."""
    few = slice(None, None, _THINNING)
    if np.count_nonzero(failed[few]) < _THINNING:
        return None
    try:
        return maximise(times[few].copy(), failed[few], None if entry is None else entry[few])[0].shape
    except NoEstimateError:
        return None


def _solve_shape(
    x: Floats, target: float, entered: Floats | None, guess: float | None
) -> tuple[float, float, float, float]:
    """Newton's method inside a bracket. Returns the shape, sum(exp(kx)), and the weighted mean and variance of x."""
    sums, entered_sums = _summer(x), None if entered is None else _summer(entered)

    def moments(shape: float) -> tuple[float, float, float]:
        total, first, second = sums(shape)
        if entered_sums is None:
            return total, first / total, max(second / total - (first / total) ** 2, 0.0)
        total, first, second = np.subtract((total, first, second), entered_sums(shape))
        if not total > 0:
            raise NoEstimateError("times", tr("the Weibull fit did not converge"))
        return float(total), float(first / total), float(second / total - (first / total) ** 2)

    low, high = -1 / target, math.inf
    shape, tolerance = 1.5 * low, 1e-12
    if entered is not None:
        low, tolerance = _LEAST_SHAPE, 1e-9  # The differences of sums hold fewer digits.
        if moments(low)[1] - 1 / low >= target:
            raise NoEstimateError(
                "times", tr("no finite estimate exists, because the failures crowd at the entry ages")
            )
    shape = guess if guess and guess > low else shape
    for _ in range(_MAX_STEPS):
        total, mean, variance = moments(shape)
        excess = mean - 1 / shape - target
        if not (slope := variance + 1 / shape**2) > 0:
            break
        step = excess / slope
        if abs(step) <= tolerance * shape:
            return shape, total, mean, variance
        low, high = (shape, high) if excess < 0 else (low, shape)
        shape = shape - step if low <= shape - step < high else min(math.sqrt(low * high), 1e3 * low)
    raise NoEstimateError("times", tr("the Weibull fit did not converge"))


def _summer(x: Floats) -> Callable[[float], Sequence[float]]:
    """A function from k to the sums of exp(kx), x exp(kx) and x^2 exp(kx)."""
    if x.size <= _FEW:
        powers = np.empty((3, x.size))
        powers[0], powers[1], powers[2] = 1.0, x, x * x
        return lambda shape: powers.dot(np.exp(shape * x)).tolist()
    parts = [x[rows] for rows in blocks(x.size)]
    room = np.empty_like(parts[0])

    def sums(shape: float, block: Floats) -> Sequence[float]:
        weights = np.multiply(block, shape, out=room[: block.size])
        total = float(np.exp(weights, out=weights).sum())
        first = float(np.multiply(weights, block, out=weights).sum())
        return total, first, float(np.einsum("i,i", weights, block))

    return lambda shape: np.sum([sums(shape, block) for block in parts], axis=0).tolist()


def maximise_with_location(sample: Sample) -> tuple[Weibull, float]:
    """The three-parameter fit and its log-likelihood: the highest local maximum with a location of zero or more.

    The likelihood always grows without limit as the location nears the first failure with a shape below 1, so only a
    local maximum is an estimate (Smith, Biometrika 72, 1985).
    """
    first = float(sample.times[sample.failed].min())
    beyond = sample.times - first

    def slope(gap: float) -> float:
        ages = beyond + gap
        model, _, _ = maximise(ages, sample.failed)
        ran = ages[ages > 0]
        hazards = model.shape * np.sum(model.cumulative_hazard(ran) * (gap / ran))
        return float(hazards - (model.shape - 1) * np.sum(gap / ages[sample.failed]))

    fits = [(gap, *maximise(beyond + gap, sample.failed)) for gap in location_peaks(sample.times[sample.failed], slope)]
    if not fits:
        raise NoEstimateError(
            "times",
            tr(
                "with a location the likelihood is unbounded (it keeps rising as the location nears the first "
                "failure), so MLE3 has no estimate; use RRY3, or MLE without a location"
            ),
        )
    gap, model, loglik, _ = max(fits, key=lambda fit: fit[2])
    return Weibull(model.shape, model.scale, first - gap), loglik


def covariance_with_location(model: Weibull, sample: Sample) -> Floats | None:
    """The covariance of (ln shape, ln scale) when the location was estimated too; None where it does not exist."""
    ran = sample.times > model.location
    z = (sample.times[ran] - model.location) / model.scale
    failed, k = sample.failed[ran], model.shape
    hazard, w = z**k, k * np.log(z)
    # Minus the second derivatives of the log-likelihood in (ln shape, ln scale, location / scale), at its maximum.
    shape_scale = -k * np.sum(hazard * w)
    shape_location = k * (np.sum(1 / z[failed]) - np.sum(hazard * (1 + w) / z))
    scale_location = k * k * np.sum(hazard / z)
    location_location = (k - 1) * (np.sum(z[failed] ** -2.0) + k * np.sum(hazard / z**2))
    information = np.array(
        [
            [sample.failures + np.sum(hazard * w * w), shape_scale, shape_location],
            [shape_scale, k * k * sample.failures, scale_location],
            [shape_location, scale_location, location_location],
        ]
    )
    try:
        inverse = scipy.linalg.cho_solve(scipy.linalg.cho_factor(information), np.eye(3))
    except np.linalg.LinAlgError:
        return None
    return np.array(inverse[:2, :2], dtype=np.float64)


def log_likelihood(model: Weibull, sample: Sample) -> float:
    logs = np.log(sample.times[sample.failed] - model.location) - math.log(model.scale)
    densities = logs.size * (math.log(model.shape) - math.log(model.scale)) + (model.shape - 1) * logs.sum()
    return float(densities - model.cumulative_hazard(sample.times).sum())
