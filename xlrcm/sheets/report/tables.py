"""Tables of constants, described by a function of each row's item."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Generic, Literal, TypeVar

from xlrcm.language import Text
from xlrcm.sheets.kit import Book, Col, Format, Panel
from xlrcm.sheets.kit.content import Constant

T = TypeVar("T")

ASSET = Text("Asset")
MODE = Text("Failure mode")
FAILURES = Text("Failures")
DOWNTIME = Text("Downtime (h)")
COST = Text("Cost of failures")
UNIT = Text("Unit of time")
LOWER = Text("at least")
UPPER = Text("at most")
AMOUNT = "[>=100]#,##0;[>=0.1]0.0#;General"
_LONGEST_TEXT = 500


@dataclass(frozen=True)
class Field(Generic[T]):
    """A column. With no `format` it holds text, which wraps. `key` ends its name, for a chart to refer to."""

    header: Text | str
    width: float
    value: Callable[[T], Constant]
    format: str | None = None
    key: str = ""


def filled(fields: Sequence[Field[T]], items: Sequence[T]) -> list[Field[T]]:
    """The fields that have a value for some item."""
    return [field for field in fields if any(field.value(item) is not None for item in items)]


def widths(fields: Sequence[Field[T]]) -> list[float]:
    return [field.width for field in fields]


def halves(panel: Panel, widths: Sequence[float]) -> tuple[Panel, Panel]:
    """The left and the right of a panel whose columns have these widths, for charts side by side."""
    edges = list(accumulate(widths))
    half = 1 + edges.index(min(edges, key=lambda edge: abs(edge - edges[-1] / 2)))
    return panel.part(0, half), panel.part(half, panel.width - half)


def put(panel: Panel, name: str, fields: Sequence[Field[T]], items: Sequence[T], freeze: bool = False) -> None:
    """Its columns are named `<name>_<key>`."""
    columns, readers = [], [field.value for field in fields]
    cells = [read(item) for item in items for read in readers]  # Item by item, while it is in the processor's cache.
    for place, field in enumerate(fields):
        values = cells[place :: len(fields)]
        if not field.format:
            values = [_clipped(value) if isinstance(value, str) else value for value in values]
        beside_number = place > 0 and fields[place - 1].format is not None
        align: Literal["left", "center", "right"] = "right" if field.format else "center" if beside_number else "left"
        look = field.format or Format.GENERAL
        key = f"{name}_{field.key or place}"
        columns.append(Col(key, field.header, format=look, values=values, align=align, wrap=int(not field.format)))
    panel.table(columns, len(items), freeze=freeze)


def table_sheet(book: Book, tab: Text, title: Text, note: Text, fields: Sequence[Field[T]], items: Sequence[T]) -> None:
    """A sheet that is one table under a note."""
    shown = filled(fields, items)
    (panel,) = book.sheet(tab, title, [widths(shown)]).panels
    panel.note(note)
    put(panel, tab.en.lower(), shown, items, freeze=True)


def _clipped(text: str) -> str:
    return text[:_LONGEST_TEXT] + "…" if len(text) > _LONGEST_TEXT else text
