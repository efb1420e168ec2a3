"""What each order was: a failure, a preventive replacement, work that ends no life, or nothing at all."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlrcm.analysis.logs.amounts import said_no
from xlrcm.analysis.logs.ledger import Ledger
from xlrcm.analysis.logs.model import Ints, Marks
from xlrcm.analysis.logs.names import Coded, matching
from xlrcm.analysis.logs.reading import OrderType
from xlrcm.analysis.logs.runs import any_of
from xlrcm.analysis.settings import Settings
from xlrcm.checks import Bools, Floats
from xlrcm.descriptions.tokens import distinct
from xlrcm.errors import InputError, show
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.subjects.orders import (
    Kind,
    State,
    cancelled_orders,
    kind_of_stop,
    mentions,
    state_of_order,
    yes_or_no,
)
from xlrcm.inputs.table import Table, listed
from xlrcm.inputs.values.cell import Value, as_text, fold, name_key
from xlrcm.inputs.vocabulary.headers import meaning
from xlrcm.language import Text, tr

_MEANINGS = {
    Kind.FAILURE: Text("failure"),
    Kind.REPLACEMENT: Text("preventive replacement"),
    Kind.OTHER: Text("other work: ends no life"),
}
_NOT_DONE = Text("planned work that is not yet done")
_NOT_CARRIED_OUT = Text("closed without being carried out")
_CANCELLED_ORDER = Text("cancelled")
NO_TYPE = Text("no order type")
MOSTLY_RUNNING = 2 / 3
"""Where more of the rows than this have a downtime of 0, the log is a diary of all work, not of failures."""

_MOST_ODD = 0.25
_MOST_TEXTS = 200_000


@dataclass(frozen=True, eq=False)
class Kinds:
    """The `Kind` of each row, and the name that gave it. `odd` marks names of unknown meaning, and `untyped` the rows
    that are failures only because nothing says otherwise."""

    kinds: Marks
    types: Coded
    odd: Bools
    untyped: Bools
    listed: Sequence[OrderType] = ()

    def counts(self, rows: Bools) -> Ints:
        """Of these rows, by type and kind. Those with no type are left out."""
        pairs = self.types.codes * len(Kind)
        pairs += self.kinds
        pairs *= rows
        counts = np.bincount(pairs, minlength=len(self.types.names) * len(Kind)).reshape(-1, len(Kind))
        counts[0] = 0
        return counts

    def tally(self, rows: Bools) -> list[tuple[str, Text, int]]:
        """Each type with its meaning and its number of rows."""
        counts = self.counts(rows).ravel()
        found = [(*divmod(pair, len(Kind)), int(counts[pair])) for pair in np.flatnonzero(counts).tolist()]
        found.sort(key=lambda entry: (-entry[2], name_key(self.types.names[entry[0]])))
        return [(self.types.names[code], _MEANINGS[Kind(kind)], count) for code, kind, count in found]

    def odd_types(self, rows: Bools) -> list[tuple[str, int]]:
        return Counter(self.types.names[code] for code in self.types.codes[rows & self.odd].tolist()).most_common()


def read_states(table: Table) -> Marks:
    """The `State` of each row. Any column of statuses may say that an order was cancelled, or never carried out."""
    states = np.zeros(len(table), dtype=np.int8)
    if (status := table.get("status")) is not None:
        states = status.mapped(lambda cell: state_of_order(as_text(cell)), np.int8)
        for other in (column for column in table.unused() if meaning(column.header).has("status")):
            dropped = other.mapped(lambda cell: state_of_order(as_text(cell)) == State.NOT_CARRIED_OUT, np.bool_)
            states[dropped] = State.NOT_CARRIED_OUT
    for _, cancelled in cancelled_orders(table):
        states[cancelled] = State.CANCELLED
    return states


def skip_cancelled(table: Table, ledger: Ledger, states: Marks) -> None:
    ledger.skip(states == State.CANCELLED, _CANCELLED_ORDER, table.get("status") or table["date"])


def skip_undone(table: Table, ledger: Ledger, kinds: Marks, states: Marks) -> None:
    """A failure happened whether or not its order is closed, but planned work counts only once it is done."""
    if (status := table.get("status")) is not None:
        ledger.skip(states == State.NOT_CARRIED_OUT, _NOT_CARRIED_OUT, status)
        ledger.skip((states == State.OPEN) & (kinds != Kind.FAILURE), _NOT_DONE, status)


def order_kinds(
    table: Table,
    ledger: Ledger,
    settings: Settings,
    implied: Mapping[str, Kind | None],
    hours: Floats,
    *,
    lenient: bool = False,
) -> Kinds:
    """`implied` has the meaning of each file's or sheet's name that stands for the type of its rows. Types of
    unknown meaning are an error, unless it is `lenient`."""
    column = table.get("type")
    if column is None and (settings.failure_types or settings.preventive_types):
        raise table.missing("type")
    types = Coded.constant("", len(table)) if column is None else Coded.of(column)
    failures = matching("--failure-types", settings.failure_types, types.names)
    replacements = matching("--preventive-types", settings.preventive_types, types.names)
    if both := failures & replacements:
        raise InputError(
            "--preventive-types", tr("{names} is among the --failure-types too", names=show(types.names[min(both)]))
        )
    by_name = [implied[name] if name in implied else kind_of_stop(name) for name in types.names]
    stated = {Kind.FAILURE: failures, Kind.REPLACEMENT: replacements}
    meanings = [Kind.OTHER if kind is None or stated.get(kind) else kind for kind in by_name]
    for kind, codes in stated.items():
        for code in codes:
            meanings[code] = kind
    told = _told(types, settings)
    decided = bool(failures) or Kind.FAILURE in told.values()
    kinds = np.array([told.get(code, kind) for code, kind in enumerate(meanings)], dtype=np.int8)[types.codes]
    known = {*replacements, *told}
    odd = np.array([kind is None and not failures and code not in known for code, kind in enumerate(by_name)])
    odd, untyped = odd[types.codes] & (types.codes > 0), types.codes == 0
    changed = {c for c, kind in enumerate(by_name) if c and (failures or kind is not None) and meanings[c] != kind}
    chosen = {name_key(types.names[code]) for code in changed | failures | replacements}
    if not decided:
        types = _by_marks(table, types, kinds, odd, untyped)
    if column is not None and (decided or 2 * untyped[ledger.kept].sum() < ledger.kept.sum()):
        ledger.skip(untyped, NO_TYPE, column)  # Unless most have none, as in a list of stops with a few orders.
    types = _by_reason(table, types, kinds, untyped & ledger.kept)
    running = untyped & ledger.kept & (hours == 0)
    if "downtime" in table and MOSTLY_RUNNING * ledger.kept.sum() < running.sum() < ledger.kept.sum():
        kinds[running] = Kind.OTHER
        types = _filled(types, Coded.constant(f"{table['downtime'].title}: 0", len(table)), running)
    told = _told(types, settings)  # The marks and the reasons have added names.
    is_told = any_of(types.codes, told)
    kinds[is_told] = np.array([told.get(code, 0) for code in range(len(types.names))])[types.codes[is_told]]
    found = Kinds(kinds, types, odd, untyped & (kinds == Kind.FAILURE) & ~is_told)
    if column is not None and not decided and not lenient:
        _refuse_unknown(column, found, ledger.kept)
    found = replace(found, listed=_listed(found, ledger.kept, chosen | set(map(name_key, settings.types))))
    if not replacements and "description" in table:
        _demote_services(kinds, types, table["description"], ~is_told)
    return found


def _told(types: Coded, settings: Settings) -> dict[int, Kind]:
    meanings = {name_key(name): kind for name, kind in settings.types.items()}
    return {code: meanings[key] for code, name in enumerate(types.names) if (key := name_key(name)) in meanings}


def _listed(found: Kinds, rows: Bools, stated: set[str]) -> list[OrderType]:
    """The commonest first, each with what most of its rows mean."""
    counts = found.counts(rows)
    odd = np.bincount(found.types.codes[rows & found.odd], minlength=len(counts)) > 0
    types = [
        OrderType(name, int(own.sum()), None if is_odd else Kind(int(own.argmax())), name_key(name) in stated)
        for name, own, is_odd in zip(found.types.names, counts, odd, strict=True)
        if own.any()
    ]
    return sorted(types, key=lambda entry: -entry.rows)


def _by_marks(table: Table, types: Coded, kinds: Marks, odd: Bools, untyped: Bools) -> Coded:
    """A breakdown mark makes a failure of any order. Without it, an order of no known type is none."""
    for role, if_yes, if_no in (("breakdown", Kind.FAILURE, Kind.OTHER), ("planned", Kind.REPLACEMENT, Kind.FAILURE)):
        if (flag := table.get(role)) is None:
            continue
        yes, no, open_rows = flag.mapped(yes_or_no, np.bool_), said_no(flag), odd | untyped
        if role == "breakdown":
            kinds[yes] = if_yes
            no &= ~table["planned"].mapped(yes_or_no, np.bool_) if "planned" in table else True
        kinds[yes & open_rows], kinds[no & open_rows] = if_yes, if_no
        marks = Coded(["", f"{flag.title}: ✓", f"{flag.title}: ✗"], np.select([yes, no], [1, 2]), {})
        types = _filled(types, marks, untyped & (yes | no))
        odd &= ~(yes | no)
        untyped &= ~(yes | no)
    return types


def _by_reason(table: Table, types: Coded, kinds: Marks, untyped: Bools) -> Coded:
    """A row with no type is a failure, unless its reason or its text plainly says that nothing failed."""
    kinds[untyped] = Kind.FAILURE
    for role in ("mode", "description") if untyped.any() else ():
        column = table.get(role)
        if column is None or len(column.distinct[0]) > _MOST_TEXTS:
            continue
        sound = column.mapped(_is_no_failure if role == "mode" else _is_routine, np.bool_) & untyped
        if (sound := sound & (kinds == Kind.FAILURE)).any():
            kinds[sound] = Kind.OTHER
            names = Coded.of(column) if role == "mode" else Coded.constant(f"{column.title}: …", len(table))
            types = _filled(types, names, sound)
    return types


def _is_no_failure(reason: Value) -> bool:
    words = fold(as_text(reason))
    planned = mentions(words, "preventive") and not mentions(words, "denial", "unplanned")
    return mentions(words, "sound") or (
        (planned or mentions(words, "production")) and not mentions(words, "corrective")
    )


def _is_routine(description: Value) -> bool:
    words = fold(as_text(description))
    return mentions(words, "sound") or (mentions(words, "routine") and not mentions(words, "denial", "corrective"))


def _filled(types: Coded, others: Coded, rows: Bools) -> Coded:
    names = [*types.names, *others.names]
    return Coded(names, np.where(rows, others.codes + len(types.names), types.codes), {}).renamed(names)


def _refuse_unknown(column: Column, found: Kinds, rows: Bools) -> None:
    """A few orders of odd types, among plain ones, are taken for other work. More than that is a question."""
    odd, failures = int(np.sum(found.odd & rows)), int(np.sum((found.kinds == Kind.FAILURE) & rows))
    plain = int(rows.sum()) - odd
    if odd > min(failures or _MOST_ODD * plain / 3, _MOST_ODD * rows.sum()):
        types = found.tally(rows)
        counted = ", ".join(f"{show(name)} ({count:,})" for name, _, count in types[:30]) + ", ..." * (len(types) > 30)
        raise InputError(
            column.name,
            tr(
                "has order types of unknown meaning ({names}). The types and their rows are {counted}. Say which are "
                "failures with --failure-types A,B and which are preventive replacements with --preventive-types; if "
                "these are not order types, add --map type=",
                names=listed([name for name, _ in found.odd_types(rows)]),
                counted=counted,
            ),
        )


def says_replacement(types: Coded) -> Bools:
    """The rows whose type is called a replacement, and not just preventive."""
    return np.array([mentions(fold(name), "replacement") for name in types.names], dtype=np.bool_)[types.codes]


def _demote_services(kinds: Marks, types: Coded, descriptions: Column, among: Bools) -> None:
    """A preventive order that is described as a service or an inspection has replaced nothing."""
    rows = np.flatnonzero((kinds == Kind.REPLACEMENT) & ~says_replacement(types) & among)
    texts, codes = distinct(map(as_text, descriptions.take(rows).cells))
    kinds[rows[np.array([_is_service(text) for text in texts], dtype=np.bool_)[codes]]] = Kind.OTHER


def _is_service(description: Value) -> bool:
    words = fold(as_text(description))
    return mentions(words, "oil_change") or (
        not mentions(words, "replacement") and mentions(words, "inspection", "service")
    )


def implied_kind(title: str, headers: Sequence[str]) -> Kind | None:
    """What the rows of a file or sheet are, by its name or else by a header such as "Failure date"."""
    words = fold(title)
    failures, renewals = mentions(words, "corrective"), mentions(words, "replacement", "preventive")
    if failures != renewals and not mentions(words, "unplanned", "denial"):
        return Kind.FAILURE if failures else Kind.REPLACEMENT  # Whatever else the name of a file says.
    kind = kind_of_stop(title)
    failing = any(meaning(header).has("failure", "downtime", "problem", "cause") for header in headers)
    return Kind.FAILURE if kind is None and failing else kind
