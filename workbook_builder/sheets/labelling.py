"""The labels of the system and of every subsystem (Tab. 2.10)."""

from engine.common.savings import LABEL_CLASSES
from engine.core.expressions import year_of
from engine.core.phrases import Phrase, phrase
from engine.core.reasons import reason_missing
from workbook_builder.formulas import letters
from workbook_builder.layout import HEADER_ROW, Highlight, Layout, Sheet, shown
from workbook_builder.sheets.findings import Verdict


def labelling_sheet(layout: Layout, verdict: Verdict) -> Sheet:
    """Each boundary's savings and class in both factor sets, and the scale of the classes."""
    model = layout.model
    sheet = Sheet("Labelling", [40, 11, 13, 13, 13, 13, 52], frozen=(HEADER_ROW + 1, 0), tab="#1F4E79", pages_tall=1)
    sheet.heading(
        "Labels", "Each class is a step of 10 % in non-renewable primary energy saved. Below 0 there is no class."
    )
    headings = ("Standard savings", "Standard label", "Specific savings", "Specific label")
    for column, heading in enumerate(("Boundary", "Key", *headings, "Why not applicable")):
        sheet.put(HEADER_ROW, column, heading, "header_centre" if heading in headings else "header")
    sheet.heights[HEADER_ROW] = 28
    for row, (key, label) in enumerate(model.labels[model.sets[0]].items(), start=HEADER_ROW + 1):
        sheet.put(row, 0, _boundary(label.label), "label")
        sheet.put(row, 1, label.key, "faint_key")
        sheet.heights[row] = 20
        for index, scope in enumerate(model.sets):
            saving, grade = model.figures[scope][f"f_sav.{key}"], model.labels[scope][key]
            for offset, (figure, style) in enumerate(((saving, "calculated"), (grade, "centred"))):
                cell = shown(
                    f"labelling.{figure.full_key}", figure.label, verdict.withholding(year_of(figure)), figure.unit
                )
                layout.show(sheet, row, 2 + 2 * index + offset, cell, style)
        reason = verdict.withholding(reason_missing(model.figures[model.sets[0]][f"f_sav.{key}"]), "")
        layout.show(sheet, row, 6, shown(f"labelling.reason.{key}", "Why not applicable", reason), "unit")
    first, last = HEADER_ROW + 1, sheet.last_row
    sheet.put(last + 2, 0, "Class", "header")
    sheet.put(last + 2, 1, "Savings from", "header_right")
    for index, name in enumerate(LABEL_CLASSES):
        sheet.highlights.append(Highlight(first, 2, last, 5, f'{letters(2)}{first + 1}="{name}"', f"class_{name}"))
        row = last + 2 + len(LABEL_CLASSES) - index
        sheet.put(row, 0, name, f"class_{name}")
        sheet.put(row, 1, phrase("{number} %", number=index * 100 // len(LABEL_CLASSES)), "calculated")
    return sheet


def _boundary(label: str) -> str:
    """The name that stands in the label's phrase."""
    assert isinstance(label, Phrase)
    name: str = label.places["name"]
    return name
