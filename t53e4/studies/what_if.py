"""Sensitivity: a tornado, sweeps over one or two inputs, and the value of an input at which a figure breaks even."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from engine.core.declarations import SPECIFIC
from engine.core.findings import InputError
from engine.core.project import Project
from t53e4.studies.variables import Variable, as_texts, variable_names
from t53e4.studies.variants import Numbers, Study

if TYPE_CHECKING:
    import pandas as pd

Row = dict[str, Any]
SPAN, RATE_SPAN = 0.2, 0.01
_CARRIERS = ("electricity", "gas", "pellets", "oil", "biogas", "district_heat")
_USUAL = (
    "economics.investment_level",
    *(f"{carrier}.price" for carrier in (*_CARRIERS, "district_cold")),
    "electricity.peak_price",
    *(
        f"economics.{rate}"
        for rate in ("discount_rate", "credit_rate", "inflation", "electricity_inflation", "energy_inflation")
    ),
    *(f"{kind}.efficiency" for kind in ("gas", "pellets", "oil", "condensing", "district_heat", "chp")),
    *(
        "gas_boiler.nominal",
        "pellet_boiler.nominal",
        "heat_pump.cop",
        "absorption_heat_pump.cop",
        "chiller.eseer_to_spf",
    ),
    *(f"{carrier}.factor" for carrier in _CARRIERS),
    *(f"specific_boiler.{term}" for term in ("efficiency", "factor", "price")),
    *("eta_boiler", "eta_boiler_ref", "eta_RES", "SPF_ref", "eps_elec", "eps_fossil", "eps_RES"),
)
_STEPS, _MOST_STEPS, _SCAN = 9, 101, 400


def _plain(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None


def _range(study: Study, spec: str, with_steps: bool = False) -> tuple[Variable, float, float, int]:
    """From NAME, NAME=LOW:HIGH or, for a sweep, NAME=LOW:HIGH:STEPS."""
    name, _, given = spec.partition("=")
    variable, parts = study.variable(name), given.split(":")
    if not given:
        base = variable.required_base()
        is_rate = variable.named.unit == "fraction" and variable.low < 0
        span = RATE_SPAN if is_rate else abs(base) * SPAN
        low, high = variable.allowed(np.array([base - span, base + span])).tolist()
        return variable, low, high, _STEPS
    steps = parts[2].strip() if len(parts) == 3 and with_steps else str(_STEPS) if len(parts) == 2 else ""
    if not steps.isdecimal() or not 2 <= int(steps) <= _MOST_STEPS:
        form = f"{name}=LOW:HIGH:STEPS, with 2 to {_MOST_STEPS} steps" if with_steps else f"{name}=LOW:HIGH"
        raise InputError("", f'"{spec}" is no range. Write {form}, such as {name}=-20%:+20%.')
    low, high = variable.amount(parts[0]), variable.amount(parts[1])
    variable.check(low, high)
    low, high = variable.allowed(np.array([low, high])).tolist()
    return variable, low, high, int(steps)


@dataclass(frozen=True)
class Tornado:
    rows: list[Row]  # for each figure, the widest swing first
    variables: list[Variable]

    def shown_for(self, figure: str) -> list[Row]:
        """The inputs that move this figure, or all of them if none does."""
        rows = [row for row in self.rows if row["figure"] == figure]
        return [row for row in rows if row["swing"]] or rows


def tornado_of(study: Study, vary: Sequence[str] = ()) -> Tornado:
    known = variable_names(study.project.model, study.scope)
    usual = [key for key in _USUAL if key in known and study.variable(key).base is not None]
    if not vary and not usual:
        raise InputError(study.project.file, "This method has no prices or factors. Name the inputs with --vary.")
    rows, variables, base = [], [], study.base_values()
    for spec in vary or usual:
        variable, low, high, _ = _range(study, spec)
        outcome = study.run([(variable, np.array([low, high]))])
        swings = {key: float(np.nan_to_num(abs(values[1] - values[0]))) for key, values in outcome.items()}
        if vary or any(swings.values()):
            variables.append(variable)
            about = {
                "input": variable.key,
                "label": variable.named.label,
                "base_input": variable.base,
                "low_input": low,
                "high_input": high,
            }
            rows += [
                {
                    "figure": key,
                    **about,
                    "base": base[key],
                    "low": _plain(values[0]),
                    "high": _plain(values[1]),
                    "swing": swings[key],
                }
                for key, values in outcome.items()
            ]
    order = list(study.figures)
    return Tornado(sorted(rows, key=lambda row: (order.index(row["figure"]), -row["swing"])), variables)


@dataclass(frozen=True)
class Sweep:
    rows: list[Row]  # the last input changes fastest
    variables: list[Variable]
    steps: list[list[float]]


def sweep_of(study: Study, over: Sequence[str]) -> Sweep:
    ranges = [_range(study, spec, with_steps=True) for spec in over]
    variables = [variable for variable, *_ in ranges]
    if len(over) not in (1, 2) or len({variable.key for variable in variables}) != len(over):
        raise InputError("", "A sweep goes over one input, or over two different ones.")
    steps = [variable.allowed(np.linspace(low, high, count)) for variable, low, high, count in ranges]
    changes = list(zip(variables, (grid.ravel() for grid in np.meshgrid(*steps, indexing="ij")), strict=True))
    columns = {**{variable.key: values for variable, values in changes}, **study.run(changes)}
    rows = [dict(zip(columns, map(_plain, values), strict=True)) for values in zip(*columns.values(), strict=True)]
    return Sweep(rows, variables, [each.tolist() for each in steps])


def break_even_of(project: Project, spec: str, target: str = "CR=1", scope: str = SPECIFIC) -> Row:
    key, _, goal = target.partition("=")
    study = Study(project, [key.strip()], scope)
    try:
        wanted = float(goal)
    except ValueError:
        wanted = math.nan
    if not math.isfinite(wanted):
        raise InputError("", f'"{target}" is no target. Write a figure and its value, such as CR=1 or NPV.project=0.')
    if "=" in spec:
        variable, low, high, _ = _range(study, spec)
    else:
        variable = study.variable(spec)
        low, high = variable.low, min(variable.high, 100 * abs(variable.base) if variable.base else math.inf)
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
    # A jump, as between two size classes, crosses the target without meeting it.
    scale = 1e-6 * max(abs(wanted), float(np.nanmax(abs(missed))) if crossings.size else 0)
    roots = sorted(
        {root for root in roots if variable.whole or abs(miss(np.array([root]))[0]) <= scale},
        key=lambda root: abs(root - (variable.base or 0)),
    )
    reason = f"{key.strip()} does not reach {wanted:g} for {variable.key} from {low:g} to {high:g}"
    about = {
        "input": variable.key,
        "label": variable.named.label,
        "unit": variable.named.unit,
        "base_input": variable.base,
    }
    found = {"value": roots[0] if roots else None, "other_values": roots[1:], "reason": "" if roots else reason}
    return {**about, "figure": key.strip(), "target": wanted, **found, "notes": study.notes([variable])}


def _narrow(miss: Any, low: float, high: float) -> float:
    for _ in range(8):
        grid = np.linspace(low, high, 65)
        missed = miss(grid)
        index = int(np.argmax(missed[:-1] * missed[1:] <= 0))
        low, high = grid[index], grid[index + 1]
    return float((low + high) / 2)


def _frame(rows: list[Row], notes: list[str]) -> pd.DataFrame:
    import pandas as pd

    frame = pd.DataFrame(rows)
    frame.attrs["notes"] = notes
    return frame


def sensitivity(
    project: Project, vary: Sequence[str] = (), figures: Sequence[str] | None = None, *, scope: str = SPECIFIC
) -> pd.DataFrame:
    """A tornado: each figure at the low and the high value of each input, such as "gas.price=-20%:+100%"."""
    study = Study(project, figures, scope)
    tornado = tornado_of(study, as_texts(vary))
    return _frame(tornado.rows, study.notes(tornado.variables))


def sweep(
    project: Project, over: Sequence[str], figures: Sequence[str] | None = None, *, scope: str = SPECIFIC
) -> pd.DataFrame:
    """The figures over one or two inputs, each such as "gas.price=0.03:0.15:13"."""
    study = Study(project, figures, scope)
    swept = sweep_of(study, as_texts(over))
    return _frame(swept.rows, study.notes(swept.variables))


def break_even(project: Project, name: str, target: str = "CR=1", *, scope: str = SPECIFIC) -> pd.DataFrame:
    """One row, whose `value` is that of the input at which the figure meets the target, nearest the plant's own."""
    row = break_even_of(project, name, target, scope)
    return _frame([row], row.pop("notes"))
