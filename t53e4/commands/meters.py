"""`t53e4 meters`: monthly flows from meter logs."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from engine.version import JSON_FORMAT
from t53e4.commands.shared import FILE, csv_style_option, expand_wildcards
from t53e4.progress import progress_on_stderr

if TYPE_CHECKING:
    from t53e4.meters import MeterResult
    from t53e4.meters.settings import Settings


@click.command("meters")
@click.argument("logs", metavar="LOG...", nargs=-1, required=True, type=FILE, callback=expand_wildcards)
@click.option("--time", metavar="COLUMN", help="The column of time stamps. Default: the first that holds any.")
@click.option("--flow", "flows", metavar="CODE=COLUMN:UNIT[:cumulative]", multiple=True, help="A flow. Repeatable.")
@click.option("--year", type=int, help="The year to report. Needed for more than twelve months of data.")
@click.option("--first-month", type=int, metavar="1-12", help="Report twelve months from this month of --year.")
@click.option("--settings", "settings_file", type=FILE, help="A TOML file of these settings. Options override it.")
@click.option("--into", type=FILE, metavar="PLANT", help="Put the flows into a copy of this plant.")
@click.option("-o", "--output", type=FILE, help="Where that copy goes; with no flows, where the draft goes.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON only.")
@click.option("--fill", is_flag=True, help="Estimate the gaps of partly covered months.")
@click.option("--stamp", type=click.Choice(["start", "end"]), help="Which end of its interval a stamp marks.")
@click.option("--step", type=float, metavar="MINUTES", help="The time that one row stands for.")
@click.option("--date-order", type=click.Choice(["dmy", "mdy", "ymd"]), help="The order of day, month and year.")
@click.option("--time-format", metavar="PATTERN", help="A strptime pattern, or seconds, hours, days, unix or unix-ms.")
@click.option("--timezone", metavar="ZONE", help="The zone of the stamps, such as Europe/Vienna or UTC+1.")
@click.option("--months-in", metavar="ZONE", help="The zone in which months begin, if it is another.")
@click.option("--decimal", type=click.Choice([".", ","]), help="The decimal mark, if the numbers leave it open.")
@click.option("--encoding", help="The text encoding, if not UTF-8, UTF-16 or Windows-1252.")
@click.option("--sheet", help="The sheet of a spreadsheet log.")
@click.option("--missing", type=float, multiple=True, metavar="NUMBER", help="A no-sensor code. Repeatable.")
@click.option("--pv", multiple=True, metavar="CODE", help="With --use: the flow of PV to net at the log's step.")
@click.option("--use", multiple=True, metavar="CODE", help="With --pv: a flow of consumption. Repeatable.")
@click.option("--grid/--no-grid", default=None, help="Whether to work out import and export from PV and consumption.")
@csv_style_option
def command(
    logs: tuple[Path, ...],
    flows: tuple[str, ...],
    settings_file: Path | None,
    into: Path | None,
    output: Path | None,
    as_json: bool,
    csv_style: str,
    **options: Any,
) -> None:
    """Turn meter logs or simulation output into monthly kWh.

    With no flows, lists what the logs hold and drafts a settings file.

    \b
    Flows:
      --flow "CODE=power:kW"
      --flow "CODE=meter:MWh:cumulative"
      --flow "CODE=amount:kWh:per=hour"     repeated in each row of its hour
      --flow "CODE=inverter:kW:idle_gaps"   gaps of under a day are zero
      --flow "CODE=irradiance:W/m2:area=120"
      --flow "CODE=volume:m3/h:hot=T1:cold=T2:density=998:heat_capacity=4.18"
      --flow "CODE=day + night:kWh"
      --flow "CODE=state:W:where=entity_id=sensor.heat_pump"
      --flow "CODE=ONE_CODE - ANOTHER_CODE"

    Bills with a first and a last day: --time "From..To"
    """
    from t53e4.meters.settings.reader import build_settings

    options |= {key: options[key] or None for key in ("fill", "missing", "pv", "use")}
    settings = build_settings(settings_file, flows, options)
    if into and not (output and settings.columns):
        raise click.UsageError("--into needs at least one --flow, and -o for the filled copy.")
    if not settings.columns:
        _list_columns(logs, settings, output or settings_file or Path(f"{logs[0].stem}.meters.toml"), as_json)
    elif output and not into:
        raise click.UsageError("-o needs --into PLANT, the plant that the flows are put into.")
    elif into and output:
        from t53e4.meters.plant import check_codes, open_plant, save_into_plant
        from t53e4.meters.settings.fuels import contents_of

        project = open_plant(into, output, [*logs, *filter(None, [settings_file])])
        settings = build_settings(settings_file, flows, options, contents_of(project))
        check_codes(project, settings)
        _show(save_into_plant(_sum_logs(logs, settings), project, settings, output, csv_style), as_json)
    else:
        _show(_sum_logs(logs, settings), as_json)


def _list_columns(logs: tuple[Path, ...], settings: "Settings", draft: Path, as_json: bool) -> None:
    from t53e4.meters import display
    from t53e4.meters.listing import list_logs
    from t53e4.meters.remarks import in_order
    from t53e4.meters.settings.draft import draft_text, write_draft
    from t53e4.screen import print_findings

    with progress_on_stderr() as progress:
        found = list_logs(logs, settings, progress)
    checks = in_order([*found.checks, write_draft(draft, draft_text(found, settings))])
    if as_json:
        listing = {"logs": [asdict(log) for log in found.logs], "checks": [asdict(check) for check in checks]}
        click.echo(json.dumps({"format": JSON_FORMAT, "flows": {}, "coverage": {}, **listing}, indent=1))
    else:
        display.show_listing(found.logs)
        print_findings(checks)


def _sum_logs(logs: tuple[Path, ...], settings: "Settings") -> "MeterResult":
    from t53e4.meters.assessment import assess

    with progress_on_stderr() as progress:
        return assess(logs, settings, progress)


def _show(result: "MeterResult", as_json: bool) -> None:
    if as_json:
        click.echo(json.dumps(result.to_json(), indent=1, allow_nan=False))
        return
    from t53e4.meters.display import show_result
    from t53e4.meters.remarks import for_the_screen
    from t53e4.screen import print_findings

    show_result(result)
    print_findings(for_the_screen(result.checks))
