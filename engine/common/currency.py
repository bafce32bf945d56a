"""The plant's currency. Published prices and the standard set are in euros; what is typed and the specific set are not.

Units are declared with "€" throughout. The functions here say which currency that stands for.
"""

from collections.abc import Iterable, Mapping

from engine.core.declarations import SPECIFIC, STANDARD, Input, Named, Parameter, Topic
from engine.core.expressions import Expr, Term, any_of, joined, known, where
from engine.core.model import Model, Symbols
from engine.core.phrases import phrase

EURO, EURO_SIGN = "EUR", "€"
_NAMES_OF_THE_EURO = ("", EURO, EURO_SIGN, "EURO")
_HIGHEST_RATE = 1e6


def ask_currency(model: Model) -> None:
    """Declares `currency` (the sign or code to show), `foreign` (it is not the euro) and `exchange_rate`."""
    block = model.block(Topic.REAL_COSTS, "Currency")
    help_text = (
        "A code such as AUD or CHF. Blank: euros. Type every price and sum in it. The specific figures come out "
        "in it too, while the standard figures stay in euros."
    )
    typed = block.ask("costs.currency", "Currency", "", help_text, Input("text"))
    code = Expr("upper", Expr("trim", typed))
    foreign = block.setup.flag("foreign", "The currency is not the euro", ~any_of(map(code.equals, _NAMES_OF_THE_EURO)))
    # As typed, since evaluators disagree on the capital of a letter such as the ł of "zł".
    block.setup.add("currency", "Currency", "", where(foreign, Expr("trim", typed), EURO_SIGN))
    help_text = "How much of your currency one euro buys: 1.6 if 1 € is 1.60 AUD. It converts every published price."
    field = Input(low=0.001, high=_HIGHEST_RATE)
    rate = block.ask("costs.exchange_rate", "Exchange rate, for one euro", "-", help_text, field, foreign)
    block.setup.add("exchange_rate", "Exchange rate, for one euro", "-", where(foreign, rate.valid_or(1), 1))
    message = "The published prices are in euros. Type how much of your currency one euro buys, or clear the currency."
    model.check("exchange_rate_missing", "error", foreign & ~known(rate), message, rate)
    message = "There is an exchange rate, but the currency is the euro. Type your currency, or clear the rate."
    model.check("currency_missing", "error", ~foreign & known(rate) & ~rate.equals(1), message, typed)


def from_euros(v: Symbols, amount: Expr) -> Expr:
    """A published price in the currency of this factor set."""
    return amount * v["exchange_rate"] if v.scope == SPECIFIC else amount


def from_typed(v: Symbols, amount: Expr) -> Expr:
    """A typed sum, which is in the plant's currency, in the currency of this factor set."""
    return amount / v["exchange_rate"] if v.scope == STANDARD else amount


def typed_price(v: Symbols, field: Input, otherwise: Term) -> Expr:
    """As `field.valid_or(otherwise)`, in the currency of this factor set."""
    return where(field.in_range(), from_typed(v, Expr("value", field)), otherwise)


def price_field(most_euros: float, default: float | None = None) -> Input:
    """An input with room for this price in any currency. `limit_price` holds it to its worth in euros."""
    return Input(high=min(most_euros * _HIGHEST_RATE, 1e12), default=default)


def limit_price(model: Model, field: Input, most_euros: float) -> None:
    """Refuses a price that is beyond all reason at the plant's exchange rate."""
    message = phrase(
        "{price} is worth more than {most:,.0f} €. Check that it is not in cents or another currency.",
        price=field.label,
        most=most_euros,
    )
    too_high = field > most_euros * model.named["exchange_rate"]
    model.check("price_out_of_range", "error", too_high, message, field, local=True)


def currency_of(values: Mapping[str, object], scope: str = SPECIFIC) -> str:
    """The code of a factor set's currency, such as "EUR", given a project's values."""
    typed = str(values.get("costs.currency", ""))
    if scope == STANDARD or typed.upper() in _NAMES_OF_THE_EURO:
        return EURO
    return typed.upper() if len(typed) == 3 and typed.isascii() else typed


def unit_in(unit: str, currency: str) -> str:
    """A declared unit in this currency: "€/a" in "AUD" is "AUD/a". Any other unit stays."""
    return unit if currency == EURO else unit.replace(EURO_SIGN, currency)


def unit_of(named: Named, values: Mapping[str, object]) -> str:
    """The unit of an input or quantity, given a project's values."""
    as_published = values.get(f"{named.key}_published", "none") == values.get(named.key)
    return unit_in(named.unit, currency_of(values)) if _follows_currency(named) and not as_published else named.unit


def unit_of_both(unit: str, values: Mapping[str, object]) -> str:
    """For a standard and a specific figure side by side: "€/a", or "€/a | AUD/a"."""
    return " | ".join(dict.fromkeys((unit, unit_in(unit, currency_of(values)))))


def live_unit(model: Model, unit: str, cells: Iterable[Named]) -> Term:
    """The unit of these cells as a workbook shows it: text, or an expression that follows the typed currency."""
    money = [each for each in cells if each.unit.startswith((EURO_SIGN, EURO))]
    following = [each for each in money if _follows_currency(each)]
    if not unit.startswith(EURO_SIGN) or not following or "currency" not in model.named:
        return unit
    v, per = Symbols(model), unit.removeprefix(EURO_SIGN)
    own = joined(v["currency"], per) if per else v["currency"]
    if len(following) < len(money):
        return where(v["foreign"], joined(f"{unit} | ", own), unit)
    in_euros = model.named.get(f"in_euros.{following[0].key}")
    return own if in_euros is None else where(in_euros, unit, own)


def _follows_currency(named: Named) -> bool:
    return EURO_SIGN in named.unit and named.scope != STANDARD and not isinstance(named, Parameter)
