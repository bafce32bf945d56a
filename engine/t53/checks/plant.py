"""The checks of the plant as a whole: its components, totals, stores and costs."""

from engine.common.flow_table import ROUNDING, TOKEN_KWH
from engine.common.options import NONE
from engine.common.plausibility import UNIT_HINT, Plausibility
from engine.core.declarations import SPECIFIC, STANDARD
from engine.core.expressions import known, total, where, year_of
from engine.t53.checks.sources import check_cold_sources, check_heat_sources
from engine.t53.checks.switchboard import check_switchboard
from engine.t53.context import Context
from engine.t53.inputs.flows import CROSS_CHECKS, ORDER, PARTS, components_of
from engine.t53.inputs.plant import (
    ABSORPTION_HEAT_PUMPS,
    DISTRICT_COLD,
    SORPTION,
)
from engine.t53.names import (
    COLD_USES,
    GENERATORS,
    HEAT_SOURCES,
    HEAT_USES,
    title,
)

_BEST_YIELD, _BEST_COP = 1000, 10  # kWh/m² a year; our own generous bounds
_SIZE_INPUTS = {
    "SC": "solar.collector",
    "PV": "solar.pv_kwp",
    "HS": "storage.hot_m3.1",
    "CS": "storage.cold_m3.1",
    "BS": "storage.battery_kwh.1",
    "H1": "heat.H1.type",
    "H2": "heat.H2.type",
    "C1": "cold.C1.type",
    "C2": "cold.C2.type",
}


def declare_checks(context: Context) -> None:
    check = Plausibility(context.flows)
    check.some_demand(context.symbols()["Q_system"])
    check.part_year("The costs set a whole year's investment against that part's energy.")
    check.reference_peaks(context.symbols()["El.HVAC"])
    _components(context, check)
    _totals(context)
    _stores_and_sun(context, check)
    check_heat_sources(context, check)
    check_cold_sources(context, check)
    check_switchboard(context)
    _costs_and_reference(context, check)


def _components(context: Context, check: Plausibility) -> None:
    v, model, sums = context.symbols(), context.model, context.flows.sums
    for code, key in _SIZE_INPUTS.items():
        flows = total(sums[flow] for flow in ORDER if code in components_of(flow))
        # Cold source 1 may stand in for a reversible heat source that never cools.
        chosen = model.inputs[key].chosen() > 0 if code == "C1" else context.plant.has[code]
        if code not in ("H1", "H2", "PV", "BS"):
            chosen &= ~year_of(v["heat_unsplit"] | v["cold_unsplit"])
        check.idle(title(code), context.plant.has[code] & chosen & (v.year("Q_system") > 0), flows, model.inputs[key])


def _totals(context: Context) -> None:
    v, flows = context.symbols(STANDARD), context.flows
    for code in CROSS_CHECKS:
        # Only what is typed can contradict a typed total, except for what the balance works out.
        parts = v.sum(f"typed.{part}" if flows.flows[part].worked_out else part for part in PARTS[code])
        worked_out = v.sum(PARTS[code])
        typed, is_typed = flows.value(code), flows.is_typed(code)
        message = f"The parts of {code} add up to more than this total. Correct them, or clear the total."
        flows.check_periods(
            "parts_exceed_total", "error", is_typed & (parts > typed * (1 + ROUNDING) + TOKEN_KWH), message, code
        )
        beyond = (typed > TOKEN_KWH) & (typed > parts * (1 + ROUNDING))
        if code == "EC.System":
            message = (
                "Fuel cannot be given as a total, since its factors depend on its kind. Type it under EC.H1 or EC.H2."
            )
            flows.check_periods("fuel_as_total", "error", beyond, message, code)
        else:
            message = f"{code} is more than its parts, and only the parts count. Type the missing ones."
            flows.check_periods(
                "total_beyond_parts", "warning", beyond & (typed > worked_out * (1 + ROUNDING)), message, code
            )
    _bare_loads(context)
    context.model.check(
        "totals_without_parts",
        "note",
        year_of(v["no_split.heat"] | v["no_split.cold"]),
        "Some totals are given without their parts. They count for the whole system; "
        "subsystem figures that need the split are not applicable.",
    )


def _bare_loads(context: Context) -> None:
    """A load that is given as a total works nothing out, so a forgotten fuel would count as saved."""
    v, plant = context.symbols(STANDARD), context.plant
    unnamed = v.sum(f"unsplit.{code}" for code in ("El.sys", "El.Comp.System"))
    electric = unnamed + v["El.HS"] + total(v[f"{h}.electric"] * v[f"El.{h}"] for h in HEAT_SOURCES)
    solar = where(v["SC.System"] > 0, v["SC.System"], plant.collector.size * _BEST_YIELD)
    fired = total(
        v[f"EC.{h}"] * where(device.kind.is_(*ABSORPTION_HEAT_PUMPS), 3, 1.2) for h, device in plant.heat.items()
    )
    heat = year_of(solar + fired + v["HX.HS"] + electric * _BEST_COP)
    district = plant.cold["C1"].kind.is_(DISTRICT_COLD) | plant.cold["C2"].kind.is_(DISTRICT_COLD)
    cold = heat * 2 * plant.cold["C1"].kind.is_(NONE, *SORPTION) + heat * 2 * plant.cold["C2"].kind.is_(*SORPTION)
    cold += year_of(unnamed + v["El.C1"] + v["El.C2"]) * _BEST_COP + v.year("CD.HX") + v.year("CS.HX")
    for loads, most, code in ((HEAT_USES, heat, "HD.System"), (COLD_USES, where(district, 0, cold), "CD.System")):
        bare = year_of(v.sum(f"unsplit.{load}.System" for load in loads.values()))
        message = (
            "The fuel, electricity and solar heat given cannot cover this total, so the rest counts as free. "
            "Type what supplies it."
        )
        context.model.check("total_without_supply", "warning", bare > most, message, context.flows.inputs[code])


