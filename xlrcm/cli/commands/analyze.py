"""Turn a log of work orders, or of lives, into a workbook of findings."""

import argparse
import contextlib
import glob
import os
import re
import sys
import textwrap
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from xlrcm.cli.file_options import add_file_options, print_unused, source_from
from xlrcm.cli.options import add_json, add_language, add_output, data_path, print_json
from xlrcm.errors import InputError
from xlrcm.files import check_workbook_path, write_whole
from xlrcm.language import Language, Text, tr

if TYPE_CHECKING:
    from xlrcm.analysis import Costs, Finding, Settings, Study
    from xlrcm.inputs.table import Source

_LONG_RUN_BYTES = 2**20
_FINDINGS_PRINTED = 5
_COLUMNS = Text("Columns")
_SOURCES = Text("Read as one log")
_UNREAD = Text("Sheets not read")
_TYPES = Text("Order types")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "logs", type=data_path, nargs="+", metavar="LOG", help="a CSV, xlsx, xls or ods; several make one log"
    )
    add_output(parser, "LOG-findings.xlsx, in this folder")
    add_language(parser)
    add_json(parser)
    parser.add_argument("--setup", type=Path, metavar="REPORT", help="run with the setup sheets of an earlier report")
    parser.add_argument(
        "--write-setup", action="store_true", help="if the run stops on a question, write setup sheets to answer it in"
    )
    log = parser.add_argument_group("what the log means")
    for option, meaning in (
        ("--failure-types", tr("the order types that are failures")),
        ("--preventive-types", tr("the order types that are preventive replacements")),
        ("--assets", tr("only these assets; * stands for any text")),
    ):
        log.add_argument(option, type=_names, action="extend", default=[], metavar="A,B", help=meaning)
    log.add_argument("--start", metavar="DATE", help="when observation began (default: each asset's first record)")
    log.add_argument("--end", metavar="DATE", help="when it ended (default: each asset's last record)")
    log.add_argument("--new-at-start", action="store_true", help="every asset was new at --start")
    log.add_argument(
        "--renews", choices=("part", "unit"), type=str.lower, help="what a repair makes new (default: as the data show)"
    )
    costs = parser.add_argument_group("replacement advice")
    costs.add_argument("--pm-cost", metavar="COST", help="the whole cost of a planned replacement")
    costs.add_argument("--cm-cost", metavar="COST", help="the whole cost of one after a failure, lost output included")
    costs.add_argument(
        "--costs", type=data_path, metavar="FILE", help="a table with the columns mode, pm_cost and cm_cost"
    )
    add_file_options(parser, several_sheets=True)


def run(options: argparse.Namespace) -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # No matrix here is large, and idle threads spin on a core.
    from xlrcm.analysis import Settings, analyze, findings, summary
    from xlrcm.analysis.setup import Setup, read_setup

    logs = [found for path in options.logs for found in _expanded(path)]
    output = options.output or (
        None if options.json and not options.write_setup else Path(f"{logs[0].stem}-findings.xlsx")
    )
    if output:
        check_workbook_path(output, replace=options.force, inputs=filter(None, (*logs, options.costs)))
    settings = Settings(
        options.start,
        options.end,
        options.failure_types,
        options.preventive_types,
        options.assets,
        options.new_at_start,
        _costs(options),
        options.renews,
        options.sheets,
    )
    progress = _progress(logs)
    unused: list[str] = []
    setup = read_setup(options.setup) if options.setup else Setup()
    sources, settings = setup.under([source_from(options, log, unused) for log in logs], settings)
    try:
        with setup.blamed():
            study = analyze(sources, settings, progress)
    except InputError as error:
        raise _question(error, sources, settings, options, output) from None
    found = findings(study)
    if output and (options.output or not options.json):
        from xlrcm.sheets.report import report

        progress(tr("Writing {output}", output=output))
        write_whole(output, report(study, found, options.lang), replace=options.force)
    if options.json:
        print_json(summary(study, found, options.lang))
    else:
        _print_headlines(study, found, options.lang)
        print_unused(unused, options.lang)
        print(f"-> {output}")


