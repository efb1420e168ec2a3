"""`xlrcm.analyze`, and the figures of the first sheet."""

import datetime as dt

import numpy as np
import openpyxl
import pandas as pd
import pytest

import xlrcm
from tests.support.data import EXAMPLES, EXPORTS
from xlrcm.api import TABLES

SYNTHETIC = EXAMPLES / "synthetic-work-orders.csv"
ORDERS = pd.DataFrame(
    {
        "Asset": ["A", "A", "B"],
        "Start": pd.to_datetime(["2024-01-13 08:00", "2024-03-20 09:00", "2024-12-31 15:00"]),
        "Cost": [100, 200, 400],
    }
)


def failures(log, **options):
    return dict(xlrcm.analyze(log, **options).assets[["asset", "failures"]].to_numpy().tolist())


def test_a_path_and_a_dataframe_give_what_the_command_does(analyze):
    expected = analyze(SYNTHETIC, "--pm-cost", 900, "--cm-cost", 5000)
    frame = pd.read_csv(SYNTHETIC, skiprows=1, parse_dates=["Start"])
    for log in (str(SYNTHETIC), [SYNTHETIC], frame, frame.convert_dtypes().set_index("Start")):
        result = xlrcm.analyze(log, pm_cost=900, cm_cost=5000)
        assert [result.summary[table] for table in TABLES] == [expected[table] for table in TABLES]
    assert list(result.plan.columns) == list(expected["plan"][0])
    assert result["assets"]["failures"].sum() == 176


def test_dataframes_by_name_are_one_log():
    failures = pd.DataFrame({"Machine": "A", "Date": ["2024-01-13", "2024-03-13"], "Failure": "Seal"})
    changes = pd.DataFrame({"Machine": ["A"], "Date": [pd.Timestamp("2024-02-13")], "Component": ["Seal"]})
    modes = xlrcm.analyze({"failures": failures, "replacements": changes}).modes
    assert modes[["recorded", "failures", "suspensions"]].to_numpy().tolist() == [[2, 1, 1]]


@pytest.mark.parametrize(
    ("log", "options", "message"),
    [
        (5, {}, "must be a path or a DataFrame"),
        (pd.DataFrame(), {}, "is empty"),
        (SYNTHETIC, {"pm_cost": 5}, "give both costs"),
        (SYNTHETIC, {"renews": "all"}, "must be one of"),
        (SYNTHETIC, {"columns": {"asset": "Nope"}}, 'has no column "Nope"'),
        (SYNTHETIC, {"columns": {"asset": 0}}, "must be a column's header"),
        (ORDERS, {"columns": {"asset": 1}}, "must be a column's header"),
        (ORDERS, {"columns": ["asset"]}, "must be a dictionary"),
        (ORDERS, {"columns": {1: "Asset"}}, "has no role"),
        (ORDERS, {"assets": [["A"]]}, "must be a name or a list"),
        (ORDERS, {"sheets": 0}, "must be a name or a list"),
        (ORDERS, {"setup": ORDERS}, "must be a path"),
        (ORDERS, {"separator": 9}, "must be one character"),
        (ORDERS, {"encoding": 1252}, "must be a name"),
        (ORDERS, {"end": pd.NaT}, "date"),
    ],
)
def test_bad_arguments(log, options, message):
    with pytest.raises(xlrcm.InputError, match=message):
        xlrcm.analyze(log, **options)


@pytest.mark.parametrize(
    "frame",
    [
        ORDERS.set_index("Start", drop=False),
        ORDERS.set_index(["Asset", "Start"]),
        ORDERS.set_index(["Asset", "Start"], drop=False),
        ORDERS.set_index("Asset", drop=False).set_index("Start", append=True),
        ORDERS.set_index("Start", append=True),
        ORDERS.set_index(ORDERS["Start"].to_numpy()),
        ORDERS.drop(columns="Start").set_index(ORDERS["Start"].to_numpy()),
    ],
)
def test_an_index_is_read_once(frame):
    assert failures(frame) == {"A": 2, "B": 1}
    assert xlrcm.analyze(frame).summary["unused_columns"] == []


def test_columns_by_label_by_list_or_none():
    assert failures(ORDERS.set_axis(range(3), axis=1), columns={"asset": 0, "date": 1}) == {"A": 2, "B": 1}
    assert failures(ORDERS.set_axis([2, 0, 1], axis=1), columns={"asset": 2, "date": 0}) == {"A": 2, "B": 1}
    assert failures(ORDERS.assign(Line=list("XYY")), columns={"asset": ["Line", "Asset"]}) == {
        "X / A": 1,
        "Y / A": 1,
        "Y / B": 1,
    }
    assert "cost" not in xlrcm.analyze(ORDERS, columns={"cost": None}).summary["columns"]


@pytest.mark.parametrize("code", [1, 1.0, np.int64(1), [1.0], np.array([1]), {1}])
def test_a_code_may_be_a_number(code):
    orders = ORDERS.assign(**{"Order type": [1, 2, 1]})
    assert failures(orders, failure_types=code, preventive_types=2, assets=None) == {"A": 1, "B": 1}


