"""Existing FMEA sheets, as `xlrcm new fmeca --data` reads them."""

import json

import openpyxl
import pytest

from tests.support.data import EXAMPLES, ROOT, case
from tests.support.workbooks import Values, convert, edited
from xlrcm.cli import main
from xlrcm.errors import InputError
from xlrcm.inputs.subjects.fmea import study_from_file
from xlrcm.inputs.table import Source

METRO = study_from_file(Source(EXAMPLES / "metro-fmeca.csv")).modes


@pytest.fixture
def read(tmp_path):
    def read(*lines, **mapping):
        path = tmp_path / "plant.csv"
        path.write_text("\n".join(lines), encoding="utf-8")
        return study_from_file(Source(path, mapping=mapping))

    return read


def ranks(mode, prefix=""):
    return tuple(mode.ranks.get(prefix + name) for name in ("severity", "occurrence", "detection"))


def test_the_command_on_the_metro_file_and_on_its_own_workbook(tmp_path, capsys):
    made = tmp_path / "study.xlsx"
    assert (
        main(["new", "fmeca", "--data", str(EXAMPLES / "metro-fmeca.csv"), "--lang", "pt", "-o", str(made), "--json"])
        == 0
    )
    results = json.loads(capsys.readouterr().out)
    assert (results["subsystem_rpn"], results["failure_modes"], results["task"]) == ([630, 400, 336, 30], 71, [])
    assert study_from_file(Source(made)).modes == METRO


def test_a_filled_workbook_keeps_its_decisions_and_settings(tmp_path):
    """A mode with no ID makes all the rows be numbered again."""
    ids = [*"abcdefghi", None]
    typed = {"mode_id": ids, "decision_id": [*ids[:9], "10"], "inspections": 4, "team": "Night shift", "red_zone": 40}
    filled = edited((ROOT / "workbooks" / "es" / "fmeca.xlsx").read_bytes(), **typed)
    (tmp_path / "old.xlsx").write_bytes(convert([filled], "xlsx")[0])
    assert main(["new", "fmeca", "--data", str(tmp_path / "old.xlsx"), "-o", str(tmp_path / "new.xlsx")]) == 0
    old, new = (Values((tmp_path / f"{name}.xlsx").read_bytes()) for name in ("old", "new"))
    kept = ("system", "team", "red_zone", "inspections", "pf_days", "unavailability", "task_work", "new_detection")
    kept += ("level_1", "level_2", "function", "functional_failure", "cause", "effect", "action", "owner", "notes")
    assert {name: new[name] for name in kept} == {name: old[name] for name in kept}
    assert new["task_interval"][:2] == [(90 - 14) / 4, (240 - 30) / 4]
    assert new["task_gap"] == [None] * 9 + ["Enter an ID of the FMECA sheet"]


def test_a_filled_workbook_keeps_its_only_subsystem(tmp_path):
    filled = edited((ROOT / "workbooks" / "en" / "fmeca.xlsx").read_bytes(), level_1=["Pump set"])
    (tmp_path / "old.xlsx").write_bytes(convert([filled], "xlsx")[0])
    assert main(["new", "fmeca", "--data", str(tmp_path / "old.xlsx"), "-o", str(tmp_path / "new.xlsx")]) == 0
    old, new = (Values((tmp_path / f"{name}.xlsx").read_bytes()) for name in ("old", "new"))
    assert (new["subsystem_name"], new["system"], new["level_2"]) == (["Pump set"], old["system"], old["level_2"])


def test_a_blank_workbook_has_no_study(tmp_path, capsys):
    assert main(["new", "fmeca", "--blank", "-o", str(tmp_path / "blank.xlsx")]) == 0
    assert main(["new", "fmeca", "--data", str(tmp_path / "blank.xlsx"), "--json"]) == 2
    assert "has no rows of data" in capsys.readouterr().err


@pytest.mark.parametrize("ranks", ["", ",S,O,D"])
def test_a_study_with_no_ranks_yet(tmp_path, capsys, ranks):
    (tmp_path / "draft.csv").write_text(f"Equipment,Failure mode{ranks}\nPump,Leak\nFan,Noise\n")
    assert main(["new", "fmeca", "--data", str(tmp_path / "draft.csv"), "--json"]) == 0
    results = json.loads(capsys.readouterr().out)
    assert (results["failure_modes"], results["unscored_modes"], results["highest_rpn"]) == (2, 2, None)


def test_parents_left_blank(read):
    rows = [list(row.values()) for row in case("metro-fmeca")]
    lines = [
        ";".join("" if n < 4 and row[: n + 1] == above[: n + 1] else cell for n, cell in enumerate(row))
        for above, row in zip([[], *rows], rows, strict=False)
    ]
    assert read("Subsistema;Área;Subárea;Setor;PSF;PPOF;PPDF", *lines).modes == METRO


