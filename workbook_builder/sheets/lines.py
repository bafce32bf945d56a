"""The sheets that list inputs, factors and calculations line by line: one for each topic of a method."""

import math

from engine.core.declarations import SPECIFIC, STANDARD, Input, Line, Named, Parameter, Section, Topic
from engine.core.reasons import first_reason
from workbook_builder.formulas import letters
from workbook_builder.input_help import has_parameters, help_of
from workbook_builder.layout import (
    FIRST_VALUE,
    HEADER_ROW,
    KEY,
    LABEL,
    STATUS,
    UNIT,
    Cell,
    Highlight,
    Layout,
    Sheet,
    shown,
)
from workbook_builder.sheets.live_checks import LiveChecks, State
from workbook_builder.styles import unit_shown
from workbook_builder.views.sheet_names import sheet_name

_STANDARD = ("Standard figures", "Calculated with the standard factors and the standard reference.")
_ONE_SHEET = "Fill in the pink cells. A result shows n/a until its inputs are valid, and the payback if there is none."
HEADINGS = {
    Topic.PLANT: (
        "The plant",
        "Fill in the pink cells and pick from the grey lists. Leave blank what the plant does not have.",
    ),
    Topic.FLOWS: (
        "Energy flows",
        "Type twelve months, or one number under Year. A blank and a 0 differ: click a cell for its help.",
    ),
    Topic.FACTORS: (
        "Conversion factors",
        (
            "Published values, and yellow cells for your own. "
            '"standard" marks a fallback; n/a means a model or the general value applies.'
        ),
    ),
    Topic.HEAT_PUMPS: (
        "Heat pumps",
        "Optional. It counts only where a heat pump's electricity or fuel is left blank on Data.",
    ),
    Topic.PRICES: (
        "Prices and cost curves",
        'Published values, and yellow cells for your own. "standard" marks a fallback; n/a means the formula applies.',
    ),
    Topic.REAL_COSTS: (
        "Real costs",
        "Optional: the invoice, the grant and your currency. They count for the specific figures only.",
    ),
    Topic.SOURCES: (
        "Where the factors and prices come from",
        "What the specific figures use. Own values go on INPUTS, Conversion and Eco_Base, and their source here.",
    ),
    Topic.FINANCE: (
        "Finance, building measure and wider figures",
        "Optional inputs for the Task 65 figures. A blank takes the default.",
    ),
    Topic.METER_SUMS: ("Meters in kWh", "Differences, units and the order of the months. Nothing to fill in."),
    Topic.ESTIMATES: ("Estimates", "What has no meter, by rules of our own. Nothing to fill in."),
    Topic.SETUP: ("Set-up", "How the calculation reads the inputs. Nothing to fill in."),
    Topic.BALANCE: ("Energy balance", "The flows as used and as worked out, and their shares. Nothing to fill in."),
    Topic.STANDARD: _STANDARD,
    Topic.SPECIFIC: ("Specific figures", "Calculated with the factors of the location, or your own."),
    Topic.COSTS: ("Cost calculation", "Investment, running costs and annuities of both systems. Nothing to fill in."),
    Topic.CASH_FLOW: ("Cash flow", "The life-cycle cost-benefit analysis of Task 65. Its inputs are on Finance."),
    Topic.RATE_OF_RETURN: (
        "Search for the internal rate of return",
        "It replaces IRR(), which cannot tell one root from several or none.",
    ),
    Topic.AFTER_MEASURE: (
        "Reference after a building measure",
        "It serves the solar plant's own loads, to tell the building's share from the plant's.",
    ),
    Topic.WIDER: ("Life-cycle and wider figures", "The further figures of Task 65. Their inputs are on Finance."),
}
_LABEL_WIDTH, _VALUE_WIDTH, _CHECK_WIDTH = 44, 9.5, 58
_CHECK_COLUMNS, _WIDEST_PORTRAIT = 6, 140
_INPUT_HEIGHT = 24  # two lines of a check message
_TABS = {True: "#F48FB1", False: "#9AA5B1"}


