"""What is impossible in a monitored plant, and which missing meters would bend its figures."""

from engine.common.flow_table import ROUNDING
from engine.common.metered_flows import Meters
from engine.common.plausibility import Plausibility
from engine.core.expressions import all_of, known, year_of
from engine.core.model import Symbols
from engine.t38.meters import BACKUP, CHILLER


def declare_checks(meters: Meters) -> None:
    _balances(meters)
    _heat_and_electricity(meters)
    _chillers(meters)
    _air_handler(meters)


def _balances(meters: Meters) -> None:
    model, flows, has = meters.model, meters.flows, meters.has
    v, check = Symbols(model), Plausibility(flows)
    check.some_demand(v.sum(("Q_useful", "Q1", "Q7")))
    check.part_year("The year's figures are those of that part.")
    message = "The single meters add up to more than Eelec_overall. Correct them, or clear the total."
    flows.check_periods(
        "parts_exceed_total",
        "error",
        has("Eelec_overall") & (v["E_parts"] > v["Eelec_overall"] * (1 + ROUNDING)),
        message,
        "Eelec_overall",
    )
    flows.check_periods(
        "more_than_the_sun",
        "warning",
        has("Q_sol") & (v["Q1"] > v["Q_sol"]),
        "The collectors give more than the sun brings. Check the units.",
        "Q_sol",
    )
    check.balance("The hot store", v["Q1S"], v["Q_store_in"], "Q1S", has("Q1"))
    check.balance("The heat system", v["Q_tot_heat"], v["Q1"] + v["Q2_totalsum"], "Q1", has("Q1"))
    check.balance("The cold store", v["Q10a"] + v["Q10b"], v["Q7"] + v["Q8"], "Q10a", has("Q7") & has("Q8"))
    check.ratio("The chiller's thermal COP", v["Q7"], v["Q6a"], 0.1, 2, "Q6a", has("Q7") & has("Q6a"))
    check.collector_yield(v["Q1"], model.inputs["solar.area_m2"].otherwise(0), "Q1")
    made = v["Q2_fossil_tot"] + v["W_el"]
    check.ratio("The CHP unit's total efficiency", made, v["Q_fuel"], 0.3, 1.11, "Q_fuel", meters.runs("Q_fuel"))


def _heat_and_electricity(meters: Meters) -> None:
    model, flows, has, v = meters.model, meters.flows, meters.has, Symbols(meters.model)
    message = "No backup heat is metered, so the plant counts as heated by the sun alone."
    model.check("no_backup_heat", "note", ~has(*BACKUP), message, flows.inputs["Q2S_fossil"])
    message = "With no overall meter, the single meters count as all electricity."
    model.check(
        "no_overall_meter",
        "note",
        ~has("Eelec_overall") & (v.year("E_parts") > 0),
        message,
        flows.inputs["Eelec_overall"],
    )
    message = "E4, E5 and E9 are not metered, so any distribution pumps on this meter count against the plant."
    model.check(
        "pumps_on_overall_meter",
        "note",
        has("Eelec_overall") & ~has("E4", "E5", "E9"),
        message,
        flows.inputs["Eelec_overall"],
    )
    message = "W_el counts only with the fuel of the CHP unit. Type Q_fuel."
    flows.warn("chp_without_fuel", meters.runs("W_el") & ~meters.runs("Q_fuel"), message, "Q_fuel")
    unfuelled = meters.runs("Q_fuel") & v["Q_fuel"].equals(0) & (v["Q2_fossil_tot"] + v["W_el"] > 0)
    message = (
        "The CHP unit has no fuel here, so the fossil heat counts as a boiler's. Type the fuel burnt in each month."
    )
    flows.check_periods("chp_month_without_fuel", "warning", unfuelled, message, "Q_fuel")


def _chillers(meters: Meters) -> None:
    has, runs, warn, v = meters.has, meters.runs, meters.flows.warn, Symbols(meters.model)
    warn(
        "chiller_meters_blank",
        runs("Q7") & has(*CHILLER) & ~all_of(has(code) for code in CHILLER),
        "Some of E6, E7, E8, E11 and E14 are blank and count as 0 in the chiller's COP. Type 0 if that is so.",
        "E11",
    )
    warn(
        "cold_beyond_chiller",
        has("Q7") & ~has("Q8") & year_of(v["Q10a"] > v["Q7"] * 1.02),
        "More cold is delivered than the sorption chiller makes. Type the backup's Q8.",
        "Q8",
    )
    warn(
        "backup_without_electricity",
        runs("Q8") & ~has("Eelec_overall", "E12"),
        "The cold backup has no electricity meter. The primary energy takes it at the reference's SPF, "
        "and the electrical COPs leave it out. Type E12, or 0 for free cooling.",
        "E12",
    )
    warn(
        "cold_not_delivered",
        (runs("Q7") | runs("Q8")) & ~has("Q10a", "Q10b"),
        "Cold is made, but its delivery is not metered, so it does not count as useful. Type Q10a.",
        "Q10a",
    )
    warn(
        "conventional_air_handler",
        runs("Q10b") & ~v["is_DEC"],
        "A conventional air handler is distribution, and Q10b counts in no figure. Add it to Q10a, and clear it.",
        "Q10b",
    )


def _air_handler(meters: Meters) -> None:
    has, runs, warn, v = meters.has, meters.runs, meters.flows.warn, Symbols(meters.model)
    warn(
        "pressure_drops_missing",
        v["is_DEC"] & ~known(v["f_dP"]),
        "Without the four pressure drops, none of the fan electricity counts against the desiccant unit.",
        "E16",
    )
    warn(
        "pressure_drops_swapped",
        v["f_dP"].otherwise(0) > 1,
        "The conventional unit's pressure drops exceed the desiccant unit's, so no fan electricity counts. "
        "Check that they are not swapped.",
        "E16",
    )
    warn(
        "cooling_coil_included",
        runs("Q10b") & runs("dH_AHU_cool") & ~runs("dH_AHU"),
        "The desiccant unit's COPs need dH_AHU_cool without the cooling coil's Q10b. "
        "Take it off, and type the whole difference from inlet to supply as dH_AHU.",
        "dH_AHU_cool",
    )
    warn(
        "reference_heats_free",
        runs("dH_AHU_heat") & ~runs("dH_conv_heat") & ~runs("Q3b"),
        "The reference heats the air for nothing. Type dH_conv_heat or Q3b.",
        "dH_conv_heat",
    )
    for end in ("", "_measured"):
        message = f"The reference post-heats for nothing. Type dH_postheat{end}, or 0."
        warn(
            "reference_postheats_free",
            runs(f"dH_conv_CC{end}") & ~has(f"dH_postheat{end}"),
            message,
            f"dH_postheat{end}",
        )
