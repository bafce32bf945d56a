"""What a cash flow is worth: net present value, rate of return, payback and life-cycle costs (section 6.2)."""

from engine.core.declarations import Named
from engine.core.expressions import Expr, across, at, excess, largest, only_if, quotient, where
from engine.core.model import Block, Symbols
from engine.core.phrases import phrase
from engine.t53.finance.inputs import Finance
from engine.t53.finance.rate_of_return import WHOSE, declare_rate_of_return


def declare_returns(block: Block, figures: Block, finance: Finance, name: str, flow: Named) -> None:
    """`NPV.<name>`, `IRR.<name>` and both paybacks of the "project" or the "equity" cash flow."""
    v, title = Symbols(block.model, block.scope), WHOSE[name]
    within = finance.year <= finance.years
    shown = block.energy(f"cash_flow.{name}", f"{title} cash flow within the period", only_if(within, flow), unit="€")
    block.model.cash_flows[block.scope][name] = shown
    discounted = block.energy(f"discounted.{name}", "Discounted", flow * v["discount"], unit="€")
    figures.figure(f"NPV.{name}", phrase("{whose}: net present value", whose=title), "€", across("sum", discounted))
    declare_rate_of_return(figures, name, flow)
    figures.figure(
        f"payback.{name}",
        phrase("{whose}: discounted payback", whose=title),
        "a",
        _payback(block, finance, f"discounted.{name}", discounted, v["I.residual"] * v["discount"]),
    )
    simple = "payback.simple" if name == "project" else f"payback.simple.{name}"
    figures.figure(
        simple,
        phrase("{whose}: simple payback", whose=title),
        "a",
        _payback(block, finance, name, flow, v["I.residual"]),
    )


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


def declare_life_cycle_costs(block: Block, figures: Block, finance: Finance) -> None:
    """The present value of each system's costs, and the ratios drawn from them."""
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
