"""The sheets of an xlsx, xls or ods file, as grids."""

import io
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

import python_calamine as calamine

from xlrcm import limits
from xlrcm.errors import XlrcmError, show
from xlrcm.inputs.columns.table import Source
from xlrcm.inputs.files.error_cells import Errors, ods_errors, xlsx_errors
from xlrcm.inputs.files.grid import Grid, Tab, check_size, sheet_grid
from xlrcm.inputs.values.cell import fold
from xlrcm.language import Text, tr

ZIP_MARK = b"PK\x03\x04"
OLE_MARK = b"\xd0\xcf\x11\xe0"

_LOCKED = Text("is protected by a password; save a copy without one")


def workbook_grids(source: Source, content: bytes) -> list[Grid]:
    """The sheet that `source` names, or else every visible sheet."""
    with blamed_on(source):
        return [tab.read() for tab in _wanted(source, _tabs(source, content))]


@contextmanager
def blamed_on(source: Source) -> Iterator[None]:
    """Damage can surface as any exception from four libraries, or as a Rust panic, which is no `Exception`."""
    try:
        yield
    except (XlrcmError, KeyboardInterrupt, SystemExit):
        raise
    except calamine.PasswordError:
        raise source.error(str(_LOCKED)) from None
    except MemoryError:
        raise source.error(tr("does not fit in memory; save the table alone as CSV")) from None
    except BaseException as error:
        if "encrypted" in str(error):
            raise source.error(str(_LOCKED)) from None
        raise source.error(tr("is damaged, cut short or not a workbook; export it or save it again")) from error


def _tabs(source: Source, content: bytes) -> list[Tab]:
    if content.startswith(OLE_MARK):
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise source.error(str(_LOCKED))
        from xlrcm.inputs.files.xls import xls_tabs

        return xls_tabs(content)
    archive = zipfile.ZipFile(io.BytesIO(content))
    is_xlsx = _is_xlsx(source, archive)
    find_errors = partial(xlsx_errors if is_xlsx else ods_errors, source, archive)
    book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(content))
    visible = calamine.SheetVisibleEnum.Visible
    return [
        Tab(sheet.name, sheet.visible == visible, partial(_grid, source, book, sheet.name, find_errors, is_xlsx))
        for sheet in book.sheets_metadata
        if sheet.typ == calamine.SheetTypeEnum.WorkSheet
    ]


def _is_xlsx(source: Source, archive: zipfile.ZipFile) -> bool:
    """False for an ods, and an error for any other archive."""
    if sum(entry.file_size for entry in archive.infolist()) > limits.MAX_UNPACKED_BYTES:
        raise source.error(
            tr("unpacks to more than {most:,} MB; save the table as CSV", most=limits.MAX_UNPACKED_BYTES // 2**20)
        )
    names = {name.lower().replace("\\", "/") for name in archive.namelist()}
    if "meta-inf/manifest.xml" in names and b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise source.error(str(_LOCKED))
    if "xl/workbook.xml" in names:
        return True
    if "content.xml" in names:
        return False
    if "xl/workbook.bin" in names:
        raise source.error(tr("is a binary workbook (xlsb); save it as xlsx"))
    raise source.error(
        tr("is a zip archive or a document, not a workbook; unpack it, or save the table as xlsx or CSV")
    )


def _wanted(source: Source, tabs: list[Tab]) -> list[Tab]:
    if source.sheet is None:
        return [tab for tab in tabs if tab.visible]
    chosen = (
        [tab for tab in tabs if tab.name == source.sheet]
        or [tab for tab in tabs if fold(tab.name) == fold(source.sheet)]
        or [tab for number, tab in enumerate(tabs, start=1) if str(number) == source.sheet]
    )
    if len(chosen) != 1:
        names = ", ".join(show(tab.name) for tab in tabs)
        raise source.error(tr("has no sheet {sheet}; its sheets are {names}", sheet=show(source.sheet), names=names))
    return chosen


def _grid(
    source: Source, book: calamine.CalamineWorkbook, name: str, find_errors: Callable[[str], Errors], is_xlsx: bool
) -> Grid:
    errors = find_errors(name)
    sheet = book.get_sheet_by_name(name, load_merged_cells=is_xlsx)  # calamine cannot tell those of an ods.
    corners = [*errors, *([sheet.end] if sheet.end else [])]
    height, width = (max((corner[axis] + 1 for corner in corners), default=0) for axis in (0, 1))
    check_size(source, height, width)
    columns = list(map(list[object], zip(*sheet.to_python(skip_empty_area=False), strict=True)))
    columns.extend([] for _ in range(width - len(columns)))
    for column in columns:
        column.extend([None] * (height - len(column)))
    for (row, place), error in errors.items():
        columns[place][row] = error
    merged = [(top, left, bottom) for (top, left), (bottom, _) in sheet.merged_cell_ranges] if is_xlsx else []
    return sheet_grid(name, columns, merged)
