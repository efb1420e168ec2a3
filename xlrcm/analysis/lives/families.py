"""The lives of a log, family by family: only like assets are pooled."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from xlrcm.analysis.assets import Asset
from xlrcm.analysis.lives.advice import Advice, CostBook, advise
from xlrcm.analysis.lives.clocks import CLEAR, FamilyClocks, Renewal, Renews, is_material
from xlrcm.analysis.lives.evidence import FEWEST_FOR_FIT, ageing, ageing_of_assets, alternate
from xlrcm.analysis.lives.modes import MAX_FITS, WHOLE_UNIT, Mode, Refusal, marked_for_chance
from xlrcm.analysis.lives.names import is_usually_many
from xlrcm.analysis.lives.table import PartLives
from xlrcm.analysis.lives.timetables import off_timetable
from xlrcm.analysis.logs.model import DAYS_A_YEAR, HOURS, Ints, LifeTable, Log, Renewals, Work, family_codes
from xlrcm.analysis.logs.part_names import is_trade
from xlrcm.analysis.logs.runs import grouped
from xlrcm.analysis.settings import Costs, Settings
from xlrcm.checks import Bools, Floats
from xlrcm.errors import InputError
from xlrcm.language import tr
from xlrcm.life.modes import UNSPECIFIED

_ONE_POSITION_SHAPE = 2.0
_FEWEST_YEARS = 0.25
_DIRECTIONS = {"worsening": 1, "improving": -1}


class Lives:
    """`by_mode` fills `wholes`: all the modes together, for each family where a repair renews the unit."""

    def __init__(self, log: Log, assets: Sequence[Asset], settings: Settings) -> None:
        self._log, self._told = log, settings.renews
        self._trends = np.array([_DIRECTIONS.get(asset.trend, 0) for asset in assets])
        self.wholes: list[Mode] = []
        if self._told == "part" and log.failures.mode.size and not self.has_modes:
            raise InputError(
                "--renews", tr("part needs a column that names the part or the mode; add --map part=COLUMN")
            )

    @property
    def has_modes(self) -> bool:
        return bool((self._log.mode_failures or self._log.failures).mode.any())

    def by_mode(self, costs: Sequence[Costs]) -> list[Mode]:
        """The family with most failures first, and in each the commonest part."""
        log, table = self._log, self._log.lives
        family, codes = family_codes(log.timelines)
        assets, rows = grouped(family, len(codes)), grouped(family[table.asset], len(codes))
        failures = np.bincount(family[log.failures.asset], minlength=len(codes))
        book, worth = CostBook(costs), _mean_costs(log.work)
        modes: list[Mode] = []
        for name, code in sorted(codes.items(), key=lambda item: (-failures[item[1]], item[0])):
            if not failures[code]:
                continue
            lives: _GivenLives | _CutLives
            if isinstance(table, LifeTable):
                lives = _GivenLives(log, table, rows[code], name, self._told == "part")
            else:
                lives = _CutLives(log, table.take(rows[code]), assets[code], name, self._trends, self._told, worth)
            named = list(lives.named_modes())
            has_costs = bool(book.general(name) or book.of_part(name, WHOLE_UNIT))
            if not named:
                # Times between repairs of unknown kinds are lives only if each asset is one part.
                is_part = lives.has_replacements or has_costs or self._told == "unit"
                is_part &= not (log.described and np.unique(np.append(table.mode[rows[code]], 0)).size > 2)
                whole = lives.whole(int(failures[code]), None if is_part else "mixed causes")
                # Repairs that come in clusters are those of a machine with many parts.
                doubted = log.kind == "events" and not (has_costs or self._told) and whole.pattern == "early"
                named = [whole.refused("mixed causes") if doubted else whole]
            elif named[0].renewal.renews == "unit":
                self.wholes.append(lives.whole(int(failures[code]), None))
            modes += named
        if log.kind == "lives":
            return modes
        self.wholes = marked_for_chance(self.wholes)
        return marked_for_chance(modes)

    def advise(self, modes: Sequence[Mode], costs: Sequence[Costs]) -> list[Advice]:
        wholes = [*self.wholes, *(mode for mode in modes if mode.name == WHOLE_UNIT)]
        return advise(modes, wholes, costs, self._log.work.parts if self._log.work else ())


class _GivenLives:
    """The rows of a log of lives are the user's word, and all stay. Each is the unit's life, unless `by_part`."""

    has_replacements = True

    def __init__(self, log: Log, table: LifeTable, rows: Ints, family: str, by_part: bool) -> None:
        self._names, self._modes, self._lives = log.modes, table.mode[rows], PartLives.given(table, rows)
        self._blank = Mode(WHOLE_UNIT, 0, Renewal("part", "told") if by_part else Renewal("unit", "given"), family)
        self._by_part = by_part
        if by_part and not self._modes[~self._lives.failed].all():
            raise InputError("--renews", tr("part needs every life to name its part, also those that did not fail"))

    def whole(self, recorded: int, refusal: Refusal | None) -> Mode:
        return replace(self._blank, recorded=recorded).fitted_to(self._lives, refusal)

    def named_modes(self) -> Iterator[Mode]:
        failed = self._lives.failed
        for rank, (code, count) in enumerate(_commonest(self._modes[failed]) if self._modes[failed].any() else ()):
            mode = replace(self._blank, name=self._names[code] or UNSPECIFIED, recorded=count)
            if rank >= MAX_FITS or not code:
                others = 0 if self._by_part else failed.size - count
                yield replace(mode, failures=count, suspensions=others, refusal="rare" if code else "mixed causes")
            elif self._by_part:
                yield mode.fitted_to(self._lives.take(self._modes == code))
            else:
                yield mode.fitted_to(replace(self._lives, failed=failed & (self._modes == code)))


class _CutLives:
    """The lives between the orders of one family's `assets`. `worth` has the mean cost of each part's failures."""

    def __init__(
        self, log: Log, every: Renewals, assets: Ints, family: str, trends: Ints, told: Renews | None, worth: Floats
    ) -> None:
        seen = every.observation
        self._log, self._every = log, every
        repaired = (every.part == 0) & (every.mode > 0) & bool(log.described)
        self._parts = _commonest(every.part.compress(every.failed & ~repaired))
        self._years = float(seen.last[assets].max() - seen.first[assets].min()) / DAYS_A_YEAR
        self._used = np.bincount(every.part[~every.earlier])
        self.has_replacements = bool(np.any(~every.failed & ~every.earlier))
        renewals = every.take(np.flatnonzero(seen.comparable[every.asset]))
        named = [(part, count) for part, count in self._parts if part]
        dear = [(count * worth[part], part) for part, count in named[MAX_FITS:] if count >= FEWEST_FOR_FIT]
        dear = [(spent, part) for spent, part in sorted(dear, reverse=True)[: MAX_FITS // 2] if spent]
        parts = [part for part, _ in named[:MAX_FITS]] + [part for _, part in dear] or [0]
        self._clocks = FamilyClocks(renewals, assets[seen.comparable[assets]], parts, trends, told, bool(log.described))
        self._fitted = set(parts) - {0}
        self._blank = Mode(WHOLE_UNIT, 0, self._clocks.renewal, family)

    def whole(self, recorded: int, refusal: Refusal | None) -> Mode:
        return self._fit(replace(self._blank, recorded=recorded), 0, self._clocks.renewals.failed, refusal)

    def named_modes(self) -> Iterator[Mode]:
        every, renewals, names = self._every, self._clocks.renewals, self._log.modes
        for part, count in self._parts if self._fitted else ():
            use = float(self._used[part]) / self._years if part and self._years >= _FEWEST_YEARS else None
            mode = replace(self._blank, name=every.parts[part] or UNSPECIFIED, recorded=count, yearly_use=use)
            if part not in self._fitted:
                yield mode.refused("rare" if part else "mixed causes")
                continue
            failures = renewals.failed & (renewals.part == part)
            modes = _commonest(every.mode.compress(every.failed & (every.part == part)))
            if len(modes) == 1 and names[modes[0][0]] not in ("", mode.name):
                mode = replace(mode, name=names[modes[0][0]], part=mode.name)
            # Of many parts together, the time from one failure to the next is the life of none.
            is_class = is_trade(mode.part or mode.name) and mode.renewal.renews == "part"
            whole = self._fit(replace(mode, all_modes=len(modes) > 1), part, failures, "no part" if is_class else None)
            yield whole
            for code, recorded in modes[:MAX_FITS] if len(modes) > 1 else ():
                if code:
                    one = replace(mode, name=names[code], recorded=recorded, part=mode.name, one_of_several=True)
                    refusal = whole.refusal if whole.refusal in ("many positions", "coarse dates", "no part") else None
                    yield self._fit(replace(one, yearly_use=None), part, failures & (renewals.mode == code), refusal)

    def _fit(self, mode: Mode, part: int, failures: Bools, refusal: Refusal | None = None) -> Mode:
        clocks = self._clocks
        mode = replace(mode, lives=(every := clocks.lives(part, failures)), unplaced=clocks.unplaced(part))
        lives = clocks.steady(part, every)
        if self._log.by_month:
            return mode.fitted_to(lives, refusal or "coarse dates")
        if lives.failures >= FEWEST_FOR_FIT and clocks.is_coarse(lives):
            return mode.fitted_to(lives, refusal or "coarse dates")
        mode = mode.fitted_to(lives, refusal)
        # Two failures of one day are one event, so no life shorter than about half a day is ever seen.
        unseen = lives.time.size * float(mode.fit.distribution.unreliability(clocks.tick / 2)) if mode.fit else 0.0
        if is_material(unseen, lives.failures, lives.failures):
            mode = mode.fitted_to(lives := lives.watched(clocks.tick / 2))
        if mode.fit is None:
            return mode
        if part and not mode.one_of_several and mode.renewal.renews == "part" and self._is_many(mode, part, lives):
            return mode.refused("many positions")
        if mode.pattern == "wear-out" and ageing_of_assets(lives) > ageing(lives, mode.fit) + CLEAR:
            return mode.refused("trend")
        if mode.pattern == "wear-out" or mode.fit.misfit:
            return off_timetable(mode, lives, self._log.lives.unit == HOURS)
        return mode

    def _is_many(self, mode: Mode, part: int, lives: PartLives) -> bool:
        """Times between failures of several like parts look nearly random, whatever the life of each."""
        assert mode.fit
        if self._clocks.has_positions(part):
            return False
        if self._clocks.is_in_several_places(part) or alternate(lives, mode.fit.distribution):
            return True
        return mode.fit.shape < _ONE_POSITION_SHAPE and is_usually_many(mode.part or mode.name)


def _mean_costs(work: Work | None) -> Floats:
    """Of a failure that takes a new part, for each part."""
    if work is None:
        return np.zeros(0)
    known = np.flatnonzero(work.failed & work.changed & (work.cost > 0))
    part, cost = work.part.take(known), work.cost.take(known)
    sums, counts = (np.bincount(part, values, len(work.parts)) for values in (cost, None))
    return sums / np.maximum(counts, 1)


def _commonest(codes: Ints) -> list[tuple[int, int]]:
    counts = np.bincount(codes)
    present = np.flatnonzero(counts)
    present = present[np.argsort(-counts[present], kind="stable")]
    return list(zip(present.tolist(), counts[present].tolist(), strict=True))
