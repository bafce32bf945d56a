"""Level 2, the solar heat management (Eq. 20 to 42), and the water and COPs of level 3 (Eq. 52 to 62)."""

from engine.common.metered_flows import Meters
from engine.core.declarations import PERIODS, Topic
from engine.core.expressions import Expr, known, only_if, quotient, ratio, where
from engine.core.model import Symbols
from engine.core.phrases import phrase
from engine.t38.meters import CHILLER


def declare_solar_heat(meters: Meters) -> None:
    """How much of the irradiation reaches the store and each load, and where the rest is lost."""
    model, v = meters.model, Symbols(meters.model)
    block = model.block(Topic.BALANCE, "Solar heat management", PERIODS)
    sun, solar, backup = v["Q_sol"], v["Q1"], v["Q2_totalsum"]
    block.figure("eta_coll_util", "Collector efficiency", "fraction", meters.ratio(solar, sun, "Q_sol", "Q1"), "20")
    block.figure("dQ_sol", "Loss of the collectors", "kWh", meters.needing(sun - solar, "Q_sol", "Q1"), "21")
    per_area = quotient(solar, model.inputs["solar.area_m2"], "the area is 0")
    block.figure("Q_coll_yield", "Collector yield", "kWh/m²", meters.needing(per_area, "Q1"), "22")

    stored = block.energy("Q_store_in", "Heat into the hot store", solar + v["Q2S_fossil"] + v["Q2S_RES"])
    direct = block.energy("Q2D", "Backup heat past the store", v["Q2D_fossil"] + v["Q2D_RES"])
    loads = {
        "Q3_solar": ("space heating", v["Q3a"] + v["Q3b"], "37"),
        "Q4_solar": ("hot water", v["Q4"], "38"),
        "Q6_solar": ("cooling", v["Q6a"] + v["Q6b"], "39"),
    }

    def with_loads(value: Expr) -> Expr:
        driven = only_if(~v["lacks_Q6"], value, "it needs the meter Q6a or Q6b")
        return meters.needing(driven, "Q1", "Q3a or Q3b or Q4 or Q6a or Q6b")

    block.setup.flag(
        "lacks_Q6",
        "The plant cools, but its driving heat is not metered",
        meters.has("Q7", "Q10a", "dH_AHU", "dH_AHU_cool") & ~meters.has("Q6a", "Q6b"),
    )
    load = block.figure("Q_tot_heat", "All heat loads", "kWh", v.sum(("Q3a", "Q3b", "Q4", "Q6a", "Q6b")))
    output = block.energy("Q1S_solar", "Solar part of the store's output", v["Q1S"] * ratio(solar, stored), "27")
    no_store_meter = "backup heat bypasses the store, so it needs the meter Q1S"
    past_store = only_if(meters.has("Q1S"), quotient(output, solar + backup, "no heat is supplied"), no_store_meter)
    fraction = meters.needing(where(direct > 0, past_store, quotient(solar, stored, "no heat is supplied")), "Q1")
    fraction = block.figure("SF_hotstorage", "Solar fraction of the hot store", "fraction", fraction, "26, 28, 31")

    estimated = only_if(direct.equals(0), with_loads(stored - load), no_store_meter)
    loss = where(meters.has("Q1S"), meters.needing(stored - v["Q1S"], "Q1"), estimated)
    loss = block.figure("Q_loss_stge", "Loss of the hot store", "kWh", loss, "32, 33")
    block.figure(
        "eta_stge",
        "Efficiency of the hot store",
        "fraction",
        quotient(stored - loss, stored, "no heat is stored"),
        "35",
    )
    loss = block.figure("Q_loss_sys", "Loss of the heat system", "kWh", with_loads(solar + backup - load), "34")
    block.figure(
        "eta_sys",
        "Efficiency of the heat system",
        "fraction",
        quotient(solar + backup - loss, solar + backup, "no heat is supplied"),
        "36",
    )
    for key, (name, heat, equation) in loads.items():
        # The year's solar fraction would charge winter's backup heat to summer's cooling.
        part = block.summing(meters.flows.by_month).energy(
            f"traced.{key}", f"Solar heat for {name}, as far as traced", fraction.otherwise(0) * heat
        )
        traced = with_loads(only_if(known(fraction), part))
        block.figure(key, phrase("Solar heat for {name}", name=name), "kWh", traced, equation)
    used = block.figure("Q_tot_solar", "Solar heat for all loads", "kWh", v.sum(loads), "40")
    block.figure(
        "eta_heat_solrad", "Solar heat management efficiency", "fraction", meters.ratio(used, sun, "Q_sol"), "41"
    )
    block.figure("Q_solunex", "Solar energy unexploited", "kWh", meters.needing(sun - used, "Q_sol"), "42")


