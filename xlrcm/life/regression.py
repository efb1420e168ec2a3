"""How life changes with load, temperature or any other factors."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import scipy
from numpy.typing import ArrayLike

from xlrcm import checks
from xlrcm.checks import Floats
from xlrcm.errors import InputError, NoEstimateError, show
from xlrcm.language import tr
from xlrcm.life import notes
from xlrcm.life.bounds import Interval
from xlrcm.life.groups import MAX_CELLS
from xlrcm.life.log_linear import LogLinear, Peak, adjusted_p_value, critical_fall
from xlrcm.life.sample import Sample
from xlrcm.life.weibull import Weibull

TRANSFORMS = ("linear", "power", "arrhenius")
MAX_TERMS = 20

_ZERO_CELSIUS = 273.15
_FAILURES_PER_TERM = 5
_UNBOUNDED = 1e6  # The variance of shape x coefficient past which the likelihood has no peak.
_FARTHEST = 50  # In the logarithm of life.
_ENTANGLED = 10  # A variance inflation factor.


@dataclass(frozen=True)
class Term:
    """One column of the fit: a factor, or one `level` of a factor of words against its first, `base`.

    `life_ratio` is what life is multiplied by at that level; or for one unit more of a `linear` factor, for twice a
    `power` factor, or for 10 °C above the mean of an `arrhenius` one.
    """

    factor: str
    transform: str
    level: str | None
    base: str | None
    coefficient: Interval
    life_ratio: Interval
    p_value: float
    adjusted_p_value: float
    matters: bool

    @property
    def name(self) -> str:
        return self.factor if self.level is None else f"{self.factor} = {self.level}"


@dataclass(frozen=True)
class _Factor:
    """`levels` is empty for numbers, whose `span` is from the least to the greatest."""

    name: str
    transform: str
    levels: tuple[str, ...]
    span: tuple[float, float]

    def columns(self, argument: str, values: Sequence[object]) -> Floats:
        if self.levels:
            if unknown := [str(value) for value in values if str(value) not in self.levels]:
                raise InputError(
                    argument,
                    tr(
                        "has a value of {name} that the data lack ({value})",
                        name=show(self.name),
                        value=show(unknown[0]),
                    ),
                )
            return np.array([[str(value) == level for level in self.levels[1:]] for value in values], dtype=np.float64)
        x = checks.vector(argument, np.asarray(values))
        if self.transform == "power":
            checks.refuse(argument, x, x <= 0, tr("needs {name} above 0 for a power law", name=show(self.name)))
            return np.log(x)[:, None]
        if self.transform == "arrhenius":
            checks.refuse(argument, x, x <= -_ZERO_CELSIUS, tr("needs {name} in °C", name=show(self.name)))
            return 1 / (x[:, None] + _ZERO_CELSIUS)
        return x[:, None]


@dataclass(frozen=True)
class LifeRegression:
    """ln(scale) = intercept + the sum of coefficient x term. The tests are of all terms together."""

    terms: tuple[Term, ...]
    intercept: float
    shape: float
    loglik: float
    p_value: float
    adjusted_p_value: float
    failures: int
    suspensions: int
    note: str
    _factors: Sequence[_Factor] = field(repr=False)
    _model: LogLinear = field(repr=False)
    _standard: tuple[float, Floats, Floats] = field(repr=False)
    _fall: float = field(repr=False)

    def life_at(self, values: Sequence[object]) -> Weibull:
        """The distribution of life with one value of each factor, in their order."""
        slopes = [term.coefficient.estimate for term in self.terms]
        log_scale = self.intercept + float(self._row(values) @ slopes)
        if not abs(log_scale - self._standard[0]) < _FARTHEST:
            raise InputError("at", tr("is too far from the data to give a life"))
        return Weibull(self.shape, math.exp(log_scale))

    def scale_at(self, values: Sequence[object]) -> Interval:
        self.life_at(values)
        centre, means, spreads = self._standard
        design = self._model.design - np.append(0.0, (self._row(values) - means) / spreads)
        moved = LogLinear(design, self._model.logs, self._model.failed)
        return _interval(moved, moved.peak(), 0, self._fall).mapped(lambda log: np.exp(centre + log))

    def outside(self, values: Sequence[object]) -> list[str]:
        """The factors whose value lies beyond those in the data."""
        self._row(values)
        pairs = zip(self._factors, values, strict=True)
        return [f.name for f, value in pairs if not f.levels and not f.span[0] <= np.asarray(value, float) <= f.span[1]]

    def _row(self, values: Sequence[object]) -> Floats:
        if len(values) != len(self._factors):
            names = ", ".join(factor.name for factor in self._factors)
            raise InputError("at", tr("needs one value for each factor: {names}", names=names))
        return np.concatenate([f.columns("at", [value])[0] for f, value in zip(self._factors, values, strict=True)])


def fit_life_regression(
    times: ArrayLike,
    factors: Mapping[str, Sequence[object]],
    failed: ArrayLike | None = None,
    *,
    transforms: Mapping[str, str] | None = None,
    confidence: float = 0.95,
) -> LifeRegression:
    """Fit Weibull lives of one shape whose log scale is linear in the factors (an accelerated failure time model).

    A factor holds numbers or words. `transforms` may make one of numbers a `power` law, or `arrhenius` for a
    temperature in °C. The bounds are from the profile likelihood, corrected for few failures.

    >>> lives, loads = [410, 520, 640, 700, 820, 1040, 1280, 1400], [20] * 4 + [10] * 4
    >>> fit = fit_life_regression(lives, {"load": loads}, transforms={"load": "power"})
    >>> round(fit.terms[0].coefficient.estimate, 6), round(fit.terms[0].life_ratio.estimate, 6)
    (-1.0, 0.5)
    """
    confidence = checks.probability("confidence", confidence, ends=False)
    sample = Sample.of(times, failed)
    known = _factors(factors, transforms or {}, len(sample.times))
    labels = [(factor, level) for factor in known for level in factor.levels[1:] or [None]]
    if not 1 <= len(labels) <= MAX_TERMS:
        raise InputError(
            "factors", tr("needs 1 to {most} columns, each further word in a column counting as one", most=MAX_TERMS)
        )
    if len(labels) * len(sample.times) > MAX_CELLS:
        raise InputError("times", tr("has more than {most:,} lives × columns", most=MAX_CELLS))
    count, failures, used = len(labels) + 1, sample.failures, sample.times > 0
    if failures <= count:
        raise NoEstimateError("times", tr("needs at least {count} failures in all", count=count + 1))
    columns = np.hstack([factor.columns("factors", factors[factor.name]) for factor in known])[used]
    for place, (factor, _) in enumerate(labels):
        if not np.ptp(columns[:, place]):
            raise NoEstimateError("factors", tr("has only one value of {name}", name=show(factor.name)))
    means, spreads, logs = columns.mean(axis=0), columns.std(axis=0), np.log(sample.times[used])
    design = np.column_stack([np.ones(len(logs)), (columns - means) / spreads])
    for place, (factor, _) in enumerate(labels, start=2):
        if np.linalg.matrix_rank(design[:, :place], rtol=1e-6) < place:
            problem = tr(
                "has {name} in step with other columns, so their effects cannot be told apart", name=show(factor.name)
            )
            raise NoEstimateError("factors", problem)
    model = LogLinear(design, logs - logs.mean(), sample.failed[used])
    peak, fall = model.peak(), critical_fall(confidence, failures, count)
    if (variances := np.diag(peak.covariance)[1:] * peak.shape**2).max() > _UNBOUNDED:
        name = show(labels[variances.argmax()][0].name)
        raise NoEstimateError("factors", tr("needs failures at more values of {name} to measure its effect", name=name))

    terms = []
    for place, (factor, level) in enumerate(labels):
        bounds = _interval(model, peak, place + 1, fall).mapped(float(1 / spreads[place]).__mul__)
        chi_square = max(2 * (peak.loglik - model.held(place + 1).peak().loglik), 0.0)
        adjusted = adjusted_p_value(chi_square, 1, failures, count)
        terms.append(
            Term(
                factor.name,
                factor.transform,
                level,
                factor.levels[0] if factor.levels else None,
                bounds,
                _life_ratio(bounds, factor.transform, float(means[place])),
                float(scipy.special.chdtrc(1, chi_square)),
                adjusted,
                adjusted < 1 - confidence,
            )
        )
    chi_square = max(2 * (peak.loglik - LogLinear(design[:, :1], model.logs, model.failed).peak().loglik), 0.0)
    return LifeRegression(
        tuple(terms),
        float(logs.mean() + peak.coefficients[0] - peak.coefficients[1:] @ (means / spreads)),
        peak.shape,
        peak.loglik - float(logs[model.failed].sum()),
        float(scipy.special.chdtrc(count - 1, chi_square)),
        adjusted_p_value(chi_square, count - 1, failures, count),
        failures,
        sample.suspensions,
        _note(failures, terms, design[:, 1:]),
        known,
        model,
        (float(logs.mean()), means, spreads),
        fall,
    )


def _factors(factors: Mapping[str, Sequence[object]], transforms: Mapping[str, str], rows: int) -> list[_Factor]:
    for name, transform in transforms.items():
        if name not in factors or transform not in TRANSFORMS:
            raise InputError(
                "transform", tr("must be linear, power or arrhenius, for a factor ({value})", value=show(transform))
            )
    known = []
    for name, values in factors.items():
        checks.same_length("factors", len(values), "times", rows)
        if all(isinstance(value, str) for value in values):
            levels = tuple(dict.fromkeys(map(str, values)))
            if len(levels) < 2:
                raise NoEstimateError("factors", tr("has only one value of {name}", name=show(name)))
            known.append(_Factor(name, "linear", levels, (0.0, 1.0)))
        else:
            numbers = checks.vector("factors", np.asarray(values))
            known.append(
                _Factor(name, transforms.get(name, "linear"), (), (float(numbers.min()), float(numbers.max())))
            )
    return known


def _interval(model: LogLinear, peak: Peak, column: int, fall: float) -> Interval:
    return Interval(float(peak.coefficients[column]), *(model.bound(peak, column, side, fall) for side in (-1, 1)))


def _life_ratio(coefficient: Interval, transform: str, mean: float) -> Interval:
    step = math.log(2) if transform == "power" else 1 / (1 / mean + 10) - mean if transform == "arrhenius" else 1.0
    ratio = coefficient.mapped(lambda value: np.exp(step * value))
    return ratio if step > 0 else Interval(ratio.estimate, ratio.upper, ratio.lower)


def _note(failures: int, terms: Sequence[Term], standard: Floats) -> str:
    remarks = [notes.few_failures(failures)]
    if not remarks[0] and failures < _FAILURES_PER_TERM * len(terms):
        remarks.append(tr("There are few failures for so many factors: the estimates are rough."))
    inflation = np.diag(np.linalg.inv(standard.T @ standard / len(standard)))
    if entangled := [term.name for term, factor in zip(terms, inflation, strict=True) if factor > _ENTANGLED]:
        remarks.append(
            tr("These factors move together, so each may hide another's effect: {names}.", names=", ".join(entangled))
        )
    return " ".join(filter(None, remarks))
