"""The working: reading the rows, ranking them, the regression, Newton's method, and the check of fit."""

from xlrcm.language import Text
from xlrcm.life import misfit
from xlrcm.sheets.kit import Book, Col, Format
from xlrcm.sheets.kit.lookups import sheet_row
from xlrcm.sheets.probability_plot import ProbabilityPaper
from xlrcm.sheets.templates.weibull_bernard import texts

_NEWTON_STEPS = 25


def lay_out(book: Book, capacity: int) -> ProbabilityPaper:
    _read_rows(book, capacity)
    _regression(book, capacity)
    _likelihood(book, capacity)
    _check_of_fit(book, capacity)
    paper = ProbabilityPaper(
        book,
        "plot",
        "MIN(failure_time)-N(location)",
        "MAX(failure_time)-N(location)",
        "MIN(rank_share)",
        "MAX(rank_share)",
    )
    # Past the last failure the same point is repeated, since a chart would draw empty text as zero.
    points = [
        Col("point_row", Text("Row of ranks"), "MATCH(MIN([#],failure_count),failures_so_far,0)"),
        Col("point_x", "x", paper.x("INDEX(rank_time,[point_row])-N(location)"), otherwise="-1"),
        Col("point_y", "y", paper.y("INDEX(rank_y,[point_row])"), otherwise="-1"),
    ]
    book.helper_table(Text("Plot: points"), points, capacity)
    return paper


def ranks_sheet(book: Book, capacity: int, filled: int) -> None:
    def for_failures(formula: str) -> str:
        return f'IF([rank_failed]=1,{formula},"")'

    sheet = book.sheet(texts.RANKS, texts.RANKS_TITLE, [(9, 13, 9, 13, 14, 16, 16)], landscape=False)
    sheet.panels[0].note(texts.RANKS_NOTE)
    columns = [
        Col("rank", Text("Position"), 'IF([#]<=units,[#],"")', align="center"),
        Col("rank_time", Text("Time"), 'IF([#]<=units,SMALL(run_time,[#]),"")', result=True),
        Col("rank_status", Text("Status"), 'IF([#]<=units,IF([rank_failed]=1,"F","S"),"")', align="center"),
        Col("rank_order", Text("Adjusted order"), for_failures("[order]"), Format.THREE, result=True),
        Col("rank_share", Text("Median rank F"), for_failures("([order]-0.3)/(units+0.4)"), Format.FOUR, result=True),
        Col("rank_x", Text("ln(t - location)"), for_failures("LN([rank_time]-N(location))"), Format.FOUR),
        Col("rank_y", "ln(-ln(1 - F))", for_failures("LN(-LN(1-[rank_share]))"), Format.FOUR),
    ]
    sheet.panels[0].table(columns, capacity, printed=max(filled + 10, 40), freeze=True)


def _read_rows(book: Book, capacity: int) -> None:
    columns = [
        Col("has_time", Text("Has a time"), "1*ISNUMBER([times])"),
        Col("mark", Text("1: F, 2: S, 0: blank"), f"MOD({texts.STATUS.position('[status]')},3)"),
        Col("run_time", Text("Time run"), 'IF(N([times])>0,[times],"")'),
        Col("failure_time", Text("Failure time"), 'IF(AND([has_time]=1,[mark]<2),[times],"")'),
        Col(
            "row_fault",
            Text("Fault in the row"),
            "IF([has_time]=0,1*([mark]>0),IF(AND([mark]=0,marked_failures>0),2,3*AND([mark]<2,[times]=0)))",
        ),
    ]
    book.helper_table(Text("The data, row by row"), columns, capacity)
    book.helper("marked_failures", Text("Rows marked F"), "COUNTIF(mark,1)")
    book.helper("units", Text("Units that ran, n"), "COUNT(run_time)")
    book.helper("failure_count", Text("Failures"), "COUNT(failure_time)")

    book.check("SUM(has_time)>0", book.say(texts.NO_DATA))
    for fault, text in enumerate(texts.ROW_FAULTS, start=1):
        row = sheet_row("times", fault, "row_fault")
        book.check(f"COUNTIF(row_fault,{fault})=0", book.say(text, row=row))
    book.check("MAX(failure_time)>MIN(failure_time)", book.say(texts.TOO_FEW))
    book.check("N(location)<MIN(failure_time)", book.say(texts.LOCATION_TOO_LATE))


