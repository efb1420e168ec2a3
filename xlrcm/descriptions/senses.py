"""From tokens to words: finds the phrases, and chooses among the kinds that a word can be."""

import re
from collections.abc import Iterator, Mapping, Sequence

from xlrcm.descriptions.dictionary import is_ordinary
from xlrcm.descriptions.languages import ENGLISH
from xlrcm.descriptions.lists import EITHER
from xlrcm.descriptions.mentions import tells_when
from xlrcm.descriptions.order import in_plain_order, nouns_ahead
from xlrcm.descriptions.places import is_before_its_place
from xlrcm.descriptions.spelling import Speller
from xlrcm.descriptions.tokens import CODE, NUMBER_SIGN, STOP, Tokens
from xlrcm.descriptions.vocabulary import LINKS, NOUNS, PARTS, PROBLEMS, VERBS, Kind, Senses, Vocabulary, Word

_LONGEST_PHRASE = 4
_MOST_ALIKE = 12  # A larger number after a part is a size or a serial number, unless it is marked as in "no 14".
_SIGNS: Mapping[str, Senses] = {
    STOP: {Kind.STOP: ""},
    CODE: {Kind.DIGITS: ""},
    "/": {Kind.AND: EITHER},
    "&": {Kind.AND: ""},
    "@": {Kind.AT: ""},
    NUMBER_SIGN: {Kind.NUMBER: ""},
}
_ORDINALS = frozenset({"st", "nd", "rd", "th", "o", "er", "do", "ro", "to"})
_SMALL_WORDS = LINKS | {Kind.FILLER}
_BY_CONTEXT = frozenset({Kind.NUMBER, Kind.UNIT, Kind.FUNCTION, Kind.MOTION, Kind.WHOLE})
_WATCHERS = frozenset({"detector", "indicator", "lamp", "light", "probe", "relay", "sensor", "switch"})
_GUARDED_AGAINST = frozenset({"knock", "noise", "overload", "overspeed", "overstroke", "overtemp", "vibration"})
_MEASURED = frozenset({"flow", "level", "pressure", "restriction", "temperature", "voltage"})
_NOTHING: Senses = {}


def words(tokens: Tokens, vocabulary: Vocabulary, speller: Speller) -> list[Word]:
    found = list(_numbers(list(_phrases(tokens, vocabulary, speller)), vocabulary))
    if not vocabulary.grammar.head_first:
        found = in_plain_order(found)
    chosen: list[Word] = []
    place = 0
    while place < len(found):
        token, senses = found[place]
        following, after = found[place + 1] if place + 1 < len(found) else ("", _NOTHING)
        if (Kind.NOT in senses or Kind.WITHOUT in senses) and (denied := _work_denied(found[place + 1 :])):
            chosen.append(Word(Kind.TASK, ""))
            place += denied
        elif _is_ruled_out(senses, following, after):
            chosen.append(Word(Kind.TASK, ""))  # Somebody looked.
            place += 1
        elif Kind.NOT in senses and following.isalpha() and _SMALL_WORDS.isdisjoint(after):
            chosen.append(Word(Kind.PROBLEM, f"{senses[Kind.NOT]} {after.get(Kind.FUNCTION, following)}"))
            place += 1
        else:
            word = _choose(token, senses, chosen, found[place + 1 :], vocabulary.grammar.head_first)
            if word.kind in VERBS and tells_when(token, chosen, found[place + 1 :], vocabulary.grammar.head_first):
                word = Word(Kind.FILLER, token)
            chosen.append(word)
            if not vocabulary.grammar.head_first and is_before_its_place(
                token, word, Kind.WHOLE in senses, found[place + 1 :]
            ):
                chosen.append(Word(Kind.AT, ""))
        place += 1
    return chosen


