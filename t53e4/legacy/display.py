"""The comparison of an old workbook, on the screen and as a report."""

from engine.core.findings import listed
from t53e4.compare.audit_workbook import facts_table
from t53e4.legacy.comparison import TOLERANCE, Figure, LegacyComparison
from t53e4.screen import console, print_findings, print_table
from workbook_builder.table_workbook import Column, Table, build_report

_ROWS_SHOWN = 60


def verdict(comparison: LegacyComparison) -> str:
    """The outcome in a sentence, with how much of the file it rests on."""
    counts = "; ".join(
        f"{setting}: {comparison.count(setting, True)} agree, {comparison.count(setting, False)} differ"
        for setting in comparison.settings
    )
    left = f"savings or a cost ratio at {listed(comparison.unproved)} were not compared"
    outcome = {
        "match": f"The stored results match ours ({' and '.join(comparison.matching)})",
        "differ": "The stored results do not match ours",
        "incomplete": f"Nothing is proved: {left if comparison.unproved else 'no figure could be compared'}",
    }[comparison.outcome]
    return f"{outcome}. Stored figures checked: {comparison.checked} ({counts}). Not checked: {comparison.not_checked}."


def _row(figure: Figure) -> list[object]:
    marks = {True: "agrees", False: "DIFFERS", None: "-"}
    ours = [cell for setting, value in figure.ours.items() for cell in (value, marks[figure.agrees[setting]])]
    key = figure.key if figure.period == "Year" else f"{figure.key} {figure.period}"
    return [key, figure.scope, figure.where, figure.stored, *ours]


def print_comparison(comparison: LegacyComparison) -> None:
    """The yearly figures, and the monthly ones that differ under every setting."""

    def text(cell: object) -> str:
        return f"{cell:,.7g}" if isinstance(cell, float) else "n/a" if cell is None else str(cell)

    headings = ["Key", "Set", "Cell", "Stored", *(each for setting in comparison.settings for each in (setting, ""))]
    shown = [each for each in comparison.figures if each.period == "Year" or set(each.agrees.values()) == {False}]
    shown = sorted(shown, key=lambda each: (each.period != "Year", False not in each.agrees.values()))[:_ROWS_SHOWN]
    print_table(headings, [list(map(text, _row(figure))) for figure in shown], (3, 4, 6))
    if len(shown) < len(comparison.figures):
        console().print(f"... and {len(comparison.figures) - len(shown):,} more. -o report.xlsx lists them all.")
    console().print(f"\nTolerance: {TOLERANCE}.", soft_wrap=True)
    print_findings(comparison.checks)
    console().print(verdict(comparison), soft_wrap=True)


def comparison_report(comparison: LegacyComparison) -> bytes:
    """The comparison as a workbook."""
    facts: list[tuple[str, object]] = [
        ("Method", comparison.method),
        ("Tolerance", TOLERANCE),
        ("What is compared", "The figures stored in the old file, and ours from the inputs read out of it."),
        *((f"Input check: {check.level}", check) for check in comparison.checks),
    ]
    columns = [Column(heading, 22, is_text=True) for heading in ("Key", "Set", "Cell")] + [Column("Stored", 16)]
    for setting in comparison.settings:
        columns += [Column(setting, 16), Column("Outcome", 10, is_text=True)]
    rows = [[*_row(figure), figure.label] for figure in comparison.figures]
    rows += [
        [None, None, each.where, each.stored, *[None, "not named"] * len(comparison.settings), each.label]
        for each in comparison.skipped
    ]
    figures = Table("Figures", "Stored results and ours", "", [*columns, Column("Figure", 50, is_text=True)], rows)
    return build_report("Comparison", [facts_table(comparison.file, verdict(comparison), facts), figures])
