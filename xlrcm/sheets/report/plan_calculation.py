"""What the Plan's live cells look up: each wearing part's table against the ratio of its costs, and the spares."""

from collections.abc import Callable, Sequence
from itertools import accumulate

import numpy as np
import scipy

from xlrcm.analysis.logs.model import DAYS_A_YEAR
from xlrcm.analysis.plan import PlanRow
from xlrcm.analysis.plan.rows import SERVICE_LEVEL
from xlrcm.analysis.plan.schedule import Schedule, Step
from xlrcm.language import Text
from xlrcm.sheets.kit import Book, Col, Formula
from xlrcm.sheets.kit.content import Content

_STOCKS = 200
_Z = float(scipy.special.ndtri(SERVICE_LEVEL))
_DEMAND = f"([plan_use]*plan_lead_days/{DAYS_A_YEAR})"

SPARES = (
    f"IF({_DEMAND}<[stock_demand@{_STOCKS}],MATCH({_DEMAND},stock_demand,1)-1,"
    f"ROUNDUP({_DEMAND}+{_Z:.9f}*SQRT({_DEMAND})-{0.5 - (_Z**2 - 1) / 6:.9f},0))"
)
"""A quantile of the Poisson distribution: from a table, and past it by the Cornish-Fisher expansion."""


_COST = "IF(N([plan_cm_cost])>0,[plan_cm_cost],N([plan_log_cost]))*([plan_failures]-[plan_repairs])+[plan_repairs_cost]"
YEARLY_COST = f'IF({_COST}>0,{_COST},"")'


def table_of(row: PlanRow) -> Schedule | None:
    return row.wear.schedule if row.wear else None


def calculate(book: Book, rows: Sequence[PlanRow]) -> None:
    """The helper columns have a row for each row of the sheet."""

    def each(name: str, header: Text | str, value: Callable[[PlanRow], Content], result: bool = False) -> Col:
        return Col(name, header, values=[value(row) for row in rows], result=result)

    def live(name: str, header: Text | str, formula: str, result: bool = False) -> Col:
        return each(name, header, lambda row: Formula(formula) if table_of(row) else None, result)

    def if_pays(name: str, header: Text | str, formula: str, result: bool = False) -> Col:
        return live(name, header, f'IF([plan_pays],{formula},"")', result)

    def between(column: str) -> str:
        """Geometric interpolation, from this step towards the next."""
        here = f"INDEX({column},[plan_step])"
        return f"{here}*(INDEX({column},[plan_next])/{here})^[plan_way]"

    tables = [table_of(row) for row in rows]
    edges = list(accumulate((len(table.steps) if table else 0 for table in tables), initial=0))
    costs = "IF(AND(N([plan_pm_cost])>0,N([plan_cm_cost])>0),[plan_cm_cost]/[plan_pm_cost],0)"
    own = "INDEX(step_ratio,[plan_first]):INDEX(step_ratio,[plan_last])"
    low, high = "(INDEX(step_ratio,[plan_step])-1)", "(INDEX(step_ratio,[plan_next])-1)"
    spent = "[plan_pm_cost]*INDEX(step_planned,[plan_step])+[plan_cm_cost]*INDEX(step_failures,[plan_step])"
    columns = [
        # A setup is read back from these four, side by side in this order.
        each("plan_own_family", Text("Family"), lambda row: row.family),
        each("plan_own_part", Text("Part", context="of a machine"), lambda row: row.label),
        each("plan_pm_cost_given", "pm_cost", lambda row: row.pm_cost, result=True),
        each("plan_cm_cost_given", "cm_cost", lambda row: row.cm_cost, result=True),
        each("plan_use", Text("Used in a year"), lambda row: row.yearly_use),
        each("plan_log_cost", Text("Cost of a failure"), lambda row: row.tally.cost),
        each("plan_repairs", Text("Repairs in a year"), lambda row: row.tally.yearly_repairs),
        each(
            "plan_repairs_cost",
            Text("Cost of those failures"),
            lambda r: r.tally.yearly_repairs * (r.tally.repair_cost or 0),
        ),
        each("plan_ratio", "cm_cost / pm_cost", lambda row: Formula(costs) if row.wear or row.at_random else None),
        each("plan_break_even", Text("Pays above"), lambda row: row.break_even, result=True),
        each("plan_rate", Text("Failures if run to failure"), lambda r: t.failure_rate if (t := table_of(r)) else None),
        each("plan_time", Text("Running time in a year"), lambda r: (r.wear.yearly_time or 0) if r.wear else None),
        Col(
            "plan_first", Text("First step"), values=[n + 1 if t else None for n, t in zip(edges, tables, strict=False)]
        ),
        Col("plan_last", Text("Last step"), values=[n if t else None for n, t in zip(edges[1:], tables, strict=True)]),
        live(
            "plan_pays",
            Text("Has an interval"),
            "AND([plan_ratio]>=[plan_break_even],[plan_ratio]<=INDEX(step_ratio,[plan_last]))",
        ),
        live("plan_paying", "", "IF([plan_ratio]>=[plan_break_even],1,0)"),
        live("plan_waiting", Text("Needs costs"), "IF([plan_ratio]=0,1,0)"),
        if_pays("plan_step", Text("Step", context="of a table"), f"[plan_first]-1+MATCH([plan_ratio],{own},1)"),
        if_pays("plan_next", "", "MIN([plan_step]+1,[plan_last])"),
        if_pays("plan_way", "", f"IF({high}>{low},LN(([plan_ratio]-1)/{low})/LN({high}/{low}),0)"),
        if_pays("plan_interval", Text("Best age"), between("step_interval"), result=True),
        if_pays("plan_rounded_interval", Text("Rounded"), "INDEX(step_habit,[plan_step])", result=True),
        if_pays("plan_odds", Text("Chance that it pays"), between("step_chance")),
        if_pays("plan_saved", Text("Saving"), f"[plan_cm_cost]*[plan_rate]-({spent})"),
        if_pays("plan_saving_share", "%", "[plan_saved]/([plan_cm_cost]*[plan_rate])", result=True),
        each("plan_evidence", Text("Evidence"), lambda row: row.evidence if row.wear or row.at_random else None),
        each("plan_caution", "", lambda row: row.caution if row.caution.en else None),
    ]
    book.helper_table(Text("The plan, row by row"), columns, len(rows))
    if steps := [step for table in tables if table for step in table.steps]:
        book.helper_table(Text("Each wearing part against the ratio of its costs"), _step_columns(steps), len(steps))
    demands = np.append(0.0, scipy.special.gammaincinv(np.arange(1, _STOCKS), 1 - SERVICE_LEVEL)).round(9).tolist()
    stock = [
        Col("stock_held", Text("Spares to hold"), values=range(_STOCKS)),
        Col("stock_demand", Text("From this mean demand"), values=demands),
    ]
    book.helper_table(Text("Spares"), stock, _STOCKS)


def _step_columns(steps: Sequence[Step]) -> list[Col]:
    return [
        Col("step_ratio", "cm_cost / pm_cost", values=[step.ratio for step in steps]),
        Col("step_interval", Text("Best age"), values=[step.interval for step in steps]),
        Col("step_chance", Text("Chance that it pays"), values=[step.chance for step in steps]),
        Col("step_habit", Text("Rounded"), values=[step.habit.age for step in steps]),
        Col("step_words", Text("Every"), values=[step.habit.words for step in steps]),
        Col("step_planned", Text("Planned changes in a unit of time"), values=[step.planned for step in steps]),
        Col("step_failures", Text("Failures in a unit of time"), values=[step.failures for step in steps]),
    ]
