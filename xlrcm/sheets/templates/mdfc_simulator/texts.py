"""The sentences of the template."""

from xlrcm.language import Text

TITLE = Text("When to replace a part that can fail in several ways")
TERMS = Text(
    "Life is the use that wears the part, in any unit. Each failure mode needs the shape and scale of a Weibull fit; "
    "its location, a failure-free time, is optional."
)
INTERVAL = Text("Interval")
RELIABILITY = Text("Reliability")
AVAILABILITY = Text("Availability")
RUN_TO_FAILURE = Text("Run to failure")
TO_FAILURE = Text("run to failure", context="in place of an interval")
PLANNED_COST = Text("One planned replacement")
FAILURE_COST = Text("One failure")
MODE_NUMBER = Text("Mode {number}")

REPLACE = Text(
    "Replace the part after {interval} of use. That costs {rate}, which is {saving} less than running to failure, and "
    "{alive} of parts get there without failing."
)
SLIGHT = Text(
    "The saving is too small to matter: the best interval, {interval}, saves only {saving}. You may as well run to "
    "failure."
)
NEVER = Text("No replacement interval pays: run to failure, at a cost of {rate}.")
COSTS = Text("A planned replacement costs {planned}, and a failure {failure}.")

NO_MODES = Text("Enter the Weibull shape and scale of at least one failure mode.")
INCOMPLETE = Text("The failure mode in row {row} needs both a shape and a scale.")
EXTREME = Text("The scales are too large or too small for this sheet. Use another unit of life.")
FREE = Text("A planned replacement must cost something, or replacing all the time would be best.")
COSTS_APART = Text(
    "A failure costs over a million planned replacements. Check the costs, or use the cell function PM_OPTIMUM."
)

SWEEP = Text("Sweep")
SWEEP_TITLE = Text("What other intervals would cost")
SWEEP_NOTE = Text(
    "Costs are per unit of life. The intervals follow the inputs, and the cheapest of them is green. Every interval is "
    "simulated on the same lives."
)
LIVES = Text("Simulation")
LIVES_TITLE = Text("Simulated lives")
LIVES_NOTE = Text("Each run draws a life for every mode. The shortest is the life of the part.")

_CASE = "shapes:locations,planned_cost,failure_cost"
ADDIN_CALLS = (
    (Text("Best interval"), f'PM_OPTIMUM({_CASE},"interval")'),
    (Text("Its cost per unit of life"), f'PM_OPTIMUM({_CASE},"cost_rate")'),
    (Text("Best interval with 90% reliability"), f'PM_OPTIMUM({_CASE},"interval",0.9)'),
    (
        Text("Exact cost of the sweep's first interval"),
        "PM_COST(shapes:locations,INDEX(sweep_interval,1),planned_cost,failure_cost)",
    ),
    (
        Text("The same, from 200,000 runs"),
        "MC_PM_COST(shapes:locations,INDEX(sweep_interval,1),planned_cost,failure_cost)",
    ),
    (Text("Note"), f'PM_OPTIMUM({_CASE},"note")'),
)

HOW_IT_WORKS = (
    (
        Text("What to enter"),
        Text(
            "A row for each way in which the part can fail, with its Weibull shape and scale, all in one unit of life. "
            "Fit each mode with the other modes' failures as suspensions. A replacement costs the part, its hours of "
            "work at the labour rate, and the output time that it loses. Count the wait for a part in the time lost to "
            "a failure. The life used in a working hour is needed only for the availability: 1 if lives are in hours "
            "and the part runs all the time."
        ),
    ),
    (
        Text("The cost of an interval"),
        Text(
            "The part fails when its first mode does, so its reliability R is the product of theirs. It is replaced at "
            "age T, or at failure if sooner. The cost per unit of life is (planned cost × R(T) + failure cost × (1 - "
            "R(T))) divided by the mean time in service, which is the integral of R up to T. The Calculation sheet "
            "integrates it, finds the lowest dip of the curve and closes in on its bottom, with no Solver. A saving "
            "below 2% is called too small to matter."
        ),
    ),
    (
        Text("The simulation"),
        Text(
            "A thousand lives are drawn, and each interval costs their total cost over their total time. The points "
            "lie within about two standard errors of the exact curve, mostly on one side of it, because they share the "
            "same lives. The answer always comes from the exact curve. Switch the redraw on to get new lives with each "
            "F9."
        ),
    ),
    (
        Text("The other results"),
        Text(
            "A mode's share is that of the failures it causes when the part runs to failure; the commonest mode has "
            "the largest. The equivalent Weibull is the one that maximum likelihood would fit to a great many lives of "
            "the part; it is a poor summary if the shapes differ widely. Availability is working time over working "
            "time plus stops, and a stop lasts the longer of its hours of work and its output time lost."
        ),
    ),
    (
        Text("Assumptions"),
        Text(
            "The modes are independent, every replacement brings a new part, and the machine runs for many lives. "
            "Money is not discounted, and the Weibull parameters are taken as known: with few failures, check the "
            "decision with the cell function PM_ADVICE. Safety is not a cost: where a failure can hurt someone, set "
            "the interval by reliability. The worked case is an X-ray tube, from J. Ribeiro (2019)."
        ),
    ),
)
