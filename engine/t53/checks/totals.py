"""The checks of totals that are typed beside their parts, or without them."""

from engine.common.flow_table import ROUNDING, TOKEN_KWH
from engine.common.options import NONE
from engine.core.declarations import STANDARD
from engine.core.expressions import total, where, year_of
from engine.core.phrases import phrase
from engine.t53.context import Context
from engine.t53.inputs.flows import CROSS_CHECKS, PARTS
from engine.t53.inputs.plant import ABSORPTION_HEAT_PUMPS, DISTRICT_COLD, SORPTION
from engine.t53.names import COLD_USES, HEAT_SOURCES, HEAT_USES

_BEST_YIELD, _BEST_COP = 1000, 10  # kWh/m² a year; our own generous bounds


def check_totals(context: Context) -> None:
    """A typed total agrees with its parts, and a bare load has something that supplies it."""
    v, flows = context.symbols(STANDARD), context.flows
    for code in CROSS_CHECKS:
        # Only what is typed can contradict a typed total, except for what the balance works out.
        parts = v.sum(f"typed.{part}" if flows.flows[part].worked_out else part for part in PARTS[code])
        worked_out, row = v.sum(PARTS[code]), flows.flows[code].label
        typed, is_typed = flows.value(code), flows.is_typed(code)
        message: str = phrase(
            'The parts of "{row}" add up to more than this total. Correct them, or clear the total.', row=row
        )
        flows.check_periods(
            "parts_exceed_total", "error", is_typed & (parts > typed * (1 + ROUNDING) + TOKEN_KWH), message, code
        )
        beyond = (typed > TOKEN_KWH) & (typed > parts * (1 + ROUNDING))
        if code == "EC.System":
            message = (
                "Fuel cannot be given as a total, since its factors depend on its kind. "
                "Type it as the fuel of heat source 1 or 2 (EC.H1, EC.H2)."
            )
            flows.check_periods("fuel_as_total", "error", beyond, message, code)
        else:
            message = phrase(
                '"{row}" is more than its parts, and only the parts count. Type the missing ones.', row=row
            )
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
    """Where it is not known which source made a load, a forgotten fuel would count as saved."""
    v, plant = context.symbols(STANDARD), context.plant
    unnamed = v.sum(f"unsplit.{code}" for code in ("El.sys", "El.Comp.System"))
    electric = unnamed + v["El.HS"] + total(v[f"{h}.electric"] * v[f"El.{h}"] for h in HEAT_SOURCES)
    solar = where(v["SC.System"] > 0, v["SC.System"], plant.collector.size * _BEST_YIELD)
    fired = total(
        v[f"EC.{h}"] * where(device.kind.is_(*ABSORPTION_HEAT_PUMPS), 3, 1.2) for h, device in plant.heat.items()
    )
    heat = year_of(solar + fired + v["HX.HS"] + electric * _BEST_COP)
    cold = heat * 2 * plant.cold["C1"].kind.is_(NONE, *SORPTION) + heat * 2 * plant.cold["C2"].kind.is_(*SORPTION)
    cold += year_of(unnamed + v["El.C1"] + v["El.C2"]) * _BEST_COP + v.year("CD.HX") + v.year("CS.HX")
    cold += total(device.kind.is_(DISTRICT_COLD) * v.year(f"{c}.System") for c, device in plant.cold.items())
    for loads, most, code in ((HEAT_USES, heat, "HD.System"), (COLD_USES, cold, "CD.System")):
        bare = year_of(v.sum(f"unsplit.{load}.System" for load in loads.values()))
        message = (
            "The fuel, electricity and solar heat given cannot cover this total, so the rest counts as free. "
            "Type what supplies it."
        )
        context.flows.warn("total_without_supply", bare > most, message, code)
