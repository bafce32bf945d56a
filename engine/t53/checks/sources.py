"""The checks of the heat and cold sources."""

from engine.common.flow_table import TOKEN_KWH
from engine.common.plausibility import Plausibility
from engine.core.declarations import STANDARD
from engine.core.expressions import where, year_of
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
from engine.t53.names import (
    CHP_OF,
    COLD_SOURCES,
    COLD_USES,
    NAMES,
    title,
)


def check_heat_sources(context: Context, check: Plausibility) -> None:
    v, flows = context.symbols(STANDARD), context.flows
    for h, device in context.plant.heat.items():
        name, kind, chp = title(h), device.kind, CHP_OF[h]
        heat, fuel, electricity = v[f"{h}.System"], v[f"EC.{h}"], v[f"El.{h}"]
        delivers = year_of(heat > 0)
        fuel_typed = v.year(f"typed.EC.{h}") > TOKEN_KWH
        metered = v.year("unsplit.El.sys") + v.year("unsplit.El.Comp.System") > 0
        burns = kind.is_(CHP) | (kind.is_(*BOILERS, DISTRICT_HEAT) & fuel_typed)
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

        flows.warn(
            "chp_without_electricity",
            kind.is_(CHP) & delivers & v.year(f"{chp}.sys").equals(0),
            "The CHP unit gives heat but no electricity. Type it.",
            f"{chp}.sys",
        )
        message = f"{name} takes fuel but gives no heat. Type where its heat goes."
        flows.warn("fuel_without_heat", fuel_typed & ~delivers & ~year_of(v["heat_unsplit"]), message, f"EC.{h}")
        both = v[f"{h}.electric"] & (v[f"typed.El.{h}"] > 0) & (v[f"typed.EC.{h}"] > TOKEN_KWH)
        message = f"{name} runs on electricity, which counts once: El.{h} is taken and this value is not. Clear it."
        flows.check_periods("electricity_typed_twice", "warning", both, message, f"EC.{h}")
        cools = v.sum(f"%pre.{h}.{use}" for use in COLD_USES) > 0
        barred = ~v[f"{h}.for_cooling"]
        subject = context.model.inputs[f"heat.{h}.used_for_cooling"]
        message = f"{name} is not used for cooling, but with no heat demand its heat can only count for cooling."
        context.model.check(
            "counts_for_cooling",
            "warning",
            flows.is_given & barred & cools & v[f"{h}4C"],
            message,
            subject,
            monthly=True,
        )
        message = (
            f"{name} feeds a chiller, but is not used for cooling, so that heat is charged to the heat uses. "
            'Choose "yes".'
        )
        context.model.check(
            "barred_source_feeds_chiller",
            "warning",
            flows.is_given & ~v[f"{h}4C"] & (v[f"{h}.C1"] + v[f"{h}.C2"] > 0),
            message,
            subject,
            monthly=True,
        )
        check.partly_typed(f"EC.{h}", fuel, v[f"typed.EC.{h}"])
        check.partly_typed(f"El.{h}", electricity, v[f"typed.El.{h}"] + v[f"{h}.electric"] * v[f"typed.EC.{h}"])
        message = (
            "With yearly data, the COP is taken at the year's mean air temperature, which flatters it. "
            "Give monthly flows."
        )
        from_air = v[f"heat.{h}.carnot"] & v[f"heat.{h}.air"] & ~flows.by_month & delivers
        flows.warn(
            "carnot_on_yearly_data",
            from_air & ~fuel_typed & (v.year(f"typed.El.{h}").equals(0) | ~v[f"{h}.electric"]),
            message,
            f"El.{h}",
        )
        for c in COLD_SOURCES:
            added = v[f"paired.{h}.{c}"] & (v.year(f"typed.El.{h}") > 0) & year_of(v[f"El.{c}"] > v[f"typed.El.{c}"])
            message = (
                f"El.{c} is worked out on top of El.{h}. If one meter covers this reversible machine, "
                "split it over the two."
            )
            flows.warn(f"one_meter_for_reversible.{h}", added, message, f"El.{c}")


def check_cold_sources(context: Context, check: Plausibility) -> None:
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
        check.partly_typed(f"El.{c}", v[f"El.{c}"], v[f"typed.El.{c}"])
        subject = context.flows.inputs[f"HS.{c}"]
        message = (
            f"{name} is driven by heat, but none is given, so its cold counts as free. Type SC.{c}, HS.{c}, "
            f"H1.{c} or H2.{c}."
        )
        context.model.check(
            "chiller_without_heat",
            "warning",
            sorption & delivers & ~driven & ~year_of(v["heat_unsplit"]),
            message,
            subject,
        )
        message = f"{name} gets driving heat, but its type takes none. Correct the type or the flow."
        context.model.check("heat_for_wrong_chiller", "warning", device.present & ~sorption & driven, message, subject)
