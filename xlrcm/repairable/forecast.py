"""The failures to expect in each coming period."""

import math
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import NDArray

from xlrcm import checks
from xlrcm.checks import Floats
from xlrcm.errors import InputError
from xlrcm.language import Text, tr
from xlrcm.repairable.gamma_nodes import gamma_nodes
from xlrcm.repairable.kijima_simulation import simulate_counts
from xlrcm.repairable.late_start import beta_nodes
from xlrcm.repairable.process import FailureProcess

DEFAULT_RUNS = 10_000
MAX_PERIODS = 1_000
MAX_COUNT = 1e9
_MOST_TERMS = 20_000
_CHANCE_ONLY = Text("The range allows for chance only: error in the fitted parameters would widen it.")


@dataclass(frozen=True, eq=False)
class Forecast:
    """One system's failures, with a row for each period. `cumulative` counts from the start of the first period.

    `lower` and `upper` are a prediction range; a limit above `MAX_COUNT` is infinite. `std_error` is the simulation's
    error in `expected`, and None where that is exact.
    """

    from_age: Floats
    to_age: Floats
    expected: Floats
    lower: Floats
    upper: Floats
    cumulative: Floats
    cumulative_lower: Floats
    cumulative_upper: Floats
    std_error: Floats | None
    note: str


def expected_failures(
    process: FailureProcess,
    period: float,
    periods: int = 1,
    *,
    from_now: bool = False,
    confidence: float = 0.95,
    runs: int = DEFAULT_RUNS,
    seed: int = 0,
) -> Forecast:
    """Failures in successive periods of length `period`, from new or, with `from_now`, from the end of observation.

    With q = 1 the mean is exact, (b / scale)^shape - (a / scale)^shape, and the range of a fitted process allows for
    the error in its parameters. Any other q is simulated.

    >>> expected_failures(FailureProcess(shape=2, scale=100), period=100, periods=3).expected.round(6).tolist()
    [1.0, 3.0, 5.0]
    """
    length = checks.positive("period", period)
    count = checks.whole("periods", periods, 1, MAX_PERIODS)
    tail = (1 - checks.probability("confidence", confidence, ends=False)) / 2
    seed = checks.seed(seed)
    runs = checks.whole("runs", runs, 100, 1_000_000)
    age, virtual_age = _present_state(process) if from_now else (0.0, 0.0)
    if not math.isfinite(age + length * count):
        raise InputError("period", tr("is too long to compute with"))
    if length < 1e-9 * age:
        raise InputError("period", tr("is too short beside the system's age; use the unit of time of the fit"))
    edges = age + length * np.arange(count + 1)
    notes = []
    if process.age is not None and edges[-1] > 2 * process.age:
        notes.append(
            tr("The forecast runs past twice the age observed, so it rests on the model more than on the data.")
        )

    if age < process.records_from:
        notes.append(tr("The forecast counts from new, but the records begin in mid-life: see from_now."))

    if process.q == 1 or process.shape == 1:
        starts, stops = np.append(edges[:-1], np.full(count - 1, age)), np.append(edges[1:], edges[2:])
        means = _power_law(np.float64(process.shape), process.scale, starts, stops)
        if not means[-1] <= MAX_COUNT:
            raise InputError(
                "period", tr("gives more than {most:,.0f} failures; use the unit of time of the fit", most=MAX_COUNT)
            )
        rows = [*range(count), 0, *range(count, means.size)]  # The first period is also the first running total.
        means, lower, upper = np.vstack([means, _power_law_range(process, starts, stops, means, tail)])[:, rows]
        std_error = None
        notes += [str(_CHANCE_ONLY)] * (process.age is None or process.failures is None)
    else:
        counts = simulate_counts(process, virtual_age, edges, runs, checks.generator(seed))
        std_error = np.array([row.std(ddof=1) for row in counts]) / math.sqrt(runs)
        each = _summary(counts, tail)
        means, lower, upper = np.hstack([each, _summary(np.cumsum(counts, axis=0, out=counts), tail)])
        notes.append(str(_CHANCE_ONLY))
    by_period, so_far = np.array([means, lower, upper]).reshape(3, 2, count).swapaxes(0, 1)
    return Forecast(
        from_age=edges[:-1],
        to_age=edges[1:],
        expected=by_period[0],
        lower=by_period[1],
        upper=by_period[2],
        cumulative=so_far[0],
        cumulative_lower=so_far[1],
        cumulative_upper=so_far[2],
        std_error=std_error,
        note=" ".join(notes),
    )


