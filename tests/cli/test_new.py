"""`xlrcm new` and `xlrcm functions`, as a user runs them."""

import errno
import json
import os
from pathlib import Path

import openpyxl
import pytest

from tests.support.data import EXAMPLES
from xlrcm.cells import catalogue
from xlrcm.cli import main


@pytest.fixture
def xlrcm(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return run


@pytest.mark.parametrize(("file", "mode"), [("xray-tubes-as-saved.csv", "Arcos"), ("xray-tubes.csv", "arcing")])
def test_one_mode_keeps_the_other_modes_as_suspensions(xlrcm, tmp_path, file, mode):
    status, out, err = xlrcm("new", "weibull-bernard", "--data", EXAMPLES / file, "--mode", mode, "--json")
    results = json.loads(out)
    assert (status, err) == (0, "")
    assert (results["mle_shape"], results["mle_scale"]) == pytest.approx((0.936500, 9452.725), rel=1e-6)
    assert not list(tmp_path.iterdir())


def test_a_long_file_grows_the_data_area(xlrcm):
    Path("lives.csv").write_text("time\n" + "\n".join(map(str, range(1, 401))))
    assert json.loads(xlrcm("new", "weibull-bernard", "--data", "lives.csv", "--json")[1])["failures"] == 400


def test_set_fills_inputs_and_text_stays_text(xlrcm):
    status, out, _ = xlrcm(
        "new", "weibull-bernard", "--lang", "pt", "--set", "subject==1+1\x07", "--set", "confidence=0,975"
    )
    book = openpyxl.load_workbook("weibull-bernard.xlsx")
    ((title, address),) = book.defined_names["subject"].destinations
    assert (book[title][address].value, book[title][address].data_type) == ("=1+1 ", "s")
    assert status == 0
    assert "a forma é 3,22 (limites a 97,5%" in out


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        ("time\n120\n-30\n340\n", [], 'lives.csv, column "time": row 3 is negative (-30)'),
        ("time,status\n120,S\n340,S\n", [], "lives.csv: A fit needs at least two failures"),
        (None, [], "lives.csv"),
        ("time\n1\n2\n", ["--set", "confidence=95"], "--set confidence: must be a number above 0 and below 1"),
        ("time\n1\n2\n", ["--set", "colour=red"], "--set colour: is not an input of this template"),
        ("time\n1\n2\n", ["--set", "confidence"], "--set: needs NAME=VALUE"),
        ("time\n1\n2\n", ["--blank"], "--blank: cannot be used with --data"),
        ("time\n1\n2\n", ["-o", "out.csv"], "out.csv: must end in .xlsx"),
        ("time\n1\n2\n", ["-o", "lives.csv", "--force"], "lives.csv: is the data file itself"),
        ("time\n1\n2\n", ["-o", "nowhere/out.xlsx"], "there is no folder nowhere"),
        ("time\n1\n2\n", ["--lang", "fr"], "invalid choice"),
    ],
)
def test_bad_input_gets_one_line_and_no_file(xlrcm, tmp_path, content, options, expected):
    if content:
        Path("lives.csv").write_text(content)
    status, out, err = xlrcm("new", "weibull-bernard", "--data", "lives.csv", *options)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert expected in err
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == ({"lives.csv": content} if content else {})


def test_an_existing_file_is_replaced_only_with_force(xlrcm):
    path = Path("weibull-bernard.xlsx")
    path.write_bytes(b"mine")
    status, _, err = xlrcm("new", "weibull-bernard")
    assert (status, path.read_bytes()) == (2, b"mine")
    assert "--force" in err
    assert xlrcm("new", "weibull-bernard", "--blank", "--force")[0] == 0
    assert path.read_bytes().startswith(b"PK")


@pytest.mark.parametrize(
    ("call", "code", "expected"),
    [("fsync", errno.ENOSPC, "the disk is full"), ("replace", errno.EACCES, "open in Excel")],
)
def test_a_failed_write_loses_nothing(xlrcm, tmp_path, monkeypatch, call, code, expected):
    def fail(*_):
        raise OSError(code, os.strerror(code))

    Path("mine.xlsx").write_bytes(b"mine")
    monkeypatch.setattr(os, call, fail)
    status, _, err = xlrcm("new", "weibull-bernard", "-o", "mine.xlsx", "--force")
    assert status == 2
    assert expected in err
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"mine.xlsx": b"mine"}


def test_functions_lists_and_explains(xlrcm):
    listing = xlrcm("functions")[1]
    assert all(f"  {name} " in listing for name in catalogue())
    assert (
        "LAPLACE_Z(times, [end_time], [start_time], [kind], [records_from])"
        in xlrcm("functions", "laplace_z", "--lang", "pt")[1]
    )
    assert xlrcm("functions", "WEIBUL_FIT") == (
        2,
        "",
        "xlrcm: WEIBUL_FIT: is not a cell function; did you mean WEIBULL_FIT?\n",
    )


@pytest.mark.parametrize(
    ("command", "text", "unused"),
    [
        ("new weibull-bernard --data", "Load,Time,Outcome\n50,100,F\n20,300,F\n40,450,S", '"Load"'),
        ("new trend-analysis --data", "Age,,Shift\n10,a,A\n30,b,B\n45,c,A\n70,d,B", 'column B, "Shift"'),
        ("new mdfc-simulator --data", "mode,shape,scale,weight\nSeal,2,1000,500", '"weight"'),
        ("fault-tree", "name,type,inputs,probability,page\nT,OR,A,,\nA,basic,,0.1,5", '"page"'),
    ],
)
def test_columns_that_were_passed_over_are_named(xlrcm, command, text, unused):
    Path("data.csv").write_text(text)
    status, out, _ = xlrcm(*command.split(), "data.csv")
    assert status == 0
    assert f"Columns not used: {unused}." in out.splitlines()


@pytest.mark.parametrize(
    ("template", "text", "column"),
    [
        ("mdfc-simulator", "mode,shape,scale,offset\nSeal,2,1000,500", '"offset"'),
        ("weibull-bernard", "Entry age,Time,Outcome\n50,100,F\n20,300,F\n40,450,S", '"Entry age"'),
    ],
)
def test_a_column_that_would_change_the_answer_is_refused(xlrcm, template, text, column):
    Path("data.csv").write_text(text)
    status, _, error = xlrcm("new", template, "--data", "data.csv")
    assert status == 2
    assert column in error
