"""A workbook as it is planned: what goes where. Nothing is written until every name has its place."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from xlrcm.language import Language, Text
from xlrcm.sheets.kit.charts import Bars, Scatter
from xlrcm.sheets.kit.content import Content, Formula
from xlrcm.sheets.kit.names import Names, Place
from xlrcm.sheets.kit.rules import Rule
from xlrcm.sheets.kit.style import Style
from xlrcm.sheets.kit.table import Col


@dataclass(frozen=True)
class Run:
    """Cells going down from (row, column) in one style. A lone cell may be merged over `width` by `depth`."""

    row: int
    column: int
    contents: Sequence[Content]
    style: Style
    name: str | None = None
    table: int | None = None
    width: int = 1
    depth: int = 1
    rule: Rule | None = None
    highlight: Sequence[tuple[str, str]] = ()

    @cached_property
    def types(self) -> set[type]:
        """Those of its contents. They spare a report's long columns a look at each cell."""
        return set(map(type, self.contents))

    @cached_property
    def formulas(self) -> set[Formula]:
        return {one for one in self.contents if isinstance(one, Formula)} if Formula in self.types else set()


@dataclass(frozen=True)
class Frame:
    """A chart, over the cells from (row, column) for `depth` rows and `width` columns."""

    chart: Scatter | Bars
    row: int
    column: int
    width: int
    depth: int


@dataclass
class SheetPlan:
    title: str
    landscape: bool
    widths: list[float] = field(default_factory=list)
    runs: list[Run] = field(default_factory=list)
    frames: list[Frame] = field(default_factory=list)
    heights: dict[int, float] = field(default_factory=dict)
    last_printed_row: int = 1
    header_row: int | None = None
    page_breaks: list[int] = field(default_factory=list)
    pages_across: int = 1


@dataclass(frozen=True)
class Field:
    """An input cell, as the checks need it."""

    name: str
    label: str
    rule: Rule
    optional: bool


@dataclass(frozen=True)
class Area:
    """A table with input columns, as the checks need it."""

    columns: Sequence[Col]
    place: Place


@dataclass
class Plan:
    """What the sheets of one workbook share."""

    language: Language
    names: Names
    blank: bool
    settings: Mapping[str, str]
    fields: list[Field] = field(default_factory=list)
    areas: list[Area] = field(default_factory=list)
    tables: int = 0

    def say(self, text: Text | str) -> str:
        return text.into(self.language) if isinstance(text, Text) else text
