"""The plan: its intervals against the true best ones, and the rule behind each task and figure."""

import csv
import math
import random
from itertools import pairwise

import numpy as np
import pytest

from tests.support import fleets, machines, plant
from tests.support.data import EXAMPLES, reference
from xlrcm import analysis
from xlrcm.analysis import Costs, Settings
from xlrcm.analysis.plan.due import due_list
from xlrcm.analysis.plan.habits import habits
from xlrcm.cli import main
from xlrcm.inputs.table import Source
from xlrcm.language import Text

HOURS = 43_800
PERIOD = {"start": str(fleets.moment(0)), "end": str(fleets.moment(HOURS)), "new_at_start": True}
SEAL = {"Seal": (3.0, 4200.0)}


@pytest.fixture
def plan(log):
    return lambda rows, **settings: analysis.analyze(Source(log(rows)), Settings(**settings)).plan


def changes(parts, assets, seed=0):
    chance = random.Random(seed)
    return [machines.part_changes(chance, parts, HOURS) for _ in range(assets)]


@pytest.mark.parametrize("seed", [0, 1])
def test_free_text_gives_each_wearing_parts_interval_and_none_to_the_rest(analyze, seed):
    rows = {(row["family"], row["part"]): row for row in analyze(plant.orders(seed, assets=80))["plan"]}
    parts = {(family, name): part for family, own in plant.PLANT.items() for name, part in own.items()}
    assert rows.keys() == parts.keys()
    for key, part in parts.items():
        best = plant.best_interval(part)
        assert rows[key]["interval"] == (pytest.approx(best, rel=0.15) if best else None)
        assert (rows[key]["task"] == "replace") == bool(best)
        assert rows[key]["cm_cost"] == pytest.approx(part.cm_cost, rel=0.1)  # Not thinned by the cheap repairs.
    savings = [row["saving"] or 0 for row in rows.values()]
    assert savings == sorted(savings, reverse=True)


def test_a_unit_that_looks_random_is_not_said_to_have_no_wearing_parts(analyze):
    example = EXAMPLES / "plant-orders.csv"  # Its seals, bearings and chains wear out.
    pooled, by_part = (analyze(example, *options)["plan"] for options in (["--map", "description="], []))
    assert [row["part"] for row in pooled] == ["whole unit"] * 2
    assert all("name the part in each order" in row["why"] for row in pooled)
    assert not any("counted together" in row["why"] for row in by_part)


def test_early_failures_do_not_mislead_the_interval(plan):
    def life(chance, part):
        return fleets.weibull(chance, 0.8, 450) if chance.random() < 0.15 else plant.weibull_life(chance, part)

    seal = plant.PLANT["Pump"]["mechanical seal"]
    best = plant.best_interval(
        seal, lambda ages: 0.15 * np.exp(-((ages / 450) ** 0.8)) + 0.85 * np.exp(-((ages / seal.scale) ** seal.shape))
    )
    (row,) = plan(plant.orders(0, 40, {"Pump": {"seal": seal}}, life))
    assert (row.task, row.interval) == ("replace", pytest.approx(best, rel=0.15))
    assert row.habit.age == pytest.approx(best, rel=0.25) and "fail early" in row.why.en


def test_many_random_parts_get_no_interval_at_any_cost(plan):
    parts = {f"Part {number}": (1.0, 9000.0) for number in range(50)}
    for seed in range(4):
        rows = plan(machines.orders(changes(parts, 2, seed)), costs=[Costs(1, 100)], **PERIOD)
        assert any((row.mode.fit.shape_lower or 0) > 1 for row in rows if row.mode.fit)
        assert not any(row.interval or row.break_even for row in rows)


def test_the_json_says_which_advice_the_plan_withholds(analyze):
    parts = {f"Part {number}": (1.0, 9000.0) for number in range(10)} | SEAL
    options = ("--pm-cost", 1, "--cm-cost", 100, "--renews", "part")
    result = analyze(machines.orders(changes(parts, 4)), *options)
    given = {advice["mode"]: advice["withheld"] for advice in result["advice"] if advice["interval"]}
    assert given.pop("Seal") is False and given and all(given.values())
    assert not any(advice["withheld"] for advice in result["advice"] if not advice["interval"])


