"""The grammar of an order: which of its words say the part, its position, the problem and the action."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace

from xlrcm.descriptions.dictionary import is_ordinary
from xlrcm.descriptions.languages import ENGLISH
from xlrcm.descriptions.lists import EITHER, listed_with, own_problem
from xlrcm.descriptions.mentions import WHEN, is_called_off, is_only_prepared
from xlrcm.descriptions.nouns import (
    Group,
    Name,
    as_listed,
    between,
    clauses,
    first_of_chain,
    is_piece_of,
    looks_like_noun,
    name_of,
    noun_groups,
)
from xlrcm.descriptions.vocabulary import ACTIONS, NOUNS, PARTS, PROBLEMS, SMALL, VERBS, Kind, Vocabulary, Word

POSITIONS_JOINED_BY = " & "
"""Stands between the positions of an order that names several."""

_VAGUE = frozenset({"fault", "unserviceable", "avaria", "falla"})
_NEVER_REPLACED_WHOLE = ("circuit", "circuito", "sistema", "system")


@dataclass(frozen=True)
class Reading:
    """`others` are the other parts that were replaced. A part of a list has the name `if_shared` if the owner that one
    of them names is that of all, as it is in "pump bearing and seal".
    """

    name: Name
    position: str
    problem: str
    action: str
    renews: bool
    says_work: bool
    planned: bool
    others: tuple["Reading", ...] = ()
    undecided: bool = False
    if_shared: Name = ()

    @property
    def is_machine(self) -> bool:
        return bool(self.name) and self.name[0].kind is Kind.MACHINE


def read(words: Sequence[Word], vocabulary: Vocabulary) -> Reading:
    head_first = vocabulary.grammar.head_first
    planned = any(word.kind is Kind.PLANNED for word in words)
    words = _with_lacks([Word(Kind.FILLER, "") if word.kind is Kind.PLANNED else word for word in words])
    verb, problem, groups = _verb(words), _problem(words), noun_groups(words, head_first)
    action = _action(words, verb)
    acted_on = None if verb is None else _object(words, groups, verb, action in ("replace", "service"))
    if action == "replace" and verb is None:  # "Radio needs new aerial"
        new = next(place for place, word in enumerate(words) if word.kind is Kind.NEW)
        acted_on = next(
            (g for g in groups if g.start > new and not between(words, new, g.start) and g.has(PARTS)), None
        )
    if action == "replace" and verb is not None and not acted_on:
        acted_on = _nameless_piece(words, groups, verb)
    at_fault = None if problem is None else _beside(words, groups, problem)
    group = acted_on or at_fault or _first_thing(words, groups)
    name = as_listed(name_of(words, groups, group, action, head_first), vocabulary) if group else ()
    renews = bool(name) and action == "replace"
    if name and problem is not None and verb is None and not action:
        is_near = group is not None and between(words, problem + 1, group.start) == [Kind.NEAR]
        is_elsewhere = is_near and words[problem].name == "leak"  # "Oil leak under filter"
        is_elsewhere |= group is not None and WHEN in words[problem : group.start]  # "Noise since bearing change"
        renews = not is_elsewhere and _ends_life(words[problem], name[0], group is at_fault)
    elif name and verb is not None and words[verb].kind is Kind.FIT:
        renews |= name[0].kind is Kind.CONSUMABLE
    if renews and group is not None:
        renews = not (is_called_off(words, group.start) or (verb is not None and is_only_prepared(words, verb)))
    planned = planned and problem is None
    said = "" if problem is None else words[problem].name
    found = Reading(
        name, _position(words, group, vocabulary), said, action, renews, verb is not None or bool(action), planned
    )
    if renews and action == "replace" and verb is not None and acted_on and len(groups) > 1:
        listed = _replaced(words, groups, acted_on, verb, head_first)
        return _of_several(found, words, groups, listed, vocabulary) if len(listed) > 1 else found
    return found


def _replaced(words: Sequence[Word], groups: list[Group], first: Group, verb: int, head_first: bool) -> list[Group]:
    """What this verb replaces, and what any later one does in a clause of its own: not "pump to be changed later"."""
    if any(word.kind is Kind.IF for word in words):
        return [first]
    found = listed_with(words, groups, first, verb, head_first)
    kinds, ends = [*(word.kind for word in words), Kind.STOP], (Kind.AND, Kind.STOP)
    for place in range(verb + 1, len(words)):
        if words[place] == (Kind.ACTION, "replace") and (group := _object(words, groups, place, True)):
            opens = group.start > place and kinds[place - 1] in ends and words[place - 1].name != EITHER
            closes = group.end == place and kinds[place + 1] in ends
            if (opens or closes) and group.has(PARTS | {Kind.FLUID}):
                found += listed_with(words, groups, group, place, head_first)
    return sorted(set(found), key=lambda group: group.start)


def _of_several(
    whole: Reading, words: Sequence[Word], groups: list[Group], listed: list[Group], vocabulary: Vocabulary
) -> Reading:
    """The order's own part is the one that it blames, or else the first."""
    names = [as_listed(name_of(words, groups, g, "replace", vocabulary.grammar.head_first), vocabulary) for g in listed]
    owners = [name[1:] for name in (names[0], names[-1]) if any(noun.kind in PARTS for noun in name[1:])]
    parts: dict[Name, Reading] = {}
    for group, name, position in zip(listed, names, _positions(words, listed, vocabulary), strict=True):
        if name in parts:  # "LH tyre and RH tyre"
            places = filter(None, dict.fromkeys((parts[name].position, position)))
            parts[name] = replace(parts[name], position=POSITIONS_JOINED_BY.join(places))
        elif name[0].kind is not Kind.MACHINE:
            shared = name + owners[0] if owners and not name[1:] else ()
            problem = own_problem(words, groups, group)
            parts[name] = replace(whole, name=name, position=position, problem=problem, if_shared=shared)
    first, *others = sorted(parts.values(), key=lambda part: not part.problem) or [whole]
    undecided = bool(others) and not first.problem
    return replace(first, problem=first.problem or whole.problem, others=tuple(others), undecided=undecided)


