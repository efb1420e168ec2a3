"""Where the failures, the downtime and the money go: by asset, by mode, by period, and by word of the descriptions."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from xlrcm.analysis.logs.model import DAY_ZERO, Failures, Ints, Log, Repairs
from xlrcm.analysis.logs.runs import as_index, or_zero
from xlrcm.checks import Floats
from xlrcm.inputs.values.cell import fold
from xlrcm.life.modes import UNSPECIFIED
from xlrcm.metrics import Pareto, pareto

Measure = Literal["failures", "downtime", "cost"]

_MOST_RANKED = 15
_MOST_WORDS = 15
_FEWEST_ORDERS = 3
_MOST_MONTHS = 36
# Words of any order: links, what was done, and which side. What remains names parts and symptoms.
_EMPTY_WORDS = frozenset(
    re.findall(
        r"\w+",
        """and the for from with not off out all has was are have this that into after due wont won will need needs
        replace replaced repair repaired change changed changeout check fix fit refit install remove add make mod
        inspect investigate new broken damaged damage faulty fault failed failure problem work working left right front
        rear side hand top unit machine please required order com sem por para nao dos das que uma nos nas substituir
        substituicao trocar troca reparar reparacao verificar avaria falha novo nova con sin del los las una cambiar
        cambio reemplazar revisar averia falla fallo""",
    )
)
_ENDINGS = re.compile(r"(?<=\w{4})(?:ing|ed|(?<!s)s)$")


@dataclass(frozen=True)
class Ranking:
    """`pareto` lists the leaders among the `count` that have any. `totals` has a value for each asset or mode."""

    by: Literal["asset", "mode"]
    measure: Measure
    pareto: Pareto
    count: int
    totals: Floats


@dataclass(frozen=True)
class Tally:
    """The failures of one period, or the corrective orders that use one word."""

    label: str
    count: int
    cost: float
    downtime: float = 0.0


def rankings(log: Log) -> list[Ranking]:
    """Each Pareto that the log allows and that has at least two entries. Credits cannot take a total below zero."""
    of_modes = log.mode_failures or log.failures
    groups: dict[Literal["asset", "mode"], tuple[Failures, Ints, Sequence[str]]] = {
        "asset": (log.failures, log.failures.asset, [timeline.name for timeline in log.timelines]),
        "mode": (of_modes, of_modes.mode, [name or UNSPECIFIED for name in log.modes]),
    }
    found = []
    for by, (failures, codes, names) in groups.items():
        measures: dict[Measure, Floats | None] = {
            "failures": None,
            "downtime": failures.downtime,
            "cost": failures.cost,
        }
        for measure, values in measures.items():
            totals = np.bincount(codes, None if values is None else or_zero(values), len(names)).astype(np.float64)
            if (places := np.flatnonzero(totals > 0)).size > 1:
                leaders = pareto([names[place] for place in places.tolist()], totals[places], top=_MOST_RANKED)
                found.append(Ranking(by, measure, leaders, places.size, totals.clip(0)))
    return found


def by_period(failures: Failures) -> list[Tally]:
    """By month for up to three years, and else by year."""
    dated = as_index(np.isfinite(failures.day))
    if not (days := failures.day[dated].astype(np.int64)).size:
        return []
    calendar = np.arange(days.min(), days.max() + 1)
    periods = (DAY_ZERO + calendar.astype("timedelta64[D]")).astype("datetime64[M]")
    if (periods.max() - periods.min()).astype(int) >= _MOST_MONTHS:
        periods = periods.astype("datetime64[Y]")
    places = (periods - periods.min()).astype(np.int64).take(days - calendar[0])
    costs, downtimes = (np.bincount(places, or_zero(v[dated])).tolist() for v in (failures.cost, failures.downtime))
    counts = np.bincount(places).tolist()
    names = (periods.astype(np.int64).min() + np.arange(len(counts))).astype(periods.dtype).astype(str).tolist()
    return [Tally(*row) for row in zip(names, counts, costs, downtimes, strict=True)]


def common_words(repairs: Repairs | None) -> list[Tally]:
    """The words in most descriptions of corrective orders: a first hint of the modes, where none are recorded."""
    if repairs is None or not repairs.description:
        return []
    spent: dict[str, float] = dict.fromkeys(repairs.description, 0.0)
    for text, cost in zip(repairs.description, or_zero(repairs.cost).tolist(), strict=True):
        spent[text] += cost
    counts: Counter[str] = Counter()
    costs: dict[str, float] = {}
    spellings: dict[str, set[str]] = {}
    stems: dict[str, str] = {}
    for text, orders in Counter(repairs.description).items():
        words = set(re.findall(r"[^\W\d_]{3,}", text.lower()))
        for word in words - stems.keys():
            stems[word] = "" if fold(word) in _EMPTY_WORDS else _ENDINGS.sub("", fold(word))
            spellings.setdefault(stems[word], set()).add(word)
        for stem in {stems[word] for word in words} - {""}:
            counts[stem] += orders
            costs[stem] = costs.get(stem, 0.0) + spent[text]
    ranked = sorted((stem for stem in counts if counts[stem] >= _FEWEST_ORDERS), key=lambda stem: (-counts[stem], stem))
    return [
        Tally(min(spellings[stem], key=lambda word: (len(word), word.isascii(), word)), counts[stem], costs[stem])
        for stem in ranked[:_MOST_WORDS]
    ]
