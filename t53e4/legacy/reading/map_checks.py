"""Refuses a map that names what we do not have, or whose addresses do not fit this file."""

from collections import Counter
from fnmatch import filter as fitting

from engine.core.declarations import SETS, squeeze
from engine.core.findings import Finding, InputError, listed
from engine.core.project import unknown_key
from t53e4.legacy.reading import heat_pumps, plant_labels, value_labels
from t53e4.legacy.reading.choices import is_option
from t53e4.legacy.reading.figure_names import FIGURE_WORDS
from t53e4.legacy.reading.flow_names import flow_by_code
from t53e4.legacy.reading.flows import flows_at
from t53e4.legacy.reading.period_columns import period_in
from t53e4.legacy.reading.recognition import Sheets
from t53e4.legacy.reading.survey import Survey
from t53e4.legacy.reading.vocabulary import words
from workbook_reader.parsing.units import is_unit

_KNOWN_WORDS = words("x1 x2 standard value peak unit abbr month sum total").union(
    plant_labels.HEADING_WORDS,
    FIGURE_WORDS,
    *(each.known for each in (plant_labels.LABELS, value_labels.FACTORS, value_labels.PRICES, heat_pumps.LABELS)),
)


def is_understood(method: str, text: str) -> bool:
    """Whether a text has only words that one of our readers knows."""
    is_named = is_option(text) or is_unit(text) or flow_by_code(method, text) or period_in(text) is not None
    return bool(is_named) or words(text) <= _KNOWN_WORDS


def check_wording(survey: Survey, sheets: Sheets) -> None:
    """Raises InputError for each line of the map's tables that could never apply."""
    cell_map, model, problems = survey.cell_map, survey.model, []
    keys = [*model.inputs, *(key[3:] for key in model.inputs if key.startswith("x1.")), *model.figures[SETS[0]]]
    for theirs, ours in cell_map.labels.items():
        is_words = not {".", "_"} & set(ours) or flow_by_code(survey.method, ours)
        if ours.removeprefix("flows.") not in keys and not (is_words and is_understood(survey.method, ours)):
            problems.append((f'[labels] "{theirs}"', unknown_key(ours, keys)))
    options = dict.fromkeys(option for field in model.inputs.values() for option in field.choices)
    for theirs, ours in cell_map.choices.items():
        if ours and not is_option(ours) and ours not in options:
            problems.append(
                (f'[choices] "{theirs}"', f'"{ours}" is not an option. Choose one of: {", ".join(options)}.')
            )
    for key in cell_map.factors:
        if key != "flows" and not fitting(model.inputs, key):
            problems.append((f'[factors] "{key}"', unknown_key(key, model.inputs)))
    if problems:
        raise InputError(cell_map.file, [Finding("error", *each) for each in problems])
    pages = [*survey.pages.values(), *sheets.with_results()] if cell_map.labels else []
    absent = [theirs for theirs in cell_map.labels if not any(page.find(theirs) for page in pages)]
    absent += cell_map.sheets.keys() - set(map(squeeze, sheets.book.sheet_names))
    if absent:
        message = f"The map names what this file does not have: {listed(absent)}. Check the spelling if it should."
        survey.remarks.append(Finding("note", "", message, "map_wording_absent"))


def check_pins(survey: Survey) -> None:
    """Rows move between files of one layout, and an address then reads its neighbour's value."""
    offers = Counter(survey.offered.values())
    for key, slots in survey.pins.slots.items():
        cells = list(slots.values())
        if not cells or len({slot.position[slot.sheet.name in survey.turned] for slot in cells}) > 1:
            continue
        slot, page = cells[0], survey.pages[cells[0].sheet.name]
        label, offered = page.label(slot.position), survey.offered.get(slot.where, key)
        if (code := key.removeprefix("peak.")) in survey.flows:
            named = flows_at(survey, page, slot.position)
            fits, label = code in named or not named, " or ".join(sorted(named))
        else:
            fits = survey.labelled.get(slot.where, bool)(key)
        remedy = "Rows may have moved. Remove the pin, and if the row is then not read, name its label under [labels]."
        if not fits:
            message = f'The map pins {key} here, but this row is "{label}". {remedy}'
            survey.remarks.append(Finding("error", slot.where, message, "pin_names_other"))
        elif offered != key and offers[offered] == 1 and code not in survey.flows:
            message = f'The map pins {key} here, but by its headings "{label}" is {offered}. {remedy}'
            survey.remarks.append(Finding("warning", slot.where, message, "pin_under_other_heading"))
