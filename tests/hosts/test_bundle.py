"""`xlrcm bundle` on made-up wheels and a made-up Python, and its launcher. tests/windows runs the real ones."""

import json
import os
import tarfile
import zipfile
from pathlib import Path

import pytest

from tests.support.data import ROOT
from xlrcm.cli import main
from xlrcm.hosts.bundle import archive, launcher
from xlrcm.hosts.bundle.wheels import own_requirements
from xlrcm.language import LANGUAGES

SITE = "Lib/site-packages"
PYTHON = {"python.exe": b"MZ..PE\0\0\x64\x86", "python313._pth": "#import site", "LICENSE.txt": "Python's licence"}


def zipped(path, files):
    with zipfile.ZipFile(path, "w") as package:
        for name, content in files.items():
            package.writestr(name, content)
    return path


def wheel(folder, name, version, requires=(), files=(), tag="py3-none-any"):
    info = f"{name}-{version}.dist-info"
    about = [f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}", *(f"Requires-Dist: {r}" for r in requires)]
    contents = {
        f"{info}/METADATA": "\n".join(about),
        f"{info}/WHEEL": f"Wheel-Version: 1.0\nTag: {tag}",
        f"{info}/licenses/TERMS": f"The terms of {name}",
    }
    zipped(folder / f"{name}-{version}-{tag}.whl", contents | {f"{name}/__init__.py": ""} | dict(files))


@pytest.fixture(scope="module")
def index(tmp_path_factory):
    """pip sees these wheels and no others."""
    folder = tmp_path_factory.mktemp("wheels")
    needs = ["onwindows; sys_platform == 'win32'", "onmac; sys_platform == 'darwin'", "onlinux; os_name == 'posix'"]
    needs += ["forold; python_version < '3.13'", "fortests; extra == 'test'", "forfast; extra == 'fast'", "shared<2"]
    files = {"top/tests/test_top.py": "", "top/core.pyi": "", "top/data/table.csv": "", "top-1.data/data/top.dll": ""}
    wheel(folder, "top", "1", needs, files | {"top-1.data/scripts/top.exe": ""})
    wheel(
        folder, "onwindows", "1", files={"onwindows.pth": "# Paths\nwin32\nimport start"}, tag="cp313-cp313-win_amd64"
    )
    for name, version in (("forfast", "1"), ("shared", "1"), ("shared", "2")):
        wheel(folder, name, version)
    with pytest.MonkeyPatch.context() as patch:
        for name, value in (("CONFIG_FILE", os.devnull), ("NO_INDEX", "1"), ("FIND_LINKS", folder.as_uri())):
            patch.setenv(f"PIP_{name}", value)
        patch.setattr(archive, "own_requirements", lambda: ["Top[fast]", "shared"])
        yield


@pytest.fixture(scope="module")
def folder(index, tmp_path_factory):
    folder = tmp_path_factory.mktemp("bundle")
    python = zipped(folder / "python.zip", PYTHON)
    assert main(["bundle", str(python), "-o", str(folder / "out.zip"), "--lang", "pt"]) == 0
    with zipfile.ZipFile(folder / "out.zip") as bundle:
        bundle.extractall(folder / "unzipped")
    return folder / "unzipped"


@pytest.fixture(scope="module")
def packed(folder):
    with tarfile.open(folder / "program" / launcher.PACKAGES) as packages:
        return set(packages.getnames())


def test_requirements_are_judged_for_windows_and_its_python(folder):
    versions = json.loads((folder / "program/bundle.json").read_text())["packages"]
    assert set(versions) == {"xlrcm", "top", "onwindows", "forfast", "shared"}
    assert versions["shared"] == "1"
    assert all(f"The terms of {name}" in (folder / "Licenças.txt").read_text("utf-8") for name in ("top", "shared"))


def test_the_requirements_are_the_projects():
    assert all(f'"{need}"' in (ROOT / "pyproject.toml").read_text("utf-8") for need in own_requirements())
    assert any(need.startswith("xlwings") for need in own_requirements())


def test_files_go_where_pip_puts_them_less_those_that_nothing_runs(packed):
    kept = {name for name in packed if "top" in name.replace(".", "/").split("/")}
    assert kept == {"top.dll", f"{SITE}/top/__init__.py", f"{SITE}/top/data/table.csv"}


def test_every_file_of_xlrcms_wheel_is_carried(packed):
    from hatchling.builders.wheel import WheelBuilder

    in_wheel = {Path(file.distribution_path).as_posix() for file in WheelBuilder(str(ROOT)).recurse_included_files()}
    assert {f"xlrcm/locales/{language}.po" for language in LANGUAGES[1:]} < in_wheel
    assert {name.removeprefix(f"{SITE}/") for name in packed if name.startswith(f"{SITE}/xlrcm/")} == in_wheel


def test_the_import_path_is_the_bundles_alone(folder):
    lines = (folder / "program/python313._pth").read_text().splitlines()
    assert lines == ["python313.zip", ".", r"Lib\site-packages", r"Lib\site-packages\win32"]


def test_the_files_to_click_are_in_the_bundles_language_and_read_alike_in_any_code_page(folder):
    scripts = {path.stem: path.read_bytes() for path in folder.glob("*.cmd")}
    assert {"Instalar", "Desinstalar", "xlrcm doctor", "xlrcm"} < set(scripts)
    assert all(script.isascii() and script.count(b"\n") == script.count(b"\r\n") for script in scripts.values())
    assert all(name in (folder / "Leia-me.txt").read_text("utf-8") for name in scripts)


