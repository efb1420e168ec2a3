"""The tables that make the log, among the sheets of one or several files."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from xlrcm.analysis.logs.layout.columns import ROLES, lay_out
from xlrcm.analysis.logs.reading import Question, Reading, Unread
from xlrcm.analysis.settings import Settings
from xlrcm.errors import InputError, show
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.columns.table import column_letters
from xlrcm.inputs.subjects.lives import LIFE_ROLES
from xlrcm.inputs.subjects.orders import Kind, kind_of_order
from xlrcm.inputs.table import Source, Table, listed, read_tables
from xlrcm.inputs.values.cell import as_text, fold
from xlrcm.inputs.vocabulary.headers import is_known
from xlrcm.language import tr

EVERY_SHEET = "*"
_OF_AN_EVENT = {"type", "mode", "part", "downtime", "end", "end_time", "breakdown", "planned", "description", "order"}
_TELLING = {"asset", "type", "mode", "part", "breakdown", "planned"}


@dataclass(frozen=True)
class Sheet:
    """A table with its roles. `title` is the name of its sheet, or of its file where that has only one."""

    table: Table
    title: str
    questions: Sequence[Question] = ()
    fault: InputError | None = None

    @property
    def is_log(self) -> bool:
        return self.fault is None and ("date" in self.table or "time" in self.table)

    def is_like(self, other: "Sheet") -> bool:
        """Whether the two are laid out alike, as the sheets of months or machines are."""
        ours, theirs = ({fold(column.header) for column in s.table.columns} - {""} for s in (self, other))
        keys = [{r: fold(c.header) for r, c in s.table.roles.items() if r in ("date", "time")} for s in (self, other)]
        alike = 3 * len(ours & theirs) >= 2 * max(len(ours), len(theirs))
        same_roles = self.table.roles.keys() & {"asset", "type"} == other.table.roles.keys() & {"asset", "type"}
        return alike and keys[0] == keys[1] and same_roles


def read_sheets(sources: Sequence[Source], settings: Settings, *, lenient: bool = False) -> tuple[list[Sheet], Reading]:
    """The sheets to read, and what there is to say of them. If it is `lenient`, they need not be logs."""
    for role in {role for source in sources for role in source.mapping} - set(ROLES):
        raise InputError(
            "--map", tr("has no role {role}; the roles are {names}", role=show(role), names=", ".join(ROLES))
        )
    chosen: list[Sheet] = []
    unread: list[Unread] = []
    every: list[tuple[str, int, bool]] = []
    missed: dict[str, list[InputError]] = {}
    for source in sources:
        tables, wanted = _tables(source, settings.sheets, missed)
        sheets = [_sheet(source, table, settings, len(tables) > 1) for table in tables]
        taken = [sheet for sheet in sheets if sheet.table.sheet in wanted]
        if not taken:
            logs = [sheet for sheet in sheets if sheet.is_log] or sheets[:1]
            taken = logs if EVERY_SHEET in settings.sheets else _main(source, logs, lenient)
        for sheet in () if lenient else taken:
            _require_log(sheet)
        chosen += taken
        unread += [Unread(s.table.sheet, len(s.table), _is_orders(s)) for s in sheets if all(s is not t for t in taken)]
        every += [(s.table.sheet, len(s.table), any(s is t for t in taken)) for s in sheets if len(sheets) > 1]
    if not lenient:
        for errors in missed.values():
            if len(errors) == len(sources):
                raise errors[0]
        _require_mapped(sources, chosen)
    return chosen, Reading(
        [(sheet.table.name, len(sheet.table)) for sheet in chosen],
        unread,
        list(dict.fromkeys(question for sheet in chosen for question in sheet.questions)),
        headers=list(dict(pair for sheet in chosen for pair in _headers(sheet.table)).items()),
        sheets=list({entry[0]: entry for entry in every}.values()),
        guessed_encodings=sorted({sheet.table.encoding for sheet in chosen if _is_guessed(sheet.table)}),
    )


def _is_guessed(table: Table) -> bool:
    """Unicode shows itself for what it is, and a code page does not."""
    return bool(table.encoding) and not table.source.encoding and not table.encoding.startswith("utf")


def _headers(table: Table) -> Iterator[tuple[str, str]]:
    """Columns that share a header, or have none, go by their letters."""
    counts = Counter(column.header for column in table.columns)
    for place, column in zip(table.places, table.columns, strict=True):
        letter = column_letters(place)
        name = column.header if column.header and counts[column.header] == 1 else f"{letter}: {column.header or '-'}"
        examples = list(filter(None, dict.fromkeys(as_text(cell)[:24] for cell in column.cells[:200])))
        yield name, " | ".join(examples[:3])


def _tables(source: Source, names: Sequence[str], missed: dict[str, list[InputError]]) -> tuple[list[Table], set[str]]:
    """A file's tables, and the names of those that the user chose. `missed` gathers the names that it lacks."""
    headers = {fold(part) for text in source.mapping.values() for part in (text, *text.split("+")) if len(part) > 2}

    def read(sheet: str | None) -> list[Table]:
        return read_tables(replace(source, sheet=sheet), LIFE_ROLES, lambda h: fold(h) in headers or is_known(h))

    names = [name for name in names if name != EVERY_SHEET]
    try:
        tables = read(source.sheet)
    except InputError:
        if not names:
            raise
        tables = []  # The fault may be in a sheet that is not wanted.
    wanted = set()
    for name in names:
        try:
            (table,) = [t for t in tables if t.sheet == name] or read(name)
        except InputError as error:
            missed.setdefault(name, []).append(error)
            continue
        wanted.add(table.sheet)
        tables += [table] * all(table.sheet != other.sheet for other in tables)
    if not tables:
        raise missed[names[0]][-1]
    return tables, wanted


