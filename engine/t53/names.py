"""The manual's names for components and uses."""

from engine.core.phrases import phrase

HEAT_SOURCES = ("H1", "H2")
COLD_SOURCES = ("C1", "C2")
GENERATORS = ("PV", "CHP1", "CHP2")
CONSUMERS = ("H1", "H2", "HS", "C1", "C2", "Pumps", "DE")
CHP_OF = {"H1": "CHP1", "H2": "CHP2"}

# Each use, and the load that it serves.
COLD_USES = {"C": "CD", "CG": "DC"}
HEAT_USES = {"SH": "HD", "DHW": "WD", "HG": "DH"}
USES = COLD_USES | HEAT_USES

NAMES = {
    "EC": "fuel",
    "Su": "sun",
    "SC": "collectors",
    "PV": "PV",
    "HX": "heat exchanger",
    "HS": "hot store",
    "CS": "cold store",
    "BS": "battery",
    "H1": "heat source 1",
    "H2": "heat source 2",
    "C1": "cold source 1",
    "C2": "cold source 2",
    "CHP1": "CHP 1",
    "CHP2": "CHP 2",
    "GD": "grid",
    "El": "switchboard",
    "Pumps": "pumps and fans",
    "DE": "household",
    "CD": "cold distribution",
    "DC": "cooling grid",
    "HD": "space heating",
    "WD": "hot water",
    "DH": "heating grid",
    "sys": "system",
    "C": "cooling",
    "CG": "cooling grid",
    "SH": "space heating",
    "DHW": "hot water",
    "HG": "heating grid",
}


def title(code: str) -> str:
    """The name of a component or use at the start of a sentence, such as "Hot store" for HS."""
    return NAMES[code][0].upper() + NAMES[code][1:]


def route(code: str) -> str:
    """A flow in words, such as "Collectors to hot store" for SC.HS."""
    source, sink = code.split(".")
    return phrase("{source} to {sink}", source=title(source), sink=NAMES[sink])
