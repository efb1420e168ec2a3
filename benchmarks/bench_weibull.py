"""The whole call of `WEIBULL_FIT`, from cells to its table, against the bare fit of five other libraries."""

import importlib
import math
import warnings
from collections.abc import Callable, Iterator

import numpy as np
import scipy

from benchmarks.harness import Result, duration, in_turn, seconds
from xlrcm.checks import Bools, Floats
from xlrcm.udfs import WEIBULL_FIT

TARGETS = {20: 2, 1_000: 8, 100_000: 15}


def censored_lives(size: int) -> tuple[Floats, Bools]:
    """Weibull (2, 1000) lives, about 30% of them suspended at random."""
    rng = np.random.default_rng(0)
    lives, stops = 1000 * rng.weibull(2, size), 1500 * rng.weibull(2, size)
    return np.minimum(lives, stops), lives <= stops


def peers(times: Floats, failed: Bools) -> dict[str, Callable[[], float]]:
    """Each peer's plainest fit, returning its shape. None is asked for bounds, or timed converting its input."""
    predictr, relife, surpyval, reliability = map(
        importlib.import_module, ("predictr", "relife.lifetime_models", "surpyval", "reliability.Fitters")
    )
    failures, suspensions = times[failed], times[~failed]
    lists, flags = (failures.tolist(), suspensions.tolist()), (~failed).astype(int)
    censored = scipy.stats.CensoredData(failures, right=suspensions)

    def by_predictr() -> float:
        analysis = predictr.Analysis(*lists)
        analysis.mle()
        return analysis.beta

    quiet = {"show_probability_plot": False, "print_results": False}
    return {
        "predictr": by_predictr,
        "relife": lambda: relife.Weibull().fit(times, failed).get_params()[0],
        "surpyval": lambda: surpyval.Weibull.fit(times, flags).params[1],
        "reliability": lambda: reliability.Fit_Weibull_2P(failures, suspensions, **quiet).beta,
        "scipy": lambda: scipy.stats.weibull_min.fit(censored, floc=0)[0],
    }


def compare(size: int) -> Result:
    times, failed = censored_lives(size)
    # As xlwings delivers two columns: a list for each row, and None for each argument left out.
    cells = [[time] for time in times.tolist()], [["F" if flag else "S"] for flag in failed], None, None, None
    shape, fits, theirs = dict(WEIBULL_FIT(*cells))["shape"], peers(times, failed), {}
    with warnings.catch_warnings(action="ignore"):
        for name, fit in fits.items():
            if not math.isclose(fit(), shape, rel_tol=1e-2):
                raise RuntimeError(f"{name} finds a shape of {fit()}, and xlrcm {shape}")
            theirs[name] = seconds(fit)
        first, second, *_ = sorted(theirs, key=theirs.__getitem__)
        ours, *again = in_turn(lambda: WEIBULL_FIT(*cells), fits[first], fits[second])
        theirs |= {name: min(theirs[name], time) for name, time in zip((first, second), again, strict=True)}
    detail = ", ".join(f"{name} {duration(time)}" for name, time in {"xlrcm": ours, **theirs}.items())
    what = f"The whole call of WEIBULL_FIT, n = {size:,}, against the fastest peer's bare fit"
    return Result(what, min(theirs.values()) / ours, "×", detail, at_least=TARGETS[size])


def measure() -> Iterator[Result]:
    return map(compare, TARGETS)
