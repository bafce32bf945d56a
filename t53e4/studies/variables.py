"""What a study can vary: any number among the inputs, factors and prices of a plant."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from engine.common.locations import COUNTRIES, OWN
from engine.core.declarations import PERIODS, SPECIFIC, Input, Named, Topic, squeeze
from engine.core.evaluation import Evaluation, Value
from engine.core.expressions import across, where, year_of
from engine.core.findings import InputError
from engine.core.model import Model
from engine.core.project import Project, unknown_key

SIZES_NOTE = "Varying a size changes the costs, but does not simulate new energy flows: they stay as typed."
FLOWS_NOTE = "A varied flow changes alone. The other typed flows stay, so the energy balance need not close."
_SHORT_NAMES = {
    "investment": "economics.investment_level",
    "gas_price": "gas.price",
    "electricity_price": "electricity.price",
    "discount_rate": "economics.discount_rate",
}


@dataclass(frozen=True)
class Variable:
    """`base` is the plant's own value, or None if that is blank. Of a series it is the yearly one."""

    key: str
    named: Named
    base: float | None
    low: float
    high: float
    whole: bool
    own: Value  # as the engine holds it

    @property
    def is_flow(self) -> bool:
        return isinstance(self.named, Input) and self.named.path[0] == "flows"

    @property
    def is_size(self) -> bool:
        return self.named.line.section.topic is Topic.PLANT and self.named.unit in ("kW", "kWp", "m²", "m³", "kWh")

    def allowed(self, values: Value) -> Value:
        return np.clip(np.round(values) if self.whole else values, self.low, self.high)

    def as_engine_value(self, values: Value) -> Value:
        """A series keeps its shape over the months."""
        return self.own * (values / self.base) if np.ndim(self.own) == 2 and self.base else values

    def amount(self, text: str) -> float:
        """A value, or with a sign and a percent sign a change, as in "+20%". A rate such as "3%" is a value."""
        plain = text.strip().replace("−", "-")
        try:
            number = float(plain.removesuffix("%"))
        except ValueError:
            number = math.nan
        if not math.isfinite(number):
            raise InputError(
                "", f'{self.key}: "{text}" is not a number. Write a value such as 0.08, or a change such as +20%.'
            )
        if not plain.endswith("%"):
            return number
        if plain[0] in "+-":
            self.refuse_share_of_a_rate(text)
            return self.required_base() * (1 + number / 100)
        if self.named.unit == "fraction":
            return number / 100
        raise InputError(
            "", f'{self.key}: "{text}" could be a change or a share of the value. Give it a sign, as in +{plain}.'
        )

    def refuse_share_of_a_rate(self, text: str) -> None:
        if self.named.unit == "fraction":
            message = f'{self.key} is a rate, so "{text}" could be percentage points or a share of it.'
            raise InputError("", f"{message} Write plain fractions, such as 0.01 for 1 %.")

    def required_base(self) -> float:
        if self.base is None:
            raise InputError(
                "",
                (
                    f"{self.key} is blank for this plant, so it cannot change by a share. Give values, "
                    f"as in {self.key}=1:2."
                ),
            )
        return self.base

    def check(self, *values: float) -> None:
        for value in values:
            if not self.low <= value <= self.high:
                raise InputError(
                    "", f"{self.key}: {value:g} is out of range. Use values from {self.low:g} to {self.high:g}."
                )


def as_texts(given: object) -> list[str]:
    """One text or several. A dict would pass as its keys alone, and lose its ranges."""
    if isinstance(given, str):
        return [given]
    if isinstance(given, Iterable) and not isinstance(given, Mapping):
        texts = list(given)
        if all(isinstance(each, str) for each in texts):
            return texts
    raise InputError("", 'Give a text or a list of texts, such as ["gas.price=0.03:0.10"] or ["CR"].')


@cache
def variable_names(model: Model, scope: str) -> dict[str, Named]:
    names: dict[str, Named] = {}
    for named in model.named.values():
        if isinstance(named, Input):
            if named.kind == "number" and named.axis in (None, PERIODS):
                names[named.key] = named
        elif named.scope in ("", scope) and named.line.section.topic in (Topic.FACTORS, Topic.PRICES):
            names.setdefault(named.key, named)
    return names


def find_variable(project: Project, evaluation: Evaluation, name: str, scope: str) -> Variable:
    model, names = project.model, variable_names(project.model, scope)
    known = {squeeze(key): key for key in names} | {short: key for short, key in _SHORT_NAMES.items() if key in names}
    wanted = squeeze(name).removeprefix("flows.").strip('"')
    key = known.get(wanted) or known.get(f"{wanted}.1")
    if key is None:
        raise InputError(project.file, f"{unknown_key(name, [*names, *_SHORT_NAMES])} Only numbers can be varied.")
    place, _, rest = key.partition(".")
    if place in (*OWN, *COUNTRIES) and (scope, place) != (SPECIFIC, project.values.get("location")):
        raise InputError(
            project.file, f"{key} counts only for the specific figures at the location {place}. Vary {rest} instead."
        )
    named = names[key]
    limits = named if isinstance(named, Input) else model.inputs.get(f"x1.{key}", model.inputs.get(f"factors.{key}"))
    low, high, whole = (0.0, math.inf, False) if limits is None else (limits.low, limits.high, limits.whole)
    if isinstance(named, Input) and named.axis:
        months = across("count", named)
        mean = across("sum", named) / (1 if named.path[0] == "flows" else months)
        base = evaluation.single(where(months > 0, mean, year_of(named)))
        if not base:
            raise InputError(project.file, f"{key} is blank or 0 for this plant, so there is nothing to vary.")
    else:
        base = evaluation.single(named)
        if base is None and isinstance(named, Input) and isinstance(named.default, int | float):
            base = float(named.default)
        if base is None and key == "finance.discount_rate":
            base = evaluation.single(model.named[f"{scope}:discount_rate"])
    return Variable(key, named, base, low, high, whole, evaluation(named))


def without_redundant_totals(project: Project) -> Project:
    """A typed total that only repeats its parts would hold them in place while they are varied."""
    evaluation, named = Evaluation(project.values), project.model.named
    repeated = [
        code
        for code, field in project.model.flows.items()
        if field.line.is_total and f"unsplit.{code}" in named and not evaluation.single(named[f"unsplit.{code}"])
    ]
    return replace(project, values={key: value for key, value in project.values.items() if key not in repeated})
