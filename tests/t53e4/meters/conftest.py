from datetime import datetime, timedelta

import pytest

from tests.support import SHARED

SHARED_LOGS = SHARED / "data" / "logs"


@pytest.fixture
def shared():
    if not SHARED_LOGS.is_dir():
        pytest.skip("the real logs in ../shared/data/logs are not here")
    return SHARED_LOGS


@pytest.fixture
def write(tmp_path):
    def write_file(lines, name="log.csv", encoding="utf-8", end="\n"):
        path = tmp_path / name
        path.write_bytes("".join(line + end for line in lines).encode(encoding))
        return path

    return write_file


@pytest.fixture
def log(write):
    """Writes values at even steps. None leaves the row out."""

    def write_log(values, start="2021-01-01", minutes=60, heading="time,x", name="log.csv"):
        first = datetime.fromisoformat(start)
        rows = [f"{first + timedelta(minutes=minutes * i)},{v}" for i, v in enumerate(values) if v is not None]
        return write([heading, *rows], name)

    return write_log


@pytest.fixture
def warnings():
    return lambda result: "\n".join(str(check) for check in result.checks if check.level == "warning")
