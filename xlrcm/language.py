"""English stands in the code, beside its use. Each other language is a gettext catalogue in `locales/`.

A `Text` is translated when it is used, so it can be a constant and serve a workbook in any language. `tr` translates
at once, into the language being spoken, for a message or a note.
"""

import copy
import json
import numbers
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Generic, TypeVar

Language = str
Meaning = TypeVar("Meaning")
CATALOGUES = Path(__file__).with_name("locales")
LANGUAGES: tuple[Language, ...] = ("en", *sorted(path.stem for path in CATALOGUES.glob("*.po")))

_ENTRY = re.compile(
    r'^(#,.*fuzzy.*\n(?:#.*\n)*)?(?:msgctxt "(.*)"\n)?msgid "(.*)"\n(?:msgid_plural .*\n)?((?:msgstr.*\n)+)', re.M
)
_spoken: Language = "en"


class Text:
    """A phrase in any language. `fields` fill its `{names}`; numbers get the language's marks.

    `context` tells apart two senses of one English phrase. `pt` is for programs that have no catalogue of their own.

    >>> Text("Level {number}", number=2).into("pt")
    'Nível 2'
    """

    def __init__(self, en: str, pt: str | None = None, *, context: str = "", **fields: object) -> None:
        self._source, self._pt, self._context, self._fields = en, pt, context, fields
        self.en = _filled(en, fields, "en") if fields else en

    def into(self, language: Language) -> str:
        if language == "en":
            return self.en
        pattern = self._pt if language == "pt" and self._pt is not None else self._pattern(language)
        return _filled(pattern, self._fields, language) if self._fields else pattern

    def format(self, **fields: object) -> "Text":
        """The same phrase with its `{names}` filled."""
        filled = copy.copy(self)
        filled._fields, filled.en = fields, _filled(self._source, fields, "en")
        return filled

    @property
    def pt(self) -> str:
        return self.into("pt")

    def _pattern(self, language: Language) -> str:
        return catalogue(language).get((self._context, self._source), [self._source])[0]

    def __iter__(self) -> Iterator[str]:
        """For programs that unpack it as the pair `en, pt`."""
        return iter((self.en, self.pt))

    def __str__(self) -> str:
        return self.into(_spoken)

    def __repr__(self) -> str:
        return f"Text({self.en!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and (self.en, self._context) == (other.en, other._context)

    def __hash__(self) -> int:
        return hash(self.en)


NOTHING = Text("")


class Plural(Text):
    """A phrase whose form depends on a count, which is its field `{n}`.

    >>> Plural("{n:,} failure", "{n:,} failures", 2).into("pt")
    '2 falhas'
    """

    def __init__(self, one: str, many: str, n: int, **fields: object) -> None:
        self._one, self._count = one, int(n)
        super().__init__(one if n == 1 else many, context="", pt=None, n=n, **fields)

    def _pattern(self, language: Language) -> str:
        forms, form = catalogue(language).get(("", self._one), []), _plural_rule(language)(self._count)
        return forms[form] if form < len(forms) else self._source


class Glossary(Generic[Meaning]):
    """Reads back words that xlrcm writes, in any language. A catalogue is opened only for a word not found before it.

    `normal` gives the form in which words are compared, and `also` has other words that people write.
    """

    def __init__(
        self, texts: Mapping[Meaning, Text], normal: Callable[[str], str], also: Mapping[str, Meaning] | None = None
    ) -> None:
        self._texts, self._normal = texts, normal
        self._known = {"en": self._words("en") | {normal(word): meaning for word, meaning in (also or {}).items()}}

    def get(self, word: str) -> Meaning | None:
        word = self._normal(word)
        for language in ("en", _spoken, *LANGUAGES):
            if language not in self._known:
                self._known[language] = self._words(language)
            if word in self._known[language]:
                return self._known[language][word]
        return None

    def _words(self, language: Language) -> dict[str, Meaning]:
        return {self._normal(text.into(language)): meaning for meaning, text in self._texts.items()}


def tr(en: str, /, **fields: object) -> str:
    """A message in the language being spoken. Not for a constant, which would stay in English."""
    pattern = en if _spoken == "en" else catalogue(_spoken).get(("", en), [en])[0]
    return _filled(pattern, fields, _spoken) if fields else pattern


def verbatim(text: str) -> Text:
    """A user's words, the same in every language."""
    return Text("{text}", text=text)


def joined(*parts: Text, between: str = " ") -> Text:
    fields = {f"part{place}": part for place, part in enumerate(parts) if part.en}
    return Text(between.join(f"{{{name}}}" for name in fields)).format(**fields)


def marked(digits: str, language: Language | None = None) -> str:
    """A number written in English, with the thousands and decimal marks of a language, by default the spoken one."""
    language = language or _spoken
    return digits if language == "en" else digits.translate(_marks(language))


def spoken() -> Language:
    return _spoken


@contextmanager
def speaking(language: str) -> Iterator[None]:
    """Give messages and notes in this language, in every thread. One that has no catalogue means English."""
    global _spoken
    before, _spoken = _spoken, language if language in LANGUAGES else "en"
    try:
        yield
    finally:
        _spoken = before


@cache
def catalogue(language: Language) -> Mapping[tuple[str, str], list[str]]:
    """The forms of each (context, English) that has a finished translation.

    Babel maintains the files. Reading them here spares users its 30 MB, and compiled files could not be merged.
    """
    source = (CATALOGUES / f"{language}.po").read_text(encoding="utf-8-sig").replace('"\n"', "") + "\n"
    entries = {}
    for fuzzy, context, english, lines in _ENTRY.findall(source):
        forms = [_unescaped(line[line.index('"') + 1 : line.rindex('"')]) for line in lines[:-1].split("\n")]
        if all(forms) and not (fuzzy and english):
            entries[_unescaped(context), _unescaped(english)] = forms
    entries["header", ""] = entries.pop(("", ""))
    return entries


def _unescaped(text: str) -> str:
    return json.loads(f'"{text}"', strict=False) if "\\" in text else text


@cache
def _plural_rule(language: Language) -> Callable[[int], int]:
    import gettext

    return gettext.c2py(catalogue(language)["header", ""][0].partition("plural=")[2].partition(";")[0])


@cache
def _marks(language: Language) -> dict[int, int]:
    sample = Text("1,234.5", context="how numbers are written").into(language)
    return str.maketrans(",.", sample[1] + sample[5])


class _Number:
    def __init__(self, value: object, language: Language) -> None:
        self._value, self._language = value, language

    def __format__(self, spec: str) -> str:
        return marked(format(self._value, spec), self._language)


def _filled(pattern: str, fields: Mapping[str, object], language: Language) -> str:
    values = dict(fields)
    for name, value in fields.items():
        if isinstance(value, Text):
            values[name] = value.into(language)
        elif language != "en" and isinstance(value, numbers.Number):
            values[name] = _Number(value, language)
    return pattern.format_map(values)
