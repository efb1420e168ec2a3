"""The first sheet: the inputs, the two present values, and how they move with the lead time."""

from xlrcm.decisions.spares.comparison import FEW_FAILURES
from xlrcm.decisions.spares.decision import EMPTY_SHELF
from xlrcm.language import Text
from xlrcm.sheets import part_inputs
from xlrcm.sheets.currency import CURRENCY
from xlrcm.sheets.example_inputs import Worked, reminder
from xlrcm.sheets.kit import (
    YES_NO,
    Book,
    Col,
    Colour,
    Format,
    Formula,
    Number,
    Panel,
    Scatter,
    Series,
    figure,
    joined,
    percent,
    with_unit,
)
from xlrcm.sheets.kit.rules import NO
from xlrcm.sheets.kit.sheet import Label
from xlrcm.sheets.part_inputs import TIME_UNIT
from xlrcm.sheets.template import Request
from xlrcm.sheets.templates.spares_simulator import texts
from xlrcm.sheets.templates.spares_simulator.histories import HISTORIES

_DAYS = Text("days")
_A_YEAR = Text("a year")
_WORKED = {
    **part_inputs.worked_life(2.74, 2854),
    "interval": Worked(1700, Text("interval")),
    "lead_time_days": Worked(4, Text("lead time")),
    "use_per_day": Worked(12, Text("daily use")),
    "hours_per_day": Worked(12, Text("hours a day")),
    "days_per_year": Worked(286, Text("days a year")),
    "years": Worked(10, Text("service left")),
    **part_inputs.WORK,
    "holding_rate": Worked(0.08, Text("holding")),
    "discount_rate": Worked(0.05, Text("discount rate")),
}


def lay_out(book: Book, request: Request) -> None:
    sheet = book.sheet(texts.DECISION, texts.TITLE, [(37, 11, 9), (48, 18, 18, 8)])
    inputs, figures = sheet.panels
    sheet.across().verdict(f"{_verdict(book)}&{reminder(book, request, _WORKED)}", lines=4)
    is_tube = ",".join(f"{name}={_WORKED[name].value}" for name in ("shape", "scale"))
    part_inputs.tube_note(book, sheet.across(), is_tube, texts.TERMS)
    _inputs(inputs)
    _results(figures)
    figures.note(Formula(_note(book)), lines=2, name="note")
    _chart(book, figures)


def _inputs(panel: Panel) -> None:
    def number(name: str, label: Text, rule: Number, unit: Label, format: str = Format.GENERAL) -> None:
        panel.input(name, label, _WORKED[name].value, rule, unit, format, optional=name == "interval")

    positive, rate = Number(above=0), Number(at_least=0, below=1)
    panel.heading(Text("The part"))
    part_inputs.time_unit_input(panel, "min")
    part_inputs.weibull_inputs(panel, _WORKED)
    number("interval", Text("Replaced at (blank: at failure)"), positive, TIME_UNIT)
    number("lead_time_days", texts.LEAD_TIME, Number(at_least=0), _DAYS)
    panel.heading(Text("The machine"))
    number("use_per_day", Text("Life used in a working day"), positive, TIME_UNIT)
    number("hours_per_day", Text("Working hours a day"), Number(above=0, at_most=24), "h")
    label = Text("Working days a year")
    number("days_per_year", label, Number(above=0, at_most=366), _DAYS)
    number("years", Text("Service left"), Number(above=0, at_most=200), Text("years"))
    panel.heading(Text("Costs"))
    part_inputs.work_inputs(panel)
    number("holding_rate", Text("Holding cost, on the price"), rate, _A_YEAR, Format.PERCENT)
    number("discount_rate", Text("Discount rate"), rate, _A_YEAR, Format.PERCENT)
    panel.input("buy_first", Text("Count buying the first spare"), NO, YES_NO, keep=True)
    panel.redraw_switch()


