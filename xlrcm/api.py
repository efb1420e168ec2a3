"""`xlrcm.analyze`: the command of that name, for programs."""

import datetime as dt
import os
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd

from xlrcm import analysis, checks
from xlrcm.analysis.cost_table import read_cost_table
from xlrcm.analysis.setup import Setup, read_setup
from xlrcm.errors import InputError, show
from xlrcm.files import check_workbook_path, write_whole
from xlrcm.inputs.table import Source
from xlrcm.inputs.values.cell import as_text, clean
from xlrcm.inputs.values.dates import DATE_ORDERS, DateOrder
from xlrcm.inputs.values.numbers import DECIMAL_MARKS, DecimalMark
from xlrcm.language import LANGUAGES, speaking, tr

File = str | os.PathLike[str]
Data = File | pd.DataFrame
Names = str | float | Iterable[str | float] | None
Moment = str | dt.date | np.datetime64

_OF_A_MODE = """mode failures suspensions shape scale shape_lower shape_upper b10 recorded not_fitted family part renews
    renews_basis pattern yearly_use misfit populations"""
_COLUMNS = {
    "plan": """family part task interval every rounded_interval interval_lower interval_upper chance saving saving_share
        break_even pm_cost cm_cost costs_from failures failures_next_year yearly_cost yearly_downtime spares why""",
    "findings": "finding evidence next_step priority",
    "assets": """asset failures downtime_hours mtbf laplace_z trend crow_beta p_value caution unit start end
        time_observed mtbf_lower mtbf_upper mtbf_without_gaps current_mtbf forecast_horizon forecast_failures mttr_hours
        availability failure_cost cluster_failures name family""",
    "modes": _OF_A_MODE,
    "parts": _OF_A_MODE,
    "advice": """mode pm_cost cm_cost policy interval interval_lower interval_upper cost_rate run_to_failure_rate saving
        p_pm_cheaper interval_by_modes family part withheld""",
    "families": "family assets failures laplace_z p_value trend caution",
    "periods": "period failures downtime_hours cost",
    "months": "month failures mtbf_hours mttr_hours availability",
    "questions": "column role",
}
"""For a table with no rows to take them from."""

TABLES = tuple(_COLUMNS)


@dataclass(frozen=True)
class Analysis:
    """Each of `TABLES` is an attribute: a DataFrame with the columns that `--json` has as keys."""

    _study: analysis.Study
    _language: str
    _costs: Source | None = None

    @cached_property
    def _found(self) -> list[analysis.Finding]:
        return analysis.findings(self._study)

    @cached_property
    def summary(self) -> dict[str, Any]:
        """What `--json` prints."""
        return analysis.summary(self._study, self._found, self._language)

    def __getattr__(self, name: str) -> pd.DataFrame:
        if name not in TABLES:
            raise AttributeError(name)
        return self[name]

    def __getitem__(self, name: str) -> pd.DataFrame:
        if name not in TABLES:
            raise KeyError(name)
        rows = self.summary[name]
        return pd.DataFrame(rows) if rows else pd.DataFrame(columns=_COLUMNS[name].split())

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *TABLES]

    def __repr__(self) -> str:
        return f"<Analysis of {self._study.log.name}: {', '.join(TABLES)}>"

    def save(self, path: File, *, force: bool = False) -> None:
        """Write the report. An existing file is replaced only with `force`, and a log or a table of costs never."""
        from xlrcm.sheets.report import report

        with speaking(self._language):
            read = [Path(one.path) for one in (*self._study.sources, self._costs) if one and one.columns is None]
            check_workbook_path(Path(path), replace=force, inputs=read)
            write_whole(Path(path), report(self._study, self._found, self._language), replace=force)


def analyze(
    log: Data | Sequence[Data] | Mapping[str, pd.DataFrame],
    *more: Data,
    start: Moment | None = None,
    end: Moment | None = None,
    failure_types: Names = (),
    preventive_types: Names = (),
    assets: Names = (),
    new_at_start: bool = False,
    renews: Literal["part", "unit"] | None = None,
    pm_cost: float | None = None,
    cm_cost: float | None = None,
    costs: Data | None = None,
    setup: File | None = None,
    columns: Mapping[str, Hashable | list[Hashable]] | None = None,
    sheets: str | Iterable[str] | None = (),
    encoding: str | None = None,
    separator: str | None = None,
    decimal: DecimalMark | None = None,
    date_order: DateOrder | None = None,
    lang: str = "en",
) -> Analysis:
    """Study a log: files, DataFrames, or DataFrames by name, such as "failures" and "replacements".

    The arguments are the command's options; `columns` is `--map`. Where the command would stop, it raises `InputError`.
    """
    for name, value, allowed in (
        ("lang", lang, LANGUAGES),
        ("renews", renews, ("part", "unit")),
        ("decimal", decimal, DECIMAL_MARKS),
        ("date_order", date_order, DATE_ORDERS),
    ):
        if value is not None and value not in allowed:
            raise InputError(name, tr("must be one of: {choices}", choices=", ".join(map(show, allowed))))
    with speaking(lang):
        if separator is not None and (not isinstance(separator, str) or len(separator) != 1 or separator in '"\r\n'):
            raise InputError("separator", tr("must be one character"))
        if encoding is not None and not isinstance(encoding, str):
            raise InputError("encoding", tr("must be a name"))
        if setup is not None and not isinstance(setup, str | os.PathLike):
            raise InputError("setup", tr("must be a path"))
        tables = _sources(log, more)
        options = encoding, separator, decimal, date_order, _mapping(columns, tables)
        sources = [Source(one.path, None, *options, columns=one.columns) for one in tables]
        cost_table = None if costs is None else replace(_source(costs, "costs"), decimal=decimal)
        stated = [] if cost_table is None else read_cost_table(cost_table)
        if pm_cost is not None or cm_cost is not None:
            if pm_cost is None or cm_cost is None:
                raise InputError("pm_cost, cm_cost", tr("is empty; give both costs, or neither"))
            stated.insert(0, analysis.Costs(checks.positive("pm_cost", pm_cost), checks.positive("cm_cost", cm_cost)))
        given = analysis.Settings(
            None if start is None else str(start),
            None if end is None else _end(end),
            _names("failure_types", failure_types),
            _names("preventive_types", preventive_types),
            _names("assets", assets),
            new_at_start,
            stated,
            renews,
            _sheets(sheets),
        )
        stored = Setup() if setup is None else read_setup(Path(setup))
        with stored.blamed():
            return Analysis(analysis.analyze(*stored.under(sources, given)), lang, cost_table)


