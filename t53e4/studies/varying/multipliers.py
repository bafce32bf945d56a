"""Variables of our own that move several values at once. Each is 1 for the plant as it is."""

from collections.abc import Sequence

from engine.core.declarations import Named
from engine.core.evaluation import Evaluation
from engine.core.findings import InputError
from engine.core.model import Model, Symbols
from engine.core.phrases import phrase
from engine.core.project import Project
from t53e4.studies.varying import solar_yield
from t53e4.studies.varying.variables import Effect, Variable

SOLAR_YIELD, ENERGY_PRICES, ASSUMED_EFFICIENCIES = "solar_yield", "energy_prices", "assumed_efficiencies"
CARRIERS = ("electricity", "gas", "pellets", "oil", "biogas", "district_heat", "district_cold")
BOUGHT_ENERGY = (*(f"{carrier}.price" for carrier in CARRIERS), "specific_boiler.price")
_HIGHEST = 100.0


def multiplier_names(model: Model) -> tuple[str, ...]:
    """The multipliers that this method has."""
    names = (SOLAR_YIELD, ENERGY_PRICES) if model.name in solar_yield.SOURCES else ()
    return (*names, ASSUMED_EFFICIENCIES) if model.estimates.flows else names


def multiplier(project: Project, evaluation: Evaluation, key: str, scope: str) -> Variable:
    """The multiplier with this key, for one plant and factor set."""
    model, note = project.model, ""
    if key == SOLAR_YIELD:
        label, effect, note = phrase("Solar yield"), solar_yield.effect_for(project, evaluation), solar_yield.NOTE
    elif key == ASSUMED_EFFICIENCIES:
        if not any(evaluation.single(each.amount) for each in model.estimates.flows.values()):
            raise InputError(project.file, f"No flow of this plant is estimated, so it has no {key} to vary.")
        assumed = [named for name, named in model.named.items() if name.startswith("metering.performance.")]
        label, effect = phrase("Efficiencies behind the estimated flows"), _scaling(assumed)
    else:
        v = Symbols(model, scope)
        prices = [v[each] for each in BOUGHT_ENERGY if f"{scope}:{each}" in model.named]
        prices += [model.inputs[each] for each in BOUGHT_ENERGY if each in model.inputs]
        label, effect = phrase("All energy prices together"), _scaling(prices)
    return Variable(key, label, "-", 1.0, high=_HIGHEST, effect=effect, note=note)


def _scaling(scaled: Sequence[Named]) -> Effect:
    return lambda evaluation, values: {named: evaluation(named) * values for named in scaled}
