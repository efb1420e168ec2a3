"""What became of each row of a log."""

from collections import Counter
from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass
from typing import Literal

import numpy as np

from xlrcm.checks import Bools
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.columns.packed import Indexes
from xlrcm.inputs.table import Table
from xlrcm.inputs.values.cell import as_text
from xlrcm.language import Text

Fate = Literal["merged", "skipped", "doubtful"]


@dataclass(frozen=True)
class Entry:
    """Rows that met one fate for one reason. A doubtful row is used or merged, but one of its cells is not.

    Each row has a detail: the row that it was merged into, or the cell at fault. `source` names the file or
    sheet of the rows, where the log has several.
    """

    fate: Fate
    reason: Text
    rows: Sequence[int]
    details: Sequence[int | str]
    source: str = ""


class Ledger:
    """Accounts for every row under the header that is not empty: read = used + merged + skipped.

    The rows of several tables follow one another; `origins` has the place of each one's table.
    """

    def __init__(self, *tables: Table) -> None:
        self.read = sum(len(table) + len(table.left_out) for table in tables)
        self.used = 0
        self._sources = [table.name if len(tables) > 1 else "" for table in tables]
        self.entries = [
            Entry("skipped", reason, rows, [""] * len(rows), source)
            for table, source in zip(tables, self._sources, strict=True)
            for reason in dict.fromkeys(table.left_out.values())
            for rows in [[row for row, kind in table.left_out.items() if kind == reason]]
        ]
        numbers = [np.asarray(table.rows, dtype=np.int64) for table in tables]
        self.rows = np.concatenate(numbers) if len(numbers) > 1 else numbers[0]
        self.origins = np.repeat(np.arange(len(tables), dtype=np.int32), [len(table) for table in tables])
        self.kept = np.ones(self.rows.size, dtype=np.bool_)

    def of_table(self, place: int) -> "Ledger":
        """The same ledger, seen from one of its tables."""
        part, rows = copy(self), slice(*np.searchsorted(self.origins, np.array([place, place + 1], np.int32)))
        part.rows, part.origins, part.kept = self.rows[rows], self.origins[rows], self.kept[rows]
        return part

    def skip(self, where: Bools, reason: Text, column: Column) -> None:
        """Leave out rows, each for the first reason that it meets."""
        self._enter("skipped", where, reason, column)
        self.kept &= ~where

    def doubt(self, where: Bools, reason: Text, column: Column) -> None:
        self._enter("doubtful", where, reason, column)

    def merge(self, indexes: Indexes, into: Indexes, reason: Text) -> None:
        order = np.argsort(indexes)
        for source, own in self._by_source(indexes[order]):
            rows, targets = indexes[order][own], into[order][own]
            details: list[int | str] = self.rows[targets].tolist()
            for place in np.flatnonzero(self.origins[targets] != self.origins[rows]).tolist():
                details[place] = f"{details[place]} ({self._sources[self.origins[targets[place]]]})"
            self.entries.append(Entry("merged", reason, self.rows[rows].tolist(), details, source))

    def tally(self) -> Counter[tuple[Fate, Text]]:
        """The rows that met each fate for each reason."""
        counts: Counter[tuple[Fate, Text]] = Counter()
        for entry in self.entries:
            counts[entry.fate, entry.reason] += len(entry.rows)
        return counts

    def count(self, fate: Fate) -> int:
        return sum(len(entry.rows) for entry in self.entries if entry.fate == fate)

    def _enter(self, fate: Fate, where: Bools, reason: Text, column: Column) -> None:
        indexes = np.flatnonzero(where & self.kept)
        for source, own in self._by_source(indexes):
            cells = [as_text(cell) for cell in column.take(indexes[own].tolist()).cells]
            self.entries.append(Entry(fate, reason, self.rows[indexes[own]].tolist(), cells, source))

    def _by_source(self, indexes: Indexes) -> list[tuple[str, Bools]]:
        origins = self.origins[indexes]
        return [(self._sources[origin], origins == origin) for origin in np.unique(origins).tolist()]
