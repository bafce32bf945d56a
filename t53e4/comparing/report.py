"""A comparison as a workbook for the auditor."""

import hashlib
from pathlib import Path

from engine.version import __version__
from t53e4.comparing.outcome import ABSOLUTE_TOLERANCE, RELATIVE_TOLERANCE, REMEDIES, Comparison
from workbook_builder.report import Column, Table, build_report


def verdict(comparison: Comparison) -> str:
    if comparison.ok:
        return f"All {comparison.cells:,} formula cells agree with the engine ({comparison.evaluator})."
    roots, others = len(comparison.root_causes), len(comparison.differences) - len(comparison.root_causes)
    causes = "1 root cause" if roots == 1 else f"{roots:,} root causes"
    return f"The workbook differs from the engine ({comparison.evaluator}): {causes}, and {others:,} cells that follow."


def facts_table(file: str, outcome: str, facts: list[tuple[str, object]]) -> Table:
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
        *((kind.capitalize(), remedy) for kind, remedy in REMEDIES.items() if kind in kinds),
        *((f"Input check: {check.level}", check) for check in comparison.checks),
    ]
    texts = (("Kind", 24), ("Sheet", 14), ("Cell", 9), ("Key", 24), ("Quantity", 44), ("Equation", 11))
    columns = [
        *(Column(heading, width, is_text=True) for heading, width in texts),
        Column("Engine", 18),
        Column("Workbook", 18),
    ]
    columns += [Column("Formula found", 40, is_text=True), Column("Formula expected", 40, is_text=True)]
    rows = [list(vars(each).values()) for each in comparison.differences]
    differences = Table(
        "Differences", "Differences", "Root causes first." if rows else "There are none.", columns, rows
    )
    return build_report("Comparison", [facts_table(comparison.file, verdict(comparison), facts), differences])
