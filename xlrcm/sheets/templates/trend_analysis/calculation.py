"""The working: ages from what was typed, the trend tests, and the two models."""

from xlrcm.language import Text
from xlrcm.sheets.kit import Book, Col, Format
from xlrcm.sheets.kit.lookups import sheet_row
from xlrcm.sheets.templates.trend_analysis import texts

GAPS, AGES, DATES = (f"kind_choice={number}" for number in (1, 2, 3))
TIME = Format.QUANTITY  # With no format of its own, a formula over dates is shown as a date.


def lay_out(book: Book, capacity: int) -> None:
    _read_rows(book, capacity)
    _models(book, capacity)


def _read_rows(book: Book, capacity: int) -> None:
    book.helper("typed", Text("Rows filled"), "COUNT(reading)")
    book.helper("self_started", Text("The first date starts the clock"), f"1*AND({DATES},NOT(ISNUMBER(start_time)))")
    book.helper("origin", Text("Start"), "IF(self_started=1,MIN(reading),N(start_time))", TIME)
    book.helper("begin", Text("Age when records began, S"), "IF(N(records_from)>0,records_from-origin,0)", TIME)

    def so_far(before: str) -> str:
        return f"{before}+N([reading])"

    def fell(before: str) -> str:
        return f"IF(ISNUMBER([reading]),1*([reading]<{before}),0)"

    columns = [
        Col("reading", Text("As typed"), 'IF(ISNUMBER([times]),[times]+0,"")', TIME),
        Col("summed", Text("Running sum"), so_far("[summed-1]"), TIME, first=so_far("0")),
        Col("highest", Text("Highest so far"), "MAX([highest-1],N([reading]))", TIME, first="N([reading])"),
        Col("fell", Text("Out of order"), fell("[highest-1]"), first="0"),
        Col(
            "failure_ages",
            Text("Age"),
            f'IF(ISNUMBER([reading]),IF({GAPS},begin+[summed],IF(AND(self_started=1,[reading]=origin),"",[reading]-origin)),"")',
            TIME,
            result=True,
        ),
        # A sum of gaps may pass an equal end by a rounding error.
        Col(
            "row_fault",
            Text("Fault in the row"),
            "IF(ISNUMBER([failure_ages]),IF([failure_ages]<=begin,1,"
            "2*AND(ISNUMBER(end_time),[failure_ages]>(N(end_time)-origin)*(1+1E-12))),0)",
        ),
    ]
    book.helper_table(Text("The data, row by row"), columns, capacity)
    book.helper("count_n", Text("Failures, n"), "COUNT(failure_ages)")

    book.check("typed>0", book.say(texts.NO_DATA))
    book.check("OR(self_started=0,N(records_from)=0)", book.say(texts.NEW_WHEN))
    book.check("begin>=0", book.say(texts.RECORDS_TOO_EARLY))
    for fault, text in enumerate(texts.ROW_FAULTS, start=1):
        row = sheet_row("times", fault, "row_fault")
        book.check(f"COUNTIF(row_fault,{fault})=0", book.say(text, row=row))
    book.check("count_n>=3", book.say(texts.TOO_FEW))


def _models(book: Book, capacity: int) -> None:
    book.helper("span", Text("Age at the end, T"), "MAX(MAX(failure_ages),N(end_time)-origin)", TIME)
    book.helper("window", Text("Time on record, T - S"), "span-begin", TIME)
    book.helper("count_m", Text("Failures that do not mark the end, m"), "count_n-IF(ISNUMBER(end_time),0,1)")
    from_new = "EXP(-MIN(200,[log_span]*(count_m-1)/log_sum))"
    late = "1-(1-EXP(-MIN(200,[log_span]*fitted_beta)))/covered"
    columns = [
        Col("share", "t / T", 'IF([#]<=count_n,SMALL(failure_ages,[#])/span,"")'),
        Col("log_span", "ln(T / t)", "IF([#]<=count_n,-LN([share]),0)"),
        Col("place", "(t - S) / (T - S)", 'IF([#]<=count_n,([share]*span-begin)/window,"")'),
        Col("share_gap", Text("Gap / T"), 'IF([#]<=count_n,[share]-[share-1],"")', first="[share]-begin/span"),
        Col(
            "misfit",
            "Cramér-von Mises",
            f"IF([#]<=count_m,(IF(begin>0,{late},{from_new})-([#]-0.5)/count_m)^2,0)",
        ),
    ]
    book.helper_table(Text("The failures in order"), columns, capacity)
    book.helper("log_sum", Text("Sum of ln(T / t)"), "SUM(log_span)")
    book.check("log_sum>1E-13*count_n", book.say(texts.ALL_AT_THE_END))

    book.helper("laplace", "Z", "SQRT(12*count_m)*((SUM(place)-count_n+count_m)/count_m-0.5)")
    book.helper("tail", Text("Chance beyond each bound"), "(1-confidence)/2")
    book.helper(
        "direction",
        Text("1: worsening, -1: improving, 0: no trend"),
        "IF(ABS(laplace)>NORM.S.INV(1-tail),SIGN(laplace),0)",
    )
    book.helper("variation", Text("Coefficient of variation of the gaps"), "STDEV.S(share_gap)/AVERAGE(share_gap)")
    book.helper("cramer", "Cramér-von Mises", "1/(12*count_m)+SUM(misfit)")
    book.helper("power", Text("Beta of the model in use"), "IF(direction=0,1,fitted_beta)")
    book.helper("missed", "(S / T)^beta", "IF(begin>0,EXP(-MIN(200,power*width)),0)")
    book.check("OR(has_beta=1,direction=0)", book.say(texts.SLOWED_SHARPLY))
