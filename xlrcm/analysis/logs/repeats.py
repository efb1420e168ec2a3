"""Orders that appear more than once: in two exports, pasted twice, or with a row for each of their lines."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlrcm.analysis.logs.amounts import DAY
from xlrcm.analysis.logs.events import Records
from xlrcm.analysis.logs.ledger import Ledger
from xlrcm.analysis.logs.model import Ints, Marks
from xlrcm.analysis.logs.runs import on_one_axis, remainder, run_starts
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.columns.packed import first_equal
from xlrcm.inputs.subjects.orders import State
from xlrcm.inputs.table import Table
from xlrcm.inputs.values.cell import as_text
from xlrcm.language import Text

TWICE = Text("the same order again")
LINE = Text("another line of the same order")
_LONGEST_ORDER_DAYS = 31
_PROGRESS = {State.OPEN: 2, State.UNKNOWN: 1}


def merge_repeats(table: Table, ledger: Ledger, orders: Records, states: Marks) -> None:
    """`orders` and `states` have an entry for each row. The cost of an order's lines is added to its first.

    Two rows that are alike in a log with neither order numbers nor times of day may be two stops, and both stay.
    """
    column = table.get("order")
    if column is not None and not ledger.origins[-1] and column.packed.are_all_different():
        return
    numbers = _numbers(column, len(table))
    if ledger.origins[-1]:
        _across_files(table, ledger, orders, states, numbers)
    again = (np.bincount(numbers) > 1).take(numbers) & (numbers > 0)
    rows = np.flatnonzero(ledger.kept & (again | ((numbers == 0) & (remainder(orders.moment, DAY) > 0))))
    _merge(ledger, *identical(table, rows, on_one_axis(orders.asset[rows], orders.moment[rows])), TWICE)
    _lines(ledger, orders, numbers * again)


def identical(table: Table, rows: Ints, keys: Ints) -> tuple[Ints, Ints]:
    """Those of `rows` that may have a copy, and for each the first that equals it in its key and every column."""
    for column in table.columns:
        rows, keys = rows[shared := _shared(keys)], keys[shared]
        keys = _first(np.arange(rows.size), (keys, column.packed.take(rows).places()))
    return rows, rows[keys]


def _numbers(column: Column | None, rows: int) -> Ints:
    """0 for an order with no number. One file may pad with zeros a number that another leaves bare."""
    if column is None:
        return np.zeros(rows, dtype=np.int64)
    cells, places = column.distinct
    keys = {"": 0}
    return np.array([keys.setdefault(as_text(cell).lstrip("0"), len(keys)) for cell in cells])[places]


def _across_files(table: Table, ledger: Ledger, orders: Records, states: Marks, numbers: Ints) -> None:
    """Of an order in several files, the copy that has come furthest counts, and else the last."""
    progress = np.array([_PROGRESS.get(state, 0) for state in State])[states]
    rows = np.flatnonzero(ledger.kept & (numbers > 0))
    rows = rows[np.lexsort((-ledger.origins[rows], progress[rows]))]
    first = _first(rows, (numbers[rows], orders.asset[rows]))
    elsewhere = ledger.origins[first] != ledger.origins[rows]
    # Numbers that only count the rows of each file meet on different days.
    if 2 * np.sum(orders.moment[first] // DAY == orders.moment[rows] // DAY, where=elsewhere) > elsewhere.sum():
        _merge(ledger, rows[elsewhere], first[elsewhere], TWICE)
    rows = np.flatnonzero(ledger.kept)
    alike = (orders.asset, orders.moment, orders.kind, orders.mode, orders.part, orders.position, orders.downtime)
    texts = [table["description"].packed.take(rows).places()] if "description" in table else []
    same = _first(rows, (*(np.nan_to_num(values[rows], nan=-1) for values in alike), *texts))
    # The second such row of one file is the second of another, and no copy of the first.
    within = _first(rows, (same, ledger.origins[rows]))
    order = np.argsort(within, kind="stable")
    turn = np.empty_like(rows)
    turn[order] = np.arange(rows.size) - np.searchsorted(within[order], within[order])
    _merge(ledger, rows, _first(rows, (same, turn)), TWICE)


def _lines(ledger: Ledger, orders: Records, numbers: Ints) -> None:
    """Operations, confirmations or materials. A line with a stop of its own, or for another part, stays."""
    rows = np.flatnonzero(ledger.kept & (numbers > 0))
    rows = rows[_shared(numbers[rows])]
    rows = rows[np.argsort(orders.moment[rows], kind="stable")]
    keys = (numbers, ledger.origins, orders.asset, orders.kind, orders.mode, orders.part, orders.position)
    first = _first(rows, [values[rows] for values in keys])
    later, hours = orders.moment[rows] - orders.moment[first], np.nan_to_num(orders.downtime[rows])
    same_stop = (later == 0) & (hours == np.nan_to_num(orders.downtime[first]))
    joins = (rows != first) & (same_stop | ((hours == 0) & (later <= _LONGEST_ORDER_DAYS * DAY)))
    rows, first = rows[joins], first[joins]
    # An export may repeat the whole order's cost on each of its lines.
    own = np.isfinite(orders.cost[rows]) & (orders.cost[rows] != orders.cost[first])
    orders.cost[first[own]] = np.nan_to_num(orders.cost[first[own]])
    np.add.at(orders.cost, first[own], orders.cost[rows[own]])
    _merge(ledger, rows, first, LINE)


def _first(rows: Ints, keys: Iterable[NDArray[Any]]) -> Ints:
    """For each of `rows`, the first with the same keys, which have an entry for each of them."""
    columns = list(keys)
    order = np.lexsort(columns)
    leads = run_starts(*(values[order] for values in columns))
    first = np.empty_like(rows)
    first[order] = rows[order[leads]][np.cumsum(leads) - 1]
    return first


def _shared(keys: Ints) -> Ints:
    """The places of the keys that occur more than once."""
    first = first_equal(keys)
    return np.flatnonzero(np.bincount(first)[first] > 1)


def _merge(ledger: Ledger, rows: Ints, into: Ints, reason: Text) -> None:
    ledger.merge(rows[rows != into], into[rows != into], reason)
    ledger.kept[rows[rows != into]] = False
