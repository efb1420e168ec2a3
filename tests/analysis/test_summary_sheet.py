"""The Summary after costs are typed on the Plan, and its charts of months that have no figure."""

import io
import re

import openpyxl
import pandas as pd
import pytest

import xlrcm
from tests.support.data import EXAMPLES
from tests.support.workbooks import Values, assert_same_values, cells_of, edited, recalculated


def written(folder, log, **options):
    xlrcm.analyze(log, **options).save(folder / "report.xlsx")
    return (folder / "report.xlsx").read_bytes()


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    content = written(tmp_path_factory.mktemp("summary"), EXAMPLES / "plant-orders.csv")
    stored = Values(content)
    planned, failure = ([c.value for c in cells_of(stored.book, name)] for name in ("plan_pm_cost", "plan_cm_cost"))
    edits = {
        "untouched": content,
        "typed": edited(content, plan_cm_cost=[1.05 * planned[0], 30 * planned[1], *failure[2:]]),
        "emptied": edited(content, plan_pm_cost=[None, *planned[1:]]),
        "last row": edited(content, plan_pm_cost=[*planned[:-1], 12345]),
        "nonsense": edited(content, plan_pm_cost=["ten", *planned[1:]]),
    }
    return {"stored": stored, **dict(zip(edits, recalculated(*edits.values()), strict=True))}


def head(values):
    rows = list(values.book["Summary"].values)
    top = next(n for n, row in enumerate(rows) if str(row[0]).startswith("The head of the plan"))
    return [row[1] or None for row in rows[top + 1 : top + 4]]


def test_an_untouched_summary_has_no_warning(books):
    assert_same_values(books["stored"], books["untouched"])
    assert books["untouched"]["summary_warning"] is None
    assert head(books["untouched"])[0].startswith("replace at an age of 8 months. That saves about")
    assert books["stored"].book["Summary"].page_setup.fitToHeight == 1


def test_the_head_says_what_the_plan_says(books):
    typed, before = books["typed"], head(books["stored"])
    first, second, third = head(typed)
    assert first == f"monitor. {typed['plan_why'][0]}"
    every, saving = re.match(r"replace at an age of (.*?)\. That saves about ([\d,]+) a year\.", second).groups()
    assert every == typed["plan_every"][1] != books["stored"]["plan_every"][1]
    assert float(saving.replace(",", "")) == pytest.approx(typed["plan_saving"][1], rel=0.005)
    assert third == before[2]
    assert head(books["emptied"])[0].startswith("monitor. ")


@pytest.mark.parametrize("edit", ["typed", "emptied", "last row"])
def test_any_changed_cost_brings_a_warning(books, edit):
    assert "run the analysis again" in books[edit]["summary_warning"]
    assert not books[edit].errors()


def test_a_fault_on_the_plan_blanks_the_head_and_is_named(books):
    assert head(books["nonsense"]) == [None] * 3
    assert "Cost of a planned change" in books["nonsense"]["summary_warning"]


def drawn(book, chart):
    """The values of each series, by its label."""
    found = {}
    for series in (series for part in chart._charts for series in part.series):
        sheet, cells = series.val.numRef.f.split("!")
        found[series.tx.v] = [row[0].value for row in book[sheet.strip("'")][cells]]
    return found


def test_months_with_no_failure_or_no_downtime_are_told_apart(tmp_path):
    stops = [("A", "2024-01-10 08:00", 6), ("B", "2024-01-20 08:00", 10), ("A", "2024-03-05 08:00", None)]
    frame = pd.DataFrame(stops, columns=["Asset", "Start", "Downtime (h)"])
    book = openpyxl.load_workbook(io.BytesIO(written(tmp_path, frame, start="2024-01-01", end="2024-03-31")))
    mtbf, mttr, availability = book["Summary"]._charts[:3]
    assert drawn(book, mtbf) == {"MTBF": [31 * 24, None, 2 * 31 * 24], "No failure": [None, 2 * 29 * 24, None]}
    assert drawn(book, mttr) == {"MTTR": [8, None, None], "No failure": [None, 0, None], "Not known": [None, None, 0]}
    assert list(drawn(book, availability).values()) == [[pytest.approx(1 - 16 / 1488), 1, None]]
    assert None not in (mtbf.legend, mttr.legend)
    notes = " ".join(str(row[0]) for row in book["Summary"].values)
    assert "lower limit for the MTBF" in notes
    assert "A gap in availability" in notes
