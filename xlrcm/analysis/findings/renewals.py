"""Findings on what a repair renews, and on the names whose failures are no part's lives."""

from collections.abc import Iterator, Sequence

from xlrcm.analysis.findings import wording
from xlrcm.analysis.findings.wording import Finding, Priority, fixed, listing, say
from xlrcm.analysis.lives import WHOLE_UNIT, Mode, Renewal
from xlrcm.analysis.study import Study
from xlrcm.language import NOTHING, Text, joined

_MOST_TOLD = 5
_CLAIMS = {
    "part": Text("A repair is taken to renew only the part that it names."),
    "unit": Text("A repair is taken to renew the whole unit."),
}
_LIVES = {
    "part": Text(
        "A part's life runs from its own failure or replacement to the next; work on other parts does not end it."
    ),
    "unit": Text("A life of the unit runs from any failure or replacement to the next."),
}
_OTHERWISE = {
    "part": Text("If each repair rebuilds or exchanges the whole unit, run again with --renews unit."),
    "unit": Text("If a repair changes only the failed part, run again with --renews part."),
}


def mode_label(mode: Mode) -> Text | str:
    """In a table."""
    return f"{mode.part}: {mode.name}" if mode.part else wording.mode_name(mode.name)


def in_family(mode: Mode) -> Text:
    return say("({family})", family=mode.family) if mode.family else NOTHING


def mode_subject(mode: Mode) -> Text:
    """In a sentence."""
    if mode.name == WHOLE_UNIT:
        return joined(Text("The whole unit"), in_family(mode))
    return joined(say("“{name}”", name=mode_label(mode)), in_family(mode))


def renewal_findings(study: Study) -> Iterator[Finding]:
    chosen = {mode.family: mode.renewal for mode in study.modes if mode.fit}
    for renews in ("part", "unit"):
        alike = {
            family: r
            for family, r in chosen.items()
            if r.renews == renews and r.basis not in ("given", "one part", "descriptions")
        }
        if alike:
            which = say("Families: {names}.", names=listing([name or "?" for name in alike]))
            taken = list(alike.values())
            evidence = joined(which if len(chosen) > len(alike) else NOTHING, _basis(taken), _unnamed(taken))
            yield Finding(Priority.KNOW, _CLAIMS[renews], evidence, _OTHERWISE[renews])
    by_failures = sorted(study.modes, key=lambda mode: -mode.recorded)
    if many := [mode for mode in by_failures if mode.refusal == "many positions" and not mode.one_of_several]:
        yield _many(many)
    if worsening := [mode for mode in by_failures if mode.refusal == "trend"]:
        yield _worsening(worsening)


def renewal_rules(modes: Sequence[Mode]) -> Text:
    """How the lives of a log of orders were measured."""
    taken = list({mode.family: mode.renewal for mode in modes}.values())
    kinds = sorted({renewal.renews for renewal in taken})
    claim = _CLAIMS[kinds[0]] if len(kinds) == 1 else NOTHING
    if any(renewal.basis == "descriptions" for renewal in taken):
        claim = Text("Only an order that is described as a replacement renews its part.")
    sentences = [claim, *(_LIVES[kind] for kind in kinds), _unnamed(taken)]
    sentences.append(
        Text("A life whose start is unknown is left out; one that began before --start enters at its age.")
    )
    if any(renewal.running for renewal in taken):
        sentences.append(Text("Where stops take much of the time, their hours are no part of a life."))
    if trending := sum(renewal.trending for renewal in taken):
        sentences.append(
            say("Lives on {n} with a trend are left out, since repairs do not renew them.", n=wording.assets(trending))
        )
    return joined(*sentences)


def _basis(taken: Sequence[Renewal]) -> Text:
    if taken[0].basis == "told":
        given = Text("That is what --renews says.")
        if any(renewal.is_disputed for renewal in taken):
            return joined(given, Text("The data point the other way."))
        return given
    if any(renewal.basis == "replacements" for renewal in taken):
        return Text("The planned replacements change the parts one at a time.")
    lead = sum(renewal.lead for renewal in taken if renewal.basis == "data")
    if not lead:
        return Text("The data cannot tell, and that is so for most machines.")
    if taken[0].renews == "unit":
        return say(
            "Failures follow the time since the last repair of any kind, more than each part's own age (by {lead} in "
            "log-likelihood).",
            lead=fixed(lead),
        )
    return say(
        "Failures follow each part's own age, more than the time since the last repair of any kind (by {lead} in "
        "log-likelihood).",
        lead=fixed(lead),
    )


def _unnamed(taken: Sequence[Renewal]) -> Text:
    parts = [renewal for renewal in taken if renewal.renews == "part"]
    renewing, idle = (sum(r.unnamed for r in parts if r.overhauls == overhauls) for overhauls in (True, False))
    every = say("Planned replacements that name no part, and are taken to renew every part: {n}.", n=renewing)
    none = say(
        "Planned replacements that name no part, and are taken to renew none, since the failures do not show it: {n}.",
        n=idle,
    )
    return joined(every if renewing else NOTHING, none if idle else NOTHING)


def _many(modes: Sequence[Mode]) -> Finding:
    rates = [
        say("{what}: {n} a year.", what=mode_subject(mode), n=mode.yearly_use)
        for mode in modes[:_MOST_TOLD]
        if mode.yearly_use
    ]
    reason = Text("The time from one to the next is not the life of either.")
    short = Text("The record is too short for a yearly rate.")
    return Finding(
        Priority.KNOW,
        say(
            "{names}: an asset is likely to have several, so the log gives a rate of use and not a life.",
            names=listing([mode_subject(mode) for mode in modes]),
        ),
        joined(reason, *(rates or [short])),
        Text("Stock for that rate. To get a life, add a “position” column that says which one was changed."),
    )


def _worsening(modes: Sequence[Mode]) -> Finding:
    return Finding(
        Priority.LOOK,
        say(
            "{names}: the risk grows with the calendar, and repairs do not set it back.",
            names=listing([mode_subject(mode) for mode in modes]),
        ),
        Text(
            "The time since the period began tells when failures come better than the time since the last repair, so "
            "no life is fitted."
        ),
        Text("Look for what the repairs leave unmended. Replacing the part at a fixed age would not help."),
    )
