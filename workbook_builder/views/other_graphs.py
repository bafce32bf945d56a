"""The graphs of Task 48, Task 38 and Task 44 plants."""

from engine.core.declarations import SPECIFIC
from engine.core.expressions import Expr, excess, total, where
from engine.core.model import Model, Symbols
from engine.t38.meters import CHILLER, COLD_BACKUP, ELECTRICITY
from engine.t48.flows import DISTRIBUTION, PARTS
from workbook_builder.views.graph import ELECTRIC, REJECTED, Carrier, Graph, Kind

_LOST_OR_UNMETERED = "Lost, or not metered"
_PUMPS = "Pumps and the rest"


def _with_nodes(nodes: dict[str, tuple[Kind, str, int]]) -> Graph:
    plant = Graph()
    for key, node in nodes.items():
        plant.node(key, *node)
    return plant


def _year(v: Symbols, *codes: str) -> Expr:
    return total(v.year(code) for code in codes)


def _add_electricity(plant: Graph, uses: dict[str, Expr]) -> None:
    plant.node("El", "power", "Electricity", 0, ELECTRIC)
    plant.node("Pumps", "load", _PUMPS, 1, ELECTRIC)
    for target, energy in uses.items():
        plant.link("El", target, "electricity", energy)


def t48_graph(model: Model) -> Graph:
    """Collectors and a hot backup, a sorption chiller and a cold backup, each pair with a store."""
    v = Symbols(model, SPECIFIC)
    plant = _with_nodes(
        {
            "Su": ("sun", "Sunshine", 0),
            "SC": ("sun", "Collectors", 1),
            "PS": ("heat", "Hot store", 2),
            "HD": ("load", "Space heating", 5),
            "WD": ("load", "Hot water", 5),
            "EC": ("bought", "Fuel", 0),
            "HB": ("heat", "Hot backup", 1),
            "heat": ("heat", "Route not given", 2),
            "SS": ("cold", "Cold store", 4),
            "HP": ("cold", "Sorption chiller", 3),
            "CB": ("cold", "Cold backup", 3),
            "cold": ("cold", "Route not given", 4),
            "CD": ("load", "Cooling", 5),
        }
    )
    plant.link("Su", "SC", "sun", v.year("Su.SC"))
    plant.link("EC", "HB", "fuel", v.year("EC.HB"))
    for code in (*PARTS["SC.System"], *PARTS["HB.System"], "PS.HP", "PS.HD", "PS.WD"):
        source, target = code.split(".")
        plant.link(source, target, "heat", v.year(code))
    for code in (*PARTS["CD.System"], "SS.HP", "SS.CB"):
        target, source = code.split(".")
        plant.link(source, target, "cold", v.year(code))
    unrouted = {
        key: v.year(f"{key}.System") - _year(v, *PARTS[f"{key}.System"]) for key in ("SC", "HB", "HD", "WD", "CD")
    }
    for source, target, key in (("SC", "heat", "SC"), ("HB", "heat", "HB"), ("heat", "HD", "HD"), ("heat", "WD", "WD")):
        plant.link(source, target, "heat", unrouted[key])
    plant.link("cold", "CD", "cold", unrouted["CD"])
    machines = {key: v.year(f"El.{key}") for key in ("HB", "HP", "CB")}
    _add_electricity(plant, {"Pumps": _year(v, "El.sys", *DISTRIBUTION) - total(machines.values()), **machines})
    for chiller in ("HP", "CB"):
        plant.leaves(chiller, "rejected", REJECTED, "loss", v.year(f"{chiller}.AH"))
        plant.balance(chiller, where(v.year(f"{chiller}.AH") > 0, _LOST_OR_UNMETERED, REJECTED))
    plant.balance("SC", may_be_source=True)
    for key in ("HB", "PS", "heat", "SS"):
        plant.balance(key)
    return plant


