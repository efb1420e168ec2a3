"""What a sample of lives leads one to expect of replacing at any age, whatever the costs."""

import math
from typing import Protocol

import numpy as np
import scipy

from xlrcm.checks import Floats
from xlrcm.decisions.mixture_belief import MixtureBelief
from xlrcm.decisions.posterior import WeibullPosterior, posterior_of
from xlrcm.errors import XlrcmError
from xlrcm.life import LifeData, Lifetime, MixtureFit, Sample, fit_mixture
from xlrcm.life.mixture_fit import MAX_ROWS, SIGNIFICANCE
from xlrcm.life.sample import once_a_sample

LAST_SURVIVORS = 0.05
"""An interval that fewer parts would reach is running to failure in all but name."""

_LOG_HAZARDS = np.linspace(-20, math.log(60), 120)
_SMALL_HAZARD, _TERMS = 4.0, 32  # 4^32 / 32! is under 1e-15.


class Belief(Protocol):
    """Ages are in the unit of the lives, and rates are means over what the data allow.

    `life` is the best single estimate. `failure_rate` is that of running to failure, and `last_age` the longest
    interval worth the name.
    """

    @property
    def life(self) -> Lifetime: ...

    @property
    def p_wear_out(self) -> float: ...

    @property
    def failure_rate(self) -> float: ...

    @property
    def last_age(self) -> float: ...

    def rates(self, ages: Floats) -> tuple[Floats, Floats]:
        """Planned replacements and failures in a unit of time, when replacing at each age."""

    def p_cheaper(self, ages: Floats, ratios: Floats) -> Floats:
        """The chance that replacing at each age beats running to failure, at the cm_cost / pm_cost beside it."""


def believe(sample: Sample) -> Belief:
    """The belief on which `advise_pm` rests: a mixture if the lives call for one, or else one Weibull."""
    posterior = posterior_of(sample)
    return (mixture_belief(sample) if posterior.misfit else None) or WeibullBelief(posterior)


def mixture_belief(sample: Sample, significance: float = SIGNIFICANCE) -> MixtureBelief | None:
    """For lives that reject one Weibull; None unless a mixture fits clearly better."""
    return None if (fit := _mixture_of(sample)) is None or fit.p_value > significance else _mixed_belief(sample)


@once_a_sample
def _mixed_belief(sample: Sample) -> MixtureBelief:
    """Wear-out that only the mixture shows is no surer than the mixture itself."""
    fit = _mixture_of(sample)
    assert fit is not None
    return MixtureBelief(fit, LAST_SURVIVORS, surest=max(1 - fit.p_value, posterior_of(sample).p_wear_out))


@once_a_sample
def _mixture_of(sample: Sample) -> MixtureFit | None:
    if sample.times.size > MAX_ROWS:
        return None
    try:
        return fit_mixture(LifeData.of(sample.times, sample.failed, entry_ages=sample.entry))
    except XlrcmError:
        return None


class WeibullBelief:
    def __init__(self, posterior: WeibullPosterior) -> None:
        self.posterior, self.life, self.p_wear_out = posterior, posterior.fit, posterior.p_wear_out
        self._shapes, self._log_scales, self._weights = posterior.nodes()
        self._log_means = self._log_scales + scipy.special.gammaln(1 + 1 / self._shapes)
        self.failure_rate = float(self._weights @ np.exp(-self._log_means)) / posterior.unit
        steps = 1 / (1 / self._shapes + np.arange(1, _TERMS)[:, None])
        self._coefficients = np.cumprod(np.vstack([np.ones_like(self._shapes), steps]), axis=0)[::-1].copy()

    @property
    def last_age(self) -> float:
        return self.posterior.unit * math.exp(self.posterior.log_age_surviving(LAST_SURVIVORS))

    def rates(self, ages: Floats) -> tuple[Floats, Floats]:
        shapes, log_ages = self._shapes, np.log(ages / self.posterior.unit)[:, None]
        hazard = np.exp(np.minimum(shapes * (log_ages - self._log_scales), 700))
        # Where few fail, the series of the incomplete gamma function is quicker, and cannot underflow.
        small, series = np.minimum(hazard, _SMALL_HAZARD), np.zeros_like(hazard)
        for coefficients in self._coefficients:
            series *= small
            series += coefficients
        served = log_ages - small + np.log(series)
        if (large := np.nonzero(hazard > _SMALL_HAZARD))[0].size:
            shares = scipy.special.gammainc(1 / shapes[large[1]], hazard[large])
            served[large] = self._log_means[large[1]] + np.log(shares)
        cycles = np.exp(-served)
        weights = self._weights / self.posterior.unit
        return (np.exp(-hazard) * cycles) @ weights, (-np.expm1(-hazard) * cycles) @ weights

    def p_cheaper(self, ages: Floats, ratios: Floats) -> Floats:
        """Replacing is cheaper once the part has used up more than 1 / ratio of a new one's mean remaining life."""
        shapes = self.posterior.shapes
        limits = np.full((ages.size, shapes.size), np.inf)
        if (wearing := shapes[shapes > 1]).size:
            wanted = -np.log(ratios)
            far = (scipy.special.gammaln(1 + 1 / wearing) + wanted[:, None]) * wearing
            found = np.column_stack(
                [np.interp(wanted, used, _LOG_HAZARDS, left=np.nan, right=np.inf) for used in _log_used(wearing)]
            )
            limits[:, shapes > 1] = np.exp(np.maximum(np.where(np.isnan(found), far, found), -700))
        log_ages = np.log(ages / self.posterior.unit).tolist()
        return np.array(list(map(self.posterior.probability_past, limits, log_ages)))


def _log_used(shapes: Floats) -> Floats:
    """For each shape and each of `_LOG_HAZARDS`, ln of the share of a new part's mean remaining life that is gone.

    With a = 1 / shape it is 1 - Q(a, H) exp(H). SciPy's Q is slow for small H, where the series of 1 - Q is quick.
    """
    hazards, powers = np.exp(_LOG_HAZARDS), 1 / shapes[:, None]
    small, large = hazards[hazards <= _SMALL_HAZARD], hazards[hazards > _SMALL_HAZARD]
    terms = np.arange(_TERMS)
    series = scipy.special.rgamma(powers + 1 + terms) @ small ** terms[:, None]
    used = [small**powers * series - np.expm1(small), 1 - scipy.special.gammaincc(powers, large) * np.exp(large)]
    return np.log(np.maximum(np.hstack(used), 1e-300))
