"""Findings on what the export can support. They come before all others."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from xlrcm.analysis.findings import wording
from xlrcm.analysis.findings.renewals import mode_subject
from xlrcm.analysis.findings.wording import Finding, Priority, listing, percent, say
from xlrcm.analysis.logs import strays
from xlrcm.analysis.logs.ledger import Entry
from xlrcm.analysis.record import Change, Share
from xlrcm.analysis.study import Study
from xlrcm.language import NOTHING, Text, joined


def record_findings(study: Study) -> Iterator[Finding]:
    record = study.record
    if record.unfit == "monthly totals":
        yield _MONTHLY
    elif record.open:
        yield (_backlog if record.unfit else _many_open)(record.open)
    if record.change:
        yield _change(study, record.change)
    if record.lulls:
        yield _lulls(record.lulls)
    yield from map(_strays, record.strays)
    if record.far:
        yield _far(record.far)
    if record.ahead:
        yield _AHEAD
    if record.undone:
        yield _undone(record.undone)
    if coarse := [mode_subject(mode) for mode in study.modes if mode.refusal == "coarse dates"]:
        yield _coarse(listing(coarse))


def tempered(study: Study, finding: Finding) -> Finding:
    """A life that spans an unrecorded failure is too long, so no interval is to be acted on yet."""
    change = study.record.change
    if finding.priority != Priority.ACT or change is None or change.cause != "recording":
        return finding
    step = Text("First run again on the period of steady recording: failures that went unrecorded lengthen the lives.")
    return replace(finding, priority=Priority.LOOK, step=step)


_MONTHLY = Finding(
    Priority.CHECK,
    Text("The rows are monthly totals, not single failures: no trend, MTBF or life is given."),
    Text(
        "Each row has a month but no day. Downtime and cost add up rightly, but a count of failures here is a count of "
        "rows."
    ),
    Text("Export one row for each failure, with its date."),
)
_AHEAD = Finding(
    Priority.CHECK,
    Text("The failures run on into the future."),
    Text("They were used as they are. A plan of work looks like this, and so do simulated data."),
    Text("Check the column of dates and this computer's clock; --end leaves out what lies after a date."),
)


def _still_open(share: Share) -> Text:
    return say("Still open: {n} of {all} orders.", n=share.count, all=share.of)


def _backlog(share: Share) -> Finding:
    return Finding(
        Priority.CHECK,
        Text("This is a backlog of open orders, not a history: no trend, MTBF or life is given."),
        joined(
            _still_open(share),
            Text(
                "Older orders were closed and are missing, so those that remain crowd at recent dates. Counts and "
                "costs here describe the work that is waiting."
            ),
        ),
        Text(
            "Export the completed and closed orders too, for two years or more (in SAP, tick Completed and Historical; "
            "in Maximo, include COMP and CLOSE). If your plant never closes its orders, add --map status="
        ),
    )


def _many_open(share: Share) -> Finding:
    return Finding(
        Priority.CHECK,
        say("{share} of the corrective orders are still open.", share=percent(share.count / share.of)),
        joined(_still_open(share), Text("They count as failures, but their downtime and cost may not be final.")),
        Text(
            "Check that the export has the closed orders of the whole period, and that the open ones are real faults."
        ),
    )


def _undone(share: Share) -> Finding:
    return Finding(
        Priority.CHECK,
        say("{n} of {all} orders were not carried out.", n=share.count, all=share.of),
        Text(
            "They were closed as not done, or are planned work still open after a month. They count neither as "
            "failures nor as replacements."
        ),
        Text("The Rows sheet lists them. If the work was done, confirm those orders and export again."),
    )


def _strays(entry: Entry) -> Finding:
    count = wording.rows(len(entry.rows))
    if entry.reason == strays.STRAY:
        claim = say("Stray dates, far from the rest of the log: {n} left out.", n=count)
    elif entry.reason == strays.FUTURE:
        claim = say("Dates in the future: {n} left out.", n=count)
    else:
        claim = say("Work planned for long after the last completed order: {n} left out.", n=count)
    return Finding(
        Priority.CHECK,
        claim,
        say(
            "See {rows}. Such dates would stretch the period over a time with no records, and fake a trend.",
            rows=_rows(list(zip(entry.rows, entry.details, strict=True))),
        ),
        Text(
            "Look for a wrong year, or a day and month swapped. If the dates are right, give --start and --end to take "
            "them in."
        ),
    )


def _rows(dated: Sequence[tuple[int, int | str]]) -> Text:
    return listing(dated, worded=lambda pair: say("row {n} ({date})", n=str(pair[0]), date=str(pair[1])))


def _far(far: Sequence[tuple[int, float]]) -> Finding:
    return Finding(
        Priority.CHECK,
        say("Stray dates, far from the rest of the log: {n} kept.", n=wording.rows(len(far))),
        say(
            "See {rows}. The tests for trend allow for such a gap, but it lengthens those assets' MTBF.",
            rows=_rows([(row, wording.date(day)) for row, day in far]),
        ),
        Text("Mend the dates if they are wrong, or leave them out with --start and --end."),
    )


def _coarse(names: Text) -> Finding:
    return Finding(
        Priority.CHECK,
        say("The dates are too coarse for lives this short, so no fit is given: {names}.", names=names),
        Text(
            "The log has no times of day, and failures come within days of each other. Rounded to whole days, random "
            "failures look like wear-out."
        ),
        Text("Export the time of day too."),
    )


def _lulls(lulls: Sequence[tuple[float, float]]) -> Finding:
    spans = [say("{a} to {b}", a=wording.date(start), b=wording.date(end)) for start, end in lulls]
    return Finding(
        Priority.CHECK,
        say("The whole plant recorded few failures or none from about {spans}.", spans=listing(spans)),
        Text(
            "It had under a quarter of its usual number. Trends allow for that, but MTBFs and lives count it as time "
            "in service."
        ),
        Text("If orders are missing, export them. If the plant stood idle, choose a period with --start and --end."),
    )


def _change(study: Study, change: Change) -> Finding:
    counts = {"n": change.moved.count, "all": change.moved.of, "a": change.halves[0], "b": change.halves[1]}
    if change.rose:
        moved = say(
            "On {n} of {all} assets the failures come mostly late: in all, {a} in the first half of each one's period "
            "and {b} in the second.",
            **counts,
        )
    else:
        moved = say(
            "On {n} of {all} assets the failures come mostly early: in all, {a} in the first half of each one's period "
            "and {b} in the second.",
            **counts,
        )
    judged = Text(
        "Each asset is judged against the plant's own change, and none gets a forecast or bounds on its MTBF."
    )
    evidence = joined(moved, _other_work(change), _level(change), judged)
    return Finding(Priority.CHECK, _claim(study, change), evidence, _step(change))


def _claim(study: Study, change: Change) -> Text:
    if change.cause == "recording":
        if change.rose:
            return Text(
                "Recording seems to have grown across the plant, so that every asset looks as if it were worsening."
            )
        return Text(
            "Recording seems to have fallen away across the plant, so that every asset looks as if it were improving."
        )
    families = {timeline.family for timeline in study.log.timelines}
    where = Text("across the plant")
    if len(families) == 1 and (family := families.pop()):
        where = say("across the family “{name}”", name=family)
    if change.rose:
        return say("Failures rose {where}: either the assets are worsening together, or recording grew.", where=where)
    return say("Failures fell {where}: either the assets are improving together, or recording fell away.", where=where)


def _other_work(change: Change) -> Text:
    if change.work is None:
        return NOTHING
    first, second = change.work
    if change.work_moved:
        return say("Other orders moved the same way, from {a} to {b}.", a=first, b=second)
    return say(
        "Other orders did not follow ({a}, then {b}), but planned work is often recorded when repairs are not.",
        a=first,
        b=second,
    )


def _level(change: Change) -> Text:
    if change.since is not None:
        day = wording.date(change.since)
        return say("The pace levels off from about {day}.", day=day)
    if change.until is not None:
        day = wording.date(change.until)
        return say("The pace was level until about {day}.", day=day)
    return NOTHING


def _step(change: Change) -> Text:
    ask = Text("Ask what changed: who records failures, the hours worked, or the age and care of the assets.")
    bend = change.since or change.until
    if bend and change.rose:
        again = say("For MTBFs to plan on, run again with --start {day}.", day=wording.date(bend))
    elif bend:
        again = say(
            "If it is the recording, run again with --end {day}; if not, with --start {day}.", day=wording.date(bend)
        )
    else:
        again = Text(
            "If the recording did not change, the trend is real and is the whole fleet's. Plan on the latest months, "
            "with --start."
        )
    return joined(ask, again)
