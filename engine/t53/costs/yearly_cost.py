"""The economic calculation of chapter 4, for one factor set."""

from engine.common.annuities import declare_annuity_factors, declare_cost_figures, declare_yearly_cost
from engine.common.components import reference_components
from engine.common.cost_curves import CostCurves
from engine.common.investment import declare_investment
from engine.core.declarations import STANDARD
from engine.t53.context import Context
from engine.t53.costs.components import plant_components
from engine.t53.costs.running_costs import declare_plant_bills, declare_reference_bills
from engine.t53.figures.reference import Duty
from engine.t53.finance.building import declare_measure_cost

EQUATIONS = {
    "power": "4.7",
    "linear": "4.8",
    "C_mat": "4.17",
    "C_cem": "4.22",
    "C_mat.tot": "4.23",
    "C_dpc": "4.24",
    "C_work": "4.25",
    "C_ben": "4.26",
    "C_inv": "4.27",
    "C_inv.fund": "4.28",
    "C_mat.per_kw": "4.29",
    "C_inv.per_kw": "4.30",
    "replacement": "4.31",
    "residual": "4.32",
    "C_re": "4.33",
    "upkeep": "4.34",
    "C_main": "4.35",
    "invest": "4.57",
    "electricity_inflation": "4.58, 4.59",
    "energy_inflation": "4.60, 4.61",
    "inflation": "4.62, 4.63",
    "C_an.tot": "4.64",
    "CR": "4.65",
    "LCOE": "4.66",
    "C_AC.PE": "4.67",
    "C_AC.CO2": "4.68",
}


def declare_costs(context: Context, scope: str, curves: CostCurves, duty: Duty) -> None:
    """The yearly cost of both systems, and the key figures that compare them."""
    model, v = context.model, context.symbols(scope)
    declare_annuity_factors(model, scope, EQUATIONS)
    declare_reference_costs(context, scope, curves, duty)  # first, as the solar plant may contain the reference
    declare_investment(model, scope, "SHC", plant_components(context), curves, EQUATIONS)
    declare_plant_bills(context, scope)
    declare_yearly_cost(model, scope, "SHC", EQUATIONS, declare_measure_cost(context, scope))
    costs = {system: v[f"C_an.tot.{system}"] for system in ("SHC", "REF")}
    declare_cost_figures(model, scope, costs, {"SHC": v.year("Q_useful"), "REF": v.year("Q_useful.REF")}, EQUATIONS)


def declare_reference_costs(context: Context, scope: str, curves: CostCurves, duty: Duty) -> None:
    """Investment, bills and yearly cost of the reference that has this duty."""
    kinds = None if scope == STANDARD else (context.plant.reference_heat, context.plant.reference_cold)
    parts = reference_components(context.symbols(), kinds, duty.heat_peak, duty.cooling_peak, ("4.12", "4.13", "4.15"))
    declare_investment(context.model, scope, duty.system, parts, curves, EQUATIONS)
    declare_reference_bills(context, scope, duty)
    declare_yearly_cost(context.model, scope, duty.system, EQUATIONS)
