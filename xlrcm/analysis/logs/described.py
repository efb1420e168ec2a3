"""The parts of a log that has no usable column of modes or parts, from the descriptions of its orders."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlrcm.analysis.logs.amounts import DAY
from xlrcm.analysis.logs.events import Events, Records
from xlrcm.analysis.logs.model import Described, DescribedPart, Ints, Marks
from xlrcm.analysis.logs.names import Coded
from xlrcm.analysis.logs.other_parts import OtherParts
from xlrcm.analysis.logs.part_names import as_called, in_users_words, is_trade, with_namesakes_joined
from xlrcm.analysis.logs.runs import by_code, different, on_one_axis
from xlrcm.analysis.settings import Costs, Settings
from xlrcm.checks import Bools
from xlrcm.descriptions import Tagged, Tags, tag_orders
from xlrcm.inputs.subjects.orders import Kind

_USABLE = 0.5
"""A column of modes or parts is used if it names this share of the failures, and not by a trade."""

_WORTH_USING = 0.25
"""The descriptions are used if they name a part in this share of the failures."""

_MOST_TRADES = 200  # Only so many of the commonest names can be trades: a column of free text has far more.
_REPORTED_DAYS = 14


@dataclass(frozen=True, eq=False)
class Descriptions:
    """Each row of a table with what its description says. `parts` has the part whether or not it was renewed."""

    tagged: Tagged
    parts: Coded
    positions: Coded
    problems: Coded
    renews: Bools
    says_work: Bools
    planned: Bools
    trades: Sequence[str]
    others: OtherParts

    def as_given(self, new_names: Mapping[str, str], has_positions: bool) -> "Descriptions":
        """With the user's names for the parts. A log that `has_positions` of its own keeps them."""
        parts, others = as_called(self.parts, new_names), as_called(self.others.parts, new_names)
        positions = None if has_positions else self.others.positions
        return replace(
            self,
            parts=parts,
            renews=self.renews & (parts.codes > 0),
            others=replace(self.others, parts=others, positions=positions),
        )

    def without_reports(self, every: Records, kept: Bools) -> "Descriptions":
        """An order that names only a problem did not renew its part, if a corrective one soon says that it did."""
        renewing = kept & self.renews & (every.kind == Kind.FAILURE)
        reports, jobs = np.flatnonzero(renewing & ~self.says_work), np.flatnonzero(renewing & self.says_work)
        if not (reports.size and jobs.size):
            return self
        rows = np.append(reports, jobs)
        _, owner = different(every.asset[rows] * len(self.parts.names) + self.parts.codes[rows])
        asked, done = np.split(on_one_axis(owner, every.moment[rows]), [reports.size])
        order = np.argsort(done, kind="stable")
        following = order[np.minimum(np.searchsorted(done[order], asked, side="right"), jobs.size - 1)]
        wait = done[following] - asked
        position = every.position if every.position.any() else self.positions.codes
        own, other = position[reports], position[jobs[following]]
        renews = self.renews.copy()
        renews[reports[(wait > 0) & (wait <= _REPORTED_DAYS * DAY) & ((own == other) | (own * other == 0))]] = False
        return replace(self, renews=renews)

    def kinds(self, kinds: Marks, untyped: Bools, stated: Bools) -> Marks:
        """Failures stay failures, but for planned work that no type calls one. The rest renew what they replace.

        A preventive order that gives only the name of a part has replaced it if its type is `stated` to be one.
        """
        failed = (kinds == Kind.FAILURE) & ~(untyped & self.planned & self.renews)
        replaced = self.renews | ((kinds == Kind.REPLACEMENT) & ~self.says_work & (stated | (self.parts.codes == 0)))
        return np.select([failed, replaced], [Kind.FAILURE, Kind.REPLACEMENT], Kind.OTHER).astype(np.int8)

    def records(self, every: Records) -> Records:
        """An order's mode is the part that it names, and its part the one that it renews."""
        renewed = self.parts.codes * (self.renews | (every.kind == Kind.REPLACEMENT))
        return replace(every, mode=self.parts.codes, part=renewed)

    def summary(self, orders: Records, events: Events) -> Described:
        """`orders` are those that count, in order."""
        failures = np.flatnonzero(events.parts.kind == Kind.FAILURE)
        problem = self.problems.codes[events.parts.index[failures]]
        if events.added is not None:
            added = events.added[failures]
            problem[added] = self.others.problems_of(events.parts.take(failures[added]))
        failed, placed = orders.kind == Kind.FAILURE, orders.mode > 0
        places, others = self.others.of(orders)
        return Described(
            sorted(self._parts(orders, others, failed[places]), key=lambda part: (-part.orders, part.name)),
            orders.index.size,
            int(np.sum(~placed)),
            int(failed.sum()),
            int(np.sum(failed & ~placed)),
            int(np.sum(failed & (orders.part > 0))),
            int(np.sum(failed & (orders.part > 0) & ~self.says_work[orders.index])),
            self.problems.names,
            problem,
            self.trades,
            np.unique(places).size,
            self.tagged.akin,
        )

    def _parts(self, orders: Records, others: Records, corrective: Bools) -> Iterator[DescribedPart]:
        """`corrective` marks the `others` that a corrective order replaced."""
        undecided = np.array([tags.undecided for tags in self.tagged.distinct])
        size, own = len(self.parts.names), orders.kind == Kind.FAILURE
        part = np.append(orders.part[own], others.part[corrective])
        wording = self.tagged.codes[np.append(orders.index[own], others.index[corrective])]
        replaced, in_doubt, beside, blamed = (
            np.bincount(codes, minlength=size).tolist()
            for codes in (part, part[undecided[wording]], others.part, others.part[others.kind == Kind.FAILURE])
        )
        by_part = by_code(orders.mode)
        edges = np.searchsorted(orders.mode[by_part], np.arange(len(self.parts.names) + 1)).tolist()
        for code, name in enumerate(self.parts.names):
            if code and (rows := by_part[edges[code] : edges[code + 1]]).size + beside[code]:
                index, failed = orders.index[rows], orders.kind[rows] == Kind.FAILURE
                problems, counts = np.unique(self.problems.codes[index[failed]], return_counts=True)
                named = Counter(
                    {self.problems.names[p]: n for p, n in zip(problems, counts.tolist(), strict=True) if p}
                )
                yield DescribedPart(
                    name,
                    rows.size + beside[code],
                    int(failed.sum()) + blamed[code],
                    int(np.count_nonzero(orders.part[rows])) + beside[code],
                    self.tagged.merged.get(name, ()),
                    named.most_common(),
                    replaced[code],
                    in_doubt[code],
                )


