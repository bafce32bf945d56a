"""The conventional system that serves the same loads (Eq. 3.251 to 3.255, 3.281, 3.283, 3.286 to 3.294)."""

from typing import NamedTuple

from engine.common.options import WATER_COOLED
from engine.common.reference import cooling_co2, daily_hot_water, tank_loss
from engine.core.declarations import STANDARD, Topic
from engine.core.expressions import ONE, ZERO, Expr, quotient, ratio, total, where
from engine.core.model import Block, Symbols
from engine.core.phrases import phrase
from engine.t53.balance.carnot_checks import check_carnot
from engine.t53.context import Context
from engine.t53.figures.fuel import by_carrier, efficiencies, gas_boiler
from engine.t53.inputs.flows import REFERENCE_LOADS
from engine.t53.inputs.plant import DISTRICT_COLD, HEAT_PUMP, HEATER
from engine.t53.names import COLD_USES, HEAT_USES, NAMES, USES, title


class Duty(NamedTuple):
    """What a reference has to do. `system` ends each of its keys."""

    system: str
    name: str
    loads: dict[str, Expr]  # by use
    heat_peak: Expr
    cooling_peak: Expr
    topic: Topic | None = None


def reference_duty(context: Context) -> Duty:
    """The loads and peaks of the reference: the plant's, unless those before a building measure are typed."""
    v, flows = context.symbols(), context.flows
    block = context.flow_block("Reference: loads")
    loads: dict[str, Expr] = {}
    for use, load in USES.items():
        served: Expr = v[f"{load}.System"]
        if load in REFERENCE_LOADS:
            code = REFERENCE_LOADS[load]
            served = where(Expr("count_cells", flows.inputs[code]) > 0, flows.value(code), served)
        loads[use] = block.energy(f"load.{use}.REF", f"{title(use)} that the reference serves", served)
    check_carnot(context, "reference", "REF", total(loads[use] for use in HEAT_USES) > 0)
    return Duty("REF", "Reference", loads, v["used.reference.heat_peak_kw"], v["used.reference.cooling_peak_kw"])


def declare_reference_demand(context: Context, duty: Duty) -> None:
    """The heat, cold and boiler electricity of a reference, with the loss of its hot water tank."""
    v, end = context.symbols(), duty.system
    block = context.block(f"{duty.name}: heat and auxiliary electricity", topic=duty.topic)
    litres = block.add(f"V_D.{end}", "Daily hot water", "l/d", daily_hot_water(v, duty.loads["DHW"]), "3.251")
    loss = block.energy(f"Q_loss.{end}", "Loss of the hot water tank", tank_loss(v, litres, v["hours"]), "3.252")
    parasitic = v["reference.parasitic"]
    water = block.energy(
        f"Q_el.DHW.{end}", "Boiler electricity for hot water", parasitic * (duty.loads["DHW"] + loss), "3.254"
    )
    rooms = block.energy(
        f"Q_el.SH.{end}", "Boiler electricity for space heating", parasitic * duty.loads["SH"], "3.255"
    )
    block.energy(f"Q_el.boiler.{end}", "Boiler electricity", water + rooms, "3.253")
    block.energy(f"Q_heat.{end}", "Heat from the boiler", total(duty.loads[use] for use in HEAT_USES) + loss, "3.286")
    block.energy(f"Q_cold.{end}", "Cold from the chiller", total(duty.loads[use] for use in COLD_USES))
    useful = total(duty.loads.values()) + v["El.DE.System"]
    block.energy(f"Q_useful.{end}", "Useful energy, with household electricity", useful)


def district_cold_eer(v: Symbols, capacity: Expr) -> Expr:
    """The EER at which district cold counts as electricity. It is higher for a large connection."""
    return where(capacity <= v["chiller.switch_kw"], v["district_cold.eer_small"], v["district_cold.eer_large"])


