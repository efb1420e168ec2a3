"""One failure mode's lives in one family, and its fit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from xlrcm.analysis.lives.clocks import Renewal
from xlrcm.analysis.lives.evidence import FEWEST_FOR_FIT as FEWEST_FOR_FIT
from xlrcm.analysis.lives.evidence import assets_differ
from xlrcm.analysis.lives.table import PartLives
from xlrcm.analysis.settings import CONFIDENCE
from xlrcm.decisions.belief import mixture_belief
from xlrcm.decisions.mixture_belief import MixtureBelief
from xlrcm.errors import NoEstimateError
from xlrcm.language import Text
from xlrcm.life import Mixture, Sample, Weibull, WeibullFit
from xlrcm.life.weibull_fit import fit_sample

MAX_FITS = 50
"""Only this many of a family's commonest parts are fitted, and half as many of the costliest others."""

WHOLE_UNIT = "all failures"
THE_UNIT, NO_PART = Text("whole unit"), Text("(no part named)")
"""What the plan calls `WHOLE_UNIT`, and the failures that name no part."""

Refusal = Literal[
    "too few",
    "no estimate",
    "mixed causes",
    "rare",
    "coarse dates",
    "many positions",
    "trend",
    "no part",
    "rounds",
    "clockwork",
    "seasons",
]

_CHANCE_MIXTURE = 0.005  # A log has many parts, and some will look mixed by chance.
_LOST_FAILURES = 1.5  # A shape fitted to r failures comes out about r / (r - 1.5) times too high.


@dataclass(frozen=True, eq=False)
class Mode:
    """`failures` and `suspensions` count the lives that could be fitted, and `recorded` all the mode's failures.

    Without a `fit`, `refusal` says why. `unlike` marks a fit that pools assets whose rates plainly differ, and
    `by_chance` one whose bounds leave out a shape of 1 by no more than chance would among all the log's fits.
    `part` is the part that has the mode, where the log tells the two apart. If that part has other modes too, this is
    `one_of_several`, and another `Mode` with the part's name has `all_modes`. `lives` are all that have a known
    start, fitted or not. `yearly_use` counts failures and planned replacements, in the whole family. `mixed` is
    what the lives say where they plainly come from two populations. `rounds` is the time between those that
    find its failures, and `clockwork` an age at which many go. The `unplaced` share of its renewals, if it has
    several positions, do not say which.
    """

    name: str
    recorded: int
    renewal: Renewal
    family: str = ""
    part: str = ""
    one_of_several: bool = False
    all_modes: bool = False
    yearly_use: float | None = None
    failures: int = 0
    suspensions: int = 0
    lives: PartLives | None = None
    sample: Sample | None = None
    fit: WeibullFit | None = None
    refusal: Refusal | None = None
    unlike: bool = False
    by_chance: bool = False
    mixed: MixtureBelief | None = None
    rounds: float | None = None
    clockwork: float | None = None
    unplaced: float = 0.0

    @property
    def life(self) -> Weibull | Mixture | None:
        return self.mixed.life if self.mixed else self.fit.distribution if self.fit else None

    @property
    def wears_late(self) -> bool:
        """Whether the parts that get past the early failures surely wear out."""
        return self.mixed is not None and self.mixed.p_wear_out >= 1 - _CHANCE_MIXTURE

    @property
    def pattern(self) -> Literal["wear-out", "early", "random"] | None:
        """What the bounds on the shape allow one to say."""
        if self.fit is None:
            return None
        if self.wears_late:
            return "wear-out"
        if self.by_chance:
            return "random"
        return (
            "wear-out" if (self.fit.shape_lower or 0) > 1 else "early" if (self.fit.shape_upper or 2) < 1 else "random"
        )

    def refused(self, refusal: Refusal) -> "Mode":
        return replace(self, sample=None, fit=None, refusal=refusal, unlike=False, mixed=None)

    def fitted_to(self, lives: PartLives, refusal: Refusal | None = None) -> "Mode":
        counted = replace(self, failures=lives.failures, suspensions=lives.time.size - lives.failures)
        if refusal or lives.failures < FEWEST_FOR_FIT:
            return counted.refused(refusal or "too few")
        sample = lives.sample
        try:
            fit = fit_sample(sample, "MLE", CONFIDENCE)
        except NoEstimateError:
            return counted.refused("no estimate")
        unlike = assets_differ(lives, fit.distribution)
        mixed = _mixed(sample) if fit.misfit and not unlike else None
        return replace(counted, sample=sample, fit=fit, unlike=unlike, mixed=mixed)


def _mixed(sample: Sample) -> MixtureBelief | None:
    try:
        return mixture_belief(sample, _CHANCE_MIXTURE)
    except NoEstimateError:
        return None


def marked_for_chance(modes: Sequence[Mode]) -> list[Mode]:
    """Of forty parts that fail at random, bounds at 95% show wear-out in one, and more often with few failures.

    So the shapes, less their bias, are tested together by the rule of Benjamini and Hochberg.
    """
    p_values = {mode: _p_value(mode.fit) for mode in modes if mode.fit}
    ranked = np.sort(list(p_values.values()))
    limit = ranked[ranked <= (1 - CONFIDENCE) * np.arange(1, ranked.size + 1) / max(ranked.size, 1)].max(initial=-1)
    return [
        replace(mode, by_chance=True)
        if mode.fit and not mode.wears_late and mode.pattern != "random" and p_values[mode] > limit
        else mode
        for mode in modes
    ]


def _p_value(fit: WeibullFit) -> float:
    assert fit.covariance is not None
    kept = 1 - _LOST_FAILURES / fit.failures
    return math.erfc(abs(math.log(fit.shape * kept)) * math.sqrt(kept / fit.covariance[0, 0] / 2))
