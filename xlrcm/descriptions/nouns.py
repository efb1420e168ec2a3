"""The runs of nouns in an order, and the name that a run gives to a part."""

import itertools
import re
from collections.abc import Sequence
from dataclasses import dataclass

from xlrcm.descriptions.dictionary import is_ordinary
from xlrcm.descriptions.languages import ENGLISH
from xlrcm.descriptions.order import ON_THE_SPOT
from xlrcm.descriptions.vocabulary import NOUNS, PARTS, PROBLEMS, SMALL, VERBS, Kind, Vocabulary, Word, plain

Name = tuple[Word, ...]
"""The thing itself, then the words that say which one, nearest first: hose, cylinder, boom."""

LONGEST_NAME = 4
_PASSED_OVER = frozenset({Kind.FILLER, Kind.POSITION, Kind.NEW})
_THINGS = PARTS | {Kind.UNKNOWN}
_ESCAPES = frozenset({"leak", "loss", "fuga"})
_SHARES = frozenset({"end", "kit", "part", "section"})
_SURFACES = frozenset({"bead", "bore", "groove", "sidewall", "thread", "tread"})
_TOLD = PROBLEMS | VERBS
_STATES = (Word(Kind.AT, "on"), Word(Kind.FILLER, "out"))
_TWO_POSITIONS = [Kind.POSITION, Kind.AND, Kind.POSITION]
_BETWEEN = Word(Kind.NEAR, "between")
_FOR = Word(Kind.AT, "for")
_OF = Word(Kind.OF, "")


@dataclass(frozen=True)
class Group:
    """A run of nouns, from word `start` up to word `end`. `nouns` has them in the order of a `Name`."""

    start: int
    end: int
    nouns: Name

    def has(self, kinds: frozenset[Kind] | set[Kind]) -> bool:
        return any(noun.kind in kinds for noun in self.nouns)


def noun_groups(words: Sequence[Word], head_first: bool) -> list[Group]:
    runs: list[list[int]] = []
    for place, word in enumerate(words):
        if word.kind in NOUNS:
            if runs and _are_positions(words[runs[-1][-1] + 1 : place]):
                runs[-1].append(place)
            else:
                runs.append([place])
    order = 1 if head_first else -1
    return [Group(run[0], run[-1] + 1, tuple(words[place] for place in run[::order])) for run in runs]


def _are_positions(words: Sequence[Word]) -> bool:
    """Positions do not end a name, and nor does a list of numbers: "engine no 3 and 4 injectors"."""
    numbered = [False, *(word.kind is Kind.POSITION and word.name.startswith("#") for word in words), False]
    return all(
        word.kind is Kind.POSITION or (word.kind is Kind.AND and numbered[place] and numbered[place + 2])
        for place, word in enumerate(words)
    )


def between(words: Sequence[Word], start: int, end: int) -> list[Kind]:
    return [word.kind for word in words[start:end] if word.kind not in _PASSED_OVER]


def clauses(words: Sequence[Word]) -> list[range]:
    """The places of the words between one stop and the next."""
    stops = [-1, *(place for place, word in enumerate(words) if word.kind is Kind.STOP), len(words)]
    return [range(start + 1, end) for start, end in itertools.pairwise(stops)]


def _belongs(words: Sequence[Word], group: Group, owner: Group) -> bool:
    """Whether the next group is the owner of this one: "hose on boom", "hose leaking on boom", "bearing, motor"."""
    link = between(words, group.end, owner.start)
    if link in ([Kind.STOP], [Kind.ACTION]):
        is_fluid = link == [Kind.ACTION] and group.nouns[0].kind is Kind.FLUID  # "Oil change gearbox"
        is_smaller = link == [Kind.ACTION] and group.nouns[0].kind in SMALL and owner.nouns[0].kind is Kind.PART
        return len(group.nouns) == 1 and (is_fluid or is_smaller or is_piece_of(group.nouns[0], owner.nouns[0]))
    if link[1:] and link[0] in PROBLEMS | VERBS and link[1] is Kind.AT:
        if link[0] in PROBLEMS and _is_where_it_shows(group.nouns[0], words[group.end : owner.start], owner.nouns[0]):
            return False
        link = link[1:]
    if link[-1:] == [Kind.AND] and [w.kind for w in words[owner.start - 3 : owner.start]] == _TWO_POSITIONS:
        link = link[:-1]  # "Guard on LH and RH pumps"
    return bool(link) and {Kind.OF, Kind.AT}.issuperset(link) and not is_piece_of(owner.nouns[0], group.nouns[0])


