"""Lets formualizer call the cell functions with what a host would give them.

A host passes a cell that shows a date as a date, while formualizer passes every number bare. So each call that refers
to such cells is pointed at a copy of its function that turns those numbers back into dates.
"""

import datetime as dt
import itertools
import re
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

from openpyxl.formula.tokenizer import Token, Tokenizer
from openpyxl.styles.numbers import is_date_format

from xlrcm.cells import CellFunction
from xlrcm.inputs.values.dates import from_serial
from xlrcm.sheets.kit.content import Formula
from xlrcm.sheets.kit.names import Names
from xlrcm.sheets.kit.plan import Run, SheetPlan

Dates = set[tuple[int, int]]
"""Where a call has dates: each an argument and a column of it, from 0."""


def connect(engine: Any, functions: Mapping[str, CellFunction], layouts: Sequence[SheetPlan], names: Names) -> None:
    for name, function in functions.items():
        engine.register_function(name, _callback(function, set()))
    runs = [(layout.title, run) for layout in layouts for run in layout.runs if functions]
    formulas = {formula.text for _, run in runs for formula in run.formulas}
    calling = {text for text in formulas if not functions.keys().isdisjoint(re.findall(r"(\w+)\(", text))}
    if not calling:
        return
    dated = {run.name for _, run in runs if run.name and _shows_dates(run)}
    copies = itertools.count()
    for title, run in runs if dated else ():
        for row, content in enumerate(run.contents, start=run.row):
            if isinstance(content, Formula) and content.text in calling:
                calls = _dates_in_calls(content.text, functions, names, dated)
                tokens = _tokens(engine.get_formula(title, row, run.column))
                for token, dates in zip([t for t in tokens if _called(t) in functions], calls, strict=True):
                    copy = f"WITH_DATES_{next(copies)}"
                    engine.register_function(copy, _callback(functions[_called(token)], dates))
                    token.value = f"{copy}("
                engine.set_formula(title, row, run.column, "=" + "".join(token.value for token in tokens))


def _shows_dates(run: Run) -> bool:
    return is_date_format(run.style.format) or any(isinstance(content, dt.date) for content in run.contents)


def _tokens(formula: str) -> list[Any]:
    return list(Tokenizer("=" + formula.removeprefix("=")).items)


def _called(token: Any) -> str:
    return str(token.value[:-1]) if (token.type, token.subtype) == (Token.FUNC, Token.OPEN) else ""


def _dates_in_calls(formula: str, functions: Collection[str], names: Names, dated: Collection[str]) -> list[Dates]:
    """For each call of a cell function, in order. Only an argument that is a bare reference has a format."""
    calls: list[Dates] = []
    inside: list[tuple[Dates, int]] = []  # Each open bracket, and the argument reached in it.
    tokens = [token for token in _tokens(formula) if token.type != Token.WSPACE]
    for before, token, after in zip([None, *tokens], tokens, [*tokens[1:], None], strict=False):
        if token.subtype == Token.OPEN:
            inside.append((set(), 0))
            if _called(token) in functions:
                calls.append(inside[-1][0])
        elif token.subtype == Token.CLOSE:
            inside.pop()
        elif token.subtype == Token.ARG:
            inside[-1] = inside[-1][0], inside[-1][1] + 1
        elif inside and token.subtype == Token.RANGE and _is_edge(before) and _is_edge(after):
            dates, argument = inside[-1]
            columns = {name: names[name].column for name in names.used_by(token.value)}
            dates |= {(argument, columns[name] - min(columns.values())) for name in columns if name in dated}
    return calls


def _is_edge(token: Any) -> bool:
    return token.type in (Token.FUNC, Token.SEP)


def _callback(function: CellFunction, dates: Dates) -> Callable[..., object]:
    def restored(value: Any, argument: int, column: int = 0) -> object:
        if isinstance(value, list):
            return [[restored(cell, argument, index) for index, cell in enumerate(row)] for row in value]
        return from_serial(value) if (argument, column) in dates and type(value) in (int, float) else value

    def call(*values: object) -> object:
        given = enumerate(zip(function.arguments, values, strict=False))
        return function.call({argument.name: restored(value, index) for index, (argument, value) in given})

    return call
