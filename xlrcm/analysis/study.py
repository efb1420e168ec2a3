"""Everything that is computed from a log."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from xlrcm.analysis.assets import Asset, study_assets
from xlrcm.analysis.breakdown import Measure, Ranking, Tally, by_period, common_words, rankings
from xlrcm.analysis.lives import Advice, Lives, Mode
from xlrcm.analysis.logs import read_log
from xlrcm.analysis.logs.model import Log
from xlrcm.analysis.plan import PlanRow, make_plan
from xlrcm.analysis.record import Record, judge_record
from xlrcm.analysis.settings import Settings
from xlrcm.analysis.silences import Silence, silences
from xlrcm.inputs.table import Source
from xlrcm.language import tr


@dataclass(frozen=True)
class Study:
    log: Log
    settings: Settings
    assets: Sequence[Asset]
    silences: Sequence[Silence]
    modes: Sequence[Mode]
    advice: Sequence[Advice]
    rankings: Sequence[Ranking]
    periods: Sequence[Tally]
    words: Sequence[Tally]
    record: Record
    sources: Sequence[Source] = ()
    plan: Sequence[PlanRow] = ()

    def ranking(self, by: str, measure: Measure) -> Ranking | None:
        return next((r for r in self.rankings if (r.by, r.measure) == (by, measure)), None)


def analyze(
    source: Source | Sequence[Source], settings: Settings | None = None, progress: Callable[[str], None] | None = None
) -> Study:
    """Read a log of either kind, from one file or several, and study it. `progress` is told of each step."""
    settings, tell = settings or Settings(), progress or (lambda _: None)
    sources = [source] if isinstance(source, Source) else source
    tell(tr("Reading {names}", names=", ".join(one.name for one in sources)))
    log = read_log(sources, settings)
    tell(tr("Read {read:,} rows; testing {count:,} assets for trend", read=log.ledger.read, count=len(log.timelines)))
    record = judge_record(log, settings)
    gaps = [] if record.unfit else silences(log)
    assets = study_assets(log, record, gaps)
    tell(tr("Fitting lives"))
    lives = Lives(log, assets, settings)
    modes = lives.by_mode(settings.costs) if log.failures.mode.size and not record.unfit else []
    advice = lives.advise(modes, settings.costs) if modes else []
    words = [] if lives.has_modes else common_words(log.repairs)
    return Study(
        log,
        settings,
        assets,
        gaps,
        modes,
        advice,
        rankings(log),
        by_period(log.failures),
        words,
        record,
        sources=sources,
        plan=make_plan(log, settings, record, lives, modes),
    )
