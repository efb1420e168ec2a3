"""The due list. Its dates follow the intervals on the Plan sheet."""

from collections.abc import Sequence
from dataclasses import replace

from xlrcm.analysis import Study
from xlrcm.analysis.findings import wording
from xlrcm.analysis.findings.wording import say
from xlrcm.analysis.logs.model import Renewals
from xlrcm.analysis.plan import PlanRow
from xlrcm.analysis.plan.due import SOON_DAYS, Due, due_list
from xlrcm.inputs.values.dates import from_serial
from xlrcm.language import NOTHING, Text, joined
from xlrcm.sheets.kit import Book, Col, Colour, Format, Formula
from xlrcm.sheets.kit.content import Content
from xlrcm.sheets.report.tables import ASSET

MOST_DUE = 500
_UNSEEN = Text("Where no change is on record, the part is at least that old, and is due by that date at the latest.")
_NO_DATE = Text("A part gets a date once its row on the Plan sheet has an interval.")


def due_sheet(book: Book, study: Study, rows: Sequence[PlanRow]) -> None:
    """`rows` are those of the Plan sheet."""
    log, (due, count) = study.log, due_list(rows, MOST_DUE)
    if not due or not isinstance(lives := log.lives, Renewals):
        return
    today = float(lives.observation.last.max())

    def text(name: str, header: Text, values: Sequence[Content]) -> Col:
        return Col(f"due_{name}", header, values=values, align="left", wrap=1, result=name in ("asset", "part"))

    def other(name: str, header: Text, values: Sequence[Content], look: str) -> Col:
        return Col(f"due_{name}", header, format=look, values=values, align="right")

    def next_date(part: Due) -> Formula:
        interval = f"[plan_rounded_interval@{part.row + 1}]"
        return Formula(f'IF(ISNUMBER({interval}),INT({today:.6f}+({interval}-[due_age])/{part.pace:.12G}),"")')

    since = [Text("not on record") if part.since is None else from_serial(part.since).date() for part in due]
    dates = other("date", Text("Next change"), [next_date(part) for part in due], Format.DATE)
    late = f"AND(ISNUMBER([due_date]),[due_date]<{int(today)})"
    risk = say("Chance of failing within {n} days", n=SOON_DAYS)
    columns = [
        (24, text("asset", ASSET, [wording.asset_subject(log, log.timelines[part.asset].name) for part in due])),
        (24, text("part", Text("Part", context="of a machine"), [rows[part.row].label for part in due])),
        (14, text("position", Text("Position"), [lives.positions[part.position] for part in due])),
        (15, other("since", Text("Last changed"), since, Format.DATE)),
        (13, other("age", say("Age ({unit})", unit=lives.unit), [part.age for part in due], "[>=10]#,##0;0.0#")),
        (16, other("every", Text("Every"), [Formula(f"[plan_every@{part.row + 1}]") for part in due], Format.GENERAL)),
        (13, replace(dates, result=True, highlight=[(late, Colour.PALE_RED)])),
        (15, other("risk", risk, [part.risk for part in due], '[>0.99]">99%";[<0.01]"<1%";0%')),
    ]
    columns = [(width, column) for width, column in columns if any(column.values) or column.name != "due_position"]
    title = Text("Parts due to be changed")
    (panel,) = book.sheet(Text("Due"), title, [[width for width, _ in columns]], landscape=False).panels
    ages = say(
        "Ages are those on {date}, where the log ends, and each asset is taken to keep its pace of use. A date in red "
        "had passed by then. The order is that of the costs that the report was made with.",
        date=wording.date(today),
    )
    cut = say("The first {n} of {all} parts are listed; --assets narrows the list.", n=len(due), all=count)
    notes = {_UNSEEN: any(part.since is None for part in due), _NO_DATE: due[-1].days is None, cut: count > len(due)}
    panel.note(joined(ages, *(note if holds else NOTHING for note, holds in notes.items())))
    panel.table([column for _, column in columns], len(due), freeze=True)
