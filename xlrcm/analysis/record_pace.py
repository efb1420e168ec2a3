"""The pace at which a whole plant records failures, and the clock that runs at that pace."""

from dataclasses import dataclass

import numpy as np

from xlrcm.analysis.histories import Histories
from xlrcm.analysis.logs.model import Ints, Log
from xlrcm.analysis.logs.runs import any_of, by_code
from xlrcm.checks import Bools, Floats
from xlrcm.inputs.subjects.orders import Kind, State

_FEWEST_STRETCHES, _MOST_STRETCHES = 6, 60
_FAILURES_A_STRETCH = 25
_ROUNDS = 30
_BETTER_FIT = 6.0
_LULL, _LULL_SHARE, _LULL_FAILURES = 0.25, 0.05, 20


@dataclass(frozen=True, eq=False)
class Calendar:
    """Each asset's `first` and `last` day, and the `days` of the failures in its `Histories`."""

    first: Floats
    last: Floats
    days: Floats

    @classmethod
    def of(cls, log: Log, histories: Histories) -> "Calendar":
        (first, last), failures = log.periods, log.failures
        ends = np.cumsum(np.bincount(failures.asset, minlength=first.size))
        # Failures are in order of asset and day. An asset's first may only have opened its period.
        places = np.arange(histories.place.size) + histories.each(ends - np.cumsum(histories.count))
        return cls(first, last, failures.day.take(places))


def other_work(log: Log) -> Histories:
    """The orders that were carried out and are no failures, as if they were."""
    size, progress = len(log.timelines), log.progress
    owner: Ints = np.empty(0, dtype=np.int64)
    place: Floats = np.empty(0)
    if progress is not None:
        first, last = log.periods
        asset, day = progress.asset, progress.day
        done = (progress.kind != Kind.FAILURE) & any_of(progress.state, (State.DONE, State.UNKNOWN)) & (asset >= 0)
        asset, day = asset.compress(done), day.compress(done)
        inside = np.flatnonzero((day > first[asset]) & (day < last[asset]))
        inside = inside[by_code(asset[inside])]
        owner = asset[inside]
        place = (day[inside] - first[owner]) / (last - first)[owner]
    return Histories(
        place, np.bincount(owner, minlength=size), np.zeros(size, dtype=np.bool_), np.zeros((size, 2), dtype=np.bool_)
    )


@dataclass(frozen=True, eq=False)
class Pace:
    """Between each two `edges`, the plant's failures, and those that its assets would have had at a steady pace."""

    edges: Floats
    seen: Floats
    steady: Floats

    @classmethod
    def of(cls, histories: Histories, calendar: Calendar, assets: Bools) -> "Pace":
        """From these assets. Each has a rate of its own, times the plant's pace, and counts only within its period.

        One with more failures than most weighs no more than they do, or the plant's pace would be its own.
        """
        free = histories.free[assets]
        weights = np.minimum(1, np.quantile(free, 0.75) / np.maximum(histories.free, 1)) * assets
        size = int(np.clip(free.sum() // _FAILURES_A_STRETCH, _FEWEST_STRETCHES, _MOST_STRETCHES))
        edges = np.linspace(calendar.first[assets].min(), calendar.last[assets].max(), size + 1)
        stretch = np.clip((calendar.days - edges[0]) / (edges[1] - edges[0]), 0, size - 1).astype(np.int64)
        seen = np.bincount(stretch, histories.each(weights) * histories.is_free, size).astype(np.float64)
        present = np.diff(np.clip(edges, calendar.first[assets, np.newaxis], calendar.last[assets, np.newaxis]))
        counts, pace = free * weights[assets], np.ones(size)
        for _ in range(_ROUNDS):
            rates = counts / np.maximum(np.einsum("as,s", present, pace), 1e-12)
            steady = np.maximum(np.einsum("a,as", rates, present), 1e-12)
            pace = seen / steady
        return cls(edges, seen, steady * seen.sum() / steady.sum())

    def retimed(self, histories: Histories, calendar: Calendar) -> Histories:
        """On this clock, an asset that moves with the plant has no trend. Quiet time at its ends proves nothing here,
        since its own recording may have begun later than the others', or stopped sooner."""
        pace = (self.seen + 0.1) / (self.steady + 0.1)
        clock = np.concatenate([[0.0], np.cumsum(pace)])
        first, last, days = (
            np.interp(day, self.edges, clock) for day in (calendar.first, calendar.last, calendar.days)
        )
        owner = histories.owner
        span = (last - first)[owner]
        place = np.where(span > 0, (days - first[owner]) / np.maximum(span, 1e-12), histories.place)
        return Histories(np.clip(place, 1e-9, 1), histories.count, histories.closed, np.zeros_like(histories.observed))

    def lulls(self, bursts: float) -> list[tuple[float, float]]:
        """The first and last days of each long stretch, inside the log, in which the whole plant was nearly silent."""
        usual = self.steady * np.median(self.seen / self.steady)
        thin = np.concatenate([[False], self.seen < _LULL * usual, [False]])
        return [
            (float(self.edges[start]), float(self.edges[end]))
            for start, end in np.flatnonzero(np.diff(thin)).reshape(-1, 2).tolist()
            if 0 < start < end < usual.size
            and end - start >= _LULL_SHARE * usual.size
            and usual[start:end].sum() >= _LULL_FAILURES * bursts**2
        ]

    def level_part(self) -> tuple[float | None, float | None]:
        """The day from which the pace is level, or the day up to which it was, if that is a third of the period.

        A line with one bend must fit plainly better than a straight one.
        """
        middles = (self.edges[1:] + self.edges[:-1]) / 2
        pace, size = self.seen / self.steady, middles.size

        def misfit(x: Floats) -> float:
            x = x - np.average(x, weights=self.steady)
            slope = (self.steady * x) @ pace / max(float((self.steady * x) @ x), 1e-12)
            return float(self.steady @ (pace - 1 - slope * x) ** 2)

        bends = [(misfit(np.minimum(middles, day)), day, None) for day in self.edges[1 : 2 * size // 3 + 1].tolist()]
        bends += [(misfit(np.maximum(middles, day)), None, day) for day in self.edges[-(-size // 3) : -1].tolist()]
        best, since, until = min(bends, key=lambda bend: bend[0])
        plain = misfit(middles) - best > _BETTER_FIT * max(1.0, best / (size - 3))
        return (since, until) if plain else (None, None)
