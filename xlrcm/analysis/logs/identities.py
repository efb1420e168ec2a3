"""What each asset is called, which family it belongs to, and which parent takes it in when it has few failures."""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlrcm.analysis.logs.model import Identity, Ints
from xlrcm.analysis.logs.names import Coded
from xlrcm.checks import Bools
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.table import Table
from xlrcm.inputs.values.cell import name_key
from xlrcm.inputs.vocabulary.headers import meaning
from xlrcm.language import Text

LEFT_OUT = Text("left out in the setup")
THIN = 5
"""A location with fewer failures can have neither a trend nor a fit of its own."""

_MOST_LEVELS = 2
_MOST_BELOW = 8
"""A place with more failing locations under it is an area, and would outrank every true machine."""

_LEVEL = re.compile(r"[-./\\_](?=[^-./\\_]+$)")
_DESIGNATOR = re.compile(r"(?<![^\W\d_])(?:[^\W\d_]|[IVX]+|n[or]?[º°.]?)(?![^\W\d_])|[\W\d_]+", re.IGNORECASE)
_AFTER_NUMBER = re.compile(r"(?<=[^\W\d]{3}) \d.*")
_TAG = re.compile(r"[\W\d_]*([^\W\d_]\S*?)[-_ .]?\d+[^\W\d]?")


@dataclass(frozen=True, eq=False)
class Grouped:
    """`places` has each row's place in `identities`, or -1, and `moved` marks the rows that a parent took in."""

    identities: list[Identity]
    places: Ints
    moved: Bools
    rolled_up: dict[str, list[str]]

    def rows_of(self, names: Sequence[str]) -> Bools:
        keys = set(map(name_key, names))
        return np.isin(self.places, [n for n, one in enumerate(self.identities) if keys and name_key(one.name) in keys])


def in_families(assets: Sequence[Identity], families: Mapping[str, str]) -> Sequence[Identity]:
    """With the families that the user has given. Spellings of one family are one."""
    if not families:
        return assets
    given = {name_key(name): family for name, family in families.items()}
    spelled = {name_key(family): family for family in (*families.values(), *(one.family for one in assets))}
    return [replace(one, family=spelled[name_key(given.get(name_key(one.name), one.family))]) for one in assets]


def group_assets(table: Table, own: Coded, kept: Bools, failed: Bools, refused: Collection[str]) -> Grouped:
    """The assets of the rows that are `kept`. `refused` may have the roles `parent` and `family`."""
    rolled_up = {} if "parent" in refused else _rolled_up(table, own, kept & failed)
    into = {name: parent for parent, names in rolled_up.items() for name in names}
    assets = own.renamed([into.get(name, name) for name in own.names]) if into else own
    moved = np.array([name in into for name in own.names])[own.codes]
    present = np.flatnonzero(np.bincount(assets.codes[kept]))
    places = np.full(len(assets.names), -1)
    places[present] = np.arange(present.size)
    named = identities(table, assets, present, by_name="family" not in refused, named_in=~moved)
    return Grouped(named, places[assets.codes], moved, rolled_up)


def _usual(assets: Coded, column: Column | None) -> list[str]:
    """For each asset, the commonest name that the column has in its rows."""
    found = [""] * len(assets.names)
    if column is not None:
        others = Coded.of(column)
        pairs, counts = np.unique(assets.codes * len(others.names) + others.codes, return_counts=True)
        for pair in pairs[np.argsort(counts, kind="stable")].tolist():
            asset, other = divmod(pair, len(others.names))
            found[asset] = others.names[other] or found[asset]
    return found


