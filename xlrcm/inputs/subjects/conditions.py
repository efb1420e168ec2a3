"""Condition readings: of one unit, or of a route of measuring points."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlrcm.checks import Floats
from xlrcm.errors import InputError, show
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.columns.given import Given, is_heading
from xlrcm.inputs.columns.ranges import aligned
from xlrcm.inputs.subjects.dated import is_dated
from xlrcm.inputs.table import Role, Source, read_table
from xlrcm.inputs.values.cell import Value, as_text, fold, is_dash
from xlrcm.inputs.values.names import respelled
from xlrcm.inputs.vocabulary import headers_of
from xlrcm.language import Glossary, Text, tr

MAX_POINTS = 5_000
"""Units in one call."""

MODEL_WORDS = {"linear": Text("linear"), "exponential": Text("exponential"), "power": Text("power", context="model")}
SIDE_WORDS = {"rising": Text("maximum"), "falling": Text("minimum")}
MODELS = Glossary(MODEL_WORDS, fold, {"exp": "exponential", "power law": "power"})
DIRECTIONS = Glossary(
    SIDE_WORDS,
    fold,
    dict.fromkeys(("rising", "up", "max", "upper", "crescente", "creciente"), "rising")
    | dict.fromkeys(("falling", "down", "min", "lower", "decrescente", "decreciente"), "falling"),
)

ROUTE_FIELDS = headers_of("route")


@dataclass(frozen=True)
class Readings:
    """One unit's. `column` holds the readings, for messages."""

    name: str
    times: Floats
    values: Floats
    limit: float
    column: Column


@dataclass(frozen=True)
class Route:
    """A row for each reading. If `dated`, times are day numbers. What a row lacks is NaN or None."""

    points: list[str]
    times: Floats
    dated: bool
    values: Floats
    limits: Floats
    directions: list[str | None]
    models: list[str | None]


def readings_from_ranges(times: Given, readings: Given, limit: Given, units: Given) -> tuple[list[Readings], bool]:
    """Each unit's readings, and whether the times are dates. A unit is a column of `readings`, or a name in `units`."""
    if readings.height > 1 and readings.width > 1:
        if not units.omitted:
            raise InputError(units.name, tr("must be left out when readings has a column for each unit"))
        when, columns = _side_by_side(times, readings)
        moments, limits = _moments(when), _limits(limit, len(columns))
        found = [_of(c.header or str(i + 1), when, moments, c, limits[i]) for i, c in enumerate(columns)]
        return found, when.holds_dates()
    limit_by_row = not units.omitted and limit.height * limit.width > 1 and limit.height == times.height
    when, values, names, limits_given = aligned(times, readings, units, limit if limit_by_row else Given("limit", None))
    moments = _moments(when)
    if units.omitted:
        return [_of("", when, moments, values, limit.number())], when.holds_dates()
    rows = _rows_by_name(names)
    each = _limits_by_row(limits_given, rows) if limit_by_row else _limits(limit, len(rows))
    found = [
        _of(name, when.take(own), moments[own], values.take(own), bound)
        for (name, own), bound in zip(rows.items(), each, strict=True)
    ]
    return found, when.holds_dates()


def route_from_file(source: Source) -> Route:
    """A file with a point, a time and a reading in each row, and each point's limit in at least one of its rows."""
    table = read_table(
        source, [Role(field, words, field in ("time", "reading")) for field, words in ROUTE_FIELDS.items()]
    )
    table.tell_unused()
    blank = Column(table.name, [None] * len(table), table.rows)
    names = table.get("point")
    if names is None and len(set(table["time"].cells)) < len(table):  # Repeated times are several points'.
        raise table.missing("point")
    when, values = table["time"], table["reading"].numbers(math.nan)
    for column in (names, when) if names else (when,):
        for index in np.flatnonzero(column.packed.blank() & ~np.isnan(values)).tolist():
            raise column.error(index, tr("is empty"))
    dated = is_dated(when)
    return Route(
        respelled(names.texts()) if names else [source.name] * len(table),
        when.serials(math.nan) if dated else when.numbers(math.nan),
        dated,
        values,
        (table.get("limit") or blank).numbers(math.nan),
        directions(table.get("direction") or blank),
        models(table.get("model") or blank),
    )


