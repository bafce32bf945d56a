"""Sensitivity to one input at a time, and the inputs that matter most."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from engine.core.declarations import SPECIFIC
from engine.core.findings import InputError
from engine.core.project import Project
from t53e4.studies.key_figures import KEY_FIGURES
from t53e4.studies.ranges import Range, range_from, usual_range
from t53e4.studies.usual_inputs import INVESTMENTS, PERFORMANCE, RATES, matching, usual_variables
from t53e4.studies.variants import Study, differ
from t53e4.studies.varying.multipliers import ASSUMED_EFFICIENCIES, SOLAR_YIELD
from t53e4.studies.varying.variables import Variable, as_texts
from t53e4.studies.what_if import Row, frame_of, plain

if TYPE_CHECKING:
    import pandas as pd

_JUDGED_BY = ("npv", "cost_ratio", "yearly_cost", "savings")


@dataclass(frozen=True)
class Tornado:
    """A row for each figure and input. For each figure, the input that moves it most comes first."""

    rows: list[Row]
    variables: list[Variable]
    idle: list[Variable]  # those that the user named, and that move no figure

    def shown_for(self, figure: str) -> list[Row]:
        """The inputs that move this figure, or all of them if none does."""
        rows = [row for row in self.rows if row["figure"] == figure]
        return [row for row in rows if row["moves"]] or rows


def tornado_of(study: Study, vary: Sequence[str] = ()) -> Tornado:
    """Vary each of these ranges or, with none, each usual input that moves a figure."""
    ranges = [range_from(study, spec) for spec in vary] or [usual_range(each) for each in usual_variables(study)]
    if not ranges:
        raise InputError(study.project.file, "This method has no prices or factors. Name the inputs with --vary.")
    return _tornado(study, ranges, keep_idle=bool(vary))


def _tornado(study: Study, ranges: Sequence[Range], keep_idle: bool) -> Tornado:
    rows, variables, idle = [], [], []
    for each in ranges:
        bars = _bars(study, each)
        moves = any(bar["moves"] for bar in bars)
        if moves or keep_idle:
            rows += bars
            variables.append(each.variable)
            idle += [] if moves else [each.variable]
    order = list(study.figures)

    def rank(row: Row) -> tuple[int, bool, float]:
        # An input that can end the payback, say, matters more than any that only delays it.
        ends = len({row["low"] is None, row["base"] is None, row["high"] is None}) > 1
        return order.index(row["figure"]), not ends, -row["swing"]

    return Tornado(sorted(rows, key=rank), variables, idle)


def _bars(study: Study, span: Range) -> list[Row]:
    variable, base, bars = span.variable, study.base_values(), []
    inputs = np.array([span.low, span.high])
    for key, (low, high) in study.run([(variable, inputs)]).items():
        typed = study.rate_typed_for(key, variable)
        low_input, high_input = inputs.tolist() if typed is None else variable.follow(typed, inputs).tolist()
        as_it_is = np.nan if base[key] is None else base[key]
        bars.append(
            {
                "figure": key,
                "input": variable.key,
                "label": variable.label,
                "base_input": variable.base if typed is None else typed.typed,
                "low_input": low_input,
                "high_input": high_input,
                "base": base[key],
                "low": plain(low),
                "high": plain(high),
                "swing": float(np.nan_to_num(abs(high - low))) if differ(low, high) else 0.0,
                "unit": variable.unit,
                "moves": differ([low, high], as_it_is),
            }
        )
    return bars


def sensitivity(
    project: Project, vary: Sequence[str] = (), figures: Sequence[str] | None = None, *, scope: str = SPECIFIC
) -> pd.DataFrame:
    """A tornado: each figure at the low and the high value of each input, such as "gas.price=-20%:+100%"."""
    study = Study(project, figures, scope)
    tornado = tornado_of(study, as_texts(vary))
    return frame_of(tornado.rows, study.notes(tornado.variables, tornado.idle))


def inputs_that_matter(project: Project, figure: str = "", count: int = 3, scope: str = SPECIFIC) -> list[Row]:
    """The rows of the tornado that move one figure most, with labels in plain words. There may be fewer, or none.

    The figure defaults to the first of NPV, cost ratio, yearly cost and savings that the method has. Money,
    rates, yield and estimates come before the method's factors, since they are what an owner is unsure of.
    """
    keys = KEY_FIGURES[project.method]
    figures = [figure] if figure else [keys[name].plant for name in _JUDGED_BY if name in keys][:1]
    if not figures:
        return []
    study = Study(project, figures, scope)
    # The cost items are left out: together they are the investment.
    money = matching(study, *INVESTMENTS, *RATES, SOLAR_YIELD, ASSUMED_EFFICIENCIES, prices=True)
    money = [each for each in money if not each.key.startswith(("costs.item.", "costs.reference_price"))]
    rows = _tornado(study, [usual_range(each) for each in money], keep_idle=False).rows
    if len(rows) < count:
        others = matching(study, *PERFORMANCE)
        rows += _tornado(study, [usual_range(each) for each in others], keep_idle=False).rows
    return rows[:count]
