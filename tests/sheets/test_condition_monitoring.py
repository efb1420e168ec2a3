"""`condition-monitoring`, recalculated in LibreOffice, against the Python API."""

import numpy as np
import pytest

from tests.support.workbooks import cells_of, scenarios
from xlrcm.errors import InputError
from xlrcm.inputs.table import Source
from xlrcm.life import remaining_life
from xlrcm.sheets.template import Request, templates

STATES = {
    "trend": "Heading for the limit",
    "no trend": "No trend",
    "moving away": "Moving away",
    "limit passed": "At the limit",
}


def mixed_route():
    """Points of every kind, as name: (ages, readings, limit, model)."""
    random, ages = np.random.default_rng(1), np.arange(1.0, 9)
    curves = [(12.7 - 0.2 * ages, 8), (2 * np.exp(0.12 * ages), 9), (ages**0.5, 4), (3 + 0 * ages, 7), (2 + ages, 9.5)]
    route = {
        f"p{place}*{kind}": (ages[:count], (curve * np.exp(scatter * random.standard_normal(8)))[:count], limit, None)
        for place, (curve, limit) in enumerate(curves)
        for kind, (count, scatter) in enumerate([(8, 0.01), (8, 0.08), (4, 0.03), (2, 0.03)])
    }
    return route | {
        "jump": (ages, [2.0, 2.1, 2.0, 2.2, 2.1, 2.2, 2.2, 4.2], 7.2, "linear"),
        "renewed": (ages, [2, 3.5, 5, 6.5, 2, 3.5, 5, 6.5], 7.1, None),
        "away": (ages[:4], [7.5, 7.1, 6.8, 6.3], 8, None),
        "below zero": (ages[:4] - 1, [-5, -3.8, -3.1, -1.9], 0, None),
        "power": (ages[:5], [1, 2.1, 2.9, 4.2, 5], 20, "power"),
    }


ROUTE = mixed_route()
ROWS = [
    (name, t, y, limit, model) for name, (ts, ys, limit, model) in ROUTE.items() for t, y in zip(ts, ys, strict=True)
]
ROWS = [ROWS[index] for index in np.random.default_rng(2).permutation(len(ROWS))]
TYPED = dict(zip(("points", "times", "readings", "limits", "models"), zip(*ROWS, strict=True), strict=True))


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    path = tmp_path_factory.mktemp("route") / "wall.csv"
    path.write_text("years,thickness,limit\n0,12.7,8\n2,12.3,\n4,11.8,\n6,11.5,\n8,10.9,\n10,10.6,\n")
    return templates()["condition-monitoring"].build(Request(data=Source(path)))


@pytest.fixture(scope="module")
def sheets(built):
    return scenarios(
        built.content,
        mixed=TYPED | {"charted_point": "JUMP"},
        one_reading={"points": ["a"], "times": [1], "readings": [9]},
        no_limit={"limits": []},
        two_limits={"limits": [8, 7]},
    )


def test_thickness_from_a_file_of_ages(built):
    assert built.results["limit_at"] == [pytest.approx(988 / 45)]
    assert built.results["limit_at_lower"] == [pytest.approx(20.641824)]


@pytest.mark.parametrize(
    ("header", "times", "expected"),
    [
        ("date", (45292, 45302, 45312), "2024-02-10"),
        ("Fecha", (20240101, 20240111, 20240121), "2024-02-10"),
        ("hours", (45292, 45302, 45312), "45,332"),
    ],
)
def test_numbers_are_dates_under_a_header_that_says_so(tmp_path, header, times, expected):
    """The wear grows by 1 a day from 1 January, and so reaches 41 forty days later."""
    rows = [f"{time},{wear},41" for time, wear in zip(times, (1, 11, 21), strict=True)]
    (path := tmp_path / "wear.csv").write_text("\n".join([f"{header},wear,limit", *rows]))
    assert f"by {expected}" in templates()["condition-monitoring"].build(Request(data=Source(path))).results["verdict"]


def test_a_reading_with_no_point_is_named_by_its_row_in_the_file(tmp_path):
    (path := tmp_path / "wear.csv").write_text("point,age,wear,limit\nA,1,1,9\n,2,2,\nA,3,3,\n")
    with pytest.raises(InputError, match='column "point": row 3 is empty'):
        templates()["condition-monitoring"].build(Request(data=Source(path)))


def test_every_point_agrees_with_the_function(sheets):
    sheet = sheets["mixed"]
    assert (sheet["problem"], sheet.errors()) == (None, {})
    names, left = sheet["point_name"], []
    assert sorted(names) == sorted(ROUTE)
    for place, name in enumerate(names):
        found = remaining_life(*ROUTE[name])

        def shown(column, place=place):
            return [*sheet[column], *[None] * len(names)][place]

        assert (shown("point_state"), shown("point_model")) == (STATES[found.state], found.model), name
        assert (shown("limit_at"), shown("next_reading")) == pytest.approx((found.limit_at, found.next_reading)), name
        assert ("jumped" in (shown("point_note") or "")) == (found.sped_up_limit_at is not None), name
        assert ("Renewed" in (shown("point_note") or "")) == (found.renewed_at is not None), name
        if found.state != "limit passed":
            assert shown("limit_at_lower") == pytest.approx(found.limit_at_lower), name
            left.append((found.limit_at_lower or found.limit_at or 1e99) - found.last_time)
    assert left == sorted(left)
    assert sheet["point_state"][0] == "At the limit"


def test_bad_input(sheets):
    assert sheets["one_reading"]["point_state"] == ["Too few readings"]
    assert sheets["no_limit"]["verdict"].startswith("Give the limit of")
    second = cells_of(sheets["two_limits"].book, "limits")[1].row
    assert f"row {second}: the limit or the model differs" in sheets["two_limits"]["verdict"]
    assert not any(sheet.errors() for sheet in sheets.values())


def test_points_under_an_unknown_header_are_not_merged(tmp_path):
    (tmp_path / "route.csv").write_text("where,age,reading,limit\na,1,3,9\nb,1,5,9\na,2,4,9\nb,2,6,9\n")
    with pytest.raises(InputError, match="has no column for point"):
        templates()["condition-monitoring"].build(Request(data=Source(tmp_path / "route.csv")))