def _is_where_it_shows(part: Word, link: Sequence[Word], place: Word) -> bool:
    """What follows a problem is no owner in "hose weeping at ferrule", "bucket cracked in floor" or "leaking into"."""
    said = {word.name for word in link}
    if part.kind is Kind.ASSEMBLY and place.kind is not Kind.ASSEMBLY and "on" not in said:
        return not ON_THE_SPOT.isdisjoint(said)
    return "into" in said or (place.kind in SMALL and ("at" in said or said >= {"leak", "from"}))


def first_of_chain(words: Sequence[Word], groups: list[Group], group: Group) -> Group:
    """The seal of "seal on pump", "seal near pump" and "seal at end of pump"."""
    first = group
    for earlier in reversed(groups[: groups.index(group)]):
        if between(words, earlier.end, group.start) == [Kind.AND] and _BETWEEN in words[: earlier.start][-3:]:
            group = earlier  # "Hose between pump and tank"
            continue
        if _is_other_work(words, earlier, group):
            break
        is_near = earlier.has(PARTS) and between(words, earlier.end, group.start) == [Kind.NEAR]
        if not (is_near or _belongs(words, earlier, group)):
            break
        if earlier.has(_THINGS):
            first = earlier
        elif not earlier.has({Kind.GENERIC}):
            break
        group = earlier
    return first


def _is_other_work(words: Sequence[Word], first: Group, second: Group) -> bool:
    """Whether the first thing only serves the work on the second: "remove guard for belt change"."""
    if _FOR not in words[first.end : second.start] or between(words, second.end, len(words))[:1] != [Kind.ACTION]:
        return False
    return first.nouns[0].kind not in SMALL or not VERBS.isdisjoint(between(words, 0, first.start))


def last_of_chain(words: Sequence[Word], groups: list[Group], group: Group) -> Group:
    """The pump of "seal on pump"."""
    for owner in groups[groups.index(group) + 1 :]:
        if not _belongs(words, group, owner):
            break
        group = owner
    return group


def is_piece_of(piece: Word, whole: Word) -> bool:
    """ "Bearing, motor" and "o-ring slew motor" name the small thing first."""
    return piece.kind in SMALL and whole.kind is Kind.ASSEMBLY


def looks_like_noun(word: Word) -> bool:
    return len(word.name) > 3 and not word.name.endswith(("ing", "ment", "tion", "ance", "ness", "ity"))


def name_of(words: Sequence[Word], groups: list[Group], group: Group, action: str, head_first: bool) -> Name:
    following = words[group.end].kind if group.end < len(words) else Kind.STOP
    last = group.nouns[0]
    # "Engine oil leak" is about the engine, and "check engine oil" and "engine oil burnt" about the oil.
    if following in PROBLEMS:
        takes_fluid = last.kind is Kind.FLUID and words[group.end].name not in _ESCAPES
    else:
        takes_fluid = following not in VERBS or action != "repair"
    if not head_first and ((action == "replace" and _is_a_share(group.nouns)) or _ends_in_initials(words, group)):
        nouns = group.nouns
    else:
        nouns = _headed(group.nouns, takes_fluid, head_first or _trusts_unknown(words, group, action))
    if not head_first and action == "replace" and _is_a_surface(nouns):
        nouns = nouns[1:]
    # "Pump, hydraulic". And since texts are cut short, "replace engine oil pressure" must not renew the engine.
    skipped = group.nouns[: len(group.nouns) - len(nouns)]
    nouns += tuple(n for n in skipped if n.kind is Kind.ADJECTIVE or (n.kind is Kind.QUALIFIER and action == "replace"))
    parts = [place for place, noun in enumerate(nouns) if noun.kind in PARTS]
    pieces = (piece for whole, piece in itertools.pairwise(parts) if is_piece_of(nouns[piece], nouns[whole]))
    if not head_first and nouns[0].kind not in SMALL and (place := next(pieces, 0)):
        nouns = nouns[place:] + nouns[:place]
    if not head_first and len(parts) == 1 and nouns[0].kind in SMALL and group is not groups[0]:
        owner = groups[groups.index(group) - 1]  # "Fan pump loose bolts"
        link = between(words, owner.end, group.start)
        if len(link) == 1 and link[0] in PROBLEMS and owner.nouns[0].kind in PARTS - {Kind.CONSUMABLE}:
            nouns += owner.nouns
    for owner in groups[groups.index(group) + 1 :]:
        if head_first and between(words, group.end, owner.start) == [Kind.OF]:
            nouns += (_OF, *owner.nouns)
        elif (
            owner.has(PARTS)
            and all(noun.kind is not Kind.ASSEMBLY for noun in nouns[1:])
            and _belongs(words, group, owner)
        ):
            nouns += (_OF, *_headed(owner.nouns, False, False)) if head_first else _headed(owner.nouns, False, False)
        else:
            break
        group = owner
    return _trimmed(nouns, head_first)


