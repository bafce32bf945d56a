"""Inspections and comparisons of old workbooks, on the screen and as a report."""

from collections.abc import Sequence
from itertools import groupby

from t53e4.compare.audit_workbook import facts_table
from t53e4.display import console, print_findings, print_table, unit_text
from t53e4.inspection import Inspection
from t53e4.legacy.comparison import TOLERANCE, Figure, LegacyComparison
from t53e4.legacy.reading.survey import listed
from workbook_builder.table_workbook import Column, Table, build_report
from workbook_reader.collecting import as_text


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "(blank)" if value is None else as_text(value)


def _section(title: str, headings: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    console().print(f"\n{title}" + ("" if rows else ": none"), style="bold")
    # Laying out a table takes about a millisecond a row.
    if len(rows) > 1000:
        print("\n".join("  ".join(row) for row in rows))
    elif rows:
        print_table(headings, rows)


def print_inspection(inspection: Inspection) -> None:
    kind = "an old workbook" if inspection.kind == "legacy" else "a t53e4 workbook"
    console().print(f"{inspection.file}: {kind}, method {inspection.method}", soft_wrap=True)
    found = [(at.key, at.period, at.where, _shown(at.value), unit_text(at.unit)) for at in inspection.found]
    _section("Values found", ("Input", "Period", "Cell", "Value", "Unit"), found)
    defaults = [(each.key, _shown(each.value), each.meaning or each.label) for each in inspection.defaults]
    _section("Defaults assumed", ("Input", "Value", "Meaning"), defaults)
    if inspection.derived:
        rows = []
        for why, group in groupby(sorted(inspection.derived, key=lambda each: each.why), lambda each: each.why):
            cells = [each.where for each in group]
            rows.append((why, f"{len(cells):,}", listed(cells)))
        _section("Taken for derived (--json lists each cell)", ("What", "Cells", "Where"), rows)
    unused = [(each.where, _shown(each.value), each.why) for each in inspection.unused]
    _section("Filled cells not used", ("Cell", "Value", "Why"), unused)
    console().print()
    print_findings(inspection.checks)


def verdict(comparison: LegacyComparison) -> str:
    counts = "; ".join(
        f"{setting}: {comparison.count(setting, True)} agree, {comparison.count(setting, False)} differ, "
        f"{comparison.count(setting, None)} cannot be compared"
        for setting in comparison.settings
    )
    outcome = f"match ours ({' and '.join(comparison.matching)})" if comparison.ok else "do not match ours"
    return f"The stored results {outcome}. Of {len(comparison.figures)} figures, {counts}."


def _row(figure: Figure) -> list[object]:
    marks = {True: "agrees", False: "DIFFERS", None: "-"}
    ours = [cell for setting, value in figure.ours.items() for cell in (value, marks[figure.agrees[setting]])]
    return [figure.key, figure.scope, figure.where, figure.stored, *ours]


def print_comparison(comparison: LegacyComparison) -> None:
    def text(cell: object) -> str:
        return f"{cell:,.7g}" if isinstance(cell, float) else "n/a" if cell is None else str(cell)

    headings = ["Key", "Set", "Cell", "Stored", *(each for setting in comparison.settings for each in (setting, ""))]
    print_table(headings, [list(map(text, _row(figure))) for figure in comparison.figures], (3, 4, 6))
    console().print(f"\nTolerance: {TOLERANCE}.", soft_wrap=True)
    print_findings(comparison.checks)
    console().print(verdict(comparison), soft_wrap=True)


def comparison_report(comparison: LegacyComparison) -> bytes:
    facts: list[tuple[str, object]] = [
        ("Method", comparison.method),
        ("Tolerance", TOLERANCE),
        ("What is compared", "The yearly figures stored in the old file, and ours from the inputs read out of it."),
        *((f"Input check: {check.level}", check) for check in comparison.checks),
    ]
    columns = [Column(heading, 22, is_text=True) for heading in ("Key", "Set", "Cell")] + [Column("Stored", 16)]
    for setting in comparison.settings:
        columns += [Column(setting, 16), Column("Outcome", 10, is_text=True)]
    rows = [[*_row(figure), figure.label] for figure in comparison.figures]
    figures = Table("Figures", "Stored results and ours", "", [*columns, Column("Figure", 50, is_text=True)], rows)
    return build_report("Comparison", [facts_table(comparison.file, verdict(comparison), facts), figures])
