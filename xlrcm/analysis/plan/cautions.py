"""What a row of the plan must say about the record that it rests on."""

from collections.abc import Mapping

from xlrcm.analysis.lives import WHOLE_UNIT, Mode
from xlrcm.analysis.lives.evidence import shift
from xlrcm.analysis.lives.modes import NO_PART
from xlrcm.analysis.logs.model import Log
from xlrcm.analysis.plan import reasons
from xlrcm.analysis.plan.installed import Fleet
from xlrcm.analysis.plan.namesakes import Namesakes
from xlrcm.analysis.plan.rows import PlanRow
from xlrcm.analysis.plan.tallies import FEWEST_COSTS, Tally, shown
from xlrcm.analysis.record import Record
from xlrcm.analysis.settings import Settings
from xlrcm.language import NOTHING, Text, joined
from xlrcm.life.notes import FEW_FAILURES

_MUCH_UNNAMED = 0.3
_OFTEN_UNDECIDED = 0.2
_OFTEN_UNPLACED = 0.1


class Cautions:
    """`parts` and `units` are the tallies of each family's parts, and of its whole units."""

    def __init__(
        self,
        log: Log,
        settings: Settings,
        record: Record,
        fleet: Fleet,
        parts: Mapping[tuple[int, str], Tally],
        units: Mapping[int, Tally],
    ) -> None:
        self._log, self._fleet, self._parts, self._units = log, fleet, parts, units
        self._namesakes = Namesakes(log, fleet, parts)
        self._ignores = "" in settings.parts.values()
        self._recording = record.change is not None and record.change.cause == "recording"
        described = log.described.parts if log.described else ()
        self._undecided = {part.name for part in described if part.undecided > _OFTEN_UNDECIDED * part.replaced}

    def without_wear(self, row: PlanRow, is_random: bool) -> Text:
        family, mode = self._fleet.families[row.family], row.mode
        is_judged = bool(mode and (mode.fit or mode.refusal == "many positions"))
        namesake, is_sure = self._namesakes.of(family, row.part) if is_judged else (NOTHING, False)
        return joined(
            reasons.TOGETHER if mode and mode.fit and mode.name in self._undecided else NOTHING,
            namesake if is_sure or is_random else NOTHING,
            reasons.IGNORED if row.part == NO_PART.en and self._ignores else NOTHING,
            reasons.GONE if self._fleet.is_gone[family] else NOTHING,
        )

    def with_wear(self, row: PlanRow, mode: Mode, within: bool) -> tuple[Text, bool]:
        """The cautions, and whether any is a doubt: a reason to try the interval on a few units first."""
        log, tally, family = self._log, row.tally, self._fleet.families[mode.family]
        unnamed = self._parts.get((family, ""), Tally()).failures / self._units[family].failures
        namesake, is_sure = self._namesakes.of(family, row.part)
        moved = shift(mode.lives, mode.fit.distribution) if mode.lives and mode.fit and log.kind == "events" else None
        doubts = joined(
            reasons.UNLIKE if mode.unlike else NOTHING,
            reasons.RECORDING if self._recording else reasons.shifted(*moved) if moved else NOTHING,
            reasons.UNNAMED if mode.name != WHOLE_UNIT and unnamed >= _MUCH_UNNAMED else NOTHING,
            reasons.TOGETHER if mode.name in self._undecided else NOTHING,
            reasons.like_clockwork(log, mode),
            reasons.UNPLACED if mode.unplaced >= _OFTEN_UNPLACED else NOTHING,
            reasons.ONE_ORDER if tally.rests_on_one_order and row.cm_cost == shown(tally.cost) else NOTHING,
            reasons.GONE if self._fleet.is_gone[family] else NOTHING,
            namesake if is_sure else NOTHING,
        )
        is_thin = row.pm_cost and row.pm_cost == shown(tally.planned_cost) and tally.planned < FEWEST_COSTS
        notes = (
            reasons.ALONE if within or (mode.name != WHOLE_UNIT and mode.renewal.renews == "unit") else NOTHING,
            reasons.ROUGH if mode.failures < FEW_FAILURES else NOTHING,
            reasons.few_costs(tally.planned) if is_thin else NOTHING,
            NOTHING if is_sure else namesake,
            reasons.on_rounds(log, mode),
            reasons.hidden_wear(mode),
        )
        return joined(doubts, *notes), bool(doubts.en)
