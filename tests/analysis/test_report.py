"""The workbook of findings, and the command that writes it."""

import datetime as dt
import random
import re
import subprocess
import sys

import openpyxl
import pytest

from tests.support import fleets
from tests.support.data import EXAMPLES, EXPORTS
from tests.support.programs import validate_ooxml
from tests.support.workbooks import Values, assert_same_values, recalculated
from xlrcm.cells import catalogue
from xlrcm.cli import main
from xlrcm.sheets.report import data

SYNTHETIC = EXAMPLES / "synthetic-work-orders.csv"
COSTS = ("--pm-cost", "900", "--cm-cost", "5000")
NASTY = '=HYPERLINK("http://example.com","x")'


@pytest.fixture
def write(log, tmp_path):
    def write(content, *options, name="out.xlsx"):
        assert main(["analyze", log(content), "-o", str(tmp_path / name), "--force", *options]) == 0
        return tmp_path / name

    return write


def rows_of(path, sheet):
    return list(openpyxl.load_workbook(path)[sheet].iter_rows(values_only=True))


def test_the_report_is_whole_valid_and_repeatable(write):
    english, portuguese = write(SYNTHETIC, *COSTS), write(SYNTHETIC, *COSTS, "--lang", "pt", name="pt.xlsx")
    book = openpyxl.load_workbook(english)
    assert book.sheetnames[1:9] == ["Findings", "Plan", "Due", "Data", "Pareto", "Assets", "Trends", "Lives"]
    assert [len(book[name]._charts) for name in ("Pareto", "Trends", "Lives")] == [7, 6, 2]
    assert any("P-107 is failing more and more often." in row for row in rows_of(english, "Findings")[:5])
    assert any("P-107 falha cada vez mais." in row for row in rows_of(portuguese, "Conclusões")[:5])
    assert write(SYNTHETIC, *COSTS, name="again.xlsx").read_bytes() == english.read_bytes()
    assert catalogue().keys().isdisjoint(name.upper() for name in book.defined_names)
    validate_ooxml(english, portuguese)


def test_a_plan_with_no_mixture_loads_nothing_that_it_does_not_need(tmp_path):
    command = ["analyze", str(EXPORTS / "three-parts.csv"), "-o", str(tmp_path / "out.xlsx"), *COSTS]
    code = f"import sys, xlrcm.cli\nassert xlrcm.cli.main({command}) == 0\nprint(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "xlrcm.analysis.plan.schedule" in loaded
    assert {"scipy.optimize", "scipy.stats", "pandas", "xlrcm.cells.functions"}.isdisjoint(loaded)


def test_libreoffice_computes_the_stored_values(write):
    content = write(EXAMPLES / "xray-tubes.csv", *COSTS).read_bytes()
    (computed,) = recalculated(content)
    assert not computed.errors()
    assert_same_values(Values(content), computed)


def test_a_stray_date_does_not_fill_the_charts_with_empty_months(write):
    days = [dt.date(2012, 1, 1) + dt.timedelta(days) for days in range(0, 3650, 5)]
    text = "Asset,Date\n" + "".join(f"{'ABC'[n % 3]},{day}\n" for n, day in enumerate([*days, "2022-11-15"]))
    cells = (cell for row in rows_of(write(text), "Calculation") for cell in row)
    months = [cell for cell in cells if re.fullmatch(r"\d{4}-\d\d", str(cell))]
    assert (len(months), months[0], months[-1]) == (24, "2020-01", "2021-12")


def test_every_merged_or_skipped_row_is_listed(write, monkeypatch):
    monkeypatch.setattr(data, "SINGLE_ROWS", 2)
    text = "Asset,Date\n" + "A,2021-01-01\n" * 6 + ",2021-01-02\nA,2021-01-01\n"
    listed = [row for row in rows_of(write(text), "Rows") if row[1] in ("Merged", "Skipped")]
    assert [(row[0], row[3]) for row in listed] == [
        (8, None),
        (3, "into row 2"),
        (4, "into row 2"),
        ("several", "rows 5-7, 9"),
    ]
    assert listed[0][2] == "no asset"


def test_users_text_stays_text(write, capsys):
    rows = [["Asset", "Date", "Failure mode", "Cost", "Description", "=1+1\x1b[2J"]]
    for number in range(30):
        name = (NASTY, "@x\x07{y}", "-2\x00+3")[number % 3]
        rows.append([name, fleets.moment(number**1.5 * 50), name, 2**number, f"{NASTY}\x1b\ufffe" + "y" * 40_000, 1])
    path = write(rows, *COSTS)
    cells = [cell for sheet in openpyxl.load_workbook(path) for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if "HYPERLINK" in str(cell.value)} == {"s"}
    assert not {"\x1b", "\x07", "\x00"} & set(capsys.readouterr().out)
    validate_ooxml(path)


def test_the_command_prints_what_it_took_and_guards_its_output(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    command = ["analyze", str(EXAMPLES / "xray-tubes-as-saved.csv")]
    assert main([*command, "--json"]) == 0
    assert not list(tmp_path.iterdir())
    capsys.readouterr()
    assert main(command) == 0
    out, err = capsys.readouterr()
    assert 'time = "TTF (minutos)"' in out
    assert "29 read = 29 used" in out
    assert out.endswith("-> xray-tubes-as-saved-findings.xlsx\n")
    assert not err
    assert main(command) == 2
    assert "--force" in capsys.readouterr().err


def test_a_long_run_shows_progress(log, capsys):
    assert main(["analyze", log(fleets.numbered(fleets.work_orders(700, 43_800))), "--json"]) == 0
    assert "testing 700 assets" in capsys.readouterr().err


def odd_log(chance):
    """A small log of awkward but plausible cells."""
    days = [chance.choice([1, 1, 2, 3, 400, chance.randrange(3000)]) for _ in range(chance.choice([1, 3, 12, 60]))]
    pools = {
        "Asset": ["A", "A", "A", "a", "B", None, "#REF!"],
        "Order type": ["Corrective"] * 6 + ["Preventive", "Inspection", None],
        "Failure mode": ["x", "x", "x", "y", None, "unspecified", "all failures"],
        "Downtime": [0, 2, "30:00", -1, None, 1e14],
        "Cost": [0, 0, 5, -9, None, 1e300, "?"],
        "Meter": [0, 5, 5, None, 1e-300],
        "End": ["01:00", None, "2020-01-01"],
        "Description": ["seal leak", None, 7],
        "TTF": [1, 1, 5, 1e-9, 1e14],
        "Status": ["F", "F", "S"],
    }
    headers = [header for header in pools if chance.random() < (0.2 if header == "TTF" else 0.5)]
    pools = {header: chance.sample(pools[header], chance.randint(1, len(pools[header]))) for header in headers}
    hours = chance.choice([24, 24.5, 0.01])
    return [["Date", *headers], *([fleets.moment(day * hours), *map(chance.choice, pools.values())] for day in days)]


@pytest.mark.parametrize("seed", range(40))
def test_odd_logs_give_a_report_or_a_message(log, tmp_path, seed):
    chance = random.Random(seed)
    options = [
        word
        for words in (COSTS, ("--start", "2020-01-02"), ("--end", "2024-01-01"), ("--json",))
        if chance.random() < 0.3
        for word in words
    ]
    status = main(["analyze", log(odd_log(chance)), "-o", str(tmp_path / "out.xlsx"), *options])
    assert (status, (tmp_path / "out.xlsx").exists()) in ((0, True), (2, False))
    if status == 0:
        assert not Values((tmp_path / "out.xlsx").read_bytes()).errors()
