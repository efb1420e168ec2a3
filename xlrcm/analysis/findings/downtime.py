"""Doubts on whether the hours that were read are time stopped."""

from collections.abc import Iterator

import numpy as np

from xlrcm.analysis.findings.wording import Finding, Priority, fixed, percent, say
from xlrcm.analysis.logs.model import Log
from xlrcm.analysis.study import Study
from xlrcm.inputs.values.durations import UNIT_HOURS, header_hours
from xlrcm.inputs.vocabulary.headers import meaning
from xlrcm.language import Text

_MOST_DOWN = 0.3
_MINUTES_LIKELY = 20
_FEWEST_ALIKE = 100


def downtime_findings(study: Study) -> Iterator[Finding]:
    if not study.record.unfit:
        yield from _long_downtime(study)
    yield from _unit_of_downtime(study.log)
    yield from _default_downtime(study.log)
    yield from _time_worked(study.log)


def _long_downtime(study: Study) -> Iterator[Finding]:
    """Minutes or seconds under a header that names no unit, or orders that were closed long after the repair."""
    days = sum((timeline.last or 0) - (timeline.first or 0) for timeline in study.log.timelines)
    hours = study.log.failures.downtime
    if hours.size > 2 * len(study.assets) and 0 < 24 * days * _MOST_DOWN < (total := float(np.nansum(hours))):
        yield Finding(
            Priority.CHECK,
            Text("The downtime looks too long."),
            say(
                "Read as hours, it adds up to {total} h, in {span} h observed.",
                total=fixed(total),
                span=fixed(24 * days),
            ),
            Text("If it is in minutes or seconds, add (min) or (s) to its header. Check the end dates too."),
        )


def _unit_of_downtime(log: Log) -> Iterator[Finding]:
    """A header that may mislead. Either it has no unit, over whole numbers in the tens with no end to check them
    against; or the s of "Stop(s)" was taken for the unit, and made most stops shorter than a minute."""
    header, hours = log.columns.get("downtime"), log.failures.downtime[log.failures.downtime > 0]
    if header is None or "downtime_unit" in log.columns or not hours.size:
        return
    unit = header_hours(header)
    bare = unit is None and log.columns.keys().isdisjoint(("end", "end_time"))
    if bare and hours.size >= 5 and not (hours % 1).any() and (usual := float(np.median(hours))) >= _MINUTES_LIKELY:
        yield Finding(
            Priority.CHECK,
            say("“{column}” was read as hours, but may be minutes.", column=header),
            say("Its header names no unit, and a typical stop is {n}.", n=usual),
            Text("Add (h) or (min) to its header."),
        )
    elif unit == UNIT_HOURS["s"] and "(s)" in header.lower() and np.median(hours) < UNIT_HOURS["min"]:
        yield Finding(
            Priority.CHECK,
            say("“{column}” was read as seconds, but its (s) may be a plural.", column=header),
            Text("A typical stop then lasts under a minute."),
            Text("If so, end its header with (h) or (min) instead."),
        )


def _default_downtime(log: Log) -> Iterator[Finding]:
    """A length that the system fills in by itself. Round figures repeat too, but not in nearly every stop."""
    hours, counts = np.unique(log.failures.downtime[log.failures.downtime > 0], return_counts=True)
    if counts.sum() >= _FEWEST_ALIKE and counts.max() > 0.9 * counts.sum():
        yield Finding(
            Priority.CHECK,
            Text("The downtime may be an estimate, not a record."),
            say(
                "{share} of the stops last exactly {hours} h.",
                share=percent(counts.max() / counts.sum()),
                hours=float(hours[counts.argmax()]),
            ),
            Text("If so, add --map downtime= to leave it out, and export the actual start and end."),
        )


def _time_worked(log: Log) -> Iterator[Finding]:
    """Hours that end with the work, where no column speaks of a stop."""
    end = log.columns.get("end")
    if end is None or "stopped" in log.columns or not (log.failures.downtime > 0).any():
        return
    headers = (end, log.columns.get("downtime", ""))
    if meaning(end).has("actual") and not any(meaning(name).has("failure", "stop", "downtime") for name in headers):
        yield Finding(
            Priority.DATA,
            Text("The downtime is the time that the work took."),
            say("It runs until “{column}”, and no column says whether the asset was stopped.", column=end),
            Text("Take availability and MTTR as rough, or export when each stop began and ended."),
        )
