"""Questions on how the files were read, and what was decided about them."""

from collections.abc import Iterator

from xlrcm.analysis.findings import wording
from xlrcm.analysis.findings.wording import Finding, Priority, listing, say
from xlrcm.analysis.logs.identities import THIN
from xlrcm.analysis.logs.model import Log
from xlrcm.analysis.logs.reading import Question, Reading
from xlrcm.analysis.logs.repeats import TWICE
from xlrcm.language import Text, joined

_MOST_ASKED = 6
_QUESTIONS = {
    "asset": Text("Does “{column}” name the asset?"),
    "type": Text("Does “{column}” give the type of order?"),
    "time_of_day": Text("Is “{column}” the time of the failure?"),
    "end": Text("Is “{column}” when the asset ran again?"),
    "end_time": Text("Is “{column}” when the asset ran again?"),
    "downtime": Text("Is “{column}” the time stopped?"),
    "stopped": Text("Does “{column}” say whether the asset stopped?"),
    "breakdown": Text("Does “{column}” mark the failures?"),
    "planned": Text("Does “{column}” mark the planned work?"),
    "mode": Text("Is “{column}” the failure mode?"),
    "cost": Text("Is “{column}” the cost of the order?"),
    "meter": Text("Is “{column}” a meter reading?"),
}


def reading_findings(log: Log) -> Iterator[Finding]:
    reading = log.reading
    if reading.questions:
        yield _questions(reading)
    if reading.odd_types:
        yield _odd_types(log)
    if reading.unread:
        yield _unread(reading)
    if len(reading.sources) > 1:
        yield _sources(log)
    if reading.rolled_up:
        yield _rolled_up(reading)
    if reading.guessed_encodings:
        yield Finding(
            Priority.DATA,
            guessed_encoding(reading),
            Text("The file does not say its encoding, and a few words are little to tell it by."),
            Text("If letters look wrong, save the file as CSV UTF-8, or name its encoding with --encoding."),
        )


def guessed_encoding(reading: Reading) -> Text:
    return say("The encoding was guessed: {names}.", names=listing(reading.guessed_encodings))


def asked(question: Question) -> Text:
    return say(_QUESTIONS[question.role], column=question.column)


def _questions(reading: Reading) -> Finding:
    first = reading.questions[:_MOST_ASKED]
    options = [f'--map "{question.role}={question.column}"' for question in first]
    return Finding(
        Priority.CHECK,
        say(
            "Not used, but could change the answer: {names}.",
            names=listing([say("“{w}”", w=question.column) for question in reading.questions]),
        ),
        joined(*(asked(question) for question in first)),
        say(
            "If so, run again with {options}. To say no, give the role with no column, as in --map {role}=",
            options=joined(*(say("{name}", name=option) for option in options), between=", "),
            role=first[0].role,
        ),
    )


def _odd_types(log: Log) -> Finding:
    odd = log.reading.odd_types
    weighty = sum(rows for _, rows in odd) > 0.05 * log.failures.asset.size
    return Finding(
        Priority.CHECK if weighty else Priority.DATA,
        say(
            "Order types of unknown meaning were not counted as failures: {names}.",
            names=listing([name for name, _ in odd]),
        ),
        joined(*(say("{n}: {why}.", n=wording.rows(rows), why=name) for name, rows in odd[:8])),
        Text("If some are failures, list every type that is with --failure-types."),
    )


def _unread(reading: Reading) -> Finding:
    sheets = sorted(reading.unread, key=lambda sheet: not sheet.has_orders)
    return Finding(
        Priority.CHECK if sheets[0].has_orders else Priority.DATA,
        say("Sheets not read: {names}.", names=listing([s.sheet for s in sheets], 12)),
        joined(*(say("{n}: {why}.", n=s.sheet, why=wording.rows(s.rows)) for s in sheets[:50])),
        Text('To add one, name every sheet of the log, as in --sheet A --sheet B; or give --sheet "*" for all.'),
    )


def _sources(log: Log) -> Finding:
    sources = log.reading.sources
    return Finding(
        Priority.DATA,
        say("{n} tables were read as one log.", n=len(sources)),
        joined(
            *(say("{n}: {why}.", n=name, why=wording.rows(rows)) for name, rows in sources[:12]),
            say("Repeated orders, counted once: {n}.", n=log.ledger.tally()["merged", TWICE]),
        ),
        Text("Check that no period is missing."),
    )


def _rolled_up(reading: Reading) -> Finding:
    parent, children = max(reading.rolled_up.items(), key=lambda pair: len(pair[1]))
    return Finding(
        Priority.DATA,
        say(
            "Locations with few failures were counted with their parent: {n}.",
            n=sum(map(len, reading.rolled_up.values())),
        ),
        say("Each had fewer than {n}. {parent} takes in {names}.", n=THIN, parent=parent, names=listing(children, 3)),
        Text("The Data sheet lists them. To keep them apart, add --map parent="),
    )
