"""Files of lives."""

import argparse

import pytest

from tests.support.data import EXAMPLES
from xlrcm.cli.file_options import add_file_options, source_from
from xlrcm.errors import InputError
from xlrcm.inputs.subjects.lives import lives_from_file
from xlrcm.inputs.table import Source
from xlrcm.life import fit_weibull


@pytest.fixture
def read(tmp_path):
    def read(text, *options, mode=None):
        path = tmp_path / "f.csv"
        path.write_text(text, encoding="utf-8")
        parser = argparse.ArgumentParser()
        add_file_options(parser)
        sample = lives_from_file(source_from(parser.parse_args(options), path), mode).sample
        return list(zip(sample.times.tolist(), sample.failed.tolist(), strict=True))

    return read


@pytest.mark.parametrize(
    ("name", "mode", "shape", "scale"),
    [
        ("xray-tubes-as-saved", "Arcos", 0.936500, 9452.725),
        ("xray-tubes-as-saved", "anodo  RUIDOSO", 2.030517, 12096.340),
        ("xray-tubes", "arcing", 0.936500, 9452.725),
        ("fifty-lives", None, 1.84772, 40.1882),
        ("component-first-failures", None, 3.220936, 4547.308),
    ],
)
def test_worked_cases(name, mode, shape, scale):
    sample = lives_from_file(Source(EXAMPLES / f"{name}.csv"), mode).sample
    fit = fit_weibull(sample.times, sample.failed)
    assert (fit.shape, fit.scale) == pytest.approx((shape, scale), rel=5e-6)


@pytest.mark.parametrize(
    "text",
    [
        "120,F\n340,S\n",
        "120\n340 s\n",
        "Horas;Estado\n120;falha\n340;censurado\n",
        "Tiempo de vida,Outcome\n120,Failure\n340,Suspended\n",
        "Unit,Bearing life [h],F/S\n1,120,F\n2,340,S\n",
        "time,mode\n120,seal\n340,running\n",
        "time,mode\n120,seal\n340,Still running\n",
        "Horas;Modo de falha\n120;vedante\n340;Sem falha\n",
        "time,mode\n120,seal\n340,none\n",
        "time,mode\n120,none\n340 s,\n",
        "Hours,Order type\n120,Corrective\n340,Preventive\n",
        "Horas;Intervenção\n120;Avaria\n340;Troca programada\n",
        "Hours,Status\n120,Breakdown\n340,Planned replacement\n",
        "Bearing,Why\n120,Corrective\n340,Preventive\n",
        "time,status\n120:00,1\n340:00:00,0\n",
    ],
)
def test_ways_to_write_a_failure_and_a_suspension(read, text):
    assert read(text) == [(120, True), (340, False)]


@pytest.mark.parametrize(
    "other",
    [
        "Type,A,B",
        "Mode,None,None",
        "Unit,h,hours",
        "Downtime unit,h,min",
        "Order type,PM01,PM01",
        "Order type,Corrective,Breakdown",
        "Notes,Seal leak,Motor fault",
    ],
)
def test_columns_that_show_no_other_work_leave_every_row_a_failure(read, other):
    assert read("time,{}\n120,{}\n340,{}\n".format(*other.split(","))) == [(120, True), (340, True)]


def test_order_types_can_be_named_as_the_status_or_ignored(read):
    text = "time,status,Order type\n120,Closed,Corrective\n340,Closed,Preventive\n"
    assert read(text, "--map", "status=Order type") == [(120, True), (340, False)]
    assert read(text, "--map", "status=") == [(120, True), (340, True)]


@pytest.mark.parametrize("header", ["quantity", "Nº de unidades"])
def test_a_count_repeats_its_row(read, header):
    assert read(f"time,status,{header}\n5,F,1\n9,S,2\n") == [(5, True), (9, False), (9, False)]


def test_options(read):
    text = "a:b\n1.200:0\n3.400:1\n"
    options = ("--separator", ":", "--decimal", "comma", "--map", "time=a")
    assert read(text, *options, "--map", "status=b") == [(1200, False), (3400, True)]
    assert read(text, *options, "--map", "status=") == [(1200, True), (3400, True)]
    with pytest.raises(InputError, match="ROLE=COLUMN"):
        read(text, "--map", "time")


@pytest.mark.parametrize(
    ("text", "mode", "message"),
    [
        ("time,status\n120,F\n\n,F\n", None, 'column "time": row 4 is empty'),
        ("Title\ntime,status\n120,F\n-30,F\n", None, r"row 4 is negative \(-30\)"),
        ("time,mode\n120,seal\n340,shaft\n", "belt", 'the modes are "seal", "shaft"'),
        ("time,status\n120,F\n", "belt", "no column for mode"),
        ("time,mode\n120,seal\n340,\n", None, "row 3 has no failure mode, so it may be a suspension"),
        ("time,delta\n120,1\n340,0\n", None, "may tell failures from suspensions"),
        ("time,Order type\n120,PM01\n340,PM02\n", None, "row 2 is not known as a failure or a preventive"),
        ("time,Job\n120,Corrective\n340,Inspection\n", None, "row 3 is not known as a failure or a preventive"),
        ("time,Order type\n120,Corrective\n200,\n340,Preventive\n", None, "row 3 is not known as a failure"),
        ("time,Order status\n120,Closed\n340,Cancelled\n", None, "row 3 marks a cancelled order"),
        ("time,Unit\n120,h\n200,horas\n34,days\n", None, "row 4 has another unit"),
        ("Time to failure,Suspension time\n100,250\n200,\n", None, "seems to hold the suspensions"),
        ("time,Entry age\n120,0\n340,200\n", None, "give it to LIFE_FIT as entry_ages"),
        ("Tempo;Idade inicial (h)\n120;\n340;200,5\n", None, "give it to LIFE_FIT as entry_ages"),
        ("time,Upper time\n120,200\n340,\n", None, "give it to LIFE_FIT as upper_times"),
        ("time,Reason\n120,Worn out\n340,Still in service\n", None, "may tell failures from suspensions"),
        ("time,Result\n120,NOK\n340,OK\n", None, "may tell failures from suspensions"),
        ("asset,downtime hours\na,3\n", None, "no column for time"),
        ("failure,days_since_previous,count\n1,9,0.5\n", None, "row 2 is not a count"),
    ],
)
def test_messages(read, text, mode, message):
    with pytest.raises(InputError, match=message):
        read(text, mode=mode)


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [("Entry age", 0, 0), ("Start age", 0, 500), ("Upper time", 120, 340), ("Entry date", "2020-01-13", "2020-01-14")],
)
def test_a_column_that_cannot_change_the_lives_passes(read, header, first, second):
    assert read(f"time,{header}\n120,{first}\n340,{second}\n") == [(120, True), (340, True)]


@pytest.mark.parametrize(("header", "word"), [("modo de falla", "Suspendido"), ("failure mode", "Running")])
def test_a_suspension_in_place_of_a_mode_is_no_failure(read, header, word):
    assert read(f"time,{header}\n10,Leak\n20,{word}\n30,Crack\n") == [(10, True), (20, False), (30, True)]
