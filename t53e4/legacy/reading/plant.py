"""Finds the plant and its reference on INPUTS."""

from collections import Counter, defaultdict
from dataclasses import replace
from functools import partial

from engine.common.options import AIR_COOLED, NONE
from engine.core.declarations import Parameter
from engine.core.findings import listed
from t53e4.legacy.reading.choices import choice_for, is_option
from t53e4.legacy.reading.devices import Placed, place_rows, rank_by_order
from t53e4.legacy.reading.form import Form
from t53e4.legacy.reading.form_parts import REFERENCE, Row, device_in
from t53e4.legacy.reading.list_sources import without_lists
from t53e4.legacy.reading.page import Page, is_filled, number_in
from t53e4.legacy.reading.plant_labels import (
    CONVERSION_COLUMNS,
    OF_REFERENCE,
    PLANT_DIALECT,
    device_of_key,
    name_of_key,
)
from t53e4.legacy.reading.survey import Survey
from t53e4.legacy.reading.vocabulary import words
from workbook_reader.collecting import as_text
from workbook_reader.grid import address
from workbook_reader.parsing.units import is_unit

_OVERRIDES = ("reference.boiler_efficiency", "reference.chiller_spf")
_T53_WORKS_OUT = ("water_m3", "reference.water_m3", "daily_hot_water_l", "peak_hours")
_SHOWN = "the old tool works it out, or does not use it"


def survey_plant(survey: Survey, page: Page) -> None:
    """Offers the survey each cell of an INPUTS sheet that holds an input."""
    page = without_lists(page)
    form = Form(page, PLANT_DIALECT)
    placed = _outside_k_and_l(survey, page, place_rows(form.lanes()))
    placed = rank_by_order(placed) if survey.method == "t53" else placed
    owned = {(each.name, each.device) for each in placed}
    main_column = min((each.column for each in placed), default=0)
    taught = Counter((each.row.key, each.row.label) for each in placed)
    for are_types in (True, False):  # the other rows may depend on them
        by_key: dict[str, list[Placed]] = defaultdict(list)
        for each in placed:
            if each.name.endswith(":type") is are_types:
                is_taught = bool(each.row.key) and taught[each.row.key, each.row.label] == 1
                each = each if is_taught else _checked(survey, page, each, owned)
                key = each.row.key if is_taught else _key(survey, page, each)
                if not each.row.may_be_heading:
                    survey.labelled[address(page.name, each.position)] = partial(_may_hold, each.row)
                if key in survey.model.inputs and (is_taught or _is_input(survey, page, each, key, main_column)):
                    by_key[key].append(each)
                else:
                    _no_input(survey, page, each, key)
        for key, rows in by_key.items():
            _offer(survey, page, key, rows)
    _list_the_rest(survey, page, form, {each.column for each in placed})


def _may_hold(row: Row, key: str) -> bool:
    """Whether the row's own label allows this input, whatever the headings say."""
    said, name = (each.replace("backup:", "cold:") for each in (row.name, name_of_key(key) or ""))
    if said.startswith("any:"):
        return key.endswith(("_kw", "_kwp", "_kwh", "_m3", ".1", ".2")) is (said != "any:type")
    device = None if row.key or row.devices else device_in(words(row.label))
    is_device = device in (None, device_of_key(key) or device) or said.startswith("store:")
    return key == said or (name == said and is_device)


def _outside_k_and_l(survey: Survey, page: Page, placed: list[Placed]) -> list[Placed]:
    is_there = any(each.position in page.marks.inputs and each.column in CONVERSION_COLUMNS for each in placed)
    if is_there or all(each.column >= CONVERSION_COLUMNS[0] for each in placed):
        return placed  # the form was moved there
    labelled = {each.position for each in placed if each.name not in _OVERRIDES}
    for position in page.sheet.cells:
        if position[1] in CONVERSION_COLUMNS and position in labelled and not page.is_marked:
            survey.unused(page, position, "columns K and L hold no inputs")
        elif position[1] in CONVERSION_COLUMNS:
            survey.shown(page, position, "columns K and L show conversion values")
    return [each for each in placed if each.column not in CONVERSION_COLUMNS]


def _key(survey: Survey, page: Page, placed: Placed) -> str:
    name, (family, _, part) = placed.name, placed.name.partition(":")
    cell = page.cell(*placed.position)
    if placed.row.name == "any:type" and survey.method == "t48" and cell:
        owners = {"heat": "heat.HB.type", "backup": "cold.CB.type", "cold": "cold.HP.type"}
        options = {each: choice_for(survey.model.inputs[key], as_text(cell.value)) for each, key in owners.items()}
        family = next((each for each, option in options.items() if option not in (None, NONE)), family)
        name = f"{family}:{part}"
    if placed.device == REFERENCE and (name in OF_REFERENCE or family in ("heat", "cold", "store")):
        return OF_REFERENCE.get(name, "")
    if name == "electricity.peak_kw" and placed.device == REFERENCE:
        return "reference.electric_peak"
    if placed.device == REFERENCE and placed.row.devices and name.startswith("solar."):
        return ""
    rank = placed.device or "1"
    if family == "store":
        # To Task 48, the secondary storage is the cold one.
        return f"storage.{part}.{1 if survey.method == 't48' and part == 'cold_m3' else rank}"
    if survey.method == "t48":
        is_backup = family == "backup" or (family == "cold" and rank == "2" and "tower" not in part)
        table = "cold.CB" if is_backup else "cold.HP" if family == "cold" else "heat.HB" if rank == "1" else ""
    else:
        table = {"heat": f"heat.H{rank}", "cold": f"cold.C{rank}"}.get(family, "")
    return f"{table}.{part}" if family in ("heat", "cold", "backup") else name