def _positions(words: Sequence[Word], listed: list[Group], vocabulary: Vocabulary) -> list[str]:
    """Each part's own. One that stands only before or after the whole list, as in "LH pin and bush", is that of all."""
    cuts = [0]
    for group, following in itertools.pairwise(listed):
        links = [i for i in range(group.end, following.start) if words[i].kind in (Kind.AND, Kind.STOP)]
        apart = (i for i in links if not words[i - 1].kind is words[i + 1].kind is Kind.POSITION)
        cuts.append(next(apart, links[0] if links else following.start))
    own = [_position(words[start:end], None, vocabulary) for start, end in itertools.pairwise([*cuts, len(words)])]
    is_last = any(word.kind is Kind.POSITION for word in words[listed[-1].end :])
    shared = own[0] if not any(own[1:]) else own[-1] if is_last and not any(own[:-1]) else ""
    return [position or shared for position in own]


def _ends_life(problem: Word, thing: Word, is_beside: bool) -> bool:
    """Whether an order that names no work must have ended with a new part."""
    if thing.kind is Kind.CONSUMABLE:
        return problem.kind is not Kind.UPSET
    if thing.name.endswith(_NEVER_REPLACED_WHOLE):
        return False
    if problem.kind is not Kind.FAILURE or (thing.kind is Kind.ASSEMBLY and problem.name in _VAGUE):
        return False
    return thing.kind is Kind.UNKNOWN or (thing.kind in PARTS and is_beside)


def _problem(words: Sequence[Word]) -> int | None:
    """The place of the gravest problem, and of equals the most exact."""
    places = [place for place, word in enumerate(words) if word.kind in PROBLEMS]
    return min(places, key=lambda i: (words[i].kind is not Kind.FAILURE, words[i].name in _VAGUE), default=None)


def _with_lacks(words: Sequence[Word]) -> list[Word]:
    """Words such as "no pressure" become a problem. In "no grease" the grease may still be all that is named."""
    words = list(words)
    for place, word in enumerate(words[:-1]):
        if word.kind is Kind.WITHOUT and (lacking := words[place + 1]).kind in NOUNS:
            words[place] = Word(Kind.PROBLEM, f"{word.name} {lacking.name}")
            if lacking.kind is Kind.UNKNOWN:
                words[place + 1] = Word(Kind.FILLER, "")
    return words


def _verb(words: Sequence[Word]) -> int | None:
    """The place of the weightiest action, or else of the first task. "Replace if required" may replace nothing."""
    actions = [place for place, word in enumerate(words) if word.kind is Kind.ACTION]
    if any(word.kind is Kind.IF for word in words):
        actions = [place for place in actions if words[place].name == "inspect"] or actions
    tasks = (place for place, word in enumerate(words) if word.kind in VERBS)
    return min(actions, key=lambda place: ACTIONS.index(words[place].name), default=next(tasks, None))


