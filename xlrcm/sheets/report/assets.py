"""The sheets of indicators by asset, and of trends by asset and by family."""

from collections.abc import Callable

import numpy as np

from xlrcm.analysis import Study
from xlrcm.analysis.assets import Asset
from xlrcm.analysis.families import Family
from xlrcm.analysis.findings import wording
from xlrcm.analysis.findings.trends import by_urgency
from xlrcm.analysis.findings.wording import say
from xlrcm.analysis.logs.model import HOURS
from xlrcm.analysis.outlook import Forecast
from xlrcm.language import NOTHING, Text, joined
from xlrcm.sheets.kit import Book, Col, Colour, Format, Scatter, Series
from xlrcm.sheets.kit.content import Constant
from xlrcm.sheets.report import tables
from xlrcm.sheets.report.tables import AMOUNT, FAILURES, LOWER, UPPER, Field, filled, halves, put, table_sheet, widths

_MOST_CHARTS = 6
_MOST_POINTS = 120
_CHART_ROWS = 17
_TRENDS = {
    "worsening": Text("worsening"),
    "improving": Text("improving"),
    "none": Text("none"),
    "too few": Text("not tested"),
}
_CAUTIONS = {
    "watch": Text("none (watch)"),
    "unsteady": Text("none (unsteady)"),
    "cluster": Text("recent cluster"),
    "with the plant": Text("as the plant"),
}
_UNSTEADY = Text(
    "“Unsteady” means that Z is large, but rests on long gaps or bursts of failures: no trend is proven, and the "
    "average MTBF is no guide."
)
_PLANT = Text(
    "Failures changed across the whole plant, so each asset is judged against that change, and no MTBF has bounds. “As "
    "the plant” marks an asset that only moved with the others."
)
_UNFIT = Text(
    "The most rows first. This export cannot give a trend, an MTBF or an availability: the first finding says why."
)
_FAMILY = Text("Family")
_TREND = Text("Trend")
_LABEL: Field[Asset] = Field(Text("Name"), 30, lambda a: a.timeline.label or None)
_DOUBTS = {
    "no comparison": Text("or the recording"),
    "recording": Text("or the recording"),
    "with the plant": _CAUTIONS["with the plant"],
}


def _name(study: Study) -> Field[Asset]:
    width = min(34, max(12, *(len(asset.name) + 2 for asset in study.assets)))
    return Field(tables.ASSET, width, lambda a: wording.asset_name(study.log, a.name))


def _trend(asset: Asset) -> Text:
    return _CAUTIONS[asset.caution] if asset.caution else _TRENDS[asset.trend]


def _caution_note(study: Study) -> Text:
    unsteady = any(asset.unsteady for asset in study.assets)
    return joined(_UNSTEADY if unsteady else NOTHING, _PLANT if study.record.change else NOTHING)


def assets_sheet(book: Book, study: Study) -> None:
    planned = study.log.planned_cost
    others = {} if planned is None else dict(zip((a.name for a in study.assets), planned.tolist(), strict=True))
    fields: list[Field[Asset]] = [
        _name(study),
        _LABEL,
        Field(_FAMILY, 20, lambda a: a.timeline.family or None),
        Field(Text("From"), 12, lambda a: a.timeline.first, Format.DATE),
        Field(Text("To"), 12, lambda a: a.timeline.last, Format.DATE),
        Field(FAILURES, 9, lambda a: a.timeline.failures, Format.WHOLE),
        Field(_TREND, 19, _trend),
        Field(Text("Time observed"), 12, lambda a: a.timeline.span, AMOUNT),
        Field(Text("Average MTBF"), 13, lambda a: a.mtbf, AMOUNT),
        Field(LOWER, 11, lambda a: a.mtbf_lower, AMOUNT),
        Field(UPPER, 11, lambda a: a.mtbf_upper, AMOUNT),
        Field(Text("MTBF without long gaps"), 15, lambda a: a.mtbf_without_gaps, AMOUNT),
        Field(tables.UNIT, 19, lambda a: a.timeline.unit),
        Field(tables.DOWNTIME, 11, lambda a: a.downtime, AMOUNT),
        Field("MTTR (h)", 10, lambda a: a.mttr, AMOUNT),
        Field(Text("Availability"), 16, lambda a: a.availability, "0.00%"),
        Field(tables.COST, 12, lambda a: a.cost, Format.WHOLE),
        Field(Text("Cost of other work"), 12, lambda a: others.get(a.name), Format.WHOLE),
    ]
    note = Text(
        "The most failures first. Bounds are 95%, at a constant failure rate. For an asset with a trend the average "
        "MTBF is no guide to the future: see the Trends sheet."
    )
    note = _UNFIT if study.record.unfit else joined(note, _caution_note(study))
    ranked = sorted(study.assets, key=lambda asset: -asset.timeline.failures)
    table_sheet(book, Text("Assets"), Text("Indicators by asset"), note, fields, ranked)


