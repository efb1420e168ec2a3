"""Several files and sheets as one log, and orders that appear twice."""

import openpyxl
import pytest

from tests.support import fleets
from tests.support.data import EXPORTS
from tests.support.tables import write_csv, write_workbook
from xlrcm.cli import main

HEADER, *ORDERS = fleets.numbered(fleets.work_orders(6, 30_000))


def total(result, key="failures"):
    return sum(asset[key] for asset in result["assets"])


def test_the_main_sheet_is_taken(analyze):
    result = analyze(EXPORTS / "main-sheet.xlsx")
    assert (total(result), result["unread_sheets"]) == (20, ["Hoy", "Ayer"])


@pytest.mark.parametrize("sheets", [("--sheet", "Falhas", "--sheet", "2"), ("--sheet", "*")])
def test_an_unread_sheet_is_named_and_can_be_added(analyze, sheets):
    alone, both = analyze(EXPORTS / "second-sheet.xlsx"), analyze(EXPORTS / "second-sheet.xlsx", *sheets)
    assert alone["findings"][0]["finding"] == "Sheets not read: Preventivas."
    assert (alone["rows"]["used"], both["rows"]["used"], total(both), both["unread_sheets"]) == (10, 20, 10, [])


@pytest.mark.parametrize("first", [0, 1], ids=["with order numbers", "without"])
def test_overlapping_exports_give_the_whole_log(analyze, tmp_path, first):
    header, *rows = (row[first:] for row in (HEADER, *ORDERS))
    whole = analyze([header, *rows])
    late = write_csv(tmp_path / "late.csv", [header[::-1], *(row[::-1] for row in rows[30:])], ";")
    joined = analyze([header, *rows[:50]], late)
    assert (joined["assets"], joined["modes"]) == (whole["assets"], whole["modes"])
    assert joined["rows"]["read"] == whole["rows"]["read"] + 20


def test_the_later_state_of_an_order_counts(analyze, tmp_path):
    header = "Order,Asset,Date,Type,Status,Cost\n"
    (tmp_path / "feb.csv").write_text(header + "1,A,2024-01-13,CM,Closed,90\n2,A,2024-01-20,CM,Cancelled,0\n")
    january = header + "1,A,2024-01-13,CM,Open,10\n2,A,2024-01-20,CM,Open,0\n3,A,2024-01-25,CM,Closed,5\n"
    for result in (analyze(january, tmp_path / "feb.csv"), analyze(tmp_path / "feb.csv", tmp_path / "log.csv")):
        assert (total(result), total(result, "failure_cost")) == (2, 95)


def test_an_order_is_one_with_or_without_its_leading_zeros(analyze, tmp_path):
    header = "Order,Asset,Date,Type,Downtime (h)\n"
    (tmp_path / "feb.csv").write_text(header + "0041,A,2024-01-13,CM,3\n0043,A,2024-02-20,CM,4\n")
    result = analyze(header + "41,A,2024-01-13,CM,1\n42,A,2024-01-20,CM,2\n", tmp_path / "feb.csv")
    assert total(result, "downtime_hours") == 9


def test_numbers_that_start_again_in_each_file_are_not_repeats(analyze, tmp_path):
    (tmp_path / "feb.csv").write_text("No,Asset,Date\n1,A,2024-02-13\n2,A,2024-02-20\n")
    assert total(analyze("No,Asset,Date\n1,A,2024-01-13\n2,A,2024-01-20\n", tmp_path / "feb.csv")) == 4


def test_two_like_stops_of_one_day_stay_two_in_overlapping_files(analyze, tmp_path):
    text = "Asset,Date,Downtime (h)\nA,2024-01-13,1\nA,2024-01-13,1\n"
    (tmp_path / "again.csv").write_text(text + "A,2024-01-20,3\n")
    assert total(analyze(text, tmp_path / "again.csv"), "downtime_hours") == 5


def test_a_block_pasted_twice_and_the_lines_of_an_order(analyze):
    rows = [
        "7,A,2024-01-13,4,100",
        "7,A,2024-01-13,4,100",
        "7,A,2024-01-13,4,30",
        "7,A,2024-01-15,,5",
        "8,A,2024-03-01,1,1",
    ]
    result = analyze("\n".join(["Work order,Asset,Date,Downtime (h),Cost", *rows]))
    assert (total(result), total(result, "downtime_hours"), total(result, "failure_cost")) == (2, 5, 136)


