"""The sheets on data quality: how the log was read, and what became of its rows."""

from collections.abc import Iterator, Sequence

import numpy as np

from xlrcm.analysis import Study
from xlrcm.analysis.findings.data import period_sentence, rows_sentence
from xlrcm.analysis.findings.wording import listing, say
from xlrcm.analysis.logs.ledger import Entry, Ledger
from xlrcm.language import Text, verbatim
from xlrcm.sheets.kit import Book, Col, Format, Panel
from xlrcm.sheets.kit.content import Constant

SINGLE_ROWS = 5000
"""For each reason, this many rows get a line each. The rest are listed many to a line."""

_ROWS_A_LINE = 200
_MOST_NAMES = 100
_FATES = {
    "merged": Text("Merged"),
    "skipped": Text("Skipped"),
    "doubtful": Text("Cell not used"),
}
ROLE_NAMES = {
    "time": Text("Life"),
    "asset": Text("Asset"),
    "site": Text("Site, where tags repeat"),
    "date": Text("Date"),
    "time_of_day": Text("Time of day"),
    "end": Text("End"),
    "end_time": Text("Time of the end"),
    "downtime": Text("Downtime"),
    "downtime_unit": Text("Unit of the downtime"),
    "type": Text("Order type"),
    "status": Text("Status"),
    "mode": Text("Failure mode"),
    "cost": Text("Cost"),
    "labour_cost": Text("Labour cost"),
    "material_cost": Text("Material cost"),
    "service_cost": Text("Service cost"),
    "meter": Text("Meter reading"),
    "description": Text("Description"),
    "count": Text("Number of units"),
    "order": Text("Order number"),
    "name": Text("Name of the asset"),
    "family": Text("Family"),
    "location": Text("Location, where there is no asset"),
    "parent": Text("Parent"),
    "part": Text("Part"),
    "position": Text("Position"),
    "breakdown": Text("Mark of a failure"),
    "planned": Text("Mark of planned work"),
    "stopped": Text("Whether the asset stopped"),
    "work_start": Text("Start of the work"),
    "work_start_time": Text("Time of that start"),
    "date_2": Text("Second date, where the first is blank"),
    "time_of_day_2": Text("Time of the second date"),
    "date_3": Text("Third date"),
    "time_of_day_3": Text("Time of the third date"),
}
_ROWS = Text("Rows")
_REASON = Text("Reason")
_TAKEN = Text("Taken for")


def data_sheet(book: Book, study: Study) -> None:
    log = study.log
    title = Text("How the log was read")
    (panel,) = book.sheet(Text("Data"), title, [(32, 52, 16)], landscape=False).panels
    panel.paragraph(rows_sentence(log))
    panel.paragraph(period_sentence(study))
    sheets: list[Sequence[Constant]] = [(name, Text("read"), rows) for name, rows in log.reading.sources]
    sheets += [(sheet.sheet, Text("not read"), sheet.rows) for sheet in log.reading.unread]
    _table(panel, "sheets", (Text("File or sheet"), "", _ROWS), sheets[:_MOST_NAMES] * (len(sheets) > 1))
    entries = [(_FATES[fate], reason, rows) for (fate, reason), rows in log.ledger.tally().items()]
    _table(panel, "fates", (Text("Outcome"), _REASON, _ROWS), entries)
    columns = [(header, ROLE_NAMES[role], role) for role, header in log.columns.items()]
    unused = [(header, Text("not used"), None) for header in log.unused[:_MOST_NAMES]]
    _table(panel, "roles", (Text("Column"), _TAKEN, Text("Role in --map")), columns + unused)
    _table(panel, "types", (ROLE_NAMES["type"], _TAKEN, _ROWS), log.types[:_MOST_NAMES])
    spellings = [(name, listing(others), None) for name, others in list(log.respelled.items())[:_MOST_NAMES]]
    _table(panel, "spellings", (Text("Name"), Text("Also spelled"), ""), spellings)
    parents = [(name, listing(others, 8), None) for name, others in list(log.reading.rolled_up.items())[:_MOST_NAMES]]
    _table(panel, "parents", (ROLE_NAMES["parent"], Text("Takes in"), ""), parents)


def _table(panel: Panel, name: str, headers: Sequence[Text | str], rows: Sequence[Sequence[Constant]]) -> None:
    if rows:
        panel.skip()
        columns = [
            Col(f"{name}_{place}", header, format=Format.WHOLE, values=values, align="left", wrap=1)
            for place, (header, values) in enumerate(zip(headers, zip(*rows, strict=True), strict=True))
        ]
        panel.table(columns, len(rows))


def rows_sheet(book: Book, ledger: Ledger) -> None:
    if not ledger.entries:
        return
    entries = sorted(ledger.entries, key=lambda entry: entry.fate == "merged")
    lines = [(_FATES[entry.fate], _reason(entry), *line) for entry in entries for line in _lines(entry)]
    title = Text("Rows merged, skipped or partly used")
    (panel,) = book.sheet(_ROWS, title, [(10, 17, 62, 50)]).panels
    panel.note(Text("Rows are numbered as in the log's file."))
    fates, reasons, rows, details = zip(*lines, strict=True)
    columns = [
        Col("listed_row", Text("Row"), values=rows, align="left"),
        Col("listed_fate", Text("Outcome"), values=fates, align="left"),
        Col("listed_reason", _REASON, values=reasons, align="left"),
        Col("listed_detail", Text("Detail"), values=details, align="left"),
    ]
    panel.table(columns, len(lines), printed=200, freeze=True)


def _reason(entry: Entry) -> Text:
    return say("{name}: {why}", name=entry.source, why=entry.reason) if entry.source else entry.reason


def _lines(entry: Entry) -> Iterator[tuple[Constant, Constant]]:
    for row, detail in zip(entry.rows[:SINGLE_ROWS], entry.details, strict=False):
        yield row, Text("into row {detail}", detail=detail) if entry.fate == "merged" else str(detail)[:200]
    spans = _spans(entry.rows[SINGLE_ROWS:])
    for start in range(0, len(spans), _ROWS_A_LINE):
        numbers = ", ".join(spans[start : start + _ROWS_A_LINE])
        yield Text("several"), say("rows {n}", n=verbatim(numbers))


def _spans(rows: Sequence[int]) -> list[str]:
    numbers = np.asarray(rows, np.int64)
    opens = np.diff(numbers, prepend=-1) != 1
    spans = zip(numbers[opens].tolist(), numbers[np.roll(opens, -1)].tolist(), strict=True)
    return [f"{first}-{last}" if last != first else str(first) for first, last in spans]
