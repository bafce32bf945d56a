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
from t53e4.studies.finding_files import find_files, readable_name
from t53e4.studies.key_figures import KEY_FIGURES
from t53e4.studies.workers import run_jobs

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Plant:
    """The outcome for one file. If it could not be used, `checks` holds the reasons and there are no figures."""

    file: str
    checks: list[Finding]
    name: str = ""
    method: str = ""
    figures: dict[str, dict[str, float | None]] = field(default_factory=dict)
    labels: dict[str, str | None] = field(default_factory=dict)
    remarks: tuple[Finding, ...] = ()  # those of the checks that come from reading the file

    @property
    def status(self) -> str:
        """The gravest level among the checks: "error", "warning" or "ok"."""
        levels = {check.level for check in self.checks}
        return "error" if "error" in levels else "warning" if "warning" in levels else "ok"

    @property
    def worth_telling(self) -> list[Finding]:
        """Every error and warning, and every note on how the file was read."""
        return [check for check in self.checks if check.level != "note" or check in self.remarks]

    def to_dict(self) -> dict[str, Any]:
        """One entry of `plants` in what `t53e4 batch --json` prints."""
        figures = {scope: self.figures.get(scope, {}) for scope in SETS}
        about = {"file": self.file, "name": self.name, "method": self.method or None, "status": self.status}
        return {**about, **figures, "labels": self.labels, "checks": [asdict(check) for check in self.checks]}


def figure_keys(method: str) -> list[str]:
    """The result keys that a portfolio holds for a plant of this method."""
    return list(dict.fromkeys([*model_of(method).headline, *(keys.plant for keys in KEY_FIGURES[method].values())]))


def assess(path: Path) -> Plant:
    """Read and calculate one file. Whatever goes wrong becomes a finding."""
    remarks: tuple[Finding, ...] = ()
    try:
        project = load(path)
        remarks, model = project.findings, project.model
        results = evaluate(project)
        figures = {scope: {key: results.value(key, scope) for key in figure_keys(project.method)} for scope in SETS}
        labels = {scope: results.label("sys", scope) for scope in SETS if model.labels[scope]}
        return Plant(str(path), results.checks, project.name, project.method, figures, labels, remarks)
    except InputError as error:
        # What reading remarked on, such as a sheet that was not read, is often the cause of the error.
        return Plant(str(path), list(dict.fromkeys([*error.findings, *remarks])), remarks=remarks)
    except Exception as error:  # one file must not stop the others
        return Plant(str(path), [Finding("error", "", f"t53e4 failed on this file ({error!r}). Please report it.")])


def assess_all(files: list[Path], jobs: int | None = None, progress: Progress | None = None) -> list[Plant]:
    """Assess the files on `jobs` cores, or on all, and keep their order."""
    # Where processes fork, they inherit the usual method instead of each declaring it.
    model_of("t53")
    return run_jobs(assess, files, jobs, "Assessing", progress)


def figure_units(plants: Iterable[Plant]) -> dict[str, str]:
    """The unit of each figure that any of these plants has."""
    methods = dict.fromkeys(plant.method for plant in plants if plant.method)
    return {key: model_of(method).figures[SETS[0]][key].unit for method in methods for key in figure_keys(method)}


def flat_rows(plants: list[Plant]) -> list[dict[str, Any]]:
    """One row a plant, with the same columns in each: the headline figures of both sets, then the further ones."""
    headline = {key for plant in plants if plant.method for key in model_of(plant.method).headline}
    keys = figure_units(plants)
    columns = sorted(((scope, key) for scope in SETS for key in keys), key=lambda each: each[1] not in headline)
    return [
        {
            "file": readable_name(plant.file),
            "name": plant.name,
            "method": plant.method,
            "status": plant.status,
            **{f"{scope} label": plant.labels.get(scope) for scope in SETS},
            **{f"{scope} {key}": plant.figures.get(scope, {}).get(key) for scope, key in columns},
            "checks": readable_name("\n".join(f"{check.level.capitalize()}: {check}" for check in plant.checks)),
        }
        for plant in plants
    ]


def batch(paths: AnyPath | Iterable[AnyPath], *, jobs: int | None = 1) -> pd.DataFrame:
    """One row a file, with its main figures in both sets and its checks. `jobs=None` uses all cores."""
    import pandas as pd

    return pd.DataFrame(
        flat_rows(assess_all(find_files([paths] if isinstance(paths, str | PathLike) else paths), jobs))
    )
