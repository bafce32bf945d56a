"""Measures t53e4 beside LibreOffice, formualizer and `formulas`, on the office example, and prints a table."""

import argparse
import shutil
import tempfile
from pathlib import Path

import t53e4
from benchmarks import meters, page, ratios, spreadsheets
from benchmarks.measuring import command_seconds, report, report_heading, seconds_and_megabytes
from benchmarks.measuring import t53e4 as command

_PRICES = {
    "gas.price": 0.045,
    "electricity.price": 0.09,
    "water.price": 1.2,
    "electricity.peak_price": 80,
    "investment": 1,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--quick", action="store_true", help="leave out `formulas`, the meter logs and the largest runs"
    )
    quick = parser.parse_args().quick
    report_heading()
    with tempfile.TemporaryDirectory() as name:
        folder, plant = Path(name), t53e4.example(ratios.EXAMPLE)
        book = folder / "office.xlsx"
        t53e4.save(plant, book)
        ratios.measure(plant, book)
        report(
            "Variants, prices and costs varied, one core",
            f"{ratios.variants_a_second(plant, _PRICES, 200_000):,.0f} a second",
        )
        report(
            "formualizer, cold and warm", "{:.2f} s and {:.3f} s".format(*spreadsheets.formualizer_cold_and_warm(book))
        )
        t53e4.save(plant, folder / "office.toml")
        for source, output in (
            ("office.toml", "report.docx"),
            ("office.toml", "report.html"),
            ("office.xlsx", "report.docx"),
        ):
            seconds = command_seconds(command("report", folder / source, "-o", folder / output))
            report(f"`report`, {source} to {output}, whole process", f"{seconds:.2f} s")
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
