"""Stated distributions of inputs, and random numbers that depend on nothing but seed, input and sample number."""

import math
import zlib
from dataclasses import dataclass

import numpy as np

from engine.core.findings import InputError
from t53e4.studies.variants import Numbers
from t53e4.studies.varying.variables import Variable

_FORMS = "uniform:LOW:HIGH, triangular:LOW:HIGH, triangular:LOW:PEAK:HIGH, normal:SD, normal:MEAN:SD or fixed"


@dataclass(frozen=True)
class Link:
    """Inputs that are drawn together. `correlation` is that of their normal scores: at 1 they rise and fall as one."""

    keys: tuple[str, ...]
    correlation: float = 1.0


@dataclass(frozen=True)
class Distribution:
    """Uniform has low and high; triangular low, peak and high; normal mean and standard deviation."""

    key: str
    shape: str
    numbers: tuple[float, ...]
    is_assumed: bool = False
    around_base: bool = False  # its middle is the plant's own value
    link: Link | None = None
    moves: bool = True  # whether any figure of the study depends on it

    @property
    def origin(self) -> str:
        """Who chose it, and what else a reader of the list must know."""
        origin = "assumption" if self.is_assumed else "stated"
        return origin + ", linked" * bool(self.link) + ", moves nothing" * (not self.moves)

    @property
    def probes(self) -> tuple[float, ...]:
        """Values from across its range."""
        if self.shape != "normal":
            return self.numbers
        mean, deviation = self.numbers
        return mean - 3 * deviation, mean, mean + 3 * deviation

    def __str__(self) -> str:
        names = {
            "uniform": ("from", "to"),
            "triangular": ("from", "peak", "to"),
            "normal": ("mean", "standard deviation"),
        }
        return f"{self.shape}, " + ", ".join(
            f"{name} {number:.6g}" for name, number in zip(names[self.shape], self.numbers, strict=True)
        )

    def draw(self, seed: int, start: int, count: int) -> Numbers:
        """The values of `count` samples from number `start`."""
        if self.shape == "normal":
            mean, deviation = self.numbers
            return mean + deviation * self._score(seed, start, count)
        if self.link:
            scores = self._score(seed, start, count) / math.sqrt(2)
            even: Numbers = (1 + np.fromiter(map(math.erf, scores.tolist()), float, count)) / 2
        else:
            even = _even(self.key, seed, 0, start, count)
        if self.shape == "uniform":
            low, high = self.numbers
            return low + (high - low) * even
        low, peak, high = self.numbers
        rising = even * (high - low) < peak - low
        return np.where(
            rising,
            low + np.sqrt(even * (high - low) * (peak - low)),
            high - np.sqrt((1 - even) * (high - low) * (high - peak)),
        )

    def _score(self, seed: int, start: int, count: int) -> Numbers:
        alone = _normal(self.key, seed, start, count)
        if self.link is None:
            return alone
        common = _normal(",".join(self.link.keys), seed, start, count)
        return math.sqrt(self.link.correlation) * common + math.sqrt(1 - self.link.correlation) * alone


def _even(name: str, seed: int, stream: int, start: int, count: int) -> Numbers:
    source = np.random.PCG64([seed, zlib.crc32(name.encode()), stream])
    return np.random.Generator(source.advance(start)).random(count)


def _normal(name: str, seed: int, start: int, count: int) -> Numbers:
    # Box and Muller's method takes a fixed count of random numbers, which NumPy's own does not.
    radius = np.sqrt(-2 * np.log1p(-_even(name, seed, 0, start, count)))
    return np.asarray(radius * np.cos(2 * np.pi * _even(name, seed, 1, start, count)))


def distribution_from(variable: Variable, text: str, is_assumed: bool) -> Distribution:
    """The distribution that a text such as "normal:5%" means for this variable."""
    shape, *parts = (part.strip().lower() for part in text.split(":"))
    if shape == "normal" and len(parts) in (1, 2):
        mean = variable.amount(parts[0]) if len(parts) == 2 else variable.required_base()
        is_share = parts[-1].endswith("%")
        if is_share:
            variable.refuse_share_of_a_rate(parts[-1])
        deviation = variable.amount(parts[-1].removesuffix("%")) * (abs(mean) / 100 if is_share else 1)
        numbers, is_sound = [mean, deviation], deviation >= 0
        variable.check(mean)
    elif (shape, len(parts)) in (("uniform", 2), ("triangular", 2), ("triangular", 3)):
        numbers = [variable.amount(part) for part in parts]
        if shape == "triangular" and len(numbers) == 2:
            numbers.insert(1, variable.required_base())
        is_sound = numbers == sorted(numbers)
        if not is_assumed:
            variable.check(*numbers)
    else:
        raise InputError("", f'{variable.key}: "{text}" is no distribution. Write {_FORMS}.')
    if not is_sound:
        raise InputError(
            "",
            f'{variable.key}: the values in "{text}" must rise from low to high, and a deviation cannot be negative.',
        )
    return Distribution(variable.key, shape, tuple(numbers), is_assumed, (shape, len(parts)) == ("normal", 1))
