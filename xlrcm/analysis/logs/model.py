"""A log once it is read: its assets' histories, its failures and its lives, and what became of each row."""

from collections import Counter
from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from xlrcm.checks import Bools, Floats
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.subjects.orders import Kind
from xlrcm.inputs.table import Table
from xlrcm.inputs.values.cell import as_text
from xlrcm.language import Text

Ints = NDArray[np.int64]
Fate = Literal["merged", "skipped", "doubtful"]

HOURS = Text("h")
METER_HOURS = Text("operating h")
DAYS_A_YEAR = 365.25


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
        self.rows = np.concatenate([np.array(table.rows, dtype=np.int64) for table in tables])
        self.origins = np.repeat(np.arange(len(tables)), [len(table) for table in tables])
        self.kept = np.ones(self.rows.size, dtype=np.bool_)

    def of_table(self, place: int) -> "Ledger":
        """The same ledger, seen from one of its tables."""
        part, rows = copy(self), slice(*np.searchsorted(self.origins, (place, place + 1)))
        part.rows, part.origins, part.kept = self.rows[rows], self.origins[rows], self.kept[rows]
        return part

    def skip(self, where: Bools, reason: Text, column: Column) -> None:
        """Leave out rows, each for the first reason that it meets."""
        self._enter("skipped", where, reason, column)
        self.kept &= ~where

    def doubt(self, where: Bools, reason: Text, column: Column) -> None:
        self._enter("doubtful", where, reason, column)

    def merge(self, indexes: Ints, into: Ints, reason: Text) -> None:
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

    def _by_source(self, indexes: Ints) -> list[tuple[str, Bools]]:
        origins = self.origins[indexes]
        return [(self._sources[origin], origins == origin) for origin in np.unique(origins).tolist()]


@dataclass(frozen=True)
class Identity:
    """An asset's name in the log, what it is called in words, and its family of like assets; "" where unknown."""

    name: str
    label: str = ""
    family: str = ""


@dataclass(frozen=True, eq=False)
class Timeline:
    """One asset over the period observed, on its own clock, which counts in `unit` from the start of that period.

    `ages` are the failures that happened within the period. `failures` counts one more if a failure only opened it.
    `records` has the date of each record as a day number; `first` and `last` bound the period. `ordered` is false
    for lives with no dates, whose order is unknown. `observed_ends` is false for the time before the first failure,
    or after the last, where only a record or two, which may be strays, say that the asset was in service.
    `label` says what the asset is, where its name is only a number or a tag; `family` groups like assets.
    """

    name: str
    failures: int
    ages: Floats
    span: float
    ends_at_failure: bool
    unit: Text
    ordered: bool = True
    records: Floats = field(default_factory=lambda: np.empty(0))
    first: float | None = None
    last: float | None = None
    availability: float | None = None
    observed_ends: tuple[bool, bool] = (True, True)
    label: str = ""
    family: str = ""


@dataclass(frozen=True, eq=False)
class Failures:
    """One entry for each failure. `asset` and `mode` are places in the log's lists; NaN is not recorded."""

    asset: Ints
    mode: Ints
    day: Floats
    downtime: Floats
    cost: Floats


@dataclass(frozen=True, eq=False)
class Work:
    """One entry for each part that `failed` or had a planned replacement. `part` is a place in `parts`; 0 is none.

    A part that was not `changed` was only repaired. NaN is not recorded.
    """

    asset: Ints
    part: Ints
    failed: Bools
    changed: Bools
    day: Floats
    downtime: Floats
    cost: Floats
    parts: Sequence[str]


@dataclass(frozen=True, eq=False)
class LifeTable:
    """The rows of a log of lives, all in `unit`."""

    asset: Ints
    mode: Ints
    time: Floats
    failed: Bools
    unit: Text


@dataclass(frozen=True, eq=False)
class Observation:
    """For each asset: its period as `span` on its clock, of which it was `stopped` for some, and as two days.

    `comparable` marks the assets whose clock is that of the lives. `new` says that all were new on their first day,
    and `tick` is the days that the log can tell apart.
    """

    span: Floats
    stopped: Floats
    first: Floats
    last: Floats
    comparable: Bools
    new: bool
    tick: float


@dataclass(frozen=True, eq=False)
class Renewals:
    """One entry for each part that failed or was replaced, by asset and moment. Those of one stop share an `event`.

    `age` is on the asset's clock, in `unit`, and includes the time `stopped` until then. An `earlier` entry is from
    before the period: it only starts a life. `part` and `position` are places in `parts` and `positions`; 0 is none.
    """

    asset: Ints
    event: Ints
    part: Ints
    position: Ints
    mode: Ints
    failed: Bools
    day: Floats
    age: Floats
    stopped: Floats
    earlier: Bools
    observation: Observation
    parts: Sequence[str]
    positions: Sequence[str]
    unit: Text

    def take(self, chosen: Ints) -> "Renewals":
        columns: dict[str, Any] = {k: v[chosen] for k, v in vars(self).items() if isinstance(v, np.ndarray)}
        return replace(self, **columns)


@dataclass(frozen=True)
class LeftOpen:
    """Long orders during which the asset failed again, the longest first, and the downtime `without` them."""

    asset: Sequence[int]
    day: Sequence[float]
    without: float


@dataclass(frozen=True, eq=False)
class Repairs:
    """The corrective orders before any were merged. `copies` marks each that repeats another in every column."""

    row: Ints
    asset: Ints
    day: Floats
    cost: Floats
    description: Sequence[str]
    copies: Bools


