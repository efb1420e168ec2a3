"""Orders gathered into events: those of one stop, or else of one moment, on one asset."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from xlrcm.analysis.logs.amounts import DAY
from xlrcm.analysis.logs.ledger import Ledger
from xlrcm.analysis.logs.model import Failures, Ints, Marks
from xlrcm.analysis.logs.runs import by_code, counted, first_alike, gathered, in_long_runs, on_one_axis, run_starts
from xlrcm.analysis.logs.stops import Stops
from xlrcm.checks import Bools, Floats
from xlrcm.inputs.subjects.orders import Kind
from xlrcm.language import Text

_SAME_FAILURE = Text("same asset and moment as another failure")
_SAME_STOP = Text("began during another failure's stop")
_SAME_DAY = Text("same asset and day as another failure")
_SAME_RENEWAL = Text("a replacement at the moment of a failure or of another replacement")


@dataclass(frozen=True, eq=False)
class Records:
    """Orders or events, as columns. `index` is the place in the table of an order, or of an event's leading order."""

    index: Ints
    asset: Ints
    moment: Floats
    kind: Marks
    mode: Ints
    downtime: Floats
    cost: Floats
    meter: Floats
    part: Ints
    position: Ints

    def take(self, chosen: Ints, **ready: Ints | Floats) -> "Records":
        """`ready` has the columns that are taken already.

        A column that the log lacks is one value, broadcast, and stays so. One array may serve two columns.
        """
        size = chosen.size
        taken: dict[int, Any] = {id(getattr(self, name)): values for name, values in ready.items()}
        for values in (values for values in vars(self).values() if id(values) not in taken):
            is_lacking = values.strides == (0,) and size
            taken[id(values)] = np.broadcast_to(values[:1], size) if is_lacking else values.take(chosen)
        return Records(*(taken[id(values)] for values in vars(self).values()))

    def failures(self) -> Failures:
        rows = np.flatnonzero(self.kind == Kind.FAILURE)
        days = self.moment.take(rows)
        days /= DAY
        return Failures(
            self.asset.take(rows), self.mode.take(rows), days, self.downtime.take(rows), self.cost.take(rows)
        )


@dataclass(frozen=True, eq=False)
class Events:
    """`whole` has a row for each event, and `parts` one for each part that failed or was replaced in the event `of`.

    Downtime and cost are those of the failure orders. `added` marks the parts that an order replaced beside its own.
    `repeated` has the places of the orders that went into another's entry in `parts`, and that entry's `index`.
    """

    whole: Records
    parts: Records
    of: Ints
    repeated: tuple[Ints, Ints]
    added: Bools | None = None


def in_order(orders: Records, chosen: Bools) -> Records:
    """Those `chosen`, by asset and moment. First at each moment comes the order that names the event."""
    order = np.flatnonzero(chosen)
    order = order.take(by_code(asset := orders.asset.take(order)))  # A log in order of date is then sorted.
    asset, moment = np.repeat(*counted(asset)), orders.moment.take(order)
    axis = on_one_axis(asset, moment)
    if (axis[1:] < axis[:-1]).any():
        rising = np.argsort(axis, kind="stable")
        order, axis, moment = order.take(rising), axis.take(rising), moment.take(rising)
    places = in_long_runs(run_starts(axis))
    tied = orders.take(order[places])
    largest_first = (-np.nan_to_num(tied.cost, nan=-np.inf), -np.nan_to_num(tied.downtime, nan=-1))
    keys = (tied.position, tied.part, tied.mode, *largest_first, tied.mode == 0, tied.kind, axis[places])
    order[places] = order[places][np.lexsort(keys)]
    return orders.take(order, asset=asset, moment=moment)


