"""Numbers written as text, with either decimal mark, any usual thousands mark and a currency sign."""

import math
import re
from collections.abc import Iterable
from typing import Literal

DecimalMark = Literal[".", ","]
DECIMAL_MARKS: tuple[DecimalMark, ...] = (".", ",")

_SPELLINGS = {
    ".": re.compile(r"(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|[1-9]\d{0,2}([, '])\d{3}(?:\1\d{3})*(?:\.\d*)?"),
    ",": re.compile(r"(?:\d+(?:,\d*)?|,\d+)(?:e[+-]?\d+)?|[1-9]\d{0,2}([. '])\d{3}(?:\1\d{3})*(?:,\d*)?"),
}
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_TYPOGRAPHY = _FULL_WIDTH | str.maketrans("\xa0\u202f\u2009\u2007’−–E", "    '--e")
_SIGNS = r"(?:R|US|A|AU|C|NZ|MX)?\$|[€£¥₹]|euros?|eUR|USD|BRL|GBP|AUD|CAD|CHF|MXN|AOA|MZN|Kz"
_CURRENCY = re.compile(rf"^([+(-]?) ?({_SIGNS}) ?| ?({_SIGNS})(\)?)$", re.IGNORECASE)
_SAME_CURRENCY = {"euro": "€", "euros": "€", "eur": "€", "brl": "r$", "gbp": "£", "usd": "us$"}
_NO_NUMBER = re.compile(r"[:/]|\d-\d|[a-z]{6}")  # A short cut for dates, times and words.
_LONGEST = 400


def parse_number(text: str, mark: DecimalMark) -> float | None:
    """The number that `text` spells when `mark` is the decimal mark, or None if it spells none.

    >>> parse_number("1.234,50 €", ","), parse_number("(12.5)", "."), parse_number("1.23,4", ",")
    (1234.5, -12.5, None)
    """
    if len(text) > _LONGEST:
        return None
    factor, divisor = 1, 1
    match = _SPELLINGS[mark].fullmatch(text)
    if match is None:
        if _NO_NUMBER.search(text):
            return None
        text = _CURRENCY.sub(r"\1\4", text.translate(_TYPOGRAPHY), count=1)
        if text.endswith("%"):
            text, divisor = text[:-1].rstrip(), 100
        text, factor = _unsigned(text)
        match = _SPELLINGS[mark].fullmatch(text)
        if match is None:
            return None
    number = float((text.replace(match[1], "") if match[1] else text).replace(",", "."))
    return factor * number / divisor if math.isfinite(number) else None


def _unsigned(text: str) -> tuple[str, int]:
    """The digits and the sign. Accountants write a negative number in brackets, and SAP puts the minus last."""
    if text.startswith(("-", "+")):
        return text[1:], -1 if text[0] == "-" else 1
    if text.startswith("(") and text.endswith(")"):
        return text[1:-1], -1
    return (text[:-1], -1) if text.endswith("-") else (text, 1)


def currency_of(text: str) -> str:
    """The currency that a number is written in, or ""."""
    if len(text) > _LONGEST or (text[:1].isdigit() and text[-1:].isdigit()):
        return ""
    match = _CURRENCY.search(text.translate(_TYPOGRAPHY))
    sign = (match[2] or match[3]).lower() if match else ""
    return _SAME_CURRENCY.get(sign, sign)


def decimal_marks(texts: Iterable[str]) -> set[DecimalMark]:
    """The marks that some text can only be read with: none, one, or both if the texts disagree."""
    marks: set[DecimalMark] = set()
    for text in texts:
        # With only the mark that is already known, a text cannot prove the other one unless it groups twice.
        if (
            ("." in text and ("." not in marks or text.count(".") > 1))
            or ("," in text and ("," not in marks or text.count(",") > 1))
            or ("." in text and "," in text)
        ):
            point, comma = parse_number(text, "."), parse_number(text, ",")
            if (point is None) != (comma is None):
                marks.add("," if point is None else ".")
    return marks
