"""Why each part gets its task. The Plan sheet builds the sentences on costs again, as formulas."""

import math

from xlrcm.analysis.lives import FEWEST_FOR_FIT, Mode
from xlrcm.analysis.lives.names import is_usually_many
from xlrcm.analysis.logs.model import HOURS, Log
from xlrcm.analysis.plan.rows import Task
from xlrcm.analysis.plan.tallies import Tally
from xlrcm.inputs.values.dates import from_serial
from xlrcm.language import NOTHING, Plural, Text, joined, verbatim
from xlrcm.life.notes import FEW_FAILURES

DEAR_RATIO = 10
"""A failure that costs more than this many planned changes is worth watching for, even if age does not foretell it."""

PAYS = Text(
    "Replacing saves {share} of the cost of running to failure, and pays if "
    "a failure costs over {ratio} planned changes."
)
NEEDS_COSTS = Text(
    "Replacing pays if a failure costs over {ratio} planned changes: give both costs to get the interval."
)
FALLS_SHORT = Text("Replacing pays only if a failure, lost output included, costs over {ratio} planned changes.")
TOO_SLIGHT = Text("The wear is too slight for any interval to pay.")
IS_DEAR = Text("A failure is costly, so look for a sign that gives warning.")
IS_CHEAP = Text("Mend it when it fails, unless that is unsafe.")
OTHERS = Text("{parts:,} more parts, which seldom fail or cost little, had {failures:,} failures between them.")

UNLIKE = Text("Some assets use far more than others: try it first on those.")
RECORDING = Text("Recording changed during the log, so the lives may look too long.")
UNNAMED = Text("Many failures name no part, so the lives may look too long.")
TOGETHER = Text("It is often changed with another part, and the orders do not say which had failed.")
UNPLACED = Text("Some orders do not say which position, so the lives are less sure.")
ONE_ORDER = Text("One order has most of its cost in the log: check that order.")
IGNORED = Text("The parts that the setup ignores are counted here too.")
GONE = Text("No asset of this family seems to be in service any more.")
NAMESAKE = Text("If “{name}” is the same part, merge them in the setup: apart, their lives look too long.")
ONE_PART = Text("“{name}” seems to be the same part, as neither fails soon after the other: merge them in the setup.")
DISPUTED = Text("The modes' own fits point to running to failure.")
ALONE = Text("It holds if this part can be renewed alone.")
ROUGH = Text("Few failures, so the figures are rough.")

_MANY = Text("An asset has several, and the orders do not say which. Record the position.")
_POOLED = Text("Parts that wear out can look random when counted together: to find them, name the part in each order.")
_MATTERS = 2.0  # A shape that would make an interval pay at ordinary costs.
_CLUSTERED = 0.9  # Thousands of lives put any shape clear of 1.
_MOSTLY_REPAIRED = 0.25
_MANY_REPAIRS = 20
_CHRONIC_HOURS = 720
_TWO_DAYS = 48
_NAME = 60


def printable(name: str) -> Text:
    """A user's name for something, fit for a sentence."""
    return verbatim("".join(c if c.isprintable() else " " for c in name[:_NAME]) + "…" * (len(name) > _NAME))


def few_costs(orders: int) -> Text:
    return Plural(
        "The log has the cost of only {n:,} planned change: check it.",
        "The log has the cost of only {n:,} planned changes: check it.",
        orders,
    )


def wears(mode: Mode) -> Text:
    if mode.mixed and not (life := mode.mixed.life).sound:
        return Text(
            "{share:.0%} fail early: look at the supply and the fitting, and for jobs with two orders. The rest wear "
            "out (shape {shape:.1f}, from {failures:,} failures in all).",
            share=life.shares[0],
            shape=life.populations[1].shape,
            failures=mode.failures,
        )
    return Text("Wears out ({fit}).", fit=_fit(mode))


def shifted(day: float, ratio: float) -> Text:
    since, change = from_serial(day).date().isoformat(), abs(ratio - 1)
    longer = Text("Parts fitted since {day} last about {change:.0%} longer.", day=since, change=change)
    shorter = Text("Parts fitted since {day} last about {change:.0%} less.", day=since, change=change)
    return joined(
        longer if ratio > 1 else shorter, Text("If the part or its use has changed, start the period after the change.")
    )


def on_rounds(log: Log, mode: Mode) -> Text:
    if mode.rounds is None:
        return NOTHING
    return Text(
        "Its failures come to light about every {gap}, and are taken to have happened in between.",
        gap=_roughly(log, mode.rounds),
    )


def like_clockwork(log: Log, mode: Mode) -> Text:
    if mode.clockwork is None:
        return NOTHING
    return Text(
        "Many are changed at almost the same age, {age}. If those are planned changes, give them their own type.",
        age=_roughly(log, mode.clockwork),
    )


def _roughly(log: Log, time: float) -> Text:
    if log.lives.unit == HOURS and time >= _TWO_DAYS:
        return Plural("{n:,} day", "{n:,} days", round(time / 24))
    return Text("{age:,.12g} {unit}", age=float(f"{time:.2g}"), unit=log.lives.unit)


def hidden_wear(mode: Mode) -> Text:
    """The warning for a unit that shows little wear, in orders that name no part."""
    is_pooled = (mode.renewal.renews, mode.renewal.basis) == ("unit", "one part")
    return _POOLED if is_pooled and mode.fit and (mode.fit.shape_upper or math.inf) < _MATTERS else NOTHING


