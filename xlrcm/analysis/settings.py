"""What the user says about a log, beyond how to read the file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from xlrcm.inputs.subjects.orders import Kind

CONFIDENCE = 0.95
"""Of every bound in the analysis, two-sided. It also sets the level of the trend tests."""

MOST_LEAD_DAYS = 3650


@dataclass(frozen=True)
class Costs:
    """What a planned replacement costs, and one after a failure. With no `mode`, they are for all that have none.

    With no `family`, they hold in every one. `stored` costs come from a setup, and may name a part that the log lacks.
    One of a part's stored costs may be 0, which says that it was not given.
    """

    pm_cost: float
    cm_cost: float
    mode: str | None = None
    family: str | None = None
    stored: bool = False


@dataclass(frozen=True)
class Settings:
    """Each field is the option of `xlrcm analyze` of that name. `start` and `end` are dates as the user wrote them."""

    start: str | None = None
    end: str | None = None
    failure_types: Sequence[str] = ()
    preventive_types: Sequence[str] = ()
    assets: Sequence[str] = ()
    new_at_start: bool = False
    costs: Sequence[Costs] = ()
    renews: Literal["part", "unit"] | None = None
    sheets: Sequence[str] = ()
    types: Mapping[str, Kind] = field(default_factory=dict)
    """From a setup, as are the fields below: the meaning of each order type. A name that the log lacks is no error."""
    families: Mapping[str, str] = field(default_factory=dict)
    left_out: Sequence[str] = ()
    parts: Mapping[str, str] = field(default_factory=dict)
    """The new name of each part, or "" to ignore it."""
    stored_end: bool = False
    """Whether `end` was set for an earlier log."""
    lead_days: float | None = None
    """The days to get a part, for the spares."""
    former_families: Mapping[str, str] = field(default_factory=dict)
    """For those of `families` whose whole family was renamed or split, the one that the log gave them."""
