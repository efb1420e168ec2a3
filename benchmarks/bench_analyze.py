"""`xlrcm analyze` on large logs, from the start of Python to the report on disk."""

import csv
import itertools
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import openpyxl

from benchmarks.harness import Result, duration, peak_megabytes
from tests.support import fleets

ORDERS_AN_ASSET = 100


def orders(assets: int) -> list[list[object]]:
    """Exactly 100 orders for each asset, each with a description of its own."""
    by_asset = itertools.groupby(fleets.work_orders(assets, 330_000), key=lambda row: row[0][2:])
    kept = (row for _, rows in by_asset for row in sorted(rows, key=lambda row: row[1])[:ORDERS_AN_ASSET])
    rows = fleets.numbered(kept)
    for row in rows[1:]:
        row[-1] += f" ({row[0]})"
    assert len(rows) == 1 + assets * ORDERS_AN_ASSET
    return rows


def run(*programs: str, rounds: int = 3) -> list[tuple[float, float]]:
    """The least seconds and the peak megabytes of each, in new interpreters and by turns."""

    def once(code: str) -> tuple[float, float]:
        start = time.perf_counter()
        megabytes = peak_megabytes(code)
        return time.perf_counter() - start, megabytes

    turns = [[once(code) for code in programs] for _ in range(rounds)]
    return [(min(runs)[0], max(peak for _, peak in runs)) for runs in zip(*turns, strict=True)]


def analyze(log: Path, *options: str) -> str:
    command = ["analyze", str(log), "-o", str(log.with_name("out.xlsx")), "--force", "--pm-cost=900", "--cm-cost=5000"]
    return f"from xlrcm.cli import main\nassert main({[*command, *options]!r}) == 0"


def measure() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as scratch:
        book, small, large = (Path(scratch) / name for name in ("log.xlsx", "small.csv", "large.csv"))
        workbook = openpyxl.Workbook(write_only=True)
        sheet = workbook.create_sheet()
        for row in orders(1000):
            sheet.append(row)
        workbook.save(book)
        reading = f"import pandas\npandas.read_excel({str(book)!r}, engine='openpyxl')"
        (ours, _), (theirs, _) = run(analyze(book), reading)
        detail = f"xlrcm analyze {duration(ours)}, pandas.read_excel {duration(theirs)}"
        yield Result(
            "Analyse an xlsx of 100,000 orders, against pandas just reading it", ours / theirs, "×", detail, at_most=2
        )

        for path, assets in ((small, 1000), (large, 10_000)):
            with path.open("w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows(orders(assets))
        reading = f"import pandas\npandas.read_csv({str(large)!r}, parse_dates=['Start'])"
        (short, _), (long, megabytes), (theirs, _) = run(analyze(small), analyze(large), reading)
        detail = f"{duration(long)} against {duration(short)}"
        yield Result("Analyse a CSV of a million orders, against one of 100,000", long / short, "×", detail, at_most=12)
        detail = f"xlrcm analyze {duration(long)}, pandas.read_csv {duration(theirs)}"
        what = "Analyse a CSV of a million orders, against pandas just reading it and its dates"
        yield Result(what, long / theirs, "×", detail, at_most=3)
        yield Result("Memory to analyse a million orders", megabytes, "MB", "10,000 assets", at_most=1000)
