"""Writes a planned workbook with openpyxl."""

import datetime as dt
import functools
import io
import re
import zipfile
from collections.abc import Callable, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.formatting.rule import Rule
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.pagebreak import Break
from openpyxl.writer.excel import ExcelWriter

from xlrcm.language import Text
from xlrcm.sheets.kit import style
from xlrcm.sheets.kit.charts import ChartDrawer
from xlrcm.sheets.kit.content import Formula, as_numbers, as_words, storable
from xlrcm.sheets.kit.guards import Guards
from xlrcm.sheets.kit.plan import Plan, Run, SheetPlan
from xlrcm.sheets.kit.rules import Date, Number, Offer, is_blank
from xlrcm.sheets.kit.sheet_data import FormulaText, SheetData
from xlrcm.sheets.kit.style import Colour

# A fixed date keeps the bytes the same from one run to the next.
_STAMP = dt.datetime(2026, 1, 1)
_ENTER = Text("Enter {}.")
_WIDEST_PRINT = 220
_ROWS = re.compile(rb"<sheetData>.*</sheetData>")


def write_workbook(title: str, plan: Plan, layouts: Sequence[SheetPlan], guards: Guards) -> dict[str, bytes]:
    """The parts of the file, by name."""
    book: Any = Workbook()
    book.remove(book.active)
    book.properties.title, book.properties.creator = storable(title, plan.language), "xlrcm"
    book.properties.created = book.properties.modified = _STAMP
    book.calculation.fullCalcOnLoad = True
    cells = {
        f"xl/worksheets/sheet{number}.xml": _SheetWriter(book.create_sheet(layout.title), plan, guards).write(layout)
        for number, layout in enumerate(layouts, start=1)
    }
    for name, place in plan.names.places.items():
        if place.role != "helper":
            book.defined_names[name] = DefinedName(name, attr_text=place.address())
    ExcelWriter(book, zipfile.ZipFile(frame := io.BytesIO(), "w")).save()
    with zipfile.ZipFile(frame) as parts:
        files = {name: parts.read(name) for name in parts.namelist()}
    for name, rows in cells.items():
        before, after = _ROWS.split(files[name])
        files[name] = b"".join([before, b"<sheetData>", rows, b"</sheetData>", after])
    return files


