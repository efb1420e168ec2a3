"""The opportunity-maintenance workbook against published figures, and against the Python API on other inputs.

Each recalculation of this workbook is slow, so one scenario changes both sheets where it can.
"""

import pytest

from tests.support.workbooks import scenarios
from xlrcm import decisions
from xlrcm.errors import InputError
from xlrcm.inputs.subjects.parts import planned_parts_from_file
from xlrcm.inputs.table import Source
from xlrcm.life import Weibull
from xlrcm.sheets.template import Request, templates
from xlrcm.sheets.templates import opportunity_maintenance
from xlrcm.sheets.templates.opportunity_maintenance import repair_simulation

FIELDS = ("name", "shape", "scale", "interval", "age", "pm_cost", "cm_cost", "now_cost", "location")
PARTS = [
    ("brushes", 2, 691, 286, 200, 2220, 6780, 1860, None),
    (None,) * 9,
    ("belt", 3.5, 300, 400, 350, 900, 5000, 300, 120),
    (None, 0.6, 900, 365, 20, 500, 800, 600, None),
    ("worn", 8, 100, 3000, 90, 100, 900, 40, None),
    ("due", 1.5, 5e4, 2e4, 2e4, 7e6, 9e6, 5e6, None),
]
TYPED = {f"part_{field}": list(column) for field, column in zip(FIELDS, zip(*PARTS, strict=True), strict=True)}
ASSIS = {
    "shape": 2.47,
    "scale": 4760,
    "location": 0,
    "restoration_factor": 0.91,
    "life_limit": 15000,
    "max_repairs": 6,
    "decay": 0,
    "repair_cost": 670,
    "new_cost": 1350,
    "failure_loss": 0,
    "repair_time": 30,
    "repair_discount_rate": 0.2,
    "use_per_day": 17.85,
    "days_per_year": 340,
    "age": 1300,
    "repairs_used": 2,
    "repaired_at": 0,
}
CHANGED = {
    "dear_money": {"discount_rate": 0.3, "age": 13000, "repaired_at": 12000, "decay": 0.1, "failure_loss": 100},
    "zero_rate": {"discount_rate": 0, "repair_discount_rate": 0, "max_repairs": 10, "scale": 2000, "location": 400},
}
DISTANT_LIMIT = {"life_limit": 1e6, "restoration_factor": 0.3, "repair_cost": 400}
REFUSED = {
    "past_the_limit": ({"age": 15000}, "past the life limit"),
    "too_many_repairs": ({"repairs_used": 7}, "more repairs than are allowed"),
    "overdue": ({"part_age": [300]}, "the age is past the interval"),
}


def build(**options):
    return templates()["opportunity-maintenance"].build(Request(**options))


@pytest.fixture(scope="module")
def built():
    return build()


@pytest.fixture(scope="module")
def sheets(built):
    changed = {name: TYPED | ASSIS | inputs for name, inputs in CHANGED.items()}
    return scenarios(built.content, **changed, distant_limit=DISTANT_LIMIT)


