"""The first sheet: the data, the answer and the plot."""

from pathlib import Path

from xlrcm.inputs.subjects.lives import Lives
from xlrcm.language import Text
from xlrcm.life.notes import FEW_FAILURES, POOR_R_SQUARED, STEEP_SHAPE
from xlrcm.sheets.kit import (
    Book,
    Col,
    Colour,
    Format,
    Formula,
    Number,
    Panel,
    Series,
    Words,
    fixed,
    joined,
    percent,
    with_unit,
)
from xlrcm.sheets.part_inputs import TIME_UNIT
from xlrcm.sheets.probability_plot import ProbabilityPaper
from xlrcm.sheets.template import Request
from xlrcm.sheets.templates.weibull_bernard import texts


def lay_out(book: Book, request: Request, lives: Lives, capacity: int, paper: ProbabilityPaper) -> None:
    sample = lives.sample
    sheet = book.sheet("Weibull", texts.TITLE, [(11, 10), (29, 12, 15, 8), (74,)])
    data, figures, plot = sheet.panels
    sheet.across().verdict(_verdict(book))
    sheet.across().note(texts.TERMS)

    data.heading(Text("Data"))
    data.note(Text("F: failed. S: suspended (not failed)."))
    marks = ["F" if failed else "S" for failed in sample.failed]
    columns = [
        Col("times", Text("Time"), values=sample.times.tolist(), rule=Number(at_least=0)),
        Col("status", Text("Status"), values=marks, rule=texts.STATUS, align="center"),
    ]
    data.data_area(columns, capacity, printed=max(len(marks), 22))

    _results(figures)
    figures.skip()
    _settings(figures, request)

    paper.add_line(Text("Regression"), "shape", "scale", Colour.BLUE)
    paper.add_line(texts.LIKELIHOOD, "mle_shape", "mle_scale", Colour.ORANGE, dashed=True)
    chart = paper.chart(
        Text("Weibull probability plot"),
        Text("Age, less any failure-free time (log scale)"),
        [Series(Text("Failures"), "point_y", "point_x", "points", Colour.NAVY)],
    )
    plot.chart(chart, rows=23)
    plot.note(Formula(_note(book)), lines=3, name="note")
    if lives.note:
        plot.note(f"{texts.FROM_THE_FILE.into(book.language)} {lives.note}")


def _results(panel: Panel) -> None:
    def both(name: str, formula: str) -> dict[str, str | None]:
        return {f"{fit}{name}": formula.format(shape=f"{fit}shape", scale=f"{fit}scale") for fit in ("", "mle_")}

    def bound(name: str, sign: str, error: str) -> dict[str, str | None]:
        estimate = name.rsplit("_", 1)[0]
        return {"none": None, name: f'IFERROR({estimate}*EXP({sign}normal_z*{error}),"")'}

    panel.headers(Text("Results"), Text("Regression"), Text("Likelihood"))
    panel.results(Text("Shape"), {"shape": "slope", "mle_shape": "solved_shape"}, Format.TWO)
    panel.results(texts.LOWER, bound("mle_shape_lower", "-", "shape_error"), Format.TWO)
    panel.results(texts.UPPER, bound("mle_shape_upper", "", "shape_error"), Format.TWO)
    scales: dict[str, str | None] = {"scale": "EXP(mean_x-mean_y/shape)", "mle_scale": "longest*EXP(log_scale)"}
    panel.results(Text("Scale"), scales, unit=TIME_UNIT)
    panel.results(texts.LOWER, bound("mle_scale_lower", "-", "scale_error"), unit=TIME_UNIT)
    panel.results(texts.UPPER, bound("mle_scale_upper", "", "scale_error"), unit=TIME_UNIT)
    straightness = {"r_squared": "MIN(1,sum_xy^2/(sum_xx*sum_yy))", "none": None}
    panel.results(Text("Straightness of the plot, r²"), straightness, Format.FOUR)
    b10 = "N(location)+{scale}*(-LN(0.9))^(1/{shape})"
    panel.results(Text("B10: 10% have failed by"), both("b10_life", b10), unit=TIME_UNIT)
    mttf = "N(location)+{scale}*EXP(GAMMALN(1+1/{shape}))"
    panel.results(Text("Mean life (MTTF)"), both("mttf", mttf), unit=TIME_UNIT)
    # Hazards are taken through logarithms and capped, since a steep shape overflows a plain power.
    hazard = "IF({age}>N(location),EXP(MAX(-700,MIN(700,{{shape}}*LN(({age}-N(location))/{{scale}})))),0)"
    now, later = hazard.format(age="N(current_age)"), hazard.format(age="N(current_age)+mission_time")
    mission = f'IF(ISNUMBER(mission_time),IF({now}>1E+300,0,EXP(MAX(-700,{now}-{later}))),"")'
    label = Text("Reliability for the mission")
    panel.results(label, both("mission_reliability", mission), Format.PERCENT)
    panel.result("failures", Text("Failures"), "failure_count", Format.WHOLE)
    panel.result("suspensions", Text("Suspensions"), "SUM(has_time)-failure_count", Format.WHOLE)


