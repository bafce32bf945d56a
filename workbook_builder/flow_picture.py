"""Draws a picture of the plant as a scatter chart whose axes count pixels, so that cells can move its parts.

A box is three square markers in a row, and every text is a series' name: these follow their cells in Excel 2010 and
in LibreOffice alike. A series whose points are all #N/A draws nothing.
"""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from workbook_builder.styles import BOX_COLOURS, CHART_COLOURS, INK, MUTED

WIDTH, BOX_WIDTH, BOX_HEIGHT = 1150, 114, 40
_POINTS_A_PIXEL = 0.75
CARRIER_COLOURS = {"fuel": "bought", "electricity": "power", "ambient": "load", "loss": "faint"}

Cells = list[str | int]  # a sheet, then the row and column of a cell, or of both ends of a range


class Stroke(NamedTuple):
    """A line through some points. If it has a `figure`, that stands at its second point."""

    carrier: str
    x: Cells
    y: Cells
    figure: Cells | None = None
    words: Cells | None = None  # for a short line down from a box, whose end has these on its left


class Box(NamedTuple):
    """A node over three points, with its words on the second."""

    kind: str
    x: Cells
    y: Cells
    words: Cells


@dataclass
class Picture:
    """What to draw, and how many pixels high."""

    title: str
    height: int
    strokes: list[Stroke] = field(default_factory=list)
    boxes: list[Box] = field(default_factory=list)


def draw_picture(workbook: Any, picture: Picture) -> Any:
    """The chart, with the boxes over the lines."""
    drawn = workbook.add_chart({"type": "scatter", "subtype": "straight"})
    for series in (*(each for stroke in picture.strokes for each in _stroke(stroke)), *map(_box, picture.boxes)):
        drawn.add_series(series)
    hidden = {"visible": False, "major_gridlines": {"visible": False}, "min": 0}
    drawn.set_x_axis(hidden | {"max": WIDTH})
    drawn.set_y_axis(hidden | {"max": picture.height, "reverse": True})
    drawn.set_plotarea({"layout": {"x": 0.001, "y": 0.001, "width": 0.998, "height": 0.998}, "fill": {"none": True}})
    drawn.set_chartarea({"border": {"none": True}})
    drawn.set_title({"none": True})
    drawn.set_legend({"none": True})
    drawn.set_size({"width": WIDTH, "height": picture.height})
    return drawn


def _label(points: int, position: str = "center", **font: object) -> dict[str, Any]:
    """The series' name, at the second of so many points."""
    return {
        "series_name": True,
        "position": position,
        "font": {"name": "Calibri", "size": 9, "color": INK, **font},
        "custom": [{"delete": True}, None, {"delete": True}][:points],
    }


def _stroke(stroke: Stroke) -> list[dict[str, Any]]:
    colour = CHART_COLOURS[CARRIER_COLOURS.get(stroke.carrier, stroke.carrier)]
    line = {"categories": stroke.x, "values": stroke.y, "line": {"color": colour, "width": 2.25}}
    if stroke.words:
        texts = ((stroke.words, "left"), (stroke.figure, "right"))
        return [line | {"name": text, "data_labels": _label(2, side, color=MUTED)} for text, side in texts]
    if stroke.figure:
        return [line | {"name": stroke.figure, "data_labels": _label(3, "right") | {"fill": {"color": "#FFFFFF"}}}]
    return [line]


def _box(box: Box) -> dict[str, Any]:
    colour = {"color": BOX_COLOURS[box.kind]}
    return {
        "name": box.words,
        "categories": box.x,
        "values": box.y,
        "line": {"none": True},
        "marker": {"type": "square", "size": round(BOX_HEIGHT * _POINTS_A_PIXEL), "fill": colour, "border": colour},
        "data_labels": _label(3) | {"fill": colour},  # a long name widens its box
    }
