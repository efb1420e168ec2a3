"""What follows for a row of the plan from its costs and its rate of failure."""

import math
from collections.abc import Sequence
from dataclasses import replace

from xlrcm.analysis.lives import Mode
from xlrcm.analysis.lives.advice import advice_at
from xlrcm.analysis.lives.modes import NO_PART
from xlrcm.analysis.logs.model import DAYS_A_YEAR
from xlrcm.analysis.plan import reasons
from xlrcm.analysis.plan.rows import LEAD_DAYS, OTHER_PARTS, SERVICE_LEVEL, PlanRow
from xlrcm.analysis.plan.tallies import Tally
from xlrcm.analysis.settings import Costs
from xlrcm.decisions import spare_stock
from xlrcm.decisions.replacement_optimum import MAX_COST_RATIO, REPLACE
from xlrcm.language import NOTHING, Text, joined


def costed(row: PlanRow) -> PlanRow:
    """The task of a part that wears out, at its costs."""
    wear, pm_cost, cm_cost = row.wear, row.pm_cost, row.cm_cost
    assert wear
    table = wear.schedule
    even = Text("{ratio:,.1f}", ratio=math.ceil(10 * table.break_even) / 10) if table else NOTHING
    row = replace(row, task="run to failure" if pm_cost and cm_cost and cm_cost <= pm_cost else "monitor")
    if table is None:
        return replace(row, why=joined(row.evidence, reasons.TOO_SLIGHT))
    if not (pm_cost and cm_cost):
        return replace(row, why=joined(row.evidence, reasons.NEEDS_COSTS.format(ratio=even), row.caution))
    if (step := table.at(min(cm_cost / pm_cost, MAX_COST_RATIO))) is None:
        return replace(row, why=joined(row.evidence, reasons.FALLS_SHORT.format(ratio=even), row.caution))
    unplanned = cm_cost * table.failure_rate
    saved = unplanned - pm_cost * step.planned - cm_cost * step.failures
    pays = reasons.PAYS.format(share=Text("{share:.0%}", share=saved / unplanned), ratio=even)
    return replace(
        row,
        task="replace",
        why=joined(row.evidence, pays, row.caution),
        interval=step.interval,
        habit=step.habit,
        chance=step.chance,
        saving=saved * wear.yearly_time if wear.yearly_time else None,
        saving_share=saved / unplanned,
    )


def advised(row: PlanRow, modes: Sequence[Mode]) -> PlanRow:
    """With the bounds on its interval, and for a whole unit the opinion of the modes' own fits."""
    if not (row.task == "replace" and row.mode and row.pm_cost and row.cm_cost):
        return row
    advice = advice_at(row.mode, Costs(row.pm_cost, row.cm_cost), modes)
    if advice.by_modes and advice.by_modes.policy != REPLACE:
        why, caution = (joined(text, reasons.DISPUTED) for text in (row.why, row.caution))
        row = replace(row, why=why, caution=caution, doubtful=True)
    return replace(row, interval=advice.result.trial_interval, advice=advice) if advice.result else row


def at_random(row: PlanRow, evidence: Text) -> PlanRow:
    dear = row.pm_cost and row.cm_cost and row.cm_cost > reasons.DEAR_RATIO * row.pm_cost
    why = joined(evidence, reasons.IS_DEAR if dear else reasons.IS_CHEAP)
    return replace(row, task="monitor" if dear else "run to failure", why=why, evidence=evidence, at_random=True)


def with_amounts(row: PlanRow, lead_days: float = LEAD_DAYS) -> PlanRow:
    tally = row.tally
    if (count := row.failures_next_year) is None:
        return row
    priced = max(count - tally.yearly_repairs, 0.0)
    is_part = row.part != NO_PART.en and not (row.mode and row.mode.refusal == "no part")
    use = priced if tally.changed and is_part else None
    return replace(
        row,
        yearly_cost=priced * (row.cm_cost or tally.cost or 0) + tally.yearly_repairs * (tally.repair_cost or 0) or None,
        yearly_downtime=count * tally.downtime if tally.downtime else None,
        yearly_use=use,
        spares=_spares(use, lead_days) if use else None,
    )


def _spares(yearly_use: float, lead_days: float) -> int:
    return spare_stock(1, DAYS_A_YEAR / yearly_use, lead_days, SERVICE_LEVEL).stock if lead_days else 0


def other_parts(folded: Sequence[Tally]) -> PlanRow:
    failures, yearly = sum(one.failures for one in folded), sum(one.yearly or 0 for one in folded)
    spent = sum(one.spent for one in folded)
    hours = sum(one.failures * (one.downtime or 0) for one in folded)
    tally = Tally(failures, yearly=yearly or None, cost=spent / failures or None, downtime=hours / failures or None)
    why = reasons.OTHERS.format(parts=len(folded), failures=failures)
    return with_amounts(PlanRow("", OTHER_PARTS.en, "collect data", why, tally, failures_next_year=tally.yearly))
