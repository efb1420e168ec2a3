"""How often each part of each family fails, and what the log says that it costs."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from xlrcm.analysis.logs.model import DAYS_A_YEAR, Described, Ints, Log, Work
from xlrcm.analysis.logs.runs import as_index, by_code, counted, different, or_zero
from xlrcm.analysis.plan.installed import Fleet
from xlrcm.blocks import blocks
from xlrcm.checks import Floats

FEWEST_COSTS = 3
"""Orders with a cost, for their mean to stand for a part."""

_ALIKE = 0.25
"""Fewer planned changes will do if costs scatter so little that their mean has this relative error at most.

An interval goes with about the cost to the power 1 / shape, so that moves it by a tenth.
"""

_FEWEST_FOR_SCATTER = 8
_MOST_OF_THE_COST = 0.5
_FEWEST_YEARS = 0.25
_RECENT_FAILURES = 50
_MOST_YEARS = 30
_PLANNED, _REPAIRED, _CHANGED = range(3)
_TYPICAL = 4  # A problem is named if one failure in this many has it.


@dataclass(frozen=True)
class Tally:
    """Of the `failures`, `changed` took a new part. `yearly` is their rate of late, given three months of record.

    `cost` is the mean of `costed` failures: of those that took a new part, if any did, since an interval prevents no
    others. `repair_cost` is the mean of the rest, and `planned_cost` that of so many `planned` changes. `downtime` is
    the mean of all. The `worst` asset had `worst_failures`, and `problem` is what the descriptions most often say was
    wrong. The `dearest` failure had this share of what all cost.
    """

    failures: int = 0
    changed: int = 0
    yearly: float | None = None
    cost: float | None = None
    costed: int = 0
    repair_cost: float | None = None
    planned_cost: float | None = None
    downtime: float | None = None
    worst: int = 0
    worst_failures: int = 0
    problem: str = ""
    planned: int = 0
    dearest: float = 0.0

    @property
    def rests_on_one_order(self) -> bool:
        return self.failures >= _FEWEST_FOR_SCATTER and self.dearest > _MOST_OF_THE_COST

    @property
    def repaired(self) -> float:
        """The share of the failures that `cost` is not for."""
        return 1 - self.changed / self.failures if self.changed else 0.0

    @property
    def yearly_repairs(self) -> float:
        return (self.yearly or 0) * self.repaired

    @property
    def spent(self) -> float:
        return self.failures * ((1 - self.repaired) * (self.cost or 0) + self.repaired * (self.repair_cost or 0))


def by_part(log: Log, fleet: Fleet) -> dict[tuple[int, str], Tally]:
    """By the number of the family and the name of the part, which is "" for none."""
    work, failures = log.work, log.failures
    if work is None:
        each = np.ones(failures.asset.size, dtype=np.bool_)
        work = Work(
            failures.asset, failures.mode, each, each, failures.day, failures.downtime, failures.cost, log.modes
        )
    return _tallies(work, fleet, log.described)


def by_unit(log: Log, fleet: Fleet) -> dict[int, Tally]:
    """Every stop and every planned replacement as one of the whole unit."""
    work, stops = log.work, log.failures
    names, planned = ("asset", "day", "downtime", "cost"), np.flatnonzero(~work.failed) if work else None
    asset, day, downtime, cost = (
        np.append(getattr(stops, name), getattr(work, name)[planned]) if work else getattr(stops, name)
        for name in names
    )
    failed, every = np.arange(asset.size) < stops.asset.size, np.ones(asset.size, dtype=np.bool_)
    found = _tallies(Work(asset, np.zeros_like(asset), failed, every, day, downtime, cost, [""]), fleet)
    return {code: tally for (code, _), tally in found.items()}


def usual_failure(log: Log, family: Ints) -> Floats:
    """A row for each family: the median cost and downtime of the failures that record them, or infinity."""
    owner, usual = family[log.failures.asset], np.full((family.max() + 1, 2), np.inf)
    for column, values in enumerate((log.failures.cost, log.failures.downtime)):
        rows = as_index(values > 0)
        own, known = owner[rows], values[rows]
        groups = np.split(known[by_code(own)], np.cumsum(np.bincount(own))[:-1])
        usual[: len(groups), column] = [_median(group) if group.size else np.inf for group in groups]
    return usual


def shown(cost: float | None) -> float | None:
    """A mean of the log's costs, to the digits that its cell shows."""
    return None if cost is None else float(np.round(cost, max(0, 2 - math.floor(math.log10(cost)))))


