"""Lives compared between groups, and against factors."""

import math

import numpy as np
import pytest
from scipy import optimize, stats

from benchmarks.study_comparison import comparisons, holds
from tests.support.data import further_case
from xlrcm.errors import InputError
from xlrcm.life import compare_lives, fit_life_regression

LIVES = [410, 520, 640, 700, 450, 800, 930, 1100, 1300, 760, 1500, 1500]
FAILED = [1] * 10 + [0] * 2
LOADS = [30, 30, 30, 30, 20, 20, 20, 20, 10, 10, 10, 10]


def best_loglik(log_scales, start):
    """The peak of the likelihood of LIVES by a general optimiser. The last parameter is the log of the shape."""

    def minus(point):
        model = stats.weibull_min(math.exp(point[-1]), scale=np.exp(log_scales(point)))
        return -np.where(FAILED, model.logpdf(LIVES), model.logsf(LIVES)).sum()

    return -optimize.minimize(minus, start, method="BFGS").fun


@pytest.mark.parametrize(("name", "differ"), [("two_groups_freireich", True), ("two_groups_snubber", False)])
def test_published_groups(name, differ):
    case = further_case(name)
    given, known = case["inputs"], case["recomputed"]
    found = compare_lives(given["times"], given["group"], given["failed"])
    for ours, theirs in {
        **{key: key for key in ("life_ratio", "hazard_ratio", "shape", "loglik")},
        **{"chi_square": "lr_chi2", "p_value": "p", "logrank_p_value": "logrank_p"},
        "equal_shape_p_value": "equal_shape_p",
    }.items():
        assert getattr(found, ours) == pytest.approx(known[theirs], rel=1e-6), ours
    assert found.groups[0].scale == pytest.approx(math.exp(known["coef"][0]), rel=1e-6)
    assert found.differ == differ == (not found.life_ratio_lower < 1 < found.life_ratio_upper)


def test_published_regression_on_load():
    case = further_case("regression_load")
    given, known = case["inputs"], case["recomputed"]
    fit = fit_life_regression(given["times"], {"load": given["load"]}, given["failed"], transforms={"load": "power"})
    found = (math.exp(fit.intercept), fit.terms[0].coefficient.estimate, fit.shape, fit.loglik, fit.life_at([60]).mean)
    assert found == pytest.approx([known[key] for key in ("a", "n", "shape", "loglik", "mean_at_60")], rel=1e-6)
    assert (fit.outside([60]), fit.outside([150])) == (["load"], [])


def test_bounds_lie_on_the_profile():
    fit, loads = fit_life_regression(LIVES, {"load": LOADS}, FAILED), np.array(LOADS) - 20
    fall = 10 * math.log1p(stats.t.ppf(0.975, 8) ** 2 / 8) / 2
    assert fit.loglik == pytest.approx(best_loglik(lambda p: p[0] + p[1] * loads / 10, [7, 0, 1]))
    for slope in (fit.terms[0].coefficient.lower, fit.terms[0].coefficient.upper):
        assert best_loglik(lambda p, slope=slope: p[0] + slope * loads, [7, 1]) == pytest.approx(fit.loglik - fall)
    scale = math.log(fit.scale_at([25]).lower)
    assert best_loglik(lambda p: scale + p[0] * (loads - 5) / 10, [0, 1]) == pytest.approx(fit.loglik - fall)


def test_arrhenius_and_words():
    celsius = np.repeat([60.0, 80, 100], 4)
    lives = np.tile([400, 700, 800, 1400], 3) * np.exp(5000 / (celsius + 273.15) - 14)
    factors = {"heat": celsius.tolist(), "make": list("ABAB" * 3)}
    lives[1::2] = lives[::2] * 1.75
    heat, make = fit_life_regression(lives, factors, transforms={"heat": "arrhenius"}).terms
    assert heat.coefficient.estimate == pytest.approx(5000)
    assert heat.life_ratio.lower < heat.life_ratio.estimate < heat.life_ratio.upper < 1
    assert (make.name, make.base, make.life_ratio.estimate) == ("make = B", "A", pytest.approx(1.75))


def test_three_groups():
    found, loads = compare_lives(LIVES, LOADS, FAILED), np.array(LOADS)
    apart = best_loglik(lambda p: p[0] + p[1] * (loads == 20) + p[2] * (loads == 10), [7, 0, 0, 1])
    together = best_loglik(lambda p: p[0], [7, 1])
    assert found.p_value == pytest.approx(stats.chi2.sf(2 * (apart - together), 2), rel=1e-5)
    assert [group.name for group in found.groups] == ["30", "20", "10"]


def test_a_group_with_no_failure_has_one_bound():
    times, failed = [5, 7, 9, 12, 20, 20, 20, 20], [1] * 4 + [0] * 4
    found, turned = compare_lives(times, "AAAABBBB", failed), compare_lives(times[::-1], "BBBBAAAA", failed[::-1])
    assert found.life_ratio is found.life_ratio_upper is found.groups[1].scale is None
    assert found.differ
    assert 1 < found.life_ratio_lower == pytest.approx(1 / turned.life_ratio_upper)
    with pytest.raises(InputError, match='needs failures at more values of "load"'):
        fit_life_regression(times, {"load": [2] * 4 + [1] * 4}, failed)


def test_the_unit_of_time_does_not_matter():
    plain, scaled = (compare_lives(np.multiply(LIVES, unit), LOADS, FAILED) for unit in (1, 1e-40))
    assert (scaled.life_ratio_lower, scaled.p_value) == pytest.approx((plain.life_ratio_lower, plain.p_value))


def test_bounds_cover_with_five_units_a_group():
    held = [holds(one.life_ratio_lower, 1.5, one.life_ratio_upper) for one in comparisons(5, 1.0, 1.5, 200)]
    assert np.mean(held) == pytest.approx(0.95, abs=0.046)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: compare_lives([1, 2, 3], "AAA"), "two groups or more"),
        (lambda: compare_lives([1, 2, 3], "AAB", [1, 0, 1]), "at least 3 failures"),
        (lambda: compare_lives([5, 5, 9, 9], "AABB"), "no scatter"),
        (lambda: fit_life_regression(LIVES, {"load": [1] * 12}), 'only one value of "load"'),
        (lambda: fit_life_regression(LIVES, {"a": LOADS, "b": [2 * x + 1 for x in LOADS]}), '"b" in step'),
        (lambda: fit_life_regression(LIVES, {"a": [0, *LOADS[1:]]}, transforms={"a": "power"}), "row 1 needs"),
        (lambda: fit_life_regression(LIVES, {"a": LOADS}).life_at([1, 2]), "one value for each factor"),
    ],
)
def test_refusals(call, words):
    with pytest.raises(InputError, match=words):
        call()


def test_a_factor_of_true_and_false_counts_as_one_and_zero():
    fit = fit_life_regression(LIVES, {"hot": [True] * 6 + [False] * 6}, FAILED)
    assert [fit.outside([value]) for value in (True, False, 2)] == [[], [], ["hot"]]
