"""Findings on the life fits and on replacement."""

import math
from collections.abc import Iterator, Sequence

from xlrcm.analysis.findings import wording
from xlrcm.analysis.findings.renewals import mode_subject, renewal_findings
from xlrcm.analysis.findings.wording import Finding, Priority, fixed, length, listing, percent, say
from xlrcm.analysis.lives import FEWEST_FOR_FIT, WHOLE_UNIT, Advice, Mode
from xlrcm.analysis.plan import PlanRow
from xlrcm.analysis.plan.reasons import ROUGH
from xlrcm.analysis.study import Study
from xlrcm.decisions.advice import STRONG_EVIDENCE
from xlrcm.decisions.replacement_optimum import REPLACE
from xlrcm.language import NOTHING, Text, joined
from xlrcm.life.notes import FEW_FAILURES

_MOST_TOLD = 5
_UNLIKE = Text("The assets differ too much to share one fit: run again on like ones, with --assets.")


def life_findings(study: Study) -> Iterator[Finding]:
    """What they say of replacement is the plan's."""
    unit, rows = study.log.lives.unit, {row.mode: row for row in study.plan if row.mode and row.mode.fit}
    replaced = {mode: row for mode, row in rows.items() if row.task == "replace"}
    for row in [row for row in replaced.values() if row.advice][: 2 * _MOST_TOLD]:
        yield _replace(row, unit)
    asked = [advice for advice in study.advice if advice.mode in rows and advice.mode not in replaced]
    named = [advice for advice in asked if advice.costs.mode or advice.mode.name == WHOLE_UNIT]
    for advice in (named or asked[: 0 if replaced else 1])[:_MOST_TOLD]:
        yield _no_interval(advice, rows[advice.mode], unit)
    fitted = [mode for mode in study.modes if mode.fit and mode not in replaced]
    fitted.sort(key=lambda mode: (mode.one_of_several, -mode.recorded))
    clustered = [mode for mode in fitted if mode.pattern == "early" and study.log.kind == "events"]
    random = [mode for mode in fitted if mode.pattern == "random" and not (mode in rows and rows[mode].wear)]
    others = set(clustered + random)
    for mode in [mode for mode in fitted if mode not in others][:_MOST_TOLD]:
        yield _pattern(mode, unit, rows.get(mode))
    if clustered:
        yield _clustered(clustered)
    if random:
        yield _random(random)
    yield from renewal_findings(study)
    yield from _not_fitted(study)


def _shape(mode: Mode) -> Text:
    assert mode.fit
    return say(
        "shape {shape} ({low} to {high}) from {n}",
        shape=fixed(mode.fit.shape, 2),
        low=fixed(mode.fit.shape_lower or 0, 2),
        high=fixed(mode.fit.shape_upper or float("inf"), 2),
        n=wording.failures(mode.failures),
    )


def _model(mode: Mode) -> Text:
    if mode.mixed is None:
        return say("Weibull {shape}.", shape=_shape(mode))
    life = mode.mixed.life
    first, *rest = (
        say("shape {shape} and scale {scale}", shape=fixed(one.shape, 2), scale=one.scale) for one in life.populations
    )
    fields = {"n": wording.failures(mode.failures), "share": percent(life.shares[0]), "first": first}
    if not rest:
        return say(
            "One Weibull does not fit these {n}: {share} of parts have {first}, and the rest seem sound.", **fields
        )
    return say(
        "One Weibull does not fit these {n}: {share} of parts fail early, with {first}, and the rest have {second}.",
        second=rest[0],
        **fields,
    )


def _weibull(mode: Mode) -> Text:
    return joined(_model(mode), ROUGH if mode.failures < FEW_FAILURES else NOTHING)


def _replace(row: PlanRow, unit: Text) -> Finding:
    advice, mode = row.advice, row.mode
    assert mode and advice and advice.result and row.habit and row.chance and row.interval and row.saving_share
    sure = row.chance >= STRONG_EVIDENCE and not row.doubtful
    step = Text("Put the interval in the maintenance plan.") if sure else Text("Try it on a few units first.")
    beyond = mode.sample is not None and row.habit.age > mode.sample.times.max()
    best = say(
        "The best age is {age}, within {low} to {high}.",
        age=length(row.interval, unit),
        low=advice.result.interval_lower,
        high=advice.result.interval_upper,
    )
    return Finding(
        Priority.ACT if sure else Priority.LOOK,
        say(
            "{what}: replacing at an age of {age} should cost {saving} less than running to failure.",
            what=mode_subject(mode),
            age=row.habit.words,
            saving=percent(row.saving_share),
        ),
        joined(
            _model(mode),
            _at_costs(advice),
            Text("They are the means of the log's orders.") if row.costs_from == "log" else NOTHING,
            best,
            say("The chance that it is cheaper is {p}.", p=percent(min(row.chance, 0.999))),
            NOTHING if advice.by_modes and advice.by_modes.policy != REPLACE else _second_opinion(advice, unit),
        ),
        joined(step, row.caution, Text("No life observed was that long.") if beyond else NOTHING),
    )


def _second_opinion(advice: Advice, unit: Text) -> Text:
    if advice.by_modes is None:
        return NOTHING
    if advice.by_modes.policy != REPLACE:
        return Text("The modes' own fits point to running to failure.")
    return say(
        "The modes' own fits, taken as exact, give {age} and a saving of {saving}.",
        age=length(advice.by_modes.interval, unit),
        saving=percent(advice.by_modes.saving or 0),
    )


