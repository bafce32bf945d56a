"""Array types, and runs of equal values."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Mask = NDArray[np.bool_]


def runs(changes: Mask) -> tuple[Integers, Integers]:
    """First and last index of each run, where `changes[i]` says that item i + 1 begins a new one."""
    breaks = np.flatnonzero(changes)
    return np.append(0, breaks + 1), np.append(breaks, len(changes))


def run_lengths(changes: Mask) -> Integers:
    """For each item, the length of the run it is in."""
    first, last = runs(changes)
    lengths = last - first + 1
    return np.repeat(lengths, lengths)
