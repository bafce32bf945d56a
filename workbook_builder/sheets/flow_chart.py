"""EFChart: the plant as boxes, each with the flows that leave it and their yearly energy."""

from engine.core.expressions import Expr, as_expr, where
from workbook_builder.formulas import letters
from workbook_builder.layout import HEADER_ROW, Highlight, Layout, Sheet, shown
from workbook_builder.views.parts import Box, View

_BOX = (10, 17, 8.5)  # code, where it goes, energy
_ARROW = 3.5
_ABSENT = " (none)"


def flow_chart_sheet(layout: Layout, view: View) -> Sheet:
    stages = max(len(band) for band in view.bands.values())
    longest = max(
        len(words) for band in view.bands.values() for stage in band for box in stage for _, words, _ in box.flows
    )
    widths: list[float] = [*((_BOX[0], max(_BOX[1], longest * 0.76), _BOX[2], _ARROW) * stages)[:-1]]
    sheet = Sheet("EFChart", widths, landscape=len(view.bands) < 3, tab="#1F4E79", pages_tall=1, frozen=(HEADER_ROW, 0))
    sheet.heading(
        "Energy flow chart", "kWh in the year, as typed or worked out. Each code is a row on Data. Grey: nothing flows."
    )
    row = HEADER_ROW
    for title, band in view.bands.items():
        sheet.put(row, 0, title, "header", len(widths))
        heights = [sum(len(box.flows) + 2 for box in stage) for stage in band]
        for index, (stage, height) in enumerate(zip(band, heights, strict=True)):
            column, top = index * (len(_BOX) + 1), row + 2 + (max(heights) - height) // 2
            if index:
                middle = row + 1 + max(heights) // 2
                sheet.put(middle, column - 1, "→", "arrow")
            for box in stage:
                _box(layout, sheet, top, column, box)
                top += len(box.flows) + 2
        row += max(heights) + 2
    sheet.heights |= dict.fromkeys(range(HEADER_ROW, row), 17)
    return sheet


def _box(layout: Layout, sheet: Sheet, top: int, left: int, box: Box) -> None:
    right = left + len(_BOX) - 1
    if box.present is None:
        sheet.put(top, left, box.title, f"box_{box.colour}", len(_BOX))
    else:
        named = box.title if box.kind is None else Expr("join", as_expr(f"{box.title}: "), box.kind)
        title = shown(f"box.{top}.{left}", box.title, where(box.present, named, box.title + _ABSENT))
        layout.show(sheet, top, left, title, f"box_{box.colour}", len(_BOX))
        absent = f'RIGHT(${letters(left)}{top + 1},{len(_ABSENT)})="{_ABSENT}"'
        sheet.highlights.append(Highlight(top, left, top, right, absent, "unused"))
    for row, (code, text, energy) in enumerate(box.flows, start=top + 1):
        sheet.put(row, left, code, "box_code")
        sheet.put(row, left + 1, text, "box_text")
        layout.show(sheet, row, right, shown(f"flow_chart.{code}", f"{code} in the year", energy, "kWh"), "box_value")
    idle = f"N(${letters(right)}{top + 2})=0"
    sheet.highlights.append(Highlight(top + 1, left, top + len(box.flows), right, idle, "faint"))
