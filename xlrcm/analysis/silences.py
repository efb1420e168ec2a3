"""Stretches in which an asset has no records. It may have been idle or retired, or the export may be incomplete."""

import math
from dataclasses import dataclass

import numpy as np

from xlrcm.analysis.logs.model import Log

_SHORTEST_DAYS = 90
_FEWEST_RECORDS = 10
_CHANCE = 0.01


@dataclass(frozen=True)
class Silence:
    """From day `start` to day `end`. It is `final` if the asset's records never resume."""

    asset: str
    start: float
    end: float
    final: bool


def silences(log: Log) -> list[Silence]:
    """Gaps that, at each asset's own rate of records, chance would give nowhere in the log; the longest first."""
    sizes = np.array([timeline.records.size for timeline in log.timelines])
    if sizes.max() < _FEWEST_RECORDS:
        return []
    days = log.record_days
    factor = math.log(days.size / _CHANCE)
    stops = np.cumsum(sizes)
    starts, recorded = stops - sizes, sizes > 0
    following = np.roll(days, -1)
    following[stops[recorded] - 1] = np.fmax(log.usual_end, log.periods[1])[recorded]
    gaps = following - days
    usual = (days[stops - 1] - days[np.minimum(starts, days.size - 1)]) / np.maximum(sizes - 1, 1)
    limits = np.where(sizes < _FEWEST_RECORDS, np.inf, np.maximum(_SHORTEST_DAYS, factor * usual))
    found = []
    for index in np.flatnonzero(gaps > np.repeat(limits, sizes)).tolist():
        # Against the gaps around it, so that a slow period of a changing asset is no silence. Longer gaps
        # are left out of those, or one silence would hide the next.
        asset = int(np.searchsorted(stops, index, side="right"))
        last = int(stops[asset]) - 1
        near = np.concatenate([gaps[max(starts[asset], index - 20) : index], gaps[index + 1 : min(last, index + 21)]])
        if gaps[index] > factor * near[near <= max(gaps[index], near.min())].mean() / 2:
            found.append(Silence(log.timelines[asset].name, days[index], following[index], index == last))
    return sorted(found, key=lambda silence: silence.start - silence.end)
