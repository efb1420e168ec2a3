"""The rules that turn rows into failures, on logs small enough to work out directly."""

import dataclasses
import math

import pytest

from xlrcm import analysis
from xlrcm.inputs.table import Source

ORDERS = """\
Equipment,Date,Order type,Status,Failure mode,Downtime (h),Cost
P-1,2021-01-01,Corrective,Closed,Seal,2,100
p 1,2021-01-11,Corrective,Closed,,5,10
P-1,2021-01-11,Breakdown,Closed,seal,3,200
P-1,2021-01-15,Inspection,Closed,,1,7
P-1,2021-01-18,Corrective,Cancelled,Seal,9,999
P-1,2021-01-21,Preventive,Closed,,4,50
P-1,2021-01-31,Corrective,Closed,Shaft,1:30,#N/A
P-1,2021-02-10,Inspection,Closed,,,
P-1,soon,Corrective,Closed,Seal,1,1
,2021-01-05,Corrective,Closed,Seal,1,1
Total,,,,,26.5,1368
"""


def pick(entry, *keys):
    return tuple(entry[key] for key in keys)


def claims(result):
    return " ".join(finding["finding"] for finding in result["findings"])


def test_every_rule_at_once(analyze):
    result = analyze(ORDERS, "--renews", "unit")
    assert result["rows"] == {"read": 11, "used": 6, "merged": 1, "skipped": 4}
    (asset,) = result["assets"]
    # 40 days hold two failures besides the one that opens them; the two stops of one day add up to 8 h.
    assert pick(asset, "asset", "failures", "mtbf", "downtime_hours", "failure_cost") == ("P-1", 3, 480, 11.5, 310)
    assert asset["availability"] == pytest.approx(1 - 11.5 / 960)
    assert pick(asset, "trend", "laplace_z", "crow_beta") == ("too few", None, None)
    # Four lives of 10 days: seal, replaced, shaft, running.
    modes = [pick(mode, "mode", "recorded", "failures", "suspensions", "shape") for mode in result["modes"]]
    assert modes == [("Seal", 2, 1, 3, None), ("Shaft", 1, 1, 3, None)]
    assert "Too few failures to fit" in claims(result)
    assert "No cost is recorded for 1 failure." in claims(result)


def test_start_and_end(analyze):
    result = analyze(ORDERS, "--start", "2021-01-06", "--end", "2021-01-31")
    assert pick(result["assets"][0], "failures", "time_observed", "mtbf") == (2, 600, 300)
    # The seal fitted on 1 January enters at its age, and the next one is still running.
    assert pick(result["modes"][0], "mode", "failures", "suspensions") == ("Seal", 1, 1)
    new = analyze(ORDERS, "--start", "2021-01-06", "--end", "2021-01-31", "--new-at-start", "--renews", "unit")
    assert pick(new["modes"][0], "mode", "failures", "suspensions") == ("Seal", 1, 2)


def test_an_end_with_no_time_takes_in_that_day(analyze):
    text = "date\n2021-01-01 08:00\n2021-01-02 23:00\n2021-01-03 00:00\n"
    assert pick(analyze(text, "--start", "2021-01-01", "--end", "2021-01-02")["assets"][0], "failures", "mtbf") == (
        2,
        24,
    )


def test_with_times_of_day_only_the_same_moment_merges(analyze):
    result = analyze("Data;Hora\n13/01/2021;08:00\n13/01/2021;8h00\n13/01/2021;14:00\n")
    assert (result["rows"]["merged"], *pick(result["assets"][0], "failures", "mtbf")) == (1, 2, 6)


@pytest.mark.parametrize(
    "text",
    [
        "Date,Start,End\n2021-01-13,22:30,01:00\n",
        "Date,Start time,End time\n2021-01-13,10:30 PM,1:00 AM\n",
        "Start time,End time\n2021-01-13 22:30,2021-01-14 01:00\n",
        "Malfunction start,Start of Malfunctn (Time),Malfunction end,End of Malfunctn (Time)\n"
        "13.01.2021,22:30:00,14.01.2021,01:00:00\n",
        "Fecha;Tiempo de parada (min)\n13/01/2021;150\n",
        "Notif.date,Breakdown dur.,Unit\n2021-01-13,90,MIN\n2021-01-14,1,H\n",
        "Data;Duração\n13/01/2021;2:30:00\n",
        "REPORTDATE,ASSETNUM,WORKTYPE,DOWNTIME\n1/13/21 10:30 PM,11430,EM,2.5\n",
    ],
)
def test_ways_to_write_two_and_a_half_hours_down(analyze, text):
    assert analyze(text)["assets"][0]["downtime_hours"] == 2.5


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Downtime hour(s)", "2.5"),
        ("Hora(s) parada(s)", "2.5"),
        ("Machine's downtime", "2.5"),
        ("Downtime (min/day)", "150"),
        ("Horas paradas por dia", "2.5"),
        ("Downtime per day", "2.5"),
        ("Downtime (h:min:s)", "2.5"),
        ("Horas paradas (min)", "150"),
        ("Downtime(s)", "9000"),
    ],
)
def test_only_the_unit_among_a_headers_words_scales_the_downtime(analyze, header, cell):
    result = analyze(f"Date,{header}\n2021-01-13,{cell}\n", "--map", f"downtime={header}")
    assert result["assets"][0]["downtime_hours"] == 2.5


