"""Puts terse English into the order of a plain name, and writes out what it leaves unsaid."""

import itertools
from collections.abc import Sequence

from xlrcm.descriptions.vocabulary import LINKS, NOUNS, PARTS, PROBLEMS, SMALL, VERBS, Kind, Senses

Found = tuple[str, Senses]
"""A token, and what it can mean."""

ON_THE_SPOT = frozenset({"corrosion", "crack", "damage", "hole", "leak", "worn"})
"""The problems that show at one spot of a part."""

_JOINTS = frozenset({"bend", "connection", "elbow", "flange", "joint", "seam", "swivel", "union", "weld"})
_OWNERS = frozenset({Kind.ASSEMBLY, Kind.PART, Kind.FLUID, Kind.QUALIFIER})


def in_plain_order(found: list[Found]) -> list[Found]:
    """Changes the list that it is given."""
    for place, (token, senses) in enumerate(found):
        if Kind.FILLER in senses and Kind.PART in senses:
            kind = Kind.PART if token == senses[Kind.PART] and _stands_as_noun(found, place) else Kind.FILLER
            found[place] = token, {kind: senses[kind]}
    for place in range(1, len(found)):
        senses = found[place][1]
        if Kind.MOTION in senses and (part := _part_before(found, place)) is not None:
            found.insert(part, found.pop(place))
        elif not ON_THE_SPOT.isdisjoint(senses.values()) and (spot := _spot(found, place)):
            start = _start_of_name(found, place)
            found[start:spot] = [*found[place:spot], *found[start:place]]
    for place in range(len(found) - 3, 0, -1):
        if Kind.AND in found[place][1] and (head := _shared_head(found, place)):
            found.insert(place, head)
    return found


def nouns_ahead(ahead: Sequence[Found]) -> list[Found]:
    return list(itertools.takewhile(lambda item: not NOUNS.isdisjoint(item[1]), ahead))


def _stands_as_noun(found: Sequence[Found], place: int) -> bool:
    """Whether a word such as "get" names a part: "replace GET", "bucket GET worn", but not "brakes get hot"."""
    before = found[place - 1][1] if place else {}
    after = found[place + 1][1] if place + 1 < len(found) else {}
    if not (LINKS | {Kind.FILLER}).isdisjoint(before):
        return False
    if NOUNS.isdisjoint(before) and not (VERBS | PROBLEMS).isdisjoint(before):
        return NOUNS.isdisjoint(after)
    ends = {Kind.STOP, Kind.FAILURE, Kind.ACTION} | (PROBLEMS if NOUNS.isdisjoint(before) else set())
    return not after or not ends.isdisjoint(after)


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
    """Where the arch stands in "bucket cracked in arch", and the seal in "pump leaking oil from seal". Or else 0."""
    whole = found[place - 1][1]
    if PARTS.isdisjoint(whole) or Kind.CONSUMABLE in whole:
        return 0
    link = next((i for i in range(place + 1, len(found)) if Kind.FLUID not in found[i][1]), place)
    if Kind.AT not in found[link][1] or any(s.get(Kind.ACTION) == "replace" or Kind.NEW in s for _, s in found):
        return 0
    spot = next((i for i in range(link + 1, len(found)) if found[i][1].keys() - {Kind.POSITION, Kind.FILLER}), 0)
    nouns = nouns_ahead(found[spot:]) if spot else []
    is_leak = "leak" in found[place][1].values()
    return spot if nouns and _is_within(nouns[-1][1], whole, found[link][0], is_leak) else 0


def _is_within(spot: Senses, whole: Senses, link: str, is_leak: bool) -> bool:
    """A pump can be cracked "on" a conveyor, and leak "into" a drive, but what it leaks "from" is its own."""
    if PARTS.isdisjoint(spot) or Kind.WHOLE in spot:
        return False
    if Kind.WHOLE in whole and not is_leak:
        return True
    if link not in ("at", "@", "from"):
        return False
    if not _JOINTS.isdisjoint(spot.values()):
        return True
    is_source = is_leak and link == "from" and Kind.ASSEMBLY not in spot
    return Kind.PIECE not in whole and (is_source or not SMALL.isdisjoint(spot))


def _start_of_name(found: Sequence[Found], end: int) -> int:
    start = end - 1
    while start and not NOUNS.isdisjoint(found[start - 1][1]) and VERBS.isdisjoint(found[start - 1][1]):
        start -= 1
    return start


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
