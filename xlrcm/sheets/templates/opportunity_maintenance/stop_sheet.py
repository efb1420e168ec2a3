"""The first sheet: the parts that could be changed during this stop."""

from collections.abc import Sequence

from xlrcm.decisions.opportunity import PlannedPart
from xlrcm.language import Text
from xlrcm.sheets.currency import currency_input
from xlrcm.sheets.kit import (
    Book,
    Col,
    Colour,
    Format,
    Number,
    Panel,
    Scatter,
    Series,
    Words,
    fixed,
    joined,
    percent,
    with_unit,
)
from xlrcm.sheets.kit.live_rows import with_live_results
from xlrcm.sheets.templates.opportunity_maintenance import texts
from xlrcm.sheets.templates.opportunity_maintenance.stop_calculation import at_present_age, break_even

_LONGEST_LIST = 110
_DAYS = Text("days")


def lay_out(book: Book, parts: Sequence[tuple[Text | str, PlannedPart]], capacity: int, currency: str | None) -> None:
    widths = (27, 8, 9, 10, 8, 10, 10, 11, 15, 15, 14, 16, 16)
    (page,) = book.sheet(Text("This stop"), texts.STOP_TITLE, [widths]).panels
    page.verdict(_verdict(book))
    page.skip()
    _settings(page.part(0, 6), currency)
    page.part(7, 6).chart(_chart(), rows=16)
    title = Text("This stop: the results")
    page.data_area(with_live_results(book, title, [*_inputs(parts), *_results(book)], capacity), capacity)


def _settings(panel: Panel, currency: str | None) -> None:
    panel.heading(Text("Settings"))
    currency_input(panel, currency)
    panel.input("discount_rate", texts.RATE, 0.05, texts.RATE_RULE, texts.A_YEAR, Format.PERCENT, optional=True)
    label = Text("Part on the chart: its place in the list")
    panel.input("charted_part", label, 1, Number(at_least=1, whole=True), keep=True)
    panel.skip()
    panel.heading(Text("If needed: from operating hours to calendar days"))
    label = Text("Operating hours to convert")
    panel.input("operating_hours", label, 6500, Number(at_least=0), "h", optional=True)
    label = Text("Hours on a working day")
    panel.input("regime_hours", label, 12, Number(above=0, at_most=24), "h", optional=True)
    panel.input("regime_days", texts.WORKING_DAYS, 286, Number(above=0, at_most=366), _DAYS, optional=True)
    label = Text("Share of those hours in which the part runs")
    panel.input("duty", label, 1, Number(above=0, at_most=1), format=Format.PERCENT, keep=True)
    days = 'IF(COUNT(operating_hours,regime_hours,regime_days)=3,operating_hours/regime_hours/duty*365/regime_days,"")'
    panel.result("days_of_calendar", Text("Calendar days"), days, Format.ONE, _DAYS)
    panel.skip()
    panel.note(texts.STOP_HELP)


def _inputs(parts: Sequence[tuple[Text | str, PlannedPart]]) -> list[Col]:
    positive, amount = Number(above=0), Number(at_least=0)
    rows = [part for _, part in parts]
    numbers = [
        ("part_shape", Text("Shape"), [part.life.shape for part in rows], texts.SHAPE_RULE),
        ("part_scale", Text("Scale (days)"), [part.life.scale for part in rows], positive),
        ("part_interval", Text("Interval (days)"), [part.interval for part in rows], positive),
        ("part_age", Text("Age (days)"), [part.age for part in rows], amount),
        ("part_pm_cost", Text("Planned cost"), [part.pm_cost for part in rows], amount),
        ("part_cm_cost", Text("Failure cost"), [part.cm_cost for part in rows], amount),
        ("part_now_cost", Text("Cost now"), [part.now_cost for part in rows], amount),
    ]
    locations = [part.life.location or None for part in rows]
    return [
        Col("part_name", Text("Part"), values=[name for name, _ in parts], rule=Words(), align="left"),
        *(Col(name, header, values=values, rule=rule) for name, header, values, rule in numbers),
        Col("part_location", Text("Failure-free time (optional)"), values=locations, rule=amount),
    ]


def _results(book: Book) -> list[Col]:
    replace, wait = book.say(texts.REPLACE_NOW), book.say(texts.WAIT)

    def result(name: str, header: Text, formula: str, format: str) -> Col:
        return Col(name, header, f'IF([part_filled]=1,{formula},"")', format, result=True)

    return [
        Col(
            "decision",
            Text("Decision"),
            f'IF([part_filled]=1,IF([part_pays]=1,{replace},{wait}),"")',
            result=True,
            align="center",
            highlight=[(f"[decision]={replace}", Colour.PALE_GREEN)],
        ),
        result("gain", texts.GAIN, at_present_age("scan_gain"), Format.TWO),
        result("break_even_age", Text("Pays from age (days)"), break_even("scan_net"), Format.WHOLE),
        result("p_failure", Text("Risk of failing before it is due"), at_present_age("scan_risk"), Format.PERCENT),
    ]


def _chart() -> Scatter:
    return Scatter(
        Text("What replacing now gains, by the part's age"),
        Text("Age at the stop (days)"),
        Text("Gain (present value)"),
        [
            Series(Text("Replace now"), "plot_gain", "plot_age", colour=Colour.BLUE),
            Series(Text("Wait"), "plot_zero", "plot_age", "dashed", Colour.ORANGE),
            Series(Text("Present age"), "present_y", "present_x", "points", Colour.NAVY),
        ],
        x_range=(0, None),
    )


def _verdict(book: Book) -> str:
    def listed(names: str, count: str) -> str:
        text = f"INDEX({names},ROWS({names}))"
        return f"IF(LEN({text})>{_LONGEST_LIST},{book.say(texts.SEVERAL, count=count)},MID({text},3,999))"

    def charted(column: str) -> str:
        return f"INDEX({column},charted_row)"

    gain = with_unit("SUMIF(part_pays,1,row_gain)", "currency")
    change = book.say(texts.CHANGE, parts=listed("paying_names", "SUM(part_pays)"), gain=gain)
    leave = book.say(texts.LEAVE, parts=listed("waiting_names", "part_count-SUM(part_pays)"))
    detail = book.say(
        texts.DETAIL,
        part=f"LEFT({charted('part_label')},40)",
        risk=percent(charted("row_p_failure"), 1),
        left=fixed(f"{charted('held_interval')}-{charted('held_age')}"),
    )
    sentences = {
        "SUM(part_pays)>0": change,
        "SUM(part_pays)<part_count": leave,
        "part_count>0": detail,
    }
    return f"IF(part_count=0,repair_verdict,{joined(sentences)})"
