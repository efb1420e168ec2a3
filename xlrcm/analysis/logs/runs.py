"""Array steps over rows that are sorted, so that the rows of one asset, or of one event, stand together."""

from typing import TypeVar

import numpy as np

from xlrcm.analysis.logs.model import Ints
from xlrcm.checks import Bools, Floats

Numbers = TypeVar("Numbers", Floats, Ints)

_ASSET_STRIDE = 2**36
LONGEST_SECONDS = 2**35
"""A thousand years: no moment plus this reaches the next asset's stretch of `on_one_axis`."""


def on_one_axis(asset: Ints, moment: Floats) -> Ints:
    """Whole seconds on an axis where each asset has a stretch of its own, so that one pass serves them all."""
    return asset * _ASSET_STRIDE + moment.astype(np.int64)


def remainder(values: Numbers, step: int) -> Numbers:
    """`values % step` for whole numbers, in a tenth of the time."""
    times = np.floor(values / step) if values.dtype.kind == "f" else values // step
    left: Numbers = values - times * step
    return left


def by_code(codes: Ints) -> Ints:
    """The stable order of codes from 0 up. NumPy sorts those that fit in two bytes by counting, which is quick."""
    return np.argsort(codes.astype(np.min_scalar_type(codes.max(initial=0))), kind="stable")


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


def run_starts(*keys: Ints) -> Bools:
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
    return np.append(0, np.maximum.accumulate(ends)[:-1])[: ends.size]


def gathered(values: Floats, rows: Ints, into: Ints) -> Floats:
    """With the values of `rows` added to those of the rows `into`. NaN is no value. Quick where such rows are few."""
    total, known = values.copy(), np.isfinite(values[rows])
    total[into[known]] = np.nan_to_num(total[into[known]])
    np.add.at(total, into[known], values[rows[known]])
    return total


def totals(group: Ints, values: Floats, count: int) -> Floats:
    """The sum in each group; NaN where it has no value."""
    known = np.flatnonzero(np.isfinite(values))
    sums = np.bincount(owners := group[known], values[known], count)
    return np.where(np.bincount(owners, minlength=count) > 0, sums, np.nan)
