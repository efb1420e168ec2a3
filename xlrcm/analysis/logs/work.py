"""What was done to each part, and what it cost."""

import numpy as np

from xlrcm.analysis.logs.amounts import DAY
from xlrcm.analysis.logs.events import Events
from xlrcm.analysis.logs.model import Work
from xlrcm.analysis.logs.orders import Orders
from xlrcm.analysis.logs.positions import count_positions
from xlrcm.analysis.logs.runs import or_zero
from xlrcm.checks import Bools, Floats
from xlrcm.inputs.subjects.orders import Kind


def part_work(read: Orders, events: Events) -> Work:
    """In orders read from their descriptions, the mode is the part named, and the part is the one renewed."""
    done, failed = events.parts, events.parts.kind == Kind.FAILURE
    return Work(
        done.asset,
        done.mode if read.descriptions else done.part,
        failed,
        done.part > 0,
        done.moment / DAY,
        done.downtime,
        _costs(read, events, failed),
        read.parts,
    )


def _costs(read: Orders, events: Events, failed: Bools) -> Floats:
    """Of one failure, or of the planned change of one part. An order for several kinds of part tells that of none."""
    done, costs, planned = events.parts, events.parts.cost.copy(), np.flatnonzero(~failed)
    if read.repairs.copies.any():  # Be they slips or several pieces, the copies do not make one failure dearer.
        is_copy = np.zeros(read.records.index.size, dtype=np.bool_)
        is_copy[read.records.kind == Kind.FAILURE] = read.repairs.copies
        orders, entries = (values[is_copy[events.repeated[0]]] for values in events.repeated)
        costs -= np.bincount(entries, or_zero(read.records.cost[orders]), read.ledger.rows.size)[done.index]
    own, rows = np.full(read.ledger.rows.size, np.nan), done.index[planned]
    own[read.records.index] = read.records.cost
    costs[planned] = own[rows]
    if read.descriptions:
        costs[planned] /= count_positions(done.part, done.position, read.positions, planned)
        costs[planned[read.descriptions.others.are_in(rows)]] = np.nan
    return costs
