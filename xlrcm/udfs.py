"""The module that xlwings imports: every function of the catalogue, as a plain callable under its cell name.

Off Windows, xlwings' decorators do nothing, and the callables work all the same. Each is made on first use.
"""

import inspect
from collections.abc import Callable
from functools import cache
from typing import Any

from xlrcm.cells import CellFunction, catalogue
from xlrcm.cells.results import shortened
from xlrcm.hosts.excel.safe_xlwings import Converter, xlwings
from xlrcm.hosts.excel.settings import installed_language
from xlrcm.language import speaking

_LANGUAGE = installed_language()


class _ForExcel(Converter):
    """Long text in an array is cut to what Excel takes. `item` gives such a text whole."""

    @classmethod
    def write_value(cls, value: object, options: object) -> object:
        if not isinstance(value, list):
            return value
        return [[shortened(cell) if isinstance(cell, str) else cell for cell in row] for row in value]


def _udf(function: CellFunction) -> Callable[..., Any]:
    kind, required = inspect.Parameter.POSITIONAL_OR_KEYWORD, inspect.Parameter.empty
    signature = inspect.Signature(
        [inspect.Parameter(a.name, kind, default=None if a.optional else required) for a in function.arguments]
    )

    def call(*args: object, **kwargs: object) -> object:
        if kwargs or len(args) > len(function.arguments):
            return function.call(signature.bind_partial(*args, **kwargs).arguments)
        return function.call(dict(zip(signature.parameters, args, strict=False)))

    udf: Any = call if _LANGUAGE == "en" else speaking(_LANGUAGE)(call)
    udf.__name__ = udf.__qualname__ = function.name
    udf.__doc__ = function.help.en
    udf.__signature__ = signature
    udf.__annotations__ = {}  # xlwings would take type hints for converters.
    for argument in function.arguments:
        # Without these options a row and a column look alike, and an error cell looks blank.
        udf = xlwings.arg(argument.name, ndim=2, err_to_str=True, doc=argument.help.en)(udf)
    # Not call_in_wizard=False: its wrapper returns an empty value, shown as 0, whenever a toolbar button is greyed.
    decorated: Callable[..., Any] = xlwings.func(category="xlrcm")(xlwings.ret(_ForExcel)(udf))
    return decorated


@cache
def __getattr__(name: str) -> Any:
    if name == "__all__":
        return list(catalogue())
    if name.isupper() and name in catalogue():
        return _udf(catalogue()[name])
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(catalogue())
