"""`t53e4 run`."""

from pathlib import Path

import click

from t53e4.commands.shared import FILE, asking_for_password, equations_option, json_option, print_json, say_written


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
@equations_option
@json_option
def command(
    source: Path, output: Path | None, data: Path | None, method: str | None, equations: str | None, as_json: bool
) -> None:
    """Calculate the plant in IN, a workbook or a project file."""
    from t53e4.files import check_output
    from t53e4.results import evaluate
    from t53e4.storage import OUTPUTS, load, save, with_equations

    inputs = [source, data or ""]
    if output:
        check_output(output, inputs, OUTPUTS)
    project = asking_for_password(lambda password: load(source, password=password))
    if data:
        from workbook_reader.flow_table import with_flows_from

        project = with_flows_from(project, data)
    if method:
        from engine.conversion import convert

        project = convert(project, method)
    project = with_equations(project, equations)
    results = evaluate(project)
    if output:
        save(project, output, inputs=inputs)
    if as_json:
        print_json(results.to_dict())
    else:
        from t53e4.display import print_results

        print_results(results)
    if output:
        say_written(output)
