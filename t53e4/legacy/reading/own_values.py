"""Finds the user's factors and prices: under x1 and x2, of "specific" products, and typed over published ones."""

from collections import defaultdict
from math import isclose

from engine.common.locations import OWN
from engine.core.declarations import PERIODS, SPECIFIC, STANDARD
from engine.core.evaluation import Evaluation
from engine.core.expressions import YEAR
from engine.core.findings import Finding
from engine.core.model import Model
from t53e4.legacy.reading.own_table import NO_VALUE, OwnCell, OwnTable
from t53e4.legacy.reading.page import Page, is_numeric, number_in
from t53e4.legacy.reading.scales import PERCENT, UnclearUnit, factor_of, scaled
from t53e4.legacy.reading.survey import Survey
from t53e4.legacy.reading.value_labels import FACTORS, PRICES
from t53e4.legacy.reading.vocabulary import words
from workbook_reader.collecting import Reading
from workbook_reader.grid import address

_OWN_COLUMNS = {17: "x1", 18: "x2"}  # Q and R of Eco_Base
_ROUNDED = 0.005  # the reports print three digits


def value_in_force(model: Model, evaluation: Evaluation, name: str, step: int | None = None) -> float | None:
    """The factor or price that the specific figures use. None where it is worked out, as a boiler's efficiency is."""
    named = model.named.get(f"{SPECIFIC}:{name}")
    if named is None:
        return None
    index = YEAR if step is None else step
    value = evaluation.columns(named, YEAR + 1)[index] if named.axis is PERIODS else evaluation.single(named)
    return value if isinstance(value, float) else None


def survey_own_values(survey: Survey, page: Page, is_prices: bool) -> None:
    """Offers the survey each cell of Conversion or Eco_Base that holds a value of the user's."""
    found = list(OwnTable(survey, page, PRICES if is_prices else FACTORS).cells())
    location = str(survey.peek("location") or STANDARD)
    if location in OWN and not any(each.place == location for each in found):
        message = (
            f"The location is {location}, but nothing here is headed {location}, so this sheet's values stay the "
            f'standard ones. Restore the heading, or with --map FILE add "its heading" = "{location}" under [labels].'
        )
        survey.remarks.append(Finding("warning", page.name, message))
    if is_prices and not any(each.place for each in found):
        for position in page.sheet.cells:
            if position[1] in _OWN_COLUMNS and is_numeric(page.cell(*position)):
                survey.unused(page, position, f"its column is not headed {_OWN_COLUMNS[position[1]]}")
    sheet = _ValueSheet(survey, page, location, found)
    for each in found:
        sheet.offer(each)
    sheet.report_edits()
    for position in sorted(page.marks.inputs):
        if number_in(page.cell(*position)) is not None and position not in sheet.known:
            survey.unused(page, position, "it is not under x1 or x2")


