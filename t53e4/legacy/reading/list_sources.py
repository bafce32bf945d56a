"""Keeps the entries of drop-down lists apart from the inputs, where both stand on one sheet."""

from t53e4.legacy.reading.choices import inputs_offering
from t53e4.legacy.reading.page import Page
from workbook_reader.grid import Position, Sheet

_REACH = 9  # a value stands no further right of its label


def without_lists(page: Page) -> Page:
    """The sheet without the cells that drop-down lists take their entries from, and without their captions."""
    sources = page.marks.sources or _likely_lists(page)
    captions = {(row - 1, column) for row, column in sources if (row - 1, column) not in page.marks.inputs}
    captions = {at for at in captions if (at[0] + 2, at[1]) in sources and at[1] in page.texts(at[0])}
    cells = {at: cell for at, cell in page.sheet.cells.items() if at not in sources and at not in captions}
    return Page(Sheet(page.name, cells, page.sheet.merged), page.marks, page.cell_map) if sources else page


def _likely_lists(page: Page) -> set[Position]:
    """Where the file does not say: three options of one input in a line, well right of their rows' values."""
    apart = {}
    for row, cells in page.rows.items():
        first = next(iter(cells))
        for column, text in page.texts(row).items():
            if column > _REACH and not first < column <= first + _REACH:
                apart[row, column] = inputs_offering(text)
    runs = ([(row + down * n, column + (1 - down) * n) for n in range(3)] for row, column in apart for down in (0, 1))
    alike = (run for run in runs if frozenset.intersection(*(apart.get(at, frozenset()) for at in run)))
    return {at for run in alike if len({page.written(at) for at in run}) == 3 for at in run} - page.marks.inputs
