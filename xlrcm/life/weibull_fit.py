"""The six Weibull fits behind one function."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from xlrcm.checks import Floats
from xlrcm.errors import InputError, NoEstimateError, show
from xlrcm.language import tr
from xlrcm.life import notes, weibull_likelihood
from xlrcm.life.bounds import two_sided_z
from xlrcm.life.misfit import weibull_misfits
from xlrcm.life.ranks import median_ranks
from xlrcm.life.sample import Sample, once_a_sample
from xlrcm.life.weibull import Weibull
from xlrcm.life.weibull_regression import regress

METHODS = ("MLE", "RRY", "RRX", "MLE3", "RRY3", "RRX3")
_FEW_FOR_A_LOCATION = 20
_B10_HAZARD = -math.log1p(-0.1)


@dataclass(frozen=True)
class WeibullFit:
    """A fitted Weibull. What the method does not give is None. `covariance` is that of (ln shape, ln scale).

    `misfit` is true if the lives reject one Weibull: see `xlrcm.life.misfit`.
    """

    method: str
    shape: float
    scale: float
    location: float
    shape_lower: float | None
    shape_upper: float | None
    scale_lower: float | None
    scale_upper: float | None
    r_squared: float | None
    loglik: float | None
    failures: int
    suspensions: int
    note: str
    covariance: Floats | None = field(repr=False, compare=False)
    misfit: bool = False

    @cached_property
    def distribution(self) -> Weibull:
        return Weibull(self.shape, self.scale, self.location)

    @property
    def mttf(self) -> float:
        return self.location + self.scale * (math.gamma(1 + 1 / self.shape) if self.shape > 1 / 170 else math.inf)

    @property
    def b10(self) -> float:
        return self.location + self.scale * math.pow(_B10_HAZARD, 1 / self.shape)


def fit_weibull(
    times: ArrayLike,
    failed: ArrayLike | None = None,
    *,
    method: str = "MLE",
    confidence: float = 0.95,
    entry_ages: ArrayLike | None = None,
) -> WeibullFit:
    """Fit a Weibull distribution to failures and suspensions.

    `method` is MLE (maximum likelihood), or RRY or RRX (regression on Bernard's ranks); a trailing 3 adds a location
    of zero or more. Maximum likelihood comes with two-sided Fisher bounds, taken on the log scale (Meeker and
    Escobar, Statistical Methods for Reliability Data, 1998, chapter 8). With MLE, `entry_ages` are the ages from which
    the units were watched.

    >>> round(fit_weibull([120, 340, 560, 900]).shape, 4)
    1.7
    """
    return fit_sample(Sample.of(times, failed, entry_ages), method, confidence)


def fit_sample(sample: Sample, method: str, confidence: float) -> WeibullFit:
    """`fit_weibull`, for lives that are already checked."""
    if method not in METHODS:
        raise InputError("method", tr("must be one of {names} ({value})", names=", ".join(METHODS), value=show(method)))
    z = two_sided_z(confidence)
    if sample.entry is not None and method != "MLE":
        raise InputError("entry_ages", tr("{method} needs units that were watched from new", method=method))
    failures = sample.failures
    if failures == 0:
        raise NoEstimateError(
            "times", tr("there are no failures, so nothing to fit; use WEIBAYES with an assumed shape")
        )

    covariance, r_squared = None, None
    if method == "MLE":
        model, loglik, covariance, misfit = checked_maximum(sample)
    elif method == "MLE3":
        model, loglik = weibull_likelihood.maximise_with_location(sample)
        # At a shape of 2 or less, or on the edge of the search, the normal approximation fails (Smith 1985).
        if model.shape > 2 and model.location > 0:
            covariance = weibull_likelihood.covariance_with_location(model, sample)
    else:
        model, r_squared = regress(median_ranks(sample), on_x="X" in method, with_location="3" in method)
        loglik = weibull_likelihood.log_likelihood(model, sample)

    if method != "MLE":
        misfit = _any_weibull_misfits(sample, model.location)
    shape_bounds = _bounds(model.shape, z, None if covariance is None else covariance[0, 0])
    scale_bounds = _bounds(model.scale, z, None if covariance is None else covariance[1, 1])
    return WeibullFit(
        method,
        model.shape,
        model.scale,
        model.location,
        *shape_bounds,
        *scale_bounds,
        r_squared,
        loglik if math.isfinite(loglik) else None,
        failures,
        sample.times.size - failures,
        _note(method, model, sample, shape_bounds, r_squared, misfit),
        covariance,
        misfit,
    )


@once_a_sample
def checked_maximum(sample: Sample) -> tuple[Weibull, float, Floats, bool]:
    """What `weibull_likelihood.maximise` gives, and whether the lives reject that Weibull."""
    model, loglik, covariance = weibull_likelihood.maximise(sample.times, sample.failed, sample.entry)
    return model, loglik, covariance, weibull_misfits(model, sample)


def _any_weibull_misfits(sample: Sample, location: float) -> bool:
    """Whatever the method, the check is made on the maximum-likelihood fit of the ages past the location."""
    try:
        return checked_maximum(Sample(np.maximum(sample.times - location, 0.0), sample.failed))[-1]
    except NoEstimateError:
        return False


def _bounds(estimate: float, z: float, log_variance: float | None) -> tuple[float | None, float | None]:
    if log_variance is None:
        return None, None
    margin = z * math.sqrt(log_variance)
    if margin + abs(math.log(estimate)) > 700:
        return None, None
    return estimate * math.exp(-margin), estimate * math.exp(margin)


def _note(
    method: str,
    model: Weibull,
    sample: Sample,
    shape_bounds: tuple[float | None, float | None],
    r_squared: float | None,
    misfit: bool,
) -> str:
    failures = sample.failures
    remarks = [notes.misfit("weibull") if misfit else "", notes.few_failures(failures)]
    if "3" in method and model.location == 0:
        remarks.append(tr("The location is at its bound of 0: the data show no failure-free period."))
    elif "3" in method and failures < _FEW_FOR_A_LOCATION:
        remarks.append(
            tr("A location from fewer than {fewest} failures needs a physical reason.", fewest=_FEW_FOR_A_LOCATION)
        )
    lower, upper = shape_bounds
    if lower is not None and upper is not None:
        remarks.append("" if misfit else notes.wear_out(lower, upper, failures))
        remedy = tr("LIFE_FIT has adjusted ones") if method == "MLE" else tr("take them as a guide")
        remarks.append(notes.narrow_bounds(failures, remedy))
    elif method == "MLE3":
        remarks.append(tr("No bounds: they need a shape above 2 and a location above 0."))
    remarks.append(notes.steep_shape(model))
    remarks.append(notes.regression(r_squared))
    remarks.append(notes.extrapolation(model.location + model.scale, sample.times.item(sample.times.argmax())))
    return " ".join(filter(None, remarks))
