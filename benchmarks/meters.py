"""Time and peak memory of `t53e4 meters` on one-minute logs with 50 columns. Needs 2.2 GB on disk."""

import json
import tempfile
from datetime import date, timedelta
from pathlib import Path

import numpy as np

from benchmarks.measuring import report, seconds_and_megabytes, t53e4

COLUMNS = 50
FIRST_YEAR = 2013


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
    with tempfile.TemporaryFile() as output:
        measured = seconds_and_megabytes(t53e4("meters", path, "--year", FIRST_YEAR, "--json", *options), output)
        output.seek(0)
        np.testing.assert_allclose(sum(json.load(output)["flows"]["Q0"]), 365 * daily_kwh)
    return measured


def main() -> None:
    """Reports one year and ten years, each with 5 flows and with 50."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "log.csv"
        for years in (1, 10):
            daily_kwh = write_log(path, years)
            for flows in (5, COLUMNS):
                seconds, megabytes = measure(path, flows, daily_kwh)
                log = f"{years}-year log of {path.stat().st_size / 1e6:,.0f} MB"
                report(f"`meters`, {log}, {flows} flows", f"{seconds:.1f} s, {megabytes:,.0f} MB")


if __name__ == "__main__":
    main()