def _is_input(survey: Survey, page: Page, placed: Placed, key: str, main_column: int) -> bool:
    cell = page.cell(*placed.position)
    if cell and is_filled(cell) and isinstance(cell.value, str) and is_unit(cell.value):
        return False
    if key in _OVERRIDES:  # the old tool also displays the values that it looked up
        is_typed = cell is None or (cell.formula is None and cell.value != 0)
        is_input = placed.position in page.marks.inputs if page.is_marked else placed.column == main_column
        return is_typed and placed.device == REFERENCE and is_input
    return not (number_in(cell) == 0 and survey.model.inputs[key].low > 0)


def _no_input(survey: Survey, page: Page, placed: Placed, key: str) -> None:
    position = placed.position
    cell = page.cell(*position)
    if cell is None or (isinstance(cell.value, str) and is_unit(cell.value)):
        survey.shown(page, position, "it is empty")
        return
    said = words(as_text(cell.value))
    published = survey.model.named.get(key.removeprefix("fixed:"))
    if isinstance(published, Parameter) and isinstance(published.value, float):
        if abs((number_in(cell) or 0) - published.value) > 1e-9:
            survey.unused(page, position, f"the method fixes it at {published.value:g}")
            return
        survey.shown(page, position, "a fixed value of the method")
    elif key in (*_T53_WORKS_OUT, "reference.electric_peak") or cell.formula is not None:
        survey.shown(page, position, _SHOWN)
    elif cell.value == 0 or "no" in said or (key == "chp_method" and "balance" in said):
        survey.shown(page, position, "it changes nothing")
    else:
        survey.unused(page, position, "it is no input of this method here")


def _offer(survey: Survey, page: Page, key: str, rows: list[Placed]) -> None:
    marked = [each for each in rows if each.position in page.marks.inputs]
    for each in rows if marked and page.is_marked else ():
        if each not in marked:
            survey.shown(page, each.position, "it shows an input again")
    rows = marked if marked and page.is_marked else rows
    sure = [each for each in rows if not each.row.may_be_heading]
    places = [each.position for each in sure]
    open_places = [place for place in places if not survey.is_settled(address(page.name, place))]
    if len(open_places) > 1 and key.startswith(("heat.", "cold.", "storage.")):
        cells = listed([address(page.name, place) for place in open_places])
        problem = f'"{sure[0].row.label}" stands at {cells}, and nothing tells primary, secondary and reference apart.'
        survey.doubt(page, places, [key], problem)
        rows = rows[:1] if key not in survey.pins.slots else rows
    for each in rows:
        survey.offer(key, page, each.position, unit=each.row.unit, may_be_heading=each.row.may_be_heading)


def _checked(survey: Survey, page: Page, placed: Placed, owned: set[tuple[str, str | None]]) -> Placed:
    """A row that only its place gives to the second device or the reference, while the first has no such row."""
    names = (placed.name, placed.name.replace("cold:", "backup:"))
    if not placed.is_inferred or any((name, first) in owned for name in names for first in (None, "1")):
        return placed
    position, as_first = placed.position, replace(placed, device="1")
    keys = [_key(survey, page, placed), _key(survey, page, as_first)]
    if placed.device == "2" and survey.method == "t53":
        second = survey.peek(f"{keys[0].rpartition('.')[0]}.type")
        if second in (None, NONE) or (second == AIR_COOLED and "tower" in placed.name):
            return as_first
        other = "the secondary device above it, or about the primary one"
    elif placed.device == REFERENCE and keys[1] in survey.model.inputs and keys[0] not in ("", keys[1]):
        other = "the reference above it, or about the plant"
    else:
        return placed
    if not any(key in survey.pins.slots for key in keys):
        survey.doubt(page, [position], keys[::-1], f'"{placed.row.label}" could be about {other}.')
    return placed


def _list_the_rest(survey: Survey, page: Page, form: Form, value_columns: set[int]) -> None:
    why = "its label or its column is not known"
    survey.unused_numbers(page, why)
    if page.is_marked:
        return
    first = min((row.row for row in form.rows), default=0)
    labels = {(each.row, each.column) for each in form.rows} | {(each.row, each.column) for each in form.headings}
    rows = {row.row: row for row in reversed(form.rows)}
    for row in page.rows:
        texts = page.texts(row)
        for column, text in texts.items():
            has_label = column > next(iter(texts))
            is_abbreviation = row in rows and column < rows[row].value_column
            if not has_label or (row, column) in labels or is_unit(text) or is_abbreviation:
                continue
            if (column in value_columns and row > first and "value" not in words(text)) or is_option(text):
                survey.unused(page, (row, column), why)
