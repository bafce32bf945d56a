"""Puts the sheets of an old workbook together."""

from collections import defaultdict

from engine.core.checking import run_checks
from engine.core.evaluation import Evaluation
from engine.core.findings import Finding, InputError, listed
from engine.t53.inputs.flows import CROSS_CHECKS
from t53e4.legacy.reading import derived, worked_out
from t53e4.legacy.reading.cell_map import FACTORS, FLOWS, HEAT_PUMPS, PLANT, PRICES, CellMap
from t53e4.legacy.reading.flows import survey_flows
from t53e4.legacy.reading.heat_pumps import survey_heat_pumps
from t53e4.legacy.reading.map_checks import check_pins, check_wording
from t53e4.legacy.reading.own_values import drop_untouched, survey_own_values
from t53e4.legacy.reading.page import is_filled
from t53e4.legacy.reading.pins import pins_of
from t53e4.legacy.reading.plant import survey_plant
from t53e4.legacy.reading.recognition import Sheets, method_of
from t53e4.legacy.reading.survey import Survey, take
from workbook_reader.collecting import Reading, as_text
from workbook_reader.grid import Book, address

_NOT_AN_ASSESSMENT = (
    "This is not an assessment workbook. `t53e4 new plant.xlsx` makes one. "
    "To read an old workbook of another layout, draft a map with `t53e4 inspect BOOK --draft-map FILE`."
)
_DRAFT = "`t53e4 inspect --draft-map` drafts the line that reads or ignores it."
_OUR_KEYS = {"solar.collector", "solar.area_m2", "reference.heat_peak_kw"}


def survey_book(book: Book, cell_map: CellMap | None) -> Survey:
    """Finds the cell of each input. Raises InputError if this is no old workbook, or the map does not fit it."""
    sheets = Sheets(book, cell_map or CellMap())
    pages, method = sheets.by_role, sheets.cell_map.method
    if method is None:
        if not (pages[PLANT] and pages[FLOWS]):
            raise InputError(book.file, _NOT_AN_ASSESSMENT)
        if any(set(page.all_texts()) >= _OUR_KEYS and "Key" in page.all_texts() for page in pages[PLANT]):
            message = 'This is not an assessment workbook, or it has lost "About this file" on INPUTS.'
            raise InputError(book.file, f"{message} Copy the inputs into a new workbook.")
        method = method_of(book, pages)
    elif method not in ("t53", "t48"):
        raise InputError(book.file, f"There are no old workbooks of {method}. In the map, name t53 or t48.")
    return survey_sheets(sheets, method)


def survey_sheets(sheets: Sheets, method: str) -> Survey:
    """Hands each sheet to the reader of its role."""
    book, pages, cell_map = sheets.book, sheets.by_role, sheets.cell_map
    survey = Survey(book.file, method, cell_map, pins_of(cell_map, book, method))
    survey.pages = {page.name: page for role in pages.values() for page in role}
    pinned = {slot.sheet.name for slots in survey.pins.slots.values() for slot in slots.values()} - survey.pages.keys()
    survey.pages |= {name: sheets.page(name) for name in pinned}
    check_wording(survey, sheets)
    for page in survey.pages.values():
        if unwanted := {at for at, ours in page.taught.items() if not ours}:
            values = {*page.sheet.cells, *page.marks.inputs}
            cells = (at for at in values if unwanted & {*page.labels_of(at), page.label_at(at)})
            survey.pins.ignored.update(address(page.name, at) for at in cells)
    for page in pages[PLANT]:
        survey_plant(survey, page)
    for page in pages[FLOWS]:
        survey_flows(survey, page)
    for role in (FACTORS, PRICES):
        for page in pages[role]:
            survey_own_values(survey, page, role == PRICES)
        if not pages[role] and (place := survey.peek("location")) in ("x1", "x2"):
            message = f"The location is {place}, but there is no sheet {role}, so its standard values count."
            survey.remarks.append(Finding("warning", "", message))
    for page in pages[HEAT_PUMPS] if method == "t53" else ():
        survey_heat_pumps(survey, page)
    for name in sorted(pinned):  # on a sheet that only the map knows, any other number may be an input that it forgot
        survey.unused_numbers(survey.pages[name], "the map does not name it")
    check_pins(survey)
    for page in sheets.unnamed():
        filled = [address(page.name, at) for at in sorted(page.marks.inputs) if is_filled(page.cell(*at))]
        if filled and page.name not in survey.pages:
            message = f"This sheet has filled input cells, but was not recognised or read: {listed(filled)}. {_DRAFT}"
            survey.remarks.append(Finding("warning", page.name, message, "old_sheet_unread"))
    return survey


