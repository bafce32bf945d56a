"""Finds the files that a name means, and writes outputs whole and never over an input."""

import os
from collections.abc import Iterable
from pathlib import Path

from engine.core.findings import InputError

LOCK_FILES = ("~$", ".~lock.")  # how Excel and LibreOffice begin their names
_OPEN_ELSEWHERE = "The file is open in Excel or another program. Close it, or choose another name."


def matching_paths(path: Path) -> list[Path]:
    """Expand wildcards, which the Windows shell leaves to the program. A name that exists is never a pattern."""
    if os.path.lexists(path):
        return [path]
    if path == path.parent:
        return []
    if path.parts[0] == "~":
        return matching_paths(path.expanduser())
    found = []
    for folder in matching_paths(path.parent):
        if os.path.lexists(folder / path.name):
            found.append(folder / path.name)
        elif folder.is_dir() and any(sign in path.name for sign in "*?["):
            pattern = path.name if path.name == "**" else path.name.replace("**", "*")
            found += sorted(each for each in folder.glob(pattern) if each == folder or not each.name.startswith("."))
    return found


def check_output(path: Path, inputs: Iterable[Path | str] = (), suffixes: Iterable[str] = ()) -> None:
    """Refuses a path that cannot or must not be written, before any long work is done."""
    allowed = list(suffixes)
    problem = ""
    if allowed and path.suffix.lower() not in allowed:
        problem = f"This kind of file cannot be written. End the name in {' or '.join(allowed)}."
    elif path.is_dir():
        problem = "This is a folder. Give a file name."
    elif not path.parent.is_dir():
        problem = "The folder does not exist. Create it, or choose another."
    elif path.exists() and any(Path(each).exists() and path.samefile(each) for each in inputs if each):
        problem = "This is an input file, and inputs are never altered. Choose another name for the output."
    elif path.exists() and any(lock.exists() for lock in _lock_files(path)):
        lock = next(lock for lock in _lock_files(path) if lock.exists())
        problem = f"{_OPEN_ELSEWHERE} If it is closed, delete its lock file {lock.name}."
    elif path.exists() and not os.access(path, os.W_OK):
        problem = "The file is read-only. Choose another name."
    if problem:
        raise InputError(str(path), problem)


def _lock_files(path: Path) -> list[Path]:
    return [path.with_name(name) for name in (f"~${path.name}", f".~lock.{path.name}#")]


def write_atomically(path: Path | str, content: bytes, inputs: Iterable[Path | str] = ()) -> None:
    """Writes the file whole or not at all, and never over one of the `inputs`."""
    path = Path(path)
    check_output(path, inputs)
    temporary = path.with_name(f".t53e4-{os.urandom(6).hex()}.tmp")
    try:
        with temporary.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(path)
    except OSError as error:
        in_use = isinstance(error, PermissionError) and temporary.exists()
        problem = _OPEN_ELSEWHERE if in_use else f"The file cannot be written ({error.strerror}). Choose another place."
        raise InputError(str(path), problem) from None
    finally:
        if temporary.exists():
            temporary.unlink()
