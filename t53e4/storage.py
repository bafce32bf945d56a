"""Loads and saves projects, whatever the kind of file."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from engine.core.findings import InputError
from engine.core.project import Project
from t53e4.files import check_output, write_atomically
from t53e4.opening import is_workbook as is_workbook
from t53e4.opening import open_workbook as open_workbook
from t53e4.reading import read_assessment
from workbook_reader.opening import PasswordNeeded, open_content, read_file

if TYPE_CHECKING:
    from t53e4.legacy.reading.cell_map import CellMap

AnyPath = str | PathLike[str]
AnyMap = AnyPath | Mapping[str, object] | None
OUTPUTS = (".xlsx", ".toml", ".csv")
_EXAMPLES = Path(__file__).parent / "examples"


def cell_map_from(source: AnyMap) -> CellMap | None:
    """The map in a file or dictionary, or None without one."""
    if source is None:
        return None
    from t53e4.legacy.reading.cell_map import read_cell_map

    return read_cell_map(source if isinstance(source, Mapping) else Path(source))


def load(path: AnyPath, *, password: str | None = None, cell_map: AnyMap = None) -> Project:
    """Reads a project file, or a workbook of ours, of Task 53 or of Task 48. Raises InputError with every problem.

    `cell_map` pins inputs to cells: a map file, or its content such as `{"solar.area_m2": "INPUTS!D12"}`.
    """
    path = Path(path)
    content = read_file(path)
    if is_workbook(path, content):
        return read_assessment(open_content(content, str(path), password), cell_map_from(cell_map)).project()
    if cell_map is not None:
        raise InputError(str(path), "A project file has no cells. Leave out --map.")
    from t53e4.project_file import parse_project

    return parse_project(content, str(path))


def save(project: Project, path: AnyPath, *, inputs: Iterable[Path | str] = (), csv_style: str = "comma") -> None:
    """Writes a workbook (.xlsx), a project file (.toml) or the results (.csv), never over the project's own file.

    `csv_style="semicolon"` writes a .csv with semicolons and decimal commas.
    """
    path, protected = Path(path), [project.file, *inputs]
    check_output(path, protected, OUTPUTS)
    write_atomically(path, content_for(project, path.suffix.lower(), csv_style), protected)


def check_report_output(path: Path, inputs: Iterable[Path | str], suffixes: Iterable[str] = (".xlsx",)) -> None:
    """A report may replace an earlier one, but not a plant."""
    check_output(path, inputs, suffixes)
    if path.exists():
        try:
            read_assessment(open_workbook(path, None, "checked"), None)
        except InputError as error:
            if not isinstance(error, PasswordNeeded):  # no report of ours has a password
                return
        raise InputError(str(path), "This workbook holds a plant, which the report would replace. Choose another name.")


def content_for(project: Project, suffix: str, csv_style: str = "comma") -> bytes:
    """The bytes of the file that `save` writes for this suffix."""
    if suffix == ".toml":
        from t53e4.project_file import format_project

        return format_project(project).encode()
    if suffix == ".csv":
        from t53e4.results import evaluate
        from t53e4.tables import csv_bytes, result_rows

        return csv_bytes(result_rows(evaluate(project)), csv_style)
    from workbook_builder.writer import build_workbook

    return build_workbook(project)


def with_equations(project: Project, equations: str | None) -> Project:
    """The plant under the mended or the printed equations; None keeps its own setting."""
    if equations is None:
        return project
    if "equations" not in project.model.inputs:
        raise InputError(
            project.file,
            f"Only Task 53 has two sets of equations, and this plant uses {project.method}. Leave out --equations.",
        )
    return project.with_values({"equations": equations})


def example_names() -> list[str]:
    """The names of the bundled plants."""
    return sorted(path.stem for path in _EXAMPLES.glob("*.toml"))


def example(name: str) -> Project:
    """One of the bundled plants."""
    if name not in example_names():
        raise InputError("", f'There is no example "{name}". Choose one of: {", ".join(example_names())}.')
    return load(_EXAMPLES / f"{name}.toml")
