"""Costs and other choices survive what people do to a report: renaming, merging, and moving rows."""

import openpyxl
import pytest
from scipy import stats

import xlrcm
from tests.support import row_edits
from tests.support.data import EXAMPLES
from tests.support.workbooks import Values, cells_of
from xlrcm.cli import main
from xlrcm.errors import InputError

PLANT = EXAMPLES / "plant-orders.csv"
BEARING = ("Pump", "bearing")
_KEYS = {"plan": "plan_part", "setup_parts": "setup_parts_name", "setup_assets": "setup_assets_name"}


def cell(book, name, key):
    first = next((column for start, column in _KEYS.items() if name.startswith(start)), "setup_costs_part")
    return cells_of(book, name)[[one.value for one in cells_of(book, first)].index(key)]


def put(name, key, value):
    return lambda book: setattr(cell(book, name, key) if key else cells_of(book, name)[0], "value", value)


def costs(part, planned, failure):
    return lambda book: (put("plan_pm_cost", part, planned)(book), put("plan_cm_cost", part, failure)(book))


def called(part, name):
    return put("setup_parts_called", part, name)


def family(old, new):
    return lambda book: [setattr(c, "value", new) for c in cells_of(book, "setup_assets_family") if c.value == old]


def listed(*values):
    def edit(book):
        for name, value in zip(("part", "family", "planned", "failure"), values, strict=True):
            cells_of(book, f"setup_costs_{name}")[-1].value = value

    return edit


class Run:
    def __init__(self, folder, setup=None, log=PLANT):
        self._folder, self._analysis = folder, xlrcm.analyze(log, setup=setup)
        self.plan = {(row["family"], row["part"]): row for row in self._analysis.summary["plan"]}
        self.given = {key: (r["pm_cost"], r["cm_cost"]) for key, r in self.plan.items() if r["costs_from"] == "given"}
        self.checks = [f["finding"] for f in self._analysis.summary["findings"] if f["priority"] == "check"]
        self._report = None

    @property
    def report(self):
        if self._report is None:
            self._report = self._folder / f"report-{len(list(self._folder.iterdir()))}.xlsx"
            self._analysis.save(self._report)
        return self._report

    def edited(self, *edits):
        book = openpyxl.load_workbook(self.report)
        for edit in edits:
            edit(book)
        book.save(path := self._folder / "edited.xlsx")
        return path

    def again(self, *edits, log=PLANT):
        return Run(self._folder, self.edited(*edits), log)


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    return Run(tmp_path_factory.mktemp("edits"))


@pytest.fixture(scope="module")
def costed(first):
    return first.again(costs("bearing", 500, 20_000))


def test_costs_follow_a_family_through_each_renaming(first):
    second = first.again(costs("bearing", 500, 20_000), family("Pump", "Slurry pump"))
    assert (second.given, second.checks) == ({("Slurry pump", "bearing"): (500, 20_000)}, [])
    third = second.again(family("Slurry pump", "Conveyor"), family("Conveyor", "Machine"))
    assert third.given == {("Machine", "bearing"): (500, 20_000)}


def test_costs_follow_a_part_through_each_renaming(costed):
    second = costed.again(called("bearing", "pump bearing"))
    assert second.given == {("Pump", "pump bearing"): (500, 20_000)}
    assert second.again(called("bearing", "motor bearing")).given == {("Pump", "motor bearing"): (500, 20_000)}
    assert second.again(called("bearing", "bearing")).given == {BEARING: (500, 20_000)}
    assert second.again().given == second.given


def test_costs_go_to_both_halves_of_a_family(costed):
    split = costed.again(*(put("setup_assets_family", f"P-10{n}", "Big") for n in range(1, 7)))
    assert (split.given, split.checks) == ({BEARING: (500, 20_000), ("Big", "bearing"): (500, 20_000)}, [])


def test_two_parts_may_exchange_their_names(costed):
    result = costed.again(costs("coupling", 1, 2), called("bearing", "coupling"), called("coupling", "bearing"))
    assert result.given == {("Pump", "coupling"): (500, 20_000), BEARING: (1, 2)}


def test_costs_that_match_nothing_are_named_and_kept(first):
    result = first.again(listed("bearings", "Pumps", 100, 9000))
    for run in (result, result.again()):
        (check,) = run.checks
        assert "“bearings” in “Pumps”" in check and not run.given
    assert not first.checks


