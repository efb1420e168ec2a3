"""How near the plan's intervals come to the best, and how often a part that fails at random gets one.

Run `python -m benchmarks.study_plan [PLANTS]`.
"""

import csv
import random
import statistics
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from tests.support import machines, plant
from xlrcm.analysis import Costs, Settings, analyze
from xlrcm.analysis.plan import PlanRow
from xlrcm.inputs.table import Source

_RANDOM = {f"Part {number}": (1.0, 9000.0) for number in range(50)}


def _plan(rows: Sequence[Sequence[object]], path: Path, settings: Settings) -> Sequence[PlanRow]:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    return analyze(Source(str(path)), settings).plan


def free_text(assets: int, plants: int, path: Path) -> str:
    """The last figure is an oracle's: the same plants with the true part of each change, and the true costs."""
    parts = {(family, name): part for family, own in plant.PLANT.items() for name, part in own.items()}
    best = {key: interval for key, part in parts.items() if (interval := plant.best_interval(part))}
    errors, lives, false, worn, oracle = [], [], 0, 0, 0
    told = Settings(costs=[Costs(parts[key].pm_cost, parts[key].cm_cost, key[1]) for key in best], renews="part")
    for seed in range(plants):
        rows = {(row.family, row.part): row for row in _plan(plant.orders(seed, assets), path, Settings())}
        false += any(row.interval and parts[key].shape == 1 for key, row in rows.items())
        errors += [abs(found / best[key] - 1) for key in best if (found := rows[key].interval)]
        worn += sum(rows[key].wear is not None for key in best)
        lives += [mode.failures for key in best if (mode := rows[key].mode)]
        rows = {(row.family, row.part): row for row in _plan(plant.orders(seed, assets, labelled=True), path, told)}
        oracle += sum(abs((rows[key].interval or 0) / best[key] - 1) <= 0.15 for key in best)
    wanted = plants * len(best)
    shares = f"{worn / wanted:.0%} | {len(errors) / wanted:.0%} | {sum(error <= 0.15 for error in errors) / wanted:.0%}"
    rest = f"{statistics.median(errors):.0%} | {false} | {oracle / wanted:.0%}"
    return f"| {assets} | {statistics.median(lives):.0f} | {shares} | {rest} |"


def main(plants: int) -> None:
    print("| Assets | Failures fitted | Wear found | Interval given | Within 15% | Median error | False | Oracle |")
    print("|---" * 8 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "log.csv"
        for assets in (5, 12, 40):
            print(free_text(assets, plants, path), flush=True)
        false = tempting = 0
        for seed in range(plants):
            chance = random.Random(seed)
            orders = machines.orders(machines.part_changes(chance, _RANDOM, plant.HOURS) for _ in range(3))
            rows = _plan(orders, path, Settings(costs=[Costs(1, 20)]))
            false += any(row.interval for row in rows)
            tempting += any(row.mode and row.mode.fit and (row.mode.fit.shape_lower or 0) > 1 for row in rows)
        print(f"\n50 random parts: an interval in {false} of {plants} plants; bounds above 1 in {tempting}.")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 30)