def _is_ruled_out(denial: Senses, token: str, senses: Senses) -> bool:
    """Whether the word after this one is a problem that is not there: "no leaks", "not leaking"."""
    is_denied = Kind.WITHOUT in denial or (Kind.NOT in denial and token.endswith(("ing", "ndo")))
    return is_denied and not PROBLEMS.isdisjoint(senses) and (PARTS | {Kind.FUNCTION}).isdisjoint(senses)


def _work_denied(ahead: Sequence[tuple[str, Senses]]) -> int:
    """The number of words up to the action in "not replaced" or "no need to replace", or 0 if there is none."""
    for count, (_, senses) in enumerate(ahead, 1):
        if Kind.FILLER not in senses and Kind.AT not in senses and Kind.OF not in senses:
            return count * (senses.keys() == {Kind.ACTION})
    return 0


def _phrases(tokens: Tokens, vocabulary: Vocabulary, speller: Speller) -> Iterator[tuple[str, Senses]]:
    """The longest entry at each place, as typed or else as mended."""
    if "/" in tokens:
        tokens = tuple(token for place, token in enumerate(tokens) if not _splits_a_word(tokens, place, vocabulary))
    # Three letters before a number are a machine's tag, and short for nothing.
    pairs = zip(tokens, (*tokens[1:], ""), strict=False)
    mended = [(token,) if len(token) == 3 and after.isdecimal() else speller.mend(token) for token, after in pairs]
    place = 0
    while place < len(tokens):
        typed = tokens[place : place + _LONGEST_PHRASE]
        size, key = _longest(typed, vocabulary)
        ahead = ["".join(halves) for halves in mended[place : place + _LONGEST_PHRASE]]
        if tuple(ahead) != typed and (other := _longest(ahead, vocabulary))[0] > size:
            size, key = other
        for token in [key] if size else mended[place]:
            unknown = {Kind.DIGITS if token.isdecimal() else Kind.UNKNOWN: token}
            yield token, _SIGNS.get(token) or vocabulary.senses.get(token) or unknown
        place += size or 1


def _splits_a_word(tokens: Tokens, place: int, vocabulary: Vocabulary) -> bool:
    """As the slash does in "air/con", where what follows it is no word."""
    if tokens[place] != "/" or not 0 < place < len(tokens) - 1:
        return False
    return tokens[place + 1] not in vocabulary.senses and tokens[place - 1] + tokens[place + 1] in vocabulary.senses


def _longest(tokens: Sequence[str], vocabulary: Vocabulary) -> tuple[int, str]:
    best, key = (0, ""), ""
    tokens = ["/" if token == "&" else token for token in tokens] if "&" in tokens else tokens
    for size, token in enumerate(tokens, 1):
        key += "and" if token == "/" and key else token
        if key not in vocabulary.starts:
            break
        if size == 1 and key in vocabulary.senses:
            best = size, key
        elif key in vocabulary.senses:
            # "Gear box" is a gearbox, but "cab in" is no cabin.
            loose = "/" in tokens[:size] or any(
                len(word) < 4 and not _SMALL_WORDS.isdisjoint(vocabulary.senses.get(word, ())) for word in tokens[:size]
            )
            if not loose or " ".join(tokens[:size]).replace("/", "and") in vocabulary.phrases:
                best = size, key
    return best


