"""Results on the screen."""

from collections.abc import Sequence

import click

from engine.common.coverage import FILL_RULE
from engine.common.currency import unit_of_both
from engine.core.declarations import SPECIFIC
from engine.core.evaluation import Evaluation
from engine.core.project import Project
from engine.t53.estimates.electricity import PUMP_RULE
from engine.t53.estimates.heat import ROUTED
from t53e4.results import Results
from t53e4.screen import print_findings, print_table
from t53e4.studies.unreached import can_be_never, or_never
from t53e4.values_used import values_used

_MONEY_FIGURES = ("C_new.SHC", "grant", "NPV.project", "IRR.project", "payback.project", "payback.simple", "DSCR.min")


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


def print_results(results: Results) -> None:
    """What `t53e4 run` prints: the headline figures, then what the checks found."""
    model = results.project.model
    sets = model.sets
    click.echo(f"{click.style(results.project.name or 'Unnamed plant', bold=True)} ({model.title})\n")
    keys, rows = [*model.headline, *_money_figures(results.project)], []
    for key in keys:
        figure = model.figures[sets[0]][key]
        values = (number(or_never(key, results.value(key, scope)), figure.unit) for scope in sets)
        rows.append((figure.label, key, *values, unit_text(unit_of_both(figure.unit, results.project.values))))
    if model.labels[sets[0]]:
        rows.insert(1, ("Label", "", *(results.label("sys", scope) or "n/a" for scope in sets), ""))
    headings = [scope.capitalize() for scope in sets] if len(sets) > 1 else ["Value"]
    print_table(("Figure", "Key", *headings, "Unit"), rows, range(2, 2 + len(sets)))
    click.echo()
    _print_reasons(results, keys)
    print_estimates(results)
    print_sources(results.project)
    _print_other_equations(results)
    print_findings(results.checks)
    if all(check.level == "note" for check in results.checks):
        click.echo("All checks pass.")


def _money_figures(project: Project) -> list[str]:
    """The figures for an investor, which are worth printing once finance or costs are typed."""
    if not any(key.startswith(("finance.", "costs.")) for key in project.values):
        return []
    return [key for key in _MONEY_FIGURES if key in project.model.figures[SPECIFIC]]


def _print_reasons(results: Results, keys: Sequence[str]) -> None:
    """Why figures have no value. Those that share a reason share a line."""
    sets, lacking = results.project.model.sets, dict[tuple[str, str | None], list[str]]()
    for key in keys:
        reasons = {scope: results.reason(key, scope) for scope in sets if results.value(key, scope) is None}
        if len(reasons) == len(sets) and len(set(reasons.values())) == 1:
            lacking.setdefault(("", reasons[sets[0]]), []).append(key)
        else:
            for scope, reason in reasons.items():
                lacking.setdefault((f" in the {scope} set", reason), []).append(key)
    for (where, why), names in lacking.items():
        verb = "is" if len(names) == 1 else "are"
        state = "" if all(map(can_be_never, names)) else f" {verb} not applicable"
        click.echo(f"{', '.join(names)}{state}{where}: {why}.")
    if lacking:
        click.echo()


def _estimate_lines(results: Results) -> list[str]:
    """The estimated flows in the plant's own words, then a line for the pumps and one for the sizes."""
    estimates, model = results.estimates, results.project.model
    amounts, evaluation = estimates["amounts"], Evaluation(results.project.values)

    def words(key: str) -> str:
        return str(evaluation.single(model.in_plant_words(model.inputs[key].label)))

    # A metered total that is only given its route counts as measured.
    flows = {key: rule for key, rule in estimates["flows"].items() if rule != ROUTED}
    pumps = [key for key, rule in flows.items() if rule == PUMP_RULE]
    lines = [
        f"{amounts[key]:>11,.0f} kWh  {words(key)} ({key}){', in the gaps of its log' if rule == FILL_RULE else ''}"
        for key, rule in flows.items()
        if key not in pumps
    ]
    if pumps:
        lines.append(f"  Each pump's share of the {sum(amounts[key] for key in pumps):,.0f} kWh on their one meter")
    if sizes := [f"{words(key)} {amounts[key]:,.0f} {model.inputs[key].unit}" for key in estimates["sizes"]]:
        lines.append(f"  {'; '.join(sizes)}")
    return lines


def print_estimates(results: Results) -> None:
    """What is estimated, and how much of the savings rests on it."""
    estimates = results.estimates
    if not estimates["amounts"]:
        return
    if lines := _estimate_lines(results):
        click.echo("\n".join(["Estimated by our own rules, which --json gives:", *lines]))
    if estimates["flows"]:
        click.echo(f"{number(estimates['share_of_useful'], 'fraction')} of the useful energy is estimated.")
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
        click.echo(f"With all assumed efficiencies 20 % lower and higher, the savings are {both}.")
    click.echo()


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
        click.echo()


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
        click.echo("For this plant, the mended and the printed equations differ:")
        print_table(("Key", "Set", "mended", "printed"), rows, (2, 3))
        click.echo()
