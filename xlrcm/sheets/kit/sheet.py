"""Sheets, and the side-by-side panels in which content flows downwards."""

import zlib
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from xlrcm.inputs.columns.given import Given
from xlrcm.language import Text
from xlrcm.sheets.kit import style
from xlrcm.sheets.kit.charts import Bars, Scatter
from xlrcm.sheets.kit.content import Cell, Constant, Content, Formula
from xlrcm.sheets.kit.names import Place, Role
from xlrcm.sheets.kit.plan import Area, Field, Frame, Plan, Run, SheetPlan
from xlrcm.sheets.kit.rules import NO, YES_NO, Date, Rule, Words
from xlrcm.sheets.kit.style import Colour, Format, Style
from xlrcm.sheets.kit.table import Col

Label = Text | str | Formula

_WORDS = (Text, str)
_GUTTER = 2.0
_TALLEST_ROW = 400
_CAPACITY = Text("Up to {} rows.")
_REDRAW = Text("Redraw random numbers on F9")
# A formula that holds RAND is recalculated on every edit, even where it is never reached. So one cell holds it, and
# each draw reads that cell only while redrawing. Square roots keep the draws from falling on a lattice.
REDRAW_SEED = "IF(redraw_on,1000000*(1+RAND()),0)"
_DRAW = "IF(redraw_on,1-MOD(redraw_seed*SQRT({seeded}),1),{seeded})"


class Sheet:
    """`panels` has a `Panel` for each group of column widths given to `Book.sheet`, with a narrow gap between."""

    def __init__(self, plan: Plan, layout: SheetPlan) -> None:
        self.plan = plan
        self.layout = layout
        self.panels: list[Panel] = []
        self.next_row: list[int] = []

    def add_panel(self, widths: Sequence[float]) -> "Panel":
        added = [_GUTTER, *widths] if self.panels else list(widths)
        self.layout.widths += added
        self.next_row += [2] * len(added)  # Under the title.
        self.panels.append(Panel(self, len(self.next_row) - len(widths) + 1, len(widths)))
        return self.panels[-1]

    def across(self) -> "Panel":
        """One panel over them all. It goes on below whatever they hold, and they below it."""
        return Panel(self, 1, len(self.next_row))

    def print_across(self, pages: int) -> None:
        """For a table too wide to read on one page. Each page repeats the first column."""
        self.layout.pages_across = pages

    def put(self, run: Run, role: Role = "result", open_ended: bool = False) -> None:
        """Place cells by coordinates, for the kit and for drawings. Templates use panels."""
        self.layout.runs.append(run)
        if run.name:
            place = Place(self.layout.title, run.row, run.column, role, len(run.contents), run.table, open_ended)
            self.plan.names.add(run.name, place)
        if run.style.wrap and run.depth == 1:
            room = sum(self.layout.widths[run.column - 1 : run.column - 1 + run.width])
            letters = style.letters_a_line(room, run.style)
            for row, content in enumerate(run.contents, start=run.row):
                if isinstance(content, _WORDS) and (len(text := self.plan.say(content)) > letters or "\n" in text):
                    self.make_room(row, style.lines_needed(text, room, run.style))
        if run.table is None:
            self.layout.last_printed_row = max(self.layout.last_printed_row, run.row + run.depth - 1)

    def make_room(self, row: int, lines: int) -> None:
        height = min(lines * style.LINE_HEIGHT + 2, _TALLEST_ROW)
        if height > self.layout.heights.get(row, style.ROW_HEIGHT):
            self.layout.heights[row] = height


