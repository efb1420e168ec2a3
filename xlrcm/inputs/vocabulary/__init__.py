"""The words of maintenance records. They are in the TOML files of this folder, each of which says how to read it."""

import functools
import re
import tomllib
from collections.abc import Callable
from pathlib import Path
from typing import Any

SYSTEMS = ("sap", "maximo")


@functools.cache
def load(name: str) -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name(f"{name}.toml").read_text(encoding="utf-8"))


def entries(text: str) -> tuple[str, ...]:
    """The entries of a list that is written with commas."""
    return tuple(" ".join(entry.split()) for entry in text.split(",") if entry.strip())


def headers_of(table: str) -> dict[str, tuple[str, ...]]:
    """Each column of a section of tables.toml, with its other headers."""
    return {column: entries(headers) for column, headers in load("tables")[table].items()}


def says(file: str, section: str, folded: str) -> bool:
    """Whether a folded text has one of a section's `words`, or is one of its `codes`, there or in a system's file."""
    return _pattern(file, section)(folded) is not None


@functools.cache
def _pattern(file: str, section: str) -> Callable[[str], re.Match[str] | None]:
    lists = [load(file)[section], *(load(system).get(section, {}) for system in SYSTEMS)]
    words, codes = (
        "|".join(re.escape(entry).replace(r"\*", r"\w*") for one in lists for entry in entries(one.get(key, "")))
        for key in ("words", "codes")
    )
    whole = rf"(?:\d+ )?(?:{codes or '(?!)'})$"
    return re.compile(rf"\b(?:{words})\b|^{whole}").search if words else re.compile(whole).match