def lines_sheet(layout: Layout, topic: Topic, checks: LiveChecks) -> Sheet:
    sections = [section for section in layout.model.sections if section.topic is topic and section.lines]
    has_inputs = any(map(_asks, sections))
    if has_inputs and topic is not Topic.FACTORS:
        # What can be filled in comes first, and single values before whole rows.
        sections.sort(key=lambda section: (not _asks(section), _asks(section) and section.axis is not None))
    values = max(len(_headings(section)) for section in sections)
    longest_key = max(len(line.key) for section in sections for line in section.lines)
    widths: list[float] = [_LABEL_WIDTH, min(longest_key * 0.75 + 2, 32), 9, 9]
    widths += (
        [34 if layout.view.summary else 18] if topic is Topic.PLANT else [_VALUE_WIDTH if values > 2 else 14] * values
    )
    if topic is Topic.FLOWS:
        widths.append(22)
    check_column = len(widths)
    if has_inputs:
        widths += ([_CHECK_WIDTH, 52] if layout.view.summary else [26, 26]) if topic is Topic.PLANT else [_CHECK_WIDTH]
        if any(line.inputs and has_parameters(line) for section in sections for line in section.lines):
            widths.append(46)
    if topic is Topic.WIDER:
        widths.append(36)
    sheet = Sheet(
        sheet_name(layout.model.name, topic), widths, landscape=sum(widths) > _WIDEST_PORTRAIT, tab=_TABS[has_inputs]
    )
    sheet.heading(*HEADINGS[topic] if layout.view.summary else (layout.model.title, _ONE_SHEET))
    same_headings = all(_headings(section) == _headings(sections[0]) for section in sections)
    sheet.frozen = (HEADER_ROW + 1 if same_headings else HEADER_ROW, FIRST_VALUE if values > 2 else 0)
    if same_headings:
        sheet.repeated_row = HEADER_ROW

    row = HEADER_ROW
    if same_headings and len(sections) > 1:
        # The frozen header must not carry the first section's title.
        _header(sheet, row, sections[0], check_column, "Quantity" if not has_inputs else "Input")
        row += 1
    for section in sections:
        _header(sheet, row, section, check_column, None if not same_headings or len(sections) == 1 else "")
        for line in section.lines:
            row += 1
            _line(layout, sheet, row, line, check_column, checks)
        row += 2
    if has_inputs:
        _highlight(sheet, check_column)
    if topic is Topic.PLANT:
        _about_this_file(sheet, row)
    return sheet


def _asks(section: Section) -> bool:
    return any(line.inputs for line in section.lines)


def _check_span(section: Section, column: int, check_column: int) -> int:
    """On a wide sheet, a single input leaves room for its help after the check."""
    has_room = len(_headings(section)) == 1 and check_column - column > _CHECK_COLUMNS
    return _CHECK_COLUMNS if has_room else check_column - column + 1


def _headings(section: Section) -> list[str]:
    return [*(section.axis.headings if section.axis else ()), *section.columns]


def _header(sheet: Sheet, row: int, section: Section, check_column: int, title: str | None) -> None:
    """With an empty `title`, only a band that names the section, under headings that stand frozen above."""
    if title == "":
        sheet.put(row, LABEL, section.title, "band", span=len(sheet.widths))
        sheet.heights[row] = 17
        return
    asks = _asks(section)
    title = title or section.title
    for column, heading in enumerate((title, "Key", "Unit")):
        sheet.put(row, column, heading, "header")
    sheet.put(row, STATUS, "Status" if asks else "Eq.", "header_centre")
    headings = _headings(section)
    for column, heading in enumerate(headings, start=FIRST_VALUE):
        sheet.put(row, column, heading, "header" if section.topic is Topic.PLANT else "header_right")
    column = FIRST_VALUE + len(headings)
    if section.topic is Topic.FLOWS:
        sheet.put(row, column, "Note", "header_left")
        column += 1
    if asks:
        span = _check_span(section, column, check_column)
        sheet.put(row, column, "Check", "header_left", span=span)
        if column + span <= check_column:
            sheet.put(row, column + span, "Help", "header_left", span=check_column - column - span + 1)
        if check_column + 1 < len(sheet.widths):
            remarks = "Help" if section.topic is Topic.PLANT else "Source" if has_parameters(section.lines[0]) else ""
            sheet.put(row, check_column + 1, remarks, "header")
    if section.topic is Topic.WIDER:
        sheet.put(row, column, "Why not applicable", "header_left", span=check_column - column + 1)
    tall = len(title) > _LABEL_WIDTH or any(len(heading) > _VALUE_WIDTH for heading in headings)
    sheet.heights[row] = 28 if tall else 18


