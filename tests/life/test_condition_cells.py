"""REMAINING_LIFE, COMPARE_LIVES and LIFE_REGRESSION as cells."""

import datetime as dt

import pytest

from tests.support.cells import columns, message, table
from tests.support.data import further_case
from xlrcm import udfs

YEARS, MM = [0, 2, 4, 6, 8, 10], [12.7, 12.3, 11.8, 11.5, 10.9, 10.6]
CROSSING = 988 / 45
LIVES = [410, 520, 640, 700, 820, 1040, 1280, 1400]
LOADS = [20] * 4 + [10] * 4


def test_one_unit_with_headers_and_a_missed_round():
    found = table(udfs.REMAINING_LIFE(["Year", *YEARS, 12], ["mm", *MM, None], 8, "Linear"))
    assert (found["limit_at"], found["remaining"]) == pytest.approx((CROSSING, CROSSING - 10))
    assert found["verdict"] == "Expect the limit by 21.96, or as early as 20.64. Measure again by 15.32."


def test_dates_give_day_numbers_and_days():
    dates = [dt.datetime(2024, 1, 1) + dt.timedelta(days=10 * year) for year in YEARS]
    found = table(udfs.REMAINING_LIFE(dates, MM, 8))
    assert (found["limit_at"], found["remaining"]) == pytest.approx((45292 + 10 * CROSSING, 10 * CROSSING - 100))
    assert "2024-08-07" in found["verdict"]
    assert message(udfs.REMAINING_LIFE(dates, MM, 8, "power")).startswith("start_time: is needed")
    wear = [(10 * year + 20) ** 0.5 for year in YEARS]
    new = dt.datetime(2023, 12, 12)
    assert udfs.REMAINING_LIFE(dates, wear, 20, item="remaining", start_time=new) == pytest.approx(400 - 120)


def test_many_units_in_any_layout_feed_a_fit():
    case = further_case("degradation_cracks")
    cycles, cracks = case["inputs"]["kilocycles"], case["inputs"]["mm"]
    down = [list(cracks), *map(list, zip(*cracks.values(), strict=True))]
    along = [[name, *values] for name, values in cracks.items()]
    stacked = {"readings": [mm for values in cracks.values() for mm in values], "units": sorted(list(cracks) * 5)}
    for layout in (
        {"times": ["Cycles", *cycles], "readings": down},
        {"times": [[None, *cycles]], "readings": along},
        {"times": cycles * 5, **stacked},
    ):
        found = columns(udfs.REMAINING_LIFE(**layout, limit=30, model="exponential"))
        assert found["unit"] == list(cracks)
        known = [case["recomputed"][name]["kilocycles_to_30mm"] for name in cracks]
        assert found["life"] == found["limit_at"] == pytest.approx(known)
    scale = udfs.WEIBULL_FIT(found["life"], found["status"], "RRX", "scale")
    # The reference has exact median ranks, and RRX has Bernard's.
    assert scale == pytest.approx(case["recomputed"]["weibull_rrx_exact_ranks"]["scale"], rel=1e-3)


def test_each_unit_has_its_own_limit_and_outcome():
    names = ["a"] * 6 + ["b"] * 6 + ["c"]
    limits = [8, *[None] * 5, 7.1, *[None] * 5, 5]
    readings = [*MM, 3, 3.2, 2.9, 3.1, 2.9, 3.1, 4]
    for limit in (limits, [8, 7.1, 5]):
        found = columns(udfs.REMAINING_LIFE([*YEARS, *YEARS, 0], readings, limit, units=names))
        assert found["limit_at"] == [pytest.approx(CROSSING), "no trend", "too few readings"]
        assert (found["life"][1:], found["status"]) == ([10, ""], ["F", "S", ""])
    assert "one for each of the 3 units" in message(
        udfs.REMAINING_LIFE([*YEARS, *YEARS, 0], readings, [8, 7], units=names)
    )


