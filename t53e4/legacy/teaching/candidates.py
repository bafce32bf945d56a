"""Guesses which input an unread cell holds. A guess is only ever proposed, never read."""

from collections.abc import Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from math import isclose

from engine.core.declarations import Input
from engine.core.evaluation import Evaluation
from t53e4.legacy.reading.cell_map import FACTORS, FLOWS, HEAT_PUMPS, PLANT, PRICES
from t53e4.legacy.reading.choices import OF_HEAT_PUMP, OLD_INPUTS, taught_choice
from t53e4.legacy.reading.own_values import value_in_force
from t53e4.legacy.reading.page import Page, is_numeric, number_in
from t53e4.legacy.reading.plant_labels import device_of_key
from t53e4.legacy.reading.survey import Survey
from t53e4.legacy.reading.vocabulary import words
from workbook_reader.collecting import as_text
from workbook_reader.grid import Position, address
from workbook_reader.parsing.units import power_of_ten

_LIKELY = 3  # points


@dataclass(frozen=True)
class OpenRow:
    """The first cell of a row that was given to no input, or that could be several."""

    page: Page
    position: Position
    role: str

    @property
    def where(self) -> str:
        """The cell as a user would look for it."""
        return address(self.page.name, self.position)

    @property
    def unit(self) -> str:
        """The one that stands in the row, without brackets."""
        return self.page.unit(self.position)


def likely_keys(survey: Survey, rows: list[OpenRow]) -> dict[OpenRow, list[str]]:
    """For each row its likely inputs, the best first. Row by row, so that one guess helps the next."""
    known = {
        (slot.sheet.name, slot.position): key
        for (key, _), slots in survey.slots.items()
        for slot in slots
        if slot.where not in survey.doubted
    }
    likely, standard = {}, Evaluation({})
    for row in rows:
        axis = int(row.page.name in survey.turned)
        above = [at for sheet, at in known if sheet == row.page.name and at[axis] < row.position[axis]]
        nearest = max(above, key=lambda at: (at[axis], -abs(at[1 - axis] - row.position[1 - axis])), default=(0, 0))
        before = known.get((row.page.name, nearest), "")
        taken = {*known.values(), *survey.pins.slots}
        missing = [key for key in _keys_on(survey, row.role) if key not in taken]
        order = list(survey.model.inputs)
        following = [key for key in order[order.index(before) if before else 0 :] if key in missing]
        scores = {key: _score(survey, row, survey.model.inputs[key], before, standard) for key in missing}
        fitting = [key for key in following if scores[key] >= _LIKELY - 1 and not _is_second(key, before)]
        # Forms keep our order.
        scores |= {key: scores[key] + 1 / (1 + distance) for distance, key in enumerate(fitting)}
        likely[row] = sorted((key for key in missing if scores[key] >= _LIKELY), key=lambda key: -scores[key])[:3]
        if likely[row]:
            known[row.page.name, row.position] = likely[row][0]
    return likely


def _is_second(key: str, before: str) -> bool:
    """Whether this is about a secondary device, while the row above is not."""
    return device_of_key(key) == "2" and device_of_key(before) != "2"


def _keys_on(survey: Survey, role: str) -> Iterator[str]:
    for key, field in survey.model.inputs.items():
        if key in survey.flows:
            home = FLOWS
        elif key.startswith(("x1.", "specific_boiler.")):
            home = FACTORS if field.axis or key.endswith(("efficiency", "factor", "co2")) else PRICES
        else:
            home = HEAT_PUMPS if key.endswith(OF_HEAT_PUMP) else PLANT if key.startswith((*OLD_INPUTS, "name")) else ""
        if home == role:
            yield key


def _score(survey: Survey, row: OpenRow, field: Input, before: str, standard: Evaluation) -> float:
    """Points for the same unit, options or standard value, for like words, and for the device of the row above."""
    page, cell, score = row.page, row.page.cell(*row.position), 0.0
    entries = page.marks.lists.get(row.position) or ([as_text(cell.value)] if cell and not is_numeric(cell) else [])
    if field.kind == "text":
        return _LIKELY if entries and row.position not in page.marks.lists and not before else 0
    if bool(entries) is not bool(field.choices) and (entries or cell or row.unit):
        return 0
    if entries:
        fitting = [each for each in entries if taught_choice(field, each, survey.cell_map.choices)]
        score += 4 * len(fitting) / len(entries) if fitting else -1
    elif row.unit:
        is_plain = row.unit.startswith(("%", "-")) and field.unit in ("fraction", "-", "kWh/kWh PE")
        units = (row.unit, row.unit.removesuffix("/a"))
        is_same = any(power_of_ten(unit, field.unit) is not None for unit in units)
        score += (1 if row.role == FLOWS else 3) if is_same else 2 if is_plain else -3 if row.role != FACTORS else 0
    if field.key.startswith("x1."):
        ours = value_in_force(survey.model, standard, field.key[3:])
        shown = [number_in(each) for at, each in page.rows[row.position[0]].items() if at < row.position[1]]
        first = next((number for number in shown if number is not None), None)
        if ours is not None and first is not None:
            score += 2 if any(isclose(abs(first), abs(ours) * times, rel_tol=0.005) for times in (1, 100)) else -3
    said = words(" ".join([page.label(row.position), *map(page.written, page.labels_of(row.position))]))
    ours_said = words(f"{field.label} {field.key}") - {"x1"}
    score += 1.5 * sum(bool(get_close_matches(word, ours_said, 1, 0.75 if len(word) > 4 else 1)) for word in said)
    score -= ".curves." in field.key and ".curves." not in before
    score -= _is_second(field.key, before) + 2 * (field.key in ("reference.boiler_efficiency", "reference.chiller_spf"))
    return score + 1.5 * (bool(before) and before.rpartition(".")[0] == field.key.rpartition(".")[0])