def declare_reference(context: Context, scope: str, duty: Duty) -> None:
    """The fuel, electricity, primary energy and CO₂ of a reference, and its PER for each use."""
    v, end = context.symbols(scope), duty.system
    block = context.block(f"{duty.name} system, {scope}" if duty.topic else "Reference system", scope, duty.topic)
    heat, cold = v[f"Q_heat.{end}"], v[f"Q_cold.{end}"]
    spf = _chiller_spf(context, scope, duty)
    efficiency, factor, co2, electric, stores_loss = _heat_source(context, block, v, duty)
    efficiency = block.share(f"eta_HB.{end}", "Efficiency or COP of the heat source", efficiency)
    factor = block.add(f"eps_EC.{end}", "Primary energy factor of its carrier", "kWh/kWh PE", factor)

    loss = v[f"Q_loss.{end}"]
    drive = block.energy(
        f"drive.{end}",
        "Fuel or electricity for heat",
        ratio(heat - (1 - stores_loss) * loss, efficiency),
        "3.281, 3.287",
    )
    fuel = block.energy(f"EC.{end}", "Fuel or district heat", (1 - electric) * drive, "3.287")
    cooling = block.energy(f"Q_el.cold.{end}", "Electricity for cooling, or its equivalent", cold / spf)
    electricity = cooling + v[f"Q_el.boiler.{end}"] + v["El.DE.System"] + electric * drive
    electricity = block.energy(f"Q_el.{end}", "All electricity", electricity, "3.288")
    primary = block.energy(
        f"PE_NRE.{end}",
        f"{duty.name}: non-renewable primary energy",
        electricity / v["electricity.factor"] + fuel / factor,
        "3.335",
    )
    emitted = (electricity - cooling) * v["electricity.co2"] + cooling * cooling_co2(v) + fuel * co2
    emitted = block.energy(f"CO2.{end}", f"{duty.name}: CO₂", emitted, "3.337", "kg")
    if duty.topic:
        return
    context.model.publish(primary, emitted, fuel)

    no_demand = "there is no such demand"
    per = quotient(v[f"Q_useful.{end}"], primary, no_demand)
    block.figure("PER_NRE.ref.sys", "Reference system: primary energy ratio", "-", per, "3.289")
    for use, key, equation in (
        ("C", "PER_NRE.ref.C", "3.290"),
        ("CG", "PER_NRE.ref.CG", "3.291"),
        ("SH", "PER_NRE.ref.SH", "3.293"),
        ("DHW", "PER_NRE.ref.DHW", "3.292"),
        ("HG", "PER_NRE.ref.HG", "3.294"),
    ):
        load = duty.loads[use]
        if use in COLD_USES:
            energy = load / (spf * v["electricity.factor"])
        else:
            energy = ratio(load + (stores_loss * loss if use == "DHW" else 0), factor * efficiency)
            energy += ZERO if use == "HG" else v[f"Q_el.{use}.{end}"] / v["electricity.factor"]
        energy = block.energy(f"PE_NRE.ref.{use}", f"Reference {NAMES[use]}: primary energy", energy, equation)
        per = quotient(load, energy, no_demand)
        block.figure(key, phrase("Reference {use}: primary energy ratio", use=NAMES[use]), "-", per, equation)


def _chiller_spf(context: Context, scope: str, duty: Duty) -> Expr:
    v, kind = context.symbols(scope), context.plant.reference_cold
    block = context.model.block(Topic.SETUP, "Reference chiller", scope=scope)
    water_cooled = ZERO if scope == STANDARD else kind.is_(WATER_COOLED)
    spf = context.chillers.seasonal(
        f"{duty.system}.{scope}", f"{duty.name}, {scope}", duty.cooling_peak, water_cooled, "3.283"
    )
    if scope != STANDARD:
        spf = where(kind.is_(DISTRICT_COLD), district_cold_eer(v, duty.cooling_peak), spf)
        spf = context.model.inputs["reference.chiller_spf"].valid_or(spf)
    return block.figure(
        f"SPF_C.{duty.system}", phrase("{reference}: SPF of the chiller", reference=duty.name), "-", spf, "3.283"
    )


def _heat_source(context: Context, block: Block, v: Symbols, duty: Duty) -> tuple[Expr, Expr, Expr, Expr, Expr]:
    """Efficiency, both factors, whether it runs on electricity, and whether it covers the tank loss."""
    heat, kind = v[f"Q_heat.{duty.system}"], context.plant.reference_heat
    if block.scope == STANDARD:
        return gas_boiler(v, heat, duty.heat_peak), v["gas.factor"], v["gas.co2"], ZERO, ONE
    by_type = efficiencies(block, v, duty.system, duty.name, heat, duty.heat_peak)
    efficiency = kind.pick(by_type, v["heater.efficiency"])
    efficiency = where(
        kind.is_(HEAT_PUMP), v["COP.REF"], context.model.inputs["reference.boiler_efficiency"].valid_or(efficiency)
    )
    factor = by_carrier(kind, lambda carrier: v[f"{carrier}.factor"], {}, v["electricity.factor"])
    co2 = by_carrier(kind, lambda carrier: v[f"{carrier}.co2"], {}, 0)
    # Eq. 3.281 leaves the tank loss out of a heat pump's load.
    return efficiency, factor, co2, where(kind.is_(HEATER, HEAT_PUMP), 1, 0), where(kind.is_(HEAT_PUMP), 0, 1)
