"""Check the installation, and say how to put each fault right."""

import argparse
import dataclasses

from xlrcm.cli.options import add_host, add_language, print_json
from xlrcm.language import tr

CHECK_FAILED = 1


def configure(parser: argparse.ArgumentParser) -> None:
    add_host(parser)
    parser.add_argument("--json", action="store_true", help="print only JSON")
    add_language(parser)


def run(options: argparse.Namespace) -> int:
    from xlrcm.hosts.doctor import examine

    findings = examine(libreoffice=options.libreoffice, folder=options.profile)
    if options.json:
        print_json([dataclasses.asdict(finding) for finding in findings])
    else:
        for finding in findings:
            print(f"{finding.verdict:<8}{finding.check}: {finding.detail}")
            if finding.fix:
                print(" " * 8 + tr("Fix: {fix}", fix=finding.fix))
    return CHECK_FAILED if any(finding.status == "FAIL" for finding in findings) else 0
