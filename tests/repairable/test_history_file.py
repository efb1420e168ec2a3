"""Files of failure histories."""

import pytest

from tests.support.repairable import MRI_GAPS
from xlrcm.errors import InputError
from xlrcm.inputs.subjects.history_file import failures_from_file
from xlrcm.inputs.table import Source
from xlrcm.repairable import laplace_z
from xlrcm.resources import example


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (tmp_path / "log.csv").write_text(text.replace("|", "\n"), encoding="utf-8")
        return failures_from_file(Source(tmp_path / "log.csv"), **options)

    return read


def test_the_mri_scanner():
    record = failures_from_file(Source(example("mri-failures.csv")))
    assert (record.times.tolist(), record.kind, record.end, record.in_days) == (MRI_GAPS, "gaps", None, True)


def test_one_scanner_of_the_xray_log_by_its_minutes():
    record = failures_from_file(Source(example("xray-tubes.csv")), "CT-4", "gaps")
    assert (record.times.tolist(), record.end, record.in_days) == ([2255, 2198, 215, 8575], 24340, False)


@pytest.mark.parametrize(
    "text",
    [
        "Time,Status|50,F|80,F|95,F|100,S",
        "Horas acumuladas;Estado|95;F|100;S|20;S|50;F|80;F",
        "TBF (h),Status|50,F|20,S|10,F|15,F|5,S",
        "Date,Days since previous,Status|2024-01-01,,F|2024-02-20,50,F|2024-03-21,30,F|2024-04-05,15,F|2024-04-10,5,S",
        "Date,Days since previous,Status|2024-04-10,5,S|2024-04-05,15,F|2024-03-21,30,F|2024-02-20,50,F|2024-01-01,,F",
        "Age,Order type|20,Preventive|50,Corrective|80,Corrective|95,Breakdown|100,Preventive",
        "Age,Status,Nº de falhas|50,F,1|80,F,2|95,F,3|100,S,",
        "Cumulative hours,TBF,Status|95,15,F|50,50,F|100,5,S|80,30,F",
        "Data da falha;Estado|20/02/2024;F|01/01/2024;F|21/03/2024;F|05/04/2024;F|10/04/2024;S",
    ],
)
def test_every_layout_of_one_history(read, text):
    assert laplace_z(read(text).history()) == pytest.approx(1.5)


def test_failures_numbered_for_each_asset_are_not_counts(read):
    assert read("Asset,Failures,Age|A,1,50|A,2,80|B,1,60", asset="A").times.tolist() == [50, 80]


@pytest.mark.parametrize("asset", ["P-101", "p101"])
def test_every_spelling_of_the_asset_counts(read, asset):
    record = read("Asset,Age|P-101,50|P-102,60|P 101,80|p-101\0,95", asset=asset)
    assert record.times.tolist() == [50, 80, 95]


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("Time|99|38|109", {}, "row 3 is below the row before; add --set kind=gaps"),
        ("Failure|1|2|3|4", {}, "only numbers the rows"),
        ("Gap,Flag|99,1|38,0", {}, "may tell failures from suspensions"),
        ("Date,Gap|2024-03-01,9|,8|2024-01-01,7", {}, "row 3 needs its date"),
        ("Date,Failures|2024-01-01,1|2024-02-01,3|2024-03-01,0", {}, "seems to count the failures of each row"),
        ("Date,Failures|2024-01-01,1|2024-02-01,2|2024-03-01,1", {}, "seems to count the failures of each row"),
        ("Gap,Measured in|99,h|38,dias", {}, "row 3 has another unit"),
        ("Gap|99|-38", {}, "row 3 is negative"),
        ("Gap|0|38", {}, "row 2 is a failure at the very start"),
        ("Gap,Part|99,a|,b|5,c", {}, "row 3 is empty"),
        ("Gap,Status|99,S", {}, "has no failures"),
        ("Gap|99|38", {"kind": "dates"}, "has no column of dates"),
        ("Cost,Part|99,a|38,b", {}, "has no column for time"),
        ("Asset,Age|A,5|B,6", {}, "choose one with --set asset=NAME"),
        ("Asset,Age|A,5|B,6", {"asset": "C"}, 'must be one of "A", "B"'),
        ("Asset,Age|A,5|,6|B,7", {"asset": "A"}, "row 3 is empty; name the asset"),
    ],
)
def test_bad_files_are_named(read, text, options, expected):
    with pytest.raises(InputError, match=expected):
        read(text, **options)
