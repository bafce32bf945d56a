"""Writes a plant's inputs into a copy of an old workbook."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from math import isclose
from pathlib import Path

from engine.core.declarations import SETS
from engine.core.expressions import YEAR
from engine.core.findings import Finding, InputError, listed
from engine.core.project import Project
from engine.t53.metering.plain import with_plain_flows
from t53e4.files import check_output, write_atomically
from t53e4.legacy.reading.cell_map import CellMap
from t53e4.legacy.reading.choices import OLD_INPUTS
from t53e4.legacy.reading.derived import adds_up
from t53e4.legacy.reading.page import is_filled
from t53e4.legacy.reading.reader import settled, survey_book
from t53e4.legacy.reading.scales import scaled
from t53e4.legacy.reading.survey import Survey, cell_at
from t53e4.legacy.writing.entries import (
    Values,
    entry_for,
    implied_values,
    needed_values,
    typed_values,
    with_old_location,
)
from t53e4.legacy.writing.package_patch import Changes, patched
from t53e4.legacy.writing.recalculation import FormulasFail, recalculate
from t53e4.legacy.writing.sheet_patch import CannotPatch, Content, Keep
from t53e4.results import evaluate
from t53e4.storage import AnyMap, AnyPath, cell_map_from, open_workbook
from workbook_reader.collecting import Reading
from workbook_reader.grid import Book, Position, address
from workbook_reader.native.identity import identity_of
from workbook_reader.opening import open_content, read_file

_RUN_AGAIN = (
    "The results stored in this copy are still the old ones. Open it in Excel, recalculate (Ctrl+Alt+F9), show all "
    "rows of Data, and run the old calculation again."
)


def write_into(
    project: Project,
    old: AnyPath,
    output: AnyPath,
    *,
    cell_map: AnyMap = None,
    password: str | None = None,
    inputs: Iterable[Path | str] = (),
) -> list[Finding]:
    """Writes `output`, a copy of the old workbook with this plant's inputs. Returns what the user must know.

    Raises InputError, and writes nothing, if the copy could not be calculated.
    """
    old, output = Path(old), Path(output)
    protected = [old, project.file, *inputs]
    book = open_workbook(old, password, "filled in")
    if identity_of(book) is not None:
        raise InputError(book.file, "This is a t53e4 workbook, not an old one. Leave out --into to write a new one.")
    if book.format != "xlsx":
        raise InputError(book.file, f"An .{book.format} file cannot be filled in. Save it as .xlsm, and use that.")
    # Excel refuses a file whose name and content disagree about macros.
    check_output(output, protected, [old.suffix.lower()] if old.suffix.lower() in (".xlsx", ".xlsm") else [".xlsm"])
    pins = cell_map_from(cell_map)
    survey = _surveyed(book, pins, project)
    plant = with_plain_flows(project)
    as_typed, as_x1 = (with_old_location(plant, survey, always) for always in (False, True))
    try:
        filled, findings = _checked_copy(book, pins, survey, project, as_typed)
    except FormulasFail:  # the sheet's own table may lack a country that its list offers
        if as_x1.values == as_typed.values:
            raise
        filled, findings = _checked_copy(book, pins, survey, project, as_x1)
    if not read_file(old).startswith(b"PK"):
        findings.append(Finding("warning", "", "The old workbook is encrypted, and this copy is not."))
    write_atomically(output, filled.content, protected)
    return [*findings, Finding("note", "", _RUN_AGAIN)]


def _checked_copy(
    book: Book, pins: CellMap | None, survey: Survey, project: Project, plant: Project
) -> tuple[Book, list[Finding]]:
    """`plant` is `project` as the old tool can hold it."""
    filled, survey, wanted, touched, findings = _fill(book, pins, plant, survey)
    _check_cells(book, filled, survey, wanted, touched)
    if plant.values.get("location") != project.values.get("location"):
        message = "The old tool cannot look up this location, so the copy has x1, with the plant's factors and prices."
        findings.append(Finding("note", "", message, "into_location_x1"))
    findings += [each for each in plant.findings if each not in project.findings]
    findings += _not_written(plant, survey)
    findings += _as_read_back(project, settled(survey), list(findings))
    return filled, findings + recalculate(book, filled)


def _fill(
    book: Book, pins: CellMap | None, project: Project, survey: Survey
) -> tuple[Book, Survey, Values, set[str], list[Finding]]:
    """Twice, since only a filled cell shows its percent format, and HP's rows depend on the plant."""
    touched: set[str] = set()
    given = implied_values(project) | typed_values(project)
    for _ in range(2):
        needed = needed_values(project, survey)
        presets = {at: value for at, value in needed.items() if isinstance(value, str) and at[0] not in project.values}
        wanted = needed | given | presets
        findings = list(_not_offered(project, survey, wanted))
        changes = _changes(survey, wanted)
        if not changes:
            break
        touched |= {address(name, position) for name, cells in changes.items() for position in cells}
        try:
            book = open_content(patched(book, changes), book.file)
        except CannotPatch as problem:
            raise InputError(book.file, f"{problem} Save the file again in Excel, and try once more.") from None
        survey = _surveyed(book, pins, project)
    return book, survey, wanted, touched, findings


