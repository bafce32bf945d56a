"""Risk: the spread of the figures when the inputs are uncertain."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from numbers import Integral
from typing import TYPE_CHECKING, Any

import numpy as np

from engine.core.declarations import SPECIFIC
from engine.core.findings import InputError
from engine.core.project import Project
from engine.version import JSON_FORMAT
from t53e4.progress import Progress
from t53e4.studies.distributions import Distribution, Link
from t53e4.studies.uncertainty import distributions_for, is_price
from t53e4.studies.unreached import can_be_never, helper_of, ranked
from t53e4.studies.variants import Numbers, Study
from t53e4.studies.what_if import plain
from t53e4.studies.workers import run_jobs

if TYPE_CHECKING:
    import pandas as pd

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
MOST_SAMPLES = 50_000_000
_SAMPLES_A_JOB, _BINS = 20_000, 30


@dataclass(frozen=True)
class _Job:
    project: Project
    figures: tuple[str, ...]
    scope: str
    distributions: tuple[Distribution, ...]
    seed: int
    start: int
    count: int
    chunk: int | None


def _sample(job: _Job) -> dict[str, Numbers]:
    study = Study(job.project, job.figures, job.scope)
    variables = [study.variable(each.key) for each in job.distributions]
    variables = [
        v.around_base() if each.around_base else v for v, each in zip(variables, job.distributions, strict=True)
    ]
    draws = [each.draw(job.seed, job.start, job.count) for each in job.distributions]
    return study.run(
        [(variable, variable.allowed(values)) for variable, values in zip(variables, draws, strict=True)], job.chunk
    )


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


def simulate(
    study: Study,
    distributions: list[Distribution],
    samples: int,
    seed: int,
    jobs: int | None = None,
    chunk: int | None = None,
    progress: Progress | None = None,
) -> Risk:
    """Draw the samples and calculate each, on `jobs` cores."""
    counts = [samples, *(each for each in (jobs, chunk) if each is not None)]
    if not all(isinstance(each, Integral) for each in (*counts, seed)) or min(counts) < 1:
        raise InputError("", "Samples, jobs and chunk are whole numbers from 1, and the seed is a whole number.")
    if not 1 <= samples <= MOST_SAMPLES or seed < 0:
        raise InputError("", f"Give 1 to {MOST_SAMPLES:,} samples, and a seed of 0 or more.")
    keys = tuple(dict.fromkeys([*study.figures, *filter(None, map(helper_of, study.figures))]))
    about = (study.project, keys, study.scope, tuple(distributions), seed)
    work = [
        _Job(*about, start, min(_SAMPLES_A_JOB, samples - start), chunk) for start in range(0, samples, _SAMPLES_A_JOB)
    ]
    parts = run_jobs(_sample, work, jobs, "Sampling", progress)
    return Risk(study, distributions, seed, {key: np.concatenate([part.pop(key) for part in parts]) for key in keys})


def risk(
    project: Project,
    samples: int = 10_000,
    seed: int = 0,
    *,
    vary: Sequence[str] = (),
    link: Sequence[str] = (),
    meters: float | None = None,
    defaults: bool = True,
    figures: Sequence[str] | None = None,
    scope: str = SPECIFIC,
    jobs: int | None = 1,
    chunk: int | None = None,
) -> pd.DataFrame:
    """One row a sample and one column a figure. `attrs` holds the percentiles and all else that `--json` prints."""
    import pandas as pd

    study = Study(project, figures, scope)
    outcome = simulate(
        study,
        distributions_for(study, vary, meters, defaults, link),
        samples,
        seed,
        jobs,
        chunk,
    )
    frame = pd.DataFrame({key: outcome.samples[key] for key in study.figures})
    frame.attrs.update(outcome.to_dict().items())
    return frame
