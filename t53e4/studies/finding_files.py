"""From the names, folders and wildcards that a user types to the files that they mean."""

import os
from collections.abc import Iterable
from pathlib import Path

from engine.core.findings import InputError
from t53e4.files import LOCK_FILES, matching_paths
from t53e4.storage import AnyPath

_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".toml")


def find_files(paths: Iterable[AnyPath], skip: Path | None = None) -> list[Path]:
    """Each file once. A folder gives its workbooks and project files, subfolders included. Lock files are skipped."""
    files = [
        file
        for path in paths
        for match in matching_paths(Path(path)) or [Path(path)]
        for file in (_plants_in(match) if match.is_dir() else [match])
        if not file.name.startswith(LOCK_FILES) and not (skip and file.resolve() == skip.resolve())
    ]
    if not files:
        raise InputError("", "No workbook or project file is found there. Name files, or a folder that holds some.")
    return list({file.resolve(): file for file in files}.values())


def readable_name(path: AnyPath) -> str:
    """A file's name as text that can be printed and stored. A name that is no UTF-8 is taken as Latin-1."""
    name = os.fspath(path)
    return "".join(chr(ord(each) - 0xDC00) if "\udc80" <= each <= "\udcff" else each for each in name)


def _plants_in(folder: Path) -> list[Path]:
    return [
        file
        for file in sorted(folder.rglob("*"))
        if file.suffix.lower() in _SUFFIXES
        and file.is_file()
        and not any(part.startswith(".") for part in file.relative_to(folder).parts)
    ]
