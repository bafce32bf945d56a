"""Times commands, and watches the memory of all their processes."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import IO

import psutil

REPEATS = 5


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


def command_seconds(command: Sequence[str]) -> float:
    return median_seconds(lambda: subprocess.run(command, capture_output=True, check=True))


def seconds_and_megabytes(command: Sequence[str], output: IO[bytes] | None = None) -> tuple[float, float]:
    """The memory is the largest sum of the resident sets of the command and its workers, sampled every 0.05 s."""
    started, peak = time.perf_counter(), 0
    process = psutil.Popen(command, stdout=output or subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.NoSuchProcess):
            peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children(recursive=True))))
        time.sleep(0.05)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return time.perf_counter() - started, peak / 1e6
