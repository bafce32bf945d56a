"""`t53e4 sensitivity`."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from engine.version import JSON_FORMAT
from t53e4.commands.shared import (
    FILE,
    asking_for_password,
    figure_option,
    json_option,
    print_json,
    say_written,
    set_option,
)

if TYPE_CHECKING:
    from t53e4.studies.tornado import Tornado
    from t53e4.studies.variants import Study
    from t53e4.studies.what_if import Sweep


@click.command("sensitivity")
@click.argument("source", metavar="IN", type=FILE)
@click.option(
    "--vary",
    multiple=True,
    metavar="NAME[=LOW:HIGH]",
    help="An input for the tornado, such as gas.price=-20%:+100%. With no range: 20 % each way.",
)
@click.option(
    "--sweep",
    "over",
    multiple=True,
    metavar="NAME=LOW:HIGH[:STEPS]",
    help="Sweep over this input. Give it once or twice.",
)
@click.option(
    "--break-even",
    "break_evens",
    multiple=True,
    metavar="NAME[=LOW:HIGH]",
    help="Find the value of this input that meets the target.",
)
@click.option(
    "--target", default="CR=1", show_default=True, metavar="FIGURE=VALUE", help="What counts as breaking even."
)
@figure_option
@set_option
@click.option("-o", "--output", type=FILE, help="Write a workbook with charts (.xlsx).")
@json_option
def command(
    source: Path,
    vary: tuple[str, ...],
    over: tuple[str, ...],
    break_evens: tuple[str, ...],
    target: str,
    figures: tuple[str, ...],
    scope: str,
    output: Path | None,
    as_json: bool,
) -> None:
    """Show how the figures of the plant in IN move with its inputs."""
    from t53e4.files import write_atomically
    from t53e4.storage import check_report_output, load
    from t53e4.studies.reports import describe_break_even, sensitivity_workbook
    from t53e4.studies.tornado import tornado_of
    from t53e4.studies.variants import Study
    from t53e4.studies.what_if import break_even_of, sweep_of

    if output:
        check_report_output(output, [source])
    study = Study(asking_for_password(lambda password: load(source, password=password)), figures, scope)
    tornado = tornado_of(study, vary) if vary or not (over or break_evens) else None
    swept = sweep_of(study, over) if over else None
    evens = [break_even_of(study.project, spec, target, scope) for spec in break_evens]
    notes = [note for each in (tornado, swept) if each for note in study.notes(each.variables, each.idle)]
    notes = list(dict.fromkeys(notes + [note for row in evens for note in row.pop("notes")]))
    if output:
        write_atomically(output, sensitivity_workbook(study, tornado, swept, evens, notes), [source])
    if as_json:
        head = {"format": JSON_FORMAT, "method": study.project.method, "set": scope, "base": study.base_values()}
        head["currency"] = study.currency
        body = {"tornado": tornado.rows if tornado else [], "sweep": swept.rows if swept else [], "break_even": evens}
        print_json({**head, **body, "notes": notes, "checks": [asdict(check) for check in study.results.checks]})
    else:
        from t53e4.screen import print_findings

        click.echo(f"{study.project.name or 'Unnamed plant'}: {scope} figures\n")
        if tornado:
            _show_tornado(study, tornado)
        if swept:
            _show_sweep(study, swept)
        for line in (*map(describe_break_even, evens), *notes):
            click.echo(line)
        print_findings(study.results.checks)
    if output:
        say_written(output)


def _input(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"


def _show_tornado(study: "Study", tornado: "Tornado") -> None:
    from t53e4.display import number
    from t53e4.screen import print_table
    from t53e4.studies.showing import with_unit
    from t53e4.studies.unreached import or_never

    base = study.base_values()
    for key, figure in study.figures.items():
        as_it_is = with_unit(or_never(key, base[key]), figure.unit, study.unit(key))
        click.echo(f"{figure.label} ({key}), now {as_it_is}")
        rows = [
            (
                row["input"],
                *(_input(row[side]) for side in ("low_input", "high_input")),
                *(number(or_never(key, row[side]), figure.unit) for side in ("low", "high")),
            )
            for row in tornado.shown_for(key)
        ]
        print_table(("Input", "Low", "High", "At low", "At high"), rows, range(1, 5))
        click.echo()


def _show_sweep(study: "Study", swept: "Sweep") -> None:
    from t53e4.display import number, unit_text
    from t53e4.screen import print_table
    from t53e4.studies.unreached import or_never

    cells = [
        [
            number(or_never(key, value), study.figures[key].unit) if key in study.figures else _input(value)
            for key, value in row.items()
        ]
        for row in swept.rows
    ]
    units = {each.key: each.unit for each in swept.variables} | {key: study.unit(key) for key in study.figures}
    headings = [f"{key} ({units[key]})" if unit_text(units[key]) else key for key in swept.rows[0]]
    print_table(headings, cells, range(len(swept.rows[0])))
    click.echo()
