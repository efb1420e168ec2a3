"""Each asset's events on its own clock, for all assets at once."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from xlrcm.analysis.logs.amounts import DAY
from xlrcm.analysis.logs.events import Records
from xlrcm.analysis.logs.meters import Meters
from xlrcm.analysis.logs.model import HOURS, METER_HOURS, Identity, Ints, Timeline
from xlrcm.analysis.logs.runs import totals
from xlrcm.analysis.logs.stops import Stops
from xlrcm.checks import Floats
from xlrcm.inputs.subjects.orders import Kind
from xlrcm.language import Text

_MOST_STRAYS = 2


@dataclass(frozen=True)
class Period:
    """The moments that the user gave, if any. `tick` is the seconds that the log can tell apart."""

    start: float | None
    end: float | None
    tick: float
    new_at_start: bool


class Clocks:
    """Each asset is observed from the moment `first` to `last`, which is `spans` on its clock; events come at `ages`.

    That clock is the meter where the asset is `metered`, and else calendar hours. `slips` are the places in the table
    of the readings that were not trusted.
    """

    def __init__(self, events: Records, count: int, period: Period, meter_unit: Text) -> None:
        self.period, self.meter_unit = period, meter_unit
        self.edges = np.searchsorted(events.asset, np.arange(count + 1))
        self.first = events.moment[self.edges[:-1]] if period.start is None else np.full(count, float(period.start))
        self.last = events.moment[self.edges[1:] - 1] if period.end is None else np.full(count, float(period.end))
        self._meters = Meters(events.asset, events.moment, events.meter, self.edges, meter_unit == METER_HOURS)
        self.metered = self._meters.serve
        self.slips = events.index[self._meters.slips]
        every = np.arange(count)
        self._origin = self._meters.at(every, self.first)
        self.ages, self.spans = self.at(events.asset, events.moment), self.at(every, self.last)

    def at(self, asset: Ints, moment: Floats) -> Floats:
        hours = (moment - self.first[asset]) / 3600
        if not self.metered.any():
            return hours
        return np.where(self.metered[asset], self._meters.at(asset, moment) - self._origin[asset], hours)

    def before(self, earlier: Records) -> Floats:
        """The ages of orders from before the period: by their own readings, if those are not past its start."""
        read = earlier.meter - self._origin[earlier.asset]
        return np.where(self.metered[earlier.asset] & (read <= 0), read, self.at(earlier.asset, earlier.moment))


def hours_within(stops: Stops, asset: Ints, clocks: Clocks) -> Floats:
    """Each order's hours down, up to the end of the period."""
    return np.minimum(stops.hours, np.maximum(clocks.last[asset] - stops.down_from, 0) / 3600)


def timelines(assets: Sequence[Identity], events: Records, clocks: Clocks, owner: Ints, down: Floats) -> list[Timeline]:
    """`down` has hours down within the period, each on the asset `owner`."""
    period, asset, count = clocks.period, events.asset, len(assets)
    failed = events.kind == Kind.FAILURE
    # A failure that opens the period is why the period starts there, so it says nothing about the rate.
    within = failed & (events.moment > clocks.first[asset]) if period.start is None else failed
    within = within & (clocks.spans > 0).take(asset)
    seconds = np.where(clocks.last > clocks.first, clocks.last - clocks.first, np.nan)
    half_ticks = clocks.spans * np.fmin(1.0, period.tick / 2 / seconds)
    ages, days = np.maximum(clocks.ages, half_ticks[asset]).compress(within), events.moment / DAY
    places = np.flatnonzero(failed)

    def between(starts: Ints, stops: Ints) -> Ints:
        return np.searchsorted(places, stops) - np.searchsorted(places, starts)

    starts, stops = clocks.edges[:-1], clocks.edges[1:]
    near = np.minimum(stops - starts, _MOST_STRAYS + 1)
    opens = ((between(starts, starts + near) == 0) | (period.start is not None)).tolist()
    closes = ((between(stops - near, stops) == 0) | (period.end is not None)).tolist()
    failures = between(starts, stops).tolist()
    at_failure = (within[stops - 1] & (period.end is None)).tolist()
    up = np.maximum(1 - totals(owner, down, count) * 3600 / seconds, 0)
    availability = np.where(np.isnan(up), np.array(None), up).tolist()
    cuts, edges = np.searchsorted(np.flatnonzero(within), clocks.edges).tolist(), clocks.edges.tolist()
    spans, metered = clocks.spans.tolist(), clocks.metered.tolist()
    first, last = (clocks.first / DAY).tolist(), (clocks.last / DAY).tolist()
    return [
        Timeline(
            identity.name,
            label=identity.label,
            family=identity.family,
            failures=failures[n],
            ages=ages[cuts[n] : cuts[n + 1]],
            span=spans[n],
            ends_at_failure=at_failure[n],
            unit=clocks.meter_unit if metered[n] else HOURS,
            records=days[edges[n] : edges[n + 1]],
            first=first[n],
            last=last[n],
            availability=availability[n],
            observed_ends=(opens[n], closes[n]),
        )
        for n, identity in enumerate(assets)
    ]
