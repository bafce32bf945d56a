"""The project cash flow, year by year (section 6.2, Eq. 7)."""

from engine.common.currency import from_typed, typed_price
from engine.common.investment import SYSTEM_NAMES
from engine.common.real_costs import sums_differ
from engine.core.declarations import SPECIFIC, Named, Topic
from engine.core.expressions import ZERO, Expr, apply, known, smallest, total, where
from engine.core.model import Block, Model, Symbols
from engine.t53.finance.inputs import YEARS, Finance
from engine.t53.finance.loan import check_cover, declare_loan
from engine.t53.finance.rate_of_return import WHOSE, note_other_rates
from engine.t53.finance.returns import declare_life_cycle_costs, declare_returns


def declare_cash_flow(model: Model, scope: str, finance: Finance) -> None:
    """The project and the equity cash flow of one factor set, and all figures that are drawn from them."""

    def block(title: str) -> Block:
        return model.block(Topic.CASH_FLOW, f"{title}, {scope}", YEARS, scope)

    for system in ("REF", "SHC"):
        _capital(block(f"{SYSTEM_NAMES[system]}: capital"), finance, system)
        _running(block(f"{SYSTEM_NAMES[system]}: running costs"), finance, system)
    figures = model.block(Topic.WIDER, "Life-cycle cost and benefit", scope=scope)
    project = _project(block("Project cash flow"), finance)
    equity = declare_loan(block("Equity cash flow"), figures, finance, project)
    model.cash_flows[scope] = {}
    for name, flow in (("project", project), ("equity", equity)):
        declare_returns(block(f"{WHOSE[name]} cash flow"), figures, finance, name, flow)
    declare_life_cycle_costs(block("Present values"), figures, finance)
    if scope == SPECIFIC:
        _check_subsidies(model)
        check_cover(model)
        note_other_rates(model)


def _capital(block: Block, finance: Finance, system: str) -> None:
    """Each component is bought again at the end of the year in which its life ends, at that year's prices."""
    model, year, years, name = block.model, finance.year, finance.years, SYSTEM_NAMES[system]
    v = Symbols(model, block.scope)
    rising = 1 + v["economics.inflation"]
    setup = model.block(Topic.SETUP, "Replacements in the cash flow", scope=block.scope)
    keys = [
        named.key.removesuffix(".price")
        for named in model.named.values()
        if named.scope == block.scope and named.key.endswith(".price") and named.key.startswith(f"{system}.")
    ]
    parts = {key: (v[f"{key}.price"], v[f"{key}.lifetime"], v[f"{key}.price"].line.label) for key in keys}
    if system == "SHC":
        parts["SHC.measure"] = (v["C_inv.measure"], v["measure.lifetime"], "Building measure")
    replaced, left = [], []
    for key, (price, lifetime, label) in parts.items():
        count = setup.add(
            f"renewals.{key}", f"{name}, {label}: replacements", "count", apply("ceil", years / lifetime) - 1
        )
        due = smallest(apply("floor", year / lifetime), count) - smallest(apply("floor", (year - 1) / lifetime), count)
        amount = where(finance.runs & (price > 0), price * due * rising**year, 0)
        replaced.append(block.energy(f"replace.{key}", f"Replacement: {label}", amount, unit="€"))
        worth = price * rising ** apply("ceil", count * lifetime) * (count + 1 - years / lifetime)
        left.append(setup.add(f"residual.{key}", f"{name}, {label}: worth at the end", "€", worth))
    first = v["C_new.SHC"] + v["C_inv.measure"] if system == "SHC" else v["C_inv.REF"]
    first = block.energy(f"I.first.{system}", "Investment", where(year.equals(0), first, 0), unit="€")
    again = block.energy(f"I.replace.{system}", "Replacements", total(replaced), unit="€")
    residual = setup.add(f"residual.{system}", f"{name}: residual value", "€", total(left))
    residual = block.energy(f"I.residual.{system}", "Residual value", where(year.equals(years), residual, 0), unit="€")
    key = "I.new.SHC" if system == "SHC" else "I.REF"
    spent = block.energy(key, "Capital spent, less the residual value", first + again - residual, unit="€")
    if system == "SHC":
        block.energy("I.SHC", "The same, with that of an existing plant", spent + _added(v) * v["I.REF"], unit="€")


def _added(v: Symbols) -> Expr:
    return v["added"] if v.scope == SPECIFIC else ZERO


