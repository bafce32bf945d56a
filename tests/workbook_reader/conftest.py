import pytest

from tests.support import SHARED


@pytest.fixture
def samples():
    folder = SHARED / "data" / "spreadsheets"
    if not folder.is_dir():
        pytest.skip("the sample files are not in ../shared/data/spreadsheets")
    return folder


@pytest.fixture(autouse=True)
def no_password_in_the_environment(monkeypatch):
    monkeypatch.delenv("T53E4_PASSWORD", raising=False)
