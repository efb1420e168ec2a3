"""What a name shows by itself: a part that a machine usually has many of."""

from xlrcm.analysis.logs.part_names import listed_words
from xlrcm.inputs.values.cell import fold


def is_usually_many(name: str) -> bool:
    """A number in the name, as in "Hose 3", is its position."""
    many = listed_words(__package__, "many_positions.txt")
    return not many.isdisjoint(fold(name).split()) and not any(letter.isdigit() for letter in name)