def _is_a_share(nouns: Name) -> bool:
    """To replace "engine parts" or a "pump kit" is not to replace the whole."""
    return nouns[0].name in _SHARES and len(nouns) > 1 and nouns[1].kind in PARTS - SMALL


def _is_a_surface(nouns: Name) -> bool:
    """In "replace tyre sidewall cut", the sidewall is only where the fault is. A stair's tread can be replaced."""
    return nouns[0].name in _SURFACES and len(nouns) > 1 and nouns[1].kind is Kind.CONSUMABLE


def _trusts_unknown(words: Sequence[Word], group: Group, action: str) -> bool:
    """A strange word after a part is mostly a remark. But to take a "pump flinger" for the pump would renew it."""
    if all(noun.kind is not Kind.UNKNOWN for noun in group.nouns):
        return False
    if action == "replace" and all(noun.kind is not Kind.CONSUMABLE for noun in group.nouns):
        return True
    if group.end < len(words) and words[group.end].kind in _TOLD:
        return True
    # Where nothing else says what was wrong or done, the word may. And a remark is more often a name or a code.
    is_told = any(word.kind in _TOLD for word in words) or (group.end < len(words) and words[group.end] in _STATES)
    last = group.nouns[0]
    return (bool(action) or is_told) and last.kind is Kind.UNKNOWN and is_ordinary(last.name, ENGLISH)


def _ends_in_initials(words: Sequence[Word], group: Group) -> bool:
    """As in "engine QRV faulty" and "replace pilot QRV". At the end of a whole name, they are mostly a remark."""
    last = group.nouns[0]
    if last.kind is not Kind.UNKNOWN or len(last.name) != 3 or len(group.nouns) < 2:
        return False
    is_awaited = group.nouns[1].kind is Kind.QUALIFIER or not _TOLD.isdisjoint(
        between(words, group.end, len(words))[:1]
    )
    return is_awaited and not is_ordinary(last.name, ENGLISH)


def as_listed(name: Name, vocabulary: Vocabulary) -> Name:
    """The vocabulary's own entry for a whole name, where it has one: "turbo on engine" is just the turbocharger."""
    nouns = name if vocabulary.grammar.head_first else name[::-1]
    senses = vocabulary.senses.get(re.sub(r"\W", "", plain("".join(noun.name for noun in nouns))), {})
    return next(((Word(kind, senses[kind]),) for kind in senses if kind in PARTS and name[1:]), name)


def _trimmed(nouns: Name, head_first: bool) -> Name:
    """Without the machine, words such as "assembly", and what is too far from the thing itself to fit."""
    name = [nouns[0]]
    room = LONGEST_NAME - head_first - _size(nouns[0])
    for previous, noun in itertools.pairwise(nouns):
        if noun.kind is Kind.MACHINE or _size(noun) > room:
            break
        is_noise = noun.kind in (Kind.GENERIC, Kind.OF) or (
            noun.kind is Kind.UNKNOWN and len(noun.name) < 3 + head_first
        )
        if not is_noise and all(noun.name not in (word.name, *word.name.split()) for word in name):
            name += [_OF, noun] if previous is _OF and noun.kind is Kind.UNKNOWN else [noun]
            room -= _size(noun)
    return tuple(name)


def _size(noun: Word) -> int:
    return len(noun.name.replace(" de ", " ").replace("-", " ").split())


def _headed(nouns: Name, takes_fluid: bool, trusts_unknown: bool) -> Name:
    """The nouns from the thing itself on. In "pump assembly" and "pump pressure" it is not the last word."""
    known = next((noun for noun in nouns if noun.kind in PARTS), None)

    def is_head(noun: Word) -> bool:
        if noun.kind in PARTS or known is None:
            return noun.kind in _THINGS or noun.kind in (Kind.FLUID, Kind.MACHINE)
        if noun.kind is Kind.UNKNOWN:
            return looks_like_noun(noun) and (trusts_unknown or noun.name.endswith(("er", "or")))
        return noun.kind is Kind.FLUID and takes_fluid

    return nouns[next((place for place, noun in enumerate(nouns) if is_head(noun)), 0) :]
