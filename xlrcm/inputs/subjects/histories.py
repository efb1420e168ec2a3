"""Failure ages, gaps or dates, from ranges, as the history of a repairable system or of a fleet."""

from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from xlrcm.checks import Floats
from xlrcm.errors import InputError, show
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.columns.given import Given
from xlrcm.inputs.columns.ranges import aligned
from xlrcm.inputs.values.cell import name_key
from xlrcm.inputs.values.dates import date_orders
from xlrcm.inputs.values.names import respelled
from xlrcm.language import tr
from xlrcm.repairable.history import KINDS, History

KIND_SYNONYMS = {
    "age": "ages",
    "idades": "ages",
    "edades": "ages",
    "acumulados": "ages",
    "gap": "gaps",
    "intervalos": "gaps",
}
DAY_NUMBERS = (29221, 54789)
"""The day numbers of 1980 to 2050. Dates from DATE, TODAY, FILTER or IF reach a function as such plain numbers."""

_FROM_NEW = Given("records_from", None)


def history_from_ranges(
    times: Given, end_time: Given, start_time: Given, kind: Given, records_from: Given = _FROM_NEW
) -> History:
    """The arguments of a failure history. Dates count in days from `start_time`, and may come in any order."""
    (column,) = aligned(times)
    end, start, begin = (None if given.omitted else given.cell() for given in (end_time, start_time, records_from))
    log = _Log.of(column, end, start, begin, kind.choice_or(None, KINDS, KIND_SYNONYMS))
    return log.history(list(range(len(column))))


def fleet_from_ranges(
    times: Given, end_time: Given, start_time: Given, kind: Given, systems: Given, records_from: Given = _FROM_NEW
) -> list[History]:
    """The same, with the name of a system beside each time. Then the three limits may be columns too."""
    if systems.omitted:
        return [history_from_ranges(times, end_time, start_time, kind, records_from)]
    limits = [given for given in (end_time, start_time, records_from) if not given.omitted]
    paired = [given for given in limits if given.height * given.width > 1]
    time_column, names, *columns = aligned(times, systems, *paired)
    read = {given.name: given.cell() for given in limits if given not in paired} | {c.name: c for c in columns}
    chosen = kind.choice_or(None, KINDS, KIND_SYNONYMS)
    end, start, begin = (read.get(given.name) for given in (end_time, start_time, records_from))
    return _read_fleet(_Log.of(time_column, end, start, begin, chosen), names)


def _read_fleet(log: "_Log", systems: Column) -> list[History]:
    """A history for each name in `systems`, however it is spelled: `P-101` and `p 101` are one.

    The limits hold one cell for all systems, or a cell beside each time, filled in on at least one row of a
    system. A row with a name and no time enters a system that has not failed.
    """
    names = respelled(systems.texts(), name_key)
    groups: dict[str, list[int]] = {}
    for index, name in enumerate(names):
        if not name:
            raise systems.error(index, tr("is empty; name the system on every row"))
        groups.setdefault(name, []).append(index)
    return [log.history(indexes, show(name)) for name, indexes in groups.items()]


def _like_dates(values: Floats, fewest: int = 1) -> bool:
    filled = values[~np.isnan(values)]
    return bool(filled.size >= fewest and DAY_NUMBERS[0] <= filled.min() and filled.max() <= DAY_NUMBERS[1])


@dataclass(frozen=True)
class _Readings:
    """A column as readings of one clock: day numbers if it holds dates, and NaN where it is blank."""

    column: Column
    values: Floats
    dated: bool

    @classmethod
    def of(cls, column: Column) -> "_Readings":
        dated = column.holds_dates()
        return cls(column, column.serials(blank=np.nan) if dated else column.numbers(blank=np.nan), dated)

    def filled(self, indexes: list[int]) -> list[int]:
        return list(compress(indexes, ~np.isnan(self.values[indexes])))

    def sole(self, indexes: list[int], whose: str) -> list[int]:
        """Where the one value that a system has in this column is: one index, or none."""
        filled = self.filled([0] if len(self.column) == 1 else indexes)
        for index in filled:
            if self.values[index] != self.values[filled[0]]:
                raise self.column.error(
                    index,
                    tr("differs from an earlier row of system {whose}", whose=whose)
                    if whose
                    else tr("differs from an earlier row"),
                )
        return filled[:1]


