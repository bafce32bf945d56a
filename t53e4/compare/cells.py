"""Sets every formula and published value of one of our workbooks against the layout that it was written with."""

from dataclasses import dataclass, field, replace

from engine.common.plausibility.verdicts import worth_telling
from engine.core.checking import run_checks
from engine.core.declarations import Named, Parameter, Quantity
from engine.core.evaluation import Evaluation
from engine.core.model import precedents_of
from engine.version import __version__
from t53e4.compare import outcome as kinds
from t53e4.compare.corrections import corrections_since
from t53e4.compare.evaluators import ValueAt, stored_in
from t53e4.compare.formula_text import tokens
from t53e4.compare.outcome import RELATIVE_TOLERANCE, Comparison, Difference, deviation
from workbook_builder.formulas import TEXT_COLUMN, TEXTS
from workbook_builder.layout import HEADER_ROW
from workbook_builder.released import release_of
from workbook_builder.released.snapshot import Snapshot, SnapshotSheet
from workbook_builder.stored_values import values_of
from workbook_reader import grid
from workbook_reader.collecting import Entry, Reading
from workbook_reader.native.alignment import Alignment
from workbook_reader.native.identity import find_sheet

_GRAVITY = [*kinds.REMEDIES, kinds.FOLLOWS]
# What reading remarks on in brief, and a comparison lists cell by cell.
_SAID_IN_FULL = "formula_overtyped"
# Gathered while the evaluator is still at work. First: whether it has the very formula and value that were written.
_FormulaCell = tuple[bool, grid.Sheet, grid.Position | None, Named, str, float | str]


