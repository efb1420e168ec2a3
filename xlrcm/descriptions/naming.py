"""One name for each part of a log, however its orders word it."""

import functools
from collections import Counter
from collections.abc import Collection, Iterator, Mapping

from xlrcm.descriptions.languages import Grammar
from xlrcm.descriptions.nouns import Name
from xlrcm.descriptions.vocabulary import PARTS, Kind

_ENOUGH = 3
_NEARLY_ALL = 0.85
_FAIR_SHARE = 0.25


def unified(counts: Counter[Name], synonyms: Mapping[str, str]) -> dict[Name, Name]:
    """The name under which each is to be counted."""
    usual = {name: name for name in counts}
    for step in (functools.partial(_in_usual_words, synonyms), _reordered, _in_full):
        totals: Counter[Name] = Counter()
        for name, count in counts.items():
            totals[usual[name]] += count
        renamed = step(totals)
        usual = {name: renamed[so_far] for name, so_far in usual.items()}
    return usual


def _in_usual_words(synonyms: Mapping[str, str], counts: Counter[Name]) -> dict[Name, Name]:
    """Of "engine loom" and "engine harness", the one that the log uses more."""
    meaning = {name: tuple(synonyms.get(noun.name, noun.name) for noun in name) for name in counts}
    ranked = sorted(counts, key=lambda name: (counts[name], all(noun.name not in synonyms for noun in name), name))
    commonest = {meaning[name]: name for name in ranked}
    return {name: commonest[meaning[name]] for name in counts}


def _words(name: Name) -> frozenset[str]:
    return frozenset(word for noun in name for word in noun.name.split())


def _head(name: Name) -> str:
    return name[0].name.split()[-1]


def _reordered(counts: Counter[Name]) -> dict[Name, Name]:
    """Each name in its commonest order. A rare "filter oil" is the oil filter; a common motor fan is no fan motor."""
    orders: dict[frozenset[str], list[Name]] = {}
    usual: dict[Name, Name] = {}
    for name in sorted(counts, key=lambda name: (-counts[name], name)):
        known = orders.setdefault(_words(name), [])
        alike = [other for other in known if _head(other) == _head(name)] or [
            other for other in known if counts[other] * _FAIR_SHARE >= counts[name]
        ]
        usual[name] = alike[0] if alike else name
        if not alike:
            known.append(name)
    return usual


def _in_full(counts: Counter[Name]) -> dict[Name, Name]:
    """Joins a short name to a longer one, where the log has next to no other that it could stand for."""
    fuller = _fuller(counts)
    full: dict[Name, Name] = {}
    usual: dict[Name, Name] = {}
    for name in sorted(counts, key=lambda name: (-len(_words(name)), name)):
        longer: Counter[Name] = Counter()
        for other in fuller[name]:
            longer[full.get(other, other)] += counts[other]
        if longer:
            best = min(longer, key=lambda other: (-longer[other], other))
            if longer[best] >= _NEARLY_ALL * longer.total() and _is_short_for(name, best, counts[name], longer[best]):
                full[name] = best
                if counts[name] > counts[usual.get(best, best)] / _FAIR_SHARE:
                    usual[best] = name
    return {name: usual.get(best, best) for name in counts for best in [full.get(name, name)]}


def _fuller(names: Collection[Name]) -> dict[Name, list[Name]]:
    """For each name, those of the same thing that have all its words and more."""
    holders: dict[tuple[str, str], list[tuple[Name, frozenset[str]]]] = {}
    described = [(name, _head(name), _words(name)) for name in names]
    for name, head, words in described:
        for word in words:
            holders.setdefault((head, word), []).append((name, words))
    return {
        name: [other for other, more in min((holders[head, word] for word in words), key=len) if words < more]
        for name, head, words in described
    }


def akin(names: Collection[Name]) -> Iterator[tuple[Name, Name]]:
    """The pairs that stayed apart, but may be one part: "intake gasket" and "engine intake gasket"."""
    for short, fuller in _fuller(names).items():
        if len(_words(short)) > 1 or short[0].kind is not Kind.ASSEMBLY:
            yield from ((short, long) for long in fuller)


def _is_short_for(short: Name, long: Name, short_count: int, long_count: int) -> bool:
    """A "seal" is a seal of something, and a "boom cylinder" is a "hydraulic boom cylinder".

    But a "motor" can be a whole, and so is no "wiper motor"; and an "oil filter" is no rarer "gearbox oil filter".
    """
    is_bare = len(_words(short)) == 1
    if all(noun.kind is Kind.ADJECTIVE for noun in long if noun.name and not _words(short) >= _words((noun,))):
        if any(noun.kind is not Kind.FLUID for noun in short[1:]):
            return True
        if is_bare and long_count >= _ENOUGH and long_count >= _FAIR_SHARE * short_count:
            return True
    return short[0].kind is Kind.CONSUMABLE and long_count >= (_ENOUGH if is_bare else max(_ENOUGH, 2 * short_count))


def written(name: Name, grammar: Grammar, accented: Mapping[str, str], forms: Mapping[str, str]) -> str:
    """A name in the order of its language: "boom cylinder hose", "filtro de óleo do motor"."""
    if not grammar.head_first:
        return " ".join(forms.get(noun.name, noun.name) for noun in reversed(name))
    words: list[str] = []
    is_feminine = False
    for noun in name:
        word = (accented if noun.kind is Kind.UNKNOWN else forms).get(noun.name, noun.name)
        if noun.kind is Kind.OF:
            word = "de"
        elif noun.kind is Kind.ADJECTIVE:
            if is_feminine and word.endswith(("o", "or")):
                word = word.removesuffix("o") + "a"
        else:
            is_feminine = grammar.feminine is not None and grammar.feminine.search(word.split()[0]) is not None
            if words and noun.kind is not Kind.UNKNOWN:
                words.append(grammar.of[is_feminine] if noun.kind in PARTS else "de")
        words.append(word)
    return " ".join(words)
