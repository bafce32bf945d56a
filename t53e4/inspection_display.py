"""An inspection on the screen: first what needs attention, then what was read, within a screen or two."""

from collections.abc import Sequence
from itertools import groupby

from engine.common.locations import OWN
from engine.core.findings import LEVELS, listed
from engine.methods import model_of
from t53e4.display import unit_text
from t53e4.inspection import Found, Inspection
from t53e4.screen import console, print_findings, print_table
from workbook_reader.collecting import LEGACY, as_text

_OF_OLD_TOOLS = ("equations", "location", "solar.", "heat.", "cold.", "electricity.", "reference.")
_OF_HEAT_PUMPS = (".carnot_efficiency", ".ambient", "_c", "_k")
_OWN = tuple(f"{place}." for place in (*OWN, "own"))
_MOST_FINDINGS, _MOST_NOTES, _MOST_UNUSED, _MOST_ROWS, _MOST_BRIEF, _LONGEST_VALUE = 12, 6, 8, 55, 30, 40


def print_inspection(inspection: Inspection, shows_all: bool = False) -> None:
    """With `shows_all`, every cell has a line of its own."""
    kind = "an old workbook" if inspection.kind == LEGACY else "a t53e4 workbook"
    checks = [each for each in inspection.checks if each.name != "read_as_old"]  # it only points here
    checks.sort(key=lambda each: LEVELS.index(each.level))
    errors, warnings = (sum(each.level == level for each in checks) for level in LEVELS[:2])
    state = "It can be calculated" if inspection.ok else "It cannot be calculated"
    _say(f"{inspection.file}: {kind}, method {inspection.method}. {state}. Errors: {errors}. Warnings: {warnings}.")
    for findings in (checks[:errors], checks[errors : errors + warnings]):
        print_findings(findings if shows_all else findings[:_MOST_FINDINGS])
        _say_more(len(findings), _MOST_FINDINGS, shows_all)
    named = set() if shows_all else {each.where for each in checks if each.name.startswith("old_input_unread")}
    unused = [(each.where, _shown(each.value), each.why) for each in inspection.unused if each.where not in named]
    _section("Filled cells not used", ("Cell", "Value", "Why"), unused, _MOST_UNUSED, shows_all)
    if shows_all:
        _print_all(inspection)
    else:
        _print_short(inspection)
    console().print()
    notes = checks[errors + warnings :]
    print_findings(notes if shows_all else notes[:_MOST_NOTES])
    _say_more(len(notes), _MOST_NOTES, shows_all)


def _print_short(inspection: Inspection) -> None:
    flows, rows = model_of(inspection.method).flows, []
    brief: dict[str, list[str]] = {
        "Found as 0, no or none": [],
        "Own values, other than the standard": [],
        "Heat pumps": [],
    }
    zeros, own, heat_pumps = brief.values()
    for key, cells in groupby(inspection.found, lambda each: each.key):
        found = list(cells)
        row = _summed(found, key in flows)
        if key.startswith(_OWN):
            own += [] if all(each.is_standard for each in found) else [f"{key} = {row[2]}"]
        elif key.startswith(_OF_OLD_TOOLS) and key.endswith(_OF_HEAT_PUMPS):
            heat_pumps.append(f"{key} = {row[2]}")
        elif key not in flows and all(each.value in (0, "none") for each in found):
            zeros.append(key)
        else:
            rows.append(row)
    _section("Values found", ("Input", "Cell", "Value", "Unit"), rows, _MOST_ROWS, False)
    defaults = (each for each in inspection.defaults if each.value is not None and not each.key.startswith(_OWN))
    if inspection.kind == LEGACY:  # no old workbook has a cell for the others
        defaults = (each for each in defaults if each.key.startswith(_OF_OLD_TOOLS))
    brief["Defaults assumed"] = [f"{each.key} = {_shown(each.value)}" for each in defaults]
    console().print()
    for title, items in brief.items():
        if items:
            console().print(f"{title}: {listed(items, _MOST_BRIEF)}.")
    _say("--all lists each value with its cell, and each default with its meaning.")


def _summed(found: list[Found], is_flow: bool) -> tuple[str, str, str, str]:
    """A series in one line: the sum of a flow's months, and the range of any other."""
    first, months = found[0], [each for each in found if each.period != "Year"] or found
    numbers = [each.value for each in months if isinstance(each.value, float)]
    value = _shown(first.value)[:_LONGEST_VALUE]
    if first.period and is_flow:
        value = f"{sum(numbers):,.10g}" + (f" in {len(months)} months" if first.period != "Year" else " a year")
    elif len(set(numbers)) > 1:
        value = f"{min(numbers):g} to {max(numbers):g}"
    last = f":{months[-1].where.rpartition('!')[2]}" if len(months) > 1 else ""
    return first.key, months[0].where + last, value, unit_text(first.unit)


def _print_all(inspection: Inspection) -> None:
    found = [(at.key, at.period, at.where, _shown(at.value), unit_text(at.unit)) for at in inspection.found]
    _section("Values found", ("Input", "Period", "Cell", "Value", "Unit"), found)
    defaults = [(each.key, _shown(each.value), each.meaning or each.label) for each in inspection.defaults]
    _section("Defaults assumed", ("Input", "Value", "Meaning"), defaults)
    rows = []
    for why, group in groupby(sorted(inspection.derived, key=lambda each: each.why), lambda each: each.why):
        cells = [each.where for each in group]
        rows.append((why, f"{len(cells):,}", listed(cells)))
    _section("Set aside (--json lists each cell)", ("Why", "Cells", "Where"), rows)


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "(blank)" if value is None else " ".join(as_text(value).split())


def _say(text: str) -> None:
    console().print(text, soft_wrap=True)


def _say_more(count: int, most: int, shows_all: bool) -> None:
    if count > most and not shows_all:
        _say(f"... and {count - most:,} more. --all lists them.")


def _section(
    title: str, headings: Sequence[str], rows: Sequence[Sequence[str]], most: int = 0, shows_all: bool = True
) -> None:
    if not rows:
        return
    console().print(f"\n{title}", style="bold")
    if shows_all and len(rows) > 1000:  # laying out a table takes about a millisecond a row
        print("\n".join("  ".join(row) for row in rows))
    else:
        print_table(headings, rows if shows_all else rows[:most])
    _say_more(len(rows), most, shows_all)
