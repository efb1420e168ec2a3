"""The first sheet: one printed page for the manager."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from xlrcm.analysis import Finding, Study
from xlrcm.analysis.findings import Priority, wording
from xlrcm.analysis.findings.wording import say
from xlrcm.analysis.indicators import Indicators, indicators
from xlrcm.analysis.logs.model import Failures, Ints
from xlrcm.analysis.logs.runs import or_zero
from xlrcm.language import NOTHING, Text, joined
from xlrcm.sheets.kit import Bars, Book, Cell, Col, Colour, Format, Panel, Scatter, Series, style
from xlrcm.sheets.report.front import PRIORITIES
from xlrcm.sheets.report.overview_months import month_charts
from xlrcm.sheets.report.overview_tasks import cost_warning, head_of_plan
from xlrcm.sheets.report.tables import AMOUNT, COST, DOWNTIME, FAILURES

TITLE = Text("Summary")
_MOST_FINDINGS, _MOST_DOUBTS, _MOST_TASKS = 5, 2, 3
_MOST_MONTHS, _MOST_WORST, _MOST_OTHERS = 24, 6, 100
_LONGEST_LABEL = 24


def overview_sheet(book: Book, study: Study, found: Sequence[Finding]) -> None:
    title = say("Summary of {name}", name=study.log.name)
    (panel,) = book.sheet(TITLE, title, [(19,) * 6], landscape=False).panels
    whole, months = indicators(study.log, study.record)
    panel.note(_scope(study, whole))
    _figures(panel, study, whole)
    cost_warning(book, panel, study.plan)
    _findings(panel, found)
    head_of_plan(book, panel, study.plan[:_MOST_TASKS])
    if len(months := _before_strays(study, months)) > 1:
        month_charts(book, panel, months[-_MOST_MONTHS:])
    _worst(book, panel, study)


def _scope(study: Study, whole: Indicators | None) -> Text:
    timelines = study.log.timelines
    days = [day for timeline in timelines for day in (timeline.first, timeline.last) if day is not None]
    if not days:
        return say("{assets}.", assets=wording.assets(len(timelines)))
    last = wording.date(max(days) - 1e-6 * (not study.log.by_day))
    scope = say(
        "{assets}, from {first} to {last}.",
        assets=wording.assets(len(timelines)),
        first=wording.date(min(days)),
        last=last,
    )
    basis = Text(
        "MTBF is the mean time between failures, and MTTR the mean time to repair. They and availability are for one "
        "asset on average, on the calendar. Money is in the log's currency."
    )
    return joined(scope, basis) if whole else scope


def _figures(panel: Panel, study: Study, whole: Indicators | None) -> None:
    failures = study.log.failures
    hours, cost = (float(np.nansum(v)) if np.isfinite(v).any() else None for v in (failures.downtime, failures.cost))
    figures = [
        (Text("Rows") if study.record.unfit else FAILURES, failures.asset.size, Format.WHOLE),
        (DOWNTIME, hours, AMOUNT),
        (COST, cost, Format.WHOLE),
        (Text("MTBF (h)"), whole.mtbf if whole else None, AMOUNT),
        (Text("MTTR (h)"), whole.mttr if whole else None, "[>=100]#,##0;[>=10]0.0;0.00"),
        (Text("Availability"), whole.availability if whole else None, "0.00%"),
    ]
    tile = replace(style.RESULT, fill=Colour.PALE_BLUE, align="center", wrap=False)
    panel.row([Cell(label, replace(tile, bold=False, size=10, colour=Colour.GREY)) for label, _, _ in figures])
    panel.row([Cell("–" if v is None else v, replace(tile, size=18, format=look)) for _, v, look in figures], lines=2)


def _findings(panel: Panel, found: Sequence[Finding]) -> None:
    """Doubts come first, but may not crowd out what there is to do."""
    doubts = [finding for finding in found if finding.priority == Priority.CHECK]
    others = [finding for finding in found if Priority.CHECK < finding.priority < Priority.DATA]
    shown = [*doubts[: max(_MOST_DOUBTS, _MOST_FINDINGS - len(others))], *others][:_MOST_FINDINGS]
    if not shown:
        return
    panel.heading(Text("What matters"))
    text = replace(style.PARAGRAPH, border="under", vertical="center")
    for finding in shown:
        label, fill = PRIORITIES[finding.priority]
        panel.row([Cell(label, replace(text, fill=fill)), Cell(finding.claim, text, 5)])
    unseen = sum(all(doubt is not one for one in shown) for doubt in doubts)
    more = say("Further doubts about the data: {n}.", n=unseen) if unseen else NOTHING
    panel.note(joined(more, Text("The Findings sheet has them all, with the evidence and the next step.")))


def _before_strays(study: Study, months: list[Indicators]) -> list[Indicators]:
    """A stray date at the end would fill the charts with the empty months that lead up to it."""
    if not study.record.far:
        return months
    days = study.log.failures.day
    usual = days[~np.isin(days, [day for _, day in study.record.far])]
    if not (months and usual.size and usual.max() < days.max()):
        return months
    last = wording.date(usual.max())
    return [month for month in months if month.period <= last]


def _worst(book: Book, panel: Panel, study: Study) -> None:
    log = study.log
    by_part = log.mode_failures or log.failures
    groups = [
        (
            "asset",
            Text("The worst assets"),
            log.failures,
            log.failures.asset,
            [_short(t.name, t.label) for t in log.timelines],
        ),
        ("part", Text("The worst parts and modes"), by_part, by_part.mode, [_short(name) for name in log.modes]),
    ]
    charts = [chart for group in groups if (chart := _chart(book, *group))]
    panel.skip()
    for place, chart in enumerate(charts):
        width = panel.width // len(charts)
        panel.part(place * width, width).chart(chart, 17)
    if any(isinstance(chart, Scatter) for chart in charts):
        panel.note(Text("To the right, failures come often; high up, each is long or costly. The top right is worst."))


def _short(name: str, label: str = "") -> str:
    text = f"{name} {label}".strip()
    return text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"


def _chart(
    book: Book, key: str, title: Text, failures: Failures, codes: Ints, names: Sequence[str]
) -> Scatter | Bars | None:
    """How often against how long; with no downtime, against how dear; with neither, only how often."""
    counts = np.bincount(codes, minlength=len(names))
    for values, axis in ((failures.downtime, Text("Hours down for each")), (failures.cost, Text("Cost of each"))):
        missing = ~np.isfinite(values)
        totals = np.bincount(codes, or_zero(values), len(names))
        known = counts - np.bincount(codes[missing], minlength=len(names))
        ranked = [n for n in np.argsort(-totals, kind="stable")[: np.sum(totals > 0)].tolist() if names[n]]
        if len(ranked) > 1:
            ranked = ranked[: _MOST_WORST + _MOST_OTHERS]
            points = [(names[n], int(counts[n]), float(totals[n] / known[n])) for n in ranked]
            return _jack_knife(book, f"worst_{key}", title, axis, points)
    ranked = [n for n in np.argsort(-counts, kind="stable").tolist() if names[n] and counts[n]][: 2 * _MOST_WORST]
    if len(ranked) < 2:
        return None
    columns = [
        Col(f"worst_{key}_name", title, values=[names[n] for n in ranked]),
        Col(f"worst_{key}_count", FAILURES, values=counts[ranked].tolist()),
    ]
    book.helper_table(title, columns, len(ranked))
    series = [Series(FAILURES, f"worst_{key}_count")]
    return Bars(title, Text("Name"), FAILURES, f"worst_{key}_name", series, y_range=(0, None), horizontal=True)


def _jack_knife(book: Book, name: str, title: Text, axis: Text, points: Sequence[tuple[str, int, float]]) -> Scatter:
    labels, counts, each = zip(*points, strict=True)
    columns = [
        Col(f"{name}_name", title, values=labels),
        Col(f"{name}_count", FAILURES, values=counts),
        Col(f"{name}_each", axis, values=each),
    ]
    book.helper_table(title, columns, len(points))
    x, y = f"{name}_count", f"{name}_each"
    series = [Series(label, y, x, "points", rows=(n, n)) for n, label in enumerate(labels[:_MOST_WORST], start=1)]
    if len(points) > _MOST_WORST:
        series.insert(0, Series(Text("Others"), y, x, "points", Colour.LINE, (_MOST_WORST + 1, len(points))))
    spread = len(points) > _MOST_WORST and max(max(counts) / min(counts), max(each) / min(each)) > 20
    ranges = [_decades(values) if spread else (0, None) for values in (counts, each)]
    return Scatter(title, FAILURES, axis, series, x_range=ranges[0], y_range=ranges[1], logarithmic=spread)


def _decades(values: Sequence[float]) -> tuple[float, float]:
    return 10.0 ** math.floor(math.log10(min(values))), 10.0 ** (math.floor(math.log10(max(values))) + 1)