def models(column: Column) -> list[str | None]:
    return _words(column, MODELS, tr("must be linear, exponential or power"))


def directions(column: Column) -> list[str | None]:
    return _words(column, DIRECTIONS, tr("must be rising (to a maximum) or falling (to a minimum)"))


def _words(column: Column, glossary: Glossary[str], problem: str) -> list[str | None]:
    words = [glossary.get(text) if text else None for text in column.texts()]
    for index, (word, cell) in enumerate(zip(words, column.cells, strict=True)):
        if word is None and cell is not None:
            raise column.error(index, problem)
    return words


def _moments(column: Column) -> Floats:
    """Numbers, or the day numbers of dates; NaN for a blank."""
    return column.serials(math.nan) if column.holds_dates() else column.numbers(math.nan)


def _of(name: str, when: Column, moments: Floats, values: Column, limit: float) -> Readings:
    """A time with no reading is a round that was missed."""
    read = [index for index, cell in enumerate(values.cells) if cell is not None and not is_dash(cell)]
    if untimed := [index for index in read if math.isnan(moments[index])]:
        raise when.error(untimed[0], tr("is empty"))
    return Readings(name, moments[read], values.take(read).numbers(), limit, values.take(read))


def _side_by_side(times: Given, readings: Given) -> tuple[Column, list[Column]]:
    """A column for each unit or, if the times run along a row, a row for each."""
    when = times.column()
    lines = readings.rows if times.width > 1 else [list(line) for line in zip(*readings.rows, strict=True)]
    lines = [line for line in lines if line.count(None) < len(line)]
    if len(lines) > MAX_POINTS:
        raise InputError(readings.name, tr("has more than {most:,} units in all", most=MAX_POINTS))
    if len(lines[0]) + readings.cut != len(when) + times.cut:
        raise InputError(
            readings.name, tr("must have one value of each unit for each of the times, with the same header")
        )
    size = max(len(when), len(lines[0]))
    first = int(is_heading(when.cells[0]) or (when.cells[0] is None and any(line[0] is not None for line in lines)))

    def column(name: str, cells: Sequence[Value]) -> Column:
        whole = replace(when, name=name, cells=[*cells, *[None] * (size - len(cells))], rows=range(1, size + 1))
        return replace(whole.take(range(first, size)), header=as_text(whole.cells[0]) if first else "")

    return column(when.name, when.cells), [column(readings.name, line) for line in lines]


def _rows_by_name(names: Column) -> dict[str, list[int]]:
    rows: dict[str, list[int]] = {}
    for index, name in enumerate(respelled(names.texts())):
        if not name:
            raise names.error(index, tr("is empty"))
        rows.setdefault(name, []).append(index)
    if len(rows) > MAX_POINTS:
        raise InputError(names.name, tr("has more than {most:,} units in all", most=MAX_POINTS))
    return rows


def _limits(limit: Given, count: int) -> list[float]:
    numbers: list[float] = limit.each().column.numbers().tolist()
    if len(numbers) not in (1, count):
        raise InputError(limit.name, tr("must be one value, or one for each of the {count} units", count=count))
    return numbers * (count // len(numbers))


def _limits_by_row(limits: Column, rows: dict[str, list[int]]) -> list[float]:
    numbers, found = limits.numbers(math.nan), []
    for name, own in rows.items():
        given = {float(number) for number in numbers[own] if not math.isnan(number)}
        if len(given) != 1:
            raise InputError(limits.name, tr("must have one value for the unit {name}", name=show(name)))
        found.append(given.pop())
    return found