def _not_offered(project: Project, survey: Survey, wanted: Values) -> Iterator[Finding]:
    """Takes each option out of `wanted` that its cell's list lacks. Raises InputError if figures rest on one."""
    errors = []
    for (key, step), value in list(wanted.items()):
        field, slot = survey.model.inputs[key], survey.slot_of(key, step)
        if slot and isinstance(value, str | bool) and entry_for(survey, field, slot, value) is None:
            del wanted[key, step]
            entries = ", ".join(survey.pages[slot.sheet.name].marks.lists[slot.position])
            message = f'The plant has "{value}" for {key}, and the list of this cell has only: {entries}.'
            # The old tool itself makes a reversible heat source the primary cold source (T53 Tab. 2.5).
            is_implied = key == "cold.C1.type" and "reversible" in str(value)
            if key in ("building", "distribution") or is_implied or key not in project.values:
                yield Finding("warning", slot.where, f"{message} It is left blank.", "into_option_not_offered")
            else:
                remedy = "If one of them means the same, say so under [choices] with --map FILE. Nothing was written."
                errors.append(Finding("error", slot.where, f"{message} {remedy}", "into_option_not_offered"))
    if errors:
        raise InputError(survey.file, errors)


def _surveyed(book: Book, pins: CellMap | None, project: Project) -> Survey:
    survey = survey_book(book, pins)
    if survey.method != project.method:
        remedy = " Add --method t53 to convert the plant." if survey.method == "t53" else " Use a workbook of its own."
        raise InputError(book.file, f"The workbook is for {survey.method}, and the plant for {project.method}.{remedy}")
    doubts = [each for each in dict.fromkeys(survey.remarks) if each.level == "error"]
    if doubts:
        raise InputError(book.file, doubts)
    return survey


def _changes(survey: Survey, wanted: Values) -> Changes:
    changes: dict[str, dict[Position, Content]] = defaultdict(dict)
    for (key, step), slots in survey.slots.items():
        field, chosen = survey.model.inputs[key], survey.slot_of(key, step)
        for slot in slots:
            cell = cell_at(slot)
            # A label that is repeated on INPUTS gets the value each time. A flow must count once.
            value = wanted.get((key, step)) if slot is chosen or (not field.axis and is_filled(cell)) else None
            cells = changes[slot.sheet.name]
            if value is None and key in survey.flows and adds_up(survey, slot, key, step):
                cells.update({slot.position: Keep.FORMULA} if cell and cell.value is not None else {})
            elif value is None:
                cells.update({slot.position: None} if is_filled(cell) else {})
            elif isinstance(value, str | bool):
                entry = entry_for(survey, field, slot, value)
                if not cell or cell.formula is not None or cell.value != entry:
                    cells[slot.position] = entry
            else:
                number = float(value) if cell and cell.percent else scaled(float(value), slot.factor, back=True)
                if not cell or cell.formula is not None or cell.value != number:
                    cells[slot.position] = number
    return {name: cells for name, cells in changes.items() if cells}


