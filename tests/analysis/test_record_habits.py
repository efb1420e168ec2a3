"""Ordinary habits of record-keeping must not move the plan. The fleets are simulated in days."""

import datetime
import math
import random

import pytest

from tests.support import plant

DAYS, PLANNED, FAILED = 2192, 400, 3000
HEADER = ["Asset", "Date", "Order type", "Description", "Cost"]
COSTS = ("--pm-cost", PLANNED, "--cm-cost", FAILED)
SHAPE, SCALE = 3.0, 300.0
YEARLY = 365.25 / (SCALE * math.gamma(1 + 1 / SHAPE))
"""The failures of one wearing part that runs to failure."""
BEST = plant.best_interval(
    plant.PLANT["Pump"]["bearing"]._replace(shape=SHAPE, scale=24 * SCALE, pm_cost=PLANNED, cm_cost=FAILED)
)


def date(day):
    return str(datetime.date(2018, 1, 1) + datetime.timedelta(days=int(day)))


def failures(chance, shape=SHAPE, scale=SCALE, step=None):
    """From long before the log. With a `step`, each is found at the next round."""
    day = -chance.uniform(1500, 3000)
    while day < DAYS:
        life = chance.weibullvariate(scale, shape)
        day += step * math.ceil(life / step) if step else life
        yield day + (chance.uniform(0, 3) if step else 0)


def changes(days, text="replace seal", kind="Corrective", cost=FAILED):
    return [(day, kind, text, cost) for day in days]


def fleet(orders, assets=30, serves=lambda number: (0, DAYS), seed=0):
    """`orders` gives those of one asset, which also has an inspection every month or so."""
    chance, rows = random.Random(seed), [HEADER]
    for number in range(assets):
        first, last = serves(number)
        checks = changes((chance.uniform(0, DAYS) for _ in range(60)), "inspect pump", "Preventive", 50)
        rows += [
            [f"P-{101 + number}", date(day), *rest] for day, *rest in [*orders(chance), *checks] if first <= day < last
        ]
    return rows


@pytest.fixture
def seal(analyze):
    return lambda rows, *options: next(row for row in analyze(rows, *options)["plan"] if row["part"] == "seal")


@pytest.mark.parametrize("step", [30, 90])
def test_random_failures_found_on_rounds_get_no_interval(seal, step):
    row = seal(fleet(lambda chance: changes(failures(chance, 1, 200, step))), *COSTS)
    assert (row["task"], row["interval"]) == ("monitor", None) and f"every {step} days" in row["why"]


def test_wear_found_on_rounds_gets_its_true_interval(seal):
    row = seal(fleet(lambda chance: changes(failures(chance, step=90))), *COSTS)
    assert row["interval"] == pytest.approx(BEST, rel=0.15)
    assert row["failures_next_year"] == pytest.approx(30 / (1 / YEARLY + 45 / 365.25), rel=0.1)


def test_a_steep_wear_out_is_no_timetable(seal):
    row = seal(fleet(lambda chance: changes(failures(chance, shape=8))), *COSTS)
    assert row["task"] == "replace" and "come to light" not in row["why"]


def yearly(text, kind):
    def orders(chance):
        days = (365.25 * year + chance.uniform(0, 10) for year in range(6))
        return changes(failures(chance, 1, 2000), kind=kind) + changes(days, text, kind)

    return orders


def test_planned_changes_booked_as_failures_get_no_interval(seal):
    row = seal(fleet(yearly("replace seal", "Corrective")), *COSTS)
    assert (row["task"], row["interval"]) == ("collect data", None) and "almost the same age" in row["why"]


@pytest.mark.parametrize("text", ["PM replace seal", "12 monthly seal change out", "replace seal - campaign"])
def test_untyped_changes_that_are_called_planned_are_no_failures(seal, text):
    rows = [[*row[:2], *row[3:]] for row in fleet(yearly(text, "")) if row[3] != "inspect pump"]
    assert seal(rows, *COSTS)["failures"] == sum(row[2] == "replace seal" for row in rows)


