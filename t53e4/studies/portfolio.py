"""Many plants side by side: one row a file."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from engine.core.declarations import SETS, SPECIFIC
from engine.core.findings import Finding, InputError
from engine.core.project import Project
from engine.methods import model_of
from t53e4.progress import Progress
from t53e4.reading import read_assessment
from t53e4.results import evaluate
from t53e4.storage import AnyMap, AnyPath, cell_map_from, is_workbook, load, save
from t53e4.studies.finding_files import find_files, readable_name
from t53e4.studies.key_figures import KEY_FIGURES
from t53e4.studies.workers import run_jobs
from workbook_reader.grid import Book
from workbook_reader.native.identity import identity_of
from workbook_reader.opening import open_content, read_file

if TYPE_CHECKING:
    import pandas as pd

    from t53e4.legacy.proof import Proof
    from t53e4.legacy.reading.cell_map import CellMap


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
    stored: Proof | None = None  # for an old workbook
    workbook: str = ""  # the new one that was written for it
    currency: dict[str, str] = field(default_factory=dict)  # that of each set's sums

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
        about: dict[str, Any] = {
            "file": self.file,
            "name": self.name,
            "method": self.method or None,
            "status": self.status,
        }
        about |= {"currency": self.currency}
        about |= {"workbook": self.workbook} if self.workbook else {}
        stored = {"stored": asdict(self.stored)} if self.stored else {}
        return {**about, **figures, **stored, "labels": self.labels, "checks": [asdict(check) for check in self.checks]}


def figure_keys(method: str) -> list[str]:
    """The result keys that a portfolio holds for a plant of this method."""
    return list(dict.fromkeys([*model_of(method).headline, *(keys.plant for keys in KEY_FIGURES[method].values())]))


def assess(
    path: Path,
    cell_map: CellMap | None = None,
    workbooks: Mapping[Path, Path] | None = None,
    password: str | None = None,
) -> Plant:
    """Read and calculate one file, and write it to its place in `workbooks`. Whatever goes wrong becomes a finding."""
    remarks: tuple[Finding, ...] = ()
    try:
        project, old = _read(path, cell_map, password)
        remarks, model = project.findings, project.model
        results = evaluate(project)
        figures = {scope: {key: results.value(key, scope) for key in figure_keys(project.method)} for scope in SETS}
        labels = {scope: results.label("sys", scope) for scope in SETS if model.labels[scope]}
        plant = Plant(str(path), results.checks, project.name, project.method, figures, labels, remarks)
        plant = replace(plant, currency={scope: results.currency(scope) for scope in SETS})
        if old:
            from t53e4.legacy.proof import proof_of

            stored, findings = proof_of(old, project, cell_map)
            plant = replace(plant, stored=stored, checks=plant.checks + findings)
        if workbooks:
            save(project, workbooks[path], inputs=workbooks)
        return replace(plant, workbook=str(workbooks[path])) if workbooks else plant
    except InputError as error:
        # What reading remarked on, such as a sheet that was not read, is often the cause of the error.
        return Plant(str(path), list(dict.fromkeys([*error.findings, *remarks])), remarks=remarks)
    except Exception as error:  # one file must not stop the others
        return Plant(str(path), [Finding("error", "", f"t53e4 failed on this file ({error!r}). Please report it.")])


def _read(path: Path, cell_map: CellMap | None, password: str | None) -> tuple[Project, Book | None]:
    """The plant, and the workbook if it is an old one. Only those take the map."""
    content = read_file(path)
    if not is_workbook(path, content):
        return load(path), None
    book = open_content(content, str(path), password)
    is_old = identity_of(book) is None
    return read_assessment(book, cell_map if is_old else None).project(), book if is_old else None


def assess_all(
    files: list[Path],
    jobs: int | None = None,
    progress: Progress | None = None,
    *,
    cell_map: AnyMap = None,
    workbooks: AnyPath | None = None,
) -> list[Plant]:
    """Assess the files on `jobs` cores, or on all, and keep their order. `workbooks` is a folder for new ones."""
    if isinstance(cell_map, str | PathLike):  # it may lie in the folder, and is no plant
        files = [file for file in files if file.resolve() != Path(cell_map).resolve()]
    taught = cell_map_from(cell_map)
    targets = None if workbooks is None else _targets(files, Path(workbooks))
    # Where processes fork, they inherit the usual method instead of each declaring it.
    model_of("t53")
    work = partial(assess, cell_map=taught, workbooks=targets)
    return run_jobs(work, files if targets is None else list(targets), jobs, "Assessing", progress)


def _targets(files: list[Path], folder: Path) -> dict[Path, Path]:
    """The new workbook of each file, under a name of its own. Those of an earlier run in `folder` are no inputs."""
    inside = {file for file in files if file.resolve().parent == folder.resolve()}
    targets: dict[Path, Path] = {}
    for file in (file for file in files if file not in inside):
        taken = {target.name.casefold() for target in targets.values()}
        names = (f"{file.stem}{f'-{number}' if number > 1 else ''}.xlsx" for number in range(1, len(files) + 1))
        targets[file] = folder / next(name for name in names if name.casefold() not in taken)
    if {file.name for file in inside} - {target.name for target in targets.values()}:
        raise InputError(
            str(folder), "This folder holds plants that are to be read. Choose another for the new workbooks."
        )
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(str(folder), f"The folder cannot be made ({error.strerror}). Choose another.") from None
    return targets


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
            "specific currency": plant.currency.get(SPECIFIC),
            **(_stored_columns(plant) if any(each.stored for each in plants) else {}),
            "checks": readable_name("\n".join(f"{check.level.capitalize()}: {check}" for check in plant.checks)),
        }
        for plant in plants
    ]


def _stored_columns(plant: Plant) -> dict[str, Any]:
    proof = plant.stored
    pairs = {f"stored {at} {key}": proof and proof.pair(key, at) for at in SETS for key in ("f_sav.sys", "CR")}
    return {
        "stored results": proof and f"{proof.outcome} {f'({proof.equations})' if proof.equations else ''}".strip(),
        "stored checked": proof and proof.checked,
        "stored not checked": proof and proof.not_checked,
        **{column: pair and pair.stored for column, pair in pairs.items()},
    }


def batch(
    paths: AnyPath | Iterable[AnyPath],
    *,
    jobs: int | None = 1,
    cell_map: AnyMap = None,
    workbooks: AnyPath | None = None,
) -> pd.DataFrame:
    """One row a file, with its main figures in both sets and its checks. `jobs=None` uses all cores.

    Old workbooks are read with `cell_map`, and their stored results stand beside ours.
    Each plant is written into the folder `workbooks` as a workbook of ours.
    """
    import pandas as pd

    files = find_files([paths] if isinstance(paths, str | PathLike) else paths)
    return pd.DataFrame(flat_rows(assess_all(files, jobs, cell_map=cell_map, workbooks=workbooks)))
