"""From condition readings to the time that is left."""

import math
from dataclasses import dataclass, replace

from xlrcm import life
from xlrcm.cells import topics
from xlrcm.cells.arguments import ITEM
from xlrcm.cells.declaration import Argument, Example, cell_function
from xlrcm.cells.phrases import figure
from xlrcm.cells.results import Columns
from xlrcm.errors import InputError
from xlrcm.inputs.columns.column import located
from xlrcm.inputs.columns.given import Given
from xlrcm.inputs.subjects import conditions
from xlrcm.inputs.values.dates import LAST_SERIAL, from_serial, serial
from xlrcm.language import Text, tr
from xlrcm.life.degradation import DEFAULT_CONFIDENCE

TOPIC = topics.LIFE_DATA

_KEYS = {
    "unit": "With several units, the name of each.",
    "life": "With several units, the age of each at its limit, or at its last reading if it has no trend.",
    "status": "With several units, F, or S where there is no trend. Give life and status to WEIBULL_FIT.",
    "limit_at": "The age or date at which the trend meets the limit; or `no trend`, or `moving away`.",
    "remaining": "The time from the last reading until then, in days for dates; or those words, or `limit passed`.",
    "limit_at_lower": "The earliest that the trend could meet the limit.",
    "limit_at_upper": "The latest. Empty if the slope could be zero.",
    "remaining_lower": "The least time that could remain.",
    "remaining_upper": "The most time that could remain.",
    "next_reading": "When to measure next: half way to the earliest time, and within the period measured so far.",
    "rate": "How much the trend changes in a unit of time, at the last reading.",
    "model": "The model used.",
    "intercept": "a in a + b t, a exp(b t) or a t^b. With dates, t is the days since start_time or the first reading.",
    "slope": "b in that formula.",
    "verdict": "The answer in words.",
    "note": "What weakens the result.",
}
_OF_SEVERAL = ("unit", "life", "status")


@cell_function(
    Text("When a thickness, vibration or wear reading will reach its limit, with bounds, and when to measure next."),
    [
        Argument("times", Text("The age or date of each reading.")),
        Argument("readings", Text("The values measured, rising or falling. Several units may have a column each.")),
        Argument("limit", Text("The value at which to act. With several units: one for all, each, or each row.")),
        Argument(
            "model",
            Text("linear, exponential or power. Default: linear, unless another fits clearly better."),
            optional=True,
        ),
        ITEM,
        Argument("units", Text("For each reading, the unit or point measured. Each gets a row."), optional=True),
        Argument("confidence", Text("Two-sided confidence level of the bounds. Default 0.9."), optional=True),
        Argument(
            "direction",
            Text("rising if the limit is a maximum, falling if a minimum. Default: the first reading is within it."),
            optional=True,
        ),
        Argument("start_time", Text("With dates, the date when the part was new. A power needs it."), optional=True),
    ],
    Example(
        {
            "times": [0, 2, 4, 6, 8, 10],
            "readings": [12.7, 12.3, 11.8, 11.5, 10.9, 10.6],
            "limit": 8,
            "item": "remaining",
        },
        expected=11.955556,
        source="Closed form: the least-squares line loses 3/14 mm a year, and meets 8 mm at 21.96 years",
    ),
    _KEYS,
)
def remaining_life(
    times: Given,
    readings: Given,
    limit: Given,
    model: Given,
    units: Given,
    confidence: Given,
    direction: Given,
    start_time: Given,
) -> dict[str, object] | Columns:
    each, dated = conditions.readings_from_ranges(times, readings, limit, units)
    if not start_time.omitted and not dated:
        raise InputError(start_time.name, tr("applies only when the times are dates"))
    asked = _Question(
        None if model.omitted else conditions.models(model.cell())[0],
        None if direction.omitted else conditions.directions(direction.cell())[0],
        confidence.number_or(DEFAULT_CONFIDENCE),
        dated,
        None if start_time.omitted else serial(start_time.cell().dates()[0]),
    )
    if each and not each[0].name:
        return {key: value for key, value in asked.answer(each[0]).items() if key not in _OF_SEVERAL}
    rows = [asked.answer(one) if len(set(one.times)) > 1 else _too_few(one.name) for one in each]
    return Columns({key: [row.get(key) for row in rows] for key in _KEYS})


