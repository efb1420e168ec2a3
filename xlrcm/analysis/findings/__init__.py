"""What a study means, in plain sentences."""

from xlrcm.analysis.findings.data import data_findings
from xlrcm.analysis.findings.described import described_findings
from xlrcm.analysis.findings.families import family_findings
from xlrcm.analysis.findings.lives import life_findings
from xlrcm.analysis.findings.losses import loss_findings
from xlrcm.analysis.findings.record import record_findings, tempered
from xlrcm.analysis.findings.setup import setup_findings
from xlrcm.analysis.findings.stops import stop_findings
from xlrcm.analysis.findings.trends import trend_findings
from xlrcm.analysis.findings.wording import Finding, Priority
from xlrcm.analysis.study import Study

__all__ = ["Finding", "Priority", "findings"]


def findings(study: Study) -> list[Finding]:
    """Those on the record first, and then the most pressing."""
    found = list(record_findings(study))
    if not study.record.unfit:
        found += [*trend_findings(study), *family_findings(study)]
        found += [tempered(study, finding) for finding in life_findings(study)]
    found += [*loss_findings(study), *stop_findings(study.log), *described_findings(study.log), *data_findings(study)]
    found += setup_findings(study)
    return sorted(found, key=lambda finding: finding.priority)
