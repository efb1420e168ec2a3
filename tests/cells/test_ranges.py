"""The rules for ranges and status that every function shares, seen through WEIBULL_FIT."""

import datetime as dt
from decimal import Decimal

import numpy as np
import pytest

from tests.support.cells import message, table
from xlrcm.udfs import LAPLACE_Z, PARETO, WEIBULL_FIT

TIMES = [120, 340, 560, 900, 0]
STATUS = ["F", "F", "F", "F", "S"]


@pytest.mark.parametrize(
    ("times", "status"),
    [
        ([TIMES], [STATUS]),
        ([[time] for time in TIMES], [STATUS]),
        (np.array(TIMES), np.array([True, True, True, True, False])),
        (["Horas", *TIMES, None, None], ["Estado", *STATUS]),
        ([None, 120, "", 340, " ", 560, 900, 0], [None, 1, None, "1", None, True, 1.0, False]),
        (["120", " 340,0 ", Decimal(560), "9e2", 0], ["falha", "FAILED", "f", "Falha", "Censurado"]),
        (TIMES, [None, "-", "", None, "s"]),
        ([120, 340, 560, 900, "0 s"], None),
        ([120, 340, 560, 900, "0 s"], ["F", "F", "F", "F", None]),
        (TIMES[:4], ""),
        (["Time", *TIMES], ["Censoring (1 = failed, 0 = censored)", 1, 1, 1, 1, 0]),
        (["Time", *TIMES], ["Failed=1, running=0", 1, 1, 1, 1, 0]),
        (["Time", *TIMES], [None, None, None, None, None, "S"]),
    ],
)
def test_ways_to_write_the_same_sample(times, status):
    fit = table(WEIBULL_FIT(times, status, "", None))
    assert (fit["shape"], fit["scale"], fit["failures"]) == pytest.approx((1.700016, 538.4015, 4), rel=1e-6)


def test_a_row_with_no_time_is_left_out_of_both_ranges_and_noted():
    fit = table(WEIBULL_FIT([120, None, 340, 560, 900], ["F", "S", "F", "F", "F"]))
    assert (fit["shape"], fit["suspensions"]) == pytest.approx((1.700016, 0), rel=1e-6)
    assert "the first is row 2" in fit["note"]


def test_a_first_value_that_starts_with_a_letter_is_no_header():
    assert PARETO(["pump", "fan"], ["R$ 500", "R$ 30"])[1][:2] == ["pump", 500]
    # Days 4, 9 and 20 of 20: (6.5 - 10) / (20 / sqrt(24)).
    dates = ["Jan 5, 2020", "Jan 10, 2020", "Jan 21, 2020"]
    assert LAPLACE_Z(dates, None, "Jan 1, 2020") == pytest.approx(-3.5 * 24**0.5 / 20)


def test_a_value_that_does_not_apply_is_empty():
    assert WEIBULL_FIT(TIMES, STATUS, item="R squared") == ""


@pytest.mark.parametrize(
    ("times", "status", "expected"),
    [
        (["Time", 120, None, -30], None, "times: row 4 is negative (-30)"),
        ([120, "#N/A", 340], None, 'times: row 2 holds an error ("#N/A")'),
        (["#VALOR!", 120, 340], None, "times: row 1 holds an error"),
        ([120, -2146826243, 340], None, 'times: row 2 holds an error ("#SPILL!")'),
        ([120, "#XLRCM! modes: is empty", 340], None, "times: row 2 holds an error"),
        ([120, float("nan"), 340], None, "times: row 2 holds an error"),
        (["12O", 340, 560], None, 'times: row 1 is not a number ("12O")'),
        (["lost", 340, 560], ["F", "F", "F"], 'times: row 1 is not a number ("lost")'),
        ([120, True, 560], None, "times: row 2 is not a number (TRUE)"),
        ([120, dt.datetime(2020, 1, 1)], None, "times: row 2 is not a number"),
        (["1.253", 340], None, "times: row 1 could mean 1.253 or 1253"),
        ([[1, 2], [3, 4]], None, "times: must be one row or one column"),
        ([None, ""], None, "times: is empty"),
        ([1, 2, 3], ["F", "S"], "status: has 2 rows but times has 3"),
        ([1, 2, 3], ["S", "N", "S"], "status: row 2 is a yes or no (S and N)"),
        ([1, 2, 3], ["F", None, "S"], "status: row 2 has no status"),
        ([1, 2, 3], [1, -1, 0], "status: row 2 is not a status"),
        ([1, "2 s", 3], ["F", "F", "F"], "times: row 2 is marked as a suspension, but its status is a failure"),
        (["Time", 1, 2, 3], ["Censored", 0, 0, 1], 'status: under the header "Censored", 1 or TRUE could mean'),
        (["Time", 1, 2, 3], ["Status (1 = censored, 0 = failed)", 0, 1, 0], "status: under the header"),
        (["Time", 1, 2, 3], ["Still running", False, True, False], "status: under the header"),
        (["Tempo", 1, 2, 3], ["Não falhou", 0, 1, 0], "status: under the header"),
        (["Time", 1, 2, 3, None, None], [None, "S", None, None, None], "status: has 5 rows but times has 6"),
        (["n/a", 340, 560], None, 'times: row 1 is not a number ("n/a")'),
        (["Tempo", 1, 2, 3], ["Falhou?", "S", None, "S"], 'status: under the header "Falhou?", S could mean sim'),
        (["Horas", 1, 2, 3], ["¿Falló?", "S", None, "S"], 'status: under the header "¿Falló?", S could mean sim'),
        (["Horas", 1, 2, 3], ["En servicio", 0, 1, 0], "status: under the header"),
        (["Horas", 1, 2, 3], ["Sin avería", 0, 1, 0], "status: under the header"),
    ],
)
def test_bad_ranges_name_the_argument_row_and_value(times, status, expected):
    assert message(WEIBULL_FIT(times, status)).startswith(expected)
