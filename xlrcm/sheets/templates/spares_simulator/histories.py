"""The simulated histories: their working, one of them line by line, and the totals of all."""

from xlrcm.language import Text
from xlrcm.sheets.currency import CURRENCY
from xlrcm.sheets.kit import Bars, Book, Col, Colour, Format, Number, Series
from xlrcm.sheets.templates.spares_simulator import texts

HISTORIES = 500
STEPS = 50
_CLASSES = 12

_DRAWS, _TIMES = f"draw_1:draw_{STEPS}", f"when_1:when_{STEPS}"


def _life(draw: str) -> str:
    return f"N(location)+scale*(-LN({draw}))^(1/shape)"


def working(book: Book) -> None:
    """A draw is the reliability at which the part fails, so one above R(interval) is a failure."""
    book.helper("use_a_year", Text("Life used in a year"), "use_per_day*days_per_year")
    longest = "IF(N(interval)>0,MIN(interval,2*years*use_a_year),2*years*use_a_year)"
    book.helper("longest", Text("Longest service of a part"), longest)
    book.helper("last_year", Text("End of the histories"), "years*(1-1E-9)")
    book.helper("year_worth", Text("Worth of 1 a year from now"), "1/(1+discount_rate)")
    surviving = "EXP(-EXP(MAX(-600,MIN(5,shape*LN((longest-N(location))/scale)))))"
    book.helper("surviving", Text("R(interval)"), f"IF(longest>N(location),{surviving},1)")
    book.helper("planned_total", Text("One planned replacement"), "part_cost+labour_rate*pm_hours")
    failure = "part_cost+(labour_rate+downtime_cost)*cm_hours"
    book.helper("failure_total", Text("One failure, with a spare"), failure)
    book.helper("day_cost", Text("One day of waiting"), "downtime_cost*hours_per_day")
    book.helper("keeping", Text("Keeping the spare"), "holding_cost+IF(buy_first_on,part_cost,0)")

    steps = range(1, STEPS + 1)
    draws = [Col(f"draw_{n}", str(n), random=True) for n in steps]
    book.helper_table(Text("Random numbers: a row for each history"), draws, HISTORIES)
    times = [
        Col(
            f"when_{n}",
            str(n),
            f"MIN(years,{f'[when_{n - 1}]+' * (n > 1)}MIN(longest,{_life(f'[draw_{n}]')})/use_a_year)",
        )
        for n in steps
    ]
    book.helper_table(Text("The year of each replacement"), times, HISTORIES)
    book.check(f"MIN(when_{STEPS})>=last_year", book.say(texts.TOO_LONG, steps=str(STEPS)))
    counted, failed = f"([{_TIMES}]<last_year)", f"([{_DRAWS}]>surviving)"
    sums = [
        Col("worth_all", Text("Replacements, discounted"), f"SUMPRODUCT({counted}*year_worth^[{_TIMES}])"),
        Col("worth_failed", Text("Failures, discounted"), f"SUMPRODUCT({counted}*{failed}*year_worth^[{_TIMES}])"),
        Col("count_failed", texts.FAILURES, f"SUMPRODUCT({counted}*{failed})"),
        Col("count_all", texts.REPLACEMENTS, f"SUMPRODUCT(1*{counted})"),
        Col(
            "either_way",
            Text("Cost either way"),
            "planned_total*([worth_all]-[worth_failed])+failure_total*[worth_failed]",
        ),
    ]
    book.helper_table(Text("Sums of each history"), sums, HISTORIES)


