"""Risk: draws the uncertain inputs, and calculates each sample."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import TYPE_CHECKING

import numpy as np

from engine.core.declarations import SPECIFIC
from engine.core.findings import InputError
from engine.core.project import Project
from t53e4.progress import Progress
from t53e4.studies.distributions import Distribution
from t53e4.studies.spread import Risk
from t53e4.studies.uncertainty import distributions_for
from t53e4.studies.unreached import helper_of
from t53e4.studies.variants import Numbers, Study
from t53e4.studies.workers import run_jobs

if TYPE_CHECKING:
    import pandas as pd

MOST_SAMPLES = 50_000_000
_SAMPLES_A_JOB = 20_000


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