def test_a_plural_in_brackets_is_no_unit_of_life(analyze):
    assert analyze("TTF day(s),Status\n5,F\n9,F\n", "--map", "time=A")["life_unit"] == "days"


def test_an_asset_in_two_columns(analyze):
    text = "{},Tag,Date\nNorth,P1,2021-01-01\nSouth,P1,2021-01-01\n"
    for header, options in (
        ("Site", ()),
        ("Zone", ("--map", "asset=Zone+Tag")),
        ("Zone", ("--map", "asset=Zone", "--map", "asset=Tag")),
    ):
        assert [a["asset"] for a in analyze(text.format(header), *options)["assets"]] == ["North / P1", "South / P1"]


def test_choosing_assets(analyze, refusal):
    text = "Asset,Date\nP-1,2021-01-01\nP-2,2021-01-01\nFan 1.11,2021-01-01\nFan 11.1,2021-01-01\n"
    assert len(analyze(text)["assets"]) == 4
    assert [asset["asset"] for asset in analyze(text, "--assets", "p-*")["assets"]] == ["P-1", "P-2"]
    assert '"X" is not in the log' in refusal(text, "--assets", "X")


CODED = "Date,Type\n2021-01-01,Z1\n2021-01-02,Z1\n2021-01-03,Z2\n2021-01-04,Z3\n2021-01-05,Z1\n"


def test_unknown_order_types_stop_the_run(analyze, refusal):
    message = refusal(CODED)
    assert '"Z1" (3), "Z2" (1), "Z3" (1)' in message
    assert "--failure-types" in message
    result = analyze(CODED, "--failure-types", "z1", "--preventive-types", "Z2")
    assert pick(result["modes"][0], "failures", "suspensions") == (2, 1)
    assert '"Z9" is not in the log' in refusal(CODED, "--failure-types", "Z1,Z9")
    assert "among the --failure-types too" in refusal(CODED, "--failure-types", "Z1", "--preventive-types", "Z1")


@pytest.mark.parametrize(
    ("kind", "description", "failures", "suspensions"),
    [
        ("Manutenção corretiva", "", 2, 0),
        ("Não planeada", "", 2, 0),
        ("Correctivo", "", 2, 0),
        ("Preventiva", "", 1, 1),
        ("PM", "Replace the belt", 1, 1),
        ("PM", "Monthly service", 1, 0),
        ("Preventive inspection", "", 1, 0),
        ("Anulada", "", 1, 0),
    ],
)
def test_order_types_by_name(analyze, kind, description, failures, suspensions):
    text = f"Date,Job,Description\n2021-01-01,Repair,\n2021-01-02,{kind},{description}\n2021-01-03,Repair,\n"
    text += "2021-01-03,Inspection,\n"
    assert pick(analyze(text)["modes"][0], "failures", "suspensions") == (failures, suspensions)


@pytest.mark.parametrize(
    ("header", "cell"),
    [("Status", "CAN"), ("System status", "REL DLFL"), ("Status do sistema", "LIB MREL"), ("Cancelled", "X")],
)
def test_ways_to_cancel_an_order(analyze, header, cell):
    assert analyze(f"Date,{header}\n2021-01-01,\n2021-01-02,{cell}\n")["assets"][0]["failures"] == 1


def test_an_open_order_is_a_failure_but_no_replacement(analyze):
    result = analyze("Date,WORKTYPE,STATUS\n2021-01-01,CM,CLOSE\n2021-01-02,PM,WAPPR\n2021-01-03,CM,WAPPR\n")
    assert (result["rows"]["skipped"], *pick(result["modes"][0], "failures", "suspensions")) == (1, 1, 0)


def metered(*readings):
    return [["Date", "Hour meter"], *([f"2021-01-{day:02}", value] for day, value in enumerate(readings, start=1))]


