"""A plant's inputs as the old tools want them typed."""

from engine.common.options import NONE
from engine.core.declarations import Input
from engine.core.evaluation import Evaluation
from engine.core.expressions import YEAR
from engine.core.project import Project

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


def entry_for(method: str, field: Input, value: str | bool) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if field.kind == "text":
        return value
    if value in (NONE, "specific"):
        none, specific = next(names for start, names in _BY_LIST.items() if field.key.startswith(start))
        return "no" if field.key.endswith("tower") else none if value == NONE else specific
    return (_ENTRIES[method] | _EITHER).get(value) or value[0].upper() + value[1:]


def typed_values(project: Project) -> Values:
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
