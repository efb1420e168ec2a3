"""A log once it is read: its assets' histories, its failures and its lives."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from xlrcm.analysis.logs.ledger import Ledger
from xlrcm.analysis.logs.reading import Reading
from xlrcm.checks import Bools, Floats
from xlrcm.language import Text

Ints = NDArray[np.int64]
Marks = NDArray[np.int8]
"""A `Kind` or a `State` for each order. They are for comparing: a sum of them would overflow."""

HOURS = Text("h")
METER_HOURS = Text("operating h")
DAYS_A_YEAR = 365.25
DAY_ZERO = np.datetime64("1899-12-30")


@dataclass(frozen=True)
class Identity:
    """An asset's name in the log, what it is called in words, and its family of like assets; "" where unknown."""

    name: str
    label: str = ""
    family: str = ""


@dataclass(slots=True, eq=False)  # Frozen, a large fleet would take three times as long to make.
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


def family_codes(assets: Iterable[Identity | Timeline]) -> tuple[Ints, dict[str, int]]:
    """The code of each asset's family, and that of each family's name."""
    codes: dict[str, int] = {}
    return np.array([codes.setdefault(asset.family, len(codes)) for asset in assets]), codes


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
class Service:
    """The days `since` and `until` which each asset was in the fleet, within the log's `period`. Some have `left`.

    Where orders are sparse, a life that stopped at an asset's last one would be far too short: it `runs_on` to the end.
    """

    period: tuple[float, float]
    since: Floats
    until: Floats
    left: Bools
    runs_on: Bools


@dataclass(frozen=True, eq=False)
class Observation:
    """For each asset: its period as `span` on its clock, of which it was `stopped` for some, and as two days.

    `comparable` marks the assets whose clock is that of the lives. `new` says that all were new on their first day,
    and `tick` is the days that the log can tell apart. The period of an asset that has left ends at its last order.
    """

    span: Floats
    stopped: Floats
    first: Floats
    last: Floats
    comparable: Bools
    new: bool
    tick: float
    service: Service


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
        if np.array_equal(chosen, np.arange(self.asset.size)):
            return self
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
    kind: Marks
    state: Marks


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
    So many orders replaced `several` parts. Each pair of names that is `akin` may be one part.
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
    akin: Sequence[tuple[str, str]] = ()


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

    @cached_property
    def periods(self) -> Floats:
        """Two rows: each asset's first and last day, or NaN."""
        return np.array([[t.first for t in self.timelines], [t.last for t in self.timelines]], dtype=np.float64)

    @cached_property
    def record_days(self) -> Floats:
        """Those of each asset in turn."""
        return np.concatenate([timeline.records for timeline in self.timelines])

    @cached_property
    def usual_end(self) -> float:
        """The day by which 99% of the records were made: one stray late order must not make all assets look retired."""
        return float(np.quantile(self.record_days, 0.99))
