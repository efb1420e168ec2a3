"""The roles of one table's columns, while they are being decided."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from xlrcm.analysis.logs.layout.contents import Candidate
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.subjects.overlooked import counts_failures
from xlrcm.inputs.table import Table
from xlrcm.inputs.vocabulary.headers import meaning, meanings, rules


class Casting:
    """`chosen` has the user's word: a column for a role, or None for none. A column plays one role, unless told to."""

    def __init__(self, table: Table, chosen: Mapping[str, Column | None]) -> None:
        self.table, self.stated = table, frozenset(chosen)
        headers = meanings([column.header for column in table.columns])
        self.all = [Candidate(c, m, place) for place, (c, m) in enumerate(zip(table.columns, headers, strict=True))]
        self.all = [c for c in self.all if not (counts_failures(c.column.header) and c.numbers)]
        self.roles: dict[str, Candidate] = {}
        self.doubts: dict[str, list[Candidate]] = {}
        """For a role, the columns that were left out because they might as well be something else."""
        for role, column in chosen.items():
            if column is not None:
                self.roles[role] = self.candidate(column)

    def candidate(self, column: Column) -> Candidate:
        """For one of the table's columns, or for one that was made from them."""
        own = next((candidate for candidate in self.all if candidate.column is column), None)
        return own or Candidate(column, meaning(column.header), -2)

    def is_open(self, role: str) -> bool:
        return role not in self.stated and role not in self.roles

    def free(self) -> list[Candidate]:
        unused = {id(column) for column in self.cast().unused()}
        return [candidate for candidate in self.all if id(candidate.column) in unused]

    def ranked(self, rule: str, where: Callable[[Candidate], object] = lambda _: True) -> list[Candidate]:
        """The free columns whose words and contents both fit a section of columns.toml, the likeliest first."""
        wanted = rules()[rule]
        fits = [(fit, candidate) for candidate in self.free() if (fit := wanted.fit(candidate.meaning)) is not None]
        return [c for _, c in sorted(fits, key=lambda pair: pair[0]) if c.holds(wanted.holds) and where(c)]

    def give(self, role: str, *candidates: Candidate | None) -> Candidate | None:
        """Give an open role to the first of these. Returns whichever column has the role."""
        if self.is_open(role) and (first := next(filter(None, candidates), None)):
            self.roles[role] = first
        return self.roles.get(role)

    def cast(self) -> Table:
        return replace(self.table, roles={role: candidate.column for role, candidate in self.roles.items()})
