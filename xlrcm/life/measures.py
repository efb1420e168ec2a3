"""Measures that any life distribution gives, with their arguments checked."""

from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from xlrcm import checks
from xlrcm.checks import Floats
from xlrcm.errors import InputError, show
from xlrcm.language import tr

OLDEST = 1e8
"""Past this cumulative hazard, the difference of two of them has too few digits."""


class Lifetime(Protocol):
    """What every life distribution offers."""

    def cumulative_hazard(self, time: ArrayLike, /) -> Floats: ...

    def hazard(self, time: ArrayLike, /) -> Floats: ...

    def density(self, time: ArrayLike, /) -> Floats: ...

    def quantile(self, fraction: ArrayLike, /) -> Floats: ...

    def mean_residual_life(self, age: ArrayLike, /) -> Floats: ...


class PartLife(Lifetime, Protocol):
    """A life that can be drawn from any age on, as the models of repair need."""

    @property
    def mean(self) -> float: ...

    def age_at_hazard(self, cumulative_hazard: ArrayLike, /) -> Floats: ...


def mission_reliability(model: Lifetime, mission: ArrayLike, current_age: float = 0.0) -> Floats:
    """R(current_age + mission) / R(current_age): the chance that a working unit runs for each further time.

    >>> from xlrcm.life import Weibull
    >>> mission_reliability(Weibull(2, 691), 30, current_age=256).round(5).tolist()
    [0.96652]
    """
    age = checks.non_negative("current_age", current_age)
    spent = float(model.cumulative_hazard(age)) if age else 0.0
    if spent > OLDEST:
        raise InputError(
            "current_age", tr("is far beyond any life that this distribution allows ({value})", value=show(age))
        )
    return np.exp(spent - model.cumulative_hazard(age + checks.durations("mission", mission)))


def checked_fractions(fractions: ArrayLike) -> Floats:
    shares = checks.vector("fractions", fractions)
    checks.refuse(
        "fractions", shares, (shares <= 0) | (shares >= 1), tr("must be above 0 and below 1, such as 0.1 for B10")
    )
    return shares
