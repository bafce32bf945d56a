"""Evaluates many variants of one plant at once, and only what the varied inputs reach."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.common.currency import currency_of, unit_in
from engine.core.declarations import SETS, SPECIFIC, Named
from engine.core.evaluation import Evaluation, Value
from engine.core.expressions import year_of
from engine.core.findings import InputError
from engine.core.project import Project, unknown_key
from t53e4.results import evaluate
from t53e4.studies.varying.dependence import behind, reached_from
from t53e4.studies.varying.finding_variables import find_variable
from t53e4.studies.varying.flows import redundant_totals, without_flows
from t53e4.studies.varying.multipliers import SOLAR_YIELD
from t53e4.studies.varying.variables import Follower, Variable, as_texts

if TYPE_CHECKING:
    import pandas as pd

Numbers = NDArray[np.float64]
Changes = Sequence[tuple[Variable, Numbers]]
_USUAL_FIGURES = ("f_sav.sys", "CR", "NPV.project")
_CHUNK = 4000  # hides Python's own time; more takes memory and is no faster


def differ(first: Value, second: Value) -> bool:
    """Whether any of these values differ by more than rounding. Not applicable differs from every number."""
    return not np.allclose(first, second, rtol=1e-11, atol=1e-12, equal_nan=True)


class Study:
    """One plant, one factor set and the figures to follow."""

    def __init__(self, project: Project, figures: Sequence[str] | None = None, scope: str = SPECIFIC) -> None:
        if scope not in SETS:
            raise InputError("", f'"{scope}" is no factor set. Choose standard or specific.')
        self.results, self.project, self.scope = evaluate(project), project, scope
        published = project.model.figures[scope]
        keys = as_texts(figures or [key for key in _USUAL_FIGURES if key in published] or project.model.headline)
        for key in keys:
            if key not in published:
                raise InputError(project.file, unknown_key(key, published))
        self.figures = {key: published[key] for key in keys}
        self.currency = currency_of(project.values, scope)
        self.base = Evaluation(project.values)
        self._variables: dict[str, Variable] = {}

    def variable(self, name: str) -> Variable:
        """The variable of this name. Raises InputError if the plant has none."""
        if name not in self._variables:
            self._variables[name] = find_variable(self.project, self.base, name, self.scope)
        return self._variables[name]

    def unit(self, figure: str) -> str:
        """The unit of a figure, in the currency of this study."""
        return unit_in(self.figures[figure].unit, self.currency)

    def base_values(self) -> dict[str, float | None]:
        """The figures of the plant as it is."""
        return {key: self.results.value(key, self.scope) for key in self.figures}

    def run(self, changes: Changes, chunk: int | None = None) -> dict[str, Numbers]:
        """Each figure for each variant, with NaN for not applicable."""
        count, chunk = len(changes[0][1]), chunk or _CHUNK
        outcome = {key: np.empty(count) for key in self.figures}
        for start in range(0, count, chunk):
            part = slice(start, start + chunk)
            evaluation = self._evaluation([(variable, values[part]) for variable, values in changes])
            for key, figure in self.figures.items():
                outcome[key][part] = evaluation(year_of(figure) if figure.axis else figure)
        return outcome

    def moves(self, variable: Variable, values: ArrayLike) -> bool:
        """Whether any figure is not the same at all these values."""
        outcome = self.run([(variable, variable.allowed(np.asarray(values, dtype=float)))])
        return any(differ(each, each[0]) for each in outcome.values())

    def rate_typed_for(self, figure: str, variable: Variable) -> Follower | None:
        """The typed rate that this figure takes in place of the variable, if there is one."""
        for follower in variable.followers:
            if follower.kind == "rate" and self.figures[figure] in reached_from(
                self.project.model, frozenset([follower.field])
            ):
                return follower
        return None

    def hides(self, variable: Variable, other: Variable) -> bool:
        """Whether `variable` would undo `other`: it sets the same value, or one that is worked out from it."""
        if variable.key == other.key or (variable.named is not None and variable.named is other.named):
            return True
        if variable.named is None or other.is_flow or other.named not in behind(variable.named):
            return False
        probes = other.allowed(np.array([0.9, 1.1]) * (other.base or 0.1))
        return differ(self._evaluation([(other, probes)])(variable.named), variable.held)

    def refuse_hidden(self, variables: Sequence[Variable]) -> None:
        """Refuse to vary two inputs at once if one would undo the other."""
        for first, variable in enumerate(variables):
            for second, other in enumerate(variables):
                if first != second and self.hides(variable, other):
                    raise InputError("", f"{other.key} already sets {variable.key}. Vary only one of the two.")

    def notes(self, variables: Iterable[Variable], idle: Iterable[Variable] = ()) -> list[str]:
        """What a reader must know about varying these. `idle` are those of them that move no figure."""
        notes = [variable.note for variable in variables if variable.note]
        for variable in idle:
            hint = " For a better or worse yield, vary solar_yield." if variable.key.startswith("SC.") else ""
            notes.append(f"For this plant, {variable.key} does not move {' or '.join(self.figures)}.{hint}")
        return list(dict.fromkeys(notes))

    @cached_property
    def _without_totals(self) -> Evaluation:
        repeated = redundant_totals(self.project, self.base)
        return Evaluation(without_flows(self.project, repeated)) if repeated else self.base

    def _evaluation(self, changes: Changes) -> Evaluation:
        base = self._without_totals if any(variable.is_flow for variable, _ in changes) else self.base
        varied: dict[Named, Value] = {}
        # Followers first: an input that is itself varied follows no other.
        for variable, values in changes:
            varied |= {follower.field: variable.follow(follower, values) for follower in variable.followers}
        for variable, values in changes:
            varied |= {variable.named: variable.as_engine_value(values)} if variable.named is not None else {}

        def so_far() -> Evaluation:
            return Evaluation(base.inputs, varied, base, reached_from(self.project.model, frozenset(varied)))

        # The yield comes last: it works on the flows as all else has left them.
        for variable, values in sorted(changes, key=lambda change: change[0].key == SOLAR_YIELD):
            varied |= variable.effect(so_far(), values) if variable.effect else {}
        return so_far()


def _as_named(variable: Variable, name: str) -> Variable:
    if name != variable.key or variable.is_flow or not variable.followers:
        return variable
    typed = " and ".join(each.field.key for each in variable.followers)
    return replace(variable, followers=(), note=f"This plant keeps its {typed} in place of {variable.key}.")


def variants(
    project: Project, values: Mapping[str, ArrayLike], figures: Sequence[str] | None = None, *, scope: str = SPECIFIC
) -> pd.DataFrame:
    """One row a variant. `values` holds equally many values for each varied input; a flow takes its yearly kWh.

    A rate that is named by its full key is set alone, so that the variant equals the plant with that value typed.
    """
    import pandas as pd

    study = Study(project, figures, scope)
    variables = [_as_named(study.variable(name), name) for name in values]
    study.refuse_hidden(variables)
    try:
        columns = [np.atleast_1d(np.asarray(each, dtype=float)) for each in values.values()]
    except (TypeError, ValueError):
        raise InputError("", "The values of a variant are numbers, such as 0.08.") from None
    changes = list(zip(variables, columns, strict=True))
    if len({each.shape for _, each in changes}) != 1 or changes[0][1].ndim != 1 or not changes[0][1].size:
        raise InputError("", "Give one list of values for each varied input, all of the same length.")
    for variable, each in changes:
        variable.check(float(each.min()), float(each.max()))
    changes = [(variable, variable.allowed(each)) for variable, each in changes]
    outcome = study.run(changes)
    moved = any(differ(each, each[0]) for each in outcome.values())
    frame = pd.DataFrame({**{variable.key: each for variable, each in changes}, **outcome})
    frame.attrs["notes"] = study.notes(variables, [] if moved else [each for each, given in changes if np.ptp(given)])
    return frame
