"""Finds the error values and uncalculated formulas of a sheet, which python-calamine delivers as blanks."""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from defusedxml import ElementTree

from xlrcm.inputs.columns.table import Source, column_number
from xlrcm.inputs.files.grid import MAX_COLUMNS, check_size
from xlrcm.inputs.values.cell import UNCALCULATED

Errors = dict[tuple[int, int], str]
"""The text to show, by row and column counted from 0."""

_FILLED_CELL = re.compile(rb' r="([A-Z]{1,3})(\d+)"[^>/]*>')
_XLSX_SUSPECT = re.compile(rb"""t=["']e["']|f>\s*<(?:/(?:\w+:)?c>|(?:\w+:)?v(?:\s*/>|></))""")
_BLOCK = 2**22
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"


def xlsx_errors(source: Source, archive: zipfile.ZipFile, sheet: str) -> Errors:
    """Also refuses a sheet that reaches too far, before calamine sets memory aside for every cell of it."""
    part = _xlsx_part(archive, sheet)
    height, width, suspect = 0, 0, False
    for block in _blocks(archive, part):
        if cells := _FILLED_CELL.findall(block):
            height = max(height, int(cells[-1][1]))
            width = max(width, *(column_number(letters.decode()) for letters in {cell[0] for cell in cells}))
            check_size(source, height, width)
        suspect = suspect or _XLSX_SUSPECT.search(block) is not None
    return dict(_xlsx_error_cells(archive, part)) if suspect else {}


def _blocks(archive: zipfile.ZipFile, part: str) -> Iterator[bytes]:
    """Pieces that overlap a little, so that no tag is seen only in halves."""
    with archive.open(part) as file:
        tail = b""
        while block := file.read(_BLOCK):
            yield tail + block
            tail = block[-200:]


def _xlsx_part(archive: zipfile.ZipFile, sheet: str) -> str:
    names = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
    book, links = (
        ElementTree.fromstring(archive.read(names[part])) for part in ("xl/workbook.xml", "xl/_rels/workbook.xml.rels")
    )
    entry = {entry.get("name"): entry for entry in book.iterfind(".//{*}sheet")}[sheet]
    link = {name.rpartition("}")[2]: value for name, value in entry.items()}["id"]
    target = {element.get("Id"): element.get("Target", "") for element in links}[link]
    return names[posixpath.normpath(posixpath.join("/xl", target)).lstrip("/").lower()]


def _xlsx_error_cells(archive: zipfile.ZipFile, part: str) -> Iterator[tuple[tuple[int, int], str]]:
    down = 0
    with archive.open(part) as file:
        for _, row in ElementTree.iterparse(file):
            if row.tag.endswith("}row"):
                down, across, space = int(row.get("r", down + 1)), 0, row.tag.removesuffix("row")
                for cell in row:
                    across = column_number(cell.get("r", "").rstrip("0123456789")) or across + 1
                    if cell.get("t") == "e":
                        yield (down - 1, across - 1), cell.findtext(f"{space}v") or "#ERROR!"
                    elif cell.find(f"{space}f") is not None and _lacks_result(cell, space):
                        yield (down - 1, across - 1), UNCALCULATED
                row.clear()


def _lacks_result(cell: Element, space: str) -> bool:
    result = cell.findtext(f"{space}v")
    # A formula may well return "", and is then marked as text.
    return not result and cell.get("t") != "inlineStr" and (result is None or cell.get("t") != "str")


def ods_errors(source: Source, archive: zipfile.ZipFile, sheet: str) -> Errors:
    """Also refuses a sheet that reaches too far."""
    errors: Errors = {}
    name, down, width = "", 0, 0
    with archive.open("content.xml") as file:
        for event, element in ElementTree.iterparse(file, ("start", "end")):
            if event == "start" and element.tag == f"{_TABLE}table":
                name = element.get(f"{_TABLE}name", "")
            elif event == "end" and element.tag == f"{_TABLE}table-row":
                if name == sheet:
                    rows = range(down, down + int(element.get(f"{_TABLE}number-rows-repeated", 1)))
                    for columns, error in _ods_cells(element):
                        width = max(width, columns.stop)
                        check_size(source, rows.stop, width)
                        if error:
                            errors.update({(row, column): error for row in rows for column in columns})
                    down = rows.stop
                element.clear()
    return errors


def _ods_cells(row: Element) -> Iterator[tuple[range, str]]:
    """The columns of each filled cell, and its error or ""."""
    across = 0
    for cell in row:
        columns = range(across, across + int(cell.get(f"{_TABLE}number-columns-repeated", 1)))
        across = min(columns.stop, MAX_COLUMNS + 1)
        kind = cell.get(f"{_OFFICE}value-type")
        if cell.get(f"{_CALC}value-type") == "error" or kind == "error":
            text = "".join(cell.itertext()).strip()
            yield columns, text if text.startswith(("#", "Err:")) else "#ERROR!"
        elif kind:
            yield columns, ""
        elif cell.get(f"{_TABLE}formula") and not len(cell):
            yield columns, UNCALCULATED
