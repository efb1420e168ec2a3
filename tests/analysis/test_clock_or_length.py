"""Whether a column of h:mm is a downtime, a time of day, or a question."""

import datetime as dt

import openpyxl
import pandas as pd
import pytest

import xlrcm

UNDER_A_DAY = ("06:30", "08:00", "07:15", "10:45")  # 32.5 hours.
OVER_A_DAY = ("06:30", "26:00", "07:15", "10:45", "31:30")  # 82 hours.


def rows(header, cells, date="Date", clock=""):
    days = (dt.date(2024, 1, 13) + dt.timedelta(9 * n) for n in range(len(cells)))
    return [["Asset", date, header], *(["A", f"{day}{clock}", cell] for day, cell in zip(days, cells, strict=True))]


def reading(result):
    return result["assets"][0]["downtime_hours"], result["columns"].get("time_of_day"), result["questions"]


@pytest.mark.parametrize("clock", ["", " 09:10"])
@pytest.mark.parametrize(
    ("header", "cells", "hours"),
    [
        ("Downtime", UNDER_A_DAY, 32.5),
        ("Downtime", OVER_A_DAY, 82),
        ("Downtime", ("6:30:00", "8:00:36"), 14.51),
        ("Downtime (h:mm)", UNDER_A_DAY, 32.5),
        ("Indisponibilidade", UNDER_A_DAY, 32.5),
        ("Stop time (h)", UNDER_A_DAY, 32.5),
        ("Repair time", OVER_A_DAY, 82),
        ("Maintenance time", ("01:30", "00:45"), 2.25),
        ("Downtime (h)", (0.5, 0.75, 0.25), 1.5),
    ],
)
def test_lengths(analyze, header, cells, hours, clock):
    assert reading(analyze(rows(header, cells, clock=clock))) == (pytest.approx(hours), None, [])


@pytest.mark.parametrize("header", ["Downtime", "Downtime (h)", "Stop time"])
def test_timedeltas_in_a_dataframe_and_in_a_workbook(analyze, tmp_path, header):
    table = rows(header, [dt.timedelta(hours=hours) for hours in (6.5, 26, 7.25, 10.75, 31.5)])
    book = openpyxl.Workbook()
    for row in table:
        book.active.append(row)
    book.save(tmp_path / "log.xlsx")
    assert reading(analyze(tmp_path / "log.xlsx")) == (82, None, [])
    assert reading(xlrcm.analyze(pd.DataFrame(table[1:], columns=table[0])).summary) == (82, None, [])


@pytest.mark.parametrize(
    ("date", "header", "cells"),
    [
        ("Date", "Time", UNDER_A_DAY),
        ("Date", "Start time", (*UNDER_A_DAY, "41:30")),
        ("Date", "Failure time", ("08:30", "14:10", "21:00")),
        ("Date", "Stop time", ("6:30 AM", "2:10 PM")),
        ("Date", "Stop time", [f"{n % 24}:20" for n in range(48)]),
        ("Stop date", "Stop time", UNDER_A_DAY),
        ("Data", "Hora da parada", UNDER_A_DAY),
        ("Data", "Hora da falha (h)", UNDER_A_DAY),
    ],
)
def test_times_of_day(analyze, date, header, cells):
    assert reading(analyze(rows(header, cells, date))) == (None, header, [])


@pytest.mark.parametrize(
    ("date", "clock", "header", "cells", "hours"),
    [
        ("Date", "", "Repair time", UNDER_A_DAY, 32.5),
        ("Date", " 09:10", "Repair time", UNDER_A_DAY, 32.5),
        ("Date", "", "Stop time", ("08:00", "08:00"), 16),
        ("Date", "", "Breakdown time", (*UNDER_A_DAY, "41:30"), 74),
        ("Date", "", "Delay", UNDER_A_DAY, 32.5),
        ("Date", "", "Time", OVER_A_DAY, 82),
        ("Down date", "", "Down time", UNDER_A_DAY, 32.5),
    ],
)
def test_what_may_be_either_is_asked(analyze, date, clock, header, cells, hours):
    table = rows(header, cells, date, clock)
    assert reading(analyze(table)) == (None, None, [{"column": header, "role": "downtime"}])
    assert reading(analyze(table, "--map", f"downtime={header}")) == (hours, None, [])


@pytest.mark.parametrize("answer", ["downtime=", "time_of_day=Stop time"])
def test_a_doubtful_column_that_is_no_downtime_is_the_time_of_day(analyze, answer):
    assert reading(analyze(rows("Stop time", UNDER_A_DAY), "--map", answer)) == (None, "Stop time", [])
