"""The Meters sheet: a client's way in. One row a meter, with its finding beside it."""

from engine.core.declarations import MONTH_NAMES, Line, Named, Topic
from engine.core.expressions import Expr, Term, apply, as_expr, choose, first_of, joined, largest, nth, where, year_of
from engine.core.model import Symbols
from engine.t53.inputs.meters import AMOUNTS, METERED_CODES, NUMBERS, READINGS, YEAR_TOTAL
from engine.t53.metering.places import flows_behind
from workbook_builder.addresses import reference
from workbook_builder.formulas import letters
from workbook_builder.layout import Highlight, Layout, Sheet, fixed, shown
from workbook_builder.sheets.live_checks import Beside, LiveChecks, Redirect, State
from workbook_builder.views.sheet_names import sheet_name

KEY, NAME, FLOW, UNIT, KIND, FINDING, START = range(7)
_LAST_MONTH = START + 12
_TOTAL = _LAST_MONTH + 1
# Beyond the printed columns, as only formulas and colours use them.
_STATE, _IN_USE, _KIND_NO, _OWN_NUMBER, _OWN_STATE, _OWN_MESSAGE, _DATA_ROW, _LINK, _LABEL = range(
    _TOTAL + 1, _TOTAL + 10
)
# At 1366 × 768 pixels, these leave room for the start and six months.
_WIDTHS = [3.3, 13.5, 29, 9.6, 10.8, 36, *[7.5] * 13, 10]
_PERIOD_HEADER, _HEADER = 1, 3
_FIRST_METER = _HEADER + 3
_ROW_HEIGHT = 43  # four lines of a finding
_WHAT = (
    "One row for each meter or bill that you have; clear any other row. Check the unit and the kind of "
    "numbers first. Never convert a number: the form turns every unit into kWh."
)
_HOW = (
    "Meter readings: under Start, what the meter showed when the first month began. Under each month, what it showed "
    "when that month ended. Monthly amounts, as on bills: leave Start blank."
)
_HINTS = (
    {NAME: "Any text", FLOW: "Pick from the list.", UNIT: "Pick.", KIND: "Pick.", _TOTAL: "in kWh"},
    {FLOW: "Meters that measure the same are added up."},
)


def meters_sheet(layout: Layout, checks: LiveChecks) -> Sheet:
    """It shows the findings of Data's rows too, so Data must be made first."""
    model = layout.model
    period, meters = (section.lines for section in model.sections if section.topic is Topic.METERS)
    sheet = Sheet(sheet_name(model.name, Topic.METERS), list(_WIDTHS), frozen=(_FIRST_METER, START), tab="#F48FB1")
    sheet.repeated_row, sheet.pages_tall, sheet.for_client = _HEADER, 1, True
    sheet.expert_columns.add(KEY)
    sheet.put(0, NAME, "Meters and bills", "title", span=2)
    sheet.put(0, UNIT, _WHAT, "meter_help", span=3)
    sheet.put(0, START, _HOW, "meter_help", span=7)
    sheet.heights[0] = 38
    _period(layout, sheet, period[0], checks)
    _headings(layout, sheet, meters[0])
    on_data = [checks.besides[model.flows[code].line] for code in METERED_CODES]
    stand_ins = _stand_ins(layout, sheet, _FIRST_METER + len(meters) + 1, on_data)
    for row, line in enumerate(meters, start=_FIRST_METER):
        _meter(layout, sheet, row, line)
        _finding(layout, sheet, row, checks.beside(line), on_data, stand_ins)
    checks.redirect = _leading_here(layout, sheet)
    _highlight(sheet, meters)
    return sheet


def _period(layout: Layout, sheet: Sheet, line: Line, checks: LiveChecks) -> None:
    (field,), row = line.inputs, _PERIOD_HEADER + 1
    for column, heading in ((KEY, "Key"), (FLOW, field.column)):
        sheet.put(_PERIOD_HEADER, column, heading, "unseen")
    sheet.lines[row] = line
    sheet.put(row, KEY, line.key, "meter_key")
    sheet.put(row, NAME, line.label, "total")
    layout.place(sheet, row, FLOW, field, "meter_month")
    beside = checks.beside(line)
    for column, working in ((_OWN_STATE, beside.state), (_OWN_NUMBER, beside.number), (_OWN_MESSAGE, beside.message)):
        layout.place(sheet, row, column, working, "unseen")
    said = shown("meters.period", line.label, where(beside.state >= State.WARNING, beside.message, line.remark))
    layout.place(sheet, row, UNIT, said, "check", span=3)
    sheet.heights |= {_PERIOD_HEADER: 3, row: 24}


