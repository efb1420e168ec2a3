"""How a cell function is declared, and how a call to it runs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from xlrcm.cells.results import LONGEST_TEXT, CellResult, UnrepresentableError, present, remarked
from xlrcm.errors import InputError, XlrcmError, show
from xlrcm.inputs.columns.given import Given
from xlrcm.inputs.columns.roles import header_keys
from xlrcm.inputs.values.cell import ERROR_PREFIX
from xlrcm.language import Text, tr

_NOTE = Text("The numbers in the table that were not used, and any doubts that came with it.")


@dataclass(frozen=True)
class Argument:
    """For an optional argument, 0 must be invalid or mean the default: LibreOffice passes a skipped one as 0.

    A `table` may hold more than its reader uses, so a function that takes one always offers the item "note".
    """

    name: str
    help: Text
    optional: bool = False
    table: bool = False


_NOTE_ITEM = Argument("item", Text('"note" to get, instead of the result, what weakens it.'), optional=True)


@dataclass(frozen=True)
class Example:
    """A call with an answer known from outside xlrcm, for the help, the tour workbook and the tests.

    `arguments` holds scalars, flat lists (a column) and lists of rows. `expected` is the result, or its cell at
    (row, column) `at`, counted from 1, if the result is a range. `tolerance` is relative.
    """

    arguments: Mapping[str, object]
    expected: float | str
    source: str
    tolerance: float = 1e-5
    at: tuple[int, int] | None = None


@dataclass(frozen=True)
class CellFunction:
    """`keys` maps each key of the function's table (or each `item` that it offers) to its meaning.

    With `note_added`, the body knows of no note, and the note holds only what the arguments' readers remarked.
    """

    name: str
    help: Text
    arguments: tuple[Argument, ...]
    keys: Mapping[str, str]
    example: Example
    body: Callable[..., object]
    note_added: bool = False

    @property
    def signature(self) -> str:
        return f"{self.name}({', '.join(f'[{a.name}]' if a.optional else a.name for a in self.arguments)})"

    def call(self, values: Mapping[str, object]) -> CellResult:
        """What the cell shows for these arguments: a value, a list of rows, or a message. It never raises."""
        try:
            with np.errstate(all="ignore"):
                return self._evaluate(values)
        except XlrcmError as error:
            message = str(error)
        except (UnrepresentableError, ArithmeticError, MemoryError):
            message = tr("{values}: the values are too large or too small to compute with", values=self._named(values))
        except Exception as error:  # A cell must never show a traceback.
            message = tr(
                "{values}: internal error in {name}, please report it ({error})",
                values=self._named(values),
                name=self.name,
                error=repr(error),
            )
        return " ".join((ERROR_PREFIX + message).split())[:LONGEST_TEXT]

    def _evaluate(self, values: Mapping[str, object]) -> CellResult:
        givens = {argument.name: Given(argument.name, values.get(argument.name)) for argument in self.arguments}
        for argument in self.arguments:
            if not argument.optional and givens[argument.name].omitted:
                raise InputError(argument.name, tr("is empty"))
        item = givens.pop("item").choice_or(None, self.keys) if "item" in givens else None
        only_remarks = self.note_added and item == "note"
        code = self.body.__code__
        picks = "item" in code.co_varnames[: code.co_argcount]
        result = self.body(**givens, item=None if only_remarks else item) if picks else self.body(**givens)
        remarks = " ".join(remark for given in givens.values() for remark in given.remarks)
        if remarks:
            _refuse_arguments_in_tables(givens)
        if only_remarks:
            return remarks
        if remarks and item in (None, "note"):
            result = remarked(result, self.keys, item, remarks)
        keys = [key for key in self.keys if key != "note"] if self.note_added and not remarks else self.keys
        return present(result, keys, None if picks else item)

    def _named(self, values: Mapping[str, object]) -> str:
        return ", ".join(a.name for a in self.arguments if values.get(a.name) is not None and a.name != "item")


def _refuse_arguments_in_tables(givens: Mapping[str, Given]) -> None:
    """A column that is headed as an omitted argument is meant for it, and the default would be used in its place."""
    omitted = {header_keys(name.replace("_", " "))[0]: name for name, given in givens.items() if given.omitted}
    for given in givens.values():
        for header in given.unused:
            if name := omitted.get(header_keys(header)[1]):
                problem = tr(
                    "has numbers under {header}; give that as the argument {name}, or leave them out",
                    header=show(header),
                    name=name,
                )
                raise InputError(given.name, problem)


def cell_function(
    help: Text, arguments: Sequence[Argument], example: Example, keys: Mapping[str, str] | None = None
) -> Callable[[Callable[..., object]], CellFunction]:
    """Declare a cell function, named as its body is, in capitals.

    The body takes a `Given` for each argument, and returns what `results.present` takes. It leaves out `item`, which
    is applied to its result, unless it wants to answer that itself: then it gets the chosen key, or None.
    """

    def declare(body: Callable[..., object]) -> CellFunction:
        name, offered = body.__name__.upper(), dict(keys or {})
        if "note" in offered or not any(argument.table for argument in arguments):
            return CellFunction(name, help, tuple(arguments), offered, example, body)
        item = [] if any(argument.name == "item" for argument in arguments) else [_NOTE_ITEM]
        return CellFunction(name, help, (*arguments, *item), offered | {"note": _NOTE.en}, example, body, True)

    return declare
