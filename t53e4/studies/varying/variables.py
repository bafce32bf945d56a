"""One thing that a study varies, and how its values reach the calculation."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from engine.core.declarations import Input, Named
from engine.core.evaluation import Evaluation, Value
from engine.core.findings import InputError

# From the plant with all other changes made, and the variable's values, to the quantities that it replaces.
Effect = Callable[[Evaluation, Value], dict[Named, Value]]


class Follower(NamedTuple):
    """A typed value that would hold a figure in place while a variable moves, and so moves with it.

    A "rate" is used in place of the variable, a "path" is a price for each year in place of a yearly rise, and a
    "part" belongs to the variable's total.
    """

    kind: Literal["rate", "path", "part"]
    field: Named
    typed: Value  # as the engine holds it


@dataclass(frozen=True)
class Variable:
    """An input, factor or price in `named`, or a multiplier with an `effect` on several.

    `base` is the plant's value, or None if that is blank. Of a series it is the yearly one.
    """

    key: str
    label: str
    unit: str
    base: float | None
    low: float = 0.0
    high: float = math.inf
    whole: bool = False
    named: Named | None = None
    held: Value = None  # the plant's value as the engine holds it
    effect: Effect | None = None
    followers: tuple[Follower, ...] = ()
    keeps_gap: bool = False  # a typed rate moves by the same points, and does not take the same value
    is_flow: bool = False
    note: str = ""  # what a reader must know about varying it

    def around_base(self) -> "Variable":
        """This variable for values that are meant as a change from the plant as it is."""
        return replace(self, keeps_gap=True)

    def allowed(self, values: Value) -> Value:
        """The nearest values that the input can take."""
        return np.clip(np.round(values) if self.whole else values, self.low, self.high)

    def as_engine_value(self, values: Value) -> Value:
        """The values as the engine holds them. A series keeps its shape over the months or years."""
        is_series = self.named is not None and self.named.axis and (self.is_flow or np.ndim(self.held) == 2)
        return self.held * (values / self.base) if is_series and self.base else values

    def follow(self, follower: Follower, values: Value) -> Value:
        """The values that a follower takes."""
        base = self.required_base()
        if follower.kind == "part":
            return follower.typed * (values / base)
        if follower.kind == "rate":
            moved = follower.typed + values - base if self.keeps_gap else values
        else:
            assert follower.field.axis
            years_since_first = np.arange(follower.field.axis.steps)[:, None]
            moved = follower.typed * ((1 + values) / (1 + base)) ** years_since_first
        assert isinstance(follower.field, Input)
        return np.clip(moved, follower.field.low, follower.field.high)

    def amount(self, text: str) -> float:
        """A value, or with a sign and a percent sign a change, as in "+20%". A rate such as "3%" is a value."""
        plain = text.strip().replace("−", "-")
        try:
            number = float(plain.removesuffix("%"))
        except ValueError:
            number = math.nan
        if not math.isfinite(number):
            raise InputError(
                "", f'{self.key}: "{text}" is not a number. Write a value such as 0.08, or a change such as +20%.'
            )
        if not plain.endswith("%"):
            return number
        if plain[0] in "+-":
            self.refuse_share_of_a_rate(text)
            return self.required_base() * (1 + number / 100)
        if self.unit == "fraction":
            return number / 100
        raise InputError(
            "", f'{self.key}: "{text}" could be a change or a share of the value. Give it a sign, as in +{plain}.'
        )

    def refuse_share_of_a_rate(self, text: str) -> None:
        """Refuse "+1%" for a rate, where it could mean two things."""
        if self.unit == "fraction":
            message = f'{self.key} is a rate, so "{text}" could be percentage points or a share of it.'
            raise InputError("", f"{message} Write plain fractions, such as 0.01 for 1 %.")

    def required_base(self) -> float:
        """The plant's own value. Raises InputError if that is blank."""
        if self.base is None:
            raise InputError(
                "",
                (
                    f"{self.key} is blank for this plant, so it cannot change by a share. Give values, "
                    f"as in {self.key}=1:2."
                ),
            )
        return self.base

    def check(self, *values: float) -> None:
        """Refuse a value outside the range of the input."""
        for value in values:
            if not self.low <= value <= self.high:
                raise InputError(
                    "", f"{self.key}: {value:g} is out of range. Use values from {self.low:g} to {self.high:g}."
                )


def as_texts(given: object) -> list[str]:
    """One text or several. A dict would pass as its keys alone, and lose its ranges."""
    if isinstance(given, str):
        return [given]
    if isinstance(given, Iterable) and not isinstance(given, Mapping):
        texts = list(given)
        if all(isinstance(each, str) for each in texts):
            return texts
    raise InputError("", 'Give a text or a list of texts, such as ["gas.price=0.03:0.10"] or ["CR"].')
