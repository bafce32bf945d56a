"""Draws a chart from a table whose first row holds the categories and whose first column names the series."""

from collections.abc import Callable
from typing import Any

from workbook_builder.flow_picture import Picture, draw_picture
from workbook_builder.layout import Place
from workbook_builder.styles import CHART_COLOURS, INK, RULE, SERIES_COLOURS
from workbook_builder.views.parts import Chart

SIZE = {"width": 550, "height": 350}
_FONT = {"name": "Calibri", "size": 9, "color": INK}
_AXIS_FORMATS = {"-": "General", "fraction": "0%"}
_MARKERS = ("circle", "square", "diamond", "triangle")


def axis(title: str, number_format: str = "General", **more: object) -> dict[str, Any]:
    """XlsxWriter's settings for an axis. One with a title has grid lines."""
    return {
        "name": title or None,
        "name_font": _FONT | {"bold": False},
        "num_font": _FONT,
        "num_format": number_format,
        "line": {"color": RULE},
        "label_position": "low",
        "major_gridlines": {"visible": bool(title), "line": {"color": RULE}},
        **more,
    }


def finish(drawn: Any, title: str, legend: bool = True) -> Any:
    """Gives a chart its title, legend and size, and returns it."""
    drawn.set_title({"name": title, "name_font": _FONT | {"size": 12, "bold": True}})
    drawn.set_legend({"position": "bottom", "font": _FONT} if legend else {"none": True})
    drawn.set_size(SIZE)
    drawn.show_blanks_as("gap")
    return drawn


def marker(index: int, size: int, colour: str = "") -> dict[str, Any]:
    """The marker of the series with this index. Its shape tells it apart in print."""
    colour = colour or SERIES_COLOURS[index % len(SERIES_COLOURS)]
    return {
        "type": _MARKERS[index % len(_MARKERS)],
        "size": size,
        "fill": {"color": colour},
        "border": {"color": colour},
    }


def draw(workbook: Any, chart: Chart | Picture, data: Place, translated: Callable[[str], str]) -> Any:
    """The chart of the table at `data`."""
    if isinstance(chart, Picture):
        return draw_picture(workbook, chart)
    kinds = {"stacked": {"type": "column", "subtype": "stacked"}, "markers": {"type": "line"}}
    drawn = workbook.add_chart(kinds.get(chart.kind, {"type": chart.kind}))
    overlay = workbook.add_chart({"type": "line"}) if any(each.as_markers for each in chart.series) else drawn
    last = len(chart.categories)
    for index, each in enumerate(chart.series):
        row = data.row + 1 + index
        colour = CHART_COLOURS[each.colour] if each.colour else SERIES_COLOURS[index % len(SERIES_COLOURS)]
        series: dict[str, Any] = {
            "name": [data.sheet, row, 0],
            "categories": [data.sheet, data.row, 1, data.row, last],
            "values": [data.sheet, row, 1, row, last],
        }
        if chart.kind == "scatter":
            point = {"categories": [data.sheet, row, 1, row, 1], "values": [data.sheet, row, 2, row, 2]}
            drawn.add_series(series | point | {"marker": marker(index, 11)})
        elif each.as_markers or chart.kind == "markers":
            # Markers alone: Excel 2010 would draw a line straight across a gap.
            overlay.add_series(series | {"line": {"none": True}, "marker": marker(index, 7, colour)})
        else:
            drawn.add_series(series | {"fill": {"color": colour}, "gap": 60})
    if overlay is not drawn:
        drawn.combine(overlay)
    title, axis_title, category_title = (text and translated(text) for text in chart.titles)
    _set_axes(drawn, chart, category_title, axis_title)
    return finish(drawn, title, len(chart.series) > 1)


def _set_axes(drawn: Any, chart: Chart, category_title: str, axis_title: str) -> None:
    if chart.kind == "scatter":
        drawn.set_x_axis(axis(category_title, "0%", max=1))
        drawn.set_y_axis(axis(axis_title, "0.0", min=0))
        return
    drawn.set_x_axis(axis(category_title, major_gridlines={"visible": False}))
    scale = {"log_base": 10, "crossing": "min"} if chart.log_scale else {}
    drawn.set_y_axis(axis(axis_title, _AXIS_FORMATS.get(chart.unit, "#,##0"), **scale))
