"""Dates written as text or as numbers."""

import datetime as dt
import functools
import re
from collections.abc import Iterable
from typing import Literal

from xlrcm.inputs.values.cell import fold

DateOrder = Literal["dmy", "mdy", "ymd"]
DATE_ORDERS: tuple[DateOrder, ...] = ("dmy", "mdy", "ymd")
MICROSECONDS_A_DAY = 86_400_000_000

LAST_SERIAL = 2_958_465
"""The day number of 9999-12-31, the last date that a spreadsheet shows."""

_EPOCH = dt.datetime(1899, 12, 30)
_MICROSECOND = dt.timedelta(microseconds=1)
_CENTURY_PIVOT = 50
_LONGEST = 80
_MONTH_NAMES = (
    "january janeiro enero",
    "february fevereiro febrero",
    "march marco marzo",
    "april abril",
    "may maio mayo",
    "june junho junio",
    "july julho julio",
    "august agosto",
    "september setembro septiembre setiembre sept",
    "october outubro octubre",
    "november novembro noviembre",
    "december dezembro diciembre",
)
MONTHS = {
    spelling: number
    for number, names in enumerate(_MONTH_NAMES, start=1)
    for name in names.split()
    for spelling in (name, name[:3])
}
_WEEKDAY = re.compile(
    r"^(?:(?:mon|tue|wed|thu|fri|sat|sun|seg|ter|qua|qui|sex|sab|dom|lun|mie|jue|vie)[a-z]*|martes)(?: feira)? "
)
_FILLERS = {"de", "del", "of", "the", "st", "nd", "rd", "th", "o", "at", "as", "a", "las"}
_NUMERIC = re.compile(r"(\d{1,4})([/. -]) ?(\d{1,2})\2 ?(\d{1,4})")
_TIME = re.compile(
    r"(\d{1,2})(?:[:h](\d\d)(?::(\d\d(?:[.,]\d{1,9})?))?)?\s?(?:([ap])\.?\s?m\.?|h)?"
    r"\s?(?:z|utc|gmt)?(?:([+-])([01]\d):?([0-5]\d)?)?",
    re.IGNORECASE,
)
_TIME_START = re.compile(r"(?:\s|(?<=\d)T)(?=\d\d?(?:[:h]\d|\s?[AaPp]\.?[Mm]\b))")
_DOTTED = re.compile(r"\d\d?\.\d\d?\.\d")


def parse_date(text: str, order: DateOrder) -> dt.datetime | None:
    """The moment that `text` spells when day and month come in `order`, or None if it spells none.

    A year of four digits or a month's name settles the order by itself. A time with an offset comes back in UTC.

    >>> parse_date("3 de março de 2021 14h30", "mdy")
    datetime.datetime(2021, 3, 3, 14, 30)
    """
    if len(text) > _LONGEST:
        return None
    if day := _iso_day(text):
        return day
    split = _TIME_START.search(text)
    if split is None:
        return _day(text, order)
    day, hours = _day(text[: split.start()].rstrip(" ,-"), order), parse_time_of_day(text[split.end() :])
    if day is None or hours is None or day.year in (dt.MINYEAR, dt.MAXYEAR):
        return None
    return day + dt.timedelta(hours=hours)


def _iso_day(text: str) -> dt.datetime | None:
    """A short cut for the commonest spelling."""
    if len(text) != 10 or text[4] != "-" or text[7] != "-":
        return None
    try:
        return dt.datetime.fromisoformat(text)
    except ValueError:
        return None


@functools.lru_cache(maxsize=2**17)
def parse_time_of_day(text: str) -> float | None:
    """The hours since midnight in `14:30`, `14h30`, `2:30 PM` or `14:30:05+01:00`, less any offset; else None."""
    match = _TIME.fullmatch(text)
    if match is None or (match[2] is None and not text[-1].isalpha() and match[4] is None):
        return None
    hour, minute, second = int(match[1]), int(match[2] or 0), float((match[3] or "0").replace(",", "."))
    if match[4]:
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + (12 if match[4] in "pP" else 0)
    hours = hour + minute / 60 + second / 3600
    if minute > 59 or second >= 61 or hours > 24:
        return None
    offset = int(match[6] or 0) + int(match[7] or 0) / 60
    return hours + offset if match[5] == "-" else hours - offset


