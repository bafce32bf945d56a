"""Sizes and efficiencies that no flow bears out, and that yet set the costs or the reference."""

from engine.common.plausibility.doubts import Doubts
from engine.core.declarations import Input
from engine.core.expressions import Expr, across, largest
from engine.core.model import Model, Symbols
from engine.core.phrases import phrase

REFERENCE_SPF, REFERENCE_EFFICIENCY = (1.5, 8), (0.55, 1.11)
_MOST_PEAK_OVER_CAPACITY = 3
_HOUSE_BOILER_KW = 30  # it heats water as that is drawn, where a small heater or heat pump has a store
_MOST_M3_PER_KW = 2  # chilled water for about 14 hours at the peak load
_PUMPS_PER_HEAT_KW, _PUMP_KW_PER_M2, _SPARE_KW = 0.2, 0.03, 3
_LEAST_HOURS_IN_BUSIEST_MONTH = 40


def check_reference(model: Model, heat_kw: Expr, cold_kw: Expr) -> None:
    """The reference against the plant, whose sources have these capacities; 0 where they need not cover the peak."""
    v, inputs = Symbols(model), model.inputs
    for peak_key, capacity, store_key in (
        ("heat_peak_kw", heat_kw, "hot_m3"),
        ("cooling_peak_kw", cold_kw, "cold_m3"),
    ):
        peak, store = inputs[f"reference.{peak_key}"], inputs[f"reference.{store_key}"]
        message = phrase(
            '"{peak}" is over {times} times what the plant\'s own machines can give, which makes the reference too '
            "dear. Check it for an extra digit, and that the capacities are kW of heat or cold, not of electricity.",
            peak=peak.line.label,
            times=_MOST_PEAK_OVER_CAPACITY,
        )
        beyond = (capacity > 0) & (peak > largest(capacity * _MOST_PEAK_OVER_CAPACITY, _HOUSE_BOILER_KW))
        model.check("peak_beyond_capacity", "warning", beyond, message, peak)
        message = phrase(
            '"{store}" is very large for the peak load. Check that it is in m³, not litres.', store=store.line.label
        )
        served = v[f"used.reference.{peak_key}"]
        too_large = (served > 0) & (store > served * _MOST_M3_PER_KW)
        model.check("reference_store_too_large", "warning", too_large, message, store)
    for key, bounds in (("chiller_spf", REFERENCE_SPF), ("boiler_efficiency", REFERENCE_EFFICIENCY)):
        check_usual(model, inputs[f"reference.{key}"], inputs[f"reference.{key}"], bounds)


def check_usual(model: Model, field: Input, value: Expr, bounds: tuple[float, float]) -> None:
    """Warn of a conventional boiler's or chiller's performance that is outside `bounds`."""
    low, high = bounds
    message = phrase(
        '"{label}" is outside {low:g} to {high:g}, where conventional machines lie, and all savings rest on it. '
        "It is the year's heat or cold over the fuel or electricity, both in kWh.",
        label=field.line.label,
        low=low,
        high=high,
    )
    model.check("reference_unusual", "warning", (value < low) | (value > high), message, field)


def check_electric_peak(model: Model, electric_kw: Expr, area: Expr, when: Expr) -> None:
    """The electric peak against the most that machines with `electric_kw` of output, and all pumps, can draw."""
    v, peak = Symbols(model), model.inputs["electricity.peak_kw"]
    most = electric_kw + v["used.reference.heat_peak_kw"] * _PUMPS_PER_HEAT_KW + area * _PUMP_KW_PER_M2 + _SPARE_KW
    message = (
        "The electric peak is more than the plant's machines and pumps can draw, which makes the plant too dear. "
        "Type the peak of heating and cooling alone, not that of the whole building."
    )
    model.check("electric_peak_too_high", "warning", v["PC"] & when & (peak > most), message, peak)


def check_main_source(doubts: Doubts, name: str, output: Expr, capacity: Expr, when: Expr, subject: Input) -> None:
    """A machine that carries the load, and is sized for it, does run in the hottest or coldest month."""
    message = phrase(
        "{name} runs under {hours} hours at full load even in its busiest month. Check its capacity for an extra "
        "digit, and its meter for a missing one, or for a factor that the display must be multiplied by.",
        name=name,
        hours=_LEAST_HOURS_IN_BUSIEST_MONTH,
    )
    busiest = across("max", output)
    idles = (busiest > 0) & (busiest < capacity * _LEAST_HOURS_IN_BUSIEST_MONTH)
    doubts.model.check("main_source_idles", "warning", when & doubts.whole_year & idles, message, subject)
