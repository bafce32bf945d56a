"""A plant's inputs as the old tools want them typed."""

from engine.common.locations import OWN
from engine.common.options import NONE
from engine.core.declarations import STANDARD, Input
from engine.core.evaluation import Evaluation
from engine.core.expressions import YEAR
from engine.core.project import Project
from t53e4.legacy.reading.choices import OF_HEAT_PUMP, OLD_INPUTS, taught_choice
from t53e4.legacy.reading.own_values import value_in_force
from t53e4.legacy.reading.page import is_filled
from t53e4.legacy.reading.pins import Slot
from t53e4.legacy.reading.survey import Survey, cell_at, take
from workbook_reader.collecting import Reading, as_text

Values = dict[tuple[str, int], float | str | bool]  # by key and step

NO_FUEL_KWH = 0.00001  # section 2.5 of the manual
_ENTRIES = {
    "t53": {
        "Austria": "Austria (Vienna)",
        "Australia": "Australia (New Castle)",
        "France": "France (Perpignon)",
        "Germany": "Germany (Munich)",
        "Italy": "Italy (Rome)",
        "China": "P.R. China (Beijing)",
        "Spain": "Spain (Madrid)",
        "hospital": "Sanitary, Hospital",
        "flat plate": "Flat plate collector (FPC)",
        "evacuated tube": "Evacuated tube collector (ETC)",
        "natural gas boiler": "Natural gas",
        "pellet boiler": "Pellets",
        "absorption chiller SE": "Absorption chiller single effect (SE)",
        "absorption chiller DE": "Absorption chiller double effect (DE)",
        "air": "Air based",
        "water or soil": "water/soil based",
    },
    "t48": {
        "China": "P.R.China",
        "flat plate": "Flat plate collectors",
        "evacuated tube": "Evacuated tube collectors",
        "natural gas boiler": "natural gas",
        "pellet boiler": "pellets",
        "air cooled VCC": "air cooled VCC (5-600kW)",
        "water cooled VCC": "water cooled VCC (>20kW)",
    },
}
_EITHER = {
    **{tower: f"Cooling tower - {tower}" for tower in ("wet", "dry", "hybrid")},
    **{place: place for place in ("x1", "x2")},
}
# By the start of the key: what the list calls none, and a specific product.
_BY_LIST = {
    "solar.collector": ("No collector", "Specific SC"),
    "solar.pv": ("No PV", "Specific PV"),
    "heat.HB": ("no hot backup", "specific HB"),
    "reference.heat": ("no", "specific HB"),
    "heat.": ("No heat source", ""),
    "cold.CB": ("no cold backup", ""),
    "cold.": ("No chiller", ""),
}


def entry_for(survey: Survey, field: Input, slot: Slot, value: str | bool) -> str | None:
    """An option as this cell wants it. None if the cell has a drop-down list, and that does not offer it."""
    option = ("yes" if value else "no") if isinstance(value, bool) else value
    if field.kind == "text":
        return option
    cell, entries = cell_at(slot), survey.pages[slot.sheet.name].marks.lists.get(slot.position)
    standing = [as_text(cell.value)] if cell and cell.formula is None else []
    wordings = [*(entries or ()), *standing]
    fitting = (each for each in wordings if taught_choice(field, each, slot.choices) == option)
    found = min(fitting, key=lambda each: (each not in (entries or ()), each not in standing), default=None)
    if found or entries:
        return found
    taught = (theirs for theirs in survey.cell_map.choices if taught_choice(field, theirs, slot.choices) == option)
    return next(taught, None) or (option if isinstance(value, bool) else _as_printed(survey.method, field, option))


def _as_printed(method: str, field: Input, value: str) -> str:
    if value in (NONE, "specific"):
        none, specific = next(names for start, names in _BY_LIST.items() if field.key.startswith(start))
        return "no" if field.key.endswith("tower") else none if value == NONE else specific
    return (_ENTRIES[method] | _EITHER).get(value) or value[0].upper() + value[1:]