def test_a_files_name_says_what_its_rows_are(analyze, refusal, tmp_path):
    failures = "Machine,Date,Failure\nA,2024-01-13,Seal\nA,2024-03-13,Seal\n"
    changes = "Machine,Date,Component\nA,2024-02-13,Seal\n"
    for name in ("PdM_replacements.csv", "other.csv"):
        (tmp_path / name).write_text(changes)
    assert '"other" (1)' in refusal(failures, tmp_path / "other.csv")
    for options in ([tmp_path / "PdM_replacements.csv"], [tmp_path / "other.csv", "--preventive-types", "other"]):
        (mode,) = analyze(failures, *options)["modes"]
        assert (mode["mode"], mode["recorded"], mode["failures"], mode["suspensions"]) == ("Seal", 2, 1, 1)


@pytest.mark.parametrize(("months", "assets"), [((1, 1), ["Left", "Right"]), ((1, 2), ["all"])])
def test_like_sheets_are_machines_or_periods(analyze, tmp_path, months, assets):
    sheets = {
        name: [["Date", "Downtime (h)"], *([f"2024-0{month}-{day + late}", 1] for day in (13, 18, 23))]
        for late, (name, month) in enumerate(zip(("Left", "Right"), months, strict=True))
    }
    result = analyze(write_workbook(tmp_path / "book.xlsx", **sheets))
    assert ([asset["asset"] for asset in result["assets"]], total(result)) == (assets, 6)


def test_the_report_says_which_file_a_row_is_in(tmp_path):
    for name, extra in (("jan", ""), ("feb", ",2024-02-20\n")):
        (tmp_path / f"{name}.csv").write_text(f"Asset,Date\nA,2024-01-13\n{extra}")
    assert main(["analyze", str(tmp_path / "*.csv"), "-o", str(tmp_path / "out.xlsx")]) == 0
    rows = [row for row in openpyxl.load_workbook(tmp_path / "out.xlsx")["Rows"].values if row[0] in (2, 3)]
    assert rows == [
        (3, "Skipped", "feb.csv: no asset", None),
        (2, "Merged", "jan.csv: the same order again", "into row 2 (feb.csv)"),
    ]


def test_logs_of_lives_are_not_joined(refusal, tmp_path):
    (tmp_path / "more.csv").write_text("TTF\n5\n")
    assert "only logs of orders can be joined" in refusal("TTF\n7\n", tmp_path / "more.csv")


@pytest.mark.parametrize(
    ("encoding", "options", "told"),
    [("cp1252", (), True), ("cp1252", ("--encoding", "cp1252"), False), ("utf-8", (), False), ("utf-16", (), False)],
)
def test_a_guessed_encoding_is_named(analyze, tmp_path, encoding, options, told):
    (path := tmp_path / "saved.csv").write_text("Asset,Date\nVálvula,2024-01-13\nVálvula,2024-03-20\n", encoding)
    claims = [finding["finding"] for finding in analyze(path, *options)["findings"]]
    assert ("The encoding was guessed: cp1252." in claims) == told


@pytest.mark.parametrize("pattern", ["orders [north] *.csv", "**.csv"])
def test_only_the_star_is_special_in_a_name(analyze, tmp_path, pattern):
    for month in (1, 2):
        (tmp_path / f"orders [north] {month}.csv").write_text(f"Asset,Date\nA,2024-0{month}-13\n")
    assert total(analyze(tmp_path / pattern)) == 2


def test_an_example_may_follow_an_option(capsys):
    assert main(["analyze", "example:plant-orders.csv", "--json", "example:no-such.csv"]) == 2
    assert "is not a bundled data set" in capsys.readouterr().err


@pytest.mark.parametrize(("name", "doubted"), [("replacements", True), ("preventivas", True), ("breakdowns", False)])
def test_a_lone_file_named_for_planned_work_is_doubted(analyze, tmp_path, name, doubted):
    path = tmp_path / f"{name}.csv"
    path.write_text("asset,date\n" + "".join(f"P1,2024-{month:02}-01\n" for month in range(1, 9)))
    found = next(f for f in analyze(path)["findings"] if f["finding"].startswith("Every order was taken"))
    assert (found["priority"] == "check", name in found["finding"]) == (doubted, doubted)
