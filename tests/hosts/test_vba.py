"""The VBA of the built add-in, run by an interpreter against a model of Excel. This is not Excel itself."""

import io
import re
import shutil
from pathlib import Path

import openpyxl
import pytest
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter import EMPTY

from tests.hosts.examples import example_cell, known_answer
from tests.hosts.excel_model import DLL_FOLDER, PYTHON, SETTINGS, Dialog, Excel, from_vba
from tests.hosts.ribbon_steps import CANCEL, NO, ORDERS, YES, answer_the_order_types, is_report, type_in
from tests.support.cells import message
from tests.support.data import EXAMPLES
from xlrcm.cells import catalogue
from xlrcm.hosts.excel.addin import read_modules
from xlrcm.hosts.excel.template import xlwings_template
from xlrcm.hosts.tour import function_tour

COMMAND = f'"{PYTHON}" -E -P -m xlrcm.hosts.excel.server $(CLSID)'


@pytest.fixture(scope="module")
def sources(addins):
    return {language: read_modules(path) for language, path in addins.items()}


@pytest.fixture
def excel(sources, windows):
    return Excel(sources["en"], windows)


@pytest.fixture
def whole_ranges(monkeypatch):
    """Left to itself, the model reads a range only as far as the used cells. Excel reads all of it."""
    monkeypatch.setattr("pyopenvba.apps.excel._model.Range.bounded", lambda area: area.first)


def test_each_example_of_the_tour_passes_through_the_vba_and_xlwings(excel):
    tour = openpyxl.load_workbook(io.BytesIO(function_tour("en")))
    for row in tour["Data"].iter_rows():
        for cell in row:
            if cell.value is not None:
                excel.sheet().set_value(cell.coordinate, f"'{cell.value}" if cell.data_type == "s" else cell.value)
    ((_, answers),) = tour.defined_names["answer"].destinations
    for function in catalogue().values():
        (cell,) = (cell for (cell,) in tour["Tour"][answers] if re.search(rf"\b{function.name}\(", cell.value))
        references = cell.value.partition(f"{function.name}(")[2].partition(")")[0].split(",")
        ranges = [f'Range("{reference.partition("!")[2]}")' if reference else "" for reference in references]
        result = excel.call(f"{function.name}({', '.join(ranges)})")
        assert example_cell(function, result) == known_answer(function), function.name


def test_error_cells_blanks_dates_and_whole_columns_keep_their_meaning(excel):
    excel.execute(
        'Range("A1").Value = 120: Range("A3").Value = 340: Range("A4").Value = 560: Range("A5").Value = 900',
        'Range("B1").Value = 120: Range("B2").Formula = "=NA()"',
        'Range("C1").Value = #2/20/2020#: Range("C2").Value = #3/21/2020#: Range("C3").Value = #4/5/2020#',
    )
    assert excel.call('WEIBULL_FIT(Range("A:A"), , , "shape")') == pytest.approx(1.700016)
    assert len(excel.windows.calls[-1][2][0]) == 5
    assert message(excel.call('WEIBULL_FIT(Range("B1:B2"))')) == 'times: row 2 holds an error ("#N/A")'
    assert excel.call('LAPLACE_Z(Range("C1:C3"), #4/10/2020#, #1/1/2020#)') == pytest.approx(1.5)
    assert excel.call("RPN(Array(1, 2), 2, 5)") == (10, 20)


@pytest.mark.parametrize("last", [1048576, 500000])
def test_long_ranges_send_only_the_rows_in_use_and_stay_paired(excel, whole_ranges, last):
    excel.execute(
        'Range("A1").Value = "Hours": Range("A2").Value = 120: Range("A3").Value = 340',
        'Range("A4").Value = 560: Range("A5").Value = 900',
        'Worksheets.Add(, Worksheets(1)).Range("A2").Value = "-"',
    )
    times, status = (f'Worksheets({sheet}).Range("A2:A{last}")' for sheet in (1, 2))
    assert excel.call(f'WEIBULL_FIT({times}, {status}, , "shape")') == pytest.approx(1.700016)
    assert [len(sent) for sent in excel.windows.calls[-1][2][:2]] == [4, 4]


