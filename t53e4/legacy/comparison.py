"""Sets the results stored in an old workbook beside ours."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any

from engine.core.declarations import SETS
from engine.core.findings import Finding, InputError
from engine.core.project import Project
from engine.version import JSON_FORMAT
from t53e4.legacy.reading.stored import Stored, stored_results
from t53e4.legacy.reading.survey import listed
from t53e4.results import Results, evaluate
from workbook_reader.grid import Book

if TYPE_CHECKING:
    import pandas as pd

RELATIVE_TOLERANCE = 0.001
TOLERANCE = "0.1 % of the stored value, or one unit of its last digit if it is stored to two or three decimals"
_NOTHING = 1e-6


@dataclass(frozen=True)
class Figure:
    """`ours` and `agrees` go by `equations` setting. `agrees` is None where there is nothing to compare."""

    key: str
    label: str
    scope: str
    where: str
    stored: float | str
    ours: dict[str, float | None]
    agrees: dict[str, bool | None]


@dataclass(frozen=True)
class LegacyComparison:
    file: str
    method: str
    settings: tuple[str, ...]
    figures: list[Figure]
    checks: list[Finding]

    def count(self, setting: str, agrees: bool | None) -> int:
        return sum(figure.agrees[setting] is agrees for figure in self.figures)

    @property
    def matching(self) -> list[str]:
        """The settings under which some figures agree and none differs."""
        return [each for each in self.settings if self.count(each, True) and not self.count(each, False)]

    @property
    def ok(self) -> bool:
        return bool(self.matching)

    def to_dict(self) -> dict[str, Any]:
        """What `t53e4 compare --json` prints."""
        totals = {"ok": self.ok, "matching": self.matching, "tolerance": TOLERANCE}
        return {"format": JSON_FORMAT, "kind": "legacy", **totals, **asdict(self)}

    def to_frame(self) -> pd.DataFrame:
        import pandas as pd

        return pd.json_normalize([asdict(figure) for figure in self.figures])


def compare_stored(book: Book, project: Project) -> LegacyComparison:
    stored, unclear = stored_results(book, project.method)
    if not any(each.value for each in stored):
        found = f" The rows at {listed(unclear)} do not say which number is the year's." if unclear else ""
        raise InputError(
            book.file,
            f"No stored result was found, so nothing is compared.{found} Run the old calculation and save the file. "
            "Figures are looked for by their symbols, such as PER_NRE.sys, on the Results and Summary sheets.",
        )
    results, checks = _under_each_setting(project)
    if unclear:
        message = f"Not compared, since no heading says which number is the year's, or of which set: {listed(unclear)}."
        checks.append(Finding("warning", unclear[0], message))
    figures = [_figure(each, project, results) for each in stored]
    return LegacyComparison(book.file, project.method, tuple(results), figures, checks)


def _under_each_setting(project: Project) -> tuple[dict[str, Results], list[Finding]]:
    if "equations" not in project.model.inputs:
        only = evaluate(project)
        return {"t53e4": only}, list(only.checks)
    results, refusals, checks = {}, [], []
    for setting in ("mended", "printed"):
        try:
            results[setting] = evaluate(project.with_values({"equations": setting}))
            checks += results[setting].checks
        except InputError as error:
            refusals.append(error)
            checks += [
                Finding("warning", at.where, f'Not calculated as "{setting}": {at.message}') for at in error.findings
            ]
    if not results:
        raise refusals[0]
    return results, list(dict.fromkeys(checks))


def _figure(stored: Stored, project: Project, results: dict[str, Results]) -> Figure:
    """A figure whose set the file does not state is held against the specific one, and then the standard one."""
    label = project.model.figures[SETS[0]][stored.key].label
    readings = []
    for scope in [stored.scope] if stored.scope else reversed(SETS):
        ours = {setting: each.value(stored.key, scope) for setting, each in results.items()}
        agrees = {setting: _agrees(stored.value, value) for setting, value in ours.items()}
        named = stored.scope or f"{scope} (assumed)"
        readings.append(Figure(stored.key, label, named, stored.where, stored.value, ours, agrees))
    return next((each for each in readings if any(each.agrees.values())), readings[0])


def _agrees(stored: float | str, ours: float | None) -> bool | None:
    if ours is None or (stored == 0 and abs(ours) < _NOTHING):
        return None
    if isinstance(stored, str) or stored == 0:  # a 0 is what the old tool shows before it has run
        return False
    last_digit = next((10.0**-digits for digits in (2, 3) if round(stored, digits) == stored), 0)
    return abs(stored - ours) <= max(RELATIVE_TOLERANCE * abs(stored), last_digit)
