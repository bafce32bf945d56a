"""Tells what the old macro wrote back into Data from what was typed, and sets it aside."""

import re
from collections import defaultdict
from collections.abc import Iterable

from engine.common.flow_table import ROUNDING, TOKEN_KWH
from engine.core.expressions import YEAR
from engine.core.findings import listed
from t53e4.legacy.reading.flow_names import parts_of
from t53e4.legacy.reading.pins import Slot
from t53e4.legacy.reading.survey import Survey, cell_at
from workbook_reader.collecting import Reading
from workbook_reader.formats.references import position_of

MONTHS, STEPS = range(YEAR), range(YEAR + 1)
_REFERENCE = re.compile(r"\b[A-Z]{1,3}[0-9]+\b")
_ONLY_ADDS = re.compile(r'(?:SUM|IF|COUNT|[-+(),;:=<>" 0])*')
_NO_ROUTES = ("sys", "System")


def is_same(stored: float, worked_out: float) -> bool:
    """Allows for a value stored to two decimals."""
    return abs(stored - worked_out) <= 0.006 + 1e-6 * abs(worked_out)


def is_route(code: str) -> bool:
    """Only here does a 0 mean something else than a blank."""
    return code.startswith(("PV.", "CHP", "Ref.")) and not code.endswith(_NO_ROUTES)


def adds_up(survey: Survey, slot: Slot, code: str, step: int) -> bool:
    """Whether the cell's formula only adds up its own flow, or for a total, its own period."""
    cell = cell_at(slot)
    formula = cell.formula.replace("$", "").upper() if cell and cell.formula else ""
    cells = [position_of(reference) for reference in _REFERENCE.findall(formula)]
    if not cells or not _ONLY_ADDS.fullmatch(_REFERENCE.sub("", formula)):
        return False
    axes = (1, 0) if slot.sheet.name in survey.turned else (0, 1)
    in_flow, in_period = (all(at[axis] == slot.position[axis] for at in cells) for axis in axes)
    return (step == YEAR and in_flow) or (code in parts_of(survey.method) and in_period)


class Flows:
    """The flows of a reading, from which derived cells are taken out."""

    def __init__(self, survey: Survey, reading: Reading) -> None:
        self.survey, self.reading = survey, reading
        self.parts = parts_of(survey.method)
        self.codes = [code for code in survey.flows if any((code, step) in reading.entries for step in STEPS)]
        self._dropped: dict[str, dict[str, str]] = defaultdict(dict)

    def at(self, code: str, step: int) -> float | None:
        """The number of a flow in one month or the year, or None."""
        entry = self.reading.entries.get((code, step))
        return entry.value if entry and isinstance(entry.value, float) else None

    def amount(self, code: str, step: int) -> float:
        """For the year: the sum of the months, if there are any."""
        months = sum(self.at(code, month) or 0 for month in MONTHS) if step == YEAR else 0
        return months or self.at(code, step) or 0

    def steps(self, code: str) -> list[int]:
        """The months, and the year, in which a flow has a number."""
        return [step for step in STEPS if self.at(code, step) is not None]

    def with_parts(self, code: str, step: int) -> float:
        """A total, or the sum of its parts if that is more."""
        return max(self.amount(code, step), sum(self.with_parts(part, step) for part in self.parts.get(code, ())))

    def is_pinned(self, code: str) -> bool:
        """Whether the map gives this flow an address, which says that it was typed."""
        return code in self.survey.pins.slots

    def drop(self, code: str, steps: Iterable[int], why: str, is_derived: bool = True) -> None:
        """Blanks these cells of a flow, and keeps the reason. Those that are not derived count as unused."""
        for step in steps:
            entry = self.reading.entries.get((code, step))
            if entry and (entry.value is not None or entry.problem):
                self.reading.entries[code, step] = entry._replace(value=None, problem="")
                (self.reading.derived if is_derived else self.reading.unused).append((entry.where, entry.value, why))
                if is_derived:
                    self._dropped[why].setdefault(code, entry.where)

    def report(self) -> None:
        """One note for the sums and zeros, and one for each kind that might have been typed."""
        doubtful = {why: places for why, places in self._dropped.items() if "worked out" in why or "equal parts" in why}
        for why, places in doubtful.items():
            message = f"Taken for derived, and not as input: {why} ({listed(list(places))})."
            message += " If you typed these, pin them with --map FILE to keep them."
            self.reading.remark("note", next(iter(places.values())), message, "taken_for_derived")
        if plain := [f"{why} ({listed(list(at), 3)})" for why, at in self._dropped.items() if why not in doubtful]:
            self.reading.remark(
                "note", "", f"Taken for derived, and not as input: {'; '.join(plain)}.", "sums_set_aside"
            )


