"""Columns of names, such as assets and failure modes, as numbers."""

import fnmatch
import functools
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from xlrcm.analysis.logs.ledger import Ledger
from xlrcm.analysis.logs.model import Ints
from xlrcm.errors import InputError, show
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.table import Table, listed
from xlrcm.inputs.values.cell import Value, as_text, fold, folded_key, is_dash, is_error, name_key
from xlrcm.inputs.vocabulary import says
from xlrcm.language import Text, tr

MAX_ASSETS = 100_000
LONE_ASSET = "all"
"""The name of the one asset in a log with no asset column."""

_LEADING_ZEROS = re.compile(r"(?:^|(?<=[^\d ]))0+(?=\d+$)")
"""SAP pads its numbers, and "Press 5" is "Press 05"."""

NO_ASSET = Text("no asset")
_OTHER_ASSET = Text("not among --assets")


@dataclass(frozen=True, eq=False)
class Coded:
    """`names[codes[i]]` is row i's name in its commonest spelling. `names[0]` is "", for a blank, a dash, an error or
    a word such as "N/A".

    `respelled` has the other spellings of each name that has any.
    """

    names: Sequence[str]
    codes: Ints
    respelled: dict[str, list[str]]

    @classmethod
    def of(cls, column: Column) -> "Coded":
        cells, rows = column.distinct
        key_of = functools.cache(_key)  # Most spellings of a name fold to the same.
        spelled = [_key_and_spelling(cell, key_of) for cell in cells]
        uses = {"": {"": 0}}
        for (key, text), count in zip(spelled, np.bincount(rows).tolist(), strict=True):
            seen = uses.setdefault(key, {})
            seen[text] = seen.get(text, 0) + count
        ranked = {key: sorted(sorted(uses[key]), key=uses[key].__getitem__, reverse=True) for key in sorted(uses)}
        places = {key: place for place, key in enumerate(ranked)}
        codes = np.array([places[key] for key, _ in spelled], dtype=np.int64).take(rows)
        respelled = {names[0]: names[1:] for names in ranked.values() if len(names) > 1}
        return cls([names[0] for names in ranked.values()], codes, respelled)

    def renamed(self, names: Sequence[str]) -> "Coded":
        """With a new name for each of its names. Several may become one."""
        places = {
            name: place for place, name in enumerate(sorted({"", *names}, key=lambda name: (name_key(name), name)))
        }
        return Coded(list(places), np.array([places[name] for name in names])[self.codes], self.respelled)

    @classmethod
    def constant(cls, name: str, rows: int) -> "Coded":
        return cls(["", name] if name else [""], np.broadcast_to(np.int64(bool(name)), rows), {})


def _key_and_spelling(cell: Value, key_of: Callable[[str], str]) -> tuple[str, str]:
    if is_error(cell):
        return "", ""
    if folded := fold(text := " ".join(as_text(cell).split())):
        key = key_of(folded)
    else:
        key = "" if is_dash(cell) or not text.strip("?.*") else text
    return key, text if key else ""


def _key(folded: str) -> str:
    if says("values", "nothing", folded):
        return ""
    return _LEADING_ZEROS.sub("", key) if "0" in (key := folded_key(folded)) else key


def matching(option: str, wanted: Sequence[str], names: Sequence[str]) -> set[int]:
    """The places of the names that an option lists. `*` stands for any text. Each entry must match some name."""
    keys = [name_key(name) for name in names] if wanted else []
    found: set[int] = set()
    for entry in wanted:
        pattern = "*".join(name_key(part.strip("-_ ./")).replace("[", "[[]") for part in entry.split("*"))
        places = {place for place, key in enumerate(keys) if key and fnmatch.fnmatchcase(key, pattern)}
        if not places:
            raise InputError(
                option, tr("{entry} is not in the log, which has {names}", entry=show(entry), names=listed(names[1:]))
            )
        found |= places
    return found


def read_assets(table: Table) -> Coded:
    """Each row's asset. One that names no machine, such as "General", is none; the row's location stands in for it."""
    column = table.get("asset")
    if column is None or column.distinct[0] == [None]:
        return Coded.constant(LONE_ASSET, len(table))
    assets = Coded.of(column)
    if len(assets.names) > MAX_ASSETS + 1:
        problem = tr("names {count:,} assets, and the limit is {most:,}", count=len(assets.names) - 1, most=MAX_ASSETS)
        raise InputError(column.name, tr("{problem}; if these are not assets, add --map asset=COLUMN", problem=problem))
    zero = () if "1" in assets.names else ("0",)
    own = [fold(name.rpartition(" / ")[2]) for name in assets.names]
    void = [word in zero or says("values", "no_asset", word) or (not word.strip("0") and len(word) > 1) for word in own]
    if any(void) and sum(void) < len(void) - 1:
        assets = assets.renamed(["" if is_void else name for name, is_void in zip(assets.names, void, strict=True)])
    return _or_location(assets, Coded.of(table["location"])) if "location" in table else assets


def read_names(table: Table, role: str) -> Coded:
    """Modes, parts or positions, if the log has them. "No" and "OK" name none."""
    if role not in table:
        return Coded.constant("", len(table))
    found = Coded.of(table[role])
    none = [
        says("order_types", "sound", fold(n)) or (len(n) > 1 and says("values", "no", fold(n))) for n in found.names
    ]
    return found.renamed(["" if is_none else name for name, is_none in zip(found.names, none, strict=True)])


def _or_location(assets: Coded, places: Coded) -> Coded:
    """A place where only one asset has ever been is that asset."""
    names = list(places.names)
    pairs = np.unique((places.codes * len(assets.names) + assets.codes)[(assets.codes > 0) & (places.codes > 0)])
    place, asset = np.divmod(pairs, len(assets.names))
    for lone in np.flatnonzero(np.bincount(place)[place] == 1).tolist():
        names[place[lone]] = assets.names[asset[lone]]
    codes = np.where(assets.codes > 0, assets.codes, places.codes + len(assets.names))
    return Coded([*assets.names, *names], codes, assets.respelled).renamed([*assets.names, *names])


def skip_unwanted(table: Table, ledger: Ledger, assets: Coded, wanted: Sequence[str]) -> None:
    """The rows with no asset, or with one that is not `wanted`."""
    if "asset" not in table and not wanted:
        return
    ledger.skip(assets.codes == 0, NO_ASSET, table["asset"])
    if wanted:
        chosen = matching("--assets", wanted, assets.names)
        ledger.skip(~np.isin(assets.codes, list(chosen)), _OTHER_ASSET, table["asset"])
