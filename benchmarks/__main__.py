"""Measures t53e4 beside LibreOffice, formualizer and `formulas`, on the office example, and prints a table."""

import argparse
import platform
import shutil
import tempfile
from pathlib import Path

import numpy as np

import t53e4
from benchmarks import meters, page, spreadsheets
from benchmarks.measuring import command_seconds, median_seconds, report, seconds_and_megabytes
from benchmarks.measuring import t53e4 as command
from t53e4.studies.workers import core_count

_PRICES = {
    "gas.price": 0.045,
    "electricity.price": 0.09,
    "water.price": 1.2,
    "electricity.peak_price": 80,
    "investment": 1,
}


def variants_a_second(plant: t53e4.Project, bases: dict[str, float], count: int) -> float:
    rng = np.random.default_rng(0)
    values = {name: base * rng.uniform(0.9, 1.1, count) for name, base in bases.items()}
    return count / median_seconds(lambda: t53e4.variants(plant, values), 3)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--quick", action="store_true", help="leave out `formulas`, the meter logs and the largest runs"
    )
    quick = parser.parse_args().quick
    print(
        f"{core_count()} cores, {platform.machine()}, "
        f"Python {platform.python_version()}\n\n| Job | Measured |\n|---|---|"
    )
    with tempfile.TemporaryDirectory() as name:
        folder, plant = Path(name), t53e4.example("office_solar_absorption")
        book = folder / "office.xlsx"
        t53e4.save(plant, book)
        flows = {code: sum(plant.values[code][:12]) for code in plant.model.flows if code in plant.values}
        rate = variants_a_second(plant, flows, 100_000)
        report("Variants, every flow varied, one core", f"{rate:,.0f} a second")
        report(
            "Variants, prices and costs varied, one core", f"{variants_a_second(plant, _PRICES, 200_000):,.0f} a second"
        )
        warm = spreadsheets.libreoffice_warm(book)
        report(
            "LibreOffice, warm, one flow changed",
            f"{warm * 1000:.1f} ms; variants are {rate * warm:,.0f} times as fast"
            if warm
            else "not measured: no Python with uno",
        )
        cold, run = spreadsheets.libreoffice_cold(book), command_seconds(command("run", book))
        report("LibreOffice, cold", f"{cold:.2f} s")
        report(
            "`run` on the workbook, whole process", f"{run:.2f} s, {cold / run:.1f} times as fast as cold LibreOffice"
        )
        report(
            "formualizer, cold and warm", "{:.2f} s and {:.3f} s".format(*spreadsheets.formualizer_cold_and_warm(book))
        )
        writing = command("new", folder / "new.xlsx", "--example", "office_solar_absorption", "--force")
        report("Writing a workbook, whole process", f"{command_seconds(writing):.2f} s")
        report("`compare`, whole process", f"{command_seconds(command('compare', book)):.2f} s")
        t53e4.save(plant, folder / "office.toml")
        for source, output in (
            ("office.toml", "report.docx"),
            ("office.toml", "report.html"),
            ("office.xlsx", "report.docx"),
        ):
            seconds = command_seconds(command("report", folder / source, "-o", folder / output))
            report(f"`report`, {source} to {output}, whole process", f"{seconds:.2f} s")
        report("`--help`", f"{command_seconds(command('--help')):.2f} s")
        page.measure(book)
        for samples in (100_000,) if quick else (100_000, 1_000_000):
            seconds, megabytes = seconds_and_megabytes(command("risk", book, "--samples", samples))
            report(f"`risk`, {samples:,} samples", f"{seconds:.1f} s, {megabytes:,.0f} MB")
        for count in (100,) if quick else (100, 1000):
            (folder / "forms").mkdir(exist_ok=True)
            for number in range(count):
                shutil.copy(book, folder / "forms" / f"{number}.xlsx")
            seconds, megabytes = seconds_and_megabytes(
                command("batch", folder / "forms", "-o", folder / "portfolio.xlsx")
            )
            report(f"`batch`, {count:,} workbooks", f"{count / seconds:.1f} a second, {megabytes:,.0f} MB")
        if not quick:
            report("`formulas`, cold", f"{spreadsheets.formulas_cold(book):.0f} s")
    if not quick:
        meters.main()


if __name__ == "__main__":
    main()