def _action(words: Sequence[Word], verb: int | None) -> str:
    """To fit a new part is to replace it, and so is a bare "new seal", but not "new seal leaking"."""
    if verb is not None and words[verb].kind is Kind.ACTION:
        return words[verb].name
    kinds = [word.kind for word in words]
    if Kind.NEW not in kinds:
        return ""
    is_bare = verb is None and PROBLEMS.isdisjoint(kinds[kinds.index(Kind.NEW) :])
    return "replace" if is_bare or Kind.FIT in kinds else ""


def _object(words: Sequence[Word], groups: list[Group], verb: int, takes_fluid: bool) -> Group | None:
    """What a verb acts on. It comes first in "seal leaking, replaced" and in "seal replaced on pump"."""
    passed = PROBLEMS | VERBS | {Kind.OF, Kind.AND, Kind.STOP}
    after = [g for g in groups if g.start > verb and (passed | {Kind.AT}).issuperset(between(words, verb, g.start))]
    before = [g for g in groups if g.end <= verb and passed.issuperset(between(words, g.end, verb))]
    comes_first = not after or (bool(before) and _comes_first(words, before[0], verb, after[0], takes_fluid))
    before = [first_of_chain(words, groups, group) for group in before]
    if after and (run := groups[groups.index(after[0]) + 1 :]):
        joint, following = words[after[0].end], run[0]
        is_route = joint == (Kind.AT, "to") and is_piece_of(following.nouns[0], after[0].nouns[0])
        source = next((g for g in run if g.has(PARTS)), None)
        if is_route:  # "Boom to bucket hose"
            after = [following]
        elif source and words[verb].name == "service" and _is_taken_from(words, after[0], source):
            after = [source]
    for group in [*before, *after] if comes_first else [*after, *before]:
        is_leak = group.end < len(words) and words[group.end].kind in PROBLEMS
        is_aside = group.start > verb and Kind.STOP in between(words, verb, group.start) and group is not groups[-1]
        if group.has(PARTS) or (takes_fluid and not (is_leak or is_aside) and group.has({Kind.FLUID, Kind.UNKNOWN})):
            return group
    return None


def _comes_first(words: Sequence[Word], before: Group, verb: int, after: Group, takes_fluid: bool) -> bool:
    """Whether a verb between two things acts on the first."""
    link = between(words, verb + 1, after.start)
    if Kind.STOP in link:
        return True
    if words[after.start - 1].kind is Kind.NEW and Kind.AND not in link:
        return False  # "Leak at seal fit new pump"
    if between(words, before.end, verb):
        return link[:1] == [Kind.AT]  # "Hose leaking replace on boom"
    first, second = before.nouns[0], after.nouns[0]
    if Kind.AT in link or is_piece_of(first, second) or (before.has(PARTS) and not after.has(PARTS | {Kind.FLUID})):
        return True
    if link[:1] == [Kind.AND] and (VERBS.isdisjoint(link) or first.kind in SMALL):
        return True  # "Seal replaced and pump tested"
    # "Oil change gearbox" and "belt change conveyor", but not "no oil changed pump"
    is_used_up = first.kind in SMALL or (takes_fluid and first.kind is Kind.FLUID)
    return is_used_up and second.kind not in SMALL and PROBLEMS.isdisjoint(between(words, 0, verb))


def _nameless_piece(words: Sequence[Word], groups: list[Group], verb: int) -> Group | None:
    """The section of "replace section of boom". It is in no list of parts, but the boom was not replaced."""
    for group, owner in itertools.pairwise(groups):
        if group.start > verb and PROBLEMS.issuperset(between(words, verb + 1, group.start)):
            is_owned = between(words, group.end, owner.start) in ([Kind.OF], [Kind.AT])
            is_large = owner.nouns[0].kind in PARTS - SMALL
            return group if is_owned and is_large and not group.has({Kind.MACHINE}) else None
    return None


def _is_taken_from(words: Sequence[Word], group: Group, source: Group) -> bool:
    """As in "drain water from tank" and "clean grease and dirt from pins"."""
    link = words[group.end : source.start]
    return not group.has(PARTS) and (Kind.AT, "from") in link and all(w.kind not in VERBS for w in link)


def _beside(words: Sequence[Word], groups: list[Group], problem: int) -> Group | None:
    """The part named next to a problem: the hose of "engine hot, blown hose" and of "boom or stick hose leaking"."""
    after = [g for g in groups if g.start > problem and not between(words, problem + 1, g.start) and g.has(PARTS)]
    before = [g for g in groups if g.end <= problem and not between(words, g.end, problem) and g.has(PARTS)]
    if after and (not before or _is_the_cause(words, before[0], problem, after[0])):
        return after[0]
    return first_of_chain(words, groups, before[0]) if before else None


