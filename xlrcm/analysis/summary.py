"""A study as plain data, for `--json`. Its keys are a promise to users."""

import math
from collections.abc import Collection, Sequence

from xlrcm.analysis.assets import Asset
from xlrcm.analysis.families import Family
from xlrcm.analysis.findings import Finding
from xlrcm.analysis.indicators import Indicators, indicators
from xlrcm.analysis.lives import Advice, Mode
from xlrcm.analysis.logs.model import Described
from xlrcm.analysis.plan import PlanRow
from xlrcm.analysis.record import Record
from xlrcm.analysis.study import Study
from xlrcm.inputs.values.dates import from_serial
from xlrcm.language import Language
from xlrcm.life import Mixture

Json = dict[str, object]


def summary(study: Study, found: Sequence[Finding], language: Language = "en") -> Json:
    """Only the sentences of the findings follow `language`. What does not apply is None."""
    log, ledger = study.log, study.log.ledger
    replaced = {row.mode for row in study.plan if row.task == "replace"}
    return {
        "log": log.kind,
        "columns": dict(log.columns),
        "rows": {
            "read": ledger.read,
            "used": ledger.used,
            "merged": ledger.count("merged"),
            "skipped": ledger.count("skipped"),
        },
        "assets": [_asset(asset) for asset in study.assets],
        "life_unit": log.lives.unit.en,
        "modes": [_mode(mode) for mode in study.modes if not mode.all_modes],
        "advice": [_advice(advice, replaced) for advice in study.advice],
        "findings": [
            {
                "finding": f.claim.into(language),
                "evidence": f.evidence.into(language),
                "next_step": f.step.into(language),
                "priority": f.priority.name.lower(),
            }
            for f in found
        ],
        "record": _record(study.record),
        "families": [_family(family) for family in study.record.families],
        "renews": _renews(study.modes),
        "joined": [name for name, _ in log.reading.sources if len(log.reading.sources) > 1],
        "unread_sheets": [sheet.sheet for sheet in log.reading.unread],
        "unused_columns": list(log.unused),
        "questions": [{"column": question.column, "role": question.role} for question in log.reading.questions],
        "periods": [
            {"period": p.label, "failures": p.count, "downtime_hours": _number(p.downtime), "cost": _number(p.cost)}
            for p in study.periods
        ],
        "months": [_month(month) for month in indicators(log, study.record)[1]],
        "parts": [_mode(mode) for mode in study.modes if mode.all_modes],
        "descriptions": _described(log.described) if log.described else None,
        "plan": [plan_record(row, language) for row in study.plan],
    }


def _described(described: Described) -> Json:
    counts = ("orders", "unplaced", "failures", "unplaced_failures", "renewing", "assumed")
    parts = [
        {"part": p.name, "orders": p.orders, "failures": p.failures, "renewals": p.renewals, "also": list(p.also)}
        for p in described.parts
    ]
    return {
        **{name: getattr(described, name) for name in counts},
        "parts": parts,
        "trades": list(described.trades),
        "several": described.several,
    }


def _month(month: Indicators) -> Json:
    return {
        "month": month.period,
        "failures": month.failures,
        "mtbf_hours": _number(month.mtbf),
        "mttr_hours": _number(month.mttr),
        "availability": _number(month.availability),
    }


def _asset(asset: Asset) -> Json:
    timeline = asset.timeline
    start, end = (None if day is None else from_serial(day).isoformat() for day in (timeline.first, timeline.last))
    return {
        "asset": asset.name,
        "failures": timeline.failures,
        "downtime_hours": _number(asset.downtime),
        "mtbf": _number(asset.mtbf),
        "laplace_z": _number(asset.laplace_z),
        "trend": asset.trend,
        "crow_beta": _number(asset.crow_beta),
        "p_value": _number(asset.p_value),
        "caution": asset.caution,
        "unit": timeline.unit.en,
        "start": start,
        "end": end,
        "time_observed": _number(timeline.span),
        **_numbers(asset, "mtbf_lower", "mtbf_upper", "mtbf_without_gaps"),
        "current_mtbf": _number(asset.crow.mtbf if asset.crow else None),
        "forecast_horizon": _number(asset.outlook.horizon if asset.outlook and asset.forecast else None),
        "forecast_failures": _number(asset.forecast.expected if asset.forecast else None),
        "mttr_hours": _number(asset.mttr),
        "availability": _number(asset.availability),
        "failure_cost": _number(asset.cost),
        "cluster_failures": asset.cluster.failures if asset.cluster else None,
        "name": timeline.label or None,
        "family": timeline.family or None,
    }


