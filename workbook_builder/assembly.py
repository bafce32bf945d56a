"""Puts a method's sheets together."""

from functools import cache

from engine.core.declarations import Topic
from engine.methods import building_many_objects, model_of
from workbook_builder.layout import Layout, Sheet
from workbook_builder.sheets.charts import chart_sheets
from workbook_builder.sheets.findings import findings_sheet
from workbook_builder.sheets.flow_chart import flow_chart_sheet
from workbook_builder.sheets.labelling import labelling_sheet
from workbook_builder.sheets.lines import lines_sheet
from workbook_builder.sheets.lists import lists_sheet
from workbook_builder.sheets.live_checks import LiveChecks
from workbook_builder.sheets.meters import meters_sheet
from workbook_builder.sheets.plant import plant_sheet
from workbook_builder.sheets.read_me import read_me_sheet
from workbook_builder.sheets.shortlists import Shortlists
from workbook_builder.sheets.summary import summary_sheet
from workbook_builder.sheets.texts import texts_sheet
from workbook_builder.views import view_of

_FIRST = ("Read me", "INPUTS", "Meters", "Data", "Checks", "Summary", "EFChart", "Labelling", "Charts")
_LAST = ("Setup", "All_checks", "Shortlists", "Chart_data", "Lists", "Texts")
_SPECIAL = {Topic.PLANT: plant_sheet, Topic.METERS: meters_sheet}


@cache
def layout_of(method: str) -> Layout:
    """Today's layout of a method. It is the same for every plant."""
    model = model_of(method)
    with building_many_objects():
        layout = Layout(model, view_of(model))
        checks = LiveChecks(layout)
        used = {section.topic for section in model.sections if section.lines}
        sheets = [
            _SPECIAL[topic](layout, checks) if topic in _SPECIAL else lines_sheet(layout, topic, checks)
            for topic in Topic
            if topic in used
        ]
        if layout.view.summary:
            sheets += _presentation(layout, checks, sheets)
        sheets.append(texts_sheet(layout))
    order = [*_FIRST, *(sheet.name for sheet in sheets if sheet.name not in _FIRST + _LAST), *_LAST]
    layout.sheets = sorted(sheets, key=lambda sheet: order.index(sheet.name))
    return layout


def _presentation(layout: Layout, checks: LiveChecks, line_sheets: list[Sheet]) -> list[Sheet]:
    model, view, shortlists = layout.model, layout.view, Shortlists(layout)
    all_checks, ranked = checks.sheet()
    findings, verdict = findings_sheet(layout, ranked)
    charts, chart_data = chart_sheets(layout, view, verdict)
    sheets = [all_checks, findings, summary_sheet(layout, view, verdict, shortlists), charts, chart_data]
    sheets.append(flow_chart_sheet(layout, chart_data))
    if any(field.choices for field in model.inputs.values()):
        sheets.append(lists_sheet(layout))
    if model.labels[model.sets[0]]:
        sheets.append(labelling_sheet(layout, verdict))
    return [*sheets, read_me_sheet(layout, line_sheets + sheets, shortlists), shortlists.sheet]