def _regression(book: Book, capacity: int) -> None:
    def failed(before: str) -> str:
        # On a tie this takes the failures first: the row is one if the next failure in order has its time.
        return f"IF(AND([#]<=units,{before}<failure_count),1*(SMALL(failure_time,{before}+1)=[rank_time]),0)"

    def order(before: str) -> str:
        return f"IF([rank_failed]=1,{before}+(units+1-{before})/(units+2-[#]),{before})"

    columns = [
        Col("rank_failed", Text("Failed"), failed("[failures_so_far-1]"), first=failed("0")),
        Col(
            "failures_so_far",
            Text("Failures so far", context="calculation"),
            "[failures_so_far-1]+[rank_failed]",
            first="[rank_failed]",
        ),
        Col("order", Text("Order so far"), order("[order-1]"), first=order("0")),
        Col("dx", Text("x less its mean"), "IF([rank_failed]=1,[rank_x]-mean_x,0)"),
        Col("dy", Text("y less its mean"), "IF([rank_failed]=1,[rank_y]-mean_y,0)"),
    ]
    book.helper_table(Text("The data in order of time"), columns, capacity)
    book.helper("mean_x", Text("Mean of x"), "AVERAGE(rank_x)")
    book.helper("mean_y", Text("Mean of y"), "AVERAGE(rank_y)")
    book.helper("sum_xx", "Sxx", "SUMSQ(dx)")
    book.helper("sum_xy", "Sxy", "SUMPRODUCT(dx,dy)")
    book.helper("sum_yy", "Syy", "SUMSQ(dy)")
    book.helper("slope", Text("Slope"), "sum_xy/sum_xx")


def _likelihood(book: Book, capacity: int) -> None:
    """The method of `life.weibull_likelihood.maximise`, with one row for each step."""
    book.helper("longest", Text("Longest time past the location"), "MAX(run_time)-N(location)")
    rows = [
        Col("ratio", Text("u = t / longest"), "MAX(0,N([run_time])-N(location))/longest"),
        Col("log_ratio", "ln u", "IF([ratio]>0,LN([ratio]),0)"),
        Col("failure_log", Text("ln u of failures"), 'IF(ISNUMBER([failure_time]),[log_ratio],"")'),
    ]
    book.helper_table(Text("Likelihood: the data"), rows, capacity)
    book.helper("target", Text("Mean ln u of the failures"), "AVERAGE(failure_log)")

    # Terms too small to matter are zeroed first, because LibreOffice treats an underflow as an error.
    weights = "(ratio*(log_ratio*[trial]>-200))^[trial]"
    newton = "[trial-1]-[step-1]"
    steps = [
        Col(
            "trial",
            Text("Shape k"),
            f"IF(AND({newton}>=[low-1],{newton}<=[high-1]),{newton},SQRT([low-1]*[high-1]))",
            first="-1.5/target",
        ),
        Col("total", Text("Sum of u^k"), f"SUMPRODUCT({weights})"),
        Col("centre", Text("Weighted mean"), f"SUMPRODUCT({weights}*log_ratio)/[total]"),
        Col("spread", Text("Weighted variance"), f"SUMPRODUCT({weights}*(log_ratio-[centre])^2)/[total]"),
        Col("step", Text("Step"), "([centre]-1/[trial]-target)/([spread]+1/[trial]^2)"),
        Col(
            "low",
            Text("Known below"),
            "IF([step]<-1E-9*[trial],[trial],[low-1])",
            first="IF([step]<-1E-9*[trial],[trial],-1/target)",
        ),
        Col(
            "high",
            Text("Known above"),
            "IF([step]>1E-9*[trial],[trial],[high-1])",
            first="IF([step]>1E-9*[trial],[trial],1E+100)",
        ),
    ]
    book.helper_table(Text("Likelihood: Newton's steps"), steps, _NEWTON_STEPS)
    last = _NEWTON_STEPS
    book.helper("solved_shape", Text("Shape at the maximum"), f"[trial@{last}]")
    book.helper("log_scale", Text("ln(scale / longest)"), f"LN([total@{last}]/failure_count)/solved_shape")
    book.helper("normal_z", Text("Normal quantile of the bounds"), "NORM.S.INV((1+confidence)/2)")
    book.helper(
        "shape_error", Text("Standard error of ln(shape)"), f"1/SQRT(failure_count*(1+solved_shape^2*[spread@{last}]))"
    )
    book.helper(
        "scale_error",
        Text("Standard error of ln(scale)"),
        f"shape_error*SQRT(1/solved_shape^2+[spread@{last}]+([centre@{last}]-log_scale)^2)",
    )
    book.check(f"AND(ABS([step@{last}])<1E-8*solved_shape,solved_shape>0.01)", book.say(texts.NOT_CONVERGED))


