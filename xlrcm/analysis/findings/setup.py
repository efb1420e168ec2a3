"""Findings on what a setup said that does not fit this log."""

from collections.abc import Iterator

from xlrcm.analysis.findings.wording import Finding, Priority, listing, say
from xlrcm.analysis.lives.advice import CostBook
from xlrcm.analysis.plan.rows import OTHER_PARTS
from xlrcm.analysis.settings import Costs
from xlrcm.analysis.study import Study
from xlrcm.inputs.values.cell import name_key
from xlrcm.language import Text


def setup_findings(study: Study) -> Iterator[Finding]:
    yield from _idle_costs(study)
    yield from _left_behind(study)


def _idle_costs(study: Study) -> Iterator[Finding]:
    settings = study.settings
    ignored = {name_key(name) for name, new in settings.parts.items() if not new}
    stored = [one for one in settings.costs if one.stored and one.mode and name_key(one.mode) not in ignored]
    book, rows = CostBook(stored), [row for row in study.plan if stored and row.part != OTHER_PARTS.en]
    used = {one for row in rows for one in book.every(row.family, row.part, row.mode)}
    if idle := [one for one in stored if one not in used]:
        yield Finding(
            Priority.CHECK,
            say(
                "Costs in the setup match no row of the plan, and were not used: {names}.",
                names=listing(idle, 5, _name),
            ),
            Text("The name may be misspelt, the part may have been merged into another, or this log may lack it."),
            Text(
                "They are kept on the sheet Setup costs. Write the part and the family there as the Plan does, or "
                "delete the row."
            ),
        )


def _name(costs: Costs) -> Text:
    part = say("“{name}”", name=costs.mode or "")
    return say("{part} in “{family}”", part=part, family=costs.family) if costs.family else part


def _left_behind(study: Study) -> Iterator[Finding]:
    """A family is set asset by asset, so a new asset does not follow its renaming."""
    settings = study.settings
    given = set(map(name_key, settings.families))
    renamed: dict[str, dict[str, None]] = {}
    for asset, former in settings.former_families.items():
        renamed.setdefault(name_key(former), {})[settings.families[asset]] = None
    behind: dict[str, list[str]] = {}
    for timeline in study.log.timelines if renamed else ():
        if name_key(timeline.family) in renamed and name_key(timeline.name) not in given:
            behind.setdefault(timeline.family, []).append(timeline.name)
    for family, assets in behind.items():
        yield Finding(
            Priority.CHECK,
            say(
                "Assets are still in the family “{family}”, which you renamed: {names}.",
                family=family,
                names=listing(assets),
            ),
            say(
                "The setup did not list them. Their lives and costs are kept apart from those of {families}.",
                families=listing([say("“{name}”", name=name) for name in renamed[name_key(family)]]),
            ),
            Text("If they are like those assets, give them the same family on the sheet Setup assets, and run again."),
        )
