"""Parts as the log names them, and as the user wants them called."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from importlib import resources

import numpy as np

from xlrcm.analysis.logs.events import Records
from xlrcm.analysis.logs.model import Ints
from xlrcm.analysis.logs.names import Coded
from xlrcm.analysis.logs.namesakes import one_part
from xlrcm.analysis.logs.reading import PartName
from xlrcm.analysis.logs.runs import by_code
from xlrcm.analysis.settings import Settings
from xlrcm.checks import Bools
from xlrcm.descriptions import Tagged, Tags
from xlrcm.descriptions.forms import meaning_of
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.subjects.orders import Kind
from xlrcm.inputs.values.cell import as_text, fold, name_key

_MOST_LISTED = 500
_EARLY_ROWS = 2**15  # A common part has its sample among these, and its later rows need no sorting.
_SAMPLES, _SAMPLED_ORDERS, _LONGEST_SAMPLE = 3, 100, 60


@cache
def listed_words(package: str, file: str) -> frozenset[str]:
    lines = resources.files(package).joinpath(file).read_text(encoding="utf-8").splitlines()
    return frozenset(fold(word) for line in lines if not line.startswith("#") for word in line.split(",") if word)


def is_trade(name: str) -> bool:
    """Such as "Electrical", or "Falha mecânica": it names no part at all."""
    words = fold(name).split()
    return any(len(word) > 2 for word in words) and listed_words(__package__, "trades.txt").issuperset(words)


def as_called(parts: Coded, new_names: Mapping[str, str]) -> Coded:
    """Parts that get one name are one part, and one that gets "" is none."""
    if not new_names:
        return parts
    given = {name_key(name): new for name, new in new_names.items()}
    names = [given.get(name_key(name), name) for name in parts.names]
    spelled = {name_key(name): name for name in (*names, *new_names.values())}
    return parts.renamed([spelled[name_key(name)] for name in names])


def in_users_words(tagged: Tagged, settings: Settings) -> Tagged:
    """What was set for "tire" must hold in a month when most orders say "tyre", and what was set for "tooth" when that
    name has joined "bucket tooth"."""
    renamed = set(map(name_key, settings.parts.values()))
    costed = [one.mode for one in settings.costs if one.mode and name_key(one.mode) not in renamed]
    if not (named := {name_key(name): name for name in (*costed, *settings.parts)}):
        return tagged
    found = {name_key(one.part): one.part for tags in tagged.distinct for one in (tags, *tags.others) if one.part}
    wanted = {meaning_of(name): name for key, name in named.items() if key not in found}
    unnamed = sorted(part for key, part in found.items() if wanted and key not in named)
    new = {part: name for part in unnamed if (name := wanted.pop(meaning_of(part), ""))}
    wanted = {meaning: name for meaning, name in wanted.items() if settings.parts.get(name) != ""}
    for part in unnamed:  # To ignore a vague name is not to ignore the part that it has joined.
        for other in tagged.merged.get(part, ()):
            if part not in new and (name := wanted.pop(meaning_of(other), "")):
                new[part] = name
    return _renamed(tagged, new)


def with_namesakes_joined(tagged: Tagged, every: Records, kept: Bools, family: Ints, settings: Settings) -> Tagged:
    named = [*settings.parts, *(one.mode for one in settings.costs if one.mode)]
    new = one_part(tagged, every, kept, family, named)
    merged = {part: list(others) for part, others in tagged.merged.items()}
    for rare, usual in new.items():
        merged[usual] = sorted([*merged.get(usual, ()), rare, *merged.pop(rare, ())])
    return _renamed(replace(tagged, merged=merged), new)


def _renamed(tagged: Tagged, new: Mapping[str, str]) -> Tagged:
    def called(tags: Tags) -> Tags:
        return replace(tags, part=new.get(tags.part, tags.part), others=tuple(map(called, tags.others)))

    merged = {
        (name := new.get(part, part)): [part if name_key(other) == name_key(name) else other for other in others]
        for part, others in tagged.merged.items()
    }
    akin = [(new.get(short, short), new.get(long, long)) for short, long in tagged.akin]
    return Tagged(list(map(called, tagged.distinct)), tagged.codes, merged, akin) if new else tagged


def with_parts(
    orders: Records, kept: Bools, modes: Sequence[str], parts: Sequence[str]
) -> tuple[Records, Sequence[str], Sequence[str]]:
    """Give every order that names a part or a mode its part. With only one of the two, each stands for the other.

    With both, an order that has only a mode is for the one part that has that mode; a mode that no order gives a part
    is a part itself. Only the orders that are `kept` decide. The names of the modes and the parts come back too.
    """
    if not orders.part.any(where=kept):
        return replace(orders, part=orders.mode), modes, modes
    if not orders.mode.any(where=kept & (orders.kind == Kind.FAILURE)):
        return replace(orders, mode=orders.part), parts, parts
    named = kept & (orders.part > 0) & (orders.mode > 0)
    mode, part = np.divmod(np.unique(orders.mode[named] * len(parts) + orders.part[named]), len(parts))
    owners = np.bincount(mode, minlength=len(modes))
    part_of = np.where(owners == 0, len(parts) + np.arange(owners.size), 0)
    part_of[mode[owners[mode] == 1]] = part[owners[mode] == 1]
    part_of[0] = 0
    return replace(orders, part=np.where(orders.part > 0, orders.part, part_of[orders.mode])), modes, [*parts, *modes]


def list_parts(parts: Coded, rows: Ints, descriptions: Column | None) -> list[PartName]:
    """The commonest among `rows` first."""
    counts = np.bincount(codes := parts.codes.take(rows), minlength=len(parts.names))
    wanted = (np.bincount(codes[:_EARLY_ROWS], minlength=counts.size) < _SAMPLED_ORDERS).take(codes)
    wanted[:_EARLY_ROWS] = True
    rows, codes = rows.compress(wanted), codes.compress(wanted)
    order, edges = by_code(codes), np.append(0, np.cumsum(np.bincount(codes, minlength=counts.size)))
    found = []
    for code in (code for code in np.argsort(-counts, kind="stable")[:_MOST_LISTED].tolist() if code and counts[code]):
        sampled = rows[order[edges[code] : edges[code + 1]][:_SAMPLED_ORDERS]].tolist()
        cells = () if descriptions is None else descriptions.take(sampled).cells
        texts = Counter(" ".join(as_text(cell).split())[:_LONGEST_SAMPLE] for cell in cells if cell is not None)
        found.append(
            PartName(parts.names[code], int(counts[code]), sorted(texts, key=lambda t: (-texts[t], t))[:_SAMPLES])
        )
    return found
