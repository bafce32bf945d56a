"""The checks of the pumps and fans, and of all electricity together."""

from engine.common.plausibility.converters import COMPRESSION_CHILLER, HEAT_PUMP
from engine.common.plausibility.doubts import Doubts
from engine.common.plausibility.electricity import (
    COLD_PUMPING,
    DISTRIBUTION,
    HEAT_PUMPING,
    check_electricity,
    check_pump,
    check_pump_unit,
    check_some_electricity,
    check_sorption_pumps,
)
from engine.core.expressions import Expr, any_of, total, where, year_of
from engine.core.phrases import phrase
from engine.t53.checks.rows import Rows
from engine.t53.context import Context
from engine.t53.inputs.flows import PARTS
from engine.t53.inputs.plant import HEATER, SORPTION
from engine.t53.names import COLD_SOURCES, COLD_USES, HEAT_SOURCES, HEAT_USES, USES

_SOLAR_PUMP_MATTERS = 0.9  # solar heat over useful energy, from which a usual pump takes about 5 points of the savings
_FREE_COOLING_MATTERS = 0.2  # likewise
_MOST_WITHOUT_PUMP = 10  # m² of collectors that a thermosiphon serves
_LEAST_FOR_COLD, _LEAST_FOR_SOLAR = 0.03, 0.005  # electricity per kWh, in the best solar cooling plants
_BEST_SEASONAL_COP = 8  # where only a total holds a compressor's electricity


def check_pumps_and_peak(context: Context, doubts: Doubts, rows: Rows) -> None:
    """Each pump against what it moves, the totals against what they must hold, and all against the peak."""
    v = context.symbols()
    _single_pumps(context, doubts, rows)
    _totals(context, doubts, rows)
    flows, area = context.flows, context.plant.collector.size
    says_none = any_of(year_of(flows.is_typed(code)) for code in ("El.SP", "El.Aux.System"))
    thermosiphon = says_none & (area > 0) & (area <= _MOST_WITHOUT_PUMP)
    check_some_electricity(doubts, v["El.HVAC"], "El.sys", ~thermosiphon)
    sorption_cold = total(device.kind.is_(*SORPTION) * v[f"{c}.System"] for c, device in context.plant.cold.items())
    pumps = v["El.Pumps"] + total((1 - v[f"{c}.electric"]) * v[f"El.{c}"] for c in COLD_SOURCES)
    check_sorption_pumps(doubts, sorption_cold, pumps, "El.Aux.System", v.year("El.HVAC") > 0)
    message = (
        "The pumps and fans take less electricity than the collectors and a heat-driven chiller need. Check that their "
        "meter covers them all, and for a missing digit, or a factor that its display must be multiplied by."
    )
    least = sorption_cold * _LEAST_FOR_COLD + v["SC.System"] * _LEAST_FOR_SOLAR
    too_little = year_of((sorption_cold > 0) & (flows.measured("El.Aux.System") > 0) & (pumps < least))
    told = context.model.checks["sorption_without_pumps.El.Aux.System"].condition
    flows.warn("pump_meter_too_low", too_little & ~told & rows.look_right["El"], message, "El.Aux.System")
    check_electricity(doubts, v["El.HVAC"], "El.sys", v["used.electricity.peak_kw"])


