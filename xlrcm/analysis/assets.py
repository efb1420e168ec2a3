"""Each asset's trend, and then the model that the trend allows."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
import scipy

from xlrcm.analysis.histories import discoveries, has_waves, p_values
from xlrcm.analysis.logs.model import HOURS, Log, Timeline
from xlrcm.analysis.logs.runs import totals
from xlrcm.analysis.outlook import Cluster, Forecast, Outlook, cluster, crowded_ends, is_current, outlook
from xlrcm.analysis.record import Record, Unfit
from xlrcm.analysis.settings import CONFIDENCE
from xlrcm.analysis.silences import Silence
from xlrcm.checks import Bools, Floats
from xlrcm.repairable import CrowFit

Trend = Literal["worsening", "improving", "none", "too few"]
Caution = Literal["watch", "unsteady", "cluster", "with the plant"]


@dataclass(slots=True)  # Frozen, a large fleet would take three times as long to make.
class Asset:
    """`mtbf` is the average over the period. With no trend and a steady rate it has bounds; a trend has an `outlook`.

    A `caution` qualifies "none". "watch" is a rise that would count in a lone asset, but that chance would give
    somewhere in this fleet. "unsteady" is a plain Z that only the guards against gaps and bursts keep from being a
    trend. "cluster" is a rise that is all in a recent `cluster`, and "with the plant" a trend that the plant shares.

    `mtbf_without_gaps` leaves out long stretches with no records. `uneven` marks failures that come in bursts or
    waves, which makes the bounds too narrow. `withheld` says why the record allows no trend and no MTBF.
    `busier` marks an asset whose other orders rose too, in a plant that was steady.
    """

    timeline: Timeline
    trend: Trend
    downtime: float | None
    mttr: float | None
    cost: float | None
    laplace_z: float | None = None
    p_value: float | None = None
    crow_beta: float | None = None
    caution: Caution | None = None
    uneven: bool = False
    mtbf_without_gaps: float | None = None
    mtbf_lower: float | None = None
    mtbf_upper: float | None = None
    outlook: Outlook | None = None
    cluster: Cluster | None = None
    withheld: Unfit | None = None
    busier: bool = False

    @property
    def name(self) -> str:
        return self.timeline.name

    @property
    def mtbf(self) -> float | None:
        count = self.timeline.ages.size
        return self.timeline.span / count if count and not self.withheld else None

    @property
    def availability(self) -> float | None:
        return None if self.withheld else self.timeline.availability

    @property
    def has_trend(self) -> bool:
        return self.trend in ("worsening", "improving")

    @property
    def watch(self) -> bool:
        return self.caution == "watch"

    @property
    def unsteady(self) -> bool:
        return self.caution == "unsteady"

    @property
    def forecast(self) -> Forecast | None:
        return self.outlook.forecast if self.outlook else None

    @property
    def crow(self) -> CrowFit | None:
        return self.forecast.crow if self.forecast else None


def study_assets(log: Log, record: Record, silences: Sequence[Silence]) -> list[Asset]:
    count, failures, histories = len(log.timelines), log.failures, record.histories
    downtimes, costs = (_optional(totals(failures.asset, v, count)) for v in (failures.downtime, failures.cost))
    timed = np.bincount(failures.asset, np.isfinite(failures.downtime), count).tolist()
    no_downtime, no_cost = (0.0 if np.isfinite(known).any() else None for known in (failures.downtime, failures.cost))
    gaps: dict[str, list[Silence]] = {}
    for silence in silences:
        gaps.setdefault(silence.asset, []).append(silence)

    plain_z = np.where(histories.testable, histories.laplace_z, np.nan)
    p = _p_values(record)
    current = is_current(log)
    trends, cautions, clusters = _verdicts(log, record, plain_z, p, current)
    uneven = (record.scores.scatter > 1 + 3 / np.sqrt(np.maximum(histories.count, 1))) | has_waves(histories)
    tests = [_optional(v) for v in (plain_z, p, np.where(histories.testable, histories.crow_beta, np.nan))]
    lower, upper = _mtbf_bounds(log.timelines)
    assets = []
    for i, timeline in enumerate(log.timelines):
        downtime, trending = downtimes[i], trends[i] in ("worsening", "improving")
        steady = not (record.unfit or record.change or trending) and cautions[i] in (None, "watch")
        assets.append(
            Asset(
                timeline,
                trends[i],
                downtime if timeline.failures else no_downtime,
                None if downtime is None or log.by_month else downtime / timed[i],
                costs[i] if timeline.failures else no_cost,
                laplace_z=tests[0][i],
                p_value=tests[1][i],
                crow_beta=tests[2][i],
                caution=cautions[i],
                uneven=bool(uneven[i]),
                mtbf_without_gaps=_mtbf_without(timeline, gaps.get(timeline.name, [])),
                mtbf_lower=lower[i] if steady else None,
                mtbf_upper=upper[i] if steady else None,
                # Where the whole plant moved, an asset's curve would carry that movement into the future.
                outlook=outlook(timeline, bool(current[i]), forecast=record.change is None) if trending else None,
                cluster=clusters.get(i),
                withheld=record.unfit,
                busier=bool(record.busier[i]) and record.change is None,
            )
        )
    return assets


def _p_values(record: Record) -> Floats:
    """Where the plant moved, an asset's trend must hold both on its own clock and on the plant's."""
    z = record.scores.z
    if record.against_plant is not None:
        other = np.nan_to_num(record.against_plant.z)
        z = np.minimum(np.abs(z), np.abs(other)) * (z * other > 0)
    return p_values(z)


def _verdicts(
    log: Log, record: Record, plain_z: Floats, p: Floats, current: Bools
) -> tuple[list[Trend], list[Caution | None], dict[int, Cluster]]:
    found, rising = discoveries(p), plain_z > 0
    suspect = discoveries(p_values(plain_z))
    watch = rising & ((p if record.change else p_values(record.scores.z)) < 1 - CONFIDENCE)
    crowds, doubted = np.zeros_like(record.histories.count), (found | suspect | watch) & rising
    crowds[doubted] = crowded_ends(record.histories.take(doubted))
    shared = np.zeros_like(found)
    if record.change is not None:
        shared = suspect & (rising == record.change.rose) & ~found & ~watch
        crowds *= ~shared
    clusters = {
        i: crowd for i in np.flatnonzero(crowds).tolist() if (crowd := cluster(log.timelines[i], int(crowds[i])))
    }
    clustered = np.isin(np.arange(p.size), list(clusters))
    recent = clustered & current
    found &= discoveries(np.where(clustered, 1, p))  # A cluster must not lower the bar for the others.
    trend_names: tuple[Trend, ...] = ("too few", "none", "worsening", "improving")
    trends = np.select([np.isnan(p), clustered | ~found, rising], [0, 1, 2], 3)
    caution_names: tuple[Caution | None, ...] = ("cluster", None, "watch", "with the plant", "unsteady")
    cautions = np.select([recent, clustered, found, watch, shared, suspect], [0, 4, 1, 2, 3, 4], 1)
    clusters = {i: crowd for i, crowd in clusters.items() if recent[i]}
    return [trend_names[i] for i in trends.tolist()], [caution_names[i] for i in cautions.tolist()], clusters


def _mtbf_bounds(timelines: Sequence[Timeline]) -> tuple[list[float | None], list[float | None]]:
    """Those of `estimate_mtbf`, for all assets at once."""
    span, count, closed = np.array([(t.span or np.nan, t.ages.size, t.ends_at_failure) for t in timelines]).T
    tail = (1 - CONFIDENCE) / 2
    shapes, places = np.unique([count + 1 - closed, np.where(count > 0, count, np.nan)], return_inverse=True)
    most, fewest = places.reshape(2, -1)
    lower = span / scipy.special.gammainccinv(shapes, tail)[most]
    upper = span / scipy.special.gammaincinv(shapes, tail)[fewest]
    return _optional(lower), _optional(upper)


def _optional(values: Floats) -> list[float | None]:
    return [
        value if known else None for value, known in zip(values.tolist(), np.isfinite(values).tolist(), strict=True)
    ]


def _mtbf_without(timeline: Timeline, gaps: Sequence[Silence]) -> float | None:
    """On the calendar only: a meter stands still while the asset is idle."""
    if not gaps or timeline.last is None or timeline.unit != HOURS or not timeline.ages.size:
        return None
    idle = 24 * sum(min(gap.end, timeline.last) - gap.start for gap in gaps)
    return (timeline.span - idle) / timeline.ages.size if idle else None
