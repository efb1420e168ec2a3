"""The array paths give what plain Python gives, a cell at a time."""

import csv
import datetime as dt
import io
import math
import re
import subprocess
import sys
from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from xlrcm.analysis.indicators import _passed
from xlrcm.analysis.logs import runs
from xlrcm.analysis.logs.names import Coded
from xlrcm.analysis.logs.part_names import list_parts
from xlrcm.analysis.plan.tallies import _median
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.columns.packed import Packed, first_equal
from xlrcm.inputs.columns.spelling import Spelling
from xlrcm.inputs.files import spans, splitting
from xlrcm.inputs.table import Role, Source, read_table
from xlrcm.inputs.values.cell import clean
from xlrcm.inputs.values.dates import parse_date
from xlrcm.udfs import WEIBULL_FIT

FUZZ = settings(derandomize=True, deadline=None, max_examples=300, database=None)
CELLS = [None, "", " ", "F", " F", "12", True, False, np.True_, 0, 1, 0.0, 1.0, 7, 2.5, -3.0, math.nan, math.inf]
CELLS += [-2146826246, Decimal("2.5"), dt.date(2021, 3, 4), dt.timedelta(hours=2), {}]
TEXTS = st.text('ab ,;"\n\r\xa0é1', max_size=4) | st.sampled_from(["the same first bytes 1", "long " * 30])


def typed(cells):
    return [(type(cell), cell) for cell in cells]


def split(text, separator=","):
    return splitting.split_grid(text.encode(), separator)


def assert_as_csv_reads_it(grid, text, separator):
    rows = list(csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True))
    assert list(grid.widths) == list(map(len, rows))
    for place, column in enumerate(grid.columns):
        cells = [clean(row[place]) if place < len(row) else None for row in rows]
        assert column.blank().tolist() == [cell is None for cell in cells]
        assert column[:] == list(column) == cells  # From the file's bytes.
        assert column.places().tolist() == [list(dict.fromkeys(cells)).index(cell) for cell in cells]
        assert column.words == list(dict.fromkeys(cells))
        assert column[:] == cells  # From the words.


@FUZZ
@given(st.lists(st.sampled_from(CELLS), min_size=1, max_size=30), st.data())
def test_packed_cells_keep_their_values_and_types(raw, data):
    packed, cells = Packed.of(raw).replaced(clean), list(map(clean, raw))
    assert typed(packed) == typed(cells)
    rows = data.draw(st.lists(st.integers(0, len(raw) - 1)))
    words, places = packed.take(rows).distinct()
    assert typed(words) == list(dict.fromkeys(typed(cells[row] for row in rows)))
    assert typed(words[place] for place in places) == typed(cells[row] for row in rows)


@pytest.mark.parametrize("odd", [["S"], ["", "FS"], ["é"], [None], [1.0]])
def test_a_long_column_of_letters(odd):
    cells = ["F", *odd, *"SFF" * 1000]
    assert list(Packed.of(cells)) == cells


@pytest.mark.parametrize(
    ("cell", "problem"), [(True, "is not a number"), (-2146826246, "holds an error"), (math.inf, "holds an error")]
)
def test_one_bad_cell_among_many_numbers_is_named(cell, problem):
    times = [[float(time)] for time in range(1, 5000)]
    times[4321] = [cell]
    assert f"times: row 4322 {problem}" in WEIBULL_FIT(times)


@FUZZ
@given(st.lists(st.lists(TEXTS, max_size=4), min_size=1, max_size=8), st.sampled_from(",;"), st.booleans())
def test_written_files_are_split_as_the_csv_module_reads_them(rows, separator, ended):
    csv.writer(file := io.StringIO(), delimiter=separator).writerows([["head"], *rows])
    text = file.getvalue() if ended else file.getvalue().removesuffix("\r\n")
    assert_as_csv_reads_it(split(text, separator), text, separator)


@FUZZ
@given(st.text('aa,,"" \n\n\r', min_size=1, max_size=12))
def test_any_text_is_split_rightly_or_declined(text):
    if grid := split(text):
        assert_as_csv_reads_it(grid, text, ",")


