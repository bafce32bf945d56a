"""An old workbook's stored results in short, for its row in a portfolio."""

from dataclasses import dataclass

from engine.core.findings import Finding
from engine.core.project import Project
from t53e4.legacy.comparison import NothingStored, compare_stored
from t53e4.legacy.display import verdict
from t53e4.legacy.reading.cell_map import CellMap
from workbook_reader.grid import Book


@dataclass(frozen=True)
class Pair:
    """One yearly figure, as stored and as we work it out."""

    key: str
    scope: str
    where: str
    stored: float | str
    ours: float | None
    agrees: bool | None


@dataclass(frozen=True)
class Proof:
    """`equations` is the setting that ours were worked out with: the one under which most figures agree."""

    outcome: str  # "match", "differ", "incomplete", or "none" where the file has no result that we can name
    equations: str = ""
    checked: int = 0
    not_checked: int = 0
    figures: tuple[Pair, ...] = ()

    def pair(self, key: str, scope: str) -> Pair | None:
        """The stored figure of this set, if there is one."""
        return next((each for each in self.figures if each.key == key and each.scope.startswith(scope)), None)


def proof_of(book: Book, project: Project, cell_map: CellMap | None) -> tuple[Proof, list[Finding]]:
    """The comparison in short, and a warning unless it is a match."""
    try:
        comparison = compare_stored(book, project, cell_map)
    except NothingStored as nothing:
        return Proof("none"), [Finding("note", "", nothing.findings[0].message, "stored_results_absent")]
    best = min(comparison.settings, key=lambda each: comparison.count(each, False))
    yearly = (each for each in comparison.figures if each.period == "Year")
    pairs = tuple(Pair(at.key, at.scope, at.where, at.stored, at.ours[best], at.agrees[best]) for at in yearly)
    equations = best if "equations" in project.model.inputs else ""
    proof = Proof(comparison.outcome, equations, comparison.checked, comparison.not_checked, pairs)
    message = f"{verdict(comparison)} `t53e4 compare` lists them."
    return proof, [] if comparison.ok else [Finding("warning", "", message, "stored_results_unproved")]