def _sheet(source: Source, table: Table, settings: Settings, one_of_several: bool) -> Sheet:
    """A column that the user names need not be in every file."""
    title = table.sheet if one_of_several else Path(source.name).stem
    chosen: dict[str, Column | None] = {}
    for role, text in source.mapping.items():
        try:
            chosen[role] = table.named(role, text) if text else None
        except InputError:
            continue
    try:
        layout = lay_out(table, chosen, [*settings.failure_types, *settings.preventive_types])
    except InputError as error:
        return Sheet(table, title, fault=error)
    return Sheet(layout.table, title, layout.questions)


def _main(source: Source, logs: Sequence[Sheet], lenient: bool) -> list[Sheet]:
    """The sheets of one layout that look most like a log of failures; among equals, those with the most rows."""

    def merit(group: Sequence[Sheet]) -> tuple[int, bool, bool, int]:
        roles = group[0].table.roles.keys()
        mapped = sum(_has(group[0], role, text) for role, text in source.mapping.items() if text)
        events = "time" in roles or not roles.isdisjoint(_OF_AN_EVENT)
        rows = sum(len(sheet.table) for sheet in group) * (1 + 3 * ("asset" in roles)) * (1 + len(roles & _TELLING))
        return mapped, any(map(_may_have_failures, group)), events, rows

    group = max(([other for other in logs if other is sheet or sheet.is_like(other)] for sheet in logs), key=merit)
    lives = [sheet for sheet in logs if "time" in sheet.table]
    if "time" in group[0].table and len(lives) > 1 and not lenient:
        names = listed([sheet.table.sheet for sheet in lives])
        raise source.error(
            tr("has several sheets that could hold the table ({names}); choose one with --sheet", names=names)
        )
    return group


def _has(sheet: Sheet, role: str, text: str) -> bool:
    try:
        sheet.table.named(role, text)
    except InputError:
        return False
    return True


def _may_have_failures(sheet: Sheet) -> bool:
    types = sheet.table.get("type")
    names = [sheet.title] if types is None else map(as_text, filter(None, types.distinct[0]))
    return any(kind_of_order(name) in (None, Kind.FAILURE) for name in names)


def _is_orders(sheet: Sheet) -> bool:
    roles = sheet.table.roles.keys()
    return "date" in roles and len(roles & {"asset", *_OF_AN_EVENT}) > 1


def _require_log(sheet: Sheet) -> None:
    if sheet.fault:
        raise sheet.fault
    if not sheet.is_log:
        headers = listed([column.title for column in sheet.table.columns])
        raise InputError(
            sheet.table.name,
            tr(
                "has no column of dates or of operating times among {headers}; add --map date=COLUMN for a log of "
                "orders, or --map time=COLUMN for a log of lives",
                headers=headers,
            ),
        )


def _require_mapped(sources: Sequence[Source], sheets: Sequence[Sheet]) -> None:
    for role, text in {pair for source in sources for pair in source.mapping.items() if pair[1]}:
        if not any(_has(sheet, role, text) for sheet in sheets):
            sheets[0].table.named(role, text)
