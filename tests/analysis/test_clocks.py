"""What a repair renews, and the lives that follow."""

import datetime as dt
import json
import random

import numpy as np
import pytest

from tests.support import fleets, machines
from tests.support.data import EXAMPLES, EXPORTS, reference
from tests.support.tables import write_csv
from xlrcm import analysis
from xlrcm.analysis.lives.evidence import ageing_of_assets, assets_differ
from xlrcm.analysis.lives.table import PartLives
from xlrcm.analysis.settings import Settings
from xlrcm.cli import main
from xlrcm.decisions import advise_pm
from xlrcm.inputs.table import Source
from xlrcm.life import Weibull, fit_weibull

HOURS = 43_800
PERIOD = ("--start", fleets.START, "--end", fleets.moment(HOURS))
THREE_PARTS = (EXPORTS / "three-parts.csv", "--start", "2018-01-01", "--end", "2023-12-31")


def modes(result):
    return {mode["mode"]: mode for mode in result["modes"]}


def pick(entry, *keys):
    return tuple(entry[key] for key in keys)


def told(result):
    return " ".join(f"{finding['finding']} {finding['evidence']}" for finding in result["findings"])


def assert_recovered(mode, shape, scale):
    """Within four standard errors."""
    error = 4 / mode["failures"] ** 0.5
    assert mode["shape"] == pytest.approx(shape, rel=0.8 * error)
    assert mode["scale"] == pytest.approx(scale, rel=1.1 * error / shape)


@pytest.mark.parametrize(("assets", "shape"), [(2, 3), (300, 2), (300, 12), (3000, 1.1), (12_000, 1.1), (300, 0.6)])
@pytest.mark.parametrize("untidy", [False, True])
def test_the_gain_of_the_assets_clock_is_that_of_a_fit_with_entry_ages(assets, shape, untidy):
    """Six lives on each asset, of a power-law process. Untidy ones may start before the record, or be unwatched."""
    rng = np.random.default_rng(1)
    ends = np.cumsum(rng.exponential(size=(assets, 6)), axis=1) ** (1 / shape)
    time, owner = np.diff(ends, prepend=0).ravel(), np.repeat(np.arange(assets), 6)
    began, failed = ends.ravel() - time - 0.2 * untidy, rng.random(time.size) < 0.9
    entry = time * rng.choice([0, 0, 0.5], time.size) * untidy
    lives = PartLives(owner, 0 * owner, began, began, entry, time, ~failed, failed)
    starts, stops, seen = np.maximum(began + entry, 0), began + time, began + time > 0
    fit = fit_weibull(stops[seen], failed[seen], entry_ages=starts[seen])
    constant = fit.failures * (np.log(fit.failures / np.sum((stops - starts)[seen])) - 1)
    assert (fit.shape > 1) == (shape > 1)
    assert ageing_of_assets(lives) == pytest.approx((fit.loglik - constant) * (shape > 1), rel=1e-8)


@pytest.mark.parametrize(("faster", "differ"), [(1, False), (1.2, True)])
def test_assets_are_compared_on_all_of_very_many_lives(faster, differ):
    """20 assets with 4,000 random lives each. The last fails `faster`: 1.2 is 12 standard errors."""
    owner = np.repeat(np.arange(20), 4000)
    time = np.random.default_rng(0).exponential(size=owner.size) / np.where(owner == 19, faster, 1)
    zeros, failed = np.zeros(owner.size), np.ones(owner.size, bool)
    lives = PartLives(owner, 0 * owner, zeros, zeros, zeros, time, ~failed, failed)
    assert assets_differ(lives, Weibull(1, time.mean())) == differ


def test_three_parts(analyze):
    result = analyze(*THREE_PARTS)
    expected = {"Seal": (3.105, 4159), "Bearing": (2.316, 9362), "Sensor": (1.048, 2985)}
    assert {name: (round(m["shape"], 3), round(m["scale"])) for name, m in modes(result).items()} == expected
    assert (result["renews"], result["modes"][0]["renews_basis"]) == ("part", "data")
    assert "renew only the part that it names" in told(result)
    assert "by 197 in log-likelihood" in told(result)  # 153 for the seal and 43 for the bearing.


def test_the_user_has_the_last_word(analyze, refusal):
    result = analyze(*THREE_PARTS, "--renews", "unit")
    assert (result["renews"], round(modes(result)["Seal"]["shape"], 2)) == ("unit", 1.33)
    assert "The data point the other way" in told(result)
    assert analyze(EXAMPLES / "synthetic-work-orders.csv", "--renews", "part")["renews"] == "part"
    assert "names the part" in refusal("Date\n2024-01-01\n", "--renews", "part")


