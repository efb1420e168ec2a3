"""The stoppages, and `metrics.pareto` of them by count and by hours."""

from xlrcm.inputs.subjects.losses import Stoppages
from xlrcm.language import Text
from xlrcm.metrics.ranking import A_SHARE, B_SHARE, SHARE_DIGITS
from xlrcm.sheets.kit import Bars, Book, Col, Colour, Format, Number, Panel, Series, Words
from xlrcm.sheets.kit.live_rows import problem_line
from xlrcm.sheets.kit.lookups import from_row, key_of, place_from_largest, row_at_place, sheet_row, shortened, text_of

_CHARTED = 10
_EQUIPMENT = Text("Equipment or cause")
_STOPS = Text("Stops")
_HOURS = Text("Hours")
_CUMULATIVE = Text("Cumulative")
_BY_COUNT = Text("Pareto by number of stops")
_BY_HOURS = Text("Pareto by hours stopped")
_CHARTS = {"by_count": (_BY_COUNT, _STOPS), "by_hours": (_BY_HOURS, _HOURS)}
_GUIDE = Text(
    "One row for each equipment, or for each stop. Repeated names are added up, and a blank count is 1, unless every "
    "row has a name of its own and only hours."
)
_UNNAMED = Text("Sheet “Stoppages”, row {row}: name the equipment or cause.")


def lay_out(book: Book, stops: Stoppages | None, capacity: int) -> None:
    title = Text("Stoppages by equipment")
    sheet = book.sheet(Text("Stoppages"), title, [(34, 11, 11), (100,)])
    data, charts = sheet.panels
    problem_line(sheet.across())
    data.result("total_stops", _STOPS, 'IF(has_counts=1,SUM(stop_count),"")', Format.WHOLE)
    data.result("total_stop_hours", _HOURS, 'IF(COUNT(stop_hours)>0,SUM(stop_hours),"")', Format.ONE, "h")
    mean = 'IF(has_counts*SUM(timed_count)>0,total_stop_hours/SUM(timed_count),"")'
    data.result("mean_stop_hours", Text("Mean length of a stop"), mean, Format.TWO, "h")
    data.skip()
    data.note(_GUIDE)
    names, counts = (stops.equipment, stops.counts.tolist()) if stops else ([], [])
    hours = [] if stops is None or stops.hours is None else stops.hours.tolist()
    columns = [
        Col("equipment", _EQUIPMENT, values=names, rule=Words(), align="left", wrap=1),
        Col("stops", _STOPS, values=counts, rule=Number(at_least=0, whole=True)),
        Col("stop_hours", _HOURS, None, Format.TWO, values=hours, rule=Number(at_least=0)),
    ]
    data.data_area(columns, capacity, printed=max(len(names), 25))
    _read_rows(book, capacity)

    title = Text("Pareto rankings and ABC classes")
    by_count, by_hours = book.sheet("ABC", title, [(36, 10, 9, 12, 8)] * 2).panels
    printed = max(len(set(names)) + 2, 20)
    _ranking(book, by_count, "by_count", Col("stop_count", _STOPS, format=Format.WHOLE), _BY_COUNT, capacity, printed)
    _ranking(book, by_hours, "by_hours", Col("stop_hours", _HOURS, format=Format.TWO), _BY_HOURS, capacity, printed)
    for by, (title, _) in _CHARTS.items():
        columns = [
            Col(f"{by}_bar", _EQUIPMENT, shortened(f"[{by}_label]", 22)),
            Col(f"{by}_line", _CUMULATIVE, f"MAX([:{by}_cumulative])", Format.PERCENT),
        ]
        book.helper_table(title, columns, _CHARTED)
        charts.chart(chart(by), rows=19)


