"""The checks that the old tool leaves to its user. What cannot be is an error; what is unlikely is a warning."""

from engine.common.flow_table import ROUNDING, TOKEN_KWH
from engine.common.plausibility import UNIT_HINT, Plausibility
from engine.declarations import SPECIFIC, STANDARD
from engine.expressions import Expr, apply, known, total, where, year_of
from engine.t53.context import Context
from engine.t53.flows import CROSS_CHECKS, ORDER, PARTS, components_of
from engine.t53.names import CHP_OF, COLD_USES, CONSUMERS, GENERATORS, NAMES, USES, title
from engine.t53.plant import (
    ABSORPTION_HEAT_PUMPS,
    BOILERS,
    CHP,
    DISTRICT_HEAT,
    ELECTRIC_HEAT_PUMPS,
    HEATER,
    SORPTION,
)
from engine.t53.switchboard import demand_of

_METER_MISMATCH = 0.01
_GROSS_MISMATCH = 0.1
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
    _heat_sources(context, check)
    _cold_sources(context, check)
    _switchboard(context)
    _costs_and_reference(context)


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
        flows.check_periods("error", is_typed & (parts > typed * (1 + ROUNDING) + TOKEN_KWH), message, code)
        beyond = (typed > TOKEN_KWH) & (typed > parts * (1 + ROUNDING))
        if code == "EC.System":
            message = (
                "Fuel cannot be given as a total, since its factors depend on its kind. Type it under EC.H1 or EC.H2."
            )
            flows.check_periods("error", beyond, message, code)
        else:
            message = f"{code} is more than its parts, and only the parts count. Type the missing ones."
            flows.check_periods("warning", beyond & (typed > worked_out * (1 + ROUNDING)), message, code)
    context.model.check(
        "note",
        year_of(v["no_split.heat"] | v["no_split.cold"]),
        "Some totals are given without their parts. They count for the whole system; "
        "subsystem figures that need the split are not applicable.",
    )


def _stores_and_sun(context: Context, check: Plausibility) -> None:
    v, plant = context.symbols(), context.plant
    charge = v.sum(("SC.HS", "H1.HS", "H2.HS", "El.HS", "HX.HS"))
    sources_split = v.sum(f"unsplit.{source}.System" for source in ("SC", "H1", "H2"))
    check.balance("The hot store", v["HS.out"], charge + sources_split, "HS.System")
    check.balance("The cold store", v["CS.in"], v["CS.out"], "CD.CS")
    check.balance("The battery", v["BS.El"], v["El.BS"], "BS.El")
    for name, output, taken, code in (
        ("hot store", "HS.out", charge, "HS.System"),
        ("cold store", "CS.in", v["CS.out"], "CD.CS"),
    ):
        message = f"The {name} loses over 70 % of what it takes in. Check for a missing flow. {UNIT_HINT}"
        all_split = ~year_of(v["heat_unsplit"] | v["cold_unsplit"])
        context.model.check(
            "warning", all_split & year_of(v[output] < taken * 0.3), message, context.flows.inputs[code]
        )
    check.solar_yield("The collector yield", v["SC.System"], plant.collector.size, "m²", 30, 1500, "SC.HS")
    check.solar_yield("The PV yield", v["PV.sys"], plant.pv.size, "kWp", 200, 2600, "PV.sys")
    for output, sun, name in (("SC.System", "Su.SC", "collectors give"), ("PV.sys", "Su.PV", "PV gives")):
        message = f"The {name} more than the sun brings. {UNIT_HINT}"
        context.flows.check_periods(
            "error" if sun == "Su.PV" else "warning", (v[sun] > 0) & (v[output] > v[sun]), message, sun
        )


