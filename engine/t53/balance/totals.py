"""Takes the flows in, adds up the thermal ones and closes the chillers' balance (Eq. 3.2, 3.13 to 3.35)."""

from engine.common.flow_table import TOKEN_KWH
from engine.common.options import WATER_COOLED
from engine.core.declarations import Topic
from engine.core.expressions import Expr, known, ratio, total, where
from engine.t53.balance.carnot_checks import check_carnot
from engine.t53.balance.sole_sources import cold_of_sole_source, heat_of_sole_source
from engine.t53.context import Context
from engine.t53.inputs.flows import AMBIENT_HEAT, ORDER, PARTS, REFERENCE_LOADS
from engine.t53.inputs.plant import COMPRESSION, ELECTRIC_HEAT_PUMPS, HEATER, REVERSIBLE
from engine.t53.names import COLD_SOURCES, GENERATORS, HEAT_SOURCES, NAMES, USES, title

_LOAD_EQUATIONS = {"CD": "3.16", "HD": "3.17", "WD": "3.18", "DC": "3.19", "DH": "3.20"}


def take_flows(context: Context) -> None:
    """Each flow under its code, with 0 for a blank. One that may be worked out is `typed.<code>` for now."""
    flows = context.flows
    block = context.flow_block("Flows as given")
    for code in ORDER:
        if code in PARTS or code in REFERENCE_LOADS.values():
            continue
        if flows.flows[code].worked_out or code.startswith(GENERATORS):
            flows.take_as_typed(block, code)
        else:
            flows.take(block, code)
    for devices, kinds in (
        (context.plant.heat, (HEATER, *ELECTRIC_HEAT_PUMPS)),
        (context.plant.cold, (REVERSIBLE, *COMPRESSION)),
    ):
        for source, device in devices.items():
            block.setup.flag(f"{source}.electric", f"{title(source)} runs on electricity", device.kind.is_(*kinds))


def declare_thermal_totals(context: Context) -> None:
    """The heat and cold of each load, source and store, and the stores' losses."""
    v, flows = context.symbols(), context.flows
    block = context.flow_block("Thermal totals")
    for load, equation in _LOAD_EQUATIONS.items():
        context.model.publish(flows.add_up(block, f"{load}.System", v.sum(PARTS[f"{load}.System"]), equation))
    block.energy("Q_system", "All heat and cold delivered", v.sum(f"{load}.System" for load in USES.values()), "3.21")
    context.model.publish(flows.add_up(block, "SC.System", v.sum(PARTS["SC.System"]), "3.22"))
    for c, equation in (("C1", "3.142"), ("C2", "3.143")):
        heat = v.sum(f"{source}.{c}" for source in ("SC", "HS", *HEAT_SOURCES))
        block.energy(f"{c}.In", f"Driving heat of {NAMES[c]}", heat, equation)
    as_sole_source = heat_of_sole_source(context, block) | cold_of_sole_source(context, block)
    for h, equation in (("H1", "3.25"), ("H2", "3.26")):
        heat = v.sum(PARTS[f"{h}.System"]) + as_sole_source[h]
        context.model.publish(flows.add_up(block, f"{h}.System", heat, equation))
    for c, equation in (("C1", "3.27"), ("C2", "3.28")):
        cold = v.sum(f"{at}.{c}" for at in ("CS", "CD", "DC")) + as_sole_source[c]
        block.energy(f"{c}.System", f"All cold from {NAMES[c]}", cold, equation)
    for h, equation in (("H1", "3.140"), ("H2", "3.141")):
        heat = v.sum(f"{source}.{h}" for source in ("SC", "HS", "CS", "CD"))
        block.energy(f"{h}.In", f"Heat into {NAMES[h]}", heat, equation)
    block.energy("HX.out", "Ambient heat gathered", v.sum(AMBIENT_HEAT), "3.24")
    sources = ("SC.HS", "SC.HD", "SC.WD", "SC.DH", "H1.System", "H2.System", "C1.System", "C2.System")
    block.energy("Q_Source", "All heat and cold from the sources", v.sum(sources), "3.33")
    context.model.publish(v["Q_system"], v["C1.System"], v["C2.System"])

    block = context.flow_block("Stores")
    charge = v.sum(("SC.HS", "H1.HS", "H2.HS", "El.HS"))
    block.energy("HS.in", "Heat into the hot store", charge + context.plant.mended * v["HX.HS"], "3.29")
    block.energy("HS.out", "Heat out of the hot store", v.sum(PARTS["HS.System"]), "3.30")
    block.energy("CS.in", "Cold delivered by the cold store", v["CD.CS"] + v["DC.CS"], "3.31")
    block.energy("CS.out", "Cold put into the cold store", v.sum(PARTS["CS.System"]), "3.32")
    block.energy("Q_hloss", "Loss of the hot store", v["HS.in"] - v["HS.out"], "3.34")
    block.energy("Q_closs", "Loss of the cold store", v["CS.out"] - v["CS.in"], "3.35")


