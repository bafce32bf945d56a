"""The charts, and the block of data that they draw from."""

from engine.core.declarations import Quantity
from engine.core.expressions import MISSING, Expr, Term, as_result, where
from workbook_builder.layout import HEADER_ROW, Highlight, Layout, Place, PlacedChart, Sheet, shown
from workbook_builder.sheets.findings import Verdict
from workbook_builder.views.parts import Chart, View

CHART_DATA = "Chart_data"
_ROWS_A_CHART = 18
_CHARTS_A_PAGE = 4
_LEAST_COLUMNS = 16


def chart_point(key: str, label: str, value: Term, unit: str = "") -> Quantity:
    """A cell for a chart to draw. Where its value is not applicable it shows #N/A, which draws nothing."""
    return shown(key, label, Expr("gap", as_result(value), optional=True), unit)


def chart_sheets(layout: Layout, view: View, verdict: Verdict) -> tuple[Sheet, Sheet]:
    """Charts, and Chart_data."""
    charts = Sheet("Charts", [79, 79], tab="#1F4E79", frozen=(HEADER_ROW, 0))
    charts.put(0, 0, "Charts", "title")
    charts.heights |= {0: 26, 1: 20}
    state = where(
        layout.model.named["by_month"] > 0,
        "They follow the inputs. What does not apply is left blank.",
        "At least one flow has only a yearly value, so the charts by month stay empty.",
    )
    waiting = "The charts appear as soon as the inputs pass the checks. Checks says what is missing."
    state = shown("charts.state", "State of the charts", verdict.withholding(state, waiting))
    layout.show(charts, 1, 0, state, "subtitle", 2)
    columns = max(_LEAST_COLUMNS, *(len(chart.categories) for chart in view.charts))
    data = Sheet(CHART_DATA, [52, *[11] * columns], frozen=(HEADER_ROW, 1), tab="#9AA5B1")
    data.heading("Chart data", "For Charts and EFChart only. Here #N/A is no fault: it stands where nothing is drawn.")
    for number, chart in enumerate(view.charts):
        top, row = HEADER_ROW + number // 2 * _ROWS_A_CHART, data.last_row + 2
        charts.charts.append(PlacedChart(chart, top, number % 2, Place(CHART_DATA, row, 0)))
        charts.last_row = top + _ROWS_A_CHART - 1
        if number and number % _CHARTS_A_PAGE == 0:
            charts.page_breaks.append(top)
        _table(layout, data, row, f"chart.{number + 1}", chart, verdict)
    return charts, data


def _table(layout: Layout, data: Sheet, top: int, key: str, chart: Chart, verdict: Verdict) -> None:
    def words(row: int, column: int, text: Term, style: str) -> None:
        if isinstance(text, Expr):
            layout.show(data, row, column, shown(f"{key}.{row - top}.{column}", chart.title, text), style)
        else:
            data.put(row, column, text, style)

    data.put(top, 0, chart.title, "header")
    data.heights[top] = 41
    for column, category in enumerate(chart.categories, start=1):
        words(top, column, category, "header_right")
    for row, series in enumerate(chart.series, start=top + 1):
        words(row, 0, series.name, "label")
        for column, point in enumerate(series.points, start=1):
            value = as_result(point)
            value = where(value > 0, value, MISSING) if chart.log_scale else value
            cell = chart_point(
                f"{key}.{row - top}.{column}", chart.title, verdict.withholding(value, MISSING), chart.unit
            )
            layout.show(data, row, column, cell, "calculated")
    data.highlights.append(Highlight(top + 1, 1, data.last_row, len(chart.categories), f"ISNA(B{top + 2})", "faint"))
