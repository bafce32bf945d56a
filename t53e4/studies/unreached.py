"""Figures that have no value when the plant does too badly, such as the payback of one that never pays back."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from t53e4.studies.variants import Numbers

NEVER = "never"


def can_be_never(key: str) -> bool:
    """Whether this figure is a payback time, for which not applicable means never."""
    return key.startswith("payback.")


def or_never(key: str, value: float | None) -> float | str | None:
    """A figure as it is shown: a payback without a value is "never"."""
    return NEVER if value is None and can_be_never(key) else value


def is_ranked(key: str) -> bool:
    """Whether samples in which this figure has no value still count in its percentiles."""
    return key.startswith(("payback.", "C_AC.", "IRR."))


def helper_of(key: str) -> str | None:
    """The further figure that `ranked` needs for this one."""
    return key.replace("IRR.", "NPV.", 1) if key.startswith("IRR.") else None


def signs_of(key: str) -> tuple[str, ...]:
    """Figures that show whether an input bears on this one, for a plant for which it has no value."""
    view = "equity" if key.endswith(".equity") else "project"
    if key.startswith("payback.simple"):
        return f"IRR.{view}", "savings"
    return (f"NPV.{view}",) if key.startswith(("payback.", "IRR.")) else ("f_sav.sys", "CR") if is_ranked(key) else ()


def ranked(key: str, samples: dict[str, Numbers]) -> Numbers:
    """The samples of a figure, with an infinity for each that has no value but is beyond all that have one.

    A payback that never comes is longer than any, and avoiding nothing is dearer than any cost of avoiding. A cash
    flow without a rate of return is worse than any that has one if it loses money, and better if it gains.
    """
    values, helper = samples[key], helper_of(key)
    if not is_ranked(key):
        return values[~np.isnan(values)]
    beyond = np.where(samples[helper] > 0, np.inf, -np.inf) if helper else np.inf
    return np.where(np.isnan(values), beyond, values)
