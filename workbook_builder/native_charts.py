"""Draws a chart from a table whose first row holds the categories and whose first column names the series."""

from typing import Any

from workbook_builder.layout import Place
from workbook_builder.styles import INK, RULE, SERIES_COLOURS
from workbook_builder.views.parts import Chart

SIZE = {"width": 595, "height": 350}
_FONT = {"name": "Calibri", "size": 9, "color": INK}
_MARKERS = ("circle", "square", "diamond", "triangle")


def axis(title: str, number_format: str = "General", **more: object) -> dict[str, Any]:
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
    drawn.set_title({"name": title, "name_font": _FONT | {"size": 12, "bold": True}})
    drawn.set_legend({"position": "bottom", "font": _FONT} if legend else {"none": True})
    drawn.set_size(SIZE)
    drawn.show_blanks_as("gap")
    return drawn


def marker(index: int, size: int) -> dict[str, Any]:
    colour = SERIES_COLOURS[index % len(SERIES_COLOURS)]
    return {
        "type": _MARKERS[index % len(_MARKERS)],
        "size": size,
        "fill": {"color": colour},
        "border": {"color": colour},
    }


def draw(workbook: Any, chart: Chart, data: Place) -> Any:
    stacked = {"subtype": "stacked"} if chart.kind == "stacked" else {}
    drawn = workbook.add_chart({"type": "column" if stacked else chart.kind, **stacked})
    overlay = workbook.add_chart({"type": "line"}) if chart.lines else None
    last = len(chart.categories)
    for index, name in enumerate(chart.series):
        row, colour = data.row + 1 + index, SERIES_COLOURS[index % len(SERIES_COLOURS)]
        series: dict[str, Any] = {
            "name": [data.sheet, row, 0],
            "categories": [data.sheet, data.row, 1, data.row, last],
            "values": [data.sheet, row, 1, row, last],
        }
        if chart.kind == "scatter":
            point = {"categories": [data.sheet, row, 1, row, 1], "values": [data.sheet, row, 2, row, 2]}
            drawn.add_series(series | point | {"marker": marker(index, 11)})
        elif overlay is not None and name in chart.lines:
            # Markers alone: Excel 2010 would draw a line straight across a gap.
            overlay.add_series(series | {"line": {"none": True}, "marker": marker(index, 7)})
        else:
            drawn.add_series(series | {"fill": {"color": colour}, "gap": 60})
    if overlay is not None:
        drawn.combine(overlay)
    if chart.kind == "scatter":
        drawn.set_x_axis(axis("Primary energy savings", "0%", max=1))
        drawn.set_y_axis(axis(chart.axis_title, "0.0", min=0))
    else:
        drawn.set_x_axis(axis(""))
        # Where PV covers a use, its ratio is in the thousands and would flatten all others.
        scale = {"log_base": 10, "min": 0.1, "crossing": "min"} if chart.axis_title.endswith("log scale") else {}
        drawn.set_y_axis(axis(chart.axis_title, "General" if chart.unit == "-" else "#,##0", **scale))
    return finish(drawn, chart.title)
