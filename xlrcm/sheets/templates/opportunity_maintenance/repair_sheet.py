"""The second sheet: repair a life-limited part again, or replace it."""

from xlrcm.decisions.opportunity.survival import LAST_HAZARD
from xlrcm.language import Text
from xlrcm.sheets.currency import CURRENCY
from xlrcm.sheets.example_inputs import Worked, reminder
from xlrcm.sheets.kit import (
    Book,
    Colour,
    Format,
    Formula,
    Number,
    Panel,
    Scatter,
    Series,
    Words,
    figure,
    joined,
    percent,
    with_unit,
)
from xlrcm.sheets.template import Request
from xlrcm.sheets.templates.opportunity_maintenance import texts
from xlrcm.sheets.templates.opportunity_maintenance.repair_simulation import HISTORIES, MOST_REPAIRS, std_error

CLOSE_CALL = 0.05
"""A gain below this share of a new part's cost is within the noise of the sheet's few histories."""

_POSITIVE, _AMOUNT = Number(above=0), Number(at_least=0)
_COUNT = Number(at_least=0, at_most=MOST_REPAIRS, whole=True)

# Name, label, worked value, rule and unit. The sheet is in use once any of the first group is filled in.
_NEEDED = (
    ("shape", Text("Weibull shape of a new part"), 2.47, texts.SHAPE_RULE, ""),
    ("scale", Text("Weibull scale"), 4760, _POSITIVE, "h"),
    ("restoration_factor", Text("Restoration factor (1: as new)"), 0.91, Number(at_least=0, at_most=1), ""),
    ("life_limit", Text("Life limit"), 15000, _POSITIVE, "h"),
    ("max_repairs", Text("Repairs allowed"), 6, _COUNT, ""),
    ("repair_cost", Text("Cost of a repair, with lost output"), 670, _AMOUNT, CURRENCY),
    ("new_cost", Text("Cost of a new part"), 1350, _POSITIVE, CURRENCY),
    ("use_per_day", Text("The part's hours on a working day"), 17.85, Number(above=0, at_most=24), "h"),
    ("days_per_year", texts.WORKING_DAYS, 340, Number(above=0, at_most=366), ""),
)
_OPTIONAL = (
    ("age", Text("Service since new"), 1300, _AMOUNT, "h"),
    ("repairs_used", Text("Repairs so far"), 2, _COUNT, ""),
    ("repaired_at", Text("Service at the last repair"), None, _AMOUNT, "h"),
    ("repair_time", Text("Length of a repair"), 30, _AMOUNT, "h"),
    ("failure_loss", Text("Output lost if replaced at a failure"), 0, _AMOUNT, CURRENCY),
    ("decay", Text("Decay of the restoration factor"), 0, Number(at_least=0, below=1), ""),
    ("location", Text("Location: failure-free time"), None, _AMOUNT, "h"),
)


_REMINDED = {
    "shape": Text("shape"),
    "scale": Text("scale"),
    "restoration_factor": Text("restoration factor"),
    "life_limit": Text("life limit"),
    "max_repairs": Text("repairs allowed"),
    "repair_cost": Text("repair cost"),
    "new_cost": Text("price"),
    "use_per_day": Text("daily use"),
    "days_per_year": Text("days a year"),
    "age": Text("service since new"),
    "repairs_used": Text("repairs so far"),
    "repair_time": Text("length of a repair"),
}
_RATE = 0.2
_WORKED = {
    **{name: Worked(value, _REMINDED[name]) for name, _, value, *_ in (*_NEEDED, *_OPTIONAL) if value},
    "repair_discount_rate": Worked(_RATE, Text("discount rate")),
}


def lay_out(book: Book, request: Request) -> None:
    tab = Text("Repair or replace")
    sheet = book.sheet(tab, texts.REPAIR_TITLE, [(41, 11, 9), (66, 18, 9)])
    inputs, answers = sheet.panels
    verdict = f"{_verdict(book)}&{reminder(book, request, _WORKED)}"
    sheet.across().verdict(f"IF(repair_on,{verdict},{book.say(texts.REPAIR_UNUSED)})", lines=4, name="repair_verdict")
    sheet.across().skip()
    _inputs(inputs)
    _results(book, answers)
    answers.chart(_chart(), rows=15)
    few = book.say(texts.FEW_HISTORIES, count=str(HISTORIES))
    answers.note(Formula(f'IF(repair_on,{few},"")'), lines=2, name="repair_note")
    _checks(book)