@FUZZ
@given(st.lists(st.lists(TEXTS, max_size=5), min_size=1, max_size=40), st.integers(700, 1500))
def test_a_file_split_in_stretches_may_grow_wider_and_denser(rows, stretch):
    csv.writer(file := io.StringIO()).writerows([["long " * 130]] * 3 + rows * 20)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(splitting, "_STRETCH", stretch + 100)
        assert_as_csv_reads_it(split(file.getvalue()), file.getvalue(), ",")


@FUZZ
@given(st.lists(st.text("0123456789" * 3 + ".,- ", max_size=16), min_size=1, max_size=4), st.sampled_from(".,"))
def test_numbers_read_from_the_bytes_are_those_of_float(texts, mark):
    numbers = split("".join(f"{text};\n" for text in texts), ";").columns[0].plain_numbers(mark)
    if all(re.fullmatch(rf" *(\d{{1,15}}([{mark}]\d+)?)? *", text) for text in texts):
        np.testing.assert_array_equal(numbers, [float(text.strip().replace(",", ".") or "nan") for text in texts])
    else:
        assert numbers is None


@FUZZ
@given(st.lists(st.sampled_from(["", " ", "7", "7 ", "8", "order 0000001", "order 0000002"]), min_size=1, max_size=4))
def test_whether_all_cells_differ(texts):
    column = split("".join(f"{text};\n" for text in texts), ";").columns[0]
    assert column.are_all_different() == (len({text.strip() for text in texts}) == len(texts))


@pytest.mark.parametrize(("size", "variety"), [(0, 1), (1, 1), (500, 7), (50_000, 30_000), (300_000, 2**40)])
def test_the_short_cuts_round_sorting_agree_with_it(size, variety):
    keys = np.random.default_rng(0).integers(variety, size=size)
    values, firsts, places = np.unique(keys, return_index=True, return_inverse=True)
    np.testing.assert_array_equal(first_equal(keys), firsts[places])
    np.testing.assert_equal(runs.different(keys), (values, places))
    np.testing.assert_equal(runs.counted(keys), np.unique(keys, return_counts=True))
    for wanted in ([], keys[:3].tolist(), keys[:50].tolist()):
        np.testing.assert_array_equal(runs.any_of(keys, wanted), np.isin(keys, wanted))
    for codes in (keys, np.sort(keys)):
        np.testing.assert_array_equal(runs.by_code(codes), np.argsort(codes, kind="stable"))
    for chosen in (keys % 2 == 0, keys >= 0, keys < 0, np.arange(size) < 3):
        np.testing.assert_array_equal(keys[runs.as_index(chosen)], keys[chosen])
    np.testing.assert_array_equal(runs.largest(keys / 1, 100), np.argsort(-keys, kind="stable")[:100])


def test_a_part_that_first_shows_late_in_a_long_log_gets_its_samples():
    codes = np.array([1] * 40_000 + [2, 1, 2])
    texts = ["early"] * 40_000 + ["late a", "too late", "late b"]
    column = Column("text", texts, range(len(texts)))
    listed = list_parts(Coded(["", "seal", "hose"], codes, {}), np.arange(codes.size), column)
    assert [(one.name, one.orders, one.samples) for one in listed] == [
        ("seal", 40_001, ["early"]),
        ("hose", 2, ["late a", "late b"]),
    ]


@pytest.mark.parametrize("edges", [[100.25, 100.5], [100, 131], [100.75, 101, 132, 160.5], [100, 131, 162, 162]])
def test_the_edges_passed_are_those_that_a_search_finds(edges):
    moments = np.arange(90, 170, 0.25)
    np.testing.assert_array_equal(_passed(np.array(edges, float), moments), np.searchsorted(edges, moments, "right"))


@pytest.mark.parametrize("size", [1, 2, 5, 1000, 1001])
def test_the_median_is_numpys(size):
    values = np.random.default_rng(size).lognormal(size=size).round(1)
    assert _median(values) == np.median(values)


def test_remainders_and_gathered_sums():
    whole = np.random.default_rng(0).integers(-(2**40), 2**40, 1000) // 86_400 * 43_200
    for values in (whole, whole + 1, whole - 1.0):
        np.testing.assert_array_equal(runs.remainder(values, 86_400), values % 86_400)
    values = np.array([1, np.nan, np.nan, 2, np.nan, np.nan, 4, 8])
    summed = runs.gathered(values, np.array([1, 3, 5, 6, 7]), np.array([0, 2, 4, 0, 0]))
    np.testing.assert_array_equal(summed[[0, 2, 4]], [13, 2, np.nan])


