"""What a repair renews in one family of assets, and the lives that follow from it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from xlrcm.analysis.lives.evidence import FEWEST_FOR_FIT, ageing, drift, fitted
from xlrcm.analysis.lives.table import Cut, PartLives, cut_lives
from xlrcm.analysis.lives.unplaced import with_unplaced
from xlrcm.analysis.logs.model import Ints, Renewals
from xlrcm.analysis.logs.runs import any_of, occurring, run_starts
from xlrcm.checks import Bools, Floats

Renews = Literal["part", "unit"]

CLEAR = 3.0
"""The lead in log-likelihood at which one clock is taken over another: the data are 20 times as likely."""

FEWEST_TICKS = 5
"""Lives that average fewer days than this cannot be fitted from bare dates."""

_MATERIAL = 0.15
_MOST_WITNESSES = 8
_MOST_COMPARED, _ENOUGH_FAILURES = 20_000, 2000
_DRIFT_Z, _STEADY_Z, _EXCESS_Z = 1.645, 1.0, 3.0


@dataclass(frozen=True)
class Renewal:
    """What a repair was taken to renew in a family, and on what `basis`; `lead` is that clock's in log-likelihood.

    `unnamed` counts the planned replacements that name no part; with `overhauls`, they renewed every part. `running`
    says that the hours stopped are left out of the lives, and `trending` counts the assets that lost lives to a trend.
    """

    renews: Renews
    basis: Literal["told", "data", "replacements", "default", "one part", "given", "descriptions"]
    lead: float = 0.0
    unnamed: int = 0
    overhauls: bool = False
    running: bool = False
    trending: int = 0

    @property
    def is_disputed(self) -> bool:
        return self.lead < -CLEAR


def is_material(blind: float, whole: float, failures: int) -> bool:
    """Whether a blind share of the time at risk would move a shape by most of its standard error.

    A share s, at the start of each life, adds about 4 s to a shape of 1, whose error is 0.8 / sqrt(failures).
    """
    return blind * math.sqrt(failures) > _MATERIAL * whole


class FamilyClocks:
    """`renewals` are those of the comparable `assets` of one family, and `parts` the codes to fit, commonest first.

    `trends` has 1 for each worsening asset of the log, -1 for an improving one, and else 0. Parts that are `described`
    were read from the orders' texts.
    """

    def __init__(
        self, renewals: Renewals, assets: Ints, parts: Sequence[int], trends: Ints, told: Renews | None, described: bool
    ):
        seen = renewals.observation
        span = float(seen.span[assets].sum())
        running = is_material(float(seen.stopped[assets].sum()), span, int(renewals.failed.sum()))
        if running:
            seen = replace(seen, span=seen.span - seen.stopped)
            renewals = replace(renewals, age=renewals.age - renewals.stopped, observation=seen)
        days = float(np.sum(seen.last[assets] - seen.first[assets]))
        self.tick = seen.tick * span / days if days else 0.0
        self.renewals, self._assets = renewals, assets
        self._unnamed = ~renewals.failed & (renewals.part == 0)
        self._placed = renewals.position > 0
        self._cuts: dict[tuple[int, bool], Cut] = {}
        self._steady: dict[int, tuple[Bools, PartLives]] = {}
        self._one_part = occurring(renewals.part.compress(renewals.failed)).size <= 1

        self._dropped, self._spared = self._trending(parts, trends[assets])
        unnamed = int(np.sum(self._unnamed & ~renewals.earlier))
        decided = self._described(parts) if described and not told and any(parts) else self._decided(parts, told)
        self.renewal = replace(decided, unnamed=unnamed, running=running, trending=self._dropped.size)

    def lives(self, part: int, failures: Bools) -> PartLives:
        """The lives of a part, or of the unit if repairs renew that, of which `failures` marks the renewals to fit."""
        if self.renewal.renews == "unit":
            return self._unit.failing(failures)
        cut = self._part(part, self.renewal.overhauls)
        lives = cut.failing(failures)
        if cut.vague is None or not (placed := np.count_nonzero(failures & self._placed)):
            return lives
        suspects = cut.ended_by(failures.take(cut.rows) & cut.vague) & ~lives.failed
        return with_unplaced(lives, suspects, 1 - placed / np.count_nonzero(failures))

    def unplaced(self, part: int) -> float:
        """The share of a part's renewals that do not say which of its several positions."""
        if self.renewal.renews == "unit" or self._part(part, self.renewal.overhauls).vague is None:
            return 0.0
        return 1 - float(self._placed[self.renewals.part == part].mean())

    def steady(self, part: int, lives: PartLives) -> PartLives:
        """Those that were watched, but not on assets whose trend shows that repairs do not renew them.

        The modes on one clock differ only in which lives failed, so they share the other arrays.
        """
        clock = part if self.renewal.renews == "part" else -1
        if clock not in self._steady:
            is_steady = np.ones(self.renewals.observation.span.size, dtype=np.bool_)
            is_steady[np.setdiff1d(self._dropped, self._spared.get(clock, self._dropped[:0]))] = False
            chosen = (lives.time > lives.entry) & is_steady.take(lives.asset)
            self._steady[clock] = chosen, lives.take(chosen)
        chosen, shared = self._steady[clock]
        return replace(shared, failed=lives.failed[chosen])

    def has_positions(self, part: int) -> bool:
        """Whether most of the part's orders say where it sits."""
        own = self.renewals.part == part
        return bool(part > 0 and 2 * np.count_nonzero(own & self._placed) > np.count_nonzero(own))

    def is_in_several_places(self, part: int) -> bool:
        """Whether the orders put it in two positions of one asset."""
        rows = np.flatnonzero((self.renewals.part == part) & self._placed)
        return bool((run_starts(self.renewals.position[rows]) & ~run_starts(self.renewals.asset[rows])).any())

    def is_coarse(self, lives: PartLives) -> bool:
        return bool(lives.failures and lives.time.compress(lives.failed).mean() < FEWEST_TICKS * self.tick)

    @cached_property
    def _unit(self) -> Cut:
        return self._cut_unit(self.renewals.asset.size)

    def _cut_unit(self, stop: int) -> Cut:
        rows, new = np.arange(stop), self._assets[: None if self.renewals.observation.new else 0]
        return cut_lives(self.renewals, rows, np.zeros_like(rows), (new, np.zeros_like(new)))

    def _part(self, part: int, overhauls: bool) -> Cut:
        if not part:
            return self._unit
        overhauls = overhauls and bool(self._unnamed.any())
        if (part, overhauls) not in self._cuts:
            self._cuts[part, overhauls] = self._cut_part(part, overhauls)
        return self._cuts[part, overhauls]

    def _cut_part(self, part: int, overhauls: bool, stop: int | None = None) -> Cut:
        """What renews the whole asset, as being new or an overhaul does, renews the part in each of its positions.

        A renewal of the part that gives no position may have been in any.
        Only the lives of the assets whose renewals come before the place `stop` are then whole.
        """
        renewals, own = self.renewals, self.renewals.part == part
        placed = self.has_positions(part) and self.is_in_several_places(part)
        rows = np.flatnonzero(own & self._placed if placed else own)
        position = renewals.position[rows] * placed
        places = occurring(position) if placed else np.zeros(1, dtype=np.int64)
        # A position that most assets show is taken to be on all; any other, only on those that show it.
        slots = occurring(renewals.asset[rows] * len(renewals.positions) + position)
        shown = np.bincount(slots % len(renewals.positions), minlength=len(renewals.positions))
        common = places[(2 * shown[places] >= occurring(slots // len(renewals.positions)).size) | (not placed)]
        slots = occurring(np.append(slots, np.add.outer(self._assets * len(renewals.positions), common)))
        slot_asset, slot_position = np.divmod(slots, len(renewals.positions))
        if stop is not None:
            rows, position = rows[rows < stop], position[rows < stop]
        unplaced = own & ~self._placed if placed else np.zeros_like(own)
        if (is_vague := bool(unplaced.any())) or overhauls:
            general = np.flatnonzero((unplaced | self._unnamed if overhauls else unplaced)[:stop])
            low, high = (np.searchsorted(slot_asset, renewals.asset[general] + n) for n in (0, 1))
            counts = high - low
            each = np.arange(counts.sum()) + np.repeat(high - np.cumsum(counts), counts)
            rows, position = np.append(rows, np.repeat(general, counts)), np.append(position, slot_position[each])
            order = np.argsort(rows, kind="stable")
            rows, position = rows[order], position[order]
        new = slice(None if renewals.observation.new else 0)
        vague = unplaced[rows] if is_vague else None
        return cut_lives(renewals, rows, position, (slot_asset[new], slot_position[new]), vague)

    def _failures(self, part: int) -> Bools:
        return self.renewals.failed & np.equal(self.renewals.part, part)

    def _trending(self, parts: Sequence[int], trends: Ints) -> tuple[Ints, dict[int, Ints]]:
        """The assets whose trend their parts' ages do not explain, and for each part those of them where it is steady.

        New machines fail more and more often as their parts first wear out, while the parts' lives stay the same.
        """
        moving = trends != 0
        if not moving.any():
            return self._assets[:0], {}
        drifts, places = {}, np.searchsorted(self._assets, np.arange(self.renewals.observation.span.size))
        for part in parts:
            lives = self._part(part, self._one_part).failing(self._failures(part)).watched()
            owner = places.take(lives.asset)
            calm = lives.take(~(doubted := moving.take(owner)))
            if model := fitted(calm if calm.failures >= FEWEST_FOR_FIT else lives):
                drifts[part] = drift(lives.take(doubted), model, owner[doubted], self._assets.size)
        if not drifts:
            return self._assets[moving], {}
        first, *others = drifts.values()
        whole = sum(others, first)
        dropped = moving & ((whole.z * trends > _DRIFT_Z) | (whole.excess > _EXCESS_Z))
        spared = {
            part: self._assets[dropped & (d.seen >= FEWEST_FOR_FIT) & (d.z * trends < _STEADY_Z) & (d.excess < 2)]
            for part, d in drifts.items()
        }
        return self._assets[dropped], spared

    def _described(self, parts: Sequence[int]) -> Renewal:
        """A replacement renews its part. The clocks are compared only for what the unnamed ones renew."""
        overhauls = self._decided(parts, "part").overhauls if self._unnamed.any() else self._one_part
        return Renewal("part", "descriptions", overhauls=overhauls)

    def _decided(self, parts: Sequence[int], told: Renews | None) -> Renewal:
        if not any(parts):
            return Renewal("unit", "one part")
        if self._one_part:
            return Renewal(told or "part", "told" if told else "one part", overhauls=True)
        witnesses = parts[:_MOST_WITNESSES]
        own, overhauled, unit = sum(map(self._ageing, witnesses), np.zeros(3)).tolist()
        clear = max(CLEAR, float(len(witnesses)))  # Each part's fit gains something by chance.
        overhauls = overhauled - own > clear
        lead = max(own, overhauled) - unit
        if told == "unit":
            return Renewal("unit", "told", -lead)
        if self._replaces_single_parts(parts):
            return Renewal("part", "told" if told else "replacements", overhauls=overhauls)
        if told or abs(lead) <= clear:
            return Renewal("part", "told" if told else "default", lead, overhauls=overhauls)
        return Renewal("part", "data", lead, overhauls=overhauls) if lead > 0 else Renewal("unit", "data", -lead)

    def _replaces_single_parts(self, parts: Sequence[int]) -> bool:
        """Whether most planned replacements name one of the parts that fail, and not always the same one.

        That is plain evidence. The likelihoods mislead there, as failures tend to be found on the rounds of that work.
        """
        planned = self.renewals.part[~self.renewals.failed]
        named = planned[any_of(planned, parts)]
        return named.size >= max(FEWEST_FOR_FIT, planned.size / 2) and bool(np.ptp(named))

    def _ageing(self, part: int) -> Floats:
        """By the part's own clock, that with overhauls, and the unit's: on the same failures and time at risk."""
        failures = self._failures(part)
        own = self._part(part, False).failing(failures)
        if own.failures < FEWEST_FOR_FIT:
            return np.zeros(3)
        known_from = np.full(self.renewals.observation.span.size, np.inf)
        opens = run_starts(own.asset, own.position)
        np.minimum.at(known_from, own.asset[opens], own.began[opens])
        known_from[self._dropped] = np.inf
        if self.renewals.asset.size > _MOST_COMPARED and own.failures > _ENOUGH_FAILURES:
            beyond = own.asset[np.flatnonzero(own.failed)[_ENOUGH_FAILURES]] + 1
            known_from[beyond:] = np.inf
            stop = int(np.searchsorted(self.renewals.asset, beyond))
            cuts = self._part(part, False), self._cut_part(part, True, stop), self._cut_unit(stop)
        else:
            cuts = self._part(part, False), self._part(part, True), self._unit
        gains = []
        for cut in cuts:
            lives = cut.failing(failures)
            lives = lives.take(lives.began >= known_from[lives.asset]).watched(self.tick / 2)
            gains.append(0.0 if self.is_coarse(lives) else ageing(lives))
        return np.array(gains)