def declare_cooling_figures(meters: Meters) -> None:
    """Water use, and the thermal and electrical COPs of the chiller and of the desiccant unit."""
    model, v = meters.model, Symbols(meters.model)
    block = model.block(Topic.BALANCE, "Water, and COPs of chiller and desiccant unit", PERIODS).summing(
        meters.flows.by_month
    )
    cold, air, any_pump = v["Q7"], v["dH_AHU_cool"], " or ".join(CHILLER)
    chiller = block.energy("E_chiller", "Sorption chiller, with pumps and fan", v.sum(CHILLER))
    solar = v["E1"] + v["E2"]
    desiccant = block.energy(
        "E_DEC",
        "Desiccant components, in months with cooling",
        where(air > 0, v["E_fans_DEC"] + v["E18"] + v["E19"], 0),
    )
    solar_for_air = block.energy("E_solar_DEC", "Solar pumps, in months with cooling", where(air > 0, solar, 0))
    for key, label, unit, top, bottom, needs, equation in (
        ("ACM_water", "Tower water per heat rejected", "l/kWh", v["V1"], v["Q6a"] + cold, ("V1", "Q6a", "Q7"), "52"),
        ("DEC_water", "Humidifier water per cold", "l/kWh", v["V2"], air, ("V2", "dH_AHU_cool"), "53"),
        (
            "El_treat_water",
            "Water treatment, per water",
            "kWh/l",
            v["E20"],
            v["V1"] + v["V2"],
            ("E20", "V1 or V2"),
            "54",
        ),
        (
            "El_treat_cold",
            "Water treatment, per cold",
            "kWh/kWh",
            v["E20"],
            air + cold,
            ("E20", "Q7 or dH_AHU_cool"),
            "55",
        ),
        ("COP_el_chill", "Chiller alone: electrical COP", "-", cold, v["E11"], ("Q7", "E11"), "56"),
        ("COP_th_chill", "Chiller: thermal COP", "-", cold, v["Q6a"], ("Q7", "Q6a"), "57"),
        ("COP_el_cold", "Chiller with pumps and fan: electrical COP", "-", cold, chiller, ("Q7", any_pump), "58"),
        ("COP_el_coldSol", "The same with the solar pumps", "-", cold, chiller + solar, ("Q7", any_pump, "E1"), "59"),
        ("COP_th_DEC", "Desiccant unit: thermal COP", "-", air, v["Q6b"], ("dH_AHU_cool", "Q6b"), "62"),
    ):
        block.figure(key, label, unit, meters.ratio(top, bottom, *needs), equation)
    for key, label, bottom, also, equation in (
        ("COP_el_DEC", "Desiccant unit: electrical COP", desiccant, (), "60"),
        ("COP_el_DEC_Sol", "The same with the solar pumps", desiccant + solar_for_air, ("E1",), "61"),
    ):
        cop = only_if(
            known(v["f_dP"]),
            meters.ratio(air, bottom, "E16 or E17", *also),
            "it needs the pressure drops of the air handler",
        )
        block.figure(key, label, "-", meters.needing(cop, "dH_AHU_cool"), equation)