def test_answers_that_are_not_a_time():
    assert udfs.REMAINING_LIFE(YEARS, MM, 11, item="remaining") == "limit passed"
    assert udfs.REMAINING_LIFE(YEARS, MM, 13, item="remaining") == "moving away, or limit passed"
    assert udfs.REMAINING_LIFE(YEARS, MM, 13, item="remaining", direction="mínimo") == "limit passed"
    assert "If 8 is a minimum, it is already passed" in udfs.REMAINING_LIFE([1, 2, 3], [7, 7.2, 7], 8, item="verdict")
    assert "two different times" in message(udfs.REMAINING_LIFE(5, 10, 8))
    assert message(udfs.REMAINING_LIFE([1, None, 3], [9, 8.8, 8.5], 8)) == "times: row 2 is empty"


def test_comparison_in_words():
    found = table(udfs.COMPARE_LIVES(["Life", *LIVES], ["Supplier", *"AAaABBBB"]))
    assert found["verdict"].startswith('"B" lasts longer than "A": 2 times as long')
    assert (found["scale: B"], found["failures: A"]) == (pytest.approx(2 * found["scale: A"]), 4)
    assert udfs.COMPARE_LIVES(LIVES[::-1], list("BBBBAAAA"), item="verdict").startswith('"A" fails sooner than "B"')
    assert udfs.COMPARE_LIVES(LIVES, list("ABABABAB"), item="verdict").startswith("No difference is proven")
    unfailed = udfs.COMPARE_LIVES([5, 7, 9, 12, 20, 20, 20, 20], list("AAAABBBB"), list("FFFFSSSS"), "verdict")
    assert unfailed.startswith('"B" lasts at least')
    crossing = [*range(990, 1010, 2), *(2**n for n in range(4, 14))]
    assert "shapes differ" in udfs.COMPARE_LIVES(crossing, [1] * 10 + [2] * 10, item="verdict")


def test_groups_stay_beside_their_times():
    assert udfs.COMPARE_LIVES([None, *LIVES], ["B", *"AAAABBBB"], item="life_ratio") == pytest.approx(2)
    assert message(udfs.COMPARE_LIVES(LIVES, [*"AAA", None, *"BBBB"])) == "groups: row 4 is empty"
    assert "has 7 rows" in message(udfs.COMPARE_LIVES(LIVES, list("AAABBBB")))


def test_regression_uses_every_column():
    lives = [life * factor for factor in (1, 3) for life in LIVES]
    rows = [["Load", "Make"], *([load, make] for make in ("old", "new") for load in LOADS)]
    found = table(udfs.LIFE_REGRESSION(["Life", *lives], rows, transform="power", at=[[10, "NEW"]]))
    assert (found["life_ratio: Load"], found["life_ratio: Make = new"]) == pytest.approx((0.5, 3))
    assert found["scale"] == pytest.approx(6 * udfs.WEIBULL_FIT(LIVES[:4], item="scale"))
    rows[3][0] = "2O"
    assert message(udfs.LIFE_REGRESSION(["Life", *lives], rows)) == 'factors: row 4 is not a number ("2O")'


def test_a_life_beyond_the_data_says_what_it_rests_on():
    mean = udfs.WEIBULL_FIT(LIVES[4:], item="mttf")
    found = table(udfs.LIFE_REGRESSION(LIVES, LOADS, at=5))
    assert found["mttf"] == pytest.approx(mean * 2**0.5)
    assert f"With power, the MTTF is {2 * mean:,.0f}." in found["verdict"]
    assert message(udfs.LIFE_REGRESSION(LIVES, LOADS, item="mttf")).startswith("at: needs one value")


def test_a_group_with_no_failure_is_not_named_the_best():
    times, groups = [90, 100, 110, 120, 900, 1000, 1100, 1200, 5, 5], list("aaaabbbbcc")
    assert udfs.COMPARE_LIVES(times, groups, list("FFFFFFFFSS"), "verdict") == (
        'The groups differ. Those with no failure cannot be ranked: "c". '
        'Of the others, "b" lasts longest, and "a" least.'
    )
    assert udfs.COMPARE_LIVES(times, groups, list("FFFFSSSSSS"), "verdict") == (
        'The groups differ. Those with no failure cannot be ranked: "b" and "c".'
    )
    assert udfs.COMPARE_LIVES(times, groups, None, "verdict").startswith(
        'The groups differ: "b" lasts longest, and "c"'
    )
    assert "needs at least 4 failures" in udfs.COMPARE_LIVES(times, groups, list("S" * 10), "verdict")
