"""Options that several commands share."""

import argparse
import json
from pathlib import Path

from xlrcm.errors import InputError
from xlrcm.language import LANGUAGES
from xlrcm.resources import EXAMPLE_PREFIX, example


def data_path(text: str) -> Path:
    """The `type` of an argument that names a data file. `example:NAME` is one of the bundled data sets."""
    try:
        return example(text.removeprefix(EXAMPLE_PREFIX)) if text.startswith(EXAMPLE_PREFIX) else Path(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def add_language(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--lang", choices=LANGUAGES, default="en", help="the language of texts and messages (default: en)"
    )


def add_output(parser: argparse.ArgumentParser, default: str) -> None:
    """`default` says in words where the file goes without -o."""
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help=f"the file to write (default: {default})")
    parser.add_argument("--force", action="store_true", help="replace the file if it exists")


def add_host(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--libreoffice", action="store_true", help="LibreOffice Calc instead of Excel")
    parser.add_argument(
        "--profile",
        type=Path,
        metavar="FOLDER",
        help="a Windows user's folder, or with --libreoffice a LibreOffice profile (default: your own)",
    )


def add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print only JSON; write a workbook only if -o is given")


def print_json(result: object) -> None:
    print(json.dumps(result, indent=2, allow_nan=False))
