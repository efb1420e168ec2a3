"""Replacement advice for the fitted modes, at the user's costs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlrcm.analysis.lives.modes import NO_PART, THE_UNIT, WHOLE_UNIT, Mode
from xlrcm.analysis.settings import CONFIDENCE, Costs
from xlrcm.decisions import PmAdvice, PmOptimum, optimise_pm
from xlrcm.decisions.advice import advise_sample
from xlrcm.errors import InputError, NoEstimateError, show
from xlrcm.inputs.table import listed
from xlrcm.inputs.values.cell import name_key
from xlrcm.language import Glossary, tr
from xlrcm.life import Weibull
from xlrcm.life.modes import UNSPECIFIED

MAX_ADVISED = 12
"""Costs that name no mode are tried on this many whole units, and on this many of the commonest parts."""

_MOST_UNFITTED = 0.25
_OWN_NAMES = Glossary({WHOLE_UNIT: THE_UNIT, UNSPECIFIED: NO_PART}, name_key)


@dataclass(frozen=True)
class Advice:
    """`result` is None where the mode has no fit.

    For the whole unit it rests on one Weibull for all modes, so `by_modes` gives a second opinion from their own fits.
    """

    mode: Mode
    costs: Costs
    result: PmAdvice | None
    by_modes: PmOptimum | None = None


class CostBook:
    """The costs that the user gave. An option goes before a setup, and then one family's costs before every one's."""

    def __init__(self, costs: Sequence[Costs]) -> None:
        self._entries: dict[str | None, list[Costs]] = {}
        for entry in sorted(costs, key=lambda entry: (entry.stored, entry.family is None)):
            self._entries.setdefault(_key(entry.mode), []).append(entry)

    def general(self, family: str) -> Costs | None:
        return self._find(family, None)

    def of_part(self, family: str, part: str) -> Costs | None:
        return self._find(family, _key(part)) if any(self._entries) else None

    def naming(self, mode: Mode) -> list[Costs]:
        return self.every(mode.family, mode.name, mode)

    def every(self, family: str, part: str, mode: Mode | None) -> list[Costs]:
        """All that name a row of the plan, the first to count first."""
        names = [*(_names(mode) if mode else ()), part] if any(self._entries) else []
        return [entry for name in names for entry in self._all(family, _key(name))]

    def completed(self, named: Sequence[Costs], family: str) -> Costs:
        """The first of `named`. A cost that it lacks comes from the next to have it, or from those for every part."""
        entries = [*named, *self._all(family, None)]
        pm_cost = next((entry.pm_cost for entry in entries if entry.pm_cost), 0.0)
        return replace(named[0], pm_cost=pm_cost, cm_cost=next((e.cm_cost for e in entries if e.cm_cost), 0.0))

    def _find(self, family: str, key: str | None) -> Costs | None:
        return next(iter(self._all(family, key)), None)

    def _all(self, family: str, key: str | None) -> list[Costs]:
        entries = self._entries.get(key, ())
        return [e for e in entries if e.family is None or name_key(e.family) == name_key(family)]


def _key(name: str | None) -> str | None:
    return None if name is None else name_key(_OWN_NAMES.get(name) or name)


def _names(mode: Mode) -> list[str]:
    return [mode.name, *([f"{mode.part}: {mode.name}" if mode.one_of_several else mode.part] if mode.part else [])]


def advise(modes: Sequence[Mode], wholes: Sequence[Mode], costs: Sequence[Costs], parts: Sequence[str]) -> list[Advice]:
    """Costs that name no mode serve for the `wholes`, and for each fitted part that has none of its own.

    `parts` are all that the log names, fitted or not.
    """
    book = CostBook(costs)
    if named := [entry.mode for entry in costs if entry.mode is not None and not entry.stored]:
        keys = {_key(name) for name in (*parts, *(name for mode in (*modes, *wholes) for name in _names(mode)))}
        for name in (name for name in named if _key(name) not in keys):
            known = listed(list(dict.fromkeys(mode.name for mode in modes)))
            raise InputError(
                "--costs", tr("no failure has the mode {mode}; the modes are {known}", mode=show(name), known=known)
            )
    own = {mode: book.completed(entries, mode.family) for mode in (*wholes, *modes) if (entries := book.naming(mode))}
    own = {mode: entry for mode, entry in own.items() if entry.pm_cost and entry.cm_cost}
    general = {mode: entry for mode in (*wholes, *modes) if mode not in own and (entry := book.general(mode.family))}
    alone = {whole.family for whole in wholes if whole.failures in (m.failures for m in _parts(modes, whole))}
    fitted = [m for m in general if m.fit and not m.one_of_several and m.name != WHOLE_UNIT and m.family not in alone]
    units, others = (
        sorted(group, key=lambda mode: -mode.recorded)[:MAX_ADVISED]
        for group in ([whole for whole in wholes if whole in general], fitted)
    )
    if not (units or others or own):
        others = list(general)[:1]  # To show why there is no advice.
    return [advice_at(mode, (general | own)[mode], modes) for mode in (*units, *own, *others)]


def advice_at(mode: Mode, costs: Costs, modes: Sequence[Mode]) -> Advice:
    by_modes = _competing(mode, modes, costs) if mode.name == WHOLE_UNIT else None
    return Advice(mode, costs, _advice(mode, costs), by_modes)


def _parts(modes: Sequence[Mode], whole: Mode) -> list[Mode]:
    return [mode for mode in modes if mode.family == whole.family and not mode.one_of_several]


def _competing(whole: Mode, modes: Sequence[Mode], costs: Costs) -> PmOptimum | None:
    """The modes with no fit are taken together at a constant rate, if they are a small part of the failures."""
    parts = _parts(modes, whole)
    fits = [mode.life for mode in parts if mode.life]
    rest = max(whole.failures - sum(mode.failures for mode in parts if mode.fit), 0)
    if whole.sample is None or len(parts) < 2 or not fits or rest > _MOST_UNFITTED * whole.failures:
        return None
    time = float(np.sum(whole.sample.times - (0 if whole.sample.entry is None else whole.sample.entry)))
    return optimise_pm([*fits, *([Weibull(1, time / rest)] if rest else [])], costs.pm_cost, costs.cm_cost)


def _advice(mode: Mode, costs: Costs) -> PmAdvice | None:
    if (sample := mode.sample) is None:
        return None
    try:
        return advise_sample(sample, costs.pm_cost, costs.cm_cost, CONFIDENCE)
    except NoEstimateError:
        return None