def _present_state(process: FailureProcess) -> tuple[float, float]:
    virtual_age = process.age if process.q == 1 else process.virtual_age
    if process.age is None or virtual_age is None:
        raise InputError("from_now", tr("needs the fit's age and, where q is below 1, its virtual_age"))
    return process.age, virtual_age


def _summary(counts: NDArray[np.int32], tail: float) -> Floats:
    """The mean, lower limit and upper limit of each row of simulated counts, as three rows."""
    return np.array([[row.mean(), *np.quantile(row, [tail, 1 - tail], method="inverted_cdf")] for row in counts]).T


def _power_law(shape: Floats | np.float64, scale: float, starts: Floats, stops: Floats) -> Floats:
    with np.errstate(over="ignore", divide="ignore"):
        share = -np.expm1(shape * np.log(starts / stops))
        means: Floats = np.exp(shape * (np.log(stops) - math.log(scale))) * share
    return means


def _power_law_range(process: FailureProcess, starts: Floats, stops: Floats, means: Floats, tail: float) -> Floats:
    """The lower and upper prediction limits, as two rows.

    With known parameters the count is Poisson. After a fit to n failures up to age T, the mean count by T is its
    estimate times G(n) / n, and beta is its estimate times G(m) / n, where G is a gamma variable of that shape and m
    leaves out a failure that only marks T. So the count is a mixture of negative binomials. Where the records begin
    in mid-life, the mean is that of the ages recorded, and `late_start` gives beta.
    """
    chances = np.array([[tail], [1 - tail]])
    n, age = process.failures, process.age
    if n is not None and age is not None:
        free = n - process.ends_at_failure
        width = math.log(age / process.records_from) if process.records_from else math.inf
        if process.records_from:
            shapes, weights = beta_nodes(process.shape, width, n, free)
        else:
            values, weights = gamma_nodes(free)
            shapes = process.shape * free / n * values
        with np.errstate(over="ignore", invalid="ignore"):
            by_age = np.exp(process.shape * (math.log(age) - math.log(process.scale)))
            odds = by_age / n * _power_law(shapes, age, starts[:, np.newaxis], stops[:, np.newaxis])
            odds *= math.expm1(-process.shape * width) / np.expm1(-shapes * width)
        if np.isnan(odds).any():
            raise InputError("age", tr("does not belong with this shape and scale"))
        if odds.size * (most := 3 * math.ceil(means.max()) + 10) <= _MOST_TERMS:
            short = _chances_up_to(most, n, odds, weights) < chances[..., np.newaxis]
            if not short[..., -1].any():
                return np.asarray(short.sum(axis=-1), np.float64)

    def enough(counts: Floats) -> checks.Bools:
        if n is None or age is None:
            return scipy.special.pdtr(counts, means) >= chances
        return scipy.special.betainc(n, counts[..., np.newaxis] + 1, 1 / (1 + odds)) @ weights >= chances

    below, above = np.full((2, means.size), -1.0), np.tile(np.ceil(2 * means + 3), (2, 1))
    while (short := ~enough(above) & (above <= MAX_COUNT)).any():
        below, above = np.where(short, above, below), np.where(short, 4 * above, above)
    while (above - below > 1).any():
        middle = (below + above + 1) // 2
        reached = enough(middle) | (middle == above)
        below, above = np.where(reached, below, middle), np.where(reached, middle, above)
    return np.where(above > MAX_COUNT, np.inf, above)


def _chances_up_to(most: int, n: int, odds: Floats, weights: Floats) -> Floats:
    """For each row of `odds`, the mixture's chance of at most 0, 1, ... `most`. For few, this beats a search."""
    counts = np.arange(most + 1.0)
    ways = scipy.special.gammaln(n + counts) - scipy.special.gammaln(counts + 1) - math.lgamma(n)
    odds = np.clip(odds, 1e-300, 1e300)[..., np.newaxis]
    return np.cumsum(weights @ np.exp(ways - n * np.log1p(odds) - counts * np.log1p(1 / odds)), axis=-1)
