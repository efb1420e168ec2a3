"""The Summary's charts by month. A month with no figure must not look like one whose figure is zero."""

from collections.abc import Sequence

from xlrcm.analysis.indicators import Indicators
from xlrcm.language import Text, joined
from xlrcm.sheets.kit import Bars, Book, Col, Colour, Panel, Series

_MONTH, _HOURS = Text("Month"), Text("Hours")
_MTBF, _MTTR, _AVAILABILITY = Text("MTBF by month"), Text("MTTR by month"), Text("Availability by month")
_NO_FAILURE, _UNKNOWN = Text("No failure"), Text("Not known")
_AT_LEAST = Text("A pale bar is a month with no failure recorded: its hours in service are a lower limit for the MTBF.")
_GAP = Text("A gap in availability is a month for which it is not known.")
_PALE = "A9C8E8"


def month_charts(book: Book, panel: Panel, months: Sequence[Indicators]) -> None:
    columns = [Col("month_name", _MONTH, values=[month.period for month in months])]

    def column(key: str, label: Text, values: Sequence[float | None]) -> list[str]:
        """Its name, if it has anything to draw."""
        if all(value is None for value in values):
            return []
        columns.append(Col(f"month_{key}", label, values=values))
        return [f"month_{key}"]

    def marks(key: str, label: Text, colour: Colour, where: Sequence[bool]) -> list[Series]:
        on_the_axis = [0 if marked else None for marked in where]
        return [Series(label, y, look="points", colour=colour) for y in column(key, label, on_the_axis)]

    charts, notes = [], []
    quiet = [month.hours > 0 and not month.failures for month in months]
    if any(month.hours for month in months):
        mtbf, least = [m.mtbf for m in months], [m.hours if q else None for m, q in zip(months, quiet, strict=True)]
        bars = [Series("MTBF", y, colour=Colour.BLUE) for y in column("mtbf", _MTBF, mtbf)]
        bars += [Series(_NO_FAILURE, y, colour=_PALE) for y in column("mtbf_at_least", _NO_FAILURE, least)]
        dots = marks("no_mtbf", _UNKNOWN, Colour.GREY, [not month.hours for month in months])
        charts.append(
            Bars(_MTBF, _MONTH, _HOURS, "month_name", bars, dots, y_format="#,##0", y_range=(0, None), stacked=True)
        )
        notes += [_AT_LEAST] * any(quiet)
    if any(month.mttr for month in months):
        bars = [Series("MTTR", y, colour=Colour.ORANGE) for y in column("mttr", _MTTR, [m.mttr for m in months])]
        dots = marks("no_repair", _NO_FAILURE, Colour.GREEN, quiet)
        untimed = [month.mttr is None and not q for month, q in zip(months, quiet, strict=True)]
        dots += marks("no_mttr", _UNKNOWN, Colour.GREY, untimed)
        charts.append(Bars(_MTTR, _MONTH, _HOURS, "month_name", bars, dots, y_range=(0, None)))
    if any(shares := [month.availability for month in months]):  # Columns from zero would all look full.
        (y,) = column("availability", _AVAILABILITY, shares)
        line, unit = [Series(_AVAILABILITY, y, look="line and points", colour=Colour.GREEN)], Text("Availability")
        charts.append(Bars(_AVAILABILITY, _MONTH, unit, "month_name", [], line, y_format="0.0%", y_range=(None, 1)))
        notes += [_GAP] * (None in shares)
    if not charts:
        return
    book.helper_table(_MONTH, columns, len(months))
    panel.skip()
    width = panel.width // len(charts)
    has_legend = any(len(chart.series) + len(chart.lines) > 1 for chart in charts)
    for place, chart in enumerate(charts):
        panel.part(place * width, width).chart(chart, 14 if has_legend else 12)
    if notes:
        panel.note(joined(*notes))
