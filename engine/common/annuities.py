"""Turns investment and first-year costs into one yearly cost, and compares the two systems."""

from collections.abc import Mapping

from engine.common.component_prices import same_rate
from engine.common.investment import SYSTEM_NAMES
from engine.core.declarations import Topic
from engine.core.expressions import ZERO, Expr, excess, quotient, total, where
from engine.core.model import Model, Symbols
from engine.core.phrases import phrase

# Each category of running cost, and the rate at which it rises.
CATEGORIES = {
    "main": ("Maintenance", "inflation"),
    "el": ("Electricity for heating and cooling", "electricity_inflation"),
    "DE": ("Household electricity", "electricity_inflation"),
    "fi": ("Feed-in of electricity, with subsidy", "electricity_inflation"),
    "fi_market": ("Feed-in of electricity, after the subsidy", "electricity_inflation"),
    "fi_district": ("Heat and cold sold to the grid", "energy_inflation"),
    "EC": ("Fuel, district heat and district cold", "energy_inflation"),
    "water": ("Water", "inflation"),
}
_RATES = {"inflation": "general prices", "electricity_inflation": "electricity", "energy_inflation": "other energy"}


def declare_annuity_factors(model: Model, scope: str, eq: Mapping[str, str]) -> None:
    """What a first-year cost and an investment come to in an average year (T53 Eq. 4.57 to 4.63)."""
    v = Symbols(model, scope)
    block = model.block(Topic.COSTS, "Annuity factors", scope=scope)
    years, discount = v["economics.years"], v["economics.discount_rate"]
    for name, label in _RATES.items():
        rate = v[f"economics.{name}"]
        differing = (1 - ((1 + rate) / (1 + discount)) ** years) / (discount - rate) / years
        factor = where(same_rate(rate, discount), 1 / (1 + rate), differing)
        block.share(f"PWF.{name}", f"Yearly present worth factor of {label}", factor, eq[name])
    credit_years, equity = v["economics.credit_years"], v["economics.equity_share"]
    repaid = credit_years / present_worth(v["economics.credit_rate"], credit_years)
    block.share("annuity.invest", "Yearly cost of 1 € invested", (equity + (1 - equity) * repaid) / years, eq["invest"])


def present_worth(rate: Expr, years: Expr) -> Expr:
    """Today's worth of 1 € paid at the end of each of so many years."""
    return where(same_rate(rate, ZERO), years, (1 - (1 + rate) ** -years) / rate)


def declare_yearly_cost(model: Model, scope: str, system: str, eq: Mapping[str, str], *more: Expr) -> None:
    """Adds up whichever `C_<category>.<system>` the method has declared, and `more` yearly costs (T53 Eq. 4.64)."""
    v = Symbols(model, scope)
    block = model.block(Topic.COSTS, f"{SYSTEM_NAMES[system]}: annualised costs", scope=scope)
    invest = v[f"C_inv.fund.{system}"] * v["annuity.invest"]
    parts = [
        block.figure(f"C_an.invest.{system}", "Investment", "€/a", invest, eq["invest"]),
        block.figure(f"C_an.re.{system}", "Replacements less residual value", "€/a", v[f"C_re.{system}"], eq["C_re"]),
    ]
    for category, (label, rate) in CATEGORIES.items():
        if f"{scope}:C_{category}.{system}" in model.named:
            cost = v[f"C_{category}.{system}"] * v[f"PWF.{rate}"]
            parts.append(block.figure(f"C_an.{category}.{system}", label, "€/a", cost, eq[rate]))
    label = phrase("{system}: yearly cost", system=SYSTEM_NAMES[system])
    block.figure(f"C_an.tot.{system}", label, "€/a", total([*parts, *more]), eq["C_an.tot"])


def declare_cost_figures(
    model: Model,
    scope: str,
    costs: Mapping[str, Expr],
    useful: Mapping[str, Expr],
    eq: Mapping[str, str],
) -> None:
    """Cost ratio, levelised and avoidance costs, from the yearly `costs` and `useful` energy of "SHC" and "REF"."""
    v = Symbols(model, scope)
    block = model.block(Topic.COSTS, "Economic key figures", scope=scope)
    block.figure("CR", "Cost ratio", "-", quotient(costs["SHC"], costs["REF"], "the reference costs nothing"), eq["CR"])
    for system, cost in costs.items():
        levelised = quotient(cost, useful[system], "no useful energy is delivered")
        label: str = phrase("{system}: levelised cost of energy", system=SYSTEM_NAMES[system])
        block.figure(f"LCOE.{system}", label, "€/kWh", levelised, eq["LCOE"])
    for key, saved, label, unit, reason in (
        ("C_AC.PE", "PE_NRE", "Cost of avoiding primary energy", "€/kWh", "no primary energy is saved"),
        ("C_AC.CO2", "CO2", "Cost of avoiding CO₂", "€/kg", "no CO₂ is saved"),
    ):
        saving = excess(v.year(f"{saved}.REF"), v.year(f"{saved}.SHC"))
        block.figure(key, label, unit, quotient(costs["SHC"] - costs["REF"], saving, reason), eq[key])
