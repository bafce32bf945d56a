"""A building measure that lowers the loads, beside the solar plant (section 6.1)."""

from engine.common.component_prices import renewals
from engine.common.currency import from_typed
from engine.core.declarations import Input, Topic
from engine.core.expressions import Expr, across, known, only_if, quotient, total, where
from engine.t53.context import Context
from engine.t53.figures.reference import Duty
from engine.t53.finance.inputs import LONGEST, YEARS, Finance
from engine.t53.inputs.flows import REFERENCE_LOADS
from engine.t53.names import USES

_NO_MEASURE = "no load before a building measure (Ref.HD, Ref.WD or Ref.CD) is given"


def ask_building_measure(context: Context) -> Duty:
    """Asks for the measure, and returns the duty of a reference that serves the plant's own loads."""
    model, v = context.model, context.symbols()
    block = model.block(Topic.FINANCE, "Building measure (type the loads before it at the end of Data)")
    cost = block.ask(
        "building_measure.cost",
        "Cost of the measure",
        "€",
        "After any subsidy. It counts with the solar plant.",
        Input(),
    )
    lifetime = block.ask(
        "building_measure.lifetime_years",
        "Lifetime of the measure",
        "a",
        "Until it is renewed.",
        Input(low=1, high=100),
    )
    peaks = []
    for key, label in (
        ("heat_peak_kw", "Heat peak load after the measure"),
        ("cooling_peak_kw", "Cooling peak load after the measure"),
    ):
        help_text = "The reference's peak on INPUTS is the one before the measure. Blank: the same."
        typed = block.ask(f"building_measure.{key}", label, "kW", help_text, Input(high=1e7))
        peaks.append(
            block.setup.add(f"used.{typed.key}", typed.label, "kW", typed.valid_or(v[f"used.reference.{key}"]))
        )
    help_text = "Asks how much the measure may cost, if it is to pay back in this time."
    block.ask(
        "building_measure.payback_years", "Payback time wanted", "a", help_text, Input(low=1, high=LONGEST, whole=True)
    )

    block.setup.add("measure.cost", "Cost of the building measure", "€", cost.valid_or(0))
    block.setup.add("measure.lifetime", "Lifetime of the building measure", "a", lifetime.valid_or(1))
    loads = [context.flows.inputs[code] for code in REFERENCE_LOADS.values()]
    has_loads = block.setup.flag(
        "has.measure", "Loads before a building measure are given", Expr("count_cells", *loads) > 0
    )
    model.check(
        "measure_without_lifetime",
        "error",
        (cost > 0) & ~known(lifetime),
        "The building measure needs a lifetime. Type it.",
        lifetime,
    )
    model.check(
        "measure_without_saving",
        "warning",
        (cost > 0) & ~has_loads,
        "The measure costs money but saves nothing. Type the loads before it, at the end of Data.",
        cost,
    )
    message = (
        "The reference serves other loads, but the measure has no cost, so the cost ratio takes it as free. "
        "Type its cost, or 0."
    )
    model.check("measure_without_cost", "warning", has_loads & ~known(cost), message, cost)
    own_loads: dict[str, Expr] = {use: v[f"{load}.System"] for use, load in USES.items()}
    return Duty("after", "Reference after the measure", own_loads, peaks[0], peaks[1], Topic.AFTER_MEASURE)


def declare_measure_cost(context: Context, scope: str) -> Expr:
    """The measure's yearly cost, which counts with the solar plant's."""
    v = context.symbols(scope)
    block = context.model.block(Topic.COSTS, "Building measure", scope=scope)
    cost = block.add("C_inv.measure", "Cost of the measure", "€", from_typed(v, v["measure.cost"]))
    replacement, residual = renewals(v, cost, v["measure.lifetime"])
    renewed = block.add("C_re.measure", "Replacements less residual value", "€/a", replacement - residual, "4.33")
    return block.figure(
        "C_an.measure.SHC",
        "Building measure: yearly cost",
        "€/a",
        cost * v["annuity.invest"] + renewed,
        "4.57",
    )


def declare_building_figures(context: Context, scope: str, finance: Finance) -> None:
    """Splits savings and cost ratio between building and plant, and says what the measure may cost."""
    model, v = context.model, context.symbols(scope)
    block = model.block(Topic.WIDER, "The building's share and the plant's", scope=scope)

    def figure(key: str, label: str, unit: str, value: Expr) -> None:
        block.figure(key, label, unit, only_if(v["has.measure"], value, _NO_MEASURE))

    before, after, solar = v.year("PE_NRE.REF"), v.year("PE_NRE.after"), v.year("PE_NRE.sys")
    no_energy, no_cost = "the reference takes no energy", "the reference costs nothing"
    figure(
        "f_sav.building", "Savings due to the building measure", "fraction", quotient(before - after, before, no_energy)
    )
    figure("f_sav.plant", "Savings due to the solar plant", "fraction", quotient(after - solar, before, no_energy))
    measure = v["C_an.measure.SHC"]
    figure(
        "CR.building",
        "Cost ratio of the building measure alone",
        "-",
        quotient(v["C_an.tot.after"] + measure, v["C_an.tot.REF"], no_cost),
    )
    figure(
        "CR.plant",
        "Cost ratio of the solar plant, after the measure",
        "-",
        quotient(v["C_an.tot.SHC"] - measure, v["C_an.tot.after"], no_cost),
    )

    wanted = model.inputs["building_measure.payback_years"]
    saved = {category: v[f"C_{category}.REF"] - v[f"C_{category}.after"] for category in ("el", "EC", "main", "water")}
    rising = (
        saved["el"] * v["index.electricity"]
        + saved["EC"] * v["index.fuel"]
        + (saved["main"] + saved["water"]) * v["index.general"]
    )
    rising += (v.year("CO2.REF") - v.year("CO2.after")) / 1000 * v["index.co2"]
    counted = where((finance.year >= 1) & (finance.year <= wanted.otherwise(0)), rising * v["discount"], 0)
    counted = model.block(Topic.CASH_FLOW, f"Present values, {scope}", YEARS, scope).energy(
        "PV_of.measure", "Running costs that the building measure saves", counted, unit="€"
    )
    figure(
        "C_measure.max.simple",
        "Most that the measure may cost, for simple payback",
        "€",
        wanted * total(saved.values()),
    )
    figure(
        "C_measure.max",
        "Most that the measure may cost, for discounted payback",
        "€",
        only_if(known(wanted), across("sum", counted)),
    )
