"""Tags the descriptions of a log together, since the log shows its language, its own words and its full names."""

import functools
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from xlrcm.descriptions import naming
from xlrcm.descriptions.forms import own_forms
from xlrcm.descriptions.languages import GRAMMARS, Grammar
from xlrcm.descriptions.nouns import Name
from xlrcm.descriptions.reading import Reading, read
from xlrcm.descriptions.senses import words
from xlrcm.descriptions.spelling import Speller
from xlrcm.descriptions.tokens import Tokens, distinct, tokens
from xlrcm.descriptions.vocabulary import Kind, plain, vocabulary

_MIXED = 0.1  # A language with this share of the texts is one of the log's own.


@dataclass(frozen=True)
class Tags:
    """What one description says; "" where it does not. `action` is replace, repair, inspect or service.

    The other three are in the language of the text. `renews` is true where the part was replaced, and where no work is
    named but the problem leaves no choice: the part is broken, or is of a kind that nobody mends, such as a seal.
    `says_work` is true of any verb of work, also one such as "adjust" that is no action. `planned` is true where the
    text calls the work preventive or routine, and names no problem. `is_machine` is true where all that
    the text names is a whole machine or a place, as in "truck will not start".

    An order that clearly replaces several parts has the one that it blames as its `part`, or else the first, and is
    then `undecided`. `others` has the rest, each with its position and with any problem that is said of it.
    """

    part: str = ""
    position: str = ""
    problem: str = ""
    action: str = ""
    renews: bool = False
    says_work: bool = False
    planned: bool = False
    is_machine: bool = False
    others: tuple["Tags", ...] = ()
    undecided: bool = False


@dataclass(frozen=True, eq=False)
class Tagged:
    """A sequence of `Tags`, one for each text: text i has `distinct[codes[i]]`.

    `merged` has, for a part's name, the other names that the log showed to be the same part. `akin` has
    the pairs of names that may be one part, the shorter first.
    """

    distinct: Sequence[Tags]
    codes: NDArray[np.int64]
    merged: Mapping[str, Sequence[str]]
    akin: Sequence[tuple[str, str]] = ()

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, index: int) -> Tags:
        return self.distinct[int(self.codes[index])]

    def __iter__(self) -> Iterator[Tags]:
        return map(self.distinct.__getitem__, self.codes.tolist())


def tag_orders(descriptions: Iterable[object]) -> Tagged:
    """The part, position, problem and action of each description. What is not text has none.

    Give all the descriptions of a log in one call. Their order makes no difference.

    >>> tags = tag_orders(["REPL L/H BUCKET CYL LEAKING"])[0]
    >>> tags.part, tags.position, tags.problem, tags.action
    ('bucket cylinder', 'left', 'leak', 'replace')
    >>> [tags.part for tags in tag_orders(["Trocar rolamentos do motor", "ROLAM. MOTOR C/ RUIDO"])]
    ['rolamento do motor', 'rolamento do motor']
    """
    given = [descriptions] if isinstance(descriptions, str) else descriptions
    texts, codes = distinct(text if isinstance(text, str) else "" for text in given)
    places: dict[Tokens, int] = {}
    codes = np.array([places.setdefault(tokens(text), len(places)) for text in texts], dtype=np.int64)[codes]
    orders = dict(zip(places, np.bincount(codes, minlength=len(places)).tolist(), strict=True))
    tags: dict[Tokens, Tags] = {}
    merged: dict[str, list[str]] = {}
    akin: list[tuple[str, str]] = []
    for grammar, own in _by_language(list(places)).items():
        accented = _accented(texts) if grammar.head_first else {}
        tags |= _tag({text: orders[text] for text in own}, grammar, accented, merged, akin)
    numbers: dict[Tags, int] = {}
    codes = np.array([numbers.setdefault(tags[text], len(numbers)) for text in places], dtype=np.int64)[codes]
    return Tagged(list(numbers), codes, {name: sorted(others) for name, others in sorted(merged.items())}, sorted(akin))


