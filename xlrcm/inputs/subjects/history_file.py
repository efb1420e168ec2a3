"""The failures of one asset, from a file of gaps, ages or dates."""

import re
from dataclasses import dataclass

import numpy as np

from xlrcm import checks
from xlrcm.checks import Floats
from xlrcm.errors import InputError, show
from xlrcm.inputs.columns.column import Column, located
from xlrcm.inputs.subjects.lives import LIFE_HEADERS, STATUS_HEADERS
from xlrcm.inputs.subjects.overlooked import refuse_grouped_failures, refuse_mixed_units, status_in_table
from xlrcm.inputs.subjects.status import read_status
from xlrcm.inputs.table import Source, Table, listed, read_table, roles_of
from xlrcm.inputs.values.cell import fold, is_dash, name_key
from xlrcm.inputs.values.names import respelled
from xlrcm.inputs.vocabulary import headers_of
from xlrcm.language import tr
from xlrcm.repairable.history import History

_FIELDS = headers_of("history")
_ROLES = roles_of(_FIELDS | {"time": (*LIFE_HEADERS, *_FIELDS["time"]), "status": STATUS_HEADERS})
_KIND_OF_ROLE = {"gap": "gaps", "age": "ages", "date": "dates", "time": None}


@dataclass(frozen=True, eq=False)
class FailureRecord:
    """`times` are the failures as `kind` says: "gaps", "ages", or "dates" as day numbers.

    `end` is where a last row marked as a suspension stops the clock. `in_days` says that days are known to be the unit.
    """

    times: Floats
    kind: str
    end: float | None
    in_days: bool
    column: Column

    def history(self) -> History:
        """Dates count in days from the first failure, which only starts the clock."""
        if self.kind == "dates":
            start = float(self.times.min())
            times, end, kind = self.times[self.times > start] - start, self.end and self.end - start, "ages"
        else:
            times, end, kind = self.times, self.end, self.kind
        with located(times=self.column, end_time=self.column):
            return History.of(times, end, kind=kind)


def failures_from_file(source: Source, asset: str | None = None, kind: str | None = None) -> FailureRecord:
    """The failures of one asset. `kind` picks among the file's columns, or says what a column of plain times holds."""
    table = read_table(source, _ROLES)
    column, kind = _time_column(table, source, kind)
    rows = _rows_of(table, asset)
    if kind in ("gaps", None):
        rows = _oldest_first(table, rows)
    if kind == "gaps" and len(rows) > 1 and (column.cells[rows[0]] is None or is_dash(column.cells[rows[0]])):
        rows = rows[1:]  # The first failure of a log often has none before it.
    column, status = column.take(rows), status_in_table(table, source)
    refuse_grouped_failures(table)
    if kind != "dates":
        refuse_mixed_units(other.take(rows) for other in table.unused())
    table.tell_unused(status)
    values = column.serials() if kind == "dates" else column.numbers()
    failed = np.ones(len(rows), dtype=np.bool_) if status is None else read_status(status.take(rows))
    with located(times=column):
        checks.durations("times", values)
        if kind is None:
            if len(rows) > 2 and np.array_equal(values, np.arange(1, len(rows) + 1)):
                raise InputError("times", tr("only numbers the rows; name the column of times with --map time=COLUMN"))
            advice = tr("add --set kind=gaps if these are times between failures, or --set kind=ages if cumulative")
            checks.refuse(
                "times",
                values,
                np.diff(values, prepend=0.0) < 0,
                tr("is below the row before; {advice}", advice=advice),
            )
        with np.errstate(over="ignore"):
            clock = np.cumsum(values) if kind == "gaps" else values
        checks.refuse("times", values, np.isinf(clock), tr("makes the total too large"))
        checks.refuse("times", values, failed & (clock == 0), tr("is a failure at the very start; leave it out"))
    if not failed.any():
        raise InputError(column.name, tr("has no failures"))
    times = np.diff(clock[failed], prepend=0.0) if kind == "gaps" and not failed.all() else values[failed]
    end = float(clock.max()) if clock.max() > clock[failed].max() else None
    in_days = kind == "dates" or re.search(r"\b(days?|dias?)\b", fold(column.header)) is not None
    return FailureRecord(times, kind or "ages", end, in_days, column.take(np.flatnonzero(failed)))


def _time_column(table: Table, source: Source, kind: str | None) -> tuple[Column, str | None]:
    """The column that the user named comes first; then gaps, ages, dates, and times that could be either."""
    mapped = [role for role in _KIND_OF_ROLE if source.mapping.get(role)]
    for role in mapped or [role for role in _KIND_OF_ROLE if role in table]:
        column = table[role]
        own = "dates" if column.holds_dates() else _KIND_OF_ROLE[role]
        if kind is None or own in (None, kind):
            return column, own or kind
    if any(role in table for role in _KIND_OF_ROLE):
        raise InputError(
            table.name,
            tr("has no column of {kind}; name one with --map {kind2}=COLUMN", kind=kind, kind2=str(kind)[:-1]),
        )
    raise table.missing("time")


def _rows_of(table: Table, asset: str | None) -> list[int]:
    if "asset" not in table:
        return list(range(len(table)))
    names = respelled(table["asset"].texts(), name_key)
    known = sorted(set(names) - {""})
    if len(known) > 1 and "" in names:
        raise table["asset"].error(names.index(""), tr("is empty; name the asset on every row"))
    if asset is None and len(known) > 1:
        raise InputError(
            table.name, tr("has several assets ({names}); choose one with --set asset=NAME", names=listed(known))
        )
    if asset is None or not known:
        return list(range(len(table)))
    chosen = {name_key(name): name for name in known}.get(name_key(asset))
    if chosen is None:
        raise InputError("--set asset", tr("must be one of {names} ({value})", names=listed(known), value=show(asset)))
    return [row for row, name in enumerate(names) if name in (chosen, "")]


def _oldest_first(table: Table, rows: list[int]) -> list[int]:
    """By the dates or ages beside the gaps, if the file has them. Gaps read newest first would reverse the trend."""
    role = next((role for role in ("date", "age") if role in table), None)
    if role is None:
        return rows
    column = table[role].take(rows)
    clock = column.serials_or_nan() if role == "date" else column.numbers_or_nan()
    known = clock[~np.isnan(clock)]
    if (np.diff(known) >= 0).all():
        return rows
    if known.size < clock.size:
        raise column.error(
            int(np.isnan(clock).argmax()), tr("needs its {role}, because the rows are not oldest first", role=role)
        )
    # Rows of one day keep the direction of the file as a whole.
    ties = np.arange(clock.size) * (1 if clock[0] <= clock[-1] else -1)
    return [rows[index] for index in np.lexsort((ties, clock))]