def test_a_seasonal_plant_gets_no_interval(seal):
    def orders(chance):
        return changes(day // 180 * 365.25 + day % 180 for day in failures(chance, 1, 200))

    rows = [seal(fleet(orders, 60, seed=seed), *COSTS) for seed in range(8)]
    assert not any(row["interval"] for row in rows) and any("by the season" in row["why"] for row in rows)


def test_retired_assets_do_not_run_on_to_the_end(analyze):
    rows = fleet(lambda chance: changes(failures(chance)), serves=lambda number: (0, DAYS if number > 2 else 1000))
    found = analyze(rows, *COSTS, "--end", date(DAYS))
    assert found["plan"][0]["interval"] == pytest.approx(BEST, rel=0.15)
    assert found["plan"][0]["failures_next_year"] == pytest.approx(27 * YEARLY, rel=0.1)
    assert "Taken as retired in the plan: P-101, P-102 and P-103." in [one["finding"] for one in found["findings"]]


def test_an_end_long_after_the_log_retires_nothing(analyze):
    found = analyze(fleet(lambda chance: changes(failures(chance)), 5), "--end", date(2 * DAYS))
    assert found["plan"] and not any("retired" in one["finding"] for one in found["findings"])


@pytest.mark.parametrize(("others", "present"), [((DAYS - 200, DAYS), 60), ((0, DAYS - 400), 20)])
def test_the_forecast_is_for_the_present_fleet(seal, others, present):
    rows = fleet(lambda chance: changes(failures(chance, 1, 200)), 60, lambda n: (0, DAYS) if n < 20 else others)
    assert seal(rows)["failures_next_year"] == pytest.approx(present * 365.25 / 200, rel=0.25)


def sides(share, shape):
    def orders(chance):
        return [
            (day, "Corrective", f"replace {side if chance.random() < share else ''} seal", FAILED)
            for side in ("LH", "RH")
            for day in failures(chance, shape)
        ]

    return orders


@pytest.mark.parametrize("share", [0.6, 0.9])
def test_orders_that_leave_out_the_position_still_count(seal, share):
    row = seal(fleet(sides(share, SHAPE)), *COSTS)
    assert row["interval"] == pytest.approx(BEST, rel=0.15) and "fail early" not in row["why"]
    assert row["failures_next_year"] == pytest.approx(60 * YEARLY, rel=0.1)


def test_missing_positions_make_up_no_wear(seal):
    assert not any(seal(fleet(sides(0.6, 1), 12, seed=seed), *COSTS)["interval"] for seed in range(5))


def test_the_report_of_a_fault_is_not_its_repair(seal):
    def orders(chance):
        days = list(failures(chance))
        return changes(days) + changes((day - chance.randint(1, 7) for day in days[::4]), "seal leaking", cost=0)

    row = seal(fleet(orders), *COSTS)
    assert row["interval"] == pytest.approx(BEST, rel=0.15) and "fail early" not in row["why"]


@pytest.mark.parametrize(
    ("text", "cost", "each"),
    [
        ("replace LH & RH seals", 800, 400),
        ("replace seal, bearing and impeller", 2500, None),
        ("replace seals", 800, None),
    ],
)
def test_a_planned_cost_is_that_of_one_part(seal, text, cost, each):
    def orders(chance):
        return sides(1, SHAPE)(chance) + changes([500, 1500], text, "Preventive", cost)

    assert seal(fleet(orders, 5))["pm_cost"] == each


def test_copies_of_a_row_do_not_make_a_failure_dearer(seal):
    def orders(chance):
        days = list(failures(chance))
        return changes(days + days[::3])

    assert seal(fleet(orders, 5))["cm_cost"] == FAILED


def test_a_cost_that_rests_on_one_order_is_doubted(seal):
    rows = fleet(lambda chance: changes(failures(chance)), 10)
    assert "One order" not in seal(rows)["why"]
    rows[1][-1] *= 1000
    assert "One order has most of its cost" in seal(rows)["why"]


def test_a_meter_goes_on_at_its_recent_pace(seal):
    def hours(day):
        return 6 * min(day, DAYS / 2) + 20 * max(day - DAYS / 2, 0)

    def day_of(reading):
        return reading / 6 if reading < 3 * DAYS else DAYS / 2 + (reading - 3 * DAYS) / 20

    rows = fleet(lambda chance: changes(day_of(20 * day) for day in failures(chance)))
    days = [(datetime.date.fromisoformat(row[1]) - datetime.date(2018, 1, 1)).days for row in rows[1:]]
    rows = [[*HEADER, "Meter hours"], *([*row, hours(day)] for row, day in zip(rows[1:], days, strict=True))]
    assert seal(rows, *COSTS)["failures_next_year"] == pytest.approx(30 * YEARLY, rel=0.1)


def under_two_names(other, is_one_part):
    def orders(chance):
        names = ["intake gasket"] * 2 + [other]
        if is_one_part:
            return [(day, "Corrective", f"replace {chance.choice(names)}", FAILED) for day in failures(chance)]
        return [order for name in names[1:] for order in changes(failures(chance), f"replace {name}")]

    return fleet(orders)


def test_a_fuller_name_joins_its_part_if_the_dates_agree(analyze):
    found = analyze(under_two_names("engine intake gasket", True), *COSTS)
    (row,) = found["plan"]
    assert row["interval"] == pytest.approx(BEST, rel=0.15)
    assert {part["part"]: part["also"] for part in found["descriptions"]["parts"]}["intake gasket"] == [
        "engine intake gasket"
    ]


@pytest.mark.parametrize(
    ("other", "is_one_part", "warning"),
    [
        ("manifold gasket", True, "“manifold gasket” seems to be the same part"),
        ("engine intake gasket", False, "If “engine intake gasket” is the same part"),
        ("manifold gasket", False, None),
    ],
)
def test_names_that_stay_apart_are_warned_of(analyze, other, is_one_part, warning):
    rows = {row["part"]: row["why"] for row in analyze(under_two_names(other, is_one_part), *COSTS)["plan"]}
    assert rows.keys() == {"intake gasket", other}
    assert warning in rows["intake gasket"] if warning else "same part" not in rows["intake gasket"]


def test_a_log_of_few_failures_needs_no_end(seal):
    rows = fleet(lambda chance: changes(failures(chance, scale=3 * SCALE)), 200)
    row = seal([row for row in rows if row[3] != "inspect pump"], *COSTS)
    assert row["interval"] == pytest.approx(3 * BEST, rel=0.1)


@pytest.mark.parametrize("retired", [1, 6])
@pytest.mark.parametrize("options", [(), ("--end", date(DAYS))])
def test_a_log_of_only_failures_shows_its_retired_assets(seal, retired, options):
    rows = fleet(lambda chance: changes(failures(chance)), serves=lambda n: (0, 1200 if n < retired else DAYS))
    row = seal([row for row in rows if row[3] != "inspect pump"], *COSTS, *options)
    assert row["interval"] == pytest.approx(BEST, rel=0.15) and row["saving_share"] > 0.45


def test_parts_that_are_changed_by_turns_on_a_timetable_stay_apart(analyze):
    def orders(chance):
        found = []
        for name, first in (("air filter", 0), ("cabin air filter", 90)):
            for day in range(first, DAYS, 180):
                life = chance.weibullvariate(SCALE, SHAPE)
                found += changes([day], f"replace {name}", "Preventive") + changes(
                    [day + life] * (life < 180), f"replace {name}"
                )
        return found

    plan = analyze(fleet(orders), *COSTS)["plan"]
    assert len(plan) == 2 and not any("seems to be the same" in row["why"] for row in plan)


def test_a_short_log_of_few_failures_makes_up_no_wear(seal):
    for seed in range(10):
        rows = fleet(lambda chance: changes(failures(chance, 1, 700)), 100, lambda _: (0, 1095), seed)
        assert seal([row for row in rows if row[3] != "inspect pump"], *COSTS)["interval"] is None


def test_orders_in_yearly_bunches_retire_nothing(analyze):
    def orders(chance):
        shutdowns = (365 * year + day for year in range(3) for day in range(30, 42))
        return changes(failures(chance, scale=700)) + changes(shutdowns, "check coupling", "Preventive")

    rows = [row for row in fleet(orders, 40, lambda _: (0, 1095)) if row[3] != "inspect pump"]
    found = analyze(rows, "--end", date(1095))
    assert found["plan"] and not any("retired" in one["finding"] for one in found["findings"])


@pytest.mark.parametrize(("factor", "said"), [(1, None), (1.6, "longer"), (0.6, "less")])
def test_a_life_that_changed_is_told(seal, factor, said):
    def orders(chance):
        return changes(day + (factor - 1) * max(day - 1000, 0) for day in failures(chance))

    why = seal(fleet(orders, serves=lambda _: (0, 1700)), *COSTS)["why"]
    assert f"% {said}." in why if said else "Parts fitted since" not in why


def test_only_its_own_copies_lower_a_cost(seal):
    def orders(chance):
        days = list(failures(chance))
        return changes(days) + changes(days, "replace seal - labour") + changes([100, 100], "replace motor")

    assert seal(fleet(orders, 5))["cm_cost"] == 2 * FAILED


def test_a_pair_that_is_nearly_always_changed_together_is_one_part(seal):
    rows = fleet(lambda chance: changes(failures(chance), "replace LH & RH seals"))
    rows[1][3] = "replace LH seal"
    row = seal(rows, *COSTS)
    assert row["failures_next_year"] == pytest.approx(30 * YEARLY, rel=0.1)