def _numbers(found: list[tuple[str, Senses]], vocabulary: Vocabulary) -> Iterator[tuple[str, Senses]]:
    """A number becomes a position, as in "no 3", "3rd" and "pump 3", or goes, with its unit or the rest of its tag."""
    padded = [("", _NOTHING), *found, ("", _NOTHING), ("", _NOTHING)]
    counting = False
    for place, (token, senses) in enumerate(found, 1):
        (previous, before), (following, after) = padded[place - 1], padded[place + 1]
        if Kind.DIGITS in senses:
            marked = Kind.NUMBER in before or following in _ORDINALS - {"do", "to"} or (counting and Kind.AND in before)
            trailing = not PARTS.isdisjoint(before) and Kind.UNIT not in after
            number = int(token) if len(token) < 3 else -1
            counting = number >= 0 and (marked or (trailing and 0 < number <= _MOST_ALIKE))
            if counting:
                yield token, {Kind.POSITION: f"#{number}"}
            continue
        if counting and token == STOP and _counts_on(padded[place - 2 : place + 2]):
            senses = _SIGNS["&"]
            padded[place] = token, senses
        counting &= Kind.AND in senses
        # "Pump A" is one of several, but "bomba a verter" is a pump that leaks.
        ends = not after or Kind.STOP in after or (not vocabulary.grammar.head_first and NOUNS.isdisjoint(after))
        if not PARTS.isdisjoint(before) and (token == "b" or (token in ("a", "c", "d") and ends)):
            yield token, {Kind.POSITION: f"#{token.upper()}"}
            continue
        is_tag = Kind.UNKNOWN in senses and len(token) <= 3
        if Kind.DIGITS in after and (Kind.NUMBER in senses or is_tag):
            continue
        if Kind.NUMBER in senses and Kind.NUMBER in after:
            continue
        if senses.keys() == {Kind.NUMBER, Kind.FILLER} and not PARTS.isdisjoint(before) and not PARTS.isdisjoint(after):
            continue  # "Conveyor number belt", where the number was left out
        is_unit = Kind.UNIT in senses and not (previous == CODE and len(token) > 4 and not PARTS.isdisjoint(senses))
        is_unit &= not (Kind.PLANNED in senses and token.endswith("ly"))  # "12 monthly"
        if Kind.DIGITS in before and (is_unit or (token in _ORDINALS and LINKS.isdisjoint(senses))):
            continue
        if Kind.UNKNOWN in senses:
            if len(token) == 1:
                continue
            senses = {Kind.FILLER: token} if previous == "se" else _guess(token, vocabulary)
            is_inside = not PARTS.isdisjoint(before) and not PARTS.isdisjoint(after)
            if Kind.FILLER in senses and is_inside and not vocabulary.grammar.head_first:
                continue  # "Engine viscous fan" and "motor DC link" are one name each.
        yield token, senses


def _counts_on(around: Sequence[tuple[str, Senses]]) -> bool:
    """Whether the comma, third of these four, is in a list: "no 2, 3 and 4", but not "pump 2, 4 bolts loose"."""
    (_, mark), (last, _), _, (following, _) = around
    is_marked = Kind.NUMBER in mark or Kind.AND in mark
    return is_marked and following.isdecimal() and last.isdecimal() and int(last) < int(following) <= _MOST_ALIKE


def _guess(token: str, vocabulary: Vocabulary) -> Senses:
    """A word in no table is taken for a noun, unless it looks like none."""
    grammar = vocabulary.grammar
    if len(token) < 3 or (len(token) > 4 and grammar.described.search(token)) or not re.search("[a-z]", token):
        return {Kind.FILLER: token}
    return {Kind.UNKNOWN: grammar.singular(token)}