def _read_rows(book: Book, capacity: int) -> None:
    columns = [
        Col("stop_name", _EQUIPMENT, text_of("[equipment]")),
        Col("stop_key", Text("Key"), key_of("[stop_name]")),
        Col("first_stop", Text("First row"), 'IF([stop_name]="",0,MATCH([stop_key],stop_key,0))'),
        Col("stop_count", _STOPS, 'IF(ISNUMBER([stops]),[stops],1*([stop_name]<>""))'),
        Col("timed_count", Text("Stops with hours"), "[stop_count]*ISNUMBER([stop_hours])"),
        Col("repeated", Text("Repeated"), "([first_stop]>0)*([first_stop]<[#])"),
        Col("unnamed", Text("No name"), '([stop_name]="")*(N([stops])+N([stop_hours])>0)'),
    ]
    book.helper_table(Text("Stoppages, row by row"), columns, capacity)
    # Hours beside names that never repeat may be totals, which say nothing of the number of stops.
    counted = "1*OR(COUNT(stops)>0,COUNT(stop_hours)=0,SUM(repeated)>0)"
    book.helper("has_counts", Text("The stops are counted"), counted)
    book.check("SUM(unnamed)=0", book.say(_UNNAMED, row=sheet_row("equipment", 1, "unnamed")))


def _ranking(book: Book, panel: Panel, by: str, amount: Col, title: Text, capacity: int, printed: int) -> None:
    """Shares are ranked as whole numbers, so that rounding in a sum never breaks a tie."""
    total = f"SUM({amount.name})"
    known = f"has_counts*{total}" if amount.name == "stop_count" else total
    working = [
        Col(f"{by}_sum", amount.header, f'IF([first_stop]=[#],SUMIF(first_stop,[#],{amount.name}),"")'),
        Col(
            f"{by}_size",
            Text("Share, scaled"),
            f'IF([{by}_sum]="","",IF({known}>0,ROUND([{by}_sum]/{total}*1E+{SHARE_DIGITS},0),""))',
        ),
        Col(f"{by}_place", Text("Place"), place_from_largest(f"{by}_size")),
        Col(f"{by}_row", Text("Row at this place"), row_at_place(f"{by}_place")),
        Col(f"{by}_tie", Text("Sorted size"), from_row(f"{by}_row", f"{by}_size")),
        Col(f"{by}_rank", Text("Rank"), f'IF([{by}_row]>0,MATCH([{by}_tie],{by}_tie,0),"")'),
    ]
    book.helper_table(title, working, capacity)

    def listed(formula: str) -> str:
        return f'IF([{by}_row]>0,{formula},"")'

    first_of_tie, ties = f"INDEX({by}_cumulative,[{by}_rank])", f"COUNTIF({by}_rank,[{by}_rank])"
    middle = f"ROUND({first_of_tie}+({ties}/2-1)*[{by}_share],{SHARE_DIGITS})"
    abc = f'IF(OR([{by}_rank]=1,{middle}<{A_SHARE}),"A",IF({middle}<{B_SHARE},"B","C"))'
    fills = [(f'[{by}_class]="A"', Colour.PALE_RED), (f'[{by}_class]="B"', Colour.PALE_ORANGE)]
    columns = [
        Col(
            f"{by}_label", _EQUIPMENT, listed(shortened(f"INDEX(stop_name,[{by}_row])", 36)), align="left", result=True
        ),
        Col(f"{by}_value", amount.header, from_row(f"{by}_row", f"{by}_sum"), amount.format, result=True),
        Col(f"{by}_share", Text("Share"), listed(f"[{by}_value]/{total}"), Format.PERCENT, result=True),
        Col(f"{by}_cumulative", _CUMULATIVE, listed(f"SUM([:{by}_value])/{total}"), Format.PERCENT, result=True),
        Col(f"{by}_class", Text("Class"), listed(abc), align="center", result=True, highlight=fills),
    ]
    panel.heading(title)
    panel.table(columns, capacity, printed, freeze=True)


def chart(by: str) -> Bars:
    title, unit = _CHARTS[by]
    bars = Series(unit, f"{by}_value", rows=(1, _CHARTED))
    line = Series(_CUMULATIVE, f"{by}_line", look="line and points")
    axis = Text("Equipment or cause (the {charted} largest)", charted=_CHARTED)
    return Bars(title, axis, unit, f"{by}_bar", [bars], [line], _CUMULATIVE, y_range=(0, None))
