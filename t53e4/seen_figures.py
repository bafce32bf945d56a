"""Tells whether the client saw other headline figures in the workbook than its inputs give today, and why."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from engine.core.checking import run_checks
from engine.core.declarations import Named
from engine.core.evaluation import Evaluation
from engine.core.findings import Finding, listed
from engine.core.project import Project
from workbook_builder.released import release_of
from workbook_builder.released.snapshot import Snapshot
from workbook_builder.stored_values import values_of
from workbook_reader.grid import Book, address
from workbook_reader.native.alignment import Alignment
from workbook_reader.native.form import width_of
from workbook_reader.native.identity import find_sheet

_TOLERANCE = 1e-7  # relative; far above the rounding of any spreadsheet program, and far below a shown digit
_FIGURES_NAMED, _REASONS_GIVEN = 2, 3
_REBUILD = "`t53e4 run BOOK -o new.xlsx` rebuilds the workbook."


class _Shown(NamedTuple):
    """A headline figure's cell: what is stored in it, and what its inputs give today."""

    cell: Named
    key: str
    scope: str
    where: str
    stored: object
    today: object


def figures_seen_otherwise(book: Book, snapshot: Snapshot, project: Project) -> list[Finding]:
    """A warning for figures that the workbook's own equations do not give, and a note for those corrected since."""
    today = Evaluation(project.values)
    differing = [
        each for each in _headline(book, snapshot, project, today) if not _agree(book, each.stored, each.today)
    ]
    if not differing or any(check.level == "error" for check in run_checks(project, today)):
        return []
    # Only now is the old graph worth its time.
    then = snapshot.evaluation(project.values)
    corrected = [each for each in differing if _agree(book, each.stored, values_of(each.cell, then)[-1])]
    unexplained = [each for each in differing if all(each is not other for other in corrected)]
    findings = []
    if unexplained:
        message = (
            f"The workbook showed other results than its inputs give: {_described(unexplained, project)}. "
            "Likely causes: cells were cut and pasted, a formula was overtyped, an input is text, or it was saved "
            f"without recalculating. `t53e4 compare` names the cells, and {_REBUILD}"
        )
        findings.append(Finding("warning", unexplained[0].where, message, "figures_seen_otherwise"))
    if corrected:
        message = (
            f"t53e4 {release_of(snapshot.id)} wrote this workbook, and corrections since then change its results: "
            f"{_described(corrected, project)}. That is no fault of the workbook or the client. "
            f"{_reasons(corrected, snapshot, then, project, today)}{_REBUILD}"
        )
        findings.append(Finding("note", corrected[0].where, message, "figures_corrected"))
    return findings


def _headline(book: Book, snapshot: Snapshot, project: Project, today: Evaluation) -> Iterator[_Shown]:
    for written, shown in groupby(snapshot.headline_cells(), key=lambda each: each[0]):
        sheet = find_sheet(book, written.name)
        if sheet is None:
            continue
        alignment = Alignment(written, sheet)
        for _, (row, column), named, key, scope in shown:
            at = alignment.to_file(row + 1, column + width_of(named))
            cell = sheet.cells.get(at) if at else None
            if at and cell and cell.value is not None:  # a formula without a stored result showed nothing
                value = values_of(project.model.figures[scope][key], today)[-1]
                yield _Shown(named, key, scope, address(sheet.name, at), cell.value, value)


def _agree(book: Book, stored: object, calculated: object) -> bool:
    if isinstance(stored, float) and isinstance(calculated, float):
        return abs(stored - calculated) <= _TOLERANCE * max(1.0, abs(calculated))
    return stored == calculated or book.lost_text(stored, calculated)


def _described(figures: list[_Shown], project: Project) -> str:
    """Each figure once, by the first factor set in which it differs."""
    first = {each.key: each for each in reversed(figures)}
    return listed([_contrast(each, project) for each in figures if first[each.key] is each], _FIGURES_NAMED)


def _contrast(figure: _Shown, project: Project) -> str:
    named = project.model.figures[figure.scope][figure.key]
    for digits in range(3, 9):
        stored, today = (_number(value, named.unit, digits) for value in (figure.stored, figure.today))
        if stored != today:
            break
    scope = f" ({figure.scope})" if len(project.model.sets) > 1 else ""
    return f'"{named.label}"{scope} is {stored} there and {today} here'


def _number(value: object, unit: str, digits: int) -> str:
    if not isinstance(value, float):
        return f'"{str(value)[:40]}"'
    if unit == "fraction":
        return f"{value * 100:.{digits - 2}f} %"
    return f"{value:,.{digits - 3 if abs(value) >= 100 else digits}f}"


def _reasons(figures: list[_Shown], snapshot: Snapshot, then: Evaluation, project: Project, today: Evaluation) -> str:
    from t53e4.compare.corrections import corrections_since

    keys = {each.key for each in figures}
    corrections = [each for each in corrections_since(snapshot, then, project.model, today) if each.key in keys]
    reasons = list(dict.fromkeys(reason for each in corrections for reason in each.reasons))
    return "".join(f"{reason} " for reason in reasons[:_REASONS_GIVEN])