def _choose(
    token: str, senses: Senses, before: Sequence[Word], ahead: Sequence[tuple[str, Senses]], head_first: bool
) -> Word:
    kinds = sorted((kind for kind in senses if kind not in _BY_CONTEXT), key=lambda kind: kind not in PARTS)
    if ahead and not head_first and not NOUNS.isdisjoint(ahead[0][1]):
        if Kind.MOTION in senses and any(_may_be_a_part(*noun) for noun in nouns_ahead(ahead)):
            return Word(Kind.QUALIFIER, senses[Kind.MOTION])
        if (
            before
            and before[-1].kind in NOUNS
            and NOUNS.isdisjoint(senses)
            and _is_inside_name(token, kinds, before, ahead)
        ):
            return Word(Kind.QUALIFIER, token)
    if Kind.FUNCTION in senses and before and before[-1].kind in PARTS and _is_what_it_does(token, ahead):
        return Word(Kind.FILLER, token)
    if len(kinds) < 2:
        return Word(kinds[0], senses[kinds[0]]) if kinds else Word(Kind.FILLER, token)
    noun, verb, problem = (next((k for k in kinds if k in group), None) for group in (NOUNS, VERBS, PROBLEMS))
    last = before[-1].kind if before else Kind.STOP
    after = ahead[0][1] if ahead else _NOTHING
    if head_first and verb and noun is Kind.CONSUMABLE and senses[verb] == "repair":
        said = [word for word in before if word.kind not in (Kind.FILLER, Kind.OF)]
        kind = noun if said[-1:] == [(Kind.ACTION, "replace")] else verb  # "Trocar reparo" is to fit a kit of seals.
    elif verb and _is_verb(noun, before, ahead, head_first):
        kind = verb
    elif noun in PARTS and problem:
        # "Pump alarm" is a problem, but "pump alarm faulty" and "replace pump alarm" are about a part.
        is_done = any(word.kind in VERBS or word.kind in PROBLEMS for word in before)
        is_state = (last in PARTS or last is Kind.MACHINE) and not is_done
        is_cause = last is Kind.AT and len(before) > 1 and before[-2].kind in PROBLEMS  # "Tripped on overload"
        is_last = not after or Kind.STOP in after
        is_told = not head_first and ((is_cause and is_last) or _reports_a_condition(before, ahead))
        kind = problem if (is_state and is_last) or is_told else noun
    elif noun and problem:
        qualifies = last is Kind.OF if head_first else not PARTS.isdisjoint(after)
        kind = noun if qualifies else problem
    elif noun and Kind.GENERIC in kinds:
        kind = Kind.GENERIC if last in PARTS else noun
    elif noun and Kind.FILLER in kinds:
        is_within = last in NOUNS and (head_first or not NOUNS.isdisjoint(after))
        kind = noun if is_within or (head_first and last is Kind.OF) else Kind.FILLER
    elif noun:
        # "Reductor" is a part, but in "válvula reductora" it says which valve; "press" in "press gauge" is pressure.
        is_short = last is Kind.FLUID and senses.get(Kind.QUALIFIER, senses[noun]) != senses[noun]
        describes = last in NOUNS if head_first else not NOUNS.isdisjoint(after) or is_short
        other = Kind.ADJECTIVE if head_first else Kind.QUALIFIER
        kind = other if describes and other in kinds else noun
    else:
        kind = next((kind for kind in kinds if kind is not verb), kinds[0])
    return Word(kind, senses[kind])


def _reports_a_condition(before: Sequence[Word], ahead: Sequence[tuple[str, Senses]]) -> bool:
    """Whether an alarm only tells of its part, as in "engine oil pressure alarm on" and "lube fault alarm"."""
    kinds = {word.kind for word in before}
    if not VERBS.isdisjoint(kinds) or (PARTS | {Kind.FLUID}).isdisjoint(kinds):
        return False
    is_alone = all((NOUNS | PROBLEMS | VERBS | {Kind.NOT}).isdisjoint(senses) for _, senses in ahead)
    return is_alone and (before[-1].name in _MEASURED or before[-1].kind in PROBLEMS)


def _may_be_a_part(token: str, senses: Senses) -> bool:
    is_initials = len(token) == 3 and Kind.UNKNOWN in senses and not is_ordinary(token, ENGLISH)
    return is_initials or not PARTS.isdisjoint(senses)


def _is_what_it_does(token: str, ahead: Sequence[tuple[str, Senses]]) -> bool:
    """As in "engine cranks slowly" and "engine cranks but stalls". Not so the seals of "pump seals badly worn"."""
    if not token.endswith("s") or not ahead:
        return False
    is_adverb = ahead[0][0].endswith("ly") and NOUNS.isdisjoint(ahead[0][1])
    return ahead[0][0] == "but" or (is_adverb and (len(ahead) == 1 or (PROBLEMS | VERBS).isdisjoint(ahead[1][1])))