def _question(
    error: InputError,
    sources: Sequence["Source"],
    settings: "Settings",
    options: argparse.Namespace,
    output: Path | None,
) -> InputError:
    """The error, with the way to answer it in a workbook if an option can."""
    from xlrcm.analysis.setup import draft_for_question, is_question

    if not is_question(error):
        return error
    if output and options.write_setup:
        from xlrcm.sheets.report.setup import setup_alone

        write_whole(
            output, setup_alone(draft_for_question(sources, settings, error), options.lang), replace=options.force
        )
        advice = tr("Or answer in {output}, save it, and run again with --setup", output=output)
    else:
        advice = tr("To answer in a workbook instead, add --write-setup")
    return InputError(error.argument, f"{error.problem}. {advice}", error.row)


def _expanded(path: Path) -> list[Path]:
    """Windows leaves `orders-*.csv` for the program to expand. Brackets in a name stand for themselves."""
    if "*" not in path.name:
        return [path]
    pattern = re.sub(r"[^*?]+", lambda plain: glob.escape(plain[0]), re.sub(r"\*+", "*", path.name))
    return sorted(path.parent.glob(pattern)) or [path]


def _names(text: str) -> list[str]:
    return [name.strip() for name in text.split(",") if name.strip()]


def _costs(options: argparse.Namespace) -> list["Costs"]:
    from xlrcm import checks
    from xlrcm.analysis import Costs
    from xlrcm.analysis.cost_table import read_cost_table
    from xlrcm.inputs.columns.column import Column
    from xlrcm.inputs.columns.spelling import Spelling
    from xlrcm.inputs.table import Source
    from xlrcm.inputs.values.cell import clean

    decimal = source_from(options, options.logs[0]).decimal
    costs = read_cost_table(Source(options.costs, decimal=decimal)) if options.costs else []
    given = {"--pm-cost": options.pm_cost, "--cm-cost": options.cm_cost}
    if all(text is None for text in given.values()):
        return costs
    spelling = Spelling(decimal_advice=tr("write it with no thousands mark"))
    amounts = []
    for option, text in given.items():
        if text is None:
            raise InputError(option, tr("is missing; advice needs both --pm-cost and --cm-cost"))
        amounts.append(checks.positive(option, Column(option, [clean(text)], [None], spelling=spelling).numbers()[0]))
    return [Costs(amounts[0], amounts[1]), *costs]


def _progress(logs: Sequence[Path]) -> Callable[[str], None]:
    """Steps go to standard error, and only for a log large enough to keep the user waiting."""
    with contextlib.suppress(OSError):
        if sum(log.stat().st_size for log in logs) > _LONG_RUN_BYTES:
            return lambda step: print(f"{step}...", file=sys.stderr, flush=True)
    return lambda _: None


def _print_headlines(study: "Study", found: Sequence["Finding"], language: Language) -> None:
    from xlrcm.analysis.findings.data import period_sentence, rows_sentence
    from xlrcm.analysis.findings.reading import guessed_encoding
    from xlrcm.analysis.plan.head import plan_head
    from xlrcm.errors import show

    log = study.log
    lists = {
        _SOURCES: [name for name, _ in log.reading.sources[:20] if len(log.reading.sources) > 1],
        _UNREAD: [show(sheet.sheet) for sheet in log.reading.unread[:20]],
        _COLUMNS: [f"{role} = {show(header)}" for role, header in log.columns.items()],
        _TYPES: [f"{show(name)} = {meaning.into(language)} ({rows})" for name, meaning, rows in log.types[:20]],
    }
    lines = [f"{title.into(language)}: {'; '.join(items)}." for title, items in lists.items() if items]
    lines += [guessed_encoding(log.reading).into(language)] if log.reading.guessed_encodings else []
    lines += [rows_sentence(log).into(language), period_sentence(study).into(language), ""]
    lines += [f"{rank}. {f.claim.into(language)}" for rank, f in enumerate(found[:_FINDINGS_PRINTED], start=1)]
    for line in lines:
        print(textwrap.fill(line, width=110, subsequent_indent="   ", break_on_hyphens=False))
    print(plan_head(study.plan, language), end="")