@pytest.mark.parametrize(
    "end", ["2024-12-31", dt.date(2024, 12, 31), pd.Timestamp("2024-12-31"), np.datetime64("2024-12-31T00:00")]
)
def test_an_end_at_midnight_takes_in_its_day(end):
    assets = xlrcm.analyze(ORDERS, start="2024-01-01", end=end).assets.set_index("asset")
    assert assets.loc["B", ["failures", "time_observed"]].tolist() == [1, 366 * 24]


def test_an_end_with_a_time_or_a_zone():
    assert sum(failures(ORDERS, end=pd.Timestamp("2024-12-31 14:00")).values()) == 2
    zone = dt.timezone(dt.timedelta(hours=-10))
    local = ORDERS.assign(Start=ORDERS["Start"].dt.tz_localize(zone))
    assert sum(failures(local, end=pd.Timestamp("2024-12-31", tz=zone)).values()) == 3
    assert sum(failures(local, end=pd.Timestamp("2024-12-30", tz=zone)).values()) == 2


def test_an_empty_table_has_the_columns_of_a_full_one(monkeypatch):
    assert xlrcm.analyze(EXPORTS / "open-backlog.csv").plan["part"].tolist() == []
    logs = SYNTHETIC, EXAMPLES / "plant-orders.csv", ORDERS.assign(Hours=[3, 4, 5])
    results = [xlrcm.analyze(log, pm_cost=900, cm_cost=5000) for log in logs]
    keys = {table: list(rows[0]) for result in results for table in TABLES if (rows := result.summary[table])}
    keys["parts"] = keys["modes"]
    for table in TABLES:
        monkeypatch.setitem(results[0].summary, table, [])
        assert list(results[0][table].columns) == keys[table]


def test_the_months_and_the_first_sheet(tmp_path):
    stops = [("A", "2024-01-10 08:00", 6), ("B", "2024-01-31 20:00", 10), ("A", "2024-03-05 08:00", 2)]
    frame = pd.DataFrame(stops, columns=["Asset", "Start", "Downtime (h)"])
    result = xlrcm.analyze(frame, start="2024-01-01", end="2024-03-31")
    # Two assets; 4 of B's 10 hours fall in January.
    assert result.summary["months"] == [
        {
            "month": "2024-01",
            "failures": 2,
            "mtbf_hours": 744,
            "mttr_hours": 8,
            "availability": pytest.approx(1 - 10 / 1488),
        },
        {
            "month": "2024-02",
            "failures": 0,
            "mtbf_hours": None,
            "mttr_hours": None,
            "availability": pytest.approx(1 - 6 / 1392),
        },
        {
            "month": "2024-03",
            "failures": 1,
            "mtbf_hours": 1488,
            "mttr_hours": 2,
            "availability": pytest.approx(1 - 2 / 1488),
        },
    ]
    result.save(tmp_path / "report.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "report.xlsx").worksheets[0]
    figures = next(row for row in sheet.values if row[0] == 3)
    assert figures == pytest.approx((3, 18, "–", 91 * 48 / 3, 6, 1 - 18 / (91 * 48)))
    assert (sheet.title, sheet.page_setup.fitToHeight, len(sheet._charts)) == ("Summary", 1, 4)
    with pytest.raises(xlrcm.InputError, match="already exists"):
        result.save(tmp_path / "report.xlsx")


def test_a_retired_asset_adds_no_time_to_later_months():
    days = {"Old": pd.date_range("2024-01-01", "2024-01-31"), "New": pd.date_range("2024-01-01", "2024-06-30")}
    frame = pd.DataFrame([(name, day) for name, dates in days.items() for day in dates], columns=["Asset", "Date"])
    assert xlrcm.analyze(frame).months["mtbf_hours"].tolist() == [24] * 6


def test_the_decimal_mark_serves_the_table_of_costs_too(analyze, tmp_path):
    log, costs = tmp_path / "lives.csv", tmp_path / "costs.csv"
    log.write_text("Hours;Status\n" + "".join(f"{hours};F\n" for hours in (610, 790, 850, 940, 1010, 1120, 1300)))
    costs.write_text("mode;pm_cost;cm_cost\nall;900;5.000\n")
    expected = analyze(log, "--pm-cost", 900, "--cm-cost", 5000, "--lang", "pt")
    assert expected["advice"]
    assert xlrcm.analyze(log, costs=costs, decimal=",", lang="pt").summary == expected


def test_a_report_never_replaces_the_table_of_costs(tmp_path):
    costs = tmp_path / "costs.xlsx"
    pd.DataFrame({"mode": ["all"], "pm_cost": [900], "cm_cost": [5000]}).to_excel(costs, index=False)
    before = costs.read_bytes()
    result = xlrcm.analyze(pd.DataFrame({"Asset": "A", "Date": ["2024-01-13", "2024-03-13"]}), costs=costs)
    with pytest.raises(xlrcm.InputError, match="is the data file itself"):
        result.save(costs, force=True)
    assert costs.read_bytes() == before


def test_an_error_stays_in_its_language_after_the_call():
    with pytest.raises(xlrcm.InputError) as raised:
        xlrcm.analyze(SYNTHETIC, costs=pd.DataFrame({"pm_cost": [-1], "cm_cost": [5]}), lang="pt")
    assert "linha 2" in str(raised.value)
