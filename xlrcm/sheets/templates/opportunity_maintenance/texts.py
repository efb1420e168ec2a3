"""The sentences of the template, and the inputs that its two sheets share."""

from collections.abc import Sequence

from xlrcm.language import Text
from xlrcm.sheets.kit import Format, Number, Scatter, Series

RATE = Text("Discount rate")
RATE_RULE = Number(at_least=0, below=1)
SHAPE_RULE = Number(at_least=0.3, at_most=20)
DAILY_COST = "[>=1000]#,##0;[>=1]0.00;0.0000"
A_YEAR = Text("a year")
A_DAY = Text("a day")
WORKING_DAYS = Text("Working days in a year")

NOTHING_YET = Text(
    "List the parts in the yellow rows of “This stop”, or fill in “Repair or replace”. Each sheet works on its own."
)
TOO_EXTREME = Text("The inputs are too large or too small to compute with. Check their units.")

STOP_TITLE = Text("The machine is stopped anyway: which parts do we change now?")
STOP_HELP = Text(
    "Below, one row for each part, with times in calendar days. Shape and scale: its Weibull life. "
    "Interval: the age at which it is due. Planned cost: replacing it in a stop of its own. Failure cost: replacing "
    "it after it fails. Cost now: replacing it during this stop."
)
REPLACE_NOW, WAIT = Text("replace now"), Text("wait")
BREAK_EVEN = Text("Pays from age")
GAIN = Text("Gain if replaced now")
RIBEIRO_WAIT = Text("Ribeiro: wait, a day")
RIBEIRO_NOW = Text("Ribeiro: now, a day")
CHANGE = Text("Replace during this stop: {parts}. That gains {gain} in the long run.")
LEAVE = Text("Leave until due: {parts}.")
SEVERAL = Text("{count} parts, marked in the list")
DETAIL = Text("Risk of failing in the {left} days until due ({part}): {risk}.")
DIFFER = Text("Where Ribeiro's rule differs, follow this workbook: his rule leaves out the new part's failures.")
ROW_FAULTS = (
    Text("Row {row} of “This stop” needs a shape, a scale, an interval, an age and the three costs."),
    Text("Row {row} of “This stop”: the age is past the interval, so the part is already overdue."),
    Text("Row {row} of “This stop”: no part of this shape and scale reaches that age. Check the units."),
)
NO_SUCH_PART = Text("The part on the chart must be a number from 1 to {part_count}.")

REPAIR_TITLE = Text("A part with a life limit: repair it again, or replace it early?")
WINDOW = Text("Replace a failed part once the life left is under")
WINDOW_COST = Text("Cost with that rule")
STD_ERROR = Text("    its standard error")
NO_WINDOW_COST = Text("Cost if every failure is repaired")
REPAIR_UNUSED = Text("Fill in the yellow cells to use this sheet.")
ON_REPAIR_SHEET = Text("Sheet “Repair or replace”: ")
FILL_IN = Text("fill in “{label}”.")
PAST_LIMIT = Text("the service is at or past the life limit, so the part must be replaced.")
TOO_MANY_REPAIRS = Text("the part has had more repairs than are allowed.")
BAD_LAST_REPAIR = Text(
    "the service at the last repair needs a repair so far, and cannot be above the service since new."
)
UNREACHABLE = Text(
    "no part of this shape and scale runs so long without failing. Check the units and the service at the last repair."
)
REPAIR, REPLACE = Text("repair"), Text("replace")
REPAIR_IT = Text("If the part fails now, repair it: that gains about {gain}.")
REPLACE_IT = Text("If the part fails now, replace it: that gains about {gain}.")
EITHER = Text("If the part fails now, repairing and replacing cost about the same.")
NO_REPAIR_LEFT = Text("No repair is left: replace the part at its next failure, or at its limit.")
STANDING_RULE = Text(
    "As a standing rule, replace a part that fails after about {age} h of service: that costs {rate} a day, {saving} "
    "less than repairing it."
)
NO_STANDING_RULE = Text("As a standing rule, repair every failure while a repair is left.")
FEW_HISTORIES = Text("From {count} simulated histories: where the curve is flat, nearby rules are as good.")
NO_CREDIT = Text("With no service at the last repair, Assis's measure gives past repairs no credit.")