class _SheetWriter:
    def __init__(self, sheet: Any, plan: Plan, guards: Guards) -> None:
        self._sheet = sheet
        self._plan = plan
        self._guards = guards
        self._cells = SheetData(sheet)

    def write(self, layout: SheetPlan) -> bytes:
        """Sets up the sheet, and returns its cells."""
        sheet = self._sheet
        sheet.sheet_view.showGridLines = False
        sheet.sheet_format.defaultRowHeight, sheet.sheet_format.customHeight = style.ROW_HEIGHT, True
        for column, width in enumerate(layout.widths, start=1):
            sheet.column_dimensions[get_column_letter(column)].width = width
        for row, height in layout.heights.items():
            sheet.row_dimensions[row].height = height
        for run in layout.runs:
            self._fill(run)
            if run.rule or run.highlight:
                self._watch(run)
        drawer = ChartDrawer(self._plan.names, self._plan.language)
        for frame in layout.frames:
            chart = drawer.draw(frame.chart)
            start = AnchorMarker(col=frame.column - 1, row=frame.row - 1)
            end = AnchorMarker(col=frame.column - 1 + frame.width, row=frame.row - 1 + frame.depth, colOff=-20000)
            chart.anchor = TwoCellAnchor(_from=start, to=end)
            sheet.add_chart(chart)
        self._set_up_pages(layout)
        return self._cells.xml()

    def _fill(self, run: Run) -> None:
        @functools.cache
        def compiled(content: Formula) -> Callable[[int], str]:
            return self._plan.names.compile(self._guards.wrap(content, run.name), self._sheet.title, run.table)

        def formula(index: int, content: Formula) -> FormulaText:
            # LibreOffice threads neighbouring columns whose formulas span the same rows, and then reports circular
            # references (Err:522) that are not there. Brackets on every other column's last row set them apart.
            apart = run.column % 2 and 0 < index == len(run.contents) - 1
            return FormulaText(f"({compiled(content)(index)})" if apart else compiled(content)(index))

        language = self._plan.language
        if numbers := as_numbers(run.contents, run.types):
            self._cells.put_numbers(run.row, run.column, numbers, run.style)
        elif words := as_words(run.contents, run.types, language):
            self._cells.put_words(run.row, run.column, words, run.style)
        else:
            values = [
                formula(index, content) if isinstance(content, Formula) else storable(content, language)
                for index, content in enumerate(run.contents)
            ]
            self._cells.put(run.row, run.column, values, run.style)
        if run.width > 1 or run.depth > 1:
            self._merge(run)

    def _merge(self, run: Run) -> None:
        # openpyxl's merge_cells compares each range with all the earlier ones, which takes minutes on a large drawing.
        merged = CellRange(None, run.column, run.row, run.column + run.width - 1, run.row + run.depth - 1)
        self._sheet.merged_cells.ranges.add(merged)
        for row, column in merged.cells if run.style.border != "none" else ():
            self._cells.restyle(row, column, run.style)

    def _watch(self, run: Run) -> None:
        """Validation for what is typed, and a red fill for what is pasted past it; then the run's own highlights."""
        language, letter = self._plan.language, get_column_letter(run.column)
        first = f"{letter}{run.row}"
        cells = f"{first}:{letter}{run.row + len(run.contents) - 1}" if len(run.contents) > 1 else first
        conditions = [(self._plan.names.compile(c, self._sheet.title, run.table)(0), fill) for c, fill in run.highlight]
        if run.rule and (validation := run.rule.validation(first, language)):
            validation.allow_blank, validation.showErrorMessage = True, not isinstance(run.rule, Offer)
            validation.error = _ENTER.into(language).format(run.rule.wanted(language))[:225]
            validation.add(cells)
            self._sheet.add_data_validation(validation)
        if isinstance(run.rule, Number | Date):  # Excel bars the array constants of a Choice from such conditions.
            conditions.insert(0, (f"NOT(OR({is_blank(first)},{run.rule.holds(first)}))", Colour.PALE_RED))
        for condition, fill in conditions:
            self._sheet.conditional_formatting.add(
                cells, Rule("expression", formula=[condition], dxf=DifferentialStyle(fill=style.solid(fill)))
            )

    def _set_up_pages(self, layout: SheetPlan) -> None:
        sheet = self._sheet
        # Over several pages across, the repeated first column would show scraps of the titles above the table.
        top = layout.header_row if layout.pages_across > 1 else 1
        sheet.print_area = f"A{top}:{get_column_letter(len(layout.widths))}{layout.last_printed_row}"
        sheet.page_setup.orientation = "landscape" if layout.landscape else "portrait"
        sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.page_setup.fitToWidth = max(layout.pages_across, 1 + int(sum(layout.widths) // (2 * _WIDEST_PRINT)))
        if layout.pages_across > 1:
            sheet.print_title_cols = "A:A"
        # A sheet a little longer than a page is shrunk to one, so that no chart is cut in two.
        length = sum(layout.heights.get(row, style.ROW_HEIGHT) for row in range(1, layout.last_printed_row + 1))
        page = sum(layout.widths) / layout.pages_across * 5.3 * (0.68 if layout.landscape else 1.45)
        sheet.page_setup.fitToHeight = int(length < 1.6 * page and not layout.page_breaks)
        for side in ("left", "right", "top"):
            setattr(sheet.page_margins, side, 0.4)
        sheet.page_margins.bottom, sheet.page_margins.footer = 0.6, 0.3
        sheet.oddFooter.left.text, sheet.oddFooter.right.text = "xlrcm: &A", "&P / &N"
        for row in layout.page_breaks:
            sheet.row_breaks.append(Break(row))
        if layout.header_row:
            sheet.freeze_panes = f"A{layout.header_row + 1}"
            sheet.print_title_rows = f"{layout.header_row}:{layout.header_row}"
