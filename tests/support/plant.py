"""A simulated plant whose orders say what was done only in free text, and its parts' best intervals.

`python -m tests.support.plant` rewrites workbooks/examples/plant-orders.csv.
"""

import csv
import math
import random
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np

from tests.support import fleets

HEADER = ["Equipment", "Type of equipment", "Start", "Order type", "Description", "Downtime (h)", "Cost"]
HOURS = 52_600


class Part(NamedTuple):
    """The life is in hours. It is written in any of `spellings`, and fitted on each of `sides`."""

    shape: float
    scale: float
    pm_cost: float
    cm_cost: float
    spellings: tuple
    problem: str
    sides: tuple = ("",)


PLANT = {
    "Pump": {
        "mechanical seal": Part(3.2, 9000, 700, 4800, ("mech seal", "mechanical seal", "MECH. SEAL"), "leaking"),
        "bearing": Part(2.4, 24_000, 500, 3900, ("bearing", "brg", "bearnig"), "noisy", ("DE", "NDE")),
        "pressure switch": Part(1, 21_000, 150, 900, ("pressure switch", "press switch"), "faulty"),
        "coupling": Part(1, 40_000, 300, 1500, ("coupling", "cplg"), "broken"),
    },
    "Conveyor": {
        "drive chain": Part(4, 12_000, 900, 5200, ("drive chain", "DRIVE CHAIN", "drv chain"), "broken"),
        "scraper": Part(2.8, 7000, 380, 450, ("scraper", "scrapers"), "worn"),
        "gearbox": Part(1, 150_000, 9000, 28_000, ("gearbox", "g/box"), "seized"),
        "proximity sensor": Part(1, 11_000, 90, 700, ("prox sensor", "proximity sensor"), "u/s"),
    },
}
_CHANGED = ("Replace {part}", "REPL {part} {problem}", "{part} {problem} - changed out", "c/o {part}")
_OTHER = (("Corrective", "Repair {part}", 1 / 60_000), ("Inspection", "Check {part}", 1 / 50_000))
_EARLY_PLANNED = 0.12


def best_interval(part, survival=None):
    """By brute force over the integral of the survival curve; None if no age saves 2%."""
    ages = np.linspace(0, 8 * part.scale, 80_001)
    alive = survival(ages) if survival else np.exp(-((ages / part.scale) ** part.shape))
    served = np.cumsum((alive[1:] + alive[:-1]) / 2) * ages[1]
    rates = (part.pm_cost * alive[1:] + part.cm_cost * (1 - alive[1:])) / served
    return float(ages[1:][rates.argmin()]) if rates.min() < 0.98 * rates[-1] else None


def weibull_life(chance, part):
    return fleets.weibull(chance, part.shape, part.scale)


def orders(seed, assets, plant=PLANT, life=weibull_life, labelled=False):
    """Rows under `HEADER`, for so many of each family. The machines were in service long before the log begins.

    The same orders `labelled` have the true part and position of each change instead of a text, and no repairs.
    """
    chance, rows = random.Random(seed), []
    places = [(family, part, side) for family, parts in plant.items() for part in parts.values() for side in part.sides]
    for number, (family, part, side) in product(range(101, 101 + assets), places):
        for hour, kind, pattern, cost, down in _work(chance, part, life):
            text = pattern.format(part=f"{chance.choice(part.spellings)} {side}".strip(), problem=part.problem)
            amounts = (round(down * (0.5 + chance.random()), 1), round(cost * (0.75 + 0.5 * chance.random())))
            text = text.upper() if chance.random() < 0.4 else text
            if labelled:
                name = next(name for name, one in plant[family].items() if one is part)
                is_other = any(pattern == other for _, other, _ in _OTHER)
                kind, text, amounts = ("Inspection", "", ["", "", ""]) if is_other else (kind, name, [*amounts, side])
            rows.append([f"{family[0]}-{number}", family, fleets.moment(hour), kind, text, *amounts])
    return [
        [*HEADER[:4], "Part", *HEADER[5:], "Position"] if labelled else HEADER,
        *sorted(rows, key=lambda row: (row[2], row[0])),
    ]


def _work(chance, part, life):
    """Some changes are planned, at an age that owes nothing to the part's condition."""
    hour = -5 * part.scale * (1 + chance.random())
    while True:
        lasts = life(chance, part)
        planned = part.scale * chance.uniform(0.3, 0.8) if chance.random() < _EARLY_PLANNED else math.inf
        if (hour := hour + min(lasts, planned)) >= HOURS:
            break
        if hour > 0 and planned < lasts:
            yield hour, "Preventive", "Replace {part}", part.pm_cost, 2
        elif hour > 0:
            yield hour, "Corrective", chance.choice(_CHANGED), part.cm_cost, part.cm_cost / 500
    for kind, pattern, rate in _OTHER:
        yield from ((hour, kind, pattern, 180, 1) for hour in fleets.crow_ages(chance, 1, rate * HOURS, HOURS))


def example_rows():
    return [["Synthetic data: 24 simulated machines. Not a real plant."], *orders(seed=1, assets=12)]


if __name__ == "__main__":
    with Path("workbooks/examples/plant-orders.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(example_rows())
