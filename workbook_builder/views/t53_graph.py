"""The graph of a Task 53 plant. Fuel that has no meter is that of the specific figures."""

from engine.core.declarations import SPECIFIC
from engine.core.expressions import Expr, any_of, total, where
from engine.core.model import Model, Symbols
from engine.t53.inputs.flows import PARTS
from engine.t53.inputs.plant import ABSORPTION_HEAT_PUMPS, DISTRICT_HEAT, ELECTRIC_HEAT_PUMPS
from engine.t53.names import CHP_OF, COLD_SOURCES, HEAT_SOURCES, title
from workbook_builder.views.graph import AMBIENT, ELECTRIC, REJECTED, Graph

HEAT_LOADS = {"HD": "Space heating", "WD": "Hot water", "DH": "Heating network"}
COLD_LOADS = {"CD": "Cooling", "DC": "Cooling network"}
_NO_ROUTE = "Route not given"


def graph(model: Model) -> Graph:
    """Every component and flow that the method knows."""
    v, plant = Symbols(model, SPECIFIC), Graph()
    _add_nodes(model, plant)
    _link_heat(v, plant)
    _link_cold(v, plant)
    _link_electricity(v, plant)
    for h in HEAT_SOURCES:
        is_heat_pump = _is(model, h, *ELECTRIC_HEAT_PUMPS, *ABSORPTION_HEAT_PUMPS)
        plant.gather_ambient_heat(h, v.year(f"HX.{h}"), is_heat_pump)
    for key in ("SC", "PV"):
        plant.balance(key, may_be_source=True)
    for key in (*HEAT_SOURCES, "HS", "heat", *COLD_SOURCES, "CS", "cold", "BS", "El"):
        plant.balance(key)
    return plant


def _is(model: Model, h: str, *kinds: str) -> Expr:
    key = f"heat.{h}.type"
    return any_of(model.named[f"used.{key}"].equals(model.inputs[key].position(kind)) for kind in kinds)


def _add_nodes(model: Model, plant: Graph) -> None:
    plant.node("Su", "sun", "Sunshine", 0)
    plant.node("SC", "sun", "Collectors", 1)
    plant.node("HS", "heat", "Hot store", 2)
    for key, words in HEAT_LOADS.items():
        plant.node(key, "load", words, 5)
    for h in HEAT_SOURCES:
        plant.node(f"EC.{h}", "bought", where(_is(model, h, DISTRICT_HEAT), "Heat bought", "Fuel"), 0)
        plant.node(h, "heat", model.words[title(h)], 1)
    plant.node("heat", "heat", _NO_ROUTE, 2)
    plant.node("CS", "cold", "Cold store", 4)
    for c in COLD_SOURCES:
        plant.node(c, "cold", model.words[title(c)], 3)
    plant.node("HX", "cold", "Free cooling", 3)
    plant.node("cold", "cold", _NO_ROUTE, 4)
    for key, words in COLD_LOADS.items():
        plant.node(key, "load", words, 5)
    plant.node("Su.PV", "sun", "Sunshine", 0, ELECTRIC)
    plant.node("BS", "power", "Battery", 2, ELECTRIC)
    plant.node("PV", "sun", "PV", 1, ELECTRIC)
    plant.node("GD", "bought", "From the grid", 2, ELECTRIC)
    plant.node("El", "power", "Electricity", 3, ELECTRIC)
    plant.node("export", "bought", "Into the grid", 4, ELECTRIC)
    plant.node("DE", "load", "Household", 4, ELECTRIC)
    unsplit = Symbols(model).year("electricity_unsplit") > 0
    plant.node("Pumps", "load", where(unsplit, "Pumps and the rest", "Pumps and fans"), 4, ELECTRIC)


def _link_heat(v: Symbols, plant: Graph) -> None:
    plant.link("Su", "SC", "sun", v.year("Su.SC"))
    for h in HEAT_SOURCES:
        plant.link(f"EC.{h}", h, "fuel", v.year(f"EC.{h}"))
    plant.enters("HS", "ambient", AMBIENT, "ambient", v.year("HX.HS"))
    for source in ("SC", "HS", *HEAT_SOURCES):
        for code in PARTS[f"{source}.System"]:
            plant.link(source, code.partition(".")[2], "heat", v.year(code))
    for source in ("SC", *HEAT_SOURCES):
        plant.link(source, "heat", "heat", _beyond_parts(v, source))
    for load in HEAT_LOADS:
        plant.link("heat", load, "heat", _beyond_parts(v, load))


def _link_cold(v: Symbols, plant: Graph) -> None:
    # The method's codes follow the heat, so CD.C1 is cold from C1.
    for target in ("CS", *COLD_LOADS):
        for code in PARTS[f"{target}.System"]:
            plant.link(code.partition(".")[2], target, "cold", v.year(code))
    for c in COLD_SOURCES:
        routed = total(v.year(f"{target}.{c}") for target in ("CS", *COLD_LOADS))
        plant.link(c, "cold", "cold", v.year(f"{c}.System") - routed)
        plant.leaves(c, "rejected", REJECTED, "loss", v.year(f"{c}.HX"))
    for load in COLD_LOADS:
        plant.link("cold", load, "cold", _beyond_parts(v, load))


def _link_electricity(v: Symbols, plant: Graph) -> None:
    plant.link("Su.PV", "PV", "sun", v.year("Su.PV"))
    for source, code in {"PV": "PV", **CHP_OF}.items():
        plant.link(source, "BS", "electricity", v.year(f"{code}.BS"))
        plant.link(source, "El", "electricity", v.year(f"{code}.sys") - v.year(f"{code}.BS"))
    for source in ("BS", "GD"):
        plant.link(source, "El", "electricity", v.year(f"{source}.El"))
    for target in (*HEAT_SOURCES, "HS", *COLD_SOURCES, "Pumps"):
        plant.link("El", target, "electricity", v.year(f"El.{target}"))
    plant.link("El", "DE", "electricity", v.year("El.DE.System"))
    plant.link("El", "export", "electricity", v.year("El.GD"))


def _beyond_parts(v: Symbols, key: str) -> Expr:
    """What a total holds that none of its routes does."""
    return v.year(f"{key}.System") - total(v.year(code) for code in PARTS[f"{key}.System"])
