"""Turns what a function's body returns into what cells can hold."""

import dataclasses
import math
from collections.abc import Collection, Iterable, Mapping
from itertools import zip_longest

import numpy as np

LONGEST_TEXT = 255
"""Excel cuts longer text in the arrays that a function returns, or turns the whole result into #VALUE!."""

CellValue = float | int | str | bool
CellResult = CellValue | list[list[CellValue]]
_NUMPY = np.generic | np.ndarray
_PLAIN = (float, str, int, type(None))  # To ask whether these are mappings would take longer than all the rest.


class UnrepresentableError(Exception):
    """A result is infinite or not a number. A body that means infinity returns it as text."""


@dataclasses.dataclass(frozen=True)
class Columns:
    """A result with a header row: the values under each key. `item` picks one column, without its header."""

    values: Mapping[str, Iterable[object]]


def fields(result: object, keys: Collection[str], **changes: object) -> dict[str, object]:
    """The attributes of `result` named by `keys`, for a body that must change or add a few."""
    return {key: changes[key] if key in changes else getattr(result, key) for key in keys}


def provided(verdict: str, condition: str) -> str:
    """A verdict with the condition that it rests on. It keeps its English words first, for formulas that test them."""
    return f"{verdict} ({condition})"


def shortened(text: str) -> str:
    return text if len(text) <= LONGEST_TEXT else text[: LONGEST_TEXT - 3] + "..."


def remarked(result: object, keys: Collection[str], item: str | None, remarks: str) -> object:
    """The result with `remarks` at the head of its note. Columns that have no note gain one."""

    def before(note: object) -> str:
        return f"{remarks} {note or ''}".strip()

    if isinstance(result, Columns):
        first, *others = list(result.values.get("note", ())) or [""]
        return Columns({**result.values, "note": [before(first), *others]})
    if dataclasses.is_dataclass(result):
        result = fields(result, [key for key in keys if hasattr(result, key)])
    if isinstance(result, Mapping):
        return {**result, "note": before(result.get("note"))}
    return before(result) if item == "note" else result


def present(result: object, keys: Collection[str], item: str | None) -> CellResult:
    """A scalar stays one, a list of rows stays one, and a flat list or array becomes a column.

    A mapping, or a dataclass with an attribute for each key, becomes a table of keys and values. None is empty.
    A value that maps names to values gets a row for each, as `key: name`, and `item` gives them as a column.
    """
    if isinstance(result, Columns):
        if item is not None:
            return present(list(result.values[item]), keys, None)
        return present([list(result.values), *zip_longest(*result.values.values())], keys, None)
    if dataclasses.is_dataclass(result):
        result = fields(result, keys if item is None else [item])
    if isinstance(result, Mapping):
        if item is not None:
            return present(picked(result, item), keys, None)
        return _table(result, keys)
    if isinstance(result, np.ndarray):
        result = result.tolist()
    if not isinstance(result, list | tuple):
        return _value(result)
    rows = [[_value(cell) for cell in row] if isinstance(row, list | tuple) else [_value(row)] for row in result]
    width = max(map(len, rows), default=0)
    if len(rows) * width <= 1:
        return rows[0][0] if width else ""
    return [row + [""] * (width - len(row)) for row in rows]


def picked(table: Mapping[str, object], item: str) -> object:
    value = table.get(item)
    return list(value.values()) if isinstance(value, Mapping) else value


def _table(result: Mapping[str, object], keys: Iterable[str]) -> list[list[CellValue]]:
    rows: list[list[CellValue]] = []
    for key in filter(result.__contains__, keys):
        if type(value := result[key]) in _PLAIN or not isinstance(value, Mapping):
            rows.append([key, _value(value)])
        else:
            rows += [[f"{key}: {name}", _value(one)] for name, one in value.items()]
    return rows


def _value(value: object) -> CellValue:
    if (type(value) is float and math.isfinite(value)) or type(value) is str:
        return value
    if isinstance(value, _NUMPY):
        value = value.item()
    if value is None:
        return ""
    if isinstance(value, int) and not -(2**31) <= value < 2**31:
        value = float(value)  # COM has no wider integer that every Excel takes.
    if isinstance(value, float) and not math.isfinite(value):
        raise UnrepresentableError
    if not isinstance(value, CellValue):
        raise TypeError(f"a cell cannot hold a {type(value).__name__}")
    return value
