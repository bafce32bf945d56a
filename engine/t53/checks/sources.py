"""The checks of the collectors, the PV, and the heat and cold sources."""

from dataclasses import replace

from engine.common.flow_table import TOKEN_KWH
from engine.common.plausibility import converters as machines
from engine.common.plausibility.converters import Converter, check_capacity, check_has_output, check_performance
from engine.common.plausibility.doubts import Doubts
from engine.common.plausibility.plant import check_partly_typed
from engine.common.plausibility.stores import check_balance
from engine.core.declarations import STANDARD
from engine.core.expressions import Expr, any_of, total, where, year_of
from engine.core.phrases import phrase
from engine.t53.checks.rows import Rows
from engine.t53.context import Context
from engine.t53.inputs.plant import (
    ABSORPTION_HEAT_PUMPS,
    BOILERS,
    CHP,
    DISTRICT_HEAT,
    ELECTRIC_HEAT_PUMPS,
    HEATER,
    SORPTION,
)
from engine.t53.names import CHP_OF, COLD_SOURCES, COLD_USES, title

_LEAST_POWER_TO_HEAT, _MOST_POWER_TO_HEAT = 0.1, 2.5  # from a Stirling engine to a fuel cell


def _collectors(context: Context, rows: Rows) -> Converter:
    heat = context.symbols()["SC.System"]
    return Converter(title("SC"), heat, context.plant.collector.size, when=rows.look_right["SC"])


def check_solar(context: Context, doubts: Doubts, rows: Rows) -> None:
    """The yields against the sizes, and against the irradiation."""
    v, plant = context.symbols(), context.plant
    collectors = _collectors(context, rows)
    message = "The collectors have a pump or irradiation, but give no heat. Type where their heat goes."
    unknown = replace(collectors, unsplit_out=rows.unsplit_heat_use)
    check_has_output(doubts, unknown, v["El.SP"] + v["Su.SC"], ("SC.HS", "SC.System"), message)
    machines.check_collectors(doubts, collectors, "SC.HS")
    machines.check_pv(doubts, Converter(title("PV"), v["PV.sys"], plant.pv.size, when=rows.look_right["PV"]), "PV.sys")
    machines.check_sun(doubts, v["SC.System"], v["Su.SC"], "Su.SC")
    message = (
        "The PV gives more than the sun brings. Check that the irradiation is that on the whole field, "
        "not on one m². Wh or MWh may have been taken for kWh."
    )
    beyond = (v["Su.PV"] > 0) & (v["PV.sys"] > v["Su.PV"])
    context.flows.check_periods("more_than_the_sun", "error", beyond, message, "Su.PV")


