"""Findings on the assets' trends."""

from collections.abc import Iterator, Sequence

import numpy as np

from xlrcm.analysis.assets import Asset
from xlrcm.analysis.findings import wording
from xlrcm.analysis.findings.wording import Finding, Priority, fixed, length, listing, say
from xlrcm.analysis.histories import FEWEST_FOR_TREND, discoveries
from xlrcm.analysis.outlook import Outlook
from xlrcm.analysis.silences import Silence
from xlrcm.analysis.study import Study
from xlrcm.language import NOTHING, Text, joined

_MOST_TOLD = 5
_CHANCE_TO_ACT = 0.01  # A trend counts at 5%, but to send someone to spend money takes more.
_UNEVEN = Text("Its rate has been uneven, so the true range is wider.")
_BUSIER = Text("Its other orders rose too, so it may only be used or recorded more than before. If not:")


def trend_findings(study: Study) -> Iterator[Finding]:
    silent = {silence.asset: silence for silence in reversed(study.silences)}
    worsening = by_urgency([asset for asset in study.assets if asset.trend == "worsening"])
    sure = _sure(study.assets)
    told = [_worsening(study, asset, silent.get(asset.name), asset.name in sure) for asset in worsening[:_MOST_TOLD]]
    yield from told
    if rest := worsening[_MOST_TOLD:]:
        yield Finding(
            min(finding.priority for finding in told),
            say("Also failing more often: {names}.", names=_names(study, rest)),
            Text("Each passes the same test for trend."),
            Text("Work down the Trends sheet."),
        )
    if clustered := [asset for asset in study.assets if asset.cluster]:
        yield _clusters(study, sorted(clustered, key=lambda asset: -(asset.laplace_z or 0)))
    if watched := sorted((asset for asset in study.assets if asset.watch), key=lambda asset: asset.p_value or 0):
        yield _watch(study, watched, silent.get(watched[0].name))
    if improving := [asset for asset in study.assets if asset.trend == "improving"]:
        yield _improving(study, improving, silent)
    if unsteady := [asset for asset in study.assets if asset.unsteady]:
        yield _unsteady(study, unsteady)
    steady = [asset for asset in study.assets if asset.trend == "none" and not asset.caution]
    if steady and not study.record.change:
        yield _steady(study, steady)
    if few := [asset for asset in study.assets if asset.trend == "too few"]:
        yield _too_few(study, few)


def by_urgency(assets: Sequence[Asset]) -> list[Asset]:
    """The worsening first; then by the failures to expect, or by their cost where every asset has one."""
    costed = all(asset.cost for asset in assets)

    def weight(asset: Asset) -> float:
        each = (asset.cost or 0) / asset.timeline.failures if costed else 1
        outlook, forecast = asset.outlook, asset.forecast
        if outlook is None:
            return 0
        return each * (forecast.expected if forecast and forecast.fits else outlook.last) / (outlook.days or 1)

    return sorted(assets, key=lambda asset: (asset.trend != "worsening", -weight(asset)))


def _sure(assets: Sequence[Asset]) -> set[str]:
    found = discoveries(np.array([asset.p_value for asset in assets], dtype=float), _CHANCE_TO_ACT)
    return {asset.name for asset, counts in zip(assets, found, strict=True) if counts}


def _names(study: Study, assets: Sequence[Asset]) -> Text:
    return listing([wording.asset_subject(study.log, asset.name) for asset in assets])


def _horizon(asset: Asset, outlook: Outlook) -> Text:
    return length(outlook.horizon, asset.timeline.unit) if outlook.days is None else wording.calendar(outlook.days)


def _counts(asset: Asset) -> Text:
    if asset.outlook is None:
        return NOTHING
    return say(
        "{first} in its first {span}, {last} in its last.",
        first=wording.failures(asset.outlook.first),
        span=_horizon(asset, asset.outlook),
        last=asset.outlook.last,
    )


def _test(asset: Asset) -> Text:
    return say("Laplace Z = {z} on {n}.", z=fixed(asset.laplace_z or 0, 1), n=wording.failures(asset.timeline.failures))