def _settings(panel: Panel, request: Request) -> None:
    worked = request.data is None
    subject = request.mode or (Path(request.data.path).stem if request.data else Text("Example (R. Assis)"))
    panel.heading(Text("Settings"))
    panel.input("subject", Text("Part or failure mode"), subject, Words(), optional=True)
    panel.input("time_unit", Text("Unit of time"), "h" if worked else None, Words(), optional=True)
    label = Text("Location: failure-free time (optional)")
    panel.input("location", label, None, Number(at_least=0), TIME_UNIT, optional=True)
    label = Text("Age at the start of the mission")
    panel.input("current_age", label, 2000 if worked else 0, Number(at_least=0), TIME_UNIT, optional=True)
    label = Text("Length of the mission")
    panel.input("mission_time", label, 1000 if worked else None, Number(at_least=0), TIME_UNIT, optional=True)
    label = Text("Confidence of the bounds")
    panel.input("confidence", label, 0.95, Number(above=0, below=1), format=Format.PERCENT, keep=True)


def _verdict(book: Book) -> str:
    found = book.say(
        texts.FOUND,
        shape=fixed("mle_shape", 2),
        lower=fixed("mle_shape_lower", 2),
        upper=fixed("mle_shape_upper", 2),
        level=percent("confidence", "1*(ROUND(100*confidence,0)<>ROUND(100*confidence,6))"),
        b10=with_unit("mle_b10_life"),
        mttf=with_unit("mle_mttf"),
    )
    # The second rule is that of `life.notes.wear_out`. The first that holds gives the sentence.
    meanings = {
        "misfit=1": texts.MISFIT,
        "mle_shape_lower*(failures-2)>failures": texts.WEAR,
        "mle_shape_lower>1": texts.UNPROVEN,
        "N(location)>0": texts.LOCATED,
        "mle_shape_upper<1": texts.EARLY,
    }
    meaning = book.say(texts.RANDOM)
    for when, text in reversed(meanings.items()):
        meaning = f"IF({when},{book.say(text)},{meaning})"
    return f'{meaning}&" "&{found}&IF(failures<{FEW_FAILURES}," "&{book.say(texts.FEW)},"")'


def _note(book: Book) -> str:
    notes = {
        "misfit=1": texts.MIXED,
        f"mle_shape>{STEEP_SHAPE}": texts.STEEP,
        f"AND(misfit=0,r_squared<{POOR_R_SQUARED})": texts.CROOKED,
        "AND(misfit=0,ABS(LN(shape/mle_shape))>0.2)": texts.DISAGREE,
        "mle_scale>2*longest": texts.EXTRAPOLATED,
        "N(location)>0": texts.LOCATION_KNOWN,
    }
    return joined({when: book.say(text) for when, text in notes.items()})
