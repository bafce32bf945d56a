"""What a comparison finds."""

from __future__ import annotations

from dataclasses import asdict, dataclass, field
from typing import TYPE_CHECKING, Any

from engine.core.findings import Finding
from engine.version import JSON_FORMAT, __version__

if TYPE_CHECKING:
    import pandas as pd

RELATIVE_TOLERANCE = ABSOLUTE_TOLERANCE = 1e-9

OVERTYPED, ALTERED, FACTOR, STALE = "overtyped formula", "altered formula", "altered standard factor", "stale cache"
MISSING, TEXT, DIFFERS, FOLLOWS = "missing cell", "number stored as text", "different result", "follows from another"
REWORDED = "altered text"
REMEDIES = {
    OVERTYPED: (
        "A value stands where a formula should. `t53e4 run BOOK -o new.xlsx` rebuilds the workbook from its inputs."
    ),
    ALTERED: (
        "The formula is not the one that was written. "
        "`t53e4 run BOOK -o new.xlsx` rebuilds the workbook from its inputs."
    ),
    FACTOR: "A published value was changed. Restore it, and put your own values in the yellow cells.",
    REWORDED: "A message that the formulas show was changed. `t53e4 run BOOK -o new.xlsx` rebuilds the workbook.",
    MISSING: "The cell's row, column or sheet was deleted. `t53e4 run BOOK -o new.xlsx` rebuilds the workbook.",
    TEXT: "The engine reads this input, but the workbook's formulas skip it. Retype it as a number, or clear it.",
    STALE: (
        "The result saved in the file is not what its formula gives, as when an input changed while automatic "
        'calculation was off. Recalculate (Ctrl+Alt+F9), and save. The JSON calls this kind "stale cache".'
    ),
    DIFFERS: (
        "The formula is intact but gives another result. Look for numbers in a row or column inserted into its range."
    ),
}


def in_words(kind: str) -> str:
    """A kind of difference as people read it. Programs rely on the `kind` itself, which stays."""
    return "outdated result" if kind == STALE else kind


@dataclass(frozen=True)
class Difference:
    """One cell that is not as the layout wrote it, or gives another value than the engine."""

    kind: str
    sheet: str
    cell: str
    key: str
    quantity: str
    equation: str
    engine: float | str | None
    workbook: float | str | None
    formula: str = ""  # as found, where it was altered
    expected_formula: str = ""

    @property
    def is_root(self) -> bool:
        """Whether it is a cause, and not the consequence of another difference."""
        return self.kind != FOLLOWS

    @property
    def where(self) -> str:
        """The cell's address, or the sheet's name if all of it is missing."""
        return f"{self.sheet}!{self.cell}" if self.cell else self.sheet


@dataclass(frozen=True)
class Correction:
    """A figure that today's engine gives otherwise than the release that wrote the workbook. It is no tampering."""

    key: str
    set: str
    quantity: str
    unit: str
    workbook: float | str
    today: float | str
    reasons: tuple[str, ...]


@dataclass(frozen=True)
class Comparison:
    """`differences` lists the root causes first. `corrections` have no bearing on `ok`."""

    file: str
    method: str
    evaluator: str
    cells: int
    differences: list[Difference]
    checks: list[Finding]
    largest_deviation: float = 0.0  # among the cells that agree: relative, or absolute below 1
    release: str = __version__  # whose layout the workbook has
    corrections: list[Correction] = field(default_factory=list)

    @property
    def ok(self) -> bool:
        """Whether every cell agrees."""
        return not self.differences

    @property
    def root_causes(self) -> list[Difference]:
        """The differences that do not follow from another."""
        return [each for each in self.differences if each.is_root]

    def to_dict(self) -> dict[str, Any]:
        """What `t53e4 compare --json` prints."""
        return {
            "format": JSON_FORMAT,
            "file": self.file,
            "method": self.method,
            "evaluator": self.evaluator,
            "ok": self.ok,
            "cells": self.cells,
            "largest_deviation": self.largest_deviation,
            "differences": [
                {**vars(each), "where": each.where, "root_cause": each.is_root} for each in self.differences
            ],
            "release": self.release,
            "corrections": [asdict(correction) for correction in self.corrections],
            "checks": [asdict(check) for check in self.checks],
        }

    def to_frame(self) -> pd.DataFrame:
        """One row a difference."""
        import pandas as pd

        return pd.DataFrame(map(vars, self.differences), columns=list(Difference.__dataclass_fields__))


def deviation(engine: object, workbook: object) -> float:
    """In units of the larger of 1 and the value, and infinite where the two are not even of one kind."""
    if engine == workbook:
        return 0.0
    if isinstance(engine, str):
        return 0.0 if isinstance(workbook, str) and engine.split() == workbook.split() else float("inf")
    if not isinstance(engine, int | float) or not isinstance(workbook, int | float) or workbook != workbook:
        return float("inf")
    return abs(engine - workbook) / max(abs(engine), ABSOLUTE_TOLERANCE / RELATIVE_TOLERANCE)


def verdict(comparison: Comparison) -> str:
    """The outcome in one sentence."""
    engine = "the engine" if comparison.release == __version__ else f"the equations of t53e4 {comparison.release}"
    if comparison.ok:
        return f"All {comparison.cells:,} formula cells agree with {engine} ({comparison.evaluator})."
    roots, others = len(comparison.root_causes), len(comparison.differences) - len(comparison.root_causes)
    causes = "1 root cause" if roots == 1 else f"{roots:,} root causes"
    return f"The workbook differs from {engine} ({comparison.evaluator}): {causes}, and {others:,} cells that follow."


def about_corrections(comparison: Comparison) -> str:
    """What it means that there are corrections, and what to do."""
    count = len(comparison.corrections)
    return (
        f"Since t53e4 {comparison.release} wrote this workbook, corrections have changed {count:,} of its figures. "
        "That is no tampering. `t53e4 run BOOK -o new.xlsx` rebuilds it with today's equations."
    )
