"""Finds the user's own factors and prices: the columns or rows headed x1 and x2, and "specific" products."""

from engine.common.locations import OWN
from engine.core.expressions import YEAR
from engine.core.findings import Finding
from t53e4.legacy.reading.own_table import NO_VALUE, OwnTable
from t53e4.legacy.reading.page import Page, is_numeric, number_in
from t53e4.legacy.reading.survey import Survey
from t53e4.legacy.reading.value_labels import FACTORS, PRICES
from t53e4.legacy.reading.vocabulary import words

_OWN_COLUMNS = {17: "x1", 18: "x2"}  # Q and R of Eco_Base


def survey_own_values(survey: Survey, page: Page, is_prices: bool) -> None:
    table = OwnTable(survey, page, PRICES if is_prices else FACTORS)
    found = list(table.cells())
    location = survey.peek("location")
    if location in OWN and not any(each.place == location for each in found):
        message = (
            f"The location is {location}, but nothing here is headed {location}, "
            "so this sheet's values stay the standard ones."
        )
        survey.remarks.append(Finding("warning", page.name, f"{message} Restore the heading, or use --map FILE."))
    if is_prices and not any(each.place for each in found):
        for position in page.sheet.cells:
            if position[1] in _OWN_COLUMNS and is_numeric(page.cell(*position)):
                survey.unused(page, position, f"its column is not headed {_OWN_COLUMNS[position[1]]}")
    in_percent = {each.position: table.shows_percent(each) for each in found if each.name}
    economics = {in_percent[each.position] for each in found if (each.name or "").startswith("economics.")} - {None}
    for each in found:
        name, cell = each.name or "", page.cell(*each.position)
        key = name if "specific_" in name else f"{each.place}.{name}"
        field = survey.model.inputs.get(key)
        if cell and isinstance(cell.value, str) and not cell.error and words(cell.value) & NO_VALUE:
            survey.shown(page, each.position, "it keeps the standard")
        elif field is None or (each.step not in (None, YEAR) and not field.axis):
            if is_numeric(cell):
                survey.unused(page, each.position, "its labels name no input")
        elif number_in(cell) == 0 and field.low > 0 and each.place != location:
            survey.shown(page, each.position, "a 0 that stands for blank")
        else:
            percent = in_percent[each.position]
            if percent is None and name.startswith("economics.") and len(economics) == 1:
                percent = next(iter(economics))
            step = 0 if not field.axis else YEAR if each.step is None else each.step
            is_bare = len(page.rows[each.position[0]]) == 1
            survey.offer(key, page, each.position, step, each.unit, percent, is_bare)
