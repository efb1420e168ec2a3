"""Timing and memory measurements. A benchmark is a module `bench_*.py` whose `measure()` yields `Result`s."""

import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Result:
    """One figure against its target. `detail` gives the measurements behind it, with the peers' names."""

    what: str
    value: float
    unit: str
    detail: str
    at_least: float | None = None
    at_most: float | None = None

    @property
    def met(self) -> bool:
        return (self.at_least is None or self.value >= self.at_least) and (
            self.at_most is None or self.value <= self.at_most
        )


def seconds(work: Callable[[], object], budget: float = 1.0) -> float:
    """The least time of one call, over at least three calls and about `budget` seconds, after one to warm up."""
    work()
    times: list[float] = []
    while len(times) < 3 or sum(times) < budget:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def in_turn(*works: Callable[[], object], rounds: int = 8, budget: float = 0.3) -> list[float]:
    """The least time of each, taken by turns, so that a machine whose speed drifts treats them alike."""
    turns = [[seconds(work, budget) for work in works] for _ in range(rounds)]
    return [min(times) for times in zip(*turns, strict=True)]


def peak_megabytes(code: str) -> float:
    """The peak resident memory of a new interpreter that runs `code`. Linux only."""
    report = "\nprint(next(line for line in open('/proc/self/status') if line.startswith('VmHWM')).split()[1])"
    done = subprocess.run([sys.executable, "-c", code + report], capture_output=True, text=True, check=True)
    return int(done.stdout.split()[-1]) / 1024


def megabytes_above_idle(imports: str, work: str) -> float:
    """How much more memory `work` takes at its peak than an interpreter that only ran `imports`."""
    return peak_megabytes(f"{imports}\n{work}") - peak_megabytes(imports)


def duration(value: float) -> str:
    unit, size = ("s", 1.0) if value >= 1 else ("ms", 1e-3) if value >= 1e-3 else ("µs", 1e-6)
    return f"{value / size:.3g} {unit}"