def with_old_location(project: Project, survey: Survey, always: bool = False) -> Project:
    """The old tools know neither the location "standard" nor own values on top of a country. Both become x1.

    With `always`, so does a plain country.
    """
    model, location = project.model, project.values.get("location", STANDARD)
    has_own = any(key.startswith("own.") for key in project.values)
    place = str(location) if location in OWN else "x1"
    if not (always or has_own or location == STANDARD) or not any(
        key.startswith(f"{place}.") for key, _ in survey.slots
    ):
        return project
    evaluations, changes = (Evaluation(project.values), Evaluation({})), dict[str, object](location=place)
    for key, field in model.inputs.items():
        if key.startswith(f"{place}."):
            steps = range(YEAR + 1) if field.axis else [YEAR]
            used, standard = ([value_in_force(model, each, key[3:], step) for step in steps] for each in evaluations)
            changes[key] = None if used == standard else used[-1] if len(set(used)) == 1 else tuple(used)
    return project.with_values(changes | {key: None for key in project.values if key.startswith("own.")})


def needed_values(project: Project, survey: Survey) -> Values:
    """For cells that the plant leaves blank, and that the old tool would take as 0: the value that counts for us."""
    model, evaluation, values = project.model, Evaluation(project.values), Values()
    for (key, step), slot in survey.chosen().items():
        field, (place, _, name) = model.inputs[key], key.partition(".")
        value: object = None
        is_marked = slot.position in survey.pages[slot.sheet.name].marks.inputs
        if place in ("own", project.values.get("location")):
            value = value_in_force(model, evaluation, name, step)
        if value is None and place in OWN and is_filled(cell_at(slot)):
            value = slot.standard if slot.standard is not None else value_in_force(model, Evaluation({}), name, step)
        elif (
            key.endswith(OF_HEAT_PUMP) and field.line.applies is not None and not evaluation.single(field.line.applies)
        ):
            value = take(Reading(survey.file, survey.method), field, slot).value  # presets that no figure uses
        elif key.startswith(OLD_INPUTS) and field.kind == "number" and is_marked:
            value = float(field.default or 0) if field.default is not None or field.low == 0 else None
        if isinstance(value, float | str | bool):
            values[key, step] = value
    return values


def typed_values(project: Project) -> Values:
    """The plant's own inputs, cell by cell."""
    values: Values = {}
    for key, value in project.values.items():
        cells = enumerate(value) if isinstance(value, tuple) else [(0, value)]
        values |= {(key, step): each for step, each in cells if each is not None}
    if values.get(("location", 0)) == "standard":  # the old lists have no such place
        del values["location", 0]
    return values


def implied_values(project: Project) -> Values:
    """What may stay blank for us, but not for the old tool."""
    model, evaluation = project.model, Evaluation(project.values)
    values: Values = {}
    for key, field in model.inputs.items():
        if key in project.values or key in ("location", "equations") or not field.choices:
            continue
        used = model.named.get(f"used.{key}")
        if field.default is not None:
            values[key, 0] = field.default == "yes" if field.kind == "flag" else field.default
        elif key in ("solar.pv", "cold.C1.type") and used is not None:
            values[key, 0] = field.choices[int(evaluation.single(used)) - 1]
    if project.method != "t53":
        return values
    has_data = evaluation.columns(model.named["is_given"], YEAR + 1)
    periods = [step for step, is_given in enumerate(has_data) if is_given]
    for h in ("H1", "H2"):
        if evaluation.single(model.named[f"{h}.electric"]) and f"EC.{h}" not in project.values:
            values |= {(f"EC.{h}", step): NO_FUEL_KWH for step in periods}
    for code in model.flows:
        if project.values.get(code) == (*[None] * YEAR, 0.0):  # the old tool blocks a route month by month
            values |= {(code, step): 0.0 for step in periods}
    return values
