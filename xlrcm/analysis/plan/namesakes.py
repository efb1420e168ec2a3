"""Other names under which a part may have been changed. They hide its wear, and shrink the saving."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from xlrcm.analysis.logs.model import Ints, Log
from xlrcm.analysis.logs.namesakes import take_turns
from xlrcm.analysis.logs.runs import different, grouped
from xlrcm.analysis.plan import reasons
from xlrcm.analysis.plan.installed import Fleet
from xlrcm.analysis.plan.tallies import Tally
from xlrcm.language import NOTHING, Text

_MATTERS, _FEWEST = 0.1, 2  # Of the part's own changes.


class Namesakes:
    """`tallies` are by the number of the family and the name of the part."""

    def __init__(self, log: Log, fleet: Fleet, tallies: Mapping[tuple[int, str], Tally]) -> None:
        self._log, self._fleet, self._tallies = log, fleet, tallies
        self._akin = {frozenset(pair) for pair in log.described.akin} if log.described else set()
        self._by_word: dict[tuple[int, int, str], list[str]] = {}
        for (family, name), tally in tallies.items() if log.described else ():
            for end in (0, -1) if name and tally.changed >= _FEWEST else ():
                self._by_word.setdefault((family, end, name.split()[end]), []).append(name)

    def of(self, family: int, part: str) -> tuple[Text, bool]:
        """A warning, and whether the dates bear it out. Only names that share their first or last word are tried."""
        if not self._by_word or (own := self._tallies.get((family, part))) is None or not part:
            return NOTHING, False
        names = {name for end in (0, -1) for name in self._by_word.get((family, end, part.split()[end]), ())} - {part}
        ranked = sorted((-self._tallies[family, name].changed, name) for name in names)
        others = [name for changed, name in ranked if -changed >= _MATTERS * own.changed]
        if name := next((name for name in others if self._take_turns(family, part, name)), ""):
            return reasons.ONE_PART.format(name=reasons.printable(name)), True
        name = next((name for name in others if frozenset((part, name)) in self._akin), "")
        return reasons.NAMESAKE.format(name=reasons.printable(name)) if name else NOTHING, False

    @cached_property
    def _changes(self) -> dict[tuple[int, str], Ints]:
        """Places in the log's work."""
        work = self._log.work
        assert work
        rows = np.flatnonzero(work.changed)
        keys, key = different(self._fleet.family[work.asset[rows]] * len(work.parts) + work.part[rows])
        names = ((one // len(work.parts), work.parts[one % len(work.parts)]) for one in keys.tolist())
        return {name: rows[own] for name, own in zip(names, grouped(key, keys.size), strict=True)}

    def _take_turns(self, family: int, first: str, second: str) -> bool:
        work, own, other = self._log.work, self._changes.get((family, first)), self._changes.get((family, second))
        if work is None or own is None or other is None:
            return False
        rows = np.append(own, other)
        is_own = np.arange(rows.size) < own.size
        return take_turns(work.asset[rows], work.day[rows], work.failed[rows], is_own, self._fleet.family)
