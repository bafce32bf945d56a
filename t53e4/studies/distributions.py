"""Stated distributions of inputs, and random numbers that depend on nothing but seed, input and sample number."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.core.findings import InputError
from t53e4.studies.variables import Variable, as_texts, variable_names
from t53e4.studies.variants import Numbers, Study

METER_ERROR = 0.03
_FORMS = "uniform:LOW:HIGH, triangular:LOW:HIGH, triangular:LOW:PEAK:HIGH, normal:SD, normal:MEAN:SD or fixed"
# Our own assumptions, from no source. Every output says so.
ASSUMED = {
    "economics.investment_level": "triangular:-20%:+30%",
    **{
        f"{carrier}.price": "triangular:-30%:+50%"
        for carrier in ("electricity", "gas", "pellets", "oil", "biogas", "district_heat", "district_cold")
    },
    **{f"economics.{rate}": "normal:0.005" for rate in ("discount_rate", "electricity_inflation", "energy_inflation")},
}


@dataclass(frozen=True)
class Distribution:
    """Uniform has low and high; triangular low, peak and high; normal mean and standard deviation."""

    key: str
    shape: str
    numbers: tuple[float, ...]
    is_assumed: bool = False

    @property
    def origin(self) -> str:
        return "assumption" if self.is_assumed else "stated"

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
        even = self._even(seed, 0, start, count)
        if self.shape == "uniform":
            low, high = self.numbers
            return low + (high - low) * even
        if self.shape == "normal":
            mean, deviation = self.numbers
            # Box and Muller's method takes a fixed count of random numbers, which NumPy's own does not.
            return np.asarray(
                mean + deviation * np.sqrt(-2 * np.log1p(-even)) * np.cos(2 * np.pi * self._even(seed, 1, start, count))
            )
        low, peak, high = self.numbers
        rising = even * (high - low) < peak - low
        return np.where(
            rising,
            low + np.sqrt(even * (high - low) * (peak - low)),
            high - np.sqrt((1 - even) * (high - low) * (high - peak)),
        )

    def _even(self, seed: int, stream: int, start: int, count: int) -> Numbers:
        source = np.random.PCG64([seed, zlib.crc32(self.key.encode()), stream])
        return np.random.Generator(source.advance(start)).random(count)


def _parse(variable: Variable, text: str, is_assumed: bool) -> Distribution:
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
    return Distribution(variable.key, shape, tuple(numbers), is_assumed)


def distributions_for(study: Study, vary: Sequence[str], meters: float | None, defaults: bool) -> list[Distribution]:
    """The stated ones, and assumed ones for what else moves this plant's figures."""
    if meters is not None and not 0 <= meters <= 0.5:
        raise InputError(
            "", f"A meter error of {meters:g} is out of range. Give a fraction up to 0.5, such as 0.03 for 3 %."
        )
    chosen: dict[str, Distribution] = {}
    if defaults:
        for key in ASSUMED.keys() & variable_names(study.project.model, study.scope).keys():
            variable = study.variable(key)
            base = variable.required_base()
            outcome = study.run([(variable, variable.allowed(np.array([base, base * 1.1 + 0.001])))])
            if any(values[0] != values[1] and values[0] == values[0] for values in outcome.values()):
                chosen[key] = _parse(variable, ASSUMED[key], True)
    error = meters if meters is not None else METER_ERROR * defaults
    for code in study.metered_flows() if error else ():
        base = study.variable(code).required_base()
        chosen[code] = Distribution(code, "normal", (base, base * error), meters is None)
    for spec in as_texts(vary):
        name, _, text = spec.partition("=")
        variable = study.variable(name)
        chosen.pop(variable.key, None)
        if text.strip().lower() != "fixed":
            chosen[variable.key] = _parse(variable, text, False)
    if not chosen:
        raise InputError("", "Nothing is uncertain. Name an input with --vary, as in gas.price=uniform:0.04:0.10.")
    return sorted(chosen.values(), key=lambda each: (each.key in study.project.model.flows, each.key))
