"""Findings on the parts that were read from the descriptions."""

from collections.abc import Iterator

from xlrcm.analysis.findings.wording import Finding, Priority, listing, percent, say
from xlrcm.analysis.logs.model import Log
from xlrcm.language import NOTHING, Text, joined

_TOO_MANY_UNPLACED = 0.3


def described_findings(log: Log) -> Iterator[Finding]:
    if (found := log.described) is None:
        return
    share = found.unplaced_failures / max(found.failures, 1)
    longer = Text("Those that name no part may have renewed one, whose lives then look longer than they are.")
    merged = [f"{other} = {part.name}" for part in found.parts for other in part.also]
    yield Finding(
        Priority.CHECK if share >= _TOO_MANY_UNPLACED and found.renewing else Priority.DATA,
        say(
            "The parts were read from the descriptions. Orders that could not be placed: {n} of {total} ({share}).",
            n=found.unplaced,
            total=found.orders,
            share=percent(found.unplaced / found.orders),
        ),
        joined(
            say(
                "The log's own classes ({names}) name no part, and were set aside; --map description= keeps them.",
                names=listing(found.trades),
            )
            if found.trades
            else NOTHING,
            say(
                "A replacement renews its part, and a repair or inspection does not. Corrective orders: {total}, of "
                "which {n} renewed a part and {unplaced} name none.",
                total=found.failures,
                n=found.renewing,
                unplaced=found.unplaced_failures,
            ),
            say("Taken as replacements, since they name only a fault that needs a new part: {n}.", n=found.assumed)
            if found.assumed
            else NOTHING,
            say(
                "Orders that replaced several parts: {n}. Each is renewed, and the one that the order blames, or else "
                "the first, has failed.",
                n=found.several,
            )
            if found.several
            else NOTHING,
            longer if found.unplaced_failures and found.renewing else NOTHING,
            say("Names taken as one: {names}.", names=listing(merged)) if merged else NOTHING,
        ),
        Text(
            "Read the orders of a part before you act on its life. ORDER_TAGS shows how each was read, and a “part” "
            "column overrides it."
        ),
    )
    if not found.renewing:
        yield Finding(
            Priority.DATA,
            Text("No description says that a failed part was replaced."),
            Text("The time between repairs is not the life of any part."),
            Text(
                "Say in each order what was replaced. If each repair rebuilds the asset, run again with --renews unit."
            ),
        )