@dataclass(frozen=True)
class _Log:
    """The columns that were given, under the argument names of `History.of`."""

    readings: dict[str, _Readings]
    kind: str | None

    @classmethod
    def of(
        cls, times: Column, end: Column | None, start: Column | None, begin: Column | None, kind: str | None
    ) -> "_Log":
        begin = begin if begin is not None and any(begin.cells) else None
        given = {"times": times, "end_time": end, "start_time": start, "records_from": begin}
        columns = {name: column for name, column in given.items() if column is not None}
        # One date that can be read only one way settles the order of day and month for them all.
        orders = date_orders(cell for c in columns.values() for cell in c.packed.words if isinstance(cell, str))
        order = times.spelling.date_order or (orders.pop() if len(orders) == 1 else None)
        readings = {
            name: _Readings.of(replace(column, spelling=replace(column.spelling, date_order=order)))
            for name, column in columns.items()
        }
        dated = {name for name, reading in readings.items() if reading.dated}
        if dated:
            dated |= {name for name, reading in readings.items() if _like_dates(reading.values)}
        if "records_from" in dated and "start_time" not in dated:
            raise InputError(
                "start_time", tr("must be a date, the day that the system was new, when records_from is one")
            )
        if begin is not None and "start_time" in dated and "records_from" not in dated:
            raise InputError("records_from", tr("must be a date when start_time is one"))
        if "times" in dated and "start_time" not in dated:
            raise InputError(
                "start_time", tr("must be a date, the day that observation began, when the times are dates")
            )
        if "times" in dated and kind == "gaps":
            raise InputError("kind", tr('cannot be "gaps" when the times are dates'))
        if end is not None and ("end_time" in dated) != ("start_time" in dated):
            raise InputError("end_time", tr("and start_time must be both dates or both numbers"))
        if "start_time" in dated and "times" not in dated and kind != "gaps" and any(times.cells):
            raise InputError(
                "start_time", tr('is a date but the times are numbers, which fits only kind "gaps", in days')
            )
        # A start of 0 is the default, and so as good as none.
        clock = np.concatenate([reading.values for name, reading in readings.items() if name in ("times", "end_time")])
        if (
            kind is None
            and begin is None
            and not (start is not None and any(start.cells))
            and _like_dates(clock, fewest=3)
        ):
            problem = tr('look like dates; give start_time, the day that observation began, or set kind to "ages"')
            raise InputError(times.name, problem)
        return cls(readings, "ages" if "times" in dated else kind)

    def history(self, indexes: list[int], whose: str = "") -> History:
        """The history on these rows. Errors quote the cell as the user typed it, not its day number."""
        places = {
            name: reading.filled(indexes) if name == "times" else reading.sole(indexes, whose)
            for name, reading in self.readings.items()
        }
        values = {name: self.readings[name].values[place] for name, place in places.items()}
        end, start, begin = (
            float(values[name][0]) if places.get(name) else None for name in ("end_time", "start_time", "records_from")
        )
        if start is None and "start_time" in self.readings:
            raise InputError(
                "start_time",
                tr("is empty on every row of system {whose}", whose=whose) if whose else tr("is empty on every row"),
            )
        if whose and end is None and not places["times"]:
            raise InputError(
                "end_time", tr("is needed for the row of system {whose}, which has no failures", whose=whose)
            )
        try:
            return History.of(values["times"], end, start or 0.0, self.kind, begin)
        except InputError as error:
            if not places.get(error.argument):
                raise
            index = places[error.argument][(error.row or 1) - 1]
            raise self.readings[error.argument].column.error(index, error.problem.rsplit(" (", 1)[0]) from None
