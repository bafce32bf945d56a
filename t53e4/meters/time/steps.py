"""The stretch of time that each row of a log stands for."""

import numpy as np

from t53e4.meters.arrays import Floats, run_lengths
from t53e4.meters.time.clock import DAY, show_duration

GAP_IN_STEPS = 1.5
_ROWS_THAT_PROVE_A_STEP = 12


def usual_step(distinct: Floats) -> float:
    """The median spacing of these times, in seconds."""
    return float(np.quantile(np.diff(distinct), 0.5, method="lower"))


def is_monthly(step: float) -> bool:
    """True for a step of 28 to 31 days."""
    return 27.9 * DAY <= step <= 31.1 * DAY


def show_step(step: float) -> str:
    """A step in words, such as "15 min"."""
    return "1 month" if is_monthly(step) else show_duration(step)


def local_steps(distinct: Floats, usual: float) -> Floats:
    """The time step in force between each time and the next. It changes only where many rows agree on a new one."""
    spacings = np.diff(distinct)
    is_steady = run_lengths(np.abs(np.diff(spacings)) > 0.1 * spacings[1:]) >= _ROWS_THAT_PROVE_A_STEP
    if not is_steady.any():
        return np.full(len(spacings), usual)
    last_steady = np.maximum.accumulate(np.where(is_steady, np.arange(len(spacings)), np.argmax(is_steady)))
    return np.asarray(spacings[last_steady])


def row_intervals(distinct: Floats, steps: Floats, at_end: bool) -> tuple[Floats, Floats]:
    """A row reaches to its neighbour, but beside a gap it stands for one step only. `steps` has one for each row."""
    spacings = np.diff(distinct)
    spacings = np.append(np.inf, spacings) if at_end else np.append(spacings, np.inf)
    lengths = np.where(spacings <= GAP_IN_STEPS * steps, spacings, steps)
    return (distinct - lengths, distinct) if at_end else (distinct, distinct + lengths)
