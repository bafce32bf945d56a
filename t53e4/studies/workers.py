"""Spreads independent jobs over the cores."""

import multiprocessing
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
_NO_MAIN_GUARD = (
    "The worker processes could not start. Each runs your script again, so a script that uses several cores needs its "
    'work under the line `if __name__ == "__main__":`. Add that line, or pass jobs=1.'
)
_STOPPED = "A worker process stopped, maybe for lack of memory. Try again with --jobs 1."


def core_count() -> int:
    """How many cores this process may use. Windows allows a pool 61."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else min(os.cpu_count() or 1, 61)


def _leave_interrupts_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def run_jobs(
    work: Callable[[Job], Outcome], jobs: Sequence[Job], cores: int | None, task: str, progress: Progress | None
) -> list[Outcome]:
    """The outcomes, in the order of the jobs."""
    cores = min(cores or core_count(), len(jobs))
    pool = ProcessPoolExecutor(cores, initializer=_leave_interrupts_to_the_parent) if cores > 1 else None
    outcomes, started = [], None
    try:
        # A job of no work, which tells a worker that never started from one that stopped later.
        started = pool.submit(os.getpid) if pool else None
        for outcome in pool.map(work, jobs) if pool else map(work, jobs):
            outcomes.append(outcome)
            if progress:
                progress(task, len(outcomes) / len(jobs))
    except BrokenProcessPool:
        runs_script_again = multiprocessing.get_start_method() != "fork"
        never_started = started is None or started.exception() is not None
        raise InputError("", _NO_MAIN_GUARD if runs_script_again and never_started else _STOPPED) from None
    finally:
        if pool:
            pool.shutdown(cancel_futures=True)
    return outcomes
