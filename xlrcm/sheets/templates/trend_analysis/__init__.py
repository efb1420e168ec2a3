"""`trend-analysis`: Laplace's test, then the MTBF or the Crow model as it calls for, and a forecast."""

from xlrcm.errors import InputError
from xlrcm.inputs.columns.given import Given
from xlrcm.inputs.subjects.history_file import failures_from_file
from xlrcm.language import tr
from xlrcm.sheets.kit import Book, capacity_for
from xlrcm.sheets.template import Request, Template
from xlrcm.sheets.templates.trend_analysis import bounds, calculation, forecast, front, late_start, texts

USUAL_ROWS = 200
MOST_ROWS = 5_000


def _draw(book: Book, request: Request) -> None:
    source = request.data_or_example("mri-failures.csv")
    kind = None
    if "kind" in request.settings:
        chosen = texts.KIND.parse(Given("--set kind", request.settings["kind"]))
        kind = next(name for name, word in texts.KINDS.items() if word == chosen)
    record = failures_from_file(source, request.settings.get("asset") or None, None if request.blank else kind)
    if record.kind == "gaps" and record.end and "end_time" not in request.settings:
        for name in sorted(request.settings.keys() & {"start_time", "records_from"}):
            raise InputError(
                f"--set {name}", tr("needs --set end_time too, since the file's gaps end with a suspension")
            )
    capacity = capacity_for(record.times.size, USUAL_ROWS, MOST_ROWS, source.path)
    calculation.lay_out(book, capacity)
    bounds.lay_out(book, capacity)
    late_start.lay_out(book)
    forecast.lay_out(book, capacity)
    front.lay_out(book, request, record, capacity, dated=(kind or record.kind) == "dates")
    if request.addin:
        book.addin_sheet(texts.ADDIN_CALLS)
    book.how_it_works(texts.HOW_IT_WORKS)


TEMPLATE = Template("trend-analysis", texts.TITLE, _draw)
