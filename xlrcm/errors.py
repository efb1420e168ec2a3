"""The exceptions that xlrcm raises on purpose. Each message is one line, written for a maintenance engineer."""

from collections.abc import Iterable

from xlrcm.language import Text, marked, spoken, tr

_LONGEST_QUOTE = 60


class XlrcmError(ValueError):
    """Base of every error that a user can put right."""


class InputError(XlrcmError):
    """A bad argument: `times: row 4 is negative (-30)`. `row` counts from 1.

    `problem` is a clause with no subject, already translated, that reads well with a row or without one.
    """

    def __init__(self, argument: str, problem: str, row: int | None = None) -> None:
        super().__init__(argument, problem, row)
        self.argument = argument
        self.problem = problem
        self.row = row
        self._language = spoken()  # That of `problem`: a program may print the error after the call has ended.

    def __str__(self) -> str:
        if self.row is None:
            return f"{self.argument}: {self.problem}"
        message = Text("{argument}: row {row} {problem}", argument=self.argument, row=self.row, problem=self.problem)
        return message.into(self._language)


class NoEstimateError(InputError):
    """The data are valid, but the estimate does not exist or the search for it did not converge."""


def all_of(items: Iterable[object]) -> str:
    """`a, b and c`."""
    *first, last = map(str, items)
    return tr("{a} and {b}", a=", ".join(first), b=last) if first else last


def show(value: object) -> str:
    """A value as a message quotes it: short, on one line, and with numbers as they were typed."""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return marked(f"{value:.12g}")
    text = "".join(c if c.isprintable() else " " for c in str(value)[: _LONGEST_QUOTE + 1])
    if len(text) > _LONGEST_QUOTE:
        text = text[: _LONGEST_QUOTE - 3] + "..."
    return f'"{text}"' if isinstance(value, str) else text