def _end(end: Moment) -> str:
    """pandas has no bare dates, so a midnight stands for its whole day."""
    if not isinstance(end, dt.datetime | np.datetime64) or pd.isna(moment := pd.Timestamp(end)):
        return str(end)
    if moment != moment.normalize():
        return str(moment)
    return str(moment.replace(hour=23, minute=59, second=59) if moment.tzinfo else moment.date())


def _several(given: object) -> list[object]:
    if given is None:
        return []
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str | bytes) else [given]


def _names(argument: str, given: Names) -> list[str]:
    """A number is written as it is when a cell holds it: 1.0 is the code "1"."""
    names = given.split(",") if isinstance(given, str) else _several(given)
    if not all(isinstance(name, str | int | float | np.number | np.bool_) for name in names):
        raise InputError(argument, tr("must be a name or a list of names"))
    return [text for name in names if name == name and (text := as_text(clean(name)))]


def _sheets(given: object) -> list[str]:
    """A number might be a name or a place."""
    names = _several(given)
    if not all(isinstance(name, str) for name in names):
        raise InputError("sheets", tr("must be a name or a list of names"))
    return list(map(str, names))


def _mapping(columns: object, tables: Sequence[Source]) -> dict[str, str]:
    """A number is a DataFrame's label, and never a place: Python counts places from 0, and `--map` from 1."""
    if columns is None:
        return {}
    if not isinstance(columns, Mapping):
        raise InputError("columns", tr("must be a dictionary, such as {example}", example='{"asset": "Machine"}'))
    labels = {column[0] for table in tables for column in table.columns or ()}
    mapping = {}
    for role, given in columns.items():
        parts = [given] if isinstance(given, tuple) and str(given) in labels else _several(given)
        for part in parts:
            if not isinstance(part, str) and _header(part) not in labels:
                problem = tr("must be a column's header, or None for no column ({value})", value=repr(part))
                raise InputError(f"columns[{role!r}]", problem)
        mapping[str(role)] = "+".join(map(_header, parts))
    return mapping


def _sources(log: Data | Sequence[Data] | Mapping[str, pd.DataFrame], more: Sequence[Data]) -> list[Source]:
    if isinstance(log, Mapping):
        named: list[tuple[str, Data]] = [*log.items()]
    else:
        named = [("", one) for one in (log if isinstance(log, list | tuple) else [log])]  # type: ignore[misc]
    named += [("", one) for one in more]
    if not named:
        raise InputError("log", tr("is empty"))
    return [_source(one, name or f"table {n}") for n, (name, one) in enumerate(named, start=1)]


def _source(data: Data, name: str) -> Source:
    if isinstance(data, str | os.PathLike):
        return Source(Path(data))
    if not isinstance(data, pd.DataFrame):
        raise InputError(name, tr("must be a path or a DataFrame"))
    columns = [*_index_columns(data), *data.items()]
    return Source(name, columns=[[_header(label), *_cells(column)] for label, column in columns])


def _header(label: object) -> str:
    """A row of bare numbers would be read as data."""
    return f"column {label}" if isinstance(label, int | np.integer) else str(label)


def _index_columns(frame: pd.DataFrame) -> Iterator[tuple[Hashable, "pd.Series[Any]"]]:
    """The levels of the index that hold data: those with a name or with dates, unless a column has the same."""
    for place, name in enumerate(frame.index.names):
        level = frame.index.get_level_values(place)
        if name is not None and name in frame.columns:
            continue
        if name is not None:
            yield name, pd.Series(level)
        elif isinstance(level, pd.DatetimeIndex | pd.PeriodIndex):
            if not any(level.equals(pd.Index(column)) for _, column in frame.items()):
                yield "index", pd.Series(level)
        elif frame.index.nlevels > 1 and not pd.api.types.is_integer_dtype(level):
            yield f"level_{place}", pd.Series(level)


def _cells(column: "pd.Series[Any]") -> list[object]:
    cells: list[object] = column.astype(object).where(column.notna(), None).tolist()
    return [
        cell.to_pydatetime(warn=False)
        if isinstance(cell, pd.Timestamp)
        else cell.to_pytimedelta()
        if isinstance(cell, pd.Timedelta)
        else cell
        for cell in cells
    ]
