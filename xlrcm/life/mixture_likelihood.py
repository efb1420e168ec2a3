"""The likelihood of two Weibull populations, or of one that only a share of the parts belong to.

A point is (logit share, ln shape, place) with, for two populations, a second ln shape and place. A place is a ln scale
on an axis where the logarithms of the failure times have mean 0 and spread 1, so nothing depends on the unit of time.
"""

import math

import numpy as np
import scipy

from xlrcm.checks import Bools, Floats
from xlrcm.errors import NoEstimateError
from xlrcm.language import tr
from xlrcm.life.data import LifeData
from xlrcm.life.mixture import Mixture
from xlrcm.life.weibull import Weibull

_GROUPS = 100
_LONG_AGO = -1e4  # Stands for the logarithm of an age of 0.
_NO_CHANCE = -700.0  # The logarithm of about the least chance that a float can hold.
_USUAL_SHAPE, _PLACE_SPREAD = 2.0, 5.0

Rows = tuple[Floats, Floats]
"""Places, in one column or in the two of an interval, and the number of units in each row."""


class MixtureLikelihood:
    """With `rough`, close rows are merged into a few hundred, which is enough to find a peak or to weigh points."""

    def __init__(self, data: LifeData, *, rough: bool) -> None:
        failed, counts = data.failed, data.counts
        logs = np.log((data.lower[failed] + data.upper[failed]) / 2)
        self.centre = float(np.average(logs, weights=counts[failed]))
        self.spread = math.sqrt(np.average((logs - self.centre) ** 2, weights=counts[failed]))
        if not self.spread > 1e-9:
            raise NoEstimateError("times", tr("the failures must be at more than one age"))
        self._usual = math.log(max(_USUAL_SHAPE, 1 / self.spread))

        def rows(chosen: Bools, *ages: Floats) -> Rows:
            with np.errstate(divide="ignore"):
                places = (np.log(np.column_stack([column[chosen] for column in ages])) - self.centre) / self.spread
            return _merged(np.maximum(places, _LONG_AGO), counts[chosen], rough)

        exact, stopped = data.lower == data.upper, ~failed & (data.lower > data.entry)
        self.exact = rows(exact, data.lower)
        self.intervals = rows(failed & ~exact, data.lower, data.upper)
        self.stopped = rows(stopped, data.lower)
        entered = rows((data.entry > 0) & (failed | stopped), data.entry)
        # Surviving to an entry age is given, so it is taken away.
        self._survived = np.vstack([self.stopped[0], entered[0]]), np.append(self.stopped[1], -entered[1])
        self._counts = np.concatenate([self.exact[1], self.intervals[1], self._survived[1]])
        self._failure_rows = self.exact[1].size + self.intervals[1].size
        self._offset = -float(self.exact[1] @ (self.centre + self.spread * self.exact[0][:, 0]))

    def model(self, point: Floats) -> Mixture:
        """The earlier population comes first."""
        share = float(scipy.special.expit(point[0]))
        log_scales = self.centre + self.spread * point[2::2]
        if np.abs(log_scales).max() > 700:
            raise NoEstimateError("times", tr("the values span too many orders of magnitude for a fit"))
        lives = [Weibull(*pair) for pair in zip(np.exp(point[1::2]).tolist(), np.exp(log_scales).tolist(), strict=True)]
        pairs = sorted(zip((share, 1 - share), lives, strict=False), key=lambda pair: float(pair[1].quantile(0.5)))
        return Mixture(tuple(share for share, _ in pairs), tuple(life for _, life in pairs))

    def values(self, points: Floats) -> Floats:
        """The log-likelihood of each row of `points`."""
        with np.errstate(all="ignore"):
            first, second = self._joint(points, [terms[0] for terms in self._populations(points)])
            return self._summed(np.logaddexp(first, second))

    def slope(self, point: Floats) -> tuple[float, Floats]:
        """The log-likelihood at one point, and its gradient."""
        with np.errstate(all="ignore"):
            populations = self._populations(point[None])
            joint = self._joint(point[None], [terms[0] for terms in populations])
            total = np.logaddexp(*joint)
            members = [np.exp(logs - total)[0] * self._counts for logs in joint]
            gradient = [members[0].sum() - scipy.special.expit(point[0]) * self._counts.sum()]
            for weights, terms in zip(members, populations, strict=False):
                gradient += [terms[1][0] @ weights, terms[2][0] @ weights]
            value = float(self._summed(total)[0])
        return value, np.nan_to_num(np.array(gradient))

    def information(self, point: Floats, *, prior: bool) -> Floats:
        """Minus the second derivatives, from differences of the gradient."""

        def gradient(at: Floats) -> Floats:
            return self.slope(at)[1] + prior * self.prior(at)[1]

        steps = 1e-5 * np.eye(point.size)
        differences = np.array([gradient(point - step) - gradient(point + step) for step in steps]) / 2e-5
        return np.asarray((differences + differences.T) / 2)

    def members(self, point: Floats) -> Floats:
        """How many of the failures each population accounts for."""
        with np.errstate(all="ignore"):
            joint = np.vstack(self._joint(point[None], [terms[0] for terms in self._populations(point[None])]))
        failures = slice(self._failure_rows)
        return np.asarray(scipy.special.softmax(joint[:, failures], axis=0) @ self._counts[failures])

    def prior(self, points: Floats) -> tuple[Floats, Floats]:
        """A weak log prior and its gradient. It keeps a population from shrinking onto one failure, or out of sight.

        The share has Jeffreys' prior. 19 times in 20, a shape is within 7 times the usual one, and a place within 10.
        """
        odds, shapes, places = points[..., 0], points[..., 1::2] - self._usual, points[..., 2::2] / _PLACE_SPREAD
        gradient = np.empty_like(points)
        gradient[..., 0], gradient[..., 1::2] = -np.tanh(odds / 2) / 2, -shapes
        gradient[..., 2::2] = -places / _PLACE_SPREAD
        return odds / 2 - np.logaddexp(0, odds) - (shapes**2 + places**2).sum(axis=-1) / 2, gradient

    def _summed(self, logs: Floats) -> Floats:
        """A point at which no part could reach its entry age is ruled out: its huge terms would fail to cancel."""
        is_unreachable = (logs[:, self._counts < 0] < _NO_CHANCE).any(axis=1)
        return np.where(is_unreachable, -np.inf, logs @ self._counts + self._offset)

    def _joint(self, points: Floats, logs: list[Floats]) -> tuple[Floats, Floats]:
        """For each population, ln of the chance that a row is of it and has its outcome. A sound part never fails."""
        sound = np.where(np.arange(self._counts.size) < self._failure_rows, -np.inf, 0.0)
        odds = points[:, :1]
        return logs[0] - np.logaddexp(0, -odds), (logs[1] if len(logs) > 1 else sound) - np.logaddexp(0, odds)

    def _populations(self, points: Floats) -> list[tuple[Floats, ...]]:
        return [self._terms(points[:, [at]], points[:, [at + 1]]) for at in range(1, points.shape[1], 2)]

    def _terms(self, log_shape: Floats, place: Floats) -> tuple[Floats, ...]:
        """ln of each row's chance under one Weibull, and its derivatives in ln shape and in place."""
        steepness = np.exp(log_shape) * self.spread

        def at(places: Floats) -> tuple[Floats, Floats]:
            z = np.minimum(steepness * (places - place), 200)
            return z, np.exp(z)

        z, hazard = at(self.exact[0][:, 0])
        parts = [(log_shape + z - hazard, 1 + z * (1 - hazard), hazard - 1)]
        if self.intervals[1].size:
            (low_z, low), (high_z, high) = at(self.intervals[0][:, 0]), at(self.intervals[0][:, 1])
            failing = np.maximum(-np.expm1(low - high), 1e-300)
            by_low, by_high = -low / np.maximum(failing, 1e-100), high * (1 - failing) / failing
            by_high = np.minimum(by_high, 1e150)
            parts.append((np.log(failing) - low, low_z * by_low + high_z * by_high, -by_low - by_high))
        z, hazard = at(self._survived[0][:, 0])
        parts.append((-hazard, -z * hazard, hazard))
        value, by_shape, by_place = (np.concatenate(columns, axis=1) for columns in zip(*parts, strict=True))
        return value, by_shape, by_place * steepness


def _merged(places: Floats, counts: Floats, rough: bool) -> Rows:
    """In order. Rough groups are narrow both in rank and in place, so a stray early failure keeps its own."""
    order = np.lexsort(places.T[::-1])
    places, counts = places[order], counts[order]
    if not rough or counts.size <= 2 * _GROUPS:
        return places, counts
    keys = np.zeros(counts.size)
    steps = _GROUPS // places.shape[1] ** 3
    for column in places.T:
        known = np.maximum(column, column[column > _LONG_AGO].min(initial=0) - 1)
        distinct, rank = np.unique(known, return_inverse=True)
        by_place = np.floor((known - distinct[0]) / (np.ptp(distinct) + 1e-9) * steps)
        keys = keys * 4 * steps + 2 * (rank * steps // distinct.size + by_place) + (column > _LONG_AGO)
    group = np.unique(keys, return_inverse=True)[1]
    units = np.bincount(group, counts).astype(np.float64)
    return np.column_stack([np.bincount(group, counts * column) / units for column in places.T]), units