def one_history_sheet(book: Book) -> None:
    sheet = book.sheet(texts.ONE, texts.ONE_TITLE, [(6, 12, 12, 9, 11, 12, 18, 18, 4)], landscape=False)
    (panel,) = sheet.panels
    label = Text("History to show")
    panel.input("history_shown", label, 1, Number(at_least=1, at_most=HISTORIES, whole=True), keep=True)
    panel.headers(texts.PRESENT_VALUES, texts.WITHOUT, texts.WITH)
    totals: dict[str, str | None] = {
        "shown_without": "SUM(line_part,line_without)",
        "shown_with": "SUM(line_part,line_with)+keeping",
    }
    panel.results(Text("Keeping the spare"), {"none": None, "shown_keeping": "keeping"}, Format.WHOLE, CURRENCY)
    panel.results(Text("Total, with the lines below"), totals, Format.WHOLE, CURRENCY)
    panel.skip()

    def line(name: str, header: Text, formula: str, format: str = Format.WHOLE) -> Col:
        shown = f'IF(INDEX({_TIMES},history_shown,[#])<last_year,{formula},"")'
        return Col(
            name, header, shown, format, align="right", highlight=[(f"[line_event]={failure}", Colour.PALE_ORANGE)]
        )

    failure, draw = book.say(Text("failure")), f"INDEX({_DRAWS},history_shown,[#])"

    def work(waiting: str) -> str:
        after_failure = f"failure_total-part_cost{waiting}"
        return f"IF({draw}>surviving,{after_failure},planned_total-part_cost)*year_worth^[line_year]"

    columns = [
        line("line_number", Text("No."), "[#]"),
        line("line_life", Text("Life drawn"), _life(draw), Format.QUANTITY),
        line("line_served", Text("Life served"), "MIN([line_life],longest)", Format.QUANTITY),
        line("line_year", Text("Year"), "SUM([:line_served])/use_a_year", Format.TWO),
        line("line_event", Text("Event"), f"IF({draw}>surviving,{failure},{book.say(Text('planned'))})"),
        line("line_part", Text("Part"), "part_cost*year_worth^[line_year]"),
        line("line_without", Text("Work and loss, no spare"), work("+day_cost*lead_time_days")),
        line("line_with", Text("Work and loss, with a spare"), work("")),
    ]
    panel.table(columns, STEPS)


def all_histories_sheet(book: Book) -> None:
    sheet = book.sheet(texts.ALL, texts.ALL_TITLE, [(10, 14, 9, 20, 20, 12), (72,)])
    table, plot = sheet.panels
    without = "[either_way]+day_cost*lead_time_days*[worth_failed]"
    columns = [
        Col("history", Text("History"), values=range(1, HISTORIES + 1), align="center"),
        Col("history_replacements", texts.REPLACEMENTS, "[count_all]", align="center"),
        Col("history_failures", texts.FAILURES, "[count_failed]", align="center"),
        Col("history_without", texts.WITHOUT, without, Format.WHOLE, result=True),
        Col("history_with", texts.WITH, "[either_way]+keeping", Format.WHOLE, result=True),
        Col("history_saving", texts.SAVING, "day_cost*lead_time_days*[worth_failed]-keeping", Format.WHOLE),
    ]
    table.table(columns, HISTORIES, printed=28, freeze=True)

    width = f"MAX(MAX(history_saving)-MIN(history_saving),1E-9)/{_CLASSES}"
    book.helper("class_width", Text("Width of a class of savings"), width)
    below = f"IF([#]={_CLASSES},1,SUMPRODUCT(1*(history_saving<MIN(history_saving)+[#]*class_width))/{HISTORIES})"
    classes = [
        Col("class_middle", Text("Middle", context="of a class"), "FIXED(MIN(history_saving)+([#]-0.5)*class_width,0)"),
        Col("class_below", Text("Share up to it"), below),
        Col("class_share", Text("Share"), "[class_below]-[class_below-1]", first="[class_below]"),
    ]
    book.helper_table(Text("Classes of savings"), classes, _CLASSES)
    share = Text("Share of histories")
    title = Text("What the spare saves")
    plot.skip()
    plot.chart(Bars(title, texts.SAVING, share, "class_middle", [Series(share, "class_share")], y_format="0%"), rows=22)
