"""`t53e4 compare`."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import click

from t53e4.commands.shared import FILE, asking_for_password, json_option, map_option, print_json, say_written

if TYPE_CHECKING:
    from t53e4.compare.outcome import Comparison, Difference

_ROOTS_SHOWN, _OTHERS_SHOWN = 20, 5


@click.command("compare", context_settings={"allow_extra_args": True})
@click.argument("book", type=FILE)
@click.option(
    "--with",
    "evaluator",
    type=click.Choice(["formualizer", "ironcalc", "libreoffice", "formulas", "cached"], case_sensitive=False),
    help="What recalculates the formulas. cached takes the results stored in the file.  [default: the first installed]",
)
@click.option("-o", "--output", type=FILE, help="Write the comparison as a workbook (.xlsx).")
@map_option
@json_option
def command(book: Path, evaluator: str | None, output: Path | None, cell_map: Path | None, as_json: bool) -> None:
    """Compare every formula cell of BOOK with the engine. Exits with 1 if any differs.

    For an old Task 53 or Task 48 workbook, set its stored results beside ours, as mended and as printed.
    To set two plants side by side, use `t53e4 diff A B`.
    """
    if click.get_current_context().args:
        raise click.UsageError("compare checks one workbook. To set plants side by side, use `t53e4 diff A B`.")
    from t53e4.compare import Comparison, compare
    from t53e4.files import write_atomically

    inputs = (book, cell_map or "")
    if output:
        from t53e4.storage import check_report_output

        check_report_output(output, inputs)
    comparison = asking_for_password(lambda password: compare(book, evaluator, password=password, cell_map=cell_map))
    if isinstance(comparison, Comparison):
        report, show = partial(_report, comparison), partial(_show, comparison)
    else:
        from t53e4.legacy import display

        report, show = partial(display.comparison_report, comparison), partial(display.print_comparison, comparison)
    if output:
        write_atomically(output, report(), inputs)
    if as_json:
        print_json(comparison.to_dict())
    else:
        show()
    if output:
        say_written(output)
    raise SystemExit(0 if comparison.ok else 1)


def _report(comparison: "Comparison") -> bytes:
    from t53e4.compare.audit_workbook import comparison_report

    return comparison_report(comparison)


def _show(comparison: "Comparison") -> None:
    from t53e4.compare.outcome import REMEDIES, in_words, verdict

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
        click.echo(f"\n{in_words(kind).capitalize()}: {REMEDIES[kind]}")
    if comparison.corrections:
        _show_corrections(comparison)
    for check in comparison.checks:
        if check.level != "note":
            click.echo(f"Input {check.level}: {check}")


def _show_corrections(comparison: "Comparison") -> None:
    from t53e4.compare.outcome import about_corrections
    from t53e4.display import number

    click.echo(f"\n{about_corrections(comparison)}")
    for each in comparison.corrections[:_OTHERS_SHOWN]:
        was, now = number(each.workbook, each.unit), number(each.today, each.unit)
        click.echo(f"  {each.quantity} ({each.key}, {each.set}): workbook {was}, today {now}")
    if len(comparison.corrections) > _OTHERS_SHOWN:
        click.echo(f"  ... and {len(comparison.corrections) - _OTHERS_SHOWN:,} more. -o report.xlsx lists them all.")
    for reason in dict.fromkeys(reason for each in comparison.corrections for reason in each.reasons):
        click.echo(f"Why: {reason}")


def _describe(difference: "Difference") -> str:
    from t53e4.compare.outcome import in_words

    def shown(value: object) -> str:
        return f"{value:.12g}" if isinstance(value, float) else "nothing" if value is None else f'"{value}"'

    kind = f"{in_words(difference.kind)}: " if difference.is_root else ""
    equation = f", Eq. {difference.equation}" if difference.equation else ""
    text = f"  {difference.where}  {kind}{difference.quantity} ({difference.key}{equation})"
    text += f"\n      engine {shown(difference.engine)}, workbook {shown(difference.workbook)}"
    return text + (f"\n      found ={difference.formula}" if difference.formula else "")
