"""Costs name the parts and families of the report that holds them. This takes them to the names set since."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from xlrcm.analysis.settings import Costs
from xlrcm.inputs.values.cell import name_key

Key = tuple[str, str]


def key_of(family: str | None, part: str | None) -> Key:
    return name_key(family or ""), name_key(part or "")


@dataclass(frozen=True)
class Named:
    """A part, or an asset's family: as the log has it, as the report shows it, and as the setup now calls it."""

    read: str
    was: str
    now: str


class Renames:
    """`parts` and `families` are those in use, and `planned` has the family and part of each row of the Plan."""

    def __init__(self, parts: Sequence[Named], families: Sequence[Named], planned: Sequence[tuple[str, str]]) -> None:
        self._parts, self._families = _new_names(parts), _new_names(families)
        sources: dict[str, list[Named]] = {}
        for part in parts:
            sources.setdefault(name_key(part.was), []).append(part)
        self._shown = {name_key(one.read): one.was for one, *others in sources.values() if not others}
        self._shown |= {key: one.was for key, (one, *_) in sources.items()}
        self._heirs: dict[Key, Key] = {}
        for family, part_name in (*planned, *(("", part.was) for part in parts)):
            old = key_of(family, part_name)
            for new in (key_of(*names) for names in self._targets(family, part_name)):
                if new == old or new not in self._heirs:
                    self._heirs[new] = old

    def as_shown(self, costs: Costs) -> Costs:
        """Costs may also name a part as it was read."""
        return replace(costs, mode=self._shown.get(name_key(costs.mode or ""), costs.mode))

    def follow(self, costs: Sequence[Costs]) -> list[Costs]:
        """Where rows are merged, only the costs of the one that keeps its name, or else of the first, go on.

        The others stay under their old names, where a finding shows them and undoing the merge finds them.
        """
        stranded, moved, stayed = [], [], []
        for entry in costs:
            old = key_of(entry.family, entry.mode)
            heirs = list(self._inheriting(entry))
            stayed += [heir for heir in heirs if key_of(heir.family, heir.mode) == old]
            moved += [heir for heir in heirs if key_of(heir.family, heir.mode) != old]
            if not heirs and old not in self._heirs:
                stranded.append(entry)
        return [*stranded, *moved, *stayed]

    def _inheriting(self, costs: Costs) -> Iterator[Costs]:
        old = key_of(costs.family, costs.mode)
        for family, part in self._targets(costs.family or "", costs.mode or ""):
            new, anywhere = key_of(family, part), key_of(None, costs.mode)
            is_heir = self._heirs.get(key_of(None, part), anywhere) == anywhere  # Where the Plan has no such row.
            if new == old or (self._heirs[new] == old if new in self._heirs else is_heir):
                yield replace(costs, mode=part, family=family or None)

    def _targets(self, family: str, part: str) -> list[tuple[str, str]]:
        """A family's costs go with its assets, to each family that gets some."""
        families = self._families.get(name_key(family), {}).values() if family else ()
        return [(new, self._part(part)) for new in [new for new in families if new] or [family]]

    def _part(self, name: str) -> str:
        if new := self._parts.get(name_key(name)):
            return new.get(name_key(name)) or next(iter(new.values()))
        part, colon, mode = name.rpartition(": ")
        return f"{self._part(part)}: {mode}" if colon and name_key(part) in self._parts else name


def _new_names(names: Sequence[Named]) -> dict[str, dict[str, str]]:
    found: dict[str, dict[str, str]] = {}
    for one in names:
        found.setdefault(name_key(one.was), {}).setdefault(name_key(one.now), one.now)
    return found
