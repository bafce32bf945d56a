"""Results on the screen."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from engine.common.currency import unit_of_both
from engine.core.declarations import SPECIFIC
from engine.core.evaluation import Evaluation
from engine.core.findings import Finding
from engine.core.project import Project
from t53e4.results import Results
from t53e4.values_used import values_used

_COLOURS = {"error": "red", "warning": "yellow", "note": "dim"}
_PIPED_WIDTH = 120
_MONEY_FIGURES = ("C_new.SHC", "grant", "NPV.project", "IRR.project", "payback.project", "payback.simple", "DSCR.min")


def console() -> Console:
    """The screen, which takes no text for markup."""
    screen = Console(markup=False, highlight=False, emoji=False)
    if not screen.is_terminal:
        screen.width = max(screen.width, _PIPED_WIDTH)
    return screen


def number(value: object, unit: str = "") -> str:
    """A value as it is printed, by its declared unit."""
    if not isinstance(value, int | float):
        return "n/a" if value is None else str(value)
    if value != value:
        return "n/a"
    if unit == "fraction":
        return f"{value * 100:z.1f} %"
    if unit == "a":
        return f"{value:z.1f}"
    if unit in ("count", "1 = yes"):
        return f"{value:g}"
    return (
        f"{value:z,.0f}"
        if abs(value) >= 1000 or unit in ("kWh", "kWh/a", "kg/a", "kg", "€", "€/a")
        else f"{value:z.3f}"
    )


def unit_text(unit: str) -> str:
    """A unit as it is printed: nothing for a pure number."""
    return "" if unit in ("-", "fraction", "count") else unit


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]], numeric: Iterable[int] = ()) -> None:
    """Prints rows under their headings. The `numeric` columns are set to the right."""
    table, right = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False), set(numeric)
    for index, heading in enumerate(headings):
        table.add_column(
            Text(heading), justify="right" if index in right else "left", no_wrap=index in right, overflow="fold"
        )
    for row in rows:
        table.add_row(*map(Text, row))
    console().print(table)


def print_findings(findings: Iterable[Finding]) -> None:
    """Prints each finding after its level."""
    screen = console()
    for finding in findings:
        screen.print(
            Text.assemble((f"{finding.level.capitalize()}: ", _COLOURS[finding.level]), str(finding)), soft_wrap=True
        )


def print_results(results: Results) -> None:
    """What `t53e4 run` prints: the headline figures, then what the checks found."""
    model, screen = results.project.model, console()
    sets = model.sets
    screen.print(Text.assemble((results.project.name or "Unnamed plant", "bold"), f" ({model.title})\n"))
    keys, rows = [*model.headline, *_money_figures(results.project)], []
    for key in keys:
        figure = model.figures[sets[0]][key]
        values = (number(results.value(key, scope), figure.unit) for scope in sets)
        rows.append((figure.label, key, *values, unit_text(unit_of_both(figure.unit, results.project.values))))
    if model.labels[sets[0]]:
        rows.insert(1, ("Label", "", *(results.label("sys", scope) or "n/a" for scope in sets), ""))
    headings = [scope.capitalize() for scope in sets] if len(sets) > 1 else ["Value"]
    print_table(("Figure", "Key", *headings, "Unit"), rows, range(2, 2 + len(sets)))
    screen.print()
    for key in keys:
        reasons = {scope: results.reason(key, scope) for scope in sets if results.value(key, scope) is None}
        if len(reasons) == len(sets) and len(set(reasons.values())) == 1:
            screen.print(f"{key} is not applicable: {reasons[sets[0]]}.", soft_wrap=True)
        else:
            for scope, reason in reasons.items():
                screen.print(f"{key} is not applicable in the {scope} set: {reason}.", soft_wrap=True)
    print_estimates(results)
    print_sources(results.project)
    _print_other_equations(results)
    print_findings(results.checks)
    if all(check.level == "note" for check in results.checks):
        screen.print("All checks pass.")


def _money_figures(project: Project) -> list[str]:
    """The figures for an investor, which are worth printing once finance or costs are typed."""
    if not any(key.startswith(("finance.", "costs.")) for key in project.values):
        return []
    return [key for key in _MONEY_FIGURES if key in project.model.figures[SPECIFIC]]


def print_estimates(results: Results) -> None:
    """Each estimated flow and size with its rule, and how much of the savings rests on them."""
    estimates, inputs, screen = results.estimates, results.project.model.inputs, console()
    by_rule: dict[str, list[str]] = {}
    for key, rule in (estimates["flows"] | estimates["sizes"]).items():
        amount, field = estimates["amounts"][key], inputs[key]
        shown = f"{amount:,.0f}" if key in estimates["flows"] else f"{amount:,.1f}"
        by_rule.setdefault(rule, []).append(f"{shown:>11} {field.unit:<4}{field.label} ({key})")
    if not by_rule:
        return
    screen.print("Estimated by our own rules, not measured:")
    for rule, lines in by_rule.items():
        screen.print("\n".join([f"  {rule}", *lines]), soft_wrap=True)
    screen.print()
    if estimates["flows"]:
        screen.print(f"{number(estimates['share_of_useful'], 'fraction')} of the useful energy is estimated.")
    if estimates["savings"]:
        ranges = {
            scope: " and ".join(number(end, "fraction") for end in ends.values())
            for scope, ends in estimates["savings"].items()
        }
        both = (
            ranges[SPECIFIC]
            if len(set(ranges.values())) == 1
            else ", ".join(f"{ends} ({scope})" for scope, ends in ranges.items())
        )
        screen.print(f"With all assumed efficiencies 20 % lower and higher, the savings are {both}.\n", soft_wrap=True)


def print_sources(project: Project) -> None:
    """The own values that have a source, with that source."""
    if not any(key.endswith("_source") for key in project.values):
        return
    used = values_used(project, Evaluation(project.values)).values()
    rows = [
        (each.label, f"{each.value:.4g}", unit_text(each.unit), each.comes_from)
        for each in used
        if each.origin == "source" and each.value is not None
    ]
    if rows:
        print_table(("Own value", "In use", "Unit", "Source and period"), rows, (1,))
        console().print()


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
