"""A comparison as a workbook for the auditor."""

import hashlib
from pathlib import Path

from engine.version import __version__
from t53e4.compare.outcome import (
    ABSOLUTE_TOLERANCE,
    RELATIVE_TOLERANCE,
    REMEDIES,
    Comparison,
    about_corrections,
    in_words,
    verdict,
)
from workbook_builder.table_workbook import Column, Table, build_report


def _corrections_table(comparison: Comparison) -> Table:
    texts = (("Key", 24), ("Set", 10), ("Quantity", 44), ("Unit", 10))
    columns = [Column(heading, width, is_text=True) for heading, width in texts]
    columns += [Column("Workbook", 16), Column("Today", 16), Column("Why", 90, is_text=True)]
    rows = [[*list(vars(each).values())[:-1], " ".join(each.reasons)] for each in comparison.corrections]
    return Table("Corrections", "Corrections since this workbook", about_corrections(comparison), columns, rows)


def facts_table(file: str, outcome: str, facts: list[tuple[str, object]]) -> Table:
    """The report's first sheet: the outcome, the file's checksum, and further `facts`."""
    digest = hashlib.sha256(Path(file).read_bytes()).hexdigest()
    rows = [
        ("Outcome", outcome),
        ("File", Path(file).name),
        ("SHA-256 of the file", digest),
        ("t53e4 version", __version__),
        *facts,
    ]
    columns = [Column("Item", 34, is_text=True), Column("Value", 90, is_text=True)]
    return Table(
        "Outcome", "Comparison of workbook and engine", "", columns, [(item, str(value)) for item, value in rows]
    )


def comparison_report(comparison: Comparison) -> bytes:
    """The comparison as an .xlsx file."""
    kinds = {each.kind for each in comparison.root_causes}
    facts: list[tuple[str, object]] = [
        ("Method", comparison.method),
        ("Evaluator", comparison.evaluator),
        ("Formula cells compared", f"{comparison.cells:,}"),
        ("Tolerance", f"relative {RELATIVE_TOLERANCE:g}, or absolute {ABSOLUTE_TOLERANCE:g}"),
        ("Largest deviation that passed", f"{comparison.largest_deviation:.1e}"),
        (
            "What this proves",
            "That formulas and engine agree for these inputs. It does not prove that the inputs are true.",
        ),
        *((in_words(kind).capitalize(), remedy) for kind, remedy in REMEDIES.items() if kind in kinds),
        *((f"Input check: {check.level}", check) for check in comparison.checks),
    ]
    texts = (("Kind", 24), ("Sheet", 14), ("Cell", 9), ("Key", 24), ("Quantity", 44), ("Equation", 11))
    columns = [
        *(Column(heading, width, is_text=True) for heading, width in texts),
        Column("Engine", 18),
        Column("Workbook", 18),
    ]
    columns += [Column("Formula found", 40, is_text=True), Column("Formula expected", 40, is_text=True)]
    rows = [[in_words(each.kind), *list(vars(each).values())[1:]] for each in comparison.differences]
    differences = Table(
        "Differences", "Differences", "Root causes first." if rows else "There are none.", columns, rows
    )
    tables = [facts_table(comparison.file, verdict(comparison), facts), differences]
    return build_report("Comparison", [*tables, _corrections_table(comparison)] if comparison.corrections else tables)
