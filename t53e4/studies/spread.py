"""The outcome of a risk study: percentiles, chances and histograms."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from engine.version import JSON_FORMAT
from t53e4.studies.distributions import Distribution, Link
from t53e4.studies.uncertainty import is_price
from t53e4.studies.unreached import can_be_never, ranked
from t53e4.studies.variants import Numbers, Study
from t53e4.studies.what_if import plain

PERCENTILES = (5, 10, 50, 90, 95)
DIRECTION = (
    "P90 is the value that 90 % of the samples stay below. So the cautious case is P90 for the cost ratio, "
    "but P10 for savings and NPV (which lenders call P90)."
)
ASSUMPTION = (
    "Distributions marked as assumptions are defaults of this program, from no source. State your own with --vary."
)
PRICES_NOTE = "Energy prices often move together, which can narrow the spread or widen it. --link prices draws them so."
_STATISTICS = ("mean", *(f"P{percent}" for percent in PERCENTILES))
_BINS = 30


@dataclass(frozen=True)
class Risk:
    """The samples of each figure, and what they were drawn from."""

    study: Study
    distributions: list[Distribution]
    seed: int
    samples: dict[str, Numbers]

    @property
    def count(self) -> int:
        """The number of samples."""
        return len(next(iter(self.samples.values())))

    @property
    def chance_cheaper(self) -> float | None:
        """That the cost ratio is below 1."""
        ratios = self.samples.get("CR")
        return None if ratios is None or np.isnan(ratios).all() else float(np.mean(ratios < 1))

    @property
    def chance_positive_npv(self) -> float | None:
        """That the project's net present value is above 0."""
        values = self.samples.get("NPV.project")
        return None if values is None or np.isnan(values).all() else float(np.mean(values > 0))

    @property
    def links(self) -> list[Link]:
        """The groups of inputs that are drawn together."""
        return list(dict.fromkeys(each.link for each in self.distributions if each.link))

    @property
    def notes(self) -> list[str]:
        """What a reader must know to read the percentiles."""
        notes = [DIRECTION, *[ASSUMPTION] * any(each.is_assumed for each in self.distributions)]
        notes += [
            f"{', '.join(link.keys)} are linked, with a correlation of {link.correlation:g}." for link in self.links
        ]
        notes.append(
            f"The {'other ' * bool(self.links)}inputs vary independently, and a meter errs alike in all months."
        )
        if sum(is_price(each.key) and not each.link for each in self.distributions) > 1:
            notes.append(PRICES_NOTE)
        variables = [(self.study.variable(each.key), each) for each in self.distributions]
        idle = [variable for variable, each in variables if not each.moves and not variable.is_flow]
        return notes + self.study.notes((variable for variable, _ in variables if not variable.is_flow), idle)

    def statistics(self) -> dict[str, dict[str, float | None]]:
        """For each figure its base, mean and percentiles. One that falls among the samples without a value is None."""
        rows, base = {}, self.study.base_values()
        for key in self.study.figures:
            values = ranked(key, self.samples)
            with np.errstate(invalid="ignore"):
                numbers = [values.mean(), *_percentiles(values)] if values.size else [np.nan] * len(_STATISTICS)
            rows[key] = {
                "base": base[key],
                **dict(zip(_STATISTICS, map(plain, numbers), strict=True)),
                "share_not_applicable": float(np.isnan(self.samples[key]).mean()),
            }
        return rows

    def histogram(self, key: str) -> dict[str, list[float]]:
        """The edges of the bins, and the count in each, of the samples that have a value."""
        given = self.samples[key][~np.isnan(self.samples[key])]
        if not given.size:
            return {"edges": [], "counts": []}
        spread = given.max() - given.min() > 1e-9 * max(abs(given.max()), 1)
        counts, edges = np.histogram(
            given, _BINS if spread else 1, None if spread else (given.min() - 0.5, given.max() + 0.5)
        )
        return {"edges": edges.tolist(), "counts": counts.tolist()}

    def to_dict(self) -> dict[str, Any]:
        """What `t53e4 risk --json` prints."""
        statistics = self.statistics()
        return {
            "format": JSON_FORMAT,
            "method": self.study.project.method,
            "set": self.study.scope,
            "currency": self.study.currency,
            "samples": self.count,
            "seed": self.seed,
            "figures": statistics,
            "never": {
                key: [name for name, value in row.items() if value is None]
                for key, row in statistics.items()
                if can_be_never(key)
            },
            "chance_cheaper": self.chance_cheaper,
            "chance_positive_npv": self.chance_positive_npv,
            "histograms": {key: self.histogram(key) for key in self.study.figures},
            "distributions": [
                {
                    "input": each.key,
                    "shape": each.shape,
                    "numbers": each.numbers,
                    "assumption": each.is_assumed,
                    "moves": each.moves,
                }
                for each in self.distributions
            ],
            "links": [{"inputs": link.keys, "correlation": link.correlation} for link in self.links],
            "notes": self.notes,
            "checks": [asdict(check) for check in self.study.results.checks],
        }


def _percentiles(values: Numbers) -> Numbers:
    if np.isfinite(values).all():
        return np.asarray(np.percentile(values, PERCENTILES))
    # There is nothing between a number and an infinity.
    return np.asarray(np.percentile(values, PERCENTILES, method="inverted_cdf"))
