"""The Plan sheet. Its costs are live: `plan_calculation` looks each part's interval up from their ratio."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from xlrcm.analysis import Study
from xlrcm.analysis.findings.wording import say
from xlrcm.analysis.plan import TASKS, PlanRow, Task, reasons
from xlrcm.analysis.plan.rows import LEAD_DAYS
from xlrcm.analysis.settings import MOST_LEAD_DAYS
from xlrcm.analysis.setup.words import HEADERS
from xlrcm.language import Text, joined
from xlrcm.sheets.kit import Book, Col, Colour, Format, Formula, Number, Panel, fixed, percent, style
from xlrcm.sheets.kit.content import Content
from xlrcm.sheets.kit.phrases import quoted
from xlrcm.sheets.report.due import due_sheet
from xlrcm.sheets.report.plan_calculation import SPARES, YEARLY_COST, calculate, table_of

TAB = Text("Plan", context="sheet of a report")
MOST_ROWS, MOST_WEARING_AFTER = 200, 100
"""The sheet has the first rows of the plan, and of the rest those that wear out."""
LEAD, LEAD_RULE = Text("Days to get a part"), Number(at_least=0, at_most=MOST_LEAD_DAYS)

_MONEY = "[>=100]#,##0;General"
_COUNT = "[>=10]#,##0;0.0"
_WHY_WIDTH = 60
_COLOURS: dict[Task, str] = {
    "replace": Colour.PALE_GREEN,
    "monitor": Colour.PALE_BLUE,
    "find the cause": Colour.PALE_ORANGE,
}
_NOTE = Text(
    "Type the costs in the yellow cells, and the task, the interval and the saving follow. Count a failure in full, "
    "lost output included. Savings and next year's failures are against changing nothing early. Money only: a failure "
    "that threatens safety needs a task whatever it costs."
)
_FROM_LOG = Text("Costs that you did not give are the means of the log's own orders, which seldom count lost output.")
_MENDED = Text(
    "Failures that are mended with no new part count at what such repairs cost, so the cost of next year's failures "
    "can differ from their number times the cost of a failure."
)
_MODES = Text("The names are the log's failure modes: spares count only where one is a part.")
_SAVES = Text("Parts that pay to replace at an interval: {count}. Together they save about {saving} a year.")
_PAYS = Text("Parts that pay to replace at an interval: {count}.")
_WAITS = Text("Parts that wear out: {count}. Type both of a part's costs to see whether an interval pays.")
_NOT_AT_THESE = Text("Some parts wear out, but no interval pays at these costs.")
_NONE = Text("No part surely wears out, so no replacement interval is advised. Each row says what to do instead.")
_MOVED = Text(
    "Rows of the plan have been sorted, inserted, deleted or renamed, so its figures no longer match. Undo that, or "
    "run the analysis again with this report, which keeps the costs that you typed."
)
_BEYOND = Text("That ratio of costs is past this sheet's table: run the analysis again with them.")


def shown_rows(plan: Sequence[PlanRow]) -> list[PlanRow]:
    return [*plan[:MOST_ROWS], *[row for row in plan[MOST_ROWS:] if table_of(row)][:MOST_WEARING_AFTER]]


def plan_sheets(book: Book, study: Study) -> None:
    if not (rows := shown_rows(study.plan)):
        return
    columns = _columns(book, rows)
    title = Text("Maintenance plan")
    (panel,) = book.sheet(TAB, title, [[width for width, _ in columns]]).panels
    panel.verdict(_verdict(book, rows), lines=2, name="plan_verdict")
    cut = say("The first {n} of {all} rows are shown; --json has the rest.", n=len(rows), all=len(study.plan))
    notes = {
        _FROM_LOG: any(row.costs_from == "log" for row in rows),
        _MENDED: any(row.tally.yearly_repairs and row.yearly_cost for row in rows),
        _MODES: not (study.log.described or "part" in study.log.columns)
        and any(isinstance(r.label, str) for r in rows),
        cut: len(rows) < len(study.plan),
    }
    panel.note(joined(_NOTE, *(note for note, holds in notes.items() if holds)))
    days = LEAD_DAYS if study.settings.lead_days is None else study.settings.lead_days
    panel.part(0, 5).input("plan_lead_days", LEAD, days, LEAD_RULE, Text("for the spares"), keep=True)
    top = panel.skip(0) + 1
    panel.table([column for _, column in columns], len(rows), freeze=True)
    _make_room(book, panel, top, rows)
    calculate(book, rows)
    in_place = "SUMPRODUCT((plan_part<>plan_own_part)+(plan_family<>plan_own_family))=0"
    book.check(f"AND(ROWS(plan_part)={len(rows)},{in_place})", book.say(_MOVED), first=True)
    due_sheet(book, study, rows)


def _columns(book: Book, rows: Sequence[PlanRow]) -> list[tuple[int, Col]]:
    def each(value: Callable[[PlanRow], Content]) -> list[Content]:
        return [value(row) for row in rows]

    def if_replaced(formula: str) -> list[Content]:
        return each(lambda row: Formula(f'IF([plan_pays],{formula},"")') if table_of(row) else None)

    def text(name: str, header: Text | str, values: list[Content]) -> Col:
        return Col(name, header, values=values, align="left", wrap=1, result=True)

    def number(name: str, header: Text, values: list[Content], look: str) -> Col:
        return Col(name, header, format=look, values=values, align="right", result=True)

    def cost(name: str, header: Text, values: list[Content]) -> Col:
        return Col(name, header, format=_MONEY, values=values, align="right", rule=Number(above=0))

    task = text("plan_task", Text("Task"), each(lambda row: _task(book, row)))
    colours = [(f"[plan_task]={_word(book, name)}", colour) for name, colour in _COLOURS.items()]
    saving = if_replaced('IF([plan_time]>0,[plan_saved]*[plan_time],"")')
    yearly_cost = each(lambda row: None if row.failures_next_year is None else Formula(YEARLY_COST))
    spares = each(lambda row: Formula(SPARES) if row.yearly_use else None)
    has_families = any(row.family for row in rows)
    family = text("plan_family", Text("Family") if has_families else "", each(lambda row: row.family))
    columns = [
        (14 if has_families else 1, family),
        (19, text("plan_part", Text("Part", context="of a machine"), each(lambda row: row.label))),
        (14, replace(task, highlight=colours)),
        (12, text("plan_every", Text("Every"), if_replaced("INDEX(step_words,[plan_step])"))),
        (12, cost("plan_pm_cost", HEADERS["plan_pm_cost"], each(lambda row: row.pm_cost))),
        (12, cost("plan_cm_cost", Text("Cost of a failure"), each(lambda row: row.cm_cost))),
        (13, number("plan_chance", Text("Chance that it pays"), if_replaced("[plan_odds]"), '[>0.99]">99%";0%')),
        (11, number("plan_saving", Text("Saving a year"), saving, Format.WHOLE)),
        (10, number("plan_failures", Text("Failures next year"), each(lambda row: row.failures_next_year), _COUNT)),
        (13, number("plan_yearly_cost", Text("Cost of those failures"), yearly_cost, Format.WHOLE)),
        (12, number("plan_spares", Text("Spares to hold"), spares, Format.WHOLE)),
        (2, Col("plan_gap", "", values=each(lambda _: None))),
        (_WHY_WIDTH, text("plan_why", Text("Why"), each(lambda row: _why(book, row)))),
    ]
    if any(row.yearly_downtime for row in rows):
        hours = each(lambda row: row.yearly_downtime)
        columns.insert(9, (14, number("plan_downtime", Text("Their downtime (h)"), hours, _COUNT)))
    return columns


def _word(book: Book, task: Task) -> str:
    return quoted(TASKS[task].into(book.language))


def _task(book: Book, row: PlanRow) -> Content:
    monitor, run = _word(book, "monitor"), _word(book, "run to failure")
    if row.at_random:
        return Formula(f"IF([plan_ratio]>{reasons.DEAR_RATIO},{monitor},{run})")
    if row.wear is None:
        return TASKS[row.task]
    otherwise = f"IF(AND([plan_ratio]>0,[plan_ratio]<=1),{run},{monitor})"
    if table_of(row) is None:
        return Formula(otherwise)
    return Formula(f"IF([plan_ratio]>=[plan_break_even],{_word(book, 'replace')},{otherwise})")


def _why(book: Book, row: PlanRow) -> Content:
    if row.at_random:
        dear, cheap = book.say(reasons.IS_DEAR), book.say(reasons.IS_CHEAP)
        return Formula(f'[plan_evidence]&" "&IF([plan_ratio]>{reasons.DEAR_RATIO},{dear},{cheap})')
    if table_of(row) is None:
        return row.why
    even = fixed("ROUNDUP([plan_break_even],1)", 1)
    pays = book.say(reasons.PAYS, ratio=even, share=percent("[plan_saving_share]"))
    needs, short = (book.say(text, ratio=even) for text in (reasons.NEEDS_COSTS, reasons.FALLS_SHORT))
    outside = f"IF([plan_ratio]<[plan_break_even],{short},{book.say(_BEYOND)})"
    costs = f"IF([plan_ratio]=0,{needs},IF([plan_pays],{pays},{outside}))"
    return Formula(f'TRIM([plan_evidence]&" "&{costs}&" "&[plan_caution])')


def _make_room(book: Book, panel: Panel, top: int, rows: Sequence[PlanRow]) -> None:
    """For the longest sentence that each formula can give."""
    for number, row in enumerate(rows, start=top):
        if row.at_random or table_of(row):
            endings = (reasons.IS_DEAR, reasons.IS_CHEAP) if row.at_random else (reasons.PAYS, reasons.NEEDS_COSTS)
            whys = (joined(row.evidence, ending, row.caution).into(book.language) for ending in endings)
            panel.sheet.make_room(number, max(2, *(style.lines_needed(why, _WHY_WIDTH, style.PLAIN) for why in whys)))


def _verdict(book: Book, rows: Sequence[PlanRow]) -> str:
    if not any(map(table_of, rows)):
        return book.say(_NONE)
    count, waiting, total = "SUM(plan_paying)", "SUM(plan_waiting)", "SUM(plan_saving)"
    saves = book.say(_SAVES, count=fixed(count), saving=fixed(f"ROUND({total},2-INT(LOG10({total})))"))
    pays, waits = book.say(_PAYS, count=fixed(count)), book.say(_WAITS, count=fixed(waiting))
    return f"IF({count}>0,IF({total}>0,{saves},{pays}),IF({waiting}>0,{waits},{book.say(_NOT_AT_THESE)}))"
