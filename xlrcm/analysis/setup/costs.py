"""The costs and the lead time that the user typed, in the setup or on the Plan."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from xlrcm.analysis.logs.amounts import LARGEST_AMOUNT
from xlrcm.analysis.settings import MOST_LEAD_DAYS, Costs
from xlrcm.analysis.setup.cells import Cell, NamedCells
from xlrcm.analysis.setup.renames import Key, Renames, key_of
from xlrcm.language import tr

Row = tuple[Cell, ...]
"""A part, its family, and its planned cost and that of its failure."""


def lead_days(book: NamedCells) -> float | None:
    if not book.is_intact("plan_lead_days") or (cell := book.cell("plan_lead_days")).value is None:
        return None
    if not 0 <= (days := float(cell.as_column().numbers()[0])) <= MOST_LEAD_DAYS:
        raise cell.error(tr("must be a number of days from 0 to {most:,}", most=MOST_LEAD_DAYS))
    return days


def general_costs(planned: Cell, failure: Cell) -> list[Costs]:
    amounts = _amount(planned), _amount(failure)
    if any(amounts) and not all(amounts):
        raise (failure if amounts[0] else planned).error(tr("is empty; give both costs, or neither"))
    return [Costs(*amounts, stored=True)] if any(amounts) else []


def written_plan(book: NamedCells) -> list[Row]:
    """The Plan as it was written. Its copy on the Calculation sheet has the family and the part before the costs."""
    if "plan_pm_cost_given" not in book:
        return []
    names, costs = book.left_of("plan_pm_cost_given", 2), book.rows(["plan_pm_cost_given", "plan_cm_cost_given"])
    return [(part, family, *pair) for (family, part), pair in zip(names, costs, strict=True)]


def part_costs(book: NamedCells, listed: Sequence[Row], written: Sequence[Row], renames: Renames) -> list[Costs]:
    """Those `listed` in the setup, and over them those that were typed on the Plan."""
    entries = [renames.as_shown(_costs(row)) for row in listed if _has_costs(row)]
    found = {key_of(entry.family, entry.mode): entry for entry in entries}
    for row, changed in _edited(book, written):
        if any(cell.value is not None for cell in changed):
            found[_key(row)] = _costs(row)
        elif own := found.get(_key(row)):  # To empty a cell takes that cost back, and gives no other.
            planned, failure = (cell.value is not None for cell in row[2:])
            found[_key(row)] = replace(own, pm_cost=own.pm_cost * planned, cm_cost=own.cm_cost * failure)
    return renames.follow([entry for entry in found.values() if entry.pm_cost or entry.cm_cost])


def latest(costs: Sequence[Costs]) -> list[Costs]:
    return list({key_of(entry.family, entry.mode): entry for entry in costs}.values())


def _edited(book: NamedCells, written: Sequence[Row]) -> Iterator[tuple[Row, list[Cell]]]:
    """Each row of the Plan that is not as it was written, with its changed costs. Rows are known by their names."""
    if not written:
        return
    rows, own = book.rows(["plan_part", "plan_family", "plan_pm_cost", "plan_cm_cost"]), {_key(r): r for r in written}
    edited = [row for row in rows if not (_key(row) in own and _alike(row, own[_key(row)]))]
    counts = Counter(map(_key, rows))
    gone = [was for key, was in own.items() if key not in counts]
    # Costs that are another row's own were not typed: the row was renamed, or only some columns were sorted.
    strangers = [row for row in edited if _key(row) not in own or counts[_key(row)] > 1]
    edited = [row for row in edited if not (row in strangers and any(_alike(row, was) for was in gone))]
    emptied = [own[_key(row)] for row in edited if _key(row) in own]
    swapped = [row for row in edited if _has_costs(row) and any(_alike(row, was) for was in emptied)]
    if len(swapped) > 1:
        raise swapped[0][2].error(
            tr("has cells that were moved apart from their rows; undo that, or start from a new report")
        )
    for row in edited:
        if was := own.get(_key(row)):
            yield row, [cell for cell, old in zip(row[2:], was[2:], strict=True) if not _same(cell, old)]
        elif _has_costs(row):
            yield row, list(row[2:])


def _key(row: Row) -> Key:
    return key_of(row[1].text, row[0].text)


def _has_costs(row: Row) -> bool:
    return any(cell.value is not None for cell in row[2:])


def _alike(row: Row, other: Row) -> bool:
    return all(map(_same, row[2:], other[2:]))


def _same(typed: Cell, written: Cell) -> bool:
    """To the digits that every spreadsheet program saves."""
    if isinstance(typed.value, float) and isinstance(written.value, float):
        return math.isclose(typed.value, written.value)
    return typed.value == written.value


def _costs(row: Row) -> Costs:
    part, family, planned, failure = row
    costs = Costs(_amount(planned), _amount(failure), part.text, family.text or None, stored=True)
    if not part.text:
        raise part.error(tr("is empty; name the part that these costs are for"))
    return costs


def _amount(cell: Cell) -> float:
    """0 for a blank."""
    if cell.value is None:
        return 0.0
    if not 0 < (amount := float(cell.as_column().numbers()[0])) < LARGEST_AMOUNT:
        raise cell.error(tr("must be a cost above 0"))
    return amount