def test_meter_readings_are_the_clock(analyze):
    assert pick(analyze(metered(1000, 1010, None, 1030))["assets"][0], "mtbf", "unit") == (10, "operating h")
    slipped = analyze(metered(*range(100, 150, 10), 1500, *range(160, 220, 10)))
    assert slipped["assets"][0]["mtbf"] == 10
    assert "Cells that could not be used: 1" in claims(slipped)
    assert analyze(metered(100, 110, 120), "--end", "2021-01-05")["assets"][0]["time_observed"] == 40


def test_a_meter_that_runs_backwards_is_not_used(analyze):
    result = analyze(metered(900, 950, 10, 20))
    assert pick(result["assets"][0], "mtbf", "unit") == (24, "h")
    assert "The meter could not be used" in claims(result)


def test_hours_beside_dates_are_not_taken_for_lives(analyze):
    text = "Asset,Date,Hours\nA,2021-01-01,3\nA,2021-01-02,4\n"
    assert analyze(text)["log"] == "events"
    assert analyze(text, "--map", "time=Hours")["log"] == "lives"


def test_a_log_with_no_failures(analyze):
    result = analyze("Date,Type\n2021-01-01,Inspection\n2021-02-01,Inspection\n", "--pm-cost", 1, "--cm-cost", 5)
    assert pick(result["assets"][0], "failures", "mtbf") == (0, None)
    assert result["assets"][0]["mtbf_lower"] == pytest.approx(744 / 3.68888, rel=1e-5)  # T / -ln(0.025)
    assert "The log has no failures" in claims(result)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("Asset,Colour\nA,red\n", (), "no column of dates or of operating times"),
        ("Date\n03/04/2021\n05/04/2021\n", (), "--date-order"),
        ("Date;Cost\n13/04/2021;1.253\n", (), "--decimal"),
        ("Asset,Date\nA,never\n", (), "row 2 is not a date from 1950 to 2099 (such rows: 1)"),
        (ORDERS, ("--start", "2022-01-01"), "no rows left to analyse"),
        (ORDERS, ("--start", "2021-02-01", "--end", "2021-01-01"), "must be after --start"),
        (ORDERS, ("--start", "01/02/2021"), "--start: could have the day or the month first"),
        (ORDERS, ("--end", "2021"), "--end: must be a date"),
        (ORDERS, ("--new-at-start",), "needs --start"),
        (ORDERS, ("--pm-cost", "5"), "--cm-cost: is missing"),
        (ORDERS, ("--pm-cost", "1.500", "--cm-cost", "9000"), "could mean 1.5 or 1500"),
        (ORDERS, ("--pm-cost", "0", "--cm-cost", "9"), "--pm-cost: must be above 0"),
        ("date,time,status\n2021-01-01,5,F\n2021-01-02,7,Fl\n", (), "row 3 is not a status"),
        ("time,status\n5,F\n-1,F\n", (), "row 3 is negative"),
        ("time,status\n5,F\n", ("--end", "2021-01-01"), "is for a log of orders"),
    ],
)
def test_messages(refusal, text, options, message):
    assert message in refusal(text, *options)


@pytest.mark.parametrize(
    "readings", [(0, 9010, 9020, 9030, 9040), (9000, 9010, 9020, 9030, 90400)], ids=["first", "last"]
)
def test_a_reading_that_outruns_the_calendar_is_a_slip(analyze, readings):
    result = analyze(metered(*readings))
    assert result["assets"][0]["mtbf"] == 10
    assert "Cells that could not be used: 1" in claims(result)


@pytest.mark.parametrize(
    "incomplete",
    [
        "14.01.2021,09:00,,00:00:00",
        "14.01.2021,,14.01.2021,15:00",
        "14.01.2021,09:00,16.01.2021,",
        "14.01.2021,09:00,x,11:00",
    ],
    ids=["not ended, in SAP", "no start time", "no end time", "unreadable end date"],
)
def test_a_missing_time_gives_no_downtime(analyze, incomplete):
    text = f"Start date,Start time,End date,End time\n13.01.2021,22:30,14.01.2021,01:00\n{incomplete}\n"
    assert pick(analyze(text)["assets"][0], "failures", "downtime_hours", "mttr_hours") == (2, 2.5, 2.5)


def test_dates_alone_time_only_long_stops(analyze):
    assert analyze("Start,End\n2021-01-01,2021-01-01\n2021-01-09,2021-01-09\n")["assets"][0]["availability"] is None
    assert analyze("Start,End\n2021-01-01,2021-01-04\n2021-02-09,2021-02-11\n")["assets"][0]["downtime_hours"] == 120


