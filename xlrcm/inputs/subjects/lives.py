"""Lives, from ranges or a file: times, with their status, failure mode, count, upper time or entry age."""

import datetime as dt
import re
from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from xlrcm import checks, limits
from xlrcm.errors import InputError, show
from xlrcm.inputs.columns.column import Column, located
from xlrcm.inputs.columns.given import Given
from xlrcm.inputs.columns.ranges import aligned
from xlrcm.inputs.subjects.overlooked import (
    refuse_mixed_units,
    refuse_partly_watched,
    refuse_suspensions_apart,
    status_in_table,
)
from xlrcm.inputs.subjects.status import (
    FAILURE_WORDS,
    STATUS_MEANINGS,
    SUSPENSION_WORDS,
    read_status,
    status_word,
)
from xlrcm.inputs.table import Role, Source, Table, listed, read_table
from xlrcm.inputs.values.cell import Value, fold, is_dash, name_key
from xlrcm.inputs.values.durations import parse_clock
from xlrcm.inputs.vocabulary import entries, load
from xlrcm.language import tr
from xlrcm.life import LifeData, Sample

_SUSPENSION_SUFFIX = re.compile(r"(.*\d)\s*(?:[sS]|\+)")

_NO_END = {"inf", "infinity", "infinito", "∞"}
_NO_MODE = {
    *SUSPENSION_WORDS,
    *("none", "ok", "still running", "in service", "working", "no failure", "not failed"),
    *(
        *("nenhum", "nenhuma", "em servico", "em funcionamento", "em operacao", "sem falha", "nao falhou", "ninguno"),
        *("ninguna", "en servicio", "en operacion", "sin falla", "sin fallo"),
    ),
}

LIFE_HEADERS, TIME_HEADERS, STATUS_HEADERS, MODE_HEADERS = (
    entries(load("lives")[role]) for role in ("life", "time", "status", "mode")
)
COUNT = Role("count", entries(load("lives")["count"]))
LIFE_ROLES = (
    Role("time", (*LIFE_HEADERS, *TIME_HEADERS)),
    Role("status", STATUS_HEADERS),
    Role("mode", MODE_HEADERS),
    COUNT,
)
_TIME_WORDS = re.compile(
    r"\b(?:ttf|tbf|times?|tempos?|tiempos?|life|lives|vidas?|hours|horas|days|dias|cycles|ciclos)\b"
)
_OTHER_TIMES = re.compile(r"down|repa|para[dg]|stop|lead|labou?r|wait|espera")


@dataclass(frozen=True)
class Lives:
    """A sample, the column that its times came from, and a note on any rows left out."""

    sample: Sample
    times: Column
    note: str = ""


def lives_from_ranges(times: Given, status: Given) -> Lives:
    """The `times` and `status` arguments of a cell function. A row with no time is left out of both."""
    time_column, status_column = aligned(times, status)
    if None not in time_column.packed.words:
        return read_lives(time_column, status_column)
    untimed = time_column.packed.blank()
    timed, first = np.flatnonzero(~untimed), time_column.rows[int(untimed.argmax())]
    lives = read_lives(time_column.take(timed), status_column.take(timed))
    return replace(
        lives,
        note=tr(
            "Left out, with a status but no time: {count} (the first is row {first}).", count=untimed.sum(), first=first
        ),
    )


def read_lives(times: Column, status: Column | None = None) -> Lives:
    """Aligned columns of times and status. `3801 s` or `3801+` among the times is a suspension too."""
    bare = times.replaced(_unmarked)
    numbers = bare.numbers()
    failed = None if bare is times else ~times.packed.where(lambda cell: _unmarked(cell) is not cell)
    if status is not None and failed is not None:
        contradicted = ~failed & status.mapped(lambda cell: STATUS_MEANINGS.get(status_word(cell), False), np.bool_)
        times.refuse(contradicted, tr("is marked as a suspension, but its status is a failure"))
        cells = [cell if plain or status_word(cell) else "S" for plain, cell in zip(failed, status.cells, strict=True)]
        status = replace(status, cells=cells)
    with located(times=times):
        return Lives(Sample.of(numbers, failed if status is None else read_status(status)), times)


def _unmarked(cell: Value) -> Value:
    return suffix[1] if isinstance(cell, str) and (suffix := _SUSPENSION_SUFFIX.fullmatch(cell)) else cell


