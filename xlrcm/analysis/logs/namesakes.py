"""Two names that the dates show to be one part: a wearing part is seldom changed again soon, under either name."""

from collections import Counter
from collections.abc import Collection

import numpy as np
import scipy

from xlrcm.analysis.logs.events import Records
from xlrcm.analysis.logs.model import Ints
from xlrcm.analysis.logs.runs import grouped
from xlrcm.checks import Bools, Floats
from xlrcm.descriptions import Tagged
from xlrcm.inputs.subjects.orders import Kind
from xlrcm.inputs.values.cell import name_key

_SOON = 0.5  # Of the median time between changes.
_SELDOM, _AS_OFTEN, _CHANCE = 0.4, 0.5, 0.001
_FEWEST = 5


def take_turns(asset: Ints, moment: Floats, failed: Bools, is_first: Bools, family: Ints) -> bool:
    """Whether a change under one name follows one under the other far less often than two separate parts would give.

    There is an entry for each change. Only failures are expected to come by chance, since a timetable may keep planned
    changes apart. No `family`, which has each asset's, may speak against it.
    """
    order = np.lexsort((moment, asset))
    asset, failed, is_first, gaps = asset[order], failed[order], is_first[order], np.diff(moment[order])
    if not (follows := asset[1:] == asset[:-1]).any() or not (soon := _SOON * float(np.median(gaps[follows]))):
        return False
    close = follows & (is_first[1:] != is_first[:-1]) & (gaps <= soon)
    seen = np.bincount(family[asset[1:][close]], minlength=family.max() + 1)
    first, second = (np.bincount(asset, own, family.size) for own in (is_first, ~is_first))
    pairs = np.bincount(asset, failed * np.where(is_first, second[asset], first[asset]), family.size)
    expected = np.bincount(family, pairs) * (1 - (1 - soon / np.ptp(moment)) ** 2) / 2
    if ((expected >= _FEWEST) & (seen >= _AS_OFTEN * expected)).any():
        return False
    return bool(seen.sum() < _SELDOM * expected.sum() and scipy.special.pdtr(seen.sum(), expected.sum()) < _CHANCE)


def one_part(tagged: Tagged, every: Records, kept: Bools, family: Ints, named: Collection[str]) -> dict[str, str]:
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
    rows = dict(zip(codes, grouped(part, len(codes) + 1)[1:], strict=True))
    found: dict[str, str] = {}
    for rare, usual in sorted(pairs, key=lambda pair: (-changes[pair[1]], -changes[pair[0]], pair)):
        both = np.append(rows[rare], rows[usual := found.get(usual, usual)])
        is_rare = np.arange(both.size) < rows[rare].size
        failed = every.kind[both] == Kind.FAILURE
        if rare not in found and take_turns(every.asset[both], every.moment[both], failed, is_rare, family):
            found[rare] = usual
    return found
