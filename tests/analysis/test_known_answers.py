"""Worked cases, real logs and simulated fleets."""

import csv
import datetime as dt
import itertools
import random

import pytest

from tests.support import fleets
from tests.support.data import EXAMPLES, case_column, reference
from tests.support.tables import write_csv, write_workbook
from xlrcm import udfs

HOURS = 43_800
PERIOD = ("--start", fleets.START, "--end", fleets.moment(HOURS))
SYNTHETIC = EXAMPLES / "synthetic-work-orders.csv"


def dated(histories):
    return [["Asset", "Date"], *([name, fleets.moment(age)] for name, ages in histories.items() for age in ages)]


def trends(result, kind):
    return {asset["asset"] for asset in result["assets"] if asset["trend"] == kind}


@pytest.mark.parametrize("name", ["xray-tubes", "xray-tubes-as-saved"])
def test_xray_tubes(analyze, name):
    fits = [
        (m["failures"], m["suspensions"], m["shape"], m["scale"]) for m in analyze(EXAMPLES / f"{name}.csv")["modes"]
    ]
    expected = [(5, 24, 1.477169, 14638.607), (5, 24, 2.030517, 12096.340), (12, 17, 0.936500, 9452.725)]
    assert sorted(fits) == [pytest.approx(fit, rel=1e-6) for fit in expected]


def test_lives_with_no_dates_get_a_fit_but_no_trend(analyze):
    result = analyze(EXAMPLES / "fifty-lives.csv")
    assert (result["modes"][0]["shape"], result["life_unit"]) == (pytest.approx(1.84772, rel=1e-5), "days")
    assert result["assets"][0]["laplace_z"] is None


def test_the_mri_scanner_by_dates(analyze):
    days = itertools.accumulate(case_column("mri-failures", "days_since_previous"))
    rows = dated({"MRI": [24 * day for day in days]})
    for end, z, beta in (((), 0.629185, 1.153601), (("--end", fleets.moment(24 * 2900).date()), 0.493155, 1.123311)):
        (asset,) = analyze(rows, "--start", "2020-01-01", *end)["assets"]
        assert (asset["trend"], asset["laplace_z"], asset["crow_beta"]) == pytest.approx(("none", z, beta), abs=1e-6)


def test_excavators(analyze, refusal):
    path = reference("logs/uwa_excavators.csv")
    assert '"PM01" (5,217)' in refusal(path)
    result = analyze(path, "--failure-types", "PM01")
    assert {a["asset"]: a["failures"] for a in result["assets"]} == {"A": 130, "B": 527, "C": 621, "D": 1128, "E": 596}
    # B and C have a stray last order long after the rest, which must not pass for an improvement.
    assert not trends(result, "improving")
    assert (result["modes"][0]["mode"], result["modes"][0]["not_fitted"]) == ("bucket tooth", "many positions")


def test_pump(analyze):
    result = analyze(reference("logs/uwa_pump.csv"))
    assert result["rows"] == {"read": 27, "used": 26, "merged": 1, "skipped": 0}
    (asset,) = result["assets"]
    assert (asset["failures"], asset["trend"]) == (17, "none")
    assert asset["mtbf"] == (dt.date(2020, 10, 19) - dt.date(2012, 10, 11)).days * 24 / 16


def test_it_finds_the_assets_that_change_and_their_beta(analyze):
    chance = random.Random(1)
    betas = {f"up{i}": 2.5 for i in range(8)} | {f"down{i}": 0.4 for i in range(4)} | {f"flat{i}": 1 for i in range(60)}
    result = analyze(dated({name: fleets.crow_ages(chance, beta, 60, HOURS) for name, beta in betas.items()}), *PERIOD)
    worsening, improving = ({name for name in betas if name.startswith(word)} for word in ("up", "down"))
    assert worsening <= trends(result, "worsening")
    assert improving <= trends(result, "improving")
    assert len(trends(result, "none")) >= 58
    found = [asset for asset in result["assets"] if asset["asset"] in worsening]
    assert sum(asset["crow_beta"] for asset in found) / 8 == pytest.approx(2.5, rel=0.12)
    next_year = 60 * ((1 + 8766 / HOURS) ** 2.5 - 1)
    assert sum(asset["forecast_failures"] for asset in found) / 8 == pytest.approx(next_year, rel=0.2)
    steady = [asset for asset in result["assets"] if asset["trend"] == "none"]
    assert sum(asset["mtbf_lower"] < HOURS / 60 < asset["mtbf_upper"] for asset in steady) >= 0.88 * len(steady)


@pytest.mark.parametrize("shape", [1.0, 0.6], ids=["random", "in bursts"])
def test_a_large_steady_fleet_shows_next_to_no_trend(analyze, shape):
    chance = random.Random(2)
    histories = {f"A{i}": [age for age, _ in fleets.renewals(chance, {"": (shape, 1200)}, HOURS)] for i in range(400)}
    result = analyze(dated(histories), *PERIOD)
    assert sum(abs(asset["laplace_z"] or 0) > 1.96 for asset in result["assets"]) > 10
    assert len(trends(result, "worsening") | trends(result, "improving")) <= 1


def test_it_recovers_the_modes_of_a_fleet(analyze):
    result = analyze(fleets.numbered(fleets.work_orders(240, HOURS)), *PERIOD, "--new-at-start")
    worsening = {f"P-{100 + number}" for number in range(7, 240, 12)}
    assert trends(result, "worsening") <= worsening
    assert len(trends(result, "worsening")) >= 18  # Of 20: with 40 failures each, the test misses a few in 100.
    for mode in result["modes"]:
        shape, scale = fleets.PUMP_MODES[mode["mode"]]
        assert mode["shape_lower"] < shape < mode["shape_upper"]
        assert mode["scale"] == pytest.approx(scale, rel=4 / mode["failures"] ** 0.5)