class _ValueSheet:
    def __init__(self, survey: Survey, page: Page, location: str, found: list[OwnCell]) -> None:
        self.survey, self.page, self.location = survey, page, location
        self.known = {at for each in found for at in (each.position, *each.published.values())}
        self.ours = {place: Evaluation({"location": place}) for place in {STANDARD, location} - set(OWN)}
        self.edits: dict[tuple[str, str], list[tuple[OwnCell, float, float | None]]] = defaultdict(list)
        self.cells: dict[str, list[OwnCell]] = defaultdict(list)
        self.in_percent = {each.position: self._shows_percent(each) for each in found}
        rates = {self.in_percent[each.position] for each in found if (each.name or "").startswith("economics.")}
        self.rates_in_percent = (rates - {None}).pop() if len(rates - {None}) == 1 else None

    def _ours(self, each: OwnCell, place: str = STANDARD) -> float | None:
        return value_in_force(self.survey.model, self.ours[place], each.name or "", each.step)

    def _shown(self, each: OwnCell, place: str = STANDARD) -> float | None:
        return number_in(self.page.cell(*each.published[place])) if place in each.published else None

    def _shows_percent(self, each: OwnCell) -> bool | None:
        """Whether the row shows the standard rate as 2 or as 0.02."""
        ours, shown = self._ours(each), self._shown(each)
        if ours and shown and 0 < ours < 1:
            return {round(1 / PERCENT): True, 1: False}.get(round(shown / ours)) if shown / ours > 0.9 else None
        return None

    def _sign(self, each: OwnCell) -> int:
        """Task 48 prints the exponent of a cost curve as k, which is -e."""
        if not (each.name or "").endswith(".e") or "tower" in (each.name or ""):
            return 1
        shown = self._shown(each)
        if shown:
            return -1 if shown > 0 and (self._ours(each) or -1) < 0 else 1
        return -1 if self.survey.method == "t48" and (number_in(self.page.cell(*each.position)) or 1) > 0 else 1

    def offer(self, each: OwnCell) -> None:
        survey, page, name, cell = self.survey, self.page, each.name or "", self.page.cell(*each.position)
        key = name if name in survey.model.inputs else f"{each.place}.{name}"
        field = survey.model.inputs.get(key)
        if field is not None:
            survey.labelled[address(page.name, each.position)] = lambda pinned: pinned.endswith(name)
        if cell and isinstance(cell.value, str) and not cell.error and words(cell.value) & NO_VALUE:
            survey.shown(page, each.position, "it keeps the standard")
        elif field is None or (each.step not in (None, YEAR) and not field.axis):
            is_own = is_numeric(cell) and (cell and cell.value) != self._shown(each)
            if is_own and (each.place in (self.location, "") or not page.is_marked):
                survey.unused(page, each.position, "its labels name no input")
            elif each.place == "x1":
                survey.open[address(page.name, each.position)] = page, each.position
            self._unknown_edit(each)
        elif number_in(cell) == 0 and field.low > 0 and each.place != self.location:
            survey.shown(page, each.position, "a 0 that stands for blank")
        else:
            step = 0 if not field.axis else YEAR if each.step is None else each.step
            is_bare = len(page.rows[each.position[0]]) == 1
            percent, standard = self._percent(each), self._published(each, key, STANDARD)
            survey.offer(key, page, each.position, step, each.unit, percent, is_bare, self._sign(each), standard)
            if key.startswith("x2." if self.location == "x2" else "x1."):
                self._note_edits(each, key)

    def _percent(self, each: OwnCell) -> bool | None:
        percent = self.in_percent[each.position]
        return self.rates_in_percent if percent is None and (each.name or "").startswith("economics.") else percent

    def _published(self, each: OwnCell, key: str, place: str) -> float | None:
        """What the file shows for a place, in our unit."""
        number = self._shown(each, place)
        if number is None:
            return None
        cell, field = self.page.cell(*each.published[place]), self.survey.model.inputs[key]
        try:
            factor = self._sign(each) * factor_of(field, cell, each.unit, self._percent(each))
        except UnclearUnit:
            factor = PERCENT if number / (self._ours(each) or number) > 10 else 1
        return scaled(number, 1 if cell and cell.percent else self.survey.taught_factor(key) or factor)

    def _unknown_edit(self, each: OwnCell) -> None:
        """A country's value in a row that we cannot name counts in the old tool, if it is not the standard one."""
        shown = self._shown(each, self.location)
        if each.name is None and each.place == "x1" and shown is not None and shown != self._shown(each):
            self.survey.unused(self.page, each.published[self.location], "its labels name no input")

    def _note_edits(self, each: OwnCell, key: str) -> None:
        self.cells[each.name or ""].append(each)
        standard = self._published(each, key, STANDARD)
        for place in self.ours:
            shown, ours = self._published(each, key, place), self._ours(each, place)
            is_new = shown != standard if ours is None else not isclose(shown or 0, ours, rel_tol=_ROUNDED)
            if shown is not None and is_new:
                self.edits[each.name or "", place].append((each, shown, ours))
        looked_up = self.page.cell(*each.published.get(SPECIFIC, (0, 0)))
        source = number_in(self.page.cell(*each.published.get(self.location, each.position)))
        if looked_up and looked_up.formula is None and looked_up.value not in (source, self._shown(each)):
            self.survey.unused(self.page, each.published[SPECIFIC], "it is typed over the value of the location")

    def report_edits(self) -> None:
        """A country's values are taken over. The standard set is the same for all plants, so it stays ours."""
        finer = []
        for (name, place), edits in self.edits.items():
            each, shown, ours = edits[0]
            where = address(self.page.name, each.published[place])
            if place == STANDARD and ours and ours == round(ours, 2) and abs(shown - ours) < 0.00501:
                finer.append(f"{where} ({name}: {shown:g} for {ours:g})")
                continue
            key, outcome = f"own.{name}", "Ours counts, since the standard set is the same for every plant."
            is_copied = all(self._shown(cell, place) == self._shown(cell) for cell, _, _ in edits)
            if place != STANDARD:
                outcome = f"Ours counts. To use the file's, set {key} in the project file or the new workbook."
            if place != STANDARD and key in self.survey.model.inputs and not is_copied:
                outcome = f"The file's value is taken over, as {key}."
                for cell in self.cells[name]:
                    step = 0 if not self.survey.model.inputs[key].axis else YEAR if cell.step is None else cell.step
                    at, percent = cell.published[place], self._percent(cell)
                    self.survey.offer(key, self.page, at, step, cell.unit, percent, sign=self._sign(cell))
            whose = "The standard value" if place == STANDARD else f"The value of {place}"
            published = "we have none published" if ours is None else f"the published one is {ours:g}"
            message = f"{whose} for {name} is {shown:g} here, but {published}. {outcome}"
            self.survey.remarks.append(Finding("warning", where, message, f"published_value_edited:{name}"))
        if finer:
            message = f"Some standard values have more digits than the report prints. Ours count: {', '.join(finer)}."
            self.survey.remarks.append(Finding("note", "", message, "published_values_finer"))


def drop_untouched(survey: Survey, reading: Reading) -> None:
    """The old tools fill x1 and x2 with the standard values. Unless that place is chosen, those are nobody's."""
    slots = survey.chosen()
    unchosen = tuple(f"{place}." for place in OWN if place != survey.peek("location"))
    filled = {
        at: entry for at, entry in reading.entries.items() if at[0].startswith(unchosen) and entry.value is not None
    }
    typed = {key for (key, step), entry in filled.items() if entry.value != slots[key, step].standard}
    for at, entry in filled.items():
        if at[0] not in typed:
            reading.entries[at] = entry._replace(value=None)
            reading.derived.append((entry.where, entry.value, "the standard value, under a place that is not chosen"))