def _heat_sources(context: Context, check: Plausibility) -> None:
    v, flows = context.symbols(STANDARD), context.flows
    for h, device in context.plant.heat.items():
        name, kind, chp = title(h), device.kind, CHP_OF[h]
        heat, fuel, electricity = v[f"{h}.System"], v[f"EC.{h}"], v[f"El.{h}"]
        delivers = year_of(heat > 0)
        fuel_typed = v.year(f"typed.EC.{h}") > TOKEN_KWH
        metered = v.year("unsplit.El.sys") + v.year("unsplit.El.Comp.System") > 0
        burns = kind.is_(*BOILERS, DISTRICT_HEAT, CHP) & fuel_typed
        check.boiler(name, heat + v[f"{chp}.sys"], fuel, v[f"{h}.In"] + v[f"HX.{h}"], f"EC.{h}", burns)
        check.balance(name, heat, electricity + v[f"{h}.In"] + v[f"HX.{h}"], f"El.{h}", kind.is_(HEATER) & ~metered)
        check.ratio(
            f"{name}: the COP",
            heat,
            electricity,
            1,
            10,
            f"El.{h}",
            kind.is_(*ELECTRIC_HEAT_PUMPS) & delivers & ~metered,
        )
        check.ratio(f"{name}: the COP", heat, fuel, 0.7, 3, f"EC.{h}", kind.is_(*ABSORPTION_HEAT_PUMPS) & delivers)
        thermal = where(kind.is_(CHP), v["chp.efficiency"] / v["chp.electric_efficiency"] * 2, 1)
        check.capacity(f"The heat from {NAMES[h]}", heat, device.size * thermal, f"{h}.System")
        check.capacity(f"The electricity from {NAMES[chp]}", v[f"{chp}.sys"], device.size, f"{chp}.sys")

        def warn(condition: Expr, message: str, code: str) -> None:
            context.model.check("warning", condition, message, flows.inputs[code])

        warn(
            kind.is_(CHP) & delivers & v.year(f"{chp}.sys").equals(0),
            "The CHP unit gives heat but no electricity. Type it.",
            f"{chp}.sys",
        )
        message = f"{name} takes fuel but gives no heat. Type where its heat goes."
        warn(fuel_typed & ~delivers & ~year_of(v["heat_unsplit"]), message, f"EC.{h}")
        both = v[f"{h}.electric"] & (v[f"typed.El.{h}"] > 0) & (v[f"typed.EC.{h}"] > TOKEN_KWH)
        message = f"{name} runs on electricity, which counts once: El.{h} is taken and this value is not. Clear it."
        flows.check_periods("warning", both, message, f"EC.{h}")
        cools = v.sum(f"%pre.{h}.{use}" for use in COLD_USES) > 0
        barred = ~v[f"{h}.for_cooling"]
        subject = context.model.inputs[f"heat.{h}.used_for_cooling"]
        message = f"{name} is not used for cooling, but with no heat demand its heat can only count for cooling."
        context.model.check("warning", flows.is_given & barred & cools & v[f"{h}4C"], message, subject, monthly=True)
        message = (
            f"{name} feeds a chiller, but is not used for cooling, so that heat is charged to the heat uses. "
            'Choose "yes".'
        )
        context.model.check("warning", barred & (v.year(f"{h}.C1") + v.year(f"{h}.C2") > 0), message, subject)


def _cold_sources(context: Context, check: Plausibility) -> None:
    v = context.symbols()
    metered = v.year("unsplit.El.sys") + v.year("unsplit.El.Comp.System") > 0
    for c, device in context.plant.cold.items():
        cold, name = v[f"{c}.System"], title(c)
        delivers, driven = year_of(cold > 0), year_of(v[f"{c}.In"] > 0)
        sorption = device.kind.is_(*SORPTION)
        check.ratio(
            f"{name}: the EER", cold, v[f"El.{c}"], 0.8, 15, f"El.{c}", v[f"{c}.electric"] & delivers & ~metered
        )
        check.ratio(
            f"{name}: the thermal COP",
            cold,
            v[f"{c}.In"],
            0.1,
            2,
            f"HS.{c}",
            sorption & driven & ~year_of(v["cold_unsplit"]),
        )
        check.capacity(f"The cold from {NAMES[c]}", cold, device.size, f"CD.{c}")
        subject = context.flows.inputs[f"HS.{c}"]
        message = (
            f"{name} is driven by heat, but none is given, so its cold counts as free. Type SC.{c}, HS.{c}, "
            f"H1.{c} or H2.{c}."
        )
        context.model.check("warning", sorption & delivers & ~driven & ~year_of(v["heat_unsplit"]), message, subject)
        message = f"{name} gets driving heat, but its type takes none. Correct the type or the flow."
        context.model.check("warning", device.present & ~sorption & driven, message, subject)


