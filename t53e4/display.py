"""Results on the screen."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from engine.core.findings import Finding
from t53e4.results import Results

_COLOURS = {"error": "red", "warning": "yellow", "note": "dim"}
_PIPED_WIDTH = 120


def console() -> Console:
    screen = Console(markup=False, highlight=False, emoji=False)
    if not screen.is_terminal:
        screen.width = max(screen.width, _PIPED_WIDTH)
    return screen


def number(value: object, unit: str = "") -> str:
    if not isinstance(value, int | float):
        return "n/a" if value is None else str(value)
    if value != value:
        return "n/a"
    if unit == "fraction":
        return f"{value * 100:z.1f} %"
    if unit in ("count", "1 = yes"):
        return f"{value:g}"
    return (
        f"{value:z,.0f}"
        if abs(value) >= 1000 or unit in ("kWh", "kWh/a", "kg/a", "kg", "€", "€/a")
        else f"{value:z.3f}"
    )


def unit_text(unit: str) -> str:
    return "" if unit in ("-", "fraction", "count") else unit


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]], numeric: Iterable[int] = ()) -> None:
    table, right = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False), set(numeric)
    for index, heading in enumerate(headings):
        table.add_column(
            Text(heading), justify="right" if index in right else "left", no_wrap=index in right, overflow="fold"
        )
    for row in rows:
        table.add_row(*map(Text, row))
    console().print(table)


def print_findings(findings: Iterable[Finding]) -> None:
    screen = console()
    for finding in findings:
        screen.print(
            Text.assemble((f"{finding.level.capitalize()}: ", _COLOURS[finding.level]), str(finding)), soft_wrap=True
        )


def print_results(results: Results) -> None:
    model, screen = results.project.model, console()
    sets = model.sets
    screen.print(Text.assemble((results.project.name or "Unnamed plant", "bold"), f" ({model.title})\n"))
    rows = []
    for key in model.headline:
        figure = model.figures[sets[0]][key]
        rows.append(
            (
                figure.label,
                key,
                *(number(results.value(key, scope), figure.unit) for scope in sets),
                unit_text(figure.unit),
            )
        )
    if model.labels[sets[0]]:
        rows.insert(1, ("Label", "", *(results.label("sys", scope) or "n/a" for scope in sets), ""))
    headings = [scope.capitalize() for scope in sets] if len(sets) > 1 else ["Value"]
    print_table(("Figure", "Key", *headings, "Unit"), rows, range(2, 2 + len(sets)))
    screen.print()
    for key in model.headline:
        if results.value(key, sets[0]) is None:
            screen.print(f"{key} is not applicable: {results.reason(key, sets[0])}.", soft_wrap=True)
    _print_other_equations(results)
    print_findings(results.checks)
    if all(check.level == "note" for check in results.checks):
        screen.print("All checks pass.")


def _print_other_equations(results: Results) -> None:
    figures = results.project.model.figures
    rows = [
        (key, scope, *(number(value, figures[scope][key].unit) for value in values.values()))
        for scope, differing in results.other_equations().items()
        for key, values in differing.items()
    ]
    # A small figure can differ by over 0.5 % in digits that are not shown.
    rows = [row for row in rows if row[-1] != row[-2]]
    if rows:
        console().print("For this plant, the mended and the printed equations differ:")
        print_table(("Key", "Set", "mended", "printed"), rows, (2, 3))
        console().print()
