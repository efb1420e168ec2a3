"""The sentences of the template."""

from xlrcm.language import Text

CYCLE = Text("Ideal cycle (h)")
INDUCED_STOPS = Text("Induced stops")
OWN_STOPS = Text("Own stops")
PERIOD = Text("Period")
PRODUCTIVE = Text("Productive time")
QUALITY_LOSS = Text("Rejects")
REQUIRED = Text("Required time")
RUNNING = Text("Running time")
SPEED_LOSS = Text("Slow running")

FOUND = Text("OEE is {oee}: the line ran for {availability} of the required time, at {speed} of its ideal speed.")
AVAILABLE = Text(
    "The line ran for {availability} of the required time. For its OEE, give the units made and the ideal cycle "
    "(ideal_cycle)."
)
LARGEST = Text("The largest loss is {loss}, {hours} h.")
MOST_STOPS = Text("The most stops come from {most} ({stops}).")
MOST_HOURS = Text("The most hours stopped come from {longest} ({hours}).")
CALENDAR = Text("The line is taken as required 24 h a day: enter the hours in which it was not.")
IN_SERIES = Text("It counts as stopped whenever any of the log's {assets} assets is.")
UNSORTED = Text(
    "Every row of the file counts as a stop. If some are other work, sort them with xlrcm analyze and give its report "
    "as a second --data."
)
TERMS = Text(
    "OEE is the share of the required time that made good units at full speed. Own stops come from the line itself, "
    "such as failures; induced stops come from outside it, such as a lack of material. "
    "Fill in “Other cycle” only for a period whose product has another ideal cycle."
)
WORKED_EQUIPMENT = Text(
    "Silo full|Pelletiser|Granulator|Duocondex|CO sensor|Shredder + granulator|Shredder|Foam conveyor|"
    "CO + pentane sensors|Control monitor|Pentane sensor|Video system|Safety gate|Main air compressor|Main conveyor"
)
"""The rows of line3-stoppages.csv, whose names are Portuguese."""

OVERLAP = Text("Where the stops of several assets overlap, the line's time counts once.")
TOO_FAST = Text("Speed is above 100% in some period: the ideal cycle is too long.")
UNTIMED = Text("That leaves out the stops with no hours ({stops}).")
NO_REJECTS = Text("No rejects are given, so quality is taken as 100%.")
FEW_REJECTS = Text("Rejects below 1 are read as a number of units, not as a share.")
MISMATCH = Text("The stoppages add up to more hours than the stops here: do both cover the same time?")
UNUSED = Text("Columns of the file that were not used: {columns}.")

NO_DATA = Text("Enter the hours of each period on the Line sheet, or the stops on the Stoppages sheet.")
NOTHING_REQUIRED = Text("No period has any required time: all of the total time is marked as not required.")
PERIOD_FAULTS = (
    Text("Period {period} has no total time."),
    Text("In period {period}, the stops and the time not required add up to more than the total time."),
    Text("In period {period}, there are more rejects than units made."),
    Text("Period {period} has no units made, though other periods do. Enter 0 if there were none."),
    Text("Period {period} has units made, but no running time."),
    Text("Period {period} has no ideal cycle, though other periods do."),
    Text("Period {period} has far more units than the ideal cycle allows. Check the cycle and its unit (cycle_unit)."),
)

_OEE = 'IF(has_speed=1,OEE(total_time,own_stops,units_made,used_cycle,induced_stops,not_required,rejects,"{}"),"")'
ADDIN_CALLS = [
    (Text("OEE"), _OEE.format("oee")),
    (Text("Operational availability"), _OEE.format("availability")),
    (Text("Productive share of the total time (TEEP)"), _OEE.format("teep")),
    (Text("First by hours"), 'IF(COUNT(stop_hours)>0,INDEX(PARETO(equipment,stop_hours),2,1),"")'),
]

HOW_IT_WORKS = (
    (
        Text("Time states"),
        Text(
            "Total time is the whole time observed, such as the plant's opening hours. Time not required has no "
            "production planned: breaks, planned maintenance, training. The rest is required time. Own stops come from "
            "the line itself (failures, adjustments, changeovers) and induced stops from outside it (no material, no "
            "power). What is left is running time. Give hours as numbers: 2.5, not 2:30. Blank stops and rejects are 0."
        ),
    ),
    (
        Text("Indicators"),
        Text(
            "Operational availability is running time over required time, and equals own times induced availability. "
            "Speed is the time that the units made would take at the ideal cycle, over the running time; stops too "
            "short to be recorded count here. Quality is the share of good units. OEE is the product of the three. "
            "Periods are added up before dividing."
        ),
    ),
    (
        Text("Pareto and ABC classes"),
        Text(
            "Stoppages are ranked twice, because the most frequent are seldom the longest. Class A ends at the cut "
            "nearest to 80% of the total, and class B at the one nearest to 95%. Equal values share a class."
        ),
    ),
    (
        Text("The worked case"),
        Text("Six months of a refrigerator recycling line, from Í. Dias. The maker's ideal cycle is 0.017 h."),
    ),
)