@pytest.mark.parametrize(("costs", "pm_cost"), [((900, 1100), 100), ((300, 3000), None)])
def test_one_planned_change_gives_its_cost_only_where_costs_scatter_little(plan, costs, pm_cost):
    header, *rows = machines.orders(changes(SEAL, 8))
    rows = [[*row, costs[place % 2]] for place, row in enumerate(rows)]
    (row,) = plan([[*header, "Cost"], *rows, ["M1", fleets.moment(HOURS), "Preventive", "Seal", 100]], renews="part")
    assert (row.pm_cost, row.task) == (pm_cost, "replace" if pm_cost else "monitor")
    assert ("only 1 planned change" in row.why.en) == bool(pm_cost)


def test_with_no_costs_the_break_even_is_where_an_interval_first_pays(plan):
    rows = machines.orders(changes(SEAL, 30))
    (row,) = plan(rows, **PERIOD)
    assert (row.task, row.interval, row.saving) == ("monitor", None, None)
    ratios = [1 + n / 100 for n in range(20, 80)]
    true = next(r for r in ratios if plant.best_interval(plant.Part(*SEAL["Seal"], 1, r, (), "")))
    assert row.break_even == pytest.approx(true, rel=0.06)
    below, above = (plan(rows, costs=[Costs(1, row.break_even * by)], **PERIOD)[0] for by in (0.99, 1.01))
    assert (below.task, above.task) == ("monitor", "replace")


def test_the_saving_is_that_of_the_true_life(plan):
    (row,) = plan(machines.orders(changes(SEAL, 100)), costs=[Costs(100, 900)], **PERIOD)
    alive = [math.exp(-(((hour + 0.5) / 4200) ** 3)) for hour in range(round(row.habit.age))]
    rate = (100 * alive[-1] + 900 * (1 - alive[-1])) / sum(alive)
    assert row.habit.words.en == "10 weeks"
    assert row.saving == pytest.approx((900 / (4200 * math.gamma(4 / 3)) - rate) * 100 * 8766, rel=0.06)


def test_next_years_failures_come_from_present_ages(plan):
    """A fleet that is only now wearing out has far more failures ahead than behind."""
    chance, year = random.Random(0), 8766
    histories = [machines.part_changes(chance, {"Liner": (6, 55_000)}, HOURS + year) for _ in range(1500)]
    ahead = sum(hour > HOURS for history in histories for hour, _ in history)
    rows = machines.orders([event for event in history if event[0] < HOURS] for history in histories)
    rows += [[f"M{number}", fleets.moment(9), "Inspection", None] for number in range(1500)]
    (row,) = plan(rows, **PERIOD)
    shape, scale = row.mode.fit.shape, row.mode.fit.scale
    ages = [HOURS - max((hour for hour, _ in history if hour < HOURS), default=0) for history in histories]
    risks = [1 - math.exp((age / scale) ** shape - ((age + year) / scale) ** shape) for age in ages]
    assert row.failures_next_year == pytest.approx(sum(risks), rel=1e-3)
    assert abs(row.failures_next_year - ahead) < abs(row.tally.yearly - ahead) / 2


def test_retired_assets_and_those_without_the_part_are_not_due(plan):
    histories = changes(SEAL, 8)
    histories[0] = [event for event in histories[0] if event[0] < 10_000]
    histories[1] = [(hour, "Belt") for hour, _ in histories[1]]
    rows = plan(machines.orders(histories), costs=[Costs(100, 900, "Seal")])
    assert sorted(part.asset for part in due_list(rows[:1], 99)[0]) == [2, 3, 4, 5, 6, 7]


