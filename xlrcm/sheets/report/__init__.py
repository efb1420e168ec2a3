"""The workbook that `xlrcm analyze` writes. Only the Plan's costs are live: a new log needs a new run."""

from collections.abc import Sequence

from xlrcm.analysis import Finding, Study
from xlrcm.analysis.setup import draft_of
from xlrcm.language import Language
from xlrcm.sheets.kit import Book
from xlrcm.sheets.report import assets, data, front, lives, method, overview, pareto, plan, problems, setup


def report(study: Study, found: Sequence[Finding], language: Language) -> bytes:
    book = Book(front.TITLE, language, add_in=False)
    overview.overview_sheet(book, study, found)
    front.findings_sheet(book, study, found)
    plan.plan_sheets(book, study)
    data.data_sheet(book, study)
    pareto.pareto_sheet(book, study)
    assets.assets_sheet(book, study)
    assets.trends_sheet(book, study)
    assets.families_sheet(book, study)
    lives.lives_sheet(book, study)
    problems.problems_sheet(book, study)
    data.rows_sheet(book, study.log.ledger)
    setup.setup_sheets(book, draft_of(study))
    book.how_it_works(method.SECTIONS)
    return book.build().content
