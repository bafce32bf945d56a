"""The file that a plant came from, so that anyone can tell later what was assessed."""

from __future__ import annotations

import signal
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING

from engine.core.findings import InputError
from engine.core.project import Project
from t53e4.project_file import format_project
from t53e4.storage import AnyMap, AnyPath, is_workbook
from t53e4.studies.finding_files import readable_name
from workbook_reader.opening import read_file

if TYPE_CHECKING:
    from t53e4.compare import Comparison
    from t53e4.legacy.comparison import LegacyComparison


@dataclass(frozen=True)
class Source:
    """`name` is empty for a plant that no file holds. A workbook has no `comparison` if none could be made.

    With `is_changed`, the plant is that file's with changes from the page, and `sha256` is the changed plant's.
    """

    name: str
    sha256: str
    is_workbook: bool = False
    comparison: Comparison | LegacyComparison | None = None
    is_changed: bool = False


def printable(name: str) -> str:
    """A file's name without what a document cannot hold."""
    return "".join(filter(str.isprintable, readable_name(name)))


def source_of_file(path: Path, password: str | None = None, cell_map: AnyMap = None) -> Source:
    """A workbook is compared with the engine, which takes as long as the rest of a report."""
    content = read_file(path)
    name, digest = printable(path.name), sha256(content).hexdigest()
    if not is_workbook(path, content):
        return Source(name, digest)
    from t53e4.compare import compare

    try:
        return Source(name, digest, True, compare(path, password=password, cell_map=cell_map))
    except InputError:  # its inputs were read, so the report stands, and says that the formulas are unproved
        return Source(name, digest, True)


def source_of_project(project: Project) -> Source:
    """It may have been changed since it was loaded, so it goes by the project file that `save` would write."""
    return Source("", sha256(format_project(project).encode()).hexdigest())


def source_of_changed(name: str, project: Project) -> Source:
    """The plant of the file `name`, as it was changed on the page."""
    return Source(printable(name), source_of_project(project).sha256, is_changed=True)


@contextmanager
def sources_of(
    plants: Sequence[Project | AnyPath], password: str | None, cell_map: AnyMap, beside: bool
) -> Iterator[Iterator[Source]]:
    """Each plant's source, worked out when it is asked for, or from now on in a process `beside` the caller's."""
    files = [Path(each) for each in plants if not isinstance(each, Project)]
    arguments = (files, [password] * len(files), [cell_map] * len(files))
    pool = (
        ProcessPoolExecutor(1, initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN))
        if beside and any(file.suffix.lower() != ".toml" for file in files)
        else None
    )
    try:
        of_files = pool.map(source_of_file, *arguments) if pool else map(source_of_file, *arguments)
        yield (source_of_project(each) if isinstance(each, Project) else next(of_files) for each in plants)
    finally:
        if pool:
            pool.shutdown(cancel_futures=True)