class Panel:
    """Some columns of a sheet. Each call adds rows under the last.

    A label with values takes the panel's last column for the unit, those before it for the values, and the rest for
    the label; a panel of two columns has no unit.
    """

    def __init__(self, sheet: Sheet, column: int, width: int) -> None:
        self.sheet = sheet
        self.column = column
        self.width = width
        self._plan = sheet.plan

    def part(self, first: int, width: int) -> "Panel":
        """`width` of this panel's columns, from number `first` (from 0)."""
        return Panel(self.sheet, self.column + first, width)

    def skip(self, rows: int = 1) -> int:
        """Leave rows empty. Returns the number of the first."""
        columns = slice(self.column - 1, self.column - 1 + self.width)
        row = max(self.sheet.next_row[columns])
        self.sheet.next_row[columns] = [row + rows] * self.width
        return row

    def page_break(self) -> None:
        self.sheet.layout.page_breaks.append(self.skip(0) - 1)

    def heading(self, text: Label) -> None:
        self._block(text, replace(style.HEADING, wrap=True), 1)

    def paragraph(self, text: Text | str) -> None:
        self._block(text, style.PARAGRAPH, None)

    def note(self, text: Label, lines: int | None = None, name: str | None = None) -> None:
        """A paragraph in small grey print. A formula needs `lines`: enough for its longest text, in any language."""
        self._block(text, style.NOTE, lines, name)

    def verdict(self, formula: str, lines: int = 3, name: str = "verdict") -> None:
        """The answer as a sentence. While the workbook has a problem, that shows here instead, on orange."""
        self._block(Formula(formula, "problem"), style.VERDICT, lines, name, [('problem<>""', Colour.PALE_ORANGE)])

    def input(
        self,
        name: str,
        label: Text,
        value: Constant,
        rule: Rule,
        unit: Label = "",
        format: str = Format.GENERAL,
        *,
        optional: bool = False,
        keep: bool = False,
    ) -> None:
        """An input cell, which `--set` can fill. A blank template empties it, unless it is a setting to `keep`.

        For a `Choice`, formulas get the option's number (from 1) as `<name>_choice`; for `YES_NO`, they get true or
        false as `<name>_on`. An `optional` cell left blank counts as 0 in `N(<name>)`.
        """
        if name in self._plan.settings:
            given = Given(f"--set {name}", self._plan.settings[name])
            value = None if given.omitted and optional else rule.parse(given)
        elif self._plan.blank and not keep:
            value = None
        self._plan.fields.append(Field(name, self._plan.say(label), rule, optional))
        look = replace(
            style.INPUT, format=Format.DATE if isinstance(rule, Date) and format == Format.GENERAL else format
        )
        if isinstance(rule, Words) and not unit and self.width > 2:
            row = self._labelled(label, None, 1)
            run = Run(row, self.column + self.width - 2, [value], replace(look, align="left"), name, width=2)
        else:
            row = self._labelled(label, unit, 1)
            run = Run(row, self._first_value(1), [value], look, name, rule=rule)
        self.sheet.put(run, "input")

    def redraw_switch(self) -> None:
        """The input `redraw`, which every workbook with random columns needs."""
        self.input("redraw", _REDRAW, NO, YES_NO, keep=True)

    def result(self, name: str, label: Label, formula: str, format: str = Format.QUANTITY, unit: Label = "") -> None:
        self.results(label, {name: formula}, format, unit)

    def results(
        self,
        label: Label,
        formulas: dict[str, str | None],
        format: str = Format.QUANTITY,
        unit: Label = "",
        role: Role = "result",
    ) -> None:
        """Results side by side, by name. None leaves that place empty, and its name unused."""
        row = self._labelled(label, unit, len(formulas))
        look = replace(style.RESULT, format=format, bold=role == "result")
        for column, (name, formula) in enumerate(formulas.items(), start=self._first_value(len(formulas))):
            content = None if formula is None else Formula(formula)
            self.sheet.put(Run(row, column, [content], look, None if formula is None else name), role)

    def headers(self, label: Label, *titles: Label) -> None:
        """A heading with a title over each column of the `results` that follow."""
        cells = [Cell(label, replace(style.HEADING, wrap=True), self._first_value(len(titles)) - self.column)]
        cells += [Cell(title, replace(style.HEADING, align="right", wrap=True)) for title in titles]
        self.row(cells + [Cell(None, style.HEADING)] * (self.width > 2))

    def row(self, cells: Sequence[Cell], lines: int = 1) -> None:
        """A free-form row, from the panel's first column."""
        row, column = self.skip(), self.column
        for cell in cells:
            self.sheet.put(Run(row, column, [cell.content], cell.style, cell.name, width=cell.span, rule=cell.rule))
            column += cell.span
        self.sheet.make_room(row, lines)

    def chart(self, chart: Scatter | Bars, rows: int = 20) -> None:
        row = self.skip(rows)
        self.sheet.layout.frames.append(Frame(chart, row, self.column, self.width, rows))
        self.sheet.layout.last_printed_row = max(self.sheet.layout.last_printed_row, row + rows - 1)

    def data_area(
        self, columns: Sequence[Col], capacity: int, printed: int | None = None, freeze: bool = False
    ) -> None:
        """A table that users fill, last in its panel. It states its capacity, and the checks say when it is passed.

        Other tables follow its rows even after users insert, move or delete cells.
        """
        self.note(self._plan.say(_CAPACITY).format(capacity))
        self._table(columns, capacity, printed, freeze, open_ended=True)

    def table(self, columns: Sequence[Col], rows: int, printed: int | None = None, freeze: bool = False) -> None:
        """`printed` limits the rows in the print area. `freeze` keeps the header in view and on every page."""
        self._table(columns, rows, printed, freeze, open_ended=False)

    def _table(self, columns: Sequence[Col], rows: int, printed: int | None, freeze: bool, open_ended: bool) -> None:
        assert len(columns) <= self.width, f"{columns[0].name}: more columns than the panel has"
        top = self.skip(rows + 1) + 1
        self._plan.tables += 1
        for column, col in enumerate(columns, start=self.column):
            # Text would touch a number to its left.
            indent = int(
                col.align == "left" and column > self.column and columns[column - self.column - 1].align == "right"
            )
            header = replace(col.header, otherwise=None) if isinstance(col.header, Formula) else col.header
            self.sheet.put(
                Run(
                    top - 1,
                    column,
                    [header],
                    replace(style.HEADER, align="center" if col.align == "general" else col.align, indent=indent),
                )
            )
            look = Style(col.format, align=col.align, wrap=col.wrap > 0, indent=indent)
            if col.rule:
                look = replace(look, fill=Colour.INPUT, border="box")
            elif col.values:
                look = replace(look, border="under")
            role: Role = "input" if col.rule else "result" if col.result else "helper"
            run = Run(top, column, self._contents(col, rows), look, col.name, self._plan.tables, 1, 1, col.rule)
            self.sheet.put(replace(run, highlight=col.highlight), role, open_ended)
            for row in range(top, top + rows) if col.wrap > 1 else ():
                self.sheet.make_room(row, col.wrap)
        layout = self.sheet.layout
        layout.last_printed_row = max(layout.last_printed_row, top - 1 + min(rows, printed or rows))
        if freeze:
            layout.header_row = top - 1
        if inputs := [col for col in columns if col.rule and col.checked]:
            self._plan.areas.append(Area(inputs, self._plan.names[inputs[0].name]))

    def _contents(self, col: Col, rows: int) -> list[Content]:
        if col.random:
            draws = np.random.RandomState(zlib.crc32(col.name.encode())).randint(1, 10**6, rows)  # Frozen by NumPy.
            return [Formula(_DRAW.format(seeded=f"{draw / 10**6:.6f}"), None) for draw in draws]
        if col.formula is not None:
            return [
                Formula(col.first or col.formula, col.otherwise),
                *[Formula(col.formula, col.otherwise)] * (rows - 1),
            ]
        assert len(col.values) <= rows, f"{col.name}: more values than rows"
        values = [] if col.rule and self._plan.blank else list(col.values)
        return [*values, *[None] * (rows - len(values))]

    def _first_value(self, count: int) -> int:
        return self.column + self.width - count - (self.width > 2)

    def _labelled(self, label: Label, unit: Label | None, count: int) -> int:
        row = self.skip()
        self.sheet.put(Run(row, self.column, [label], style.LABEL, width=self._first_value(count) - self.column))
        if self.width > 2 and unit is not None:
            shown = Formula(f'{unit.text}&""', None) if isinstance(unit, Formula) else unit
            self.sheet.put(Run(row, self.column + self.width - 1, [shown], style.UNIT))
        return row

    def _block(
        self,
        text: Label,
        look: Style,
        lines: int | None,
        name: str | None = None,
        highlight: Sequence[tuple[str, str]] = (),
    ) -> None:
        if lines is None:
            assert not isinstance(text, Formula), "a formula needs its number of lines"
            room = sum(self.sheet.layout.widths[self.column - 1 : self.column - 1 + self.width])
            lines = style.lines_needed(self._plan.say(text), room, look)
        run = Run(self.skip(lines), self.column, [text], look, name, width=self.width, depth=lines, highlight=highlight)
        self.sheet.put(run)
