"""The first sheet: the data, the answer and the chart."""

from pathlib import Path

from xlrcm.inputs.subjects.histories import DAY_NUMBERS
from xlrcm.inputs.subjects.history_file import FailureRecord
from xlrcm.inputs.values.dates import from_serial
from xlrcm.language import Text
from xlrcm.repairable.fleet import EARLY_FINISH, FEW_FAILURES, LATE_START, MANY_LATE, QUIET_HALF
from xlrcm.sheets.kit import (
    Book,
    Col,
    Colour,
    Date,
    Format,
    Formula,
    Number,
    Panel,
    Scatter,
    Series,
    Words,
    figure,
    fixed,
    joined,
    percent,
    with_unit,
)
from xlrcm.sheets.kit.content import Constant
from xlrcm.sheets.template import Request
from xlrcm.sheets.templates.trend_analysis import texts
from xlrcm.sheets.templates.trend_analysis.calculation import AGES, DATES, GAPS

_UNIT = Formula("unit_shown")
_QUIET_START = f"MIN(place)>IF(count_n<{MANY_LATE},{LATE_START},{QUIET_HALF})"
_POOR_FIT = 0.22  # The 5% point of the Cramér-von Mises statistic, which changes little from five failures on.


def lay_out(book: Book, request: Request, record: FailureRecord, capacity: int, *, dated: bool) -> None:
    sheet = book.sheet(Text("Trend"), texts.TITLE, [(24,), (22, 15, 19, 8), (67,)])
    data, figures, plot = sheet.panels
    sheet.across().verdict(_verdict(book), lines=4)
    sheet.across().note(texts.TERMS)
    unit = f'IF({DATES},{book.say(texts.DAYS)},time_unit&"")'
    book.helper("unit_shown", Text("Unit of time"), unit)

    data.heading(Text("Failures"))
    column = Col(
        "times",
        Text("Gap, age or date"),
        format=Format.DATE if dated else Format.GENERAL,
        values=[_typed(time, record) for time in record.times.tolist()],
        rule=Number(at_least=0),
    )
    data.data_area([column], capacity, printed=26)

    _settings(figures, request, record, dated)
    figures.skip()
    _results(book, figures)

    series = [
        Series(Text("Failures"), "point_y", "point_x", "points", Colour.NAVY),
        Series(Text("Model in use"), "fitted_y", "fitted_x", "line", Colour.ORANGE),
        Series(Text("Forecast"), "ahead_y", "ahead_x", "dashed", Colour.ORANGE),
        Series(Text("Range of the forecast"), "range_y", "range_x", "line and points", Colour.GREY),
    ]
    chart = Scatter(
        Text("Cumulative failures against the model"),
        Text("Age"),
        Text("Failures so far"),
        series,
        x_range=(0, None),
        y_range=(0, None),
    )
    plot.chart(chart, rows=22)
    plot.note(Formula(_note(book)), lines=6, name="note")


def _typed(time: float | None, record: FailureRecord) -> Constant:
    return from_serial(time) if time is not None and record.kind == "dates" else time


def _settings(panel: Panel, request: Request, record: FailureRecord, dated: bool) -> None:
    asset = Path(request.data.path).stem if request.data else Text("MRI scanner (D. Pereira)")
    clock = Date() if dated else Number(at_least=0)
    panel.heading(Text("Settings"))
    panel.input("asset", Text("Machine"), asset, Words(), optional=True)
    label = Text("Kind: gaps, ages or dates")
    panel.input("kind", label, texts.KINDS[record.kind], texts.KIND)
    unit = texts.DAYS if record.in_days else None
    panel.input("time_unit", Text("Unit of time"), unit, Words(), optional=True)
    panel.input("start_time", Text("New at (optional)"), None, clock, optional=True)
    panel.input("records_from", Text("Records from (blank: from new)"), None, clock, optional=True)
    label = Text("Observed until (blank: the last failure)")
    panel.input("end_time", label, _typed(record.end, record), clock, optional=True)
    label = Text("Forecast for the next")
    panel.input("forecast_period", label, 365 if record.in_days else None, Number(above=0), _UNIT, optional=True)
    level = Number(at_least=0.5, at_most=0.999)
    panel.input("confidence", Text("Confidence"), 0.95, level, format=Format.PERCENT, keep=True)


def _if_fitted(formula: str) -> str:
    return f'IF(has_beta=1,{formula},"")'


