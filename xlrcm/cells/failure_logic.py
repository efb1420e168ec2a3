"""The cut sets and importances of fault trees and of networks, as cells show them."""

import math
import sys
from collections.abc import Collection
from decimal import Decimal

from xlrcm.cells.declaration import Argument
from xlrcm.cells.results import Columns, shortened
from xlrcm.inputs.columns.given import Given
from xlrcm.language import Text, tr
from xlrcm.systems import FailureLogic
from xlrcm.systems.failure_logic import LISTED_CUT_SETS

HOW_MANY = Argument(
    "how_many", Text("How many of the most probable cut sets to list, up to 1,000. Default 20."), optional=True
)
SUMMARY_KEYS = {
    "cut_set_count": "The number of minimal cut sets: smallest groups of failures that fail the system",
    "smallest_order": "The number of failures in the smallest cut set",
    "single_points": "The number of failures that fail the system by themselves",
}
CUT_SET_KEYS = {
    "cut_set": "The failures that together fail the system",
    "order": "How many they are",
    "probability": "The probability that all of them occur",
    "share": "That probability over the system's. Cut sets overlap, so shares may add up to more than 1",
}
IMPORTANCE_KEYS = {
    "name": "The event or block, the most important first",
    "probability": "Its probability of failure",
    "birnbaum": "The system's probability of failure when it has failed, minus that when it has not",
    "fussell_vesely": "The share of the system's probability of failure that would go if it never failed",
    "achievement_worth": "Risk achievement worth: how many times likelier system failure is while it is failed",
    "reduction_worth": "Risk reduction worth: how many times less likely if it never failed; may be `infinite`",
    "criticality": "Sucena's criticality: its probability times that of system failure when it has failed",
}


def summary(logic: FailureLogic, keys: Collection[str], item: str | None) -> object:
    """Only what is asked for is worked out: a probability costs less than the cut sets."""

    def value(key: str) -> object:
        found = getattr(logic, key)
        if key == "cut_set_count" and found > sys.float_info.max:
            return f"{Decimal(found):.6E}"
        return len(found) if key == "single_points" else found

    return {key: value(key) for key in keys} if item is None else value(item)


def cut_set_columns(logic: FailureLogic, how_many: Given) -> Columns:
    found = logic.leading_cut_sets(how_many.whole_or(LISTED_CUT_SETS))
    lists = [
        "; ".join([*one.events, *(tr("in the order of {gate}", gate=gate) for gate in one.sequences)]) for one in found
    ]
    lists = list(map(shortened, lists))
    return Columns({key: lists if key == "cut_set" else [getattr(one, key) for one in found] for key in CUT_SET_KEYS})


def importance_columns(logic: FailureLogic) -> Columns:
    columns = {key: [getattr(one, key) for one in logic.importances] for key in IMPORTANCE_KEYS}
    return Columns(
        {key: ["infinite" if value == math.inf else value for value in values] for key, values in columns.items()}
    )
