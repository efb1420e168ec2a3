"""Native charts over named columns."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import cycle
from typing import Any, Literal

from openpyxl import chart as xl
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.data_source import AxDataSource, NumDataSource, NumFmt, NumRef, StrRef
from openpyxl.chart.label import DataLabel, DataLabelList
from openpyxl.chart.legend import LegendEntry
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import Series as XlSeries
from openpyxl.chart.series import SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText
from openpyxl.chart.text import Text as XlText
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import CharacterProperties, Paragraph, ParagraphProperties, RegularTextRun

from xlrcm.language import Language, Text
from xlrcm.sheets.kit.content import Formula, storable
from xlrcm.sheets.kit.names import Names
from xlrcm.sheets.kit.style import Colour

_PALETTE = (Colour.BLUE, Colour.ORANGE, Colour.GREEN, Colour.PURPLE, Colour.RED, Colour.TEAL, Colour.GREY, Colour.NAVY)
_POINT = 12700


@dataclass(frozen=True)
class Series:
    """`y` and `x` name columns or cells, and `rows` picks the first and last row to draw, from 1.

    A `Formula` label is one reference, such as `Formula("[mode@2]")`. A `rule` is a thin grey line kept out of the
    legend; `tag` writes the label left of or below its first point. Excel draws text as zero, so fill the unused rows
    of a scatter series by repeating its last point.
    """

    label: Text | str | Formula
    y: str
    x: str | None = None
    look: Literal["line", "dashed", "points", "line and points", "rule"] = "line"
    colour: str | None = None
    rows: tuple[int, int] | None = None
    tag: Literal["l", "b"] | None = None


@dataclass(frozen=True)
class Scatter:
    """`bare` leaves out the axes' own numbers and grid, for a chart that draws its own with rules."""

    title: Text | str
    x_title: Text | str
    y_title: Text | str
    series: Sequence[Series]
    x_format: str = "General"
    y_format: str = "General"
    x_range: tuple[float | None, float | None] = (None, None)
    y_range: tuple[float | None, float | None] = (None, None)
    bare: bool = False
    logarithmic: bool = False


@dataclass(frozen=True)
class Bars:
    """Columns over `categories`. `lines` go on a second axis from 0 to 100% titled `share_title`, if that is given."""

    title: Text | str
    x_title: Text | str
    y_title: Text | str
    categories: str
    series: Sequence[Series]
    lines: Sequence[Series] = ()
    share_title: Text | None = None
    y_format: str = "General"
    y_range: tuple[float | None, float | None] = (None, None)
    stacked: bool = False
    horizontal: bool = False


