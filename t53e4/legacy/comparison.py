"""Sets the results stored in an old workbook beside ours."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from typing import TYPE_CHECKING, Any

from engine.core.declarations import PERIODS, SETS
from engine.core.expressions import YEAR
from engine.core.findings import Finding, InputError, listed
from engine.core.project import Project
from engine.version import JSON_FORMAT
from t53e4.legacy.reading.cell_map import CellMap
from t53e4.legacy.reading.recognition import Sheets
from t53e4.legacy.reading.stored import Stored, stored_results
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
    period: str = "Year"


@dataclass(frozen=True)
class Skipped:
    """A number on a results sheet that we could not name, or that has no stored result."""

    where: str
    label: str
    stored: float | str | None


@dataclass(frozen=True)
class LegacyComparison:
    """The figures stored in an old workbook, each beside ours."""

    file: str
    method: str
    settings: tuple[str, ...]
    figures: list[Figure]
    checks: list[Finding]
    skipped: list[Skipped] = field(default_factory=list)
    unproved: list[str] = field(default_factory=list)  # cells with savings or a cost ratio that were not compared

    def count(self, setting: str, agrees: bool | None) -> int:
        """How many figures agree (True), differ (False) or cannot be compared (None) under a setting."""
        return sum(figure.agrees[setting] is agrees for figure in self.figures)

    @property
    def matching(self) -> list[str]:
        """The settings under which some figures agree and none differs."""
        return [each for each in self.settings if self.count(each, True) and not self.count(each, False)]

    @property
    def ok(self) -> bool:
        """Whether a setting matches, and neither savings nor a cost ratio were left out."""
        return bool(self.matching) and not self.unproved

    @property
    def checked(self) -> int:
        """How many stored figures were held against ours."""
        return sum(any(each is not None for each in figure.agrees.values()) for figure in self.figures)

    @property
    def not_checked(self) -> int:
        """How many were not: we have no such figure for this plant, both are 0, or we could not name it."""
        return len(self.figures) - self.checked + len(self.skipped)

    @property
    def outcome(self) -> str:
        """ "match", "differ", or "incomplete" where nothing differs but too little was compared."""
        differs = all(self.count(setting, False) for setting in self.settings)
        return "match" if self.ok else "differ" if differs else "incomplete"

    def to_dict(self) -> dict[str, Any]:
        """What `t53e4 compare --json` prints."""
        totals = {"ok": self.ok, "matching": self.matching, "tolerance": TOLERANCE}
        totals |= {"outcome": self.outcome, "checked": self.checked, "not_checked": self.not_checked}
        return {"format": JSON_FORMAT, "kind": "legacy", **totals, **asdict(self)}

    def to_frame(self) -> pd.DataFrame:
        """One row a stored figure."""
        import pandas as pd

        return pd.json_normalize([asdict(figure) for figure in self.figures])


class NothingStored(InputError):
    """The workbook has no result that we can name."""


def compare_stored(book: Book, project: Project, cell_map: CellMap | None = None) -> LegacyComparison:
    """Holds each stored result of an old workbook against ours for `project`, the plant that was read from it."""
    stored = stored_results(Sheets(book, cell_map or CellMap()), project.method)
    named = [each for each in stored if each.key and each.value is not None]
    skipped = [Skipped(each.where, each.label, each.value) for each in stored if not each.key or each.value is None]
    labels = listed(
        [f'{each.where} ("{each.label}")' for each in {each.label: each for each in skipped[::-1]}.values()][::-1]
    )
    remedy = 'With --map FILE, a line such as "their wording" = "f_sav.sys" under [labels] names a figure.'
    if not any(each.value for each in named):
        found = (
            f"These numbers could not be named: {labels}. {remedy}"
            if skipped
            else "Run the old calculation and save the file."
        )
        raise NothingStored(book.file, f"No stored result was found, so nothing is compared. {found}")
    results, checks = _under_each_setting(project)
    figures = [_figure(each, project, results) for each in named]
    unproved = list(_unproved(figures, skipped))
    if skipped:
        message = f"Not compared, since the labels do not tell which figure, set or period it is: {labels}. {remedy}"
        checks.append(Finding("warning" if unproved else "note", "", message, "stored_results_skipped"))
    return LegacyComparison(book.file, project.method, tuple(results), figures, checks, skipped, unproved)


def _unproved(figures: list[Figure], skipped: list[Skipped]) -> Iterator[str]:
    """The two figures that a plant is judged by. A plain "savings" may be in kWh, and counts if no other was found."""
    main = [each for each in figures if each.key in ("f_sav.sys", "CR") and each.period == "Year"]
    yield from (each.where for each in main if each.stored and set(each.agrees.values()) == {None})
    telling = r"f.?sav|fractional|cost.?ratio|\bcr\b"
    telling += "" if any(each.key == "f_sav.sys" for each in main) else "|saving"
    yield from (each.where for each in skipped if each.stored != 0 and re.search(telling, each.label.casefold()))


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
    key, period = stored.key or "", "Year" if stored.step == YEAR else PERIODS.headings[stored.step]
    label, value = project.model.figures[SETS[0]][key].label, stored.value or 0.0
    readings = []
    for scope in [stored.scope] if stored.scope else reversed(SETS):
        ours = {setting: _ours(each, key, scope, stored.step) for setting, each in results.items()}
        agrees = {setting: _agrees(value, each) for setting, each in ours.items()}
        named = stored.scope or f"{scope} (assumed)"
        readings.append(Figure(key, label, named, stored.where, value, ours, agrees, period))
    return next((each for each in readings if any(each.agrees.values())), readings[0])


def _ours(results: Results, key: str, scope: str, step: int) -> float | None:
    if step == YEAR:
        return results.value(key, scope)
    months = results.monthly[scope].get(key)
    return months[step] if months else None


def _agrees(stored: float | str, ours: float | None) -> bool | None:
    if ours is None or (stored == 0 and abs(ours) < _NOTHING):
        return None
    if isinstance(stored, str) or stored == 0:  # a 0 is what the old tool shows before it has run
        return False
    last_digit = next((10.0**-digits for digits in (2, 3) if round(stored, digits) == stored), 0)
    return abs(stored - ours) <= max(RELATIVE_TOLERANCE * abs(stored), last_digit)
