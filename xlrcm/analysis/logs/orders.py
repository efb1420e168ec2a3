"""The rows of a log of work orders, as arrays."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlrcm.analysis.logs import amounts
from xlrcm.analysis.logs.amounts import DAY
from xlrcm.analysis.logs.described import Descriptions, read_descriptions
from xlrcm.analysis.logs.events import Records, in_order
from xlrcm.analysis.logs.identities import LEFT_OUT, group_assets, in_families
from xlrcm.analysis.logs.layout.sheets import Sheet
from xlrcm.analysis.logs.ledger import Ledger
from xlrcm.analysis.logs.model import Identity, OrderProgress, Repairs, family_codes
from xlrcm.analysis.logs.names import read_assets, read_names, skip_unwanted
from xlrcm.analysis.logs.order_types import (
    implied_kind,
    order_kinds,
    read_states,
    says_replacement,
    skip_cancelled,
    skip_undone,
)
from xlrcm.analysis.logs.part_names import as_called, list_parts, with_parts
from xlrcm.analysis.logs.reading import Reading, column_names
from xlrcm.analysis.logs.repairs import list_repairs
from xlrcm.analysis.logs.repeats import merge_repeats
from xlrcm.analysis.logs.runs import remainder
from xlrcm.analysis.logs.stack import stacked, with_titles
from xlrcm.analysis.logs.strays import skip_strays
from xlrcm.analysis.settings import Settings
from xlrcm.checks import Floats
from xlrcm.errors import InputError
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.subjects.orders import Kind
from xlrcm.inputs.subjects.overlooked import refuse_grouped_failures, refuse_mixed_meters
from xlrcm.inputs.table import Table
from xlrcm.inputs.values.cell import clean
from xlrcm.inputs.values.dates import from_serial
from xlrcm.inputs.vocabulary.headers import meaning
from xlrcm.language import Text, tr

_BEFORE = Text("before --start")
AFTER = Text("after --end")
_BAD_METER = Text("the meter reading cannot be read")


@dataclass(frozen=True, eq=False)
class Orders:
    """`records` are the orders that count, `in_order`, and `earlier` those of the same assets before `start`.

    Their codes are places in `assets`, `modes`, `parts` and `positions`; the last three start with "", for none.
    `start` and `end` are the moments that the user gave. An order done while the asset ran has a downtime of 0.
    They hold little of the table, so that a long log's cells are freed before its events are made.
    """

    name: str
    meter: Column | None
    has_ends: bool
    repairs: Repairs
    ledger: Ledger
    records: Records
    earlier: Records
    assets: Sequence[Identity]
    modes: Sequence[str]
    parts: Sequence[str]
    positions: Sequence[str]
    respelled: Mapping[str, Sequence[str]]
    types: Sequence[tuple[str, Text, int]]
    start: float | None
    end: float | None
    by_day: bool
    by_month: bool
    progress: OrderProgress
    reading: Reading
    columns: tuple[dict[str, str], list[str]]
    descriptions: Descriptions | None


def read_orders(sheets: Sequence[Sheet], reading: Reading, settings: Settings, refused: Collection[str]) -> Orders:
    """`refused` are the roles that the user wants nothing to play."""
    tables, implied = with_titles(sheets, settings, refused)
    table, ledger = stacked(tables), Ledger(*tables)

    def each(read: Callable[[Table, Ledger], Floats]) -> Floats:
        parts = [read(part, ledger.of_table(place)) for place, part in enumerate(tables)]
        return np.concatenate(parts) if len(parts) > 1 else parts[0]

    for part in tables:
        refuse_grouped_failures(part)
    states = np.concatenate([read_states(part) for part in tables])
    if len(tables) == 1:  # Among several files, an order's cancelled copy must first outweigh its open one.
        skip_cancelled(table, ledger, states)
    assets = read_assets(table)
    skip_unwanted(table, ledger, assets, settings.assets)
    moments = each(amounts.read_moments)
    by_day = not remainder(moments, DAY).any(where=ledger.kept)
    start, end = _period(table, ledger, settings, moments, by_day)
    hours = each(amounts.read_downtimes)
    kinds = order_kinds(table, ledger, settings, implied, hours)
    modes, parts, positions = (read_names(table, role) for role in ("mode", "part", "position"))
    every = Records(
        np.arange(len(table)),
        assets.codes,
        moments,
        kinds.kinds,
        modes.codes,
        hours,
        each(amounts.read_costs),
        each(_meter) if "meter" in table else np.broadcast_to(np.nan, len(table)),
        parts.codes,
        positions.codes,
    )
    merge_repeats(table, ledger, every, states)
    skip_cancelled(table, ledger, states)
    before = moments < (start or 0)
    dated = ledger.kept & ~before
    skip_undone(table, ledger, kinds.kinds, states)
    before &= ledger.kept
    ledger.skip(before, _BEFORE, table["date"])
    undone = dated & ~ledger.kept
    skip_strays(ledger, table["date"], assets.codes, moments, kinds.kinds, states, (start, end))
    amounts.require_rows(table, ledger)

    failed = kinds.kinds == Kind.FAILURE
    grouped = group_assets(table, assets, ledger.kept, failed, refused)
    if (left_out := grouped.rows_of(settings.left_out)).any():
        ledger.skip(left_out, LEFT_OUT, table.get("asset") or table["date"])
        amounts.require_rows(table, ledger)
        undone &= ~left_out
        grouped = group_assets(table, assets, ledger.kept, failed, refused)
    if grouped.rolled_up and "position" not in table:  # Two motors under one parent are not one motor.
        positions = replace(assets, codes=assets.codes * grouped.moved)
    every, identities = replace(every, asset=grouped.places), in_families(grouped.identities, settings.families)
    descriptions = None
    if "description" in table and settings.renews != "unit":
        texts, family = table["description"].cells, family_codes(identities)[0]
        descriptions = read_descriptions(texts, every, ledger.kept, family, (modes, parts), settings)
    as_read = descriptions.parts if descriptions else parts if parts.codes.any() else modes
    if descriptions:
        descriptions = descriptions.as_given(settings.parts, has_positions=bool(positions.codes.any()))
        descriptions = descriptions.without_reports(every, ledger.kept)
        told = bool(settings.preventive_types) or Kind.REPLACEMENT in settings.types.values()
        stated = says_replacement(kinds.types) | told
        kinds = replace(kinds, kinds=descriptions.kinds(kinds.kinds, kinds.untyped, stated))
        kinds = replace(kinds, untyped=kinds.untyped & (kinds.kinds == Kind.FAILURE))
        every = descriptions.records(replace(every, kind=kinds.kinds))
        modes = parts = descriptions.parts
        positions = positions if positions.codes.any() else descriptions.positions
    elif settings.parts:
        modes, parts = (as_called(names, settings.parts) for names in (modes, parts))
        every = replace(every, mode=modes.codes, part=parts.codes)
    every = replace(every, position=positions.codes)
    counted = ledger.kept | undone
    progress = OrderProgress(every.asset[counted], moments[counted] / DAY, every.kind[counted], states[counted])
    mode_names, part_names = modes.names, parts.names
    if not descriptions:
        every, mode_names, part_names = with_parts(every, ledger.kept, mode_names, part_names)
    records, title = in_order(every, ledger.kept), sheets[0].title
    return Orders(
        sheets[0].table.name,
        table.get("meter"),
        "end" in table or "end_time" in table,
        list_repairs(table, ledger, records),
        ledger,
        records,
        every.take(np.flatnonzero(before & (every.asset >= 0))),
        identities,
        mode_names,
        part_names,
        positions.names,
        assets.respelled | modes.respelled | parts.respelled,
        kinds.tally(ledger.kept),
        start,
        end,
        by_day,
        _by_month(table["date"], records.moment),
        progress,
        replace(
            reading,
            types=kinds.listed,
            parts=list_parts(as_read, np.flatnonzero(ledger.kept), table.get("description")),
            odd_types=kinds.odd_types(ledger.kept),
            rolled_up=grouped.rolled_up,
            untyped=int(np.sum(kinds.untyped & ledger.kept)),
            planned_title=title if len(sheets) == 1 and implied_kind(title, ()) == Kind.REPLACEMENT else "",
        ),
        column_names(*tables),
        descriptions,
    )


def _by_month(dates: Column, moments: Floats) -> bool:
    if not meaning(dates.header).has("month"):
        return False
    return all(from_serial(moment / DAY).day == 1 for moment in np.unique(moments).tolist())


def _period(
    table: Table, ledger: Ledger, settings: Settings, moments: Floats, by_day: bool
) -> tuple[float | None, float | None]:
    """Skips the rows after the period. An end with no time of day takes in the orders of that day."""
    dates = table["date"]
    spelling = replace(dates.spelling, date_advice=tr("write it as year-month-day, such as 2024-12-31"), in_file=False)
    start, end = (
        None if text is None else _moment(Column(option, [clean(text)], [None], spelling=spelling))
        for option, text in (("--start", settings.start), ("--end", settings.end))
    )
    if settings.new_at_start and start is None:
        raise InputError("--new-at-start", tr("needs --start, the date on which every asset was new"))
    if end is not None:
        whole_day = not by_day and end % DAY == 0 and ":" not in str(settings.end)
        end += DAY * whole_day
        ledger.skip(moments >= end if whole_day else moments > end, AFTER, dates)
        if start is not None and end <= start:
            raise InputError("--end", tr("must be after --start"))
    return start, end


def _moment(option: Column) -> float:
    day = float(amounts.read_days(option)[0])
    if np.isnan(day):
        raise option.error(0, tr("must be a date from 1950 to 2099, such as 2024-12-31"))
    return round(day * DAY)


def _meter(table: Table, ledger: Ledger) -> Floats:
    column = table.get("meter")
    if column is None:
        return np.full(len(table), np.nan)
    readings = column.numbers_or_nan()
    readings[(readings < 0) | (readings > amounts.LARGEST_AMOUNT)] = np.nan
    ledger.doubt(amounts.unread(column, readings), _BAD_METER, column)
    refuse_mixed_meters(table, ledger.kept & ~np.isnan(readings))
    return readings
