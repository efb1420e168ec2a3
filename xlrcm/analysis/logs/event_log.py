"""A log of work orders: assets and dates."""

import re
from dataclasses import replace

import numpy as np

from xlrcm.analysis.logs import amounts
from xlrcm.analysis.logs.amounts import DAY
from xlrcm.analysis.logs.events import Records, gather
from xlrcm.analysis.logs.model import HOURS, METER_HOURS, LeftOpen, Log
from xlrcm.analysis.logs.orders import Orders
from xlrcm.analysis.logs.positions import in_each_position
from xlrcm.analysis.logs.renewals import renewals
from xlrcm.analysis.logs.runs import remainder
from xlrcm.analysis.logs.stops import Stops, dated_stops, separate_stops, timed_stops
from xlrcm.analysis.logs.timelines import Clocks, Period, hours_within, timelines
from xlrcm.analysis.logs.work import part_work
from xlrcm.analysis.settings import Settings
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.subjects.orders import Kind
from xlrcm.inputs.values.cell import fold
from xlrcm.language import Text

_SLIP = Text("the meter reading is out of step with the others")
_MOSTLY_BARE = 0.8
_METER_UNITS = Text("meter units")


def event_log(read: Orders, settings: Settings) -> Log:
    orders, ledger, meter, count = read.records, read.ledger, read.meter, len(read.assets)
    stops = _stops(read, orders)
    events = gather(orders, stops, ledger, read.by_day)
    replacements = int(np.sum(events.parts.kind == Kind.REPLACEMENT))
    if read.descriptions:
        events = read.descriptions.others.among(events, orders, stops.event)
        read = replace(read, earlier=read.descriptions.others.beside(read.earlier))
    period = Period(read.start, read.end, DAY if read.by_day else 60, settings.new_at_start)
    clocks = Clocks(events.whole, count, period, _meter_unit(meter))
    if meter is not None:
        ledger.doubt(np.isin(np.arange(len(meter)), clocks.slips), _SLIP, meter)
    down = hours_within(stops, orders.asset, clocks)
    still = np.bincount(stops.event, np.fmax(down, 0) * stops.still).astype(np.float64)
    lines = timelines(read.assets, events.whole, clocks, orders.asset, down)
    overlap, left_open = float(np.nansum(orders.downtime - stops.hours)), _left_open(read, orders, stops)
    del stops, down

    lives = renewals(read, events, clocks, still)
    costed = np.isfinite(orders.cost)
    planned = np.flatnonzero(costed & (orders.kind != Kind.FAILURE))
    planned_cost = np.bincount(orders.asset[planned], orders.cost[planned], count).astype(np.float64)
    return Log(
        "events",
        read.name,
        *read.columns,
        ledger,
        lines,
        read.modes,
        events.whole.failures(),
        in_each_position(lives) if read.descriptions else lives,
        read.respelled,
        repairs=read.repairs,
        planned_cost=planned_cost if costed.any() else None,
        types=read.types,
        replacements=replacements,
        meter_faults=[read.assets[n].name for n in np.flatnonzero(~clocks.metered).tolist() if meter is not None],
        by_day=read.by_day,
        by_month=read.by_month,
        progress=read.progress,
        reading=read.reading,
        described=read.descriptions.summary(orders, events) if read.descriptions else None,
        mode_failures=events.parts.failures(),
        overlap_hours=overlap,
        left_open=left_open,
        work=part_work(read, events),
    )


def _stops(read: Orders, orders: Records) -> Stops:
    failed = orders.kind == Kind.FAILURE
    hours = np.where(failed, orders.downtime, np.nan)
    if read.by_month:
        return separate_stops(orders.asset, orders.moment, hours)
    if read.by_day or np.sum(failed & (remainder(orders.moment, DAY) == 0)) > _MOSTLY_BARE * failed.sum():
        return dated_stops(orders.asset, orders.moment, failed, hours)
    return timed_stops(orders.asset, orders.moment, failed, hours, read.has_ends)


def _left_open(read: Orders, orders: Records, stops: Stops) -> LeftOpen | None:
    if not (places := np.flatnonzero(stops.left_open)).size:
        return None
    others = _stops(read, replace(orders, downtime=np.where(stops.left_open, np.nan, orders.downtime)))
    found = orders.take(places[np.argsort(-orders.downtime[places], kind="stable")])
    return LeftOpen(found.asset.tolist(), (found.moment / DAY).tolist(), float(np.nansum(others.hours)))


def _meter_unit(meter: Column | None) -> Text:
    header = meter.header if meter else ""
    unit = amounts.unit_in(header, HOURS if re.search("hour|hor[aio]|smu", fold(header)) else _METER_UNITS)
    return METER_HOURS if unit == HOURS else unit
