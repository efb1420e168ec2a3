"""The first sheet: the costs, the modes, the answer and the cost curve."""

from collections.abc import Sequence

from xlrcm.decisions.replacement_optimum import SMALL_SAVING
from xlrcm.language import Text
from xlrcm.life import Weibull
from xlrcm.sheets import part_inputs
from xlrcm.sheets.currency import CURRENCY
from xlrcm.sheets.example_inputs import Worked, reminder
from xlrcm.sheets.kit import (
    Book,
    Col,
    Colour,
    Format,
    Formula,
    Number,
    Panel,
    Scatter,
    Series,
    Words,
    figure,
    percent,
    with_unit,
)
from xlrcm.sheets.kit.live_rows import with_live_results
from xlrcm.sheets.part_inputs import TIME_UNIT
from xlrcm.sheets.template import Request
from xlrcm.sheets.templates.mdfc_simulator import exact, texts
from xlrcm.sheets.templates.mdfc_simulator.simulation import availability

TUBE = tuple(
    (texts.MODE_NUMBER.format(number=number), life)
    for number, life in enumerate((Weibull(3.6, 3400), Weibull(2.8, 5600), Weibull(1.7, 6100)), start=1)
)

_WORKED = {
    **part_inputs.WORK,
    "pm_downtime_hours": Worked(0, Text("planned time lost")),
    "cm_downtime_hours": Worked(60, Text("time lost to a failure")),
    "use_per_hour": Worked(1, Text("life used an hour")),
}
_RATE_UNIT = Formula('IF(time_unit="","",currency&"/"&time_unit)')


def lay_out(book: Book, request: Request, modes: Sequence[tuple[Text | str, Weibull]], capacity: int) -> None:
    sheet = book.sheet("MDFC", texts.TITLE, [(19, 8, 10, 12, 11), (33, 13, 9), (54,)])
    inputs, figures, plot = sheet.panels
    sheet.across().verdict(f"{_verdict(book)}&{reminder(book, request, _WORKED, [_tube_modes()])}")
    part_inputs.tube_note(book, sheet.across(), _tube_modes()[0], texts.TERMS)
    _costs(inputs, worked=request.data is None)
    inputs.heading(Text("Failure modes (Weibull)"))
    inputs.data_area(with_live_results(book, Text("Shares"), _mode_columns(modes), capacity), capacity)
    _results(book, figures)
    series = [
        Series(Text("Exact"), "sweep_cost", "sweep_interval", colour=Colour.BLUE),
        Series(Text("Simulated"), "sweep_simulated", "sweep_interval", "points", Colour.ORANGE),
        Series(texts.RUN_TO_FAILURE, "flat_rate", "sweep_interval", "dashed", Colour.GREY),
    ]
    title = Text("Cost against replacement interval")
    plot.chart(Scatter(title, texts.INTERVAL, Text("Cost per unit of life"), series), 22)


def _tube_modes() -> tuple[str, Text]:
    rows = ",".join(f"SUMPRODUCT((used_shape={life.shape})*(used_scale={life.scale}))=1" for _, life in TUBE)
    return f"AND(mode_count={len(TUBE)},{rows})", Text("failure modes")


def _costs(panel: Panel, worked: bool) -> None:
    panel.heading(Text("Costs and times"))
    part_inputs.work_inputs(panel)
    for name, label in (
        ("pm_downtime_hours", Text("Production stopped, planned")),
        ("cm_downtime_hours", Text("Production stopped, failure")),
    ):
        panel.input(name, label, _WORKED[name].value, Number(at_least=0), "h")
    part_inputs.time_unit_input(panel, "min" if worked else None)
    label = Text("Life used in a working hour (optional)")
    panel.input(
        "use_per_hour",
        label,
        _WORKED["use_per_hour"].value if worked else None,
        Number(above=0),
        TIME_UNIT,
        optional=True,
    )


