"""Writes a method's layout with XlsxWriter, and notes what it leaves open for the plant."""

import zipfile
from io import BytesIO
from typing import Any

from engine.core.declarations import Input, Parameter, Quantity
from engine.core.evaluation import Evaluation
from engine.core.project import allowed_range
from engine.languages import ENGLISH, language_of
from engine.version import WORKBOOK_FORMAT, __version__
from workbook_builder.addresses import reference
from workbook_builder.assembly import layout_of
from workbook_builder.flow_picture import Picture
from workbook_builder.formulas import LISTS, TEXT_COLUMN, TEXTS
from workbook_builder.layout import Cell, Sheet
from workbook_builder.native_charts import draw
from workbook_builder.released.recording import recording_of
from workbook_builder.released.snapshot import Snapshot
from workbook_builder.skeleton import OpenSheet, Skeleton
from workbook_builder.stored_values import values_of
from workbook_builder.styles import given_format, result_format
from workbook_builder.translating import translation_of
from workbook_builder.xlsx import Book, new_book, set_up_page


def draft_skeleton(method: str, language: str, snapshot: Snapshot | None = None) -> Skeleton:
    """The skeleton of today's layout, with the texts of `language`. Its `snapshot` spares printing the formulas."""
    form, content = _Form(method, language, snapshot), BytesIO()
    with new_book(content, form.layout.model.title) as book:
        for key, value in form.facts.items():
            book.workbook.set_custom_property(f"t53e4.{key}", value, "text")
        sheets = [_SheetWriter(book, form, sheet).write() for sheet in form.layout.sheets]
    with zipfile.ZipFile(content) as package:
        parts = {name: package.read(name).decode() for name in package.namelist()}
    charts = [placed.chart for sheet in form.layout.sheets for placed in sheet.charts]
    legends = [[] if isinstance(chart, Picture) else [each.present for each in chart.series] for chart in charts]
    in_cells = form.texts.get(TEXTS, {})
    said = {text: in_cells.get((row, TEXT_COLUMN), text) for text, row in form.layout.texts.items()} if in_cells else {}
    constants = [named for named in form.layout.places if isinstance(named, Parameter)]
    return Skeleton(parts, sheets, constants, legends, said)


class _Form:
    """A layout with its formulas, the texts of one language, and the facts by which a reader knows both."""

    def __init__(self, method: str, language: str, snapshot: Snapshot | None) -> None:
        self.layout, self.language = layout_of(method), language_of(language)
        recorded = snapshot or recording_of(method)
        translation = None if language == ENGLISH else translation_of(self.layout, recorded.id, self.language)
        self.formulas, self.texts = recorded.formulas_by_place(), translation.cells if translation else {}
        self.facts = {
            "method": method,
            "format": str(WORKBOOK_FORMAT),
            "layout": recorded.id,
            "texts": translation.id if translation else ENGLISH,
            "version": __version__,
        }


