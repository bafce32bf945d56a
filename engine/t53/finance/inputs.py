"""The inputs of the cash flow, and the price paths that follow from them."""

from typing import NamedTuple

from engine.common.currency import from_typed, limit_price, price_field
from engine.common.options import options
from engine.core.declarations import Axis, Input, Topic
from engine.core.expressions import Expr, across, at, known, largest, smallest, where
from engine.core.model import Model, Symbols
from engine.core.phrases import phrase

LONGEST = 25
YEARS = Axis(tuple(str(year) for year in range(LONGEST + 1)), LONGEST + 1)
RUNNING_YEARS = Axis(YEARS.headings[1:], LONGEST)
# Each price path, and the rate of the factor set that it follows unless it has its own.
PATHS = {"electricity": "electricity_inflation", "fuel": "energy_inflation", "sale": "energy_inflation", "co2": None}
_PATH_NAMES = {"electricity": "Electricity", "fuel": "Fuel", "sale": "Heat and cold sold", "co2": "CO₂"}
_HIGHEST_SALE_PRICE, _HIGHEST_CO2_PRICE = 10, 1e4  # in €/kWh and €/t


class Finance(NamedTuple):
    """What the inputs of the cash flow come to."""

    years: Expr
    loan_years: Expr
    supplies: Expr  # sells heat and cold, rather than saving against the reference
    year: Expr
    runs: Expr  # 1 from the first year to the last


def _rate(default: float | None = None) -> Input:
    return Input(low=-0.5, high=0.5, is_rate=True, default=default)


def ask_finance(model: Model) -> Finance:
    """Asks for the period, the business model, the subsidies and the loan."""
    block = model.block(Topic.FINANCE, "Cash flow")
    years = block.number(
        "finance.years",
        "Period of the cash flow",
        "a",
        "Whole years, at most 25.",
        Input(low=1, high=LONGEST, whole=True, default=20),
    )
    block.ask(
        "finance.discount_rate",
        "Discount rate",
        "fraction",
        "Nominal. Blank: the market discount rate on Eco_Base.",
        _rate(),
    )
    help_text = '"savings" sets the plant against the reference. "supply" sells its heat and cold.'
    field = options("savings", "supply")
    field.aliases |= {"sale": "supply", "sales": "supply"}
    supplies = block.choice("finance.business_model", "Business model", help_text, field).is_("supply")
    supplies = block.setup.flag("supplies", "Heat and cold are sold", supplies)
    for key, label in (("heat_price_per_kwh", "Sale price of heat"), ("cold_price_per_kwh", "Sale price of cold")):
        help_text = "Blank: the tariff for selling it to the grid, on Eco_Base."
        price = block.ask(f"finance.{key}", label, "€/kWh", help_text, price_field(_HIGHEST_SALE_PRICE), supplies)
        limit_price(model, price, _HIGHEST_SALE_PRICE)
        model.check(
            "sale_price_unused",
            "warning",
            known(price) & ~supplies,
            'This price counts only with the business model "supply". Choose that, or clear it.',
            price,
        )
    field = price_field(_HIGHEST_CO2_PRICE, 0)
    block.number("finance.co2_price_per_t", "CO₂ price", "€/t", "In the first year.", field)
    limit_price(model, field, _HIGHEST_CO2_PRICE)
    help_text = (
        "For the cash flow alone: the grant on Costs reaches the cost ratio too. Blank: the public funding rate."
    )
    block.ask("finance.subsidy_share", "Subsidy, as a share", "fraction", help_text, Input(high=1, is_rate=True))
    block.number("finance.subsidy", "Further subsidy", "€", "A fixed sum, for the cash flow alone.", Input(default=0))
    block.number(
        "finance.fixed_cost_per_year",
        "Further fixed cost",
        "€/a",
        "Such as insurance. It rises with inflation.",
        Input(default=0),
    )
    block.number(
        "finance.debt_share",
        "Debt share",
        "fraction",
        "Of the outlay in year 0, after subsidies.",
        Input(high=1, is_rate=True, default=0.7),
    )
    block.number(
        "finance.loan_rate", "Interest on the loan", "fraction", "It is repaid in equal yearly sums.", _rate(0.05)
    )
    loan_years = block.number(
        "finance.loan_years",
        "Term of the loan",
        "a",
        "It ends with the cash flow at the latest.",
        Input(low=1, high=LONGEST, whole=True, default=10),
    )
    loan_years = block.setup.add("loan_years", "Term of the loan, within the period", "a", smallest(loan_years, years))

    timeline = model.block(Topic.CASH_FLOW, "Time", YEARS)
    year = timeline.parameter(
        "year", "Year", "count", tuple(map(float, range(LONGEST + 1))), "The plant is bought in year 0"
    )
    runs = timeline.flag("runs", "The plant runs in this year", (year >= 1) & (year <= years))
    return Finance(years, loan_years, supplies, year, runs)