@dataclass
class CellComparer:
    """`book` gives the formulas, `saved` the results last stored, and `calculated` those to compare."""

    book: grid.Book
    snapshot: Snapshot
    reading: Reading
    saved: grid.Book
    calculated: ValueAt
    evaluator: str
    found: list[tuple[Named | None, Difference]] = field(default_factory=list)
    _formula_cells: list[_FormulaCell] = field(default_factory=list)
    cells: int = 0
    largest: float = 0.0

    def run(self) -> Comparison:
        """Compares every cell, and traces the differences to their causes."""
        project, snapshot = self.reading.project(), self.snapshot
        self.stored = stored_in(self.saved)
        self.evaluation = snapshot.evaluation(project.values)
        self.evaluation.work_out(snapshot.named)
        sheets = {ours.name: find_sheet(self.book, ours.name) for ours in snapshot.sheets}
        self.alignments = {
            ours.name.casefold(): Alignment(ours, theirs) for ours in snapshot.sheets if (theirs := sheets[ours.name])
        }
        self.nothing_moved = not any(each.moved for each in self.alignments.values())
        for ours in snapshot.sheets:
            if theirs := sheets[ours.name]:
                self._compare(ours, theirs)
            elif ours.places or _calculated_with(ours):
                self.found.append(
                    (None, Difference(kinds.MISSING, ours.name, "", "", "The whole sheet", "", None, None))
                )
        today = Evaluation(project.values)
        checks = [check for check in run_checks(project, today) if check.name != _SAID_IN_FULL]
        corrections = corrections_since(snapshot, self.evaluation, project.model, today)
        self._formulas()
        differences = self._text_inputs() + self._traced()
        differences.sort(key=lambda each: _GRAVITY.index(each.kind))
        return Comparison(
            self.book.file,
            project.method,
            self.evaluator,
            self.cells,
            differences,
            worth_telling(project.model, checks),
            self.largest,
            release_of(snapshot.id) or __version__,
            corrections,
        )

    def _compare(self, ours: SnapshotSheet, theirs: grid.Sheet) -> None:
        for (row, column), content in _calculated_with(ours).items():
            self._published(theirs, self._position(ours, row + 1, column + 1), None, content)
        stored = self.saved.sheet(theirs.name).cells if theirs.name in self.saved.sheet_names else {}
        for (row, column), named in ours.places.items():
            if formulas := self.snapshot.formulas.get(named):
                for step, value in enumerate(values_of(named, self.evaluation)):
                    at = row + 1, column + 1 + step
                    intact = self.nothing_moved and _holds(theirs.cells.get(at), formulas[step], stored.get(at), value)
                    there = at if self.nothing_moved else self._position(ours, *at)
                    self._formula_cells.append((intact, theirs, there, named, formulas[step], value))
            elif isinstance(named, Parameter):
                for step, value in enumerate(values_of(named, self.evaluation)):
                    self._published(theirs, self._position(ours, row + 1, column + 1 + step), named, value)

    def _position(self, ours: SnapshotSheet, row: int, column: int) -> grid.Position | None:
        return self.alignments[ours.name.casefold()].to_file(row, column)

    def _published(self, sheet: grid.Sheet, at: grid.Position | None, named: Named | None, value: float | str) -> None:
        cell = sheet.cells.get(at) if at else None
        found = None if cell is None else cell.error or cell.value
        if found == value and type(found) is type(value):
            return
        if isinstance(value, str):
            if deviation(value, found):
                self._add(kinds.REWORDED if at else kinds.MISSING, sheet, at, named, value, found)
        elif not isinstance(found, float) or abs(found - value) > 1e-12 * abs(value):
            self._add(kinds.FACTOR if at else kinds.MISSING, sheet, at, named, value, found)

    def _formulas(self) -> None:
        """All that needs no recalculation comes first, so that little is left once the evaluator is done."""
        self.cells, calculated = len(self._formula_cells), self.calculated
        for intact, sheet, at, named, formula, value in self._formula_cells:
            if not (intact and at and calculated(sheet.name, at[0], at[1]) == value):
                self._formula(sheet, at, named, formula, value)

    def _formula(
        self, sheet: grid.Sheet, at: grid.Position | None, named: Named, formula: str, value: float | str
    ) -> None:
        cell = sheet.cells.get(at) if at else None
        if at is None or cell is None or cell.formula is None:
            self._add(
                kinds.OVERTYPED if at else kinds.MISSING, sheet, at, named, value, cell and (cell.error or cell.value)
            )
            return
        result = self.calculated(sheet.name, *at)
        if self.evaluator == "cached" and self.saved.lost_text(result, value):
            result = value
        if not self._is_same(cell.formula, formula, sheet.name):
            self._add(kinds.ALTERED, sheet, at, named, value, result, cell.formula, formula)
        elif (off := deviation(value, result)) > RELATIVE_TOLERANCE:
            self._add(kinds.STALE if self.evaluator == "cached" else kinds.DIFFERS, sheet, at, named, value, result)
        else:
            self.largest = max(self.largest, off)
            stored = self.stored(sheet.name, *at)
            is_known = stored is not None and stored != value and not self.saved.lost_text(stored, value)
            if is_known and deviation(value, stored) > RELATIVE_TOLERANCE:
                self._add(kinds.STALE, sheet, at, named, value, stored)

    def _is_same(self, found: str, expected: str, sheet: str) -> bool:
        if self.nothing_moved and found == expected:
            return True
        return tokens(found, sheet, self._locate) == tokens(expected, sheet)

    def _locate(self, sheet: str, row: int, column: int) -> grid.Position:
        return self.alignments[sheet].to_layout(row, column) if sheet in self.alignments else (0, 0)

    def _add(
        self,
        kind: str,
        sheet: grid.Sheet,
        at: grid.Position | None,
        named: Named | None,
        engine: float | str,
        workbook: object,
        *formulas: str,
    ) -> None:
        cell = f"{grid.column_letters(at[1])}{at[0]}" if at else ""
        unnamed = "A text that formulas show" if isinstance(engine, str) else "The number of a drop-down option"
        about = ("", unnamed, "") if named is None else (named.key, named.label, named.equation)
        shown = (
            workbook
            if workbook is None or (isinstance(workbook, float) and abs(workbook) < float("inf"))
            else str(workbook)
        )
        # A deleted row breaks the formulas that used it, but they are not the cause.
        if kind == kinds.ALTERED and "#REF!" in formulas[0]:
            kind = kinds.DIFFERS
        self.found.append((named, Difference(kind, sheet.name, cell, *about, engine, shown, *formulas)))

    def _skipped_by_formulas(self) -> list[Entry]:
        """Texts in the cells of numbers. A blank one, such as a dash, counts only if a formula stumbles over it."""
        texts = [each for each in self.reading.entries.values() if each.was_text]
        kind = kinds.STALE if self.evaluator == "cached" else kinds.DIFFERS
        differing = {named for named, each in self.found if texts and named is not None and each.kind == kind}
        drawn_on = {precedent for named in differing for precedent in precedents_of(named)}
        return [each for each in texts if each.value is not None or each.field in drawn_on]

    def _text_inputs(self) -> list[Difference]:
        differences = []
        for entry in self._skipped_by_formulas():
            if self.found:
                sheet, _, cell = entry.where.rpartition("!")
                assert entry.value is None or isinstance(entry.value, float)
                differences.append(
                    Difference(kinds.TEXT, sheet, cell, entry.field.key, entry.field.label, "", entry.value, "text")
                )
        return differences

    def _traced(self) -> list[Difference]:
        """An intact formula that draws on a cell which differs is a consequence, not a cause."""
        faulty: set[Named] = {named for named, _ in self.found if named is not None}
        faulty |= {entry.field for entry in self._skipped_by_formulas()}
        unplaced = any(named is None for named, _ in self.found)
        earlier: set[Named | None] = set()
        traced = []
        for named, difference in self.found:
            if named is not None and difference.kind in (kinds.DIFFERS, kinds.STALE):
                sums_itself = named in earlier and isinstance(named, Quantity) and named.pooled_when is not None
                if unplaced or sums_itself or not faulty.isdisjoint(precedents_of(named)):
                    difference = replace(difference, kind=kinds.FOLLOWS)
            earlier.add(named)
            traced.append(difference)
        return traced


def _calculated_with(sheet: SnapshotSheet) -> dict[tuple[int, int], str | float]:
    """The fixed cells that formulas refer to."""
    is_texts = sheet.name == TEXTS
    return {
        at: content
        for at, content in sheet.fixed.items()
        if isinstance(content, float) or (is_texts and at[0] > HEADER_ROW and at[1] == TEXT_COLUMN)
    }


def _holds(cell: grid.Cell | None, formula: str, saved: grid.Cell | None, value: float | str) -> bool:
    return cell is not None and saved is not None and cell.formula == formula and (saved.error or saved.value) == value
