"""Lives that follow a timetable: of inspections, of planned changes or of the seasons. Each can pass for wear-out."""

import math
from dataclasses import replace

import numpy as np

from xlrcm.analysis.lives.modes import Mode
from xlrcm.analysis.lives.table import PartLives
from xlrcm.analysis.logs.model import DAY_ZERO, DAYS_A_YEAR
from xlrcm.analysis.settings import CONFIDENCE
from xlrcm.checks import Floats
from xlrcm.life.notes import FEW_FAILURES

_LIKE_CLOCKWORK = 20.0  # At this shape lives differ by 6%. Wear seldom gives a shape above 10.
_PLAIN_WEAR, _FEW_PUNCTUAL = 1.5, 1 / 3
_MOST_LOOKED_AT = 400
_COARSE_ROUNDS = 5  # With more rounds to a median life, the lives are under a tenth too long, and stay as recorded.
_FINEST_ROUND = 10  # Rounds that come oftener than this in a median life hide too little to matter.
_IN_STEP, _SEASONAL = 0.6, 0.3
_FEWEST_ELSEWHERE, _SHARE_ELSEWHERE = 5, 0.15
_NEARLY_ALL = 0.9
_CHANCE = 0.001
_GOLDEN = (math.sqrt(5) - 1) / 2


def off_timetable(mode: Mode, lives: PartLives, on_calendar: bool) -> Mode:
    """A `mode` that is fitted to these `lives`, refused if only a timetable makes it seem to wear out."""
    assert mode.fit
    sample = np.flatnonzero(lives.failed)[:: -(-lives.failures // _MOST_LOOKED_AT)]
    by_season = on_calendar and _is_seasonal((lives.since[sample] + lives.time[sample] / 24) / DAYS_A_YEAR)
    if gap := _round_of(np.sort(lives.time[sample])):
        spread = replace(mode, rounds=gap).fitted_to(_before_their_rounds(lives, gap))
        if not _wears(spread):
            return spread.refused("seasons" if by_season else "rounds")
        if _COARSE_ROUNDS * gap > mode.fit.distribution.quantile(0.5) and not _is_booked(lives.since[sample]):
            mode = spread
    if mode.failures >= FEW_FAILURES and (mode := _off_clockwork(mode)).refusal:
        return mode
    seems_to_wear = mode.mixed is not None and mode.mixed.p_wear_out > CONFIDENCE
    return mode.refused("seasons") if by_season and seems_to_wear and not _wears(mode) else mode


def _wears(mode: Mode) -> bool:
    """By one Weibull."""
    return mode.fit is not None and (mode.fit.shape_lower or 0) > 1


def _off_clockwork(mode: Mode) -> Mode:
    """Parts that go so punctually are being changed. If they are few, and the others wear too, that is only a doubt."""
    assert mode.fit
    life = mode.mixed.life if mode.mixed else None
    populations = list(zip(life.shares, life.populations, strict=True)) if life else [(1.0, mode.fit.distribution)]
    share, steepest = max(populations, key=lambda pair: pair[1].shape)
    if steepest.shape < _LIKE_CLOCKWORK or _FINEST_ROUND * steepest.scale < mode.fit.distribution.quantile(0.5):
        return mode
    others_wear = any(_PLAIN_WEAR <= one.shape < _LIKE_CLOCKWORK for _, one in populations)
    mode = replace(mode, clockwork=steepest.scale)
    return mode if others_wear and share < _FEW_PUNCTUAL else mode.refused("clockwork")


def _round_of(ages: Floats) -> float | None:
    """The time between the rounds that find the failures, if these sorted ages bunch at several of its multiples."""
    median = float(ages[ages.size // 2])
    reach = min(float(ages[-1]), 8 * median)
    rates = np.arange(0.8 / median, _FINEST_ROUND / median, 1 / (8 * reach))
    in_step = np.cos(2 * np.pi * np.multiply.outer(rates, ages, dtype=np.float32))
    strength = in_step.mean(axis=1)
    # Among lives spread evenly, the mean of n such cosines passes c about once in exp(n c^2) times.
    least = max(_IN_STEP, math.sqrt(math.log(rates.size / _CHANCE) / ages.size))
    is_peak = (strength >= least) & (strength >= np.roll(strength, 1)) & (strength >= np.roll(strength, -1))
    for peak in np.flatnonzero(is_peak).tolist():
        rounds = np.rint(ages * rates[peak]).astype(np.int64)
        elsewhere = in_step[peak][(rounds != np.bincount(rounds).argmax()) & (rounds > 0)]
        if elsewhere.size >= max(_FEWEST_ELSEWHERE, _SHARE_ELSEWHERE * ages.size) and elsewhere.mean() >= _IN_STEP:
            return float(ages @ rounds / (rounds @ rounds))
    return None


def _before_their_rounds(lives: PartLives, gap: float) -> PartLives:
    """With the failures spread evenly over the `gap` before each was found."""
    rows = np.flatnonzero(lives.failed)
    rows = rows[np.argsort(lives.time[rows], kind="stable")]
    time = lives.time.copy()
    time[rows] -= np.minimum(gap, time[rows] - lives.entry[rows]) * ((np.arange(rows.size) * _GOLDEN + 0.5) % 1)
    return replace(lives, time=time)


def _is_booked(days: Floats) -> bool:
    """Whether nearly all are the first or the last of a month. Such dates are rounded at both ends of a life."""
    dates = DAY_ZERO + days.astype("timedelta64[D]")
    return bool(np.mean((dates + 1).astype("datetime64[M]") != (dates - 1).astype("datetime64[M]")) > _NEARLY_ALL)


def _is_seasonal(years: Floats) -> bool:
    """Whether failures at these moments keep to one part of the year, by Rayleigh's test."""
    strength = math.hypot(np.cos(2 * np.pi * years).mean(), np.sin(2 * np.pi * years).mean())
    return bool(np.ptp(years) > 2 and strength > max(_SEASONAL, math.sqrt(-math.log(_CHANCE) / years.size)))