def test_a_range_that_ends_a_little_below_the_data_keeps_its_shape(excel, whole_ranges):
    excel.sheet().set_value("A1", 2)
    assert len(excel.call('RPN(Range("A1:A50"), 2, 5)')) == 50


def test_money_is_not_rounded_to_four_decimals(excel):
    excel.execute('Range("A1:A2").Value = 0.123456', 'Range("A1:A2").NumberFormat = "$#,##0.00"')
    assert excel.call('Range("A1").Value') == 0.1235
    excel.call('RPN(Range("A1:A2"), Range("A1"), 1)')
    assert excel.windows.calls[-1][2][:2] == (((0.123456,), (0.123456,)), 0.123456)


@pytest.mark.parametrize(
    ("area", "problem"),
    [("A1:A2,C1:C2", "must be one block of cells"), ("A1:Z999999", "has more than 5,000,000 cells")],
)
def test_a_range_that_cannot_be_read_whole_is_refused(excel, area, problem):
    excel.sheet().set_value("Z999999", 1)
    assert message(excel.call(f'RPN(1, Range("{area}"), 1)')) == f"occurrence: {problem}"


def test_one_python_serves_all_workbooks_and_none_of_them_chooses_it(excel):
    excel.execute(
        'Worksheets(1).Name = "xlrcm.conf"',
        'Range("A1").Value = "INTERPRETER_WIN": Range("B1").Value = "C:\\elsewhere\\python.exe"',
        'Worksheets.Add.Name = "xlrcm.py"',
    )
    assert excel.call("RPN(2, 3, 4)") == 24
    excel.add_workbook()
    assert excel.call("RPN(2, 3, 5)") == 30
    assert set(excel.windows.commands) == {COMMAND}
    assert excel.windows.looked_at == [SETTINGS, PYTHON, rf"{DLL_FOLDER}\{xlwings_template().dll64}"]


def test_blank_and_stray_lines_in_the_settings_do_no_harm(excel):
    excel.windows.files[SETTINGS] = "\r\nnote\r\n" + excel.windows.files[SETTINGS].replace("\r\n", "\r\n\r\n")
    assert excel.call("RPN(2, 3, 4)") == 24


@pytest.mark.parametrize(
    ("lost", "problem"),
    [(0, "not set up; run xlrcm addin install"), (1, "there is no Python at"), (2, "could not load")],
)
def test_a_missing_file_is_named_in_the_cell(excel, lost, problem):
    del excel.windows.files[list(excel.windows.files)[lost]]
    assert message(excel.call("RPN(2, 3, 4)")).startswith(problem)
    assert excel.windows.commands == []


@pytest.mark.parametrize("settings", ["", '"INTERPRETER_WIN","python.exe"'])
def test_an_interpreter_is_never_looked_for_in_the_current_folder(excel, settings):
    excel.windows.files |= {SETTINGS: settings, "python.exe": ""}
    assert message(excel.call("RPN(2, 3, 4)")).startswith("INTERPRETER_WIN is not set to a full path")


def test_a_python_that_will_not_start_is_not_tried_for_every_cell(excel):
    excel.freeze_clock(start := excel.interpreter.clock().replace(minute=0))
    excel.windows.python_starts = False
    for _ in range(3):
        assert message(excel.call("RPN(2, 3, 4)")).startswith("Python did not start; run xlrcm doctor (Python process")
    assert len(excel.windows.commands) == 1
    excel.windows.python_starts = True
    excel.freeze_clock(start.replace(minute=1))
    assert excel.call("RPN(2, 3, 4)") == 24


