"""Failures of a part that has several positions, in orders that do not say which.

Such an order ends the known age of every position. One of those lives failed, and the others were cut short.
"""

from dataclasses import replace

import numpy as np
import scipy

from xlrcm.analysis.lives.evidence import FEWEST_FOR_FIT
from xlrcm.analysis.lives.table import PartLives
from xlrcm.analysis.settings import CONFIDENCE
from xlrcm.checks import Bools, Floats
from xlrcm.errors import NoEstimateError
from xlrcm.life.weibull_fit import fit_sample
from xlrcm.numerics import root

_FAR = 60.0  # In ln of the odds.


def with_unplaced(lives: PartLives, suspects: Bools, unplaced: float) -> PartLives:
    """With as many of the `suspects` failed as the `unplaced` share of the failures implies.

    The failures that have a position tell the shape, but only part of the rate. The older suspects are the likelier
    by the shape's lower bound, so that no wear is made up; and they are taken at even steps, not drawn.
    """
    rows = np.flatnonzero(suspects & (lives.time > lives.entry))
    rows = rows[np.argsort(lives.time[rows], kind="stable")]
    if not rows.size or not (wanted := min((known := lives.watched()).failures * unplaced / (1 - unplaced), rows.size)):
        return lives
    logs = (_least_shape(known) - 1) * np.log(lives.time[rows] / lives.time[rows[-1]])

    def chances(odds: float) -> Floats:
        return np.asarray(scipy.special.expit(logs + odds))

    odds = _FAR if chances(_FAR).sum() <= wanted else root(lambda at: chances(at).sum() - wanted, -_FAR, _FAR, 1e-6)
    failed = lives.failed.copy()
    failed[rows[np.diff(np.rint(np.cumsum(chances(odds))), prepend=0) > 0]] = True
    return replace(lives, failed=failed)


def _least_shape(lives: PartLives) -> float:
    if lives.failures < FEWEST_FOR_FIT:
        return 1.0
    try:
        return max(fit_sample(lives.sample, "MLE", CONFIDENCE).shape_lower or 1.0, 1.0)
    except NoEstimateError:
        return 1.0