def without_wear(log: Log, mode: Mode | None, tally: Tally, named: bool, is_big: bool) -> tuple[Task | None, Text]:
    """The task and its evidence, for a part that does not surely wear out. With no task, it fails at random.

    One whose failure `is_big` should be watched while its lives are still unknown.
    """
    if not named or (mode and mode.refusal == "mixed causes"):
        return "collect data", Text("These orders do not say which part failed. Name it in each.")
    if mode and mode.refusal == "no part":
        return "collect data", Text("This is a class of failure, and not a part. Name the part in each order.")
    task, evidence = _fitted(log, mode, tally) if mode and mode.fit else _not_fitted(log, mode, tally)
    mostly = Text("The commonest problem is “{problem}”.", problem=printable(tally.problem))
    mostly = mostly if tally.problem and tally.failures >= FEWEST_FOR_FIT else NOTHING
    if tally.failures >= _MANY_REPAIRS and tally.changed < _MOSTLY_REPAIRED * tally.failures:
        repaired = Text(
            "Repaired again and again: {failures:,} failures, with {changed:,} changed.",
            changed=tally.changed,
            failures=tally.failures,
        )
        if not (is_big and tally.changed):
            return "find the cause", joined(repaired, mostly)
        evidence = joined(repaired, evidence if mode and mode.fit else NOTHING)
    if is_big and task in (None, "collect data"):  # The commonest problem need not be the costly one.
        return "monitor", joined(evidence, *((IS_DEAR, ONE_ORDER) if tally.rests_on_one_order else (mostly, IS_DEAR)))
    return task, joined(evidence, mostly if task == "find the cause" else NOTHING)


def _fitted(log: Log, mode: Mode, tally: Tally) -> tuple[Task | None, Text]:
    assert mode.fit
    fit, highest = _fit(mode), mode.fit.shape_upper or math.inf
    if mode.unlike:
        return "find the cause", Text(
            "Some assets fail far more than others: {asset} had {worst:,} of the {failures:,}.",
            asset=printable(log.timelines[tally.worst].name),
            worst=tally.worst_failures,
            failures=tally.failures,
        )
    if mode.pattern == "early" and highest < _CLUSTERED:
        if log.kind == "lives":
            return "find the cause", Text("Fails young ({fit}). Look at the supply and the fitting.", fit=fit)
        return "find the cause", Text(
            "Often fails again soon ({fit}): repairs that do not hold, repeated orders, or several under one name.",
            fit=fit,
        )
    if log.described and is_usually_many(mode.name):  # A side, which is all that most texts give, has several.
        return "collect data", _MANY
    if log.kind == "events" and log.lives.unit == HOURS and mode.fit.mttf < _CHRONIC_HOURS and highest < _MATTERS:
        return "find the cause", Text("Fails more than once a month on each asset, at any age ({fit}).", fit=fit)
    if highest < _MATTERS and mode.failures >= FEW_FAILURES:
        slight = Text("Little or no wear-out ({fit}), so an interval would hardly help.", fit=fit)
        none = Text("No sign of wear-out ({fit}), so an interval would not help.", fit=fit)
        return None, joined(slight if mode.pattern == "wear-out" else none, hidden_wear(mode))
    if (mode.fit.shape_lower or 0) > 1:
        return "collect data", Text("May wear out ({fit}), but that could still be chance.", fit=fit)
    return "collect data", Text("Too few lives to tell whether it wears out ({fit}).", fit=fit)


def _not_fitted(log: Log, mode: Mode | None, tally: Tally) -> tuple[Task, Text]:
    refusal = mode.refusal if mode else None
    if refusal == "trend":
        return "find the cause", Text("Fails more and more often, and a new one does not set that back.")
    if mode and refusal == "rounds":
        return "monitor", joined(on_rounds(log, mode), Text("So taken, they show no wear-out. Keep up the rounds."))
    if mode and refusal == "clockwork":
        return "collect data", like_clockwork(log, mode)
    if refusal == "seasons":
        return "collect data", Text("It seems to fail by the season, which the calendar takes for wear. Add a meter.")
    if refusal == "many positions":
        return "collect data", _MANY
    if refusal == "coarse dates":
        return "find the cause", Text("Fails too often for the dates in the log to time its lives.")
    if refusal == "no estimate":
        return "collect data", Text("Its lives are too alike to fit.")
    if refusal == "rare" and tally.changed > FEWEST_FOR_FIT:
        return "collect data", Text("Not among the commonest or the costliest parts, so it was not fitted.")
    seen: Text = Plural("{n:,} failure", "{n:,} failures", tally.failures)
    if tally.changed < tally.failures:
        seen = Text("{failures}, with {changed:,} changed", failures=seen, changed=tally.changed)
    if mode and refusal == "too few" and tally.changed >= FEWEST_FOR_FIT:
        return "collect data", Text(
            "{failures}. The part's age is known for only {lives:,}, and a fit needs {fewest}.",
            failures=seen,
            lives=mode.failures,
            fewest=FEWEST_FOR_FIT,
        )
    return "collect data", Text("{failures}: too few to give a life.", failures=seen)


def _fit(mode: Mode) -> Text:
    assert mode.fit
    return Text("shape {shape:.1f}, from {failures:,} failures", shape=mode.fit.shape, failures=mode.failures)
