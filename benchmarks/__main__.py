"""Print every speed and memory target beside what is measured: `python -m benchmarks [NAME...]`."""

import compileall
import importlib
import os
import platform
import subprocess
import sys
from importlib import metadata
from pathlib import Path

FOLDER = Path(__file__).parent


def versions() -> str:
    peers = [line.split("=")[0] for line in (FOLDER / "requirements.txt").read_text().splitlines() if "==" in line]
    installed = {distribution.name.lower(): distribution.version for distribution in metadata.distributions()}
    names = ["xlrcm", "numpy", "scipy", "pandas", "openpyxl", "xlwings", *peers]
    return ", ".join(f"{name} {installed.get(name.lower(), '(not installed)')}" for name in names)


def misses(name: str) -> int:
    """Run one benchmark and print its rows."""
    missed = 0
    for result in importlib.import_module(f"benchmarks.bench_{name}").measure():
        sign, bound = ("≥", result.at_least) if result.at_least is not None else ("≤", result.at_most)
        target = "none" if bound is None else f"{sign} {bound:g} {result.unit}"
        value = f"{result.value:.0f}" if result.value >= 100 else f"{result.value:.3g}"
        verdict = "" if bound is None else "yes" if result.met else "**no**"
        print(f"| {result.what} | {target} | {value} {result.unit} | {verdict} | {result.detail} |", flush=True)
        missed += not result.met
    return missed


def main(names: list[str]) -> int:
    """Each benchmark has a process of its own: in the heap that others leave, long ranges are read more slowly."""
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores.")
    print(f"{versions()}.\n\n| Benchmark | Target | Measured | Met | Behind the figure |\n|---|---|---|---|---|")
    sys.stdout.flush()
    compileall.compile_dir(FOLDER.parent / "xlrcm", quiet=1)  # As pip did for the peers, and does for users.
    status = 0
    for name in names or sorted(path.stem.removeprefix("bench_") for path in FOLDER.glob("bench_*.py")):
        code = f"from benchmarks.__main__ import misses\nraise SystemExit(misses({name!r}) > 0)"
        status |= subprocess.run([sys.executable, "-c", code], cwd=FOLDER.parent, check=False).returncode != 0
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
