"""Array steps over rows that are sorted, so that the rows of one asset, or of one event, stand together."""

from collections.abc import Collection
from itertools import pairwise
from typing import TypeVar

import numpy as np

from xlrcm.analysis.logs.model import Ints, Marks
from xlrcm.checks import Bools, Floats

Numbers = TypeVar("Numbers", Floats, Ints)

_FEW = 20
_ASSET_STRIDE = 2**36
LONGEST_SECONDS = 2**35
"""A thousand years: no moment plus this reaches the next asset's stretch of `on_one_axis`."""


def on_one_axis(asset: Ints, moment: Floats) -> Ints:
    """Whole seconds on an axis where each asset has a stretch of its own, so that one pass serves them all."""
    axis = asset * _ASSET_STRIDE
    return np.add(axis, moment, out=axis, dtype=np.int64, casting="unsafe")


def remainder(values: Numbers, step: int) -> Numbers:
    """`values % step` for whole numbers, in a tenth of the time."""
    left: Numbers = np.floor(times := values / step, out=times) if values.dtype.kind == "f" else values // step
    left *= -step
    left += values
    return left


def or_zero(values: Floats) -> Floats:
    """0 for NaN, in a fraction of the time of `np.nan_to_num`. With no NaN it is the same array."""
    return np.where(missing, 0.0, values) if (missing := np.isnan(values)).any() else values


def as_index(chosen: Bools) -> Ints | slice:
    """For reading the chosen rows of several arrays. Where they are the first ones, or all, nothing is then copied."""
    count = np.count_nonzero(chosen)
    return slice(count) if chosen[:count].all() else np.flatnonzero(chosen)


def by_code(codes: Ints) -> Ints:
    """The stable order of codes from 0 up. NumPy sorts those that fit in two bytes by counting, which is quick."""
    if (codes[1:] >= codes[:-1]).all():
        return np.arange(codes.size)
    return np.argsort(codes.astype(np.min_scalar_type(codes.max(initial=0))), kind="stable")


def grouped(codes: Ints, count: int) -> list[Ints]:
    """The places of each code."""
    order = by_code(codes)
    return [order[a:b] for a, b in pairwise(np.searchsorted(codes[order], np.arange(count + 1)).tolist())]


def any_of(codes: Ints | Marks, wanted: Collection[int]) -> Bools:
    """`np.isin`, which is slow where only a few are wanted."""
    if len(wanted) > _FEW:
        return np.isin(codes, list(wanted))
    found = np.zeros(codes.size, dtype=np.bool_)
    for code in wanted:
        found |= codes == int(code)
    return found


def counted(codes: Ints) -> tuple[Ints, Ints]:
    """The codes that occur, ascending, and how often each does."""
    if codes.max(initial=0) > 4 * codes.size:
        return np.unique(codes, return_counts=True)
    counts = np.bincount(codes)
    return np.flatnonzero(counts), counts[counts > 0]


def occurring(codes: Ints) -> Ints:
    return counted(codes)[0]


def different(codes: Ints) -> tuple[Ints, Ints]:
    """The codes that occur, ascending, and each row's place among them. It counts them, where that is quicker."""
    if codes.max(initial=0) > 4 * codes.size:
        return np.unique(codes, return_inverse=True)
    present = np.bincount(codes) > 0
    return np.flatnonzero(present), (np.cumsum(present) - 1)[codes]


def largest(values: Floats, count: int) -> Ints:
    """The places of the largest values, in descending order, and the earlier first among equals."""
    least = np.partition(values, -count)[-count] if count < values.size else -np.inf
    places = np.flatnonzero(values >= least)
    return places[np.argsort(-values[places], kind="stable")[:count]]


def run_starts(*keys: Ints | Floats) -> Bools:
    """The rows that differ from the one before in some key."""
    starts = np.zeros(keys[0].size, dtype=np.bool_)
    starts[:1] = True
    for key in keys:
        starts[1:] |= key[1:] != key[:-1]
    return starts


def in_long_runs(starts: Bools) -> Ints:
    """The rows that share their run with another."""
    return np.flatnonzero(~starts | np.append(~starts[1:], False)[: starts.size])


def first_alike(run: Ints, *keys: Ints) -> Ints:
    """For each row, the first row of its run that has the same keys."""
    first = np.arange(run.size)
    rows = in_long_runs(run_starts(run))
    rows = rows[np.lexsort([key[rows] for key in (*keys, run)])]
    starts = run_starts(*(key[rows] for key in (run, *keys)))
    first[rows] = rows[starts][np.cumsum(starts) - 1]
    return first


def reached_before(ends: Ints) -> Ints:
    """For each row, the farthest end among the rows before it."""
    reached = np.zeros(ends.size, dtype=np.int64)
    np.maximum.accumulate(ends[:-1], out=reached[1:])
    return reached


def gathered(values: Floats, rows: Ints, into: Ints) -> Floats:
    """With the values of `rows` added to those of the rows `into`. NaN is no value. Quick where such rows are few."""
    total, known = values.copy(), np.isfinite(values[rows])
    total[into[known]] = np.nan_to_num(total[into[known]])
    np.add.at(total, into[known], values[rows[known]])
    return total


def totals(group: Ints, values: Floats, count: int) -> Floats:
    """The sum in each group; NaN where it has no value."""
    if not (known := np.isfinite(values)).all():
        group, values = group.compress(known), values.compress(known)
    sums = np.bincount(group, values, count).astype(np.float64)
    if not sums.all():
        sums[np.bincount(group, minlength=count) == 0] = np.nan
    return sums