def _check_cells(old: Book, filled: Book, survey: Survey, wanted: Values, touched: set[str]) -> None:
    """Every input must read back as written, and every other cell as before."""
    wrong = []
    for place, entry in survey.read().entries.items():
        value, read = wanted.get(place), entry.value
        is_close = isinstance(value, float) and isinstance(read, float) and isclose(value, read, rel_tol=1e-14)
        if (read != value and not is_close) or (entry.problem and value is not None):
            wrong.append(Finding("error", entry.where, f"{entry.field.key} would not read back as it was written."))
    for name in {where.rpartition("!")[0] for where in touched}:
        before, after = old.sheet(name).cells, filled.sheet(name).cells
        changed = (address(name, at) for at in before.keys() | after.keys() if before.get(at) != after.get(at))
        wrong += [Finding("error", where, "This cell would change too.") for where in changed if where not in touched]
    if wrong:
        remedy = "Nothing was written. Check the format of these cells, or pin the inputs with --map FILE."
        raise InputError(old.file, [*wrong, Finding("error", "", remedy)])


def _not_written(project: Project, survey: Survey) -> Iterator[Finding]:
    missing: dict[str, list[str]] = defaultdict(list)
    for (key, step), value in typed_values(project).items():
        field = project.model.inputs[key]
        if (key, step) not in survey.slots and value != field.default:
            missing[key] += [field.axis.headings[step]] if field.axis else []
    had = (*OLD_INPUTS, "name", "description", "peak.", "curves.", "specific_boiler.")
    others = [key for key in missing if not key.startswith(had) and key not in survey.flows]
    if others:
        names = ", ".join(dict.fromkeys(re.sub(r"\.item\.\d+\..*", ".item", key) for key in others))
        yield Finding(
            "warning", "", f"Not written, since the old workbook has no cells for them: {names}.", "into_no_cell"
        )
    for key, periods in ((key, periods) for key, periods in missing.items() if key not in others):
        which = f" ({', '.join(periods)})" if 0 < len(periods) < YEAR else ""
        message = f"{key}{which} was not written: the old workbook has no cell for it. If it has, use --map FILE."
        yield Finding("warning", "", message, f"into_no_cell:{key}")
    if project.notes:
        yield Finding("warning", "", f"The notes on {listed(list(project.notes))} were not written.")
    if project.values.get("location", "standard") == "standard" and ("location", 0) in survey.slots:
        yield Finding("warning", survey.slots["location", 0][0].where, "The plant has no location. Choose one here.")


def _as_read_back(project: Project, reading: Reading, so_far: list[Finding]) -> Iterator[Finding]:
    if reading.unused:
        cells = listed([where for where, _, _ in reading.unused])
        message = f"Left as they were, since no input is known for them: {cells}. Clear any of another plant."
        yield Finding("warning", reading.unused[0][0], message)
    yield from (each for each in reading.remarks if each.name.startswith("published_value_edited"))
    equations = {key: value for key, value in project.values.items() if key == "equations"}
    try:
        ours, theirs = evaluate(project), evaluate(reading.project().with_values(equations))
    except InputError as error:
        errors = [Finding("error", at.where, f"The copy cannot be calculated: {at.message}") for at in error.findings]
        raise InputError(reading.file, [*errors, *so_far, Finding("error", "", "Nothing was written.")]) from None
    differing = [
        key
        for key in project.model.headline
        if not all(isclose(ours.value(key, at) or 0, theirs.value(key, at) or 0, rel_tol=1e-6) for at in SETS)
    ]
    if differing:
        yield Finding("warning", "", f"Read back, the copy gives other figures than the plant: {', '.join(differing)}.")
