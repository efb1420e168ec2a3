"""The plan's spares, at the lead time that the user gave."""

from collections.abc import Sequence
from dataclasses import replace

from xlrcm.analysis.logs.model import DAYS_A_YEAR
from xlrcm.analysis.plan.rows import LEAD_DAYS, SERVICE_LEVEL, PlanRow
from xlrcm.decisions import spare_stock


def with_lead_time(plan: Sequence[PlanRow], days: float | None) -> Sequence[PlanRow]:
    if days is None or days == LEAD_DAYS:
        return plan
    return [
        replace(row, spares=spare_stock(1, DAYS_A_YEAR / row.yearly_use, days, SERVICE_LEVEL).stock if days else 0)
        if row.yearly_use
        else row
        for row in plan
    ]
