"""Mends slips of the keyboard, against the vocabulary and against the words that a log itself uses often."""

import functools
import re
from collections import Counter
from collections.abc import Iterable

from xlrcm.descriptions.dictionary import is_ordinary
from xlrcm.descriptions.vocabulary import LINKS, NOUNS, PARTS, Kind, Vocabulary

_OFTEN = 3
_FAR_OFTENER = 10
_LONGEST_WORD = 24
_SOUNDS = [
    (re.compile(a), b) for a, b in ((r"ph", "f"), (r"[zck]", "s"), (r"j", "g"), (r"v", "b"), (r"[aeiouy]+", "a"))
]


class _Index:
    """Finds the words near a given one, by what is left of each when a letter is dropped."""

    def __init__(self, words: Iterable[str]) -> None:
        self.near: dict[str, list[str]] = {}
        for word in words:
            for rest in _shortened(word):
                self.near.setdefault(rest, []).append(word)

    def around(self, typed: str) -> set[str]:
        return {word for rest in _shortened(typed) for word in self.near.get(rest, ())}

    def slips(self, typed: str) -> set[str]:
        return {word for word in self.around(typed) if _is_slip(typed, word)}


def _shortened(word: str) -> set[str]:
    return {word, *(word[:i] + word[i + 1 :] for i in range(len(word)))}


def _sound(word: str) -> str:
    for pattern, letter in _SOUNDS:
        word = pattern.sub(letter, word)
    return re.sub(r"(.)\1", r"\1", word)


def _is_slip(typed: str, word: str) -> bool:
    """Short words lie close to one another and to acronyms, so the shorter the word the less may differ."""
    swapped = len(typed) == len(word) and sorted(typed) == sorted(word)
    if swapped or len(word) >= 8:
        return True
    if typed[0] != word[0]:
        return len(word) >= 5 and typed in (word[1:], typed[0] + word, typed[0] + word[1:] * (len(word) > 5))
    return max(len(word), len(typed)) >= 5 or typed[:3] == word[:3] or _sound(typed) == _sound(word)


def _is_one_slip(typed: str, word: str) -> bool:
    """Of two words that an `_Index` finds near each other."""
    return len(word) != len(typed) or sorted(word) == sorted(typed) or sum(map(str.__ne__, word, typed)) == 1


def _consonants(word: str) -> str:
    return word[0] + re.sub(r"(.)\1", r"\1", re.sub("[aeiou]", "", word[1:]))


class _Targets:
    def __init__(self, vocabulary: Vocabulary) -> None:
        words = sorted(word for word in vocabulary.words | vocabulary.senses.keys() if len(word) > 3)
        self.index = _Index(words)
        self.by_sound: dict[str, list[str]] = {}
        self.by_consonants: dict[str, list[str]] = {}
        self.by_start: dict[str, list[str]] = {}
        for word in words:
            if word in vocabulary.listed and word in vocabulary.senses:
                self.by_sound.setdefault(_sound(word), []).append(word)
                self.by_consonants.setdefault(_consonants(word), []).append(word)
                for size in range(4, len(word)):
                    self.by_start.setdefault(word[:size], []).append(word)


_targets = functools.cache(_Targets)


