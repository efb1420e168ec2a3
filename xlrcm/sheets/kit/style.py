"""How workbooks look: colours, number formats and cell styles."""

import functools
import math
import textwrap
from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

FONT = "Calibri"
ROW_HEIGHT = 16.5
LINE_HEIGHT = 14.5


class Colour(StrEnum):
    INK = "1F2933"
    NAVY = "1F3A5F"
    BLUE = "2F6FB0"
    ORANGE = "D9730D"
    GREEN = "2E8555"
    RED = "B3261E"
    PURPLE = "7B52AB"
    TEAL = "1B9AAA"
    GREY = "66727F"
    LINE = "D0D6DC"
    WHITE = "FFFFFF"
    INPUT = "FFF8DC"  # For input cells, and for nothing else.
    PALE_BLUE = "E8F0F8"
    PALE_GREEN = "D9EFDF"
    PALE_ORANGE = "FCE0BD"
    PALE_RED = "F8D7D4"
    PALE_GREY = "F1F3F5"


class Format:
    """Number formats. Excel shows them with the reader's own decimal and thousands marks."""

    GENERAL = "General"
    QUANTITY = "[>=1000]#,##0;[>=1]0.00;0.0000##"
    """For a positive time or cost rate. Never three decimals, which would read as thousands."""
    WHOLE = "#,##0"
    ONE = "#,##0.0"
    TWO = "#,##0.00"
    THREE = "0.000"
    FOUR = "0.0000"
    PERCENT = "0.0%"
    DATE = "yyyy-mm-dd"
    TEXT = "@"


@dataclass(frozen=True)
class Style:
    format: str = Format.GENERAL
    size: float = 11
    bold: bool = False
    colour: str = Colour.INK
    fill: str | None = None
    align: Literal["general", "left", "center", "right"] = "general"
    vertical: Literal["top", "center"] = "center"
    wrap: bool = False
    border: Literal["none", "box", "under"] = "none"
    indent: int = 0

    def apply(self, cell: Cell) -> None:
        cell.number_format = self.format
        cell.font = _font(self.size, self.bold, self.colour)
        cell.alignment = Alignment(self.align, self.vertical, wrap_text=self.wrap or None, indent=self.indent)
        if self.fill:
            cell.fill = solid(self.fill)
        if self.border != "none":
            cell.border = _BOX if self.border == "box" else _UNDER


@functools.cache
def _font(size: float, bold: bool, colour: str) -> Font:
    return Font(FONT, size, bold, italic=False, color=f"FF{colour}", family=2)


_SIDE = Side("thin", color=Colour.LINE.value)
_BOX, _UNDER = Border(_SIDE, _SIDE, _SIDE, _SIDE), Border(bottom=_SIDE)


PLAIN = Style()
TITLE = Style(size=16, bold=True, colour=Colour.NAVY)
HEADING = Style(bold=True, colour=Colour.NAVY, fill=Colour.PALE_BLUE)
HEADER = Style(bold=True, colour=Colour.WHITE, fill=Colour.NAVY, align="center", wrap=True)
VERDICT = Style(size=12, bold=True, colour=Colour.NAVY, fill=Colour.PALE_BLUE, align="left", wrap=True)
PARAGRAPH = Style(align="left", vertical="top", wrap=True)
NOTE = Style(size=10, colour=Colour.GREY, align="left", vertical="top", wrap=True)
LABEL = Style(align="left", wrap=True, border="under")
UNIT = Style(size=10, colour=Colour.GREY, align="left", wrap=True, border="under", indent=1)
INPUT = Style(fill=Colour.INPUT, align="right", border="box")
RESULT = Style(bold=True, align="right", border="under")


def solid(colour: str) -> PatternFill:
    return PatternFill("solid", start_color=f"FF{colour}", end_color=f"FF{colour}")


def letters_a_line(width: float, style: Style) -> int:
    return max(1, math.floor((width - style.indent) * (1.0 if style.bold else 1.06) * 11 / style.size))


@functools.lru_cache(maxsize=1024)
def lines_needed(text: str, width: float, style: Style) -> int:
    """How many lines `text` wraps to in `width` characters of column, erring towards more."""
    letters = letters_a_line(width, style)
    return sum(1 if len(line) <= letters else len(textwrap.wrap(line, letters)) for line in text.split("\n"))