def _is_the_cause(words: Sequence[Word], first: Group, problem: int, second: Group) -> bool:
    """Whether a problem between two parts is the second's: "motor loose bolts", but not "hose blown LH track"."""
    one, other = first.nouns[0].kind, second.nouns[0].kind
    if (one in SMALL and other not in SMALL) or [noun.name for noun in second.nouns] == ["alarm"]:
        return False
    if other in SMALL and one not in SMALL:
        return True
    if words[problem + 1].kind is Kind.POSITION:
        return False
    is_failure = words[problem].kind is Kind.FAILURE and other is not Kind.ASSEMBLY
    return is_failure or (one is Kind.PIECE and other is Kind.CONSUMABLE)


def _first_thing(words: Sequence[Word], groups: list[Group]) -> Group | None:
    """The first part named, or else the first thing that might be one."""
    plausible = [group for group in groups if group.has(PARTS) or _is_named_thing(words, group)]
    fluids, machines = ([group for group in groups if group.has({kind})] for kind in (Kind.FLUID, Kind.MACHINE))
    # Further on, a strange word is as likely to be a place or a signature.
    strange = [g for g in groups[:1] if g.has({Kind.UNKNOWN}) and Kind.NEAR not in between(words, 0, g.start)]
    if len(fluids) > 1 and words[fluids[0].end] == (Kind.AT, "in"):
        del fluids[0]  # "Water in oil"
    found = next(iter([*plausible, *fluids, *strange]), None)
    return found or next((g for g in groups if _is_a_function(words, g)), None) or next(iter(machines), None)


def _is_a_function(words: Sequence[Word], group: Group) -> bool:
    """A word that mostly says which part is itself the part in "reverse not working", but not in "low power fault"."""
    if group.nouns[0].kind is not Kind.QUALIFIER:
        return False
    after = next((word for word in words[group.end :] if word.kind not in (Kind.FILLER, Kind.POSITION)), None)
    if after and after.kind in PROBLEMS:
        return after.name == "not working" or (after.kind is Kind.FAILURE and after.name != "failed")
    said = [word for word in words[: group.start] if word.kind not in (Kind.FILLER, Kind.POSITION, Kind.NEW)]
    return not after and said[-1:] in ([(Kind.ACTION, "replace")], [(Kind.ACTION, "repair")])


def _is_named_thing(words: Sequence[Word], group: Group) -> bool:
    """Whether an unknown noun stands where a part would: next to its problem, or before what it belongs to."""
    before, after = between(words, 0, group.start)[-1:], between(words, group.end, len(words))[:1]
    # Three letters before a problem are mostly initials, as in "PRV fault on hoist".
    is_initials = len(group.nouns[0].name) == 3 and not PROBLEMS.isdisjoint(after)
    if group.nouns[0].kind is not Kind.UNKNOWN:
        return False
    if not (looks_like_noun(group.nouns[0]) or (is_initials and not is_ordinary(group.nouns[0].name, ENGLISH))):
        return False
    return not PROBLEMS.isdisjoint(before + after) or after == [Kind.OF] or not VERBS.isdisjoint(before)


def _position(words: Sequence[Word], group: Group | None, vocabulary: Vocabulary) -> str:
    """The positions in the clause of the part, and in clauses that name no other. "LH & RH front" is two places."""
    if all(word.kind is not Kind.POSITION for word in words):
        return ""
    shared: set[str] = set()
    listed: set[str] = set()
    for span in clauses(words):
        clause = words[span.start : span.stop]
        if group is None or group.start in span or all(word.kind not in PARTS for word in clause):
            shared.update(word.name for word in clause if word.kind is Kind.POSITION)
            for trio in zip(clause, clause[1:], clause[2:], strict=False):
                if [word.kind for word in trio] == [Kind.POSITION, Kind.AND, Kind.POSITION]:
                    listed.update((trio[0].name, trio[2].name))

    def rank(name: str) -> tuple[int, int, str]:
        return vocabulary.positions.get(name, len(vocabulary.positions)), len(name), name

    places = [[*(shared - listed), one] for one in sorted(listed, key=rank)] or [list(shared)]
    return POSITIONS_JOINED_BY.join(
        " ".join(sorted({w for name in place for w in name.split("+")}, key=rank)) for place in places
    )
