"""Fault trees with repair, hidden failures and common causes, and voted groups."""

import math

import numpy as np
import pytest
from scipy import integrate, linalg

from tests.support.data import further_case
from xlrcm.errors import InputError
from xlrcm.systems import Event, FaultTree, Gate, analyse_tree, pfd_average
from xlrcm.systems.upkeep import Upkeep


def voted(failed, events, **options):
    gate = Gate("top", "vote", [event.name for event in events], failed)
    return analyse_tree(FaultTree([gate, *events], **options))


def hidden(rate, interval, first=0.0):
    return lambda time: -math.expm1(-rate * ((time - first) % interval))


def mean(function, period, step):
    return sum(integrate.quad(function, at, at + step)[0] for at in np.arange(0, period, step)) / period


@pytest.mark.parametrize(
    ("key", "needed", "count", "beta"),
    [("1oo1", 1, 1, 0), ("1oo2", 1, 2, 0), ("2oo3", 2, 3, 0), ("1oo2_beta", 1, 2, 0.1)],
)
def test_voted_groups(key, needed, count, beta):
    known = further_case("pfd_voted")["recomputed"][key]
    assert pfd_average(1e-5, 8760, needed, count, beta) == pytest.approx(known, rel=1e-10)
    shared = {"group": "g", "beta": beta} if beta else {}
    events = [Event(str(place), rate=1e-5, test_interval=8760, **shared) for place in range(count)]
    found = voted(count - needed + 1, events)
    assert found.top_probability == found.unavailability == pytest.approx(known, rel=1e-10)


def test_rare_and_wide_groups():
    assert pfd_average(1e-12, 100, 1, 3) == pytest.approx(1e-30 / 4, rel=1e-8, abs=0)
    assert pfd_average(1e-3, 5000, 1, 40) == pytest.approx(mean(lambda t: hidden(1e-3, 5000)(t) ** 40, 5000, 5000))
    assert pfd_average(0, 100) == 0


@pytest.mark.parametrize("mission_time", [None, 8760])
def test_two_repaired_events(mission_time):
    found = voted(2, [Event(name, rate=1 / 2000, mttr=24) for name in "AB"], mission_time=mission_time)
    assert found.top_probability == found.unavailability == pytest.approx((24 / 2024) ** 2)
    assert found.frequency == pytest.approx((24 / 2024) ** 2 * 2 / 24)  # Outages end as often as they begin.


def test_a_demand_on_a_hidden_function():
    found = voted(2, [Event("surge", rate=1e-3, mttr=1e-6), Event("valve", rate=1e-5, test_interval=8760)])
    assert found.frequency == pytest.approx(1e-3 * (1 + math.expm1(-0.0876) / 0.0876), rel=1e-6)


@pytest.mark.parametrize(("interval", "first", "period"), [(100, 50, 100), (150, 0, 300), (30, 10, 300)])
def test_staggered_and_unequal_tests(interval, first, period):
    a, b = hidden(2e-3, 100), hidden(1e-3, interval, first)
    events = [Event("A", rate=2e-3, test_interval=100), Event("B", rate=1e-3, test_interval=interval, first_test=first)]
    gates = [Gate("top", "or", ["both", "C"]), Gate("both", "and", ["A", "B"])]
    found = analyse_tree(FaultTree([*gates, *events, Event("C", 0.001)]))
    both = mean(lambda t: a(t) * b(t), period, 10)
    top = 0.001 + 0.999 * both
    assert found.gate_probabilities == pytest.approx({"top": top, "both": both})
    assert {s.events: s.probability for s in found.leading_cut_sets()} == pytest.approx(
        {("A", "B"): both, ("C",): 0.001}
    )
    measures = next(one for one in found.importances if one.name == "A")
    assert measures.fussell_vesely == pytest.approx(1 - 0.001 / top)
    assert measures.birnbaum == pytest.approx(0.999 * mean(b, period, 10))
    starts = mean(lambda t: 2e-3 * (1 - a(t)) * b(t) + 1e-3 * (1 - b(t)) * a(t), period, 10)
    assert found.frequency == pytest.approx(0.999 * starts)
    assert 'leaves out: "C"' in found.note