@functools.lru_cache(maxsize=2**16)
def _day(text: str, order: DateOrder) -> dt.datetime | None:
    if match := _NUMERIC.fullmatch(text):
        first, second, third = match[1], match[3], match[4]
        if len(first) == 4 or (order == "ymd" and len(third) <= 2):
            return _date(first, int(second), third)
        if order == "ymd" or len(first) > 2:
            return None
        return _date(third, int(second), first) if order == "dmy" else _date(third, int(first), second)
    words = [word for word in re.findall(r"\d+|[^\W\d]+", _WEEKDAY.sub("", fold(text))) if word not in _FILLERS]
    months = [MONTHS[word] for word in words if word in MONTHS]
    digits = [word for word in words if word.isdecimal()]
    if len(words) != 3 or len(months) != 1 or len(digits) != 2:
        return None
    year_first = len(digits[0]) == 4 or (order == "ymd" and len(digits[1]) <= 2)
    day, year = reversed(digits) if year_first else digits
    return _date(year, months[0], day)


def _date(year: str, month: int, day: str) -> dt.datetime | None:
    if len(year) not in (2, 4) or len(day) > 2:
        return None
    century = 0 if len(year) == 4 else 2000 if int(year) < _CENTURY_PIVOT else 1900
    try:
        return dt.datetime(century + int(year), month, int(day))
    except ValueError:
        return None


def date_orders(texts: Iterable[str]) -> set[DateOrder]:
    """The orders that some text can only be read in: none, one, or both if the texts disagree."""
    orders: set[DateOrder] = set()
    for day in {match[0] for text in texts if (match := _NUMERIC.match(text)) and len(match[1]) < 4}:
        day_first, month_first = _day(day, "dmy"), _day(day, "mdy")
        if (day_first is None) != (month_first is None):
            orders.add("mdy" if day_first is None else "dmy")
    return orders


def is_dotted(text: str) -> bool:
    """Whether a date is written like 03.04.2021. Every country that writes so puts the day first."""
    return _DOTTED.match(text) is not None


def date_from_number(number: float) -> dt.datetime | None:
    """A spreadsheet's day number (1954 to 2119), a `yyyymmdd`, or Unix seconds or milliseconds (from 2001)."""
    if 20_000 <= number < 80_000:
        return from_serial(number)
    if 19_000_000 < number < 22_000_000 and number.is_integer():
        digits = str(int(number))
        return _date(digits[:4], int(digits[4:6]), digits[6:])
    for per_second in (1, 1000):
        if 1e9 <= number / per_second < 4e9:
            return dt.datetime(1970, 1, 1) + dt.timedelta(seconds=number / per_second)
    return None


def serial(moment: dt.datetime) -> float:
    """The number of days that a spreadsheet stores for a date."""
    return microseconds(moment) / MICROSECONDS_A_DAY


def microseconds(moment: dt.datetime) -> int:
    """Since the day that a spreadsheet counts from."""
    return (moment - _EPOCH) // _MICROSECOND


def is_day(text: str) -> bool:
    """Whether a text is a date in some order, and one that a time of day could follow."""
    if day := _iso_day(text):
        return dt.MINYEAR < day.year < dt.MAXYEAR
    if len(text) > _LONGEST // 2 or not text[-1:].isdigit() or _TIME_START.search(text):
        return False
    return any((day := _day(text, order)) and dt.MINYEAR < day.year < dt.MAXYEAR for order in DATE_ORDERS)


def clock_after_day(text: str) -> int | None:
    """The microseconds that a text adds to the date before it, if it is a time of day."""
    hours = parse_time_of_day(text) if len(text) < _LONGEST // 2 and _TIME_START.match(f" {text}") else None
    return None if hours is None else dt.timedelta(hours=hours) // _MICROSECOND


def from_serial(days: float) -> dt.datetime:
    """The date that a spreadsheet shows for a number of days, to the second."""
    return _EPOCH + dt.timedelta(seconds=round(days * 86_400))
