"""Work that an order mentions, but did not do. To count it would end a part's life on the wrong day, or twice."""

import itertools
from collections.abc import Sequence

from xlrcm.descriptions.nouns import clauses
from xlrcm.descriptions.order import Found
from xlrcm.descriptions.vocabulary import NOUNS, PARTS, PROBLEMS, VERBS, Kind, Word

WHEN = Word(Kind.NEAR, "when")
"""Opens a clause of time: "after", "since", "while"."""

_PREPARES = Word(Kind.TASK, "prepare")
_VOID = Word(Kind.FILLER, "void")
_OF_A_NAME = NOUNS | {Kind.FILLER, Kind.POSITION}
_NO_COMMAND = ("ed", "ing", "ment")


def tells_when(token: str, before: Sequence[Word], ahead: Sequence[Found], head_first: bool) -> bool:
    """Whether a verb only dates what the order has said already, as in "retorque bolts after tyre change"."""
    clause = list(itertools.takewhile(lambda word: word != WHEN, reversed(before)))
    if len(clause) == len(before) or (VERBS | PROBLEMS).isdisjoint(w.kind for w in before[: -len(clause) or None]):
        return False
    kinds = {word.kind for word in clause}
    if head_first:  # "Ruído após partida trocar rolamento" ends with a command.
        return kinds <= {Kind.OF, Kind.FILLER} and (not token.endswith(("ar", "ir")) or Kind.OF in kinds)
    if not _OF_A_NAME.issuperset(kinds):
        return False
    has_object = bool(ahead) and not (NOUNS | PROBLEMS | {Kind.POSITION}).isdisjoint(ahead[0][1])
    if NOUNS.isdisjoint(kinds):
        return token.endswith(_NO_COMMAND) and (not clause or not has_object)
    return not has_object and not (PARTS | {Kind.FLUID}).isdisjoint(kinds)


def is_called_off(words: Sequence[Word], part: int) -> bool:
    """As in "replace pump, cancelled", but not "replace pump, coupling not required". `part` is a place in its name."""
    if _VOID not in words:
        return False
    voided = (clause for clause in clauses(words) if _VOID in words[clause.start : clause.stop])
    return any(part in clause or PARTS.isdisjoint(words[place].kind for place in clause) for clause in voided)


def is_only_prepared(words: Sequence[Word], verb: int) -> bool:
    """As in "quote to replace pump" and "rope change preparation", but not "purchase and replace pump"."""
    if _PREPARES not in words:
        return False
    clause = next(clause for clause in clauses(words) if verb in clause)
    before, after = words[clause.start : verb], words[verb + 1 : clause.stop]
    if _PREPARES in before:
        return all(word.kind is not Kind.AND for word in before[before.index(_PREPARES) :])
    return list(after) == [_PREPARES]
