"""Decides which checks each formula waits for, so that a problem blanks the results instead of breaking them.

The checks run in order, and each waits for those before it. A formula that a check reads waits only for the checks
before that one. Every other formula waits for them all.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from xlrcm.sheets.kit.content import Formula
from xlrcm.sheets.kit.input_checks import Check
from xlrcm.sheets.kit.names import Names
from xlrcm.sheets.kit.plan import Run


def passed(count: int) -> str:
    """The name of the cell with the first problem that the first `count` checks found."""
    return f"problem_{count}"


class Guards:
    def __init__(self, checks: Sequence[Check], runs: Iterable[Run], names: Names) -> None:
        self._all = len(checks)
        self._waits: dict[str | None, int] = {}
        formulas: dict[str, set[str]] = defaultdict(set)
        for run in runs:
            if run.name:
                formulas[run.name] |= {formula.text for formula in run.formulas}
        for count, check in enumerate(checks):
            pending = names.used_by(check.holds) | names.used_by(check.message)
            while pending:
                name = pending.pop()
                if name not in self._waits:
                    self._waits[name] = count
                    pending.update(*map(names.used_by, formulas[name]))

    def wrap(self, formula: Formula, name: str | None) -> str:
        count = self._waits.get(name, self._all)
        if count == 0 or formula.otherwise is None:
            return formula.text
        problem = "problem" if count == self._all else passed(count)
        return f'IF({problem}="",{formula.text},{formula.otherwise})'