def _single_pumps(context: Context, doubts: Doubts, rows: Rows) -> None:
    v, right = context.symbols(), rows.look_right

    def pump(code: str, served: Expr, unknown: Expr, share: float, when: Expr) -> None:
        # An estimated share of a pump meter is checked with that meter.
        used = context.flows.measured(code)
        check_pump(doubts, code, used, served + unknown, share, when)
        # The controls of a boiler or a sorption chiller may truly take next to nothing.
        if code[3:] not in (*HEAT_SOURCES, *COLD_SOURCES):
            check_pump_unit(doubts, code, used, served, when & rows.loads_fit)

    heat, cold = rows.unsplit_heat_use, rows.unsplit_cold
    pump("El.SP", v["SC.System"], heat, HEAT_PUMPING, right["SC"])
    for h in HEAT_SOURCES:
        pump(f"El.{h}", v[f"{h}.System"], heat, HEAT_PUMPING / 2, right[h] & ~v[f"{h}.electric"])
        # A reversible machine's pumps run for its cooling too.
        cooling = total(v[f"paired.{h}.{c}"] * v[f"{c}.System"] for c in COLD_SOURCES)
        for loop in "HML":
            pump(f"El.{loop}{h}", v[f"{h}.System"], heat + cooling, HEAT_PUMPING, right[h])
    for c in COLD_SOURCES:
        pump(f"El.{c}", v[f"{c}.System"], cold, COLD_PUMPING, right[c] & ~v[f"{c}.electric"])
        for loop in "HML":
            pump(f"El.{loop}{c}", v[f"{c}.System"], cold, COLD_PUMPING, right[c])
    pump("El.HX", v["HX.out"], v["H1.System"] + v["H2.System"] + heat, HEAT_PUMPING, right["El"])
    pump("El.CX", v["C1.System"], v.sum(("C2.System", "CD.HX", "CS.HX")) + cold, COLD_PUMPING, right["El"])
    message = (
        "The collectors give much heat, but their pump's electricity is blank, so the results are too good. "
        "Type it, or 0 if there is no pump."
    )
    matters = year_of(v["SC.System"] > v["Q_system"] * _SOLAR_PUMP_MATTERS) & (
        context.plant.collector.size > _MOST_WITHOUT_PUMP
    )
    in_total = year_of(rows.unsplit_electricity + v["unsplit.El.Aux.System"]) > 0
    blank = ~year_of(context.flows.is_typed("El.SP")) & v.year("El.SP").equals(0) & (v.year("El.HVAC") > 0)
    context.flows.warn("solar_pump_missing", matters & blank & ~in_total, message, "El.SP")
    message = "Free cooling is given, but no electricity for its pumps and fans, so it counts as free. Type that, or 0."
    blank = ~year_of(context.flows.is_typed("El.CX")) & year_of(v["El.CX"] + v["El.CD"]).equals(0)
    matters = year_of(v["CD.HX"] + v["CS.HX"] > v["Q_system"] * _FREE_COOLING_MATTERS) & (v.year("El.HVAC") > 0)
    context.flows.warn("free_cooling_without_pumps", matters & blank & ~in_total, message, "El.CX")
    for load in USES.values():
        code, delivered = f"El.{load}", v[f"{load}.System"]
        check_pump(doubts, code, v[code], delivered, DISTRIBUTION, right["El"])
        message = phrase(
            '"{pump}" runs, but "{load}" is 0. Type that load, or clear the pump.',
            pump=doubts.row(code),
            load=doubts.row(f"{load}.System"),
        )
        context.flows.warn("pump_without_load", year_of((v[code] > 0) & delivered.equals(0)), message, code)


def _totals(context: Context, doubts: Doubts, rows: Rows) -> None:
    v, plant, right = context.symbols(), context.plant, rows.look_right["El"]
    heat = v.sum(f"{load}.System" for load in HEAT_USES.values())
    cold = v.sum(f"{load}.System" for load in COLD_USES.values())
    for_pumps = doubts.block.add(
        "check.for_pumps",
        "The most that pumps and fans take",
        "kWh",
        year_of(heat * HEAT_PUMPING + cold * COLD_PUMPING),
    )
    measured = context.flows.measured
    for code in ("El.Aux.System", "El.Distr.System"):
        parts = total(year_of(measured(part)) for part in PARTS[code])
        parts = doubts.block.add(f"check.parts.{code}", f"{doubts.row(code)}: its measured parts", "kWh", parts)
        check_pump(doubts, code, measured(code) - parts, for_pumps, 1, right)
    check_pump_unit(doubts, "El.Aux.System", measured("El.Aux.System"), v["Q_system"], right & rows.loads_fit)

    # With a typed total, no source's electricity is worked out: the total must hold it.
    electric_heat = any_of(v[f"{h}.electric"] for h in HEAT_SOURCES) | plant.has["HS"]
    unknown = ~plant.has["H1"] & ~plant.has["H2"]
    most = for_pumps + where(electric_heat | unknown, heat * HEAT_PUMP.low, 0) + cold / COMPRESSION_CHILLER.low
    check_pump(doubts, "El.sys", rows.unsplit_electricity, most, 1, right)
    least = total(
        v[f"{h}.electric"]
        * v.year(f"El.{h}").equals(0)
        * v.year(f"{h}.System")
        * where(device.kind.is_(HEATER), 0.9, 1 / _BEST_SEASONAL_COP)
        for h, device in plant.heat.items()
    )
    least += total(
        v[f"{c}.electric"] * v.year(f"El.{c}").equals(0) * v.year(f"{c}.System") / _BEST_SEASONAL_COP
        for c in COLD_SOURCES
    )
    unsplit = year_of(rows.unsplit_electricity)
    message = phrase(
        "A typed total of electricity must hold that of the heat pumps, heaters and chillers, but it is too small for "
        'that. If it is the pumps\' alone, type it as "{row}". MWh may have been taken for kWh.',
        row=doubts.row("El.Aux.System"),
    )
    context.flows.warn("total_lacks_sources", (unsplit > 0) & (unsplit < least), message, "El.sys")
