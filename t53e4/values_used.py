"""The factors and prices behind a plant's specific figures, and where each comes from."""

from dataclasses import dataclass

from engine.common.currency import unit_of
from engine.common.origins import Origin
from engine.core.evaluation import Evaluation
from engine.core.project import Project


@dataclass(frozen=True)
class ValueUsed:
    """`origin` is "source", "typed", "location" or "standard". `comes_from` gives the source and period, or says so."""

    label: str
    value: float | None  # for the year; None where a model or formula stands in
    unit: str
    origin: str
    comes_from: str


def values_used(project: Project, evaluation: Evaluation) -> dict[str, ValueUsed]:
    """By key, such as "gas.price". It is empty for a method without locations."""
    named, used = project.model.named, {}
    for key in (each.removeprefix("in_use.") for each in named if each.startswith("in_use.")):
        value, origin, words = (named[f"{part}.{key}"] for part in ("in_use", "origin", "comes_from"))
        used[key] = ValueUsed(
            value.line.label,
            evaluation.single(value),
            unit_of(value, project.values),
            Origin(int(evaluation.single(origin))).name.lower(),
            evaluation.single(words),
        )
    return used