def test_two_parts_that_fail_together_are_one_stop(analyze):
    result = analyze(EXPORTS / "two-parts.csv")
    assert (result["assets"][0]["failures"], modes(result)["Lamp"]["recorded"]) == (20, 15)
    assert round(modes(result)["Belt"]["b10"] / 24) == 97


def test_the_rebuilt_pumps_are_renewed_whole(analyze):
    result = analyze(EXAMPLES / "synthetic-work-orders.csv")
    assert pick(result["modes"][0], "mode", "renews", "failures", "suspensions") == ("Seal leak", "unit", 97, 42)
    assert "renew the whole unit" in told(result)


def test_lives_that_are_mostly_of_one_length_get_a_report(tmp_path):
    """Four in five of the times between these orders are exactly 15 days, and all lives have an entry age."""
    assert main(["analyze", str(reference("logs/pdm_replacements.csv")), "-o", str(tmp_path / "out.xlsx")]) == 0
    assert (tmp_path / "out.xlsx").stat().st_size


def test_the_pdm_fleet(capsys):
    logs = [str(reference(f"logs/pdm_{name}.csv")) for name in ("failures", "replacements")]
    assert main(["analyze", *logs, "--start", "2015-01-01", "--end", "2016-01-01 06:00", "--json"]) == 0
    found = modes(json.loads(capsys.readouterr().out))
    fits = [(m["failures"], round(m["shape"], 3), round(m["scale"])) for _, m in sorted(found.items())]
    assert fits == [(192, 1.726, 3450), (259, 1.620, 2847), (131, 1.904, 4156), (179, 1.937, 3556)]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("renews", ["part", "unit"])
def test_the_data_tell_the_part_from_the_unit(analyze, renews, seed):
    chance = random.Random(seed)
    history = machines.part_changes if renews == "part" else fleets.renewals
    result = analyze(machines.orders(history(chance, machines.PARTS, HOURS) for _ in range(25)), *PERIOD)
    assert result["renews"] == renews
    for name in ("Seal", "Sensor"):
        assert_recovered(modes(result)[name], *machines.PARTS[name])


def test_bursts_of_failures_do_not_show_that_the_unit_is_renewed(analyze):
    chance = random.Random(0)
    bursts = (
        [(age, chance.choice("AB")) for age, _ in fleets.renewals(chance, {"": (0.5, 600)}, HOURS)] for _ in "123"
    )
    assert analyze(machines.orders(bursts), *PERIOD)["renews"] == "part"


def test_clusters_are_told_once_and_are_no_life_of_a_whole_machine(analyze):
    chance = random.Random(0)
    ages = [age for age, _ in fleets.renewals(chance, {"": (0.5, 100)}, HOURS)]
    rows = machines.orders([[(age, chance.choice("ABC")) for age in ages] + [(9.5, None)]])
    assert told(analyze(rows, *PERIOD)).count("soon after a repair") == 1
    assert analyze([row[:3] for row in rows], *PERIOD)["modes"][0]["not_fitted"] == "mixed causes"


def test_the_data_tell_what_a_replacement_that_names_no_part_renews(analyze):
    chance = random.Random(1)
    overhauled = [machines.part_changes(chance, machines.PARTS, HOURS, 5000) for _ in range(30)]
    services = [(hour, None) for hour in range(700, HOURS, 700)]
    serviced = [machines.part_changes(chance, machines.PARTS, HOURS) + services for _ in range(30)]
    for histories, words in ((overhauled, "renew every part"), (serviced, "renew none")):
        result = analyze(machines.orders(histories), *PERIOD)
        assert words in told(result)
        assert_recovered(modes(result)["Seal"], *machines.PARTS["Seal"])


SMALL = """\
Asset,Date,Order type,Failure mode
A,2023-12-02,Preventive,Seal
A,2023-12-22,Corrective,Seal
A,2024-01-11,Corrective,Seal
A,2024-01-11,Preventive,Seal
A,2024-01-11,Preventive,Belt
A,2024-01-21,Corrective,Belt
A,2024-01-31,Preventive,Seal
B,2024-01-06,Corrective,
B,2024-01-06,Preventive,Seal
"""


