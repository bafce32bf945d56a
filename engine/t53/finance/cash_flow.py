"""Project and equity cash flow, year by year (section 6.2, Eq. 7 to 9), and the figures drawn from them."""

from engine.common.annuities import present_worth
from engine.core.declarations import Named, Topic
from engine.core.expressions import Expr, across, apply, at, excess, largest, only_if, quotient, smallest, total, where
from engine.core.model import Block, Model, Symbols
from engine.t53.finance.inputs import YEARS, Finance
from engine.t53.finance.rate_of_return import declare_rate_of_return

_SYSTEMS = {"SHC": "Solar plant", "REF": "Reference"}


def declare_cash_flow(model: Model, scope: str, finance: Finance) -> None:
    def block(title: str) -> Block:
        return model.block(Topic.CASH_FLOW, f"{title}, {scope}", YEARS, scope)

    for system, name in _SYSTEMS.items():
        _capital(block(f"{name}: capital"), finance, system)
        _running(block(f"{name}: running costs"), finance, system)
    figures = model.block(Topic.WIDER, "Life-cycle cost and benefit", scope=scope)
    project = _project(block("Project cash flow"), finance)
    equity = _equity(block("Equity cash flow"), figures, finance, project)
    model.cash_flows[scope] = {}
    for name, flow in (("project", project), ("equity", equity)):
        _judge(block(f"{name.capitalize()} cash flow"), figures, finance, name, flow)
    _life_cycle_costs(block("Present values"), figures, finance)


def _capital(block: Block, finance: Finance, system: str) -> None:
    """Each component is bought again at the end of the year in which its life ends, at that year's prices."""
    model, year, years = block.model, finance.year, finance.years
    v = Symbols(model, block.scope)
    rising = 1 + v["economics.inflation"]
    setup = model.block(Topic.SETUP, "Replacements in the cash flow", scope=block.scope)
    keys = [
        named.key.removesuffix(".price")
        for named in model.named.values()
        if named.scope == block.scope and named.key.startswith(f"{system}.") and named.key.endswith(".price")
    ]
    parts = {key: (v[f"{key}.price"], v[f"{key}.lifetime"], v[f"{key}.price"].line.label) for key in keys}
    if system == "SHC":
        parts["SHC.measure"] = (v["measure.cost"], v["measure.lifetime"], "Building measure")
    replaced, left = [], []
    for key, (price, lifetime, label) in parts.items():
        count = setup.add(
            f"renewals.{key}",
            f"{_SYSTEMS[system]}, {label}: replacements",
            "count",
            apply("ceil", years / lifetime) - 1,
        )
        due = smallest(apply("floor", year / lifetime), count) - smallest(apply("floor", (year - 1) / lifetime), count)
        replaced.append(
            block.energy(
                f"replace.{key}",
                f"Replacement: {label}",
                where(finance.runs & (price > 0), price * due * rising**year, 0),
                unit="€",
            )
        )
        worth = price * rising ** apply("ceil", count * lifetime) * (count + 1 - years / lifetime)
        left.append(setup.add(f"residual.{key}", f"{_SYSTEMS[system]}, {label}: worth at the end", "€", worth))
    first = v[f"C_inv.{system}"] + (v["measure.cost"] if system == "SHC" else 0)
    block.energy(f"I.first.{system}", "Investment", where(year.equals(0), first, 0), unit="€")
    block.energy(f"I.replace.{system}", "Replacements", total(replaced), unit="€")
    residual = setup.add(f"residual.{system}", f"{_SYSTEMS[system]}: residual value", "€", total(left))
    block.energy(f"I.residual.{system}", "Residual value", where(year.equals(years), residual, 0), unit="€")
    block.energy(
        f"I.{system}",
        "Capital spent, less the residual value",
        v[f"I.first.{system}"] + v[f"I.replace.{system}"] - v[f"I.residual.{system}"],
        unit="€",
    )


def _running(block: Block, finance: Finance, system: str) -> None:
    v, runs = Symbols(block.model, block.scope), finance.runs

    def row(key: str, label: str, amount: Expr) -> Expr:
        return block.energy(f"{key}.{system}", label, runs * amount, unit="€")

    fixed = v[f"C_main.{system}"] + (v["used.finance.fixed_cost_per_year"] if system == "SHC" else 0)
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
    share = inputs["finance.subsidy_share"].valid_or(v["economics.funding_rate"])
    subsidy = where(finance.year.equals(0), share * v["C_inv.SHC"] + v["used.finance.subsidy"], 0)
    subsidy = block.energy("S", "Subsidies", subsidy, "T65 7", "€")
    avoided = v["C.REF"] + v["C.household.REF"] - v["C.household.SHC"]
    avoided = block.energy("R.avoided", "Running costs of the reference that are avoided", avoided, unit="€")
    heat = (v.year("HD.System") + v.year("WD.System")) * inputs["finance.heat_price_per_kwh"].valid_or(
        v["feed_in.heat"]
    )
    cold = v.year("CD.System") * inputs["finance.cold_price_per_kwh"].valid_or(v["feed_in.cold"])
    sales = block.energy(
        "R.sales",
        "Heat and cold sold",
        finance.runs * (heat + cold - v["C_fi_district.SHC"]) * v["index.sale"],
        unit="€",
    )
    investment = block.energy(
        "I",
        "Investments (beyond the reference's, for savings)",
        v["I.SHC"] - where(supplies, 0, v["I.REF"]),
        "T65 7",
        "€",
    )
    block.energy(
        "I.residual",
        "Of that, the residual value, which is no cash",
        v["I.residual.SHC"] - where(supplies, 0, v["I.residual.REF"]),
        unit="€",
    )
    revenue = block.energy("R", "Revenues", where(supplies, sales, avoided) + v["R.feed_in.SHC"], "T65 7", "€")
    return block.energy("PCF", "Project cash flow", subsidy + revenue - investment - v["C.SHC"], "T65 7", "€")


