"""What every line of inputs has, on whichever sheet: its label, its colour, and the cells that its finding needs."""

import math
from fnmatch import fnmatchcase

from engine.common.currency import live_unit
from engine.core.declarations import Input, Line, Topic
from engine.core.expressions import ONE, Expr
from workbook_builder.formulas import letters
from workbook_builder.layout import HEADER_ROW, LABEL, Highlight, Layout, Sheet, shown
from workbook_builder.sheets.live_checks import Beside, State
from workbook_builder.styles import unit_shown

_NUMBER, _STATE, _NEEDED = 1, 2, 3  # working columns, counted on from the printed ones


def lines_of_text(text: str, width: float, size: float = 10) -> int:
    """How many lines a text takes in a column of this width, with room for a longer language."""
    return math.ceil(len(text) * size / (width * 11.5)) or 1


def put_label(layout: Layout, sheet: Sheet, row: int, line: Line, style: str = "label") -> None:
    """A label that names a component is a formula, which gives the plant's own word for it."""
    sheet.lines[row] = line
    # The line that chooses a component keeps its general name.
    label = layout.model.in_plant_words(line.label)
    if label.op == "constant" or not line.inputs or line.key.endswith(".type"):
        sheet.put(row, LABEL, line.label, style)
    else:
        layout.labels[line] = layout.show(sheet, row, LABEL, shown(f"label.{line.key}", line.label, label), style)


def put_unit(layout: Layout, sheet: Sheet, row: int, column: int, line: Line) -> None:
    """The unit, in the plant's currency where it is money, or a sign that there is a list to pick from."""
    unit = live_unit(layout.model, line.unit, line.named)
    if isinstance(unit, Expr):
        layout.show(sheet, row, column, shown(f"unit.{line.section.title}.{line.key}", line.label, unit), "key")
    else:
        sheet.put(
            row, column, "▼" if [bool(each.choices) for each in line.inputs] == [True] else unit_shown(line.unit), "key"
        )


def put_input(layout: Layout, sheet: Sheet, row: int, column: int, field: Input) -> None:
    """It is pink while it is needed and blank, and never otherwise."""
    needed, last = _needed(layout, field.line), column + (len(field.axis.headings) - 1 if field.axis else 0)
    is_own_value = field.line.section.topic in (Topic.FACTORS, Topic.PRICES, Topic.SOURCES)
    colour = "fill_in" if needed is not None else "own" if is_own_value else "optional"
    layout.place(sheet, row, column, field, colour + {"number": "", "text": "_text"}.get(field.kind, "_list"))
    if needed is not None:
        cells = f"${letters(column)}{row + 1}:${letters(last)}{row + 1}"
        settled = f"COUNTA({cells})>0"
        if needed is not ONE:
            place = len(sheet.widths) + _NEEDED
            layout.show(sheet, row, place, shown(f"needed.{field.key}", field.label, needed), "unseen")
            settled = f"OR({settled},${letters(place)}{row + 1}=0)"
        sheet.highlights.append(Highlight(row, column, row, last, settled, "settled"))


def _needed(layout: Layout, line: Line) -> Expr | None:
    if line.section.topic is Topic.FLOWS:
        return ONE if layout.view.asks_for_flows and not (line.is_total or line.if_blank) else None
    return next((when for pattern, when in layout.view.needed.items() if fnmatchcase(line.key, pattern)), None)


def put_workings(layout: Layout, sheet: Sheet, row: int, beside: Beside) -> None:
    """To the right of the printed columns, as only formulas and colours use them."""
    layout.place(sheet, row, len(sheet.widths) + _NUMBER, beside.number, "unseen")
    layout.place(sheet, row, len(sheet.widths) + _STATE, beside.state, "unseen")


def colour_states(sheet: Sheet, finding_column: int) -> None:
    """Colours each finding by its level, and greys the rows that do not apply. These come before other colours."""
    first = HEADER_ROW + 1
    state = f"${letters(len(sheet.widths) + _STATE)}{first + 1}"
    sheet.highlights[:0] = [
        Highlight(first, left, sheet.last_row, right, f"{state}={value.value}", style)
        for value, left, right, style in (
            (State.ERROR, finding_column, finding_column, "error"),
            (State.WARNING, finding_column, finding_column, "warning"),
            (State.NOT_USED, LABEL, len(sheet.widths) - 1, "unused"),
        )
    ]
