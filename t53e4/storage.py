"""Loads and saves projects, whatever the kind of file."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from engine.findings import InputError
from engine.project import Project
from t53e4.files import check_output, write_atomically
from t53e4.project_file import format_project, parse_project
from workbook_reader.assessment import read_assessment
from workbook_reader.opening import looks_like_spreadsheet, open_content, read_file

AnyPath = str | PathLike[str]
OUTPUTS = (".xlsx", ".toml", ".csv")
_EXAMPLES = Path(__file__).parent / "examples"
_SPREADSHEETS = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".numbers", ".pdf")


def is_workbook(path: Path, content: bytes) -> bool:
    """By content. The name only picks the better message for a file that is neither kind."""
    if looks_like_spreadsheet(content[:8]) or content.startswith(b"%PDF") or path.name.startswith("~$") or not content:
        return True
    return path.suffix.lower() in _SPREADSHEETS and b"=" not in content[:200].replace(b'="', b"")


def load(path: AnyPath, *, password: str | None = None) -> Project:
    """Reads a project file or a workbook. Raises InputError with every problem found."""
    path = Path(path)
    content = read_file(path)
    if is_workbook(path, content):
        return read_assessment(open_content(content, str(path), password)).project()
    return parse_project(content, str(path))


def save(project: Project, path: AnyPath, *, inputs: Iterable[Path | str] = ()) -> None:
    """Writes a workbook (.xlsx), a project file (.toml) or the results (.csv), never over the project's own file."""
    path, protected = Path(path), [project.file, *inputs]
    check_output(path, protected, OUTPUTS)
    write_atomically(path, content_for(project, path.suffix.lower()), protected)


def content_for(project: Project, suffix: str) -> bytes:
    if suffix == ".toml":
        return format_project(project).encode()
    if suffix == ".csv":
        from t53e4.results import evaluate
        from t53e4.tables import csv_bytes, result_rows

        return csv_bytes(result_rows(evaluate(project)))
    from workbook_builder.writer import build_workbook

    return build_workbook(project)


def with_equations(project: Project, equations: str | None) -> Project:
    if equations is None:
        return project
    if "equations" not in project.model.inputs:
        raise InputError(
            project.file,
            f"Only Task 53 has two sets of equations, and this plant uses {project.method}. Leave out --equations.",
        )
    return project.with_values({"equations": equations})


def example_names() -> list[str]:
    return sorted(path.stem for path in _EXAMPLES.glob("*.toml"))


def example(name: str) -> Project:
    """One of the bundled plants."""
    if name not in example_names():
        raise InputError("", f'There is no example "{name}". Choose one of: {", ".join(example_names())}.')
    return load(_EXAMPLES / f"{name}.toml")