def life_data_from_ranges(
    times: Given,
    status: Given,
    upper_times: Given | None = None,
    counts: Given | None = None,
    entry_ages: Given | None = None,
) -> tuple[LifeData, str]:
    """The data, and a note on how they were read.

    A row with an upper time failed between its time (0 if blank) and that one. A row without one follows its status;
    where there are upper times but no status column, it is a suspension, as in a table of inspections.
    """
    absent = Given("", None)
    upper_times, counts, entry_ages = upper_times or absent, counts or absent, entry_ages or absent
    columns = aligned(times, status, upper_times, counts, entry_ages)
    ends = columns[2].replaced(lambda cell: None if _is_open(cell) else cell)
    (ages, marks, ends, units, entries), note = _with_a_time([*columns[:2], ends, *columns[3:]], ends)
    bounded = ~ends.packed.blank()
    with located(times=ages, upper_times=ends, counts=units, entry_ages=entries):
        upper = ends.numbers(blank=np.inf)
        checks.refuse("upper_times", upper, upper <= 0, tr("must be above 0; leave it blank for a unit still running"))
    # The rows with an upper time take it as their time here, so that all statuses are read as one column.
    last_seen = np.where(bounded, upper, np.array(ages.cells[:], object)).tolist() if bounded.any() else ages.cells
    if status.omitted and not upper_times.omitted:
        marks = replace(marks, cells=["F" if known else "S" for known in bounded])
        note += (" " + tr("Rows with no upper time count as suspensions.")) * (not bounded.all())
    elif status.omitted and upper_times.height * upper_times.width > 1:
        note += " " + tr("upper_times is empty, so it was ignored.")
    sample = read_lives(replace(ages, cells=last_seen), marks).sample
    ends.refuse(bounded & ~sample.failed, tr("says that the unit failed, but its status is a suspension"))
    lower = sample.times.copy()
    lower[bounded] = ages.take(np.flatnonzero(bounded)).undashed().numbers(blank=0.0)
    numbers = None if counts.omitted else units.numbers()
    entered = None if entry_ages.omitted else entries.undashed().numbers(blank=0.0)
    with located(times=ages, upper_times=ends, counts=units, entry_ages=entries):
        data = LifeData.of(
            lower, upper_times=np.where(sample.failed, sample.times, np.inf), counts=numbers, entry_ages=entered
        )
    return data, note.strip()


def mode_lives_from_ranges(times: Given, failure_modes: Given, status: Given) -> tuple[Sample, list[str], str]:
    """The lives, the mode that ended each ("" for none), and a note.

    Without a status, a row with no mode is a suspension. Spellings of one name are one mode.
    """
    (ages, causes, marks), note = _with_a_time(aligned(times, failure_modes, status))
    texts = causes.texts()
    tally = Counter(texts)
    spellings: dict[str, str] = {}
    names = {}
    for text in sorted(tally, key=lambda text: (-tally[text], text)):
        unnamed = is_dash(text) or not text or (status.omitted and fold(text) in _NO_MODE)
        names[text] = "" if unnamed else spellings.setdefault(name_key(text), text)
    modes = [names[text] for text in texts]
    if status.omitted:
        if "s" in map(fold, tally) and not spellings.keys() <= set(FAILURE_WORDS):
            note += " " + tr("S was read as a suspension, not as a mode.")
        if "0" in spellings:
            raise InputError(
                "failure_modes", tr("0 could be a mode or a suspension; leave suspensions blank, or give status")
            )
        marks = replace(marks, cells=["F" if mode else "S" for mode in modes])
    return read_lives(ages, marks).sample, modes, note.strip()


def _is_open(cell: Value) -> bool:
    return isinstance(cell, str) and (is_dash(cell) or cell.casefold() in _NO_END)


def _with_a_time(columns: list[Column], ends: Column | None = None) -> tuple[list[Column], str]:
    """The columns without the rows that have neither a time, in the first, nor an upper time; and a note on those."""
    ages = columns[0]
    blank = ages.packed.blank() & (ends is None or ends.packed.blank())
    if not blank.any():
        return columns, ""
    note = tr(
        "Left out, with no time: {count} (the first is row {rows}).",
        count=blank.sum(),
        rows=ages.rows[int(blank.argmax())],
    )
    return [column.take(np.flatnonzero(~blank)) for column in columns], note