class ChartDrawer:
    """Turns the descriptions above into openpyxl charts, once every name has its place."""

    def __init__(self, names: Names, language: Language) -> None:
        self._names = names
        self._language = language

    def draw(self, plan: Scatter | Bars) -> Any:
        chart, drawn = self._scatter(plan) if isinstance(plan, Scatter) else self._bars(plan)
        chart.title = self._title(plan.title, 12)
        chart.roundedCorners = False
        chart.varyColors = False
        chart.visible_cells_only = False
        chart.graphical_properties = GraphicalProperties(solidFill=Colour.WHITE.value, ln=_line(Colour.LINE, 0.75))
        self._axis(chart.x_axis, plan.x_title)
        self._axis(chart.y_axis, plan.y_title, plan.y_format, plan.y_range)
        chart.legend.position, chart.legend.overlay, chart.legend.txPr = "b", False, _lettering(9)
        chart.legend.legendEntry = [LegendEntry(i, delete=True) for i, s in enumerate(drawn) if s.look == "rule"]
        if sum(series.look != "rule" for series in drawn) < 2:
            chart.legend = None
        if isinstance(plan, Scatter):
            self._axis(chart.x_axis, plan.x_title, plan.x_format, plan.x_range)
            chart.x_axis.axPos = "b"
            if plan.logarithmic:
                chart.x_axis.scaling.logBase = chart.y_axis.scaling.logBase = 10
                chart.x_axis.crosses = chart.y_axis.crosses = "min"
            for axis in (chart.x_axis, chart.y_axis) if plan.bare else ():
                axis.majorGridlines, axis.majorTickMark, axis.tickLblPos = None, None, None
                axis.graphicalProperties = GraphicalProperties(ln=LineProperties(noFill=True))
                axis.numFmt = NumFmt(";;;", sourceLinked=False)
        else:
            chart.x_axis.majorGridlines, chart.y_axis.tickLblPos = None, "nextTo"
        return chart

    def _scatter(self, plan: Scatter) -> tuple[Any, list[Series]]:
        chart: Any = xl.ScatterChart(scatterStyle="lineMarker")
        drawn = _coloured(plan.series)
        for series in drawn:
            assert series.x, "a scatter series needs x"
            made = self._stroked(series)
            made.xVal = AxDataSource(NumRef(self._range(series.x, series.rows)))
            made.yVal = NumDataSource(NumRef(self._range(series.y, series.rows)))
            chart.series.append(made)
        return chart, drawn

    def _bars(self, plan: Bars) -> tuple[Any, list[Series]]:
        chart: Any = xl.BarChart(barDir="bar" if plan.horizontal else "col", gapWidth=50)
        if plan.stacked:
            chart.grouping, chart.overlap = "stacked", 100
        chart.x_axis.axPos = "l" if plan.horizontal else "b"
        if plan.horizontal:
            chart.x_axis.scaling.orientation, chart.y_axis.crosses, chart.y_axis.axPos = "maxMin", "max", "b"
        over: Any = xl.LineChart(varyColors=False)
        drawn = _coloured([*plan.series, *plan.lines])
        for index, series in enumerate(drawn):
            is_bar = index < len(plan.series)
            made = self._filled(series) if is_bar else self._stroked(series)
            made.cat = AxDataSource(strRef=StrRef(self._range(plan.categories, series.rows)))
            made.val = NumDataSource(NumRef(self._range(series.y, series.rows)))
            (chart if is_bar else over).series.append(made)
        if plan.share_title:
            self._axis(over.y_axis, plan.share_title, "0%", (0, 1))
            over.y_axis.axId, over.y_axis.crosses, over.y_axis.axPos, over.y_axis.majorGridlines = 200, "max", "r", None
            over.y_axis.tickLblPos = "nextTo"
            over.x_axis.axId, over.x_axis.crossAx, over.y_axis.crossAx, over.x_axis.delete = 20, 200, 20, True
        if not plan.series:
            over.x_axis.axPos = "b"
            return over, drawn
        if plan.lines:
            chart += over
        return chart, drawn

    def _filled(self, series: Series) -> Any:
        fill = GraphicalProperties(solidFill=str(series.colour))
        return XlSeries(tx=self._label(series), spPr=fill, invertIfNegative=False)

    def _stroked(self, series: Series) -> Any:
        colour = str(series.colour)
        line = _line(colour, 0.5 if series.look == "rule" else 1.75, dashed=series.look == "dashed")
        dot = GraphicalProperties(solidFill=colour, ln=_line(colour, 0.5))
        made = XlSeries(
            tx=self._label(series),
            spPr=GraphicalProperties(ln=LineProperties(noFill=True) if series.look == "points" else line),
            marker=Marker("circle", 6, dot) if "points" in series.look else Marker("none"),
            smooth=False,
        )
        if series.tag:
            hidden: Any = dict.fromkeys(
                ("showLegendKey", "showVal", "showCatName", "showPercent", "showBubbleSize"), False
            )
            first = DataLabel(idx=0, txPr=_lettering(9), dLblPos=series.tag, showSerName=True, **hidden)
            made.dLbls = DataLabelList([first], showSerName=False, **hidden)
        return made

    def _label(self, series: Series) -> SeriesLabel:
        if not isinstance(series.label, Formula):
            return SeriesLabel(v=self._text(series.label))
        name, _, row = series.label.text.strip("[]").partition("@")
        return SeriesLabel(StrRef(self._range(name, (int(row or 1),) * 2)))

    def _range(self, name: str, rows: tuple[int, ...] | None) -> str:
        place = self._names[name]
        if rows:
            place = replace(place, row=place.row + rows[0] - 1, height=rows[1] - rows[0] + 1)
        return place.address()

    def _axis(
        self,
        axis: Any,
        title: Text | str,
        code: str = "General",
        span: tuple[float | None, float | None] = (None, None),
    ) -> None:
        axis.delete, axis.title, axis.txPr = False, self._title(title, 10), _lettering(9)
        axis.numFmt = NumFmt(code, sourceLinked=False)
        axis.scaling.min, axis.scaling.max = span
        axis.tickLblPos, axis.majorTickMark = "low", "out"
        axis.graphicalProperties = GraphicalProperties(ln=_line(Colour.GREY, 0.75))
        axis.majorGridlines = ChartLines(GraphicalProperties(ln=_line(Colour.LINE, 0.5)))

    def _title(self, text: Text | str, size: int) -> Title:
        font = CharacterProperties(sz=size * 100, b=size > 10, solidFill=Colour.INK.value)
        paragraph = Paragraph(ParagraphProperties(defRPr=font), r=[RegularTextRun(font, self._text(text))])
        return Title(XlText(rich=RichText(p=[paragraph])), overlay=False)

    def _text(self, text: Text | str) -> str:
        return str(storable(text, self._language) or "")


def _coloured(series: Sequence[Series]) -> list[Series]:
    palette = cycle(_PALETTE)
    return [replace(s, colour=s.colour or (Colour.LINE if s.look == "rule" else next(palette))) for s in series]


@functools.cache
def _line(colour: str, points: float, dashed: bool = False) -> LineProperties:
    return LineProperties(w=round(points * _POINT), solidFill=str(colour), prstDash="dash" if dashed else "solid")


@functools.cache
def _lettering(size: int) -> RichText:
    font = CharacterProperties(sz=size * 100, solidFill=Colour.INK.value)
    return RichText(p=[Paragraph(ParagraphProperties(defRPr=font), endParaRPr=font)])
