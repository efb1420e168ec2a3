"""The line-performance template filled from a log. Hours are counted by hand on the calendar."""

import pytest

from xlrcm.cli import main
from xlrcm.errors import InputError
from xlrcm.inputs.table import Source
from xlrcm.sheets.template import Request, templates
from xlrcm.sheets.templates.line_performance.sources import read_line

ORDERS = (
    "Equipment,Order type,Start,End",
    "Filler,Corrective,2024-01-10 08:00,2024-01-10 12:00",
    "Capper,Corrective,2024-01-10 11:00,2024-01-10 14:00",
    "Filler,Preventive,2024-01-20 06:00,2024-01-20 14:00",
    "Filler,Corrective,2024-01-31 22:00,2024-02-01 03:00",
    "Capper,Corrective,2024-02-20 09:15,2024-02-20 09:45",
)


@pytest.fixture
def source(tmp_path):
    def source(lines, name="log.csv"):
        (tmp_path / name).write_text("\n".join(lines), encoding="utf-8")
        return Source(tmp_path / name)

    return source


def stops(line):
    return dict(zip(line.stops.equipment, zip(line.stops.counts, line.stops.hours, strict=True), strict=True))


def test_months_count_overlapping_stops_once_and_leave_out_planned_work(source):
    line = read_line([source(ORDERS)])
    assert line.states.periods == ["2024-01", "2024-02"]
    assert line.states.amounts["total_time"].tolist() == [22 * 24, 20 * 24]
    assert line.states.amounts["own_stops"].tolist() == [6 + 2, 3 + 0.5]
    assert stops(line) == {"Filler": pytest.approx((2, 9)), "Capper": pytest.approx((2, 3.5))}


def test_a_list_of_stops_may_be_dated_by_day_numbers(source):
    """45301.25 is 06:00 on 10 January 2024, and 45342.5 is noon on 20 February."""
    line = read_line([source(["Machine,Start,Downtime (h)", "Filler,45301.25,4", "Capper,45342.5,2"])])
    assert line.states.periods == ["2024-01", "2024-02"]
    assert line.states.amounts["own_stops"].tolist() == [4, 2]
    assert stops(line) == {"Filler": (1, 4), "Capper": (1, 2)}


def test_the_verdict_says_what_it_assumes(source):
    results = templates()["line-performance"].build(Request(data=source(ORDERS))).results
    assert results["operational_availability"] == pytest.approx(1 - 11.5 / (42 * 24))
    assert "required 24 h a day" in results["verdict"]
    assert "any of the log's 2 assets" in results["verdict"]


def test_the_plants_own_time_states_come_before_the_calendar(source):
    line = read_line([source(ORDERS), source(["Month,Total,Own stops", "Jan,160,8"], "hours.csv")])
    assert (line.states.periods, line.states.assets, sorted(stops(line))) == (["Jan"], 0, ["Capper", "Filler"])


def test_a_fault_in_dated_time_states_is_told_as_such(source):
    with pytest.raises(InputError, match="row 3 is negative"):
        read_line([source(["Date,Total,Own stops", "2024-01-01,8,1", "2024-01-02,8,-1"])])


def test_a_plain_list_keeps_every_row(source):
    line = read_line(
        [source(["Date,Machine,Downtime (h)", "2024-03-01,Silo,2", "2024-03-01,Silo,1", "2024-03-04,Fan,5"])]
    )
    assert (line.stops.equipment, line.stops.hours.tolist()) == (["Silo", "Silo", "Fan"], [2, 1, 5])
    assert {role: hours.tolist() for role, hours in line.states.amounts.items()} == {
        "total_time": [96],
        "own_stops": [8],
    }


def test_no_availability_from_stops_that_cannot_be_one_lines_or_have_no_hours(source):
    fleet = [f"2024-03-0{day},Truck {n},20" for day in (1, 2) for n in range(3)]
    assert read_line([source(["Date,Machine,Downtime (h)", *fleet])]).states is None
    untimed = ["2024-03-01,Silo,2", "2024-03-02,Silo,", "2024-03-04,Fan,"]
    assert read_line([source(["Date,Machine,Downtime (h)", *untimed])]).states is None


def test_a_report_settles_what_the_log_leaves_open(source, tmp_path):
    log = source([row.replace("Corrective", "Z7").replace("Preventive", "Z9") for row in ORDERS])
    assert read_line([log]).unsorted
    report = tmp_path / "report.xlsx"
    assert main(["analyze", str(log.path), "--failure-types", "Z7", "-o", str(report)]) == 0
    assert stops(read_line([log, Source(report)])) == stops(read_line([source(ORDERS, "plain.csv")]))
    with pytest.raises(InputError, match="give its log too"):
        read_line([Source(report)])
