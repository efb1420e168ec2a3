"""RCM task selection, and the periods of inspections and tests."""

from xlrcm import rcm
from xlrcm.cells import topics
from xlrcm.cells.arguments import ITEM
from xlrcm.cells.declaration import Argument, Example, cell_function
from xlrcm.decisions import inspection
from xlrcm.inputs.columns.given import Given
from xlrcm.inputs.subjects.ratings import read_consequence, read_evident
from xlrcm.language import Text, tr

TOPIC = topics.RCM


def _suits(name: str, task: Text) -> Argument:
    question = Text("Yes or no: is {task} technically feasible and worth doing? Default no.", task=task)
    return Argument(name, question, optional=True)


@cell_function(
    Text("The maintenance task that the RCM decision logic picks for a failure mode, and the answers that led to it."),
    [
        Argument("evident", Text("Yes if operators notice the failure on its own in normal work; no if it is hidden.")),
        Argument(
            "consequence",
            Text("safety, environmental, operational or other. For a hidden failure, that of the multiple failure."),
        ),
        _suits("on_condition", Text("an inspection for early signs")),
        _suits("restoration", Text("an overhaul at a fixed age")),
        _suits("discard", Text("a replacement at a fixed age")),
        _suits("failure_finding", Text("a periodic test of the hidden function")),
        ITEM,
    ],
    Example(
        {"evident": "no", "consequence": "safety", "failure_finding": "yes", "item": "task"},
        expected="failure finding",
        source="The decision logic of SAE JA1011",
    ),
    {
        "task": "on-condition, scheduled restoration, scheduled discard, failure finding, redesign or run to failure.",
        "path": "The answers that led to the task, in the order asked.",
        "note": "Which blank answers were taken as no, and what to do next.",
    },
)
def rcm_task(
    evident: Given, consequence: Given, on_condition: Given, restoration: Given, discard: Given, failure_finding: Given
) -> rcm.TaskChoice:
    questions = (on_condition, restoration, discard, failure_finding)
    choice = rcm.select_task(
        read_evident(evident), read_consequence(consequence), **{q.name: q.flag() for q in questions}
    )
    asked = questions[: len(choice.answers) - 2]  # The answers begin with evident and consequence.
    if blanks := ", ".join(question.name for question in asked if question.omitted):
        evident.remark(tr("Left blank, and taken as no: {names}. A yes there would change the task.", names=blanks))
    return choice


@cell_function(
    Text("How often to test a hidden function, such as an alarm or a relief valve, in the unit of its MTBF."),
    [
        Argument("mtbf", Text("The mean time between failures of the device.")),
        Argument(
            "unavailability",
            Text("The share of the time that it may be failed unnoticed, such as 0.02 for 2%. At most 0.5."),
        ),
    ],
    Example(
        {"mtbf": 10_000, "unavailability": 0.02},
        expected=405.4238,
        source="The series 2U + 4U²/3 + 10U³/9 + 136U⁴/135, times the MTBF; the usual approximation gives 400",
    ),
)
def failure_finding(mtbf: Given, unavailability: Given) -> float:
    return inspection.failure_finding_interval(mtbf.number(), unavailability.number())


@cell_function(
    Text("How often to inspect, to find a developing failure in time to act: (P-F - action time) / inspections."),
    [
        Argument("pf_interval", Text("The shortest time from the first detectable sign (P) to the failure (F).")),
        Argument(
            "action_time",
            Text("The time needed to plan and make the repair, in the same unit. Default 0."),
            optional=True,
        ),
        Argument(
            "inspections",
            Text("How many chances to find it in time. Default 2; 1 gives the longest interval that works."),
            optional=True,
        ),
    ],
    Example({"pf_interval": 90, "action_time": 10}, expected=40, source="(90 - 10) / 2"),
)
def inspection_interval(pf_interval: Given, action_time: Given, inspections: Given) -> float:
    return inspection.inspection_interval(
        pf_interval.number(), action_time.number_or(0.0), inspections.whole_or(inspection.DEFAULT_INSPECTIONS)
    )
