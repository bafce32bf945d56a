"""Tells a workbook from a project file, and opens it. This needs none of the engine, so it is quick to load."""

from os import PathLike
from pathlib import Path

from engine.core.findings import InputError
from workbook_reader.grid import Book
from workbook_reader.opening import looks_like_spreadsheet, open_content, read_file

_SPREADSHEETS = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".numbers", ".pdf")


def is_workbook(path: Path, content: bytes) -> bool:
    """By content. The name only picks the better message for a file that is neither kind."""
    if looks_like_spreadsheet(content[:8]) or content.startswith(b"%PDF") or path.name.startswith("~$") or not content:
        return True
    return path.suffix.lower() in _SPREADSHEETS and b"=" not in content[:200].replace(b'="', b"")


def open_workbook(path: str | PathLike[str], password: str | None, purpose: str) -> Book:
    """The workbook in this file. `purpose`, such as "compared", words the refusal of a project file."""
    content = read_file(Path(path))
    if not is_workbook(Path(path), content):
        raise InputError(str(path), f"Only a workbook can be {purpose}. `t53e4 run IN -o plant.xlsx` writes one.")
    return open_content(content, str(path), password)
