"""The Pareto sheet: blocks of a table beside its chart."""

from collections.abc import Sequence

from xlrcm.analysis import Study
from xlrcm.analysis.breakdown import Ranking, Tally
from xlrcm.analysis.findings import wording
from xlrcm.analysis.findings.wording import say
from xlrcm.analysis.logs.model import Repairs
from xlrcm.analysis.logs.runs import largest, or_zero
from xlrcm.language import Text
from xlrcm.metrics import ParetoEntry
from xlrcm.sheets.kit import Bars, Book, Format, Series, Sheet
from xlrcm.sheets.report.tables import AMOUNT, ASSET, COST, DOWNTIME, FAILURES, MODE, Field, put

_MOST_ORDERS = 15
_CHART_ROWS = 17
_MEASURES = {"failures": FAILURES, "downtime": DOWNTIME, "cost": COST}
_GROUPS = {"asset": (ASSET, Text("asset")), "mode": (MODE, Text("failure mode"))}
_CUMULATIVE = Text("Cumulative")


def pareto_sheet(book: Book, study: Study) -> None:
    repairs = study.log.repairs
    costed = repairs is not None and bool((repairs.cost > 0).any())
    if not (study.rankings or len(study.periods) > 1 or study.words or costed):
        return
    title = Text("Where the failures, the downtime and the money go")
    sheet = book.sheet("Pareto", title, [(28, 13, 13, 13), (78,)], landscape=False)
    blocks = _Blocks(sheet)
    for ranking in study.rankings:
        _ranking(blocks, ranking)
    if len(study.periods) > 1:
        _periods(blocks, study.periods)
    if study.words:
        _words(blocks, study.words)
    if repairs is not None and costed:
        _costliest(blocks, study, repairs)


class _Blocks:
    """Starts a new page before a block that would be cut in two."""

    _PAGE_ROWS = 66

    def __init__(self, sheet: Sheet) -> None:
        self.table, self.side = sheet.panels
        self._across = sheet.across()
        self._page_top = 1

    def start(self, heading: Text, rows: int) -> None:
        top = self._across.skip(0)
        if top + max(rows, _CHART_ROWS) + 3 - self._page_top > self._PAGE_ROWS:
            self._across.page_break()
            self._page_top = top
        self._across.skip()
        self._across.heading(heading)


def _ranking(blocks: _Blocks, ranking: Ranking) -> None:
    name, measure = f"{ranking.by}_{ranking.measure}", _MEASURES[ranking.measure]
    group, by = _GROUPS[ranking.by]
    entries = ranking.pareto.entries
    title = say("{what} by {by}", what=measure, by=by)
    blocks.start(title, len(entries))
    fields: list[Field[ParetoEntry]] = [
        Field(group, 0, lambda e: wording.mode_name(e.label) if ranking.by == "mode" else e.label, key="label"),
        Field(measure, 0, lambda e: e.value, AMOUNT if ranking.measure == "downtime" else Format.WHOLE, "value"),
        Field(Text("Share"), 0, lambda e: e.share, Format.PERCENT),
        Field(_CUMULATIVE, 0, lambda e: e.cumulative, Format.PERCENT, "cumulative"),
    ]
    put(blocks.table, name, fields, entries)
    if rest := ranking.count - len(entries):
        share = wording.percent(1 - entries[-1].cumulative)
        blocks.table.note(say("The other {n}: {p}.", n=rest, p=share))
    bars, line = [Series(measure, f"{name}_value")], [Series(_CUMULATIVE, f"{name}_cumulative")]
    chart = Bars(title, group, measure, f"{name}_label", bars, line, _CUMULATIVE, "#,##0", (0, None))
    blocks.side.chart(chart, _CHART_ROWS)


def _periods(blocks: _Blocks, periods: Sequence[Tally]) -> None:
    period = Text("Year") if len(periods[0].label) == 4 else Text("Month")
    title = Text("Failures over time")
    blocks.start(title, len(periods))
    fields: list[Field[Tally]] = [
        Field(period, 0, lambda p: p.label, key="label"),
        Field(FAILURES, 0, lambda p: p.count, Format.WHOLE, "count"),
    ]
    if any(p.downtime for p in periods):
        fields.append(Field(DOWNTIME, 0, lambda p: p.downtime, AMOUNT))
    if any(p.cost for p in periods):
        fields.append(Field(COST, 0, lambda p: p.cost, Format.WHOLE))
    put(blocks.table, "period", fields, periods)
    blocks.table.note(Text("The first and the last may be incomplete."))
    chart = Bars(title, period, FAILURES, "period_label", [Series(FAILURES, "period_count")], y_range=(0, None))
    blocks.side.chart(chart, _CHART_ROWS)


def _words(blocks: _Blocks, words: Sequence[Tally]) -> None:
    title = Text("Words in the descriptions of repairs")
    word, orders = Text("Word"), Text("Orders")
    blocks.start(title, len(words))
    fields: list[Field[Tally]] = [
        Field(word, 0, lambda w: w.label, key="label"),
        Field(orders, 0, lambda w: w.count, Format.WHOLE, "count"),
    ]
    if any(w.cost for w in words):
        fields.append(Field(Text("Their cost"), 0, lambda w: w.cost, Format.WHOLE))
    put(blocks.table, "word", fields, words)
    chart = Bars(title, word, orders, "word_label", [Series(orders, "word_count")], y_range=(0, None))
    blocks.side.chart(chart, _CHART_ROWS)


def _costliest(blocks: _Blocks, study: Study, repairs: Repairs) -> None:
    costs = or_zero(repairs.cost)
    top: list[int] = [place for place in largest(costs, _MOST_ORDERS).tolist() if costs[place] > 0]
    blocks.start(Text("The costliest corrective orders"), len(top))
    fields: list[Field[int]] = [
        Field(ASSET, 0, lambda i: wording.asset_name(study.log, study.assets[repairs.asset[i]].name)),
        Field(Text("Date"), 0, lambda i: int(repairs.day[i]), Format.DATE),
        Field(Text("Row"), 0, lambda i: repairs.row[i], Format.GENERAL),
        Field(Text("Cost"), 0, lambda i: costs[i], Format.WHOLE),
    ]
    put(blocks.table, "order", fields, top)
    if repairs.description:
        text: Field[int] = Field(Text("Description"), 0, lambda i: repairs.description[i])
        put(blocks.side, "order_text", [text], top)