def declare_source_electricity(context: Context) -> None:
    """Each source's electricity: as typed, or else its output over its COP (Eq. 3.279, 3.280).

    A metered total already holds this electricity, so then none is worked out.
    """
    v, plant = context.symbols(), context.plant
    block = context.flow_block("Electricity of the sources")
    metered = context.flows.value("El.Comp.System") + context.flows.value("El.sys") > 0
    unmetered = block.flag("unmetered", "No typed total covers the sources' electricity", ~metered)

    for h, device in plant.heat.items():
        electric = v[f"{h}.electric"]
        typed, as_fuel = v[f"typed.El.{h}"], v[f"typed.EC.{h}"]
        efficiency = plant.performance[h].otherwise(
            where(device.kind.is_(HEATER), v["heater.efficiency"], v[f"COP.{h}"])
        )
        fallback = where(as_fuel > TOKEN_KWH, as_fuel, unmetered * ratio(v[f"{h}.System"], efficiency))
        used = where(electric & typed.equals(0), fallback, typed)
        context.model.publish(block.energy(f"El.{h}", f"Electricity for {NAMES[h]}", used, "3.279"))
        drive_given = (where(electric, typed + as_fuel, as_fuel) > TOKEN_KWH) | (electric & metered)
        check_carnot(context, f"heat.{h}", h, (v[f"{h}.System"] > 0) & ~drive_given & ~known(plant.performance[h]))

    for c, device in plant.cold.items():
        table = context.model.block(Topic.SETUP, "Compression chillers at the given capacities")
        water_cooled = device.kind.is_(WATER_COOLED)
        full_load = context.chillers.look_up("EER", c, title(c), device.size, water_cooled, "3.282")
        table.share(f"EER.full_load.{c}", f"{title(c)}: EER at full load, for information", full_load, "3.282")
        seasonal = context.chillers.seasonal(c, title(c), device.size, water_cooled, "3.283")
        spf = table.share(f"SPF_C.{c}", f"{title(c)}: SPF as a compression chiller", seasonal, "3.283")
        electric = v[f"{c}.electric"]
        typed = v[f"typed.El.{c}"]
        cop = plant.performance[c].otherwise(where(device.kind.is_(REVERSIBLE), v[f"EER.{c}"], spf))
        worked_out = ratio(v[f"{c}.System"], cop)
        used = where(electric & unmetered & typed.equals(0), worked_out, typed)
        context.model.publish(block.energy(f"El.{c}", f"Electricity for {NAMES[c]}", used, "3.280"))
        check_carnot(
            context,
            f"cold.{c}",
            c,
            electric & unmetered & ~known(plant.performance[c]) & (v[f"{c}.System"] > 0) & typed.equals(0),
        )


def declare_heat_rejection(context: Context) -> None:
    """The heat that the cold sources reject, and the water that wet and hybrid towers take for it."""
    v, plant = context.symbols(), context.plant
    block = context.flow_block("Heat rejection")
    for c in COLD_SOURCES:
        printed = v[f"{c}.System"] + v.sum(f"{source}.{c}" for source in ("HS", *HEAT_SOURCES))
        balance = printed + plant.mended * (v[f"SC.{c}"] + v[f"El.{c}"])
        rejected = where(v[f"typed.{c}.HX"] > 0, v[f"typed.{c}.HX"], balance)
        context.model.publish(block.energy(f"{c}.HX", f"Heat rejected by {NAMES[c]}", rejected, "3.2"))
    block.energy("HX.in", "All heat rejected", v.sum(("C1.HX", "C2.HX", "CS.HX", "CD.HX")), "3.23")

    def water(key: str, label: str, used: Expr, heat: tuple[str, ...], equation: str) -> None:
        block.energy(
            f"V_HR.{key}", label, where(used, v["tower.water"] * total(v[code] for code in heat), 0), equation, "m³"
        )

    wet = {c: plant.towers[c].kind.is_("wet", "hybrid") for c in COLD_SOURCES}
    water("1", "Water for tower 1", wet["C1"], ("CD.HX", "C1.HX"), "3.13")
    water("2", "Water for tower 2", wet["C2"], ("C2.HX",), "3.14")
    water(
        "ref",
        "Water for a water cooled reference",
        plant.reference_cold.is_(WATER_COOLED),
        ("CD.HX", "C1.HX", "C2.HX"),
        "3.15",
    )
