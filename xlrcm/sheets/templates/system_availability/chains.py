"""Each group's birth-and-death chain: as it is, with one more unit, and with one more crew."""

from xlrcm.language import Text
from xlrcm.sheets.kit import YES_NO, Book, Col
from xlrcm.sheets.kit.lookups import place_from_largest, sheet_row, text_of
from xlrcm.sheets.templates.system_availability import texts

MOST_UNITS = 10
"""In one group."""

_STATES = MOST_UNITS + 2
_CASES = {"now": (0, 0), "unit": (1, 0), "crew": (0, 1)}


def lay_out(book: Book, rows: int) -> None:
    groups = [
        Col(
            "used",
            "?",
            f'1*(COUNT([unit_count],[unit_needed],[unit_mtbf],[unit_mttr],[unit_crews])+({text_of("[unit_name]")}<>"")>0)',
        ),
        Col("label", texts.UNIT, text_of("[unit_name]")),
        Col("installed", "n", "MAX(N([unit_count]),1)"),
        Col("wanted", "k", "MAX(N([unit_needed]),1)"),
        Col("waits", texts.STANDBY, f"1*({YES_NO.position('[unit_standby]')}=1)"),
        Col("menders", "c", f"IF(ISNUMBER([unit_crews]),[unit_crews],{_STATES})"),
        Col("lacking", "?", '[used]*(COUNT([unit_mtbf],[unit_mttr])+([label]<>"")<3)'),
        Col("unsaid", "?", "1*(([installed]>1)*(1-ISNUMBER([unit_needed]))+([wanted]>[installed])>0)"),
        Col("no_spare", "?", "[waits]*([wanted]=[installed])"),
    ]
    book.helper_table(Text("Groups of units"), groups, rows)
    book.check("SUM(used)>0", book.say(texts.NO_UNITS))
    for column, problem in (("lacking", texts.LACKING), ("unsaid", texts.UNSAID), ("no_spare", texts.NO_SPARE)):
        book.check(f"SUM({column})=0", book.say(problem, row=sheet_row("unit_name", 1, column)))
    book.helper_table(Text("States: the number of units failed"), _states(), rows * _STATES)

    totals = [Col("load", "λ/μ", "IF([used]=1,[unit_mttr]/[unit_mtbf],0)")]
    totals += [
        Col(f"{case}_odds", "Q/A", f"SUMIF(group,[#],{case}_down)/SUMIF(group,[#],{case}_up)") for case in _CASES
    ]
    totals += [
        Col("up", "A", "1/(1+[now_odds])"),
        Col("stops", "f/A", "IF([used]=1,SUMIF(group,[#],edge)/SUMIF(group,[#],now_up)*[wanted]/[unit_mtbf],0)"),
        Col("down_so_far", "Q", "[down_so_far-1]+(1-[down_so_far-1])*[now_odds]*[up]", first="[now_odds]*[up]"),
        Col("size", "Q/A", 'IF([used]=1,ROUND([now_odds]/SUM(now_odds)*1E+12,0),"")'),
        Col("place", Text("Place"), place_from_largest("size")),
    ]
    book.helper_table(Text("Groups of units"), totals, rows)


def _states() -> list[Col]:
    """A state's weight is the one before it, times the rate of failure there over the rate of repair here."""

    def of(column: str) -> str:
        return f"INDEX({column},[group])"

    columns = [Col("group", "#", f"INT(([#]-1)/{_STATES})+1"), Col("failed", "j", f"MOD([#]-1,{_STATES})")]
    for case, (units, crews) in _CASES.items():
        count = f"{of('installed')}+{units}"
        running = f"MAX(MIN({count}-[failed]+1,IF({of('waits')}=1,{of('wanted')},{_STATES})),0)"
        weight = f"[{case}_weight-1]*{running}*{of('load')}/MIN([failed],{of('menders')}+{crews})"
        is_up = f"({count}-[failed]>={of('wanted')})"
        columns += [
            Col(f"{case}_weight", "w", f"IF([failed]=0,1,{weight})", first="1"),
            Col(f"{case}_up", "w↑", f"[{case}_weight]*{is_up}"),
            Col(f"{case}_down", "w↓", f"[{case}_weight]*(1-{is_up})"),
        ]
    return [*columns, Col("edge", "w(n-k)", f"[now_weight]*({of('installed')}-[failed]={of('wanted')})")]
