"""A row of the plan."""

from dataclasses import dataclass
from typing import Literal

from xlrcm.analysis.lives import Advice, Mode
from xlrcm.analysis.lives.modes import NO_PART, THE_UNIT
from xlrcm.analysis.plan.habits import Habit
from xlrcm.analysis.plan.installed import Installed
from xlrcm.analysis.plan.schedule import Schedule
from xlrcm.analysis.plan.tallies import Tally
from xlrcm.language import NOTHING, Text
from xlrcm.life import Lifetime

Task = Literal["replace", "monitor", "run to failure", "find the cause", "collect data"]

TASKS: dict[Task, Text] = {
    "replace": Text("replace", context="task"),
    "monitor": Text("monitor", context="task"),
    "run to failure": Text("run to failure", context="task"),
    "find the cause": Text("find the cause", context="task"),
    "collect data": Text("collect data", context="task"),
}

OTHER_PARTS = Text("(other parts)")

LEAD_DAYS, SERVICE_LEVEL = 30, 0.95
"""The spares cover the failures of this many days with this probability."""


@dataclass(frozen=True, eq=False)
class Wear:
    """What is known of a part that surely wears out. `yearly_time` is the age that all in service gain in a year."""

    life: Lifetime
    schedule: Schedule | None
    installed: Installed | None
    yearly_time: float | None


@dataclass(frozen=True, eq=False)
class PlanRow:
    """One part of one family. What does not apply, or cannot be known, is None.

    `part` is its name in the log, or in English. `interval` is the best age, in the unit of the lives,
    and `habit` the interval to write down. `chance` is that of its paying; `saving` is for a year, and `saving_share`
    is of the cost of running to failure. `break_even` is the least cm_cost / pm_cost at which an interval pays.

    `failures_next_year` are those to expect if nothing is changed early, and `yearly_cost` and `yearly_downtime` are
    theirs. `yearly_use` is those of them that take a new part. `why` is the `evidence`, what follows from the costs,
    and any `caution`; a `doubtful` interval is one to try first. A part that is `at_random` is run to
    failure unless its failures are dear.
    """

    family: str
    part: str
    task: Task
    why: Text
    tally: Tally
    mode: Mode | None = None
    interval: float | None = None
    habit: Habit | None = None
    chance: float | None = None
    saving: float | None = None
    saving_share: float | None = None
    break_even: float | None = None
    pm_cost: float | None = None
    cm_cost: float | None = None
    costs_from: Literal["given", "log"] | None = None
    failures_next_year: float | None = None
    yearly_cost: float | None = None
    yearly_downtime: float | None = None
    yearly_use: float | None = None
    spares: int | None = None
    evidence: Text = NOTHING
    caution: Text = NOTHING
    doubtful: bool = False
    at_random: bool = False
    wear: Wear | None = None
    advice: Advice | None = None

    @property
    def label(self) -> Text | str:
        """The log's own name for it, or the words for the whole unit, for no part, or for the many that seldom fail."""
        return next((own for own in (THE_UNIT, NO_PART, OTHER_PARTS) if self.part == own.en), self.part)
