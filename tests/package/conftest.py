"""These tests import the installed wheel; `make test-python` builds it first."""

import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(autouse=True)
def away_from_the_checkout(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("CHASEGEN_CACHE", str(ROOT / "target/tmp/cache"))


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def python():
    """Runs Python with these arguments, and returns what it printed."""

    def run(*arguments, status=0, program=sys.executable, **options):
        done = subprocess.run(
            [program, *arguments],
            capture_output=True,
            text=True,
            check=False,
            **options,
        )
        assert done.returncode == status, done.stdout + done.stderr
        return done

    return run


@pytest.fixture
def command(python):
    return lambda line, **options: python("-m", "chasegen", *line.split(), **options)
