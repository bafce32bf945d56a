"""The invoice, the grant and the energy prices: against the plant's size, and against each other."""

from collections.abc import Mapping

from engine.common.origins import Origin
from engine.common.own_values import ENERGY_PRICES, ON_TOP
from engine.common.real_costs import ITEMS
from engine.core.declarations import SPECIFIC, STANDARD
from engine.core.expressions import Expr, any_of, apply, known, largest, total
from engine.core.model import Model, Symbols
from engine.core.phrases import phrase

# Euros, installed. They lie below the cheapest markets, whose plants cost a small part of what the curves say.
_LEAST_PER_M2, _LEAST_PER_KWP, _LEAST_PER_SORPTION_KW = 80, 250, 150
_MOST_OVER_CURVES = 4
_LEAST_REFERENCE_OVER_CURVES = 0.05
_ITEM_MATTERS = 0.02  # of the invoice
_LEAST_LIFETIME, _MOST_UPKEEP = 5, 0.1
_LEAST_GRANT = 0.005  # of what is bought
_MOST_FUEL_OVER_ELECTRICITY = 2
_GAS_TOO_HIGH = "own_value_too_high.own.gas.price"  # one slip needs one message


def check_invoice(model: Model, *, area: Expr, pv_kwp: Expr, sorption_kw: Expr) -> None:
    """The cost items together, each of them, the grant and the reference's price."""
    v, inputs = Symbols(model, SPECIFIC), model.inputs
    invoiced, first = v["costs.invoiced"], inputs["costs.item.1.amount"]
    least = area * _LEAST_PER_M2 + pv_kwp * _LEAST_PER_KWP + sorption_kw * _LEAST_PER_SORPTION_KW
    message: str = (
        "The cost items add up to far less than a plant of this size costs. Check that all of the invoice is typed, "
        "in full sums and not in thousands, and in the currency that is chosen on Costs."
    )
    model.check("invoice_too_low", "warning", v["has.items"] & (invoiced < least * v["exchange_rate"]), message, first)
    message = (
        "The cost items add up to far more than a plant of this size costs. Check them for an extra digit, "
        "and the currency that is chosen on Costs."
    )
    by_curves = Symbols(model, STANDARD)["C_inv.SHC"] * v["curve_level"]
    too_high = (by_curves > 0) & (invoiced > by_curves * _MOST_OVER_CURVES)
    model.check("invoice_too_high", "warning", too_high, message, first)
    _check_items(model)

    grant = inputs["costs.grant"]
    message = phrase(
        'The grant is next to nothing beside the investment. If it is a percentage, type it as "{share}".',
        share=inputs["costs.grant_share"].label,
    )
    model.check("grant_tiny", "warning", (grant > 0) & (grant < v["C_new.SHC"] * _LEAST_GRANT), message, grant)
    price, usual = inputs["costs.reference_price"], v["C_curves.REF"]
    message = (
        "The price of the reference system is far from what a boiler and chiller of this size cost. "
        "Check it for a wrong digit, and that it is not in thousands or in another currency."
    )
    off = (price < usual * _LEAST_REFERENCE_OVER_CURVES) | (price > usual * _MOST_OVER_CURVES)
    model.check("reference_price_off", "warning", (price > 0) & (usual > 0) & off, message, price)


def _check_items(model: Model) -> None:
    v, inputs = Symbols(model), model.inputs
    invoiced = v["costs.invoiced"]
    amounts = [v[f"used.costs.item.{number}.amount"] for number in ITEMS]
    upkeeps = [inputs[f"costs.item.{number}.upkeep_share"] for number in ITEMS]
    message: str = (
        "One cost item is the sum of all the others. If it is the invoice's total, the plant is paid for twice: "
        "clear it."
    )
    # Two items of the same amount are no sum, and rounding moves a total by up to 1.
    is_total = (total(each > 0 for each in amounts) > 2) & (apply("abs", largest(*amounts) * 2 - invoiced) <= 1)
    model.check("invoice_holds_total", "warning", is_total, message, inputs["costs.item.1.amount"])
    message = (
        "No cost item has an upkeep, so the new plant is serviced for free. Type a yearly share, such as 1 %, or 0."
    )
    model.check("upkeep_missing", "warning", v["has.items"] & ~any_of(map(known, upkeeps)), message, upkeeps[0])
    for number, amount, upkeep in zip(ITEMS, amounts, upkeeps, strict=True):
        lifetime = inputs[f"costs.item.{number}.lifetime_years"]
        message = phrase(
            "Cost item {number} has a very short lifetime or a very high upkeep, so it is paid again every few years. "
            "Type how long it lasts, not its warranty, and 25 years for work that is done once. Upkeep is about 2 %.",
            number=number,
        )
        recurs = (lifetime.otherwise(_LEAST_LIFETIME) < _LEAST_LIFETIME) | (upkeep.otherwise(0) >= _MOST_UPKEEP)
        model.check("item_recurs", "warning", recurs & (amount > invoiced * _ITEM_MATTERS), message, lifetime)


def check_fuel_prices(model: Model, uses: Mapping[str, Expr]) -> None:
    """Prices typed in the wrong row. `uses` says by carrier whether the plant or its reference buys any."""
    v, inputs = Symbols(model, SPECIFIC), model.inputs
    typed = {key: v[f"origin.{key}"].equals(Origin.TYPED) for key in ENERGY_PRICES if f"{ON_TOP}.{key}" in inputs}
    message: str = phrase(
        "Gas is over {times} times as dear as electricity. Check that the two prices are not swapped, "
        "and that each is for one kWh.",
        times=_MOST_FUEL_OVER_ELECTRICITY,
    )
    dearer = v["gas.price"] > v["electricity.price"] * _MOST_FUEL_OVER_ELECTRICITY
    swapped = typed.pop("electricity.price") & typed["gas.price"] & dearer & ~model.checks[_GAS_TOO_HIGH].condition
    model.check("prices_swapped", "warning", swapped, message, inputs[f"{ON_TOP}.gas.price"])
    bought = {key: uses[key.partition(".")[0]] for key in typed if key != "biogas.price"}
    stray = any_of(typed[key] & ~used for key, used in bought.items())
    lacking = any_of(used & (v[f"origin.{key}"] > Origin.TYPED) for key, used in bought.items())
    message = (
        "A price is typed for a fuel that the plant does not buy, while a fuel that it buys has none. "
        "Check the type of each heat source, and that each price is in its own row."
    )
    model.check("price_of_other_fuel", "warning", stray & lacking, message, inputs[f"{ON_TOP}.gas.price"])