def test_only_a_cell_that_could_not_reach_python_is_tried_again_on_f9(excel):
    volatile, settings = [], excel.windows.files.pop(SETTINGS)
    excel.answers["Volatile"] = lambda: volatile.append(True) or EMPTY
    assert message(excel.call("RPN(2, 3, 4)")).startswith("not set up")
    assert volatile == [True]
    excel.windows.files[SETTINGS] = settings
    assert excel.call("RPN(2, 3, 4)") == 24
    assert message(excel.call("RPN(2, 3, 11)")).startswith("detection")
    assert volatile == [True]


def test_repair_enters_again_a_formula_that_holds_a_message(excel):
    """The model computes no VBA function in a cell, so these formulas give the message themselves."""
    excel.execute(
        'Range("A1").Formula2 = "=IFERROR(RPN(1,2,3),""#XLRCM! Python did not start"")"',
        'Range("A2").Formula2 = "=IFERROR(RPN(1,2,3),6)"',
        'Range("A3").Formula2 = "=A1"',
    )
    assert excel.click("XlrcmRepairFormulas") == ["Formulas entered again: 1"]


@pytest.mark.parametrize(("name", "entered"), [("function-tour", ["=RPN(1,2,3)"]), ("weibull-bernard", [])])
def test_the_tour_opens_repaired(sources, windows, name, entered):
    excel = Excel(sources["en"] | {"XlrcmFunctions": ""}, windows)
    excel.execute('Range("A1").Formula2 = "=RPN(1,2,3)"')
    excel.watch_workbooks()
    assert excel.click("XlrcmOpenWorkbook", name) == []
    assert [given[0] for _, action, given in excel.windows.calls if action == "mended_formula"] == entered


@pytest.mark.parametrize("earlier", ["", '\nDuring handling...\nKeyError: 1\n  File "b.py", line 2'])
def test_a_traceback_is_cut_to_its_cause(excel, earlier):
    """As xlwings' DLL hands it over (CDispatchWrapper::Invoke): last line first, and without its first line."""

    def fail(*_):
        chained = earlier and f"\nTraceback (most recent call last):{earlier}"
        raise VBARuntimeError(440, f'OSError: no\n    open(path)\n  File "a.py", line 1, in f{chained}')

    excel.windows._windows = fail
    cause = "Python failed; run xlrcm doctor (OSError: no)"
    assert message(excel.call("RPN(2, 3, 4)")) == cause
    assert excel.click("XlrcmShowRows", "help") == [cause]


def test_repair_says_when_python_is_missing_and_changes_nothing(sources, windows):
    excel = Excel(sources["en"] | {"XlrcmFunctions": ""}, windows)
    excel.execute('Range("A1").Formula2 = "=RPN(1,2,3)"')
    del excel.windows.files[SETTINGS]
    assert excel.click("XlrcmRepairFormulas") == ["not set up; run xlrcm addin install"]
    assert excel.call('Range("A1").Formula2') == "=RPN(1,2,3)"


@pytest.mark.parametrize("language", ["en", "pt"])
def test_the_wizard_gets_its_help_as_soon_as_excel_allows_and_only_once(sources, windows, language):
    excel, registered = Excel(sources[language], windows), []

    def refuse(**_):
        raise VBARuntimeError(1004, "Cannot edit a macro on a hidden workbook.")

    excel.answers["MacroOptions"] = refuse
    excel.interpreter.run("ThisWorkbook.Workbook_Open")
    excel.answers["MacroOptions"] = lambda **options: registered.append([*map(from_vba, options.values())]) or EMPTY
    for _ in range(2):
        excel.interpreter.run("ThisWorkbook.excelEvents_WorkbookActivate", [excel.workbook])
    assert registered == [
        [f"'Book1'!{f.name}", f.help.into(language), "xlrcm", tuple(a.help.into(language) for a in f.arguments)]
        for f in catalogue().values()
    ]