@dataclass(frozen=True, eq=False)
class OrderProgress:
    """Each dated order in the period that was not cancelled, with its `Kind` and its `State`.

    It includes those that are no events: orders never carried out, and planned ones that are still open. `asset` is
    -1 for an asset that has no other orders.
    """

    asset: Ints
    day: Floats
    kind: Ints
    state: Ints


@dataclass(frozen=True)
class Question:
    """A column that was passed over, and the role that it may play."""

    column: str
    role: str


@dataclass(frozen=True)
class Unread:
    """A sheet with data that is not part of the log. `has_orders` marks one that could be."""

    sheet: str
    rows: int
    has_orders: bool


@dataclass(frozen=True)
class OrderType:
    """`kind` is None where the meaning is not known, and `stated` says that the user gave it."""

    name: str
    rows: int
    kind: Kind | None
    stated: bool = False


@dataclass(frozen=True)
class PartName:
    """A part as it was read, before the user renamed it, with the commonest texts of its orders."""

    name: str
    orders: int
    samples: Sequence[str]


@dataclass(frozen=True)
class Reading:
    """What was decided about the files, for the user to check.

    `sources` has each table that was read, with its rows. `odd_types` were not understood, and count as other work.
    `rolled_up` has the locations that each parent took in. `untyped` counts the failures that no type says are so.
    """

    sources: Sequence[tuple[str, int]] = ()
    unread: Sequence[Unread] = ()
    questions: Sequence[Question] = ()
    odd_types: Sequence[tuple[str, int]] = ()
    rolled_up: Mapping[str, Sequence[str]] = field(default_factory=dict)
    untyped: int = 0
    headers: Sequence[tuple[str, str]] = ()
    """Each column as `--map` can name it, with examples."""
    sheets: Sequence[tuple[str, int, bool]] = ()
    """Each sheet's name and rows, and whether it was read."""
    types: Sequence[OrderType] = ()
    parts: Sequence[PartName] = ()
    guessed_encodings: Sequence[str] = ()


@dataclass(frozen=True)
class DescribedPart:
    """A part that descriptions name: in how many `orders`, of which how many were `failures`, and how many renewed it.

    `also` has the other names that were taken for this one. `problems` counts what the failures say was wrong,
    commonest first. Of the corrective orders that `replaced` it, the `undecided` also replaced another part, and do not
    say which had failed.
    """

    name: str
    orders: int
    failures: int
    renewals: int
    also: Sequence[str]
    problems: Sequence[tuple[str, int]]
    replaced: int = 0
    undecided: int = 0


@dataclass(frozen=True, eq=False)
class Described:
    """What the descriptions gave, where they stand in for a column of parts. `parts` has the commonest first.

    Of the `orders`, the `unplaced` name no part. Of the corrective orders, the `failures`, `renewing` renewed their
    part, and of those the `assumed` name only a problem. `problem` has a place in `problems` for each entry of
    `Log.mode_failures`; 0 is none. The `trades` are names in a column of modes or parts that were set aside.
    So many orders replaced `several` parts.
    """

    parts: Sequence[DescribedPart]
    orders: int
    unplaced: int
    failures: int
    unplaced_failures: int
    renewing: int
    assumed: int
    problems: Sequence[str]
    problem: Ints
    trades: Sequence[str] = ()
    several: int = 0


@dataclass(frozen=True, eq=False)
class Log:
    """`modes[0]` is "", for no mode. `types` has each order type with its meaning and its number of rows.

    `respelled` lists the names that were taken as one. `meter_faults` names the assets on calendar time although the
    log has a meter. `planned_cost` is that of each asset's other orders. `by_day` marks a log with no times of day,
    and `by_month` one whose rows are the totals of months.
    """

    kind: Literal["events", "lives"]
    name: str
    columns: Mapping[str, str]
    unused: Sequence[str]
    ledger: Ledger
    timelines: Sequence[Timeline]
    modes: Sequence[str]
    failures: Failures
    lives: LifeTable | Renewals
    respelled: Mapping[str, Sequence[str]]
    repairs: Repairs | None = None
    planned_cost: Floats | None = None
    types: Sequence[tuple[str, Text, int]] = ()
    replacements: int = 0
    meter_faults: Sequence[str] = ()
    by_day: bool = False
    by_month: bool = False
    progress: OrderProgress | None = None
    left_open: LeftOpen | None = None
    mode_failures: Failures | None = None
    """One entry for each mode of each stop, where `failures` has one for the stop."""
    overlap_hours: float = 0.0
    """What the orders' own downtimes add up to beyond the time stopped."""
    reading: Reading = field(default_factory=Reading)
    described: Described | None = None
    """With this, `modes` are the parts that failures name, and a failure that did not renew its part has no `part`."""
    work: Work | None = None

    @cached_property
    def labels(self) -> dict[str, str]:
        return {timeline.name: timeline.label for timeline in self.timelines}


def column_names(*tables: Table) -> tuple[dict[str, str], list[str]]:
    """The header of the column taken for each role, and the headers of the rest."""
    titles: dict[str, dict[str, None]] = {}
    for table in tables:
        for role, column in table.roles.items():
            titles.setdefault(role, {})[column.title] = None
    unused = dict.fromkeys(title for table in tables for title in table.tell_unused())
    return {role: " | ".join(names) for role, names in titles.items()}, list(unused)
