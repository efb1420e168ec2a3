"""`opportunity-maintenance`: which parts to change during this stop, and whether to repair a life-limited part."""

from xlrcm.decisions.opportunity import PlannedPart
from xlrcm.inputs.subjects.parts import planned_parts_from_file
from xlrcm.language import Text
from xlrcm.life import Weibull
from xlrcm.sheets.kit import Book, capacity_for
from xlrcm.sheets.template import Request, Template
from xlrcm.sheets.templates.opportunity_maintenance import (
    published,
    repair_sheet,
    repair_simulation,
    stop_calculation,
    stop_sheet,
    texts,
)

USUAL_PARTS = 10
MOST_PARTS = 50

_WORKED_CASE = Text("Gantry brushes"), PlannedPart(Weibull(2, 691), 286, 256, 2220, 6780, 1860)


def _draw(book: Book, request: Request) -> None:
    parts: list[tuple[Text | str, PlannedPart]] = [_WORKED_CASE]
    capacity = USUAL_PARTS
    if request.data:
        parts = [*planned_parts_from_file(request.data)]
        # Each row costs some hundreds of formulas, so the area grows by little.
        capacity = min(capacity_for(len(parts), USUAL_PARTS, MOST_PARTS, request.data.path), len(parts) + USUAL_PARTS)
    book.check("OR(part_count>0,repair_on)", book.say(texts.NOTHING_YET))
    stop_sheet.lay_out(book, parts, capacity, None if request.data else "€")
    repair_sheet.lay_out(book, request)
    published.lay_out(book, capacity)
    stop_calculation.lay_out(book, capacity)
    repair_simulation.lay_out(book)
    book.check("ISNUMBER(SUM(scan_gain)+SUM(now_rate)+SUM(new_rate)+SUM(fixed_net))", book.say(texts.TOO_EXTREME))
    if request.addin:
        book.addin_sheet(texts.ADDIN_CALLS)
    book.how_it_works(texts.HOW_IT_WORKS)


TEMPLATE = Template("opportunity-maintenance", Text("Opportunity maintenance"), _draw)
