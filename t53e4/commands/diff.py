"""`t53e4 diff`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from engine.core.findings import Finding
from t53e4.commands.shared import (
    FILE,
    asking_for_password,
    csv_style_option,
    expand_wildcards,
    json_option,
    print_json,
    say_written,
    set_option,
)

if TYPE_CHECKING:
    from t53e4.studies.diff import SideBySide


@click.command("diff")
@click.argument("sources", metavar="A B [C]...", nargs=-1, required=True, type=FILE, callback=expand_wildcards)
@set_option
@click.option("-o", "--output", type=FILE, help="Write a workbook with monthly charts (.xlsx), or the figures (.csv).")
@csv_style_option
@json_option
def command(sources: tuple[Path, ...], scope: str, output: Path | None, csv_style: str, as_json: bool) -> None:
    """Set plants side by side: options, years, or a form as it was sent and as it came back.

    Shows their figures, the differences from A, and the inputs that differ.
    """
    from t53e4.files import LOCK_FILES, write_atomically
    from t53e4.storage import check_report_output, load
    from t53e4.studies.diff import side_by_side
    from t53e4.studies.diff.options import read_all
    from t53e4.studies.diff.workbook import diff_csv, diff_workbook
    from t53e4.studies.finding_files import readable_name

    files = [source for source in sources if not source.name.startswith(LOCK_FILES)]
    if output:
        check_report_output(output, files, (".xlsx", ".csv"))
    projects = read_all(files, lambda file: asking_for_password(lambda password: load(file, password=password)))
    compared = side_by_side(projects, scope)
    if output:
        is_csv = output.suffix.lower() == ".csv"
        write_atomically(output, diff_csv(compared, csv_style) if is_csv else diff_workbook(compared), files)
    if as_json:
        print_json(compared.to_dict())
    else:
        _show(compared)
    for option in compared.options:
        for check in option.checks:
            if check.level == "error":
                click.echo(readable_name(f"Error: {option.project.file}: {check}"), err=True)
    if output:
        say_written(output)
    raise SystemExit(0 if all(option.results for option in compared.options) else 2)


def _show(compared: "SideBySide") -> None:
    from dataclasses import replace

    from t53e4.screen import print_findings, print_table
    from t53e4.studies.diff.rows import headings, rows_as_text
    from t53e4.studies.finding_files import readable_name
    from t53e4.studies.showing import print_wide_table

    for option in compared.options:
        name = f" ({' '.join(option.project.name.split())})" if option.project.name else ""
        click.echo(readable_name(f"{option.letter}: {option.project.file}{name}"))
    rows = rows_as_text(compared)
    if rows:
        click.echo()
        print_wide_table((f"{compared.scope.capitalize()} figures", *headings(compared)), rows, range(1, len(rows[0])))
    click.echo()
    if compared.inputs:
        lines = [(f"{each.label} ({each.key})", *each.words) for row in compared.inputs for each in row.in_short]
        print_table(("Inputs that differ", *(option.letter for option in compared.options)), lines)
    else:
        click.echo("All inputs are the same.")
    click.echo()
    print_findings(compared.warnings)
    letters: dict[Finding, list[str]] = {}
    for option in compared.options:
        for check in option.checks:
            if check.level == "warning" or check in option.project.findings:
                letters.setdefault(check, []).append(option.letter)
    print_findings(
        replace(check, where=readable_name(": ".join(filter(None, (", ".join(shared_by), check.where)))))
        for check, shared_by in letters.items()
    )
