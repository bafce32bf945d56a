"""Fuel of the heat sources and its factors: boilers, CHP units and the rest (Eq. 3.1, 3.256 to 3.271, 3.284, 3.285)."""

from collections.abc import Callable

from engine.common.flow_table import TOKEN_KWH
from engine.common.options import GAS, PELLETS
from engine.core.declarations import SPECIFIC
from engine.core.expressions import Expr, Term, excess, largest, only_if, quotient, ratio, smallest, total, where
from engine.core.model import Block, Choice, Symbols
from engine.t53.context import Context
from engine.t53.inputs.plant import ABSORPTION_HEAT_PUMPS, CHP, CONDENSING, DISTRICT_HEAT, OIL, REVERSIBLE_ABSORPTION
from engine.t53.names import CHP_OF, COLD_SOURCES, NAMES, title

CARRIERS = {
    **dict.fromkeys((GAS, CONDENSING, *ABSORPTION_HEAT_PUMPS), "gas"),
    OIL: "oil",
    PELLETS: "pellets",
    DISTRICT_HEAT: "district_heat",
}


def by_carrier(kind: Choice, value: Callable[[str], Expr], others: dict[str, Term], otherwise: Term) -> Expr:
    """`value(carrier)` for the fuel that the chosen type burns. `others` holds the types that burn none of them."""
    values: dict[str, Term] = {
        option: value(carrier) for option, carrier in CARRIERS.items() if option in kind.field.choices
    }
    return kind.pick(values | others, otherwise)


def gas_boiler(v: Symbols, heat: Expr, capacity: Expr) -> Expr:
    """The efficiency of a gas boiler over a period, with its standby loss (Eq. 3.284)."""
    size = (capacity - v["gas_boiler.small_kw"]) / (v["gas_boiler.large_kw"] - v["gas_boiler.small_kw"])
    small, large = v["gas_boiler.f2_small"], v["gas_boiler.f2_large"]
    f2 = small + (large - small) * smallest(largest(size, 0), 1)
    return _with_standby(v, heat, capacity, v["gas_boiler.nominal"], v["gas_boiler.standby"] * f2)


def pellet_boiler(v: Symbols, heat: Expr, capacity: Expr) -> Expr:
    """The efficiency of a pellet boiler over a period, with its standby loss (Eq. 3.285)."""
    standby = (v["pellet_boiler.standby_per_kw"] * capacity + v["pellet_boiler.standby"]) * v["pellet_boiler.f2"]
    return _with_standby(v, heat, capacity, v["pellet_boiler.nominal"], standby)


def _with_standby(v: Symbols, heat: Expr, capacity: Expr, nominal: Expr, standby_kw: Expr) -> Expr:
    idle = largest(ratio(capacity - heat / v["hours"], capacity), 0)
    return where(heat > 0, heat / (heat / nominal + v["hours"] * standby_kw * idle), nominal)


def efficiencies(block: Block, v: Symbols, key: str, name: str, heat: Expr, capacity: Expr) -> dict[str, Term]:
    """The efficiency of each fuel-fired type. Gas and pellet boilers follow their model, or the location's value."""
    gas = block.share(f"eta.gas.{key}", f"{name}: model of a gas boiler", gas_boiler(v, heat, capacity), "3.284")
    pellets = block.share(
        f"eta.pellets.{key}", f"{name}: model of a pellet boiler", pellet_boiler(v, heat, capacity), "3.285"
    )
    return {
        GAS: v["gas.efficiency"].otherwise(gas),
        PELLETS: v["pellets.efficiency"].otherwise(pellets),
        CONDENSING: v["condensing.efficiency"],
        OIL: v["oil.efficiency"],
        DISTRICT_HEAT: v["district_heat.efficiency"],
    }


