"""The first rows of a plan, as the command prints them."""

import textwrap
from collections.abc import Sequence

from xlrcm.analysis.plan.reasons import printable
from xlrcm.analysis.plan.rows import TASKS, PlanRow
from xlrcm.language import NOTHING, Language, Plural, Text, joined

_PRINTED = 5


def plan_head(plan: Sequence[PlanRow], language: Language) -> str:
    if not plan:
        return ""
    more = Plural(
        "{n:,} more row is on the Plan sheet.", "{n:,} more rows are on the Plan sheet.", len(plan) - _PRINTED
    )
    lines = [Text("Plan:"), *map(_line, plan[:_PRINTED]), *[more] * (len(plan) > _PRINTED)]
    wrapped = (
        textwrap.fill(line.into(language), 110, subsequent_indent="  ", break_on_hyphens=False) for line in lines
    )
    return "\n" + "\n".join(wrapped) + "\n"


def name_of(row: PlanRow) -> Text:
    name = printable(row.label) if isinstance(row.label, str) else row.label
    return joined(name, Text("({family})", family=printable(row.family)) if row.family else NOTHING)


def _line(row: PlanRow) -> Text:
    return Text("- {name}: {advice}", name=name_of(row), advice=advice_of(row))


def advice_of(row: PlanRow) -> Text:
    if row.habit is None:
        return Text("{task}. {why}", task=TASKS[row.task], why=row.why)
    every = Text("replace at an age of {age}.", age=row.habit.words)
    saves = Text("That saves {share:.0%}.", share=row.saving_share)
    if row.saving is not None:
        saves = Text("That saves about {saving:,.0f} a year.", saving=float(f"{row.saving:.3g}"))
    return joined(every, saves, row.caution)
