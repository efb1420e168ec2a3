"""Readers of one cell as a number, a length of time or a date, in the spelling that its whole column shows.

Each takes the distinct cells of a column and returns a function of one cell. That function gives None for a cell that
is not of its kind, and raises `UnclearError` for one that could be read in two ways.
"""

import datetime as dt
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from xlrcm.checks import Floats
from xlrcm.errors import show
from xlrcm.inputs.columns.packed import Packed
from xlrcm.inputs.values.cell import Value
from xlrcm.inputs.values.dates import (
    DateOrder,
    clock_after_day,
    date_from_number,
    date_orders,
    is_day,
    is_dotted,
    parse_date,
    parse_time_of_day,
)
from xlrcm.inputs.values.durations import LIFE_UNITS, parse_hours, split_unit, stored_hours
from xlrcm.inputs.values.numbers import DECIMAL_MARKS, DecimalMark, currency_of, decimal_marks, parse_number
from xlrcm.language import Text, tr

T = TypeVar("T")

# Of this many true dates, all fall on the first 12 days of a month less than once in 100 times.
_FEWEST_SWAPPED = 5
_PLAIN = {
    marks: re.compile(rf"[0-9]{{1,15}}(?:[{marks[0]}][0-9]{{1,20}})?" if len(marks) == 1 else "[0-9]{1,15}").fullmatch
    for marks in ((".",), (",",), DECIMAL_MARKS)
}


@dataclass(frozen=True)
class Spelling:
    """How numbers and dates are written, where that is known, and what to advise where it is not.

    `decimal` and `date_order` are the user's word. The `likely_` pair is what the rest of a file shows, and serves
    where the column itself shows nothing. `in_file` admits day numbers as dates, and one unit beside every number.
    """

    decimal: DecimalMark | None = None
    date_order: DateOrder | None = None
    decimal_advice: Text | str = Text("enter it as a number, not as text")
    date_advice: Text | str = Text("enter it as a date, not as text")
    likely_decimal: DecimalMark | None = None
    likely_date_order: DateOrder | None = None
    in_file: bool = False


class UnclearError(Exception):
    """The message continues a sentence that starts with the cell's row."""


def number_reader(cells: Sequence[Value], spelling: Spelling) -> Callable[[Value], float | None]:
    texts = [cell for cell in cells if isinstance(cell, str)]
    with_unit = spelling.in_file and _share_a_unit(cells)
    marks = _marks([split_unit(text)[0] for text in texts] if with_unit else texts, spelling)
    currencies: list[str] = []
    is_plain = _PLAIN[marks]

    def read(cell: Value) -> float | None:
        if not isinstance(cell, str):
            return cell if isinstance(cell, float) else None
        if is_plain(cell):
            return float(cell.replace(",", "."))
        number = _one_reading(parse_number, split_unit(cell)[0] if with_unit else cell, marks, spelling)
        if number is not None and (currency := currency_of(cell)) and currency not in currencies:
            if currencies:
                raise UnclearError(
                    tr("is in another currency than the rows above it ({currencies})", currencies=currencies[0].upper())
                )
            currencies.append(currency)
        return number

    return read


def hours_reader(cells: Sequence[Value], spelling: Spelling, unit: float) -> Callable[[Value], float | None]:
    marks = _marks([split_unit(cell)[0] for cell in cells if isinstance(cell, str)], spelling)

    def parse(text: str, mark: DecimalMark) -> float | None:
        number = None if "%" in text or currency_of(text) else parse_number(text, mark)
        return parse_hours(text, mark) if number is None else number * unit

    def read(cell: Value) -> float | None:
        if isinstance(cell, str):
            return _one_reading(parse, cell, marks, spelling)
        if isinstance(cell, dt.datetime | dt.timedelta):
            return stored_hours(cell)
        return cell * unit if isinstance(cell, float) else None

    return read


def date_reader(cells: Sequence[Value], spelling: Spelling) -> Callable[[Value], dt.datetime | None]:
    texts = [cell for cell in cells if isinstance(cell, str)]
    shown = date_orders(texts)
    order = spelling.date_order or _settled(shown, spelling.likely_date_order)
    swapped = bool(shown) and _half_converted(cells)

    def read(cell: Value) -> dt.datetime | None:
        if isinstance(cell, dt.datetime):
            if swapped and shown == {spelling.date_order}:
                return cell.replace(month=cell.day, day=cell.month)
            if swapped and cell.day != cell.month:
                raise UnclearError(
                    tr(
                        "may have had its day and month swapped by a spreadsheet, which left the dates after the 12th "
                        "as text; use the original export, or swap them back by giving the texts' --date-order"
                    )
                )
            return cell
        if isinstance(cell, str):
            date = _one_date(cell, order or ("dmy" if not shown and is_dotted(cell) else None), spelling)
            if date is not None or not spelling.in_file:
                return date
            cell = parse_number(cell, ".") or parse_number(cell, ",")
        return date_from_number(cell) if spelling.in_file and isinstance(cell, float) else None

    return read


