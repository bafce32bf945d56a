"""The hour, day or month that a logged amount belongs to, where that is not the step of its rows."""

from typing import NamedTuple

import numpy as np

from t53e4.meters.arrays import Floats, Integers, Mask
from t53e4.meters.time.clock import DAY, HOUR, month_number, month_start

ROW = "row"  # as the option `per`: each row holds an amount of its own
MONTH, YEAR = 30 * DAY, 365 * DAY
SPAN_NAMES = {"hour": HOUR, "day": DAY, "week": 7 * DAY, "month": MONTH, "year": YEAR}
_MONTHS_IN = {MONTH: 1, YEAR: 12}
_PHASES_TRIED = 12


class Span(NamedTuple):
    """Equal stretches of time, one after another. Months and years follow the calendar."""

    length: float
    phase: float = 0.0  # how long after the full hour, midnight or the like each begins

    @property
    def option(self) -> str:
        """How the option `per` names it."""
        return next((name for name, length in SPAN_NAMES.items() if length == self.length), f"{self.length / 60:g}")

    @property
    def words(self) -> str:
        """How a message names it."""
        return self.option if self.option in SPAN_NAMES else f"{self.option} minutes"

    def number(self, times: Floats) -> Integers:
        """Which stretch each time lies in."""
        if months := _MONTHS_IN.get(self.length):
            return month_number(times - self.phase) // months
        return np.floor((times - self.phase) / self.length).astype(np.int64)

    def start(self, numbers: Integers) -> Floats:
        """When each of these stretches begins."""
        months = _MONTHS_IN.get(self.length)
        return np.asarray((month_start(numbers * months) if months else numbers * self.length) + self.phase)

    def divides(self, earlier: Floats, later: Floats) -> Mask:
        """Whether a new stretch begins between each pair of times."""
        return np.asarray(self.number(later) > self.number(earlier))


def length_of(per: str | float) -> float:
    """The seconds that the option `per` stands for: it is a name, or a number of minutes."""
    return SPAN_NAMES[per] if isinstance(per, str) else 60.0 * per


def fitted_span(length: float, earlier: Floats, later: Floats) -> Span:
    """The span of this length whose edges lie between most of these pairs of times; on the clock's, if that will do."""
    plain = Span(length)
    sample = later[:: len(later) // _PHASES_TRIED + 1]
    phases = dict.fromkeys([0.0, *(sample - plain.start(plain.number(sample))).tolist()])
    return max((Span(length, phase) for phase in phases), key=lambda span: int(span.divides(earlier, later).sum()))
