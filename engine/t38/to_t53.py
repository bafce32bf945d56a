"""A Task 38 chiller plant in the terms of Task 53."""

from engine.common.options import AIR_COOLED, FLAT_PLATE, GAS, PELLETS, SINGLE_EFFECT
from engine.conversion import Conversion, in_year
from engine.core.declarations import SPECIFIC
from engine.core.evaluation import Evaluation
from engine.core.findings import InputError
from engine.core.model import Symbols
from engine.t38.meters import AIR

_CODES = {
    "Q_sol": "Su.SC",
    "Q1": "SC.HS",
    "Q2S_fossil": "H1.HS",
    "Q2S_RES": "H2.HS",
    "Q3a": "HS.HD",
    "Q3b": "HS.HD",
    "Q4": "HS.WD",
    "Q6a": "HS.C1",
    "Q7": "CS.C1",
    "Q8": "CS.C2",
    "Q10a": "CD.CS",
    "Eelec_overall": "El.sys",
    **dict.fromkeys(("E1", "E2"), "El.SP"),
    **{"E4": "El.HD", "E5": "El.WD", "E9": "El.CD"},
    **{"E6": "El.HC1", "E7": "El.MC1", "E8": "El.LC1", "E11": "El.C1"},
    **{"E10": "El.LC2", "E12": "El.C2", "E13": "El.MC2"},
    **dict.fromkeys(("E14", "E15", "E20"), "El.CX"),
    **dict.fromkeys(("E16", "E17"), "El.CD"),
}
_OWN_FACTORS = {
    "eps_elec": "x1.electricity.factor",
    "eps_fossil": "x1.gas.factor",
    "eps_RES": "x1.pellets.factor",
    "eta_boiler": "x1.gas.efficiency",
    "eta_RES": "x1.pellets.efficiency",
}
_TOKEN_STORE_M3 = 0.001


def convert(conversion: Conversion) -> None:
    """Turns meters into flows and assumes the components behind them. Refuses a desiccant unit or CHP."""
    source = conversion.source.values

    def energy(*codes: str) -> float:
        return sum(in_year(series) for code in codes if isinstance(series := source.get(code), tuple))

    if energy("Q6b", *AIR):
        raise InputError(
            conversion.source.file,
            "Task 53 has no desiccant unit, so this plant cannot be converted. Keep it in Task 38.",
        )
    if energy("Q_fuel"):
        raise InputError(
            conversion.source.file,
            "A plant with a CHP unit needs its electricity routes in Task 53. Enter it there anew.",
        )
    codes = dict(_CODES)
    if energy("Q2D_fossil", "Q2D_RES"):
        codes |= {"Q2D_fossil": "H1.HS", "Q2D_RES": "H2.HS"}
        conversion.say(
            "warning", "Task 38 does not say where bypassing backup heat goes, so it now passes through the hot store."
        )
    codes["E3"] = "El.H1" if energy("Q2S_fossil", "Q2D_fossil") or not energy("Q2S_RES", "Q2D_RES") else "El.H2"
    if "E12" in source and not energy("E12"):
        codes |= {"Q8": "CS.HX", **dict.fromkeys(("E10", "E13"), "El.CX")}
    if "Q1" not in source or (energy("Q10a") and not ("Q6a" in source and "Q7" in source)):
        codes = _as_totals(conversion, codes)
    conversion.move({old: new for old, new in codes.items() if old in source and (energy(old) or new == "El.sys")})
    for code in (*codes, "Q2D_fossil", "Q2D_RES"):
        conversion.take(code)
    _free_cooling_months(conversion)
    if "CS.HX" in conversion.values:
        conversion.say("note", "where the backup chiller's meter E12 reads 0, the backup cold is free cooling.", "Q8")
    conversion.move({"name": "name", "description": "description", "solar.area_m2": "solar.area_m2"})
    _name_components(conversion)
    _carry_factors(conversion)
    if energy("E4", "E5", "E9", "E16", "E17"):
        conversion.say(
            "warning", "distribution pumps and fans now count against the plant. Task 38 leaves them out of its PER."
        )
    conversion.say(
        "note",
        "the figures change: Task 53 has a part-load model for boilers, and takes the reference chiller from a table.",
    )


