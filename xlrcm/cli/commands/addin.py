"""Install, remove or build the add-in that gives a spreadsheet the cell functions."""

import argparse
import sys
from pathlib import Path

from xlrcm.cli.options import add_host, add_language, add_output
from xlrcm.errors import InputError, XlrcmError
from xlrcm.files import check_writable, write_whole
from xlrcm.language import tr


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("action", choices=("install", "remove", "build"), help="installing again upgrades")
    add_host(parser)
    add_language(parser)
    add_output(parser, "xlrcm.xlam; for build only")


def run(options: argparse.Namespace) -> None:
    if options.action == "build":
        _build(options)
    elif options.output:
        raise XlrcmError(tr("-o is for build; to install or remove somewhere else, use --profile"))
    elif options.libreoffice:
        _in_libreoffice(options)
    else:
        _in_excel(options)


def _build(options: argparse.Namespace) -> None:
    from xlrcm.hosts.excel.addin import build

    if options.libreoffice or options.profile:
        raise XlrcmError(
            tr("build writes Excel's add-in to a file; --libreoffice and --profile are for install and remove")
        )
    path = options.output or Path("xlrcm.xlam")
    check_writable(path, replace=options.force)
    if path.suffix.lower() != ".xlam":
        raise InputError(str(path), tr("must end in .xlam, or Excel will not load it"))
    write_whole(path, build(options.lang), replace=options.force)
    print(tr("Wrote {path}. Each computer that uses it also needs: xlrcm addin install", path=path))


def _in_excel(options: argparse.Namespace) -> None:
    from xlrcm.hosts.excel.profile import Profile, install, remove

    profile = Profile.at(options.profile, sys.platform)
    if options.action == "remove":
        print(
            tr("Removed {addin}.", addin=profile.addin)
            if remove(profile)
            else tr("The add-in was not installed in {home}.", home=profile.home)
        )
        return
    install(profile, options.lang)
    print(tr("Installed {addin}, using {executable}.", addin=profile.addin, executable=sys.executable))
    print(tr("Start Excel again and choose Function tour on the xlrcm tab. If it does not pass, run: xlrcm doctor"))


def _in_libreoffice(options: argparse.Namespace) -> None:
    from xlrcm.hosts.libreoffice.profile import Profile, install, remove

    profile = Profile.at(options.profile)
    if options.action == "remove":
        if remove(profile):
            print(tr("Removed the bridge from {folder}.", folder=profile.folder))
        else:
            print(tr("The bridge was not installed in {folder}.", folder=profile.folder))
        return
    install(profile, options.lang)
    print(tr("Installed the bridge in {folder}, using {executable}.", folder=profile.folder, executable=sys.executable))
    print(tr("Start LibreOffice again and type =RPN(10;7;9) in a cell. If it does not show 630, run: xlrcm doctor"))
