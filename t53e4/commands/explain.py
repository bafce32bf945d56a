"""`t53e4 explain`."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from t53e4.commands.shared import FILE, asking_for_password, equations_option, json_option, print_json

if TYPE_CHECKING:
    from t53e4.explaining import Explanation


@click.command("explain")
@click.argument("source", metavar="IN", type=FILE)
@click.argument("key")
@click.option("--depth", type=click.IntRange(0, 8), default=2, show_default=True, help="How many steps to follow back.")
@click.option("--specific", is_flag=True, help="Explain the specific figure, not the standard one.")
@click.option("--month", default="Year", help="Explain one month, such as Jul.")
@equations_option
@json_option
def command(
    source: Path, key: str, depth: int, specific: bool, month: str, equations: str | None, as_json: bool
) -> None:
    """Show how the figure KEY, such as f_sav.sys, arises for the plant in IN."""
    from t53e4.explaining import explain
    from t53e4.storage import load, with_equations

    project = with_equations(asking_for_password(lambda password: load(source, password=password)), equations)
    explanation = explain(project, key, scope="specific" if specific else "standard", period=month, depth=depth)
    if as_json:
        print_json(asdict(explanation))
    else:
        _show(explanation, 0, set())


def _shown(value: object) -> str:
    if isinstance(value, list):
        return ", ".join(map(_shown, value))
    return f"{value + 0.0:,.7g}" if isinstance(value, float) else "n/a" if value is None else str(value)


def _show(step: "Explanation", level: int, seen: set[tuple[str, str, str]]) -> None:
    indent = "    " * level
    unit = "" if step.unit in ("", "-", "fraction") or step.value is None else f" {step.unit}"
    about = [step.label, step.period, f"Eq. {step.equation}" if step.equation else "", step.source]
    value = _shown(step.months if step.value is None and step.months else step.value)
    click.echo(f"{indent}{step.key} = {value}{unit}   ({'; '.join(filter(None, about))})")
    if (step.key, step.period, step.formula) in seen or not (step.inputs or level == 0):
        return
    seen.add((step.key, step.period, step.formula))
    if step.formula:
        click.echo(f"{indent}  = {step.formula}")
    if level == 0 and step.words:
        click.echo(f"  in words: {step.words}")
    if level == 0 and step.months:
        click.echo(f"  months: {_shown(step.months)}")
    for each in step.inputs:
        _show(each, level + 1, seen)
