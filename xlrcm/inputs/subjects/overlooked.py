"""Columns that would make the answer wrong if they were passed over: a status, units, currencies and counts."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from xlrcm.checks import Bools, Floats
from xlrcm.errors import InputError, show
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.subjects.orders import Kind, cancelled_orders, holds_order_types, kind_of_order, mixes_order_types
from xlrcm.inputs.subjects.status import FAILURE_WORDS, SUSPENSION_WORDS, TRUTHS
from xlrcm.inputs.table import Source, Table
from xlrcm.inputs.values.cell import as_text, fold, is_dash
from xlrcm.inputs.values.durations import LIFE_UNITS
from xlrcm.inputs.values.numbers import currency_of
from xlrcm.inputs.vocabulary import entries, load, says
from xlrcm.language import Text, tr

_STATUS_WORDS = {*FAILURE_WORDS, *SUSPENSION_WORDS}
_HEADERS = {"status", *map(fold, entries(load("lives")["status"]))}
_TWO_VALUES = [
    set(pair.split("/")) for pair in ("0/1", "true/false", "yes/no", "y/n", "s/n", "sim/nao", "f/c", "ok/nok")
]
_STATUS_OF_ORDER: dict[Kind | None, str] = {Kind.FAILURE: "F", Kind.REPLACEMENT: "S"}
_MOST_WORDS = 50
_ALL_FAILURES = Text("if all rows are failures add --map status= with no column")
_RAW_EXPORT = Text("keep only the failures and suspensions, or give the whole export, with its dates, to xlrcm analyze")

_SUSPENSIONS = re.compile(r"\b(?:suspen|censor|censur)")
_OF_A_STOP = re.compile(r"down|para[dg]|repa|stop")
_OF_A_METER = re.compile(r"meter|reading|contador|leitura|lectura|medidor")
_CURRENCY = re.compile(r"\b(?:currency|moeda|moneda|divisa|waers)\b")
_FAILURE_COUNT = re.compile(
    r"(?:(?:number|no|n|num|numero|count|qty|qtd|quantidade|total) (?:of |de )?)?"
    r"(?:failures|breakdowns|falhas|avarias|fallas|fallos|averias)|failure count"
)


def status_in_table(table: Table, source: Source) -> Column | None:
    """The status column, even under an unknown header or written as order types."""
    for column, cancelled in cancelled_orders(table):
        raise column.error(int(cancelled.argmax()), tr("marks a cancelled order; {raw_export}", raw_export=_RAW_EXPORT))
    if "status" in table:
        status = _in_letters(table["status"])
        return _from_order_types(status) if _are_order_types(status) else status
    if "status" in source.mapping:
        return None
    for column in map(_in_letters, table.unused()):
        words = column.words()
        if words & set(SUSPENSION_WORDS) and words <= _STATUS_WORDS:
            return column
        hinted = words in _TWO_VALUES or words & _STATUS_WORDS - {"f", "s"} or any(map(_says_running, words))
        if hinted and not mixes_order_types(column):
            problem = tr(
                "may tell failures from suspensions; if so add --map status=COLUMN, and if all rows are failures add "
                "--map status= with no column"
            )
            raise InputError(column.name, problem)
    return next(map(_from_order_types, filter(mixes_order_types, table.unused())), None)


def says_how_it_ended(column: Column) -> bool:
    """Mostly F and S, so that a slip among them gets a message; and no order types, which mark a log of orders."""
    if len(set(column.cells[:1000])) > _MOST_WORDS or len(column.distinct[0]) > _MOST_WORDS:
        return False
    cells, places = column.distinct
    words = [(fold(as_text(cell)), count) for cell, count in zip(cells, np.bincount(places).tolist(), strict=True)]
    truths = set(TRUTHS) if fold(column.header) in _HEADERS else set()
    others = [(w, count) for w, count in words if w and w not in _STATUS_WORDS | truths and not _says_running(w)]
    mostly = 2 * sum(count for _, count in others) <= sum(count for word, count in words if word)
    return mostly and all(kind_of_order(word) is None for word, _ in others)


def _says_running(word: str) -> bool:
    return says("values", "running", word)


def _in_letters(column: Column) -> Column:
    """Beside "Failed", words such as "Not failed" and "In service" can only mean a suspension."""
    words = column.words()
    if words.isdisjoint(FAILURE_WORDS) or not any(map(_says_running, words)):
        return column
    return column.replaced(lambda cell: "S" if _says_running(fold(as_text(cell))) else cell)


def _are_order_types(status: Column) -> bool:
    """A slip among F and S does not make them order types."""
    words = status.words()
    if words.isdisjoint(_STATUS_WORDS):
        return holds_order_types(status) or mixes_order_types(status)
    return any(kind_of_order(word) is not None for word in words - _STATUS_WORDS)


def _from_order_types(types: Column) -> Column:
    """A corrective order is a failure, and a preventive one a suspension."""
    statuses = [_STATUS_OF_ORDER.get(kind_of_order(name)) for name in types.texts()]
    if None in statuses:
        problem = tr(
            "is not known as a failure or a preventive replacement; {raw_export}; {all_failures}",
            raw_export=_RAW_EXPORT,
            all_failures=_ALL_FAILURES,
        )
        raise types.error(statuses.index(None), problem)
    return replace(types, cells=statuses)


def refuse_mixed_units(columns: Iterable[Column]) -> None:
    """A column that gives each time its unit, such as h in one row and days in the next."""
    for column in columns:
        words = {cell: fold(as_text(cell)) for cell in dict.fromkeys(column.cells[:100]) if cell is not None}
        if not words or _OF_A_STOP.search(fold(column.header)) or not LIFE_UNITS.keys() >= set(words.values()):
            continue
        first = next(iter(words))
        for cell in column.distinct[0]:
            if LIFE_UNITS.get(fold(as_text(cell))) not in (None, LIFE_UNITS[words[first]]):
                problem = tr(
                    "has another unit than the first row's {first}; give every time in one unit", first=show(first)
                )
                raise column.error(column.cells.index(cell), problem)


def refuse_mixed_meters(table: Table, rows: Bools) -> None:
    """Kilometres on one asset and hours on another, among `rows`, would be pooled in the life fits."""
    refuse_mixed_units(_unused(table, _OF_A_METER, rows))


def refuse_mixed_currencies(table: Table, rows: Bools) -> None:
    """A column that names the currency of each cost among `rows`."""
    for column in _unused(table, _CURRENCY, rows):
        named = [cell for cell in column.distinct[0] if isinstance(cell, str) and not is_dash(cell)]
        for cell in named:
            if _currency(cell) != _currency(named[0]):
                problem = tr(
                    "has another currency than the first row's {named}; give every cost in one currency",
                    named=show(named[0]),
                )
                raise column.error(column.cells.index(cell), problem)


def _currency(name: str) -> str:
    return currency_of(f"1 {name}") or name.casefold()


def _unused(table: Table, header: re.Pattern[str], rows: Bools) -> Iterator[Column]:
    return (c.take(np.flatnonzero(rows)) for c in table.unused() if header.search(fold(c.header)))


def refuse_suspensions_apart(table: Table, times: Column) -> None:
    """Failure times in one column and suspension times in another."""
    for column in table.unused():
        if column is not times and _SUSPENSIONS.search(fold(column.header)) and (column.numbers_or_nan() > 1).any():
            advice = tr("put every time in one column, with F or S beside it in a column named status")
            raise InputError(column.name, tr("seems to hold the suspensions; {advice}", advice=advice))


def refuse_partly_watched(table: Table, times: Column) -> None:
    """Ages at which watching began, or by which a failure was found. Header and numbers must both say so."""
    for column in table.unused():
        for field, fits in (("entry_ages", np.less_equal), ("upper_times", np.greater_equal)):
            if column is times or not says("hints", field, fold(column.header)) or column.holds_dates():
                continue
            ages, lives = column.numbers_or_nan(), times.numbers_or_nan()
            told = (ages > 0) & (lives >= 0) & (ages != lives)
            if told.any() and fits(ages[told], lives[told]).all():
                problem = tr(
                    "would change the fit, but cannot be used here; give it to LIFE_FIT as {argument}, or delete the "
                    "column if it does not apply",
                    argument=field,
                )
                raise InputError(column.name, problem)


def counts_failures(header: str) -> bool:
    return _FAILURE_COUNT.fullmatch(fold(header)) is not None


def refuse_grouped_failures(table: Table) -> None:
    """A row for each month, say, with its number of failures."""
    for column in table.unused():
        if counts_failures(column.header):
            counts = column.numbers_or_nan()
            if not _numbers_the_rows(counts[~np.isnan(counts)], "asset" in table):
                problem = tr(
                    "seems to count the failures of each row; give a row for each failure, or delete the column"
                )
                raise InputError(column.name, problem)


def _numbers_the_rows(counts: Floats, by_asset: bool) -> bool:
    """All ones; or 7, 9, 8 in any order; or 1, 2, 3, 1, 2 for two assets, from either end of the file."""
    if (counts == 1).all() or (np.diff(np.sort(counts)) == 1).all():
        return True
    return by_asset and any(((np.diff(run) == 1) | (run[1:] == 1)).all() for run in (counts, counts[::-1]))
