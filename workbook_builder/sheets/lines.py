"""The sheets that list flows, factors and calculations line by line: one for each topic of a method."""

from engine.core.declarations import SPECIFIC, STANDARD, Input, Line, Named, Parameter, Section, Topic
from engine.core.expressions import Term, where
from engine.core.reasons import first_reason
from workbook_builder.input_help import has_parameters, help_of
from workbook_builder.layout import FIRST_VALUE, HEADER_ROW, LABEL, Cell, Layout, RowFilter, Sheet, shown
from workbook_builder.sheets.entries import colour_states, lines_of_text, put_input, put_label, put_unit, put_workings
from workbook_builder.sheets.headings import HEADINGS
from workbook_builder.sheets.live_checks import LiveChecks
from workbook_builder.views.sheet_names import sheet_name

_FINDING, _KEY, _UNIT = 1, 2, 3  # a line without inputs has its equation number in place of a finding
_NOT_USED = "not used"
_METERED = "A meter gives this flow. Leave the row blank."
_VALUE_WIDTH, _TEXT_WIDTH, _REMARK_WIDTH, _WIDEST_PORTRAIT = 9.5, 36, 70, 140
_INPUT_HEIGHT = 33  # three lines of a finding


def lines_sheet(layout: Layout, topic: Topic, checks: LiveChecks) -> Sheet:
    """Every line of the topic, section by section."""
    sections = [section for section in layout.model.sections if section.topic is topic and section.lines]
    has_inputs, holds_flows = any(map(_asks, sections)), topic is Topic.FLOWS
    if has_inputs and topic is not Topic.FACTORS:
        # What can be filled in comes first, and single values before whole rows.
        sections.sort(key=lambda section: (not _asks(section), _asks(section) and section.axis is not None))
    widths = _widths(sections, has_inputs)
    is_the_way_in = holds_flows and layout.view.asks_for_flows
    sheet = Sheet(
        sheet_name(layout.model.name, topic), widths, sum(widths) > _WIDEST_PORTRAIT, for_client=is_the_way_in
    )
    sheet.tab = "#F48FB1" if is_the_way_in else "#F5E27A" if has_inputs else "#9AA5B1"
    sheet.heading(*HEADINGS[topic])
    same_headings = all(_headings(section) == _headings(sections[0]) for section in sections)
    is_wide = len(widths) > FIRST_VALUE + 3
    sheet.frozen = (HEADER_ROW + same_headings, 0 if not is_wide else _KEY if has_inputs else FIRST_VALUE)
    sheet.repeated_row = HEADER_ROW if same_headings else None
    row, has_bands = HEADER_ROW, same_headings and len(sections) > 1
    if has_bands:
        # The frozen header must not carry the first section's title.
        _header(sheet, row, sections[0], "Input" if has_inputs else "Quantity")
        row += 1
    for section in sections:
        if has_bands:
            sheet.put(row, LABEL, section.title, "band", span=len(widths))
            sheet.heights[row] = 17
        else:
            _header(sheet, row, section, section.title)
        for line in section.lines:
            row += 1
            _line(layout, sheet, row, line, checks)
        row += 2
    if has_inputs:
        colour_states(sheet, _FINDING)
    if holds_flows:
        messages = {row: checks.besides[line].message for row, line in sheet.lines.items() if line.inputs}
        sheet.row_filter = RowFilter(HEADER_ROW, _FINDING, _NOT_USED, messages)
    return sheet


def _asks(section: Section) -> bool:
    return any(line.inputs for line in section.lines)


def _asks_single_values(section: Section) -> bool:
    """Such lines have their help where their finding comes, as on INPUTS: further right, it would be off screen."""
    return _asks(section) and all(
        len(line.cells) == 1 and not has_parameters(line) and section.axis is None for line in section.lines
    )


def _headings(section: Section) -> list[str]:
    note = ["Note"] if section.topic is Topic.FLOWS else []
    columns = [heading for heading in section.columns if heading != section.named_by]
    return [*(section.axis.headings if section.axis else ()), *columns, *note]


def _widths(sections: list[Section], has_inputs: bool) -> list[float]:
    values = max(len(_headings(section)) for section in sections)
    key = min(max(len(line.key) for section in sections for line in section.lines) * 0.75 + 2, 32)
    widths: list[float] = [32, 42, min(key, 11), 8] if has_inputs else [44, 9, key, 9]
    widths += [_VALUE_WIDTH if values > 6 else 14] * values
    topic = sections[0].topic
    if topic is Topic.FLOWS:
        widths[_UNIT:] = [4.5, *[8.5] * (values - 1), 22]
    for section in sections:
        for line in section.lines:
            for cell in line.named:
                # Text beside other cells cannot overflow.
                if _is_text(cell) and (isinstance(cell, Input) or len(line.cells) > 1):
                    widths[_column(section, cell.column)] = _TEXT_WIDTH if len(line.cells) > 1 else 26
    return [*widths, _REMARK_WIDTH] if has_inputs or topic is Topic.WIDER else widths


