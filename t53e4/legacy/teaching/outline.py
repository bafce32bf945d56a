"""The layout of an old workbook without its data, for a user to send us."""

import re
from collections.abc import Iterator
from itertools import groupby

from engine.version import __version__
from t53e4.legacy.reading.cell_map import HEAT_PUMPS, PLANT, RESULTS, CellMap
from t53e4.legacy.reading.choices import is_option
from t53e4.legacy.reading.map_checks import is_understood
from t53e4.legacy.reading.page import Page, is_numeric
from t53e4.legacy.reading.survey import Survey
from t53e4.legacy.teaching.drafting import surveyed_anyhow
from workbook_reader.grid import Book, Position, address, column_letters
from workbook_reader.parsing.units import is_unit


def outline(book: Book, cell_map: CellMap | None) -> str:
    """Labels, lists and addresses. Of every other cell it says only what kind it is."""
    sheets, survey, is_known = surveyed_anyhow(book, cell_map)
    roles = {name: role for role, names in sheets.names.items() for name in names if role}
    roles |= {page.name: role for role, pages in sheets.by_role.items() for page in pages}
    method = survey.method if is_known else "not known"
    lines = [f"Layout of an old workbook, by t53e4 {__version__}. Method: {method}."]
    for number, name in enumerate(book.sheet_names, start=1):
        pages = sheets.pages([name])
        if pages and (name in roles or pages[0].marks.inputs):
            lines += ["", f"Sheet {number}: {_masked(name)}", *_Outline(survey, pages[0], roles.get(name, "")).lines()]
        else:
            lines += ["", f"Sheet {number}: not recognised, so neither its name nor its cells are shown"]
    return "\n".join(lines) + "\n"


def _masked(text: str) -> str:
    """Digits stay only where they are part of a name, as in H1, x2, CO2 and T53."""
    return re.sub(r"\d[\d.,]*\d|\d", lambda match: match[0] if match[0] in ("1", "2", "3", "48", "53") else "#", text)


class _Outline:
    def __init__(self, survey: Survey, page: Page, role: str) -> None:
        self.survey, self.page, self.is_form = survey, page, role in (PLANT, HEAT_PUMPS, "")
        self.keys = {slot.where: key for (key, _), slots in survey.slots.items() for slot in slots}
        values = page.marks.inputs | {at for at in page.sheet.cells if address(page.name, at) in self.keys}
        self.labels = {label for at in values for label in page.labels_of(at)}  # a text above may be a client's name
        # Without marks, a label is told from a remark by a unit in its row, and by lining up with the known ones.
        columns = {column for _, column in self.labels}
        for at, cell in page.sheet.cells.items() if not page.is_marked else ():
            if is_numeric(cell) and any(map(is_unit, page.texts(at[0]).values())):
                self.labels.update(each for each in page.labels_of(at) if each[1] in columns or role == RESULTS)

    def lines(self) -> Iterator[str]:
        page = self.page
        for row, cells in groupby(sorted({*page.sheet.cells, *page.marks.inputs}), lambda at: at[0]):
            runs = [(shown, [at for _, at in run]) for shown, run in groupby(cells, self._shown)]
            spans = (
                ":".join(dict.fromkeys(f"{column_letters(at)}{row}" for at in (run[0], run[-1]))) for _, run in runs
            )
            yield "  " + " | ".join(f"{span} {shown}" for span, (shown, _) in zip(spans, runs, strict=True))

    def _shown(self, at: Position) -> str:
        page, cell, key = self.page, self.page.cell(*at), self.keys.get(address(self.page.name, at))
        if key or at in page.marks.inputs:
            entries = f" list: {'; '.join(map(_masked, page.marks.lists[at]))}" if at in page.marks.lists else ""
            return f"<input{f' {key}' if key else ''}{entries}>"
        if cell and cell.formula is not None:
            return "<formula>"
        text = page.texts(at[0]).get(at[1])
        if text is None:
            return "<number>" if is_numeric(cell) else "<text>"
        # A chosen option stands right of its label. In a table, the same words head the columns.
        is_chosen = self.is_form or len(page.rows[at[0]]) < 3
        is_value = is_option(text) and is_chosen and at[1] > min(page.rows[at[0]]) and at not in page.marks.sources
        is_label = at in self.labels or at in page.marks.sources or is_understood(self.survey.method, text)
        return f'"{_masked(page.written(at))}"' if is_label and not is_value else "<text>"
