"""Reliability block diagrams."""

from xlrcm import systems
from xlrcm.cells import failure_logic, topics
from xlrcm.cells.arguments import ITEM
from xlrcm.cells.declaration import Argument, Example, cell_function
from xlrcm.cells.results import Columns
from xlrcm.cells.units import refuse_mtbf_as_rate
from xlrcm.inputs.columns.column import located
from xlrcm.inputs.columns.given import Given
from xlrcm.inputs.subjects.networks import network_from_range
from xlrcm.language import Text, tr

TOPIC = topics.SYSTEMS

_RELIABILITIES = Argument("reliabilities", Text("The reliability (or availability) of each block, from 0 to 1."))
_UNITS = Argument(
    "units", Text("The number of units in all, if they are equal and one value is given for them."), optional=True
)
_NETWORK = (
    Argument(
        "links",
        Text(
            "A row for each block: the junctions it joins (from, to), its reliability and, optionally, its name and "
            "one_way. Links work both ways unless one_way is yes. Rows with one name are one block."
        ),
        table=True,
    ),
    Argument("source", Text("The junction where the flow enters.")),
    Argument("target", Text("The junction that it must reach.")),
)
_BRIDGE = {
    "links": [
        ["from", "to", "reliability", "name"],
        ["in", "upper", 0.9, "A"],
        ["in", "lower", 0.9, "B"],
        ["upper", "out", 0.9, "C"],
        ["lower", "out", 0.9, "D"],
        ["upper", "lower", 0.9, "E"],
    ],
    "source": "in",
    "target": "out",
}
_BRIDGE_SOURCE = "Closed form for five equal blocks: 2R^2 + 2R^3 - 5R^4 + 2R^5"
_NETWORK_KEYS = {
    "reliability": "The exact probability that working blocks join the source to the target",
    "unreliability": "1 minus that, with all its digits when it is tiny",
    **failure_logic.SUMMARY_KEYS,
    "note": "Blocks that make no difference, which often means a mistyped junction, and names on several rows",
}


@cell_function(
    Text("The reliability of blocks in series: all must work."),
    [_RELIABILITIES],
    Example({"reliabilities": [0.9, 0.8]}, expected=0.72, source="Closed form: 0.9 x 0.8"),
)
def rbd_series(reliabilities: Given) -> float:
    column = reliabilities.each().column
    with located(reliabilities=column):
        return systems.series(column.numbers())


@cell_function(
    Text("The reliability of blocks in parallel: all run, and one is enough."),
    [_RELIABILITIES],
    Example({"reliabilities": [0.9, 0.8]}, expected=0.98, source="Closed form: 1 - 0.1 x 0.2"),
)
def rbd_parallel(reliabilities: Given) -> float:
    column = reliabilities.each().column
    with located(reliabilities=column):
        return systems.parallel(column.numbers())


@cell_function(
    Text("The reliability of a group in which at least k of n blocks must work. The blocks may differ."),
    [Argument("needed", Text("How many must work: k.")), _RELIABILITIES, _UNITS],
    Example(
        {"needed": 2, "reliabilities": [0.9, 0.8, 0.7]},
        expected=0.902,
        source="Closed form: 0.72 + 0.63 + 0.56 - 2 x 0.504",
    ),
)
def rbd_k_of_n(needed: Given, reliabilities: Given, units: Given) -> float:
    column = reliabilities.each().column
    with located(reliabilities=column):
        return systems.k_out_of_n(needed.whole(), column.numbers(), units.whole_or(None))


@cell_function(
    Text(
        "The reliability of a group in which a waiting unit takes over from each that fails. Constant rates, no repair."
    ),
    [
        Argument(
            "rates",
            Text("The failure rate (1/MTBF) of each unit while it runs, in the order of use; or one rate for all."),
        ),
        Argument("mission_time", Text("How long the group must last, in the rates' unit of time.")),
        _UNITS,
        Argument("needed", Text("How many run at once. Default 1."), optional=True),
        Argument(
            "switch_failure",
            Text("The probability that a changeover fails, and the group with it. Default 0."),
            optional=True,
        ),
        Argument(
            "dormant_rate", Text("The failure rate of a unit while it waits. Default 0: cold standby."), optional=True
        ),
    ],
    Example({"rates": 0.001, "mission_time": 1000, "units": 2}, expected=0.735759, source="Closed form: 2 / e"),
)
def rbd_standby(
    rates: Given, mission_time: Given, units: Given, needed: Given, switch_failure: Given, dormant_rate: Given
) -> float:
    column = rates.each().column
    refuse_mtbf_as_rate(rates.name, column.numbers(), mission_time.number())
    if (column.numbers() < 1).all():
        refuse_mtbf_as_rate(dormant_rate.name, dormant_rate.number_or(0.0), mission_time.number())
    with located(rates=column):
        return systems.standby(
            column.numbers(),
            mission_time.number(),
            units.whole_or(None),
            needed.whole_or(1),
            switch_failure.number_or(0.0),
            dormant_rate.number_or(0.0),
        )


@cell_function(
    Text("The reliability of a bridge: two branches of two blocks, with a fifth block joining their middles."),
    [
        Argument(
            "reliabilities",
            Text(
                "Five values: upper inlet, lower inlet, upper outlet, lower outlet, and the cross link. Or one value "
                "for all five."
            ),
        )
    ],
    Example({"reliabilities": 0.9}, expected=0.97848, source=_BRIDGE_SOURCE),
)
def rbd_bridge(reliabilities: Given) -> float:
    cells = reliabilities.column()  # In a range of several rows and columns, the order of the five would be a guess.
    column = reliabilities.each().column
    if len(column.cells) == 1 and len(cells.cells) >= 5:  # Five blocks half filled in are not five equal ones.
        cells.refuse(cells.packed.blank(), tr("is empty"))
    with located(reliabilities=column):
        return systems.bridge(column.numbers())


@cell_function(
    Text("The exact reliability of any block diagram, given as a table of links."),
    [*_NETWORK, ITEM],
    Example(_BRIDGE, expected=0.97848, source=_BRIDGE_SOURCE, at=(1, 2)),
    _NETWORK_KEYS,
)
def rbd_network(links: Given, source: Given, target: Given, item: str | None) -> object:
    return failure_logic.summary(network_from_range(links, source, target), _NETWORK_KEYS, item)


@cell_function(
    Text(
        "The most probable minimal cut sets of a block diagram: the smallest groups of blocks whose failure stops it."
    ),
    [*_NETWORK, failure_logic.HOW_MANY, ITEM],
    Example(_BRIDGE, expected="A; B", source="Worked out: the two blocks at the inlet", at=(2, 1)),
    failure_logic.CUT_SET_KEYS,
)
def rbd_cut_sets(links: Given, source: Given, target: Given, how_many: Given) -> Columns:
    return failure_logic.cut_set_columns(network_from_range(links, source, target), how_many)


@cell_function(
    Text(
        "How much each block of a diagram matters: Birnbaum, Fussell-Vesely, risk achievement and reduction worth, and "
        "criticality."
    ),
    [*_NETWORK, ITEM],
    Example(_BRIDGE, expected=0.0162, source="Closed form: Birnbaum's measure of E is 0.9801 - 0.9639", at=(6, 3)),
    failure_logic.IMPORTANCE_KEYS,
)
def rbd_importance(links: Given, source: Given, target: Given) -> Columns:
    return failure_logic.importance_columns(network_from_range(links, source, target))
