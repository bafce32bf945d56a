"""Useful energy, electricity and electrical COPs, and the reference's loads (Eq. 9, 10, 12, 13, 16 to 18, 44, 46)."""

from engine.common.metered_flows import Meters
from engine.common.reference import daily_hot_water, tank_loss
from engine.core.declarations import PERIODS, Topic
from engine.core.expressions import Expr, excess, largest, only_if, quotient, where
from engine.core.model import Symbols
from engine.core.phrases import phrase
from engine.t38.meters import BACKUP, ELECTRICITY, LOADS

NO_LOAD = "nothing is delivered"


def declare_loads(meters: Meters) -> None:
    """Useful energy, electricity with and without distribution, the electrical COPs, and the reference's loads."""
    model, v = meters.model, Symbols(meters.model)
    block = model.block(Topic.BALANCE, "Loads and electricity", PERIODS).summing(meters.flows.by_month)
    air = block.energy(
        "dH",
        "Enthalpy difference of the desiccant unit",
        where(v["dH_AHU"] > 0, v["dH_AHU"], v["dH_AHU_cool"] + v["dH_AHU_heat"]),
    )
    useful = block.energy("Q_useful", "Useful heat and cold", v["Q3a"] + v["Q10a"] + v["Q4"] + air)
    block.energy("Q2_fossil_tot", "Fossil backup heat", v["Q2S_fossil"] + v["Q2D_fossil"], "12")
    block.energy("Q2_RES_tot", "Renewable backup heat", v["Q2S_RES"] + v["Q2D_RES"], "13")
    block.energy("Q2_totalsum", "All backup heat", v.sum(BACKUP), "25, 29")
    parts = block.energy("E_parts", "Sum of the single electricity meters", v.sum(ELECTRICITY))
    overall = block.energy(
        "E_overall", "All electricity", where(meters.has("Eelec_overall"), v["Eelec_overall"], parts)
    )
    fans = block.energy("E_fans", "Fans of the air handler", v["E16"] + v["E17"])
    added = block.energy(
        "E_fans_DEC",
        "Fans: the part due to the desiccant components",
        v["is_DEC"] * fans * largest(1 - v["f_dP"].otherwise(1), 0),
    )
    electricity = excess(overall + added, v["E4"] + v["E5"] + v["E9"] + fans)
    electricity = block.energy("Eelec_tot", "Electricity without distribution", electricity)
    model.publish(useful, electricity)
    for key, label, effort, equation in (
        ("COP_el.tot", "without distribution", electricity, "9"),
        ("COP_el.overall", "with distribution", overall, "10"),
    ):
        block.figure(
            key,
            phrase("Electrical COP, {label}", label=label),
            "-",
            at_level_one(meters, quotient(useful, effort, "it takes no electricity")),
            equation,
        )

    litres = where(v["Q4"] > 0, model.inputs["daily_hot_water_l"].valid_or(daily_hot_water(v, v["Q4"])), 0)
    litres = block.add("V_D", "Daily hot water", "l/d", litres)
    loss = block.energy("Q_loss_ref", "Loss of the reference tank", tank_loss(v, litres, v["hours"]), "17")
    air_heat = where(meters.runs("dH_conv_heat"), v["dH_conv_heat"], v["Q3b"])
    heat = block.energy("Q_boiler_ref", "Heat from the reference boiler", v["Q3a"] + air_heat + v["Q4"] + loss, "16")
    block.energy("E_el_ref", "Electricity of the reference boiler", v["reference.parasitic"] * heat, "18")
    measured = where(
        meters.has("E3") & (v.year("Q2_totalsum") > 0), v.year("E3") / v.year("Q2_totalsum"), v["reference.parasitic"]
    )
    block.energy("E_el_ref.detailed", "The same, at the measured rate", measured * heat, "44")
    made = where(meters.runs("Q7") & ~v["is_DEC"], v["Q7"] + v["Q8"], v["Q10a"])
    block.energy("Q_cooling_ref.detailed", "Cold from the reference chiller, with store losses", made, "46")


def at_level_one(meters: Meters, value: Expr) -> Expr:
    """`value`, if a load and the electricity are metered and something is delivered."""
    delivers = only_if(Symbols(meters.model)["Q_useful"] > 0, value, NO_LOAD)
    return meters.needing(
        only_if(meters.has("Eelec_overall", *ELECTRICITY), delivers, "it needs the meter Eelec_overall"), LOADS
    )
