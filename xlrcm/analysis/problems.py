"""The failures of each family by part and problem: the rows from which an FMECA starts."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from xlrcm.analysis.logs.model import HOURS, METER_HOURS, Ints, Log, Renewals, family_codes
from xlrcm.analysis.logs.runs import as_index, different, totals
from xlrcm.analysis.study import Study
from xlrcm.checks import Bools, Floats

Basis = Literal["calendar", "operating", "lives", "unfit", "recording", "not hours", "few records"]
"""The first three say what an MTBF counts, and the others why there is none."""

MOST_PROBLEMS = 100

_FEWEST, _LEAST_SHARE = 5, 0.05
_FEWEST_WITHIN = 2 / 3
"""With no period given, an asset's first failure may open its period. Where many do, the time in service is unknown."""


@dataclass(frozen=True)
class Problem:
    """`part` or `problem` may be "". `mtbf_hours` is for one of the family's `assets`, in all its positions."""

    family: str
    part: str
    problem: str
    failures: int
    assets: int
    downtime: float | None
    cost: float | None
    mtbf_hours: float | None
    basis: Basis


@dataclass(frozen=True)
class Problems:
    """`rows` are by family and part, the commonest first. `unnamed` failures have neither a part nor a problem, and
    `left_out` are those of the rows past `MOST_PROBLEMS`."""

    rows: Sequence[Problem]
    unnamed: int
    left_out: int


def problems(study: Study) -> Problems:
    log = study.log
    failures = log.mode_failures or log.failures
    family, names = family_codes(log.timelines)
    parts, part, kinds, kind = _parts_and_problems(log)
    place = family[failures.asset] * len(parts) + part
    if log.described:
        kind = kind * ((part == 0) | _is_usual(place, kind))
    named = (part > 0) | (kind > 0)
    keys, row = different((place * len(kinds) + kind)[listed := as_index(named)])
    counts = np.bincount(row)
    downtimes, costs = (totals(row, amounts[listed], keys.size) for amounts in (failures.downtime, failures.cost))
    of_part, problem = np.divmod(keys, len(kinds))
    # A problem of no part stands alone.
    same_part = np.unique(np.where(of_part % len(parts) > 0, of_part, -keys - 1), return_inverse=True)[1]
    chosen = _largest(same_part, counts, downtimes, costs)
    owner = of_part // len(parts)
    services = {code: _service(study, family == code) for code in np.unique(owner[chosen]).tolist()}
    in_family, in_part = np.bincount(family[failures.asset]), np.bincount(same_part, counts)[same_part]
    families, rows = list(names), []
    for i in sorted(
        chosen, key=lambda i: (-in_family[owner[i]], owner[i], -in_part[i], same_part[i], not problem[i], -counts[i])
    ):
        hours, basis = services[owner[i]]
        rows.append(
            Problem(
                families[owner[i]],
                parts[of_part[i] % len(parts)],
                kinds[problem[i]],
                int(counts[i]),
                int(np.sum(family == owner[i])),
                None if np.isnan(downtimes[i]) else float(downtimes[i]),
                None if np.isnan(costs[i]) else float(costs[i]),
                None if hours is None else hours / int(counts[i]),
                basis,
            )
        )
    return Problems(rows, int(np.sum(~named)), int(counts.sum() - counts[chosen].sum()))


def _parts_and_problems(log: Log) -> tuple[Sequence[str], Ints, Sequence[str], Ints]:
    """The names of each, and each failure's place in them."""
    mode = (log.mode_failures or log.failures).mode
    if log.described:
        return log.modes, mode, log.described.problems, log.described.problem
    if not isinstance(lives := log.lives, Renewals) or "part" not in log.columns:
        return [""], np.zeros_like(mode), log.modes, mode
    if lives.parts is log.modes:  # One of the two columns is empty, and the other stands for both.
        return log.modes, mode, [""], np.zeros_like(mode)
    part = lives.part[lives.failed & ~lives.earlier]
    # A mode that no order gives a part stands as a part too.
    same = np.array(lives.parts, dtype=object)[part] == np.array(log.modes, dtype=object)[mode]
    return lives.parts, part * ~same, log.modes, mode


def _is_usual(place: Ints, kind: Ints) -> Bools:
    """Descriptions have many words for one problem. A part's rare ones are counted with those that name none."""

    def alike(codes: Ints) -> Ints:
        places = different(codes)[1]
        return np.bincount(places)[places]

    count, of_part = alike(place * (kind.max(initial=0) + 1) + kind), alike(place)
    return (2 * count >= of_part) | ((count >= _FEWEST) & (count >= _LEAST_SHARE * of_part))


def _largest(part: Ints, counts: Ints, *amounts: Floats) -> list[int]:
    """The rows of the parts that come nearest the top in any measure, so that a rare and costly one is among them."""
    sums = [np.bincount(part, np.nan_to_num(values)) for values in (counts, *amounts)]
    places = [np.where(total > 0, np.argsort(np.argsort(-total, kind="stable")), total.size) for total in sums]
    best: list[int] = np.lexsort((-counts, part, np.min(places, axis=0)[part]))[:MOST_PROBLEMS].tolist()
    return best


def _service(study: Study, members: Bools) -> tuple[float | None, Basis]:
    """The hours in which a family's assets had all their failures.

    A failure that opens its asset's period has no time before it, so it is given the family's average.
    """
    timelines = [study.log.timelines[place] for place in np.flatnonzero(members).tolist()]
    units = {timeline.unit for timeline in timelines if timeline.span}
    if study.record.unfit:
        return None, "unfit"
    if study.record.change and study.record.change.cause == "recording":
        return None, "recording"
    if len(units) > 1 or not units <= {HOURS, METER_HOURS}:
        return None, "not hours"
    every, within = sum(t.failures for t in timelines), sum(t.ages.size for t in timelines)
    if within < _FEWEST_WITHIN * every:
        return None, "few records"
    basis: Basis = "lives" if study.log.kind == "lives" else "calendar" if units == {HOURS} else "operating"
    return sum(timeline.span for timeline in timelines) * every / within, basis
