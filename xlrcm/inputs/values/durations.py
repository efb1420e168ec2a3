"""Lengths of time, and the units that people write beside them."""

import datetime as dt
import re
from collections.abc import Container

from xlrcm.inputs.values.cell import fold
from xlrcm.inputs.values.numbers import DecimalMark, parse_number

UNIT_HOURS = {
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds", "seg", "segundo", "segundos"), 1 / 3600),
    **dict.fromkeys(("min", "mins", "minute", "minutes", "minuto", "minutos"), 1 / 60),
    **dict.fromkeys(("h", "hr", "hrs", "hs", "hour", "hours", "hora", "horas"), 1.0),
    **dict.fromkeys(("d", "day", "days", "dia", "dias"), 24.0),
    **dict.fromkeys(("week", "weeks", "semana", "semanas"), 168.0),
}
"""Hours in each unit of time that has a fixed length."""

LIFE_UNITS: dict[str, float | str] = {
    **UNIT_HOURS,
    **dict.fromkeys(("month", "months", "mes", "meses"), "months"),
    **dict.fromkeys(("year", "years", "ano", "anos"), "years"),
    **dict.fromkeys(("mi", "miles"), "miles"),
    **dict.fromkeys(("cycles", "ciclos"), "cycles"),
    "km": "km",
}
"""Units that a life may be counted in. Words for the same unit have the same value."""

_CLOCK = re.compile(r"(?:(\d{1,6})(?: days?,? | ?d ))?(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:[.,]\d{1,9})?))?(?: ?h)?")
_ISO = re.compile(r"p(?:(\d{1,6})d)?t(?=\d)(?:(\d{1,9})h)?(?:(\d{1,9})m)?(?:(\d{1,9}(?:\.\d{1,9})?)s)?")
_HOURS_AND_MINUTES = re.compile(r"()(\d{1,9}) ?h ?([0-5]\d|\d(?= ?m))(?: ?m(?:in)?)?(?: ?([0-5]?\d) ?s)?")
_TERM = re.compile(r"(\d[\d.,]*) ?([^\W\d]+)\.? ?")
_QUANTITY = re.compile(r"(.*\d)\s?([^\W\d]+)\.?")
_NO_UNIT = re.compile(r"['’]s\b|\b(?:per|por) (?:day|d[ií]a|week|semana)\b|(\b(?:h|min)[a-z]*):[\w:]+", re.IGNORECASE)
_PLURAL = re.compile(r"(?<=\w)\([sS]\)")
_BRACKETS = re.compile(r"[(\[][^()\[\]]*[)\]]")
_LONGEST = 60


def parse_clock(text: str) -> float | None:
    """The hours in `26:30`, `2:30:15`, `2h30`, `1 day, 2:00:00` or `PT26H30M`; None for any other text.

    >>> parse_clock("26:30"), parse_clock("2h15")
    (26.5, 2.25)
    """
    text = text.lower()
    match = _CLOCK.fullmatch(text) or _HOURS_AND_MINUTES.fullmatch(text) or _ISO.fullmatch(text)
    if match is None:
        return None
    days, hours, minutes, seconds = (float((part or "0").replace(",", ".")) for part in match.groups())
    return 24 * days + hours + minutes / 60 + seconds / 3600


def parse_hours(text: str, mark: DecimalMark) -> float | None:
    """The hours in a text that states its units, as a clock or as `45 min` or `2 d 4,5 h`; else None."""
    clock = parse_clock(text)
    if clock is not None or len(text) > _LONGEST or _TERM.sub("", text):
        return clock
    total = 0.0
    for digits, word in _TERM.findall(text):
        number, unit = parse_number(digits, mark), UNIT_HOURS.get(fold(word))
        if number is None or unit is None:
            return None
        total += number * unit
    return total if text else None


def split_unit(text: str) -> tuple[str, str]:
    """`1200 h` as ("1200", "h"). A text with no unit of life comes back whole, with ""."""
    match = _QUANTITY.fullmatch(text) if text[-1:].isalpha() or text.endswith(".") else None
    return (match[1], fold(match[2])) if match and fold(match[2]) in LIFE_UNITS else (text, "")


def header_units(header: str, units: Container[str]) -> list[str]:
    """The words of a header that name one of `units`: those in brackets, if any do.

    The s of "Hour(s)" and of "Machine's" is none, nor is the day of "per day", nor what follows the h of "h:min".
    """
    text = _NO_UNIT.sub(r"\1 ", header)
    singular = _PLURAL.sub("", text)
    parts = (" ".join(_BRACKETS.findall(singular)), singular, text)
    return next(filter(None, ([word for word in fold(part).split() if word in units] for part in parts)), [])


def header_hours(header: str) -> float | None:
    """The hours in the unit that a header names. Of two, as in "min/day", the longer is only the period of a total."""
    return min((UNIT_HOURS[word] for word in header_units(header, UNIT_HOURS)), default=None)


def stored_hours(cell: dt.datetime | dt.timedelta) -> float | None:
    """The hours in a time cell. Past 24 hours, a cell formatted `h:mm` reaches us as a date early in 1900."""
    if isinstance(cell, dt.timedelta):
        return cell / dt.timedelta(hours=1)
    if not dt.datetime(1899, 12, 31) <= cell < dt.datetime(1901, 1, 1):
        return None
    # Spreadsheets count a 29 February 1900.
    origin = dt.datetime(1899, 12, 31 if cell < dt.datetime(1900, 3, 1) else 30)
    return (cell - origin) / dt.timedelta(hours=1)
