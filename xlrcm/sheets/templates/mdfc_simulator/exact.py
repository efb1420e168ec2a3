"""The exact life of the part: the modes' hazards, and the integral of its reliability by Gauss' rule."""

from xlrcm.language import Text
from xlrcm.sheets.kit import Book, Col
from xlrcm.sheets.kit.lookups import sheet_row
from xlrcm.sheets.templates.mdfc_simulator import texts

AGE = Text("Age")
RATE = Text("Cost rate", context="calculation")
HAZARD = Text("Hazard")
CYCLE = Text("Integral of R")

_KNOTS_FOR_A_MODE = 30
_LOWEST_LOG_HAZARD = -16
_GAUSS = ((0.5 - 0.15**0.5, 5 / 18), (0.5, 8 / 18), (0.5 + 0.15**0.5, 5 / 18))


def mode_hazards(age: str, mode: str = "{}") -> str:
    """Each mode's cumulative hazard. Terms too small to matter are zeroed, as LibreOffice refuses an underflow."""
    scale, shape, location, floor = (mode.format(f"used_{name}") for name in ("scale", "shape", "location", "floor"))
    return f"((({age})-{location})/{scale}*(({age})-{location}>{floor}))^{shape}"


def mode_rates(age: str, mode: str = "{}") -> str:
    """Each mode's hazard just before the age."""
    past = f"(({age})-{mode.format('used_location')})"
    return f"{mode.format('used_shape')}*{mode_hazards(age, mode)}/({past}*({past}>0)+({past}<=0))"


def reliability(age: str) -> str:
    return f"EXP(-MIN(600,SUMPRODUCT({mode_hazards(age)})))"


def hazard(age: str) -> str:
    return f"SUMPRODUCT({mode_rates(age)})"


def cycle_cost(alive: str) -> str:
    return f"(failure_cost-(failure_cost-planned_cost)*{alive})"


def costing(prefix: str, age: str) -> list[Col]:
    """Columns that cost any age: `<prefix>_alive`, `<prefix>_cycle` and `<prefix>_rate`."""
    end, knot, start = f"[{prefix}_end]", f"[{prefix}_knot]", f"[{prefix}_start]"
    mean = "+".join(f"{weight:.15f}*{reliability(f'{start}+{at:.15f}*({end}-{start})')}" for at, weight in _GAUSS)
    return [
        Col(f"{prefix}_end", AGE, f"MIN({age},last_age)"),
        Col(f"{prefix}_knot", Text("Row of the grid"), f"MATCH({end},knot_age,1)"),
        Col(f"{prefix}_start", Text("Its age"), f"INDEX(knot_age,{knot})"),
        Col(f"{prefix}_alive", "R", reliability(end)),
        Col(f"{prefix}_cycle", CYCLE, f"INDEX(knot_cycle,{knot})+({end}-{start})*({mean})"),
        Col(f"{prefix}_rate", RATE, f"{cycle_cost(f'[{prefix}_alive]')}/[{prefix}_cycle]"),
    ]


def lay_out(book: Book, capacity: int) -> None:
    _read_modes(book, capacity)
    knots = capacity * _KNOTS_FOR_A_MODE
    _place_knots(book, knots)
    _integrate(book, knots)


def _read_modes(book: Book, capacity: int) -> None:
    """An empty row becomes a mode that starts after the last age."""
    complete = "ISNUMBER([shapes])*ISNUMBER([scales])"
    started = "LEN(TRIM([mode_names]&[shapes]&[scales]&[locations]))>0"
    rows = [
        Col("used", Text("In use"), complete),
        Col("partial", Text("Incomplete", context="calculation"), f"IF({started},1-[used],0)"),
        Col("used_so_far", Text("Modes so far"), "SUM([:used])"),
        Col("used_shape", Text("Shape"), "IF([used]=1,[shapes],1)"),
        Col("used_scale", Text("Scale"), "IF([used]=1,[scales],1)"),
        Col("used_location", Text("Location"), "IF([used]=1,N([locations]),2*last_age)"),
        Col("used_floor", Text("Too young to count"), "[used_scale]*EXP(-MIN(300,60/[used_shape]))"),
        Col(
            "used_end",
            Text("None survives"),
            'IF([used]=1,N([locations])+[used_scale]*(25+3/[used_shape])^(1/[used_shape]),"")',
        ),
        Col("used_top", Text("ln H at the last age"), f"LN(MAX(1E-6,{mode_hazards('last_age', '[{}]')}))"),
        Col(
            "used_name",
            Text("Name"),
            f'IF([used]=0,"",IF(TRIM([mode_names]&"")="",{book.say(texts.MODE_NUMBER, number="[#]")},[mode_names]&""))',
        ),
    ]
    book.helper_table(Text("The modes"), rows, capacity)
    book.helper("mode_count", Text("Modes"), "SUM(used)")
    book.helper("last_age", Text("Age that no part reaches"), "MIN(used_end)")
    book.check("SUM(partial)=0", book.say(texts.INCOMPLETE, row=sheet_row("shapes", 1, "partial")))
    book.check("mode_count>0", book.say(texts.NO_MODES))
    book.check("AND(last_age>1E-50,last_age<1E+50)", book.say(texts.EXTREME))
    planned = "(part_cost+labour_rate*pm_hours+downtime_cost*pm_downtime_hours)"
    book.helper("planned_total", texts.PLANNED_COST, planned)
    book.helper("failure_total", texts.FAILURE_COST, "part_cost+labour_rate*cm_hours+downtime_cost*cm_downtime_hours")
    book.check("planned_total>0", book.say(texts.FREE))
    book.check("failure_total<=1E+6*planned_total", book.say(texts.COSTS_APART))