def _is_text(cell: Named) -> bool:
    return cell.kind != "number" if isinstance(cell, Input) else cell.unit == "" and cell.axis is None


def _column(section: Section, heading: str) -> int:
    steps = len(section.axis.headings) if section.axis else 0
    if heading == section.named_by:
        return LABEL
    columns = [each for each in section.columns if each != section.named_by]
    return FIRST_VALUE + (steps + columns.index(heading) if heading else 0)


def _header(sheet: Sheet, row: int, section: Section, title: str) -> None:
    asks, headings = _asks(section), _headings(section)
    is_single = _asks_single_values(section)
    finding = "Help, or what is wrong" if is_single else "Check" if asks else "Eq."
    for column, heading in enumerate((title, finding, "Key", "Unit")):
        sheet.put(row, column, heading, "header_centre" if column == _FINDING else "header")
    cells = [cell for line in section.lines if len(line.cells) > 1 for cell in line.named]
    of_text = {_column(section, cell.column) for cell in cells if _is_text(cell)}
    for column, heading in enumerate(headings, start=FIRST_VALUE):
        sheet.put(row, column, heading, "header_left" if column in of_text else "header_right")
    if (asks and not is_single) or section.topic is Topic.WIDER:
        remarks = "Why not applicable" if not asks else "Source" if has_parameters(section.lines[0]) else "Help"
        column = FIRST_VALUE + len(headings)
        sheet.put(row, column, remarks, "header_left", span=len(sheet.widths) - column)
    tall = len(title) > sheet.widths[LABEL] or any(len(heading) > _VALUE_WIDTH for heading in headings)
    sheet.heights[row] = 28 if tall else 18


def _line(layout: Layout, sheet: Sheet, row: int, line: Line, checks: LiveChecks) -> None:
    section, inputs = line.section, line.inputs
    is_figure = any(
        cell is each.get(line.key) for cell in line.cells.values() for each in layout.model.figures.values()
    )
    if section.named_by is None:
        put_label(layout, sheet, row, line, "total" if line.is_total or is_figure else "label")
    else:
        sheet.lines[row] = line
    sheet.put(row, _KEY, line.key, "key")
    put_unit(layout, sheet, row, _UNIT, line)
    for heading, cell in line.cells.items():
        if isinstance(cell, str):
            sheet.put(row, _column(section, heading), cell, "fallback")
        elif isinstance(cell, Input):
            put_input(layout, sheet, row, _column(section, heading), cell)
        else:
            layout.place(sheet, row, _column(section, heading), cell, _style(cell))
    column = FIRST_VALUE + len(_headings(section))
    span = len(sheet.widths) - column
    sheet.heights[row] = max(13.5 * lines_of_text(line.label, sheet.widths[LABEL]), _INPUT_HEIGHT if inputs else 14.5)
    if inputs:
        help_text = line.remark if has_parameters(line) else help_of(inputs[0])
        idle: Term = ""
        if section.topic is Topic.FLOWS:
            sheet.add(row, column - 1, Cell("", "note", note_of=line.key))
            meters = layout.model.named.get(f"meters.{line.key}")
            idle = "" if meters is None else where(meters > 0, _METERED, "")
            idle = idle if line.applies is None else where(line.applies, idle, _NOT_USED)
        if _asks_single_values(section):
            idle = help_text
            sheet.heights[row] = max(sheet.heights[row], 11 * lines_of_text(help_text, sheet.widths[_FINDING], 8))
        else:
            sheet.put(row, column, help_text, "remark", span=span)
        beside = checks.beside(line, idle)
        layout.place(sheet, row, _FINDING, beside.message, "check")
        put_workings(layout, sheet, row, beside)
        return
    sheet.put(row, _FINDING, line.equation, "status")
    if line.remark:
        sheet.put(row, column, line.remark, "source")
    elif is_figure and section.topic is Topic.WIDER:
        reason = shown(f"reason.{line.key}", "Why not applicable", first_reason(line.named))
        layout.place(sheet, row, column, reason, "unit", span=span)


def _style(cell: Named) -> str:
    if isinstance(cell, Parameter):
        by_location = cell.scope != STANDARD and any(each.scope == SPECIFIC for each in cell.line.named)
        return "specific" if by_location else "standard"
    if cell.line.section.topic in (Topic.FACTORS, Topic.PRICES) and cell.scope == SPECIFIC:
        return "specific"
    if _is_text(cell):
        return "overflowing" if len(cell.line.cells) == 1 else "remark"
    return "calculated"
