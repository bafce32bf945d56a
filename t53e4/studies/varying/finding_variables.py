"""What a study can vary: any number among the inputs, factors and prices of a plant, and a few multipliers."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import numpy as np

from engine.common.currency import EURO_SIGN, unit_of
from engine.common.locations import COUNTRIES
from engine.common.own_values import ON_TOP, OWN
from engine.core.declarations import SPECIFIC, Input, Named, Topic, squeeze
from engine.core.evaluation import Evaluation
from engine.core.expressions import across, where, year_of
from engine.core.findings import InputError
from engine.core.model import Model
from engine.core.project import Project, unknown_key
from t53e4.studies.varying.dependence import stand_ins
from t53e4.studies.varying.flows import flow_variable
from t53e4.studies.varying.multipliers import multiplier, multiplier_names
from t53e4.studies.varying.plain_labels import plain_label
from t53e4.studies.varying.variables import Follower, Variable

SIZES_NOTE = "Varying a size changes the costs, but does not simulate new energy flows: they stay as typed."
_SIZE_UNITS = ("kW", "kWp", "m²", "m³", "kWh")
_SHORT_NAMES = {
    "investment": "economics.investment_level",
    "reference_investment": "reference.investment_level",
    "gas_price": "gas.price",
    "electricity_price": "electricity.price",
    "discount_rate": "economics.discount_rate",
}
# The inputs that the cash flow takes in place of a rate, once they are typed.
REPLACED_BY = {
    "economics.discount_rate": ("finance.discount_rate",),
    "economics.funding_rate": ("costs.grant_share", "finance.subsidy_share"),
    "economics.electricity_inflation": ("finance.electricity_price_growth", "finance.electricity_price_index"),
    "economics.energy_inflation": (
        "finance.fuel_price_growth",
        "finance.fuel_price_index",
        "finance.sale_price_growth",
        "finance.sale_price_index",
    ),
    "finance.electricity_price_growth": ("finance.electricity_price_index",),
    "finance.fuel_price_growth": ("finance.fuel_price_index",),
    "finance.sale_price_growth": ("finance.sale_price_index",),
    "finance.co2_price_growth": ("finance.co2_price_path",),
}


@cache
def variable_names(model: Model, scope: str) -> dict[str, Named]:
    """The inputs, factors and prices that can be varied in one factor set, by key."""
    names: dict[str, Named] = {}
    for named in model.named.values():
        if isinstance(named, Input):
            if named.kind == "number" and not named.key.endswith("_published"):
                names[named.key] = named
        elif named.scope in ("", scope) and named.line.section.topic in (Topic.FACTORS, Topic.PRICES):
            names.setdefault(named.key, named)
    return names


@cache
def _spellings(model: Model, scope: str) -> dict[str, str]:
    keys = [*variable_names(model, scope), *multiplier_names(model)]
    return {squeeze(key): key for key in keys} | {short: key for short, key in _SHORT_NAMES.items() if key in keys}


def find_variable(project: Project, evaluation: Evaluation, name: str, scope: str) -> Variable:
    """The variable that a user means by this name. Raises InputError if the plant has none."""
    model, known = project.model, _spellings(project.model, scope)
    wanted = squeeze(name).removeprefix("flows.").strip('"')
    key = known.get(wanted) or known.get(f"{wanted}.1")
    if key is None:
        message = unknown_key(name, [*known.values(), *_SHORT_NAMES])
        raise InputError(project.file, f"{message} Only numbers can be varied.")
    if key in multiplier_names(model):
        return multiplier(project, evaluation, key, scope)
    place, _, rest = key.partition(".")
    if place in (*OWN, *COUNTRIES) and (scope, place) != (SPECIFIC, project.values.get("location")):
        raise InputError(
            project.file, f"{key} counts only for the specific figures at the location {place}. Vary {rest} instead."
        )
    if place == ON_TOP and scope != SPECIFIC:
        raise InputError(project.file, f"{key} counts only for the specific figures. Vary {rest} instead.")
    names = variable_names(model, scope)
    # An own value is the one that the specific figures take, whether or not it is typed.
    named = names.get(rest, names[key]) if place == ON_TOP else names[key]
    if isinstance(named, Input) and named.path[0] == "flows":
        return flow_variable(project, evaluation, key)
    if isinstance(evaluation.single(named), str):
        raise InputError(project.file, f"{key} is text. Only numbers can be varied.")
    label, unit, base = (
        plain_label(project, named),
        unit_of(named, project.values),
        _base(project, evaluation, named, scope),
    )
    variable = Variable(key, label, unit, base, *_limits(model, evaluation, named), named, evaluation(named))
    if named.line.section.topic is Topic.PLANT and named.unit in _SIZE_UNITS:
        return replace(variable, note=SIZES_NOTE)
    followers = tuple(_followers(project, evaluation, rest if place in (*OWN, ON_TOP) else key))
    if not followers or base is None:
        return variable
    typed = " and ".join(each.field.key for each in followers)
    return replace(variable, followers=followers, note=f"This plant has {typed} in place of {key}: they move as one.")


def _limits(model: Model, evaluation: Evaluation, named: Named) -> tuple[float, float, bool]:
    """The least and the greatest value, and whether it is whole. A factor or price has those of its own input."""
    if isinstance(named, Input):
        return named.low, named.high, named.whole
    field = model.inputs.get(f"x1.{named.key}", model.inputs.get(f"factors.{named.key}"))
    if field is None:
        return 0.0, math.inf, False
    is_converted = EURO_SIGN in named.unit and named.scope == SPECIFIC
    return field.low, field.high * (evaluation(model.named["exchange_rate"]) if is_converted else 1), field.whole


def _base(project: Project, evaluation: Evaluation, named: Named, scope: str) -> float | None:
    if isinstance(named, Input) and named.axis:
        count = across("count", named)
        given = where(count > 0, across("sum", named) / count, year_of(named)) if named.key in project.values else None
        mean: float | None = None if given is None else evaluation.single(given)
        if not mean:
            raise InputError(project.file, f"{named.key} is blank or 0 for this plant, so there is nothing to vary.")
        return mean
    base: float | None = evaluation.single(named)
    if base is not None:
        return base
    if isinstance(named, Input) and isinstance(named.default, int | float):
        return float(named.default)
    # A blank sale price, for one, stands for the tariff of the location.
    values = [evaluation(each) for each in stand_ins(project.model, named, scope)]
    if values and all(np.ndim(each) == 0 and each == values[0] for each in values):
        return float(values[0]) or (0.0 if isinstance(named, Input) and named.low < 0 else None)
    return None


def _followers(project: Project, evaluation: Evaluation, key: str) -> Iterator[Follower]:
    for other in REPLACED_BY.get(key, ()):
        if other in project.values:
            field = project.model.inputs[other]
            yield Follower("path" if field.axis else "rate", field, evaluation(field))
