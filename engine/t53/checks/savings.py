"""What may lie behind savings below 0."""

from engine.common.plausibility.doubts import Doubts
from engine.common.plausibility.savings import FAIR_COP, FAIR_EFFICIENCY, check_savings
from engine.core.declarations import STANDARD
from engine.core.expressions import excess, smallest, total, where
from engine.t53.checks.rows import Rows
from engine.t53.context import Context
from engine.t53.inputs.plant import ELECTRIC_HEAT_PUMPS, HEATER
from engine.t53.names import CHP_OF, COLD_SOURCES


def check_negative_savings(context: Context, doubts: Doubts, rows: Rows) -> None:
    """Warn of savings below 0, and name what wastes the most."""
    v, sources = context.symbols(STANDARD), context.plant.heat
    fuel = total(
        excess(v[f"EC.{h}"], (v[f"{h}.System"] + v[f"{CHP_OF[h]}.sys"] + rows.unsplit_heat_use) / FAIR_EFFICIENCY)
        for h in sources
    )
    electricity = total(
        where(device.kind.is_(*ELECTRIC_HEAT_PUMPS), excess(v[f"El.{h}"], v[f"{h}.System"] / FAIR_COP), 0)
        for h, device in sources.items()
    )
    electricity += total(v[f"{c}.electric"] * excess(v[f"El.{c}"], v[f"{c}.System"] / FAIR_COP) for c in COLD_SOURCES)
    own_use = total((1 - v[f"{each}.electric"]) * v[f"El.{each}"] for each in (*sources, *COLD_SOURCES))
    amounts = {
        "heat_lost": v["Q_hloss"] + rows.unsplit_sources - rows.unsplit_heat_use,
        "poor_fuel_use": fuel,
        "poor_electricity_use": electricity,
        "pumps": v["El.Aux.System"] + v["El.Distr.System"] + own_use,
        "electricity_total": rows.unsplit_electricity,
        "fuel_for_cooling": total(excess(v[f"{c}.In"], v[f"{c}.In.sol"]) for c in COLD_SOURCES),
        "electric_heating": v["El.HS"] + total(device.kind.is_(HEATER) * v[f"El.{h}"] for h, device in sources.items()),
        "chp_export": smallest(v["El.GD"], v["CHP1.sys"] + v["CHP2.sys"]),
    }
    check_savings(doubts, v["f_sav.sys"], amounts)
