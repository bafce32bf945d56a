"""Reads an opened workbook, has it recalculated, and sets the results against the engine's."""

from __future__ import annotations

from collections import defaultdict
from contextlib import suppress
from typing import TYPE_CHECKING

from engine.core.findings import InputError
from t53e4.compare.cells import CellComparer
from t53e4.compare.evaluators import ValueAt, default_evaluator, recalculated, stored_in
from t53e4.compare.libreoffice import convert
from t53e4.compare.outcome import Comparison
from t53e4.compare.preparing import Constants
from t53e4.reading import read_assessment, snapshot_for
from t53e4.storage import AnyMap, cell_map_from
from workbook_builder.released.snapshot import Snapshot
from workbook_reader.collecting import Reading
from workbook_reader.formats.references import position_of
from workbook_reader.grid import Book, Position
from workbook_reader.native.identity import find_sheet, sheet_name_in
from workbook_reader.opening import open_content

if TYPE_CHECKING:
    from t53e4.legacy.comparison import LegacyComparison


def prove(
    book: Book, evaluator: str | None, started: ValueAt | None, cell_map: AnyMap
) -> Comparison | LegacyComparison:
    """As `compare`. `started` gives the results of the book as it is, if the evaluator is at work on them already."""
    snapshot = snapshot_for(book)
    for ours in snapshot.sheets if snapshot else ():
        find_sheet(book, ours.name)  # all are needed whole, which spares reading its own search of them
    reading = read_assessment(book, cell_map_from(cell_map), check_figures=False)
    project = reading.project()
    if snapshot is None:
        from t53e4.legacy.comparison import compare_stored

        return compare_stored(book, project, cell_map_from(cell_map))
    evaluator = evaluator or default_evaluator()
    if evaluator == "cached" and not _has_stored_results(book):
        raise InputError(
            book.file,
            "The file holds no stored results. Open and save it in a spreadsheet program, or leave out --with.",
        )
    with_formulas = book if book.format == "xlsx" else _as_xlsx(book)
    if evaluator == "cached":
        calculated = stored_in(book)
    else:
        constants = _clients_formulas(book, snapshot, reading)
        calculated = started if started and not constants else recalculated(with_formulas, evaluator, constants)
    return CellComparer(with_formulas, snapshot, reading, book, calculated, evaluator).run()


def _clients_formulas(book: Book, snapshot: Snapshot, reading: Reading) -> Constants:
    """The stored results of the formulas in input cells and on added sheets."""
    constants: dict[str, dict[Position, object]] = defaultdict(dict)
    for entry in reading.entries.values():
        name, _, reference = entry.where.rpartition("!")
        cell = book.sheet(name).cells.get(at := position_of(reference))
        if cell and cell.formula is not None:
            constants[name][at] = cell.value
    for name in set(book.sheet_names) - {sheet_name_in(book, sheet.name) for sheet in snapshot.sheets}:
        with suppress(InputError):  # a sheet that is too large for us is left to the evaluator
            for at, cell in book.sheet(name).cells.items():
                if cell.formula is not None:
                    constants[name][at] = cell.value
    return constants


def _has_stored_results(book: Book) -> bool:
    summary = find_sheet(book, "Summary")
    return summary is None or any(
        cell.formula is not None and cell.value is not None for cell in summary.cells.values()
    )


def _as_xlsx(book: Book) -> Book:
    """The other formats keep their formulas in forms that only a spreadsheet program reads."""
    return open_content(convert([book.content], book.format)[0], book.file)
