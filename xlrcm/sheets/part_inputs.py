"""Inputs that the templates about one part have in common: its life, and the cost of replacing it."""

from collections.abc import Mapping

from xlrcm.language import Text
from xlrcm.sheets.currency import CURRENCY, CURRENCY_AN_HOUR, currency_input
from xlrcm.sheets.example_inputs import Worked
from xlrcm.sheets.kit import Book, Col, Format, Formula, Number, Panel, Words

TIME_UNIT = Formula("time_unit")

SHAPE, SCALE, LOCATION = Text("Shape"), Text("Scale"), Text("Location")
SHAPE_RULE = Number(at_least=0.2, at_most=100)
SCALE_RULE = Number(above=0)
LOCATION_RULE = Number(at_least=0)

WORK = {
    "part_cost": Worked(10_000, Text("price")),
    "labour_rate": Worked(180, Text("labour")),
    "pm_hours": Worked(8, Text("planned work")),
    "cm_hours": Worked(12, Text("work after a failure")),
    "downtime_cost": Worked(480, Text("output lost")),
}
"""Ribeiro's X-ray tube."""


_TUBE = Text(
    "The example is the X-ray tube of a CT scanner. Its life is counted in minutes of exposure, and it uses one such "
    "minute in each hour that the scanner works."
)


def tube_note(book: Book, panel: Panel, is_tube: str, terms: Text) -> None:
    """What the sheet's `terms` mean and, while the formula `is_tube` holds, what its minutes are minutes of."""
    tube = f'IF(AND(time_unit="min",{is_tube})," "&{book.say(_TUBE)},"")'
    panel.note(Formula(f"{book.say(terms)}&{tube}", book.say(terms)), lines=2)


def worked_life(shape: float, scale: float) -> dict[str, Worked]:
    return {"shape": Worked(shape, Text("shape")), "scale": Worked(scale, Text("scale"))}


def time_unit_input(panel: Panel, unit: str | None) -> None:
    panel.input("time_unit", Text("Unit of life"), unit, Words(), optional=True)


def weibull_inputs(panel: Panel, worked: Mapping[str, Worked]) -> None:
    """`shape`, `scale` and `location`."""
    panel.input("shape", Text("Weibull shape"), worked["shape"].value, SHAPE_RULE)
    panel.input("scale", Text("Weibull scale"), worked["scale"].value, SCALE_RULE, TIME_UNIT)
    label = Text("Failure-free time (optional)")
    panel.input("location", label, None, LOCATION_RULE, TIME_UNIT, optional=True)


def life_row(book: Book) -> None:
    """Those three inputs side by side, as cell functions take them: `life_shape:life_location`."""
    columns = [
        Col("life_shape", SHAPE, "shape"),
        Col("life_scale", SCALE, "scale"),
        Col("life_location", LOCATION, "N(location)"),
    ]
    book.helper_table(Text("The life"), columns, 1)


def work_inputs(panel: Panel) -> None:
    """`currency`, and the inputs of `WORK`."""
    currency_input(panel, "€")
    for name, label, unit, format in (
        ("part_cost", Text("Price of the part"), CURRENCY, Format.TWO),
        ("labour_rate", Text("Labour"), CURRENCY_AN_HOUR, Format.TWO),
        ("pm_hours", Text("Work in a planned replacement"), "h", Format.GENERAL),
        ("cm_hours", Text("Work after a failure"), "h", Format.GENERAL),
        ("downtime_cost", Text("Output lost while down"), CURRENCY_AN_HOUR, Format.TWO),
    ):
        panel.input(name, label, WORK[name].value, Number(at_least=0), unit, format)