def _is_inside_name(token: str, kinds: list[Kind], before: Sequence[Word], ahead: Sequence[tuple[str, Senses]]) -> bool:
    """Whether a verb or a problem between nouns only says which part: "track adjusting hose", "low level switch"."""
    if kinds == [Kind.UPSET] and token in ("low", "high"):
        nouns = nouns_ahead(ahead)
        return len(nouns) > 1 and PARTS.isdisjoint(nouns[0][1]) and Kind.PIECE in nouns[-1][1]
    is_guard = token in _GUARDED_AGAINST and not PARTS.isdisjoint(ahead[0][1]) and Kind.ASSEMBLY not in ahead[0][1]
    if kinds in ([Kind.PROBLEM], [Kind.UPSET]) and (is_guard or not _WATCHERS.isdisjoint(ahead[0][1].values())):
        # "Chute blocked probe faulty": something else says what was wrong, or what was done.
        said = [*(word.kind for word in before), *(kind for _, senses in ahead[1:] for kind in senses)]
        return not (PROBLEMS | VERBS | {Kind.NOT}).isdisjoint(said)
    if not VERBS.issuperset(kinds) or PARTS.isdisjoint(ahead[0][1]):
        return False
    is_second = not token.endswith("ed") and any(word.kind in VERBS for word in before)
    return token.endswith("ing") or (kinds == [Kind.TASK] and (is_second or token.endswith("ment")))


def _is_verb(noun: Kind | None, before: Sequence[Word], ahead: Sequence[tuple[str, Senses]], head_first: bool) -> bool:
    """Whether a word such as "grease" or "weld" says what was done."""
    told = [word.kind for word in before if word.kind not in (Kind.FILLER, Kind.POSITION)]
    if noun is None or (told[-1:] == [Kind.AND] and not VERBS.isdisjoint(told[-2:])):
        return True
    if noun in PARTS and ahead and ahead[0][1].get(Kind.ACTION) == "repair" and not told:
        return True  # "Weld repairs"
    if noun is Kind.FLUID and [set(senses) for _, senses in ahead[:2]] == [{Kind.AND}, {Kind.ACTION}]:
        return Kind.ACTION not in told
    if noun is Kind.FLUID and not head_first and told and told[-1] in PARTS and (VERBS | PROBLEMS).isdisjoint(told):
        rest = ahead[1:] if ahead and ahead[0][1].get(Kind.ACTION) == "service" else ahead
        return not rest or Kind.STOP in rest[0][1]  # "Chain lubrication", "engine lube service"
    if noun is Kind.QUALIFIER and not head_first and (not ahead or (NOUNS | {Kind.AND}).isdisjoint(ahead[0][1])):
        is_lacking = bool(told) and told[-1] in (Kind.WITHOUT, Kind.UPSET)  # "No charge"
        return not is_lacking and (not ahead or (PROBLEMS | {Kind.NOT}).isdisjoint(ahead[0][1]))
    opens = not told or told[-1] is Kind.STOP
    coming = [senses for _, senses in ahead if not senses.keys() <= {Kind.FILLER, Kind.POSITION, Kind.UNIT}]
    if head_first or not opens or not coming:
        return opens and (head_first or not told)
    # "Weld cracks" is an order, but "grease pump leaking" and "grease pump replaced" are about a grease pump.
    if noun in PARTS and not PROBLEMS.isdisjoint(coming[0]):
        if len(coming) > 1 and Kind.PROBLEM not in coming[0] and NOUNS.isdisjoint(coming[1]):
            return False  # "Mount loose on tank"
        return len(coming) > 1 and not ahead[0][0].endswith(("ed", "en", "ing", "y"))
    after_nouns = next((senses for senses in coming if NOUNS.isdisjoint(senses)), _NOTHING)
    return (PROBLEMS | VERBS | {Kind.NOT, Kind.WITHOUT}).isdisjoint(after_nouns)
