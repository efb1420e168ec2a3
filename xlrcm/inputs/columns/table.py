"""A data file as the user names it, and the table that is read from it."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from xlrcm.errors import InputError, show
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.columns.roles import header_keys
from xlrcm.inputs.values.cell import as_text, is_error
from xlrcm.inputs.values.dates import DateOrder
from xlrcm.inputs.values.numbers import DecimalMark
from xlrcm.language import Text, tr

_MOST_LISTED = 15


@dataclass(frozen=True)
class Source:
    """Whatever is left as None is decided from the file. `mapping` gives roles their columns, as `--map` does.

    `on_unused` is told the columns that a reader passed over, so that the user can be.
    """

    path: Path | str
    sheet: str | None = None
    encoding: str | None = None
    separator: str | None = None
    decimal: DecimalMark | None = None
    date_order: DateOrder | None = None
    mapping: Mapping[str, str] = field(default_factory=dict)
    on_unused: Callable[[Sequence[str]], None] = lambda headers: None
    columns: Sequence[list[object]] | None = None
    """A table that is not in a file: each column with its header. `path` then only names it."""

    @property
    def name(self) -> str:
        return Path(self.path).name or str(self.path)

    def error(self, problem: str, row: int | None = None) -> InputError:
        return InputError(self.name, problem, row)


@dataclass(frozen=True)
class Table:
    """The rows of data in a file. `table[role]` is the column that plays a role.

    `columns` has every column that holds a header or a value, and `rows` the file's number for each row. `left_out`
    lists, by number, the rows under the header that are neither data nor empty, such as totals. `places`
    has each column's place in the file, from 0.
    """

    name: str
    columns: Sequence[Column]
    roles: Mapping[str, Column]
    rows: Sequence[int]
    left_out: Mapping[int, Text]
    sheet: str = ""
    encoding: str = ""
    places: Sequence[int] = ()
    source: Source = field(default_factory=lambda: Source(""))

    def __len__(self) -> int:
        return len(self.rows)

    def __contains__(self, role: str) -> bool:
        return role in self.roles

    def __getitem__(self, role: str) -> Column:
        if role not in self.roles:
            raise self.missing(role)
        return self.roles[role]

    def get(self, role: str) -> Column | None:
        return self.roles.get(role)

    def unused(self) -> list[Column]:
        """The columns that play no role."""
        taken = self.roles.values()
        parts = {part for column in taken if " + " in column.header for part in column.header.split(" + ")}
        return [c for c in self.columns if c.header not in parts and not any(c is column for column in taken)]

    def tell_unused(self, *taken: Column | None) -> list[str]:
        """Every reader ends with this, which tells the source of the columns passed over, and returns their titles.

        `taken` are the columns that the reader uses although their headers gave them no role.
        """
        names = {column.name for column in taken if column is not None}
        others = [column for column in self.unused() if column.name not in names]
        self.source.on_unused([show(c.header) if c.header else tr("column {title}", title=c.title) for c in others])
        return [column.title for column in others]

    def named(self, role: str, text: str) -> Column:
        """The column that the user names by header, letter or number; `Site+Tag` joins the text of two."""
        columns = dict(zip(self.places, self.columns, strict=True))
        whole, _ = header_keys(text)
        for matches in (
            [column for column in columns.values() if column.header == text],
            [column for column in columns.values() if whole and header_keys(column.header)[0] == whole],
            [column for column in columns.values() if whole and header_keys(column.header)[1] == whole],
            [column for place, column in columns.items() if text.upper() in (column_letters(place), str(place + 1))],
        ):
            if len(matches) > 1:
                raise InputError(
                    self.name,
                    tr(
                        "has several columns named {text}; give a letter: --map {role}=LETTER",
                        text=show(text),
                        role=role,
                    ),
                )
            if matches:
                return matches[0]
        if not re.fullmatch(r"[^+,]+([+,][^+,]+)+", text):
            headers = listed([column.header or column_letters(place) for place, column in columns.items()])
            raise InputError(
                self.name,
                tr(
                    "has no column {text} for --map {role}; its columns are {headers}",
                    text=show(text),
                    role=role,
                    headers=headers,
                ),
            )
        return self.joined([self.named(role, part.strip()) for part in re.split("[+,]", text)])

    def joined(self, parts: Sequence[Column], between: str = " / ", needed: Column | None = None) -> Column:
        """One column of names made from several, such as a site and a tag. It is blank wherever `needed` is."""
        rows = list(zip(*(part.cells for part in parts), strict=True))
        place = next((place for place, part in enumerate(parts) if part is needed), None)
        names = {
            row: next(filter(is_error, row), None) or between.join(as_text(c) for c in row if c is not None) or None
            for row in set(rows)
            if place is None or row[place] is not None
        }
        cells = list(map(names.get, rows))
        header = " + ".join(part.header for part in parts)
        return replace(
            parts[0],
            name=tr("{name}, columns {header}", name=self.name, header=show(header)),
            cells=cells,
            header=header,
        )

    def missing(self, role: str) -> InputError:
        """The error for a role that no column plays."""
        headers = [column.header for column in self.columns if column.header]
        if not headers:
            return InputError(
                self.name, tr("has no header row; add one, or name a column by letter: --map {role}=A", role=role)
            )
        return InputError(
            self.name,
            tr("has no column for {role} among {names}; add --map {role}=COLUMN", role=role, names=listed(headers)),
        )


def listed(names: Sequence[str]) -> str:
    """Names as a message lists them."""
    shown, more = ", ".join(map(show, names[:_MOST_LISTED])), len(names) - _MOST_LISTED
    return tr("{shown} and {more:,} more", shown=shown, more=more) if more > 0 else shown


def column_letters(place: int) -> str:
    """The name of a column counted from 0: A, B, ... Z, AA."""
    above, letter = divmod(place, 26)
    return (column_letters(above - 1) if above else "") + chr(ord("A") + letter)


def column_number(letters: str) -> int:
    """A is 1."""
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number
