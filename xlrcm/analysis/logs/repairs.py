"""The corrective orders as they stand in the log, for the findings that quote them."""

import numpy as np

from xlrcm.analysis.logs.amounts import DAY
from xlrcm.analysis.logs.events import Records
from xlrcm.analysis.logs.ledger import Ledger
from xlrcm.analysis.logs.model import Repairs
from xlrcm.analysis.logs.repeats import identical
from xlrcm.analysis.logs.runs import in_long_runs, on_one_axis, run_starts
from xlrcm.inputs.columns.column import Texts
from xlrcm.inputs.subjects.orders import Kind
from xlrcm.inputs.table import Table


def list_repairs(table: Table, ledger: Ledger, orders: Records) -> Repairs:
    """From orders that are `in_order`."""
    failed = np.flatnonzero(orders.kind == Kind.FAILURE)
    index, asset, moment = orders.index.take(failed), orders.asset.take(failed), orders.moment.take(failed)
    texts = Texts(table["description"].packed.take(index)) if "description" in table else ()
    copies = np.zeros(len(table), dtype=np.bool_)
    tied = in_long_runs(run_starts(asset, moment))
    rows, first = identical(table, index[tied], on_one_axis(asset[tied], moment[tied]))
    copies[rows] = rows != first
    moment /= DAY
    return Repairs(ledger.rows.take(index), asset, moment, orders.cost.take(failed), texts, copies.take(index))
