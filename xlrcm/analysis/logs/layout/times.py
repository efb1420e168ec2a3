"""Which columns say when an order began and ended, and how long the asset stood."""

from dataclasses import replace

import numpy as np

from xlrcm.analysis.logs.amounts import DATES, DAY, spans
from xlrcm.analysis.logs.layout.casting import Casting
from xlrcm.analysis.logs.layout.clocks import may_name_a_length, names_the_clock
from xlrcm.analysis.logs.layout.contents import Candidate, is_zero
from xlrcm.inputs.columns.date_parts import date_from_parts
from xlrcm.inputs.values.durations import header_hours
from xlrcm.inputs.vocabulary.headers import Meaning

_NEUTRAL = frozenset({"date", "time", "length"})
_OF_THE_STOP = frozenset({"failure", "stop", "downtime", "event", "actual", "work", "repair", "maintenance"})


def cast_times(casting: Casting) -> None:
    _start_or_stop(casting)
    _stated_parts(casting)
    starts = casting.ranked("date", lambda c: c.meaning.has("date", "time") or c.meaning.ideas or not c.meaning.unknown)
    starts = starts or casting.ranked("date")
    if len(starts) > 1 and not starts[0].timed and not _clock(casting, starts[0], "time_of_day"):
        # The day, beside the full moment of the start.
        starts.sort(key=lambda c: not (c.timed and _qualifiers(c) == {"start"} and not _qualifiers(starts[0])))
    ends = casting.ranked("end")
    if "date" not in casting.stated:
        _dates(casting, starts or _from_parts(casting) or ends[:1] or _by_header_alone(casting))
    elif date := casting.roles.get("date"):
        casting.give("time_of_day", _clock(casting, date, "time_of_day"))
    _ends(casting, starts)
    _drop_paperwork(casting)
    lengths = casting.ranked("downtime", lambda c: not (c.clocks or _may_time_its_date(casting, c)))
    recorded = [
        c for c in lengths if not c.counts or c.share(is_zero) < 1 or len(c.sample) < len(c.column)
    ]  # A column of zeros was never filled in.
    if downtime := casting.give("downtime", *recorded):
        units = [c for c in casting.free() if c.meaning.has("unit") and c.holds("units")]
        casting.give("downtime_unit", *sorted(units, key=lambda c: abs(c.place - downtime.place - 0.5)))
    elif casting.is_open("downtime") and casting.roles.keys().isdisjoint(("end", "end_time")):
        _doubt_clocks(casting)


def _may_time_its_date(casting: Casting, length: Candidate) -> bool:
    """After "Down date", "Down time" may be the time of day."""
    days = [c for c in casting.all if c.place == length.place - 1 and c.meaning.has("stop", "downtime")]
    if not (days and days[0].holds("dates")) or days[0].timed or length.numbers:
        return False
    bare = length.meaning.has("downtime") and not header_hours(length.column.header)
    return bare and not (length.meaning.has("length", "total") or length.times.overruns or length.times.short)


def _doubt_clocks(casting: Casting) -> None:
    """With no other downtime, a "Repair time" of 06:30 is taken for neither a length nor a time of day, but asked."""
    free = casting.free()
    for role, clock in [*(("", c) for c in free), *casting.roles.items()]:
        if role in casting.stated or not (clock.holds("clocks") and may_name_a_length(clock.meaning) and clock.lengths):
            continue
        if not role or not _is_surely_a_clock(casting, clock):
            casting.roles.pop(role, None)
            casting.doubts.setdefault("downtime", []).append(clock)


def _is_surely_a_clock(casting: Casting, clock: Candidate) -> bool:
    words = _qualifiers(clock)
    paired = "repair" not in words and any(c.holds("dates") and _qualifiers(c) == words for c in casting.all)
    spread = clock.times.fill_the_day(1) if words == {"failure"} else clock.times.fill_the_day() and not clock.numbers
    return names_the_clock(clock.column.header) or spread or (paired and not clock.times.overruns)


def _qualifiers(candidate: Candidate) -> frozenset[str]:
    return candidate.meaning.ideas - _NEUTRAL


def _dates(casting: Casting, starts: list[Candidate]) -> None:
    """The best date, and after it those that fill its blanks."""
    blank = np.ones(len(casting.table), dtype=np.bool_)
    roles = iter(DATES)
    for date in starts:
        filled = date.column.mapped(lambda cell: cell is not None, np.bool_) if len(starts) > 1 else blank
        if (blank & filled).any() and (pair := next(roles, None)):
            clock = _clock(casting, date, "time_of_day", own_only=pair != DATES[0])
            if casting.give(pair[0], date):
                casting.give(pair[1], clock)
            blank &= ~filled
        if not blank.any():
            return