def _line(layout: Layout, sheet: Sheet, row: int, line: Line, check_column: int, checks: LiveChecks) -> None:
    section, inputs = line.section, line.inputs
    sheet.lines[row] = line
    figures = layout.model.figures.values()
    is_figure = any(cell is each.get(line.key) for cell in line.cells.values() for each in figures)
    sheet.put(row, LABEL, line.label, "total" if line.is_total or is_figure else "label")
    sheet.put(row, KEY, line.key, "key")
    sheet.put(row, UNIT, "list ▼" if inputs and inputs[0].choices else unit_shown(line.unit), "key")
    steps = len(section.axis.headings) if section.axis else 0
    for heading, cell in line.cells.items():
        column = FIRST_VALUE + (steps + section.columns.index(heading) if heading else 0)
        if isinstance(cell, str):
            sheet.put(row, column, cell, "fallback")
        else:
            layout.place(sheet, row, column, cell, _style(cell))
    column = FIRST_VALUE + steps + len(section.columns)
    label_lines = math.ceil(len(line.label) / (_LABEL_WIDTH + (2 if line.is_total or is_figure else 7)))
    sheet.heights[row] = max(13.5 * label_lines, _INPUT_HEIGHT if inputs else 14.5)
    if not inputs:
        sheet.put(row, STATUS, line.equation, "status")
        if line.remark:
            sheet.put(row, column, line.remark, "source")
        elif is_figure and section.topic in (Topic.WIDER, Topic.PLANT):
            reason = shown(f"reason.{line.key}", "Why not applicable", first_reason(line.named))
            layout.place(sheet, row, column, reason, "unit", span=check_column - column + 1)
        return
    if section.topic is Topic.FLOWS:
        sheet.add(row, column, Cell("", "note", note_of=line.key))
        column += 1
    beside = checks.beside(line, sheet.name)
    layout.place(sheet, row, STATUS, beside.status, "status")
    # Beyond the printed columns, as only formulas and colours use them.
    layout.place(sheet, row, len(sheet.widths), beside.number, "working")
    layout.place(sheet, row, len(sheet.widths) + 1, beside.state, "working")
    span = _check_span(section, column, check_column)
    layout.place(sheet, row, column, beside.message, "check", span=span)
    if column + span <= check_column:
        sheet.put(row, column + span, help_of(inputs[0]), "remark", span=check_column - column - span + 1)
    if section.topic is Topic.PLANT or has_parameters(line):
        sheet.put(row, check_column + 1, line.remark if has_parameters(line) else help_of(inputs[0]), "remark")
    if not layout.view.summary:
        sheet.heights[row] = 26


def _style(cell: Named) -> str:
    if isinstance(cell, Input):
        if cell.kind != "number":
            return "fill_in_text" if cell.kind == "text" else "drop_down"
        return "own" if cell.line.section.topic in (Topic.FACTORS, Topic.PRICES) else "fill_in"
    if isinstance(cell, Parameter):
        by_location = cell.scope != STANDARD and any(each.scope == SPECIFIC for each in cell.line.named)
        return "specific" if by_location else "standard"
    in_base_data = cell.line.section.topic in (Topic.FACTORS, Topic.PRICES)
    return (
        "specific"
        if in_base_data and cell.scope == SPECIFIC
        else "overflowing"
        if cell.unit == "" and cell.axis is None
        else "calculated"
    )


def _highlight(sheet: Sheet, check_column: int) -> None:
    first = HEADER_ROW + 1
    state = f"${letters(len(sheet.widths) + 1)}{first + 1}"
    for value, last, style in (
        (State.ERROR, STATUS, "error"),
        (State.WARNING, STATUS, "warning"),
        (State.NOT_USED, check_column, "unused"),
    ):
        sheet.highlights.append(Highlight(first, LABEL, sheet.last_row, last, f"{state}={value.value}", style))


def _about_this_file(sheet: Sheet, row: int) -> None:
    """In cells, since document properties do not survive every program."""
    sheet.put(row, LABEL, "About this file", "band", span=len(sheet.widths))
    facts = {"method": "Method", "format": "File format", "layout": "Layout", "version": "Written by version"}
    for number, (key, label) in enumerate(facts.items(), start=row + 1):
        sheet.put(number, LABEL, label, "label")
        sheet.put(number, KEY, f"t53e4.{key}", "key")
        sheet.add(number, FIRST_VALUE, Cell("", "label", fact=key))
