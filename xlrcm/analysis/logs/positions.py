"""Orders whose descriptions name several positions: "left & right", or "both" of a part that has two."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlrcm.analysis.logs.model import Ints, Renewals
from xlrcm.analysis.logs.runs import any_of, counted
from xlrcm.checks import Floats
from xlrcm.descriptions.reading import POSITIONS_JOINED_BY

_BOTH = ("both", "ambos")
_FAIR_SHARE, _NEARLY_ALL = 0.25, 0.9


@dataclass(frozen=True, eq=False)
class _Places:
    """Entry i stands for `counts[i]` positions. `codes` has those of each entry in turn, as places in `names`."""

    counts: Ints
    codes: Ints
    names: Sequence[str]


def in_each_position(renewals: Renewals) -> Renewals:
    """An entry for each position. The order is one failure, so the other positions were changed while they worked.

    It does not say which had failed: they take turns.
    """
    if (places := _places(renewals.part, renewals.position, renewals.positions)) is None:
        return renewals
    rows = np.repeat(np.arange(places.counts.size), places.counts)
    turn = np.cumsum(places.counts > 1) % places.counts
    is_own = np.arange(rows.size) - np.searchsorted(rows, rows) == turn[rows]
    each = renewals.take(rows)
    return replace(each, position=places.codes, positions=places.names, failed=each.failed & is_own)


def count_positions(part: Ints, position: Ints, names: Sequence[str], rows: Ints) -> Floats:
    """How many of its part each of these entries renewed. NaN if it gives no position, though many give several."""
    places = _places(part, position, names)
    counts = np.ones(rows.size) if places is None else places.counts[rows].astype(np.float64)
    if places is not None:  # Those of a pair are all in one position.
        position = np.where(places.codes[np.cumsum(places.counts) - 1] > 0, position, 0)
    if position.any():
        pairs, entries = counted(part * len(names) + position)
        parts, placed = pairs // len(names), pairs % len(names) > 0
        is_usual = np.bincount(parts, entries * placed) >= _FAIR_SHARE * np.bincount(parts, entries)
        counts[(position[rows] == 0) & (is_usual & (np.bincount(parts, placed) > 1))[part[rows]]] = np.nan
    return counts


def _places(part: Ints, position: Ints, names: Sequence[str]) -> _Places | None:
    several = [code for code, name in enumerate(names) if POSITIONS_JOINED_BY in name or name in _BOTH]
    if not any_of(position, several).any():
        return None
    codes = {name: code for code, name in enumerate(names)}
    pairs, pair = np.unique(part * len(names) + position, return_inverse=True)
    parts, positions = np.divmod(pairs, len(names))
    single = (positions > 0) & ~np.isin(positions, several)
    entries = np.bincount(pair) * (positions > 0)
    is_habit = (entries >= _NEARLY_ALL * np.bincount(parts, entries)[parts]) & np.isin(positions, several)
    paired = {0, *parts[is_habit].tolist()}  # A pair that is nearly always changed together is one part.
    each: list[list[int]] = []
    for own, place in zip(parts.tolist(), positions.tolist(), strict=True):
        if own in paired:
            each.append([0])
        elif names[place] in _BOTH:
            seen = positions[single & (parts == own)].tolist()
            each.append(seen if len(seen) == 2 else [0])
        else:
            each.append([codes.setdefault(name, len(codes)) for name in names[place].split(POSITIONS_JOINED_BY)])
    counts = np.array([len(places) for places in each])
    rows = np.repeat(np.arange(pair.size), counts[pair])
    nth = np.arange(rows.size) - np.searchsorted(rows, rows)
    return _Places(counts[pair], np.concatenate(each)[(np.cumsum(counts) - counts)[pair[rows]] + nth], list(codes))