def _equity(block: Block, figures: Block, finance: Finance, project: Named) -> Named:
    v, year, term = Symbols(block.model, block.scope), finance.year, finance.loan_years
    rate = v["used.finance.loan_rate"]
    loan = figures.figure("loan", "Loan", "€", v["used.finance.debt_share"] * largest(-at(project, 0), 0))
    instalment = figures.figure("debt_service", "Interest and repayment", "€/a", loan / present_worth(rate, term))
    repaying = (year >= 1) & (year <= term)
    paid_out = block.energy("DL", "Loan paid out", where(year.equals(0), loan, 0), "T65 8", "€")
    service = block.energy("IDP", "Interest and repayment", where(repaying, instalment, 0), "T65 8", "€")
    block.energy(
        "debt",
        "Debt at the end of the year",
        where(year < term, instalment * present_worth(rate, term - year), 0),
        unit="€",
    )
    available = block.energy(
        "CFADS.yearly", "Cash flow available for debt service", where(repaying, project - v["I.residual"], 0), unit="€"
    )
    figures.figure("CFADS", "Cash flow available for debt service, first year", "€/a", at(available, 1))
    figures.figure(
        "LLCR", "Loan life coverage ratio", "-", quotient(Expr("npv", rate, available), loan, "there is no loan")
    )
    return block.energy("ECF", "Equity cash flow", project + paid_out - service, "T65 8, 9", "€")


def _judge(block: Block, figures: Block, finance: Finance, name: str, flow: Named) -> None:
    v, title = Symbols(block.model, block.scope), name.capitalize()
    within = finance.year <= finance.years
    shown = block.energy(f"cash_flow.{name}", f"{title} cash flow within the period", only_if(within, flow), unit="€")
    block.model.cash_flows[block.scope][name] = shown
    discounted = block.energy(f"discounted.{name}", "Discounted", flow * v["discount"], unit="€")
    figures.figure(f"NPV.{name}", f"{title}: net present value", "€", across("sum", discounted))
    declare_rate_of_return(figures, name, flow)
    figures.figure(
        f"payback.{name}",
        f"{title}: discounted payback",
        "a",
        _payback(block, finance, f"discounted.{name}", discounted, v["I.residual"] * v["discount"]),
    )
    simple = "payback.simple" if name == "project" else f"payback.simple.{name}"
    figures.figure(simple, f"{title}: simple payback", "a", _payback(block, finance, name, flow, v["I.residual"]))


def _payback(block: Block, finance: Finance, key: str, flow: Named, residual: Expr) -> Expr:
    """When the running total first climbs back to 0, taking each year's flow as even over that year."""
    kind = "discounted " if key.startswith("discounted") else ""
    running = block.energy(f"cumulative.{key}", f"Running {kind}total", Expr("running_total", flow), unit="€")
    before = running - flow
    earned = flow - largest(residual, 0)
    climbs = (before + earned >= 0) & (before < 0)
    moment = block.add(
        f"break_even.{key}",
        f"Moment at which the {kind}total reaches 0",
        "a",
        only_if(climbs, finance.year - 1 - before / earned),
    )
    pays_back = across("count", moment) > 0
    first = only_if(pays_back, across("min", moment), "it never pays back in cash, but only by its residual value")
    first = only_if(pays_back | (across("sum", flow) >= 0), first, "it never pays back within the period")
    return where(across("min", running) >= 0, 0, first)


def _life_cycle_costs(block: Block, figures: Block, finance: Finance) -> None:
    v = Symbols(block.model, block.scope)

    def present(key: str, label: str, amount: Expr, unit: str = "€") -> Expr:
        return across("sum", block.energy(f"PV_of.{key}", label, amount * v["discount"], unit=unit))

    service = present(
        "service", "Solar plant: heating and cooling, net", v["I.SHC"] - v["S"] + v["C.SHC"] - v["R.feed_in.SHC"]
    )
    energy = present("energy", "Heat and cold delivered", finance.runs * v.year("Q_system"), "kWh")
    figures.figure(
        "LCOE.discounted",
        "Discounted levelised cost of heat and cold",
        "€/kWh",
        quotient(service, energy, "nothing is delivered"),
    )
    household = present("household", "Solar plant: household electricity", v["C.household.SHC"])
    plant = figures.figure("global_cost.SHC", "Solar plant: global cost", "€", service + household)
    reference = present("reference", "Reference: all costs", v["I.REF"] + v["C.REF"] + v["C.household.REF"])
    reference = figures.figure("global_cost.REF", "Reference: global cost", "€", reference)
    extra = excess(at(v["I.SHC"], 0), at(v["I.REF"], 0) + at(v["S"], 0))
    figures.figure(
        "SIR",
        "Savings-to-investment ratio",
        "-",
        quotient(reference - plant + extra, extra, "the plant needs no extra investment"),
    )
