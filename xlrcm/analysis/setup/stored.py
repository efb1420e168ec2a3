"""What the user has said in a report's setup sheets. A cell that still shows what was assumed says nothing."""

import datetime as dt
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any

from xlrcm.analysis.logs.amounts import read_days
from xlrcm.analysis.logs.layout.columns import ROLES
from xlrcm.analysis.settings import Settings
from xlrcm.analysis.setup.cells import Cell, NamedCells
from xlrcm.analysis.setup.costs import general_costs, latest, lead_days, part_costs, written_plan
from xlrcm.analysis.setup.mistakes import other_separator, refuse_reports
from xlrcm.analysis.setup.renames import Named, Renames
from xlrcm.analysis.setup.words import ANSWERS, AUTOMATIC, CHOICES, MEANINGS, NO_COLUMN, VERSION, YOUR_CHOICE
from xlrcm.errors import InputError
from xlrcm.inputs.subjects.orders import Kind
from xlrcm.inputs.table import Source
from xlrcm.inputs.values.cell import name_key
from xlrcm.language import tr

OPTION = re.compile(r"--map \"?\w+=|--[a-z][a-z-]+")
"""How a message or a finding names the option that settles it, in every language."""

_LETTERED = re.compile(r"([A-Z]{1,3}): .*")


@dataclass(frozen=True)
class Setup:
    """`reading` has the fields of a `Source` that were set, and `places` the cell behind each option."""

    settings: Settings = field(default_factory=Settings)
    reading: Mapping[str, Any] = field(default_factory=dict)
    mapping: Mapping[str, str] = field(default_factory=dict)
    places: Mapping[str, str] = field(default_factory=dict)
    _separated: list[Source] = field(default_factory=list, compare=False, repr=False)
    """The sources to which `under` last gave the separator, for `blamed` to look at."""

    def under(self, sources: Sequence[Source], given: Settings) -> tuple[list[Source], Settings]:
        """The setup, but for what the sources and the settings say themselves."""
        own = {f.name: value for f in fields(given) if (value := getattr(given, f.name))}
        if self.settings.costs:
            own["costs"] = latest([*self.settings.costs, *given.costs])
        if given.failure_types or given.preventive_types:
            own["types"] = given.types
        settings = replace(self.settings, **own, stored_end=bool(self.settings.end and not given.end))
        if not settings.sheets:
            refuse_reports(sources)
        read = [
            replace(
                source,
                mapping={**self.mapping, **source.mapping},
                **{name: value for name, value in self.reading.items() if getattr(source, name) is None},
            )
            for source in sources
        ]
        self._separated[:] = [new for old, new in zip(sources, read, strict=True) if new.separator != old.separator]
        return read, settings

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """An error about an option that the setup gave names its cell."""
        try:
            yield
        except InputError as error:
            if cause := other_separator(self._separated, self.places.get("--separator", "")):
                raise type(error)(error.argument, f"{error.problem}. {cause}", error.row) from None
            text = re.sub(r"(--map \w+)(?![\w=])", r"\1=", str(error))
            place = next(filter(None, map(self.places.get, OPTION.findall(text))), None)
            if place is None:
                raise
            problem = tr("{problem} (see {cell})", problem=error.problem, cell=place)
            raise type(error)(error.argument, problem, error.row) from None


def read_setup(path: Path | str) -> Setup:
    book = NamedCells(path)
    if "setup_version" not in book:
        raise book.source.error(tr("has no setup sheets; give a report of xlrcm analyze that has them, saved as xlsx"))
    version = book.cell("setup_version")
    if version.text != str(VERSION):
        raise version.error(tr("is not a setup version that this xlrcm reads; a newer xlrcm may have written it"))
    places: dict[str, str] = {}

    def option(name: str) -> Cell:
        cell = book.cell(f"setup_{name}")
        if cell.value is None or cell.says(AUTOMATIC):
            return replace(cell, value=None)
        places[f"--{name.replace('_', '-')}"] = cell.place
        return cell

    separator = option("separator")
    reading: dict[str, Any] = {name: option(name).choice(CHOICES[name]) for name in ("date_order", "decimal")}
    reading["separator"] = separator.text if len(separator.text) == 1 else separator.choice(CHOICES["separator"])
    reading["encoding"] = option("encoding").text or None
    if reading["separator"] == '"':
        raise separator.error(tr("cannot be the separator"))
    written = written_plan(book)
    planned = [(family.text, part.text) for part, family, *_ in written]
    parts = _parts(book, {name_key(part) for _, part in planned})
    assets, families = _assets(book)
    renames = Renames([part for part in parts if part.now], families, planned)
    costs = general_costs(option("pm_cost"), option("cm_cost"))
    costs += part_costs(book, _table(book, "costs", "part", "family", "planned", "failure"), written, renames)
    chosen: dict[str, Any] = {"renews": option("renews").choice(CHOICES["renews"])}
    settings = replace(
        assets,
        start=_date(option("start")),
        end=_date(option("end")),
        assets=[name.strip() for name in option("assets").text.split(",") if name.strip()],
        new_at_start=bool(option("new_at_start").choice(ANSWERS)),
        costs=latest(costs),
        sheets=_sheets(book, places),
        types=_types(book),
        parts={part.read: part.now for part in parts if part.now != part.read},
        lead_days=lead_days(book),
        **chosen,
    )
    return Setup(settings, reading, _mapping(book, places), places)


