"""The log's own spelling of a part that has several right ones: "tire" or "tyre", "tail light" or "taillight"."""

from collections import Counter
from collections.abc import Iterable, Sequence

from xlrcm.descriptions.nouns import Name
from xlrcm.descriptions.tokens import Tokens
from xlrcm.descriptions.vocabulary import Form, Vocabulary


def own_forms(mentions: Iterable[tuple[Tokens, int, Name, Name]], vocabulary: Vocabulary) -> dict[Name, dict[str, str]]:
    """For each part, how most of its orders write the words of its name. An abbreviation counts for the standard form.

    A mention is a text, its number of orders, the name that it gives, and the name under which that is counted.
    """
    votes: Counter[tuple[Name, str, str]] = Counter()
    for text, count, name, usual in mentions:
        for noun in name:
            if forms := vocabulary.forms.get(noun.name):
                votes[usual, noun.name, _written(text, forms) or noun.name] += count
    chosen: dict[Name, dict[str, str]] = {}
    for usual, standard, written in sorted(votes, key=lambda vote: (votes[vote], vote[1] == vote[2], vote[2])):
        chosen.setdefault(usual, {})[standard] = written
    return chosen


def _written(text: Tokens, forms: Sequence[Form]) -> str:
    spaced = f" {' '.join(text)} "
    return next((form.written for form in forms if form.typed in spaced), "")
