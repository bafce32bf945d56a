"""XlsxWriter, set up so that values are stored exactly, text stays text and the same content gives the same bytes."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from io import BytesIO
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.worksheet import CellFormulaTuple, Worksheet

from workbook_builder.addresses import reference
from workbook_builder.styles import HIGHLIGHTS, properties
from workbook_builder.xml_text import escape, exact

_CREATED = datetime(2000, 1, 1)  # fixed, for reproducible files


class ExactWorksheet(Worksheet):  # type: ignore[misc]
    """A sheet that stores every digit of a number, and takes no text for anything else."""

    def write_plain_formula(self, row: int, column: int, formula: str, style: Any) -> None:
        """Ours hold no newer function, and XlsxWriter's search for them would take a third of the writing time."""
        self._check_dimensions(row, column)
        self.table[row][column] = CellFormulaTuple(formula, style, 0)

    def _write_cell(self, row: int, column: int, cell: Any) -> None:
        # XlsxWriter keeps 16 digits of a number, and a float needs 17.
        kind = type(cell).__name__
        if kind not in ("Formula", "Number"):
            super()._write_cell(row, column, cell)
            return
        start = f'<c r="{reference(row, column)}" s="{cell.format._get_xf_index()}"'
        if kind == "Number":
            self.fh.write(f"{start}><v>{exact(cell.number)}</v></c>")
        else:
            self.fh.write(f"{start}><f>{escape(cell.formula)}</f><v>0</v></c>")

    def write_text(self, row: int, column: int, text: str, style: Any) -> None:
        """Writes text as it is, even if it looks like a formula, a number or a link."""
        if not text:
            self.write_blank(row, column, None, style)
        elif text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would take this for its own rich text markup.
            self.write_rich_string(row, column, text[:1], text[1:2], text[2:], style)
        else:
            self.write_string(row, column, text, style)


class Book:
    """A workbook being written, which makes each cell format once."""

    def __init__(self, workbook: Any) -> None:
        self.workbook = workbook
        self._formats: dict[tuple[str, str], Any] = {}

    def add_sheet(self, name: str) -> Any:
        """Appends an `ExactWorksheet`."""
        return self.workbook.add_worksheet(name, worksheet_class=ExactWorksheet)

    def style(self, name: str, number_format: str = "") -> Any:
        """The cell format of this named style and number format."""
        if (name, number_format) not in self._formats:
            self._formats[name, number_format] = self.workbook.add_format(properties(name, number_format))
        return self._formats[name, number_format]

    def highlight(self, name: str) -> Any:
        """The format that a conditional rule of this name applies."""
        if ("highlight", name) not in self._formats:
            self._formats["highlight", name] = self.workbook.add_format(HIGHLIGHTS[name])
        return self._formats["highlight", name]


@contextmanager
def new_book(target: BytesIO, title: str) -> Iterator[Book]:
    """A book that is written to `target` when the block ends. What XlsxWriter would drop raises an error."""
    with warnings.catch_warnings():
        # XlsxWriter drops what it cannot write, with only a warning.
        warnings.filterwarnings("error", module="xlsxwriter")
        workbook = Workbook(target, {"in_memory": True})
        workbook.set_properties({"title": title, "created": _CREATED})
        yield Book(workbook)
        workbook.close()


def set_up_page(worksheet: Any, *, landscape: bool, pages_tall: int = 0) -> None:
    """Prints on A4, one page wide and `pages_tall` high (0 for any), with a footer and no gridlines."""
    a4 = 9
    worksheet.set_paper(a4)
    if landscape:
        worksheet.set_landscape()
    worksheet.fit_to_pages(1, pages_tall)
    worksheet.set_margins(0.5, 0.5, 0.6, 0.7)
    worksheet.set_footer("&L&8&A&R&8Page &P of &N")
    worksheet.hide_gridlines(2)
