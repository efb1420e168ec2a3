"""The log's own spelling of a part that has several right ones: "tire" or "tyre", "tail light" or "taillight"."""

import functools
import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from xlrcm.descriptions.languages import GRAMMARS
from xlrcm.descriptions.nouns import Name
from xlrcm.descriptions.tokens import Tokens
from xlrcm.descriptions.vocabulary import Form, Vocabulary, plain_words, vocabulary


def own_forms(mentions: Iterable[tuple[Tokens, int, Name, Name]], known: Vocabulary) -> dict[Name, dict[str, str]]:
    """For each part, how most of its orders write the words of its name. An abbreviation counts for the standard form.

    A mention is a text, its number of orders, the name that it gives, and the name under which that is counted.
    """
    votes: Counter[tuple[Name, str, str]] = Counter()
    for text, count, name, usual in mentions:
        for noun in name:
            if forms := known.forms.get(noun.name):
                votes[usual, noun.name, _written(text, forms) or noun.name] += count
    chosen: dict[Name, dict[str, str]] = {}
    for usual, standard, written in sorted(votes, key=lambda vote: (votes[vote], vote[1] == vote[2], vote[2])):
        chosen.setdefault(usual, {})[standard] = written
    return chosen


def _written(text: Tokens, forms: Sequence[Form]) -> str:
    spaced = f" {' '.join(text)} "
    return next((form.written for form in forms if form.typed in spaced), "")


def meaning_of(part: str) -> str:
    """What the names of one part share, whichever spelling or synonym a log prefers.

    >>> meaning_of("Tire valve") == meaning_of("tyre valve"), meaning_of("pump seal") == meaning_of("seal")
    (True, False)
    """
    spelled, chosen = _standardisers()
    return chosen(spelled(_words(part))).replace(" ", "")


@functools.cache
def _standardisers() -> tuple[Callable[[str], str], Callable[[str], str]]:
    """For spellings, and for synonyms."""
    known = list(map(vocabulary, GRAMMARS))
    spellings = [(form.written, name) for one in known for name, forms in one.forms.items() for form in forms]
    return _replacer(spellings), _replacer([pair for one in known for pair in one.synonyms.items()])


def _replacer(pairs: Iterable[tuple[str, str]]) -> Callable[[str], str]:
    """A standard name stands for itself too, so that none is replaced in part."""
    standard = {_words(word): _words(name) for other, name in pairs for word in (name, other)}
    pattern = re.compile(rf"\b(?:{'|'.join(sorted(standard, key=len, reverse=True))})\b")
    return functools.partial(pattern.sub, lambda found: standard[found[0]])


def _words(name: str) -> str:
    return " ".join(plain_words(name))
