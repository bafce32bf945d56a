"""`t53e4 run`."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import click

from engine.core.findings import InputError
from t53e4.commands.shared import (
    FILE,
    asking_for_password,
    csv_style_option,
    equations_option,
    json_option,
    language_option,
    map_option,
    print_json,
    say_written,
)


@click.command("run")
@click.argument("source", metavar="IN", type=FILE)
@click.option(
    "-o",
    "--output",
    metavar="OUT",
    type=FILE,
    help="Also write a workbook (.xlsx), project file (.toml) or the results (.csv).",
)
@click.option("--data", type=FILE, help="Take the flows from this table, with the months across or down.")
@click.option("--method", help="Convert a t48 or t38 plant to t53 first.")
@click.option(
    "--into", metavar="OLD", type=FILE, help="Write the inputs into a copy of this old workbook, named by -o."
)
@map_option
@equations_option
@language_option
@csv_style_option
@json_option
def command(
    source: Path,
    output: Path | None,
    data: Path | None,
    method: str | None,
    into: Path | None,
    cell_map: Path | None,
    equations: str | None,
    language: str | None,
    csv_style: str,
    as_json: bool,
) -> None:
    """Calculate the plant in IN, a workbook or a project file."""
    from t53e4.files import check_output
    from t53e4.results import evaluate
    from t53e4.storage import OUTPUTS, load, save, with_equations

    inputs = (source, data or "", cell_map or "")
    if into and not output:
        raise InputError(str(into), "The old workbook is never altered. Name its copy with -o, such as filled.xlsm.")
    if output:
        check_output(output, inputs, () if into else OUTPUTS)
    # With --into, the map describes the old workbook.
    source_map = cell_map if into is None or into.resolve() == source.resolve() else None
    project = asking_for_password(lambda password: load(source, password=password, cell_map=source_map))
    if data:
        from workbook_reader.flow_table import with_flows_from

        project = with_flows_from(project, data)
    if method:
        from engine.conversion import convert

        project = convert(project, method)
    project = with_equations(project if language is None else project.with_language(language), equations)
    results = evaluate(project)
    if output and into:
        from t53e4.legacy.writing.filling import write_into

        fill = partial(write_into, project, into, output, cell_map=cell_map, inputs=inputs)
        results = replace(results, checks=results.checks + asking_for_password(lambda word: fill(password=word)))
    elif output:
        save(project, output, inputs=inputs, csv_style=csv_style)
    if as_json:
        print_json(results.to_dict())
    else:
        from t53e4.display import print_results

        print_results(results)
    if output:
        say_written(output)