class _SheetWriter:
    def __init__(self, book: Book, form: _Form, sheet: Sheet) -> None:
        self.book, self.form, self.sheet = book, form, sheet
        self.layout, self.say, self.no_plant = form.layout, form.language.say, Evaluation({})
        self.out = book.add_sheet(sheet.name)

    def write(self) -> OpenSheet:
        sheet, out = self.sheet, self.out
        for column, width in enumerate(sheet.widths):
            out.set_column(column, column, width, None, {"hidden": column in sheet.expert_columns})
        hidden = sheet.translation_rows if self.form.language.code == ENGLISH else set()
        for row in sorted(hidden | sheet.expert_rows | sheet.heights.keys()):
            out.set_row(row, sheet.heights.get(row), None, {"hidden": row in hidden})
        if not sheet.for_client:
            out.hide()
        for (row, column), cell in sheet.cells.items():
            if not cell.step:
                self._cell(row, column, cell)
        for top, left, bottom, right, formula, style in sheet.highlights:
            rule = {
                "type": "formula",
                "criteria": f"={formula}",
                "format": self.book.highlight(style),
                "stop_if_true": True,
            }
            out.conditional_format(top, left, bottom, right, rule)
        for placed in sheet.charts:
            options = {"description": self.say(placed.chart.title), "x_offset": 4, "y_offset": 4}
            drawn = draw(self.book.workbook, placed.chart, placed.data, self.say)
            out.insert_chart(placed.row, placed.column, drawn, options)
        set_up_page(out, landscape=sheet.landscape, pages_tall=sheet.pages_tall)
        out.print_area(0, 0, sheet.last_row, len(sheet.widths) - 1)
        out.set_h_pagebreaks(sheet.page_breaks)
        if sheet.repeated_row is not None:
            out.repeat_rows(sheet.repeated_row)
        if sheet.frozen:
            out.freeze_panes(*sheet.frozen)
        if sheet.tab:
            out.set_tab_color(sheet.tab)
        digits = [
            reference(row, column)
            for (row, column), cell in sheet.cells.items()
            if cell.fact or (isinstance(cell.content, str) and cell.content.isdecimal())
        ]
        out.ignore_errors(
            {
                "number_stored_as_text": " ".join(["A1:D2000", *digits]),
                "formula_differs": "A1:AZ2000",
                "formula_range": "A1:AZ2000",
            }
        )
        out.protect("", {"format_columns": True, "format_rows": True, "objects": True, "autofilter": True})
        cells = [(row, column, cell) for (row, column), cell in sheet.cells.items() if not cell.step]
        return OpenSheet(
            sheet.name,
            [(row, column, cell.content) for row, column, cell in cells if isinstance(cell.content, Input | Quantity)],
            [(row, column, cell.note_of) for row, column, cell in cells if cell.note_of],
            sorted(sheet.expert_rows - hidden),
            *self._filter(),
        )

    def _filter(self) -> tuple[list[tuple[int, Quantity]], str]:
        """Adds the filter button. Returns the cell that it tests in each row, and the text that it leaves out."""
        if self.sheet.row_filter is None:
            return [], ""
        top, column, left_out, cells = self.sheet.row_filter
        self.out.autofilter(top, column, max(cells), column)
        self.out.filter_column(column, f'x != "{self.say(left_out)}"')
        return list(cells.items()), self.say(left_out)

    def _cell(self, row: int, column: int, cell: Cell) -> None:
        content, style = cell.content, self.book.style(cell.style)
        if cell.span > 1:
            self.out.merge_range(row, column, row, column + cell.span - 1, "", style)
        if isinstance(content, Quantity):
            self._quantity(row, column, content, cell.style)
        elif isinstance(content, Parameter):
            style = self.book.style(cell.style, given_format(content.unit))
            for step, value in enumerate(values_of(content, self.no_plant)):
                write = self.out.write_text if isinstance(value, str) else self.out.write_number
                write(row, column + step, value, style)
        elif isinstance(content, Input):
            self._input(row, column, content, cell.style)
        elif cell.link:
            self.out.write_url(row, column, f"internal:'{cell.link}'!A1", style, content)
        elif cell.fact:
            self.out.write_text(row, column, self.form.facts[cell.fact], style)
        elif cell.note_of:
            self.out.write_blank(row, column, None, style)
        elif isinstance(content, str):
            self.out.write_text(
                row, column, self.form.texts.get(self.sheet.name, {}).get((row, column), content), style
            )
        else:
            self.out.write_number(row, column, content, style)

    def _quantity(self, row: int, column: int, quantity: Quantity, style_name: str) -> None:
        style = self.book.style(style_name, result_format(quantity.unit))
        for step, formula in enumerate(self.form.formulas[self.layout.places[quantity]]):
            self.out.write_plain_formula(row, column + step, formula, style)

    def _input(self, row: int, column: int, field: Input, style_name: str) -> None:
        style = self.book.style(style_name, given_format(field.unit) if field.kind == "number" else "")
        width = len(field.axis.headings) if field.axis else 1
        for step in range(width):
            self.out.write_blank(row, column + step, None, style)
        if rule := self._validation(field):
            self.out.data_validation(row, column, row, column + width - 1, rule)

    def _validation(self, field: Input) -> dict[str, Any]:
        """With no tooltip, which would cover the cells that come next. The help stands beside the cell."""
        if field.choices:
            rows = self.layout.lists[field]
            source = f"={LISTS}!$B${rows.first + 1}:$B${rows.last_option + 1}"
            return {"validate": "list", "source": source, "error_message": self.say("Pick an option from the list.")}
        if field.kind == "number":
            return {
                "validate": "integer" if field.whole else "decimal",
                "criteria": "between",
                "minimum": field.low,
                "maximum": field.high,
                "error_message": self.say("Type {range}, without a unit.", range=allowed_range(field)),
            }
        return {}
