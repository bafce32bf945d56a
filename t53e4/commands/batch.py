"""`t53e4 batch`."""

from pathlib import Path

import click

from engine.core.findings import InputError
from engine.version import JSON_FORMAT
from t53e4.commands.shared import FILE, jobs_option, json_option, print_json, say_written

_ROWS_SHOWN = 50


@click.command("batch")
@click.argument("sources", metavar="FILES_OR_FOLDER...", nargs=-1, required=True, type=FILE)
@click.option("-o", "--output", type=FILE, help="Write the portfolio as .xlsx or .csv.")
@jobs_option
@json_option
def command(sources: tuple[Path, ...], output: Path | None, jobs: int | None, as_json: bool) -> None:
    """Assess many workbooks and project files. A bad file gets a row with its reason, and exit code 2."""
    from t53e4.display import number, print_table
    from t53e4.files import write_atomically
    from t53e4.progress import progress_on_stderr
    from t53e4.storage import check_report_output
    from t53e4.studies.portfolio import assess_all, find_files
    from t53e4.studies.reports import portfolio_file

    files = find_files(sources, skip=output if output and _is_portfolio(output) else None)
    if output:
        check_report_output(output, files, (".xlsx", ".csv"))
    with progress_on_stderr() as progress:
        plants = assess_all(files, jobs, progress)
    if output:
        write_atomically(output, portfolio_file(plants, output.suffix.lower()), files)
    bad = [plant for plant in plants if plant.status == "error"]
    if as_json:
        print_json({"format": JSON_FORMAT, "plants": [plant.to_dict() for plant in plants]})
    else:
        rows = []
        for plant in plants[:_ROWS_SHOWN] if output else plants:
            figures = plant.figures.get("standard", {})
            shown = [
                number(figures[key], unit) if key in figures else ""
                for key, unit in (("f_sav.sys", "fraction"), ("CR", "-"))
            ]
            rows.append((plant.file, plant.method, plant.status, plant.labels.get("standard") or "", *shown))
        print_table(("File", "Method", "Status", "Label", "Savings", "Cost ratio"), rows, (4, 5))
        click.echo(f"\nStandard figures. {len(plants) - len(bad)} of {len(plants)} files are assessed.")
    for plant in bad:
        click.echo(f"Error: {plant.file}: {plant.checks[0]}", err=True)
    if output:
        say_written(output)
    raise SystemExit(2 if bad else 0)


def _is_portfolio(path: Path) -> bool:
    """An earlier portfolio in the folder is no input. Any other file there is one, and is never replaced."""
    from t53e4.studies.reports import PORTFOLIO
    from workbook_reader.opening import open_book

    try:
        return open_book(path).sheet_names[:1] == [PORTFOLIO]
    except InputError:
        return False