@pytest.mark.parametrize(("confirmed", "left"), [(True, "=RPN()"), (False, "")])
def test_insert_function_opens_the_wizard_and_cancel_leaves_nothing(excel, confirmed, left):
    excel.answers |= {"Dialogs": lambda _: Dialog(confirmed), "MacroOptions": lambda **_: EMPTY}
    assert excel.click("XlrcmInsertFunction", "RPN") == []
    assert excel.call('Range("A1").Formula2') == left


def test_insert_function_overwrites_nothing(sources, windows):
    excel = Excel(sources["pt"], windows)
    excel.sheet().set_value("A1", 5)
    assert excel.click("XlrcmInsertFunction", "RPN") == ["Selecione primeiro uma célula vazia."]
    assert excel.sheet().value("A1") == 5


def test_repair_enters_again_only_what_is_ours_and_lost(sources, windows):
    excel = Excel(sources["en"] | {"XlrcmFunctions": ""}, windows)  # The model computes no VBA function in a cell.
    excel.execute(
        'Range("A1").Formula2 = "=RPN(1,2,3)"',
        'Range("A2").Formula2 = "=1+NOT_OURS(1)"',
        'Range("A3").Formula2 = "=1+2"',
        'Range("A4:A5").FormulaArray = "=rpn(C1:C2,2,3)"',
        "Worksheets.Add , Worksheets(1)",
        "Worksheets.Add , Worksheets(2)",
        'Worksheets(3).Range("A1").Formula2 = "=RPN(1,2,3)"',
        "Worksheets(3).Protect",
    )
    (report,) = excel.click("XlrcmRepairFormulas")
    assert [line.rpartition(" ")[2] for line in report.splitlines()] == ["2", "1"]
    formulas = [excel.call(f'Worksheets(1).Range("A{row}").Formula2') for row in (1, 2, 3, 5)]
    assert formulas == ["=RPN(1,2,3)", "=1+NOT_OURS(1)", "=1+2", "=RPN(C1:C2,2,3)"]
    assert excel.call('Worksheets(1).Range("A5").HasArray')


def test_help_and_diagnostics_open_as_new_workbooks(excel):
    assert excel.click("XlrcmShowRows", "help") == []
    assert {row[0] for row in excel.sheet().rows()} >= {"Function", *catalogue()}
    assert excel.click("XlrcmShowRows", "diagnostics") == []
    assert excel.sheet().rows()[1][:2] == ["ok", "xlrcm"]
    assert len(excel.workbooks()) == 3


def test_a_template_opens_as_a_copy(excel):
    opened = excel.watch_workbooks()
    assert excel.click("XlrcmOpenWorkbook", "weibull-bernard") == []
    assert opened == [("Add", str(EXAMPLES.parent / "en" / "weibull-bernard.xlsx"))]
    (refusal,) = excel.click("XlrcmOpenWorkbook", "../pt/weibull-bernard")
    assert refusal.startswith("this version of xlrcm has no workbook named")


def test_analyse_writes_a_new_report_beside_the_log_and_opens_it(excel, tmp_path):
    log = shutil.copy(EXAMPLES / "synthetic-work-orders.csv", tmp_path / "ordens & março.csv")
    earlier = tmp_path / "ordens & março-findings.xlsx"
    earlier.write_text("mine")
    opened = excel.watch_workbooks()
    excel.choose(log)
    assert excel.click("XlrcmAnalyseLog") == []
    assert opened == [("Open", str(tmp_path / "ordens & março-findings (2).xlsx"))]
    assert openpyxl.load_workbook(opened[0][1]).sheetnames
    assert earlier.read_text() == "mine"


def test_no_call_waits_for_an_analysis_and_a_second_one_waits_its_turn(excel, tmp_path):
    log = shutil.copy(EXAMPLES / "synthetic-work-orders.csv", tmp_path / "log.csv")
    opened = excel.watch_workbooks()
    excel.choose(log)
    assert excel.click("XlrcmAnalyseLog", wait=False) == []
    assert list(tmp_path.iterdir()) == [log]
    assert excel.call("Application.StatusBar") == "xlrcm is analysing the log..."
    assert excel.click("XlrcmAnalyseLog", wait=False) == ["an analysis is still running; wait for its workbook to open"]
    assert excel.idle() == []
    assert opened == [("Open", str(tmp_path / "log-findings.xlsx"))]
    assert excel.call("Application.StatusBar") is False


