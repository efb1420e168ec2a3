"""The economic-life workbook against published figures, and against the Python API on other inputs."""

import numpy as np
import pytest

from tests.support.data import case_column
from tests.support.workbooks import scenarios
from xlrcm.decisions import Machine, Revenue, Upkeep, find_economic_life
from xlrcm.errors import InputError
from xlrcm.inputs.table import Source
from xlrcm.sheets.template import Request, templates

WORKED = {
    "price": 3555400,
    "discount_rate": 0.077818,
    "depreciation": 0.1,
    "straight_line": "No",
    "years": 30,
    "shape": 1.153601,
    "scale": 74.9848,
    "repair_cost": 18300,
    "repair_growth": 0,
    "contract_cost": 175592.48,
    "contract_growth": 0.077818,
    "free_years": 1,
    "daily_revenue": 4288,
    "revenue_growth": 0,
    "downtime_days": 7.5,
}
CHANGED = {
    "worked": {},
    "zero_rate": {"discount_rate": 0, "straight_line": "Yes", "years": 60},
    "escalating": {"repair_growth": 0.15, "revenue_growth": -0.05, "contract_growth": 0.02, "years": 45},
    "some_years": {"contract_from": 3, "contract_to": 9, "daily_revenue": None, "depreciation": 1},
    "no_contract": {"contract_cost": None, "repair_growth": 0.12, "daily_revenue": 100},
    "own_columns": {"years": 5, "own_failures": [1, 9, 20, 30, 40], "own_fees": [0, 9e5, 1e5, 9e5, 2e5], "shape": None},
}
REFUSED = {
    "short_column": ({"own_failures": [1, 2, None, 4], "years": 4}, "for each of the 4 years"),
    "no_failures": ({"scale": None}, "Fill in the shape and scale"),
    "always_down": ({"downtime_days": 40}, "lose more days than the year has"),
    "backwards": ({"contract_from": 5, "contract_to": 2}, "before its first"),
    "percentage": ({"discount_rate": 7.78}, "“Discount rate” must be"),
}


def build(**options):
    return templates()["economic-life"].build(Request(**options))


@pytest.fixture(scope="module")
def built():
    return build()


@pytest.fixture(scope="module")
def sheets(built):
    changed = {name: WORKED | inputs for name, inputs in CHANGED.items()}
    return scenarios(built.content, **changed, **{name: inputs for name, (inputs, _) in REFUSED.items()})


def test_worked_case(built):
    curves = [built.results[f"annual_costs_{model}"] for model in (1, 2, 3, 4)]
    assert [curve[13] for curve in curves] == pytest.approx([645_339, 555_561, -631_802, -721_580], abs=3)
    keep, pay, free = built.results["verdict"].split(". ")
    assert keep.startswith("Keep the machine for at least 30 years:")
    assert pay.startswith("Pay for each repair: over that life it saves 235,20")  # 719,012 less 483,805
    assert " R$ a year" in pay
    assert "only while it is free" in free
    assert "A dip at 1 year" in built.results["note"]


@pytest.mark.parametrize("name", CHANGED)
def test_the_first_sheet_compares_the_ways_at_one_life(sheets, name):
    sheet = sheets[name]
    contract, repairs = (3, 4) if sheet["annual_cost_4"] else (1, 2)
    year = sheet[f"economic_life_{contract if (sheet['contract_saving'] or 0) > 0 else repairs}"] - 1
    for way, plain, earning in (("repairs", 2, 4), ("contract", 1, 3)):
        costs, net = sheet[f"annual_costs_{plain}"], sheet[f"annual_costs_{earning}"]
        assert sheet[f"yearly_cost_{way}"] == (pytest.approx(costs[year]) if costs else None)
        assert sheet[f"yearly_profit_{way}"] == (pytest.approx(-net[year]) if net else None)


