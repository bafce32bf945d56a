"""`t53e4 cooling-hours`: the hours of a weather file that call for cooling."""

from pathlib import Path

import click

from t53e4.commands.shared import FILE, csv_style_option, json_option, print_json, say_written


@click.command("cooling-hours")
@click.argument("weather", type=FILE)
@click.option("--above", type=float, default=26, show_default=True, metavar="°C", help="Count the hours above this.")
@click.option("-o", "--output", type=FILE, help="A workbook with a chart (.xlsx) or a .csv; with --into, the copy.")
@click.option("--into", type=FILE, metavar="QUICK_CHECK", help="Put the hours into a copy of this quick check.")
@click.option("--load", "load_kw", type=float, metavar="KW", help="With --into: the mean cooling load in those hours.")
@click.option(
    "--only",
    type=click.Choice(["night", "sunny", "dull"]),
    multiple=True,
    help="With --into: the hours in which the unit runs. Repeatable.  [default: all]",
)
@csv_style_option
@json_option
def command(
    weather: Path,
    above: float,
    output: Path | None,
    into: Path | None,
    load_kw: float | None,
    only: tuple[str, ...],
    csv_style: str,
    as_json: bool,
) -> None:
    """Count the warm hours of a weather file: at night, in sunshine and in dull daylight.

    WEATHER is an EPW, TMY3, TMY2, NSRDB or PVGIS file.
    """
    if (into and not output) or (not into and (load_kw is not None or only)):
        raise click.UsageError("--load and --only go with --into, and --into needs -o for the filled copy.")
    from t53e4.files import write_atomically
    from t53e4.screen import console, print_findings, print_table
    from t53e4.storage import check_report_output, load, save
    from t53e4.tables import csv_bytes
    from t53e4.weather import cooling_hours, outputs
    from t53e4.weather.hours import KINDS, LIMITS

    if output and not into:
        check_report_output(output, [weather], (".xlsx", ".csv"))
    result = cooling_hours(weather, above)
    rows = outputs.table_rows(result)
    if output and into:
        filled = outputs.with_cooling_hours(load(into), result, only or KINDS, load_kw)
        save(filled, output, inputs=[weather], csv_style=csv_style)
    elif output and output.suffix.lower() == ".csv":
        write_atomically(output, csv_bytes([outputs.HEADINGS, *((name, *hours) for name, hours in rows)], csv_style))
    elif output:
        write_atomically(output, outputs.workbook(result, weather))
    if as_json:
        print_json(result.to_json())
    else:
        console().print(f"Hours above {above:g} °C: {result.place} ({result.kind_of_file})\n")
        shown = ((name, *("–" if each is None else f"{each:,.0f}" for each in hours)) for name, hours in rows)
        print_table(outputs.HEADINGS, shown, range(1, 5))
        console().print(f"\n{LIMITS}")
        print_findings(result.checks)
    if output:
        say_written(output)