def _place_knots(book: Book, knots: int) -> None:
    """Each mode gets an equal number: its location, then ages at rising hazards, closer together towards the top."""
    book.helper("knots_each", Text("Ages for each mode"), f"INT({knots}/mode_count)")
    top = "INDEX(used_top,[raw_mode])"
    log_hazard = f"{top}-({top}-({_LOWEST_LOG_HAZARD}))*((knots_each-1-[raw_step])/(knots_each-2))^1.5"
    past = f"INDEX(used_scale,[raw_mode])*EXP(({log_hazard})/INDEX(used_shape,[raw_mode]))"
    columns = [
        Col("raw_mode", Text("Mode"), "MATCH(MIN(mode_count,INT(([#]-1)/knots_each)+1),used_so_far,0)"),
        Col("raw_step", Text("Step"), "MOD([#]-1,knots_each)"),
        Col("raw_age", AGE, f"MIN(last_age,INDEX(used_location,[raw_mode])+IF([raw_step]=0,0,{past}))"),
    ]
    book.helper_table(Text("The grid, mode by mode"), columns, knots)


def _integrate(book: Book, knots: int) -> None:
    """Row n of the grid ends the panel that the points 3n - 5 to 3n - 3 lie in."""

    def over_panel(column: str) -> str:
        return "+".join(f"INDEX({column},3*[#]-{back})" for back in (5, 4, 3))

    slope = "((failure_cost-planned_cost)*[knot_hazard]-[knot_rate])*[knot_alive]/[knot_cycle]"
    dip = "[knot_rate-1]+[knot_slope-1]*([knot_age]-[knot_age-1])/2*([knot_slope-1]/([knot_slope-1]-[knot_slope]))"
    grid = [
        Col("knot_age", AGE, "SMALL(raw_age,[#]-1)", first="0"),
        Col("knot_alive", "R", reliability("[knot_age]")),
        Col("knot_hazard", HAZARD, hazard("[knot_age]")),
        Col("knot_cycle", CYCLE, f"[knot_cycle-1]+{over_panel('point_area')}", first="0"),
        Col("knot_density", Text("Integral of h R"), over_panel("point_density"), first="0"),
        Col("knot_rate", RATE, f"IF([knot_cycle]>0,{cycle_cost('[knot_alive]')}/[knot_cycle],0)"),
        Col("knot_slope", Text("Its slope"), f"IF([knot_cycle]>0,{slope},-1)"),
        Col(
            "knot_dip",
            Text("Bottom of a dip"),
            f'IF(AND([knot_slope-1]<=0,[knot_slope]>0),IF([knot_cycle-1]>0,MAX([knot_rate-1]/2,{dip}),[knot_rate]),"")',
            first='""',
        ),
    ]
    book.helper_table(Text("The grid, in order of age"), grid, knots + 1)
    book.helper("whole_life", Text("Mean life"), f"[knot_cycle@{knots + 1}]")

    places, weights = (",".join(f"{pair[i]:.15f}" for pair in _GAUSS) for i in (0, 1))
    start, which = "INDEX(knot_age,[point_knot]-1)", "MOD([#]-1,3)+1"
    failing = "(INDEX(knot_alive,[point_knot]-1)-INDEX(knot_alive,[point_knot]))"
    points = [
        Col("point_knot", Text("Row of the grid"), "INT(([#]-1)/3)+2"),
        Col("point_width", Text("Width"), f"INDEX(knot_age,[point_knot])-{start}"),
        Col("point_age", AGE, f"{start}+[point_width]*CHOOSE({which},{places})"),
        Col("point_alive", "R", reliability("[point_age]")),
        Col("point_hazard", HAZARD, hazard("[point_age]")),
        Col("point_area", Text("Weight × R"), f"[point_width]*CHOOSE({which},{weights})*[point_alive]"),
        Col("point_density", Text("Weight × h R"), "[point_area]*[point_hazard]"),
        Col(
            "point_mass",
            Text("Share of failures"),
            f"IF([point_density]>0,{failing}*([point_density]/INDEX(knot_density,[point_knot])),0)",
        ),
        Col("point_exposure", Text("That share / h"), "IF([point_mass]>0,[point_mass]/[point_hazard],0)"),
        Col("point_ratio", Text("u = age / last"), "[point_age]/last_age"),
        Col("point_log", "ln u", "IF([point_ratio]>0,LN([point_ratio]),0)"),
    ]
    book.helper_table(Text("Gauss' points, three to a panel"), points, 3 * knots)