def _running(block: Block, finance: Finance, system: str) -> None:
    v, runs = Symbols(block.model, block.scope), finance.runs

    def row(key: str, label: str, amount: Expr) -> Expr:
        return block.energy(f"{key}.{system}", label, runs * amount, unit="€")

    fixed = v[f"C_main.{system}"] + (from_typed(v, v["used.finance.fixed_cost_per_year"]) if system == "SHC" else 0)
    variable = (
        v[f"C_el.{system}"] * v["index.electricity"]
        + v[f"C_EC.{system}"] * v["index.fuel"]
        + v[f"C_water.{system}"] * v["index.general"]
    )
    household_import = v["Q_el.DE.SHC"] if system == "SHC" else v.year("El.DE.System")
    tonnes = v.year(f"CO2.{system}") / 1000
    household_tonnes = household_import * v.year("electricity.co2") / 1000
    own = [
        row("C.fixed", "Maintenance and other fixed costs", fixed * v["index.general"]),
        row("C.variable", "Energy and water", variable),
        row("C.co2", "CO₂ of heating and cooling", (tonnes - household_tonnes) * v["index.co2"]),
    ]
    row("C", "Costs of heating and cooling", total(own))
    row(
        "C.household",
        "Household electricity, with its CO₂",
        v[f"C_DE.{system}"] * v["index.electricity"] + household_tonnes * v["index.co2"],
    )
    if system == "SHC":
        sold = []
        for source in ("PV", "CHP"):
            subsidised = finance.year <= v[f"feed_in.{source.lower()}_years"]
            sold.append(v[f"Q_el.fi.{source}"] * where(subsidised, v[f"tariff.{source}"], v["feed_in.market"]))
        row("R.feed_in", "Feed-in of electricity", total(sold) * v["index.electricity"])


def _project(block: Block, finance: Finance) -> Named:
    v, inputs, supplies = Symbols(block.model, block.scope), block.model.inputs, finance.supplies
    setup = block.model.block(Topic.SETUP, "Rates of the cash flow", scope=block.scope)
    share = inputs["finance.subsidy_share"].valid_or(v["economics.funding_rate"])
    subsidy = share * v["C_new.SHC"] + from_typed(v, v["used.finance.subsidy"])
    subsidy = setup.add("subsidy", "Subsidies as typed on Finance", "€", subsidy)
    paid = where(v["has.grant"], v["grant"], subsidy) if block.scope == SPECIFIC else subsidy
    paid = block.energy("S", "Subsidies", where(finance.year.equals(0), paid, 0), "T65 7", "€")
    avoided = v["C.REF"] + v["C.household.REF"] - v["C.household.SHC"]
    avoided = block.energy("R.avoided", "Running costs of the reference that are avoided", avoided, unit="€")
    heat_price, cold_price = (
        setup.add(
            f"sale_price.{name}", f"Sale price of {name}", "€/kWh", typed_price(v, inputs[key], v[f"feed_in.{name}"])
        )
        for name, key in (("heat", "finance.heat_price_per_kwh"), ("cold", "finance.cold_price_per_kwh"))
    )
    sold = (v.year("HD.System") + v.year("WD.System")) * heat_price + v.year("CD.System") * cold_price
    sales = finance.runs * (sold - v["C_fi_district.SHC"]) * v["index.sale"]
    sales = block.energy("R.sales", "Heat and cold sold", sales, unit="€")

    # A saver is spared the reference, unless it is there already. A supplier has to renew one that is there.
    spared = setup.flag("reference_spared", "The reference need not be bought", ~supplies & _added(v).equals(0))
    kept = setup.flag("reference_kept", "An existing plant has to be renewed", supplies * _added(v))
    investment = v["I.new.SHC"] - spared * v["I.REF"] + kept * (v["I.replace.REF"] - v["I.residual.REF"])
    investment = block.energy("I", "Investments (beyond the reference's, for savings)", investment, "T65 7", "€")
    residual = v["I.residual.SHC"] + (kept - spared) * v["I.residual.REF"]
    block.energy("I.residual", "Of that, the residual value, which is no cash", residual, unit="€")
    revenue = block.energy("R", "Revenues", where(supplies, sales, avoided) + v["R.feed_in.SHC"], "T65 7", "€")
    return block.energy("PCF", "Project cash flow", paid + revenue - investment - v["C.SHC"], "T65 7", "€")


def _check_subsidies(model: Model) -> None:
    """The subsidies on Finance reach the cash flow alone, so they can disagree with the cost ratio's grant."""
    v, share, amount = Symbols(model, SPECIFIC), model.inputs["finance.subsidy_share"], model.inputs["finance.subsidy"]
    for field, typed in ((share, known(share)), (amount, ~known(share) & (amount > 0))):
        differs = typed & sums_differ(v["subsidy"], v["grant"])
        message = "This subsidy differs from the grant on Costs, which counts for the specific figures. Clear one."
        model.check("subsidy_and_grant_differ", "warning", v["has.grant"] & differs, message, field)
        message = (
            "This subsidy reaches the cash flow, but the cost ratio has another or none. To reach both, clear it and "
            "type it as the grant on Costs."
        )
        model.check("subsidy_in_cash_flow_alone", "warning", ~v["has.grant"] & differs, message, field)
    message = "The subsidies are more than the investment that they are for. Check the sum."
    above = (amount > 0) & ~v["has.grant"] & (v["subsidy"] > v["C_new.SHC"])
    model.check("grant_above_investment", "warning", above, message, amount)
