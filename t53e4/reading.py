"""Reads the inputs of any assessment workbook: one of ours, or an old one of Task 48 or Task 53."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.core.findings import InputError, listed
from t53e4.seen_figures import figures_seen_otherwise
from workbook_builder.released import find_snapshot, first_layout
from workbook_builder.released.snapshot import Snapshot
from workbook_reader.collecting import Reading
from workbook_reader.grid import Book
from workbook_reader.native.identity import identity_of
from workbook_reader.native.inputs import read_inputs

if TYPE_CHECKING:
    from t53e4.legacy.reading.cell_map import CellMap


def snapshot_for(book: Book) -> Snapshot | None:
    """The layout that one of our workbooks was written with, or None for any other file."""
    identity = identity_of(book)
    if identity is None:
        return None
    ids = identity.layouts or (first_layout(identity.method),)
    found = [find_snapshot(identity.method, each, identity.texts) for each in ids]
    if None in found:
        lacking = f'layout "{ids[found.index(None)]}" with the texts "{identity.texts}"'
        message = f"The workbook was written by a newer t53e4: this one has no {lacking}."
        raise InputError(book.file, f"{message} Upgrade t53e4.")
    return found[0]


def read_assessment(book: Book, cell_map: CellMap | None = None, *, check_figures: bool = True) -> Reading:
    """The inputs and all remarks on them. An input that the workbook's layout lacked is blank.

    With `check_figures`, a remark says where the workbook shows other headline figures than its inputs give.
    """
    snapshot = snapshot_for(book)
    if snapshot is None:
        from t53e4.legacy.reading.reader import settled, survey_book

        return settled(survey_book(book, cell_map))
    reading = read_inputs(book, snapshot.method, snapshot.sheets)
    reading.language = snapshot.language
    if cell_map:
        from t53e4.legacy.reading.reader import pin_into

        pin_into(reading, book, cell_map)
    if snapshot.id == first_layout(snapshot.method):
        _report_blank_texts(reading)
    if check_figures and not reading.errors():
        reading.remarks += figures_seen_otherwise(book, snapshot, reading.project_so_far())
    return reading


def _report_blank_texts(reading: Reading) -> None:
    """The formulas of release 0.1.0 take any text in a number's cell for an error, even an empty one."""
    places = [entry.where for entry in reading.entries.values() if entry.was_text and entry.value is None]
    if places:
        message = (
            f"A dash, a space or an empty text counts as blank: {listed(places)}. The formulas of this older workbook "
            "take it for an error, and withhold their results. Clear the cells."
        )
        reading.remark("warning", places[0], message, "blank_text_in_old_workbook")