def test_each_life_and_each_present_age(log):
    study = analysis.analyze(Source(log(SMALL)), Settings(start="2024-01-01", end="2024-02-10"))
    found = {
        mode.name: list(zip(t.asset, t.entry / 24, t.time / 24, t.failed, t.running, strict=True))
        for mode in study.modes
        for t in [mode.lives]
    }
    assert found == {
        "Seal": [(0, 10, 20, True, False), (0, 0, 20, False, False), (0, 0, 10, False, True), (1, 0, 35, False, True)],
        "Belt": [(0, 0, 10, True, False), (0, 0, 20, False, True)],
    }
    seal = study.modes[0]
    assert (seal.recorded, study.log.replacements, study.log.ledger.count("merged")) == (2, 2, 2)
    since = [dt.date(1899, 12, 30) + dt.timedelta(days=day) for day in seal.lives.since[seal.lives.running]]
    assert since == [dt.date(2024, 1, 31), dt.date(2024, 1, 6)]


def test_a_life_on_a_meter_enters_at_its_reading(log):
    text = "Date,Failure mode,Hour meter\n2023-12-01,Seal,700\n2024-01-11,Seal,1100\n2024-01-21,Seal,1200\n"
    (mode,) = analysis.analyze(Source(log(text)), Settings(start="2024-01-01")).modes
    assert (mode.lives.entry[0], mode.lives.time[0]) == pytest.approx((300, 400))


def test_lives_from_before_the_start_enter_the_advice_at_their_age(analyze):
    chance, start = random.Random(2), 20_000
    histories = [machines.part_changes(chance, {"Seal": (3, 9000)}, HOURS) for _ in range(15)]
    lives = []
    for history in histories:
        hours = [round(hour * 60) / 60 for hour, _ in history]
        pairs = zip(hours, [*hours[1:], HOURS], strict=True)
        lives += [(b - a, b < HOURS, max(start - a, 0)) for a, b in pairs if b > start]
    times, failed, entry = zip(*lives, strict=True)
    options = ("--start", fleets.moment(start), "--end", f"{fleets.moment(HOURS)}", "--pm-cost", 1, "--cm-cost", 6)
    (advice,) = analyze(machines.orders(histories), *options)["advice"]
    assert advice["interval"] == pytest.approx(advise_pm(times, failed, 1, 6, entry_ages=entry).interval)


def test_parts_are_advised_on_alone_where_a_repair_renews_only_them(analyze):
    advice = analyze(*THREE_PARTS, "--pm-cost", 100, "--cm-cost", 900)["advice"]
    assert {entry["mode"]: entry["interval"] is not None for entry in advice} == {
        "Seal": True,
        "Bearing": True,
        "Sensor": False,
    }


def test_new_machines_keep_their_lives_though_they_fail_more_at_first(analyze):
    chance, parts = random.Random(3), {f"Part {n}": (4, 40_000) for n in range(30)}
    result = analyze(
        machines.orders(machines.part_changes(chance, parts, HOURS) for _ in range(30)), *PERIOD, "--new-at-start"
    )
    assert sum(mode["failures"] for mode in result["modes"]) >= 0.9 * sum(m["recorded"] for m in result["modes"])
    assert np.median([mode["shape"] for mode in result["modes"]]) == pytest.approx(4, rel=0.12)


@pytest.mark.parametrize(("assets", "each"), [(300, 3), (4, 60)])
def test_worsening_assets_do_not_pass_for_wear_out(analyze, assets, each):
    chance = random.Random(4)
    histories = [[(age, "Gear") for age in fleets.crow_ages(chance, 3, each, HOURS)] for _ in range(assets)]
    result = analyze(machines.orders(histories), *PERIOD, "--new-at-start", "--pm-cost", 1, "--cm-cost", 20)
    assert result["modes"][0]["pattern"] != "wear-out"
    assert all(entry["interval"] is None for entry in result["advice"])


def test_a_worsening_asset_keeps_the_lives_of_its_steady_parts(analyze):
    chance = random.Random(5)
    histories = [machines.part_changes(chance, machines.PARTS, HOURS) for _ in range(6)]
    histories[0] += [(age, "Sensor") for age in fleets.crow_ages(chance, 3, 80, HOURS)]
    found = modes(analyze(machines.orders(histories), *PERIOD))
    assert found["Seal"]["failures"] == found["Seal"]["recorded"] - 6
    assert_recovered(found["Sensor"], *machines.PARTS["Sensor"])


def test_many_random_parts_show_no_wear_out(analyze):
    chance, parts = random.Random(6), {f"Part {n}": (1, 5000) for n in range(50)}
    result = analyze(
        machines.orders([machines.part_changes(chance, parts, HOURS)]), *PERIOD, "--map", "mode=Failure mode"
    )
    assert any((mode["shape_lower"] or 0) > 1 for mode in result["modes"])
    assert "grows with age" not in told(result)


