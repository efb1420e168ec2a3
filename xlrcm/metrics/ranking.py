"""Pareto ranking with ABC classes."""

import math
import sys
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from xlrcm import checks
from xlrcm.errors import InputError, show
from xlrcm.language import tr

A_SHARE = 0.80
B_SHARE = 0.95
SHARE_DIGITS = 12
"""Shares are compared to this many decimals, so that rounding in a sum never breaks a tie or moves a class."""


@dataclass(frozen=True)
class ParetoEntry:
    """`cumulative` is the share of this entry and all above it. Equal values have the same `rank` and `abc`."""

    label: str
    value: float
    share: float
    cumulative: float
    rank: int
    abc: str


@dataclass(frozen=True)
class Pareto:
    """`entries` run from the largest value down, and equal values in alphabetical order."""

    entries: tuple[ParetoEntry, ...]
    total: float


def pareto(
    labels: Sequence[str],
    values: ArrayLike | None = None,
    *,
    a_share: float = A_SHARE,
    b_share: float = B_SHARE,
    top: int | None = None,
) -> Pareto:
    """Add up `values` for each label (or count the rows, without them), and rank the labels.

    Class A ends at the cut whose cumulative share is nearest to `a_share`, and class B at the one nearest to
    `b_share`: an entry belongs to the class in which the middle of its share falls. No cut parts equal values, and
    the largest value is always in class A. With `top`, only so many entries are listed.

    >>> [(e.label, e.value, e.abc) for e in pareto(["seal", "motor", "seal", "belt"], [50, 15, 30, 5]).entries]
    [('seal', 80.0, 'A'), ('motor', 15.0, 'B'), ('belt', 5.0, 'C')]
    """
    a_share = checks.probability("a_share", a_share, ends=False)
    b_share = checks.probability("b_share", b_share)
    if b_share <= a_share:
        raise InputError(
            "b_share",
            tr(
                "is cumulative, so it must be above a_share, {a_share} ({value})",
                a_share=show(a_share),
                value=show(b_share),
            ),
        )
    top = None if top is None else checks.whole("top", top, 1, sys.maxsize)
    totals = _totals(labels, values)
    total = math.fsum(totals.values())
    if total == 0:
        raise InputError("values", tr("are all 0, so there is nothing to rank"))
    labels = sorted(sorted(totals), key=str.casefold)
    amounts = np.array([totals[label] for label in labels])
    sizes = np.round(amounts / total, SHARE_DIGITS)
    order = np.argsort(-sizes, kind="stable")
    amounts, sizes = amounts[order], sizes[order]
    first, end = (np.searchsorted(-sizes, -sizes, side) for side in ("left", "right"))  # Of the equal values.
    so_far = np.append(0.0, np.cumsum(amounts))
    middle = np.round((so_far[first] + (end - first) * (amounts[first] / 2)) / total, SHARE_DIGITS)
    classes = np.select([(first == 0) | (middle < a_share), middle < b_share], ["A", "B"], "C")
    columns = (amounts, amounts / total, np.minimum(so_far[1:] / total, 1), first + 1, classes)
    entries = map(ParetoEntry, [labels[place] for place in order[:top].tolist()], *(c[:top].tolist() for c in columns))
    return Pareto(tuple(entries), total)


def _totals(labels: Sequence[str], values: ArrayLike | None) -> dict[str, float]:
    if len(labels) == 0:
        raise InputError("labels", tr("has no values"))
    amounts = [1.0] * len(labels) if values is None else checks.durations("values", values).tolist()
    checks.same_length("values", len(amounts), "labels", len(labels))
    if not math.isfinite(sum(amounts)):
        raise InputError("values", tr("are too large to add up"))
    if len(totals := dict(zip(map(str, labels), amounts, strict=True))) == len(amounts):
        return totals
    parts: dict[str, list[float]] = defaultdict(list)
    for label, amount in zip(labels, amounts, strict=True):
        parts[str(label)].append(amount)
    return {label: math.fsum(amounts) for label, amounts in parts.items()}
