"""The inputs that put real money into the specific figures: the invoice, the grant and the reference's price."""

from engine.common.currency import ask_currency
from engine.common.options import options
from engine.common.origins import Origin, is_filled
from engine.core.declarations import SPECIFIC, Input, Topic
from engine.core.expressions import Expr, apply, known, largest, total
from engine.core.model import Model, Symbols
from engine.core.phrases import phrase

ITEMS = range(1, 13)
WHOLE_PLANT, ADDED = "whole plant", "added to an existing plant"
_SUMS_AGREE = 0.005


def ask_real_costs(model: Model) -> None:
    """Declares the flags `has.items`, `added` and `has.grant`, and `curve_level`, which takes a curve to today."""
    ask_currency(model)
    _ask_items(model)
    v = Symbols(model)
    block = model.block(Topic.REAL_COSTS, "Grant")
    help_text = "Of what is bought, such as 30 %. It counts in the cost ratio and in the cash flow."
    share = block.ask("costs.grant_share", "Grant, as a share", "fraction", help_text, Input(high=1, is_rate=True))
    grant = block.ask("costs.grant", "Or the grant as a sum", "€", "Type the share or the sum, not both.", Input())
    block.setup.flag("has.grant", "A grant is typed", known(share) | known(grant))

    block = model.block(Topic.REAL_COSTS, "What has no invoice")
    help_text = (
        "What the conventional boiler and chiller would cost, installed. Their upkeep and replacements follow in "
        "proportion. Blank: the cost curves of 2015."
    )
    block.ask("costs.reference_price", "Price of the reference system", "€", help_text, Input())
    help_text = "Today's prices over those of 2015, such as 1.3. It raises the cost curves of both systems."
    field = Input(low=0.1, high=20, default=1)
    index = block.number("costs.price_index", "Price index for the cost curves", "-", help_text, field)
    block.ask("costs.price_index_source", "Source of the price index", "", "Any text.", Input("text"))
    block.setup.add("curve_level", "Exchange rate times price index", "-", v["exchange_rate"] * index)
    model.block(Topic.PRICES, "For studies").parameter(
        "reference.investment_level", "Factor on the reference's investment", "-", 1.0, "1 leaves it as it is"
    )


def _ask_items(model: Model) -> None:
    block = model.block(Topic.REAL_COSTS, "What the invoice covers")
    help_text = (
        '"whole plant": the items are all of the plant, backup boiler and chiller too. "added to an existing plant": '
        "they come on top of a boiler and chiller that you keep."
    )
    field = options(WHOLE_PLANT, ADDED)
    field.aliases |= {"whole": WHOLE_PLANT, "added": ADDED}
    basis = block.choice("costs.basis", "The cost items are", help_text, field)
    table = model.block(Topic.REAL_COSTS, "Cost items: the invoice or offer")
    help_text = (
        "One part of the invoice, installed. The items replace the cost curves and their surcharges, so list design "
        "and labour too. Lifetime is in years; upkeep is a yearly share of the amount, such as 2 %."
    )
    for number in ITEMS:
        line = table.line(f"costs.item.{number}", phrase("Item {number}", number=number), "€", remark=help_text)
        name, amount, lifetime, upkeep = (
            table.in_column(column).put(line, field, f"{line.key}.{key}", unit)
            for column, key, unit, field in (
                ("Name", "name", "", Input("text")),
                ("Amount", "amount", "€", Input()),
                ("Lifetime, years", "lifetime_years", "a", Input(low=1, high=100)),
                ("Upkeep a year", "upkeep_share", "fraction", Input(high=1, is_rate=True)),
            )
        )
        message: str = phrase("Cost item {number} has no amount, so it does not count. Type it, or 0.", number=number)
        begun = is_filled(name) | known(lifetime) | known(upkeep)
        model.check("item_without_amount", "warning", begun & ~known(amount), message, amount)
        message = phrase(
            "Cost item {number} has no lifetime, so it is taken to last the whole period. Type its years.",
            number=number,
        )
        model.check("item_without_lifetime", "warning", (amount > 0) & ~known(lifetime), message, lifetime)
    amounts = [model.inputs[f"costs.item.{number}.amount"] for number in ITEMS]
    invoiced = total(block.setup.add(f"used.{amount.key}", amount.label, "€", amount.valid_or(0)) for amount in amounts)
    invoiced = block.add("costs.invoiced", "Sum of the items below", "€", invoiced)
    has_items = block.setup.flag("has.items", "Cost items replace the curves", invoiced > 0)
    block.setup.flag("added", "The items are added to the reference", has_items & basis.is_(ADDED))
    message = "No cost item has an amount, so the cost curves price the whole plant. Type the items that were added."
    model.check("basis_without_items", "warning", basis.is_(ADDED) & ~has_items, message, basis.field)


def sums_differ(first: Expr, second: Expr) -> Expr:
    """By more than rounding."""
    return apply("abs", first - second) > _SUMS_AGREE * largest(first, second)


def check_real_costs(model: Model, has_backup: Expr) -> None:
    """`has_backup` holds where the solar plant has a conventional boiler or chiller, as its reference does."""
    v, inputs = Symbols(model, SPECIFIC), model.inputs
    share, grant, bought = inputs["costs.grant_share"], inputs["costs.grant"], v["C_new.SHC"]
    message = "The grant is typed as a share and as a sum, and they differ. The sum counts: clear one."
    twice = known(share) & known(grant) & sums_differ(share.otherwise(0) * bought, v["grant"])
    model.check("grant_typed_twice", "warning", twice, message, share)
    message = "The public funding rate on Eco_Base gives another sum than the grant on Costs, which counts. Clear one."
    rate = v["economics.funding_rate"]
    differs = v["has.grant"] & (rate > 0) & sums_differ(rate * bought, v["grant"])
    model.check("grant_and_funding_rate_differ", "warning", differs, message, share)
    message = "The grant is more than the investment that it is for. Check the sum, and that all cost items are typed."
    model.check("grant_above_investment", "warning", known(grant) & (grant > bought), message, grant)

    price = inputs["costs.reference_price"]
    message = "The reference has a price but no size. Type its heat or cooling peak load on INPUTS."
    unsized = (price > 0) & v["C_curves.REF"].equals(0)
    model.check("reference_price_without_size", "error", known(price) & unsized, message, price)
    message = (
        "The solar plant costs less than the reference, although it has a conventional boiler or chiller too. If "
        'those were there before, type the invoice on Costs and choose "added to an existing plant". Or check the '
        "price of the reference."
    )
    repriced = v["has.items"] | known(price) | ~v["economics.investment_level"].equals(1)
    cheaper = repriced & has_backup & (v["C_inv.SHC"] < v["C_inv.REF"])
    model.check("plant_cheaper_than_reference", "warning", cheaper, message, inputs["costs.basis"])
    message = "A price level on Eco_Base corrects the cost curves, so it does not apply to the cost items. Clear it."
    unused = v["has.items"] & (v["origin.economics.investment_level"] <= Origin.TYPED)
    model.check("investment_level_unused", "warning", unused, message, inputs["own.economics.investment_level"])
