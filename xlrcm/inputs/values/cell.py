"""What a single cell can hold."""

import datetime as dt
import math
import numbers
import re
import unicodedata
from decimal import Decimal

import numpy as np

Value = float | str | bool | dt.datetime | dt.timedelta | None
"""A clean cell: None when blank, and text with no space around it."""

ERROR_PREFIX = "#XLRCM! "

UNCALCULATED = "#UNCALCULATED!"
"""Stands for a formula that a workbook holds without its result. It counts as an error value."""

# Excel hands over its error values as these COM codes. xlwings turns only the older ones into text.
_COM_ERROR_BASE = -2146828288
_ERROR_NAMES = {
    2000: "#NULL!",
    2007: "#DIV/0!",
    2015: "#VALUE!",
    2023: "#REF!",
    2029: "#NAME?",
    2036: "#NUM!",
    2042: "#N/A",
    2045: "#SPILL!",
    2050: "#CALC!",
}
_ERROR_TEXT = re.compile(
    r"#XLRCM!|#N/[AD]\b|#NV$|#[¡¿]?[^\W\d][\w/]*[!?]$|#GETTING_DATA|#{4,}$|Erro?:\d+$", re.IGNORECASE
)
# A letter typed for the first digit, as in O.9 or l20. Names such as I1, O2 and l1 stay words.
_MISTYPED = re.compile(r"(?=.*\d)[-+]?(?:[OoIl]?[.,]|l[\dOo])[\dOoIl.,]+%?")
_SEPARATORS = re.compile(r"[\W_]+")
_LOOSE_SPACE = re.compile(r" (?:(?<!\d )|(?!\d))")
_DIGITS_APART = re.compile(r" (?<=\d )\d").search
_FOLDED = bytes(ord(chr(code).lower() if code < 128 and chr(code).isalnum() else " ") for code in range(256))
_DASHES = "-–\u2014"
_INVISIBLE = "\0 \t\r\n\v\f\xa0\u2007\u202f\u200b\u200e\u200f\ufeff\u3000"


def clean(cell: object) -> Value:
    """Whatever a spreadsheet or a file reader delivers, as a `Value`."""
    if cell is None or isinstance(cell, bool):
        return cell
    if isinstance(cell, float):
        return float(cell) if math.isfinite(cell) else "#NUM!"
    if isinstance(cell, str):
        return cell.strip(_INVISIBLE) or None
    if isinstance(cell, int) and 2000 <= cell - _COM_ERROR_BASE < 2100:
        return _ERROR_NAMES.get(cell - _COM_ERROR_BASE, "#ERROR!")
    if isinstance(cell, np.generic):
        return clean(cell.astype("datetime64[us]").item() if isinstance(cell, np.datetime64) else cell.item())
    if isinstance(cell, numbers.Real | Decimal):
        try:
            return clean(float(cell))
        except (OverflowError, ValueError):
            return "#NUM!"
    if isinstance(cell, dt.datetime):
        return cell if cell.tzinfo is None else cell.replace(tzinfo=None) - (cell.utcoffset() or dt.timedelta())
    if isinstance(cell, dt.date):
        return dt.datetime(cell.year, cell.month, cell.day)
    if isinstance(cell, dt.time):
        return dt.timedelta(hours=cell.hour, minutes=cell.minute, seconds=cell.second, microseconds=cell.microsecond)
    return cell if isinstance(cell, dt.timedelta) else clean(str(cell))


def is_error(value: Value) -> bool:
    """Whether a cell shows a spreadsheet error, in any language, or one of xlrcm's own messages."""
    return isinstance(value, str) and _ERROR_TEXT.match(value) is not None


def is_label(value: Value) -> bool:
    """Whether a cell reads as words. A mistyped number such as `12O` does not, so it is never taken for a header."""
    if not isinstance(value, str) or is_error(value) or _MISTYPED.fullmatch(value):
        return False
    return re.match(r"\W*[^\W\d]", value) is not None


def is_dash(value: Value) -> bool:
    """Whether a cell holds only dashes, which people type for "nothing"."""
    return isinstance(value, str) and not value.strip(_DASHES)


def as_text(value: Value) -> str:
    """A cell used as a name or a code: the number 7 is "7", and a blank is ""."""
    if type(value) is str:
        return value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, dt.datetime):
        return value.isoformat(sep=" ").removesuffix(" 00:00:00")
    return "" if value is None else str(value)


def fold(text: str) -> str:
    """Text for comparison: no case, no accents, and one space for each run of spaces and punctuation."""
    if text.isascii():
        return b" ".join(text.encode().translate(_FOLDED).split()).decode()
    text = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return _SEPARATORS.sub(" ", text.casefold()).strip()


def name_key(name: str) -> str:
    """What the spellings of one name share: `P-101` and `p 101` are one asset, but `1.11` and `11.1` are two."""
    return folded_key(fold(name)) or name


def folded_key(folded: str) -> str:
    """Only a space between two digits stays."""
    return _LOOSE_SPACE.sub("", folded) if _DIGITS_APART(folded) else folded.replace(" ", "")