def _at_costs(advice: Advice) -> Text:
    pm, cm = (int(cost) if cost % 1 == 0 else cost for cost in (advice.costs.pm_cost, advice.costs.cm_cost))
    return say("Costs: {pm} planned, {cm} after a failure.", pm=pm, cm=cm)


def _no_interval(advice: Advice, row: PlanRow, unit: Text) -> Finding:
    mean = advice.mode.life.mean if advice.mode.life else math.inf
    life = say("Mean life {life}.", life=length(mean, unit)) if mean < math.inf else NOTHING
    return Finding(
        Priority.LOOK,
        say("{what}: the data do not justify replacing at a fixed age.", what=mode_subject(advice.mode)),
        joined(_weibull(advice.mode), _at_costs(advice), life, _second_opinion(advice, unit)),
        _UNLIKE if advice.mode.unlike else row.why,
    )


def _pattern(mode: Mode, unit: Text, row: PlanRow | None) -> Finding:
    assert mode.life
    age = float(mode.life.quantile(0.1))
    b10 = say("10% fail by {age}.", age=length(age, unit)) if age < math.inf else NOTHING
    claim = say("{what}: the risk of failure grows with age.", what=mode_subject(mode))
    if mode.pattern == "early":
        claim = say("{what}: failures come mostly soon after a repair or replacement.", what=mode_subject(mode))
        step = Text("Look at fitting, parts and repeat repairs. Replacing at a fixed age would make it worse.")
    elif row is None:
        step = Text(
            "The Plan sheet has the task for the whole of what is renewed. If this can be renewed alone, give its own "
            "costs with --costs."
        )
    elif row.wear is None:
        claim = say("{what}: the risk of failure may grow with age.", what=mode_subject(mode))
        step = Text("Among this many parts, that could be chance. Set no interval until more failures are in.")
    elif row.break_even and not (row.pm_cost and row.cm_cost):
        step = Text("Type its two costs on the Plan sheet to see whether planned replacement pays.")
    else:
        step = Text("No interval saves enough at the costs on the Plan sheet.")
    return Finding(Priority.LOOK, claim, joined(_weibull(mode), b10), _UNLIKE if mode.unlike else step)


def _shapes(modes: Sequence[Mode]) -> Text:
    return joined(*(say("{what}: {shape}.", what=mode_subject(m), shape=_shape(m)) for m in modes))


def _clustered(modes: Sequence[Mode]) -> Finding:
    """Between orders, a shape below 1 has many causes besides parts that fail young."""
    step = Text(
        "Read a few orders that follow closely: they may be repairs that did not hold, or only several orders for one "
        "fault, or busy spells. Replacing at a fixed age would not help."
    )
    return Finding(
        Priority.KNOW,
        say(
            "{names}: no wear-out; failures tend to come soon after a repair.",
            names=listing([mode_subject(mode) for mode in modes]),
        ),
        _shapes(modes[:3]),
        joined(step, _UNLIKE if any(mode.unlike for mode in modes) else NOTHING),
    )


def _random(modes: Sequence[Mode]) -> Finding:
    names = listing([mode_subject(mode) for mode in modes])
    reason = Text("The bounds on the shape include 1.")
    if any(mode.by_chance for mode in modes):
        reason = Text(
            "The shapes differ from 1 by no more than chance gives, with these few failures and this many fits."
        )
    step = Text(
        "Do not set a replacement age on this evidence alone. Keep spares, and look for signs that give warning."
    )
    return Finding(
        Priority.KNOW,
        say("{names}: no clear sign of wear-out.", names=names),
        joined(reason, _shapes(modes[:3])),
        _UNLIKE if any(mode.unlike for mode in modes) else step,
    )


def _not_fitted(study: Study) -> Iterator[Finding]:
    trending = sum({mode.family: mode.renewal.trending for mode in study.modes}.values())
    if all(mode.name == WHOLE_UNIT for mode in study.modes) and any(m.refusal == "mixed causes" for m in study.modes):
        if study.log.described:
            return
        yield Finding(
            Priority.DATA,
            Text("No replacement interval can be given: the log has no failure modes."),
            Text("The time between repairs of different parts is not the life of any part."),
            Text(
                "Add a “failure mode” column, starting with the costliest orders. If each asset is a single part, give "
                "--pm-cost and --cm-cost instead."
            ),
        )
        return
    left_out = NOTHING
    if trending:
        left_out = say(
            "Lives on {n} with a trend are left out, since repairs do not renew them.", n=wording.assets(trending)
        )
    if few := [mode for mode in study.modes if mode.refusal in ("too few", "no estimate")]:
        few.sort(key=lambda mode: -mode.failures)
        names = listing([joined(mode_subject(mode), say("({n})", n=mode.failures)) for mode in few])
        need = say(
            "A fit needs {n} failures, at known and differing ages. The brackets count only those at a known age.",
            n=FEWEST_FOR_FIT,
        )
        yield Finding(
            Priority.DATA,
            say("Too few failures to fit: {names}.", names=names),
            joined(need, left_out),
            Text("Add like assets or a longer period, or use WEIBAYES with an assumed shape."),
        )
    unnamed = [mode for mode in study.modes if mode.refusal == "mixed causes"]
    recorded = sum(mode.recorded for mode in study.modes if not mode.one_of_several)
    if unnamed and not study.log.described and (share := sum(mode.recorded for mode in unnamed) / recorded) >= 0.05:
        yield Finding(
            Priority.CHECK if share >= 0.3 else Priority.DATA,
            say("{share} of the failures have no mode.", share=percent(share)),
            Text("Some may belong to the named modes, whose lives then look longer than they are."),
            Text("Fill in their modes before you set an interval."),
        )