def gather(orders: Records, stops: Stops, ledger: Ledger, by_day: bool) -> Events:
    """From orders that are `in_order`. A replacement of a part that failed in the same event is that failure."""
    event, starts = stops.event, np.flatnonzero(stops.leads)
    failed, replaced = orders.kind == Kind.FAILURE, orders.kind == Kind.REPLACEMENT
    # With bare dates, an order with hours of its own is a stop of its own.
    apart = np.flatnonzero((stops.hours > 0) & ((orders.mode > 0) | (orders.part > 0))) if by_day else starts[:0]
    orders = _named(replace(orders, downtime=stops.hours, cost=np.where(failed, orders.cost, np.nan)), event)

    own, shared = np.arange(event.size), in_long_runs(stops.leads)
    renewing = shared[(failed | replaced)[shared]]
    # Failures first, so that a part replaced early in a stop and found failed later in it has failed.
    renewing = renewing[np.argsort(2 * event[renewing] + replaced[renewing], kind="stable")]
    run, part, position, mode = (a[renewing] for a in (event, orders.part, orders.position, orders.mode))
    same_part, same_mode = first_alike(run, part, position), first_alike(run, part, position, mode)
    own[renewing] = renewing[np.where(failed[renewing], same_mode, np.where(part > 0, same_part, first_alike(run)))]
    own[apart] = apart
    distinct = own == np.arange(event.size)

    _account(orders, ledger, leader := starts.take(event), failed & ~stops.leads, own, replaced & ~distinct, by_day)
    rows = np.flatnonzero(distinct & (failed | replaced))
    whole = _summed(orders, np.flatnonzero(~stops.leads), leader).take(starts)
    if not np.isnan(orders.meter).all():
        whole = replace(whole, meter=np.fmax.reduceat(orders.meter, starts))
    again = np.flatnonzero(~distinct)
    return Events(whole, _summed(orders, again, own).take(rows), event[rows], (again, orders.index[own[again]]))


def _summed(orders: Records, rows: Ints, into: Ints) -> Records:
    downtime, cost = (gathered(values, rows, into[rows]) for values in (orders.downtime, orders.cost))
    return replace(orders, downtime=downtime, cost=cost)


def _named(orders: Records, event: Ints) -> Records:
    """A failure order that names nothing is for the first failure of its event that does, or else for the one part
    that the event replaced."""
    failed, blank = orders.kind == Kind.FAILURE, (orders.part == 0) & (orders.mode == 0)
    if not (unnamed := np.flatnonzero(failed & blank)).size:
        return orders
    source = np.full(event[-1] + 1, -1)
    replaced = np.flatnonzero((orders.kind == Kind.REPLACEMENT) & ~blank)
    alone = replaced[np.bincount(event[replaced], minlength=source.size)[event[replaced]] == 1]
    source[event[alone]] = alone
    named = np.flatnonzero(failed & ~blank)
    named = named[run_starts(event[named])]
    source[event[named]] = named
    if not (unnamed := unnamed[source[event[unnamed]] >= 0]).size:
        return orders

    def filled(values: Ints) -> Ints:
        values = values.copy()
        values[unnamed] = values[source[event[unnamed]]]
        return values

    position, mode = filled(orders.position) if orders.position.any() else orders.position, filled(orders.mode)
    return replace(
        orders, mode=mode, part=mode if orders.part is orders.mode else filled(orders.part), position=position
    )


def _account(
    orders: Records, ledger: Ledger, leader: Ints, joined: Bools, own: Ints, repeated: Bools, by_day: bool
) -> None:
    late = np.flatnonzero(joined)
    at_once = orders.moment[late] == orders.moment[leader[late]]
    for rows, into, reason in (
        (late[at_once], leader, _SAME_DAY if by_day else _SAME_FAILURE),
        (late[~at_once], leader, _SAME_STOP),
        (np.flatnonzero(repeated), own, _SAME_RENEWAL),
    ):
        ledger.merge(orders.index[rows], orders.index[into[rows]], reason)
    ledger.used = int(np.count_nonzero(~joined & ~repeated))
