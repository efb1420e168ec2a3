"""`pytest --quick`, for use while working. CI runs everything."""

import os
from pathlib import Path

_ROOT = Path(__file__).parent
_LINES = (_ROOT / "tests" / "slow.txt").read_text(encoding="utf-8").splitlines()
SLOW = {_ROOT / line for line in _LINES if line and not line.startswith("#")}


def pytest_addoption(parser):
    parser.addoption(
        "--quick", action="store_true", help="leave out tests/slow.txt, and tests that need other programs"
    )


def pytest_configure(config):
    if config.getoption("--quick"):
        os.environ["XLRCM_QUICK"] = "1"


def pytest_ignore_collect(collection_path, config):
    return True if config.getoption("--quick") and collection_path in SLOW else None
