"""Spreads independent jobs over the cores."""

import os
import signal
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from typing import TypeVar

from engine.core.findings import InputError
from t53e4.progress import Progress

Job = TypeVar("Job")
Outcome = TypeVar("Outcome")


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else min(os.cpu_count() or 1, 61)


def _leave_interrupts_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def run_jobs(
    work: Callable[[Job], Outcome], jobs: Sequence[Job], cores: int | None, task: str, progress: Progress | None
) -> list[Outcome]:
    """The outcomes, in the order of the jobs."""
    cores = min(cores or core_count(), len(jobs))
    pool = ProcessPoolExecutor(cores, initializer=_leave_interrupts_to_the_parent) if cores > 1 else None
    outcomes = []
    try:
        for outcome in pool.map(work, jobs) if pool else map(work, jobs):
            outcomes.append(outcome)
            if progress:
                progress(task, len(outcomes) / len(jobs))
    except BrokenProcessPool:
        raise InputError("", "A worker process stopped, maybe for lack of memory. Try again with --jobs 1.") from None
    finally:
        if pool:
            pool.shutdown(cancel_futures=True)
    return outcomes