def read_descriptions(
    texts: Sequence[object], every: Records, kept: Bools, family: Ints, columns: Sequence[Coded], settings: Settings
) -> Descriptions | None:
    """None where the log's own `columns` of modes and parts say more, or the descriptions say too little.

    `family` has each asset's.
    """
    failed = kept & (every.kind == Kind.FAILURE)
    given, trades = _named_by_columns(columns, failed, settings.costs)
    if given >= _USABLE * failed.sum():
        return None
    tagged = in_users_words(with_namesakes_joined(tag_orders(texts), every, kept, family, settings), settings)
    others = [other for tags in tagged.distinct for other in tags.others]

    def coded(name: Callable[[Tags], str]) -> tuple[Coded, Coded]:
        """That of each row and of each of the others, in one list of names."""
        names = [name(tags) for tags in (*tagged.distinct, *others)]
        each = Coded(names, np.arange(len(names)), {}).renamed(names)
        return replace(each, codes=each.codes[tagged.codes]), replace(each, codes=each.codes[len(tagged.distinct) :])

    def marks(field: str) -> Bools:
        return np.array([bool(getattr(tags, field)) for tags in tagged.distinct])[tagged.codes]

    parts, other_parts = coded(lambda tags: "" if tags.is_machine else tags.part)
    placed = int(np.count_nonzero(parts.codes[failed]))
    if placed <= given or placed < _WORTH_USING * failed.sum():
        return None
    positions, other_positions = coded(lambda tags: tags.position)
    problems, other_problems = coded(lambda tags: tags.problem)
    edges = np.cumsum([0, *(len(tags.others) for tags in tagged.distinct)])
    return Descriptions(
        tagged,
        parts,
        positions,
        problems,
        marks("renews") & (parts.codes > 0),
        marks("says_work"),
        marks("planned"),
        trades,
        OtherParts(tagged.codes, edges, other_parts, other_positions.codes, other_problems.codes),
    )


def _named_by_columns(columns: Sequence[Coded], failed: Bools, costs: Sequence[Costs]) -> tuple[int, list[str]]:
    """How many failures they name, and the trades that do not count. Costs that name a trade keep them all."""
    is_kept = any(entry.mode and not entry.stored and is_trade(entry.mode) for entry in costs)
    named, trades = np.zeros(int(failed.sum()), dtype=np.bool_), Counter[str]()
    for column in columns:
        codes = column.codes[failed]
        counts = np.bincount(codes, minlength=len(column.names))
        for code in np.argsort(-counts, kind="stable")[: 0 if is_kept else _MOST_TRADES].tolist():
            if counts[code] and is_trade(column.names[code]):
                trades[column.names[code]] += int(counts[code])
                counts[code] = 0
        named |= (codes > 0) & (counts[codes] > 0)
    return int(named.sum()), [name for name, _ in trades.most_common()]
