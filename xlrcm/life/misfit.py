"""The check that every fit makes of itself. It simulates nothing, and costs one sort at most.

Measure age as the fitted cumulative hazard, and take at each failure the share of all the units' exposure that lies
below its age (the total time on test). If the model is right, those shares are spread evenly from 0 to 1, however the
units were suspended or entered. Anderson and Darling's A² measures how far they are from that. Its limits come from
`benchmarks.study_misfit`.
"""

import math

import numpy as np

from xlrcm.blocks import blocks
from xlrcm.checks import Floats
from xlrcm.life.data import LifeData
from xlrcm.life.families import Life
from xlrcm.life.normal import Lognormal, Normal
from xlrcm.life.sample import Sample
from xlrcm.life.weibull import Weibull

FEWEST_FAILURES = 5
MOST_FAILURES = 1000
"""More are judged as if they were this many, so that a flaw too small to matter raises no alarm."""
LIMIT, FOR_SUSPENSIONS, FOR_FEW = 1.27, 0.2, 0.7
"""A² may reach LIMIT + FOR_SUSPENSIONS * the share of units suspended + FOR_FEW / the number of failures."""
LEAST_LEFT = 0.1
"""The exposure left after a failure counts as at least this share of what is expected, since a tie can leave none."""

_EXPONENTIAL_LIMIT, _FOR_NORMALS = 2.7, 0.15
_CLASS, _CLASSES = 0.01, 4096
_GOLDEN = (5**0.5 - 1) / 2
_ODD = np.arange(1.0, 2 * MOST_FAILURES, 2)
_FALLING = np.arange(4.0 * MOST_FAILURES)[::-1].copy()


def weibull_misfits(model: Weibull, sample: Sample) -> bool:
    """Whether the lives reject `model`, which is their maximum-likelihood fit with no location."""
    times, failed = sample.times, sample.failed
    if sample.entry is not None:
        return misfits(model, LifeData.of(times, failed, entry_ages=sample.entry))
    if times.size > MOST_FAILURES and (times.size > _FALLING.size or sample.failures > MOST_FAILURES):
        return misfits(model, _binned(sample, model.shape))

    order = times.argsort()
    hazards, failed = (times[order] / model.scale) ** model.shape, failed[order]
    exposure = np.add.accumulate(hazards) + hazards * _FALLING[-times.size :]
    at_failures = exposure[failed]
    if at_failures.size < FEWEST_FAILURES:
        return False
    ages = hazards[failed]
    if np.count_nonzero(ages[1:] == ages[:-1]):
        return misfits(model, LifeData.of(times, sample.failed))
    return _statistic(at_failures, exposure.item(-1)) > _limit(ages.size, times.size)


def misfits(model: Life, data: LifeData, *, shape_fitted: bool = True) -> bool:
    """Whether any life data reject their maximum-likelihood `model`. An exponential has no shape fitted."""
    failures = float(data.counts[data.failed].sum())
    if failures < FEWEST_FAILURES:
        return False
    at_failures = _failure_hazards(model, data, min(round(failures), MOST_FAILURES))
    stopped = ~data.failed & (data.lower > data.entry)
    late = (data.entry > 0) & (data.failed | stopped)
    ends = np.concatenate([at_failures, model.cumulative_hazard(np.append(data.lower[stopped], data.entry[late]))])
    leaving = np.concatenate(
        [np.full(at_failures.size, failures / at_failures.size), data.counts[stopped], -data.counts[late]]
    )
    order = np.argsort(ends, kind="stable")
    ends, leaving = ends[order], leaving[order]
    at_risk = np.maximum(np.cumsum(leaving[::-1])[::-1], 0)
    exposure = np.cumsum(at_risk * np.diff(ends, prepend=0.0))
    limit = _limit(failures, failures + float(data.counts[stopped].sum())) if shape_fitted else _EXPONENTIAL_LIMIT
    limit += _FOR_NORMALS * isinstance(model, Normal | Lognormal)
    return _statistic(exposure[order < at_failures.size], float(exposure[-1])) > limit


def _limit(failures: float, units: float) -> float:
    return LIMIT + FOR_SUSPENSIONS * (1 - failures / units) + FOR_FEW / failures


def _statistic(exposure: Floats, total: float) -> float:
    """A², from the rising exposures at the failures. One that ends the record is at 1 whatever the model."""
    if exposure.item(-1) >= total * (1 - 1e-12):
        exposure = exposure[:-1]
    if not 0 < total < np.inf:
        return 0.0
    count = exposure.size
    shares, odd, floor = exposure / total, _ODD[:count], LEAST_LEFT / 2 / count
    return -count - float(odd.dot(np.log(shares * np.maximum(1 - shares[::-1], odd * floor) + 1e-300))) / count


def _binned(sample: Sample, shape: float) -> LifeData:
    """Lives counted in classes about 1% of cumulative hazard wide, with no sort.

    The bits of a positive number rise nearly as its logarithm does, by 2^52 for each doubling.
    """
    bits = np.ascontiguousarray(sample.times).view(np.int64)
    shift = min(max(round(52 + math.log2(_CLASS / shape)), 0), 52)
    top = int(bits.max())
    lowest = max(top - ((_CLASSES - 1) << shift), 0)
    counts = np.zeros(2 * _CLASSES, np.intp)
    for part in blocks(bits.size, 2**13):
        classes = (top - bits[part].clip(lowest, top)) >> shift
        counts += np.bincount(2 * classes + sample.failed[part], minlength=counts.size)
    (rows,) = counts.nonzero()
    ages = np.maximum(top - (rows >> 1 << shift) - (1 << shift >> 1), 1).view(np.float64)
    return LifeData(ages, np.where(rows & 1, ages, np.inf), counts[rows].astype(np.float64), np.zeros(rows.size))


def _failure_hazards(model: Life, data: LifeData, count: int) -> Floats:
    """`count` failures that stand for all. Those found in an interval are spread over it as the model expects.

    Failures at one age are taken as rounded, to the least step between two ages.
    """
    lower, upper, units = (column[data.failed] for column in (data.lower, data.upper, data.counts))
    order = np.lexsort((upper, lower))
    lower, upper, units = lower[order], upper[order], units[order]
    exact = lower == upper
    ages, which = np.unique(lower[exact], return_inverse=True)
    if ages.size > 1:
        tied = np.bincount(which, units[exact]) > 1
        reach = (np.minimum(np.diff(ages).min(), ages) / 2 * tied)[which]
        lower[exact], upper[exact] = lower[exact] - reach, upper[exact] + reach
    rows = np.searchsorted(np.cumsum(units), _ODD[:count] * (units.sum() / count / 2))
    start, end = (
        np.where(lower[rows] > 0, model.cumulative_hazard(lower[rows]), 0),
        model.cumulative_hazard(upper[rows]),
    )
    within = (0.5 + _GOLDEN * np.arange(count)) % 1
    return np.asarray(start - np.log1p(within * np.expm1(start - end)))