def check_heat_sources(context: Context, doubts: Doubts, rows: Rows) -> None:
    """Each heat source's output against its input and its size."""
    v, flows = context.symbols(STANDARD), context.flows
    beyond_fuel = {}
    for h, device in context.plant.heat.items():
        name, kind, chp = title(h), device.kind, CHP_OF[h]
        heat, fuel, electricity = v[f"{h}.System"], v[f"EC.{h}"], v[f"El.{h}"]
        passed_on = v[f"{h}.In"] + v[f"HX.{h}"]
        thermal = where(kind.is_(CHP), v["chp.efficiency"] / v["chp.electric_efficiency"] * 2, 1)
        source = Converter(name, heat, device.size, rows.unsplit_heat_use, rows.look_right[h])
        taken = v.sum((f"typed.EC.{h}", f"typed.El.{h}", f"El.H{h}", f"El.M{h}", f"El.L{h}"))
        message = phrase(
            "{source} takes fuel or electricity, but gives no heat. Type where its heat goes.", source=name
        )
        check_has_output(doubts, source, taken, (f"{h}.HS", f"{h}.HD", f"{h}.WD", f"{h}.System"), message)

        burns = kind.is_(CHP) | (kind.is_(*BOILERS, DISTRICT_HEAT) & (v.year(f"typed.EC.{h}") > TOKEN_KWH))
        burns = doubts.block.flag(f"check.burns.{h}", f"{name}: its fuel can be checked", burns)
        burner = replace(source, output=heat + v[f"{chp}.sys"])
        estimated = year_of(v[f"hands_out.{h}"] > 0) & ~flows.has(f"{h}.System")
        estimated = doubts.block.flag(f"check.estimated.{h}", f"{name}: its heat is estimated", estimated)
        beyond_fuel[h] = machines.check_boiler(doubts, burner, fuel, f"EC.{h}", burns, passed_on, estimated)
        # Electricity that only a total holds is checked with that total.
        driven = (year_of(electricity) > 0) | year_of(rows.unsplit_electricity).equals(0)
        heats = kind.is_(HEATER) & driven
        check_balance(doubts, name, heat, electricity + passed_on, f"El.{h}", when=heats, tell_months=source.when)
        check_performance(doubts, source, machines.HEATER, electricity, f"El.{h}", heats)
        # One meter may cover a reversible machine's cooling too.
        cooling = total(v[f"paired.{h}.{c}"] * v[f"{c}.System"] for c in COLD_SOURCES)
        pump = replace(source, unsplit_out=source.unsplit_out + cooling)
        check_performance(
            doubts, pump, machines.HEAT_PUMP, electricity, f"El.{h}", kind.is_(*ELECTRIC_HEAT_PUMPS) & driven
        )
        check_performance(
            doubts, pump, machines.ABSORPTION_HEAT_PUMP, fuel, f"EC.{h}", kind.is_(*ABSORPTION_HEAT_PUMPS)
        )
        check_capacity(doubts, replace(source, capacity=device.size * thermal), f"{h}.System")

        power, is_chp = v.year(f"{chp}.sys"), kind.is_(CHP) & year_of(heat > 0)
        message = phrase("{source} is a CHP unit that gives heat but no electricity. Type that too.", source=name)
        flows.warn("chp_without_electricity", is_chp & power.equals(0), message, f"{chp}.sys")
        message = phrase(
            "{source} is a CHP unit that gives under {least:g} or over {most:g} kWh of electricity for each kWh of "
            "heat. Check that both are complete. Wh or MWh may have been taken for kWh.",
            source=name,
            least=_LEAST_POWER_TO_HEAT,
            most=_MOST_POWER_TO_HEAT,
        )
        most_heat = year_of(heat + source.unsplit_out)
        off = (power < year_of(heat) * _LEAST_POWER_TO_HEAT) | (power > most_heat * _MOST_POWER_TO_HEAT)
        flows.warn("chp_power_to_heat_off", is_chp & (power > 0) & source.when & off, message, f"{chp}.sys")
        check_capacity(doubts, Converter(title(chp), v[f"{chp}.sys"], device.size, when=source.when), f"{chp}.sys")
        _heat_source_settings(context, doubts, h)
    _loads_beyond_fuel(context, doubts, rows, beyond_fuel)


def _loads_beyond_fuel(context: Context, doubts: Doubts, rows: Rows, beyond_fuel: dict[str, Expr]) -> None:
    """An estimated output makes up for all other meters, so the bills may be right although it is beyond them."""
    model, inputs = context.model, context.flows.inputs
    little_sun = machines.collectors_give_too_little(doubts, _collectors(context, rows))
    little_sun = doubts.block.flag("check.little_sun", "The collectors give too little for their area", little_sun)
    message = (
        "The solar heat is far too little for the collector area and the loads. Most likely the solar heat meter has "
        "the wrong unit, such as kWh for MWh. Check that first, then the area."
    )
    model.check("loads_beyond_solar_heat", "error", little_sun & any_of(beyond_fuel.values()), message, inputs["SC.HS"])
    message = (
        "The loads need more heat than this fuel and the other sources give. The slip may be at another meter: "
        "check the units of solar heat, fuel, heating, hot water and cold before you change a number."
    )
    for h, beyond in beyond_fuel.items():
        model.check("loads_beyond_fuel", "error", beyond & ~little_sun, message, inputs[f"EC.{h}"])


