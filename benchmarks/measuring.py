"""Times commands, and watches the memory of all their processes."""

import os
import platform
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import IO

import psutil

from t53e4.studies.workers import core_count

REPEATS = 5
# An installed package has its bytecode. Without leave to keep it, a checkout would compile itself in every run.
_ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}


def report_heading() -> None:
    """Names the machine, and begins the table."""
    print(f"{core_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    print("\n| Job | Measured |\n|---|---|")


def report(job: str, measured: str) -> None:
    print(f"| {job} | {measured} |", flush=True)


def t53e4(*arguments: object) -> list[str]:
    return [sys.executable, "-m", "t53e4", *map(str, arguments)]


def median_seconds(work: Callable[[], object], repeats: int = REPEATS) -> float:
    """After one run that warms the disk cache."""
    work()
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return statistics.median(times)


def timed(command: Sequence[str]) -> float:
    """The seconds of one whole process."""
    started = time.perf_counter()
    subprocess.run(command, capture_output=True, check=True, env=_ENVIRONMENT)
    return time.perf_counter() - started


def command_seconds(command: Sequence[str]) -> float:
    return median_seconds(lambda: timed(command))


def seconds_and_megabytes(command: Sequence[str], output: IO[bytes] | None = None) -> tuple[float, float]:
    """The memory is the largest sum of the resident sets of the command and its workers, sampled every 0.05 s."""
    started, peak = time.perf_counter(), 0
    process = psutil.Popen(command, stdout=output or subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=_ENVIRONMENT)
    while process.poll() is None:
        with suppress(psutil.NoSuchProcess):
            peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children(recursive=True))))
        time.sleep(0.05)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return time.perf_counter() - started, peak / 1e6
