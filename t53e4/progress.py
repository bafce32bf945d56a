"""Shows how far long work has come, on standard error."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

Progress = Callable[[str, float], None]  # what is being done, and the share of it that is done
SECONDS_BETWEEN_REPORTS = 2.0


@contextmanager
def progress_on_stderr() -> Iterator[Progress]:
    """A bar on a terminal; elsewhere a line now and then."""
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import Progress as Bars

        # No refresh thread: the work may start processes.
        with Bars(console=Console(stderr=True), transient=True, auto_refresh=False) as bars:
            bar = bars.add_task("Starting", total=1)
            yield lambda task, done: bars.update(
                bar, description=task.replace("[", r"\["), completed=min(done, 0.999), refresh=True
            )
        return
    last_report = time.monotonic()

    def report(task: str, done: float) -> None:
        nonlocal last_report
        if time.monotonic() - last_report >= SECONDS_BETWEEN_REPORTS:
            last_report = time.monotonic()
            print(f"{task}: {done:.0%}", file=sys.stderr)

    yield report
