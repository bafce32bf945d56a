"""Slips in the few inputs of the quick check."""

from engine.core.model import Model, Symbols
from engine.core.phrases import phrase

_LEAST_COOLING_KWH = 50
_LEAST_CAPITAL = 50
_WORST_BASELINE_COP, _BEST_BASELINE_COP = 1.2, 12


def check_slips(model: Model) -> None:
    """Warn of inputs in the wrong unit, and of a solar unit that saves nothing. The bounds are our own."""
    inputs = model.inputs
    small = "Check that it is in kWh, not MWh, and that it is a year's cold and not the capacity."
    for name, key, doubtful, hint in (
        ("load_tiny", "cooling_kwh", inputs["cooling_kwh"] < _LEAST_COOLING_KWH, small),
        ("own_value_too_high", "price_per_kwh", inputs["price_per_kwh"] > 1, "Check that it is in €, not in cents."),
        ("own_value_too_high", "co2_kg_per_kwh", inputs["co2_kg_per_kwh"] > 1.5, "No grid emits over 1.5 kg per kWh."),
        (
            "chiller_eer_too_high",
            "baseline.cop",
            inputs["baseline.cop"] > _BEST_BASELINE_COP,
            "If it is a SEER in Btu per Wh, divide it by 3.412.",
        ),
        (
            "chiller_eer_too_low",
            "baseline.cop",
            inputs["baseline.cop"] < _WORST_BASELINE_COP,
            "It is the cold over the electricity, such as 3, and not the other way round.",
        ),
        *(
            ("cost_tiny", key, (inputs[key] > 0) & (inputs[key] < _LEAST_CAPITAL), "Check that it is not in thousands.")
            for key in ("solar.capital_cost", "baseline.capital_cost")
        ),
    ):
        message: str = phrase('"{label}" is unlikely. {hint}', label=inputs[key].label, hint=hint)
        model.check(name, "warning", doubtful, message, inputs[key], local=True)
    message = "The savings are below 0: the solar unit's COP is under the baseline's. Check that they are not swapped."
    model.check(
        "savings_below_zero", "warning", Symbols(model)["energy.saved"] < 0, message, inputs["solar.cop"], local=True
    )
