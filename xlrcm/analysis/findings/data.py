"""Findings on the log itself: what was assumed, and what was left out."""

import math
from collections.abc import Iterator

import numpy as np

from xlrcm.analysis.findings import wording
from xlrcm.analysis.findings.downtime import downtime_findings
from xlrcm.analysis.findings.reading import reading_findings
from xlrcm.analysis.findings.wording import Finding, Priority, fixed, listing, percent, say
from xlrcm.analysis.logs.amounts import NO_DATE
from xlrcm.analysis.logs.ledger import Fate
from xlrcm.analysis.logs.model import Log, Renewals
from xlrcm.analysis.logs.names import NO_ASSET
from xlrcm.analysis.logs.order_types import NO_TYPE
from xlrcm.analysis.logs.orders import AFTER
from xlrcm.analysis.logs.service import MOST_UNSEEN
from xlrcm.analysis.silences import Silence
from xlrcm.analysis.study import Study
from xlrcm.language import NOTHING, Text, joined

_CHANCE = 0.001
_NAME_THE_TYPE = Text("If some are planned work, add --map type=COLUMN.")
_SEE_ROWS = Text("The Rows sheet lists them; mend those that matter and run again.")


def data_findings(study: Study) -> Iterator[Finding]:
    log = study.log
    yield from _missing_columns(log)
    yield from reading_findings(log)
    yield from _stale_end(study)
    yield from _rising_lives(log)
    yield from _running_lives(study)
    yield from _retired(study)
    yield from downtime_findings(study)
    yield from _silences(study)
    yield from _rows(log)
    yield from _blanks(log)
    yield from _copies(log)
    if log.meter_faults:
        yield Finding(
            Priority.CHECK if 2 * len(log.meter_faults) > len(log.timelines) else Priority.DATA,
            say("The meter could not be used for {n}, so calendar time was.", n=wording.assets(len(log.meter_faults))),
            say(
                "{names}: the readings are mostly missing, stand still or run backwards. Life fits use one clock only.",
                names=listing(log.meter_faults),
            ),
            Text("Mend the readings. If the column holds lives, not a running total, add --map time=COLUMN."),
        )


def rows_sentence(log: Log) -> Text:
    return say(
        "Rows: {read} read = {used} used + {merged} merged + {skipped} skipped. {failures} on {assets}.",
        read=log.ledger.read,
        used=log.ledger.used,
        merged=log.ledger.count("merged"),
        skipped=log.ledger.count("skipped"),
        failures=wording.failures(log.failures.asset.size),
        assets=wording.assets(len(log.timelines)),
    )


def period_sentence(study: Study) -> Text:
    """What period was taken as observed."""
    log, settings = study.log, study.settings
    if log.kind == "lives":
        return say("Each row is a life, in {unit}.", unit=log.lives.unit)
    first, last = min(t.first or 0 for t in log.timelines), max(t.last or 0 for t in log.timelines)
    dates = {"first": wording.date(first), "last": wording.date(last - 1e-6 * (not log.by_day))}
    if settings.start and settings.end:
        return say("The period observed is {first} to {last}.", **dates)
    return say(
        "Each asset is taken as observed from {start} to {end} (in all, {first} to {last}). That leaves out quiet time "
        "at the ends; --start and --end set the true period.",
        start=dates["first"] if settings.start else Text("its first record"),
        end=dates["last"] if settings.end else Text("its last record"),
        **dates,
    )


