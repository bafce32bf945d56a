"""Follows each supply of electricity to the uses (Eq. 3.189 to 3.250, 4.36).

The manual writes these as shares of all electricity. Here they are in kWh, so that months can be added.
"""

from engine.core.expressions import Expr, excess, total
from engine.t53.balance.electricity import PUMP_TARGETS
from engine.t53.context import Context
from engine.t53.names import COLD_SOURCES, COLD_USES, CONSUMERS, HEAT_SOURCES, NAMES, USES, title

# The first equation for each supply's components and for its uses. The manual does not follow the battery.
_EQUATIONS = {"PV": (189, 226), "CHP1": (198, 231), "CHP2": (207, 236), "GD": (217, 241), "BS": None}


def declare_supply_by_use(context: Context) -> None:
    for supply in _EQUATIONS:
        _follow(context, supply)
    v = context.symbols()
    block = context.block("Electricity by use, from all supplies")
    for number, use in enumerate(USES, start=246):
        electricity = v.sum(f"{supply}.{use}" for supply in _EQUATIONS)
        context.model.publish(
            block.energy(f"EL.{use}", f"All electricity for {NAMES[use]}", electricity, f"3.{number}")
        )
    printed = v.sum(f"GD.for.{target}" for target in PUMP_TARGETS)
    mended = v.sum(f"GD.{consumer}" for consumer in CONSUMERS if consumer != "DE")
    block.energy("GD.HVAC", "Grid for heating and cooling", context.plant.by_equations(mended, printed), "4.36")


def _follow(context: Context, supply: str) -> None:
    v, mended = context.symbols(), context.plant.mended
    block = context.block(f"Electricity from {NAMES[supply]}, by use")
    pumps = v[f"{supply}.Pumps"]

    def equation(group: int, offset: int) -> str:
        first = _EQUATIONS[supply]
        return f"3.{first[group] + offset}" if first else ""

    to: dict[str, Expr] = {}
    for offset, target in enumerate((*PUMP_TARGETS, "DE")):
        direct = v[f"{supply}.{target}"] if target in CONSUMERS else 0
        with_pumps = direct + (0 if target == "DE" else pumps * v[f"%Pumps.{target}"])
        label = f"{title(supply)} for {NAMES[target]}" + ("" if target == "DE" else ", with pumps")
        to[target] = block.energy(f"{supply}.for.{target}", label, with_pumps, equation(0, offset))

    traced = {}
    for offset, (use, load) in enumerate(USES.items()):
        energy = total(to[source] * v[f"%{source}.{use}"] for source in ("HS", *HEAT_SOURCES))
        if use in COLD_USES:
            energy += total(to[c] * v[f"%{use}.{c}"] for c in COLD_SOURCES) + pumps * v[f"%Pumps.{use}"]
        else:
            energy += to[load]
        label = f"{title(supply)} traced to {NAMES[use]}"
        traced[use] = block.energy(f"traced.{supply}.{use}", label, energy, equation(1, offset))

    supplied = v.sum(f"{supply}.{consumer}" for consumer in CONSUMERS if consumer != "DE")
    rest = block.energy(
        f"rest.{supply}", f"{title(supply)} traced to no use", mended * excess(supplied, total(traced.values()))
    )
    for offset, use in enumerate(USES):
        energy = traced[use] + rest * v[f"%rest.{use}"]
        block.energy(f"{supply}.{use}", f"{title(supply)} for {NAMES[use]}", energy, equation(1, offset))
