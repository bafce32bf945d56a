"""Evaluates many variants of one plant at once, and only what the varied inputs reach."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.core.declarations import SETS, SPECIFIC, Named
from engine.core.evaluation import Evaluation
from engine.core.expressions import year_of
from engine.core.findings import InputError
from engine.core.model import precedents_of
from engine.core.project import Project, unknown_key
from engine.methods import model_of
from t53e4.results import evaluate
from t53e4.studies.variables import FLOWS_NOTE, SIZES_NOTE, Variable, as_texts, find_variable, without_redundant_totals

if TYPE_CHECKING:
    import pandas as pd

Numbers = NDArray[np.float64]
_USUAL_FIGURES = ("f_sav.sys", "CR", "NPV.project")
_CHUNK = 4000  # hides Python's own time; more takes memory and is no faster


@cache
def _dependents(method: str) -> dict[Named, list[Named]]:
    users: dict[Named, list[Named]] = {}
    for named in model_of(method).named.values():
        for precedent in precedents_of(named):
            users.setdefault(precedent, []).append(named)
    return users


def _reached_from(method: str, sources: Iterable[Named]) -> frozenset[Named]:
    users, reached, pending = _dependents(method), set(), list(sources)
    while pending:
        named = pending.pop()
        if named not in reached:
            reached.add(named)
            pending += users.get(named, ())
    return frozenset(reached)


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
        self.base = Evaluation(project.values)
        self._without_totals: Evaluation | None = None

    def variable(self, name: str) -> Variable:
        return find_variable(self.project, self.base, name, self.scope)

    def base_values(self) -> dict[str, float | None]:
        return {key: self.results.value(key, self.scope) for key in self.figures}

    def metered_flows(self) -> list[str]:
        """The typed flows that are not 0, without totals that only repeat their parts."""
        values = without_redundant_totals(self.project).values
        return [
            code for code in self.project.model.flows if isinstance(given := values.get(code), tuple) and any(given)
        ]

    def notes(self, variables: Iterable[Variable]) -> list[str]:
        varied = list(variables)
        return [SIZES_NOTE] * any(each.is_size for each in varied) + [FLOWS_NOTE] * any(each.is_flow for each in varied)

    def run(self, changes: Sequence[tuple[Variable, Numbers]], chunk: int | None = None) -> dict[str, Numbers]:
        """Each figure for each variant, with NaN for not applicable."""
        count = len(changes[0][1])
        base = self._base_for([variable for variable, _ in changes])
        affected = _reached_from(self.project.method, (variable.named for variable, _ in changes))
        chunk = chunk or _CHUNK
        outcome = {key: np.empty(count) for key in self.figures}
        for start in range(0, count, chunk):
            part = slice(start, start + chunk)
            varied = {variable.named: variable.as_engine_value(values[part]) for variable, values in changes}
            evaluation = Evaluation(base.inputs, varied, base, affected)
            for key, figure in self.figures.items():
                outcome[key][part] = evaluation(year_of(figure) if figure.axis else figure)
        return outcome

    def _base_for(self, variables: list[Variable]) -> Evaluation:
        if not any(variable.is_flow for variable in variables):
            return self.base
        if self._without_totals is None:
            self._without_totals = Evaluation(without_redundant_totals(self.project).values)
        return self._without_totals


def variants(
    project: Project, values: Mapping[str, ArrayLike], figures: Sequence[str] | None = None, *, scope: str = SPECIFIC
) -> pd.DataFrame:
    """One row a variant. `values` holds equally many values for each varied input; a flow takes its yearly kWh."""
    import pandas as pd

    study = Study(project, figures, scope)
    variables = [study.variable(name) for name in values]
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
    frame = pd.DataFrame({**{variable.key: each for variable, each in changes}, **study.run(changes)})
    frame.attrs["notes"] = study.notes(variable for variable, _ in changes)
    return frame