def test_a_design_fmea_with_merged_cells_and_a_second_set_of_ranks(tmp_path):
    book = openpyxl.Workbook()
    for row in [
        ["Failure mode and effects analysis"],
        ["Prepared by:", "Maintenance", None, "Date:", "2024-03-04"],
        [None] * 11 + ["Action results"],
        [
            *("Item", "Function", "Potential Failure Mode", "Potential Effect(s) of Failure", "Sev"),
            *("Potential Cause(s)", "Occ", "Current controls", "Det", "RPN", "Recommended Action(s)"),
            *("Sev", "Occ", "Det", "RPN"),
        ],
        ["Pump", "Move water", "Leaks", "Flood", 8, "Seal worn", 5, "Rounds", 4, 160, "Fit a sensor", 8, 5, 2, 80],
        [None, None, None, None, None, "Casing cracked", 2, None, 7, 100],
        [None, None, "Stops", "No flow", 6, "Bearing", 3, None, 3, 54],
        ["Fan", "Cool", "Noisy", "Complaint", None, "Imbalance", 4, None, 2],
    ]:
        book.active.append(row)
    for cells in ("A5:A7", "B5:B7", "C5:C6", "D5:D6", "E5:E6", "L3:O3"):
        book.active.merge_cells(cells)
    book.save(tmp_path / "dfmea.xlsx")
    modes = study_from_file(Source(tmp_path / "dfmea.xlsx")).modes
    assert [mode.levels for mode in modes] == [["Pump"]] * 3 + [["Fan"]]
    assert [ranks(mode) for mode in modes] == [(8, 5, 4), (8, 2, 7), (6, 3, 3), (None, 4, 2)]
    assert (ranks(modes[0], "new_"), modes[0].words["action"]) == ((8, 5, 2), "Fit a sensor")
    assert [mode.notes for mode in modes] == ["Current controls: Rounds", "RPN: 100", "", ""]


def test_ranks_are_shared_only_with_the_cause_or_effect_that_they_belong_to(read):
    study = read(
        "Sistema;Componente;Modo de falha;Causa;Efeito;Consequência;Gravidade;Ocorrência;Deteção",
        "TC;Ampola;Arcos;Gás;Paragem;Operacional;Alta;4;Média",
        ";;;Sujidade;;;;2;3",
        ";;;;Incêndio;;Grave;;",
        ";;;Fadiga;;;;;",
        ";Mesa;Presa;Carris;Atraso;Funcionais: sim;-;3;3",
    )
    assert study.system == "TC"
    assert [mode.levels for mode in study.modes] == [["Ampola"]] * 4 + [["Mesa"]]
    assert [ranks(mode) for mode in study.modes] == [(7, 4, 5), (7, 2, 3), (10, 2, 3), (None,) * 3, (None, 3, 3)]
    assert [mode.consequence for mode in study.modes] == ["operational"] * 4 + [None]
    assert study.modes[-1].notes == "Consequência: Funcionais: sim"


def test_an_outline_of_codes_with_heading_rows(read):
    modes = read("Code,Description,S,O,D", "1,Power,,,", "1.1,Feeder,8,2,1", "1.10,Earth,5,1,2", "2,Track,7,8,6").modes
    assert [mode.levels for mode in modes] == [["1 Power", "1.1 Feeder"], ["1 Power", "1.10 Earth"], ["2 Track"]]
    assert [mode.id for mode in modes] == ["1.1", "1.10", "2"]


def test_row_numbers_are_not_a_level_and_unknown_leading_columns_are(read):
    modes = read("Item,Zone,Skid,Failure mode,S,O,D", "1,North,K1,Leak,2,3,4", "2,South,K2,Trip,3,3,3").modes
    assert [(mode.id, mode.levels) for mode in modes] == [("1", ["North", "K1"]), ("2", ["South", "K2"])]


def test_levels_run_left_to_right_unless_a_child_comes_before_its_parent(read):
    assert read("Area,System,S,O,D", "North,Air,2,3,4", "South,Air,3,3,3").modes[0].levels == ["North", "Air"]
    assert read("Component,Subsystem,S,O,D", "Seal,Pump,2,3,4", "Belt,Fan,3,3,3").modes[0].levels == ["Pump", "Seal"]


def test_modes_with_no_hierarchy_and_repeated_ids(read):
    modes = read("Ref,Failure mode,Risco,O,D", "A,Leak,2,3,4", "A,Trip,3,3,3", severity="Risco").modes
    assert [(mode.id, mode.levels) for mode in modes] == [("1 (A)", ["plant"]), ("2 (A)", ["plant"])]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["Item,S,O,D", "Pump,2,3,4", "Fan,2,12,4"], 'column "O": row 3 must be a whole number from 1 to 10'),
        (["Item,S,O,D", "Pump,2,Alta,4"], "row 2 is a word that covers the ranks 7 and 8"),
        (["Item,S,O,Findability", "Pump,2,3,4"], "has no column for detection"),
        (["Item,Supplier", "Pump,Acme"], "has no column for failure_mode"),
        (["Asset,Date,Failure mode", "Pump,2024-01-05,Leak"], "looks like a log of failures"),
    ],
)
def test_bad_files(read, lines, expected):
    with pytest.raises(InputError, match=expected):
        read(*lines)