def declare_fuel(context: Context, scope: str) -> None:
    """Each heat source's fuel, as typed or worked out, with its primary energy and CO₂."""
    v = context.symbols(scope)
    for h, device in context.plant.heat.items():
        block = context.flow_block(f"{title(h)}: fuel", scope)
        heat, typed = v[f"{h}.System"], v[f"typed.EC.{h}"]
        by_type = efficiencies(block, v, h, title(h), heat, device.size)
        by_type |= {CHP: v["chp.efficiency"], **dict.fromkeys(ABSORPTION_HEAT_PUMPS, v[f"COP.{h}"])}
        assumed = context.plant.performance[h].otherwise(device.kind.pick(by_type, 1))
        efficiency = block.share(f"eta_HB.{h}", f"{title(h)}: efficiency assumed", assumed)
        # A reversible absorption machine cools with its burner's heat, which the heating COP does not multiply.
        for_cooling = total(v[f"paired.{h}.{c}"] * v[f"{h}.{c}"] for c in COLD_SOURCES)
        worked_out = where(
            context.plant.mended & device.kind.is_(REVERSIBLE_ABSORPTION),
            ratio(heat - for_cooling, efficiency) + for_cooling,
            ratio(heat, efficiency),
        )
        fuel = where(v[f"{h}.electric"] | ~device.present, 0, where(typed > TOKEN_KWH, typed, worked_out))
        context.model.publish(block.energy(f"EC.{h}", f"Fuel for {NAMES[h]}", fuel, "3.1"))

        biogas = v[f"used.heat.{h}.biogas_share"]
        mixed = context.plant.by_equations(
            1 / (biogas / v["biogas.factor"] + (1 - biogas) / v["gas.factor"]),
            biogas * v["biogas.factor"] + (1 - biogas) * v["gas.factor"],
        )
        factor = by_carrier(
            device.kind, lambda carrier: v[f"{carrier}.factor"], {CHP: mixed} | _own_fuel(v, h, "factor"), 1
        )
        block.add(f"eps_EC.{h}", f"{title(h)}: primary energy factor of its fuel", "kWh/kWh PE", factor, "3.256")
        mixed = biogas * v["biogas.co2"] + (1 - biogas) * v["gas.co2"]
        factor = by_carrier(device.kind, lambda carrier: v[f"{carrier}.co2"], {CHP: mixed} | _own_fuel(v, h, "co2"), 0)
        block.add(f"CO2_EC.{h}", f"{title(h)}: CO₂ factor of its fuel", "kg/kWh", factor, "3.257")

        block = context.block(f"{title(h)}: fuel", scope)
        block.energy(f"PE.{h}", f"{title(h)}: primary energy of its fuel", v[f"EC.{h}"] / v[f"eps_EC.{h}"], "3.262")
        block.energy(f"CO2.{h}", f"{title(h)}: CO₂ of its fuel", v[f"EC.{h}"] * v[f"CO2_EC.{h}"], "3.267", "kg")
        _declare_chp(context, scope, h)


def _own_fuel(v: Symbols, h: str, factor: str) -> dict[str, Term]:
    """The specific figures take the typed factors of an absorption heat pump's fuel, in place of those of gas."""
    value = v[f"used.heat.{h}.fuel_{factor}"].otherwise(v[f"gas.{factor}"])
    return dict.fromkeys(ABSORPTION_HEAT_PUMPS if v.scope == SPECIFIC else (), value)


def _declare_chp(context: Context, scope: str, h: str) -> None:
    """The energy balance method. For information: the key figures charge all CHP fuel to the heat."""
    v, chp = context.symbols(scope), CHP_OF[h]
    block = context.block(f"{title(chp)}: energy balance method", scope)
    is_chp, name = context.plant.has[chp], title(chp)
    fuel, heat, power = v[f"EC.{h}"], v[f"{h}.System"], v[f"{chp}.sys"]

    def figure(
        key: str, label: str, unit: str, top: Expr, bottom: Expr, equation: str, least: Expr | None = None
    ) -> Expr:
        value = quotient(top, bottom, "the unit did not run, or this part has no share")
        value = only_if(is_chp, value if least is None else largest(value, least), f"{NAMES[h]} is no CHP unit")
        return block.figure(f"{key}.{chp}", f"{name}: {label}", unit, value, equation)

    electrical = figure("eta_el", "electrical efficiency", "-", power, fuel, "3.258")
    thermal = figure("eta_th", "thermal efficiency", "-", heat, fuel, "3.259")
    block.share(f"eta_prop.{chp}", f"{name}: losses", 1 - (electrical + thermal), "3.260")
    counted = is_chp * heat / v["chp.efficiency_sum"]
    for_heat = block.energy(
        f"PE_th.{chp}", f"{name}: primary energy for heat", counted / v[f"eps_EC.{h}"], "3.261, 3.263"
    )
    for_power = block.energy(
        f"PE_el.{chp}", f"{name}: primary energy for power", is_chp * excess(v[f"PE.{h}"], for_heat), "3.264"
    )
    figure("eps_th", "primary energy factor of its heat", "kWh/kWh PE", heat, for_heat, "3.265")
    figure("eps_el", "primary energy factor of its power", "kWh/kWh PE", power, for_power, "3.266")
    for_heat = block.energy(f"CO2_heat.{chp}", f"{name}: CO₂ for heat", counted * v[f"CO2_EC.{h}"], "3.268", "kg")
    for_power = block.energy(
        f"CO2_power.{chp}", f"{name}: CO₂ for power", is_chp * excess(v[f"CO2.{h}"], for_heat), "3.269", "kg"
    )
    figure("CO2_th", "CO₂ factor of its heat", "kg/kWh", for_heat, heat, "3.270", v["chp.least_co2"])
    figure("CO2_el", "CO₂ factor of its power", "kg/kWh", for_power, power, "3.271", v["chp.least_co2"])
