"""INPUTS: one question a row, with its help or its finding beside the cell. What only an expert sets comes last."""

from fnmatch import fnmatchcase

from engine.core.declarations import Line, Topic
from engine.core.expressions import any_of, known, where
from engine.core.reasons import first_reason
from workbook_builder.input_help import help_of
from workbook_builder.layout import HEADER_ROW, LABEL, Cell, Layout, Sheet, shown
from workbook_builder.sheets.entries import colour_states, lines_of_text, put_input, put_label, put_unit, put_workings
from workbook_builder.sheets.headings import HEADINGS, ONE_SHEET
from workbook_builder.sheets.live_checks import LiveChecks
from workbook_builder.views.sheet_names import sheet_name

_VALUE, _UNIT, _FINDING, _KEY = 1, 2, 3, 4
_WIDTHS = (42, 30, 8, 78, 28)
_FACTS = {
    "method": "Method",
    "format": "File format",
    "layout": "Layout",
    "texts": "Language of the texts",
    "version": "Written by version",
}


def plant_sheet(layout: Layout, checks: LiveChecks) -> Sheet:
    """The quick check has its results here too."""
    model = layout.model
    sheet = Sheet(sheet_name(model.name, Topic.PLANT), list(_WIDTHS), tab="#F48FB1", for_client=True)
    sheet.frozen, sheet.repeated_row, sheet.pages_tall = (HEADER_ROW + 1, 0), HEADER_ROW, int(not layout.view.summary)
    sheet.heading(*HEADINGS[Topic.PLANT] if layout.view.summary else (model.title, ONE_SHEET))
    for column, heading in enumerate(("Input", "Value", "Unit", "Help, or what is wrong", "Key")):
        sheet.put(HEADER_ROW, column, heading, "header_left" if column == _FINDING else "header")
    sections = [section for section in model.sections if section.topic is Topic.PLANT]
    order = [model.inputs[key].line.section for key in layout.view.asked_first]
    sections.sort(key=lambda section: (section not in order, not any(line.inputs for line in section.lines)))
    expert = [line for section in sections for line in section.lines if _is_expert(layout, line)]
    for section in sections:
        _block(layout, sheet, section.title, [line for line in section.lines if line not in expert], checks)
    if not layout.view.summary:
        sheet.say_model_translated(_KEY)
    client_rows = sheet.last_row
    _block(layout, sheet, "For the consultant", expert, checks)
    colour_states(sheet, _FINDING)
    # In cells, since document properties do not survive every program.
    _band(sheet, "About this file")
    for row, (key, label) in enumerate(_FACTS.items(), start=sheet.last_row + 1):
        sheet.put(row, LABEL, label, "label")
        sheet.add(row, _VALUE, Cell("", "label", fact=key))
        sheet.put(row, _KEY, f"t53e4.{key}", "key")
    sheet.expert_rows.update(range(client_rows + 1, sheet.last_row + 1))
    sheet.expert_columns.add(_KEY)
    return sheet


def _is_expert(layout: Layout, line: Line) -> bool:
    return any(fnmatchcase(line.key, pattern) for pattern in layout.view.expert)


def _band(sheet: Sheet, title: str) -> None:
    sheet.put(sheet.last_row + 1, LABEL, title, "band", span=_KEY)
    sheet.heights[sheet.last_row] = 20


def _block(layout: Layout, sheet: Sheet, title: str, lines: list[Line], checks: LiveChecks) -> None:
    if lines:
        _band(sheet, title)
    for row, line in enumerate(lines, start=sheet.last_row + 1):
        (cell,) = line.named
        is_figure = cell is layout.model.figures[layout.model.sets[0]].get(line.key)
        put_label(layout, sheet, row, line, "total" if is_figure else "label")
        if line.inputs or cell.unit:
            put_unit(layout, sheet, row, _UNIT, line)
        sheet.put(row, _KEY, line.key, "key")
        help_text = help_of(line.inputs[0]) if line.inputs else line.remark
        sheet.heights[row] = max(27, 12.5 * lines_of_text(help_text, _WIDTHS[_FINDING], 9))
        if line.inputs:
            put_input(layout, sheet, row, _VALUE, line.inputs[0])
            beside = checks.beside(line, help_text)
            layout.place(sheet, row, _FINDING, beside.message, "help")
            put_workings(layout, sheet, row, beside)
        elif is_figure or cell.unit:
            layout.place(sheet, row, _VALUE, cell, "figure" if is_figure else "calculated")
            waits = ~known(cell) & any_of(checks.lacking)
            why = where(waits, "Fill in the pink cells first.", first_reason([cell])) if is_figure else help_text
            reason = shown(f"reason.{line.key}", "Why not applicable", why)
            layout.place(sheet, row, _FINDING, reason, "help")
        else:
            layout.place(sheet, row, _VALUE, cell, "help", span=_FINDING)
