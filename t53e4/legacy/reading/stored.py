"""The key figures that an old workbook has stored, each named by its row's labels and its column's headings."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime

from engine.core.declarations import PERIODS, STANDARD
from engine.core.expressions import YEAR
from engine.methods import model_of
from t53e4.legacy.reading.cell_map import RESULTS
from t53e4.legacy.reading.figure_names import figure_in, key_of, service_in, set_in
from t53e4.legacy.reading.page import Page, is_numeric, number_in, stated_unit
from t53e4.legacy.reading.period_columns import period_in, periods_in
from t53e4.legacy.reading.recognition import Sheets
from t53e4.legacy.reading.scales import PERCENT, scaled
from workbook_reader.grid import Position, address
from workbook_reader.parsing.numbers import NumberError, parse_number
from workbook_reader.parsing.units import is_unit, power_of_ten


@dataclass(frozen=True)
class Stored:
    """One number of a results sheet."""

    key: str | None  # None where its labels name no figure of ours, or do not tell it from another cell
    scope: str | None  # None where the file does not say which factors it used
    step: int  # the month from 0, or the year
    where: str
    value: float | str | None  # text for an error value, None for a formula without its result
    label: str


def stored_results(sheets: Sheets, method: str) -> list[Stored]:
    """Every number of the sheets that hold results, whether we can name it or not."""
    stored = []
    for page in sheets.with_results():
        found = list(_of_page(page, method))
        if page.name in sheets.names[RESULTS] or any(each.key for _, each in found):
            # Cells that claim the same figure in one line, or all by default, are told apart by what we did not grasp.
            claims = Counter((line, each.key, each.scope, each.step) for lines, each in found for line in lines)
            for lines, each in found:
                is_alone = all(claims[line, each.key, each.scope, each.step] == 1 for line in lines)
                stored.append(each if is_alone else replace(each, key=None))
    return stored


def _of_page(page: Page, method: str) -> Iterator[tuple[list[object], Stored]]:
    headings: list[dict[int, str]] = []  # the rows that head the table, from the top
    titles: list[str] = []  # the nearest first
    beside: dict[int, str] = {}  # labels that stand for the rows under them too
    last_heading = 0
    for row, cells in page.rows.items():
        periods = periods_in(page, row)
        texts = page.shown_texts(row) | {
            at: PERIODS.headings[step] for at, step in periods.items() if at not in page.texts(row)
        }
        texts = dict(sorted(texts.items()))
        numbers = [at for at, cell in cells.items() if is_numeric(cell) and not isinstance(cell.value, datetime)]
        numbers = [at for at in numbers if at not in periods]
        if not numbers and texts:
            first, *others = texts
            is_empty_row = figure_in(method, texts[first]) and all(is_unit(texts[at]) for at in others)
            if not is_empty_row and (others or first > min(beside, default=first)):
                headings, last_heading = [*(headings if row - last_heading == 1 else []), texts], row
            if first <= min(beside, default=first):
                titles.insert(0, texts[first])
                beside = {}
        elif numbers:
            left = {at: text for at, text in texts.items() if at < numbers[0]}
            beside = {at: text for at, text in beside.items() if at < min(left, default=0)} | left
            for column in numbers:
                named = [at for _, at in page.labels_of((row, column))]
                labels = (
                    [texts[at] for at in named] if named and min(named) > numbers[0] else list(beside.values())[::-1]
                )
                over = [_heading(each, column, numbers[0], each is headings[-1]) for each in reversed(headings)]
                if not any(page.taught.get((row, at)) == "" for at in texts):
                    yield _named(page, method, (row, column), [*labels, *filter(None, over)], titles[:6])


def _heading(texts: dict[int, str], column: int, first: int, is_lowest: bool) -> str:
    """An upper heading also stands for the empty columns on its right."""
    reach = [column] if is_lowest and len(texts) > 2 else range(column, first - 1, -1)
    return next((texts[at] for at in reach if at in texts), "")


def _named(
    page: Page, method: str, position: Position, near: list[str], titles: list[str]
) -> tuple[list[object], Stored]:
    """`near` holds the cell's labels and headings. Also returns the lines in which no other cell may be the same."""
    figures = model_of(method).figures[STANDARD]
    named = [(text, figure) for text in near if (figure := figure_in(method, text))]
    is_plain = all(
        service_in(text) or set_in(method, text) or period_in(text) is not None or is_unit(text) for text in near
    )
    named = named or [(text, figure) for text in titles[:2] if is_plain and (figure := figure_in(method, text))]
    label, figure = max(named, key=lambda each: each[1] in figures, default=(max(near, key=len, default=""), ""))
    others = [text for text in near if text != label]
    told = [
        service for text in (*others, *(titles[:2] if figure not in figures else ())) if (service := service_in(text))
    ]
    service = next((each for each in told if each not in ("sys", "REF")), "sys")
    key = key_of(method, figure, service)
    key = key_of(method, key or figure, "REF") if "REF" in told else key
    scope = next(filter(None, (set_in(method, text) for text in (*near, page.name, *titles))), None)
    step = min((step for text in others if (step := period_in(text)) is not None), default=YEAR)
    unit = next(filter(None, (page.unit(position), *map(stated_unit, near))), "")
    value = _value(page, position, unit, figures[key].unit if key else "")
    lines: list[object] = [position[0], *([] if told or figure in figures else ["by default"])]
    shown = " / ".join(dict.fromkeys([label, *(text for text in others if not is_unit(text))]))
    return lines, Stored(key, scope, step, address(page.name, position), value, shown)


def _value(page: Page, position: Position, unit: str, ours: str) -> float | str | None:
    cell = page.sheet.cells[position]
    number = number_in(cell)
    if isinstance(cell.value, str):
        try:
            number = parse_number(cell.value)
        except NumberError:
            return cell.value
    if number is None or cell.percent or "%" in str(cell.value):
        return number
    power = power_of_ten(unit.strip("()[]").removesuffix("/a"), ours.removesuffix("/a")) if unit and ours else 0
    return scaled(number, PERCENT if "%" in unit and ours == "fraction" else float(f"1e{power or 0}"))
