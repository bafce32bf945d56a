"""The solar fraction of each source, and the solar part of each load (Eq. 3.144 to 3.156)."""

from engine.core.expressions import Expr, excess, largest, ratio, smallest, total, where
from engine.core.model import Block
from engine.t53.context import Context
from engine.t53.names import COLD_SOURCES, COLD_USES, HEAT_SOURCES, HEAT_USES, NAMES, USES, title

_DELIVERY_EQUATIONS = {"CD": "3.152", "HD": "3.153", "WD": "3.154", "DC": "3.155", "DH": "3.156"}


def declare_stored_solar_heat(context: Context) -> None:
    """How the store's solar heat divides between the chillers and all else, so that none of it counts twice.

    The manual moves the cooling share of a source that is not used for cooling to the heat uses. The mended equations
    make the opposite move for the sun: two weights scale the store's output shares, and are 1 where nothing is moved.
    """
    v, either = context.symbols(), context.plant.by_equations
    block = context.block("Solar heat in the hot store")
    solar, to_chillers = v["SC.HS"], v["HS.C1"] + v["HS.C2"]
    turnover = block.energy("HS.turnover", "Hot store: input, or output if larger", largest(v["HS.in"], v["HS.out"]))
    barred = total(v[f"{h}.HS"] * (1 - v[f"{h}4C"]) for h in HEAT_SOURCES)
    may_cool = block.energy("HS.may_cool", "Of that, heat that may drive a chiller", excess(turnover, barred))
    of_output = block.share("%HS.chillers", "Chillers' part of the store's output", ratio(to_chillers, v["HS.out"]))
    moved = where(context.plant.mended & (may_cool > 0), smallest(of_output * turnover / may_cool, 1), of_output)
    of_solar = block.share("%SC.HS.chillers", "Chillers' part of the stored solar heat", moved)
    block.share("solar_weight.cold", "Weight of the cold uses", where(of_output > 0, of_solar / of_output, 1))
    for_heat = where(of_output < 1, (1 - of_solar) / (1 - of_output), 1)
    for_heat = block.share("solar_weight.heat", "Weight of the heat uses", for_heat)

    fraction = either(for_heat * ratio(solar, turnover), v["%SC.HS"])
    block.share("%HS:SC", "Solar fraction of the store's heat for heat sources", fraction)
    fraction = either(ratio(solar, largest(may_cool, to_chillers)), v["%SC.HS"])
    block.share("%HS4C:SC", "Solar fraction of the store's heat for cooling", fraction)


def declare_solar_fractions(context: Context) -> None:
    """How much of each source's heat comes from the collectors, and so how much of each load."""
    v, either = context.symbols(), context.plant.by_equations
    block = context.block("Solar fractions")
    for h, of_heat, of_fraction in (("H1", "3.144", "3.148"), ("H2", "3.145", "3.149")):
        solar = v[f"SC.{h}"] + v[f"HS.{h}"] * v["%HS:SC"]
        solar = block.energy(f"{h}.In.sol", f"Solar heat into {NAMES[h]}", solar, of_heat)
        fraction = either(smallest(ratio(solar, v[f"{h}.System"]), 1), ratio(solar, v[f"{h}.In"]))
        block.share(f"%{h}:SC", f"Solar fraction of {NAMES[h]}", fraction, of_fraction)

    for c, of_heat, of_fraction in (("C1", "3.146", "3.150"), ("C2", "3.147", "3.151")):
        solar = v[f"SC.{c}"] + v[f"HS.{c}"] * v["%HS4C:SC"]
        for h in HEAT_SOURCES:
            solar += v[f"{h}.{c}"] * either(v[f"%{h}:SC"], v["%SC.HS"] * v[f"%HS.{h}"] + v[f"%SC.{h}"])
        solar = block.energy(f"{c}.In.sol", f"Solar heat into {NAMES[c]}", solar, of_heat)
        block.share(f"%{c}:SC", f"Solar fraction of {NAMES[c]}", ratio(solar, v[f"{c}.In"]), of_fraction)

    for_heat_uses = {h: _output_for_heat_uses(context, block, h) for h in HEAT_SOURCES}
    for use, load in USES.items():
        demand, equation = v[f"{load}.System"], _DELIVERY_EQUATIONS[load]
        if use in COLD_USES:
            made = total(v[f"{c}.System"] * v[f"%{use}.{c}"] * v[f"%{c}:SC"] for c in COLD_SOURCES)
            solar = either(made, demand * total(v[f"%{load}.{c}"] * v[f"%{c}:SC"] for c in COLD_SOURCES))
        else:
            solar = total(either(for_heat_uses[h], demand) * v[f"%{h}.{use}"] * v[f"%{h}:SC"] for h in HEAT_SOURCES)
            solar += v[f"SC.{load}"] + v["solar_weight.heat"] * v["SC.HS"] * v[f"%HS.{load}"]
        solar = block.energy(f"uncapped.{load}.sol", f"{title(use)} from the sun, before the cap", solar, equation)
        capped = either(smallest(solar, demand), solar)
        block.energy(f"Q_sol.{load}", f"{title(use)} from the sun, as far as traced", capped, equation)


def _output_for_heat_uses(context: Context, block: Block, h: str) -> Expr:
    """The output that the heat uses' shares apply to. What drove a chiller has had its solar part counted there."""
    v = context.symbols()
    not_to_chillers = largest(1 - v[f"%{h}.C1"] - v[f"%{h}.C2"], 0)
    weight = smallest(ratio(not_to_chillers, v.sum(f"%{h}.{use}" for use in HEAT_USES)), 1)
    return block.energy(
        f"{h}.for_heat", f"{title(h)}: output that carries solar heat to the heat uses", weight * v[f"{h}.System"]
    )
