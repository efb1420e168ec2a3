"""The moments, downtimes and costs of a log's rows. A cell that cannot be read is entered in the ledger."""

import functools

import numpy as np

from xlrcm.analysis.logs.ledger import Ledger
from xlrcm.analysis.logs.model import HOURS
from xlrcm.analysis.logs.runs import or_zero, remainder
from xlrcm.checks import Bools, Floats
from xlrcm.errors import InputError
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.subjects.orders import yes_or_no
from xlrcm.inputs.subjects.overlooked import refuse_mixed_currencies
from xlrcm.inputs.table import Table
from xlrcm.inputs.values.cell import UNCALCULATED, Value, as_text, fold, is_dash, is_error
from xlrcm.inputs.values.durations import LIFE_UNITS, UNIT_HOURS, header_hours, header_units
from xlrcm.inputs.vocabulary import says
from xlrcm.language import Text, tr, verbatim

DAY = 86_400
"""Moments are whole seconds since a spreadsheet's day 0, so that equal ones compare equal."""

DATES = (("date", "time_of_day"), ("date_2", "time_of_day_2"), ("date_3", "time_of_day_3"))
"""The roles of the columns that date an order, with their times of day. A row takes the first that it has."""

LARGEST_AMOUNT = 1e15
_WORK_START = ("work_start", "work_start_time")
_FIRST_DAY, _LAST_DAY = 18_264, 73_050  # 1950 to 2099. Outside them a date is a slip, or stands for "none".
_UNITS: dict[float | str, Text] = {
    1 / 60: Text("min"),
    1.0: HOURS,
    24.0: Text("days"),
    168.0: Text("weeks"),
    "months": Text("months"),
    "years": Text("years"),
    "cycles": Text("cycles"),
}
NO_DATE = Text("no date")
_BAD_DATE = Text("the date cannot be read, or is not from 1950 to 2099")
_BAD_TIME = Text("the time of day cannot be read")
_BAD_END = Text("the end cannot be read, or is before the start")
_BAD_DOWNTIME = Text("the downtime cannot be read, or is negative")
_BAD_COST = Text("the cost cannot be read")


def unit_in(header: str, default: Text) -> Text:
    """The unit that a header names, such as "TTF (minutos)"."""
    words = header_units(header, LIFE_UNITS)
    if not words:
        return default
    return _UNITS.get(LIFE_UNITS[words[-1]], verbatim(words[-1]))


def unread(column: Column, values: Floats) -> Bools:
    """The cells that hold something but gave no value. Uncalculated formulas are a fault of the whole file."""
    missing = np.flatnonzero(np.isnan(values))
    rest = column.take(missing)
    if UNCALCULATED in rest.distinct[0]:
        raise rest.error(list(rest.cells).index(UNCALCULATED), "")
    found = np.zeros(values.size, dtype=np.bool_)
    found[missing] = ~rest.mapped(_says_nothing, np.bool_)
    return found


def _says_nothing(cell: Value) -> bool:
    if not isinstance(cell, str) or is_error(cell):
        return cell is None
    return is_dash(cell) or says("values", "nothing", fold(cell)) or says("order_types", "sound", fold(cell))


def read_days(column: Column) -> Floats:
    days = column.serials_or_nan()
    days[(days < _FIRST_DAY) | (days > _LAST_DAY)] = np.nan
    return days


def read_moments(table: Table, ledger: Ledger) -> Floats:
    """When each order began. Rows with no readable date are skipped, unless so many that the column is at fault."""
    column, found = table["date"], list[Floats]()
    for day, clock in (pair for pair in DATES if pair[0] in table):
        days = read_days(table[day])
        for earlier in found:
            days[~np.isnan(earlier)] = np.nan
        if clock in table:
            hours = table[clock].times_of_day_or_nan()
            ledger.doubt(unread(table[clock], hours) & np.isfinite(days), _BAD_TIME, table[clock])
        found.append(_with_clock(days, table.get(clock)))
    moments: Floats = functools.reduce(np.fmin, found)
    bad = unread(column, moments) & ledger.kept
    if bad.sum() > max(3, 0.2 * ledger.kept.sum()) or (bad.any() and np.isnan(moments).all()):
        problem = tr(
            "is not a date from 1950 to 2099 (such rows: {count:,}); see --date-order and --map date=COLUMN",
            count=bad.sum(),
        )
        raise column.error(int(bad.argmax()), problem)
    ledger.skip(bad, _BAD_DATE, column)
    ledger.skip(np.isnan(moments), NO_DATE, column)
    return moments


def _with_clock(days: Floats, clock: Column | None) -> Floats:
    if clock is not None:
        hours = clock.times_of_day_or_nan()
        days = np.where(np.isnan(hours), days, np.floor(days) + hours / 24)
    return np.rint(seconds := days * DAY, out=seconds)


