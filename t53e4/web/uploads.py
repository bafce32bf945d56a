"""The files that were dropped on the page. They are kept in memory, and are on disk only while the API reads them."""

import re
import secrets
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from itertools import count
from pathlib import Path, PurePath
from typing import Any, TypeVar

import t53e4
from engine.core.findings import LEVELS
from t53e4 import Finding, InputError, Project, Results
from t53e4.storage import cell_map_from, is_workbook, open_workbook
from t53e4.studies.portfolio import Plant, assess
from workbook_reader.limits import MEGABYTE
from workbook_reader.native.identity import identity_of
from workbook_reader.passwords import PasswordNeeded

T = TypeVar("T")
MAX_TOTAL_BYTES = 1000 * MEGABYTE
_LONGEST_STEM, _LONGEST_SUFFIX = 160, 20  # in bytes
_NOT_IN_NAMES = re.compile(r'[\x00-\x1f\x7f<>:"/\\|?*]')
_WINDOWS_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\.|$)", re.IGNORECASE)


def worst_first(findings: list[Finding]) -> list[Finding]:
    """Errors, then warnings, then notes, each once."""
    return sorted(dict.fromkeys(findings), key=lambda finding: LEVELS.index(finding.level))


@contextmanager
def scratch_file(name: str) -> Iterator[Path]:
    """A path with this name in the private folder. Whatever is written there goes afterwards."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        yield Path(folder, name)


@dataclass
class Upload:
    """One file, what the user gave to read it, and what came of it."""

    id: str
    name: str
    content: bytes = field(repr=False)
    password: str | None = field(default=None, repr=False)
    cell_map: str = ""  # the text of a map
    changes: dict[str, str] = field(default_factory=dict)  # as typed, by the key of a money term
    project: Project | None = None
    results: Results | None = None
    findings: list[Finding] = field(default_factory=list)
    is_locked: bool = False
    is_old: bool = False
    row: Plant | None = None  # in the portfolio

    @property
    def is_workbook(self) -> bool:
        """Whether it is a spreadsheet, and not a project file."""
        return is_workbook(Path(self.name), self.content)

    @property
    def status(self) -> str:
        """One of "locked", "error", "warning" and "ok"."""
        levels = {finding.level for finding in self.findings}
        return "locked" if self.is_locked else next((level for level in LEVELS[:2] if level in levels), "ok")

    def call(self, function: Callable[..., T]) -> T:
        """What a function of the API, such as `load` or `compare`, gives for this file with its password and map."""
        with scratch_file(self.name) as path, scratch_file("map.toml") as map_path:
            path.write_bytes(self.content)
            map_path.write_text(self.cell_map, "utf-8")
            return function(path, password=self.password, cell_map=map_path if self.cell_map.strip() else None)

    def read(self) -> None:
        """Loads and calculates the plant. Whatever goes wrong becomes a finding."""
        project, results, is_locked = None, None, False
        try:
            project = replace(self.call(self._load), file=self.name)
            results = t53e4.evaluate(project)
            findings = results.checks
        except InputError as error:
            is_locked = isinstance(error, PasswordNeeded)
            findings = [*error.findings, *(project.findings if project else ())]
        except Exception as error:  # one file must not stop the others
            findings = [Finding("error", "", f"t53e4 failed on this file ({error!r}). Please report it.")]
        self.project, self.results, self.findings = project, results, worst_first(findings)
        self.is_locked, self.row, self.changes = is_locked, None, {}

    def assess(self) -> Plant:
        """Its row in the portfolio, which is worked out once."""

        def assessed(path: Path, password: str | None, cell_map: Path | None) -> Plant:
            return assess(path, cell_map_from(cell_map), password=password)

        if self.row is None:
            self.row = replace(self.call(assessed) if self.results else Plant("", self.findings), file=self.name)
        return self.row

    def _load(self, path: Path, **given: Any) -> Project:
        with suppress(InputError):  # `load` words the reason better
            self.is_old = identity_of(open_workbook(path, self.password, "read")) is None
        return t53e4.load(path, **given)


class Uploads:
    """All files, by id, in the order in which they came."""

    def __init__(self) -> None:
        self._by_id: dict[str, Upload] = {}
        self._adding = threading.Lock()

    def __iter__(self) -> Iterator[Upload]:
        return iter(list(self._by_id.values()))

    def __getitem__(self, id: str) -> Upload:
        if id not in self._by_id:
            raise InputError("", "This file has been removed from the page. Drop it again.")
        return self._by_id[id]

    def add(self, name: str, content: bytes, refusal: InputError | None = None) -> Upload:
        """Reads a file and keeps it. One that came with a `refusal` is listed with that reason."""
        with self._adding:
            if sum(len(each.content) for each in self) + len(content) > MAX_TOTAL_BYTES:
                message = f"The page holds {MAX_TOTAL_BYTES // MEGABYTE:,} MB of files at most. Remove some."
                content, refusal = b"", InputError(name, message)
            upload = Upload(secrets.token_hex(8), self._free_name(name), content)
            if refusal:
                upload.findings = list(refusal.findings)
            else:
                upload.read()
            self._by_id[upload.id] = upload
        return upload

    def remove(self, id: str) -> None:
        """Forgets a file, with its password."""
        self._by_id.pop(id, None)

    def _free_name(self, given: str) -> str:
        """A name that is no path, that every system can store, and that no other file has."""
        name = _NOT_IN_NAMES.sub("_", given).strip(" .") or "file"
        path = PurePath(f"_{name}" if _WINDOWS_DEVICES.match(name) else name)
        stem, suffix = _cut(path.stem, _LONGEST_STEM), _cut(path.suffix, _LONGEST_SUFFIX)
        taken = {each.name.casefold() for each in self}
        names = (f"{stem} ({number}){suffix}" if number > 1 else stem + suffix for number in count(1))
        return next(name for name in names if name.casefold() not in taken)


def _cut(text: str, most_bytes: int) -> str:
    return text.encode(errors="replace")[:most_bytes].decode(errors="ignore")
