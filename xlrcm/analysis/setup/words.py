"""What the setup's cells may say. A setup is read in any language, whichever it was written in."""

from xlrcm.inputs.subjects.orders import Kind
from xlrcm.language import Text

VERSION = 1

AUTOMATIC = Text("(automatic)")
NO_COLUMN = Text("(no column)")
YOUR_CHOICE = Text("(your choice)")
"""Stands where the assumption would, so that what the user has said once differs from it, and is kept."""

ANSWERS = {True: Text("Yes"), False: Text("No")}
MEANINGS = {
    Kind.FAILURE: Text("failure"),
    Kind.REPLACEMENT: Text("preventive replacement"),
    Kind.OTHER: Text("other work"),
}
HEADERS = {
    "setup_sheets_read": Text("Read it?"),
    "setup_types_meaning": Text("Meaning"),
    "setup_columns_role": Text("Role"),
    "setup_assets_use": Text("Use it?"),
    "setup_parts_use": Text("Use it?"),
    "setup_costs_planned": Text("Cost of a planned replacement"),
    "plan_pm_cost": Text("Cost of a planned change"),
}
"""Of one column in each table. A row that is inserted under the header lies above the defined name."""

CHOICES = {
    "renews": {"part": Text("the part"), "unit": Text("the whole asset")},
    "date_order": {"dmy": Text("day/month/year"), "mdy": Text("month/day/year"), "ymd": Text("year/month/day")},
    "decimal": {".": Text("point"), ",": Text("comma")},
    "separator": {",": Text("comma"), ";": Text("semicolon"), "\t": Text("tab"), " ": Text("space"), "|": Text("bar")},
}