def test_the_surviving_part_keeps_its_costs(first, costed):
    merge = costs("coupling", 200, 1600), called("coupling", "bearing")
    merged = costed.again(*merge)
    assert merged.given == {BEARING: (500, 20_000)} and "“coupling” in “Pump”" in merged.checks[0]
    assert merged.again().given == merged.given
    undone = merged.again(called("coupling", "coupling"))
    assert undone.given == {BEARING: (500, 20_000), ("Pump", "coupling"): (200, 1600)}
    assert not first.again(*merge).given
    assert not first.again(listed("coupling", None, 200, 1600), merge[1]).given
    renamed = costed.again(merge[0], called("coupling", "drive end"), called("bearing", "drive end"))
    assert renamed.given == {("Pump", "drive end"): (500, 20_000)}


def test_one_cost_alone_is_kept(first):
    gearbox = ("Conveyor", "gearbox")
    assert first.plan[gearbox]["pm_cost"] is None
    second = first.again(put("plan_cm_cost", "gearbox", 90_000), listed("bearing", None, None, 20_000))
    expected = {gearbox: (None, 90_000), BEARING: (first.plan[BEARING]["pm_cost"], 20_000)}
    assert second.given == second.again().given == expected
    book = openpyxl.load_workbook(second.report)
    assert [cell(book, f"setup_costs_{name}", "bearing").value for name in ("planned", "failure")] == [None, 20_000]
    assert cell(book, "plan_cm_cost", "gearbox").value == 90_000
    general = second.again(put("setup_pm_cost", None, 70), put("setup_cm_cost", None, 80)).given
    assert (general[gearbox], general[BEARING]) == ((70, 90_000), (70, 20_000))


def test_an_emptied_cost_is_decided_afresh(first, costed):
    assert not first.again(put("plan_cm_cost", "bearing", None)).given
    assert not costed.again(costs("bearing", None, None)).given
    emptied = costed.again(put("plan_cm_cost", "bearing", None))
    assert emptied.given == {BEARING: (500, first.plan[BEARING]["cm_cost"])}


@pytest.mark.parametrize("days", [0, 120])
def test_the_lead_time_is_kept_and_sets_the_spares(first, days):
    second = first.again(put("plan_lead_days", None, days))
    values = Values(second.report.read_bytes())
    uses = [one.offset(column=1).value for one in cells_of(values.book, "plan_cm_cost_given")]
    expected = [stats.poisson.ppf(0.95, use * days / 365.25) if days else 0 for use in uses]
    assert values["plan_lead_days"] == days
    assert [row["spares"] for row in second.plan.values()] == values["plan_spares"] == expected
    with pytest.raises(InputError, match=r'sheet "Plan", cell D\d+.*number of days'):
        first.again(put("plan_lead_days", None, -1))


def test_choices_outlast_a_question(first, tmp_path):
    (log := tmp_path / "coded.csv").write_text(PLANT.read_text().replace(",Corrective,", ",Z1,"))
    edits = put("plan_lead_days", None, 120), costs("bearing", 500, 20_000), put("setup_assets_family", "C-101", "Big")
    options = ["--setup", str(first.edited(*edits)), "--write-setup", "-o", str(question := tmp_path / "q.xlsx")]
    assert main(["analyze", str(log), *options]) == 2
    result = Run(tmp_path, question)
    assert (result.given, result.checks) == ({BEARING: (500, 20_000)}, [])
    assert Values(result.report.read_bytes())["plan_lead_days"] == 120


def test_a_new_asset_of_a_renamed_family_is_pointed_out(first, tmp_path):
    later = tmp_path / "later.csv"
    later.write_text(PLANT.read_text() + "P-113,Pump,2025-12-05 10:00:00,Corrective,replace bearing,3,900\n")
    second = first.again(family("Pump", "Slurry pump"))
    assert not second.checks
    third = second.again(log=later)
    assert third.checks == ["Assets are still in the family “Pump”, which you renamed: P-113."]
    assert not third.again(put("setup_assets_family", "P-113", "Slurry pump"), log=later).checks
    assert not first.again(put("setup_assets_family", "P-101", "Big"), log=later).checks


def test_a_setup_without_the_names_in_its_report_is_read(costed):
    def older(book):
        del book.defined_names["setup_parts_was"], book.defined_names["setup_assets_was"]

    second = costed.again(older, called("bearing", "brg"), family("Pump", "Slurry pump"))
    assert second.given == second.again(older).given == {("Slurry pump", "brg"): (500, 20_000)}


