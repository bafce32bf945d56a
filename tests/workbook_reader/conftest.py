import pytest

import t53e4
from tests.support import SHARED
from tests.workbook_reader.editing import Editor
from tests.workbook_reader.forms import flow, written


@pytest.fixture
def samples():
    folder = SHARED / "data" / "spreadsheets"
    if not folder.is_dir():
        pytest.skip("the sample files are not in ../shared/data/spreadsheets")
    return folder


@pytest.fixture(autouse=True)
def no_password_in_the_environment(monkeypatch):
    monkeypatch.delenv("T53E4_PASSWORD", raising=False)


@pytest.fixture(params=["0.1.0", "today"])
def release(request):
    return request.param


@pytest.fixture
def form(release):
    """Of Task 44, whose small workbook is made like the others."""
    return Editor(written(release))


@pytest.fixture
def january(form):
    return form.place(f"input:{flow()}")


@pytest.fixture
def read(tmp_path):
    return lambda editor: t53e4.load(editor.save(tmp_path))
