"""`xlrcm.analyze`: the command of that name, for programs."""

import datetime as dt
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

import pandas as pd

from xlrcm import analysis, checks
from xlrcm.analysis.cost_table import read_cost_table
from xlrcm.analysis.setup import Setup, read_setup
from xlrcm.errors import InputError, show
from xlrcm.files import check_workbook_path, write_whole
from xlrcm.inputs.table import Source
from xlrcm.inputs.values.dates import DATE_ORDERS, DateOrder
from xlrcm.inputs.values.numbers import DECIMAL_MARKS, DecimalMark
from xlrcm.language import LANGUAGES, speaking, tr

File = str | os.PathLike[str]
Data = File | pd.DataFrame

TABLES = ("plan", "findings", "assets", "modes", "parts", "advice", "families", "periods", "months", "questions")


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
        return pd.DataFrame(self.summary[name])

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
    start: str | dt.date | None = None,
    end: str | dt.date | None = None,
    failure_types: str | Sequence[str] = (),
    preventive_types: str | Sequence[str] = (),
    assets: str | Sequence[str] = (),
    new_at_start: bool = False,
    renews: Literal["part", "unit"] | None = None,
    pm_cost: float | None = None,
    cm_cost: float | None = None,
    costs: Data | None = None,
    setup: File | None = None,
    columns: Mapping[str, str] | None = None,
    sheets: str | Sequence[str] = (),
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
        if separator is not None and (len(separator) != 1 or separator in '"\r\n'):
            raise InputError("separator", tr("must be one character"))
        options = encoding, separator, decimal, date_order, dict(columns or {})
        sources = [Source(one.path, None, *options, columns=one.columns) for one in _sources(log, more)]
        cost_table = None if costs is None else replace(_source(costs, "costs"), decimal=decimal)
        stated = [] if cost_table is None else read_cost_table(cost_table)
        if pm_cost is not None or cm_cost is not None:
            if pm_cost is None or cm_cost is None:
                raise InputError("pm_cost, cm_cost", tr("is empty; give both costs, or neither"))
            stated.insert(0, analysis.Costs(checks.positive("pm_cost", pm_cost), checks.positive("cm_cost", cm_cost)))
        given = analysis.Settings(
            None if start is None else str(start),
            None if end is None else str(end),
            _names(failure_types),
            _names(preventive_types),
            _names(assets),
            new_at_start,
            stated,
            renews,
            [sheets] if isinstance(sheets, str) else sheets,
        )
        stored = Setup() if setup is None else read_setup(Path(setup))
        with stored.blamed():
            return Analysis(analysis.analyze(*stored.under(sources, given)), lang, cost_table)


def _names(names: str | Sequence[str]) -> list[str]:
    return [str(name).strip() for name in (names.split(",") if isinstance(names, str) else names) if str(name).strip()]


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
    has_data = isinstance(data.index, pd.DatetimeIndex) or any(n and n not in data.columns for n in data.index.names)
    frame = data.reset_index() if has_data else data
    return Source(name, columns=[[str(header), *_cells(column)] for header, column in frame.items()])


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
