"""The `xlrcm` command."""

import argparse
import atexit
import gc
import io
import sys
from collections.abc import Sequence
from typing import NoReturn

from xlrcm import __version__
from xlrcm.cli.options import data_path
from xlrcm.discovery import modules_of
from xlrcm.errors import XlrcmError
from xlrcm.language import speaking, tr

BAD_INPUT = 2
_OBJECTS_BEFORE_COLLECTING = 1_000_000  # A command makes little cyclic garbage, and looking for it costs seconds.


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise XlrcmError(tr("{message} (see {prog} --help)", message=message, prog=self.prog))


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="xlrcm", description="Reliability-centred maintenance for departments that live in Excel.")
    parser.add_argument("--version", action="version", version=f"xlrcm {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for module in modules_of("xlrcm.cli.commands"):
        name = module.__name__.rpartition(".")[2].replace("_", "-")
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__, allow_abbrev=False)
        module.configure(command)
        command.set_defaults(run=module.run)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # A Windows console or pipe may lack a letter of the user's text.
    gc.set_threshold(_OBJECTS_BEFORE_COLLECTING)
    atexit.register(gc.freeze)  # Nor is it looked for on the way out.
    with speaking(_language(arguments)):
        return _run(arguments)


def _language(arguments: Sequence[str] | None) -> str:
    """Read ahead of the other options, whose errors are to be in it."""
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--lang", nargs="?")
    return parser.parse_known_args(arguments)[0].lang or "en"


def _run(arguments: Sequence[str] | None) -> int:
    parser = build_parser()
    try:
        options, rest = parser.parse_known_args(arguments)
        if "logs" in options and not any(word.startswith("-") for word in rest):
            options.logs += map(data_path, rest)  # More files, after an option.
        elif rest:
            parser.error(tr("unrecognized arguments: {names}", names=" ".join(rest)))
        if "run" not in options:
            parser.print_help()
            return 0
        return int(options.run(options) or 0)
    except BrokenPipeError:
        return 1
    except (XlrcmError, OSError, argparse.ArgumentTypeError) as error:
        print(f"xlrcm: {' '.join(str(error).splitlines())}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return 130