def _mode_columns(modes: Sequence[tuple[Text | str, Weibull]]) -> list[Col]:
    names, lives = zip(*modes, strict=True)
    share = f'IF([used]=1,SUMPRODUCT(point_exposure*{exact.mode_rates("point_age", "[{}]")}),"")'
    return [
        Col("mode_names", Text("Mode"), values=names, rule=Words(), align="left"),
        Col("shapes", part_inputs.SHAPE, values=[life.shape for life in lives], rule=part_inputs.SHAPE_RULE),
        Col("scales", part_inputs.SCALE, values=[life.scale for life in lives], rule=part_inputs.SCALE_RULE),
        Col(
            "locations",
            part_inputs.LOCATION,
            values=[life.location or None for life in lives],
            rule=part_inputs.LOCATION_RULE,
        ),
        Col("shares", Text("Share of failures"), share, Format.PERCENT, result=True),
    ]


def _results(book: Book, panel: Panel) -> None:
    never = book.say(texts.TO_FAILURE)
    cost = Text("Cost per unit of life")
    excess = Text("Above the least cost")
    panel.heading(Text("The best policy"))
    panel.result("best_interval", Text("Replace at"), f"IF(pays=1,dip_age,{never})", unit=TIME_UNIT)
    panel.result("best_cost_rate", cost, "IF(pays=1,[plan_rate@1],run_to_failure_rate)", unit=_RATE_UNIT)
    label = Text("Cost of running to failure")
    panel.result("run_to_failure_rate", label, "failure_cost/whole_life", unit=_RATE_UNIT)
    panel.result("saving", Text("Saving"), "IF(pays=1,1-best_cost_rate/run_to_failure_rate,0)", Format.PERCENT)
    panel.result(
        "best_reliability", Text("Parts that get there unfailed"), 'IF(pays=1,[plan_alive@1],"")', Format.PERCENT
    )
    panel.result("best_availability", texts.AVAILABILITY, availability("[plan_alive@1]", "[plan_cycle@1]"), "0.00%")
    panel.result("planned_cost", texts.PLANNED_COST, "planned_total", unit=CURRENCY)
    panel.result("failure_cost", texts.FAILURE_COST, "failure_total", unit=CURRENCY)

    panel.heading(Text("The part as a whole"))
    panel.result("mttf", Text("Mean life"), "whole_life", unit=TIME_UNIT)
    panel.result("equivalent_shape", Text("Equivalent Weibull: shape"), "found_shape", Format.TWO)
    label = Text("Equivalent Weibull: scale")
    panel.result("equivalent_scale", label, "found_scale", unit=TIME_UNIT)

    def above(row: int) -> str:
        return f"IF(best_cost_rate>0,MAX(0,[plan_rate@{row}]/best_cost_rate-1),0)"

    panel.heading(Text("If you planned on the commonest mode alone"))
    panel.result("dominant_mode", Text("Commonest mode"), "INDEX(used_name,main_row)")
    label = Text("It would say replace at")
    panel.result("dominant_interval", label, f"IF(alone_pays=1,alone_age,{never})", unit=TIME_UNIT)
    panel.result("dominant_cost_rate", Text("What that really costs"), "[plan_rate@2]", unit=_RATE_UNIT)
    panel.result("dominant_excess", excess, above(2), Format.PERCENT)

    panel.heading(Text("Your present practice"))
    label = Text("Interval (optional)")
    panel.input("current_interval", label, None, Number(above=0), TIME_UNIT, optional=True)
    panel.result("current_cost_rate", cost, 'IF(N(current_interval)>0,[plan_rate@3],"")', unit=_RATE_UNIT)
    panel.result("current_excess", excess, f'IF(N(current_interval)>0,{above(3)},"")', Format.PERCENT)
    panel.heading(Text("Simulation"))
    panel.redraw_switch()


def _verdict(book: Book) -> str:
    parts = {
        "interval": with_unit("best_interval"),
        "rate": figure("best_cost_rate", 4) + '&IF(time_unit="",""," "&currency&"/"&time_unit)',
        "saving": percent("saving", 1),
        "alive": percent("best_reliability"),
        "planned": with_unit("planned_cost", "currency"),
        "failure": with_unit("failure_cost", "currency"),
    }
    replace, slight, never, costs = (
        book.say(text, **parts) for text in (texts.REPLACE, texts.SLIGHT, texts.NEVER, texts.COSTS)
    )
    return f'IF(pays=0,{never},IF(saving<{SMALL_SAVING},{slight},{replace}))&" "&{costs}'
