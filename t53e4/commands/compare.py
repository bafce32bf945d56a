"""`t53e4 compare`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from t53e4.commands.shared import FILE, asking_for_password, json_option, print_json, say_written

if TYPE_CHECKING:
    from t53e4.comparing.outcome import Comparison, Difference

_ROOTS_SHOWN, _OTHERS_SHOWN = 20, 5


@click.command("compare")
@click.argument("book", type=FILE)
@click.option(
    "--with",
    "evaluator",
    type=click.Choice(["formualizer", "libreoffice", "formulas", "cached"], case_sensitive=False),
    default="formualizer",
    show_default=True,
    help="What recalculates the formulas. cached takes the results stored in the file.",
)
@click.option("-o", "--output", type=FILE, help="Write the comparison as a workbook (.xlsx).")
@json_option
def command(book: Path, evaluator: str, output: Path | None, as_json: bool) -> None:
    """Compare every formula cell of BOOK with the engine. Exits with 1 if any differs."""
    from t53e4.comparing import compare
    from t53e4.comparing.report import comparison_report
    from t53e4.files import check_output, write_atomically

    if output:
        check_output(output, [book], [".xlsx"])
    comparison = asking_for_password(lambda password: compare(book, evaluator, password=password))
    if output:
        write_atomically(output, comparison_report(comparison), [book])
    if as_json:
        print_json(comparison.to_dict())
    else:
        _show(comparison)
    if output:
        say_written(output)
    raise SystemExit(0 if comparison.ok else 1)


def _show(comparison: "Comparison") -> None:
    from t53e4.comparing.outcome import REMEDIES
    from t53e4.comparing.report import verdict

    click.echo(verdict(comparison))
    roots = comparison.root_causes
    others = comparison.differences[len(roots) :]
    others.sort(key=lambda each: each.sheet != "Summary")
    for title, differences, shown in (("Root causes", roots, _ROOTS_SHOWN), ("What follows", others, _OTHERS_SHOWN)):
        if differences:
            click.echo(f"\n{title}:")
            for difference in differences[:shown]:
                click.echo(_describe(difference))
            if len(differences) > shown:
                click.echo(f"  ... and {len(differences) - shown:,} more. -o report.xlsx lists them all.")
    for kind in dict.fromkeys(each.kind for each in roots):
        click.echo(f"\n{kind.capitalize()}: {REMEDIES[kind]}")
    for check in comparison.checks:
        if check.level != "note":
            click.echo(f"Input {check.level}: {check}")


def _describe(difference: "Difference") -> str:
    def shown(value: object) -> str:
        return f"{value:.12g}" if isinstance(value, float) else "nothing" if value is None else f'"{value}"'

    kind = f"{difference.kind}: " if difference.is_root else ""
    equation = f", Eq. {difference.equation}" if difference.equation else ""
    text = f"  {difference.where}  {kind}{difference.quantity} ({difference.key}{equation})"
    text += f"\n      engine {shown(difference.engine)}, workbook {shown(difference.workbook)}"
    return text + (f"\n      found ={difference.formula}" if difference.formula else "")
