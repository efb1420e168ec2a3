"""Mistakes that the log's reader would blame on something else."""

import contextlib
from collections.abc import Sequence
from dataclasses import replace

from xlrcm.analysis.setup.cells import named_cells
from xlrcm.analysis.setup.words import CHOICES
from xlrcm.errors import InputError
from xlrcm.inputs.files.formats import read_grids
from xlrcm.inputs.table import Source
from xlrcm.language import tr


def refuse_reports(sources: Sequence[Source]) -> None:
    """A report is no log, though a log that was pasted into one may be chosen by its sheet."""
    for source in sources:
        cells = None
        with contextlib.suppress(InputError):  # The log's reader says what is wrong with such a file.
            cells = named_cells(source.path) if source.columns is None and source.sheet is None else None
        if cells and "setup_version" in cells:
            raise source.error(
                tr(
                    "was written by xlrcm analyze, and is not a log; give the export of work orders as the log, and "
                    "this file with --setup"
                )
            )


def other_separator(sources: Sequence[Source], place: str) -> str | None:
    """A sentence, if a file that could not be analysed seems not to have the separator in the cell at `place`."""
    for source in sources:
        with contextlib.suppress(InputError):
            found = read_grids(replace(source, separator=None))[0].separator if source.columns is None else ""
            if found and source.separator and found != source.separator:
                given, seen = (CHOICES["separator"].get(mark, mark) for mark in (source.separator, found))
                return tr(
                    "The separator is given as “{given}” in {cell}, but {file} seems to use “{seen}”",
                    given=given,
                    cell=place,
                    file=source.name,
                    seen=seen,
                )
    return None