def test_an_analysis_that_python_has_lost_is_not_waited_for(excel):
    excel.timers.append("XlrcmCollectAnalysis")
    assert excel.idle() == ["the analysis was interrupted; start it again"]


def test_an_unsaved_sheet_is_analysed_asks_its_question_and_is_run_again(excel, tmp_path):
    type_in(excel, ORDERS)
    opened = excel.watch_workbooks()
    excel.answers["DefaultFilePath"] = lambda: str(tmp_path)
    (question,) = excel.click("XlrcmAnalyseSheet")
    assert "Z1" in question
    assert "then choose Run again" in question
    asking, report = tmp_path / "Book1-findings.xlsx", tmp_path / "Book1-findings (2).xlsx"
    assert opened == [("Open", str(asking))]
    assert len(excel.workbooks()) == 1
    assert not is_report(asking)
    answer_the_order_types(excel, asking)
    excel.interpreter.answers.append(YES)
    (asked,) = excel.click("XlrcmRunAgain")
    assert asked.endswith("the sheet Sheet1 of Book1, as it was then")
    assert opened[1:] == [("Open", str(report))]
    assert is_report(report)
    copies = [given[0] for _, action, given in excel.windows.calls if action in ("analyse_sheet", "run_again")]
    assert [Path(copy).exists() for copy in copies] == [False, False]


def test_several_logs_make_one_report_and_run_again_takes_others_or_is_cancelled(excel, tmp_path):
    logs = [tmp_path / f"{name}.csv" for name in ("a", "b", "next")]
    for log, rows in zip(logs, (ORDERS[1:7], ORDERS[7:], ORDERS[1:]), strict=True):
        log.write_text("".join(f"{asset},{day}\n" for asset, day, _ in (ORDERS[0], *rows)))
    opened = excel.watch_workbooks()
    excel.choose(logs[1], logs[0])
    assert excel.click("XlrcmAnalyseLog") == []
    excel.open_workbook(tmp_path / "a-findings.xlsx")
    excel.choose(logs[2])
    excel.interpreter.answers += [CANCEL, NO]
    for _ in range(2):
        (asked,) = excel.click("XlrcmRunAgain")
        assert asked.splitlines()[-2:] == [str(logs[0]), str(logs[1])]
    assert [Path(path).name for _, path in opened] == ["a-findings.xlsx", "next-findings.xlsx"]


def test_run_again_asks_for_the_log_of_an_unknown_workbook_and_refuses_one_with_no_setup(excel, tmp_path):
    excel.choose()
    assert excel.click("XlrcmRunAgain") == []
    excel.choose(log := shutil.copy(EXAMPLES / "xray-tubes.csv", tmp_path))
    (refusal,) = excel.click("XlrcmRunAgain")
    assert "setup" in refusal
    assert [str(path) for path in tmp_path.iterdir()] == [log]


@pytest.mark.parametrize(("button", "says"), [("XlrcmAnalyseSheet", "Go to the sheet"), ("XlrcmRunAgain", "Open a")])
def test_with_no_workbook_open_the_buttons_say_what_to_open(excel, button, says):
    excel.execute("ActiveWorkbook.Close False")
    assert excel.click(button)[0].startswith(says)


def test_analyse_shows_why_a_log_cannot_be_read_and_can_be_cancelled(excel, tmp_path):
    (log := tmp_path / "empty.csv").touch()
    excel.choose(log)
    (refusal,) = excel.click("XlrcmAnalyseLog")
    assert refusal == "empty.csv: is empty"
    assert list(tmp_path.iterdir()) == [log]
    excel.choose()
    assert excel.click("XlrcmAnalyseLog") == []
