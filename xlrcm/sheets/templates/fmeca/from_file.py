"""What `--data` holds besides failure modes: decisions and, in a workbook of this template, its settings."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace

from xlrcm.analysis.setup.cells import NamedCells, named_cells
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.columns.roles import match_roles
from xlrcm.inputs.subjects.fmea import Study, study_from_file
from xlrcm.inputs.table import Role, Source, read_tables
from xlrcm.inputs.values.cell import name_key
from xlrcm.language import LANGUAGES, Glossary, tr
from xlrcm.sheets.kit import YES_NO, Number
from xlrcm.sheets.kit.content import Constant
from xlrcm.sheets.kit.rules import NO, YES
from xlrcm.sheets.templates.fmeca.decision import ASKED, Answers
from xlrcm.sheets.templates.fmeca.from_report import is_report, study_from_report

Settings = Mapping[str, Constant]

_YES_NO = Glossary({YES: YES, NO: NO}, str.casefold)
_WORDS = ("system", "team", "revision")
_NUMBERS = ("severity_limit", "red_zone", "orange_zone", "inspections")


def read(source: Source) -> tuple[Study, list[Answers], Settings]:
    cells = named_cells(source.path)
    if cells and source.sheet is None and is_report(source, cells):
        study = study_from_report(source, cells)
        return study, [], {"system": study.system}
    if cells and source.sheet is None and "setup_version" in cells:
        raise source.error(
            tr(
                "holds only the setup sheets of a run that stopped on a question; answer it, run xlrcm analyze again "
                "with --setup, and give the report that it writes"
            )
        )
    own = cells if cells and "decision_id" in cells else None
    study = _own_study(source, own) if own and source.sheet is None else study_from_file(source)
    kept = _settings(own) if own else {}
    decisions = list(_decisions(source, study)) if study.is_workbook else []
    return study, decisions, {"system": study.system} | kept


def _own_study(source: Source, cells: NamedCells) -> Study:
    """Level 1 stays the subsystem, though in other files a level that every row shares names the system."""

    def entries(name: str) -> set[str]:
        return {name_key(cell.text) for (cell,) in cells.rows([name]) if cell.text}

    subsystems = entries("level_1")
    if not (subsystems or any(map(entries, ("level_2", "function", "failure_mode", "severity")))):
        raise source.error(tr("has no rows of data"))  # Or else the Scales sheet would pass for the study.
    study = study_from_file(source)
    top = name_key(study.system)
    if subsystems == {top} and all(name_key(mode.levels[0]) != top for mode in study.modes):
        return replace(study, modes=[replace(mode, levels=[study.system, *mode.levels]) for mode in study.modes])
    return study


def _settings(cells: NamedCells) -> dict[str, Constant]:
    found = {name: cells.cell(name) for name in (*_WORDS, *_NUMBERS, "study_date")}
    settings: dict[str, Constant] = {}
    for name, cell in found.items():
        if cell.value is not None:
            column = cell.as_column()
            settings[name] = (
                cell.text if name in _WORDS else column.numbers()[0] if name in _NUMBERS else column.dates()[0]
            )
    return settings


def _decisions(source: Source, study: Study) -> Iterator[Answers]:
    """The rows of a sheet with the Decision sheet's headers, in any language. Each follows its mode to a new ID."""
    roles = [Role(name, tuple(header.into(code) for code in LANGUAGES)) for name, (header, _) in ASKED.items()]
    filed = Counter(mode.filed_id.lower() for mode in study.modes)
    ids = {
        mode.filed_id.lower(): mode.id for mode in study.modes if mode.filed_id and filed[mode.filed_id.lower()] == 1
    }
    taken = {mode.id.lower() for mode in study.modes}
    for table in read_tables(replace(source, sheet=None, mapping={}), roles, lambda _: False):
        places = match_roles([column.header for column in table.columns], roles)
        if not {"decision_id", "evident"} <= places.keys():
            continue
        columns = {name: _answers(table.columns[found[0]], name) for name, found in places.items()}
        for row in zip(*columns.values(), strict=True):
            answers = {name: value for name, value in zip(columns, row, strict=True) if value is not None}
            if own := str(answers.get("decision_id", "")):
                # An ID that found no mode in the file must not find a newly numbered one.
                answers["decision_id"] = ids.get(own.lower(), f"{own} ?" if own.lower() in taken else own)
            if answers:
                yield answers


def _answers(column: Column, name: str) -> list[Constant]:
    if isinstance(ASKED[name][1], Number):
        numbers = column.undashed().numbers(math.nan).tolist()
        return [None if math.isnan(number) else number for number in numbers]
    if ASKED[name][1] == YES_NO:  # A workbook does not take every other language's words.
        return [_YES_NO.get(text) or text or None for text in column.texts()]
    return [text or None for text in column.texts()]
