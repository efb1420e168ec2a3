"""The working of `decisions.anticipate`: both comparisons for each part, over a scan of its ages."""

import math

import numpy as np

from xlrcm.decisions.opportunity.anticipation import TIE
from xlrcm.decisions.opportunity.survival import LAST_HAZARD
from xlrcm.language import Text
from xlrcm.sheets.kit import Book, Col
from xlrcm.sheets.kit.lookups import sheet_row
from xlrcm.sheets.templates.opportunity_maintenance import texts

_STEPS = 40
_BLOCK = _STEPS + 2  # The rows of one part in the scan: from new to its interval, then its present age.
_NODES = 32
_REQUIRED = ("shape", "scale", "interval", "age", "pm_cost", "cm_cost", "now_cost")
_NUMBERS = (*_REQUIRED, "location")


def at_present_age(column: str) -> str:
    """In a table with a row for each part: that part's value in a column of the scan."""
    return f"INDEX({column},[#]*{_BLOCK})"


def break_even(column: str) -> str:
    """Likewise: the age at which the last stretch with a saving in `column` starts."""
    return f"INDEX({column}_from,[#]*{_BLOCK}-1)"


def _annuity(days: str) -> str:
    return f"IF(daily_force*({days})<1E-7,{days},(1-EXP(-daily_force*({days})))/daily_rate)"


def lay_out(book: Book, capacity: int) -> None:
    book.helper("daily_force", Text("This stop: ln(1 + daily rate)"), "LN(1+N(discount_rate))/365")
    book.helper("daily_rate", Text("Daily rate"), "EXP(daily_force)-1")
    book.helper("part_count", Text("Parts"), "SUM(part_filled)")
    _read_parts(book, capacity)
    _scan(book, capacity)
    _plot(book)


def _read_parts(book: Book, capacity: int) -> None:
    numbers = "+".join(f"ISNUMBER([part_{name}])" for name in _REQUIRED)
    oldest = f"N([part_location])+[part_scale]*{LAST_HAZARD:g}^(1/[part_shape])"
    fault = f"IF([part_numbers]<{len(_REQUIRED)},1,IF([part_age]>[part_interval],2,3*([part_age]>{oldest})))"
    unnamed = book.say(Text("part {n}"), n="[part_place]")

    def names(name: str, header: Text, when: str) -> Col:
        entry = f'IF({when},", "&[part_label],"")'
        return Col(name, header, f"[{name}-1]&{entry}", first=entry)

    columns = [
        Col("part_numbers", Text("Numbers given"), numbers),
        Col("part_filled", Text("In use"), '1*OR([part_numbers]>0,TRIM([part_name]&"")<>"")'),
        Col("part_fault", Text("Fault in the row"), f"IF([part_filled]=1,{fault},0)"),
        Col("part_place", Text("Place in the list"), "SUM([:part_filled])"),
        Col("part_label", Text("Name"), f'IF([part_filled]=0,"",IF(TRIM([part_name]&"")="",{unnamed},[part_name]&""))'),
        Col("part_oldest", Text("Oldest age scanned"), f"IF([part_filled]=1,MIN([part_interval],{oldest}),0)"),
        Col(
            "part_now_rate",
            texts.RIBEIRO_NOW,
            f"IF([part_filled]=1,[part_now_cost]/{_annuity('[part_interval]')},0)",
        ),
        Col("part_pays", Text("Pays in the long run"), f"IF([part_filled]=1,1*({at_present_age('scan_net')}>0),0)"),
        names("paying_names", Text("To replace"), "[part_pays]=1"),
        names("waiting_names", Text("To leave"), "[part_filled]>[part_pays]"),
    ]
    # The scan reads copies, which keep their places when users insert or delete rows of the list.
    columns += [Col(f"held_{name}", name, f"N([part_{name}])") for name in _NUMBERS]
    book.helper_table(Text("This stop: the parts"), columns, capacity)
    for number, text in enumerate(texts.ROW_FAULTS, start=1):
        row = sheet_row("part_name", number, "part_fault")
        book.check(f"COUNTIF(part_fault,{number})=0", book.say(text, row=row))
    book.check("OR(part_count=0,charted_part<=part_count)", book.say(texts.NO_SUCH_PART))


