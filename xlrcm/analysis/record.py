"""Whether the export can support trends and fits. It is judged before any machine is."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from xlrcm.analysis.drift import Drifts, drifts
from xlrcm.analysis.families import Families, Family
from xlrcm.analysis.histories import Histories, Scores, score
from xlrcm.analysis.logs import strays
from xlrcm.analysis.logs.ledger import Entry
from xlrcm.analysis.logs.model import Log, OrderProgress
from xlrcm.analysis.logs.runs import any_of
from xlrcm.analysis.record_pace import Calendar, Pace, other_work
from xlrcm.analysis.settings import Settings
from xlrcm.checks import Bools
from xlrcm.inputs.subjects.orders import Kind, State

Unfit = Literal["backlog", "monthly totals"]

_FEWEST_ORDERS = 5
_BACKLOG, _MANY_OPEN, _MANY_UNDONE = 0.75, 0.25, 0.1
_DAYS_OVERDUE = 31
_PLANT_Z, _SUSPECT_Z = 3.0, 1.5
_WORK_Z = 2.0
_FEWEST_OTHER_ORDERS = 30


@dataclass(frozen=True)
class Share:
    count: int
    of: int


@dataclass(frozen=True)
class Change:
    """Failures rose, or fell, across the plant: on `moved` of the assets that have any.

    `halves` has the failures in the first and the second half of the assets' periods, and `work` the other orders, if
    there are enough to tell. The pace is level `since` or `until` a day, if either. The `cause` is the recording if
    the other orders moved too, or if a rise levelled off; otherwise the log cannot tell it from the machines.
    """

    rose: bool
    moved: Share
    halves: tuple[int, int]
    work: tuple[int, int] | None
    work_moved: bool
    since: float | None
    until: float | None
    cause: Literal["recording", "unknown"]


@dataclass(frozen=True, eq=False)
class Record:
    """An `unfit` log gets no trend, MTBF or fit. What does not apply, or is too little to matter, is None.

    `open` counts the open orders, and `undone` those never carried out or planned and overdue. `strays` are the rows
    left out for their dates, and `far` has the row and day of each failure that was kept although far from the rest. A
    log is `ahead` if it was taken as it is although it runs into the future.

    `histories` has the assets' failures, and `scores` their tests for trend. `busier` marks the assets whose other
    orders rose as their failures did. Where the plant has a `change`, or may have one, or has `lulls` in which it
    recorded next to nothing, `against_plant` has the tests on its clock.
    """

    unfit: Unfit | None
    open: Share | None
    undone: Share | None
    strays: Sequence[Entry]
    far: Sequence[tuple[int, float]]
    ahead: bool
    histories: Histories
    scores: Scores
    busier: Bools
    change: Change | None = None
    lulls: Sequence[tuple[float, float]] = ()
    against_plant: Scores | None = None
    families: Sequence[Family] = ()


def judge_record(log: Log, settings: Settings) -> Record:
    still_open = _open(log.progress)
    backlog = still_open is not None and still_open.count >= _BACKLOG * still_open.of
    record = _judged(log, settings, still_open, "monthly totals" if log.by_month else "backlog" if backlog else None)
    # Work that is done but not yet closed may pad a backlog out; it crowds at recent dates all the same.
    if still_open and 2 * still_open.count >= still_open.of and record.change and record.change.rose:
        return _judged(log, settings, still_open, "backlog")
    return record


def _judged(log: Log, settings: Settings, still_open: Share | None, unfit: Unfit | None) -> Record:
    histories = Histories.of([replace(t, ordered=False) for t in log.timelines] if unfit else log.timelines)
    work = other_work(log)
    record = Record(
        unfit,
        still_open,
        None if unfit == "backlog" else _undone(log.progress),
        [entry for entry in log.ledger.entries if entry.reason in (strays.STRAY, strays.FUTURE, strays.AHEAD)],
        [] if unfit else _far(log, settings),
        log.kind == "events" and settings.end is None and bool((log.failures.day >= strays.tomorrow()).any()),
        histories,
        score(histories),
        (work.laplace_z > _PLANT_Z) & (2 * work.shift > histories.shift),
    )
    return record if unfit else _with_drifts(record, log, work, settings.new_at_start)


def _far(log: Log, settings: Settings) -> list[tuple[int, float]]:
    progress, repairs = log.progress, log.repairs
    if progress is None or repairs is None:
        return []
    failed = progress.kind == Kind.FAILURE
    used = (progress.asset >= 0) & (progress.state != State.NOT_CARRIED_OUT) & (failed | (progress.state != State.OPEN))
    ends = settings.start is None, settings.end is None
    if not (far_days := progress.day[strays.far_dates(progress.asset, progress.day, failed, used, ends)]).size:
        return []
    far = np.isin(repairs.day, far_days)
    return sorted(zip(repairs.row[far].tolist(), repairs.day[far].tolist(), strict=True))


def _open(progress: OrderProgress | None) -> Share | None:
    """Among the corrective orders, or among all if those are few."""
    if progress is None:
        return None
    known = any_of(progress.state, (State.DONE, State.OPEN))
    corrective = progress.kind == Kind.FAILURE
    enough = np.sum(known & corrective) >= _FEWEST_ORDERS
    # A history may come with a long plan of open preventive orders; that alone is no backlog.
    if not enough and (corrective & (progress.state != State.OPEN)).any():
        return None
    among = corrective if enough else np.ones_like(known)
    return _share((progress.state == State.OPEN)[among], _MANY_OPEN, _FEWEST_ORDERS)


def _undone(progress: OrderProgress | None) -> Share | None:
    if progress is None or not (past := any_of(progress.state, (State.DONE, State.UNKNOWN))).any():
        return None
    due = progress.day < progress.day[past].max() - _DAYS_OVERDUE
    planned = progress.kind != Kind.FAILURE
    undone = (progress.state == State.NOT_CARRIED_OUT) | (planned & due & (progress.state == State.OPEN))
    return _share(undone[undone | (progress.state != State.OPEN) | ~planned], _MANY_UNDONE, 3)


def _share(marked: Bools, least: float, fewest: int) -> Share | None:
    count = int(marked.sum())
    return Share(count, marked.size) if count >= max(fewest, least * marked.size) else None


def _with_drifts(record: Record, log: Log, work: Histories, new_at_start: bool) -> Record:
    """Families that drift on their own are set aside; a drift in the rest is the plant's."""
    histories, bursts = record.histories, record.scores.bursts
    grouped = Families.of(log.timelines)
    families = grouped.study(histories, work, bursts)
    apart = grouped.members([family for family in families if family.trend != "none" and not family.doubt])
    rest = np.where(apart, -1, 0)
    plant = drifts(histories, rest, 1, bursts)
    if log.kind == "lives" or not plant.tested[0]:
        return replace(record, families=families)

    calendar = Calendar.of(log, histories)
    pace = Pace.of(histories, calendar, plant.typical)
    lulls = [] if new_at_start else pace.lulls(bursts)
    drift = abs(plant.z[0]) * plant.matters[0]
    if drift < _SUSPECT_Z and not lulls:
        return replace(record, families=families)
    retimed = pace.retimed(histories, calendar)
    scores = score(retimed, varied=True)
    confirmed = {(f.name, f.trend) for f in grouped.study(retimed, work, scores.bursts) if f.doubt != "no comparison"}
    doubted = {f.name for f in families if f.trend != "none" and (f.name, f.trend) not in confirmed}
    record = replace(record, lulls=lulls, against_plant=scores)
    if drift < _PLANT_Z:
        return replace(
            record, families=[replace(f, doubt="no comparison") if f.name in doubted else f for f in families]
        )
    families = [replace(f, trend="none", doubt="with the plant") if f.name in doubted else f for f in families]
    whole = drifts(histories, np.zeros_like(rest), 1, bursts)
    change = _change(plant, whole, drifts(work, rest, 1, 1.0), pace, new_at_start)
    return replace(record, change=change, families=families)


def _change(plant: Drifts, whole: Drifts, work: Drifts, pace: Pace, new_at_start: bool) -> Change:
    rose = bool(plant.shift[0] > 0)
    work_moved = bool(work.z[0] * np.sign(plant.shift[0]) > _WORK_Z and 2 * abs(work.shift[0]) > abs(plant.shift[0]))
    since, until = pace.level_part()
    assets, later = int(whole.assets[0]), int(whole.later[0])
    (early, late), (early_work, late_work) = whole.halves[0].tolist(), work.halves[0].tolist()
    # New assets, too, fail little at first and then settle.
    settled = rose and since is not None and not new_at_start
    return Change(
        rose,
        Share(later if rose else assets - later, assets),
        (early, late),
        (early_work, late_work) if work_moved or early_work + late_work >= _FEWEST_OTHER_ORDERS else None,
        work_moved,
        since,
        until,
        "recording" if work_moved or settled else "unknown",
    )
