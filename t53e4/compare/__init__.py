"""Proves, cell by cell, that a workbook's formulas and the engine agree."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.core.findings import InputError
from t53e4.compare.evaluators import EVALUATORS, default_evaluator, recalculated
from t53e4.compare.outcome import Comparison
from t53e4.opening import open_workbook

if TYPE_CHECKING:
    from t53e4.legacy.comparison import LegacyComparison
    from t53e4.storage import AnyMap, AnyPath

__all__ = ["Comparison", "compare"]


def compare(
    path: AnyPath, evaluator: str | None = None, *, password: str | None = None, cell_map: AnyMap = None
) -> Comparison | LegacyComparison:
    """Reads the inputs, runs the engine, recalculates the file's own formulas, and compares every formula cell.

    `evaluator` is "formualizer", "ironcalc", "libreoffice", "formulas", or "cached" for the results stored in the file.
    The default is the first of the four that is installed. A formula in an input cell counts by its stored result.
    A workbook of an earlier release is proved against that release's equations.
    An old macro workbook cannot be recalculated: its stored results are set beside ours, whatever the evaluator.
    """
    evaluator = evaluator and evaluator.lower()
    if evaluator is not None and evaluator not in EVALUATORS:
        raise InputError("", f'"{evaluator}" is not an evaluator. Choose one of: {", ".join(EVALUATORS)}.')
    book, started = open_workbook(path, password, "compared"), None
    if book.format == "xlsx" and "t53e4.method" in book.properties:
        evaluator = evaluator or default_evaluator()
        if evaluator == "formualizer":  # quick enough to start before we know that the inputs can be used
            started = recalculated(book, evaluator, {})
    # The evaluator takes longest, so the engine loads only once that is at work.
    from engine.methods import building_many_objects
    from t53e4.compare.proving import prove

    with building_many_objects():
        return prove(book, evaluator, started, cell_map)