def _too_few(name: str) -> dict[str, object]:
    words = dict.fromkeys(("limit_at", "remaining"), "too few readings")
    return {"unit": name, **words, "verdict": tr("A trend needs readings at two different times or more.")}


@dataclass(frozen=True)
class _Question:
    model: str | None
    direction: str | None
    confidence: float
    dated: bool
    start: float | None

    def answer(self, unit: conditions.Readings) -> dict[str, object]:
        origin = self.start if self.start is not None else min(unit.times, default=0.0) if self.dated else 0.0
        with located(times=replace(unit.column, name="times"), readings=unit.column):
            found = life.remaining_life(
                unit.times - origin,
                unit.values,
                unit.limit,
                self.model,
                direction=self.direction,
                confidence=self.confidence,
                are_ages=self.start is not None or not self.dated,
            )
        moments = {key: getattr(found, key) for key in ("limit_at", "limit_at_lower", "limit_at_upper", "next_reading")}
        row: dict[str, object] = {key: None if time is None else origin + time for key, time in moments.items()}
        row |= {
            key: getattr(found, key) for key in ("remaining", "remaining_lower", "remaining_upper", "model", "slope")
        }
        row |= {key: value if math.isfinite(value := getattr(found, key)) else None for key in ("rate", "intercept")}
        if found.state != "trend":
            doubtful = found.state == "moving away" and self.direction is None
            row["remaining"] = words = "moving away, or limit passed" if doubtful else found.state
            row["limit_at"] = words if found.limit_at is None else row["limit_at"]
        warnings = self._warnings(found, origin)
        return row | {
            "unit": unit.name,
            "life": found.last_time if found.limit_at is None else found.limit_at,
            "status": "F" if found.state in ("trend", "limit passed") else "S",
            "verdict": " ".join([*warnings, self._verdict(found, origin, unit.limit)]),
            "note": " ".join(filter(None, [*warnings, found.note])),
        }

    def _when(self, time: float) -> str:
        return f"{from_serial(time):%Y-%m-%d}" if self.dated and 0 < time < LAST_SERIAL else figure(time, 4)

    def _warnings(self, found: life.RemainingLife, origin: float) -> list[str]:
        warnings = []
        if found.renewed_at is not None:
            when = self._when(origin + found.renewed_at)
            warnings.append(tr("If the part was renewed ({when}), give only the readings since.", when=when))
        if found.sped_up_limit_at is not None:
            when = self._when(origin + found.sped_up_limit_at)
            warnings.append(tr("The last reading jumped: at that pace the limit comes by {when}.", when=when))
        return warnings

    def _verdict(self, found: life.RemainingLife, origin: float, limit: float) -> str:
        last, bound = figure(found.last_reading, 4), figure(limit, 4)
        if found.next_reading is None:
            return tr(
                "The readings or their trend have reached the limit ({limit}); the last is {last}. Act now.",
                limit=bound,
                last=last,
            )
        again = tr("Measure again by {when}.", when=self._when(origin + found.next_reading))
        if found.limit_at is not None:
            when = self._when(origin + found.limit_at)
            if found.limit_at_lower is None:
                return f"{tr('Expect the limit by {when}.', when=when)} {again}"
            earliest = self._when(origin + found.limit_at_lower)
            return (
                f"{tr('Expect the limit by {when}, or as early as {earliest}.', when=when, earliest=earliest)} {again}"
            )
        sentences = [
            tr("No trend shows.") if found.state == "no trend" else tr("The readings move away from the limit.")
        ]
        if self.direction is None and found.direction == "rising":
            sentences.append(tr("If {limit} is a minimum, it is already passed.", limit=bound))
        elif self.direction is None:
            sentences.append(tr("If {limit} is a maximum, it is already passed.", limit=bound))
        return " ".join([*sentences, again])
