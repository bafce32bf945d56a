"""The plants that are set side by side: options, years, or a design and its measurement."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from engine.core.evaluation import Evaluation
from engine.core.findings import Finding, InputError
from engine.core.project import Project
from engine.version import JSON_FORMAT
from t53e4.results import Results, evaluate
from t53e4.storage import AnyPath, load
from t53e4.studies.finding_files import readable_name
from workbook_builder.formulas import letters


@dataclass(frozen=True)
class Option:
    """One plant. If its checks find an error it has no results, but its inputs can still be compared."""

    letter: str
    title: str  # tells it from the others: its name, or else its file
    project: Project
    results: Results | None
    checks: list[Finding]
    evaluation: Evaluation = field(repr=False, compare=False)

    def year(self, key: str, scope: str = "") -> float | None:
        """Any quantity or input of the plant for the year, or None where it has none."""
        model = self.project.model
        named = model.named.get(f"{scope}:{key}", model.named.get(key, model.inputs.get(key)))
        return None if named is None or self.results is None else self.evaluation.single(named)

    def to_dict(self) -> dict[str, Any]:
        """What `t53e4 run --json` prints for it."""
        if self.results is not None:
            return self.results.to_dict()
        return {"format": JSON_FORMAT, "file": self.project.file, "checks": [asdict(check) for check in self.checks]}


def read_all(plants: Iterable[Project | AnyPath], read: Callable[[AnyPath], Project] = load) -> list[Project]:
    """Read each file among these. Raises InputError with the problems of all of them."""
    projects, errors = [], []
    for plant in plants:
        try:
            projects.append(plant if isinstance(plant, Project) else read(plant))
        except InputError as error:
            errors.append(error)
    if errors:
        raise as_one_error(errors)
    return projects


def as_one_error(errors: Sequence[InputError]) -> InputError:
    """The problems of several files, each with its file's name."""
    if len(errors) == 1:
        return errors[0]
    findings = [
        Finding(each.level, ": ".join(filter(None, (error.file, each.where))), each.message, each.name)
        for error in errors
        for each in error.findings
    ]
    return InputError("", findings)


def options_of(projects: Sequence[Project]) -> list[Option]:
    """Calculate each plant, and give it a letter and a title."""
    options = []
    for index, (project, title) in enumerate(zip(projects, _titles(projects), strict=True)):
        try:
            results = evaluate(project)
            checks = results.checks
        except InputError as error:
            results, checks = None, [*error.findings, *project.findings]
        options.append(Option(letters(index), title, project, results, checks, Evaluation(project.values)))
    return options


def _titles(projects: Sequence[Project]) -> list[str]:
    names = [" ".join(project.name.split()) for project in projects]
    files = [readable_name(project.file) for project in projects]
    for titles in (names, [Path(each).stem for each in files], [Path(each).name for each in files], files):
        if all(titles) and len(set(titles)) == len(titles):
            return titles
    return [f"{name} ({letters(index)})" if name else letters(index) for index, name in enumerate(names)]
