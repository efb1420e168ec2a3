"""The sentence that names the worked case's inputs on which a user's own result still rests."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from xlrcm.language import Text
from xlrcm.sheets.kit import Book
from xlrcm.sheets.template import Request

_LEFT = Text(" Still as in the example: {inputs}.")


class Worked(NamedTuple):
    """An input's value in the worked case, and a word or two for it."""

    value: float
    words: Text


def reminder(
    book: Book,
    request: Request,
    worked: Mapping[str, Worked],
    tables: Sequence[tuple[str, Text]] = (),
    *,
    own_data: bool = False,
) -> str:
    """A formula to end a verdict. It is empty until something differs from the worked case, and once everything does.

    `tables` has a formula for each data area or group of inputs, true while it holds the worked case. What `--set` gave
    is the user's own. With `own_data`, a file has changed the case already.
    """
    same = {name: f"IF(ISNUMBER({name}),{name}={given.value},FALSE)" for name, given in worked.items()}
    watched = [*tables, *((same[name], worked[name].words) for name in worked if name not in request.settings)]
    if request.blank or not watched:
        return '""'
    left = "&".join(f'IF({holds},", "&{book.say(words)},"")' for holds, words in watched)
    book.helper("example_left", Text("Inputs as in the example"), f"MID({left},3,8000)")
    untouched = "FALSE" if own_data else ",".join([*(holds for holds, _ in tables), *same.values()])
    return f'IF(OR(example_left="",AND({untouched})),"",{book.say(_LEFT, inputs="example_left")})'
