"""The first sheet: the units, the system's availability, and what each addition would save."""

from collections.abc import Sequence

from xlrcm.language import Text
from xlrcm.sheets.currency import CURRENCY, currency_input
from xlrcm.sheets.kit import (
    YES_NO,
    Bars,
    Book,
    Col,
    Format,
    Number,
    Panel,
    Series,
    Words,
    figure,
    joined,
    percent,
    with_unit,
)
from xlrcm.sheets.kit.live_rows import with_live_results
from xlrcm.sheets.kit.lookups import row_at_place, shortened
from xlrcm.sheets.kit.rules import YES
from xlrcm.sheets.templates.system_availability import texts
from xlrcm.sheets.templates.system_availability.chains import MOST_UNITS
from xlrcm.systems import Unit
from xlrcm.systems.availability.analysis import HOURS_A_YEAR

_CHARTED = 5
_EXAMPLE_COST = 400
_NOTICEABLE = 0.05  # Hours a year.


def lay_out(book: Book, units: Sequence[Unit], rows: int, *, worked: bool) -> None:
    (whole,) = book.sheet(Text("System"), texts.TITLE, [(24, 10, 12, 10, 10, 11, 11, 11, 15, 13, 13, 12, 12)]).panels
    whole.verdict(_verdict(book))
    whole.skip()
    # No result shares a row with the table, so deleting a unit deletes nothing else.
    whole.part(0, 8).chart(_chart(book), rows=16)
    _figures(whole.part(8, 5), rows, worked)
    whole.data_area(with_live_results(book, Text("Results"), _columns(units), rows), rows, printed=max(len(units), 8))


def _figures(panel: Panel, rows: int, worked: bool) -> None:
    panel.heading(Text("Settings"))
    year = Number(above=0, at_most=366 * 24)
    panel.input("hours_per_year", Text("Hours of running a year"), HOURS_A_YEAR, year, "h", keep=True)
    currency_input(panel, "€" if worked else None)
    cost = _EXAMPLE_COST if worked else None
    panel.input("downtime_cost", Text("Cost of an hour down"), cost, Number(at_least=0), CURRENCY, optional=True)
    panel.skip()
    panel.heading(Text("Results"))
    panel.result("overall_availability", Text("Availability"), "PRODUCT(up)", "0.000%")
    panel.result("downtime_per_year", Text("Downtime a year"), f"[down_so_far@{rows}]*hours_per_year", unit="h")
    panel.result("outages_per_year", Text("Outages a year"), "overall_availability*SUM(stops)*hours_per_year")
    panel.result("mean_outage", Text("Mean length of an outage"), "downtime_per_year/outages_per_year", unit="h")
    yearly = 'IF(ISNUMBER(downtime_cost),downtime_cost*downtime_per_year,"")'
    panel.result("cost_per_year", Text("Cost of the downtime a year"), yearly, Format.WHOLE, CURRENCY)
    panel.skip()
    panel.note(texts.GUIDE)


def _columns(units: Sequence[Unit]) -> list[Col]:
    def result(name: str, header: Text, formula: str, format: str, when: str = "[used]=1") -> Col:
        return Col(name, header, f'IF({when},{formula},"")', format, result=True)

    def saved(case: str) -> str:
        return f"hours_per_year*overall_availability*([now_odds]-[{case}_odds])/(1+[{case}_odds])"

    some, time = Number(at_least=1, at_most=MOST_UNITS, whole=True), Number(above=0)
    priced = "[used]*ISNUMBER(downtime_cost)=1"
    return [
        Col("unit_name", texts.UNIT, values=[unit.name for unit in units], rule=Words(), align="left"),
        Col("unit_count", Text("Installed"), values=[unit.count for unit in units], rule=some),
        Col("unit_needed", Text("Needed", context="units"), values=[unit.needed for unit in units], rule=some),
        Col("unit_mtbf", "MTBF (h)", values=[u.life if isinstance(u.life, float) else None for u in units], rule=time),
        Col("unit_mttr", "MTTR (h)", values=[unit.mttr for unit in units], rule=time),
        Col(
            "unit_standby",
            texts.STANDBY,
            values=[YES if u.standby else None for u in units],
            rule=YES_NO,
            align="center",
        ),
        Col("unit_crews", Text("Own crews"), values=[u.crews for u in units], rule=Number(at_least=1, whole=True)),
        result("downtime_share", Text("Share of downtime"), "[now_odds]/SUM(now_odds)", Format.PERCENT),
        result("unit_availability", Text("Availability"), "[up]", "0.000%"),
        result("saved_by_unit", Text("One more unit saves (h/year)"), saved("unit"), Format.ONE),
        result("saved_by_crew", Text("One more crew saves (h/year)"), saved("crew"), Format.ONE),
        result(
            "worth_of_unit",
            Text("That unit is worth, a year"),
            "[row_saved_by_unit]*downtime_cost",
            Format.WHOLE,
            priced,
        ),
        result(
            "worth_of_crew",
            Text("That crew is worth, a year"),
            "[row_saved_by_crew]*downtime_cost",
            Format.WHOLE,
            priced,
        ),
    ]


def _verdict(book: Book) -> str:
    def best(addition: str, plain: Text, priced: Text) -> str:
        hours = f"MAX(row_saved_by_{addition})"
        parts = {"name": f"INDEX(label,MATCH({hours},row_saved_by_{addition},0))", "hours": figure(hours)}
        worth = with_unit(f"{hours}*N(downtime_cost)", "currency")
        return f"IF(ISNUMBER(downtime_cost),{book.say(priced, worth=worth, **parts)},{book.say(plain, **parts)})"

    decimals = "MIN(10,MAX(1,-INT(LOG10(downtime_per_year/hours_per_year))-1))"
    found = {"share": percent("overall_availability", decimals), "hours": figure("downtime_per_year")}
    worst = {"name": "[bar_label@1]", "share": percent("MAX(row_downtime_share)")}
    return joined(
        {
            "MAX(load)>1": book.say(texts.SLOW),
            "TRUE": book.say(texts.FOUND, **found),
            "SUM(used)>1": book.say(texts.WORST, **worst),
            f"MAX(row_saved_by_unit)>={_NOTICEABLE}": best("unit", texts.ONE_UNIT, texts.ONE_UNIT_WORTH),
            f"MAX(row_saved_by_crew)>={_NOTICEABLE}": best("crew", texts.ONE_CREW, texts.ONE_CREW_WORTH),
        }
    )


def _chart(book: Book) -> Bars:
    def of(formula: str, otherwise: str = "0") -> str:
        return f"IF([bar_row]>0,{formula},{otherwise})"

    columns = [
        Col("bar_row", "#", row_at_place("place")),
        Col("bar_label", texts.UNIT, of(shortened("INDEX(label,[bar_row])", 30), '""')),
        Col("bar_down", "h", of("INDEX(row_downtime_share,[bar_row])*downtime_per_year")),
        Col("bar_unit", "h", of("INDEX(row_saved_by_unit,[bar_row])")),
        Col("bar_crew", "h", of("INDEX(row_saved_by_crew,[bar_row])")),
    ]
    title = Text("Downtime, and what an addition would save")
    book.helper_table(title, columns, _CHARTED)
    series = [
        Series(Text("Downtime a year"), "bar_down"),
        Series(Text("Saved by one more unit"), "bar_unit"),
        Series(Text("Saved by one more crew"), "bar_crew"),
    ]
    return Bars(title, texts.UNIT, Text("Hours a year"), "bar_label", series, y_range=(0, None))
