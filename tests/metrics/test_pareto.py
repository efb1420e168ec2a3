"""PARETO against Dias' stoppages."""

import pytest

from tests.support.cells import columns, message
from tests.support.data import case_column
from xlrcm.errors import InputError
from xlrcm.metrics import pareto
from xlrcm.udfs import PARETO

NAMES = case_column("line3-stoppages", "equipment", str)
STOPS = case_column("line3-stoppages", "stoppages", int)
HOURS = case_column("line3-stoppages", "hours")


def test_by_count_with_the_classes_that_dias_gives():
    result = columns(PARETO(["Equipamento", *NAMES], ["Paragens", *STOPS]))
    assert result["label"][:4] == ["Silo cheio", "Peletizadora", "Granulador", "Duocondex"]
    assert [round(share, 4) for share in result["share"][:2]] == [0.4931, 0.2778]
    assert "".join(result["abc"]) == "AABBBB" + "C" * 9
    assert result["rank"] == [1, 2, 3, 4, 5, 6] + [7] * 9
    assert result["cumulative"][1::13] == pytest.approx([111 / 144, 1])


def test_by_hours_the_pelletiser_leads():
    result = columns(PARETO(NAMES, HOURS))
    assert result["label"][:3] == ["Peletizadora", "Comporta de segurança", "Silo cheio"]
    assert result["abc"][:4] == ["A", "A", "A", "B"]


def test_the_top_alone_keeps_the_shares_of_the_whole():
    ranked = pareto(["a", "b", "c", "d"], [10, 50, 25, 15], top=2)
    assert [(e.label, e.share, e.cumulative) for e in ranked.entries] == [("b", 0.5, 0.5), ("c", 0.25, 0.75)]
    with pytest.raises(InputError, match="top"):
        pareto(["a"], top=0)


def test_row_order_does_not_matter():
    assert PARETO(NAMES[::-1], STOPS[::-1]) == PARETO(NAMES, STOPS)


def test_a_list_of_events_is_counted():
    events = [name for name, count in zip(NAMES, STOPS, strict=True) for _ in range(count)]
    assert PARETO(["Causa", None, *events]) == PARETO(NAMES, STOPS)


def test_spellings_are_added_up_and_a_total_is_left_out():
    result = columns(PARETO(["Pump", "Fan", None, "PUMP ", 7, "Total"], [1, 2, None, "2,5", 0, 5.5]))
    assert (result["label"], result["value"]) == (["Pump", "Fan", "7"], [3.5, 2, 0])


@pytest.mark.parametrize(
    ("values", "classes"),
    [([80, 15, 5], "ABC"), ([70, 20, 10], "ABC"), ([99, 0.5, 0.5], "ACC"), ([1, 1, 1], "AAA"), ([5, 4, 0], "AAC")],
)
@pytest.mark.parametrize("unit", [1, 0.1, 1 / 60])
def test_classes_in_any_unit(values, classes, unit):
    assert PARETO(["x1", "x2", "x3"], [v * unit for v in values], item="abc") == [[c] for c in classes]


def test_rounding_does_not_break_a_tie():
    assert PARETO(["a", "a", "b"], [0.1, 0.2, 0.3], item="rank") == [[1], [1]]


def test_other_class_limits():
    assert PARETO(["a", "b", "c"], [50, 30, 20], 0.2, 0.8, "abc") == [["A"], ["B"], ["C"]]


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ((["Cause", "a", "b"], ["Hours", 1, -2]), "values: row 3 is negative (-2)"),
        ((["a", None], [1, 2]), "labels: row 2 is empty, though its row has a value"),
        ((["a", "b"], [1, None]), "values: row 2 is empty"),
        ((["a", "b"], [0, 0]), "values: are all 0, so there is nothing to rank"),
        ((["a", "b"], [1e308, 1e308]), "values: are too large to add up"),
        ((["a"], [1], 80), "a_share: must be above 0 and below 1, such as 0.9 for 90% (80)"),
        ((["a"], [1], 0.8, 0.15), "b_share: is cumulative, so it must be above a_share, 0.8 (0.15)"),
    ],
)
def test_bad_input(arguments, expected):
    assert message(PARETO(*arguments)) == expected
