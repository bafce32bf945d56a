"""The charts, and the block of data that they draw from."""

from engine.core.expressions import MISSING, Expr, as_expr, as_result
from workbook_builder.layout import HEADER_ROW, Highlight, Layout, Place, PlacedChart, Sheet, shown
from workbook_builder.sheets.findings import Verdict
from workbook_builder.views.parts import View

CHART_DATA = "Chart_data"
_ROWS_A_CHART = 18
_CHARTS_A_PAGE = 4


def chart_sheets(layout: Layout, view: View, verdict: Verdict) -> tuple[Sheet, Sheet]:
    charts = Sheet("Charts", [86, 86], tab="#1F4E79", frozen=(HEADER_ROW, 0))
    charts.put(0, 0, "Charts", "title")
    charts.heights |= {0: 26, 1: 20}
    waiting = "The charts appear as soon as the inputs pass the checks. Summary says what is missing."
    state = shown(
        "charts.state",
        "State of the charts",
        verdict.withholding(as_expr("They follow the inputs. What is not applicable is a gap."), waiting),
    )
    layout.show(charts, 1, 0, state, "subtitle")
    columns = max(len(chart.categories) for chart in view.charts)
    data = Sheet(CHART_DATA, [52, *[11] * columns], frozen=(HEADER_ROW, 1), tab="#9AA5B1")
    data.heading(
        "Chart data", "For the charts only. Here #N/A is no fault: it draws a gap where a figure is not applicable."
    )
    row = HEADER_ROW
    for number, chart in enumerate(view.charts):
        top = HEADER_ROW + number // 2 * _ROWS_A_CHART
        charts.charts.append(PlacedChart(chart, top, number % 2, Place(CHART_DATA, row, 0)))
        charts.last_row = top + _ROWS_A_CHART - 1
        if number and number % _CHARTS_A_PAGE == 0:
            charts.page_breaks.append(top)
        data.put(row, 0, f"Chart data: {chart.title}", "header")
        data.heights[row] = 28
        for column, category in enumerate(chart.categories, start=1):
            data.put(row, column, category, "header_right")
        for name, points in chart.series.items():
            row += 1
            data.put(row, 0, name, "label")
            for column, point in enumerate(points, start=1):
                value = Expr("gap", verdict.withholding(as_result(point), MISSING), optional=True)
                layout.show(
                    data,
                    row,
                    column,
                    shown(f"chart.{number + 1}.{name}.{column}", chart.title, value, chart.unit),
                    "calculated",
                )
        row += 2
    data.highlights.append(Highlight(HEADER_ROW, 1, row, columns, f"ISNA(B{HEADER_ROW + 1})", "faint"))
    return charts, data
