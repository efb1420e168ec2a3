"""The words of one language, from its table in `words/`: word, kind and standard name."""

import csv
import functools
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from enum import StrEnum, auto
from importlib import resources
from typing import NamedTuple

from xlrcm.descriptions.languages import Grammar
from xlrcm.errors import InputError, show
from xlrcm.language import tr

ACTIONS = ("replace", "repair", "service", "inspect")
"""The weightiest first."""


class Kind(StrEnum):
    """docs/methods/descriptions.md says what each kind means. The last three are in no table."""

    ASSEMBLY = auto()
    PART = auto()
    PIECE = auto()
    CONSUMABLE = auto()
    MOTION = auto()
    WHOLE = auto()
    MACHINE = auto()
    FLUID = auto()
    QUALIFIER = auto()
    ADJECTIVE = auto()
    GENERIC = auto()
    POSITION = auto()
    NUMBER = auto()
    UNIT = auto()
    FAILURE = auto()
    PROBLEM = auto()
    UPSET = auto()
    PLANNED = auto()
    FUNCTION = auto()
    ACTION = auto()
    TASK = auto()
    FIT = auto()
    NEW = auto()
    NOT = auto()
    WITHOUT = auto()
    IF = auto()
    OF = auto()
    AT = auto()
    NEAR = auto()
    AND = auto()
    FILLER = auto()
    SAME = auto()
    SPELLING = auto()
    UNKNOWN = auto()
    DIGITS = auto()
    STOP = auto()


PARTS = frozenset({Kind.ASSEMBLY, Kind.PART, Kind.PIECE, Kind.CONSUMABLE})
SMALL = frozenset({Kind.PIECE, Kind.CONSUMABLE})
NOUNS = PARTS | {Kind.MACHINE, Kind.FLUID, Kind.QUALIFIER, Kind.ADJECTIVE, Kind.GENERIC, Kind.UNKNOWN}
PROBLEMS = frozenset({Kind.FAILURE, Kind.PROBLEM, Kind.UPSET})
VERBS = frozenset({Kind.ACTION, Kind.TASK, Kind.FIT})
LINKS = frozenset({Kind.OF, Kind.AT, Kind.NEAR, Kind.AND, Kind.NOT, Kind.WITHOUT})
_LISTED = frozenset(list(Kind)[:-3])
_ALIASES = frozenset({Kind.SAME, Kind.SPELLING})

Senses = dict[Kind, str]
"""The standard name of a word for each kind that it can be."""


class Word(NamedTuple):
    kind: Kind
    name: str


class Form(NamedTuple):
    """`typed` is the name `written` as a text has it: singular or plural, with a space around each word."""

    typed: str
    written: str


def plain(text: str) -> str:
    """In lower case, and with no accents."""
    text = text.lower()
    return text if text.isascii() else re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text)).lower()


