"""Runs the rules, and says how much of the results rests on them."""

from engine.common.coverage import declare_coverage
from engine.core.declarations import SETS, Topic
from engine.core.expressions import Expr, excess, only_if, quotient, ratio, smallest, total, where, year_of
from engine.t53.context import Context
from engine.t53.estimates.checks import check_heat_estimates, check_services
from engine.t53.estimates.cold import route_cold
from engine.t53.estimates.electricity import estimate_household, share_machines, share_pumps
from engine.t53.estimates.heat import HeatRoutes
from engine.t53.estimates.knowns import Knowns
from engine.t53.estimates.outputs import Outputs
from engine.t53.estimates.sizes import estimate_sizes
from engine.t53.inputs.flows import PARTS
from engine.t53.names import COLD_SOURCES, HEAT_SOURCES

_NO_ESTIMATE = "nothing is estimated"


def declare_estimates(context: Context) -> Outputs:
    """Fills the blank flows and sizes. It must come before anything that reads the flows."""
    context.model.block(Topic.ESTIMATES, "How much rests on estimates")
    context.model.block(Topic.ESTIMATES, "Estimated flows, in the year")
    context.model.block(Topic.ESTIMATES, "Estimated sizes")
    knowns = Knowns(context)
    outputs = Outputs(knowns, "assumed", "Outputs at the assumed efficiencies", 1)
    heat, cold = HeatRoutes(knowns, outputs), route_cold(knowns, outputs)
    check_heat_estimates(knowns, outputs, heat)
    share_machines(knowns, outputs)
    share_pumps(knowns, outputs, heat.supplied, cold)
    estimate_household(knowns, heat.supplied, cold)
    estimate_sizes(knowns)
    return outputs


def declare_estimate_figures(context: Context, outputs: Outputs) -> None:
    """The share of the useful energy that is estimated, and the savings at lower and higher efficiencies."""
    v, model = context.symbols(), context.model
    title = "How much rests on estimates"
    loads = ("HD.System", "WD.System", "CD.System", "El.DE.System", "DH.System", "DC.System")
    filled = declare_coverage(context.flows, {code for load in loads for code in (load, *PARTS[load])})
    useful = context.estimates.close() + filled.useful_kwh
    block = model.block(Topic.ESTIMATES, title)
    estimated = total(each.amount for each in model.estimates.flows.values()) > 0
    estimated = block.flag("estimated.any", "A flow is estimated", estimated)
    share = only_if(estimated | (filled.any_kwh > 0), smallest(ratio(useful, v.year("Q_useful")), 1), _NO_ESTIMATE)
    block.figure("estimated.share_of_useful", "Share of the useful energy that is estimated", "fraction", share)
    spread = v["estimate.spread"]
    for name, scale, label in (
        ("low", 1 - spread, "Savings with all assumed efficiencies 20 % lower"),
        ("high", 1 + spread, "Savings with all assumed efficiencies 20 % higher"),
    ):
        moved = Outputs(outputs.knowns, name, f"Outputs at the {name} efficiencies", scale)
        heat = block.add(f"more_heat.{name}", f"More heat delivered, {name}", "kWh", year_of(moved.rest - outputs.rest))
        cold = moved.unmetered_cold - outputs.unmetered_cold
        cold = block.add(f"more_cold.{name}", f"More cold delivered, {name}", "kWh", cold)
        for scope in SETS:
            savings = only_if(estimated, _savings(context, scope, name, heat, cold, scale), _NO_ESTIMATE)
            model.block(Topic.ESTIMATES, title, scope=scope).figure(f"f_sav.sys.{name}", label, "fraction", savings)
    check_services(context, outputs.knowns)


def _savings(context: Context, scope: str, name: str, heat: Expr, cold: Expr, scale: Expr) -> Expr:
    """Each further kWh of load costs the reference its mean of the year, which spares two copies of the method."""
    v, flows = context.symbols(scope), context.flows
    block = context.model.block(Topic.ESTIMATES, "How much rests on estimates", scope=scope)
    grid = v.year("electricity.factor")
    per_heat = ratio(1, v.year("eta_HB.REF") * v.year("eps_EC.REF")) + v["reference.parasitic"] / grid
    more = where(flows.has("Ref.HD") | flows.has("Ref.WD"), 0, heat * per_heat)
    more += where(flows.has("Ref.CD"), 0, cold / (v["SPF_C.REF"] * grid))
    reference = block.add(
        f"PE_NRE.REF.{name}", f"Reference: primary energy, {name}", "kWh", v.year("PE_NRE.REF") + more
    )
    # Fuel and electricity that have no meter are worked out with the same efficiencies.
    fuel = total(year_of(ratio(excess(v[f"EC.{h}"], v[f"typed.EC.{h}"]), v[f"eps_EC.{h}"])) for h in HEAT_SOURCES)
    fuel = block.add(f"PE.worked_out.{name}", "Primary energy of the fuel with no meter", "kWh", fuel)
    electricity = total(year_of(v[f"El.{key}"] - v[f"typed.El.{key}"]) for key in (*HEAT_SOURCES, *COLD_SOURCES))
    bought = where(flows.has("GD.El"), 0, electricity * year_of(ratio(v["GD.El"], v["El.sys"])) / grid)
    plant = v.year("PE_NRE.sys") + (fuel + bought) * (1 / scale - 1)
    plant = block.add(f"PE_NRE.sys.{name}", f"System: primary energy, {name}", "kWh", plant)
    return 1 - quotient(plant, reference, "the reference has no such demand")