def ask_price_paths(model: Model, finance: Finance) -> None:
    """Asks how each price rises: by a yearly rate, or year by year."""
    block = model.block(Topic.FINANCE, "Cash flow")
    wanted = model.inputs["building_measure.payback_years"].valid_or(0)
    years = block.setup.add("horizon", "Years that prices are needed for", "a", largest(finance.years, wanted))
    by_year = model.block(Topic.FINANCE, "Price paths, year by year", RUNNING_YEARS)
    gaps = model.block(Topic.FINANCE, "Years that the paths cover", RUNNING_YEARS)
    year = gaps.parameter(
        "path_year", "Year", "count", tuple(map(float, range(1, LONGEST + 1))), "Counted from the purchase"
    )
    for path, follows in PATHS.items():
        name = _PATH_NAMES[path]
        default = "Blank: the inflation of that price on Eco_Base." if follows else "Blank: it stays the same."
        block.ask(
            f"finance.{path}_price_growth",
            phrase("{price}: yearly price rise", price=name),
            "fraction",
            default,
            _rate(),
        )
        if follows:
            help_text = "Each year's price over that on Eco_Base, such as 1, 1.05, 1.2. It replaces the yearly rise."
            typed = by_year.ask(
                f"finance.{path}_price_index",
                phrase("{price}: price index", price=name),
                "-",
                help_text,
                Input(high=1000),
            )
            message = "This makes the first year's price over five times today's. An index starts near 1, not 100."
            model.check("index_starts_high", "warning", at(typed, 0) > 5, message, typed)
        else:
            typed = by_year.ask(
                "finance.co2_price_path",
                "CO₂ price",
                "€/t",
                "It replaces the price and its rise.",
                price_field(_HIGHEST_CO2_PRICE),
            )
        count = across("count", typed)
        given = gaps.flag(f"given.{path}", f"{name}: a value is typed for this year", known(typed) & (year <= years))
        complete = across("sum", given) >= years
        model.check(
            "price_path_has_gap",
            "error",
            (count > 0) & ~complete,
            (
                "This path has a gap. Type a value for every year of the period (and of the payback time "
                "wanted), or for none."
            ),
            typed,
        )


def declare_price_paths(model: Model, scope: str, finance: Finance) -> None:
    """The discount factor and each price's index, year by year."""
    v, inputs = Symbols(model, scope), model.inputs
    rates = model.block(Topic.SETUP, "Rates of the cash flow", scope=scope)
    discount = rates.add(
        "discount_rate",
        "Discount rate",
        "fraction",
        inputs["finance.discount_rate"].valid_or(v["economics.discount_rate"]),
    )
    block = model.block(Topic.CASH_FLOW, f"Prices, {scope}", YEARS, scope)
    block.share("discount", "Discount factor", 1 / (1 + discount) ** finance.year)
    since_start = largest(finance.year - 1, 0)
    block.share("index.general", "General prices", (1 + v["economics.inflation"]) ** since_start)
    is_needed = (finance.year >= 1) & (finance.year <= v["horizon"])
    for path, follows in PATHS.items():
        growth = inputs[f"finance.{path}_price_growth"].valid_or(v[f"economics.{follows}"] if follows else 0)
        growth = rates.add(f"growth.{path}", f"{_PATH_NAMES[path]}: yearly price rise", "fraction", growth)
        typed = inputs[f"finance.{path}_price_index" if follows else "finance.co2_price_path"]
        by_rate = (1 if follows else v["used.finance.co2_price_per_t"]) * (1 + growth) ** since_start
        # A typed path starts with year 1, so its cells stand one column to the left.
        value = where(is_needed & (across("count", typed) > 0), Expr("previous", typed, detail=YEARS.steps), by_rate)
        value = value if follows else from_typed(v, value)
        block.add(
            f"index.{path}",
            f"{_PATH_NAMES[path]}: {'price index' if follows else 'price'}",
            "-" if follows else "€/t",
            value,
        )
