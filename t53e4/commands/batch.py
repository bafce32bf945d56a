"""`t53e4 batch`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from engine.core.findings import InputError
from engine.version import JSON_FORMAT
from t53e4.commands.shared import FILE, csv_style_option, jobs_option, json_option, map_option, print_json, say_written

if TYPE_CHECKING:
    from t53e4.studies.portfolio import Plant

_ROWS_SHOWN = 50
_COLUMNS = {
    "savings": "Savings",
    "co2": "CO₂",
    "investment": "Investment",
    "yearly_cost": "Yearly cost",
    "cost_ratio": "Cost ratio",
    "npv": "NPV",
    "payback": "Payback",
}


@click.command("batch")
@click.argument("sources", metavar="FILES_OR_FOLDER...", nargs=-1, required=True, type=FILE)
@click.option("-o", "--output", type=FILE, help="Write the portfolio as .xlsx or .csv.")
@click.option(
    "--set",
    "scope",
    type=click.Choice(["standard", "specific"], case_sensitive=False),
    default="standard",
    show_default=True,
    help="The set of figures on the screen; the specific one has each plant's own prices. Files and JSON hold both.",
)
@map_option
@click.option("--workbooks", metavar="FOLDER", type=FILE, help="Write each plant as a new workbook into this folder.")
@csv_style_option
@jobs_option
@json_option
def command(
    sources: tuple[Path, ...],
    output: Path | None,
    scope: str,
    cell_map: Path | None,
    workbooks: Path | None,
    csv_style: str,
    jobs: int | None,
    as_json: bool,
) -> None:
    """Assess many workbooks and project files. A bad file gets a row with its reason, and exit code 2.

    Old workbooks are read with the one map, and their stored results are set beside ours.
    """
    from t53e4.files import write_atomically
    from t53e4.progress import progress_on_stderr
    from t53e4.storage import check_report_output
    from t53e4.studies.finding_files import find_files, readable_name
    from t53e4.studies.portfolio import assess_all
    from t53e4.studies.portfolio_file import portfolio_file

    files = find_files(sources, skip=output if output and _is_portfolio(output) else None)
    if output:
        check_report_output(output, files, (".xlsx", ".csv"))
    with progress_on_stderr() as progress:
        plants = assess_all(files, jobs, progress, cell_map=cell_map, workbooks=workbooks)
    if output:
        write_atomically(output, portfolio_file(plants, output.suffix.lower(), csv_style), files)
    bad = [plant for plant in plants if plant.status == "error"]
    if as_json:
        print_json({"format": JSON_FORMAT, "plants": [plant.to_dict() for plant in plants]})
    else:
        _show(plants[:_ROWS_SHOWN] if output else plants, scope)
        click.echo(f"\n{scope.capitalize()} figures. {len(plants) - len(bad)} of {len(plants)} files are assessed.")
        _show_stored([plant for plant in plants if plant.stored], scope)
    for plant in plants:
        for check in plant.worth_telling:
            if check.level == "error" or not as_json:
                line = f"{check.level.capitalize()}: {plant.file}: {check}"
                click.echo(readable_name(line), err=check.level == "error")
    if output:
        say_written(output)
    if workbooks:
        click.echo(f"Wrote {sum(bool(plant.workbook) for plant in plants)} workbooks into {workbooks}", err=True)
    raise SystemExit(2 if bad else 0)


def _show(plants: list["Plant"], scope: str) -> None:
    from engine.common.currency import unit_in
    from t53e4.studies.finding_files import readable_name
    from t53e4.studies.key_figures import KEY_FIGURES
    from t53e4.studies.portfolio import figure_units
    from t53e4.studies.showing import print_wide_table, with_unit
    from t53e4.studies.unreached import or_never

    units = figure_units(plants)

    def shown(plant: "Plant", name: str) -> str:
        keys = KEY_FIGURES.get(plant.method, {}).get(name)
        if keys is None:
            return ""
        unit, value = units[keys.plant], or_never(keys.plant, plant.figures[scope][keys.plant])
        return with_unit(value, unit, unit_in(unit, plant.currency[scope]))

    names = [name for name in _COLUMNS if any(shown(plant, name) for plant in plants)]
    rows = [
        (
            *(readable_name(plant.file), plant.method, plant.status, plant.labels.get(scope) or ""),
            *(shown(plant, name) for name in names),
        )
        for plant in plants
    ]
    print_wide_table(("File", "Method", "Status", "Label", *map(_COLUMNS.__getitem__, names)), rows, range(4, 11))


def _show_stored(plants: list["Plant"], scope: str) -> None:
    from t53e4.display import number
    from t53e4.studies.finding_files import readable_name
    from t53e4.studies.showing import print_wide_table

    rows = []
    for plant, proof in ((plant, plant.stored) for plant in plants if plant.stored):
        pairs = ((proof.pair("f_sav.sys", scope), "fraction"), (proof.pair("CR", scope), "-"))
        shown = [f"{number(at.stored, unit)} / {number(at.ours, unit)}" if at else "" for at, unit in pairs]
        rows.append(
            (
                readable_name(plant.file),
                proof.outcome,
                proof.equations,
                str(proof.checked),
                str(proof.not_checked),
                *shown,
            )
        )
    if rows:
        click.echo("\nThe results of the old workbooks, as stored / ours:")
        headings = ("File", "Outcome", "Equations", "Checked", "Not checked", "Savings", "Cost ratio")
        print_wide_table(headings, rows, range(3, 7))


def _is_portfolio(path: Path) -> bool:
    """An earlier portfolio in the folder is no input. Any other file there is one, and is never replaced."""
    from t53e4.studies.portfolio_file import PORTFOLIO
    from workbook_reader.opening import open_book

    try:
        return open_book(path).sheet_names[:1] == [PORTFOLIO]
    except InputError:
        return False
