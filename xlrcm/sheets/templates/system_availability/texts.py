"""The sentences of `system-availability`."""

from xlrcm.language import Text

TITLE = Text("System availability: what another unit or crew is worth")
UNIT = Text("Equipment")
STANDBY = Text("Standby")
GUIDE = Text(
    "A row for each group of like units. The system needs every group. MTBF is a unit's mean time between failures, "
    "and MTTR its mean time to repair. With standby, the units not needed wait and do not fail. Leave the crews empty "
    "if no repair ever waits."
)
EXAMPLE_UNITS = {
    text.en: text
    for text in (Text("Intake screen"), Text("Feed pump"), Text("Filters"), Text("Dosing pumps"), Text("Control panel"))
}

NO_UNITS = Text("Type a row for each group of units.")
LACKING = Text("Row {row}: give the name, the MTBF and the MTTR.")
UNSAID = Text("Row {row}: say how many units are needed, up to the number installed.")
NO_SPARE = Text("Row {row}: with standby, the number installed counts both the running and the waiting units.")

SLOW = Text("Check the units of time: a repair takes longer than a life.")
FOUND = Text("The system is up {share} of the time, and down {hours} h a year.")
WORST = Text("“{name}” causes {share} of that.")
ONE_UNIT = Text("One more unit in “{name}” would save {hours} h a year.")
ONE_UNIT_WORTH = Text("One more unit in “{name}” would save {hours} h a year, worth {worth}.")
ONE_CREW = Text("One more crew for “{name}” would save {hours} h a year.")
ONE_CREW_WORTH = Text("One more crew for “{name}” would save {hours} h a year, worth {worth}.")

ADDIN_CALLS = [
    (Text("Availability"), 'SYSTEM_AVAILABILITY(unit_name:unit_crews,"","","","availability")'),
    (Text("With one crew for the whole system"), 'SYSTEM_AVAILABILITY(unit_name:unit_standby,"",1,"","availability")'),
    (Text("With two crews for the whole system"), 'SYSTEM_AVAILABILITY(unit_name:unit_standby,"",2,"","availability")'),
]

HOW_IT_WORKS = (
    (
        Text("Availability"),
        Text(
            "Each group is a Markov chain whose state is the number of its units that have failed. Running units fail "
            "at the rate 1 / MTBF, and each busy crew ends a repair at the rate 1 / MTTR. A group is down when fewer "
            "units work than are needed. The system's long-run availability is the product of its groups'. These "
            "formulas are exact."
        ),
    ),
    (
        Text("What an addition is worth"),
        Text(
            "Each group is solved again with one more unit, and again with one more crew. The added unit runs beside "
            "the others, unless the group is on standby. Compare the yearly worth with the yearly cost of owning the "
            "unit or keeping the crew. Savings of different additions do not quite add up: type one in, and look again."
        ),
    ),
    (
        Text("Assumptions"),
        Text(
            "Failures are random and independent, and a changeover never fails. A cause that stops all the units of "
            "a group, such as their power supply, needs a row of its own. The MTTR includes any wait for parts. Crews "
            "belong to their group, and units can still fail while the system is down. For shared crews, wear-out, "
            "planned replacement, spares or other layouts, use the cell function SYSTEM_AVAILABILITY."
        ),
    ),
)
