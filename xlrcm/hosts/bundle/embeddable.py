"""python.org's embeddable Python for Windows, as a bundle carries it."""

import re
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from xlrcm.errors import InputError
from xlrcm.language import tr

SITE_PACKAGES = "Lib/site-packages"

_OLDEST = 11
_AMD64 = b"PE\0\0\x64\x86"


@dataclass(frozen=True)
class Embeddable:
    """Python 3.`minor`, and the content of each of its files."""

    minor: int
    files: dict[str, bytes]

    @classmethod
    def read(cls, path: Path) -> "Embeddable":
        if not path.is_file():
            raise InputError(str(path), tr("is not a file"))
        try:
            with zipfile.ZipFile(path) as package:
                files = {PurePosixPath(e.filename).name: package.read(e) for e in package.infolist() if not e.is_dir()}
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError):  # The last: a password, or another packing.
            files = {}
        minors = [int(found[1]) for name in files if (found := re.fullmatch(r"python3(\d+)\._pth", name))]
        if len(minors) != 1 or "LICENSE.txt" not in files or _AMD64 not in files.get("python.exe", b"")[:1024]:
            raise InputError(str(path), tr('is not the "Windows embeddable package (64-bit)" of python.org'))
        if minors[0] < _OLDEST:
            problem = tr("is Python 3.{minor}, and xlrcm needs 3.{oldest} or later", minor=minors[0], oldest=_OLDEST)
            raise InputError(str(path), problem)
        return cls(minors[0], files)

    def isolated(self, folders: list[str]) -> dict[str, bytes]:
        """The files, with site-packages and these folders of it as the whole import path.

        With a ._pth file Python ignores the environment and the registry. `import site` in that file would bring back
        the packages that the user has installed for another Python of the same version.
        """
        stem = f"python3{self.minor}"
        lines = [f"{stem}.zip", ".", SITE_PACKAGES, *(f"{SITE_PACKAGES}/{folder}" for folder in folders)]
        return self.files | {f"{stem}._pth": "".join(f"{line}\r\n" for line in lines).replace("/", "\\").encode()}