def _worsening(study: Study, asset: Asset, silence: Silence | None, sure: bool) -> Finding:
    name, outlook, ahead = wording.asset_subject(study.log, asset.name), asset.outlook, asset.forecast
    claim = say("{name} is failing more and more often.", name=name)
    step = Text(
        "Find what changed (duty, parts, repair quality), and weigh an overhaul or replacement against more repairs."
    )
    priority, forecast = Priority.ACT if sure else Priority.LOOK, NOTHING
    if outlook and ahead and ahead.fits:
        forecast = say(
            "Its MTBF is now {now}, against {mean} on average. Expect about {n} failures ({low} to {high}) in the next "
            "{span}.",
            now=length(ahead.crow.mtbf, asset.timeline.unit),
            mean=length(asset.mtbf or 0, asset.timeline.unit),
            n=fixed(ahead.expected, int(ahead.expected < 10)),
            low=fixed(ahead.lower),
            high=fixed(ahead.upper),
            span=_horizon(asset, outlook),
        )
        forecast = joined(forecast, _UNEVEN if asset.uneven else NOTHING)
    elif outlook and ahead:
        forecast = Text("The Crow curve misses that last count, so plan on the count and not on the forecast.")
        if outlook.last < ahead.expected:
            priority = Priority.LOOK
            claim = say("{name} failed more often as time went on, but the rise has not kept up.", name=name)
            step = Text("See on its chart when the rate changed, and run again with --start at that date.")
    elif study.record.change:
        forecast = Text("The rise holds after allowing for the change across the plant.")
    elif outlook and outlook.current:
        forecast = Text("No forecast is given: a curve this steep would run far beyond the record.")
    step = joined(_late_start(asset), step)
    if asset.busier:
        priority, step = Priority.LOOK, joined(_BUSIER, step)
    if (silence and silence.final) or (outlook and not outlook.current):
        priority = Priority.LOOK
        step = joined(_stopped(asset.timeline.records[-1]), Text("If it is still in service:"), step)
    return Finding(priority, claim, joined(_counts(asset), _test(asset), forecast), step)


def _late_start(asset: Asset) -> Text:
    """An asset that entered service long after --start only seems to be worsening."""
    first, last, records = asset.timeline.first, asset.timeline.last, asset.timeline.records
    if first is None or last is None or records[0] - first < (last - first) / 4:
        return NOTHING
    return say(
        "Its first record is of {day}; if it was not in service before, run again with a later --start.",
        day=wording.date(records[0]),
    )


def _stopped(day: float) -> Text:
    return say("Its records stop on {day}.", day=wording.date(day))


def _clusters(study: Study, clustered: Sequence[Asset]) -> Finding:
    told = [
        say(
            "{name}: {n} of its {all} came in its last {span}.",
            name=_names(study, [asset]),
            n=recent.failures,
            all=wording.failures(asset.timeline.failures),
            span=length(recent.length, asset.timeline.unit) if recent.days is None else wording.calendar(recent.days),
        )
        for asset in clustered[:3]
        if (recent := asset.cluster)
    ]
    first = clustered[0]
    if len(clustered) == 1 and first.cluster:
        claim = say(
            "{name} has a recent cluster of {n}.",
            name=_names(study, clustered),
            n=wording.failures(first.cluster.failures),
        )
    else:
        claim = say("A recent cluster of failures: {names}.", names=_names(study, clustered))
    caveat = Text(
        "There was no clear rise before. A cluster may be one fault that keeps coming back, so no forecast is given."
    )
    step = Text(
        "Read those orders now for a common cause, such as a repair that did not hold. Run again in a few months."
    )
    return Finding(Priority.LOOK, claim, joined(*told, caveat), joined(_late_start(first), step))


