"""Puts the sheets of an old workbook together."""

from engine.core.findings import Finding, InputError
from t53e4.legacy.reading import derived, worked_out
from t53e4.legacy.reading.cell_map import CellMap, Pins
from t53e4.legacy.reading.flows import survey_flows
from t53e4.legacy.reading.heat_pumps import survey_heat_pumps
from t53e4.legacy.reading.own_values import survey_own_values
from t53e4.legacy.reading.page import Page
from t53e4.legacy.reading.plant import survey_plant
from t53e4.legacy.reading.recognition import FACTORS, FLOWS, HEAT_PUMPS, PLANT, PRICES, method_of, sheets_of
from t53e4.legacy.reading.survey import Survey, listed, take
from workbook_reader.collecting import Reading
from workbook_reader.grid import Book

_NOT_AN_ASSESSMENT = (
    "This is not an assessment workbook. `t53e4 new plant.xlsx` makes one. "
    "To read an old workbook of another layout, name its method and cells with --map FILE."
)
_OUR_KEYS = {"solar.collector", "solar.area_m2", "reference.heat_peak_kw"}


def survey_book(book: Book, cell_map: CellMap | None) -> Survey:
    pages = sheets_of(book)
    method = cell_map.method if cell_map else None
    if method is None:
        if not (pages[PLANT] and pages[FLOWS]):
            raise InputError(book.file, _NOT_AN_ASSESSMENT)
        if any(set(page.all_texts()) >= _OUR_KEYS and "Key" in page.all_texts() for page in pages[PLANT]):
            message = 'This is not an assessment workbook, or it has lost "About this file" on INPUTS.'
            raise InputError(book.file, f"{message} Copy the inputs into a new workbook.")
        method = method_of(book, pages)
    elif method not in ("t53", "t48"):
        raise InputError(book.file, f"There are no old workbooks of {method}. In the map, name t53 or t48.")
    survey = Survey(book.file, method, cell_map.pins(book, method) if cell_map else Pins({}))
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
    _list_beside_pins(survey, {page.name for role in pages.values() for page in role})
    return survey


def _list_beside_pins(survey: Survey, surveyed: set[str]) -> None:
    """On a sheet that only the map knows, every other number may be an input that it forgot."""
    sheets = {slot.sheet.name: slot.sheet for slots in survey.pins.slots.values() for slot in slots.values()}
    for name, sheet in sheets.items():
        if name not in surveyed:
            survey.unused_numbers(Page(sheet), "the map does not name it")


def settled(survey: Survey) -> Reading:
    """What the user typed, without what the old tool derived from it."""
    reading = survey.read()
    flows = derived.Flows(survey, reading)
    derived.drop_bare_formulas(flows)
    derived.drop_zeros(flows)
    only_checks: list[str] = []
    if survey.method == "t53":
        from engine.t53.inputs.flows import CROSS_CHECKS

        worked_out.drop_equal_splits(flows)
        # Fuel that is given only as a total must stay, and be refused.
        only_checks = [code for code in CROSS_CHECKS if code != "EC.System"]
    derived.drop_totals(flows, only_checks)
    derived.drop_year_sums(flows)
    if not reading.errors():
        worked_out.drop_worked_out(flows)
    flows.report()
    _remark_on_cells(reading)
    return reading


def _remark_on_cells(reading: Reading) -> None:
    task = f"Task {reading.method[1:]}"
    message = f"Read as an old {task} workbook. Check what was found with `t53e4 inspect` before you rely on it."
    reading.remarks.insert(0, Finding("note", "", message))
    as_text = [entry.where for entry in reading.entries.values() if entry.was_text and entry.value is not None]
    if as_text:
        message = f"Numbers are stored as text at {listed(as_text)}. They are read, but the old tool may skip them."
        reading.remark("warning", as_text[0], message)
    if reading.unused:
        count = len(reading.unused)
        cells = "1 filled cell was" if count == 1 else f"{count:,} filled cells were"
        message = (
            f"{cells} not used: {listed([where for where, _, _ in reading.unused])}. "
            "`t53e4 inspect` lists each, and --map FILE can pin an input to it."
        )
        reading.remark("warning", reading.unused[0][0], message)


def pin_into(reading: Reading, book: Book, cell_map: CellMap) -> None:
    """Applies a map to one of our own workbooks."""
    if cell_map.method not in (None, reading.method):
        raise InputError(cell_map.file, f"The workbook is for {reading.method}. Correct or remove the method.")
    pins = cell_map.pins(book, reading.method)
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