def identities(
    table: Table, assets: Coded, present: Ints, *, by_name: bool, named_in: Bools | bool = True
) -> list[Identity]:
    """Of the assets at the places `present`. With no column of families, they are told `by_name`, or not at all."""
    labels = _usual(replace(assets, codes=assets.codes * named_in), table.get("name"))
    families = _usual(assets, table.get("family"))
    found = [Identity(assets.names[code], labels[code], families[code]) for code in present.tolist()]
    found = [
        replace(one, label="") if one.label and name_key(one.label) in name_key(one.name) else one for one in found
    ]
    if "family" in table or "asset" not in table or not by_name:
        return found
    pairs = zip(found, _families(found), strict=True)
    return [Identity(one.name, one.label, family) if family else one for one, family in pairs]


def _families(assets: Sequence[Identity]) -> list[str]:
    """With no column of families, "Pump 1" and "Pump 2" are one and "Oven" another; so are P-101 and P-102.

    Codes that share no letters, such as number plates, say nothing of their kind.
    """
    tags = [match[1] if (match := _TAG.fullmatch(asset.name)) else "" for asset in assets]
    shared = len(set(map(str.casefold, tags))) <= len(assets) / 2
    stems = [tag if tag and shared else _kind_of(asset, bool(tag)) for asset, tag in zip(assets, tags, strict=True)]
    keys = {stem: name_key(stem) for stem, _ in reversed(Counter(stems).most_common())}
    spelled = {key: stem for stem, key in keys.items()}
    return [spelled[keys[stem]] if len(spelled) > 1 else "" for stem in stems]


def _kind_of(asset: Identity, is_tagged: bool) -> str:
    """The words of its name, without its number."""
    words = _DESIGNATOR.sub(" ", _AFTER_NUMBER.sub("", (asset.label or asset.name).rpartition(" / ")[2])).split()
    is_code = is_tagged and not asset.label and " " not in asset.name
    return " ".join(words) if any(len(word) > 2 + is_code for word in words) else ""


def _rolled_up(table: Table, assets: Coded, failed: Bools) -> dict[str, list[str]]:
    """The thin locations that each parent takes in.

    The parent is that of the `parent` column, or else a functional location's code without its last level. A location
    joins it only if that gathers something, and never joins a place that holds the whole plant.
    """
    stated = dict(zip(assets.names, _usual(assets, table.get("parent")), strict=True))
    places = [table.get("asset"), table.get("location")]
    flocs = set().union(*(Coded.of(c).names for c in places if c is not None and meaning(c.header).has("floc")))
    if not flocs and "parent" not in table:
        return {}
    counts = Counter(
        dict(zip(assets.names, np.bincount(assets.codes, failed, len(assets.names)).tolist(), strict=True))
    )
    members = {name: [name] for name in assets.names[1:] if counts[name] or name in flocs}
    total = sum(counts[name] for name in members)

    def parent_of(name: str) -> str:
        level = _LEVEL.search(name) if name in flocs or name not in stated else None
        return stated.get(name) or (name[: level.start()] if level and _LEVEL.search(name[: level.start()]) else "")

    below: Counter[str] = Counter()
    line = [name for name in members if counts[name]]
    for _ in range(2 * _MOST_LEVELS):
        line = list(filter(None, map(parent_of, line)))
        below.update(line)
    for _ in range(_MOST_LEVELS):
        children: dict[str, list[str]] = {}
        for name in members:
            if counts[name] < THIN and (parent := parent_of(name)) and parent != name:
                children.setdefault(parent, []).append(name)
        for parent, names in sorted(children.items(), key=lambda pair: -len(pair[0])):
            names = [name for name in names if name in members and counts[name] < THIN]
            gathered = counts[parent] + sum(counts[name] for name in names)
            failing = sum(counts[name] > 0 for name in (parent, *names))
            gathers = failing > 1 and below[parent] <= _MOST_BELOW
            if gathers and (gathered < total or parent in stated or parent in stated.values()):
                members[parent] = [*members.get(parent, []), *(n for name in names for n in members.pop(name))]
                counts.update({parent: gathered - counts[parent], **{name: -counts[name] for name in names}})
    taken = {parent: [name for name in names if name != parent] for parent, names in members.items()}
    return {parent: names for parent, names in taken.items() if names}