def _tallies(work: Work, fleet: Fleet, described: Described | None = None) -> dict[tuple[int, str], Tally]:
    keys, row = different(fleet.family[work.asset] * len(work.parts) + work.part)
    families, parts = np.divmod(keys, len(work.parts))
    every, costed = np.arange(keys.size), work.cost > 0  # A cost of 0 is one that nobody booked.
    # Each row has its planned changes, its repairs and its failures that took a new part, without and with a cost.
    done = 3 * row + work.failed + (work.failed & work.changed)
    counts, sums = (np.bincount(2 * done + costed, w, 6 * keys.size).reshape(-1, 3, 2) for w in (None, work.cost))
    (_, repaired, changed), counts, sums = counts.sum(axis=2).T, counts[..., 1], sums[..., 1]
    priced = np.where(changed > 0, _CHANGED, _REPAIRED)
    in_doubt = np.zeros_like(counts, dtype=np.bool_)
    in_doubt[every, priced] = counts[:, _PLANNED] < FEWEST_COSTS
    scattered = np.flatnonzero(in_doubt.take(done) & costed)
    fewest = _fewest_planned(row[scattered], work.cost[scattered], keys.size)

    failures = as_index(work.failed)
    row, asset, day, downtime = row[failures], work.asset[failures], work.day[failures], work.downtime[failures]
    dearest = np.zeros(keys.size)
    np.maximum.at(dearest, row, or_zero(work.cost[failures]))
    problems = [""] * keys.size
    if described:
        named = described.problem > 0
        codes, times = _commonest(row[named], described.problem[named], keys.size)
        problems = [described.problems[code] for code in (codes * (_TYPICAL * times >= repaired + changed)).tolist()]
    worst, worst_failures = _commonest(row, asset, keys.size)
    timed = as_index(np.isfinite(downtime))
    tallies = map(
        Tally,
        (repaired + changed).tolist(),
        changed.tolist(),
        _yearly(row, day, families, fleet),
        _means(sums[every, priced], counts[every, priced]),
        counts[every, priced].tolist(),
        _means(sums[:, _REPAIRED], counts[:, _REPAIRED] * (changed > 0)),
        _means(sums[:, _PLANNED], counts[:, _PLANNED] * (counts[:, _PLANNED] >= fewest)),
        _means(*(np.bincount(row[timed], w, keys.size) for w in (downtime[timed], None))),
        worst.tolist(),
        worst_failures.tolist(),
        problems,
        counts[:, _PLANNED].tolist(),
        (dearest / np.maximum(sums[:, _REPAIRED:].sum(axis=1), 1e-300)).tolist(),
    )
    names = ((code, work.parts[part]) for code, part in zip(families.tolist(), parts.tolist(), strict=True))
    return {name: tally for name, tally in zip(names, tallies, strict=True) if tally.failures}


def _means(sums: Floats | Ints, counts: Floats | Ints) -> list[float | None]:
    return [total / n if n else None for total, n in zip(sums.tolist(), counts.tolist(), strict=True)]


def _median(values: Floats) -> float:
    """As `np.median`, which takes several times as long."""
    half = values.size // 2
    parted = np.partition(values, half)
    return float(parted[half] if values.size % 2 else (parted[:half].max() + parted[half]) / 2)


def _fewest_planned(row: Ints, costs: Floats, rows: int) -> Ints:
    """How many planned changes tell their cost, going by the scatter of the `costs` of the row's failures."""
    counts, logs = np.bincount(row, minlength=rows), np.log(costs)
    mean = np.bincount(row, logs, rows) / np.maximum(counts, 1)
    variance = np.bincount(row, (logs - mean[row]) ** 2, rows) / np.maximum(counts - 1, 1)
    needed = np.where(counts >= _FEWEST_FOR_SCATTER, np.ceil(variance / _ALIKE**2), FEWEST_COSTS)
    return needed.clip(1, FEWEST_COSTS).astype(np.int64)


def _commonest(row: Ints, codes: Ints, rows: int) -> tuple[Ints, Ints]:
    """Each row's commonest code, and its count."""
    width = int(codes.max(initial=0)) + 1
    pairs, counts = counted(row * width + codes)
    best = np.zeros(rows, dtype=np.int64)
    np.maximum.at(best, pairs // width, counts * width + pairs % width)
    return best % width, best // width


def _yearly(row: Ints, day: Floats, families: Ints, fleet: Fleet) -> Sequence[float | None]:
    """Over the fewest last years that hold 50 failures, since habits change, or else the whole record.

    It is for the assets that are in service now. `families` has that of each row.
    """
    rows, period = families.size, fleet.period
    if period is None or (years := (period[1] - period[0]) / DAYS_A_YEAR) < _FEWEST_YEARS:
        return [None] * rows
    spans = np.append(np.arange(1, min(int(years), _MOST_YEARS)), years)
    places = np.empty_like(row)
    for some in blocks(row.size):
        ago = np.ceil((period[1] - day[some]) / DAYS_A_YEAR) - 1
        places[some] = row[some] * spans.size + np.fmin(ago, spans.size - 1).clip(0)  # One with no date comes last.
    so_far = np.bincount(places, minlength=rows * spans.size).reshape(rows, -1).cumsum(axis=1)
    taken = np.minimum(np.sum(so_far < _RECENT_FAILURES, axis=1), spans.size - 1)
    served = np.maximum(fleet.years_at_present_size(spans), _FEWEST_YEARS)
    rates: list[float] = (so_far[np.arange(rows), taken] / served[families, taken]).tolist()
    return rates