def _watch(study: Study, watched: Sequence[Asset], silence: Silence | None) -> Finding:
    tested = sum(asset.p_value is not None for asset in study.assets)
    return Finding(
        Priority.KNOW,
        say("Possibly worsening, but not proven: {names}.", names=_names(study, watched)),
        joined(
            say("{name}:", name=_names(study, watched[:1])),
            _test(watched[0]),
            _stopped(silence.start) if silence and silence.final else NOTHING,
            say("Tested alone, such a rise would count as a trend. Among {n} assets, it may be chance.", n=tested),
        ),
        Text("Keep it under watch, and run again in a few months."),
    )


def _improving(study: Study, improving: Sequence[Asset], silent: dict[str, Silence]) -> Finding:
    clearest = min(improving, key=lambda asset: asset.laplace_z or 0)
    names = _names(study, improving)
    step = Text("If use and recording did not change, find what helped and repeat it.")
    if gapped := [asset for asset in improving if asset.name in silent]:
        warning = say("Long gaps in the records may explain it for {names}.", names=_names(study, gapped))
        step = joined(warning, step)
    lead = say("{name}:", name=_names(study, [clearest])) if len(improving) > 1 else NOTHING
    return Finding(
        Priority.KNOW,
        say("Failing less often than before: {names}.", names=names),
        joined(lead, _counts(clearest), _test(clearest)),
        step,
    )


def _unsteady(study: Study, unsteady: Sequence[Asset]) -> Finding:
    scores = [joined(_names(study, [a]), say("({z})", z=fixed(a.laplace_z or 0, 1))) for a in unsteady]
    rates = [
        say(
            "Without its long gaps, {name} has an MTBF of {active} h, not {mean} h.",
            name=_names(study, [asset]),
            active=asset.mtbf_without_gaps,
            mean=asset.mtbf or 0,
        )
        for asset in unsteady
        if asset.mtbf_without_gaps
    ]
    return Finding(
        Priority.LOOK,
        say("An unsteady record, but no proven trend: {names}.", names=_names(study, unsteady)),
        joined(
            say(
                "Laplace's Z is large for {scores}, but it rests on long gaps or bursts of failures. An idle spell "
                "looks like that, and so does a sudden change.",
                scores=listing(scores),
            ),
            *rates[:2],
        ),
        Text("Do not plan on the average MTBF. Find the steady period on the Trends sheet, and run again on it."),
    )


def _steady(study: Study, steady: Sequence[Asset]) -> Finding:
    worst = min(steady, key=lambda asset: asset.mtbf or 0)
    unit = worst.timeline.unit
    mtbf = say(
        "MTBF {mtbf}, between {low} and {high} {unit}.",
        mtbf=length(worst.mtbf or 0, unit),
        low=worst.mtbf_lower or 0,
        high=worst.mtbf_upper or 0,
        unit=unit,
    )
    mtbf = joined(mtbf, _UNEVEN if worst.uneven else NOTHING)
    if len(steady) == 1:
        name = wording.asset_subject(study.log, worst.name)
        claim = say("{name} shows no clear trend.", name=name)
        evidence = joined(mtbf, _test(worst))
    else:
        claim = say("{n} assets show no clear trend.", n=len(steady))
        evidence = joined(say("{name} fails most often:", name=_names(study, [worst])), mtbf)
    step = Text("Plan spares and labour on the MTBF in the Assets sheet.")
    return Finding(Priority.KNOW, claim, evidence, step)


def _too_few(study: Study, few: Sequence[Asset]) -> Finding:
    claim = say("No test for trend on {n}.", n=wording.assets(len(few)))
    if any(not asset.timeline.ordered and asset.timeline.failures > FEWEST_FOR_TREND for asset in few):
        return Finding(
            Priority.DATA,
            claim,
            Text("The order of the lives is not known."),
            Text("Add the asset and the date of each life."),
        )
    evidence = say("The test needs {n} failures inside the period observed.", n=FEWEST_FOR_TREND)
    if "asset" in study.log.columns:
        evidence = joined(evidence, say("These have fewer: {names}.", names=_names(study, few)))
    return Finding(Priority.DATA, claim, evidence, Text("Export a longer period."))