@pytest.fixture(scope="module")
def small_sheets():
    """With few histories, for what does not depend on their number."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(repair_simulation, "HISTORIES", 5)
        patch.setattr(opportunity_maintenance, "USUAL_PARTS", 2)
        content = build().content
    return scenarios(
        content,
        **{name: inputs for name, (inputs, _) in REFUSED.items()},
        stop_only=dict.fromkeys(ASSIS),
        repair_only={name: [] for name in TYPED} | {"repairs_used": 6},
    )


def test_worked_cases(built):
    results = built.results
    expected = {"p_failure": 0.033480, "ribeiro_cost_wait": 7.6380, "ribeiro_cost_now": 6.6290}
    assert {name: results[name][0] for name in expected} == pytest.approx(expected, rel=2e-5)
    assert round(results["days_of_calendar"]) == 691
    assert results["verdict"].startswith("Replace during this stop: Gantry brushes.")
    assert 3000 <= results["assis_window"] <= 3400
    assert results["assis_cost_rate"] == pytest.approx(4.186, abs=3 * results["assis_std_error"])
    assert results["assis_no_window_rate"] == pytest.approx(4.419, abs=3 * results["assis_std_error"])


@pytest.mark.parametrize("name", CHANGED)
def test_other_parts_agree_with_the_python_api(sheets, name):
    sheet = sheets[name]
    assert sheet.errors() == {}
    for row, (_, shape, scale, *numbers, location) in enumerate(PARTS):
        if shape is None:
            assert sheet["decision"][row] is None
            continue
        part = decisions.PlannedPart(Weibull(shape, scale, location or 0), *numbers)
        answer = decisions.anticipate(part, CHANGED[name]["discount_rate"])
        assert (sheet["decision"][row], sheet["ribeiro_decision"][row]) == (answer.decision, answer.ribeiro_decision)
        for key in ("p_failure", "ribeiro_cost_wait", "ribeiro_cost_now"):
            assert sheet[key][row] == pytest.approx(getattr(answer, key), rel=1e-8)
        assert sheet["gain"][row] == pytest.approx(answer.gain, abs=1e-4 * part.cm_cost)
        for key in ("break_even_age", "ribeiro_break_even_age"):
            age = getattr(answer, key)
            assert sheet[key][row] == (None if age is None else pytest.approx(age, rel=1e-3))


def test_verdict_follows_the_long_run(sheets):
    verdict = sheets["zero_rate"]["verdict"]
    assert "Replace during this stop: belt, worn, due." in verdict
    assert "Leave until due: brushes, part 3." in verdict
    assert "Ribeiro's rule differs" in sheets["zero_rate"]["ribeiro_note"]


@pytest.mark.parametrize("name", CHANGED)
def test_other_repairs_agree_with_the_python_api(sheets, name):
    given, sheet = ASSIS | CHANGED[name], sheets[name]
    shape, scale, location, *rest = (given[key] for key in ASSIS)
    part = decisions.RepairablePart(Weibull(shape, scale, location), *rest[:4])
    costs, record = decisions.RepairCosts(*rest[4:11]), decisions.ServiceRecord(*rest[11:])
    answer = decisions.repair_or_replace(part, costs, record)
    for prefix, start, window in (("", decisions.ServiceRecord(), "best_window"), ("assis_", record, "assis_window")):
        chosen = decisions.sweep_windows(part, costs, start, sheet[window])
        least, error = getattr(answer, f"{prefix}cost_rate"), sheet[f"{prefix}std_error"]
        assert error == pytest.approx(chosen.std_error[0] * (100_000 / 500) ** 0.5, rel=0.2)
        assert sheet[f"{prefix}cost_rate"] == pytest.approx(least, abs=3 * error)
        assert chosen.cost_rate[0] < least * 1.005
    assert sheet["repair_gain"] == pytest.approx(answer.repair_gain, abs=0.05 * given["new_cost"])
    assert sheet["failure_now"] == answer.failure_now


def test_a_distant_limit_does_not_hide_the_best_window(sheets):
    part = decisions.RepairablePart(Weibull(2.47, 4760), 0.3, 1e6, 6)
    costs = decisions.RepairCosts(400, 1350, 0, 30, 0.2, 17.85, 340)
    windows = [sheets["distant_limit"]["best_window"], *range(980_000, 1_000_000, 100)]
    rates = decisions.sweep_windows(part, costs, decisions.ServiceRecord(), windows).cost_rate
    assert rates[0] < rates.min() * 1.005


def test_each_sheet_works_with_the_other_empty(small_sheets):
    stop, repair = small_sheets["stop_only"], small_sheets["repair_only"]
    assert stop.errors() == repair.errors() == {}
    assert (stop["decision"], stop["best_window"]) == (["replace now"], None)
    assert (repair["decision"], repair["failure_now"], repair["repair_gain"]) == ([], "replace", None)
    assert repair["verdict"].startswith("No repair is left")


@pytest.mark.parametrize("name", REFUSED)
def test_impossible_inputs_blank_the_results_and_say_why(small_sheets, name):
    sheet = small_sheets[name]
    assert REFUSED[name][1] in sheet["verdict"] == sheet["repair_verdict"]
    assert (sheet["decision"], sheet["best_window"], sheet.errors()) == ([], None, {})


def test_parts_from_a_file(tmp_path, monkeypatch):
    monkeypatch.setattr(repair_simulation, "HISTORIES", 5)
    path = tmp_path / "parts.csv"
    header = "Idade (dias);Peça;Forma;Escala;Periodicidade;Custo da falha;Custo planeado;Custo agora\n"
    path.write_text(header + "256;=Escovas;2;691;286;6780;2220;1860\n" * 12, encoding="utf-8")
    results = build(data=Source(path)).results
    assert results["ribeiro_cost_wait"] == pytest.approx([7.6380] * 12, abs=5e-5)
    assert results["verdict"].startswith("Replace during this stop: 12 parts, marked in the list.")

    path.write_text(header + "300;Escovas;2;691;286;6780;2220;1860\n", encoding="utf-8")
    with pytest.raises(InputError, match=r'"Idade \(dias\)": row 2 is past the interval'):
        planned_parts_from_file(Source(path))


def test_the_verdict_names_what_is_still_the_examples(built, sheets):
    assert "Still as in the example" not in built.results["repair_verdict"]
    left = "shape, scale, repairs allowed, price, daily use, days a year, service since new, repairs so far"
    ending = f"Still as in the example: {left}, length of a repair, discount rate."
    assert sheets["distant_limit"]["repair_verdict"].endswith(ending)
