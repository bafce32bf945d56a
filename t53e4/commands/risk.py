"""`t53e4 risk`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from t53e4.commands.shared import (
    FILE,
    asking_for_password,
    figure_option,
    jobs_option,
    json_option,
    print_json,
    say_written,
    set_option,
)

if TYPE_CHECKING:
    from t53e4.studies.spread import Risk

_BAR = 40


@click.command("risk")
@click.argument("source", metavar="IN", type=FILE)
@click.option("--samples", type=click.IntRange(1), default=10_000, show_default=True)
@click.option("--seed", type=click.IntRange(0), default=0, show_default=True)
@click.option(
    "--vary",
    multiple=True,
    metavar="NAME=DISTRIBUTION",
    help="Such as gas.price=uniform:0.04:0.10, investment=triangular:-10%:+40%, SC.HS=normal:5% or gas.price=fixed.",
)
@click.option(
    "--link",
    "links",
    multiple=True,
    metavar="NAME,NAME[=CORRELATION]",
    help="Draw these inputs together, such as gas.price,electricity.price=0.7. prices stands for all energy prices.",
)
@click.option("--meters", type=float, metavar="FRACTION", help="The standard deviation of each meter.  [assumed: 0.03]")
@click.option("--no-defaults", is_flag=True, help="Vary only what --vary and --meters state.")
@figure_option
@set_option
@click.option("-o", "--output", type=FILE, help="Write a workbook with histograms (.xlsx).")
@jobs_option
@click.option(
    "--chunk", type=click.IntRange(1), help="Samples evaluated at once. It changes speed and memory, not results."
)
@json_option
def command(
    source: Path,
    samples: int,
    seed: int,
    vary: tuple[str, ...],
    links: tuple[str, ...],
    meters: float | None,
    no_defaults: bool,
    figures: tuple[str, ...],
    scope: str,
    output: Path | None,
    jobs: int | None,
    chunk: int | None,
    as_json: bool,
) -> None:
    """Sample the uncertain inputs of the plant in IN, and show the spread of its figures."""
    from t53e4.files import write_atomically
    from t53e4.progress import progress_on_stderr
    from t53e4.storage import check_report_output, load
    from t53e4.studies.monte_carlo import simulate
    from t53e4.studies.reports import risk_workbook
    from t53e4.studies.uncertainty import distributions_for
    from t53e4.studies.variants import Study

    if output:
        check_report_output(output, [source])
    study = Study(asking_for_password(lambda password: load(source, password=password)), figures, scope)
    with progress_on_stderr() as progress:
        risk = simulate(
            study, distributions_for(study, vary, meters, not no_defaults, links), samples, seed, jobs, chunk, progress
        )
    if output:
        write_atomically(output, risk_workbook(risk), [source])
    if as_json:
        print_json(risk.to_dict())
    else:
        _show(risk)
    if output:
        say_written(output)


def _show(risk: "Risk") -> None:
    from t53e4.display import number, unit_text
    from t53e4.screen import print_findings, print_table
    from t53e4.studies.reports import describe_chances
    from t53e4.studies.unreached import or_never

    study, statistics = risk.study, risk.statistics()
    click.echo(
        f"{study.project.name or 'Unnamed plant'}: {study.scope} figures, {risk.count:,} samples, seed {risk.seed}\n"
    )
    headings = ("base", "P10", "P50", "P90")
    rows = [
        (
            figure.label,
            key,
            *(number(or_never(key, statistics[key][heading]), figure.unit) for heading in headings),
            unit_text(study.unit(key)),
        )
        for key, figure in study.figures.items()
    ]
    print_table(("Figure", "Key", "As it is", *headings[1:], "Unit"), rows, range(2, 6))
    click.echo("\n".join(["", *describe_chances(risk)]))
    key = "CR" if "CR" in study.figures else next(iter(study.figures))
    histogram = risk.histogram(key)
    counts = [sum(histogram["counts"][start : start + 3]) for start in range(0, len(histogram["counts"]), 3)]
    click.echo(f"\nHistogram of {key}:" if counts else "", nl=bool(counts))
    for edge, count in zip(histogram["edges"][::3], counts, strict=False):
        click.echo(
            f"  from {number(edge, study.figures[key].unit):>10}  {'#' * round(_BAR * count / max(counts))} {count:,}"
        )
    click.echo()
    print_table(
        ("Input", "Distribution", "Origin"),
        [(each.key, str(each), each.origin) for each in risk.distributions],
    )
    click.echo("\n" + "\n".join(risk.notes))
    print_findings(study.results.checks)