def _headings(layout: Layout, sheet: Sheet, line: Line) -> None:
    """The first row never changes, so the reader finds its columns by it. The others name the real months."""
    v = Symbols(layout.model)
    sheet.put(_HEADER, KEY, "Key", "header_hint")
    for column, heading in enumerate((*line.section.columns, "Finding"), start=NAME):
        sheet.put(_HEADER, column, heading, "header")
    for row, hints in enumerate(_HINTS, start=_HEADER + 1):
        for column in (*range(START), _TOTAL):
            sheet.put(row, column, hints.get(column, ""), "header_hint")
    for step, heading in enumerate(NUMBERS.headings):
        sheet.put(_HEADER, START + step, heading, "header_small" if step else "header_month")
        first = v["period.count"]
        if step:
            dated = joined(
                _month_name(first + (step - 1)), " ", Expr("digits", apply("floor", (first + (step - 1)) / 12))
            )
            month = shown(f"meters.month.{step}", heading, where(first > 0, dated, MONTH_NAMES[step - 1]))
            layout.place(sheet, _HEADER + 1, START + step, month, "header_month")
        else:
            sheet.put(_HEADER + 1, START, "", "header_small")
        day = Expr("fill", as_expr("read 1 {month}"), as_expr("{month}"), _month_name(first + step))
        layout.place(sheet, _HEADER + 2, START + step, shown(f"meters.read_on.{step}", heading, day), "header_small")
    sheet.put(_HEADER, _TOTAL, "All months", "header_centre")
    sheet.heights |= {_HEADER: 27, _HEADER + 1: 14, _HEADER + 2: 13}


def _month_name(count: Expr) -> Expr:
    return choose(count - 12 * apply("floor", count / 12) + 1, MONTH_NAMES)


def _meter(layout: Layout, sheet: Sheet, row: int, line: Line) -> None:
    v, (_, flow, _, kind, _) = Symbols(layout.model), line.inputs
    sheet.lines[row], sheet.heights[row] = line, _ROW_HEIGHT
    sheet.put(row, KEY, line.key, "meter_key")
    styles = ("meter_name", "meter_choice", "meter_choice", "meter_choice", "meter_number")
    for column, field, style in zip((NAME, FLOW, UNIT, KIND, START), line.inputs, styles, strict=True):
        layout.place(sheet, row, column, field, style)
    filled = v[f"numbers.{line.key}"] > 0
    cells: tuple[tuple[int, str, Term, str], ...] = (
        (_TOTAL, "total", where(filled, year_of(v[f"energy.{line.key}"]).otherwise(0), ""), "kWh"),
        (_IN_USE, "in_use", where(filled, 2, flow.chosen() > 0), "count"),
        (_KIND_NO, "kind", where(filled, v[f"kind.{line.key}"], kind.chosen()), "count"),
    )
    for column, key, body, unit in cells:
        cell = shown(f"meters.{key}.{line.key}", line.label, body, unit)
        layout.place(sheet, row, column, cell, "calculated" if column == _TOTAL else "unseen")


def _stand_ins(layout: Layout, sheet: Sheet, first_row: int, on_data: list[Beside]) -> list[Expr]:
    """A flow that follows from a metered one has its finding shown beside that meter.

    Returns pairs: the position of a flow, and that of the flow whose finding its meters show.
    """
    v = Symbols(layout.model)
    pairs: list[Expr] = []
    for position, code in enumerate(METERED_CODES, start=1):
        ahead = [number for number, each in enumerate(METERED_CODES, start=1) if code in flows_behind(each)]
        if ahead:
            cases = [(on_data[position - 1].state >= State.WARNING, position)]
            cases += [
                ((on_data[each - 1].state >= State.WARNING) & v[f"meters.{METERED_CODES[each - 1]}"].equals(0), each)
                for each in ahead
            ]
            row = first_row + len(pairs) // 2
            for column, key, body in ((_STATE, "of", position), (_IN_USE, "for", first_of(cases, position))):
                pairs.append(
                    layout.show(sheet, row, column, shown(f"meters.finding_{key}.{code}", code, body), "unseen")
                )
    return pairs