def _scan(book: Book, capacity: int) -> None:
    """With S the discounted chance of lasting to the interval and I the discounted service until then or a failure,
    the discounted chance of a failure is 1 - S - force * I. I is a Gauss-Legendre sum."""
    nodes, weights = np.polynomial.legendre.leggauss(_NODES)
    rule = [
        Col("node", Text("Node"), values=((nodes + 1) / 2).round(14).tolist()),
        Col("weight", Text("Weight"), values=(weights / 2).round(14).tolist()),
    ]
    book.helper_table(Text("Integration"), rule, _NODES)

    def of(name: str) -> str:
        return f"INDEX({'held' if name in _NUMBERS else 'part'}_{name},[scan_part])"

    def col(name: str, header: Text, formula: str) -> Col:
        return Col(name, header, f'IF([scan_on]=1,{formula},"")')

    def standard(age: str) -> str:
        return f"MAX(0,{age}-{of('location')})/{of('scale')}"

    def crossing(saving: str) -> Col:
        before, age = f"[{saving}-1]", "[scan_age-1]"
        between = f"{age}+([scan_age]-{age})*{before}/({before}-[{saving}])"
        start = f'IF([{saving}]>0,0,"")'
        later = f"IF([scan_step]=0,{start},IF(AND([{saving}]>0,{before}<=0),{between},[{saving}_from-1]))"
        return Col(
            f"{saving}_from", texts.BREAK_EVEN, f'IF([scan_on]=1,{later},"")', first=f'IF([scan_on]=1,{start},"")'
        )

    shape, last = of("shape"), f"{2 * LAST_HAZARD:g}"
    safe = f"MAX(0,MIN([scan_left],{of('location')}-[scan_age]))"
    span, days = "([scan_high]-[scan_low])", f"([scan_high]-[scan_low])*{of('scale')}"
    alive = f"{math.e}^([scan_low]^{shape}-([scan_low]+{span}*node)^{shape}-daily_force*({safe}+{days}*node))"
    sure = f"{_annuity(safe)}*IF(daily_force>1E-10,daily_rate/daily_force,1)"
    waiting = f"({of('pm_cost')}+[scan_risk]*({of('cm_cost')}-{of('pm_cost')}))*EXP(-daily_force*[scan_left])"
    lasting = "(1-[scan_risk])*EXP(-daily_force*[scan_left])"
    ending = f"{of('cm_cost')}*(1-daily_force*[scan_service])+({of('pm_cost')}-{of('cm_cost')})*{lasting}"
    new = "[#]-[scan_step]"
    earned = f"INDEX(scan_cost,{new})*[scan_service]/INDEX(scan_service,{new})"
    steps = list(range(_BLOCK))
    columns = [
        Col("scan_part", Text("Row of the list"), values=[row + 1 for row in range(capacity) for _ in steps]),
        Col("scan_step", Text("Step"), values=steps * capacity),
        Col("scan_on", Text("In use"), of("filled")),
        col("scan_age", Text("Age"), f"IF([scan_step]>{_STEPS},{of('age')},{of('oldest')}*[scan_step]/{_STEPS})"),
        col("scan_left", Text("Days left"), f"MAX(0,{of('interval')}-[scan_age])"),
        col("scan_low", Text("Age over scale"), standard("[scan_age]")),
        col("scan_high", Text("Interval over scale"), f"MIN({standard(of('interval'))},{last}^(1/{shape}))"),
        col("scan_risk", Text("Risk of failing"), f"MAX(0,1-EXP([scan_low]^{shape}-[scan_high]^{shape}))"),
        col(
            "scan_wait",
            texts.RIBEIRO_WAIT,
            f"{waiting}/{_annuity(of('interval') + '+[scan_left]')}",
        ),
        col("scan_edge", Text("Less replacing"), f"[scan_wait]-{of('now_rate')}*(1+{TIE:G})"),
        crossing("scan_edge"),
        col("scan_service", Text("Discounted service"), f"{sure}+{days}*SUMPRODUCT(weight*{alive})"),
        col("scan_cost", Text("Discounted cost"), ending),
        col("scan_gain", texts.GAIN, f"[scan_cost]-{earned}-{of('now_cost')}"),
        col("scan_net", Text("Less rounding"), f"[scan_gain]-{TIE:G}*MAX({of('pm_cost')},{of('cm_cost')})"),
        crossing("scan_net"),
    ]
    book.helper_table(Text("This stop: each part at each age"), columns, capacity * _BLOCK)


def _plot(book: Book) -> None:
    def drawn(name: str, header: Text, formula: str) -> Col:
        return Col(name, header, f"IF(part_count=0,0,{formula})", otherwise="0")

    row, present = f"(charted_row-1)*{_BLOCK}+[#]", f"charted_row*{_BLOCK}"
    label = Text("Row of the part on the chart")
    book.helper("charted_row", label, "IF(part_count=0,0,MATCH(charted_part,part_place,0))")
    age = Text("Age")
    curves = [
        drawn("plot_age", age, f"INDEX(scan_age,{row})"),
        drawn("plot_gain", texts.GAIN, f"INDEX(scan_gain,{row})"),
        Col("plot_zero", "0", values=[0] * (_STEPS + 1)),
    ]
    book.helper_table(Text("This stop: the chart"), curves, _STEPS + 1)
    point = [
        drawn("present_x", age, f"INDEX(scan_age,{present})"),
        drawn("present_y", texts.GAIN, f"INDEX(scan_gain,{present})"),
    ]
    book.helper_table(Text("The present age"), point, 1)
