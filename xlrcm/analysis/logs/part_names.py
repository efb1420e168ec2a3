"""Parts as the log names them, and as the user wants them called."""

from collections import Counter
from collections.abc import Mapping
from functools import cache
from importlib import resources

import numpy as np

from xlrcm.analysis.logs.model import Ints
from xlrcm.analysis.logs.names import Coded
from xlrcm.analysis.logs.reading import PartName
from xlrcm.analysis.logs.runs import by_code
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.values.cell import as_text, fold, name_key

_MOST_LISTED = 500
_SAMPLES, _SAMPLED_ORDERS, _LONGEST_SAMPLE = 3, 100, 60


@cache
def listed_words(package: str, file: str) -> frozenset[str]:
    lines = resources.files(package).joinpath(file).read_text(encoding="utf-8").splitlines()
    return frozenset(fold(word) for line in lines if not line.startswith("#") for word in line.split(",") if word)


def is_trade(name: str) -> bool:
    """Such as "Electrical", or "Falha mecânica": it names no part at all."""
    words = fold(name).split()
    return any(len(word) > 2 for word in words) and listed_words(__package__, "trades.txt").issuperset(words)


def as_called(parts: Coded, new_names: Mapping[str, str]) -> Coded:
    """Parts that get one name are one part, and one that gets "" is none."""
    if not new_names:
        return parts
    given = {name_key(name): new for name, new in new_names.items()}
    names = [given.get(name_key(name), name) for name in parts.names]
    spelled = {name_key(name): name for name in (*names, *new_names.values())}
    return parts.renamed([spelled[name_key(name)] for name in names])


def list_parts(parts: Coded, rows: Ints, descriptions: Column | None) -> list[PartName]:
    """The commonest among `rows` first."""
    rows = rows[by_code(parts.codes[rows])]
    edges = np.searchsorted(parts.codes[rows], np.arange(len(parts.names) + 1))
    counts = np.diff(edges)
    found = []
    for code in (code for code in np.argsort(-counts, kind="stable")[:_MOST_LISTED].tolist() if code and counts[code]):
        sampled = rows[edges[code] : edges[code + 1]][:_SAMPLED_ORDERS].tolist()
        cells = () if descriptions is None else descriptions.take(sampled).cells
        texts = Counter(" ".join(as_text(cell).split())[:_LONGEST_SAMPLE] for cell in cells if cell is not None)
        found.append(
            PartName(parts.names[code], int(counts[code]), sorted(texts, key=lambda t: (-texts[t], t))[:_SAMPLES])
        )
    return found
