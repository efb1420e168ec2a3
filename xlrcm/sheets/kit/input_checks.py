"""The checks that follow from the inputs' own rules."""

from collections.abc import Iterator
from typing import NamedTuple

from xlrcm.language import Text
from xlrcm.sheets.kit.content import Formula
from xlrcm.sheets.kit.lookups import sheet_row
from xlrcm.sheets.kit.phrases import quoted, sentence
from xlrcm.sheets.kit.plan import Area, Field, Plan
from xlrcm.sheets.kit.rules import is_blank
from xlrcm.sheets.kit.table import Col

_MISSING = Text("Fill in “{label}”.")
_INVALID = Text("“{label}” must be {wanted}.")
_INVALID_ROW = Text("Sheet “{sheet}”, row {row}: “{label}” must be {wanted}.")
_FULL = Text(
    "The data on sheet “{sheet}” go past the {capacity} rows that it holds. Make a larger workbook with: xlrcm new "
    "TEMPLATE --data FILE"
)


class Check(NamedTuple):
    """Two formulas: what must be true, and the message when it is not."""

    holds: str
    message: str


def field_checks(plan: Plan, field: Field) -> Iterator[Check]:
    if not field.optional:
        yield Check(f"NOT({is_blank(field.name)})", quoted(plan.say(_MISSING).format(label=field.label)))
    message = plan.say(_INVALID).format(label=field.label, wanted=field.rule.wanted(plan.language))
    # Spaces pass for a blank in a column, but arithmetic on a lone cell would trip over them.
    yield Check(f"IF(ISBLANK({field.name}),TRUE,{field.rule.holds(field.name)})", quoted(message))


def fault_column(area: Area) -> Col:
    """For each row of a table, the number of its first invalid input column, or 0."""
    formula = "0"
    for number, col in reversed(list(enumerate(area.columns, start=1))):
        assert col.rule
        cell = f"[{col.name}]"
        formula = f"IF(IF({is_blank(cell)},TRUE,{col.rule.holds(cell)}),{formula},{number})"
    return Col(f"{area.columns[0].name}_fault", Text("Invalid column"), formula)


def area_checks(plan: Plan, area: Area) -> Iterator[Check]:
    sheet, first = quoted(area.place.sheet), area.columns[0].name
    if area.place.open_ended:
        beyond = ",".join(f"[beyond:{col.name}]" for col in area.columns)
        parts = {"sheet": sheet, "capacity": str(area.place.height)}
        yield Check(f"COUNTA({beyond})=0", sentence(plan.say(_FULL), parts))
    worst = f"MAX({first}_fault)"
    labels = [
        col.header.text if isinstance(col.header, Formula) else quoted(plan.say(col.header)) for col in area.columns
    ]
    wanted = [quoted(col.rule.wanted(plan.language)) for col in area.columns if col.rule]
    parts = {
        "sheet": sheet,
        "row": sheet_row(first, worst, f"{first}_fault"),
        "label": f"CHOOSE({worst},{','.join(labels)})",
        "wanted": f"CHOOSE({worst},{','.join(wanted)})",
    }
    yield Check(f"{worst}=0", sentence(plan.say(_INVALID_ROW), parts))