def _record(record: Record) -> Json:
    change = record.change
    return {
        "unfit": record.unfit,
        "open_orders": record.open.count if record.open else None,
        "not_carried_out": record.undone.count if record.undone else None,
        "stray_rows": sorted(row for entry in record.strays for row in entry.rows),
        "plant_change": None if change is None else "rose" if change.rose else "fell",
        "cause": change.cause if change else None,
        "level_since": _date(change.since if change else None),
        "level_until": _date(change.until if change else None),
        "lulls": [[_date(start), _date(end)] for start, end in record.lulls],
    }


def _date(day: float | None) -> str | None:
    return None if day is None else from_serial(day).date().isoformat()


def _family(family: Family) -> Json:
    return {
        "family": family.name,
        "assets": family.assets,
        "failures": sum(family.halves),
        "laplace_z": _number(family.z),
        "p_value": _number(family.p_value),
        "trend": family.trend,
        "caution": family.doubt,
    }


def _renews(modes: Sequence[Mode]) -> str | None:
    kinds = {mode.renewal.renews for mode in modes}
    return "mixed" if len(kinds) > 1 else next(iter(kinds), None)


def _mode(mode: Mode) -> Json:
    return {
        "mode": mode.name,
        "failures": mode.failures,
        "suspensions": mode.suspensions,
        **_numbers(mode.fit, "shape", "scale", "shape_lower", "shape_upper", "b10"),
        "recorded": mode.recorded,
        "not_fitted": mode.refusal,
        "family": mode.family or None,
        "part": mode.part or None,
        "renews": mode.renewal.renews,
        "renews_basis": mode.renewal.basis,
        "pattern": mode.pattern,
        "yearly_use": _number(mode.yearly_use),
        "misfit": mode.fit.misfit if mode.fit else None,
        "populations": _populations(mode.mixed.life) if mode.mixed else None,
    }


def _populations(mixture: Mixture) -> list[Json]:
    pairs = zip(mixture.shares, mixture.populations, strict=True)
    return [{"share": share, **_numbers(life, "shape", "scale")} for share, life in pairs]


def _advice(advice: Advice, replaced: Collection[Mode | None]) -> Json:
    """It looks at one part alone, so it may have an interval that the plan, which scans them all, has `withheld`."""
    figures = ("interval", "interval_lower", "interval_upper", "cost_rate", "run_to_failure_rate", "saving")
    return {
        "mode": advice.mode.name,
        **_numbers(advice.costs, "pm_cost", "cm_cost"),
        "policy": advice.result.policy if advice.result else None,
        **_numbers(advice.result, *figures, "p_pm_cheaper"),
        "interval_by_modes": _number(advice.by_modes.interval if advice.by_modes else None),
        "family": advice.mode.family or None,
        "part": advice.mode.part or None,
        "withheld": bool(advice.result and _number(advice.result.interval)) and advice.mode not in replaced,
    }


def plan_record(row: PlanRow, language: Language = "en") -> Json:
    result = row.advice.result if row.advice else None
    return {
        "family": row.family or None,
        "part": row.part,
        "task": row.task,
        "interval": _number(row.interval),
        "every": row.habit.words.into(language) if row.habit else None,
        "rounded_interval": _number(row.habit.age if row.habit else None),
        **_numbers(result, "interval_lower", "interval_upper"),
        **_numbers(row, "chance", "saving", "saving_share", "break_even", "pm_cost", "cm_cost"),
        "costs_from": row.costs_from,
        "failures": row.tally.failures,
        **_numbers(row, "failures_next_year", "yearly_cost", "yearly_downtime"),
        "spares": row.spares,
        "why": row.why.into(language),
    }


def _numbers(source: object, *names: str) -> Json:
    return {name: None if source is None else _number(getattr(source, name)) for name in names}


def _number(value: float | None) -> float | None:
    """To 12 digits, past which sums differ by rounding."""
    return float(f"{value:.12g}") if value is not None and math.isfinite(value) else None
