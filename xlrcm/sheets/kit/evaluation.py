"""Computes a workbook's formulas with formualizer, so that the file can carry their values.

formualizer spreads operators over a range but not functions: `SUMPRODUCT(ages^2)` works, `SUMPRODUCT(LN(ages))` does
not. The tests compare every stored value with LibreOffice's.
"""

import re
from collections.abc import Mapping, Sequence
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import partial
from typing import Any

from xlrcm.cells import CellFunction
from xlrcm.files import zipped
from xlrcm.language import Language, marked
from xlrcm.sheets.kit.calls import connect
from xlrcm.sheets.kit.plan import Plan, SheetPlan

_EMPTY_SHEET = b'<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData/></worksheet>'
_ERRORS = {"Na": "#N/A", "Name": "#NAME?", "Div": "#DIV/0!", "Num": "#NUM!", "Ref": "#REF!"}


class ErrorValue(str):
    """A spreadsheet error, as opposed to text that looks like one."""


Computed = float | str | bool | None
SheetValues = dict[tuple[int, int], Computed]


def evaluate(
    draft: Mapping[str, bytes], layouts: Sequence[SheetPlan], plan: Plan, functions: Mapping[str, CellFunction]
) -> dict[str, SheetValues]:
    """The value of every formula, by sheet and (row, column)."""
    wanted = {layout.title: [run for run in layout.runs if run.formulas] for layout in layouts}
    values: dict[str, SheetValues] = {title: {} for title in wanted}
    if not any(wanted.values()):
        return values
    import formualizer

    formulas = {formula for runs in wanted.values() for run in runs for formula in run.formulas}
    mentioned = {word for formula in formulas for word in re.findall(r"\w+", f"{formula.text} {formula.otherwise}")}
    idle = {  # A report's long tables take longer to load than its formulas to compute.
        f"xl/worksheets/sheet{number}.xml": _EMPTY_SHEET
        for number, layout in enumerate(layouts, start=1)
        if not wanted[layout.title] and mentioned.isdisjoint(run.name for run in layout.runs)
    }
    engine: Any = formualizer.load_workbook_bytes(zipped({**draft, **idle}, effort=0))
    engine.set_temporal_egress("serial")
    if plan.language != "en":
        engine.register_function(
            "FIXED", partial(_fixed, plan.language), min_args=2, max_args=2, allow_override_builtin=True
        )
    connect(engine, functions, layouts, plan.names)
    engine.evaluate_all()
    for title, runs in wanted.items():
        for run in runs:
            for row in range(run.row, run.row + len(run.contents)):
                values[title][row, run.column] = _computed(engine.get_value(title, row, run.column))
    return values


def _computed(value: Any) -> Computed:
    if isinstance(value, dict):
        return ErrorValue(_ERRORS.get(value.get("kind", ""), "#VALUE!"))
    if isinstance(value, bool | str):
        return value
    number = float(f"{value or 0:.15g}")
    return int(number) if number.is_integer() and abs(number) < 1e15 else number


def _fixed(language: Language, number: float, decimals: float) -> str:
    """FIXED as Excel computes it in this language: in Portuguese, the stored text "4,762" means less than five."""
    step = Decimal(1).scaleb(-int(decimals))
    rounded = Decimal(f"{number or 0:.15g}").quantize(step, ROUND_HALF_UP, Context(prec=400))
    return marked(f"{rounded:z,f}", language)