class Vocabulary:
    """`senses` has every form of every entry, written without spaces: "gear box" and "gearboxes" are both found.

    `phrases` has the entries of several words, with their spaces, and `words` each word of each form.
    `synonyms` has a standard name for each name that means the same. `forms` has the right ways to write each
    standard name that has several, the longest first.
    """

    def __init__(self, grammar: Grammar, rows: Iterable[Sequence[str]]) -> None:
        rows = list(rows)
        self.grammar = grammar
        self.senses: dict[str, Senses] = {}
        self.phrases: set[str] = set()
        self.words: set[str] = set()
        self.positions: dict[str, int] = {}
        numbered = {number: _entry(grammar.code, number, row) for number, row in enumerate(rows, 2) if any(row)}
        entries = [(words, word) for words, word in numbered.values() if word.kind not in _ALIASES]
        self.synonyms = _synonyms(grammar.code, numbered)
        self.forms = _spellings(grammar, [row for row in rows if len(row) > 2 and row[1].strip() == Kind.SPELLING])
        # A motion is a part where it names no other: "hoist slow".
        entries += [(words, Word(Kind.PART, word.name)) for words, word in entries if word.kind is Kind.MOTION]
        for words, word in entries:
            self._add(words, word)
            if word.kind is Kind.POSITION:
                self.positions.setdefault(word.name, len(self.positions))
        listed = set(self.senses)
        self.listed = frozenset(word for words, _ in entries for word in words)
        for words, word in entries:
            for form in self._forms(words, word.kind):
                # "Bearing" is listed, and so is no form of a verb. Only after "not" does a function count.
                if "".join(form) not in listed or word.kind is Kind.FUNCTION:
                    self._add(form, word)

    @functools.cached_property
    def starts(self) -> set[str]:
        """Each beginning of a key of `senses`."""
        return {key[:size] for key in self.senses for size in range(1, len(key) + 1)}

    def _add(self, words: Sequence[str], word: Word) -> None:
        self.senses.setdefault("".join(words), {}).setdefault(word.kind, word.name)
        self.words.update(words)
        if len(words) > 1:
            self.phrases.add(" ".join(words))

    def _forms(self, words: list[str], kind: Kind) -> Iterator[list[str]]:
        grammar = self.grammar
        if kind in VERBS or kind in PROBLEMS or kind is Kind.FUNCTION:
            inflect, place = grammar.conjugations, 0
        elif grammar.head_first and kind in (Kind.ADJECTIVE, Kind.POSITION, Kind.NEW, Kind.PLANNED, Kind.FILLER):
            inflect, place = grammar.agreements, 0
        elif kind in NOUNS or kind is Kind.UNIT:
            inflect, place = grammar.plurals, 0 if grammar.head_first else len(words) - 1
        else:
            return
        if len(words[place]) > 2:
            for form in inflect(words[place]):
                yield [*words[:place], form, *words[place + 1 :]]


def _synonyms(code: str, entries: Mapping[int, tuple[list[str], Word]]) -> dict[str, str]:
    own = {"".join(words) for words, word in entries.values() if word.kind not in _ALIASES}
    for number, (words, _) in entries.items():
        if "".join(words) not in own:
            raise InputError(f"words/{code}.csv", tr("is a synonym, and needs a row of its own kind too"), number)
    return {" ".join(words): word.name for words, word in entries.values() if word.kind is Kind.SAME}


def _spellings(grammar: Grammar, rows: Iterable[Sequence[str]]) -> dict[str, list[Form]]:
    forms: dict[str, list[Form]] = {}
    for row in rows:
        name = row[2].strip()
        for written in (row[0].strip(), name):
            words = plain_words(written)
            place = 0 if grammar.head_first else len(words) - 1
            for head in (words[place], *grammar.plurals(words[place])) if words else ():
                typed = " ".join(["", *words[:place], head, *words[place + 1 :], ""])
                forms.setdefault(name, []).append(Form(typed, written))
    return {name: sorted(own, key=lambda form: -len(form.typed)) for name, own in forms.items()}


def plain_words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", plain(text))


def _entry(code: str, number: int, row: Sequence[str]) -> tuple[list[str], Word]:
    word, kind, name = (cell.strip() for cell in [*row, "", ""][:3])
    table, words = f"words/{code}.csv", plain_words(word)
    if not words:
        raise InputError(table, tr("has no word"), number)
    if kind not in _LISTED:
        raise InputError(table, tr("has an unknown kind ({value})", value=show(kind)), number)
    if kind == Kind.ACTION and name not in ACTIONS:
        raise InputError(
            table,
            tr("names an action ({value}) that is not one of {names}", value=show(name), names=", ".join(ACTIONS)),
            number,
        )
    return words, Word(Kind(kind), name or word)


@functools.cache
def vocabulary(grammar: Grammar) -> Vocabulary:
    table = resources.files("xlrcm.descriptions") / "words" / f"{grammar.code}.csv"
    return Vocabulary(grammar, list(csv.reader(table.read_text(encoding="utf-8-sig").splitlines()))[1:])
