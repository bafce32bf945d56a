"""The jobs whose aim is set against LibreOffice, each beside that aim: `python -m benchmarks.ratios`."""

import statistics
import tempfile
from pathlib import Path

import numpy as np

import t53e4
from benchmarks import spreadsheets
from benchmarks.measuring import command_seconds, median_seconds, report, report_heading, timed
from benchmarks.measuring import t53e4 as command
from workbook_builder.skeleton.shipping import shipped_skeleton

EXAMPLE = "office_solar_absorption"
_VARIANTS_TIMES_WARM, _HELP_S = 2000, 0.2
_ROUNDS = 15  # a shared machine changes its pace by a third from one second to the next


def variants_a_second(plant: t53e4.Project, bases: dict[str, float], count: int) -> float:
    """With each of `bases` varied by up to a tenth."""
    rng = np.random.default_rng(0)
    values = {name: base * rng.uniform(0.9, 1.1, count) for name, base in bases.items()}
    return count / median_seconds(lambda: t53e4.variants(plant, values), 3)


def _verdict(is_met: bool) -> str:
    return "met" if is_met else "MISSED"


def _commands(book: Path) -> None:
    """The jobs take turns, so that a slow spell of the machine bears on all of them."""
    jobs = {
        "`run` on the workbook": (command("run", book), 0.2),
        "Writing a workbook": (command("new", book.with_name("new.xlsx"), "--example", EXAMPLE, "--force"), 0.35),
        "`compare`": (command("compare", book), 0.5),
    }
    commands = [spreadsheets.cold_libreoffice_command(book), *(each for each, _ in jobs.values())]
    _, *rounds = ([timed(each) for each in commands] for _ in range(1 + _ROUNDS))
    cold, *ours = map(statistics.median, zip(*rounds, strict=True))
    report("LibreOffice, cold", f"{cold:.2f} s")
    for (job, (_, aim)), seconds in zip(jobs.items(), ours, strict=True):
        ratio = seconds / cold
        report(job, f"{seconds:.2f} s, {ratio:.3f} of cold LibreOffice (at most {aim}: {_verdict(ratio <= aim)})")
    seconds = command_seconds(command("--help"))
    report("`--help`", f"{seconds:.2f} s (under {_HELP_S} s: {_verdict(seconds < _HELP_S)})")


def _variants(plant: t53e4.Project, book: Path) -> None:
    flows = {code: sum(plant.values[code][:12]) for code in plant.model.flows if code in plant.values}
    rate, warm = variants_a_second(plant, flows, 100_000), spreadsheets.libreoffice_warm(book)
    measured = f"{rate:,.0f} a second"
    if warm:
        is_met = rate * warm > _VARIANTS_TIMES_WARM
        measured += f", {rate * warm:,.0f} times warm LibreOffice (above {_VARIANTS_TIMES_WARM:,}: {_verdict(is_met)})"
    report(
        "LibreOffice, warm, one flow changed", f"{warm * 1000:.1f} ms" if warm else "not measured: no Python with uno"
    )
    report("Variants, every flow varied, one core", measured)


def measure(plant: t53e4.Project, book: Path) -> None:
    """`book` is the workbook of `plant`."""
    if shipped_skeleton(plant.method) is None:
        raise SystemExit("A source has changed, which slows writing and reading. Run `python -m tools.regenerate`.")
    _commands(book)
    _variants(plant, book)


if __name__ == "__main__":
    report_heading()
    with tempfile.TemporaryDirectory() as folder:
        office = t53e4.example(EXAMPLE)
        t53e4.save(office, Path(folder, "office.xlsx"))
        measure(office, Path(folder, "office.xlsx"))
