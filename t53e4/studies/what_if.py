"""Sweeps over one or two inputs, and the value of an input at which a figure breaks even."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from engine.core.declarations import SPECIFIC
from engine.core.findings import InputError
from engine.core.project import Project
from t53e4.studies.ranges import range_from
from t53e4.studies.variants import Numbers, Study, differ
from t53e4.studies.varying.variables import Variable, as_texts

if TYPE_CHECKING:
    import pandas as pd

Row = dict[str, Any]
_SCAN = 400


def plain(value: float) -> float | None:
    """A number for JSON, with None for not applicable."""
    return float(value) if math.isfinite(value) else None


@dataclass(frozen=True)
class Sweep:
    """The figures at each step of one input, or at each pair of steps of two."""

    rows: list[Row]  # the last input changes fastest
    variables: list[Variable]
    steps: list[list[float]]
    idle: list[Variable]  # those along which no figure moves


def sweep_of(study: Study, over: Sequence[str]) -> Sweep:
    """Go through these ranges."""
    ranges = [range_from(study, spec, with_steps=True) for spec in over]
    variables = [variable for variable, *_ in ranges]
    if len(over) not in (1, 2) or len({variable.key for variable in variables}) != len(over):
        raise InputError("", "A sweep goes over one input, or over two different ones.")
    study.refuse_hidden(variables)
    steps = [variable.allowed(np.linspace(low, high, count)) for variable, low, high, count in ranges]
    changes = list(zip(variables, (grid.ravel() for grid in np.meshgrid(*steps, indexing="ij")), strict=True))
    outcome = study.run(changes)
    columns = {**{variable.key: values for variable, values in changes}, **outcome}
    rows = [dict(zip(columns, map(plain, values), strict=True)) for values in zip(*columns.values(), strict=True)]
    grids = [values.reshape([len(each) for each in steps]) for values in outcome.values()]
    idle = [each for axis, each in enumerate(variables) if not any(differ(g, g.take([0], axis)) for g in grids)]
    return Sweep(rows, variables, [each.tolist() for each in steps], idle)


def break_even_of(project: Project, spec: str, target: str = "CR=1", scope: str = SPECIFIC) -> Row:
    """Search for the value of an input at which a figure meets the target."""
    key, _, goal = target.partition("=")
    study = Study(project, [key.strip()], scope)
    try:
        wanted = float(goal)
    except ValueError:
        wanted = math.nan
    if not math.isfinite(wanted):
        raise InputError("", f'"{target}" is no target. Write a figure and its value, such as CR=1 or NPV.project=0.')
    if "=" in spec:
        variable, low, high, _ = range_from(study, spec)
    else:
        variable = study.variable(spec)
        is_rate = variable.unit == "fraction"
        reach = 100 * abs(variable.base) if variable.base and not is_rate else math.inf
        low, high = variable.low, min(variable.high, reach)
        high = 2.0 if is_rate and not math.isfinite(high) else high
        if not math.isfinite(high):
            raise InputError("", f"{variable.key} has no natural range. Give one, as in {variable.key}=0:10.")

    def miss(values: Numbers) -> Numbers:
        return study.run([(variable, values)])[key.strip()] - wanted

    # Denser at the low end, where the plant's own value usually is.
    grid = np.unique(variable.allowed(low + (high - low) * np.linspace(0, 1, _SCAN) ** 2))
    missed = miss(grid)
    crossings = np.flatnonzero((missed[:-1] * missed[1:] <= 0) & (missed[:-1] != missed[1:]))
    roots = [
        float(grid[index + 1]) if variable.whole else _narrow(miss, grid[index], grid[index + 1]) for index in crossings
    ]
    typed = study.rate_typed_for(key.strip(), variable)
    base = variable.base if typed is None else typed.typed
    # A jump, as between two size classes, crosses the target without meeting it.
    scale = 1e-6 * max(abs(wanted), float(np.nanmax(abs(missed))) if crossings.size else 0)
    roots = sorted(
        {root for root in roots if variable.whole or abs(miss(np.array([root]))[0]) <= scale},
        key=lambda root: abs(root - (base or 0)),
    )
    reason = f"{key.strip()} does not reach {wanted:g} for {variable.key} from {low:g} to {high:g}"
    about = {"input": variable.key, "label": variable.label, "unit": variable.unit, "base_input": base}
    found = {"value": roots[0] if roots else None, "other_values": roots[1:], "reason": "" if roots else reason}
    notes = study.notes([variable], [] if differ(missed, missed[0]) else [variable])
    return {**about, "figure": key.strip(), "target": wanted, **found, "notes": notes}


def _narrow(miss: Callable[[Numbers], Numbers], low: float, high: float) -> float:
    for _ in range(8):
        grid = np.linspace(low, high, 65)
        missed = miss(grid)
        index = int(np.argmax(missed[:-1] * missed[1:] <= 0))
        low, high = grid[index], grid[index + 1]
    return float((low + high) / 2)


def frame_of(rows: list[Row], notes: list[str]) -> pd.DataFrame:
    """The rows as a frame, with the notes in its `attrs`."""
    import pandas as pd

    frame = pd.DataFrame(rows)
    frame.attrs["notes"] = notes
    return frame


def sweep(
    project: Project, over: Sequence[str], figures: Sequence[str] | None = None, *, scope: str = SPECIFIC
) -> pd.DataFrame:
    """The figures over one or two inputs, each such as "gas.price=0.03:0.15:13"."""
    study = Study(project, figures, scope)
    swept = sweep_of(study, as_texts(over))
    return frame_of(swept.rows, study.notes(swept.variables, swept.idle))


def break_even(project: Project, name: str, target: str = "CR=1", *, scope: str = SPECIFIC) -> pd.DataFrame:
    """One row, whose `value` is that of the input at which the figure meets the target, nearest the plant's own."""
    row = break_even_of(project, name, target, scope)
    return frame_of([row], row.pop("notes"))
