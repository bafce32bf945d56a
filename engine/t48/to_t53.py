"""A Task 48 plant in the terms of Task 53."""

from engine.common.options import GAS, PELLETS, SPECIFIC_PRODUCT
from engine.conversion import Conversion, added, in_year
from engine.core.declarations import SPECIFIC
from engine.core.evaluation import Evaluation
from engine.core.model import Symbols
from engine.core.phrases import phrase
from engine.t48.flows import DISTRIBUTION, ORDER

_COMPONENTS = {"HB": "H1", "PS": "HS", "SS": "CS", "AH": "HX", "HP": "C1", "CB": "C2"}
_OTHER_CODES = {
    "El.HT": "El.HC1",
    "El.MT": "El.MC1",
    "El.LT": "El.LC1",
    "El.MC": "El.MC2",
    "El.LC": "El.LC2",
    "El.CA": "El.CX",
    "El.CC": "El.CX",
    "El.System": "El.Comp.System",
    "El.Aux": "El.Aux.System",
}
_DEVICES = {"heat.HB.": "heat.H1.", "cold.HP.": "cold.C1.", "cold.CB.": "cold.C2."}


def convert(conversion: Conversion) -> None:
    """Renames the components and flows, and says which figures will change and why."""
    source = conversion.source.values
    codes = {code: ".".join(_COMPONENTS.get(end, end) for end in code.split(".")) for code in ORDER if code != "AH.Ar"}
    conversion.move(codes | _OTHER_CODES)
    conversion.move(
        {key: new + key.removeprefix(old) for key in source for old, new in _DEVICES.items() if key.startswith(old)}
    )
    conversion.move_same_names()
    conversion.say(
        "note",
        "the figures change. Task 53 has its own standard factors and cost curves, a part-load model for boilers, "
        "and works out the reference tank's loss and the tower's water from the flows.",
    )
    pumps = [series for code in DISTRIBUTION if isinstance(series := source.get(code), tuple)]
    if any(in_year(series) for series in pumps):
        if "El.sys" in source:
            conversion.add("El.sys", added(*pumps))
        conversion.say("warning", "the distribution pumps now count against the plant. Task 48 leaves them outside.")
    if "El.CA" in source and "El.CC" in source:
        conversion.say("note", "El.CA and El.CC are added as El.CX, which is shared by the heat rejected.", "El.CA")
    made, used = (
        sum(in_year(series) for code in codes if isinstance(series := source.get(code), tuple))
        for codes in (("CD.CB", "SS.CB"), ("El.CB", "El.System", "El.sys"))
    )
    if made and not used:
        message = "the cold backup's electricity is now worked out from its cold. Task 48 counts none without El.CB."
        conversion.say("warning", message, "El.CB")
    if source.get("location") == "Austria":
        conversion.say("note", "Austria has newer factors in Task 53.", "location")
    if PELLETS in (source.get("heat.HB.type"), source.get("reference.heat")):
        conversion.say("note", "the standard primary energy factor of pellets is 10, where Task 48 prints 5.")
    if SPECIFIC_PRODUCT in (source.get("heat.HB.type"), source.get("reference.heat")):
        _specific_boiler(conversion)


def _specific_boiler(conversion: Conversion) -> None:
    """Task 53 has no such type. A gas boiler with own factors stands in, unless real gas is burnt too."""
    values = conversion.values
    kinds = {key: values.get(key, default) for key, default in (("heat.H1.type", None), ("reference.heat", GAS))}
    stand_in, carrier = (PELLETS, "pellets") if GAS in kinds.values() else (GAS, "gas")
    values |= {key: stand_in for key, kind in kinds.items() if kind == SPECIFIC_PRODUCT}
    v, evaluation = Symbols(conversion.source.model, SPECIFIC), Evaluation(conversion.source.values)
    values.pop(f"own.{carrier}.primary_per_final", None)
    for term in ("efficiency", "factor", "co2", "price", "fee"):
        typed = conversion.take(f"specific_boiler.{term}")
        values[f"own.{carrier}.{term}"] = evaluation.single(v[f"gas.{term}"]) if typed is None else typed
    message = phrase(
        "the specific boiler is now a {boiler} whose factors are your own values. "
        "Only the specific figures use them: the standard ones take it for an ordinary {boiler}.",
        boiler=stand_in,
    )
    conversion.say("warning", message)
