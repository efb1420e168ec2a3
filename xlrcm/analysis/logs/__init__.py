"""From files of either kind, event logs or a life log, to one `Log`."""

import contextlib
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from xlrcm.analysis.logs.event_log import event_log
from xlrcm.analysis.logs.layout.sheets import read_sheets
from xlrcm.analysis.logs.ledger import Ledger
from xlrcm.analysis.logs.life_log import life_log
from xlrcm.analysis.logs.model import Log
from xlrcm.analysis.logs.order_types import order_kinds
from xlrcm.analysis.logs.orders import Orders, read_orders
from xlrcm.analysis.logs.reading import Reading, column_names
from xlrcm.analysis.logs.stack import stacked, with_titles
from xlrcm.analysis.settings import Settings
from xlrcm.errors import InputError
from xlrcm.inputs.table import Source
from xlrcm.language import tr


def read_log(sources: Sequence[Source], settings: Settings) -> Log:
    read = _read(sources, settings)
    return read if isinstance(read, Log) else event_log(read, settings)


def _read(sources: Sequence[Source], settings: Settings) -> Log | Orders:
    sheets, reading = read_sheets(sources, settings)
    for table in (sheet.table for sheet in sheets if "time" in sheet.table):
        if len(sheets) > 1:
            raise InputError(
                table.name, tr("holds lives, and only logs of orders can be joined; put the rows in one table")
            )
        return life_log(table, reading, sources[0], settings)
    orders = read_orders(sheets, reading, settings, _refused(sources))
    return orders if len(sheets) == 1 else replace(orders, name=", ".join(source.name for source in sources))


def survey(sources: Sequence[Source], settings: Settings) -> tuple[dict[str, str], Reading]:
    """The column for each role, and the rest of what a setup shows, of a log that cannot yet be analysed."""
    sheets, reading = read_sheets(sources, settings, lenient=True)
    with contextlib.suppress(InputError):
        if all("date" in sheet.table and "time" not in sheet.table for sheet in sheets):
            tables, implied = with_titles(sheets, settings, _refused(sources))
            table = stacked(tables)
            kinds = order_kinds(table, Ledger(*tables), settings, implied, np.full(len(table), np.nan), lenient=True)
            reading = replace(reading, types=kinds.listed)
    return column_names(*(sheet.table for sheet in sheets))[0], reading


def _refused(sources: Sequence[Source]) -> set[str]:
    return {role for source in sources for role, column in source.mapping.items() if not column}
