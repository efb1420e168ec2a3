"""What `--data` gives: tables of time states and stoppages, or a log that `xlrcm analyze` reads."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from xlrcm.analysis import Settings
from xlrcm.analysis.line import months_of, stoppages_of
from xlrcm.analysis.logs import read_log
from xlrcm.analysis.logs.model import Log
from xlrcm.analysis.record import judge_record
from xlrcm.analysis.setup import Setup, is_question, read_setup
from xlrcm.analysis.setup.cells import named_cells
from xlrcm.errors import InputError, show
from xlrcm.inputs.subjects.dated import is_dated
from xlrcm.inputs.subjects.losses import Stoppages, TimeStates, has_time_states, line_from_files
from xlrcm.inputs.table import Source, read_tables
from xlrcm.language import tr

_SORTS_ORDERS = {"type", "status"}


@dataclass(frozen=True)
class Line:
    """`unsorted` marks a log of orders whose types or columns were not understood, so that each row is a stop."""

    states: TimeStates | None
    stops: Stoppages | None
    unsorted: bool = False


def read_line(sources: Sequence[Source]) -> Line:
    """A report among the sources gives its setup to the log."""
    reports = [one for one in sources if (cells := named_cells(one.path)) and "setup_version" in cells]
    others = [one for one in sources if one not in reports]
    if not others:
        raise reports[0].error(tr("is a report; give its log too, with another --data"))
    if reports:
        setup = read_setup(reports[0].path)
        with setup.blamed():
            return _from_log(*_read(others, setup), None)
    logs = [one for one in others if not has_time_states(one)]
    timed = [_quiet(one) for one in others if one not in logs]
    states = line_from_files(timed)[0]
    return _with_logs(others, logs, states) if logs else Line(*line_from_files(others))


def _with_logs(sources: Sequence[Source], logs: Sequence[Source], states: TimeStates | None) -> Line:
    """A plain list of stops is taken row for row. A log is read as one where that tells failures from other orders,
    or finds their hours."""
    listed: Stoppages | None = None
    try:
        states, listed = line_from_files([*map(_quiet, sources)])
    except InputError as error:
        fault = error
    if listed and not listed.dated:
        return Line(*line_from_files(sources))
    try:
        log, settings = _read([*map(_quiet, logs)], Setup())
    except InputError as error:
        if listed:
            return Line(*line_from_files(sources), unsorted=is_question(error) and not logs[0].mapping)
        if fault.row or not _has_dates(logs):
            raise fault from None
        advice = tr("settle that with xlrcm analyze, and give its report here as a second --data")
        raise InputError(error.argument, f"{error.problem}; {advice}", error.row) from None
    line = _from_log(log, settings, states)
    finds_hours = line.stops is not None and line.stops.hours is not None
    sorts = bool(_SORTS_ORDERS & log.columns.keys())
    if listed and listed.hours is not None and not finds_hours:
        return Line(*line_from_files(sources), unsorted=sorts)
    if listed and not sorts and (listed.hours is not None) == finds_hours:
        return Line(line.states, line_from_files(sources)[1])
    logs[0].on_unused([show(title) for title in log.unused])
    return line


def _quiet(source: Source) -> Source:
    return replace(source, on_unused=lambda _: None)


def _has_dates(sources: Sequence[Source]) -> bool:
    with suppress(InputError):
        tables = read_tables(replace(_quiet(sources[0]), mapping={}), (), lambda _: False)
        return any(is_dated(column) for table in tables for column in table.columns)
    return False


def _read(sources: Sequence[Source], setup: Setup) -> tuple[Log, Settings]:
    sources, settings = setup.under(sources, Settings())
    log = read_log(sources, settings)
    if log.kind == "lives" or not log.failures.asset.size:
        raise InputError(log.name, tr("has no dated failures"))
    return log, settings


def _from_log(log: Log, settings: Settings, states: TimeStates | None) -> Line:
    if states is None and judge_record(log, settings).unfit != "backlog":
        states = months_of(log)
    return Line(states, stoppages_of(log))
