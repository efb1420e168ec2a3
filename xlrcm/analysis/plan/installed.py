"""The parts that are in service at the end of the log, and how old they are."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xlrcm.analysis.lives import Mode
from xlrcm.analysis.logs.model import DAYS_A_YEAR, HOURS, Ints, Log, Renewals, family_codes
from xlrcm.checks import Bools, Floats
from xlrcm.life import Lifetime

_RECENT_DAYS = 365
_UNSEEN_EXCESS = 3.0


@dataclass(frozen=True, eq=False)
class Installed:
    """One entry for each part in service. It was fitted on the day `since`, and ages by `pace` each day.

    Where `since` is NaN the log shows no change of it, and its `age` is the least that it can be.
    """

    asset: Ints
    position: Ints
    since: Floats
    age: Floats
    pace: Floats

    @property
    def yearly_time(self) -> float:
        return float(self.pace.sum()) * DAYS_A_YEAR


class Fleet:
    """A log's assets by `family`, a place in `families`. `period` is its first and last day, if it has dates.

    A family `is_gone` if all its assets have left.
    """

    def __init__(self, log: Log) -> None:
        self.family, self.families = family_codes(log.timelines)
        self._renewals = log.lives if isinstance(log.lives, Renewals) else None
        self.is_gone: Bools = np.zeros(len(self.families), dtype=np.bool_)
        self.period: tuple[float, float] | None = None
        if self._renewals is None:
            if 2 * (days := log.failures.day[np.isfinite(log.failures.day)]).size > log.failures.day.size:
                self.period = float(days.min()), float(days.max())
            return
        seen = self._renewals.observation
        self._now = float(seen.last.max())
        self.period = seen.service.period
        self._days = seen.last - seen.first
        self._in_service = seen.comparable & ~seen.service.left
        self.is_gone = np.bincount(self.family, ~seen.service.left) == 0

    def years_at_present_size(self, spans: Floats) -> Floats:
        """A row for each family: in how many years its present assets serve as much as it did in these last `spans`."""
        years = np.tile(spans, (len(self.families), 1))
        if self._renewals is None:
            return years
        served = self._renewals.observation.service
        present = np.bincount(self.family, ~served.left)
        changed = np.flatnonzero(served.left | (served.since > served.period[0]))
        for column, span in enumerate(spans.tolist()):
            begins = served.period[1] - span * DAYS_A_YEAR
            own = (served.until[changed] - np.maximum(served.since[changed], begins)).clip(0) / DAYS_A_YEAR
            more = np.bincount(self.family[changed], own - span * ~served.left[changed], present.size)
            years[:, column] += more / np.where(present, present, np.inf)
        return years

    def per_day(self, mode: Mode) -> float | None:
        """The age that a day brings, where lives are on the calendar."""
        if self._renewals is None or self._renewals.unit != HOURS:
            return None
        return float(np.mean(self._paces(mode)[1])) if mode.renewal.running else 24.0

    def installed(self, mode: Mode, life: Lifetime) -> Installed | None:
        """None for a log of lives, which does not say what is running."""
        if self._renewals is None or mode.lives is None:
            return None
        seen, (assets, paces) = self._renewals.observation, self._paces(mode)
        lives = mode.lives.take(mode.lives.running & self._in_service[mode.lives.asset])
        places, shown = np.unique(lives.position, return_counts=True)
        common = places[2 * shown >= np.unique(lives.asset).size]
        width = int(places.max(initial=0)) + 1
        slots = np.add.outer(assets[self._in_service[assets]] * width, common).ravel()
        unseen, position = np.divmod(np.setdiff1d(slots, lives.asset * width + lives.position), width)
        least = (self._now - seen.first[unseen]) * paces[np.searchsorted(assets, unseen)]
        kept = _lasted(life, least, lives.asset.size)
        asset = np.append(lives.asset, unseen[kept])
        pace = paces[np.searchsorted(assets, asset)]
        ages = lives.time + (self._now - seen.last[lives.asset]) * pace[: lives.asset.size]
        since = np.append(lives.since, np.full(int(kept.sum()), np.nan))
        found = Installed(asset, np.append(lives.position, position[kept]), since, np.append(ages, least[kept]), pace)
        return found if found.yearly_time > 0 else None

    @cached_property
    def _year_old(self) -> tuple[Floats, Floats]:
        """The age and the day of each asset's last renewal that is a year old, or else of the start of its record."""
        every = self._renewals
        assert every
        seen = every.observation
        old = np.flatnonzero(~every.earlier & (every.day <= seen.last[every.asset] - _RECENT_DAYS))
        old = old[np.diff(every.asset[old], append=-1) != 0]
        age, day = np.zeros(seen.span.size), seen.first.copy()
        age[every.asset[old]], day[every.asset[old]] = every.age[old], every.day[old]
        return age, day

    def _paces(self, mode: Mode) -> tuple[Ints, Floats]:
        """The family's assets, and the age that a day brings on each: the family's, where its own record is short.

        Use changes, so a meter's pace is that since the last renewal that is a year old.
        """
        assert self._renewals
        seen = self._renewals.observation
        assets = np.flatnonzero((self.family == self.families[mode.family]) & seen.comparable)
        span, days = (seen.span - seen.stopped * mode.renewal.running)[assets], self._days[assets]
        if self._renewals.unit != HOURS:
            age, day = self._year_old
            span, days = span - age[assets], (seen.last - day)[assets]
        usual = float(span.sum() / max(days.sum(), 1e-9))
        return assets, np.where((days >= 30) & (span > 0), span / np.maximum(days, 1), usual)


def _lasted(life: Lifetime, spans: Floats, known: int) -> Bools:
    """Whether assets that show no change of a part over these spans have one at all: only if parts often last so long.

    The chance is that of a part of any age, which is what is left of the integral of R, over the mean life.
    """
    if not spans.size:
        return np.zeros(0, dtype=np.bool_)
    span = float(np.median(spans))
    surviving = float(np.exp(-life.cumulative_hazard(span)))
    if (mean := float(life.mean_residual_life(0.0))) == np.inf:
        return np.ones(spans.size, dtype=np.bool_)
    chance = surviving * float(life.mean_residual_life(span)) / mean if surviving > 1e-5 else 0
    return np.full(spans.size, _UNSEEN_EXCESS * chance * (known + spans.size) >= spans.size)
