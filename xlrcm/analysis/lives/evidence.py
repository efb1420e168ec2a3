"""What lives say about the clock that they were measured on, and about whether they may be pooled."""

import math
from dataclasses import dataclass

import numpy as np
import scipy

from xlrcm.analysis.lives.table import PartLives
from xlrcm.analysis.logs.model import Ints
from xlrcm.analysis.logs.runs import as_index
from xlrcm.checks import Floats
from xlrcm.errors import NoEstimateError
from xlrcm.life import Weibull, WeibullFit, weibull_likelihood
from xlrcm.numerics import root

FEWEST_FOR_FIT = 5
_UNLIKE = 0.001
_ALTERNATING_Z = 3.5
_ALTERNATING_EFFECT = 0.4  # ln of the risk after the longest life over that after the shortest.
_SHIFTED_Z, _SHIFTED_RATIO, _MOST_FOR_SHIFT = 3.3, 1.2, 10_000
_MOST_SHAPE = 50.0
_ROUNDING = 1e-14


def fitted(lives: PartLives) -> Weibull | None:
    """A Weibull for lives that were `watched`, or a constant rate where they are too few for one."""
    if not lives.failures:
        return None
    if lives.failures >= FEWEST_FOR_FIT:
        try:
            model = weibull_likelihood.maximise(lives.time, lives.failed, lives.sample.entry)[0]
        except NoEstimateError:
            pass
        else:
            if model.shape < _MOST_SHAPE:
                return model
    return Weibull(1, float(np.sum(lives.time - lives.entry)) / lives.failures)


def ageing(lives: PartLives, fit: WeibullFit | None = None) -> float:
    """What the best Weibull gains in log-likelihood over a constant rate: how well this clock tells when failures come.

    Only a risk that grows counts. Failures in bursts follow closely on any repair, which shows nothing
    about what it renewed. `fit` is that Weibull, if it is known already.
    """
    if (count := lives.failures) < FEWEST_FOR_FIT:
        return 0.0
    if fit and fit.loglik is not None:
        model, loglik = fit.distribution, fit.loglik
    else:
        try:
            model, loglik, _ = weibull_likelihood.maximise(lives.time, lives.failed, lives.sample.entry)
        except NoEstimateError:
            return 0.0
    constant = count * (math.log(count / float(np.sum(lives.time - lives.entry))) - 1)
    return 0.0 if model.shape <= 1 else loglik - constant


def ageing_of_assets(lives: PartLives) -> float:
    """`ageing` for the same time at risk, as if nothing was ever renewed.

    Where one life starts as another ends, their terms in the likelihood cancel, so few are left of a large fleet.
    """
    if lives.failures < FEWEST_FOR_FIT:
        return 0.0
    starts, ends, failed_at = map(np.concatenate, zip(*map(_joined, lives.in_blocks()), strict=True))
    if (count := failed_at.size) < FEWEST_FOR_FIT:
        return 0.0
    longest = float(ends.max())
    target = float(np.log(failed_at / longest).mean())
    logs, signs = np.log(np.append(ends, starts) / longest), np.repeat([1.0, -1.0], [ends.size, starts.size])

    def exposure(shape: float) -> Floats:
        return np.asarray(signs * np.exp(shape * logs))

    def excess(shape: float) -> float:
        return float(np.average(logs, weights=exposure(shape))) - 1 / shape - target

    if target > -_ROUNDING or excess(high := 1.0) >= 0:
        return 0.0
    while excess(high) < 0:
        high *= 2
    shape = root(excess, high / 2, high, 1e-9)
    return count * (math.log(shape * exposure(1).sum() / exposure(shape).sum()) + (shape - 1) * target)


def _joined(lives: PartLives) -> tuple[Floats, Floats, Floats]:
    """On the assets' clocks: where unbroken runs of lives start, unless at 0; where they end; and the failures."""
    starts, ends = np.maximum(lives.began + lives.entry, 0), lives.began + lives.time
    ran = as_index(ends > starts)
    starts, ends, failed = starts[ran], ends[ran], lives.failed[ran]
    apart = np.ones(ends.size + 1, dtype=np.bool_)
    apart[1:-1] = np.abs(starts[1:] - ends[:-1]) > _ROUNDING * ends[:-1]
    return starts[apart[:-1] & (starts > 0)], ends[apart[1:]], ends.compress(failed)


def hazards(lives: PartLives, model: Weibull) -> Floats:
    """The failures that each life is expected to have had while it was watched."""
    expected, late = np.minimum(model.cumulative_hazard(lives.time), 1e100), np.flatnonzero(lives.entry > 0)
    expected[late] -= np.minimum(model.cumulative_hazard(lives.entry[late]), 1e100)
    return expected


