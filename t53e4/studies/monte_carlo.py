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
from t53e4.studies.distributions import Distribution, distributions_for
from t53e4.studies.variables import SIZES_NOTE
from t53e4.studies.variants import Numbers, Study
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
    draws = [each.draw(job.seed, job.start, job.count) for each in job.distributions]
    return study.run(
        [(variable, variable.allowed(values)) for variable, values in zip(variables, draws, strict=True)], job.chunk
    )


@dataclass(frozen=True)
class Risk:
    study: Study
    distributions: list[Distribution]
    seed: int
    samples: dict[str, Numbers]

    @property
    def count(self) -> int:
        return len(next(iter(self.samples.values())))

    @property
    def chance_cheaper(self) -> float | None:
        """That the cost ratio is below 1."""
        ratios = self.samples.get("CR")
        return None if ratios is None or np.isnan(ratios).all() else float(np.mean(ratios < 1))

    @property
    def notes(self) -> list[str]:
        sizes = any(self.study.variable(each.key).is_size for each in self.distributions)
        assumed = any(each.is_assumed for each in self.distributions)
        independent = "The inputs vary independently, and a meter errs alike in all months."
        return [DIRECTION, *[ASSUMPTION] * assumed, independent, *[SIZES_NOTE] * sizes]

    def statistics(self) -> dict[str, dict[str, float | None]]:
        rows, base = {}, self.study.base_values()
        for key, values in self.samples.items():
            given = values[~np.isnan(values)]
            names = ["mean", *(f"P{percent}" for percent in PERCENTILES)]
            numbers = (
                [float(given.mean()), *np.percentile(given, PERCENTILES).tolist()]
                if given.size
                else [None] * len(names)
            )
            rows[key] = {
                "base": base[key],
                **dict(zip(names, numbers, strict=True)),
                "share_not_applicable": 1 - given.size / values.size,
            }
        return rows

    def histogram(self, key: str) -> dict[str, list[float]]:
        given = self.samples[key][~np.isnan(self.samples[key])]
        if not given.size:
            return {"edges": [], "counts": []}
        spread = given.max() - given.min() > 1e-9 * max(abs(given.max()), 1)
        counts, edges = np.histogram(
            given, _BINS if spread else 1, None if spread else (given.min() - 0.5, given.max() + 0.5)
        )
        return {"edges": edges.tolist(), "counts": counts.tolist()}

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": JSON_FORMAT,
            "method": self.study.project.method,
            "set": self.study.scope,
            "samples": self.count,
            "seed": self.seed,
            "figures": self.statistics(),
            "chance_cheaper": self.chance_cheaper,
            "histograms": {key: self.histogram(key) for key in self.samples},
            "distributions": [
                {"input": each.key, "shape": each.shape, "numbers": each.numbers, "assumption": each.is_assumed}
                for each in self.distributions
            ],
            "notes": self.notes,
            "checks": [asdict(check) for check in self.study.results.checks],
        }


def simulate(
    study: Study,
    distributions: list[Distribution],
    samples: int,
    seed: int,
    jobs: int | None = None,
    chunk: int | None = None,
    progress: Progress | None = None,
) -> Risk:
    counts = [samples, *(each for each in (jobs, chunk) if each is not None)]
    if not all(isinstance(each, Integral) for each in (*counts, seed)) or min(counts) < 1:
        raise InputError("", "Samples, jobs and chunk are whole numbers from 1, and the seed is a whole number.")
    if not 1 <= samples <= MOST_SAMPLES or seed < 0:
        raise InputError("", f"Give 1 to {MOST_SAMPLES:,} samples, and a seed of 0 or more.")
    about = (study.project, tuple(study.figures), study.scope, tuple(distributions), seed)
    work = [
        _Job(*about, start, min(_SAMPLES_A_JOB, samples - start), chunk) for start in range(0, samples, _SAMPLES_A_JOB)
    ]
    parts = run_jobs(_sample, work, jobs, "Sampling", progress)
    return Risk(
        study, distributions, seed, {key: np.concatenate([part.pop(key) for part in parts]) for key in study.figures}
    )


def risk(
    project: Project,
    samples: int = 10_000,
    seed: int = 0,
    *,
    vary: Sequence[str] = (),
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
        distributions_for(study, vary, meters, defaults),
        samples,
        seed,
        jobs,
        chunk,
    )
    frame = pd.DataFrame(outcome.samples)
    frame.attrs.update(outcome.to_dict().items())
    return frame
