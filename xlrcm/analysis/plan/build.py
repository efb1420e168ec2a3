"""From the fits and the costs to a task for each part."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from xlrcm.analysis.lives import FEWEST_FOR_FIT, WHOLE_UNIT, Lives, Mode
from xlrcm.analysis.lives.advice import CostBook
from xlrcm.analysis.lives.modes import NO_PART, THE_UNIT
from xlrcm.analysis.logs.model import Log
from xlrcm.analysis.plan import reasons, tallies
from xlrcm.analysis.plan.cautions import Cautions
from xlrcm.analysis.plan.figures import advised, at_random, costed, other_parts, with_amounts
from xlrcm.analysis.plan.installed import Fleet
from xlrcm.analysis.plan.rows import LEAD_DAYS, PlanRow, Wear
from xlrcm.analysis.plan.schedule import schedule
from xlrcm.analysis.plan.tallies import FEWEST_COSTS, Tally, shown
from xlrcm.analysis.record import Record
from xlrcm.analysis.settings import Settings
from xlrcm.decisions import forecast_fleet
from xlrcm.decisions.belief import Belief, believe
from xlrcm.decisions.replacement_optimum import MAX_COST_RATIO
from xlrcm.errors import InputError, NoEstimateError
from xlrcm.language import NOTHING, joined
from xlrcm.life.modes import UNSPECIFIED

FALSE_WEAR = {"events": 0.01, "lives": 0.05}
"""The chance allowed, over the whole plan, that a part which fails at random is taken to wear out."""

MOST_RARE, MOST_UNFITTED = 20, 2000
"""Past so many parts that seldom fail and cost little, or so many with no fit at all, the rest share one row."""

MOST_BOUNDED = 30
"""Only the intervals of the first rows get bounds, which take longer than all the rest."""

_BIG_TICKET = 10


@dataclass(frozen=True, eq=False)
class _Subject:
    """What gets a row. One that is `within` another row has only the costs that name it."""

    family: str
    part: str
    mode: Mode | None
    tally: Tally
    within: bool = False

    @property
    def is_fitted(self) -> bool:
        return bool(self.mode and self.mode.fit)


def make_plan(log: Log, settings: Settings, record: Record, lives: Lives, modes: Sequence[Mode]) -> list[PlanRow]:
    """The greatest saving first, and then the parts whose failures cost most, stop longest, or come most often.

    Those that failed only once go after the rest, since one order is no ground for a plan.
    """
    return _Planner(log, settings, record, lives, modes).rows() if modes else []


def _weight(subject: _Subject) -> tuple[float, ...]:
    tally = subject.tally
    return tally.failures > 1, tally.spent, tally.failures * (tally.downtime or 0), tally.failures


def _rank(row: PlanRow) -> tuple[object, ...]:
    tally = row.tally
    count = tally.failures if row.failures_next_year is None else row.failures_next_year
    money = (row.saving or 0, row.saving_share or 0, row.yearly_cost or 0, tally.spent)
    amounts = (*money, count * (tally.downtime or 0), count)
    return (row.part == NO_PART.en, tally.failures == 1, *(-amount for amount in amounts), row.family, row.part)


class _Planner:
    def __init__(self, log: Log, settings: Settings, record: Record, lives: Lives, modes: Sequence[Mode]) -> None:
        self._log, self._lives, self._modes = log, lives, modes
        self._costs = CostBook(settings.costs)
        self._fleet, self._lead_days = Fleet(log), LEAD_DAYS if settings.lead_days is None else settings.lead_days
        self._units = tallies.by_unit(log, self._fleet)
        self._parts = tallies.by_part(log, self._fleet)
        self._cautions = Cautions(log, settings, record, self._fleet, self._parts, self._units)
        self._usual = tallies.usual_failure(log, self._fleet.family).tolist()
        subjects = sorted(self._each_subject(), key=_weight, reverse=True)
        self._fits = sum(subject.is_fitted for subject in subjects)
        rare = [subject for subject in subjects if self._is_rare(subject)]
        folded = set(rare[MOST_RARE:] if len(rare) > MOST_RARE + 1 else ())
        folded |= set([one for one in subjects if not one.is_fitted and one not in folded][MOST_UNFITTED:])
        self._subjects = [subject for subject in subjects if subject not in folded]
        self._folded = [subject.tally for subject in subjects if subject in folded]

    def rows(self) -> list[PlanRow]:
        rows = sorted(map(self._row, self._subjects), key=_rank)
        rows[:MOST_BOUNDED] = (advised(row, self._modes) for row in rows[:MOST_BOUNDED])
        return [*rows, other_parts(self._folded)] if self._folded else rows

    def _is_rare(self, subject: _Subject) -> bool:
        if subject.tally.failures >= FEWEST_FOR_FIT or subject.part == NO_PART.en:
            return False
        return not (self._is_big(subject) or self._costs.of_part(subject.family, subject.part))

    def _each_subject(self) -> Iterator[_Subject]:
        """Where a repair renews the unit, the unit is the part, unless the log has a column of parts.

        Its modes get rows too if costs name them, or if they wear out and the unit does not.
        """
        codes, names = self._fleet.families, list(self._fleet.families)
        wholes = {mode.family: mode for mode in self._lives.wholes}
        if "part" in self._log.columns:
            wholes = {family: mode for family, mode in wholes.items() if mode.renewal.basis != "data"}
        wholes |= {mode.family: mode for mode in self._modes if mode.name == WHOLE_UNIT}
        has_parts = {names[code] for code, part in self._parts if part}
        wholes = {family: m for family, m in wholes.items() if m.refusal != "mixed causes" or family not in has_parts}
        for family, mode in wholes.items():
            label = NO_PART if mode.refusal == "mixed causes" else THE_UNIT
            yield _Subject(family, label.en, mode, self._units[codes[family]])
        fits = {(mode.family, mode.part or mode.name): mode for mode in self._modes if not mode.one_of_several}
        for (code, part), tally in self._parts.items():
            family, fit = names[code], fits.get((names[code], part or UNSPECIFIED))
            if family not in wholes:
                yield _Subject(family, part or NO_PART.en, fit, tally)
            elif fit and self._costs.naming(fit):
                yield _Subject(family, part, fit, tally, within=True)
            elif fit and fit.pattern == "wear-out" != wholes[family].pattern:
                yield _Subject(family, part, fit, tally)
        for mode in self._modes:
            if mode.one_of_several and self._costs.naming(mode):
                yield _Subject(mode.family, f"{mode.part}: {mode.name}", mode, Tally(mode.recorded), within=True)

    def _row(self, subject: _Subject) -> PlanRow:
        mode, tally = subject.mode, subject.tally
        row = self._with_costs(
            PlanRow(
                subject.family, subject.part, "collect data", NOTHING, tally, mode, failures_next_year=tally.yearly
            ),
            subject,
        )
        if mode and (belief := self._sure_of_wear(mode)):
            row = costed(self._wearing(row, mode, belief, subject.within))
        else:
            task, evidence = reasons.without_wear(self._log, mode, tally, row.part != NO_PART.en, self._is_big(subject))
            evidence = joined(evidence, self._cautions.without_wear(row, task is None))
            row = replace(row, task=task, why=evidence) if task else at_random(row, evidence)
        return with_amounts(row, self._lead_days)

    def _with_costs(self, row: PlanRow, subject: _Subject) -> PlanRow:
        named = self._costs.every(subject.family, subject.part, subject.mode)
        given = self._costs.completed(named, subject.family) if named else None
        tally = subject.tally
        pm_cost, cm_cost = shown(tally.planned_cost), shown(tally.cost if tally.costed >= FEWEST_COSTS else None)
        if given := given or (None if subject.within else self._costs.general(subject.family)):
            return replace(row, pm_cost=given.pm_cost or pm_cost, cm_cost=given.cm_cost or cm_cost, costs_from="given")
        return replace(row, pm_cost=pm_cost, cm_cost=cm_cost, costs_from="log" if pm_cost or cm_cost else None)

    def _sure_of_wear(self, mode: Mode) -> Belief | None:
        """Of many parts that fail at random, some will seem to wear out: Bonferroni's rule allows for them."""
        if mode.sample is None or mode.fit is None or (mode.fit.shape <= 1 and not mode.mixed) or mode.by_chance:
            return None
        if self._fits > 1 and mode.pattern != "wear-out":
            return None
        try:
            belief = mode.mixed or believe(mode.sample)
        except NoEstimateError:
            return None
        return belief if (1 - belief.p_wear_out) * self._fits <= FALSE_WEAR[self._log.kind] else None

    def _wearing(self, row: PlanRow, mode: Mode, belief: Belief, within: bool) -> PlanRow:
        assert mode.sample
        tally, installed = row.tally, self._fleet.installed(mode, belief.life)
        yearly_time, expected = installed.yearly_time if installed else None, tally.yearly
        if yearly_time and mode.rounds:  # A failed part waits for the round, and no new one fails meanwhile.
            yearly_time /= 1 + mode.rounds * belief.failure_rate / 2
            expected = yearly_time * belief.failure_rate + tally.yearly_repairs
        elif installed:
            try:
                year = installed.yearly_time / installed.age.size
                expected = forecast_fleet(belief.life, installed.age, year).expected + tally.yearly_repairs
            except InputError:  # Lives so short that present ages do not matter, or ages that the fit cannot explain.
                expected = tally.yearly
        elif tally.yearly and self._log.kind == "lives":
            yearly_time = tally.yearly * float(mode.sample.times.sum()) / mode.failures
        ratio = min(row.cm_cost / row.pm_cost, MAX_COST_RATIO) if row.pm_cost and row.cm_cost else None
        table = schedule(belief, self._log.lives.unit, self._fleet.per_day(mode), ratio)
        caution, doubtful = self._cautions.with_wear(row, mode, within)
        return replace(
            row,
            evidence=reasons.wears(mode),
            caution=caution,
            doubtful=doubtful,
            failures_next_year=expected,
            break_even=table.break_even if table else None,
            wear=Wear(belief.life, table, installed, yearly_time),
        )

    def _is_big(self, subject: _Subject) -> bool:
        """Whether its failures cost, or stop the asset, far more than the family's usual one."""
        own, (cost, downtime) = subject.tally, self._usual[self._fleet.families[subject.family]]
        dearest = max(own.cost or 0, own.spent / own.failures)
        return own.failures > 1 and (dearest >= _BIG_TICKET * cost or (own.downtime or 0) >= _BIG_TICKET * downtime)