def _date(cell: Cell) -> str | None:
    if cell.value is None:
        return None
    column = cell.as_column()
    column = replace(column, spelling=replace(column.spelling, in_file=True))
    if not read_days(column)[0] > 0:
        raise cell.error(tr("must be a date from 1950 to 2099, such as 2024-12-31"))
    (moment,) = column.dates()
    timed = moment.time() != dt.time() or (isinstance(cell.value, str) and ":" in cell.value)
    return moment.isoformat(" ", "seconds") if timed else moment.date().isoformat()


def _table(book: NamedCells, table: str, *columns: str) -> list[tuple[Cell, ...]]:
    """The rows that are not empty. A table that a log gave no rows is not there, and the column `was` need not be."""
    if f"setup_{table}_{columns[0]}" not in book:
        return []
    names = [f"setup_{table}_{column}" for column in columns]
    needed = len(names) - (columns[-1] == "was")
    rows = book.rows(names if book.is_intact(names[-1]) else names[:needed], open_ended=table != "sheets")
    return [row for row in rows if any(cell.value is not None for cell in row[:needed])]


def _named(rows: Sequence[tuple[Cell, ...]]) -> Sequence[tuple[Cell, ...]]:
    seen: set[str] = set()
    for first, *_ in rows:
        if first.value is None:
            raise first.error(tr("is empty, though its row is not"))
        if first.text in seen:
            raise first.error(tr("repeats a row above it"))
        seen.add(first.text)
    return rows


def _mapping(book: NamedCells, places: dict[str, str]) -> dict[str, str]:
    mapping = {}
    for role, assumed, column in _named(_table(book, "columns", "role", "assumed", "column")):
        if role.text not in ROLES:
            raise role.error(tr("is not a role; leave this column as it was written"))
        if column.text != assumed.text and not column.says(AUTOMATIC):
            lettered = _LETTERED.fullmatch(column.text)  # Of two columns with one header.
            mapping[role.text] = "" if column.says(NO_COLUMN) else lettered[1] if lettered else column.text
            places[f"--map {role.text}="] = column.place
    return mapping


def _types(book: NamedCells) -> dict[str, Kind]:
    return {
        name.text: kind
        for name, assumed, meaning in _named(_table(book, "types", "name", "assumed", "meaning"))
        if meaning.text != assumed.text and (kind := meaning.choice(MEANINGS)) is not None
    }


def _sheets(book: NamedCells, places: dict[str, str]) -> list[str]:
    rows = _named(_table(book, "sheets", "name", "assumed", "read"))
    changed = [read for _, assumed, read in rows if read.text != assumed.text]
    if not changed:
        return []
    places["--sheet"] = changed[0].place
    if not (chosen := [name.text for name, _, read in rows if read.choice(ANSWERS)]):
        raise changed[0].error(tr("leaves no sheet to read"))
    return chosen


def _assets(book: NamedCells) -> tuple[Settings, list[Named]]:
    """What was set for the assets, and the family of each that is used."""
    rows = _named(_table(book, "assets", "name", "assumed", "family", "use", "was"))
    families = {name.text: family.text for name, assumed, family, *_ in rows if family.text != assumed.text}
    left_out, used = [], {}
    for name, assumed, family, use, *was in rows:
        read = "" if assumed.says(YOUR_CHOICE) else assumed.text
        if use.choice(ANSWERS) is False:
            left_out.append(name.text)
        else:
            used[name.text] = Named(read, was[0].text if was else read or family.text, family.text)
    kept = {name_key(one.read) for one in used.values() if name_key(one.read) == name_key(one.now)}
    former = {name: one.read for name, one in used.items() if one.read and one.now and name_key(one.read) not in kept}
    return Settings(families=families, left_out=left_out, former_families=former), list(used.values())


def _parts(book: NamedCells, planned: Collection[str]) -> list[Named]:
    """`planned` has the key of each part on the Plan. A part that is not used is now called ""."""
    parts = []
    for name, called, use, *was in _named(_table(book, "parts", "name", "called", "use", "was")):
        now = "" if use.choice(ANSWERS) is False else called.text or name.text
        seems = now if name_key(now) in planned and name_key(name.text) not in planned else name.text
        parts.append(Named(name.text, (was[0].text if was else seems) or name.text, now))
    return parts
