"""The layout kit's own behaviour, on small books."""

import datetime as dt
import io
import zipfile

import numpy as np
import openpyxl
import pytest
import scipy

from tests.support.programs import validate_ooxml
from tests.support.workbooks import Values, cells_of, edited, recalculated
from xlrcm.errors import InputError
from xlrcm.language import Text
from xlrcm.sheets.kit import Bars, Book, Choice, Col, Format, Number, Series, capacity_for, figure

LABEL = Text("Amount", "Valor")


def one_panel(language="en", **options):
    book = Book("Test", language, **options)
    return book, book.sheet("Folha d'água", "Test", [(20, 12, 12, 12, 12, 8)]).panels[0]


def test_row_references():
    book, panel = one_panel()
    columns = [
        Col("a", "a", values=[1, 2, 3]),
        Col("b", "b", "[a]*10+[#]"),
        Col("running", "running", "SUM([:a])", result=True),
        Col("across", "across", "SUM([a:b])", result=True),
        Col("change", "change", "[b]-[b-1]", first="0", result=True),
    ]
    panel.table(columns, 3)
    book.helper("block", "block", "SUM(a:b)+[b@2]")
    panel.result("total", LABEL, "block")
    assert book.build().results == {"running": [1, 3, 6], "across": [12, 24, 36], "change": [0, 11, 11], "total": 94}


def test_long_columns_keep_every_digit_and_every_word(tmp_path):
    numbers = [None, 7, 1e-7, -2.5e22, *np.random.default_rng(0).lognormal(0, 9, 1500).tolist()]
    words = [f"<{row}> & 'pump' \"{row}\"" for row in range(len(numbers))]
    odd = [*words[:-3], "=1+1", " padded", "-"]
    book, panel = one_panel()
    panel.table([Col(name, name, values=v) for name, v in {"aa": numbers, "bb": words, "cc": odd}.items()], len(words))
    (path := tmp_path / "long.xlsx").write_bytes(book.build().content)
    rows = list(openpyxl.load_workbook(path).worksheets[0].iter_rows(max_col=3))[-len(words) :]
    assert [[cell.value for cell in row] for row in rows] == list(map(list, zip(numbers, words, odd, strict=True)))
    assert (rows[-3][2].data_type, rows[-3][2].quotePrefix) == ("s", True)
    validate_ooxml(path)


def test_a_long_table_keeps_its_cells_in_place_for_every_reader(tmp_path):
    """Its cells have no addresses, and a shorter table and an empty column stand before it."""
    book = Book("Test", "en")
    short, long = book.sheet("Long", "Long", [(12,), (12, 12)]).panels
    short.table([Col("few", "few", values=[5, 6])], 2)
    long.table([Col("odd", "odd", values=[None, 3] * 750), Col("whole", "whole", values=range(1, 1501))], 1500)
    (sums,) = book.sheet("Sums", "Sums", [(20, 12, 8)]).panels
    sums.result("total", LABEL, "SUM(few)+SUM(odd)+SUM(whole)*10+[whole@1234]")
    built = book.build()
    total = 11 + 3 * 750 + 1500 * 1501 * 5 + 1234
    assert built.results["total"] == recalculated(built.content)[0]["total"] == total
    (path := tmp_path / "long.xlsx").write_bytes(built.content)
    assert b"<c r=" not in zipfile.ZipFile(path).read("xl/worksheets/sheet1.xml")
    assert [cell.value for cell in openpyxl.load_workbook(path)["Long"]["D"]][-2:] == [1499, 1500]
    validate_ooxml(path)


def test_a_long_sheet_that_is_mostly_empty_stores_no_empty_cells():
    book = Book("Test", "en")
    long, far = book.sheet("Long", "Long", [(12,), (12,) * 20]).panels
    long.table([Col("whole", "whole", values=range(1500))], 1500)
    far.table([Col(f"few_{n}", "few", values=[n]) for n in range(20)], 1)
    assert zipfile.ZipFile(io.BytesIO(book.build().content)).read("xl/worksheets/sheet1.xml").count(b"<c ") < 1600


def test_cell_functions_get_dates_where_the_cells_show_dates():
    """The line rises by 1 a day and meets 40 on 10 February. The same day numbers, shown as numbers, are ages."""
    book, panel = one_panel()
    days = [dt.datetime(2024, 1, day) for day in (1, 11, 21)]
    columns = [
        Col("days", "days", None, Format.DATE, values=days),
        Col("ages", "ages", "[days]+0"),
        Col("wear", "wear", values=[0, 10, 20]),
    ]
    panel.table(columns, 3)
    call = 'REMAINING_LIFE({},wear,40,"linear","verdict")'
    panel.result("dated", LABEL, f'IF(COUNT(days)=3,{call.format("days")},"")&"|"&{call.format("ages")}')
    panel.result("computed", LABEL, call.format("days+0"))
    results = book.build().results
    dated, aged = results["dated"].split("|")
    assert dated.startswith("Expect the limit by 2024-02-10")
    assert aged.startswith("Expect the limit by 45,3")
    assert results["computed"] == aged