def test_a_meter_gives_round_readings_and_dates_at_each_assets_pace(plan):
    rows = [["Asset", "Date", "Failure mode", "Hour meter"]]
    for number, history in enumerate(changes(SEAL, 6)):
        rows += [[f"M{number}", fleets.moment(hour), "Seal", round(hour / 4, 1)] for hour, _ in history]
    (row,) = plan(rows, costs=[Costs(100, 900)])
    assert row.habit.words.en == f"{round(row.interval, -2):.0f} operating h"
    for part in due_list([row], 99)[0]:
        assert part.days == pytest.approx((row.habit.age - part.age) / 6, rel=0.01)


def test_habits_are_never_far_apart():
    for per_day in (24, None):
        ages = [habit.age for habit in habits(100, 200_000, Text("h"), per_day)]
        assert len(ages) > 20 and max(b / a for a, b in pairwise(ages)) <= 1.5


def test_costs_go_to_their_family_and_stored_ones_may_name_what_is_gone(plan):
    rows = [[*row, "Pump" if row[0] < "M4" else "Fan"] for row in machines.orders(changes(SEAL, 8))]
    rows[0][-1] = "Family"
    costs = [Costs(1, 3), Costs(1, 9, "SEAL", "pump", stored=True), Costs(1, 7, "Belt", stored=True)]
    assert {row.family: row.cm_cost for row in plan(rows, costs=costs)} == {"Pump": 9, "Fan": 3}


def test_a_rebuilt_unit_is_one_row_and_its_name_is_read_back_in_any_language(plan):
    (row,) = plan(EXAMPLES / "synthetic-work-orders.csv", costs=[Costs(90, 500, "unidade completa", stored=True)])
    assert (row.part, row.task, row.cm_cost, row.costs_from) == ("whole unit", "replace", 500, "given")


def test_each_kind_of_doubt_gets_its_task(plan):
    parts = {"Electrical": (4, 3000), "Hose": (1, 2000), "Relay": (0.5, 1500), "Jam": (1, 300), "Frame": (3, 1e6)}
    histories = changes(parts, 6)
    histories[0].append((5, "Frame"))
    rows = {row.part: row for row in plan(machines.orders(histories), costs=[Costs(1, 5)], renews="part", **PERIOD)}
    assert {name for name, row in rows.items() if row.task == "collect data"} == {"Electrical", "Hose", "Frame"}
    assert {name for name, row in rows.items() if row.task == "find the cause"} == {"Relay", "Jam"}
    assert rows["Electrical"].spares is None and rows["Hose"].spares > 1


def test_the_excavators_get_a_task_for_each_part_and_no_interval(analyze):
    rows = analyze(reference("logs/uwa_excavators.csv"), "--failure-types", "PM01,PM02")["plan"]
    tasks = {row["part"]: row["task"] for row in rows[:40]}
    assert {tasks[name] for name in ("engine", "final drive", "boom cylinder")} == {"monitor"}
    assert (tasks["bucket tooth"], tasks["air conditioner"]) == ("collect data", "find the cause")
    assert not any(row["interval"] for row in rows)


def test_the_command_prints_the_head_of_the_plan(capsys, tmp_path):
    assert main(["analyze", "example:plant-orders.csv", "-o", str(tmp_path / "out.xlsx")]) == 0
    assert "\nPlan:\n- drive chain (Conveyor): replace at an age of 8 months." in capsys.readouterr().out


def test_the_example_is_what_its_generator_writes():
    with (EXAMPLES / "plant-orders.csv").open(encoding="utf-8", newline="") as file:
        assert list(csv.reader(file)) == [list(map(str, row)) for row in plant.example_rows()]


def test_parts_that_seldom_fail_share_one_row(plan):
    rows = machines.orders([[(100 * number, f"Part {number}") for number in range(1, 101)]] * 4)
    found = plan(rows, costs=[Costs(1, 5, "Part 99")])
    assert (len(found), found[-1].part, found[-1].tally.failures) == (22, "(other parts)", 4 * 79)
    assert "Part 99" in {row.part for row in found}
