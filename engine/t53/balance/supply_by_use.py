"""Follows each supply of electricity to the uses (Eq. 3.189 to 3.250, 4.36).

The manual writes these as shares of all electricity. Here they are in kWh, so that months can be added.
"""

from engine.core.expressions import Expr, excess, total
from engine.t53.balance.electricity import PUMP_TARGETS
from engine.t53.context import Context
from engine.t53.names import COLD_SOURCES, COLD_USES, CONSUMERS, HEAT_SOURCES, NAMES, USES, title

_SUPPLIES = ("PV", "CHP1", "CHP2", "GD", "BS")
# The equations of each supply. The manual does not follow the battery.
_BY_COMPONENT = {
    "H1": {"PV": "3.189", "CHP1": "3.198", "CHP2": "3.207", "GD": "3.217"},
    "H2": {"PV": "3.190", "CHP1": "3.199", "CHP2": "3.208", "GD": "3.218"},
    "HS": {"PV": "3.191", "CHP1": "3.200", "CHP2": "3.209", "GD": "3.219"},
    "HD": {"PV": "3.192", "CHP1": "3.201", "CHP2": "3.210", "GD": "3.220"},
    "WD": {"PV": "3.193", "CHP1": "3.202", "CHP2": "3.211", "GD": "3.221"},
    "DH": {"PV": "3.194", "CHP1": "3.203", "CHP2": "3.212", "GD": "3.222"},
    "C1": {"PV": "3.195", "CHP1": "3.204", "CHP2": "3.213", "GD": "3.223"},
    "C2": {"PV": "3.196", "CHP1": "3.205", "CHP2": "3.214", "GD": "3.224"},
    "DE": {"PV": "3.197", "CHP1": "3.206", "CHP2": "3.215", "GD": "3.225"},
}
_BY_USE = {
    "C": {"PV": "3.226", "CHP1": "3.231", "CHP2": "3.236", "GD": "3.241"},
    "CG": {"PV": "3.227", "CHP1": "3.232", "CHP2": "3.237", "GD": "3.242"},
    "SH": {"PV": "3.228", "CHP1": "3.233", "CHP2": "3.238", "GD": "3.243"},
    "DHW": {"PV": "3.229", "CHP1": "3.234", "CHP2": "3.239", "GD": "3.244"},
    "HG": {"PV": "3.230", "CHP1": "3.235", "CHP2": "3.240", "GD": "3.245"},
}


def declare_supply_by_use(context: Context) -> None:
    """The electricity that each use gets from PV, each CHP unit, the grid and the battery."""
    for supply in _SUPPLIES:
        _follow(context, supply)
    v = context.symbols()
    block = context.block("Electricity by use, from all supplies")
    equations = {"EL.C": "3.246", "EL.CG": "3.247", "EL.SH": "3.248", "EL.DHW": "3.249", "EL.HG": "3.250"}
    for use, (key, equation) in zip(USES, equations.items(), strict=True):
        electricity = v.sum(f"{supply}.{use}" for supply in _SUPPLIES)
        context.model.publish(block.energy(key, f"All electricity for {NAMES[use]}", electricity, equation))
    printed = v.sum(f"GD.for.{target}" for target in PUMP_TARGETS)
    mended = v.sum(f"GD.{consumer}" for consumer in CONSUMERS if consumer != "DE")
    block.energy("GD.HVAC", "Grid for heating and cooling", context.plant.by_equations(mended, printed), "4.36")


def _follow(context: Context, supply: str) -> None:
    v, mended = context.symbols(), context.plant.mended
    block = context.block(f"Electricity from {NAMES[supply]}, by use")
    pumps = v[f"{supply}.Pumps"]

    to: dict[str, Expr] = {}
    for target, equations in _BY_COMPONENT.items():
        direct = v[f"{supply}.{target}"] if target in CONSUMERS else 0
        with_pumps = direct + (0 if target == "DE" else pumps * v[f"%Pumps.{target}"])
        label = f"{title(supply)} for {NAMES[target]}" + ("" if target == "DE" else ", with pumps")
        to[target] = block.energy(f"{supply}.for.{target}", label, with_pumps, equations.get(supply, ""))

    traced = {}
    for use, load in USES.items():
        energy = total(to[source] * v[f"%{source}.{use}"] for source in ("HS", *HEAT_SOURCES))
        if use in COLD_USES:
            energy += total(to[c] * v[f"%{use}.{c}"] for c in COLD_SOURCES) + pumps * v[f"%Pumps.{use}"]
        else:
            energy += to[load]
        label = f"{title(supply)} traced to {NAMES[use]}"
        traced[use] = block.energy(f"traced.{supply}.{use}", label, energy, _BY_USE[use].get(supply, ""))

    supplied = v.sum(f"{supply}.{consumer}" for consumer in CONSUMERS if consumer != "DE")
    rest = block.energy(
        f"rest.{supply}", f"{title(supply)} traced to no use", mended * excess(supplied, total(traced.values()))
    )
    for use, equations in _BY_USE.items():
        energy = traced[use] + rest * v[f"%rest.{use}"]
        block.energy(f"{supply}.{use}", f"{title(supply)} for {NAMES[use]}", energy, equations.get(supply, ""))
