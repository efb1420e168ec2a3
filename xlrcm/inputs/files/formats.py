"""Opens a data file by what it holds, whatever its name says."""

import re
from pathlib import Path

from xlrcm import limits
from xlrcm.inputs.columns.table import Source
from xlrcm.inputs.files.decoding import as_utf8
from xlrcm.inputs.files.delimited import delimited_grid
from xlrcm.inputs.files.grid import Grid, check_size, sheet_grid
from xlrcm.inputs.files.web_page import web_page_grid
from xlrcm.inputs.files.workbook import OLE_MARK, ZIP_MARK, workbook_grids
from xlrcm.language import Text, tr

_OTHER_FORMATS = {
    b"%PDF": Text("a PDF"),
    b"\x89PNG": Text("a picture"),
    b"\xff\xd8\xff": Text("a picture"),
    b"\x1f\x8b": Text("a gzip archive"),
    b"MIME-Version": Text("a web archive (MHTML)"),
    b"{\\rtf": Text("a text document"),
}
_WEB_PAGE = re.compile(r"<(?:!doctype html|html|table)\b", re.IGNORECASE)
_RESAVE = Text("save the table as CSV, xlsx, xls or ods")


def read_grids(source: Source) -> list[Grid]:
    """One grid for a text file; for a workbook, one for each sheet that may hold the table."""
    if source.columns is not None:
        check_size(source, max(map(len, source.columns), default=0), len(source.columns))
        return [sheet_grid("", list(source.columns), ())]
    content = file_content(source)
    if content.startswith((ZIP_MARK, OLE_MARK)):
        return workbook_grids(source, content)
    for mark, kind in _OTHER_FORMATS.items():
        if content.startswith(mark):
            raise source.error(tr("is {kind}; {resave}", kind=kind, resave=_RESAVE))
    if source.sheet is not None:
        raise source.error(tr("is a text file, which has no sheets; leave out --sheet"))
    content, encoding = as_utf8(source, content)
    start = content[:4096].decode(errors="ignore").lstrip()
    if start.startswith("<") and "urn:schemas-microsoft-com:office:spreadsheet" in start and "<Workbook" in start:
        raise source.error(tr("is an XML Spreadsheet 2003; open it and save it as xlsx"))
    if start.startswith("<") and _WEB_PAGE.search(start):
        grid = web_page_grid(source, content.decode())
    elif re.match(r'<\?xml|(?:\[\s*)?\{\s*"', start):
        raise source.error(tr("is {value}; {resave}", value="XML" if start[0] == "<" else "JSON", resave=_RESAVE))
    else:
        grid = delimited_grid(source, content)
    grid.encoding = encoding
    return [grid]


def file_content(source: Source) -> bytes:
    path = Path(source.path)
    if path.is_dir():
        raise source.error(tr("is a folder; name a file"))
    too_large = source.error(
        tr("is larger than {most:,} MB; split it by asset or by period", most=limits.MAX_FILE_BYTES // 2**20)
    )
    try:
        if path.stat().st_size > limits.MAX_FILE_BYTES:
            raise too_large
        with path.open("rb") as file:
            content = file.read(path.stat().st_size + 1)
            while block := file.read(max(len(content), 2**16)):  # A pipe has no size to check beforehand.
                content += block
                if len(content) > limits.MAX_FILE_BYTES:
                    raise too_large
    except FileNotFoundError:
        raise source.error(tr("there is no such file in {parent}", parent=path.absolute().parent)) from None
    except PermissionError:
        raise source.error(tr("cannot be read: another program has locked it, or you have no right to it")) from None
    except OSError as error:
        raise source.error(tr("cannot be read: {strerror}", strerror=error.strerror)) from None
    return content
