"""The words that mark a failure or a suspension."""

import functools
import re

import numpy as np

from xlrcm.checks import Bools
from xlrcm.errors import InputError, show
from xlrcm.inputs.columns.column import Column
from xlrcm.inputs.values.cell import Value, as_text, fold
from xlrcm.language import Text, tr

FAILURE_WORDS = ("f", "failed", "failure", "fail", "falha", "falhou", "avaria", "avariado", "falla", "fallo")
SUSPENSION_WORDS = (
    *("s", "suspended", "suspension", "censored", "running"),
    *("censurado", "censurada", "censura", "suspenso", "suspensa", "suspensao", "suspendido", "suspendida"),
)
TRUTHS = {"1": True, "true": True, "verdadeiro": True, "verdadero": True, "0": False, "false": False, "falso": False}
STATUS_MEANINGS = (
    TRUTHS | dict.fromkeys((*FAILURE_WORDS, "averia", "averiado"), True) | dict.fromkeys(SUSPENSION_WORDS, False)
)
_YES_AND_NO = {"n", "nao", "sim", "si", "y", "yes", "no"}
_DASHES = {"-", "–", "\u2014"}
_FAILED = "fail|falh|avari|fall[ao]|averi"
_ASKS_SUSPENDED = re.compile(
    r"\b(?:cens|susp|running|working|operating|surviv|sobreviv|alive|activ|ativ|unfailed|in service|em servico"
    r"|em funcionamento|em operacao|en servicio|en funcionamiento|en operacion|en marcha"
    rf"|(?:not?|nao|sem|sin) (?:{_FAILED}))"
)
_ASKS_FAILED = re.compile(rf"\b(?:{_FAILED})")
STATUS_ADVICE = Text("write F for a failure and S for a suspension")


def read_status(status: Column) -> Bools:
    """True for each failure. In a column that only marks suspensions, a blank or a dash is a failure."""
    cells, places = status.distinct
    words = list(map(status_word, cells))
    has_failures = any(map(STATUS_MEANINGS.get, words))
    for place, word in enumerate(words):
        if word in _YES_AND_NO:
            status.refuse(
                places == place,
                tr("is a yes or no (S and N), which could mean failed or suspended; {advice}", advice=STATUS_ADVICE),
            )
        if word and word not in STATUS_MEANINGS:
            status.refuse(places == place, tr("is not a status; {advice}", advice=STATUS_ADVICE))
        if not word and has_failures:
            status.refuse(
                places == place,
                tr("has no status, though other rows are marked as failures; {advice}", advice=STATUS_ADVICE),
            )
    if status.header:
        _refuse_reversed_header(status, set(words) - {""})
    return np.array([STATUS_MEANINGS.get(word, True) for word in words], dtype=np.bool_)[places]


@functools.lru_cache(maxsize=256)
def status_word(cell: Value) -> str:
    """A status cell as a key of the word lists; "" for a blank."""
    if cell is None or cell in _DASHES:
        return ""
    if isinstance(cell, bool | float):
        return as_text(float(cell))
    return as_text(cell) if as_text(cell).startswith("-") else fold(as_text(cell)) or as_text(cell)


def _refuse_reversed_header(status: Column, words: set[str]) -> None:
    """Under "Censored", a 1 means the opposite of what it means to xlrcm; so does an S (sim) under "Falhou"."""
    header = _ASKS_FAILED.sub("F", _ASKS_SUSPENDED.sub("S", fold(status.header)))
    asks_suspended, asks_failed = "S" in header, "F" in header
    one_is_suspended = asks_suspended and not asks_failed
    if asks_suspended and asks_failed and len(codes := re.findall(r"\b[01]\b", header)) == 2:
        # A legend such as "1 = censored, 0 = failed" gives the codes and their meanings in the same order.
        one_is_suspended = (codes[0] == "1") == (header.rindex("S") < header.rindex("F"))
    if one_is_suspended and words & TRUTHS.keys():
        problem = tr("1 or TRUE could mean a suspension, but to xlrcm it means a failure")
    elif asks_failed and not asks_suspended and words == {"s"}:
        problem = tr("S could mean sim (it failed) or suspended")
    else:
        return
    raise InputError(
        status.name,
        tr(
            "under the header {header}, {problem}; {advice}",
            header=show(status.header),
            problem=problem,
            advice=STATUS_ADVICE,
        ),
    )
