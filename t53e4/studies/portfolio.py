"""Many plants side by side: one row a file."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from engine.core.declarations import SETS
from engine.core.findings import Finding, InputError
from engine.methods import model_of
from t53e4.progress import Progress
from t53e4.results import evaluate
from t53e4.storage import AnyPath, load
from t53e4.studies.workers import run_jobs

if TYPE_CHECKING:
    import pandas as pd

_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".toml")


@dataclass(frozen=True)
class Plant:
    """The outcome for one file. If it could not be used, `checks` holds the reasons and there are no figures."""

    file: str
    checks: list[Finding]
    name: str = ""
    method: str = ""
    figures: dict[str, dict[str, float | None]] = field(default_factory=dict)
    labels: dict[str, str | None] = field(default_factory=dict)

    @property
    def status(self) -> str:
        levels = {check.level for check in self.checks}
        return "error" if "error" in levels else "warning" if "warning" in levels else "ok"

    def to_dict(self) -> dict[str, Any]:
        figures = {scope: self.figures.get(scope, {}) for scope in SETS}
        about = {"file": self.file, "name": self.name, "method": self.method or None, "status": self.status}
        return {**about, **figures, "labels": self.labels, "checks": [asdict(check) for check in self.checks]}


def find_files(paths: Iterable[AnyPath], skip: Path | None = None) -> list[Path]:
    """Folders give their workbooks and project files, subfolders included, without lock and hidden files."""
    files: list[Path] = []
    for path in map(Path, paths):
        if not path.is_dir():
            # The Windows shell leaves wildcards to the program.
            matches = sorted(path.parent.glob(path.name)) if not path.exists() and "*" in path.name else []
            files += matches or [path]
            continue
        for file in sorted(path.rglob("*")):
            is_hidden = any(part.startswith((".", "~$")) for part in file.relative_to(path).parts)
            if (
                file.suffix.lower() in _SUFFIXES
                and file.is_file()
                and not is_hidden
                and not (skip and file.resolve() == skip.resolve())
            ):
                files.append(file)
    if not files:
        raise InputError("", "No workbook or project file is found there. Name files, or a folder that holds some.")
    return list({file.resolve(): file for file in files}.values())


def assess(path: Path) -> Plant:
    try:
        results = evaluate(load(path))
        model = results.project.model
        figures = {scope: {key: results.value(key, scope) for key in model.headline} for scope in SETS}
        labels = {scope: results.label("sys", scope) for scope in SETS if model.labels[scope]}
        return Plant(str(path), results.checks, results.project.name, results.method, figures, labels)
    except InputError as error:
        return Plant(str(path), list(error.findings))
    except Exception as error:  # one file must not stop the others
        return Plant(str(path), [Finding("error", "", f"t53e4 failed on this file ({error!r}). Please report it.")])


def assess_all(files: list[Path], jobs: int | None = None, progress: Progress | None = None) -> list[Plant]:
    # Where processes fork, they inherit the usual method instead of each declaring it.
    model_of("t53")
    return run_jobs(assess, files, jobs, "Assessing", progress)


def figure_units(plants: Iterable[Plant]) -> dict[str, str]:
    methods = dict.fromkeys(plant.method for plant in plants if plant.method)
    return {key: model_of(method).figures[SETS[0]][key].unit for method in methods for key in model_of(method).headline}


def flat_rows(plants: list[Plant]) -> list[dict[str, Any]]:
    keys = figure_units(plants)
    return [
        {
            "file": plant.file,
            "name": plant.name,
            "method": plant.method,
            "status": plant.status,
            **{f"{scope} label": plant.labels.get(scope) for scope in SETS},
            **{f"{scope} {key}": plant.figures.get(scope, {}).get(key) for scope in SETS for key in keys},
            "checks": "\n".join(f"{check.level.capitalize()}: {check}" for check in plant.checks),
        }
        for plant in plants
    ]


def batch(paths: AnyPath | Iterable[AnyPath], *, jobs: int | None = 1) -> pd.DataFrame:
    """One row a file, with its headline figures and checks. `jobs=None` uses all cores."""
    import pandas as pd

    return pd.DataFrame(
        flat_rows(assess_all(find_files([paths] if isinstance(paths, str | PathLike) else paths), jobs))
    )
