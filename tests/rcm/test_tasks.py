"""RCM_TASK, FAILURE_FINDING and INSPECTION_INTERVAL."""

import itertools
import math

import numpy as np
import pytest
import scipy

from tests.support.cells import message, table
from xlrcm import rcm
from xlrcm.errors import InputError
from xlrcm.udfs import FAILURE_FINDING, INSPECTION_INTERVAL, RCM_TASK


@pytest.mark.parametrize(
    ("answers", "task"),
    [
        ((True, "operational", True, True, True, True), "on-condition"),
        ((True, "safety", False, True, True), "scheduled restoration"),
        ((False, "other", False, False, True, True), "scheduled discard"),
        ((False, "safety", False, False, False, True), "failure finding"),
        ((False, "operational", False, False, False, True), "failure finding"),
        ((False, "environmental"), "redesign"),
        ((True, "safety", False, False, False, True), "redesign"),
        ((True, "operational", False, False, False, True), "run to failure"),
        ((False, "other"), "run to failure"),
    ],
)
def test_each_end_of_the_decision_diagram(answers, task):
    assert table(RCM_TASK(*answers))["task"] == task


def test_a_safety_or_environmental_consequence_never_runs_to_failure():
    for consequence, (evident, *flags) in itertools.product(
        ("safety", "environmental"), itertools.product((True, False), repeat=5)
    ):
        assert table(RCM_TASK(evident, consequence, *flags))["task"] != "run to failure"


def test_the_path_holds_only_the_questions_that_were_reached():
    assert RCM_TASK("yes", "other", "yes", "yes", item="path") == "evident > other > on-condition: yes"
    assert RCM_TASK("Oculta", "SEGURANÇA", "N", "não", None, "S", "path") == (
        "hidden > safety > on-condition: no > scheduled restoration: no > scheduled discard: no > failure finding: yes"
    )


def test_failure_finding_for_an_evident_failure_is_explained():
    assert "only for hidden" in RCM_TASK(1, "não operacional", 0, 0, 0, 1, "note")


def test_the_note_names_the_blanks_that_decided_the_task():
    found = table(RCM_TASK("yes", "operational", None, "no"))
    assert found["task"] == "run to failure"
    assert found["note"].startswith("Left blank, and taken as no: on_condition, discard. ")
    assert "taken as no: failure_finding. " in RCM_TASK("no", "safety", "no", "no", "no", item="note")
    assert "blank" not in RCM_TASK("no", "safety", "no", "yes", item="note")


def test_unclear_answers_are_refused():
    assert message(RCM_TASK("maybe", "safety")) == 'evident: must be yes or no, or evident or hidden ("maybe")'
    assert message(RCM_TASK(None, "safety")) == "evident: is empty"
    assert message(RCM_TASK(True, "bad")).startswith("consequence: must be one of safety, environmental,")
    assert message(RCM_TASK(True, "safety", "?")).startswith("on_condition: must be TRUE or FALSE")
    with pytest.raises(InputError, match="restoration: must be True or False"):
        rcm.select_task(True, "safety", restoration="no")


@pytest.mark.parametrize("unavailability", [1e-6, 0.001, 0.02, 0.2, 0.5])
def test_failure_finding_gives_the_unavailability_asked(unavailability):
    interval = FAILURE_FINDING(8760, unavailability)
    failed_time = scipy.integrate.quad(lambda t: -math.expm1(-t / 8760), 0, interval)[0]
    assert failed_time / interval == pytest.approx(unavailability, rel=1e-9)


@pytest.mark.parametrize("unavailability", [1e-300, 1e-12, 1e-4])
def test_failure_finding_tends_to_twice_the_unavailability_times_the_mtbf(unavailability):
    assert FAILURE_FINDING(50, unavailability) / (2 * unavailability * 50) == pytest.approx(1, rel=1e-4)


def test_an_availability_in_place_of_the_unavailability_is_refused():
    assert message(FAILURE_FINDING(8760, 0.98)).endswith("such as 0.02 for 98% availability (0.98)")
    assert message(FAILURE_FINDING(8760, 0)).startswith("unavailability: must be above 0")
    assert message(FAILURE_FINDING(-1, "2%")) == "mtbf: must be above 0 (-1)"
    assert "too large" in message(FAILURE_FINDING(1.7e308, 0.5))


@pytest.mark.parametrize("inspections", [1, 2, 5])
def test_wherever_the_failure_starts_that_many_inspections_leave_time_to_act(inspections):
    visits = np.arange(100) * INSPECTION_INTERVAL(90, 20, inspections)
    for start in np.linspace(0.01, 200, 97):
        assert np.sum((visits >= start) & (visits + 20 <= start + 90)) == inspections


def test_inspection_interval_defaults_to_half_the_pf_interval():
    assert INSPECTION_INTERVAL(90) == 45


def test_inspection_needs_time_to_act():
    assert "no inspection can warn in time (30)" in message(INSPECTION_INTERVAL(30, 30))
    assert message(INSPECTION_INTERVAL(30, -1)) == "action_time: is negative (-1)"
    assert message(INSPECTION_INTERVAL(30, 1, 1.5)) == "inspections: must be a whole number (1.5)"
