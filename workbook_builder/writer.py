"""Writes a project into its method's layout, with the engine's value stored beside each formula."""

from io import BytesIO
from typing import Any

from engine.core.declarations import Input, Parameter, Quantity
from engine.core.evaluation import Evaluation
from engine.core.project import Project, allowed_range
from engine.core.translated import TranslatedEvaluation
from engine.languages import ENGLISH, language_of
from engine.methods import building_many_objects
from engine.version import WORKBOOK_FORMAT, __version__
from workbook_builder.assembly import layout_of
from workbook_builder.formulas import LISTS, TEXT_COLUMN, TEXTS, letters
from workbook_builder.layout import Cell, Layout, Sheet
from workbook_builder.native_charts import draw
from workbook_builder.released.recording import recording_of, todays_translation
from workbook_builder.sheets.lists import option_in_words
from workbook_builder.stored_values import values_of
from workbook_builder.styles import given_format, result_format
from workbook_builder.xlsx import Book, Text, new_book, set_up_page


def build_workbook(project: Project, *, hide_unused_flows: bool = False, for_client: bool = False) -> bytes:
    """The .xlsx file of a plant, in its language. Both options only hide: the cells are the same in every form."""
    layout, content = layout_of(project.method), BytesIO()
    with building_many_objects(), new_book(content, layout.model.title) as book:
        form = _Form(project, layout)
        for key, value in form.facts.items():
            book.workbook.set_custom_property(f"t53e4.{key}", value, "text")
        for sheet in layout.sheets:
            _SheetWriter(book, form, sheet).write(hide_unused_flows, for_client)
    return content.getvalue()


class _Form:
    """What differs from one workbook of a layout to the next: the plant's values, and the texts of its language."""

    def __init__(self, project: Project, layout: Layout) -> None:
        self.project, self.layout, self.language = project, layout, language_of(project.language)
        self.evaluation, texts_id = Evaluation(project.values), ENGLISH
        self.texts: dict[str, dict[tuple[int, int], str]] = {}
        if project.language != ENGLISH:
            translation = todays_translation(project.method, project.language)
            self.texts, texts_id = translation.cells, translation.id
            in_cells = self.texts.get(TEXTS, {})
            said = {text: in_cells.get((row, TEXT_COLUMN), text) for text, row in layout.texts.items()}
            self.evaluation = TranslatedEvaluation(
                project.values, lambda text: said.get(text) or self.language.say(text)
            )
        self.facts = {
            "method": project.method,
            "format": str(WORKBOOK_FORMAT),
            "layout": recording_of(project.method).id,
            "texts": texts_id,
            "version": __version__,
        }


class _SheetWriter:
    def __init__(self, book: Book, form: _Form, sheet: Sheet) -> None:
        self.book, self.form, self.sheet = book, form, sheet
        self.layout, self.project, self.evaluation, self.say = (
            form.layout,
            form.project,
            form.evaluation,
            form.language.say,
        )
        self.out = book.add_sheet(sheet.name)

    def write(self, hide_unused_flows: bool, for_client: bool) -> None:
        sheet, out = self.sheet, self.out
        for column, width in enumerate(sheet.widths):
            out.set_column(column, column, width, None, {"hidden": for_client and column in sheet.expert_columns})
        hidden = self._filter_rows(hide_unused_flows) | (sheet.expert_rows if for_client else set())
        if self.project.language == ENGLISH:
            hidden |= sheet.translation_rows
        for row in sorted(hidden | sheet.heights.keys()):
            out.set_row(row, sheet.heights.get(row), None, {"hidden": row in hidden})
        if for_client and not sheet.for_client:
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
            drawn = draw(self.book.workbook, placed.chart, placed.data, self.evaluation, self.say)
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
            f"{letters(column)}{row + 1}"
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

    def _filter_rows(self, is_on: bool) -> set[int]:
        """Adds the filter button, and returns the rows that it leaves out."""
        if self.sheet.row_filter is None:
            return set()
        top, column, left_out, cells = self.sheet.row_filter
        self.out.autofilter(top, column, max(cells), column)
        rows = {row for row, cell in cells.items() if is_on and self.evaluation.single(cell) == self.say(left_out)}
        if rows:
            self.out.filter_column(column, f'x != "{self.say(left_out)}"')
        return rows

    def _cell(self, row: int, column: int, cell: Cell) -> None:
        content, style = cell.content, self.book.style(cell.style)
        if cell.span > 1:
            self.out.merge_range(row, column, row, column + cell.span - 1, "", style)
        if isinstance(content, Quantity):
            self._quantity(row, column, content, cell.style)
        elif isinstance(content, Parameter):
            style = self.book.style(cell.style, given_format(content.unit))
            for step, value in enumerate(values_of(content, self.evaluation)):
                write = self.out.write_text if isinstance(value, str) else self.out.write_number
                write(row, column + step, value, style)
        elif isinstance(content, Input):
            self._input(row, column, content, cell.style)
        elif cell.link:
            self.out.write_url(row, column, f"internal:'{cell.link}'!A1", style, content)
        elif cell.fact:
            self.out.write_text(row, column, self.form.facts[cell.fact], style)
        elif cell.note_of:
            self.out.write_text(row, column, self.project.notes.get(cell.note_of, ""), style)
        elif isinstance(content, str):
            self.out.write_text(
                row, column, self.form.texts.get(self.sheet.name, {}).get((row, column), content), style
            )
        else:
            self.out.write_number(row, column, content, style)

    def _quantity(self, row: int, column: int, quantity: Quantity, style_name: str) -> None:
        style = self.book.style(style_name, result_format(quantity.unit))
        is_chart_point = quantity.body.op == "gap"
        cells = zip(
            recording_of(self.project.method).formulas[quantity], values_of(quantity, self.evaluation), strict=True
        )
        for step, (formula, value) in enumerate(cells):
            stored = Text(value) if isinstance(value, str) and not is_chart_point else value
            self.out.write_plain_formula(row, column + step, formula, style, stored)

    def _input(self, row: int, column: int, field: Input, style_name: str) -> None:
        style = self.book.style(style_name, given_format(field.unit) if field.kind == "number" else "")
        given = self.project.values.get(field.key)
        width = len(field.axis.headings) if field.axis else 1
        for step, value in enumerate(given if isinstance(given, tuple) else [given] * width):
            if isinstance(value, float):
                self.out.write_number(row, column + step, value, style)
            else:
                text = ("yes" if value else "no") if isinstance(value, bool) else value or ""
                if text in field.choices:
                    text = self.evaluation.single(option_in_words(self.layout.model, field, str(text)))
                self.out.write_text(row, column + step, text, style)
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