def test_a_yes_or_no_is_not_hours_down(analyze):
    text = "REPORTDATE,ACTFINISH,DOWNTIME\n2021-01-01 08:00,2021-01-01 12:00,1\n2021-01-05 23:00,2021-01-06 02:00,0\n"
    assert analyze(text)["assets"][0]["downtime_hours"] == 7


def test_downtime_in_an_unnamed_unit_is_doubted(analyze):
    text = "Date,{}\n2021-01-01,120\n2021-01-11,90\n2021-01-21,240\n"
    assert claims(analyze(text.format("Duration"))).startswith("The downtime looks too long")
    assert "too long" not in claims(analyze(text.format("Duration (min)")))


def test_saps_capacity_mark_cancels_nothing(analyze):
    assert analyze("Date,System status\n2021-01-01,TECO CANC PRC\n2021-01-02,CANC\n")["assets"][0]["failures"] == 1


def test_a_running_total_taken_for_lives_is_doubted(analyze):
    rows = [
        ["Asset", "Date", "Operating hours", "Status"],
        *(["A", f"2021-0{n}-01", 100 * n, "F"] for n in range(1, 9)),
    ]
    assert claims(analyze(rows)).startswith("The lives may be meter readings")
    assert analyze(rows, "--map", "meter=Operating hours")["assets"][0]["mtbf"] == 100


def test_a_spanish_log_on_a_meter(analyze):
    result = analyze("""\
Equipo;Fecha;Hora inicio;Hora fin;Tipo de mantenimiento;Estado;Horómetro;Coste
C1;13/01/2021;23:30;01:00;Correctivo;Cerrada;1.000;10,5
C1;23/01/2021;08:00;09:00;Correctivo;Cerrada;1.100;20
C1;25/01/2021;08:00;09:00;Correctivo;Cancelada;1.120;20
C1;02/02/2021;08:00;09:00;Preventivo;Cerrada;1.150;20
C1;12/02/2021;08:00;08:30;Correctivo;Cerrada;1.300;5
C1;13/02/2021;08:00;08:30;Correctivo;Cerrada;1.310;5
C1;22/02/2021;08:00;10:00;Correctivo;Cerrada;1.400;5
C1;04/03/2021;08:00;10:00;Inspección;Cerrada;1.500;5
""")
    (asset,) = result["assets"]
    assert pick(asset, "failures", "mtbf", "downtime_hours", "failure_cost") == (5, 125, 5.5, 45.5)
    # Failures at 100, 300, 310 and 400 of 500 hours.
    assert asset["laplace_z"] == pytest.approx((277.5 - 250) / 500 * 48**0.5)
    assert asset["crow_beta"] == pytest.approx(4 / math.log(500**4 / (100 * 300 * 310 * 400)))
    assert pick(result["modes"][0], "failures", "suspensions") == (4, 2)


@pytest.mark.parametrize(
    ("last", "expected"),
    [
        ("2021-02-01", [("2020-11", 2, 30), ("2020-12", 0, 0), ("2021-01", 0, 0), ("2021-02", 1, 5)]),
        ("2023-12-31", [("2020", 2, 30), ("2021", 0, 0), ("2022", 0, 0), ("2023", 1, 5)]),
    ],
)
def test_failures_are_counted_by_month_or_by_year_with_the_quiet_ones(log, last, expected):
    path = log(f"Date,Cost\n2020-11-01,10\n2020-11-30,20\n{last},5\n")
    assert [dataclasses.astuple(tally)[:3] for tally in analysis.analyze(Source(path)).periods] == expected


def test_order_types_say_how_the_lives_of_a_life_log_ended(analyze):
    result = analyze("TTF,Order type,Mode\n100,Corrective,Seal\n230,Preventive,\n300,Corrective,Seal\n")
    assert result["columns"]["status"] == "Order type"
    assert [pick(mode, "failures", "suspensions") for mode in result["modes"]] == [(2, 1)]


def test_a_table_of_failures_by_month_is_not_taken_for_a_log(refusal):
    assert "seems to count the failures" in refusal("Data,Nº de avarias\n2024-01-01,4\n2024-02-01,2\n2024-03-01,7\n")


@pytest.mark.parametrize(
    ("headers", "first", "same", "other", "problem"),
    [("Cost,Currency", "EUR", "€", "BRL", "currency"), ("Meter,Meter unit", "h", "hours", "km", "unit")],
)
def test_amounts_in_different_units_are_not_pooled(analyze, refusal, headers, first, same, other, problem):
    text = f"Asset,Date,{headers}\nA,2020-01-01,100,{first}\nA,2020-02-01,200,{same}\nB,2020-03-01,300,{other}\n"
    assert f"row 4 has another {problem}" in refusal(text)
    assert analyze(text, "--assets", "A")["assets"][0]["failures"] == 2