def _free_cooling_months(conversion: Conversion) -> None:
    """Task 53 would work out a chiller's electricity for the months in which its meter shows that it did not run."""
    cold, electricity = conversion.values.get("CS.C2"), conversion.values.get("El.C2")
    if not isinstance(cold, tuple) or not isinstance(electricity, tuple):
        return
    is_free = [bool(made) and used == 0 for made, used in zip(cold[:12], electricity[:12], strict=True)]
    if any(is_free):
        for code, wanted in (("CS.HX", True), ("CS.C2", False)):
            months = zip(cold[:12], is_free, strict=True)
            conversion.values[code] = [made if made is None or free == wanted else 0 for made, free in months]


def _carry_factors(conversion: Conversion) -> None:
    """The user's factors become those of location x1, and the reference keeps its own efficiency and SPF."""
    source = conversion.source
    typed = {f"factors.{key}": target for key, target in _OWN_FACTORS.items() if f"factors.{key}" in source.values}
    conversion.move(typed)
    if typed:
        conversion.values["location"] = "x1"
    v, evaluation = Symbols(source.model, SPECIFIC), Evaluation(source.values)
    for key, target, load, also_if in (
        # A location's gas efficiency would otherwise hold for the reference boiler too.
        ("eta_boiler_ref", "reference.boiler_efficiency", "Q_boiler_ref", "factors.eta_boiler" in typed),
        ("SPF_ref", "reference.chiller_spf", "Q10a", False),
    ):
        if conversion.take(f"factors.{key}") is not None or also_if:
            conversion.values[target] = _over_the_year(evaluation.columns(v[key], 13), evaluation.columns(v[load], 13))


def _over_the_year(efficiencies: list[float], loads: list[float]) -> float:
    """The one efficiency that takes as much energy in the year as the monthly ones do."""
    months = [(load, efficiency) for load, efficiency in zip(loads[:12], efficiencies[:12], strict=True) if load]
    if len({efficiency for _, efficiency in months}) < 2:
        return months[0][1] if months else efficiencies[12]
    return sum(load for load, _ in months) / sum(load / efficiency for load, efficiency in months)


def _as_totals(conversion: Conversion, codes: dict[str, str]) -> dict[str, str]:
    """Level 1 meters tell what is delivered and bought, but not how it passes through the plant."""
    conversion.say("warning", "the meters do not show how heat passes through the plant, so only totals carry over.")
    totals = {"Q3a": "HD.System", "Q3b": "HD.System", "Q4": "WD.System", "Q10a": "CD.System", "Q1": "SC.System"}
    totals |= {code: f"{new[:2]}.System" for code, new in codes.items() if code.startswith("Q2")}
    return totals | {code: new for code, new in codes.items() if code.startswith("E") or code == "Q_sol"}


def _name_components(conversion: Conversion) -> None:
    values = conversion.values

    def has(part: str) -> bool:
        return any(
            code in conversion.target.flows and (part in code.split(".") or code.endswith(part)) for code in values
        )

    guesses = {
        "solar.collector": (has("SC") or has("SP") or "solar.area_m2" in values, FLAT_PLATE),
        "heat.H1.type": (has("H1"), GAS),
        "heat.H2.type": (has("H2"), PELLETS),
        "cold.C1.type": (has("C1"), SINGLE_EFFECT),
        "cold.C2.type": (has("C2"), AIR_COOLED),
    }
    named = {key: kind for key, (present, kind) in guesses.items() if present}
    values |= named
    for h in ("H1", "H2"):
        if f"heat.{h}.type" in named:
            values[f"heat.{h}.used_for_cooling"] = True
    for store, key in (("HS", "storage.hot_m3.1"), ("CS", "storage.cold_m3.1")):
        if has(store):
            values[key] = _TOKEN_STORE_M3
    conversion.say(
        "warning",
        "Task 38 names no components. Assumed: "
        f"{', '.join(named.values()) or 'none'}; backup heat may drive the chiller; "
        "each store holds a token litre. Correct these and add the sizes: until then the costs mean nothing.",
    )
