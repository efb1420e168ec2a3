"""Lives as arrays, and how they are cut from a log's renewals."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlrcm.analysis.logs.model import Ints, LifeTable, Renewals
from xlrcm.analysis.logs.runs import as_index, run_starts
from xlrcm.blocks import blocks
from xlrcm.checks import Bools, Floats
from xlrcm.life import Sample


@dataclass(frozen=True, eq=False)
class PartLives:
    """One entry for each life whose start is known, by asset, position and moment.

    It began on the day `since`, at `began` on its asset's clock, and was watched from the age `entry` to the age
    `time`. A `running` life has not ended: its `time` is its present age.
    """

    asset: Ints
    position: Ints
    since: Floats
    began: Floats
    entry: Floats
    time: Floats
    running: Bools
    failed: Bools

    @classmethod
    def given(cls, table: LifeTable, rows: Ints) -> "PartLives":
        """A log of lives does not say when they began, or whether they have ended."""
        unknown, zeros = np.full(rows.size, np.nan), np.zeros(rows.size)
        position = np.zeros_like(rows)
        return cls(
            table.asset[rows], position, unknown, unknown, zeros, table.time[rows], zeros > 0, table.failed[rows]
        )

    def take(self, chosen: Bools) -> "PartLives":
        if (rows := np.flatnonzero(chosen)).size == chosen.size:
            return self
        return PartLives(**{name: values.take(rows) for name, values in vars(self).items()})

    def in_blocks(self) -> Iterator["PartLives"]:
        """A block at a time, with nothing copied."""
        return (PartLives(*(values[rows] for values in vars(self).values())) for rows in blocks(self.time.size))

    def watched(self, least: float = 0.0) -> "PartLives":
        """Those that were at risk, where no failure can be seen before the age `least`."""
        entry = np.maximum(self.entry, least) if least else self.entry
        return replace(self, entry=entry).take(self.time > entry)

    @property
    def failures(self) -> int:
        return int(np.count_nonzero(self.failed))

    @property
    def sample(self) -> Sample:
        return Sample(self.time, self.failed, self.entry if self.entry.any() else None)


@dataclass(frozen=True, eq=False)
class Cut:
    """Lives, and for each of the renewals `rows` the place of the life that it `ends`, or -1.

    A renewal that is `vague` ends the lives of several positions, and may have been that of any one.
    """

    lives: PartLives
    rows: Ints
    ends: Ints
    vague: Bools | None = None

    def failing(self, failures: Bools) -> PartLives:
        """The lives, of which those failed that one of these renewals surely ended."""
        chosen = failures.take(self.rows)
        return replace(self.lives, failed=self.ended_by(chosen if self.vague is None else chosen & ~self.vague))

    def ended_by(self, chosen: Bools) -> Bools:
        """`chosen` marks some of the `rows`."""
        ended = np.zeros(self.lives.time.size + 1, dtype=np.bool_)
        ended[self.ends.compress(chosen)] = True
        return ended[:-1]


def cut_lives(
    renewals: Renewals, rows: Ints, position: Ints, new: tuple[Ints, Ints], vague: Bools | None = None
) -> Cut:
    """From each of these renewals to the next on its asset and `position`, and from the last to the end.

    `new` has the assets and positions that were new when the period began. A life that starts at a `vague` renewal
    is only known to be at least so old, and is never watched.
    """
    seen, fresh = renewals.observation, new[0].size

    def column(at_new: NDArray[Any], values: NDArray[Any]) -> NDArray[Any]:
        return np.append(at_new, values.take(rows)) if fresh else values.take(rows)

    asset, event = column(new[0], renewals.asset), column(np.zeros_like(new[0]), renewals.event)
    order = np.arange(asset.size)
    if fresh or position.any():  # The renewals are in order of asset already.
        position = np.append(new[1], position)
        order = np.argsort(asset * (position.max(initial=0) + 1) + position, kind="stable")
        asset, position, event = asset[order], position[order], event[order]
    starts = run_starts(asset, position, event)
    first, asset, position = order[leads := as_index(starts)], asset[leads], position[leads]
    since, began = (
        column(seen.first[new[0]], renewals.day).take(first),
        column(np.zeros(fresh), renewals.age).take(first),
    )

    opens = run_starts(asset, position)
    running = np.roll(opens, -1)
    time = np.roll(began, -1)
    time[running] = seen.span[asset[running]]
    time -= began
    over = np.roll(column(np.zeros(fresh, dtype=np.bool_), renewals.earlier).take(first), -1) & ~running
    ended = np.roll(np.cumsum(~over) - 1, 1)
    ended[opens | np.roll(over, 1)] = -1
    ends = np.empty_like(order)
    ends[order] = ended.take(np.cumsum(starts) - 1)
    entry = np.maximum(-began, 0)
    if vague is not None:
        unknown = np.logical_and.reduceat(np.append(np.zeros(fresh, np.bool_), vague)[order], np.flatnonzero(starts))
        since, entry = np.where(unknown, np.nan, since), np.where(unknown, time, entry)
    lives = PartLives(asset, position, since, began, entry, time, running, np.zeros_like(running))
    return Cut(lives.take(~over), rows, ends[fresh:], vague)
