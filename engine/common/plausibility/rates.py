"""Rates and price indices typed on the wrong scale."""

from engine.core.declarations import Input
from engine.core.expressions import across, apply
from engine.core.model import Model
from engine.core.phrases import phrase

# Typed into a per cent cell, 0.6 is 0.6 % and 1 is 1 %. What is suspect depends on what the rate usually is.
_LARGE = ("_share", "funding_rate", "efficiency")
_SMALL_SHARES = ("loss_share", "upkeep_share")
_TRULY_TINY = ("accuracy.density", "accuracy.heat_capacity")
_LEAST_INDEX = 0.3


def check_rates(model: Model) -> None:
    """Warn of each rate that is a hundred times too small to be meant. Call it once all inputs are declared."""
    for key, field in model.inputs.items():
        if field.is_rate and field.axis is None and key not in _TRULY_TINY:
            bound, example = _bound(key)
            message = phrase(
                '"{label}" is {bound:g} % or less. For {example} %, type {example}% in a workbook, '
                "or {fraction} in a project file.",
                label=field.label,
                bound=bound * 100,
                example=example,
                fraction=f"{example / 100:g}",  # as text, since a project file has a decimal point in any language
            )
            size = apply("abs", field)
            # The tables of own values hold some hundred rates, which would swamp the Checks sheet.
            in_table = len(field.line.cells) > 1
            model.check("rate_tiny", "warning", (size > 0) & (size <= bound), message, field, local=in_table)


def check_price_index(model: Model, index: Input) -> None:
    """Warn of an index that holds yearly rises, such as 0.03, in place of prices over today's."""
    message = phrase(
        "\"{label}\" makes a price fall to under {least:g} % of today's. It takes each year's price over today's, "
        "not the rise: for 3 % a year, type 1, 1.03, 1.06 and so on.",
        label=index.label,
        least=_LEAST_INDEX * 100,
    )
    too_low = (across("count", index) > 0) & (across("min", index) < _LEAST_INDEX)
    model.check("index_holds_rises", "warning", too_low, message, index)


def _bound(key: str) -> tuple[float, int]:
    """The largest suspect value, and a usual one in per cent."""
    if key.endswith(_LARGE) and not key.endswith(_SMALL_SHARES):
        return 0.01, 60
    return (0.004, 10) if "on_costs." in key else (0.0009, 3)