def _missing_columns(log: Log) -> Iterator[Finding]:
    unused = say("Columns not used: {names}.", names=listing(log.unused, 8))
    priority = Priority.CHECK if log.unused else Priority.DATA
    if not log.failures.asset.size:
        yield Finding(
            Priority.CHECK,
            Text("The log has no failures."),
            Text("No row counts as a failure, so the MTBF has only a lower bound."),
            Text("If that is wrong, see the Data sheet and --failure-types."),
        )
    if log.kind == "lives":
        return
    if log.reading.untyped and not log.types and (title := log.reading.planned_title):
        yield Finding(
            Priority.CHECK,
            say("Every order was taken for a failure, though the log is called “{name}”.", name=title),
            Text("No column gives the type of order. Planned changes that pass for failures make parts seem to wear."),
            Text("If some are planned work, add --map type=COLUMN, or give the log of failures too."),
        )
    elif log.reading.untyped and not log.types:
        yield Finding(
            priority,
            Text("Every order was taken for a failure."),
            joined(Text("No column gives the type of order."), unused if log.unused else NOTHING),
            _NAME_THE_TYPE,
        )
    elif log.reading.untyped:
        yield Finding(
            Priority.CHECK,
            say("Orders with no type, taken for failures: {n}.", n=log.reading.untyped),
            Text(
                "Only those whose reason, text or downtime says that nothing failed were left out: see the Data sheet."
            ),
            _NAME_THE_TYPE,
        )
    if "asset" not in log.columns and log.unused:
        yield Finding(
            priority,
            Text("The whole log was taken for one asset."),
            unused,
            Text("If it covers several, add --map asset=COLUMN."),
        )


def _running_lives(study: Study) -> Iterator[Finding]:
    """With no --end, the life that is running at an asset's last record stops there, so the long lives are missed."""
    if study.log.kind == "lives" or study.settings.end or study.record.unfit:
        return
    periods = np.array([(a.timeline.first, a.timeline.last) for a in study.assets if not a.has_trend])
    if not periods.size or not np.ptp(periods):
        return
    end = float(periods.max())
    if (share := float((end - periods[:, 1]).sum() / (end - periods[:, 0]).sum())) > MOST_UNSEEN:
        claim = Text("Lives and MTBFs may be too short: the time since each asset's last order is not counted.")
        if isinstance(lives := study.log.lives, Renewals) and study.plan and lives.observation.service.runs_on.any():
            claim = Text(
                "MTBFs may be too short: the time since each asset's last order is not counted. The plan takes quiet "
                "assets to be still in service."
            )
        yield Finding(
            Priority.CHECK if any(mode.fit for mode in study.modes) else Priority.DATA,
            claim,
            say(
                "Up to {day}, that is {share} of the assets' time, and none of it had a failure.",
                day=wording.date(end),
                share=percent(share),
            ),
            Text("If the assets are still in service, run again with --end at the date of the export."),
        )


def _retired(study: Study) -> Iterator[Finding]:
    log = study.log
    if not (study.settings.end and study.plan and isinstance(log.lives, Renewals)):
        return
    if left := np.flatnonzero(log.lives.observation.service.left).tolist():
        yield Finding(
            Priority.CHECK if any(mode.fit for mode in study.modes) else Priority.DATA,
            say(
                "Taken as retired in the plan: {names}.",
                names=listing([wording.asset_subject(log, log.timelines[place].name) for place in left]),
            ),
            Text("Their orders stop long before the others', so their parts' lives stop there too, in spite of --end."),
            Text("If they are still in service, see whether the export lacks their later orders."),
        )


def _stale_end(study: Study) -> Iterator[Finding]:
    if study.settings.stored_end and (later := study.log.ledger.tally()["skipped", AFTER]):
        yield Finding(
            Priority.CHECK,
            say("The setup ends the period on {day}, and the log goes on.", day=str(study.settings.end)),
            say("Left out: {n}.", n=wording.rows(later)),
            Text("For a newer log, move the end on the Setup sheet."),
        )


def _rising_lives(log: Log) -> Iterator[Finding]:
    """Meter readings taken for lives. By chance, n lives rise in order once in n! times."""
    if log.kind == "events":
        return
    lives = [np.diff(timeline.ages, prepend=0) for timeline in log.timelines if timeline.ordered]
    rising = all((np.diff(times) > 0).all() for times in lives)
    if rising and sum(math.lgamma(times.size + 1) for times in lives) > -math.log(_CHANCE):
        yield Finding(
            Priority.CHECK,
            Text("The lives may be meter readings."),
            Text("On each asset, each is longer than the one before."),
            Text("If the column is a running total, add --map meter=COLUMN."),
        )


