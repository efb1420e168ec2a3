"""A line's time states by period and its stoppages by equipment, and any causes to rank by their amounts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlrcm import checks
from xlrcm.checks import Floats
from xlrcm.errors import InputError, show
from xlrcm.inputs.columns.column import Column, located
from xlrcm.inputs.columns.given import Given
from xlrcm.inputs.columns.ranges import aligned
from xlrcm.inputs.subjects.dated import is_dated
from xlrcm.inputs.table import Role, Source, Table, read_table, roles_of
from xlrcm.inputs.values.cell import as_text, fold
from xlrcm.inputs.values.durations import header_hours
from xlrcm.inputs.values.names import is_total, respelled
from xlrcm.inputs.vocabulary import headers_of
from xlrcm.language import tr

CAUSE_HEADERS = headers_of("stoppages")["cause"]

_STATES = roles_of(headers_of("time_states"), required=2)
_COUNTS, _DURATIONS = (headers_of("stoppages")[field] for field in ("count", "duration"))
_TIME_UNITS = ("h", "min", "hours", "minutes", "horas", "minutos")
_STOPPAGES = (
    Role("equipment", ("equipamento", *CAUSE_HEADERS), required=True),
    Role("count", (*_COUNTS, *(f"{n} {word}" for word in _COUNTS for n in ("number of", "número de", "nº de")))),
    Role("duration", (*_DURATIONS, *(f"{word} ({unit})" for word in (*_COUNTS, "paragem") for unit in _TIME_UNITS))),
)


def tallies_from_ranges(labels: Given, values: Given) -> tuple[list[str], Column | None]:
    """The labels, and their values if any are given, without the header and any row of totals.

    Nothing tells the header of a lone column of labels from a label, so it must be one of `CAUSE_HEADERS`.
    """
    if values.omitted:
        amounts, names = None, labels.column()
        rows = np.flatnonzero(~names.packed.blank())
        top = fold(as_text(names.cells[rows[0]]))
        if len(rows) > 1 and top in map(fold, CAUSE_HEADERS):
            rows = rows[1:]
    else:
        amounts, names = aligned(values, labels)
        rows = np.arange(len(names))
    rows = rows[~names.packed.where(is_total)[rows]]
    return read_labels(names.take(rows)), None if amounts is None else amounts.take(rows)


def read_labels(labels: Column) -> list[str]:
    names = labels.texts()
    if "" in names:
        raise labels.error(names.index(""), tr("is empty, though its row has a value"))
    return respelled(names)


@dataclass(frozen=True)
class TimeStates:
    """`amounts` has an array for each role that the file has, with times in hours and NaN for a blank.

    `assets` is not 0 where the hours are those of the calendar, less the stops that a log has for so many assets.
    """

    periods: list[str]
    amounts: dict[str, Floats]
    unused: list[str]
    assets: int = 0


@dataclass(frozen=True)
class Stoppages:
    equipment: list[str]
    counts: Floats
    hours: Floats | None
    dated: bool = False


def line_from_files(sources: Sequence[Source]) -> tuple[TimeStates | None, Stoppages | None]:
    """Files of either kind, in any order. One workbook may hold both, each on its own sheet."""
    found: dict[tuple[Role, ...], Table] = {}
    for source in sources:
        for roles, table in _tables(source).items():
            if found.setdefault(roles, table) is not table:
                raise source.error(
                    tr("is of the same kind as {name}; put their rows in one file", name=found[roles].name)
                )
    states, stoppages = found.get(_STATES), found.get(_STOPPAGES)
    return _time_states(states) if states else None, _stoppages(stoppages) if stoppages else None


def has_time_states(source: Source) -> bool:
    try:
        return _STATES in _tables(source)
    except InputError:
        return False


def _tables(source: Source) -> dict[tuple[Role, ...], Table]:
    known = [role.name for role in (*_STATES, *_STOPPAGES)]
    for name in source.mapping.keys() - set(known):
        raise InputError(
            "--map", tr("has no role {name}; the roles are {names}", name=show(name), names=", ".join(known))
        )
    tables: dict[tuple[Role, ...], Table] = {}
    errors = []
    for roles in (_STATES, _STOPPAGES):
        mapping = {role.name: source.mapping[role.name] for role in roles if role.name in source.mapping}
        try:
            table = read_table(replace(source, mapping=mapping), roles)
        except InputError as error:
            errors.append(error)
            continue
        if "duration" in table and "duration" not in mapping and fold(table["duration"].header) in ("hora", "hour"):
            advice = tr("if so add --map duration= with no column, and if not, name it: --map duration=COLUMN")
            raise InputError(table["duration"].name, tr("may be the time of day; {advice}", advice=advice))
        if all(table.sheet != other.sheet for other in tables.values()):
            tables[roles] = table
    if tables:
        return tables
    if str(errors[0]) == str(errors[1]):
        raise errors[0]
    raise source.error(
        tr("holds neither time states ({errors}) nor stoppages ({errors2})", errors=errors[0], errors2=errors[1])
    )


def _time_states(table: Table) -> TimeStates:
    times = ("total_time", "own_stops", "induced_stops", "not_required", "ideal_cycle")
    amounts = {role: _amounts(table[role], role in times) for role in table.roles if role != "period"}
    if (good := amounts.pop("good_units", None)) is not None:
        made = amounts.setdefault("units_made", good + np.nan_to_num(amounts.get("rejects", 0.0)))
        with located(good_units=table["good_units"]):
            checks.refuse("good_units", good, good > made, tr("is more than the units made"))
        amounts.setdefault("rejects", made - good)
    periods = table["period"].texts() if "period" in table else [str(n + 1) for n in range(len(table))]
    return TimeStates(periods, amounts, table.tell_unused())


def _stoppages(table: Table) -> Stoppages:
    if "count" not in table and "duration" not in table and any(map(_holds_numbers, table.unused())):
        raise InputError(
            table.name, tr("has numbers under unknown headers; add --map count=COLUMN or --map duration=COLUMN")
        )
    counts = _amounts(table["count"], is_time=False) if "count" in table else np.ones(len(table))
    with located(count=table.get("count")):
        checks.refuse("count", counts, counts % 1 > 0, tr("is not a whole number of stops"))
    hours = _amounts(table["duration"], is_time=True) if "duration" in table else None
    # Beside counted rows, a name with no count and no hours never stopped, or is a footnote.
    counts[np.isnan(counts) & (True if hours is None else np.isnan(hours))] = 0
    table.tell_unused()
    names = read_labels(table["equipment"])
    undated = not any(map(is_dated, table.unused()))
    if "count" not in table and hours is not None and undated and len(set(names)) == len(names):
        counts[:] = np.nan  # Each row may be the total of any number of stops.
    return Stoppages(names, counts, hours, dated=not undated and "count" not in table)


def _holds_numbers(column: Column) -> bool:
    return not is_dated(column) and not np.isnan(column.numbers_or_nan()).all()


def _amounts(column: Column, is_time: bool) -> Floats:
    """A time is in the unit that its header names, or else in hours."""
    column = column.undashed()
    amounts = column.hours(np.nan, header_hours(column.header) or 1.0) if is_time else column.numbers(np.nan)
    with located(amounts=column):
        checks.refuse("amounts", amounts, amounts < 0, tr("is negative"))
    return amounts
