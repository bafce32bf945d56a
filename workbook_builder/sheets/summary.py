"""The Summary: the master check, the plant, the label and the key figures, on at most two pages."""

from engine.common.savings import LABEL_CLASSES, NO_CLASS
from engine.core.declarations import PERIODS, Named
from engine.core.expressions import Expr, joined, where, year_of
from engine.core.reasons import first_reason
from workbook_builder.layout import Highlight, Layout, Sheet, shown
from workbook_builder.sheets.findings import Verdict, show_banner
from workbook_builder.styles import unit_shown
from workbook_builder.views.parts import View

_LABEL, _KEY, _FIRST = 0, 1, 2
_MESSAGES = 4
_ROWS_A_PAGE = 61


def yearly(figure: Named) -> Expr:
    return year_of(figure) if figure.axis is PERIODS else figure


def summary_sheet(layout: Layout, view: View, verdict: Verdict) -> Sheet:
    model = layout.model
    sheet = Sheet("Summary", [44, 15, *[13] * len(model.sets), 9, 30], landscape=False, tab="#1F4E79", for_client=True)
    sheet.heading("Summary", model.title)
    width = len(sheet.widths)
    name = joined("", model.inputs["name"])
    layout.show(sheet, 2, 0, shown("summary.name", "Plant name", name), "name", width)
    sheet.heights[2] = 24
    row = master_check(layout, sheet, 3, verdict)
    sheet.frozen = (4, 0)
    if model.status is not None:
        layout.show(sheet, row, 0, shown("summary.status", model.status.label, model.status), "text", width)
        sheet.heights[row] = 30
        row += 1
    if view.facts:
        row = _plant(layout, sheet, row, view)
    if model.labels[model.sets[0]]:
        row = _label_scale(layout, sheet, row, verdict)
    for title, keys in view.summary.items():
        if not sheet.page_breaks and row + len(keys) > _ROWS_A_PAGE:
            sheet.page_breaks.append(row)
        _header(layout, sheet, row, title, "Key", "Unit", "Why not applicable")
        for key in keys:
            row += 1
            _figure(layout, sheet, row, key, verdict)
        row += 2
        sheet.heights[row - 1] = 7
    sheet.put(row, 0, f"Method: {model.report}. n/a: not applicable.", "small", width)
    return sheet


def master_check(layout: Layout, sheet: Sheet, row: int, verdict: Verdict) -> int:
    width = len(sheet.widths)
    show_banner(layout, sheet, row, verdict.state)
    for number in range(1, _MESSAGES + 1):
        text = verdict.message(number)
        if number == _MESSAGES:
            text = where(verdict.found > number, "The Checks sheet lists further findings.", text)
        layout.show(
            sheet, row + number, 0, shown(f"finding.{number}", "A finding of the checks", text), "finding", width
        )
        sheet.heights[row + number] = 12
    return row + _MESSAGES + 1


def _header(layout: Layout, sheet: Sheet, row: int, title: str, key: str, *last: str) -> None:
    sets = [name.capitalize() for name in layout.model.sets] if len(layout.model.sets) > 1 else ["Value"]
    for column, heading in enumerate((title, key, *sets, *last)):
        is_value = _FIRST <= column < _FIRST + len(sets)
        sheet.put(row, column, heading, "header_right" if is_value else "header_left" if column > _FIRST else "header")


def _plant(layout: Layout, sheet: Sheet, row: int, view: View) -> int:
    last = len(sheet.widths) - 1
    sheet.put(row, 0, "Plant", "header", last + 1)
    for fact in view.facts:
        row += 1
        sheet.put(row, _LABEL, fact.label, "label")
        layout.show(sheet, row, _KEY, shown(f"plant.{fact.label}", fact.label, fact.text), "words", last - 3)
        if fact.size is not None:
            size = where(fact.size > 0, fact.size, "")
            layout.show(
                sheet, row, last - 2, shown(f"plant.{fact.label}.size", fact.label, size, fact.unit), "calculated"
            )
        else:
            sheet.put(row, last - 2, "", "label")
        sheet.put(row, last - 1, fact.unit, "unit")
        sheet.put(row, last, "", "label")
    sheet.heights[row + 1] = 7
    return row + 2


def _label_scale(layout: Layout, sheet: Sheet, row: int, verdict: Verdict) -> int:
    model = layout.model
    _header(layout, sheet, row, "Label of the system", "Savings", "", "")
    step = 100 // len(LABEL_CLASSES)
    classes = [(name, f"from {index * step} %") for index, name in enumerate(LABEL_CLASSES)]
    for name, savings in [*reversed(classes), (NO_CLASS, "below 0 %")]:
        row += 1
        sheet.put(row, _LABEL, name, "label" if name == NO_CLASS else f"class_{name}")
        sheet.put(row, _KEY, savings, "unit")
        for column, scope in enumerate(model.sets, start=_FIRST):
            is_it = ~verdict.has_errors & year_of(model.labels[scope]["sys"]).equals(name)
            layout.show(
                sheet, row, column, shown(f"scale.{scope}.{name}", "Label", where(is_it, f"◄ {name}", "")), "figure"
            )
        if name != NO_CLASS:
            sheet.highlights.append(
                Highlight(row, _FIRST, row, _FIRST + len(model.sets) - 1, f'C{row + 1}<>""', f"class_{name}")
            )
    sheet.heights[row + 1] = 7
    return row + 2


def _figure(layout: Layout, sheet: Sheet, row: int, key: str, verdict: Verdict) -> None:
    model = layout.model
    figures = [model.figures[scope][key] for scope in model.sets]
    first, is_headline = figures[0], key in model.headline
    sheet.put(row, _LABEL, first.label, "words_bold" if is_headline else "words")
    sheet.put(row, _KEY, key, "key")
    for column, (scope, figure) in enumerate(zip(model.sets, figures, strict=True), start=_FIRST):
        value = shown(f"summary.{scope}.{key}", figure.label, verdict.withholding(yearly(figure)), figure.unit)
        value.equation = figure.equation
        layout.show(sheet, row, column, value, "figure" if is_headline else "calculated")
    column = _FIRST + len(figures)
    sheet.put(row, column, unit_shown(first.unit), "unit")
    if not first.optional:
        sheet.put(row, column + 1, "", "key")
        return
    reason = first_reason(list(dict.fromkeys(figures)))
    layout.show(
        sheet, row, column + 1, shown(f"reason.{key}", "Why not applicable", verdict.withholding(reason, "")), "unit"
    )