def _switchboard(context: Context) -> None:
    v, flows, mended = context.symbols(), context.flows, context.plant.mended
    typed_import, typed_export = v["typed.GD.El"] > 0, v["El.GD.System"] > 0
    supply = v["Pr_sys"] + v["GD.El"]
    use = v["El.sys"] + v.sum(f"typed.{source}.BS" for source in GENERATORS) + v["El.GD.System"]
    message = (
        "The switchboard does not balance: more electricity is used and exported than supplied. Check GD.El, "
        "El.GD and the consumers."
    )
    all_typed = total(v.year(f"El.{each}") - v.year(f"typed.El.{each}") for each in ("H1", "H2", "C1", "C2")) <= 0
    can_fail = mended | typed_import
    impossible = all_typed & year_of(can_fail & (use > supply * (1 + _GROSS_MISMATCH)))
    context.model.check("error", impossible, message, flows.inputs["GD.El"])
    flows.check_periods("warning", ~impossible & can_fail & (use > supply * (1 + _METER_MISMATCH)), message, "GD.El")
    message = (
        "The switchboard does not balance: more electricity is supplied than used and exported. "
        "Check for a missing consumer."
    )
    flows.check_periods("warning", typed_export & (supply > use * (1 + _METER_MISMATCH)), message, "El.GD")
    message = (
        "The switchboard does not balance: the import is more than the uncovered demand. The rest is spread by demand."
    )
    flows.check_periods("warning", v["unexplained"] * typed_import > v["GD.El"] * _METER_MISMATCH, message, "GD.El")
    message = "The battery gives out more than the consumers still need. The rest counts as export."
    flows.check_periods("warning", mended & (v["BS.El"] > v["open"] * (1 + _METER_MISMATCH)), message, "BS.El")
    for consumer in CONSUMERS:
        routed = v.sum(f"typed.{source}.{consumer}" for source in GENERATORS)
        message = f"{title(consumer)}: PV and CHP send more than is used there. Check these routes."
        flows.check_periods(
            "warning", routed > demand_of(context, consumer) * (1 + _METER_MISMATCH), message, f"PV.{consumer}"
        )
    negative = total(apply("abs", v.year(f"GD.{use}")) - v.year(f"GD.{use}") for use in USES) > TOKEN_KWH
    message = (
        "As printed, PV or CHP is split beyond a consumer's demand, "
        'so a subsystem draws negative grid electricity. Use "mended".'
    )
    context.model.check("warning", negative, message, context.model.inputs["equations"])


def _costs_and_reference(context: Context) -> None:
    v, model, plant = context.symbols(SPECIFIC), context.model, context.plant
    message = (
        "Totals are given without the components behind them, so the costs hold only the components that are named."
    )
    model.check("warning", year_of(v["heat_unsplit"] | v["cold_unsplit"]), message)
    message = "No electricity is given, so pumps and fans count as free. Type El.sys or its parts."
    model.check(
        "warning", v.year("El.HVAC").equals(0) & (v.year("Q_system") > 0), message, context.flows.inputs["El.sys"]
    )
    message = "Distribution pumps count against the solar plant. The reference has none."
    model.check("note", v.year("El.Distr.System") > 0, message, context.flows.inputs["El.Distr.System"])
    message = (
        "This location has a CO₂ factor of its own for cooling. With bare totals, "
        "cooling's electricity is estimated by demand."
    )
    model.check(
        "warning", year_of(known(v["electricity.co2_cooling"]) & v["no_split.cold"]), message, plant.location.field
    )
