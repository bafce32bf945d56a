"""Proves, cell by cell, that a workbook's formulas and the engine agree."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.core.findings import InputError
from engine.methods import building_many_objects
from t53e4.compare.cells import CellComparer
from t53e4.compare.evaluators import EVALUATORS, recalculated, stored_in
from t53e4.compare.libreoffice import convert
from t53e4.compare.outcome import Comparison
from t53e4.reading import read_assessment, snapshot_for
from t53e4.storage import AnyMap, AnyPath, cell_map_from, open_workbook
from workbook_reader.grid import Book
from workbook_reader.native.identity import find_sheet
from workbook_reader.opening import open_content

if TYPE_CHECKING:
    from t53e4.legacy.comparison import LegacyComparison

__all__ = ["Comparison", "compare"]


def compare(
    path: AnyPath, evaluator: str = "formualizer", *, password: str | None = None, cell_map: AnyMap = None
) -> Comparison | LegacyComparison:
    """Reads the inputs, runs the engine, recalculates the file's own formulas, and compares every formula cell.

    `evaluator` is "formualizer", "ironcalc", "libreoffice", "formulas", or "cached" for the results stored in the file.
    A workbook of an earlier release is proved against that release's equations.
    An old macro workbook cannot be recalculated: its stored results are set beside ours, whatever the evaluator.
    """
    evaluator = evaluator.lower()
    if evaluator not in EVALUATORS:
        raise InputError("", f'"{evaluator}" is not an evaluator. Choose one of: {", ".join(EVALUATORS)}.')
    with building_many_objects():
        book = open_workbook(path, password, "compared")
        # The default evaluator is quick enough to start before we know that the inputs can be used.
        can_start = evaluator == "formualizer" and book.format == "xlsx" and "t53e4.method" in book.properties
        started = recalculated(book, evaluator) if can_start else None
        reading = read_assessment(book, cell_map_from(cell_map))
        project = reading.project()
        snapshot = snapshot_for(book)
        if snapshot is None:
            from t53e4.legacy.comparison import compare_stored

            return compare_stored(book, project)
        if evaluator == "cached" and not _has_stored_results(book):
            raise InputError(
                book.file,
                "The file holds no stored results. Open and save it in a spreadsheet program, or leave out --with.",
            )
        with_formulas = book if book.format == "xlsx" else _as_xlsx(book)
        calculated = stored_in(book) if evaluator == "cached" else started or recalculated(with_formulas, evaluator)
        return CellComparer(with_formulas, snapshot, reading, stored_in(book), calculated, evaluator).run()


def _has_stored_results(book: Book) -> bool:
    summary = find_sheet(book, "Summary")
    return summary is None or any(
        cell.formula is not None and cell.value is not None for cell in summary.cells.values()
    )


def _as_xlsx(book: Book) -> Book:
    """The other formats keep their formulas in forms that only a spreadsheet program reads."""
    return open_content(convert([book.content], book.format)[0], book.file)
