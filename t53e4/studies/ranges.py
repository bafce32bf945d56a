"""The ranges that a user types: NAME, NAME=LOW:HIGH or, for a sweep, NAME=LOW:HIGH:STEPS."""

from typing import NamedTuple

import numpy as np

from engine.core.findings import InputError
from t53e4.studies.variants import Study
from t53e4.studies.varying.variables import Variable

SPAN, RATE_SPAN = 0.2, 0.01
_STEPS, _MOST_STEPS = 9, 101


class Range(NamedTuple):
    """A variable, and the values that it goes through."""

    variable: Variable
    low: float
    high: float
    steps: int = _STEPS


def usual_range(variable: Variable) -> Range:
    """20 % each way, or one percentage point for a rate of interest or inflation."""
    base = variable.required_base()
    span = RATE_SPAN if variable.unit == "fraction" and variable.low < 0 else abs(base) * SPAN
    low, high = variable.allowed(np.array([base - span, base + span])).tolist()
    return Range(variable.around_base(), low, high)


def range_from(study: Study, spec: str, with_steps: bool = False) -> Range:
    """The range that this text means. Raises InputError if it is none."""
    name, _, given = spec.partition("=")
    variable, parts = study.variable(name), given.split(":")
    if not given:
        if variable.base == 0 and variable.low >= 0:
            message = f"{variable.key} is 0 for this plant, so it cannot change by a share."
            raise InputError("", f"{message} Give values, as in {variable.key}=0:{min(variable.high, 100):g}.")
        return usual_range(variable)
    steps = parts[2].strip() if len(parts) == 3 and with_steps else str(_STEPS) if len(parts) == 2 else ""
    if not steps.isdecimal() or not 2 <= int(steps) <= _MOST_STEPS:
        form = f"{name}=LOW:HIGH:STEPS, with 2 to {_MOST_STEPS} steps" if with_steps else f"{name}=LOW:HIGH"
        raise InputError("", f'"{spec}" is no range. Write {form}, such as {name}=-20%:+20%.')
    low, high = variable.amount(parts[0]), variable.amount(parts[1])
    variable.check(low, high)
    low, high = variable.allowed(np.array([low, high])).tolist()
    return Range(variable, low, high, int(steps))