def _inputs(panel: Panel) -> None:
    panel.heading(Text("The part and its costs"))
    panel.input("subject", Text("Part"), Text("Example (R. Assis)"), Words(), optional=True)
    for name, label, value, rule, unit in _NEEDED:
        panel.input(name, label, value, rule, unit, optional=True)
    panel.skip()
    panel.heading(Text("Optional: empty counts as 0"))
    for name, label, amount, rule, unit in _OPTIONAL:
        panel.input(name, label, amount, rule, unit, optional=True)
    panel.input("repair_discount_rate", texts.RATE, _RATE, texts.RATE_RULE, texts.A_YEAR, Format.PERCENT, optional=True)
    panel.redraw_switch()


def _checks(book: Book) -> None:
    label = Text("Repair or replace: the sheet is in use")
    book.helper("repair_on", label, f"COUNT({','.join(name for name, *_ in _NEEDED)})>0")

    def check(holds: str, message: str) -> None:
        book.check(f"IF(repair_on,{holds},TRUE)", f"{book.say(texts.ON_REPAIR_SHEET)}&{message}")

    def hazard(age: str) -> str:
        return f"(MAX(0,{age}-N(location))/scale)^shape"

    for name, text, *_ in _NEEDED:
        check(f"ISNUMBER({name})", book.say(texts.FILL_IN, label=book.say(text)))
    check("N(age)<life_limit", book.say(texts.PAST_LIMIT))
    check("N(repairs_used)<=max_repairs", book.say(texts.TOO_MANY_REPAIRS))
    check("N(repaired_at)<=IF(N(repairs_used)>0,N(age),0)", book.say(texts.BAD_LAST_REPAIR))
    survived = f"{hazard('now_virtual')}-{hazard('now_virtual-N(age)+N(repaired_at)')}"
    check(f"{survived}<={LAST_HAZARD:g}", book.say(texts.UNREACHABLE))


def _results(book: Book, panel: Panel) -> None:
    def result(name: str, label: Text, formula: str, format: str, unit: Text | str | Formula = "") -> None:
        panel.result(name, label, f'IF(repair_on,{formula},"")', format, unit)

    panel.heading(Text("Results"))
    result("best_window", texts.WINDOW, "INDEX(window,new_best)", Format.WHOLE, "h")
    result("cost_rate", texts.WINDOW_COST, "standing_rate", texts.DAILY_COST, texts.A_DAY)
    result("std_error", texts.STD_ERROR, std_error("new"), texts.DAILY_COST, texts.A_DAY)
    result("no_window_rate", texts.NO_WINDOW_COST, "[new_rate@1]", texts.DAILY_COST, texts.A_DAY)
    stop = "N(repair_time)/use_per_day"
    earned = f"standing_rate*IF(work_force*{stop}<1E-7,{stop},(1-EXP(-work_force*{stop}))/work_rate)"
    gain = f"new_cost+N(failure_loss)-repair_cost-EXP(-work_force*{stop})*MIN(fixed_net)+{earned}"
    label = Text("If it fails now, repairing gains")
    result("repair_gain", label, f'IF(fixed_left<0,"",{gain})', Format.TWO, CURRENCY)
    choice = f"IF(N(repair_gain)>0,{book.say(texts.REPAIR)},{book.say(texts.REPLACE)})"
    result("failure_now", Text("So, for a failure now"), choice, Format.GENERAL)


def _chart() -> Scatter:
    cost = Series(Text("Cost a day"), "plot_new_rate", "plot_window")
    return texts.window_chart([cost, Series(Text("Least cost"), "least_y", "least_x", "points", Colour.NAVY, (1, 1))])


def _verdict(book: Book) -> str:
    gain = with_unit("ABS(N(repair_gain))", "currency")
    repair, replace = (book.say(text, gain=gain) for text in (texts.REPAIR_IT, texts.REPLACE_IT))
    choice = f"IF(ABS(repair_gain)<{CLOSE_CALL}*new_cost,{book.say(texts.EITHER)},IF(repair_gain>0,{repair},{replace}))"
    rule = book.say(
        texts.STANDING_RULE,
        age=figure("life_limit-best_window"),
        rate=with_unit("cost_rate", "currency"),
        saving=percent("1-cost_rate/no_window_rate", 1),
    )
    sentences = {
        "fixed_left<0": book.say(texts.NO_REPAIR_LEFT),
        "fixed_left>=0": choice,
        "best_window>0": rule,
        "best_window=0": book.say(texts.NO_STANDING_RULE),
    }
    return joined(sentences)