@pytest.mark.parametrize("name", CHANGED)
def test_other_inputs_agree_with_the_python_api(sheets, name):
    given, sheet = WORKED | CHANGED[name], sheets[name]
    failures = given.get("own_failures") or np.diff((365 * np.arange(61) / given["scale"]) ** given["shape"])
    contract = (given["contract_cost"], given["contract_growth"], given["free_years"])
    fees = (given["own_fees"],) if "own_fees" in given else contract
    upkeep = Upkeep(failures, given["repair_cost"], given["repair_growth"], *fees)
    revenue = given["daily_revenue"] and Revenue(given["daily_revenue"], 7.5, 365, given["revenue_growth"])
    machine = Machine(given["price"], given["depreciation"], given["straight_line"] == "Yes")
    covered = range(given["contract_from"], given["contract_to"] + 1) if "contract_to" in given else None
    assert sheet.errors() == {}
    for model in range(1, 6):
        if model not in upkeep.models(revenue):
            assert (sheet[f"annual_costs_{model}"], sheet[f"economic_life_{model}"]) == ([], None)
            continue
        life = find_economic_life(
            model, machine, given["discount_rate"], upkeep, revenue, years=given["years"], contract_years=covered
        )
        assert sheet[f"annual_costs_{model}"] == pytest.approx(life.annual_costs, rel=1e-9)
        assert sheet[f"local_minima_{model}"] == "; ".join(map(str, life.local_minima))
        for key in ("economic_life", "annual_cost", "profit_ends", "first_loss_year"):
            assert sheet[f"{key}_{model}"] == pytest.approx(getattr(life, key))


def test_verdict_follows_the_inputs(built, sheets):
    assert sheets["escalating"]["profit_ends_4"] is not None
    assert sheets["own_columns"]["contract_in_year"] == ["yes", "no", "yes", "no", "yes"]
    left = "failures, days lost, price, repair cost, discount rate, resale value"
    ending = f"No life makes a profit. Still as in the example: {left}."
    assert sheets["no_contract"]["verdict"].endswith(ending)
    assert "contract" not in sheets["no_contract"]["verdict"]
    assert "Still as in the example" not in built.results["verdict"]
    assert "Take the service contract" in sheets["escalating"]["verdict"]


@pytest.mark.parametrize("name", REFUSED)
def test_impossible_inputs_blank_the_results_and_say_why(sheets, name):
    assert REFUSED[name][1] in sheets[name]["verdict"]
    assert (sheets[name]["economic_life_2"], sheets[name].errors()) == (None, {})


def test_the_users_own_amounts_do_not_hide_that_the_failures_are_the_examples():
    own = {"price": "90000", "repair_cost": "900", "contract_cost": "5000", "daily_revenue": "300"}
    left = "failures, rise of the fee, days lost, discount rate, resale value"
    assert build(settings=own).results["verdict"].endswith(f"Still as in the example: {left}.")
    own |= {"scale": "200", "contract_cost": "", "daily_revenue": "", "discount_rate": "5%", "depreciation": "10%"}
    assert "example" not in build(settings=own).results["verdict"]


def test_a_file_of_years_in_any_order(tmp_path):
    path = tmp_path / "years.csv"
    path.write_text("Ano;Falhas;Contrato\n3;2;400\n1;0;0\n2;1;400\n5;4;400\n4;3;400\n")
    settings = {"price": "1000", "discount_rate": "0", "depreciation": "1", "repair_cost": "150"}
    results = build(data=Source(path), settings=settings).results
    assert (results["economic_life_2"], results["annual_cost_2"], results["annual_cost_1"]) == (4, 475, 520)
    assert results["verdict"].endswith("Still as in the example: days lost, revenue.")

    path.write_text("year,failures\n2019,3\n2020,4\n")
    with pytest.raises(InputError, match="row 2 must count the machine's years from 1"):
        build(data=Source(path))


def test_a_record_must_say_what_its_times_are(tmp_path):
    path = tmp_path / "record.csv"
    path.write_text("hours\n" + "".join(f"{24 * gap}\n" for gap in case_column("mri-failures", "days_since_previous")))
    with pytest.raises(InputError, match="--set kind=gaps"):
        build(data=Source(path))
    with pytest.raises(InputError, match="--set fit_year=365"):
        build(data=Source(path), settings={"kind": "gaps"})
    results = build(data=Source(path), settings={"kind": "gaps", "fit_year": "8760"}).results
    assert results["annual_costs_2"][13] == pytest.approx(555_561, abs=2)
