"""The best interval, by bisection in the lowest dip; and the one that the commonest mode alone would suggest."""

from xlrcm.decisions.replacement_optimum import NO_SAVING
from xlrcm.language import Text
from xlrcm.sheets.kit import Book, Col
from xlrcm.sheets.templates.mdfc_simulator.exact import AGE, CYCLE, RATE, costing, cycle_cost, hazard

_HALVINGS = 26
_RISING = Text("Cost rising")


def lay_out(book: Book) -> None:
    _best(book)
    _dominant(book)
    plans = {"pays=1": "dip_age", "alone_pays=1": "alone_age", "N(current_interval)>0": "current_interval"}
    ages = f"CHOOSE([#],{','.join(f'IF({when},{age},last_age)' for when, age in plans.items())})"
    title = Text("Costs: best, commonest mode's, current")
    book.helper_table(title, costing("plan", ages), 3)


def _bisection(prefix: str, low: str, high: str) -> list[Col]:
    """Halves the bracket towards the place where `<prefix>_rising` turns from 0 to 1."""
    rising, middle = f"[{prefix}_rising-1]=1", f"[{prefix}_middle-1]"
    return [
        Col(f"{prefix}_low", Text("From", context="calculation"), f"IF({rising},[{prefix}_low-1],{middle})", first=low),
        Col(f"{prefix}_high", Text("To"), f"IF({rising},{middle},[{prefix}_high-1])", first=high),
        Col(f"{prefix}_middle", Text("Middle"), f"([{prefix}_low]+[{prefix}_high])/2"),
    ]


def _best(book: Book) -> None:
    lowest = "IF(COUNT(knot_dip)>0,MATCH(MIN(knot_dip),knot_dip,0),ROWS(knot_age))"
    book.helper("dip_row", Text("Row of the lowest dip"), lowest)
    columns = [
        *_bisection("search", "INDEX(knot_age,dip_row-1)", "INDEX(knot_age,dip_row)"),
        *costing("search", "[search_middle]"),
        Col("search_rising", _RISING, f"1*((failure_cost-planned_cost)*{hazard('[search_end]')}>[search_rate])"),
    ]
    book.helper_table(Text("The best interval"), columns, _HALVINGS)
    book.helper("dip_age", Text("Age at its bottom"), f"[search_middle@{_HALVINGS}]")
    pays = f"1*([search_rate@{_HALVINGS}]<(1-{NO_SAVING:G})*failure_cost/whole_life)"
    book.helper("pays", Text("An interval pays"), pays)


def _dominant(book: Book) -> None:
    book.helper("main_row", Text("Row of the commonest mode"), "MATCH(MAX(row_shares),row_shares,0)")
    for name, label in (
        ("shape", Text("Its shape")),
        ("scale", Text("Its scale")),
        ("location", Text("Its location")),
    ):
        book.helper(f"main_{name}", label, f"INDEX(used_{name},main_row)")
    mean = "main_scale*EXP(GAMMALN(1+1/main_shape))"
    book.helper("main_mean", Text("Its mean life past the location"), mean)
    # The search is in ln H. With no wear-out it runs down to the location, the only age that can pay.
    marginal = "(failure_cost-planned_cost)*main_shape*EXP([alone_middle])/[alone_past]"
    columns = [
        *_bisection("alone", "-30", "3.5"),
        Col("alone_past", AGE, "main_scale*EXP([alone_middle]/main_shape)"),
        Col("alone_cycle", CYCLE, "main_location+main_mean*GAMMA.DIST(EXP([alone_middle]),1/main_shape,1,TRUE)"),
        Col("alone_rate", RATE, f"{cycle_cost('EXP(-EXP([alone_middle]))')}/MAX([alone_cycle],1E-200)"),
        Col("alone_rising", _RISING, f"IF(main_shape>1,1*({marginal}>[alone_rate]),1)"),
    ]
    book.helper_table(Text("The commonest mode alone, in ln H"), columns, _HALVINGS)
    book.helper("alone_age", Text("Its best age"), f"main_location+[alone_past@{_HALVINGS}]")
    pays = f"1*([alone_rate@{_HALVINGS}]<(1-{NO_SAVING:G})*failure_cost/(main_location+main_mean))"
    book.helper("alone_pays", Text("That age pays"), pays)
