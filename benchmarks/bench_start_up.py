"""The wait before Excel's first answer: a cold `import xlrcm.udfs` against a cold `import xlwings`."""

import subprocess
import sys
from collections.abc import Callable, Iterator

from benchmarks.harness import Result, duration, in_turn

# Functions load on first use, so the bare import alone would flatter.
_CASES = {
    "Cold `import xlrcm.udfs`": ("import xlrcm.udfs", 1.3),
    "The same, with every function loaded": ("from xlrcm.udfs import *", None),
}


def _cold(code: str) -> Callable[[], object]:
    # -E, as the add-in starts Python; it also keeps the environment from turning off the bytecode cache.
    return lambda: subprocess.run([sys.executable, "-E", "-c", code], check=True)


def measure() -> Iterator[Result]:
    theirs, *times = in_turn(_cold("import xlwings"), *(_cold(code) for code, _ in _CASES.values()), rounds=4)
    for (what, (_, target)), ours in zip(_CASES.items(), times, strict=True):
        detail = f"{duration(ours)}; xlwings {duration(theirs)}"
        yield Result(f"{what}, against xlwings alone", ours / theirs, "×", detail, at_most=target)
