"""What a cell holds. Only a `Formula` is ever written as one, so users' text stays text."""

import datetime as dt
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from xlrcm.language import Language, Text
from xlrcm.sheets.kit.style import PLAIN, Style

if TYPE_CHECKING:
    from xlrcm.sheets.kit.rules import Rule

_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")
_LONGEST_TEXT = 32_000


@dataclass(frozen=True)
class Formula:
    """A formula over names, with no leading `=`. It shows `otherwise` while the workbook has a problem.

    With `otherwise=None` it is always computed.
    """

    text: str
    otherwise: str | None = '""'


Constant = float | str | bool | dt.date | Text | np.generic | None
Content = Constant | Formula


@dataclass(frozen=True)
class Cell:
    """One cell of a free-form row or grid. With a `name`, it is a result. A `rule` only guides typing."""

    content: Content
    style: Style = PLAIN
    span: int = 1
    name: str | None = None
    rule: "Rule | None" = None


def as_numbers(contents: Sequence[Any], types: set[type]) -> Sequence[float | None] | None:
    """The same, if they are all finite numbers or blank, as most columns of a long report are."""
    return contents if types <= {float, int, type(None)} and math.isfinite(sum(filter(None, contents))) else None


def as_words(contents: Sequence[Any], types: set[type], language: Language) -> Sequence[str] | None:
    """What `storable` gives, if they are all texts that need no change, as its other columns are."""
    if not types <= {str, Text}:
        return None
    words = [content if type(content) is str else content.into(language) for content in contents]
    is_plain = (whole := "".join(words)).isprintable() and "_x" not in whole and all(words)
    return words if is_plain and max(map(len, words), default=0) <= _LONGEST_TEXT else None


def storable(constant: Constant, language: Language) -> float | str | bool | dt.date | None:
    """A constant as a file can hold it. NaN is blank, and infinity is its sign."""
    if constant is None or type(constant) is int or (type(constant) is float and math.isfinite(constant)):
        return constant
    value = constant.item() if isinstance(constant, np.generic) else constant
    if isinstance(value, Text):
        value = value.into(language)  # It may quote a user's words.
    if isinstance(value, str):
        if value.isprintable() and "_" not in value:
            return value[:_LONGEST_TEXT] or None
        return _ESCAPE.sub("_x005F_", _UNWRITABLE.sub(" ", value[:_LONGEST_TEXT])) or None
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else "∞" if value > 0 else "-∞"
    assert value is None or isinstance(value, float | int | dt.date), f"a cell cannot hold {value!r}"
    return value