def _silences(study: Study) -> Iterator[Finding]:
    log, found = study.log, study.silences
    if not found:
        return

    def worded(gap: Silence) -> Text:
        return say(
            Text("{name} since {start}") if gap.final else Text("{name} from {start} to {end}"),
            name=wording.asset_subject(log, gap.asset),
            start=wording.date(gap.start),
            end=wording.date(gap.end),
        )

    periods = {timeline.name: (timeline.last or 0) - (timeline.first or 0) for timeline in log.timelines}
    weighty = any(gap.end - gap.start > 0.1 * periods[gap.asset] for gap in found if not gap.final)
    yield Finding(
        Priority.LOOK if weighty else Priority.DATA,
        say("Long gaps in the records of {n}.", n=wording.assets(len({gap.asset for gap in found}))),
        say("No orders: {gaps}.", gaps=listing(found, worded=worded)),
        Text(
            "Idle time counted as running makes an asset look better. Narrow the period with --assets, --start and "
            "--end."
        ),
    )


def _reasons(log: Log, fate: Fate) -> Text:
    reasons = [(reason, count) for (own, reason), count in log.ledger.tally().items() if own == fate]
    return joined(*(say("{n}: {why}.", n=wording.rows(count), why=why) for why, count in reasons))


def _rows(log: Log) -> Iterator[Finding]:
    ledger = log.ledger
    skipped, merged, doubtful = ledger.count("skipped"), ledger.count("merged"), ledger.count("doubtful")
    if skipped:
        claim = say("Skipped: {n} of {all}.", n=skipped, all=wording.rows(ledger.read))
        lost = sum(ledger.tally()["skipped", reason] for reason in (NO_ASSET, NO_DATE, NO_TYPE))
        yield Finding(
            Priority.CHECK if lost > 0.1 * ledger.read else Priority.DATA, claim, _reasons(log, "skipped"), _SEE_ROWS
        )
    if doubtful:
        claim = say("Cells that could not be used: {n}.", n=doubtful)
        yield Finding(
            Priority.CHECK if doubtful > 0.1 * ledger.read else Priority.DATA,
            claim,
            _reasons(log, "doubtful"),
            _SEE_ROWS,
        )
    if log.by_day and merged > 0.1 * ledger.read:
        yield Finding(
            Priority.DATA,
            say("{share} of the orders were merged with another of the same day.", share=percent(merged / ledger.read)),
            Text(
                "The log has no times of day, so a failure here is a day with a corrective order. Costs are added up."
            ),
            Text("Export the time of day too."),
        )


def _blanks(log: Log) -> Iterator[Finding]:
    for what, values in ((Text("downtime"), log.failures.downtime), (Text("cost"), log.failures.cost)):
        if 0 < (blank := int(np.isnan(values).sum())) < values.size:
            yield Finding(
                Priority.DATA,
                say("No {what} is recorded for {n}.", what=what, n=wording.failures(blank)),
                say(
                    "That is {share} of them. They count as 0, so the totals are too low.",
                    share=percent(blank / values.size),
                ),
                Text("Fill them in before you compare assets."),
            )


def _copies(log: Log) -> Iterator[Finding]:
    repairs = log.repairs
    if repairs is None or not (cost := float(np.nansum(repairs.cost[repairs.copies]))):
        return
    yield Finding(
        Priority.DATA,
        say("Corrective orders that repeat another in every column: {n}.", n=int(repairs.copies.sum())),
        say("They add no failures, but their cost, {cost}, is in the totals.", cost=fixed(cost)),
        Text("If they are duplicates, remove them and run again."),
    )