def _stores_and_sun(context: Context, check: Plausibility) -> None:
    v, plant = context.symbols(), context.plant
    charge = v.sum(("SC.HS", "H1.HS", "H2.HS", "El.HS", "HX.HS"))
    sources_split = v.sum(f"unsplit.{source}.System" for source in ("SC", "H1", "H2"))
    check.balance("The hot store", v["HS.out"], charge + sources_split, "HS.System")
    check.balance("The cold store", v["CS.in"], v["CS.out"], "CD.CS")
    for name, taken in (("hot", charge), ("cold", v["CS.out"])):
        keys = [f"storage.{name}_m3.{number}" for number in (1, 2)]
        check.store_size(f"The {name} store", taken, v.sum(f"used.{key}" for key in keys), keys[0])
    check.electricity(v["El.HVAC"], v["Q_system"])
    check.balance("The battery", v["BS.El"], v["El.BS"], "BS.El")
    for name, output, taken, code in (
        ("hot store", "HS.out", charge, "HS.System"),
        ("cold store", "CS.in", v["CS.out"], "CD.CS"),
        ("battery", "BS.El", v.sum(f"typed.{source}.BS" for source in GENERATORS), "BS.El"),
    ):
        message = f"The {name} loses over 70 % of what it takes in. Check for a missing flow. {UNIT_HINT}"
        all_split = ~year_of(v["heat_unsplit"] | v["cold_unsplit"])
        context.model.check(
            "store_loses_most",
            "warning",
            all_split & year_of(v[output] < taken * 0.3),
            message,
            context.flows.inputs[code],
        )
    barred = total(v[f"{h}.HS"] * (1 - v[f"{h}4C"]) for h in HEAT_SOURCES)
    check.cooling_heat(v["HS.C1"] + v["HS.C2"], charge, barred, "heat.H1.used_for_cooling")
    credited = v.sum(("C1.In.sol", "C2.In.sol", "Q_sol.HD", "Q_sol.WD", "Q_sol.DH"))
    message = (
        "The solar subsystems get over 10 % more heat than the collectors give, since the chillers take the store's "
        "solar heat first and the heat uses still get their share. Their figures are too good; the system's stand. "
        "Monthly flows lessen this."
    )
    context.model.check(
        "solar_credit_beyond_yield",
        "note",
        plant.mended & year_of(credited > v["SC.System"] * 1.1),
        message,
        context.flows.inputs["SC.HS"],
    )
    check.collector_yield(v["SC.System"], plant.collector.size, "SC.HS")
    check.solar_yield("The PV yield", v["PV.sys"], plant.pv.size, "kWp", 200, 2600, "PV.sys")
    for output, sun, name in (("SC.System", "Su.SC", "collectors give"), ("PV.sys", "Su.PV", "PV gives")):
        message = f"The {name} more than the sun brings. {UNIT_HINT}"
        context.flows.check_periods(
            "more_than_the_sun",
            "error" if sun == "Su.PV" else "warning",
            (v[sun] > 0) & (v[output] > v[sun]),
            message,
            sun,
        )


def _costs_and_reference(context: Context, check: Plausibility) -> None:
    v, model, plant = context.symbols(SPECIFIC), context.model, context.plant
    message = (
        "Totals are given without the components behind them, so the costs hold only the components that are named."
    )
    model.check("costs_of_totals", "warning", year_of(v["heat_unsplit"] | v["cold_unsplit"]), message)
    check.some_electricity(v["El.HVAC"], v["Q_system"])
    message = "Austria's monthly electricity factors are not published, so each month falls back to the yearly one."
    model.check(
        "monthly_factors_unpublished",
        "note",
        plant.location.is_("Austria") & context.flows.by_month,
        message,
        plant.location.field,
    )
    message = "Distribution pumps count against the solar plant. The reference has none."
    model.check(
        "distribution_pumps", "note", v.year("El.Distr.System") > 0, message, context.flows.inputs["El.Distr.System"]
    )
    message = (
        "This location has a CO₂ factor of its own for cooling. With bare totals, "
        "cooling's electricity is estimated by demand."
    )
    model.check(
        "cooling_co2_estimated",
        "warning",
        year_of(known(v["electricity.co2_cooling"]) & v["no_split.cold"]),
        message,
        plant.location.field,
    )
