"""The parts that an order replaced beside its own, as the seal of "replace bearing and seal"."""

from dataclasses import dataclass, replace

import numpy as np

from xlrcm.analysis.logs.events import Events, Records
from xlrcm.analysis.logs.model import Ints
from xlrcm.analysis.logs.names import Coded
from xlrcm.analysis.logs.runs import first_alike
from xlrcm.checks import Bools
from xlrcm.inputs.subjects.orders import Kind


@dataclass(frozen=True, eq=False)
class OtherParts:
    """Row i of the table has the wording `wording[i]`, and wording w has the entries from `edges[w]` to `edges[w + 1]`.

    An entry is blamed if `problems` gives it one of its own. With no `positions`, it has that of its order.
    """

    wording: Ints
    edges: Ints
    parts: Coded
    positions: Ints | None
    problems: Ints

    def of(self, orders: Records) -> tuple[Ints, Records]:
        """An entry for each, and the place of its order. The cost and the hours stay with the order's own part.

        It has failed if its order is a failure and blames it. Any other was changed while it still worked.
        """
        wording = self.wording[orders.index] if self.problems.size else orders.index[:0]
        counts = np.diff(self.edges)[wording]
        places = np.flatnonzero(counts)
        places = np.repeat(places, counts[places])
        entries = self.edges[wording[places]] + np.arange(places.size) - np.searchsorted(places, places)
        places, entries = (values[self.parts.codes[entries] > 0] for values in (places, entries))
        own, part, unknown = orders.take(places), self.parts.codes[entries], np.full(places.size, np.nan)
        blamed = (own.kind == Kind.FAILURE) & (self.problems[entries] > 0)
        return places, replace(
            own,
            kind=np.where(blamed, Kind.FAILURE, Kind.REPLACEMENT).astype(np.int8),
            mode=part,
            part=part,
            position=own.position if self.positions is None else self.positions[entries],
            downtime=unknown,
            cost=unknown,
        )

    def are_in(self, rows: Ints) -> Bools:
        """Whether these rows of the table have any."""
        return (np.diff(self.edges) > 0)[self.wording[rows]]

    def problems_of(self, blamed: Records) -> list[int]:
        """For entries that `of` gave as failures."""
        wordings = np.repeat(np.arange(self.edges.size - 1), np.diff(self.edges))
        entries = zip(wordings.tolist(), self.parts.codes.tolist(), self.problems.tolist(), strict=True)
        said = {(wording, part): problem for wording, part, problem in entries if problem}
        return [said[key] for key in zip(self.wording[blamed.index].tolist(), blamed.part.tolist(), strict=True)]

    def beside(self, orders: Records) -> Records:
        """The orders, and after them these."""
        return _joined(orders, self.of(orders)[1])

    def among(self, events: Events, orders: Records, event: Ints) -> Events:
        """With these among its parts, unless another order of the same event has them. `event` has each order's."""
        places, others = self.of(orders)
        if not places.size:
            return events
        event, own = np.append(events.of, event[places]), events.of.size
        order = np.argsort(event, kind="stable")
        parts = _joined(events.parts, others)
        first = first_alike(event[order], parts.part[order], parts.position[order]) == np.arange(order.size)
        order = order[first | (order < own)]
        return replace(events, parts=parts.take(order), of=event[order], added=order >= own)


def _joined(first: Records, second: Records) -> Records:
    return Records(*(np.append(values, getattr(second, name)) for name, values in vars(first).items()))
