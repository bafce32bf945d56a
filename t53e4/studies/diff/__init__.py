"""Options, years, or a design and its measurement, side by side."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from os import PathLike
from typing import TYPE_CHECKING, Any

from engine.core.declarations import SETS, SPECIFIC
from engine.core.findings import Finding, InputError
from engine.core.project import Project
from engine.version import JSON_FORMAT
from t53e4.storage import AnyPath
from t53e4.studies.diff.doubts import doubts_about
from t53e4.studies.diff.figures import FigureRow, MonthlyRow, figure_rows, monthly_rows
from t53e4.studies.diff.inputs import InputRow, differing_inputs
from t53e4.studies.diff.options import Option, as_one_error, options_of, read_all

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class SideBySide:
    """All that a screen, workbook, page or report needs to compare plants. Differences are from the first."""

    scope: str
    options: list[Option]
    figures: list[FigureRow]
    labels: tuple[str | None, ...]
    monthly: list[MonthlyRow]
    inputs: list[InputRow]
    warnings: list[Finding]  # about comparing them; each plant's own are in its option

    def require_results(self) -> None:
        """Raise InputError with the errors of each plant that has no results."""
        errors = [
            InputError(option.project.file or option.title, [each for each in option.checks if each.level == "error"])
            for option in self.options
            if option.results is None
        ]
        if errors:
            raise as_one_error(errors)

    def to_dict(self) -> dict[str, Any]:
        """What `t53e4 diff --json` prints."""
        return {
            "format": JSON_FORMAT,
            "set": self.scope,
            "titles": [option.title for option in self.options],
            "plants": [option.to_dict() for option in self.options],
            "figures": [{**asdict(row), "differences": row.differences} for row in self.figures],
            "labels": self.labels,
            "inputs": {row.key: list(row.values) for row in self.inputs},
            "inputs_in_words": {row.key: {"label": row.label, "values": row.words} for row in self.inputs},
            "checks": [asdict(check) for check in self.warnings],
        }

    def to_frame(self) -> pd.DataFrame:
        """One row a figure, by its key. A sum that stands in several currencies has its unit after the key."""
        import pandas as pd

        first, *others = titles = [option.title for option in self.options]
        keys = [row.key for row in self.figures]
        index = [f"{row.key} ({row.unit})" if keys.count(row.key) > 1 else row.key for row in self.figures]
        frame = pd.DataFrame(
            [[row.reference, *row.values, *row.differences] for row in self.figures],
            index=pd.Index(index, name="key"),
            columns=["reference", *titles, *(f"{title} - {first}" for title in others)],
            dtype=float,
        )
        frame.insert(0, "unit", [row.unit for row in self.figures], allow_duplicates=True)
        frame.insert(0, "label", [str(row.title) for row in self.figures], allow_duplicates=True)
        frame.attrs["labels"] = dict(zip(titles, self.labels, strict=True))
        frame.attrs["inputs"] = {row.key: list(row.values) for row in self.inputs}
        frame.attrs["notes"] = [str(each) for each in self.warnings]
        frame.attrs["checks"] = {option.title: [asdict(each) for each in option.checks] for option in self.options}
        return frame


def side_by_side(projects: Sequence[Project], scope: str = SPECIFIC) -> SideBySide:
    """Compare two or more plants of any methods, in one factor set."""
    if scope not in SETS:
        raise InputError("", f'"{scope}" is no factor set. Choose standard or specific.')
    if len(projects) < 2:
        raise InputError("", "Name two or more plants to set side by side. `t53e4 run` shows one.")
    options = options_of(projects)
    figures = figure_rows(options, scope)
    labels = tuple(
        option.results.label("sys", scope) if option.results and option.project.model.labels[scope] else None
        for option in options
    )
    monthly, warnings = monthly_rows(options, figures, scope), doubts_about(options, figures, scope)
    return SideBySide(scope, options, figures, labels, monthly, differing_inputs(projects), warnings)


def diff(*plants: Project | AnyPath | Iterable[Project | AnyPath], scope: str = SPECIFIC) -> pd.DataFrame:
    """Plants or files side by side: a row a figure, and columns for the reference, each plant and the differences.

    `attrs` holds the `labels`, the `inputs` that differ, `notes` on what does not compare, and each plant's `checks`.
    """
    listed = [each for given in plants for each in ([given] if isinstance(given, Project | str | PathLike) else given)]
    compared = side_by_side(read_all(listed), scope)
    compared.require_results()
    return compared.to_frame()
