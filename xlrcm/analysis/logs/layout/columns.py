"""The role of each column of a log, by its header's words and its contents together."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from xlrcm.analysis.logs.amounts import DATES
from xlrcm.analysis.logs.layout import assets, times, work
from xlrcm.analysis.logs.layout.casting import Casting
from xlrcm.analysis.logs.layout.contents import Candidate
from xlrcm.analysis.logs.reading import Question
from xlrcm.errors import InputError, show
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.columns.roles import match_roles
from xlrcm.inputs.subjects.lives import COUNT, LIFE_HEADERS, LIFE_ROLES
from xlrcm.inputs.subjects.orders import Kind, kind_of_order, kind_of_stop, mixes_order_types
from xlrcm.inputs.subjects.overlooked import says_how_it_ended
from xlrcm.inputs.table import Role, Table
from xlrcm.inputs.values.cell import as_text
from xlrcm.inputs.vocabulary.headers import rules
from xlrcm.language import tr

_COSTS = ("cost", "labour_cost", "material_cost", "service_cost")
_FOR_LIVES = ("time", "count", "asset", "site", "name", "family", "date", "status", "mode", "downtime", "downtime_unit")
ROLES = (
    *("time", "asset", "site", "date", "time_of_day", "end", "end_time", "downtime", "downtime_unit", "type", "status"),
    *("mode", *_COSTS, "meter", "description", "count", "order", "name", "family", "location", "parent", "part"),
    *("position", "breakdown", "planned", "stopped", "work_start", "work_start_time"),
    *(role for pair in DATES[1:] for role in pair),
)
_ANSWERED_BY = {
    "asset": (),
    "time_of_day": (),
    "end": ("downtime", "end_time"),
    "end_time": ("downtime", "end"),
    "downtime": ("end", "end_time"),
    "stopped": ("breakdown",),
    "breakdown": ("type", "planned"),
    "planned": ("type", "breakdown"),
    "mode": ("part",),
    "cost": _COSTS,
    "meter": (),
}
"""The roles that change the answer, each with those that make it unnecessary."""

_ASKED_OF_ANY = ("asset", "time_of_day", "end", "downtime")
"""For these, fit contents are enough to ask, under a header that says nothing."""


@dataclass(frozen=True)
class Layout:
    """A table of lives has the role `time`, and one of orders the role `date`; one with neither is no log."""

    table: Table
    questions: Sequence[Question]


def lay_out(table: Table, chosen: Mapping[str, Column | None], stated_types: Sequence[str]) -> Layout:
    casting = Casting(table, chosen)
    times.cast_times(casting)
    if _cast_lives(casting):
        assets.cast_assets(casting)
        casting.give("mode", *_exactly(casting, LIFE_ROLES[2]), *casting.ranked("mode"), *casting.ranked("part"))
        _cast_amounts(casting)
        return Layout(_in_order(casting, (*_FOR_LIVES, *_COSTS)), [])
    work.cast_type(casting, stated_types)
    work.cast_status(casting)
    assets.cast_assets(casting)
    work.cast_bare_type(casting)
    casting.give("order", *sorted(casting.ranked("order", _numbers_orders), key=lambda c: c.filled < 0.9))
    work.cast_failure(casting)
    _cast_amounts(casting)
    work.cast_description(casting)
    return Layout(_in_order(casting, set(ROLES) - {"time", "count"}), _questions(casting))


def _in_order(casting: Casting, kept: Sequence[str] | set[str]) -> Table:
    table = casting.cast()
    return replace(table, roles={role: table[role] for role in ROLES if role in table and role in kept})


def _exactly(casting: Casting, role: Role) -> list[Candidate]:
    free = casting.free()
    return [free[place] for place in match_roles([c.column.header for c in free], [role]).get(role.name, [])]


def _cast_lives(casting: Casting) -> bool:
    """Beside dates, a column of hours holds lives only if its header or a status column of F and S says so."""
    dated, before = "date" in casting.roles, dict(casting.roles)
    for role in ("downtime", "time_of_day"):  # With no dates, a bare "Minutes" or "Time" is a life.
        if (
            role not in casting.stated
            and (found := casting.roles.get(role))
            and not found.meaning.ideas - {*("time", "length", "minutes", "failure")}
        ):
            del casting.roles[role]
    found_times = [c for c in _exactly(casting, LIFE_ROLES[0]) if not c.dates and not (dated and c.clocks)]
    lone = casting.free() if len(casting.all) == 1 else []
    statuses = [c for c in casting.free() if c.counts and says_how_it_ended(c.column)]
    headed = _exactly(casting, LIFE_ROLES[1])
    status = casting.roles.get("status") or next(iter(headed or statuses), None)
    time = casting.give("time", *found_times, *lone)
    if time is None or not (
        "time" in casting.stated
        or not dated
        or match_roles([time.column.header], [Role("life", LIFE_HEADERS)])
        or (status and status.counts and says_how_it_ended(status.column))
    ):
        casting.roles = before
        return False
    if "time" not in casting.stated and (rivals := [c for c in found_times if c.sample != time.sample]):
        both = show(time.column.header), show(rivals[0].column.header)
        problem = tr(
            "has two columns for time, {both} and {both2}; choose one with --map time=LETTER",
            both=both[0],
            both2=both[1],
        )
        raise InputError(casting.table.name, problem)
    types = [c for c in casting.free() if mixes_order_types(c.column)]  # They say how each life ended.
    casting.give("status", status, *casting.ranked("status"), *types)
    casting.give("count", *_exactly(casting, COUNT))
    return True


def _numbers_orders(candidate: Candidate) -> bool:
    least = 0.9 if candidate.meaning.ideas == {"id"} else 0.25
    return not candidate.prose and candidate.variety >= least * candidate.counts.total()


def _cast_amounts(casting: Casting) -> None:
    for role in (*_COSTS[1:], "meter"):
        casting.give(role, *casting.ranked(role))
    # Beside its parts, a cost with other words to it may be one more part.
    itemised = not casting.roles.keys().isdisjoint(_COSTS[1:])
    total = casting.give("cost", *casting.ranked("cost", lambda c: not (itemised and c.meaning.unknown)))
    if total is not None and not casting.stated.isdisjoint(_COSTS[1:]) and "cost" not in casting.stated:
        del casting.roles["cost"]


def _questions(casting: Casting) -> list[Question]:
    """The columns that were passed over, although they would change the answer if they are what they might be."""
    free = casting.free()
    asked = {c.place: Question(c.column.title, role) for role, cs in casting.doubts.items() for c in cs if c in free}
    for role, enough in _ANSWERED_BY.items():
        if not casting.is_open(role) or not casting.roles.keys().isdisjoint(enough):
            continue
        rule = rules()[role]
        for c in free:
            unnamed = c.meaning.ideas <= {"date", "total"} and role in _ASKED_OF_ANY
            hinted = c.meaning.has(*rule.ask) or (unnamed and (role != "downtime" or _is_uneven(c)))
            foreign = c.meaning.has("person", "elsewhen", "between", "rate", "centre", "labour") or (
                role != "downtime" and role != "planned" and c.meaning.has("planned", "basic")
            )
            if hinted and not foreign and c.variety > 1 and _could_be(casting, c, role):
                asked.setdefault(c.place, Question(c.column.title, role))
    for role, rivals in _rivals(casting).items():
        for c in rivals if role not in casting.stated else ():
            asked.setdefault(c.place, Question(c.column.title, role))
    return list(asked.values())


def _is_uneven(candidate: Candidate) -> bool:
    """Lengths of time have fractions, or many values; counts and codes have neither."""
    return not candidate.names or not candidate.numbers or candidate.variety > 10


def _could_be(casting: Casting, candidate: Candidate, role: str) -> bool:
    if role == "time_of_day" and (date := casting.roles.get("date")) and date.timed:
        return False
    if role == "downtime" and (candidate.clocks or candidate.meaning.has("cost", "amount", "id", "meter", "running")):
        return False
    if role == "mode" and not candidate.text:
        return False
    return candidate.holds("categories" if role == "asset" else rules()[role].holds)


def _rivals(casting: Casting) -> dict[str, list[Candidate]]:
    """Columns that would do for a role as well as the one that has it, and that say something else."""
    rivals: dict[str, list[Candidate]] = {}
    if asset := casting.roles.get("asset"):
        others = casting.ranked("asset", lambda c: c.filled > 0.5 and c.categories and not c.meaning.unknown)
        if not asset.meaning.has("asset", "machine", "tag", "floc", "unit", "fleet", "serial"):  # A line, or a place.
            others += [c for c in casting.free() if not c.meaning.ideas and c.holds("categories") and c.wordy]
        # Under "Asset" may stand only its kind, with the machines' numbers under a header of the plant's own.
        numbers = [c for c in casting.free() if c.column.header.lower().endswith("id") and not c.meaning.ideas - {"id"}]
        others += [c for c in numbers if c.holds("categories") and c.variety > asset.variety and asset.wordy]
        rivals["asset"] = [c for c in others if not asset.settles(c)]
    if downtime := casting.roles.get("downtime"):
        rule = rules()["downtime"]
        rivals["downtime"] = casting.ranked(
            "downtime", lambda c: rule.fit(c.meaning) == rule.fit(downtime.meaning) and not downtime.settles(c)
        )
    if types := casting.roles.get("type"):
        others = [c for c in casting.free() if work.known_types(c) > 0.5 and c.filled > 0.5]
        rivals["type"] = [c for c in others if not c.meaning.has("text", "cause") and _dispute(types, c) > 0.1]
    elif casting.roles.keys().isdisjoint(("breakdown", "planned")):
        rivals["type"] = [c for c in casting.free() if 0.1 < work.known_types(c, kind_of_stop) < 0.9]
    return rivals


def _dispute(types: Candidate, other: Candidate) -> float:
    """The share of the failures by one column that the other calls planned work."""
    ours, theirs = ({cell: kind_of_order(as_text(cell)) for cell in c.counts} for c in (types, other))
    said = [theirs.get(b) for a, b in zip(types.sample, other.sample, strict=True) if ours.get(a) == Kind.FAILURE]
    return sum(kind not in (None, Kind.FAILURE) for kind in said) / max(1, len(said))