@pytest.mark.parametrize("mark", ".,")
@pytest.mark.parametrize(
    ("odd", "number"),
    [(None, math.nan), ("nan", math.nan), ("1\n2", math.nan), ("-7", -7), (2.5, 2.5), ("1_0", math.nan)],
)
def test_many_numbers_are_read_as_a_few_are(mark, odd, number):
    cells = [*(f"{row}{mark}25" for row in range(3000)), odd]
    column = Column("x", cells, range(len(cells)), spelling=Spelling(likely_decimal=mark))
    np.testing.assert_array_equal(column.numbers_or_nan(), [*(np.arange(3000) + 0.25), number])


def test_a_long_columns_own_decimal_mark_outweighs_the_files():
    cells = [*(f"{row},250" for row in range(1, 1000)), "1.000,5", "7"]
    column = Column("x", cells, range(len(cells)), spelling=Spelling(likely_decimal="."))
    assert column.numbers()[[0, -2]].tolist() == [1.25, 1000.5]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16"])
def test_a_large_file_with_accents_and_no_last_line_end(tmp_path, encoding):
    names = [f"Válvula de pressão nº {row % 1000}" for row in range(170_000)]
    (path := tmp_path / "f.csv").write_bytes(
        "\r\n".join(["tag;time", *(f"{name};1" for name in names)]).encode(encoding)
    )
    column = read_table(Source(path), [Role("tag")])["tag"]
    assert isinstance(column.cells, spans.Spans)
    assert column.texts() == names


def test_values_that_share_a_key_stay_apart(monkeypatch):
    monkeypatch.setattr(spans, "first_equal", lambda keys: np.zeros(len(keys), np.int32))
    assert split("first value\nsecond value\n").columns[0].words == ["first value", "second value"]


@pytest.mark.parametrize("order", ["dmy", "mdy", "ymd"])
@pytest.mark.parametrize("mark", " T")
def test_days_and_times_read_apart_give_the_same_moments(order, mark):
    days = ["2021-03-14", "14/03/21", "3/4/2021", "14-Mar-21", "3 de março de 2021", "9999-12-31", "31.02.2021", "x"]
    times = ["15:30", "15h30", "3:30 PM", "23:59:59.25", "24:00", "25:00", "00:10:00+01:00", "10:00Z", "3", "x"]
    texts = [*(f"{day}{mark}{time}" for day in days for time in times), *days]
    moments = [parse_date(text, order) for text in texts]
    expected = [(m - dt.datetime(1899, 12, 30)) / dt.timedelta(days=1) if m else math.nan for m in moments]
    for cells in (texts, split("\n".join(texts), ";").columns[0]):
        column = Column("x", cells, range(len(texts)), spelling=Spelling(date_order=order))
        np.testing.assert_array_equal(column.serials_or_nan(), expected)


def test_a_large_file_keeps_its_layout_and_row_numbers(tmp_path):
    body = "".join(f'P-{row % 7};"{row},5";{"words " * 15}\n' for row in range(25_000))
    (path := tmp_path / "f.csv").write_text(f"Export\n\ntag;time;text\n{body}tag;time;text\n \n{body}Total;9;\n")
    table = read_table(Source(path), [Role("time")])
    assert isinstance(table["time"].cells, spans.Spans)
    assert table["time"].numbers().tolist() == [row + 0.5 for row in range(25_000)] * 2
    assert (list(table.left_out), table["time"].rows[25_000]) == ([25_004, 50_006], 25_006)


def test_cell_functions_load_no_file_reader():
    code = """
import sys
from xlrcm.cells import catalogue
for function in catalogue().values():
    function.call(function.example.arguments)
print(*sys.modules)
"""
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "xlrcm.inputs.subjects.lives" in loaded
    readers = ("xlrcm.inputs.files", "python_calamine", "xlrd", "defusedxml", "openpyxl", "pandas")
    assert [module for module in loaded if module.startswith(readers)] == []


def test_the_mathematics_is_loaded_on_first_use():
    code = """
import sys, xlrcm.analysis, xlrcm.decisions
assert "xlrcm.decisions.economic_life" not in sys.modules
assert xlrcm.decisions.find_economic_life is sys.modules["xlrcm.decisions.economic_life"].find_economic_life
"""
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
