"""From texts to tokens. Texts that differ only in their order numbers or codes become one."""

import re
from collections import defaultdict
from collections.abc import Iterable
from itertools import count, islice

import numpy as np
from numpy.typing import NDArray

from xlrcm.descriptions.vocabulary import plain

Tokens = tuple[str, ...]

LONGEST_TEXT = 400
"""Characters read of each text. What follows in a long one is the story of the job."""
STOP, CODE, NUMBER_SIGN = ",", "000", "#"

_BATCH = 5_000
_SIGNS = str.maketrans({"+": "&", "'": None, "’": None, "`": None, "´": None})  # noqa: RUF001
_CODES = re.compile(r"\d+(?:[./:,-]\d+)+|\d{3,}")
_SLASH = re.compile(r"(?<![^\W\d_]{2})(?<=[^\W\d_])(?:/(?=[^\W\d_])| ?/ ?(?=[^\W\d_]\b))")  # "o/ring", "l / h"
_TOKEN = re.compile(r"[^\W_]+(?:-\d+)?|[#@&]|[,;:()\[\]!?|~=>\n]|//+|/|\*|(?<!\w)[-–]|[-–](?!\w)|\.\.+|(?<=[a-z]{6})\.")
_PIECE = re.compile(r"\d+|[^\W\d]+")
_MARKERS = frozenset({"no", "n", "nr", "nro", "num", "pos"})


def distinct(texts: Iterable[str]) -> tuple[list[str], NDArray[np.int64]]:
    """The texts that differ in more than their long numbers, and the place among them of each text."""
    places: dict[bytes, int] = defaultdict(count().__next__)
    codes, remaining = [np.empty(0, np.int64)], iter(texts)
    while batch := list(islice(remaining, _BATCH)):
        joined = "\0".join(batch)
        if joined.count("\0") >= len(batch):
            joined = "\0".join(text.replace("\0", " ") for text in batch)
        masked = _without_long_numbers(joined.encode(errors="replace")).split(b"\0")
        codes.append(np.fromiter(map(places.__getitem__, masked), np.int64, len(batch)))
    return [text.decode() for text in places], np.concatenate(codes)


def _without_long_numbers(text: bytes) -> bytes:
    """Each digit of a run of three or more becomes 0."""
    letters = np.frombuffer(text, dtype=np.uint8)
    digit = (letters >= ord("0")) & (letters <= ord("9"))
    third, masked = digit[2:] & digit[1:-1] & digit[:-2], np.zeros_like(digit)
    for step in range(3):
        masked[step : step + third.size] |= third
    return (letters - (letters - np.uint8(ord("0"))) * masked).tobytes()


def tokens(text: str) -> Tokens:
    """Words, small numbers, `CODE` for any other number or tag, `NUMBER_SIGN`, "/", "&" for "and", "@", and `STOP`."""
    text = plain(text[:LONGEST_TEXT].replace("º", "o ").replace("ª", "o ")).replace("d'a", "de a")
    text = _SLASH.sub("", _CODES.sub(CODE, text.translate(_SIGNS)))
    found: list[str] = []
    for token in _TOKEN.findall(text):
        if token.isalpha() or token in (NUMBER_SIGN, "/", "&", "@"):
            found.append(token)
        elif token[0].isalnum():
            found += _pieces(token)
        else:
            found.append(STOP)
    return tuple(found)


def _pieces(token: str) -> list[str]:
    """Letters and digits typed together: `pos3` is two tokens, `PX204pump` a code and a word, and `K13` a code."""
    pieces = _PIECE.findall(token)
    if len(pieces) == 1 or (len(pieces) == 2 and (pieces[0] in _MARKERS or pieces[0].isdecimal())):
        return pieces
    if len(pieces[0]) > 4 and pieces[0].isalpha():
        return pieces if len(pieces) == 2 else [pieces[0], CODE]
    return [CODE, *(piece for piece in pieces[1:] if len(piece) > 3 and piece.isalpha())]
