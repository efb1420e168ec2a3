"""The sheet of life fits."""

import math
from typing import SupportsFloat

import numpy as np

from xlrcm.analysis import Study
from xlrcm.analysis.findings import wording
from xlrcm.analysis.findings.renewals import in_family, mode_label, renewal_rules
from xlrcm.analysis.findings.wording import say
from xlrcm.analysis.lives import MAX_FITS, Mode
from xlrcm.language import NOTHING, Text, joined
from xlrcm.life import median_ranks
from xlrcm.sheets.kit import Book, Col, Colour, Format, Scatter, Series
from xlrcm.sheets.probability_plot import ProbabilityPaper
from xlrcm.sheets.report.tables import AMOUNT, LOWER, MODE, UPPER, Field, halves, put, widths

_MOST_PLOTS = 6
_MOST_POINTS = 100
_MOST_MODES = 1000
_PLOT_ROWS = 20
_PAGE_ROWS = 68
_READINGS = {
    "wear-out": Text("wears out"),
    "early": Text("fails early"),
    "random": Text("no clear wear-out"),
    "too few": Text("not fitted: too few failures"),
    "no estimate": Text("not fitted: no estimate exists"),
    "mixed causes": Text("not fitted: mixed causes"),
    "coarse dates": Text("not fitted: dates too coarse"),
    "many positions": Text("not fitted: many positions"),
    "trend": Text("not fitted: the assets worsen"),
    "no part": Text("not fitted: a class of failure"),
    "rounds": Text("not fitted: found on rounds"),
    "clockwork": Text("not fitted: changed by a timetable"),
    "seasons": Text("not fitted: seasonal"),
    "rare": say("not among the {n} commonest", n=MAX_FITS),
}
_UNLIKE = Text("unlike assets pooled")
_MIXED = Text("two populations: one Weibull misleads")
_FAMILY = Text("Family")
_RENEWS = {"part": Text("the part"), "unit": Text("the unit")}


def _reading(mode: Mode, wears: bool | None) -> Text:
    """`wears` is what the plan holds, if the mode has a row there."""
    reading = _READINGS["wear-out" if wears else mode.refusal or mode.pattern or "random"]
    if wears is False and mode.pattern == "wear-out":
        reading = Text("the wear-out may be chance")
    return joined(reading, _UNLIKE if mode.unlike else _MIXED if mode.mixed else NOTHING, between="; ")


def _finite(value: SupportsFloat) -> float | None:
    return float(value) if math.isfinite(value) else None


def lives_sheet(book: Book, study: Study) -> None:
    fitted = sorted((mode for mode in study.modes if mode.fit), key=lambda mode: -mode.recorded)
    if not fitted and not any(mode.refusal == "many positions" for mode in study.modes):
        return
    wears = {row.mode: row.wear is not None for row in study.plan}
    fields: list[Field[Mode]] = [
        *([Field[Mode](_FAMILY, 16, lambda m: m.family)] if any(mode.family for mode in study.modes) else []),
        Field(MODE, 24, mode_label),
        Field(Text("A repair renews"), 11, lambda m: _RENEWS[m.renewal.renews]),
        Field(Text("Failures recorded"), 11, lambda m: m.recorded, Format.WHOLE),
        Field(Text("Failures in the fit"), 10, lambda m: m.failures, Format.WHOLE),
        Field(Text("Suspensions"), 13, lambda m: m.suspensions, Format.WHOLE),
        Field(Text("Shape"), 8, lambda m: m.fit.shape if m.fit else None, "0.00"),
        Field(LOWER, 9, lambda m: m.fit.shape_lower if m.fit else None, "0.00"),
        Field(UPPER, 9, lambda m: m.fit.shape_upper if m.fit else None, "0.00"),
        Field(Text("Scale"), 11, lambda m: m.fit.scale if m.fit else None, AMOUNT),
        Field(Text("10% fail by"), 11, lambda m: _finite(m.life.quantile(0.1)) if m.life else None, AMOUNT),
        Field(Text("Mean life"), 11, lambda m: _finite(m.life.mean) if m.life else None, AMOUNT),
        Field(Text("Reading"), 30, lambda m: _reading(m, wears.get(m))),
    ]
    if any(mode.refusal == "many positions" for mode in study.modes):
        use = Text("Used in a year")
        fields.insert(-1, Field(use, 11, lambda m: m.yearly_use, AMOUNT))
    title = Text("Lives by failure mode")
    (panel,) = book.sheet(Text("Lives"), title, [widths(fields)], landscape=False).panels
    unit = study.log.lives.unit
    note = say(
        "Weibull fits by maximum likelihood, in {unit}, with 95% bounds. Lives that did not end in the mode's failure "
        "are suspensions. Points that bend away from the line are a poor fit.",
        unit=unit,
    )
    panel.note(note)
    if study.log.kind == "events":
        panel.note(renewal_rules(study.modes))
    put(panel, "mode", fields, study.modes[:_MOST_MODES])
    panel.skip()
    sides, page_top = halves(panel, widths(fields)), 1
    for number, mode in enumerate(fitted[:_MOST_PLOTS]):
        if number % 2 == 0 and panel.skip(0) + _PLOT_ROWS - page_top > _PAGE_ROWS:
            panel.page_break()
            page_top = panel.skip(0)
        sides[number % 2].chart(_plot(book, mode, unit, f"plot_{number}"), _PLOT_ROWS)


def _plot(book: Book, mode: Mode, unit: Text, name: str) -> Scatter:
    assert mode.fit and mode.sample
    ranks = median_ranks(mode.sample)
    count = ranks.times.size
    # Of a large sample, points are picked evenly on the paper, where the earliest failures lie far apart.
    spread = np.concatenate([np.geomspace(1, count, _MOST_POINTS // 2), np.linspace(1, count, _MOST_POINTS // 2)])
    picked = np.arange(count) if count <= _MOST_POINTS else np.unique(spread.round().astype(int)) - 1
    times, shares = ranks.times[picked].tolist(), ranks.unreliability[picked].tolist()
    paper = ProbabilityPaper(
        book, name, f"MIN({name}_age)", f"MAX({name}_age)", f"MIN({name}_rank)", f"MAX({name}_rank)"
    )
    columns = [
        Col(f"{name}_age", Text("Life"), values=times),
        Col(f"{name}_rank", Text("Median rank"), values=shares),
        Col(f"{name}_x", "x", paper.x(f"[{name}_age]")),
        Col(f"{name}_y", "y", paper.y(f"LN(-LN(1-[{name}_rank]))")),
    ]
    title = joined(say("{name}", name=mode_label(mode)), in_family(mode))
    book.helper_table(title, columns, len(times))
    label = say("Shape {a}, scale {b}", a=wording.fixed(mode.fit.shape, 2), b=mode.fit.scale)
    paper.add_line(label, f"{mode.fit.shape:.9E}", f"{mode.fit.scale:.9E}", Colour.ORANGE)
    points = Series(Text("Failures"), f"{name}_y", f"{name}_x", "points", Colour.NAVY)
    return paper.chart(title, say("Life ({unit})", unit=unit), [points])