def split_clocks(cells: Packed) -> tuple[Packed, Floats | float]:
    """Each cell without its time of day, all as words, and that time in microseconds. A cell in doubt stays whole."""
    texts = (cell for cell in cells[:: len(cells) // 50 + 1] if isinstance(cell, str))
    mark = next((match[1] for text in texts if (match := re.match(r"[^ T]+([ T])\d", text))), None)
    if mark is None:
        return Packed(*cells.distinct()), 0.0
    days, times = cells.partition(mark)
    clocks = times.spread([clock_after_day(str(time)) for time in times.words], np.nan, np.float64)
    whole = np.flatnonzero(np.isnan(clocks) | days.where(lambda day: not is_day(str(day))))
    if not whole.size:
        return days, clocks
    words, places = cells.take(whole).distinct()
    codes, pool = days.codes.copy(), [*days.words, *words]
    codes[whole], clocks[whole] = places + len(days.words), 0
    merged = Packed(pool, codes).reworded(pool)
    return Packed.among(merged.words, merged.codes), clocks


def time_of_day_reader(cells: Sequence[Value], spelling: Spelling) -> Callable[[Value], float | None]:
    """Hours since midnight. A number is a fraction of a day, as spreadsheets store it; a date gives its own time."""

    def read(cell: Value) -> float | None:
        if isinstance(cell, str):
            if (hours := parse_time_of_day(cell)) is not None:
                return hours
            cell = parse_date(cell, "dmy") or parse_date(cell, "mdy") or parse_number(cell.replace(",", "."), ".")
        if isinstance(cell, dt.datetime):
            return cell.hour + cell.minute / 60 + cell.second / 3600
        days = cell / dt.timedelta(days=1) if isinstance(cell, dt.timedelta) else cell
        return 24 * days if isinstance(days, float) and 0 <= days <= 1 else None

    return read


def _settled(shown: set[T], likely: T | None) -> T | None:
    """What a column shows, or else what is likely. A column that contradicts itself settles nothing."""
    if not shown:
        return likely
    return next(iter(shown)) if len(shown) == 1 else None


def _marks(texts: Iterable[str], spelling: Spelling) -> tuple[DecimalMark, ...]:
    mark = spelling.decimal or _settled(decimal_marks(texts), spelling.likely_decimal)
    return (mark,) if mark else DECIMAL_MARKS


def _one_reading(
    parse: Callable[[str, DecimalMark], float | None], text: str, marks: Sequence[DecimalMark], spelling: Spelling
) -> float | None:
    if len(marks) == 1 or ("." not in text and "," not in text):
        return parse(text, marks[0])
    readings = sorted({number for mark in marks if (number := parse(text, mark)) is not None})
    if len(readings) == 2:
        raise UnclearError(
            tr(
                "could mean {readings} or {readings2}; {decimal_advice}",
                readings=show(readings[0]),
                readings2=show(readings[1]),
                decimal_advice=spelling.decimal_advice,
            )
        )
    return readings[0] if readings else None


def _one_date(text: str, order: DateOrder | None, spelling: Spelling) -> dt.datetime | None:
    if order or text[:4].isdigit():
        return parse_date(text, order or "dmy")
    day_first, month_first = parse_date(text, "dmy"), parse_date(text, "mdy")
    if day_first and month_first and day_first != month_first:
        raise UnclearError(tr("could have the day or the month first; {date_advice}", date_advice=spelling.date_advice))
    return day_first or month_first


def _share_a_unit(cells: Sequence[Value]) -> bool:
    """Whether every filled cell ends in the same unit. Among bare numbers, `5 d` would be in another unit."""
    units: set[float | str] = set()
    for cell in cells:
        if cell is not None:
            unit = split_unit(cell)[1] if isinstance(cell, str) else ""
            units.add(LIFE_UNITS.get(unit, unit))
            if not unit or len(units) > 1:
                return False
    return True


def _half_converted(cells: Sequence[Value]) -> bool:
    """The mark of a file opened with the wrong date order: only what was valid the wrong way round became a date."""
    days = [cell.day for cell in cells if isinstance(cell, dt.datetime)]
    return len(days) >= _FEWEST_SWAPPED and max(days) <= 12