def _clock(casting: Casting, day: Candidate, rule: str, *, own_only: bool = False) -> Candidate | None:
    """The column with the times of day of these dates: one that is qualified alike, or beside them, or unclaimed."""
    others = [_qualifiers(c) for c in casting.all if c is not day and c.holds("dates")]

    def distance(clock: Candidate) -> int:
        if _qualifiers(clock) == _qualifiers(day) and (_qualifiers(day) or clock.place == day.place + 1):
            return 0
        if _qualifiers(clock) and _qualifiers(clock) in others:
            return 3
        return 1 + (own_only and clock.place != day.place + 1) * 2

    clocks = casting.ranked(rule, lambda clock: distance(clock) < 3 and not (day.timed and distance(clock)))
    return min(clocks, key=lambda clock: (clock.filled < day.filled / 2, distance(clock)), default=None)


def _ends(casting: Casting, starts: list[Candidate]) -> None:
    date = casting.roles.get("date")
    if date is None:
        return
    if end := casting.give("end", *casting.ranked("end")):
        casting.give("end_time", _clock(casting, end, "end_time"))
    elif "end" not in casting.stated:
        casting.give("end_time", *casting.ranked("end_time"))
    end = end or casting.roles.get("end_time")
    if end is None or (date.meaning.has("start", "failure", "stop") and not date.meaning.has("basic", "planned")):
        return
    # An order is reported at one time and worked on at another. The end belongs with the start of its own kind.
    kind = end.meaning.ideas & _OF_THE_STOP
    own = [c for c in starts if c is not date and _qualifiers(c) == kind | {"start"}]
    if "date" not in casting.stated and (start := casting.give("work_start", *own)):
        fallbacks = [pair[1] for pair in DATES if casting.roles.get(pair[0]) is start]
        casting.give("work_start_time", *map(casting.roles.get, fallbacks), _clock(casting, start, "time_of_day"))


def _drop_paperwork(casting: Casting) -> None:
    """An order is opened and closed at a desk. Its age is the length of a stop only where most are closed in a day."""
    start, end = casting.roles.get("work_start") or casting.roles.get("date"), casting.roles.get("end")
    if start and end and "end" not in casting.stated and end.meaning.has("closed"):
        ages = spans(casting.cast())
        of_work = start.meaning.has("start", "failure", "stop") and not start.meaning.has("waiting", "basic", "planned")
        if not of_work and np.sum(ages > DAY) > np.sum(ages <= DAY) / 4:
            for role in {"end", "end_time", "work_start", "work_start_time"} - casting.stated:
                casting.roles.pop(role, None)


def _start_or_stop(casting: Casting) -> None:
    """ "Start" and "Stop" may be those of the stop or of the machine. The earlier begins the stop."""
    free = [c for c in casting.free() if c.holds("dates") or c.holds("clocks")]
    if any(c.meaning.has("end") for c in free):
        return
    for start in (c for c in free if _qualifiers(c) == {"start"}):
        for stop in (c for c in free if _qualifiers(c) == {"stop"} and c.dates == start.dates):
            first, second = (
                c.column.serials_or_nan() if c.dates else c.column.times_of_day_or_nan() for c in (start, stop)
            )
            later = second - first if start.dates else (second - first + 12) % 24 - 12
            begins, ends = (start, stop) if np.sum(later > 0) >= np.sum(later < 0) else (stop, start)
            begins.meaning, ends.meaning = (Meaning(frozenset({idea, "time"})) for idea in ("start", "end"))


def _stated_parts(casting: Casting) -> None:
    """`--map date=Year+Month`, or `date=Day+Time`."""
    date = casting.roles.get("date")
    if date is None:
        return
    parts = [c for header in date.column.header.split(" + ") for c in casting.all if c.column.header == header]
    if len(parts) == 2 and parts[0].dates and parts[1].clocks:
        casting.roles.update(date=parts[0], time_of_day=parts[1])
    elif not date.dates and (made := date_from_parts([part.column for part in parts])):
        casting.roles["date"] = casting.candidate(made)


def _from_parts(casting: Casting) -> list[Candidate]:
    parts = [
        c.column
        for idea in ("year", "month", "date")
        for c in [c for c in casting.free() if idea in c.meaning.ideas <= {"year", "month", "date"} and c.counts][:1]
    ]
    made = date_from_parts(list({id(part): part for part in parts}.values()))
    return [casting.candidate(made)] if made else []


def _by_header_alone(casting: Casting) -> list[Candidate]:
    """A column headed "Date" that holds none gets a message about its cells."""
    plain = Meaning(frozenset({"date"}))
    return [c for c in casting.free() if replace(c.meaning, ideas=c.meaning.ideas - {"failure"}) == plain and c.text][
        :1
    ]
