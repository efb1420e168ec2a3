"""Each blank template, filled in as a new user would and recalculated in LibreOffice, in every language."""

import datetime as dt

import pytest

from tests.support.workbooks import edited, recalculated
from xlrcm import udfs
from xlrcm.language import LANGUAGES
from xlrcm.sheets.template import Request, templates

HOURS, STATUS = [8200, 3100, 6650, 9000, 5400, 7300, 9000], ["F", "F", "F", "S", "F", "F", "S"]
DATES = [dt.datetime(2024, month, day) for month, day in ((3, 2), (7, 19), (9, 30), (11, 4), (11, 28), (12, 9))]
LIVES = [[980, 1040, 1010], [900, 930, 870], [800, 850, 790], [720, 760, None]]
COSTS = {"part_cost": 400, "labour_rate": 35, "pm_hours": 2, "cm_hours": 6, "downtime_cost": 250}

# For each template: what is typed, a result, and what a cell function or plain arithmetic gives for it.
TRIALS = {
    "weibull-bernard": (
        {"times": HOURS, "status": STATUS, "time_unit": "km"},
        "mle_b10_life",
        lambda: udfs.WEIBULL_FIT(HOURS, STATUS, item="b10"),
    ),
    "trend-analysis": (
        {"times": DATES, "kind": "datas", "start_time": dt.datetime(2024, 1, 1), "end_time": dt.datetime(2024, 12, 31)},
        "trend_z",
        lambda: udfs.LAPLACE_Z(DATES, dt.datetime(2024, 12, 31), dt.datetime(2024, 1, 1)),
    ),
    "restoration-factor": (
        {"shape": 3, "scale": 1130, **{f"lives_{repairs}": lives for repairs, lives in enumerate(LIVES)}},
        "restoration_factor",
        lambda: udfs.RESTORE_FACTOR([1010, 900, 2440 / 3, 740], [3, 1130], "restoration_factor"),
    ),
    "mdfc-simulator": (
        {"shapes": [2.9, 1], "scales": [7800, 30000], "pm_downtime_hours": 0, "cm_downtime_hours": 8, **COSTS},
        "best_interval",
        lambda: udfs.PM_OPTIMUM([[2.9, 7800], [1, 30000]], 400 + 70, 400 + 210 + 2000, "interval"),
    ),
    "spares-simulator": (
        {"shape": 2.9, "scale": 7800, "lead_time_days": 10, "use_per_day": 16, "hours_per_day": 16, "years": 8}
        | {"days_per_year": 250, "holding_rate": 0.15, "discount_rate": 0, **COSTS},
        "holding_cost",
        lambda: 400 * 0.15 * 8,
    ),
    "opportunity-maintenance": (
        {"discount_rate": 0.06, "part_name": ["Correia"], "part_shape": [3], "part_scale": [400], "part_age": [150]}
        | {"part_interval": [200], "part_pm_cost": [900], "part_cm_cost": [4000], "part_now_cost": [300]},
        "gain",
        lambda: [udfs.PM_ANTICIPATE([3, 400, 200, 150, 900, 4000, 300], 0.06, "gain")],
    ),
    "economic-life": (
        {"price": 90000, "discount_rate": 0.08, "depreciation": 0.2, "own_failures": [2 * n for n in range(1, 31)]}
        | {"repair_cost": 900},
        "economic_life_2",
        lambda: udfs.ECONOMIC_LIFE(2, 90000, 0.08, 0.2, [2 * n for n in range(1, 31)], 900, None, "economic_life"),
    ),
    "fmeca": (
        {"level_1": ["Bomba", None, "Motor"], "failure_mode": ["Fuga", "Cavitação", "Queima"]}
        | {"severity": [6, 4, 10], "occurrence": [7, 5, 2], "detection": [3, 6, 4]},
        "highest_rpn",
        lambda: 6 * 7 * 3,
    ),
    "line-performance": (
        {"period": ["Jan", "Fev"], "total_time": [400, 380], "own_stops": [30, 45], "units_made": [9000, 8100]}
        | {"ideal_cycle": 2, "cycle_unit": "min"},
        "line_oee",
        lambda: 17100 * 2 / 60 / 780,
    ),
    "condition-monitoring": (
        {"points": ["Tubo"] * 3, "times": DATES[:3], "readings": [9.1, 8.2, 7.8], "limits": [6], "sides": ["mínimo"]},
        "remaining",
        lambda: [udfs.REMAINING_LIFE(DATES[:3], [9.1, 8.2, 7.8], 6, item="remaining")],
    ),
    "system-availability": (
        {"unit_name": ["Bombas"], "unit_count": [2], "unit_needed": [1], "unit_mtbf": [1000], "unit_mttr": [100]},
        "downtime_per_year",
        lambda: 8760 / 121,
    ),
}


def test_every_template_is_tried():
    assert TRIALS.keys() == templates().keys()


@pytest.mark.parametrize("name", TRIALS)
def test_a_filled_blank_gives_the_answer(name):
    typed, result, expected = TRIALS[name]
    blanks = [templates()[name].build(Request(language, blank=True)).content for language in LANGUAGES]
    for sheet in recalculated(*(edited(blank, **typed) for blank in blanks)):
        assert (sheet["problem"], sheet.errors()) == (None, {})
        assert sheet[result] == pytest.approx(expected(), rel=1e-3)
