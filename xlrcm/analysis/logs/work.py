"""What was done to each part, and what it cost."""

import numpy as np

from xlrcm.analysis.logs.amounts import DAY
from xlrcm.analysis.logs.events import Events
from xlrcm.analysis.logs.model import Work
from xlrcm.analysis.logs.orders import Orders
from xlrcm.inputs.subjects.orders import Kind


def part_work(read: Orders, events: Events) -> Work:
    """In orders read from their descriptions, the mode is the part named, and the part is the one renewed."""
    done, failed = events.parts, events.parts.kind == Kind.FAILURE
    own_cost = np.full(read.ledger.rows.size, np.nan)
    own_cost[read.records.index] = read.records.cost
    return Work(
        done.asset,
        done.mode if read.descriptions else done.part,
        failed,
        done.part > 0,
        done.moment / DAY,
        done.downtime,
        np.where(failed if events.added is None else failed | events.added, done.cost, own_cost[done.index]),
        read.parts,
    )