def _heat_source_settings(context: Context, doubts: Doubts, h: str) -> None:
    """Flows that would count twice, or for the wrong use."""
    v, model, flows, name = context.symbols(STANDARD), context.model, context.flows, title(h)
    both = v[f"{h}.electric"] & (v[f"typed.El.{h}"] > 0) & (v[f"typed.EC.{h}"] > TOKEN_KWH)
    message = phrase(
        '{source} runs on electricity, which counts once: "{taken}" is taken, and "{dropped}" is not. Clear it.',
        source=name,
        taken=doubts.row(f"El.{h}"),
        dropped=doubts.row(f"EC.{h}"),
    )
    flows.check_periods("electricity_typed_twice", "warning", both, message, f"EC.{h}")
    subject = model.inputs[f"heat.{h}.used_for_cooling"]
    cools = v.sum(f"%pre.{h}.{use}" for use in COLD_USES) > 0
    message = phrase(
        "{source} is not used for cooling, but with no heat demand its heat can only count for cooling.", source=name
    )
    counts = flows.is_given & ~v[f"{h}.for_cooling"] & cools & v[f"{h}4C"]
    model.check("counts_for_cooling", "warning", counts, message, subject, monthly=True)
    message = phrase(
        "{source} feeds a chiller, but is not used for cooling, so that heat is charged to the heat uses. "
        'Choose "yes".',
        source=name,
    )
    feeds = flows.is_given & ~v[f"{h}4C"] & (v[f"{h}.C1"] + v[f"{h}.C2"] > 0)
    model.check("barred_source_feeds_chiller", "warning", feeds, message, subject, monthly=True)
    check_partly_typed(doubts, f"EC.{h}", v[f"EC.{h}"], v[f"typed.EC.{h}"])
    check_partly_typed(doubts, f"El.{h}", v[f"El.{h}"], v[f"typed.El.{h}"] + v[f"{h}.electric"] * v[f"typed.EC.{h}"])
    for c in COLD_SOURCES:
        added = v[f"paired.{h}.{c}"] & (v.year(f"typed.El.{h}") > 0) & year_of(v[f"El.{c}"] > v[f"typed.El.{c}"])
        message = phrase(
            '"{cooling}" is worked out on top of "{heating}". If one meter covers this reversible machine, '
            "split it over the two.",
            cooling=doubts.row(f"El.{c}"),
            heating=doubts.row(f"El.{h}"),
        )
        flows.warn(f"one_meter_for_reversible.{h}", added, message, f"El.{c}")


def check_cold_sources(context: Context, doubts: Doubts, rows: Rows) -> None:
    """Each cold source's output against its input and its size."""
    v, flows = context.symbols(), context.flows
    for c, device in context.plant.cold.items():
        name, sorption = title(c), device.kind.is_(*SORPTION)
        source = Converter(name, v[f"{c}.System"], device.size, rows.unsplit_cold, rows.look_right[c])
        taken = v.sum((f"{c}.In", f"typed.El.{c}", f"El.H{c}", f"El.M{c}", f"El.L{c}"))
        message = phrase(
            '{source} takes electricity or driving heat, but gives no cold. Type the cold that it makes as "{direct}", '
            "or as its cold to the cold store.",
            source=name,
            direct=doubts.row(f"CD.{c}"),
        )
        check_has_output(doubts, source, taken, (f"CD.{c}", f"CS.{c}", f"DC.{c}"), message)
        has_heat = year_of(v[f"{c}.In"] > 0)
        message = phrase(
            '{source} is driven by heat, but none is given, so its cold counts as free. Type "{row}", '
            "or the heat that it gets from the collectors or a heat source.",
            source=name,
            row=doubts.row(f"HS.{c}"),
        )
        for_free = sorption & year_of(source.output > 0) & ~has_heat & year_of(rows.unsplit_sources).equals(0)
        flows.warn("chiller_without_heat", for_free & year_of(rows.unsplit_cold).equals(0), message, f"HS.{c}")
        message = phrase(
            "{source} gets driving heat, but its type takes none. Correct the type or the flow.", source=name
        )
        flows.warn("heat_for_wrong_chiller", device.present & ~sorption & has_heat, message, f"HS.{c}")

        driven = (v.year(f"El.{c}") > 0) | year_of(rows.unsplit_electricity).equals(0)
        kind = machines.COMPRESSION_CHILLER
        check_performance(doubts, source, kind, v[f"El.{c}"], f"El.{c}", v[f"{c}.electric"] & driven)
        kind = machines.SORPTION_CHILLER
        check_performance(doubts, source, kind, v[f"{c}.In"], f"HS.{c}", sorption & has_heat, rows.unsplit_sources)
        machines.check_single_effect(doubts, source, v[f"{c}.In"] + rows.unsplit_sources, f"HS.{c}", device.kind)
        check_capacity(doubts, source, f"CD.{c}")
        check_partly_typed(doubts, f"El.{c}", v[f"El.{c}"], v[f"typed.El.{c}"])
