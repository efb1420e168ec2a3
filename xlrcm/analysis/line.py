"""A log of failures as the stops of one line: by asset or by mode, and month by month."""

import numpy as np

from xlrcm.analysis.logs.model import DAY_ZERO, Failures, Log, Renewals
from xlrcm.checks import Floats
from xlrcm.inputs.subjects.losses import Stoppages, TimeStates
from xlrcm.language import tr

_MOSTLY_TIMED = 0.8
"""With fewer of the stops timed, their hours would give far too high an availability."""


def stoppages_of(log: Log) -> Stoppages:
    """By asset or, for a lone asset, by mode. The stops that have no hours get a row of their own."""
    if len(log.timelines) == 1 and (failures := log.mode_failures or log.failures).mode.any():
        codes, names = failures.mode, [name or tr("not stated") for name in log.modes]
    else:
        failures = log.failures
        codes, names = failures.asset, [f"{t.name} ({t.label})" if t.label else t.name for t in log.timelines]
    keys, row, counts = np.unique(2 * codes + np.isnan(failures.downtime), return_inverse=True, return_counts=True)
    hours = np.bincount(row, failures.downtime).astype(np.float64)
    known = np.isfinite(hours)
    if log.by_month:  # A month's total may be of any number of stops.
        return Stoppages([names[key // 2] for key in keys[known]], np.full(known.sum(), np.nan), hours[known])
    return Stoppages([names[key // 2] for key in keys], counts.astype(np.float64), hours if known.any() else None)


def months_of(log: Log) -> TimeStates | None:
    """Each month's calendar hours within the log, and those in which any asset was down.

    None where too few stops are timed, or where their hours cannot be those of one line.
    """
    failures, lives = log.failures, log.lives
    if not isinstance(lives, Renewals) or np.isfinite(failures.downtime).mean() < _MOSTLY_TIMED:
        return None
    has_times = lives.observation.tick < 1
    starts, ends = _stopped(failures, merged=has_times)
    first, last = lives.observation.first.min(), lives.observation.last.max()
    # The log is taken to cover whole days.
    first, last = np.floor(first), np.ceil(last) if has_times else np.floor(last) + 1
    months = np.arange(_month(first), _month(last - 1) + 2)
    edges = (months.astype("datetime64[D]") - DAY_ZERO).astype(np.float64)
    if not log.by_month:
        edges = edges.clip(first, last)
    so_far = [(np.minimum(ends, edge) - np.minimum(starts, edge)).sum() for edge in edges]
    total, own = 24 * np.diff(edges), np.round(24 * np.diff(so_far), 6)
    if not total.size or (own > total).any():
        return None
    amounts = {"total_time": total, "own_stops": own}
    return TimeStates(months[:-1].astype(str).tolist(), amounts, [], assets=len(log.timelines))


def _month(day: float) -> np.datetime64:
    month: np.datetime64 = (DAY_ZERO + np.timedelta64(int(day), "D")).astype("datetime64[M]")
    return month


def _stopped(failures: Failures, merged: bool) -> tuple[Floats, Floats]:
    """The days on which each stop starts and ends. Bare dates cannot show which stops overlap, so none are `merged`."""
    order = np.argsort(failures.day, kind="stable")
    starts = failures.day[order]
    ends = starts + np.nan_to_num(failures.downtime[order]) / 24
    if merged:
        starts = np.maximum(starts, np.append(starts[0], np.maximum.accumulate(ends)[:-1]))
    return starts, np.maximum(starts, ends)
