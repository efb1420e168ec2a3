"""What `$key` stands for in the LAMBDAs' source: a message, whose fields are variables there, or a constant."""

from collections.abc import Iterable

from xlrcm.decisions.replacement_optimum import NO_SAVING
from xlrcm.inputs.subjects.histories import DAY_NUMBERS, KIND_SYNONYMS
from xlrcm.inputs.subjects.status import FAILURE_WORDS, STATUS_ADVICE, SUSPENSION_WORDS
from xlrcm.language import Text

_SHAPE, _SCALE = ("shape", "forma"), ("scale", "escala", "charact", "caract", "|eta")
_LOCATION = ("loca", "posi", "ubica", "gam", "t0", "thresh", "minim")
_NO_PARAMETER = ("mttf", "mtbf", "mean", "medi", "média", "b10", "cost", "custo")


def _array(pieces: Iterable[str]) -> str:
    return "{" + ",".join(f'"{piece}"' for piece in pieces) + "}"


def _barred(*words: str) -> str:
    return f'"|{"|".join(words)}|"'


def _kind(kind: str) -> str:
    return _array(f"|{word}|" for word, meaning in {kind: kind, **KIND_SYNONYMS}.items() if meaning == kind)


WORDS: dict[str, Text | str] = {
    "failure_words": _barred("1", "#true", *FAILURE_WORDS),
    "suspension_words": _barred("0", "#false", *SUSPENSION_WORDS),
    "asks_suspended": _array(
        (
            *("cens", "susp", "running", "working", "opera", "surviv", "viv", "alive", "activ", "ativ", "servi"),
            *("funciona", "unfailed", "no fa", "not fa", "nao fa", "nao av", "sem ", "sin "),
        )
    ),
    "asks_failed": _array(("fail", "falh", "avari", "fall", "averi")),
    "age_words": _kind("ages"),
    "gap_words": _kind("gaps"),
    "shape_words": _array(_SHAPE),
    "location_words": _array(_LOCATION),
    "not_shape_words": _array((*_SCALE, *_LOCATION, *_NO_PARAMETER)),
    "not_scale_words": _array((*_SHAPE, *_LOCATION, *_NO_PARAMETER)),
    "first_day": str(DAY_NUMBERS[0]),
    "last_day": str(DAY_NUMBERS[1]),
    "no_saving": f"{NO_SAVING:f}",
    "in_row": Text("{argument}: row {row} {problem}"),
    "negative": Text("is negative"),
    "error": Text("holds an error"),
    "not_a_number": Text("is empty or text, where a number is needed"),
    "not_above_zero": Text("must be above 0"),
    "not_one_number": Text("must be one number, and not negative"),
    "not_a_list": Text("must be one row or one column"),
    "not_one_of": Text("must be one of {names}"),
    "unpaired": Text("must have the same size as the range that it goes with"),
    "extreme": Text("the values are too large or too small to compute with"),
    "not_a_status": Text("is not a status; {advice}", advice=STATUS_ADVICE),
    "no_status": Text("has no status, though other rows are marked as failures; {advice}", advice=STATUS_ADVICE),
    "reversed": Text("under this header the marks could mean the opposite; {advice}", advice=STATUS_ADVICE),
    "failure_at_zero": Text("is a failure at time zero, which a life cannot be"),
    "no_failures": Text("there are no failures, so nothing to fit"),
    "no_estimate": Text("no finite estimate exists, because no unit ran longer than the first failure"),
    "too_few": Text("a trend needs 2 failures of one system, or 1 failure and an end_time"),
    "like_dates": Text('look like dates; give start_time, the day that observation began, or set kind to "ages"'),
    "out_of_order": Text(
        'is below the row before, so say what these are: set kind to "gaps" for times between failures, or '
        'to "ages" for cumulative times'
    ),
    "ends_too_soon": Text("must be after the start of observation"),
    "before_the_start": Text("is not after the start of observation"),
    "after_the_end": Text("is a failure after end_time"),
    "all_at_the_end": Text("no estimate exists, because every failure is at the end of observation"),
    "not_a_rank": Text("must be a whole number from 1 to 10"),
    "columns": Text("needs a row for each mode, with these columns in this order: [name], shape, scale, [location]"),
    "odd_shape": Text("must be from 0.2 to 100; put the shape before the scale"),
}