def _tag(
    orders: Mapping[Tokens, int],
    grammar: Grammar,
    accented: Mapping[str, str],
    merged: dict[str, list[str]],
    akin: list[tuple[str, str]],
) -> dict[Tokens, Tags]:
    known = vocabulary(grammar)
    used: Counter[str] = Counter()
    for text, count in orders.items():
        used.update(dict.fromkeys(text, count))
    speller = Speller(known, used)
    readings = {text: read(words(text, known, speller), known) for text in orders}
    counts: Counter[Name] = Counter()
    for text, reading in readings.items():
        if reading.name and not reading.others:
            counts[reading.name] += orders[text]
    lists = {text: _with_owners(reading, counts) for text, reading in readings.items() if reading.others}
    for text, reading in lists.items():
        counts.update({one.name: orders[text] for one in (reading, *reading.others)})
    readings |= lists
    parts: dict[Name, str] = {(): ""}
    unified = naming.unified(counts, known.synonyms)
    named = ((text, one.name) for text, r in readings.items() for one in (r, *r.others) if one.name)
    forms = own_forms(((text, orders[text], name, unified[name]) for text, name in named), known)
    for name, usual in unified.items():
        parts[name] = naming.written(usual, grammar, accented, forms.get(usual, {}))
        own = parts[name] if name == usual else naming.written(name, grammar, accented, forms.get(usual, {}))
        if own != parts[name] and own not in merged.setdefault(parts[name], []):
            merged[parts[name]].append(own)
    akin += [(parts[short], parts[long]) for short, long in naming.akin(set(unified.values()))]

    def tags(r: Reading) -> Tags:
        others = tuple(tags(other) for other in r.others if parts[other.name] != parts[r.name])
        said = (parts[r.name], r.position, r.problem, r.action, r.renews, r.says_work, r.planned, r.is_machine)
        return Tags(*said, others, r.undecided and bool(others))

    return {text: tags(reading) for text, reading in readings.items()}


def _with_owners(reading: Reading, counts: Counter[Name]) -> Reading:
    """The seal of "pump bearing and seal" is the pump seal, if the log has more of those than of plain seals."""
    name = reading.if_shared if counts[reading.if_shared] > counts[reading.name] else reading.name
    return replace(reading, name=name, others=tuple(_with_owners(other, counts) for other in reading.others))


def _by_language(texts: Sequence[Tokens]) -> dict[Grammar, list[Tokens]]:
    """Each text goes to the language that knows most of its words. A near tie goes to the language of the log."""
    known = list(map(vocabulary, GRAMMARS))

    @functools.cache
    def votes(token: str) -> int:
        """A count for each language, packed in one number, which is quick to add.

        An action counts for more, or "cambio de motor" would be a Portuguese gearbox.
        """
        weight = 0 if len(token) < 2 or not token.isalpha() else 1 if len(token) < 4 else 2
        own = (weight + (weight > 1 and Kind.ACTION in one.senses.get(token, ())) for one in known)
        return sum(vote << 16 * place for place, vote in enumerate(own) if token in known[place].words)

    packed = np.array([sum(map(votes, text)) for text in texts], dtype=np.int64)
    scores = (packed[:, None] >> 16 * np.arange(len(known))) & 0xFFFF
    best = scores == scores.max(axis=1, keepdims=True)
    wins = best[best.sum(axis=1) == 1].sum(axis=0)
    share = wins / max(wins.sum(), 1)
    chosen = (scores + 2 * (share >= _MIXED) * (scores > 0) + share / 2).argmax(axis=1)
    return {
        GRAMMARS[place]: [texts[i] for i in np.flatnonzero(chosen == place).tolist()]
        for place in np.unique(chosen).tolist()
    }


def _accented(texts: Sequence[str]) -> dict[str, str]:
    """The spelling with accents of each word that the log writes with any."""
    found = {word for text in texts if not text.isascii() for word in re.findall(r"[^\W\d_]+", text.lower())}
    return {plain(word): word for word in sorted(found) if not word.isascii()}