def test_a_few_lives_give_no_interval(analyze):
    def priorities(lives):
        rows = machines.orders([[(hour, "Seal") for hour in np.cumsum([1, *lives]).tolist()]])
        found = analyze(rows, "--pm-cost", 1, "--cm-cost", 20)["findings"]
        return [finding["priority"] for finding in found if "replacing at an age" in finding["finding"]]

    lives = [410, 1430, 850, 1710, 620, 1090]
    assert (priorities(lives), priorities(lives * 4)) == ([], ["act"])


def in_places(name, places, seed=7, assets=12):
    chance, parts = random.Random(seed), dict.fromkeys(places, (4, 6000))
    rows = machines.orders(machines.part_changes(chance, parts, HOURS, age=30_000) for _ in range(assets))
    return [["Asset", "Date", "Failure mode", "Position"], *([a, date, name, place] for a, date, _, place in rows[1:])]


@pytest.mark.parametrize(("name", "places"), [("Hose burst", "ABCDEFGH"), ("Pad", "LR")], ids=["by name", "by data"])
def test_a_name_for_many_positions_gives_a_rate_of_use(analyze, name, places):
    rows = in_places(name, places)
    result = analyze([row[:3] for row in rows], *PERIOD)
    (mode,) = result["modes"]
    assert pick(mode, "not_fitted", "shape") == ("many positions", None)
    assert mode["yearly_use"] == pytest.approx((len(rows) - 1) / (HOURS / 8766))
    assert "a rate of use and not a life" in told(result)


def test_positions_give_a_life(analyze):
    (mode,) = analyze(in_places("Hose burst", "ABCD"), *PERIOD)["modes"]
    assert_recovered(mode, 4, 6000)


def test_a_hose_that_plainly_wears_as_one_part_gets_its_life(analyze):
    (mode,) = analyze([row[:3] for row in in_places("Hose", "A")], *PERIOD)["modes"]
    assert_recovered(mode, 4, 6000)


def test_the_modes_of_one_part_share_its_clock(analyze):
    chance, rows = random.Random(8), [["Asset", "Date", "Part", "Failure mode"]]
    parts = {"Seal": {"Leak": (3, 4000), "Crack": (2, 7000)}, "Valve": {"Leak": (1, 3000)}}
    for asset in range(25):
        for part, own in parts.items():
            rows += [[asset + 1, fleets.moment(age), part, mode] for age, mode in fleets.renewals(chance, own, HOURS)]
    result = analyze(rows, *PERIOD)
    found = {pick(mode, "part", "mode"): mode for mode in result["modes"]}
    for part, own in parts.items():
        for mode, life in own.items():
            assert_recovered(found[part, mode], *life)
    (seal,) = result["parts"]
    assert (len(found), seal["mode"]) == (3, "Seal")
    assert seal["failures"] == found["Seal", "Leak"]["failures"] + found["Seal", "Crack"]["failures"]
    assert set(modes(analyze([row[:3] for row in rows], *PERIOD))) == {"Seal", "Valve"}


def test_only_a_family_is_pooled(analyze, tmp_path):
    chance, rows = random.Random(9), [["Asset", "Family", "Date", "Failure mode"]]
    lives = {"Pump": {"Seal": (3, 2000), "Shaft": (1, 3000)}, "Mixer": {"Seal": (3, 9000), "Shaft": (1, 3000)}}
    for number in range(30):
        family, history = ("Pump", fleets.renewals) if number % 2 else ("Mixer", machines.part_changes)
        rows += [[f"M{number}", family, fleets.moment(a), m] for a, m in history(chance, lives[family], HOURS)]
    costs = write_csv(tmp_path / "costs.csv", [["mode", "pm_cost", "cm_cost"], ["Seal", 1, 9]])
    result = analyze(rows, *PERIOD, "--costs", costs)
    for mode in result["modes"]:
        assert mode["renews"] == {"Pump": "unit", "Mixer": "part"}[mode["family"]]
        assert_recovered(mode, *lives[mode["family"]][mode["mode"]])
    assert result["renews"] == "mixed"
    intervals = {entry["family"]: entry["interval"] for entry in result["advice"]}
    assert intervals["Mixer"] / intervals["Pump"] == pytest.approx(4.5, rel=0.2)


def test_the_rows_of_a_life_log_can_be_lives_of_their_parts(analyze, refusal):
    text = "TTF,Status,Failure mode\n100,F,Seal\n200,S,Seal\n300,F,Belt\n"
    assert modes(analyze(text))["Seal"]["suspensions"] == 2
    assert modes(analyze(text, "--renews", "part"))["Seal"]["suspensions"] == 1
    assert "every life to name its part" in refusal(text + "400,S,\n", "--renews", "part")
