"""Whether a column of a file holds dates."""

import numpy as np

from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.vocabulary.headers import meaning


def is_dated(column: Column) -> bool:
    """45635 or 20241209 is a date under a header that says so, and a plain number under any other."""
    if column.holds_dates():
        return True
    ideas = meaning(column.header).ideas
    return ("date" in ideas or ideas in ({"start"}, {"end"})) and not np.isnan(column.serials_or_nan()).all()