@dataclass(frozen=True, eq=False)
class Drift:
    """For each asset: the failures `seen` and `expected`, and by how much they came `late`, with its variance."""

    seen: Floats
    expected: Floats
    late: Floats
    variance: Floats

    def __add__(self, other: "Drift") -> "Drift":
        return Drift(**{name: values + getattr(other, name) for name, values in vars(self).items()})

    @property
    def z(self) -> Floats:
        z: Floats = self.late / np.sqrt(np.maximum(self.variance, 1e-300))
        return z

    @property
    def excess(self) -> Floats:
        """How far the count is from what is expected, in standard deviations."""
        excess: Floats = 2 * np.abs(np.sqrt(self.seen + 0.375) - np.sqrt(self.expected + 0.375))
        return excess


def drift(lives: PartLives, model: Weibull, owner: Ints, count: int) -> Drift:
    """The score test for a risk that moves with the calendar, beyond what the lives' ages explain.

    It sets the moments of an asset's failures against those that `model` expects, at any level of risk. For a
    constant rate it is Laplace's test. `owner` numbers the lives' assets from 0 to `count`.
    """
    k, weights, late = model.shape, hazards(lives, model), np.flatnonzero(lives.entry > 0)
    age, square = (lives.time**n * k / (k + n) for n in (1, 2))
    ratio = lives.entry[late] / lives.time[late]
    for n, moment in ((1, age), (2, square)):
        moment[late] *= (1 - ratio ** (k + n)) / np.maximum(1 - ratio**k, 1e-300)

    def summed(values: Floats) -> Floats:
        return np.bincount(owner, values, count).astype(np.float64)

    seen, expected = summed(lives.failed.astype(np.float64)), summed(weights)
    share = weights / np.maximum(expected, 1e-300)[owner]
    began = lives.began - summed(share * (lives.began + age))[owner]
    spread = summed(share * (began**2 + 2 * began * age + square))
    return Drift(seen, expected, summed(lives.failed * (began + lives.time)), seen * spread)


def shift(lives: PartLives, model: Weibull) -> tuple[float, float] | None:
    """If the parts fitted in the later half of the record plainly have another life: its first day, and the ratio."""
    rows = np.arange(0, lives.time.size, 1 + lives.time.size // _MOST_FOR_SHIFT)
    lives = PartLives(*(values[rows] for values in vars(lives).values())).watched()
    if lives.failures < 4 * FEWEST_FOR_FIT:
        return None
    day = float(np.median(lives.since.compress(lives.failed)))
    seen, expected = (np.bincount(lives.since > day, own, 2) for own in (lives.failed, hazards(lives, model)))
    if not (seen.all() and expected.all()):
        return None
    if abs(math.log(seen[0] / expected[0] * expected[1] / seen[1])) < _SHIFTED_Z * math.sqrt((1 / seen).sum()):
        return None
    halves = [fitted(lives.take((lives.since > day) == is_later)) for is_later in (False, True)]
    early, late = (float(half.quantile(0.5)) if half else math.nan for half in halves)
    return (day, late / early) if abs(math.log(late / early)) > math.log(_SHIFTED_RATIO) else None


def assets_differ(lives: PartLives, model: Weibull) -> bool:
    """Pearson's test of each asset's failures against the hazard that the pooled fit gives it.

    Assets that expect less than one failure are left out, and the variance allows for small counts.
    """
    seen, expected = np.zeros((2, lives.asset.max() + 1))
    for some in lives.in_blocks():
        seen += np.bincount(some.asset.compress(some.failed), minlength=seen.size)
        expected += np.bincount(some.asset, hazards(some, model), seen.size)
    seen, expected = seen[expected >= 1], expected[expected >= 1]
    if seen.size < 2:
        return False
    stretch = 1 + float(np.mean(1 / expected)) / 2
    statistic = float(np.sum((seen - expected) ** 2 / expected))
    return bool(scipy.special.chdtrc((seen.size - 1) / stretch, statistic / stretch) < _UNLIKE)


def alternate(lives: PartLives, model: Weibull) -> bool:
    """Whether long lives are followed by short ones, as they are when a few wearing parts share a name.

    It is the score test for a risk that grows with the length of the life before. One part's lives are independent.
    """
    follows = (np.diff(lives.asset) == 0) & (np.diff(lives.position) == 0) & lives.failed[:-1]
    before, expected = model.unreliability(lives.time[:-1][follows]), hazards(lives, model)[1:][follows]
    if expected.sum() < FEWEST_FOR_FIT:
        return False
    before = before - np.average(before, weights=expected)
    score = float(np.sum(before * (lives.failed[1:][follows] - expected)))
    information = float(np.sum(before**2 * expected))
    return score > max(_ALTERNATING_Z * math.sqrt(information), _ALTERNATING_EFFECT * information) > 0
