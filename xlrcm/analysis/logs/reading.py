"""How the files of a log were read, for the user to check."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from xlrcm.inputs.subjects.orders import Kind
from xlrcm.inputs.table import Table


@dataclass(frozen=True)
class Question:
    """A column that was passed over, and the role that it may play."""

    column: str
    role: str


@dataclass(frozen=True)
class Unread:
    """A sheet with data that is not part of the log. `has_orders` marks one that could be."""

    sheet: str
    rows: int
    has_orders: bool


@dataclass(frozen=True)
class OrderType:
    """`kind` is None where the meaning is not known, and `stated` says that the user gave it."""

    name: str
    rows: int
    kind: Kind | None
    stated: bool = False


@dataclass(frozen=True)
class PartName:
    """A part as it was read, before the user renamed it, with the commonest texts of its orders."""

    name: str
    orders: int
    samples: Sequence[str]


@dataclass(frozen=True)
class Reading:
    """What was decided about the files, for the user to check.

    `sources` has each table that was read, with its rows. `odd_types` were not understood, and count as other work.
    `rolled_up` has the locations that each parent took in. `untyped` counts the failures that no type says are so.
    """

    sources: Sequence[tuple[str, int]] = ()
    unread: Sequence[Unread] = ()
    questions: Sequence[Question] = ()
    odd_types: Sequence[tuple[str, int]] = ()
    rolled_up: Mapping[str, Sequence[str]] = field(default_factory=dict)
    untyped: int = 0
    headers: Sequence[tuple[str, str]] = ()
    """Each column as `--map` can name it, with examples."""
    sheets: Sequence[tuple[str, int, bool]] = ()
    """Each sheet's name and rows, and whether it was read."""
    types: Sequence[OrderType] = ()
    parts: Sequence[PartName] = ()
    guessed_encodings: Sequence[str] = ()
    planned_title: str = ""
    """The name of a lone file or sheet, where it speaks of replacements or of preventive work."""


def column_names(*tables: Table) -> tuple[dict[str, str], list[str]]:
    """The header of the column taken for each role, and the headers of the rest."""
    titles: dict[str, dict[str, None]] = {}
    for table in tables:
        for role, column in table.roles.items():
            titles.setdefault(role, {})[column.title] = None
    unused = dict.fromkeys(title for table in tables for title in table.tell_unused())
    return {role: " | ".join(names) for role, names in titles.items()}, list(unused)