def _check_of_fit(book: Book, capacity: int) -> None:
    """The method of `life.misfit`, on the data in order of time. Tied failures are spread over the least step."""
    age = "(N([rank_time])-N(location))"
    ties = "COUNTIF(failure_time,[rank_time])"
    spread = f"MIN(least_step,{age})*(([tie_place]-0.5)/MAX([tie_place],{ties})-0.5)"
    hazard = "IF([checked_age]>0,EXP(MAX(-700,solved_shape*(LN([checked_age]/longest)-log_scale))),0)"
    below, above = "(2*[failures_so_far]-1)", "(2*(checked-[failures_so_far])+1)"
    left = f"MAX(1-[exposure_share],{above}*{misfit.LEAST_LEFT / 2}/checked)"
    columns = [
        Col(
            "latest_failure",
            Text("Latest failure"),
            "IF([rank_failed]=1,[rank_time],[latest_failure-1])",
            first="IF([rank_failed]=1,[rank_time],0)",
        ),
        Col(
            "failure_step",
            Text("Step between failures"),
            'IF(AND([latest_failure-1]>0,[latest_failure]>[latest_failure-1]),[latest_failure]-[latest_failure-1],"")',
            first='""',
        ),
        Col(
            "tie_place",
            Text("Place in a tie"),
            "[rank_failed]*IF([latest_failure]>[latest_failure-1],1,[tie_place-1]+1)",
            first="[rank_failed]",
        ),
        Col("checked_age", Text("Age checked"), f"{age}+IF([rank_failed]*(most_tied>1)=1,{spread},0)"),
        Col("checked_hazard", Text("Cumulative hazard"), f"MAX([checked_hazard-1],{hazard})", first=hazard),
        Col(
            "exposure",
            Text("Exposure so far"),
            "[exposure-1]+([checked_hazard]-[checked_hazard-1])*(units+1-[#])",
            first="[checked_hazard]*units",
        ),
        Col("exposure_share", Text("Share of the exposure"), "[exposure]/all_exposure"),
        Col(
            "distance_term",
            Text("Term of A²"),
            "IF(AND([rank_failed]=1,[failures_so_far]<=checked),"
            f"{below}*LN(MAX([exposure_share],1E-300))+{above}*LN({left}),0)",
        ),
    ]
    book.helper_table(Text("The check of fit"), columns, capacity)
    book.helper("least_step", Text("Least step between failures"), "MIN(failure_step)")
    book.helper("most_tied", Text("Most failures at one time"), "MAX(tie_place)")
    book.helper("all_exposure", Text("All the exposure"), f"[exposure@{capacity}]")
    book.helper("checked", Text("Failures checked"), "failure_count-INDEX(rank_failed,units)")
    book.helper("distance", "A²", f"(-checked-SUM(distance_term)/checked)*MIN(1,{misfit.MOST_FAILURES}/checked)")
    limit = f"{misfit.LIMIT}+{misfit.FOR_SUSPENSIONS}*(1-failure_count/units)+{misfit.FOR_FEW}/failure_count"
    book.helper("distance_limit", Text("The limit of A²"), limit)
    rejected = f"1*AND(failure_count>={misfit.FEWEST_FAILURES},distance>distance_limit)"
    book.helper("misfit", Text("One Weibull does not fit"), rejected)