@pytest.mark.parametrize("formula", ["missing+1", "XLOOKUP(1,2,3)", "A1+1", "[a]"])
def test_a_mistaken_formula_is_refused(formula):
    book, panel = one_panel()
    panel.result("total", LABEL, formula)
    with pytest.raises(AssertionError):
        book.build()


@pytest.mark.parametrize("text", ["=SUM(1,2)", "+351 21", "-x", "@home", "#N/A", '=HYPERLINK("x")'])
def test_text_stays_text(text):
    book, panel = one_panel()
    panel.table([Col("words", text, values=[text], result=True)], 1)
    (cell,) = cells_of(openpyxl.load_workbook(io.BytesIO(book.build().content)), "words")
    assert (cell.value, cell.data_type, cell.quotePrefix) == (text, "s", True)


@pytest.mark.parametrize(("amount", "verdict"), [("", "Fill in “Amount”."), ("0", "Too small."), ("4", "0.250")])
def test_a_formula_that_a_check_reads_waits_for_the_checks_before(amount, verdict):
    book, panel = one_panel(blank=True, settings={"amount": amount} if amount else {})
    panel.verdict(figure("inverse"))
    panel.input("amount", LABEL, 1, Number())
    book.helper("inverse", "inverse", "1/amount")
    book.check("amount>0", '"Too small."')
    book.check("inverse<1", '"Too large."')
    built = book.build()
    assert built.results["verdict"] == verdict
    assert Values(built.content).errors() == {}


def test_choices_take_either_language():
    book, panel = one_panel("pt", settings={"method": "STRAIGHT"})
    panel.input("method", LABEL, None, Choice([Text("Declining", "Decrescente"), Text("Straight", "Constante")]))
    panel.result("chosen", LABEL, "method_choice")
    built = book.build()
    assert (Values(built.content)["method"], built.results["chosen"]) == ("Constante", 2)


@pytest.mark.parametrize("typed", ["?", "*"])
def test_a_wildcard_is_no_choice(typed):
    book, panel = one_panel()
    panel.input("status", LABEL, typed, Choice([Text("F", "F"), Text("S", "S")]))
    assert book.build().problem == "“Amount” must be one of: F, S."


def test_random_numbers_are_seeded_until_redrawn():
    book, panel = one_panel()
    panel.redraw_switch()
    panel.table([Col("draws", "u", random=True, result=True)], 500)
    built = book.build()
    kept, redrawn = recalculated(built.content, edited(built.content, redraw="Sim"))
    assert kept["draws"] == built.results["draws"] != redrawn["draws"]
    assert sum(kept["draws"]) / 500 == pytest.approx(0.5, abs=3 / (12 * 500) ** 0.5)


def test_redrawn_numbers_are_new_each_time_uniform_and_unrelated():
    book, panel = one_panel()
    panel.redraw_switch()
    panel.table([Col("draws", "u", random=True, result=True)], 2000)
    content = edited(book.build().content, redraw="Sim")
    first, second = (np.array(values["draws"]) for values in recalculated(content, content))
    assert first.min() > 0
    assert first.max() <= 1
    assert scipy.stats.kstest(first, "uniform").pvalue > 1e-8
    for a, b in ((first, second), (first[1:], first[:-1])):
        assert abs(np.corrcoef(a, b)[0, 1]) < 6 / 2000**0.5


def test_bar_charts_are_valid(tmp_path):
    book, panel = one_panel()
    panel.table(
        [Col("label", "", values=["a", "b"]), Col("amount", "", values=[3, 1]), Col("share", "", values=[0.75, 1])], 2
    )
    bars = [Series(LABEL, "amount")]
    panel.chart(Bars("Pareto", "x", "y", "label", bars, [Series("Share", "share")], share_title=LABEL))
    panel.chart(Bars("Stack", "x", "y", "label", bars * 2, stacked=True, horizontal=True))
    (tmp_path / "bars.xlsx").write_bytes(book.build().content)
    validate_ooxml(tmp_path / "bars.xlsx")


def test_capacity_grows_with_the_data_up_to_a_limit():
    assert [capacity_for(rows, 200, 1000, "log.csv") for rows in (20, 190, 1000)] == [200, 250, 1050]
    with pytest.raises(InputError, match=r"log\.csv: has 1,001 rows"):
        capacity_for(1001, 200, 1000, "log.csv")
