"""Findings on where the failures, the downtime and the money go."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from xlrcm.analysis.breakdown import Measure, Ranking
from xlrcm.analysis.findings import wording
from xlrcm.analysis.findings.wording import Finding, Priority, fixed, listing, percent, say
from xlrcm.analysis.logs.model import DAYS_A_YEAR, Repairs
from xlrcm.analysis.logs.runs import largest, or_zero
from xlrcm.analysis.study import Study
from xlrcm.language import NOTHING, Text, joined

_MEASURES: dict[Measure, Text] = {
    "cost": Text("of the cost of failures"),
    "downtime": Text("of the downtime"),
    "failures": Text("of the failures"),
}
_FEWEST_ORDERS = 10


def loss_findings(study: Study) -> Iterator[Finding]:
    if not (study.record.unfit or study.record.change):
        yield from _last_year(study)
    yield from _leaders(study, "asset")
    yield from _leaders(study, "mode")
    if study.log.repairs is not None:
        yield from _costliest(study, study.log.repairs)
    if study.words:
        yield _words(study)


def _leaders(study: Study, by: str) -> Iterator[Finding]:
    """The leader by the weightiest measure that the log has, with the leaders by the others as evidence."""
    rankings = [ranking for measure in _MEASURES if (ranking := study.ranking(by, measure))]
    if not rankings:
        return
    label = wording.mode_name if by == "mode" else partial(wording.asset_subject, study.log)
    measure, count = rankings[0].measure, rankings[0].count
    leaders = rankings[0].pareto.entries[: 1 if count < 10 else 3]
    evidence = [
        say(
            "Shares {of}: {names}.",
            names=listing([say("{a} ({p})", a=label(e.label), p=percent(e.share)) for e in other.pareto.entries[:3]]),
            of=_MEASURES[other.measure],
        )
        for other in rankings
    ]
    step = Text("Start the search for root causes there.")
    caveat = _per_time(study, rankings[0]) if by == "asset" else NOTHING
    stands_out = leaders[-1].cumulative >= 1.5 * len(leaders) / count
    yield Finding(
        Priority.LOOK if stands_out and (caveat == NOTHING or measure != "failures") else Priority.KNOW,
        say(
            Text("{names} accounts for {share} {of}.")
            if len(leaders) == 1
            else Text("{names} account for {share} {of}."),
            names=listing([say("“{a}”", a=label(e.label)) if by == "mode" else label(e.label) for e in leaders]),
            share=percent(leaders[-1].cumulative),
            of=_MEASURES[measure],
        ),
        joined(*evidence),
        joined(step, caveat),
    )


def _per_time(study: Study, ranking: Ranking) -> Text:
    """An asset may lead only because it was observed for longer."""
    totals = zip(study.log.timelines, ranking.totals.tolist(), strict=True)
    rates = {timeline: total / timeline.span for timeline, total in totals if timeline.ages.size >= 3}
    if len({timeline.unit for timeline in rates}) != 1:
        return NOTHING
    worst = max(rates, key=rates.__getitem__)
    if worst.name == ranking.pareto.entries[0].label:
        return NOTHING
    return say("For the time observed, though, {a} is the worst.", a=wording.asset_subject(study.log, worst.name))


def _last_year(study: Study) -> Iterator[Finding]:
    """A year that cost twice the usual, on assets that were all there before it."""
    failures = study.log.failures
    firsts = [timeline.first for timeline in study.log.timelines if timeline.first is not None]
    if not firsts or not np.isfinite(failures.cost).any():
        return
    end = max(timeline.last or 0 for timeline in study.log.timelines)
    years = (end - min(firsts)) / DAYS_A_YEAR - 1
    recent = failures.day > end - DAYS_A_YEAR
    if years < 2 or max(firsts) > min(firsts) + DAYS_A_YEAR:
        return
    cost, usual = float(np.nansum(failures.cost[recent])), float(np.nansum(failures.cost[~recent])) / years
    if cost >= 2 * usual > 0:
        yield Finding(
            Priority.LOOK,
            say("Failures in the last 12 months cost {k} times the usual year's.", k=fixed(cost / usual, 1)),
            joined(
                say(
                    "{n} cost {cost} in the year to {day}. Before it, an average year had {m} and cost {usual}.",
                    n=wording.failures(int(recent.sum())),
                    cost=fixed(cost),
                    day=wording.date(end),
                    m=fixed(float((~recent).sum()) / years, 1),
                    usual=fixed(usual),
                ),
                _orders_since(study.log.repairs, end - DAYS_A_YEAR),
            ),
            Text("Read that year's orders for a repair that keeps coming back."),
        )


def _orders_since(repairs: Repairs | None, day: float) -> Text:
    """Their descriptions, where they are few enough to read at a glance."""
    if repairs is None or not repairs.description:
        return NOTHING
    texts = [repairs.description[place] for place in np.flatnonzero(repairs.day > day)[: _FEWEST_ORDERS + 1].tolist()]
    if not 0 < len(texts) <= _FEWEST_ORDERS or not all(texts):
        return NOTHING
    quoted = [say("“{t}”", t=text) for text in texts]
    return say("The orders: {list}.", list=listing(quoted, _FEWEST_ORDERS))


def _costliest(study: Study, repairs: Repairs) -> Iterator[Finding]:
    """Told where a few orders hold far more than their share of the cost."""
    costs = or_zero(repairs.cost)
    count = max(2, int(np.count_nonzero(costs)) // 100)
    top = largest(costs, max(count, 3)).tolist()
    if np.count_nonzero(costs) < _FEWEST_ORDERS or costs.sum() <= 0:
        return
    share = float(costs[top[:count]].sum() / costs.sum())
    if not max(0.25, 3 * count / costs.size) <= share <= 1:
        return
    orders = [
        say(
            "{cost} on {day}{asset}{text}.",
            cost=fixed(costs[place]),
            day=wording.date(repairs.day[place]),
            asset=say(", {a}", a=name) if len(study.assets) > 1 else "",
            text=f": {repairs.description[place].rstrip('.')}" if repairs.description else "",
        )
        for place in top[: min(count, 3)]
        for name in [wording.asset_subject(study.log, study.assets[repairs.asset[place]].name)]
    ]
    yield Finding(
        Priority.LOOK,
        say(
            "{n} of the {total} corrective orders hold {share} of the cost of failures.",
            n=count,
            total=costs.size,
            share=percent(share),
        ),
        joined(*orders),
        Text("Check that they are booked rightly, then ask what would have prevented each. The Pareto sheet has more."),
    )


def _words(study: Study) -> Finding:
    told = [
        say("“{word}” in {n} orders{cost}", word=word.label, n=word.count, cost=cost)
        for word in study.words[:5]
        for cost in [say(" (cost {c})", c=fixed(word.cost)) if word.cost else NOTHING]
    ]
    return Finding(
        Priority.KNOW,
        say(
            "The repairs most often mention {words}.",
            words=listing([say("“{w}”", w=word.label) for word in study.words[:5]]),
        ),
        say("{told}. An order may use several.", told=listing(told)),
        Text("These are counts of words, not causes. Use them to start a list of failure modes."),
    )