class Speller:
    """`counts` has the number of orders of a log in which each token stands."""

    def __init__(self, vocabulary: Vocabulary, counts: Counter[str]) -> None:
        self.vocabulary = vocabulary
        self.counts = counts
        self.meant: Counter[str] = Counter()
        for token, count in counts.items():
            self.meant[self._meaning(token)] += count
        usual = (word for word, count in counts.items() if count >= _OFTEN and 3 < len(word) <= _LONGEST_WORD)
        self.own = _Index(word for word in usual if word.isalpha())
        self.mend = functools.cache(self._mend)

    def _knows(self, token: str) -> bool:
        return token in self.vocabulary.senses or token in self.vocabulary.words

    def _meaning(self, token: str) -> str:
        return next(iter(self.vocabulary.senses.get(token, {}).values()), token)

    def _mend(self, token: str) -> tuple[str, ...]:
        """The word that was meant, or the two that were typed as one."""
        if self._knows(token) or not token.isalpha() or not 3 <= len(token) <= _LONGEST_WORD:
            return (token,)
        meant = self._guess(token)
        if meant == (token,) or not is_ordinary(token, self.vocabulary.grammar):
            return meant
        # A slip can make a true word, as "vale" for "valve", but then the log has the right one far more often.
        word = meant[0]
        is_near = word[0] == token[0] and (sorted(word) == sorted(token) or token in _shortened(word))
        is_rare = self.meant[self._meaning(word)] >= _FAR_OFTENER * self.counts[token]
        is_telling = not (PARTS | {Kind.ACTION}).isdisjoint(self.vocabulary.senses.get(word, ()))
        is_variant = len(word) >= 8 and _sound(word) == _sound(token) and (word[0], word[-1]) == (token[0], token[-1])
        return meant if is_telling and (is_variant or (is_near and is_rare)) else (token,)

    def _guess(self, token: str) -> tuple[str, ...]:
        usual = [w for w in self.own.around(token) if self.counts[w] >= _FAR_OFTENER * self.counts[token]]
        if usual := sorted(word for word in usual if word[0] == token[0] and _is_one_slip(token, word)):
            return self.mend(max(usual, key=self.counts.__getitem__))
        known = _targets(self.vocabulary)
        slips = known.index.slips(token) if len(token) > 3 else set()
        # A short part's name with a consonant too many is as likely to be a rare word: a flinger is no finger.
        slips = {word for word in slips if not self._is_far_fetched(token, word)}
        if word := self._best(token, slips):
            return (word,)
        if halves := self._halves(token):
            return halves
        for words in (
            known.by_consonants.get(token, []),
            known.by_start.get(token, []),
            known.by_sound.get(_sound(token), []) if len(token) >= 8 else [],
        ):
            if (word := self._best(token, words)) and (self.meant[self._meaning(word)] or self._agree(words)):
                return (word,)
        commoner = [word for word in self.own.slips(token) if self.counts[word] >= _OFTEN * self.counts[token]]
        commoner = [word for word in commoner if not self._knows(word)]
        return (max(sorted(commoner), key=self.counts.__getitem__, default=token),)

    def _is_far_fetched(self, token: str, word: str) -> bool:
        is_part = not PARTS.isdisjoint(self.vocabulary.senses.get(word, ()))
        has_more = len(word) < min(len(token), 8) and _consonants(word) != _consonants(token)
        is_other = (has_more and _sound(word) != _sound(token)) or (
            len(token) == len(word) == 4 and token[1] not in word
        )
        return is_part and is_other and not self.meant[self._meaning(word)]

    def _agree(self, words: Iterable[str]) -> bool:
        return len(set(map(self._meaning, words))) == 1

    def _best(self, token: str, words: Iterable[str]) -> str:
        """The word that the log uses most. What the log says often, and more often than that word, is no slip."""

        def likelihood(word: str) -> tuple[bool, bool, bool, int, bool, bool, bool, int]:
            kinds = self.vocabulary.senses.get(word, {}).keys()
            same_letters, weighty = set(word) == set(token), bool(kinds - {Kind.FILLER, Kind.TASK, Kind.FUNCTION})
            one_slip = _is_one_slip(token, word)
            used = self.meant[self._meaning(word)]
            is_fuller = len(word) > len(token)  # More letters are left out than mistyped.
            is_listed = word in self.vocabulary.listed
            return one_slip, bool(kinds), is_fuller and is_listed, used, is_listed, same_letters, weighty, len(word)

        word = max(sorted(words), key=likelihood, default="")
        is_part = not PARTS.isdisjoint(self.vocabulary.senses.get(word, ()))
        habitual = self.counts[token] >= _OFTEN and self.counts[token] > self.meant[self._meaning(word)]
        return "" if is_part and habitual and not word.startswith(token) and _sound(word) != _sound(token) else word

    def _halves(self, token: str) -> tuple[str, ...]:
        senses = self.vocabulary.senses
        for cut in range(len(token) - 3, 1, -1):
            first, second = senses.get(token[:cut]), senses.get(token[cut:])
            if first and second and LINKS.isdisjoint(first) and LINKS.isdisjoint(second):
                telling = [set(half) - {Kind.FILLER, Kind.UNIT, Kind.FUNCTION} for half in (first, second)]
                if all(telling) and (cut > 2 or Kind.POSITION in first) and (len(token) > 6 or telling[1] <= NOUNS):
                    return token[:cut], token[cut:]
        return ()
