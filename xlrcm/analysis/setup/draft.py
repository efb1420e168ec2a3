"""What the setup sheets show: from a finished study, or from as much as could be read before a question."""

import contextlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from xlrcm.analysis.findings.reading import asked
from xlrcm.analysis.logs import survey
from xlrcm.analysis.logs.model import Timeline
from xlrcm.analysis.logs.reading import Reading
from xlrcm.analysis.settings import Settings
from xlrcm.analysis.setup.stored import OPTION
from xlrcm.analysis.study import Study
from xlrcm.errors import InputError
from xlrcm.inputs.table import Source
from xlrcm.language import Text, verbatim


@dataclass(frozen=True)
class Draft:
    """`source` has the options for reading the files. `questions` are by the option that answers each, as `--end` or
    `--map asset=`. `stopped_by` is the message of a run that could not go on."""

    source: Source
    settings: Settings
    columns: Mapping[str, str] = field(default_factory=dict)
    reading: Reading = field(default_factory=Reading)
    timelines: Sequence[Timeline] = ()
    renews: Sequence[str] = ()
    questions: Mapping[str, Text] = field(default_factory=dict)
    stopped_by: Text | None = None
    has_plan: bool = False


def draft_of(study: Study) -> Draft:
    log = study.log
    questions = {f"--map {question.role}=": asked(question) for question in reversed(log.reading.questions)}
    if any(sheet.has_orders for sheet in log.reading.unread):
        questions["--sheet"] = Text("Is this sheet part of the log?")
    renews = sorted({mode.renewal.renews for mode in study.modes})
    draft = Draft(study.sources[0], study.settings, log.columns, log.reading, log.timelines, renews, questions)
    return replace(draft, has_plan=bool(study.plan))


def is_question(error: InputError) -> bool:
    """Whether an option can answer it, as none can a missing file or an option's own bad value."""
    return OPTION.search(error.problem) is not None and not error.argument.startswith("--")


def draft_for_question(sources: Sequence[Source], settings: Settings, error: InputError) -> Draft:
    options = OPTION.findall(error.problem)
    if "--failure-types" in options:  # The list of types is the place to answer, whatever else the message offers.
        options = ["--failure-types"]
    draft = Draft(sources[0], settings, questions=dict.fromkeys(options, Text("Please answer here.")))
    with contextlib.suppress(InputError):
        columns, reading = survey(sources, settings)
        draft = replace(draft, columns=columns, reading=reading)
    return replace(draft, stopped_by=verbatim(str(error)))
