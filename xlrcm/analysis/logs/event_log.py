"""A log of work orders: assets and dates."""

import re
from dataclasses import replace

import numpy as np

from xlrcm.analysis.logs import amounts
from xlrcm.analysis.logs.amounts import DAY
from xlrcm.analysis.logs.described import in_each_position
from xlrcm.analysis.logs.events import Records, gather, in_order
from xlrcm.analysis.logs.ledger import Ledger
from xlrcm.analysis.logs.model import HOURS, METER_HOURS, Ints, LeftOpen, Log, Repairs
from xlrcm.analysis.logs.orders import Orders
from xlrcm.analysis.logs.renewals import renewals, with_parts
from xlrcm.analysis.logs.repeats import identical
from xlrcm.analysis.logs.runs import in_long_runs, on_one_axis, remainder, run_starts
from xlrcm.analysis.logs.stops import Stops, dated_stops, separate_stops, timed_stops
from xlrcm.analysis.logs.timelines import Clocks, Period, hours_within, timelines
from xlrcm.analysis.logs.work import part_work
from xlrcm.analysis.settings import Settings
from xlrcm.inputs.columns.column import Texts
from xlrcm.inputs.subjects.orders import Kind
from xlrcm.inputs.table import Table
from xlrcm.inputs.values.cell import fold
from xlrcm.language import Text

_SLIP = Text("the meter reading is out of step with the others")
_MOSTLY_BARE = 0.8
_METER_UNITS = Text("meter units")


def event_log(read: Orders, settings: Settings) -> Log:
    read = read if read.descriptions else with_parts(read)
    read = replace(read, records=(orders := in_order(read.records)))  # One copy of them is enough to hold.
    table, ledger, count = read.table, read.ledger, len(read.assets)
    failed = orders.kind == Kind.FAILURE
    stops = _stops(read, orders)
    events = gather(orders, stops, ledger, read.by_day)
    replacements = int(np.sum(events.parts.kind == Kind.REPLACEMENT))
    if read.descriptions:
        events = read.descriptions.others.among(events, orders, stops.event)
        read = replace(read, earlier=read.descriptions.others.beside(read.earlier))
    period = Period(read.start, read.end, DAY if read.by_day else 60, settings.new_at_start)
    clocks = Clocks(events.whole, count, period, _meter_unit(table))
    if (meter := table.get("meter")) is not None:
        ledger.doubt(np.isin(np.arange(len(table)), clocks.slips), _SLIP, meter)
    down = hours_within(stops, orders.asset, clocks)
    still = np.bincount(stops.event, np.fmax(down, 0) * stops.still).astype(np.float64)

    lives = renewals(read, events, clocks, still)
    planned = np.where(failed, 0.0, np.nan_to_num(orders.cost))
    return Log(
        "events",
        table.name,
        *read.columns,
        ledger,
        timelines(read.assets, events.whole, clocks, orders.asset, down),
        read.modes,
        events.whole.failures(),
        in_each_position(lives) if read.descriptions else lives,
        read.respelled,
        repairs=_repairs(table, ledger, orders, np.flatnonzero(failed)),
        planned_cost=np.bincount(orders.asset, planned).astype(np.float64) if np.isfinite(orders.cost).any() else None,
        types=read.types,
        replacements=replacements,
        meter_faults=[read.assets[n].name for n in np.flatnonzero(~clocks.metered).tolist() if meter is not None],
        by_day=read.by_day,
        by_month=read.by_month,
        progress=read.progress,
        reading=read.reading,
        described=read.descriptions.summary(orders, events) if read.descriptions else None,
        mode_failures=events.parts.failures(),
        overlap_hours=float(np.nansum(orders.downtime - stops.hours)),
        left_open=_left_open(read, orders, stops),
        work=part_work(read, events),
    )


def _stops(read: Orders, orders: Records) -> Stops:
    failed = orders.kind == Kind.FAILURE
    hours = np.where(failed, orders.downtime, np.nan)
    if read.by_month:
        return separate_stops(orders.asset, orders.moment, hours)
    if read.by_day or np.sum(failed & (remainder(orders.moment, DAY) == 0)) > _MOSTLY_BARE * failed.sum():
        return dated_stops(orders.asset, orders.moment, failed, hours)
    return timed_stops(orders.asset, orders.moment, failed, hours, "end" in read.table or "end_time" in read.table)


def _left_open(read: Orders, orders: Records, stops: Stops) -> LeftOpen | None:
    if not (places := np.flatnonzero(stops.left_open)).size:
        return None
    others = _stops(read, replace(orders, downtime=np.where(stops.left_open, np.nan, orders.downtime)))
    found = orders.take(places[np.argsort(-orders.downtime[places], kind="stable")])
    return LeftOpen(found.asset.tolist(), (found.moment / DAY).tolist(), float(np.nansum(others.hours)))


def _meter_unit(table: Table) -> Text:
    meter = table.get("meter")
    header = meter.header if meter else ""
    unit = amounts.unit_in(header, HOURS if re.search("hour|hor[aio]|smu", fold(header)) else _METER_UNITS)
    return METER_HOURS if unit == HOURS else unit


def _repairs(table: Table, ledger: Ledger, orders: Records, failed: Ints) -> Repairs:
    index, asset, moment = orders.index[failed], orders.asset[failed], orders.moment[failed]
    texts = Texts(table["description"].packed.take(index)) if "description" in table else ()
    copies = np.zeros(len(table), dtype=np.bool_)
    tied = in_long_runs(run_starts(axis := on_one_axis(asset, moment)))
    rows, first = identical(table, index[tied], axis[tied])
    copies[rows] = rows != first
    return Repairs(ledger.rows[index], asset, moment / DAY, orders.cost[failed], texts, copies[index])