def _results(book: Book, panel: Panel) -> None:
    panel.heading(Text("Laplace's test"))
    words = ",".join(map(book.say, texts.TRENDS))
    panel.result("trend", Text("Trend"), f"CHOOSE(direction+2,{words})", Format.GENERAL)
    panel.result("trend_z", Text("Statistic Z"), "laplace", Format.TWO)
    p_value = "2*NORM.S.DIST(-MIN(30,ABS(laplace)),TRUE)"
    panel.result("p_value", Text("p-value"), p_value, Format.FOUR)
    panel.result("failures", Text("Failures"), "count_n", Format.WHOLE)
    panel.result("observed_time", Text("Time observed"), "window", unit=_UNIT)
    panel.skip()

    panel.headers(Text("Models"), Text("Constant rate"), "Crow-AMSAA")
    in_use = book.say(Text("in use"))
    marks: dict[str, str | None] = {
        "constant_rate_use": f'IF(direction=0,{in_use},"")',
        "crow_use": f'IF(direction=0,"",{in_use})',
    }
    panel.results(Text("Chosen by the test"), marks, Format.GENERAL, role="helper")
    panel.results("Beta", {"none": None, "beta": _if_fitted("fitted_beta")}, Format.TWO)
    log_lambda = "(LN(count_n/covered)-fitted_beta*LN(span))"
    rate = f'IF(ABS({log_lambda})<700,EXP({log_lambda}),"")'
    panel.results("Lambda", {"none": None, "crow_lambda": _if_fitted(rate)}, "0.000E+00")
    mtbf: dict[str, str | None] = {
        "constant_mtbf": "window/count_n",
        "crow_mtbf": _if_fitted("span*covered/count_n/fitted_beta"),
    }
    panel.results(Text("MTBF now"), mtbf, unit=_UNIT)
    lower: dict[str, str | None] = {
        "constant_mtbf_lower": "window/GAMMA.INV(1-tail,count_m+1,1)",
        "crow_mtbf_lower": _if_fitted("IF(begin>0,late_low,crow_mtbf*factor_low)"),
    }
    panel.results(texts.LOWER, lower, unit=_UNIT)
    upper: dict[str, str | None] = {
        "constant_mtbf_upper": "window/GAMMA.INV(tail,count_n,1)",
        "crow_mtbf_upper": _if_fitted("IF(begin>0,late_high,crow_mtbf*factor_high)"),
    }
    panel.results(texts.UPPER, upper, unit=_UNIT)
    panel.skip()

    panel.heading(Text("Forecast by the model in use"))
    label = Text("Failures expected")
    panel.result("forecast_failures", label, 'IF(foreseeable=1,coming,"")', Format.ONE)
    panel.result("forecast_lower", texts.LOWER, "fewest_coming", Format.WHOLE)
    panel.result("forecast_upper", texts.UPPER, "most_coming", Format.WHOLE)


def _verdict(book: Book) -> str:
    level = percent("confidence", "1*(ROUND(100*confidence,0)<>ROUND(100*confidence,6))")

    def found(text: Text, model: str) -> str:
        lower, upper = figure(f"{model}_mtbf_lower"), figure(f"{model}_mtbf_upper")
        mtbf = with_unit(f"{model}_mtbf", "unit_shown")
        return book.say(text, z=fixed("trend_z", 2), mtbf=mtbf, level=level, lower=lower, upper=upper)

    cases = (found(texts.IMPROVING, "crow"), found(texts.NO_TREND, "constant"), found(texts.WORSENING, "crow"))
    ahead = book.say(
        texts.AHEAD,
        length=with_unit("horizon", "unit_shown"),
        expected=fixed("coming", 1),
        fewest=fixed("fewest_coming"),
        most=fixed("most_coming"),
    )
    earliest, latest = DAY_NUMBERS
    # Laplace's test again, counted from the first failure.
    mean = "(SUM(place)-count_n+count_m-count_m*MIN(place))/(count_m-1)/(1-MIN(place))"
    fades = f"SQRT(12*(count_m-1))*({mean}-0.5)<=NORM.S.INV(1-tail)"
    # A wrong choice of kind spoils every figure, so a doubt about it comes first.
    doubts = {
        f"AND(NOT({DATES}),N(start_time)=0,MIN(reading)>={earliest},MAX(reading)<={latest})": texts.LIKE_DATES,
        f"AND({GAPS},typed>=6,SUM(fell)=0,MAX(reading)>MIN(reading))": texts.LIKE_AGES,
        f"AND({DATES},MIN(MIN(reading),origin)<10000)": texts.UNLIKE_DATES,
        f"AND(origin=0,span>={earliest},span<={latest},MAX(share)<{EARLY_FINISH})": texts.END_LIKE_DATE,
        f"AND(direction=1,COUNT(start_time,records_from)=0,{_QUIET_START},{fades})": texts.ONLY_IF_FROM_NEW,
    }
    forecast = f"IF(ISNUMBER(most_coming),{ahead},{book.say(texts.NO_FORECAST)})"
    answer = f'CHOOSE(direction+2,{",".join(cases)})&" "&{forecast}'
    return joined({**{when: book.say(text) for when, text in doubts.items()}, "TRUE": answer})


def _note(book: Book) -> str:
    notes = {
        f"count_n<{FEW_FAILURES}": texts.FEW,
        "AND(direction<>0,ABS(laplace)<variation*NORM.S.INV(1-tail))": texts.BURSTS,
        f"AND(count_m>=5,cramer>{_POOR_FIT})": texts.POOR_FIT,
        _QUIET_START: texts.LATE,
        f"MAX(place)<{EARLY_FINISH}": texts.EARLY,
        f"AND({AGES},SUM(fell)>0)": texts.LIKE_GAPS,
        "self_started=1": texts.SELF_STARTED,
        "NOT(ISNUMBER(end_time))": texts.NO_END,
        "horizon>window": texts.FAR_AHEAD,
    }
    return joined({when: book.say(text) for when, text in notes.items()})
