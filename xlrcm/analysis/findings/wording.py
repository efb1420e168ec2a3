"""Sentences for findings, with their numbers written as each language writes them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

from xlrcm.analysis.lives import WHOLE_UNIT
from xlrcm.analysis.logs.model import DAYS_A_YEAR, HOURS, Log
from xlrcm.analysis.plan.reasons import printable
from xlrcm.inputs.values.dates import from_serial
from xlrcm.language import Plural, Text, joined, verbatim
from xlrcm.life.modes import UNSPECIFIED

_OWN_NAMES = {WHOLE_UNIT: Text("All failures"), UNSPECIFIED: Text("(no mode)")}


class Priority(IntEnum):
    CHECK = 0
    """A doubt about the data that could overturn the rest."""
    ACT = 1
    LOOK = 2
    KNOW = 3
    DATA = 4


@dataclass(frozen=True)
class Finding:
    priority: Priority
    claim: Text
    evidence: Text
    step: Text


def say(sentence: str | Text, /, **fields: Text | str | float) -> Text:
    """Fill in a sentence. A whole number is written in full, and any other to three digits."""
    text = Text(sentence) if isinstance(sentence, str) else sentence
    return text.format(**{name: _text(value) for name, value in fields.items()})


def _text(value: Text | str | float) -> Text:
    if isinstance(value, Text):
        return value
    if isinstance(value, str):
        return printable(value)
    if not math.isfinite(value):
        return verbatim("∞")
    whole = isinstance(value, int) or value == 0
    return fixed(value, 0 if whole else min(12, max(0, 2 - math.floor(math.log10(abs(value))))))


def fixed(value: float, decimals: int = 0) -> Text:
    return Text(f"{{number:z,.{decimals}f}}", number=value)


def percent(share: float) -> Text:
    """Never 0% or 100% by rounding."""
    if 0 < share < 0.005:
        return Text("under 1%")
    return Text("over 99%") if 0.995 <= share < 1 else say("{n}%", n=fixed(100 * share))


def failures(count: int) -> Text:
    return Plural("{n:,} failure", "{n:,} failures", count)


def assets(count: int) -> Text:
    return Plural("{n:,} asset", "{n:,} assets", count)


def rows(count: int) -> Text:
    return Plural("{n:,} row", "{n:,} rows", count)


def length(time: float, unit: Text) -> Text:
    """A time on a clock. Long calendar times are given in days too."""
    if unit == HOURS and 72 <= time < math.inf:
        return say("{h} h ({d} days)", h=time, d=fixed(time / 24, int(time < 240)))
    return say("{n} {unit}", n=time, unit=unit)


def calendar(days: float) -> Text:
    if math.isclose(days, DAYS_A_YEAR):
        return Text("12 months")
    return say("{n} days", n=fixed(days, int(days < 10)))


def date(day: float) -> str:
    return from_serial(day).date().isoformat()


def listing(items: Sequence[Any], most: int = 5, worded: Callable[[Any], Text] = _text) -> Text:
    """ "A, B and C", or "A, B, C, D, E and 7 more". Only the items that are shown get `worded`."""
    texts = [worded(item) for item in items[:most]]
    if len(items) > most:
        texts.append(say("{n} more", n=len(items) - most))
    if len(texts) < 2:
        return joined(*texts)
    return say("{a} and {b}", a=joined(*texts[:-1], between=", "), b=texts[-1])


def mode_name(name: str) -> Text | str:
    return _OWN_NAMES.get(name, name)


def asset_name(log: Log, name: str) -> Text | str:
    """An asset in a table."""
    return name if "asset" in log.columns else Text("The asset")


def asset_subject(log: Log, name: str) -> Text | str:
    """An asset in a sentence, where a bare "1" or "A" would not read as a name. Its own name stands beside it."""
    if label := log.labels.get(name):
        return say("{name} ({label})", name=name, label=label)
    if "asset" in log.columns and (len(name) <= 2 or name.isdigit()):
        return say("Asset {name}", name=name)
    return asset_name(log, name)
