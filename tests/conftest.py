import gc
import json
import os

import pytest
from click.testing import CliRunner

import t53e4
from t53e4.cli import main
from t53e4.compare.libreoffice import find_libreoffice
from workbook_builder.writer import build_workbook

# A worker keeps millions of objects of layouts and workbooks alive. Searching them again and again is slow.
gc.set_threshold(500_000, 20, 50)


@pytest.fixture(scope="session")
def libreoffice():
    try:
        return find_libreoffice()
    except t53e4.InputError:
        if os.environ.get("CI"):
            raise
        pytest.skip("LibreOffice is not installed")


@pytest.fixture(scope="session")
def office():
    return t53e4.example("office_solar_absorption")


@pytest.fixture(scope="session")
def house():
    return t53e4.example("house_pv_heat_pump")


@pytest.fixture(scope="session")
def office_book(office):
    return build_workbook(office)


@pytest.fixture
def cli(tmp_path, monkeypatch):
    """Runs the command line in an empty folder. A traceback fails the test."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, code=0):
        result = CliRunner().invoke(main, [str(each) for each in arguments], catch_exceptions=False)
        assert result.exit_code == code, result.output
        if "--json" in arguments:
            result.json = json.loads(result.stdout)
        return result

    return run


def pytest_sessionfinish(session):
    """A worker that takes over five seconds to end is interrupted, and its last search for garbage would."""
    if hasattr(session.config, "workerinput"):
        gc.freeze()
