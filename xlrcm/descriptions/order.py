"""Puts terse English into the order of a plain name, and writes out what it leaves unsaid."""

import itertools
from collections.abc import Sequence

from xlrcm.descriptions.vocabulary import NOUNS, PARTS, SMALL, Kind, Senses

Found = tuple[str, Senses]
"""A token, and what it can mean."""

_ON_THE_SPOT = frozenset({"crack", "damage", "hole", "worn"})
_OWNERS = frozenset({Kind.ASSEMBLY, Kind.PART, Kind.FLUID, Kind.QUALIFIER})


def in_plain_order(found: list[Found]) -> list[Found]:
    """Changes the list that it is given."""
    for place in range(1, len(found)):
        senses = found[place][1]
        if Kind.MOTION in senses and (part := _part_before(found, place)) is not None:
            found.insert(part, found.pop(place))
        elif Kind.WHOLE in found[place - 1][1] and (spot := _spot(found, place)):
            found.insert(spot - 1, found.pop(place - 1))
    for place in range(len(found) - 3, 0, -1):
        if Kind.AND in found[place][1] and (head := _shared_head(found, place)):
            found.insert(place, head)
    return found


def nouns_ahead(ahead: Sequence[Found]) -> list[Found]:
    return list(itertools.takewhile(lambda item: not NOUNS.isdisjoint(item[1]), ahead))


def _part_before(found: Sequence[Found], place: int) -> int | None:
    """Where the cylinder stands in "cylinder hoist", which is a hoist cylinder. But "boom swing" is no boom."""
    part = next((i for i in reversed(range(place)) if found[i][1].keys() - {Kind.ADJECTIVE, Kind.POSITION}), 0)
    senses = found[part][1]
    if Kind.WHOLE in senses or (SMALL | {Kind.ASSEMBLY}).isdisjoint(senses):
        return None
    if any(not PARTS.isdisjoint(noun) for _, noun in nouns_ahead(found[place + 1 :])):
        return None
    while part and not SMALL.isdisjoint(found[part - 1][1]):
        part -= 1
    return part


def _spot(found: Sequence[Found], place: int) -> int:
    """Where the arch stands in "bucket cracked in arch", if the word at `place` is such a problem. Or else 0."""
    if _ON_THE_SPOT.isdisjoint(found[place][1].values()) or not any(Kind.AT in s for _, s in found[place + 1 :][:1]):
        return 0
    spot = next((i for i in range(place + 2, len(found)) if found[i][1].keys() - {Kind.POSITION, Kind.FILLER}), 0)
    nouns = nouns_ahead(found[spot:]) if spot else []
    return spot if nouns and not PARTS.isdisjoint(nouns[-1][1]) and Kind.WHOLE not in nouns[-1][1] else 0


def _is_plural(item: Found) -> bool:
    token, senses = item
    return token.endswith("s") and not any(name.endswith("s") for name in senses.values())


def _shared_head(found: Sequence[Found], place: int) -> Found | None:
    """The filters of "fuel and oil filters", where the word at `place` is the "and"."""
    first, second = found[place - 1], nouns_ahead(found[place + 1 :])
    if len(second) < 2 or _is_plural(first) or _OWNERS.isdisjoint(first[1]) or not SMALL.isdisjoint(first[1]):
        return None
    head, other = second[-1], second[0][1]
    if not first[1].items().isdisjoint(other.items()):
        return None  # "Engine and engine mounts"
    if Kind.FLUID in head[1]:
        return head if Kind.FLUID not in first[1] else None
    is_alike = any(kind in first[1] and kind in other for kind in (Kind.FLUID, Kind.MOTION, Kind.QUALIFIER, Kind.WHOLE))
    is_whole_name = place > 1 and not NOUNS.isdisjoint(found[place - 2][1]) and Kind.ACTION not in found[place - 2][1]
    # One fuse may serve two things, as in "starter/horn fuse".
    is_for_both = _is_plural(head) or (found[place][0] == "/" and (len(second) > 2 or not SMALL.isdisjoint(head[1])))
    if PARTS.isdisjoint(head[1]) or not (is_alike or (is_for_both and not is_whole_name)):
        return None
    return head
