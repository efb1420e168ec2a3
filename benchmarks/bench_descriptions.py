"""Reading the descriptions of a large log."""

import csv
import random
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.bench_analyze import analyze, run
from benchmarks.harness import Result, duration
from tests.support import fleets
from xlrcm.descriptions import tag_orders
from xlrcm.descriptions.languages import ENGLISH
from xlrcm.descriptions.vocabulary import PARTS, vocabulary


def wordings(count: int) -> list[str]:
    chance = random.Random(0)
    parts = sorted({name for senses in vocabulary(ENGLISH).senses.values() for k, name in senses.items() if k in PARTS})
    choices = (["Replace", "C/O", "repair", "check", ""], ["L/H", "R/H", ""], parts, parts, ["leaking", "u/s", ""])
    return [" ".join(map(chance.choice, choices)) for _ in range(count)]


def timed(texts: list[str]) -> float:
    start = time.process_time()
    tag_orders(texts)
    return time.process_time() - start


def write_log(path: Path) -> None:
    """A million orders on 10,000 assets, with no column of modes or parts."""
    chance = random.Random(0)
    parts = ["seal", "bearing", "boom cyl", "fan belt", "motor", "impeller", "coupling", "valve", "hose", "filter"]
    choices = (["Replace", "C/O", "repair", "check"], ["L/H", "R/H", ""], parts, ["leaking", "u/s", ""])
    with path.open("w", encoding="utf-8", newline="") as file:
        rows = csv.writer(file)
        rows.writerow(["Asset", "Date", "Order type", "Description"])
        for order in range(1_000_000):
            text = f"{' '.join(map(chance.choice, choices))} (WO {order + 4_000_000})"
            moment = fleets.moment(-chance.uniform(0, 170_000))
            rows.writerow([f"P-{order // 100}", moment, "Corrective" if order % 5 else "Preventive", text])


def measure() -> Iterator[Result]:
    usual = wordings(1000)
    seconds = timed([f"{usual[order % 1000]} (WO {order + 4_000_000})" for order in range(1_000_000)])
    yield Result("Tag a million orders", seconds, "s", "1,000 wordings, each order with its own number", at_most=3)
    seconds = timed(wordings(50_000))
    yield Result(
        "Tag 50,000 orders that are all worded differently", seconds, "s", f"{duration(seconds / 50_000)} each"
    )

    with tempfile.TemporaryDirectory() as scratch:
        write_log(log := Path(scratch) / "log.csv")
        (tagged, megabytes), (plain, _) = run(analyze(log), analyze(log, "--map", "description="))
    detail = f"{duration(tagged)} against {duration(plain)}"
    yield Result("Analyse a million orders with tags, against without", tagged / plain, "×", detail, at_most=2)
    yield Result("Memory to analyse a million orders with tags", megabytes, "MB", "10,000 assets", at_most=1000)
