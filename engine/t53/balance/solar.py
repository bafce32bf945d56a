"""The solar fraction of each source, and the solar part of each load (Eq. 3.144 to 3.156)."""

from engine.core.expressions import excess, ratio, smallest, total
from engine.t53.context import Context
from engine.t53.names import COLD_SOURCES, COLD_USES, HEAT_SOURCES, NAMES, USES, title

_DELIVERY_EQUATIONS = {"CD": "3.152", "HD": "3.153", "WD": "3.154", "DC": "3.155", "DH": "3.156"}


def declare_solar_fractions(context: Context) -> None:
    """How much of each source's heat comes from the collectors, and so how much of each load."""
    v, either = context.symbols(), context.plant.by_equations
    block = context.block("Solar fractions")
    in_store = either(ratio(v["SC.HS"], v["HS.in"]), v["%SC.HS"])
    in_store = block.share("%HS:SC", "Solar fraction of the hot store", in_store)
    may_cool = excess(v["HS.in"], total(v[f"{h}.HS"] * (1 - v[f"{h}4C"]) for h in HEAT_SOURCES))
    for_chillers = either(smallest(ratio(v["SC.HS"], may_cool), 1), v["%SC.HS"])
    for_chillers = block.share("%HS4C:SC", "Solar fraction of the store's heat for cooling", for_chillers)

    for h, of_heat, of_fraction in (("H1", "3.144", "3.148"), ("H2", "3.145", "3.149")):
        solar = v[f"SC.{h}"] + v[f"HS.{h}"] * in_store
        solar = block.energy(f"{h}.In.sol", f"Solar heat into {NAMES[h]}", solar, of_heat)
        fraction = either(smallest(ratio(solar, v[f"{h}.System"]), 1), ratio(solar, v[f"{h}.In"]))
        block.share(f"%{h}:SC", f"Solar fraction of {NAMES[h]}", fraction, of_fraction)

    for c, of_heat, of_fraction in (("C1", "3.146", "3.150"), ("C2", "3.147", "3.151")):
        solar = v[f"SC.{c}"] + v[f"HS.{c}"] * for_chillers
        for h in HEAT_SOURCES:
            solar += v[f"{h}.{c}"] * either(v[f"%{h}:SC"], v["%SC.HS"] * v[f"%HS.{h}"] + v[f"%SC.{h}"])
        solar = block.energy(f"{c}.In.sol", f"Solar heat into {NAMES[c]}", solar, of_heat)
        block.share(f"%{c}:SC", f"Solar fraction of {NAMES[c]}", ratio(solar, v[f"{c}.In"]), of_fraction)

    for use, load in USES.items():
        demand = v[f"{load}.System"]
        if use in COLD_USES:
            solar = demand * total(v[f"%{load}.{c}"] * v[f"%{c}:SC"] for c in COLD_SOURCES)
        else:
            solar = total(either(v[f"{h}.System"], demand) * v[f"%{h}.{use}"] * v[f"%{h}:SC"] for h in HEAT_SOURCES)
            solar += v["SC.System"] * (v["%SC.HS"] * v[f"%HS.{load}"] + v[f"%SC.{load}"])
        solar = block.energy(
            f"uncapped.{load}.sol", f"{title(use)} from the sun, before the cap", solar, _DELIVERY_EQUATIONS[load]
        )
        capped = either(smallest(solar, demand), solar)
        block.energy(f"Q_sol.{load}", f"{title(use)} from the sun, as far as traced", capped, _DELIVERY_EQUATIONS[load])
