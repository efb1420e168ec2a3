"""The first sheet: the points in order of urgency, and the chart of one."""

from xlrcm.inputs.subjects.conditions import MODEL_WORDS, Route
from xlrcm.inputs.values.dates import LAST_SERIAL
from xlrcm.language import Text
from xlrcm.life.degradation import DEFAULT_CONFIDENCE
from xlrcm.sheets.kit import Book, Col, Colour, Format, Formula, Number, Panel, Scatter, Series, Words, figure, joined
from xlrcm.sheets.kit.lookups import key_of, row_at_place, shortened
from xlrcm.sheets.templates.condition_monitoring import texts
from xlrcm.sheets.templates.condition_monitoring.readings import SLOTS
from xlrcm.sheets.templates.condition_monitoring.trends import AWAY, NEVER, NO_TREND, PASSED, TOO_FEW, TREND

_CHARTED = 100
_LINE_POINTS = 31
_FARTHEST = 10  # The chart ends within this many times the period measured.


def lay_out(book: Book, route: Route, points: int) -> None:
    sheet = book.sheet(Text("Route"), texts.TITLE, [(40, 20, 9, 8, 12, 13, 15, 17, 12, 33)])
    (whole,) = sheet.panels
    whole.verdict(_verdict(book, route.dated))
    whole.skip()
    whole.part(0, 7).chart(_chart(book, route.dated), rows=17)
    _settings(book, whole.part(7, 3))
    whole.heading(Text("The most urgent first"))
    whole.table(_ranking(book, route.dated, points), points, printed=max(len(set(route.points)), 8))


def _settings(book: Book, panel: Panel) -> None:
    panel.heading(Text("Settings"))
    panel.input("confidence", Text("Confidence"), DEFAULT_CONFIDENCE, Number(above=0, below=1), format="0%", keep=True)
    panel.input("charted_point", Text("Point to chart"), None, Words(), optional=True)
    panel.skip()
    panel.heading(Text("Results"))
    panel.result("point_count", Text("Points"), "COUNT(place)", Format.WHOLE)
    panel.result("points_passed", Text("At the limit"), f"COUNTIF(state,{PASSED})", Format.WHOLE)
    panel.result("points_trending", Text("With a trend"), f"COUNTIF(state,{TREND})", Format.WHOLE)
    panel.skip()
    panel.note(texts.HOW_TO_USE)
    chosen = f"INDEX(owner,MATCH({key_of('TRIM(charted_point)')},key,0))"
    book.helper("picked", Text("Point to chart"), f'IF(TRIM(charted_point&"")="",0,IFERROR({chosen},-1))')
    book.check("IF(picked>0,INDEX(n,picked)>0,picked=0)", book.say(texts.NO_SUCH_POINT))
    book.helper("shown", Text("Point to chart"), "IF(picked>0,picked,[ranked@1])")


def _ranking(book: Book, dated: bool, points: int) -> list[Col]:
    book.helper_table(Text("The most urgent first"), [Col("ranked", "#", row_at_place("place"))], points)

    def of(column: str) -> str:
        return f"INDEX({column},[ranked])"

    def listed(formula: str, when: str = "TRUE") -> str:
        return f'IF([ranked]>0,IF({when},{formula},""),"")'

    def moment(name: str, header: Text, column: str, when: str) -> Col:
        known = f"AND({when},{of(column)}>0,{of(column)}<{LAST_SERIAL if dated else NEVER})"
        return Col(name, header, listed(of(column), known), Format.DATE if dated else Format.QUANTITY, result=True)

    state, ahead = of("state"), f"AND({of('state')}>{PASSED},{of('state')}<{TOO_FEW})"
    unsure = f"AND({of('side')}=0,{state}>{TREND})"
    remarks = {
        f"{of('jumped')}<{NEVER}": book.say(texts.JUMPED),
        f"{of('renewed')}=1": book.say(texts.RENEWED),
        f"AND({unsure},{of('toward')}=1)": book.say(texts.IF_MINIMUM),
        f"AND({unsure},{of('toward')}=-1)": book.say(texts.IF_MAXIMUM),
        f"{of('n')}=2": book.say(texts.TWO_READINGS),
    }
    states = f"CHOOSE({state},{','.join(map(book.say, texts.STATES))})"
    shapes = f"CHOOSE({of('chosen')},{','.join(map(book.say, MODEL_WORDS.values()))})"
    fills = [(f"[point_state]={book.say(texts.STATES[0])}", Colour.PALE_RED)]
    return [
        Col("point_name", texts.POINT, listed(shortened(of("name"), 44)), align="left", result=True),
        Col("point_state", Text("State"), listed(states), align="left", result=True, highlight=fills),
        Col("last_reading", Text("Last reading"), listed(of("last_seen")), result=True),
        Col("point_limit", texts.LIMIT, listed(of("limit")), result=True),
        moment("limit_at", Text("Limit expected"), "expected", "TRUE"),
        moment("limit_at_lower", texts.EARLIEST, "earliest", f"AND({ahead},{of('n')}>2)"),
        Col(
            "remaining",
            Text("Days left at last reading") if dated else Text("Time left at last reading"),
            listed(f"{of('expected')}-{of('last_at')}", f"{state}={TREND}"),
            Format.WHOLE if dated else Format.QUANTITY,
            result=True,
        ),
        moment("next_reading", Text("Measure again by"), "again", ahead),
        Col(
            "point_model",
            texts.MODEL,
            listed(shapes, f"{state}<{TOO_FEW}*{of('has_line')}"),
            align="center",
            result=True,
        ),
        Col(
            "point_note",
            Text("Note"),
            listed(joined(remarks)),
            align="left",
            result=True,
            highlight=[('[point_note]<>""', Colour.PALE_ORANGE)],
        ),
    ]


