"""The method of "Monitoring Procedure for Solar Cooling Systems" (IEA SHC Task 38, 2011)."""

from engine.common.flow_table import ROUNDING, FlowTable
from engine.common.meters import Meters
from engine.common.plausibility import Plausibility
from engine.declarations import SETS, Topic
from engine.expressions import all_of, known, year_of
from engine.model import Model, Symbols
from engine.t38.inputs import ask_inputs, declare_factors
from engine.t38.meters import BACKUP, CHILLER, FLOWS, declare_level
from engine.t38.primary_energy import declare_loads, declare_primary_energy
from engine.t38.solar_heat import declare_cooling_figures, declare_solar_heat


def declare() -> Model:
    model = Model(
        "t38", "Monitored solar cooling, IEA SHC Task 38", "Monitoring Procedure for Solar Cooling Systems (2011)"
    )
    ask_inputs(model)
    declare_factors(model)
    meters = Meters(FlowTable(model, FLOWS))
    treated = Symbols(model).sum(("dH_AHU", "dH_AHU_cool", "dH_AHU_heat", "Q6b"))
    is_desiccant = model.block(Topic.SETUP, "Air handler").flag(
        "is_DEC", "It is a desiccant system", year_of(treated) > 0
    )
    declare_level(meters, is_desiccant)
    declare_loads(meters)
    declare_solar_heat(meters)
    declare_cooling_figures(meters)
    for scope in SETS:
        declare_primary_energy(meters, scope)
    _declare_checks(meters)

    model.headline = (
        "level",
        "COP_el.tot",
        "COP_el.overall",
        "PER_res",
        "PER_fossil",
        "PER_ref",
        "f_sav.res",
        "eta_heat_solrad",
    )
    cases = ("fixed", "postcooling", "measured", "no_postheating")
    model.summary = {
        "Level 1": (*model.headline[:6], "Q_useful", "Eelec_tot", "CPK"),
        "Level 2": (
            "eta_coll_util",
            "Q_coll_yield",
            "SF_hotstorage",
            "eta_stge",
            "eta_sys",
            "eta_heat_solrad",
            "Q_solunex",
            "Q_tot_heat",
        ),
        "Level 3": (
            *(
                "f_sav.res",
                "f_sav.fossil",
                "f_sav.shc",
                "FSC_SHC",
                "COP_el_chill",
                "COP_th_chill",
                "COP_el_cold",
                "COP_el_coldSol",
            ),
            *("ACM_water", "El_treat_water", "El_treat_cold", "accuracy"),
        ),
        "Desiccant systems": (
            *(f"f_sav.res.{case}" for case in cases),
            "PER_ref_DEC",
            "COP_el_DEC",
            "COP_el_DEC_Sol",
            "COP_th_DEC",
            "DEC_water",
        ),
    }
    model.equations_without_quantity = {
        "23-24": "State when Eq. 26 holds: no backup heat bypasses the store.",
        "30": "States when Eq. 28 becomes Eq. 31.",
    }
    return model


def _declare_checks(meters: Meters) -> None:
    model, flows, has = meters.model, meters.flows, meters.has
    v, check = Symbols(model), Plausibility(flows)
    check.some_demand(v.sum(("Q_useful", "Q1", "Q7")))
    check.part_year("The year's figures are those of that part.")
    message = "The single meters add up to more than Eelec_overall. Correct them, or clear the total."
    flows.check_periods(
        "error", has("Eelec_overall") & (v["E_parts"] > v["Eelec_overall"] * (1 + ROUNDING)), message, "Eelec_overall"
    )
    flows.check_periods(
        "warning",
        has("Q_sol") & (v["Q1"] > v["Q_sol"]),
        "The collectors give more than the sun brings. Check the units.",
        "Q_sol",
    )
    check.balance("The hot store", v["Q1S"], v["Q_store_in"], "Q1S", has("Q1"))
    check.balance("The heat system", v["Q_tot_heat"], v["Q1"] + v["Q2_totalsum"], "Q1", has("Q1"))
    check.balance("The cold store", v["Q10a"] + v["Q10b"], v["Q7"] + v["Q8"], "Q10a", has("Q7") & has("Q8"))
    check.ratio("The chiller's thermal COP", v["Q7"], v["Q6a"], 0.1, 2, "Q6a", has("Q7") & has("Q6a"))
    check.solar_yield("The collector yield", v["Q1"], model.inputs["solar.area_m2"].otherwise(0), "m²", 30, 1500, "Q1")
    for level, condition, message, code in (
        (
            "note",
            ~has(*BACKUP),
            "No backup heat is metered, so the plant counts as heated by the sun alone.",
            "Q2S_fossil",
        ),
        (
            "note",
            ~has("Eelec_overall") & (v.year("E_parts") > 0),
            "With no overall meter, the single meters count as all electricity.",
            "Eelec_overall",
        ),
        (
            "warning",
            has("Q7") & has(*CHILLER) & ~all_of(has(code) for code in CHILLER),
            "Some of E6, E7, E8, E11 and E14 are blank and count as 0 in the chiller's COP. Type 0 if that is so.",
            "E11",
        ),
        (
            "warning",
            has("Q7") & ~has("Q8") & year_of(v["Q10a"] > v["Q7"] * 1.02),
            "More cold is delivered than the sorption chiller makes. Type the backup's Q8.",
            "Q8",
        ),
        (
            "warning",
            v["is_DEC"] & ~known(v["f_dP"]),
            "Without the four pressure drops, none of the fan electricity counts against the desiccant unit.",
            "E16",
        ),
        (
            "warning",
            has("W_el") & ~has("Q_fuel"),
            "W_el counts only with the fuel of the CHP unit. Type Q_fuel.",
            "Q_fuel",
        ),
    ):
        model.check("note" if level == "note" else "warning", condition, message, flows.inputs[code])
