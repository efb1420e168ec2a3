"""What a file as a whole shows about its decimal mark and the order of its dates."""

import re
from collections.abc import Sequence

from xlrcm.inputs.columns.spelling import Spelling
from xlrcm.inputs.columns.table import Source
from xlrcm.inputs.values.cell import Value
from xlrcm.inputs.values.dates import DateOrder, date_orders, parse_date
from xlrcm.inputs.values.durations import split_unit
from xlrcm.inputs.values.numbers import DECIMAL_MARKS, DecimalMark, decimal_marks, parse_number
from xlrcm.language import tr

_SAMPLE = 2000
_EITHER_WAY = re.compile(r"\D{0,4}[1-9]\d{0,2}([.,])(\d{3})\D{0,6}")
_WHOLE = re.compile(r"\D{0,4}([1-9]\d*)\D{0,6}")
_NO_AMOUNT = re.compile(r"[^\W\d_]{6}|[A-Za-z]-|.*:").match  # Words, tags such as P-101, and times.
_OTHER: dict[str, DecimalMark] = {".": ",", ",": "."}
_BY_SEPARATOR: dict[str, DecimalMark] = {",": ".", ";": ","}


def spellings(source: Source, columns: Sequence[Sequence[Value]], separator: str) -> list[Spelling]:
    """A spelling for each column. Only columns of numbers speak for the decimal mark, and of dates for the order."""
    samples = [column[:: len(column) // _SAMPLE + 1] for column in columns]
    texts = [[cell for cell in dict.fromkeys(sample) if isinstance(cell, str)] for sample in samples]
    numbers = [_numbers(sample) for sample in texts]
    marks = [decimal_marks(sample) for sample in numbers]
    orders = [date_orders(sample) if _are_dates(sample) else set() for sample in texts]
    file_marks: set[DecimalMark] = set().union(*marks)
    file_orders: set[DateOrder] = set().union(*orders)
    return [
        Spelling(
            source.decimal,
            source.date_order,
            tr("add --decimal point or --decimal comma to say which is the decimal mark"),
            tr("add --date-order dmy or --date-order mdy"),
            _likely_mark(own_marks, file_marks, [*sample, *_whole_numbers(cells)], separator),
            next(iter(shown)) if len(shown := own_orders or file_orders) == 1 else None,
            in_file=True,
        )
        for own_marks, own_orders, sample, cells in zip(marks, orders, numbers, samples, strict=True)
    ]


def _numbers(texts: Sequence[str]) -> list[str]:
    """The numbers among `texts`, if they are the most part."""
    bare = (split_unit(text)[0] for text in texts if not _NO_AMOUNT(text))
    numbers = [text for text in bare if any(parse_number(text, mark) is not None for mark in DECIMAL_MARKS)]
    return numbers if 2 * len(numbers) >= len(texts) else []


def _whole_numbers(cells: Sequence[Value]) -> list[str]:
    """The short whole numbers that a workbook stores as numbers, beside longer ones that it left as text."""
    return [str(int(cell)) for cell in cells if isinstance(cell, float) and cell.is_integer() and cell < 1000]


def _are_dates(texts: Sequence[str]) -> bool:
    first = texts[:50]
    return 2 * sum(bool(parse_date(text, "dmy") or parse_date(text, "mdy")) for text in first) > len(first)


def _likely_mark(
    own: set[DecimalMark], file: set[DecimalMark], texts: Sequence[str], separator: str
) -> DecimalMark | None:
    """The decimal mark of a column. None where the evidence is missing or disagrees.

    Numbers such as `1.164` are thousands if the column's other numbers are whole, reach the hundreds and stop short
    of 1000; a writer of three decimals would have put `839.000`. The separator alone never makes them thousands.
    """
    if own or len(file) > 1:
        return next(iter(own)) if len(own) == 1 else None
    proven = next(iter(file), None)
    unclear = [match for text in texts if (match := _EITHER_WAY.fullmatch(text))]
    if len({match[1] for match in unclear}) != 1:
        return proven
    as_thousands = _OTHER[unclear[0][1]]
    as_decimals = _OTHER[as_thousands]
    customary = _BY_SEPARATOR.get(separator)
    lengths = [len(match[1]) for text in texts if (match := _WHOLE.fullmatch(text))]
    if max(lengths, default=0) != 3:
        return proven or (as_decimals if customary == as_decimals else None)
    if proven:
        return proven if proven == as_thousands else None
    repeated = customary is None and min(lengths.count(3), len(unclear)) >= 2
    return as_thousands if customary == as_thousands or repeated or any(m[2] == "000" for m in unclear) else None