def trends_sheet(book: Book, study: Study) -> None:
    trending = by_urgency([asset for asset in study.assets if asset.has_trend])
    tested = trending + sorted((a for a in study.assets if a.trend == "none"), key=lambda a: -abs(a.laplace_z or 0))
    if not tested:
        return
    fields: list[Field[Asset]] = [
        _name(study),
        _LABEL,
        Field(_TREND, 19, _trend),
        Field(FAILURES, 9, lambda a: a.timeline.failures, Format.WHOLE),
        Field(Text("Laplace Z"), 10, lambda a: a.laplace_z, "0.00"),
        Field(Text("p-value", context="report"), 10, lambda a: a.p_value, "0.000"),
        Field(Text("Crow beta"), 11, lambda a: a.crow_beta, "0.00"),
        Field(Text("MTBF now"), 12, _forecast(lambda f: f.crow.mtbf), AMOUNT),
        Field(LOWER, 10, _forecast(lambda f: f.crow.mtbf_lower), AMOUNT),
        Field(UPPER, 10, _forecast(lambda f: f.crow.mtbf_upper), AMOUNT),
        Field(Text("Period ahead"), 11, lambda a: a.outlook.horizon if a.outlook else None, AMOUNT),
        Field(Text("Failures expected", context="report"), 10, _forecast(lambda f: f.expected), AMOUNT),
        Field(LOWER, 10, _forecast(lambda f: f.lower), Format.WHOLE),
        Field(UPPER, 10, _forecast(lambda f: f.upper), Format.WHOLE),
        Field(Text("In the last such period"), 11, lambda a: a.outlook.last if a.outlook else None, Format.WHOLE),
        Field(Text("Curve fits lately"), 11, _forecast(lambda f: Text("yes") if f.fits else Text("no"))),
    ]
    shown = filled(fields, tested)
    padding = [14.0] * max(0, round((140 - sum(widths(shown))) / 14))  # Room for two charts.
    title = Text("Are failures coming faster?")
    (panel,) = book.sheet(Text("Trends"), title, [widths(shown) + padding], landscape=False).panels
    panel.note(
        Text(
            "A line that bends upwards is an asset that is worsening. The period ahead is a year, or half the time "
            "observed if that is less. Times are in each asset's unit on the Assets sheet. The p-value allows for "
            "bursts and gaps; among many assets it must be well under 0.05 to count."
        )
    )
    sides = halves(panel, widths(shown) + padding)
    for number, asset in enumerate(tested[:_MOST_CHARTS]):
        sides[number % 2].chart(_chart(book, study, asset, f"curve_{number}"), _CHART_ROWS)
    panel.skip()
    if (note := _caution_note(study)) != NOTHING:
        panel.note(note)
    put(panel, "trend", shown, tested)


def families_sheet(book: Book, study: Study) -> None:
    if not study.record.families:
        return
    fields: list[Field[Family]] = [
        Field(_FAMILY, 30, lambda f: f.name),
        Field(_TREND, 14, lambda f: _TRENDS[f.trend]),
        Field(Text("Doubt"), 19, lambda f: _DOUBTS[f.doubt] if f.doubt else None),
        Field(Text("Assets with failures"), 12, lambda f: f.assets, Format.WHOLE),
        Field(Text("Failures, first half"), 12, lambda f: f.halves[0], Format.WHOLE),
        Field(Text("Failures, second half"), 12, lambda f: f.halves[1], Format.WHOLE),
        Field(Text("Pooled Z"), 11, lambda f: f.z, "0.00"),
        Field(Text("p-value", context="report"), 10, lambda f: f.p_value, "0.000"),
    ]
    note = Text(
        "A family is tested as a whole, which shows a slow drift that no member has failures enough to show. The "
        "halves are those of each asset's own period, without a failure that only opens or closes it."
    )
    ranked = sorted(study.record.families, key=lambda family: -family.z)
    table_sheet(book, Text("Families"), Text("Trends by family"), note, fields, ranked)


def _forecast(value: Callable[[Forecast], Constant]) -> Callable[[Asset], Constant]:
    """Empty for an asset that has none."""
    return lambda asset: value(found) if asset.outlook and (found := asset.outlook.forecast) else None


def _chart(book: Book, study: Study, asset: Asset, name: str) -> Scatter:
    """The count of failures against time, with the Crow curve if there is a trend and a straight line if not."""
    timeline = asset.timeline
    count = timeline.ages.size
    picked = np.unique(np.linspace(0, count - 1, min(count, _MOST_POINTS)).round().astype(int))
    grid = np.linspace(0, 1, 31)
    if timeline.first is not None and timeline.unit == HOURS:
        origin, step, axis = timeline.first, 1 / 24, Text("Date")
        x_format, end = "yyyy-mm" if timeline.span > 8000 else Format.DATE, timeline.last
    else:
        origin, step, axis = 0.0, 1.0, say("Time ({unit})", unit=timeline.unit)
        x_format, end = "#,##0" if timeline.span >= 20 else Format.GENERAL, None
    subject = wording.asset_subject(study.log, asset.name)
    title = say("{name}: {trend}", name=subject, trend=_chart_trend(asset))
    model = Text("Crow model") if asset.crow else Text("Constant rate")
    for key, label, ages, counts in (
        ("seen", FAILURES, timeline.ages[picked], picked + 1),
        ("model", model, grid * timeline.span, count * grid ** (asset.crow.beta if asset.crow else 1)),
    ):
        columns = [
            Col(f"{name}_{key}_x", axis, format=x_format, values=(origin + step * ages).tolist()),
            Col(f"{name}_{key}_y", label, format=AMOUNT, values=counts.tolist()),
        ]
        book.helper_table(title, columns, len(ages))
    series = [
        Series(Text("Recorded"), f"{name}_seen_y", f"{name}_seen_x", "points" if count < 60 else "line"),
        Series(model, f"{name}_model_y", f"{name}_model_x", "dashed", Colour.ORANGE),
    ]
    y_title = Text("Failures so far")
    return Scatter(title, axis, y_title, series, x_format, x_range=(origin, end), y_range=(0, None))


def _chart_trend(asset: Asset) -> Text:
    if asset.unsteady:
        return Text("unsteady")
    return (
        _trend(asset) if asset.has_trend or asset.caution in ("cluster", "with the plant") else Text("no clear trend")
    )
