"""The energy flows of chapter 6, in the order of the old tool's Data sheet."""

from collections.abc import Iterator

from engine.common.flow_table import Flow, absent_message
from engine.core.expressions import Expr, all_of
from engine.t53.inputs.flow_labels import flow_label
from engine.t53.inputs.plant import Plant
from engine.t53.names import COLD_SOURCES, GENERATORS, HEAT_SOURCES, NAMES

ROUTES = ("H1", "H2", "HS", "C1", "C2", "BS", "Pumps", "DE")
_LOADS = ("DH", "HD", "WD")
_LOOPS = {"H": "hot", "M": "medium temperature", "L": "cold"}

PARTS = {
    "EC.System": ("EC.H1", "EC.H2"),
    "RES.System": ("Su.SC", "Su.PV"),
    "SC.System": tuple(f"SC.{sink}" for sink in ("HS", "H1", "H2", "C1", "C2", *_LOADS)),
    "HS.System": tuple(f"HS.{sink}" for sink in ("H1", "H2", "C1", "C2", *_LOADS)),
    **{f"{h}.System": tuple(f"{h}.{sink}" for sink in ("HS", "C1", "C2", *_LOADS)) for h in HEAT_SOURCES},
    "C.System": ("C1.HX", "C2.HX"),
    "CS.System": tuple(f"CS.{sink}" for sink in ("H1", "H2", "C1", "C2", "HX")),
    "CD.System": tuple(f"CD.{sink}" for sink in ("C1", "C2", "CS", "H1", "H2", "HX")),
    "DC.System": tuple(f"DC.{sink}" for sink in ("C1", "C2", "CS")),
    **{f"{load}.System": tuple(f"{source}.{load}" for source in ("SC", "HS", "H1", "H2")) for load in _LOADS},
    **{f"{source}.sys": tuple(f"{source}.{sink}" for sink in ROUTES) for source in GENERATORS},
    "El.In.System": ("GD.El", "PV.sys", "CHP1.sys", "CHP2.sys", "BS.El"),
    "El.GD.System": ("El.GD",),
    "El.Comp.System": ("El.HS", "El.H1", "El.H2", "El.C1", "El.C2"),
    "El.Aux.System": (
        "El.SP",
        *(f"El.{loop}{h}" for h in HEAT_SOURCES for loop in _LOOPS),
        "El.HX",
        *(f"El.{loop}{c}" for c in COLD_SOURCES for loop in _LOOPS),
        "El.CX",
    ),
    "El.Distr.System": ("El.CD", "El.HD", "El.WD", "El.DC", "El.DH"),
    "El.DE.System": ("El.DE",),
    "El.sys": ("El.Comp.System", "El.Aux.System", "El.Distr.System", "El.DE.System"),
}
AMBIENT_HEAT = ("HX.H1", "HX.H2", "HX.HS")
PARTS["REH.System"] = (*PARTS["SC.System"], *AMBIENT_HEAT)
# No equation takes these totals: typed, they check their parts.
CROSS_CHECKS = ("EC.System", "RES.System", "REH.System", "HS.System", "C.System", "CS.System", "El.In.System")
REFERENCE_LOADS = {"HD": "Ref.HD", "WD": "Ref.WD", "CD": "Ref.CD"}

_WITH_PARTS = (
    *("EC.System", "RES.System", "REH.System", "HS.System", "H1.System", "H2.System", "C.System", "CS.System"),
    *("CD.System", "DC.System", "GD.El", "PV.sys", "CHP1.sys", "CHP2.sys", "BS.El"),
)
ORDER = (
    *(code for block in _WITH_PARTS for code in (*PARTS.get(block, ()), block)),
    "El.In.System",
    *(code for block in ("El.GD.System", *PARTS["El.sys"]) for code in (*PARTS[block], block)),
    *("El.sys", "SC.System", "HD.System", "WD.System", "DH.System", *REFERENCE_LOADS.values()),
)

_WORKED_OUT = {
    **{f"EC.{h}": "Fuel or district heat bought. Blank or 0: worked out from the efficiency." for h in HEAT_SOURCES},
    **{f"{c}.HX": "Heat rejected. Blank or 0: worked out from the balance." for c in COLD_SOURCES},
    **{f"El.{h}": "Blank or 0: worked out for an electric heat pump or heater." for h in HEAT_SOURCES},
    **{f"El.{c}": "Blank or 0: worked out for a compression chiller or heat pump." for c in COLD_SOURCES},
    **dict.fromkeys(("GD.El", "El.GD"), "Blank or 0: worked out from the balance."),
    **{
        f"{source}.{sink}": "Blank: takes its share of the total. 0: blocks this route."
        for source in GENERATORS
        for sink in ROUTES
        if sink != "BS"
    },
}
_HOW_TO_ADD = {
    "SC": "solar.collector",
    "PV": "solar.pv_kwp",
    "HS": "storage.hot_m3",
    "CS": "storage.cold_m3",
    "BS": "storage.battery_kwh",
    **{h: f"heat.{h}.type" for h in HEAT_SOURCES},
    **{c: f"cold.{c}.type" for c in COLD_SOURCES},
    "CHP1": "heat.H1.type",
    "CHP2": "heat.H2.type",
}


def components_of(code: str) -> list[str]:
    """The components that a plant must have for this flow to exist."""
    source, sink = code.split(".")[:2]
    if source == "El":
        sink = "SC" if sink == "SP" else sink[-2:] if sink[-1].isdigit() else sink
    return [each for each in (source, sink) if each in _HOW_TO_ADD]


def _help(code: str) -> str:
    if code in CROSS_CHECKS:
        return "Optional: a typed total checks its parts."
    if code in PARTS:
        return "A total. Type it only if you lack its parts, or to check them."
    if code.startswith("Ref."):
        return "Only for a refurbishment: the load that the reference serves. Blank: the same as the plant's."
    if code.startswith(("CD.", "DC.", "CS.")):
        return "Cold is a positive number: the heat taken out of the building or the store."
    return _WORKED_OUT.get(code, "")


def flows_of(plant: Plant) -> Iterator[Flow]:
    """The rows of the Data sheet, each with the components that it needs."""
    for code in ORDER:
        needs = components_of(code)
        applies: Expr | None = all_of(plant.has[each] for each in needs) if needs else None
        yield Flow(
            code,
            flow_label(code),
            _help(code),
            applies,
            absent_message({NAMES[each]: _HOW_TO_ADD[each] for each in needs}),
            PARTS.get(code, ()),
            worked_out=code in _WORKED_OUT,
        )