def _results(panel: Panel) -> None:
    def error(column: str) -> str:
        return f"SQRT(SUMPRODUCT(({column}-AVERAGE({column}))^2)/{HISTORIES * (HISTORIES - 1)})"

    panel.headers(Text("Cost over the service left"), texts.WITHOUT, texts.WITH)
    means: dict[str, str | None] = {
        "cost_without_spare": "AVERAGE(history_without)",
        "cost_with_spare": "AVERAGE(history_with)",
    }
    label = Text("Expected, from {histories} simulations", histories=HISTORIES)
    panel.results(label, means, Format.WHOLE, CURRENCY)
    errors: dict[str, str | None] = {
        "std_error_without": error("history_without"),
        "std_error_with": error("history_with"),
    }
    panel.results(texts.STD_ERROR, errors, Format.WHOLE, CURRENCY)
    holding = "part_cost*holding_rate*IF(discount_rate>1E-9,(1-(1+discount_rate)^(-years))/discount_rate,years)"
    panel.result("holding_cost", Text("Of which, holding the spare"), holding, Format.WHOLE, CURRENCY)
    panel.result("saving", Text("Saving with a spare"), "AVERAGE(history_saving)", Format.WHOLE, CURRENCY)
    panel.result("std_error_saving", texts.STD_ERROR, error("history_saving"), Format.WHOLE, CURRENCY)
    cheaper, dearer = (f"SUMPRODUCT(1*(history_saving{sign}0))/{HISTORIES}" for sign in "><")
    label = Text("Chance that the spare is cheaper")
    panel.result("p_spare_cheaper", label, cheaper, Format.PERCENT)
    label = Text("Chance that the choice turns out wrong")
    panel.result("p_wrong", label, f"IF(saving>0,{dearer},p_spare_cheaper)", Format.PERCENT)
    label = Text("Break-even lead time")
    panel.result("break_even_days", label, 'IF(waiting_worth>0,keeping/waiting_worth,"")', Format.TWO, _DAYS)
    label = Text("Failures expected in the service left")
    panel.result("failures", label, "AVERAGE(count_failed)", Format.TWO)


def _chart(book: Book, panel: Panel) -> None:
    label = Text("Present value of each day of lead time")
    book.helper("waiting_worth", label, "day_cost*AVERAGE(worth_failed)")
    longest = "MAX(lead_time_days,N(break_even_days))"
    days = f"CHOOSE([#],0,lead_time_days,1.5*IF({longest}>0,{longest},1))"
    columns = [
        Col("plot_days", texts.LEAD_TIME, days),
        Col("plot_without", texts.WITHOUT, "cost_without_spare+waiting_worth*([plot_days]-lead_time_days)"),
        Col("plot_with", texts.WITH, "cost_with_spare"),
    ]
    book.helper_table(Text("The chart"), columns, 3)
    series = [
        Series(texts.WITHOUT, "plot_without", "plot_days", colour=Colour.ORANGE),
        Series(texts.WITH, "plot_with", "plot_days", colour=Colour.BLUE),
        Series(Text("Your lead time"), "plot_without", "plot_days", "points", Colour.NAVY, rows=(2, 2)),
    ]
    title = Text("Cost against lead time")
    x_title = Text("Lead time, in working days", context="short")
    panel.chart(Scatter(title, x_title, Text("Present value"), series, y_format=Format.WHOLE), rows=15)


def _verdict(book: Book) -> str:
    parts = {
        "saving": with_unit("ABS(saving)", "currency"),
        "wrong": percent("p_wrong", 1),
        "days": figure("break_even_days", 2),
    }
    keep, do_not, turn = (book.say(text, **parts) for text in (texts.KEEP, texts.DO_NOT_KEEP, texts.BREAK_EVEN))
    can_fail = "MIN(longest,years*use_a_year)>N(location)"
    rare = f"AND({can_fail},lead_time_days*day_cost>keeping,SUM(count_failed)<{FEW_FAILURES})"
    return joined(
        {
            rare: book.say(texts.TOO_RARE),
            "ABS(saving)<2*std_error_saving": book.say(texts.TOO_CLOSE),
            "TRUE": f"IF(saving>0,{keep},{do_not})",
            "ISNUMBER(break_even_days)": turn,
            "AND(NOT(buy_first_on),saving>0,saving<part_cost)": book.say(texts.ONLY_IF_OWNED),
        }
    )


def _note(book: Book) -> str:
    refill = "MIN(lead_time_days*use_per_day,longest)"
    return joined(
        {
            f"{refill}>N(location)+scale*(-LN(1-{EMPTY_SHELF}))^(1/shape)": book.say(texts.EMPTY_SHELF),
            f"failures*lead_time_days>{EMPTY_SHELF}*years*days_per_year": book.say(texts.LONG_WAITS),
        }
    )