_PART = 'PM_ANTICIPATE(part_name:part_location,discount_rate,"{0}")'
# LibreOffice's INDEX refuses the single value that one part gives.
_FIRST_PART = f"IF(COUNT(part_shape)>1,INDEX({_PART},1,1),{_PART})"
_REPAIR = (
    "REPAIR_OR_REPLACE(addin_shape:addin_location,restoration_factor,life_limit,max_repairs,repair_cost,new_cost,age,"
    'repairs_used,"{}",repair_discount_rate,use_per_day,days_per_year,repair_time,failure_loss,repaired_at,decay)'
)
ADDIN_CALLS = (
    (Text("First part: decision"), _FIRST_PART.format("decision")),
    (Text("First part: gain"), _FIRST_PART.format("gain")),
    (Text("First part: break-even age"), _FIRST_PART.format("break_even_age")),
    (Text("Calendar days"), "CALENDAR_DAYS(operating_hours,regime_hours,regime_days,duty)"),
    (Text("Best window, on 100,000 histories"), _REPAIR.format("best_window")),
    (Text("Cost a day"), _REPAIR.format("cost_rate")),
    (Text("Best window by Assis's measure"), _REPAIR.format("assis_window")),
    (Text("For a failure now"), _REPAIR.format("failure_now")),
    (Text("Gain by repairing it"), _REPAIR.format("repair_gain")),
)


def window_chart(series: Sequence[Series]) -> Scatter:
    title, y_title = Text("Cost, by how early a failed part is replaced"), Text("Cost a working day")
    return Scatter(title, Text("Hours before the life limit"), y_title, series, Format.WHOLE, x_range=(0, None))


HOW_IT_WORKS = (
    (
        Text("This stop: the decision"),
        Text(
            "Whichever you choose, part after part follows, each replaced at its interval or at a failure; that gives "
            "a long-run cost a day. The gain is the present value of replacing the old part later, planned or failed, "
            "less its remaining service valued at that cost a day, less the cost now. Parts are judged one by one, so "
            "include in the cost now any time that a part adds to the stop. No other stop is expected before the part "
            "is due. The location is an age before which the part cannot fail."
        ),
    ),
    (
        Text("This stop: Ribeiro's rule"),
        Text(
            "The worked case is from J. Ribeiro (2019), whose rule is shown for reference. He discounts the expected "
            "cost of waiting from the due date, and spreads it as an annuity over the days left plus one interval; "
            "replacing now is spread over one interval. That counts the old part's risk of failure but not the new "
            "part's, so it can advise replacing a part that is as good as new."
        ),
    ),
    (
        Text("Repair or replace: the window"),
        Text(
            "The part is replaced at its life limit, at a failure with no repair left, or at a failure within the "
            "window before the limit. After repair k it behaves as if its age were (1 - FR × (1 - decay)^(k - 1)) "
            "times all its service, where FR is the restoration factor. The long-run cost of a working day is the mean "
            "present value over the mean annuity factor, for a part's whole life. Every window is costed on the same "
            "histories."
        ),
    ),
    (
        Text("Repair or replace: a failure now"),
        Text(
            "A repair and the best that can follow it are set against a new part, with each further day of service "
            "valued at the long-run cost. Do not count that failure among the repairs so far."
        ),
    ),
    (
        Text("Repair or replace: Assis's measure"),
        Text(
            "The model and the worked case are from R. Assis. His measure, shown for reference, runs only from now "
            "until this part is replaced. Near the limit it spreads a new part over very few days, and so clings to "
            "repairs. He prints 2.10 a day because his clock runs from new."
        ),
    ),
    (
        Text("Assumptions and limits"),
        Text(
            "Lives follow a Weibull distribution, parts fail independently, and costs stay constant. The sheet holds "
            "up to 10 repairs and few histories, so its best window is rough: set “Redraw” to Yes and press F9 to see "
            "how far it moves. The cell function REPAIR_OR_REPLACE runs 100,000 histories. A fault on either sheet "
            "blanks the results of both; a sheet left empty is passed over."
        ),
    ),
)
