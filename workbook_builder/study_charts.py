"""Charts of portfolios and studies. Each draws from columns of a report table."""

from collections.abc import Mapping, Sequence
from itertools import chain, repeat
from typing import Any

from workbook_builder.native_charts import axis, finish, marker
from workbook_builder.styles import MUTED, SERIES_COLOURS
from workbook_builder.table_workbook import FIRST_ROW


def _column(sheet: str, column: int, count: int) -> list[object]:
    return [sheet, FIRST_ROW, column, FIRST_ROW + count - 1, column]


def _wide(chart: Any) -> Any:
    chart.set_size({"width": 820, "height": 420})
    return chart


def cost_against_savings(workbook: Any, sheet: str, count: int, columns: Mapping[str, tuple[int, int]]) -> Any:
    """A point for each plant. `columns` holds, for each series, the columns of its savings and its cost ratio."""
    chart = workbook.add_chart({"type": "scatter"})
    for index, (name, (savings, cost)) in enumerate(columns.items()):
        series = {"categories": _column(sheet, savings, count), "values": _column(sheet, cost, count)}
        chart.add_series({"name": name, **series, "marker": marker(index, 8)})
    chart.set_x_axis(axis("Primary energy savings", "0%", max=1))
    chart.set_y_axis(axis("Cost ratio (below 1: solar is cheaper)", "0.0", min=0))
    return _wide(finish(chart, "Cost ratio against savings"))


def tornado(workbook: Any, sheet: str, count: int, title: str, changes: Mapping[str, int], number_format: str) -> Any:
    """A bar for each input. `changes` holds the column of each side."""
    chart = workbook.add_chart({"type": "bar"})
    for (name, column), colour in zip(changes.items(), SERIES_COLOURS, strict=False):
        series = {"categories": _column(sheet, 0, count), "values": _column(sheet, column, count)}
        chart.add_series({"name": name, **series, "fill": {"color": colour}, "overlap": 100, "gap": 40})
    chart.set_y_axis(axis("", reverse=True))
    chart.set_x_axis(axis("Change from the plant as it is", number_format, label_position="high"))
    return _wide(finish(chart, title))


def curves(
    workbook: Any, sheet: str, count: int, titles: Sequence[str], names: Sequence[str], number_format: str
) -> Any:
    """The first column against each of the others. `titles` are those of the chart and its two axes."""
    chart = workbook.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
    for index, name in enumerate(names):
        series = {"categories": _column(sheet, 0, count), "values": _column(sheet, index + 1, count)}
        line = {"color": SERIES_COLOURS[index % len(SERIES_COLOURS)], "width": 1.5}
        chart.add_series({"name": name, **series, "line": line, "marker": marker(index, 5)})
    chart.set_x_axis(axis(titles[1]))
    chart.set_y_axis(axis(titles[2], number_format))
    return _wide(finish(chart, titles[0], legend=len(names) > 1))


def overlay(
    workbook: Any, sheet: str, titles: Sequence[str], plants: Sequence[int], has_reference: bool, unit: str
) -> Any:
    """A line over the months for each plant, whose number fixes its colour, and a dashed one for the reference."""
    chart = workbook.add_chart({"type": "line"})
    looks = [
        # Earlier markers are larger, so that a plant shows where a later one has the same value.
        {"line": {"color": SERIES_COLOURS[plant % len(SERIES_COLOURS)], "width": 1.75}, "marker": marker(plant, size)}
        for plant, size in zip(plants, chain((10, 7), repeat(5)), strict=False)
    ]
    looks += [{"line": {"color": MUTED, "width": 1.25, "dash_type": "dash"}}] * has_reference
    for column, look in enumerate(looks, start=1):
        series = {"categories": _column(sheet, 0, 12), "values": _column(sheet, column, 12)}
        chart.add_series({"name": [sheet, FIRST_ROW - 1, column], **series, **look})
    chart.set_x_axis(axis(""))
    chart.set_y_axis(axis(titles[1], {"fraction": "0%", "-": "0.0"}.get(unit, "#,##0")))
    return finish(chart, titles[0])


def histogram(workbook: Any, sheet: str, count: int, title: str, number_format: str) -> Any:
    """The count of samples in each bin."""
    chart = workbook.add_chart({"type": "column"})
    series = {"categories": _column(sheet, 0, count), "values": _column(sheet, 3, count)}
    chart.add_series({"name": "Samples", **series, "fill": {"color": SERIES_COLOURS[0]}, "gap": 5})
    chart.set_x_axis(axis(title, number_format, major_gridlines={"visible": False}, interval_unit=3))
    chart.set_y_axis(axis("Samples", "#,##0"))
    return _wide(finish(chart, f"Histogram: {title}", legend=False))