def read_downtimes(table: Table, ledger: Ledger) -> Floats:
    """Hours down: from the downtime column, or where that has none, from start to end. 0 if the asset did not stop."""
    hours = timed = np.full(len(table), np.nan)
    end = table.get("end") or table.get("end_time")
    if end is not None:
        timed = spans(table) / 3600
    if (column := table.get("downtime")) is not None:
        hours = _in_hours(column, table.get("downtime_unit"), timed)
        hours[(hours < 0) | (hours > LARGEST_AMOUNT)] = np.nan
        ledger.doubt(unread(column, hours), _BAD_DOWNTIME, column)
    if end is not None and not np.isnan(timed).all():
        timed[timed < 0] = np.nan
        ledger.doubt(unread(end, timed) & np.isnan(hours), _BAD_END, end)
        hours = np.where(np.isnan(hours), timed, hours)
    for flag in filter(None, (table.get("stopped"), table.get("breakdown"))):
        hours[said_no(flag) & ~np.isnan(hours).all()] = 0
    return hours


def said_no(flag: Column) -> Bools:
    """In a column that has only marks, a blank is a no."""
    answers = {cell: yes_or_no(cell) for cell in flag.distinct[0]}
    blank = False not in answers.values()
    return flag.mapped(lambda cell: blank if cell is None else answers[cell] is False, np.bool_)


def _in_hours(column: Column, units: Column | None, timed: Floats) -> Floats:
    """A bare number is in its row's unit, or the header's, or the one that agrees with the start and end, or hours."""
    named = header_hours(column.header)
    hours = column.hours_or_nan(named or 1.0)
    if units is None:
        both = (hours > 0) & (timed > 0)
        ratio = float(np.median(timed[both] / hours[both])) if both.any() and not named else 1.0
        unit = next((size for size in UNIT_HOURS.values() if abs(ratio / size - 1) < 0.1), 1.0)
        return hours if unit == 1 else column.hours_or_nan(unit)
    sizes = units.mapped(lambda cell: 0 if cell is None else UNIT_HOURS.get(fold(as_text(cell)), np.nan), np.float64)
    for size in set(sizes[sizes > 0].tolist()):
        hours = np.where(sizes == size, column.hours_or_nan(size), hours)
    return np.where(np.isnan(sizes), np.nan, hours)


def spans(table: Table) -> Floats:
    """Seconds from start to end. Both need times of day, or neither; and dates alone cannot time a short stop."""
    start, start_clock = (table.get(role) for role in (_WORK_START if "work_start" in table else DATES[0]))
    assert start is not None
    moments = _with_clock(read_days(start), start_clock)
    clock = table.get("end_time")
    days = read_days(table["end"]) if "end" in table else np.full(len(table), np.nan)
    ends = _with_clock(days, clock)
    if clock is not None:
        seconds = np.round(clock.times_of_day_or_nan() * 3600)
        undated = np.isnan(days)
        if "end" in table:  # SAP gives an order that has not ended no end date, and the time 00:00:00.
            undated &= (seconds > 0) & ~unread(table["end"], days)
        # With no date of its own, an end before the start is on the next day.
        ends = np.where(undated, moments + (seconds - moments) % DAY, ends)
    lengths = ends - moments
    start_timed, end_timed = (remainder(values[np.isfinite(values)], DAY).any() for values in (moments, ends))
    if start_timed != end_timed or (not start_timed and 2 * np.sum(lengths == 0) > np.isfinite(lengths).sum()):
        return np.full(len(table), np.nan)
    for values, column in ((moments, start_clock), (ends, clock)):
        if start_timed and column is not None:  # A missing time of day is not midnight.
            lengths[(remainder(values, DAY) == 0) & np.isnan(column.times_of_day_or_nan())] = np.nan
    return lengths


def read_costs(table: Table, ledger: Ledger) -> Floats:
    """The cost column, or else the sum of labour, materials and services. A credit is negative."""
    parts = ["cost"] if "cost" in table else ["labour_cost", "material_cost", "service_cost"]
    found = []
    for column in filter(None, map(table.get, parts)):
        amounts = column.numbers_or_nan()
        amounts[np.abs(amounts) > LARGEST_AMOUNT] = np.nan
        ledger.doubt(unread(column, amounts), _BAD_COST, column)
        found.append(amounts)
    total, *others = found or [np.full(len(table), np.nan)]
    for amounts in others:
        total = np.where(np.isnan(amounts), total, amounts + or_zero(total))
    refuse_mixed_currencies(table, ledger.kept & ((total < 0) | (total > 0)))
    return total


def require_rows(table: Table, ledger: Ledger) -> None:
    if not ledger.kept.any():
        skipped = [entry for entry in ledger.entries if entry.fate == "skipped"]
        reasons = "; ".join(f"{entry.reason}: {len(entry.rows):,}" for entry in skipped)
        raise InputError(table.name, tr("has no rows left to analyse ({reasons})", reasons=reasons))
