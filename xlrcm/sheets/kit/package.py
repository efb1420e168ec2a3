"""The last step on the file itself: stores computed values, and makes it valid and the same on every run."""

import re
from collections.abc import Mapping, Sequence
from html import escape

from openpyxl.utils import column_index_from_string

from xlrcm.files import zipped
from xlrcm.sheets.kit.evaluation import ErrorValue, SheetValues

_FORMULA_CELL = re.compile(r'<c r="([A-Z]+)(\d+)"([^>]*)>(<f>[^<]*</f>)<v ?(?:/>|></v>)</c>')
_FONT = re.compile(r"(?<=<font>).*?(?=</font>)")
_FONT_ORDER = ("b", "i", "strike", "u", "sz", "color", "name", "family", "charset", "scheme")


def finish(draft: Mapping[str, bytes], values: Sequence[SheetValues]) -> bytes:
    """`values` has the computed values of each sheet, in order."""
    parts = {**draft, "xl/styles.xml": _FONT.sub(_in_schema_order, draft["xl/styles.xml"].decode()).encode()}
    for number, sheet in enumerate(values, start=1):
        if sheet:
            name = f"xl/worksheets/sheet{number}.xml"
            parts[name] = _with_values(parts[name].decode(), sheet).encode()
    is_long_report = any(len(part) > 2**22 and b"<f>" not in part for part in parts.values())
    return zipped(parts, effort=1 if is_long_report else 6)


def _with_values(xml: str, values: SheetValues) -> str:
    def stored(cell: re.Match[str]) -> str:
        letter, row, attributes, formula = cell.groups()
        value = values[int(row), column_index_from_string(letter)]
        if isinstance(value, str):
            kind, text = ' t="e"' if isinstance(value, ErrorValue) else ' t="str"', escape(value, quote=False)
        else:
            kind, text = (' t="b"', str(int(value))) if isinstance(value, bool) else ("", repr(value))
        return f'<c r="{letter}{row}"{attributes}{kind}>{formula}<v>{text}</v></c>'

    return _FORMULA_CELL.sub(stored, xml)


def _in_schema_order(font: re.Match[str]) -> str:
    """openpyxl writes a font's properties in an order that the Open XML SDK rejects."""
    properties = re.findall(r"(<(\w+)[^>]*/>)", font[0])
    return "".join(element for element, tag in sorted(properties, key=lambda found: _FONT_ORDER.index(found[1])))
