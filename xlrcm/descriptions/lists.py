"""The several parts that one verb replaces, as in "replace bearing, seal and gasket". What is in doubt is left out."""

from collections.abc import Iterator, Sequence

from xlrcm.descriptions.nouns import Group, between, first_of_chain, last_of_chain
from xlrcm.descriptions.vocabulary import PARTS, PROBLEMS, SMALL, VERBS, Kind, Word

EITHER = "or"
"""The standard name of the link words that add nothing for sure: "or", "but" and a slash."""

_FEWEST_BY_COMMAS = 3
_NOT_A_SUBJECT = VERBS | {Kind.AT, Kind.OF, Kind.NEAR, Kind.WITHOUT}


def listed_with(words: Sequence[Word], groups: list[Group], group: Group, verb: int, head_first: bool) -> list[Group]:
    """`group`, which the verb acts on, and those that it is listed with, in the order of the text."""
    if group.start < verb:
        return [*reversed(list(_before(words, groups, group))), group]
    found, sure = [group], 1
    for following, link in _after(words, groups, group, head_first):
        found.append(following)
        if Kind.AND in link or len(found) >= _FEWEST_BY_COMMAS:
            sure = len(found)
    return found[:sure]


def own_problem(words: Sequence[Word], groups: list[Group], group: Group) -> str:
    """The problem that stands beside this part, here or wherever else the text names it."""
    for same in (other for other in groups if other.nouns[0] == group.nouns[0]):
        sides = (range(same.start - 1, -1, -1), range(same.end, len(words)))
        for side in sides:
            nearest = next((place for place in side if between(words, place, place + 1)), None)
            if nearest is not None and words[nearest].kind in PROBLEMS:
                return words[nearest].name
    return ""


def _is_small(group: Group, head_first: bool) -> bool:
    parts = [noun for noun in group.nouns if noun.kind in PARTS]
    return any(noun.kind in SMALL for noun in (parts[:1] if head_first else parts))


def _is_doubtful(words: Sequence[Word], start: int, end: int) -> bool:
    return Word(Kind.AND, EITHER) in words[start:end]


def _after(
    words: Sequence[Word], groups: list[Group], group: Group, head_first: bool
) -> Iterator[tuple[Group, list[Kind]]]:
    while (last := last_of_chain(words, groups, group)) is not groups[-1]:
        following = groups[groups.index(last) + 1]
        link = between(words, last.end, following.start)
        if Kind.AND in link:  # "And leaking seal". But in "e cortada mangueira" the problem is a verb.
            end = link.index(Kind.AND) if head_first else len(link)
            link = [kind for kind in link[:end] if kind not in PROBLEMS] + link[end:]
        if link not in ([Kind.AND], [Kind.STOP], [Kind.STOP, Kind.AND]) or _is_doubtful(
            words, last.end, following.start
        ):
            return
        is_small = _is_small(following, head_first)
        # In "hoses on boom and stick", the stick is a second owner.
        names_owner = sum(noun.kind in PARTS for noun in group.nouns) > 1 and (head_first or _is_small(group, False))
        if not is_small and (last is not group or names_owner):
            return
        if not (following.has(PARTS) or (not head_first and following.nouns[0].kind is Kind.FLUID and not is_small)):
            return
        if _opens_a_sentence(words, last_of_chain(words, groups, following).end, is_small):
            return
        yield following, link
        group = following


def _opens_a_sentence(words: Sequence[Word], end: int, is_small: bool) -> bool:
    """As the pump does in "replace seal and pump tested", "and pump noisy" and "and pump is fine"."""
    said = [word.kind for word in words[end:] if word.kind is not Kind.POSITION]
    if not is_small:
        return bool(said) and said[0] in VERBS | PROBLEMS | {Kind.FILLER}
    return not (VERBS | {Kind.UPSET}).isdisjoint(between(words, end, len(words))[:1])


def _before(words: Sequence[Word], groups: list[Group], group: Group) -> Iterator[Group]:
    """The bearing of "bearing and seal replaced", but not of "checked bearing and seal replaced"."""
    while group is not groups[0]:
        last = groups[groups.index(group) - 1]
        if between(words, last.end, group.start) != [Kind.AND] or _is_doubtful(words, last.end, group.start):
            return
        group = first_of_chain(words, groups, last)
        opening = [kind for kind in between(words, 0, group.start) if kind not in PROBLEMS][-1:]
        if not last.has(PARTS) or not _NOT_A_SUBJECT.isdisjoint(opening):
            return
        yield group