def drop_bare_formulas(flows: Flows) -> None:
    """A sum without its result is no loss, since we add up ourselves."""
    for code in flows.codes:
        for step in STEPS:
            slot = flows.survey.slot_of(code, step)
            cell = cell_at(slot) if slot else None
            if slot and cell and not cell.value and adds_up(flows.survey, slot, code, step):
                flows.drop(code, [step], "sum formulas without a result, or at 0")


def drop_zeros(flows: Flows) -> None:
    """Sets aside the zeros that the macro writes where nothing was typed."""
    empty = [code for code in flows.codes if not flows.amount(code, YEAR) and not is_route(code)]
    zeros = [code for code in empty if code not in flows.parts and flows.steps(code) == [YEAR]]
    macro_wrote_years = len(zeros) * 2 > len([code for code in empty if code not in flows.parts])
    macro_wrote_years |= any(flows.at(code, YEAR) and len(flows.steps(code)) > 1 for code in flows.codes)
    for code in flows.codes:
        months = [month for month in MONTHS if flows.at(code, month) is not None]
        has_amounts = any(flows.at(code, month) for month in months)
        if code in empty:
            flows.drop(code, flows.steps(code), "rows of zeros")
        elif flows.at(code, YEAR) == 0 and (has_amounts or (macro_wrote_years and not months)):
            flows.drop(code, [YEAR], "zeros in the Year column")
        elif flows.at(code, YEAR) and not has_amounts:
            flows.drop(code, months, "zeros in the months of a yearly value")


def drop_year_sums(flows: Flows) -> None:
    """Sets aside each Year that only adds up its months."""
    for code in flows.codes:
        year, months = flows.at(code, YEAR), [flows.at(code, month) for month in MONTHS]
        is_monthly = any(month is not None for month in months)
        if year is not None and is_monthly and abs(year - sum(filter(None, months))) <= ROUNDING * year:
            flows.drop(code, [YEAR], "yearly sums of the months")


def drop_totals(flows: Flows, only_checks: Iterable[str]) -> None:
    """A total that says no more than its parts goes. One that says more was typed, and stays."""
    explained = {code: _explained(flows, code) for code in flows.codes if code in flows.parts}
    for code, steps in explained.items():
        filled = flows.steps(code)
        months = [step for step in filled if step != YEAR]
        if steps >= set(filled) or (months and steps >= set(months) and _is_sum_of_months(flows, code)):
            flows.drop(code, filled, "totals that equal their parts")
        elif code in only_checks:
            flows.drop(code, filled, f"{code} differs from its parts, and only those count", is_derived=False)
        else:
            zeros = [step for step in filled if not flows.at(code, step) and flows.with_parts(code, step)]
            flows.drop(code, zeros, "zeros in totals that have parts")


def _is_sum_of_months(flows: Flows, code: str) -> bool:
    return is_same(flows.at(code, YEAR) or 0, flows.amount(code, YEAR))


def _explained(flows: Flows, code: str) -> set[int]:
    groupings = [flows.parts[code]]
    if code.startswith("El.") and code in flows.survey.flow_rows:
        # The old tool adds up the rows above, and we only guess which those are.
        above = flows.survey.flow_rows[: flows.survey.flow_rows.index(code)]
        start = max((index + 1 for index, other in enumerate(above) if other in flows.parts), default=0)
        block = tuple(above[start:])
        groupings += [block] if set(block) & set(flows.parts[code]) else []
    explained = set()
    for step in flows.steps(code):
        stored = flows.at(code, step) or 0
        sums = [sum(flows.with_parts(part, step) for part in parts) for parts in groupings]
        if stored <= TOKEN_KWH or any(is_same(stored, each) or 0 < each - stored <= ROUNDING * stored for each in sums):
            explained.add(step)
    return explained