def _finding(layout: Layout, sheet: Sheet, row: int, own: Beside, on_data: list[Beside], stand_ins: list[Expr]) -> None:
    """The row's own finding, or its flow's if that is graver, or else a note."""
    line = sheet.lines[row]
    flow = Symbols(layout.model)[f"flow.{line.key}"]

    def working(column: int, key: str, body: Term) -> Named:
        return layout.show(sheet, row, column, shown(f"meters.{key}.{line.key}", line.label, body), "unseen")

    for column, cell in ((_OWN_NUMBER, own.number), (_OWN_STATE, own.state), (_OWN_MESSAGE, own.message)):
        layout.place(sheet, row, column, cell, "unseen")
    has_stand_in = Expr("count_text", flow, *stand_ins[::2]) > 0
    data_row = working(_DATA_ROW, "data_row", where(has_stand_in, Expr("look_up", flow, *stand_ins), flow))
    of_flow = where(data_row > 0, nth(data_row, [each.state for each in on_data]), 0)
    state = working(_STATE, "state", largest(own.state, of_flow))
    found = where(state > own.state, nth(data_row, [each.message for each in on_data]), own.message)
    message = where(state >= State.WARNING, found, own.message)
    layout.place(sheet, row, FINDING, shown(f"meters.finding.{line.key}", line.label, message), "check")


def _leading_here(layout: Layout, sheet: Sheet) -> Redirect:
    """A finding on a flow leads to the meter that shows it, or to this sheet while Data is empty."""
    pairs: list[Expr] = []
    for row, line in list(sheet.lines.items())[1:]:
        name = joined("", line.inputs[0])
        label = shown(f"meters.label.{line.key}", line.label, where(name.equals(""), line.label, name))
        layout.labels[line] = layout.show(sheet, row, _LABEL, label, "unseen")
        link = fixed(f"meters.link.{line.key}", "Where a finding leads", layout.link_to(line.inputs[0]))
        layout.place(sheet, row, _LINK, link, "unseen")
        data_row = sheet.cells[row, _DATA_ROW].content
        assert isinstance(data_row, Named)
        pairs += [data_row, link]
    on_data = shown("meters.on_data", "Numbers on Data", Expr("count_cells", *layout.model.flows.values()))
    layout.place(sheet, _HEADER, _LINK, on_data, "unseen")

    def redirect(flow: Expr, link: Expr) -> Expr:
        is_shown = Expr("count_text", flow, *pairs[::2]) > 0
        cases = [(flow.equals(0), link), (is_shown, Expr("look_up", flow, *pairs)), (on_data > 0, link)]
        return first_of(cases, pairs[1])

    return redirect


def _highlight(sheet: Sheet, meters: list[Line]) -> None:
    """Pink marks what is still to be filled in: in each row that is begun, or else in the first."""
    first, last = _FIRST_METER, _FIRST_METER + len(meters) - 1
    kinds = meters[0].inputs[3]

    def cell(column: int, row: int = first, anchor: str = "$") -> str:
        return f"{anchor}{reference(row, column)}"

    def kind_is(kind: str) -> str:
        return f"{cell(_KIND_NO)}={kinds.position(kind)}"

    def blank(column: int) -> str:
        return f'{cell(column, anchor="")}=""'

    begun, month = f"{cell(_IN_USE)}>0", cell(START + 1, anchor="")
    none_begun = f"SUM(${letters(_IN_USE)}${first + 1}:${letters(_IN_USE)}${last + 1})=0"
    falls = f"AND({kind_is(READINGS)},ISNUMBER({month}),{month}<MAX({cell(START)}:{cell(START, anchor='')}))"
    no_total = f"OR(NOT({kind_is(YEAR_TOTAL)}),{cell(_IN_USE)}=1)"
    for left, right, formula, style in (
        (FINDING, FINDING, f"{cell(_STATE)}={State.ERROR.value}", "error"),
        (FINDING, FINDING, f"{cell(_STATE)}={State.WARNING.value}", "warning"),
        (FLOW, KIND, f"AND({blank(FLOW)},{begun})", "to_fill"),
        (START, START, f"AND({blank(START)},{cell(_KIND_NO)}>={kinds.position(AMOUNTS)})", "not_to_fill"),
        (START, START, f"AND({blank(START)},{begun})", "to_fill"),
        (START + 1, _LAST_MONTH, falls, "error"),
        (START + 1, _LAST_MONTH, f"AND({blank(START + 1)},{begun},{no_total})", "to_fill"),
    ):
        sheet.highlights.append(Highlight(first, left, last, right, formula, style))
    sheet.highlights.append(Highlight(first, FLOW, first, FLOW, none_begun, "to_fill"))
    row = _PERIOD_HEADER + 1
    sheet.highlights.append(Highlight(row, FLOW, row, FLOW, f'{cell(FLOW, row)}=""', "to_fill"))
    sheet.highlights.append(Highlight(row, UNIT, row, FINDING, f"{cell(_OWN_STATE, row)}={State.ERROR.value}", "error"))
