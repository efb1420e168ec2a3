"""Two names that the dates show to be one part: a wearing part is seldom changed again soon, under either name."""

from collections import Counter
from collections.abc import Collection

import numpy as np
import scipy

from xlrcm.analysis.logs.events import Records
from xlrcm.analysis.logs.model import Ints
from xlrcm.analysis.logs.runs import by_code
from xlrcm.checks import Bools, Floats
from xlrcm.descriptions import Tagged
from xlrcm.inputs.values.cell import name_key

_SOON = 0.5  # Of the median time between changes.
_SELDOM, _CHANCE = 0.4, 0.001
_FEWEST = 5


def take_turns(asset: Ints, moment: Floats, is_first: Bools, spans: Floats) -> bool:
    """Whether a change under one name follows one under the other far less often than two separate parts would give.

    There is an entry for each change, and `spans` has the length of each asset's record.
    """
    order = np.lexsort((moment, asset))
    asset, is_first, gaps = asset[order], is_first[order], np.diff(moment[order])
    if not (follows := asset[1:] == asset[:-1]).any() or not (soon := _SOON * float(np.median(gaps[follows]))):
        return False
    seen = np.count_nonzero(follows & (is_first[1:] != is_first[:-1]) & (gaps <= soon))
    pairs = np.bincount(asset, is_first, spans.size) * np.bincount(asset, ~is_first, spans.size)
    expected = float(pairs @ (1 - (1 - soon / np.maximum(spans, soon)) ** 2))
    return bool(seen < _SELDOM * expected and scipy.special.pdtr(seen, expected) < _CHANCE)


def one_part(tagged: Tagged, every: Records, kept: Bools, named: Collection[str]) -> dict[str, str]:
    """The commoner name for each that is `akin` to another, and takes turns with it. Not if the user `named` both."""
    changes: Counter[str] = Counter()
    counts = np.bincount(tagged.codes, kept, len(tagged.distinct)).tolist() if tagged.akin else ()
    for tags, count in zip(tagged.distinct, counts, strict=False):
        changes[tags.part] += int(count) * tags.renews
    keys = set(map(name_key, named))
    pairs = [sorted(pair, key=lambda name: (changes[name], len(name))) for pair in tagged.akin]
    pairs = [pair for pair in pairs if changes[pair[0]] >= _FEWEST and not keys.issuperset(map(name_key, pair))]
    if not pairs:
        return {}
    codes = {name: code for code, name in enumerate(sorted({name for pair in pairs for name in pair}), 1)}
    part = np.array([codes.get(tags.part, 0) * tags.renews for tags in tagged.distinct])[tagged.codes] * kept
    rows = dict(zip(codes, np.split(by_code(part), np.cumsum(np.bincount(part))[:-1])[1:], strict=True))
    first, last = np.full((2, every.asset.max() + 1), [[np.inf], [-np.inf]])
    np.minimum.at(first, every.asset[kept], every.moment[kept])
    np.maximum.at(last, every.asset[kept], every.moment[kept])
    found: dict[str, str] = {}
    for rare, usual in sorted(pairs, key=lambda pair: (-changes[pair[1]], -changes[pair[0]], pair)):
        both = np.append(rows[rare], rows[usual := found.get(usual, usual)])
        is_rare = np.arange(both.size) < rows[rare].size
        if rare not in found and take_turns(every.asset[both], every.moment[both], is_rare, last - first):
            found[rare] = usual
    return found
