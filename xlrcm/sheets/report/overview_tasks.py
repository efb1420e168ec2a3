"""What on the Summary follows the costs that are typed on the Plan."""

from collections.abc import Sequence
from dataclasses import replace

from xlrcm.analysis.plan import TASKS, PlanRow
from xlrcm.analysis.plan.head import advice_of, name_of
from xlrcm.language import Text, joined
from xlrcm.sheets.kit import Book, Cell, Col, Colour, Formula, Panel, fixed, percent, style
from xlrcm.sheets.kit.plan import Run

_TITLE = Text("The head of the plan, most money first")
_CHANGED = Text(
    "Costs have been changed on the Plan sheet. The tasks follow them, but their order and the findings still rest on "
    "the old costs: run the analysis again."
)
_TEXT = replace(style.PARAGRAPH, border="under", vertical="center", size=10)
_ROOM_FOR_ANOTHER_REASON = " word" * 20


def cost_warning(book: Book, panel: Panel, plan: Sequence[PlanRow]) -> None:
    """A row that is empty until a cost is changed. It also says why, while a fault blanks the Plan."""
    row = panel.skip()
    if not plan:
        return
    changed = "SUMPRODUCT((plan_pm_cost<>plan_pm_cost_given)+(plan_cm_cost<>plan_cm_cost_given))>0"
    warning = Formula(f'IF({changed},{book.say(_CHANGED)},"")', "problem")
    look = replace(style.PARAGRAPH, bold=True, vertical="center")
    shown = [('summary_warning<>""', Colour.PALE_ORANGE)]
    panel.sheet.put(Run(row, panel.column, [warning], look, "summary_warning", width=panel.width, highlight=shown))
    panel.sheet.make_room(row, 2)


def head_of_plan(book: Book, panel: Panel, rows: Sequence[PlanRow]) -> None:
    """`rows` are the first of the Plan sheet. Each says what the command printed, until its own costs are changed."""
    if not rows:
        return
    columns = [
        Col("head_advice", Text("Task"), values=[advice_of(row) for row in rows]),
        Col("head_caution", "", values=[row.caution if row.caution.en else None for row in rows]),
    ]
    book.helper_table(_TITLE, columns, len(rows))
    panel.skip()
    panel.heading(_TITLE)
    for n, row in enumerate(rows, start=1):
        same = f"AND([plan_pm_cost@{n}]=[plan_pm_cost_given@{n}],[plan_cm_cost@{n}]=[plan_cm_cost_given@{n}])"
        advice = Formula(f"IF({same},[head_advice@{n}],{_live_advice(book, n)})")
        cells = [Cell(name_of(row), replace(_TEXT, bold=True)), Cell(advice, _TEXT, panel.width - 1)]
        panel.row(cells, _lines(book, panel, row))


def _live_advice(book: Book, n: int) -> str:
    """`advice_of`, from the cells of row `n` of the Plan."""
    every, saving = f"[plan_every@{n}]", f"[plan_saving@{n}]"
    replaced = book.say(Text("replace at an age of {age}."), age=every)
    money = book.say(Text("That saves about {saving} a year."), saving=fixed(f"ROUND({saving},2-INT(LOG10({saving})))"))
    share = book.say(Text("That saves {share}."), share=percent(f"[plan_saving_share@{n}]"))
    other = book.say(Text("{task}. {why}"), task=f"[plan_task@{n}]", why=f"[plan_why@{n}]")
    return f'IF({every}="",{other},TRIM({replaced}&" "&IF(N({saving})>0,{money},{share})&" "&[head_caution@{n}]))'


def _lines(book: Book, panel: Panel, row: PlanRow) -> int:
    """A row does not grow with its formula's text."""
    texts = [advice_of(row).into(book.language)]
    if row.wear or row.at_random:
        longest = joined(TASKS["run to failure"], row.evidence, row.caution)
        texts.append(longest.into(book.language) + _ROOM_FOR_ANOTHER_REASON)
    room = sum(panel.sheet.layout.widths[panel.column : panel.column - 1 + panel.width])
    return max(style.lines_needed(text, room, _TEXT) for text in texts)
