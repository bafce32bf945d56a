"""Time and peak memory of `t53e4 meters` on one-minute logs with 50 columns. Needs 2.2 GB on disk."""

import json
import subprocess
import sys
import tempfile
import time
from datetime import date, timedelta
from pathlib import Path

import numpy as np

COLUMNS = 50
FIRST_YEAR = 2013
# The command runs in a process of its own, so that its peak memory is its alone.
RUNNER = """
import resource, sys
from t53e4.commands.meters import command
command.main(sys.argv[1:], standalone_mode=False)
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024), file=sys.stderr)
"""


def write_log(path: Path, years: int) -> float:
    """Every day repeats the first. Returns the daily kWh of the first column."""
    watts = np.random.default_rng(0).uniform(1000, 3000, (1440, COLUMNS)).round(2)
    rows = [f" {m // 60:02}:{m % 60:02}," + ",".join(map(str, values)) + "\n" for m, values in enumerate(watts)]
    first = date(FIRST_YEAR, 1, 1)
    with path.open("w", encoding="utf-8") as file:
        file.write("time," + ",".join(f"P{column}" for column in range(COLUMNS)) + "\n")
        for day in range((date(FIRST_YEAR + years, 1, 1) - first).days):
            stamp = str(first + timedelta(day))
            file.write(stamp + stamp.join(rows))
    return float(watts[:, 0].sum()) / 60_000


def measure(path: Path, flows: int, daily_kwh: float) -> tuple[float, float]:
    """Seconds, start-up included, and megabytes."""
    options = [f"--flow=Q{column}=P{column}:W" for column in range(flows)]
    started = time.perf_counter()
    arguments = [sys.executable, "-c", RUNNER, str(path), "--year", str(FIRST_YEAR), "--json", *options]
    run = subprocess.run(arguments, capture_output=True, text=True, check=True)
    seconds = time.perf_counter() - started
    np.testing.assert_allclose(sum(json.loads(run.stdout)["flows"]["Q0"]), 365 * daily_kwh)
    return seconds, int(run.stderr.split()[-1]) / 1e6


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "log.csv"
        for years in (1, 10):
            daily_kwh = write_log(path, years)
            for flows in (5, COLUMNS):
                seconds, megabytes = measure(path, flows, daily_kwh)
                log = f"{years:2} years ({path.stat().st_size / 1e6:,.0f} MB), {flows:2} flows"
                print(f"meters, {log}: {seconds:5.1f} s, peak {megabytes:,.0f} MB", flush=True)


if __name__ == "__main__":
    main()