def test_unlike_assets_are_not_pooled_in_silence(analyze):
    chance, rows = random.Random(3), [["Asset", "Date", "Failure mode"]]
    for number in range(10):
        life = {"belt": (4, 600 if number % 2 else 4000)}
        rows += [[f"M{number}", fleets.moment(age), mode] for age, mode in fleets.renewals(chance, life, HOURS)]
    assert any("differ too much" in finding["next_step"] for finding in analyze(rows)["findings"])


def test_advice_is_that_of_pm_advice(analyze, refusal, tmp_path):
    path = EXAMPLES / "component-first-failures.csv"
    times, status = case_column(path.stem, "time"), case_column(path.stem, "status", str)
    (advice,) = analyze(path, "--pm-cost", "100", "--cm-cost", "900")["advice"]
    expected = udfs.PM_ADVICE(times=times, status=status, pm_cost=100, cm_cost=900, item="interval")
    assert advice["interval"] == pytest.approx(expected)

    rows = [["Modo de falha", "Custo preventivo", "Custo corretivo"], ["seal LEAK", 900, 5000], ["Bearing", 9, 50]]
    costs = write_csv(tmp_path / "costs.csv", [*rows, ["Coupling", 1, 2]])
    policies = {entry["mode"]: entry["policy"] for entry in analyze(SYNTHETIC, "--costs", costs)["advice"]}
    assert policies == {"Seal leak": "replace at the interval", "Bearing": "run to failure", "Coupling": None}
    assert 'no failure has the mode "Belt"' in refusal(SYNTHETIC, "--costs", write_csv(costs, [*rows, ["Belt", 1, 2]]))
    assert "row 4 gives costs for the same mode" in refusal(SYNTHETIC, "--costs", write_csv(costs, [*rows, rows[1]]))


def test_the_example_is_what_its_generator_writes():
    with SYNTHETIC.open(encoding="utf-8", newline="") as file:
        assert list(csv.reader(file)) == [["" if c is None else str(c) for c in row] for row in fleets.example_rows()]


def respelled(rows, date_format, comma):
    def cell(value):
        if isinstance(value, dt.datetime):
            return value.strftime(date_format)
        return f"{value:,}".translate(str.maketrans(",.", ".,")) if comma and isinstance(value, float) else value

    return [[cell(value) for value in row] for row in rows]


def test_the_same_log_saved_in_other_ways_gives_the_same_findings(analyze, tmp_path):
    title, header, *rows = fleets.example_rows()
    expected = analyze(SYNTHETIC)
    random.Random(0).shuffle(rows)
    table = [title, [], header, *rows]
    for path in (
        write_csv(tmp_path / "pt.csv", respelled(table, "%d/%m/%Y %H:%M", comma=True), ";", "cp1252"),
        write_csv(tmp_path / "us.txt", respelled(table, "%m/%d/%y %I:%M %p", comma=False), "\t", "utf-16"),
        write_csv(tmp_path / "named.csv", respelled(table, "%d-%b-%Y %H:%M:%S", comma=False), "|", "utf-8-sig"),
        *(write_workbook(tmp_path / f"book.{suffix}", table) for suffix in ("xlsx", "xls", "ods")),
    ):
        assert analyze(path) == expected, path.name


def test_long_gaps_leave_no_bounds_on_the_mtbf(analyze):
    """A failure every 2 days for 200 days, but for a spell of 400 days after the first 20."""
    result = analyze(dated({"A": [48 * n + 24 * 400 * (n > 10) for n in range(101)]}))
    (asset,) = result["assets"]
    assert (asset["trend"], asset["caution"], asset["mtbf_lower"]) == ("none", "unsteady", None)
    assert (asset["mtbf"], asset["mtbf_without_gaps"]) == pytest.approx((24 * 600 / 100, 24 * 198 / 100))
    assert not any("Plan spares" in finding["next_step"] for finding in result["findings"])


def test_a_cured_asset_is_improving(analyze):
    chance = random.Random(4)
    histories = {f"flat{i}": fleets.crow_ages(chance, 1, 30, HOURS) for i in range(100)}
    histories["cured"] = fleets.crow_ages(chance, 1, 150, HOURS / 2)
    assert "cured" in trends(analyze(dated(histories), *PERIOD), "improving")
    rows = [["Date", "Type"], *([fleets.moment(age), "Repair"] for age in histories["cured"])]
    rows += [[fleets.moment(HOURS * share), "Inspection"] for share in (0.6, 0.8, 1)]
    assert trends(analyze(rows), "improving")


def test_an_asset_that_arrives_late_is_pointed_out(analyze):
    result = analyze(dated({"New": range(HOURS - 8000, HOURS, 40)}), *PERIOD)
    assert "if it was not in service before" in result["findings"][0]["next_step"]


def test_a_missing_end_shortens_the_mtbfs_but_not_the_lives(analyze):
    chance, life = random.Random(5), {"belt": (1.5, 20_000)}
    rows = [
        [f"M{n}", fleets.moment(age), mode] for n in range(200) for age, mode in fleets.renewals(chance, life, HOURS)
    ]
    rows.insert(0, ["Asset", "Date", "Failure mode"])
    short, whole = analyze(rows), analyze(rows, *PERIOD)
    assert short["modes"][0]["scale"] == pytest.approx(20_000, rel=0.1)
    assert "MTBFs may be too short" in short["findings"][0]["finding"]
    assert whole["modes"][0]["scale"] == pytest.approx(20_000, rel=0.1)
    assert not any("may be too short" in finding["finding"] for finding in whole["findings"])
