"""Published costs that move a small plant's cost ratio far more than its reader would expect."""

from engine.core.declarations import SPECIFIC, STANDARD
from engine.core.expressions import Expr, any_of
from engine.t53.context import Context
from engine.t53.inputs.plant import DISTRICT_HEAT, OIL

OIL_UPKEEP = "oil_upkeep_published"
# Our own bounds.
_HEAVY_UPKEEP = 0.05  # of its system's yearly cost
_HIGH_RATIO = 1.5


def note_dear_heat_sources(context: Context) -> None:
    """Notes on oil and district heat. Nothing is mistyped, so they are no warnings."""
    model, plant = context.model, context.plant
    standard, v = context.symbols(STANDARD), context.symbols(SPECIFIC)

    def weighs(system: str, part: str) -> Expr:
        return v[f"{system}.{part}.upkeep"] > v[f"C_an.tot.{system}"] * _HEAVY_UPKEEP

    heavy = any_of(device.kind.is_(OIL) & weighs("SHC", h) for h, device in plant.heat.items())
    heavy |= plant.reference_heat.is_(OIL) & weighs("REF", "H")
    as_published = v["curves.oil_boiler.maintenance"].equals(standard["curves.oil_boiler.maintenance"])
    earlier = list(model.checks)
    message = (
        "The method puts an oil boiler's upkeep at 12 % of its price a year, which weighs heavily on this cost ratio. "
        "For the specific figures, type the real costs on Costs, or your own upkeep on Eco_Base."
    )
    model.check(OIL_UPKEEP, "note", heavy & as_published, message)
    dear = any_of(device.kind.is_(OIL, DISTRICT_HEAT) for device in plant.heat.values())
    message = (
        "The standard cost ratio compares with a gas boiler, and the method's prices, fees and upkeep make oil and "
        "district heat dearer. Go by the specific one: type your reference and prices on INPUTS, and the real costs "
        "on Costs."
    )
    model.check("standard_reference_burns_gas", "note", dear & (standard["CR"].otherwise(0) > _HIGH_RATIO), message)
    # They explain a headline figure, and Summary has room for two findings only.
    for name in earlier:
        model.checks[name] = model.checks.pop(name)
