"""Where terse English has left out the "on" between a part and its place, as in "pins boom" and "light LH cabin"."""

import itertools
from collections.abc import Sequence

from xlrcm.descriptions.order import Found, nouns_ahead
from xlrcm.descriptions.vocabulary import NOUNS, PARTS, SMALL, Kind, Senses, Word

_SEALS = frozenset({"gasket", "o-ring"})
_OF_A_SEAL = frozenset({"boss", "cord", "face", "flange", "groove", "kit", "plate", "retainer", "seal"})
_FITTED = frozenset({"bearing", "bolt", "bush", "bushing", "circlip", "oil seal", "seal", "shim", "stud"})
_HOSTS = frozenset({"box", "drive", "drum", "hub", "idler", "pto", "pulley", "roller", "sheave", "valve", "wheel"})
_FILLINGS = frozenset({"coolant", "oil"})
_FILLED = frozenset({"axle", "differential", "engine", "final drive", "gearbox", "gearcase", "transmission"})
_STRANDS = frozenset({"belt", "cable", "chain", "rope", "wire rope"})
_OF_A_STRAND = frozenset({"anchor", "drum", "guide", "idler", "pulley", "roller", "sheave", "tensioner"})


def is_before_its_place(token: str, word: Word, is_whole: bool, ahead: Sequence[Found]) -> bool:
    """Inside a name, a noun is singular, and no position follows it."""
    if word.kind not in PARTS and word.name not in _FILLINGS:
        return False
    if not ahead or (Kind.POSITION not in ahead[0][1] and NOUNS.isdisjoint(ahead[0][1])):
        return False
    positions = len(list(itertools.takewhile(lambda item: Kind.POSITION in item[1], ahead)))
    nouns = [senses for _, senses in nouns_ahead(ahead[positions:])]
    parts = [senses for senses in nouns if not PARTS.isdisjoint(senses)]
    if not parts or (word.name in _STRANDS and not _OF_A_STRAND.isdisjoint(parts[0].values())):
        return False  # "Rope lower pulley"
    if word.kind not in PARTS:
        return word.kind is Kind.FLUID and _is_filled(nouns)
    if positions and len(parts) == 1 and Kind.WHOLE in parts[0]:
        return True  # "Fuel pump RH engine"
    if word.kind is Kind.ASSEMBLY:  # "Blower no 2 drag motor", but "engine LH steering pump"
        return positions > 0 and not is_whole and Kind.MOTION in nouns[0] and Kind.ASSEMBLY in parts[-1]
    is_plural = token.endswith("s") and not word.name.endswith("s")
    if word.kind is Kind.CONSUMABLE:
        return is_plural or positions > 0 or _is_fitted_in(word, nouns, parts)
    if word.kind is Kind.PART and not is_plural:
        return positions > 0 and Kind.ASSEMBLY in parts[-1]  # "Brake pack LH travel motor", but "track LH roller"
    if word.kind is Kind.PIECE and SMALL.isdisjoint(parts[-1]) and (positions > 0 or (is_plural and len(nouns) > 1)):
        return True
    has_whole = any(Kind.ASSEMBLY in senses for senses in parts)
    return has_whole and Kind.CONSUMABLE not in parts[-1] and (is_plural or positions > 0)


def _is_filled(nouns: list[Senses]) -> bool:
    """As in "change oil swing gearbox", but not "change oil pump" or "change oil cooler gearbox"."""
    return not _FILLED.isdisjoint(nouns[-1].values()) and all(Kind.MOTION in senses for senses in nouns[:-1])


def _is_fitted_in(word: Word, nouns: list[Senses], parts: list[Senses]) -> bool:
    """As in "o-ring propel hose" and "bearing tail pulley", but not "o-ring kit" or "seal water valve"."""
    if word.name in _SEALS:
        return _OF_A_SEAL.isdisjoint(parts[0].values()) and _SEALS.isdisjoint(parts[-1].values())
    if word.name not in _FITTED or Kind.FLUID in nouns[0] or not SMALL.isdisjoint(parts[0]):
        return False
    return Kind.ASSEMBLY in parts[-1] or not _HOSTS.isdisjoint(name.split()[-1] for name in parts[-1].values())