def test_tests_that_never_fall_in_step_are_independent():
    events = [Event("A", rate=1e-4, test_interval=100), Event("B", rate=1e-4, test_interval=100 * math.pi)]
    found = voted(2, events)
    assert found.top_probability == pytest.approx(math.prod(one.probability for one in found.importances), rel=2e-3)


@pytest.mark.parametrize("mttr", [0.5, 40, 500])
def test_repair_after_a_test_against_the_markov_chain(mttr):
    """The states are working, failed unseen and under repair; a test moves the second to the third."""
    rates = np.array([[-2e-3, 2e-3, 0], [0, 0, 0], [1 / mttr, 0, -1 / mttr]])
    test = np.array([[1, 0, 0], [0, 0, 1], [0, 0, 1]])
    cycle = linalg.expm(rates * 200) @ test
    third = linalg.expm(rates * 70)[0] @ test @ cycle @ cycle
    upkeep = Upkeep(2e-3, mttr, 200, 70)
    assert upkeep.from_new(500) == pytest.approx(1 - (third @ linalg.expm(rates * 30))[0])
    settled = np.linalg.matrix_power(cycle, 200)[0]
    assert upkeep.mean == pytest.approx(mean(lambda t: 1 - (settled @ linalg.expm(rates * t))[0], 200, 100))
    assert pfd_average(2e-3, 200, mttr=mttr) == pytest.approx(upkeep.mean)


@pytest.mark.parametrize(("interval", "mission_time"), [(0.3, 1.8), (0.3, 2.1), (0.7, 2.1), (1 / 12, 5), (730, 8760)])
def test_a_mission_that_ends_at_a_test_ends_just_before_it_whatever_the_rounding(interval, mission_time):
    found = voted(1, [Event("A", rate=1e-3, test_interval=interval)], mission_time=mission_time, instant=True)
    assert found.top_probability == pytest.approx(-math.expm1(-1e-3 * interval))


def test_common_cause_of_probabilities():
    found = voted(2, [Event(name, 0.01, group="pumps", beta=0.1) for name in "AB"])
    assert found.top_probability == pytest.approx(0.001 + 0.999 * 0.009**2)
    assert [one.events for one in found.leading_cut_sets()] == [("CCF pumps",), ("A", "B")]
    assert found.unavailability is found.frequency is None


def test_no_frequency_where_a_repair_can_cause_the_top_event():
    events = [Event(name, rate=0.01, mttr=25) for name in "AB"]
    found = analyse_tree(FaultTree([Gate("top", "xor", ["A", "B"]), *events]))
    assert (found.unavailability, found.frequency) == (pytest.approx(2 * 0.2 * 0.8), None)


@pytest.mark.parametrize(
    ("first", "second", "words"),
    [
        ({"probability": 0.1, "mttr": 5}, {}, "needs a rate or an mtbf"),
        ({"rate": 0.1, "mttr": -5}, {}, "negative"),
        ({"rate": 0.1, "mttr": 0}, {}, "of 0; leave it empty"),
        ({"rate": 0.1, "mttr": 1, "first_test": 5}, {}, "no test interval"),
        ({"probability": 0.1, "beta": 0.1}, {}, "no group"),
        ({"probability": 0.1, "beta": 0.1, "group": "g"}, {}, "alone in"),
        ({"probability": 0.1, "beta": 10, "group": "g"}, {"beta": 10, "group": "g"}, "beta from 0 to 1"),
        ({"probability": 0.2, "beta": 0.1, "group": "g"}, {"beta": 0.1, "group": "g"}, "other figures"),
        ({"rate": 0.1}, {}, "mission_time: is needed"),
    ],
)
def test_refusals(first, second, words):
    with pytest.raises(InputError, match=words):
        voted(2, [Event("A", **first), Event("B", 0.1, **second)])


def test_priority_and_takes_no_repair():
    with pytest.raises(InputError, match="takes no repair"):
        FaultTree([Gate("top", "priority and", ["A", "B"]), Event("A", rate=0.1, mttr=1), Event("B", 0.1)])
