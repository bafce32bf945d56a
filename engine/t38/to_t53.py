"""A Task 38 chiller plant in the terms of Task 53."""

from engine.common.options import AIR_COOLED, FLAT_PLATE, GAS, PELLETS, SINGLE_EFFECT
from engine.conversion import Conversion, in_year
from engine.core.findings import InputError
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
    if "Q1" not in source or (energy("Q10a") and not ("Q6a" in source and "Q7" in source)):
        codes = _as_totals(conversion, codes)
    conversion.move({old: new for old, new in codes.items() if old in source and (energy(old) or new == "El.sys")})
    for code in (*codes, "Q2D_fossil", "Q2D_RES"):
        conversion.take(code)
    conversion.move({"name": "name", "description": "description", "solar.area_m2": "solar.area_m2"})
    _name_components(conversion)
    own = {f"factors.{key}": target for key, target in _OWN_FACTORS.items() if f"factors.{key}" in source}
    conversion.move(own)
    if own:
        conversion.values["location"] = "x1"
    if energy("E4", "E5", "E9", "E16", "E17"):
        conversion.say(
            "warning", "distribution pumps and fans now count against the plant. Task 38 leaves them out of its PER."
        )
    conversion.say(
        "note",
        "the figures change: Task 53 has a part-load model for boilers, and takes the reference chiller from a table.",
    )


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
