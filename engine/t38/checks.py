"""Which missing meters would bend a monitored plant's figures, and the order of all its checks."""

from engine.common.metered_flows import Meters
from engine.common.plausibility.doubts import Doubts
from engine.common.plausibility.plant import check_some_demand, check_whole_year
from engine.common.plausibility.rates import check_rates
from engine.core.expressions import all_of, known, largest, year_of
from engine.core.model import Symbols
from engine.core.phrases import phrase
from engine.t38.meters import BACKUP, CHILLER
from engine.t38.plausibility import check_factors, check_flows, check_results


def declare_checks(meters: Meters) -> None:
    """Declare all checks of Task 38, the most telling first."""
    v = Symbols(meters.model)
    # A plant may be metered at its sources alone.
    doubts = Doubts(meters.flows, largest(v["Q_useful"], v["Q7"], v["Q1"] / 2))
    check_some_demand(doubts, v.sum(("Q_useful", "Q1", "Q7")))
    check_flows(meters, doubts)
    _heat_and_electricity(meters)
    _chillers(meters)
    _air_handler(meters)
    check_factors(meters.model)
    check_rates(meters.model)
    check_whole_year(doubts, has_costs=False)
    check_results(meters, doubts)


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
    message = "The distribution pumps (E4, E5, E9) are not metered, so any on this meter count against the plant."
    model.check(
        "pumps_on_overall_meter",
        "note",
        has("Eelec_overall") & ~has("E4", "E5", "E9"),
        message,
        flows.inputs["Eelec_overall"],
    )
    message = "The CHP unit's electricity counts only with its fuel. Type that (Q_fuel)."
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
        "Some electricity of the chiller, its pumps and its tower fan (E6, E7, E8, E11, E14) is blank, "
        "and counts as 0 in its COP. Type 0 if that is so.",
        "E11",
    )
    warn(
        "chiller_electricity_missing",
        runs("Q7") & ~has("Eelec_overall", *CHILLER) & (v.year("E_parts") > 0),
        "The sorption chiller makes cold, but none of its electricity is metered, so the COPs and savings are too "
        "good. Type that of the chiller, its pumps and its tower fan (E6, E7, E8, E11, E14), or one total of all.",
        "E11",
    )
    warn(
        "cold_beyond_chiller",
        has("Q7") & ~has("Q8") & year_of(v["Q10a"] > v["Q7"] * 1.02),
        "More cold is delivered than the sorption chiller makes. Type the cold of the backup (Q8).",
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
        "Cold is made, but its delivery is not metered, so it does not count as useful. Type that (Q10a).",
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
        "desiccant_heat_without_unit",
        runs("Q3b") & ~runs("dH_AHU") & ~runs("dH_AHU_heat"),
        "Heat to a desiccant unit (Q3b) is given, but not what that unit gives to the air, so it counts as no useful "
        "energy. Type the heating of the air (dH_AHU_heat). With no such unit, add it to space heating (Q3a).",
        "Q3b",
    )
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
        message = phrase("The reference post-heats for nothing. Type {code}, or 0.", code=f"dH_postheat{end}")
        warn(
            "reference_postheats_free",
            runs(f"dH_conv_CC{end}") & ~has(f"dH_postheat{end}"),
            message,
            f"dH_postheat{end}",
        )