def sorted_by_part(*names):
    def edit(book):
        columns = [cells_of(book, f"plan_{name}") for name in names]
        rows = sorted(zip(*([one.value for one in column] for column in columns), strict=True))
        for column, values in zip(columns, zip(*rows, strict=True), strict=True):
            for one, value in zip(column, values, strict=True):
                one.value = value

    return edit


def test_the_plans_rows_are_known_by_their_names(first):
    whole = first.again(costs("bearing", 500, 20_000), sorted_by_part("part", "family", "pm_cost", "cm_cost"))
    assert whole.given == {BEARING: (500, 20_000)}
    assert not first.again(put("plan_part", "coupling", "bearing")).given
    with pytest.raises(InputError, match="moved apart from their rows"):
        first.again(sorted_by_part("part", "family"))


def test_rows_inserted_and_deleted_in_libreoffice(first, tmp_path):
    typed = row_edits.typed("plan_part", list(first.plan).index(BEARING) + 1, plan_pm_cost=500, plan_cm_cost=20_000)
    moves = [row_edits.deleted("plan_part", row) for row in (1, 2, len(first.plan))]
    moves.append(row_edits.inserted("plan_part", 2))
    cost = {"part": "bearing", "family": "Pump", "planned": 500, "failure": 20_000}
    at_the_top = [
        row_edits.inserted("setup_costs_part", 1, **{f"setup_costs_{name}": value for name, value in cost.items()}),
        row_edits.inserted("setup_costs_part", 1),
        row_edits.inserted("setup_parts_name", 1, setup_parts_name="impeller", setup_parts_called="rotor"),
        row_edits.inserted("setup_assets_name", 1, setup_assets_name="P-113", setup_assets_family="Big"),
        row_edits.inserted("setup_types_name", 1, setup_types_name="Z9", setup_types_meaning="failure"),
    ]
    report = first.report.read_bytes()
    *moved, added = row_edits.saved_after(*((report, [typed, move]) for move in moves), (report, at_the_top))
    for content in moved:
        assert "sorted, inserted, deleted" in Values(content)["plan_verdict"]
        (saved := tmp_path / "saved.xlsx").write_bytes(content)
        assert Run(tmp_path, saved).given == {BEARING: (500, 20_000)}
    (saved := tmp_path / "saved.xlsx").write_bytes(added)
    (later := tmp_path / "later.csv").write_text(
        PLANT.read_text() + "P-113,Pump,2025-12-05 10:00:00,Z9,replace impeller,3,900\n"
    )
    result = Run(tmp_path, saved, later)
    assert result.given == {BEARING: (500, 20_000)} and ("Big", "rotor") in result.plan


@pytest.mark.parametrize("separator", ["tab", "space"])
def test_a_wrong_separator_names_its_cell(first, separator):
    place = cells_of(openpyxl.load_workbook(first.report), "setup_separator")[0].coordinate
    with pytest.raises(InputError, match=f'“{separator}” in edited.xlsx, sheet "Setup", cell {place}, .* “comma”'):
        first.again(put("setup_separator", None, separator))


def test_a_right_separator_is_not_blamed(first):
    with pytest.raises(InputError, match="is not in the log") as caught:
        first.again(put("setup_separator", None, "comma"), put("setup_assets", None, "Kiln"))
    assert "separator" not in str(caught.value)


def test_a_report_is_no_log_unless_a_sheet_is_chosen(first, analyze, refusal):
    message = refusal(first.report)
    assert "is not a log" in message and "--write-setup" not in message

    def paste(book):
        sheet = book.create_sheet("Orders")
        for row in (("Asset", "Date"), ("A", "2024-01-13"), ("A", "2024-02-13")):
            sheet.append(row)

    assert analyze(first.edited(paste), "--sheet", "Orders")["assets"][0]["failures"] == 2


def test_the_setup_alone_starts_no_fmeca(log, tmp_path, capsys):
    question = str(tmp_path / "question.xlsx")
    assert main(["analyze", log("Asset,Date\nA,03/04/2021\nA,05/04/2021\n"), "--write-setup", "-o", question]) == 2
    assert main(["new", "fmeca", "--data", question, "-o", str(tmp_path / "study.xlsx")]) == 2
    assert "holds only the setup sheets" in capsys.readouterr().err
