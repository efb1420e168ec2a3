"""A log of lives: operating times, each ended by a failure or a suspension."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from xlrcm.analysis.logs import amounts
from xlrcm.analysis.logs.identities import LEFT_OUT, identities, in_families
from xlrcm.analysis.logs.ledger import Ledger
from xlrcm.analysis.logs.model import HOURS, Failures, Identity, LifeTable, Log, Timeline
from xlrcm.analysis.logs.names import Coded, read_assets, skip_unwanted
from xlrcm.analysis.logs.part_names import as_called, list_parts
from xlrcm.analysis.logs.reading import Reading, column_names
from xlrcm.analysis.settings import Settings
from xlrcm.checks import Bools, Floats
from xlrcm.errors import InputError
from xlrcm.inputs.subjects.lives import holds_clock_times, lives_in_table
from xlrcm.inputs.table import Source, Table
from xlrcm.inputs.values.cell import name_key
from xlrcm.language import Text, tr

_ANY_UNIT = Text("time units")
_BAD_DATE = Text("the date cannot be read")


def life_log(table: Table, reading: Reading, source: Source, settings: Settings) -> Log:
    """To drop a life would bias the fit, so a bad time or status is an error, and a life with no asset is kept."""
    _refuse_event_options(table, settings)
    lives, mode_names = lives_in_table(table, source)
    if lives.sample.times.max() > amounts.LARGEST_AMOUNT:
        raise lives.times.error(int(lives.sample.times.argmax()), tr("is too large to be a life"))
    ledger = Ledger(table)
    assets = read_assets(table)
    assets = assets.renamed([name or "?" for name in assets.names])
    skip_unwanted(table, ledger, assets, settings.assets)
    left_out = set(map(name_key, settings.left_out))
    ledger.skip(np.array([name_key(name) in left_out for name in assets.names])[assets.codes], LEFT_OUT, table["time"])
    as_read = Coded.of(replace(lives.times, cells=mode_names))
    modes = as_called(as_read, settings.parts)
    days = np.full(len(table), np.nan)
    if "date" in table:
        days = amounts.read_days(table["date"])
        ledger.doubt(amounts.unread(table["date"], days), _BAD_DATE, table["date"])
    downtimes, costs = amounts.read_downtimes(table, ledger), amounts.read_costs(table, ledger)
    ledger.used = int(ledger.kept.sum())

    index = np.searchsorted(ledger.rows, np.array(lives.times.rows))  # A row with a count stands for several lives.
    order = np.lexsort((modes.codes, lives.sample.times, ~lives.sample.failed, days[index], assets.codes[index]))
    order = order[ledger.kept[index[order]]]
    if not order.size:
        raise InputError(table.name, tr("has no lives left to analyse"))
    index, times, failed, mode = index[order], lives.sample.times[order], lives.sample.failed[order], modes.codes[order]
    present, asset = np.unique(assets.codes[index], return_inverse=True)
    unit = amounts.unit_in(lives.times.header, HOURS if holds_clock_times(table["time"]) else _ANY_UNIT)
    edges = pairwise(np.searchsorted(asset, np.arange(present.size + 1)).tolist())
    sequential = "asset" in table and "count" not in table
    named = in_families(identities(table, assets, present, by_name=False), settings.families)
    timelines = [
        _timeline(one, times[a:b], failed[a:b], days[index[a:b]], unit, sequential)
        for one, (a, b) in zip(named, edges, strict=True)
    ]
    ended = index[failed]
    return Log(
        "lives",
        table.name,
        *column_names(table),
        ledger,
        timelines,
        modes.names,
        Failures(asset[failed], mode[failed], days[ended], downtimes[ended], costs[ended]),
        LifeTable(asset, mode, times, failed, unit),
        assets.respelled | modes.respelled,
        reading=replace(reading, parts=list_parts(as_read, order, None)),
    )


def _refuse_event_options(table: Table, settings: Settings) -> None:
    for name in ("start", "end", "failure_types", "preventive_types", "new_at_start"):
        if getattr(settings, name):
            raise InputError(
                f"--{name.replace('_', '-')}",
                tr(
                    "is for a log of orders, but {name} holds lives; if it does not, add --map time=",
                    name=table["time"].name,
                ),
            )


def _timeline(asset: Identity, times: Floats, failed: Bools, days: Floats, unit: Text, sequential: bool) -> Timeline:
    """An asset's lives end to end. They are a history only if dates put them in order."""
    ages = np.cumsum(times)
    dated = days[failed] if failed[:-1].all() else days  # A unit that is still running often has no date.
    ordered = (
        sequential and asset.name != "?" and bool(np.isfinite(dated).all()) and np.unique(dated).size > dated.size / 2
    )
    timeline = Timeline(asset.name, int(failed.sum()), ages[failed], float(ages[-1]), bool(failed[-1]), unit, ordered)
    return replace(timeline, label=asset.label, family=asset.family)