def t38_graph(model: Model) -> Graph:
    """The monitoring scheme. A machine's electricity includes that of its pumps and fans."""
    v = Symbols(model)
    plant = _with_nodes(
        {
            "Su": ("sun", "Sunshine", 0),
            "SC": ("sun", "Collectors", 1),
            "HS": ("heat", "Hot store", 2),
            "pipes": ("heat", "Heat distribution", 3),
            "SH": ("load", "Space heating", 4),
            "DHW": ("load", "Hot water", 4),
            "EC": ("bought", "Fuel", 0),
            "fossil": ("heat", "Fossil backup", 1),
            "RES": ("heat", "Renewable backup", 1),
            "DEC": ("cold", "Desiccant unit", 4),
            "warm_air": ("load", "Air heating", 5),
            "cool_air": ("load", "Air cooling", 5),
            "ACM": ("cold", "Sorption chiller", 4),
            "CS": ("cold", "Cold store", 5),
            "CB": ("cold", "Cold backup", 4),
            "C": ("load", "Cooling", 6),
            "coil": ("load", "Air handler", 6),
        }
    )
    from_store = excess(_year(v, "Q3a", "Q3b", "Q4", "Q6a", "Q6b"), _year(v, "Q2D_fossil", "Q2D_RES"))
    air_heat = v.year("dH_AHU_heat")
    links: tuple[tuple[str, str, Carrier, Expr], ...] = (
        ("Su", "SC", "sun", v.year("Q_sol")),
        ("EC", "fossil", "fuel", v.year("Q_fuel")),
        ("SC", "HS", "heat", v.year("Q1")),
        ("fossil", "HS", "heat", v.year("Q2S_fossil")),
        ("RES", "HS", "heat", v.year("Q2S_RES")),
        ("HS", "pipes", "heat", where(v.year("Q1S") > 0, v.year("Q1S"), from_store)),
        ("fossil", "pipes", "heat", v.year("Q2D_fossil")),
        ("RES", "pipes", "heat", v.year("Q2D_RES")),
        ("pipes", "SH", "heat", v.year("Q3a")),
        ("pipes", "DHW", "heat", v.year("Q4")),
        ("pipes", "DEC", "heat", _year(v, "Q3b", "Q6b")),
        ("pipes", "ACM", "heat", v.year("Q6a")),
        ("DEC", "warm_air", "heat", air_heat),
        (
            "DEC",
            "cool_air",
            "cold",
            where(v.year("dH_AHU") > 0, excess(v.year("dH_AHU"), air_heat), v.year("dH_AHU_cool")),
        ),
        ("ACM", "CS", "cold", v.year("Q7")),
        ("CB", "CS", "cold", v.year("Q8")),
        ("CS", "C", "cold", v.year("Q10a")),
        ("CS", "coil", "cold", v.year("Q10b")),
    )
    for link in links:
        plant.link(*link)
    plant.leaves("fossil", "power", "Electricity made", "electricity", v.year("W_el"))
    machines = {"DEC": _year(v, "E16", "E17", "E18", "E19"), "ACM": _year(v, *CHILLER), "CB": _year(v, *COLD_BACKUP)}
    everything = where(v.year("E_overall") > 0, v.year("E_overall"), _year(v, *ELECTRICITY))
    _add_electricity(plant, {"Pumps": everything - total(machines.values()), **machines})
    for key in ("SC", "fossil"):
        plant.balance(key, may_be_source=True)
    for key in machines:
        plant.balance(key, REJECTED)
    for key in ("HS", "pipes", "CS"):
        plant.balance(key, _LOST_OR_UNMETERED)
    return plant


def t44_graph(model: Model) -> Graph:
    """A collector, a heat pump and a back-up unit. The heat pump stands twice: heating, and cooling.

    A back-up unit with no heat meter gives its electricity, and a heat pump with none gives what the loads still need.
    """
    v = Symbols(model)
    plant = _with_nodes(
        {
            "source": ("load", "Heat source", 1),
            "SC": ("sun", "Collector", 0),
            "store": ("heat", "Store and pipes", 2),
            "HP": ("heat", "Heat pump", 1),
            "BU": ("heat", "Back-up unit", 1),
            "SH": ("load", "Space heating", 3),
            "DHW": ("load", "Hot water", 3),
            "pipes": ("cold", "Cold distribution", 2),
            "HP.C": ("cold", "Heat pump, cooling", 1),
            "FC": ("cold", "Free cooling", 1),
            "C": ("load", "Cooling", 3),
        }
    )
    heat = {"Q.SC.H": ("SC", "store"), "Q.SC.HS": ("SC", "source"), "Q.SC.HP": ("SC", "HP")}
    heat |= {"Q.HP.H": ("HP", "store"), "Q.BU.H": ("BU", "store"), "Q.SH": ("store", "SH"), "Q.DHW": ("store", "DHW")}
    energy = {code: v.year(code) for code in (*heat, "Q.HP.C", "Q.FC", "Q.C")}
    energy["Q.BU.H"] = where(energy["Q.BU.H"] > 0, energy["Q.BU.H"], v.year("El.BU"))
    still_needed = {
        "Q.HP.H": excess(_year(v, "Q.SH", "Q.DHW"), energy["Q.SC.H"] + energy["Q.BU.H"]),
        "Q.HP.C": excess(energy["Q.C"], energy["Q.FC"]),
    }
    for code, rest in still_needed.items():
        energy[code] = where((energy[code] <= 0) & (v.year("El.HP") > 0), rest, energy[code])
    for code, ends in heat.items():
        plant.link(*ends, "heat", energy[code])
    for code, ends in {"Q.HP.C": ("HP.C", "pipes"), "Q.FC": ("FC", "pipes"), "Q.C": ("pipes", "C")}.items():
        plant.link(*ends, "cold", energy[code])
    cooling = v.year("El_cool.HP")
    machines = {"HP": v.year("El.HP") - cooling, "BU": v.year("El.BU"), "HP.C": cooling}
    _add_electricity(plant, {"Pumps": v.year("El_sum.SHP+") - _year(v, "El.HP", "El.BU"), **machines})
    plant.gather_ambient_heat("HP", 0)
    plant.balance("HP.C", REJECTED)
    for key in ("HP", "BU", "store", "pipes"):
        plant.balance(key, _LOST_OR_UNMETERED)
    return plant