def _verdict(book: Book, dated: bool) -> str:
    def when(time: str) -> str:
        day = f"N({time})"
        return f'YEAR({day})&"-"&RIGHT("0"&MONTH({day}),2)&"-"&RIGHT("0"&DAY({day}),2)' if dated else figure(day, 4)

    state, first = "INDEX(state,[ranked@1])", "[point_name@1]"
    times = {
        "expected": when("[limit_at@1]"),
        "earliest": when("[limit_at_lower@1]"),
        "again": when("[next_reading@1]"),
    }
    noted = 'SUMPRODUCT(1*(point_note<>""))'
    return joined(
        {
            "points_passed=1": book.say(texts.ONE_PASSED, name=first),
            "points_passed>1": book.say(texts.SOME_PASSED, count="points_passed"),
            f"AND({state}={TREND},ISNUMBER([limit_at@1]))": book.say(texts.FIRST, name=first, **times),
            f"AND({state}>{TREND},points_trending=0)": book.say(texts.NO_TRENDS, name=first),
            f"AND({state}>={NO_TREND},{state}<={AWAY},points_trending>0)": book.say(texts.SCATTERED, name=first),
            "ISNUMBER([limit_at_lower@1])": book.say(texts.AS_EARLY, **times),
            "ISNUMBER([next_reading@1])": book.say(texts.MEASURE, **times),
            f"{noted}>0": book.say(texts.SEE_NOTES, count=noted),
        }
    )


def _chart(book: Book, dated: bool) -> Scatter:
    def of(column: str) -> str:
        return f"INDEX({column},shown)"

    row = f"MATCH(shown*{SLOTS}+MIN(MAX({of('n')}-{_CHARTED},0)+[#],{of('n')}),slot,0)"
    readings = [Col("chart_at", "t", f"INDEX(at,{row})"), Col("chart_seen", "y", f"INDEX(seen,{row})")]
    book.helper_table(texts.READINGS, readings, _CHARTED)
    span = f"({of('last_at')}-{of('first_at')})"
    ahead = f"IF({of('state')}={TREND},MIN({of('expected')}-{of('last_at')},{_FARTHEST}*{span}),{span}/4)"
    book.helper("chart_end", Text("End of the chart"), f"{of('last_at')}+{ahead}")
    book.helper("chart_name", texts.POINT, shortened(of("name"), 40))
    rise = f"{of('toward')}*{of('slope')}"
    curves = [
        f"{of('mean_seen')}+{rise}*([line_at]-{of('mean_at')})",
        f"EXP({of('mean_log_seen')}+{rise}*([line_at]-{of('mean_at')}))",
        *([] if dated else [f"EXP({of('mean_log_seen')}+{rise}*(LN([line_at])-{of('mean_log_at')}))"]),
    ]
    line = [
        Col("line_at", "t", f"[chart_at@1]+(chart_end-[chart_at@1])*([#]-1)/{_LINE_POINTS - 1}"),
        Col("line_seen", "y", f"IF({of('has_line')}=1,CHOOSE({of('chosen')},{','.join(curves)}),{of('last_seen')})"),
        Col("line_limit", texts.LIMIT, of("limit")),
    ]
    book.helper_table(Text("The forecast"), line, _LINE_POINTS)
    series = [
        Series(Formula("chart_name"), "chart_seen", "chart_at", "points"),
        Series(Text("Forecast"), "line_seen", "line_at", "dashed", Colour.BLUE),
        Series(texts.LIMIT, "line_limit", "line_at", "line", Colour.RED),
    ]
    title = Text("Readings, limit and forecast")
    return Scatter(
        title, texts.DATE if dated else texts.AGE, texts.READING, series, Format.DATE if dated else "General"
    )