def settled(survey: Survey) -> Reading:
    """What the user typed, without what the old tool derived from it."""
    reading = survey.read()
    drop_untouched(survey, reading)
    flows = derived.Flows(survey, reading)
    derived.drop_bare_formulas(flows)
    derived.drop_zeros(flows)
    only_checks: list[str] = []
    if survey.method == "t53":
        worked_out.drop_equal_splits(flows)
        # Fuel that is given only as a total must stay, and be refused.
        only_checks = [code for code in CROSS_CHECKS if code != "EC.System"]
    derived.drop_totals(flows, only_checks)
    derived.drop_year_sums(flows)
    if not reading.errors():
        worked_out.drop_worked_out(flows)
    flows.report()
    _remark_on_cells(reading)
    _remark_on_unused(survey, reading)
    _blame_unread(reading)
    return reading


def _remark_on_cells(reading: Reading) -> None:
    task = f"Task {reading.method[1:]}"
    message = f"Read as an old {task} workbook. Check what was found with `t53e4 inspect` before you rely on it."
    reading.remarks.insert(0, Finding("note", "", message, "read_as_old"))
    texts = [entry.where for entry in reading.entries.values() if entry.was_text and entry.value is not None]
    if texts:
        message = f"Numbers are stored as text at {listed(texts)}. They are read, but the old tool may skip them."
        reading.remark("warning", texts[0], message)


def _remark_on_unused(survey: Survey, reading: Reading) -> None:
    """A warning for each row with an input cell, and one for all the cells of which the sheet says nothing."""
    rows: dict[tuple[str, int, str], list[int]] = defaultdict(list)
    for index, (where, _, _) in enumerate(reading.unused):
        page, position = survey.open[where]
        rows[page.name, (page.label_at(position) or position)[0], page.label(position)].append(index)
    others, count = [], 0
    for (_, _, label), indexes in rows.items():
        where, value, why = reading.unused[indexes[0]]
        page, position = survey.open[where]
        for index in indexes if label else ():
            reading.unused[index] = (*reading.unused[index][:2], f'"{label}": {reading.unused[index][2]}')
        if position in page.marks.inputs:
            message = f'The input "{label}" holds {as_text(value)}, but was not used: {why}. {_DRAFT}'
            reading.remarks.append(Finding("warning", where, message, f"old_input_unread:{where}"))
        else:
            others.append(f'{where} ("{label}")' if label else where)
            count += len(indexes)
    if others:
        cells = "1 filled cell was" if count == 1 else f"{count:,} filled cells were"
        message = f"{cells} not used: {listed(others)}. `t53e4 inspect` gives the reason for each."
        reading.remarks.append(Finding("warning", others[0].partition(' ("')[0], message, "old_cells_unused"))


def _blame_unread(reading: Reading) -> None:
    """A plant that lacks its store fails many checks, and none of them says that the store's cell was not read."""
    unread = [each.where for each in reading.remarks if each.name.startswith("old_input_unread")]
    if unread and not reading.errors():
        project = reading.project_so_far()
        if errors := [each for each in run_checks(project, Evaluation(project.values)) if each.level == "error"]:
            message = f"Input cells that were not read may be the cause of what follows: {listed(unread)}. {_DRAFT}"
            reading.remarks += [Finding("error", "", message, "old_inputs_missed"), *errors]


def pin_into(reading: Reading, book: Book, cell_map: CellMap) -> None:
    """Applies a map to one of our own workbooks."""
    if cell_map.method not in (None, reading.method):
        raise InputError(cell_map.file, f"The workbook is for {reading.method}. Correct or remove the method.")
    pins = pins_of(cell_map, book, reading.method)
    taken = {slot.where for slots in pins.slots.values() for slot in slots.values()}
    for (key, step), entry in list(reading.entries.items()):
        if key in pins.slots or entry.where in pins.ignored:
            del reading.entries[key, step]
            if entry.value is not None and entry.where not in taken:
                reading.unused.append((entry.where, entry.value, "the map pins its input elsewhere, or ignores it"))
    for key, slots in pins.slots.items():
        for step, slot in slots.items():
            take(reading, reading.model.inputs[key], slot, step)
    reading.unused = [each for each in reading.unused if each[0] not in taken]