@pytest.mark.parametrize(
    ("files", "says"),
    [
        (None, "is not the"),
        ({"python.exe": PYTHON["python.exe"]}, "is not the"),
        ({"python.exe": PYTHON["python.exe"], "python313._pth": ""}, "is not the"),
        (PYTHON | {"python.exe": b"MZ..PE\0\0\x4c\x01"}, "(64-bit)"),
        ({"python.exe": PYTHON["python.exe"], "python310._pth": "", "LICENSE.txt": ""}, "needs 3.11 or later"),
        ({"python.exe": PYTHON["python.exe"], "python399._pth": "", "LICENSE.txt": ""}, "pip could not fetch"),
    ],
)
def test_a_python_that_will_not_do_is_refused(index, tmp_path, monkeypatch, capsys, files, says):
    monkeypatch.chdir(tmp_path)
    (python := tmp_path / "python.zip").write_text("<html>")
    if files:
        zipped(python, files)
    assert main(["bundle", "python.zip"]) == 2
    assert says in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == [python]


@pytest.mark.parametrize(("offset", "value"), [(8, 1), (10, 9)], ids=["a password", "Deflate64"])
def test_a_python_that_was_zipped_again_in_another_way_is_refused(tmp_path, monkeypatch, capsys, offset, value):
    """The flags and the method are at these offsets of an entry in the zip's directory."""
    monkeypatch.chdir(tmp_path)
    zipped(python := tmp_path / "python.zip", PYTHON)
    content = bytearray(python.read_bytes())
    content[content.index(b"PK\1\2") + offset] = value
    python.write_bytes(content)
    assert main(["bundle", "python.zip"]) == 2
    assert "is not the" in capsys.readouterr().err


def test_the_python_is_never_written_over(tmp_path, capsys):
    python = zipped(tmp_path / "python.zip", PYTHON)
    assert main(["bundle", str(python), "-o", str(python), "--force"]) == 2
    assert "itself" in capsys.readouterr().err


@pytest.fixture
def installed(tmp_path, monkeypatch):
    """A launcher over an older installation. Its `statuses` are those of the xlrcm commands that it runs."""
    (source := tmp_path / "program").mkdir()
    messages = {key: key for key in archive.texts.MESSAGES}
    (source / launcher.MANIFEST).write_text(
        json.dumps({"language": "en", "python": ["python.exe"], "messages": messages})
    )
    (source / launcher.PACKAGES).write_bytes(archive._packed({"Lib/new.py": b"new" * 10_000}))
    for path in (source / "python.exe", source / "python311.dll", tmp_path / "Programs/xlrcm/old.py"):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()
    started = launcher.Launcher(source, tmp_path / "Programs/xlrcm")
    started.statuses = {}
    monkeypatch.setattr(started, "xlrcm", lambda command, *_, quiet: started.statuses.get(command, 0))
    monkeypatch.setattr(launcher, "_RENAME_SECONDS", 0)
    return started


def program_files(installed):
    return {path.relative_to(installed.home.parent).as_posix() for path in installed.home.parent.rglob("*.*")}


@pytest.mark.parametrize(("doctor", "says"), [(0, "installed"), (1, "faults")])
def test_install_replaces_the_older_program_whole(installed, capsys, doctor, says):
    installed.statuses["doctor"] = doctor
    assert installed.run("install", []) == doctor
    assert capsys.readouterr().out.split() == ["installing", says]
    assert program_files(installed) == {"xlrcm/python.exe", "xlrcm/bundle.json", "xlrcm/Lib/new.py"}


@pytest.mark.parametrize("fault", ["addin", "in_use", "damaged", "lost"])
def test_a_failed_upgrade_leaves_the_older_program(installed, monkeypatch, capsys, fault):
    packages = installed.source / launcher.PACKAGES
    if fault == "addin":
        installed.statuses["addin"] = 2
    elif fault == "in_use":
        monkeypatch.setattr(Path, "rename", lambda *_: (_ for _ in ()).throw(PermissionError()))
    elif fault == "damaged":
        packages.write_bytes(packages.read_bytes()[:-20])
    else:
        (installed.source / "python.exe").unlink()
    assert installed.run("install", []) == 2
    assert capsys.readouterr().out.split()[-1] == {"addin": "installing", "lost": "damaged"}.get(fault, fault)
    assert program_files(installed) == {"xlrcm/old.py"}


def test_a_folder_that_could_not_be_deleted_hinders_nothing_and_goes_later(installed, monkeypatch):
    with monkeypatch.context() as locked:
        locked.setattr("shutil.rmtree", lambda *_, ignore_errors: None)
        assert installed.run("install", []) == 0
    later = launcher.Launcher(installed.source, installed.home)
    later.xlrcm = installed.xlrcm
    assert (later.run("uninstall", []), program_files(installed)) == (0, set())


def test_uninstall_keeps_the_program_while_excel_holds_the_addin(installed, capsys):
    installed.statuses["addin"] = 2
    assert (installed.run("uninstall", []), program_files(installed)) == (2, {"xlrcm/old.py"})
    installed.statuses.clear()
    assert (installed.run("uninstall", []), program_files(installed)) == (0, set())


def test_a_double_click_on_drop_says_what_to_do(installed, capsys):
    assert installed.run("analyze", []) == 2
    assert capsys.readouterr().out == "drop\n"