def lives_from_file(source: Source, mode: str | None = None) -> Lives:
    """The lives in a file. With `mode`, failures in any other mode count as suspensions."""
    table = _upright(read_table(source, LIFE_ROLES))
    lives, modes = lives_in_table(table, source)
    if mode is None:
        return lives
    if "mode" not in table:
        raise table.missing("mode")
    failed = lives.sample.failed
    found = {name_key(name): name for name, is_failure in zip(modes, failed, strict=True) if is_failure and name}
    if name_key(mode) not in found:
        raise InputError(
            "--mode",
            tr(
                "no failure has the mode {mode}; the modes are {known}",
                mode=show(mode),
                known=listed(sorted(found.values())) or tr("all blank"),
            ),
        )
    keys = np.array([name_key(name) for name in modes])
    unnamed = int(np.sum(failed & (keys == "")))
    note = tr("Failures with no mode, counted as suspensions: {unnamed}.", unnamed=unnamed) if unnamed else ""
    sample = Sample.of(lives.sample.times, failed & (keys == name_key(mode)))
    return Lives(sample, lives.times, f"{lives.note} {note}".strip())


def _upright(table: Table) -> Table:
    """One row of numbers with no header is a column of lives."""
    if len(table) > 1 or len(table.columns) < 3 or table.roles or any(column.header for column in table.columns):
        return table
    rows = [table.rows[0]] * len(table.columns)
    times = replace(table.columns[0], name=table.name, cells=[column.cells[0] for column in table.columns], rows=rows)
    return replace(table, columns=[times], roles={"time": times}, rows=rows)


def lives_in_table(table: Table, source: Source) -> tuple[Lives, list[str]]:
    """The lives in a table that was read with `LIFE_ROLES`, and the failure mode of each, or ""."""
    status = status_in_table(table, source)
    times = table.get("time") or _time_by_elimination(table, status)
    refuse_mixed_units(column for column in table.columns if column is not table.get("downtime_unit"))
    refuse_suspensions_apart(table, times)
    refuse_partly_watched(table, times)
    table.tell_unused(times, status)
    if holds_clock_times(times):
        times = replace(times, cells=times.hours().tolist())
    modes = ["" if is_dash(name) else name for name in table["mode"].texts()] if "mode" in table else [""] * len(table)
    if status is None and "mode" in table and "status" not in source.mapping:
        status = _status_from_modes(table["mode"], modes, times)
    if "count" in table:
        rows = _repeated_rows(table["count"])
        times, status, modes = times.take(rows), status and status.take(rows), [modes[row] for row in rows]
    note = "; ".join(tr("row {row} is {kind}", row=row, kind=kind) for row, kind in list(table.left_out.items())[:5])
    return replace(read_lives(times, status), note=tr("Left out: {note}.", note=note) if note else ""), modes


def _time_by_elimination(table: Table, status: Column | None) -> Column:
    others = [column for column in table.unused() if status is None or column.name != status.name]
    if len(others) > 1:
        others = [column for column in others if _TIME_WORDS.search(fold(column.header)) and not column.holds_dates()]
    if len(others) != 1 or others[0].holds_dates() or _OTHER_TIMES.search(fold(others[0].header)):
        raise table.missing("time")
    return others[0]


def holds_clock_times(times: Column) -> bool:
    """Whether lives are written as `1250:30`, and so are read as hours."""
    cells = times.packed.words
    return any(isinstance(cell, dt.timedelta) or (isinstance(cell, str) and parse_clock(cell)) for cell in cells)


def _status_from_modes(column: Column, modes: list[str], times: Column) -> Column | None:
    """With no status column, "running" in place of a mode is a suspension, but a blank could be either."""
    marked = any(isinstance(cell, str) and re.search(r"\d\s*[sS+]$", cell) for cell in times.packed.words)
    if any(modes) and "" in modes and not marked:
        problem = tr(
            "has no failure mode, so it may be a suspension; add a status column of F and S, or --map status= if all "
            "rows are failures"
        )
        raise column.error(modes.index(""), problem)
    names = set(modes) - {""}
    unfailed = {name for name in names if fold(name) in _NO_MODE}
    # "None" tells a suspension only beside true modes, and only where the times do not.
    suspended = {name for name in unfailed if fold(name) in SUSPENSION_WORDS or (unfailed < names and not marked)}
    marks = ["S" if name in suspended else None for name in modes]
    return replace(column, header="", cells=marks) if suspended else None  # Under "Failure mode", S could mean sim.


def _repeated_rows(column: Column) -> list[int]:
    counts = column.numbers()
    with located(count=column):
        checks.refuse("count", counts, (counts < 0) | (counts % 1 != 0), tr("is not a count"))
    if not 0 < counts.clip(max=limits.MAX_ROWS + 1).sum() <= limits.MAX_ROWS:
        raise InputError(column.name, tr("must add up to between 1 and {most:,} units", most=limits.MAX_ROWS))
    return [int(row) for row in np.repeat(np.arange(len(counts)), counts.astype(np.int64)).tolist()]
