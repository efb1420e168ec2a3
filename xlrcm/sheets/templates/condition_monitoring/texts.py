"""The sentences of `condition-monitoring`."""

from xlrcm.language import Text

TITLE = Text("Condition monitoring: the time left to each limit")
READINGS = Text("Readings")
POINT = Text("Point")
DATE = Text("Date")
AGE = Text("Age")
READING = Text("Reading")
LIMIT = Text("Limit")
MODEL = Text("Model")
EARLIEST = Text("At the earliest")
MODEL_TITLES = {"linear": Text("Straight line"), "exponential": Text("Exponential curve"), "power": Text("Power curve")}
STATES = (
    Text("At the limit"),
    Text("Heading for the limit"),
    Text("No trend"),
    Text("Moving away"),
    Text("Too few readings"),
)
EXAMPLE_POINTS = {
    text.en: text
    for text in (
        Text("Pipe elbow wall (mm)"),
        Text("Fan bearing (mm/s)"),
        Text("Pump bearing (mm/s)"),
        Text("Brake lining (mm)"),
        Text("Chain stretch (%)"),
    )
}

GUIDE = Text(
    "One row for each reading, in any order. Give each point's limit in at least one of its rows, and say whether it "
    "is a maximum or a minimum. Leave the model empty to have it chosen. After a part is renewed, start a new point."
)
HOW_TO_USE = Text(
    "Type or paste the readings on the sheet Readings. The chart shows the most urgent point, unless you name another."
)

NO_READINGS = Text("Type the readings on the sheet “Readings”.")
LACKING = Text("Sheet “Readings”, row {row}: a reading needs its point and its date or age.")
CLASH = Text("Sheet “Readings”, row {row}: the limit or the model differs from that in an earlier row of this point.")
TOO_MANY = Text("There are more than {most} points. Make a larger workbook with: xlrcm new TEMPLATE --data FILE")
NO_LIMIT = Text("Give the limit of “{name}” on the sheet “Readings”.")
NOT_POSITIVE = Text("The model of “{name}” needs readings and a limit above 0, and a power needs ages above 0.")
NO_SUCH_POINT = Text("“Point to chart” must be empty, or a point that has readings.")

ONE_PASSED = Text("“{name}” has reached its limit: act now.")
SOME_PASSED = Text("{count} points have reached their limits: act now.")
FIRST = Text("“{name}” is the most urgent: expect its limit by {expected}.")
NO_TRENDS = Text("No point shows a trend towards its limit. The first to watch is “{name}”.")
SCATTERED = Text("“{name}” has no clear trend, but its scatter makes it the most urgent.")
AS_EARLY = Text("The limit could come as early as {earliest}.")
MEASURE = Text("Measure it again by {again}.")
SEE_NOTES = Text("Points with a note to read: {count}.")

JUMPED = Text("The last reading jumped.")
RENEWED = Text("Renewed? Start a new point.")
IF_MINIMUM = Text("If the limit is a minimum, it is passed.")
IF_MAXIMUM = Text("If the limit is a maximum, it is passed.")
TWO_READINGS = Text("Two readings give no bounds.")

ADDIN_CALLS = [
    (Text("Model of the first point"), 'INDEX(REMAINING_LIFE(times,readings,limits,"","model",points,confidence),1,1)'),
    (
        Text("Time left to the first point's limit"),
        'INDEX(REMAINING_LIFE(times,readings,limits,"","remaining",points,confidence),1,1)',
    ),
    (
        Text("The most that could be left"),
        'INDEX(REMAINING_LIFE(times,readings,limits,"","remaining_upper",points,confidence),1,1)',
    ),
]

HOW_IT_WORKS = (
    (
        Text("The trend"),
        Text(
            "A line is fitted to each point's readings by least squares, and followed to the limit. It is straight "
            "unless a curve fits clearly better: an exponential, which suits vibration and cracks, or, with ages, a "
            "power of the age. If the slope could be zero, the point has no trend."
        ),
    ),
    (
        EARLIEST,
        Text(
            "This is the first time at which the confidence band of the line reaches the limit (Fieller's method). At "
            "90% confidence, the true trend gets there sooner about one time in twenty. If the model is left empty, "
            "the earliest of all the models that fit is taken. If the last reading jumped off the line of the others, "
            "the pace of the last two readings counts too. Points are ranked by this time."
        ),
    ),
    (
        Text("Measure again by"),
        Text(
            "Half way from the last reading to the earliest time, and never longer than the period measured so far. A "
            "point with no trend keeps its usual interval at most. For a failure that develops suddenly, the interval "
            "must also be within half the P-F interval."
        ),
    ),
    (
        Text("Assumptions"),
        Text(
            "The duty stays as it was, the errors of measurement are independent, and the part was not renewed "
            "between readings. The bounds are on the trend: a single reading may cross the limit sooner. Unless you "
            "say whether a limit is a maximum or a minimum, the first reading is taken to be within it. The days left "
            "count from the last reading, not from today."
        ),
    ),
)
