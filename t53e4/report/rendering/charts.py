"""Draws the charts of a report with Matplotlib, as SVG or PNG."""

import io
import threading
import warnings
from typing import Literal

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from engine.languages import Language
from t53e4.report.content import Bars, Chart, Columns, Sankey, Scatter
from t53e4.report.rendering.sankey import draw_sankey
from workbook_builder.styles import CHART_COLOURS, INK, MUTED, RULE

WIDTH_INCHES = 6.5
_DOTS_PER_INCH = 200
_STYLE = {
    "font.family": "sans-serif",
    "font.sans-serif": ["Calibri", "Carlito", "Arial", "Liberation Sans", "DejaVu Sans"],
    "font.size": 9,
    "text.color": INK,
    "text.parse_math": False,  # a currency may be "$"
    "text.usetex": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "t53e4",
    "axes.edgecolor": RULE,
    "axes.labelcolor": MUTED,
    "axes.axisbelow": True,
    **{f"axes.spines.{side}": False for side in ("top", "right", "left")},
    **{f"{axis}tick.color": MUTED for axis in "xy"},
    **{f"{axis}tick.major.size": 0 for axis in "xy"},
    "grid.color": "#E6EAEE",
    "legend.frameon": False,
}
_DRAWING = threading.Lock()  # Matplotlib's settings are global, and the local page has threads


def picture_of(chart: Chart, language: Language, kind: Literal["svg", "png"] = "svg") -> bytes:
    """The chart at the width of a page's text."""
    content = io.BytesIO()
    with _DRAWING, mpl.rc_context(_STYLE), warnings.catch_warnings():  # type: ignore[arg-type]
        warnings.filterwarnings("ignore", "Glyph .* missing")
        if isinstance(chart, Sankey):
            figure = draw_sankey(chart, WIDTH_INCHES)
        elif isinstance(chart, Bars):
            figure = _bars(chart)
        else:
            figure = _columns(chart, language) if isinstance(chart, Columns) else _scatter(chart, language)
        if kind == "svg":
            figure.savefig(content, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
        else:
            figure.savefig(content, format="png", dpi=_DOTS_PER_INCH, pil_kwargs={"compress_level": 3})
    return content.getvalue()


def _axes(height: float, left: float, bottom: float, top: float) -> tuple[Figure, Axes]:
    """With fixed margins in inches: a layout engine would draw everything twice."""
    figure = Figure(figsize=(WIDTH_INCHES, height))
    box = (left / WIDTH_INCHES, bottom / height, 0.995 - left / WIDTH_INCHES, 1 - (bottom + top) / height)
    return figure, figure.add_axes(box)


def _numbers(language: Language) -> FuncFormatter:
    return FuncFormatter(lambda value, _: language.number(round(value, 6), "z,.12g").replace("-", "−"))


def _legend(axes: Axes) -> None:
    axes.legend(loc="lower left", bbox_to_anchor=(0, 1.02), ncols=5, borderaxespad=0, borderpad=0, handlelength=1.1)


def _columns(chart: Columns, language: Language) -> Figure:
    figure, axes = _axes(2.15, 0.85, 0.42 if chart.category_title else 0.24, 0.25)
    places, floor = np.arange(len(chart.categories)), np.zeros(len(chart.categories))
    width = 0.7 if chart.stacked else 0.72 / len(chart.series)
    for index, series in enumerate(chart.series):
        values = np.nan_to_num(np.array(series.values, dtype=float))
        shift = 0 if chart.stacked else (index - (len(chart.series) - 1) / 2) * width
        axes.bar(places + shift, values, width, floor, color=CHART_COLOURS[series.colour], label=series.name)
        floor = floor + values if chart.stacked else floor
    if line := chart.line:
        axes.plot(places, np.array(line.values, dtype=float), color=CHART_COLOURS[line.colour], label=line.name, lw=2)
    axes.axhline(0, color=MUTED, linewidth=0.7)
    axes.set_xticks(places, chart.categories)
    axes.set(xlim=(-0.6, len(places) - 0.4), xlabel=chart.category_title, ylabel=chart.axis_title)
    axes.yaxis.set(major_formatter=_numbers(language), major_locator=MaxNLocator(5, steps=[1, 2, 5, 10]))
    axes.grid(axis="y")
    _legend(axes)
    return figure


def _bars(chart: Bars) -> Figure:
    names = [bar.name for bar in chart.bars]
    figure, axes = _axes(0.1 + 0.3 * len(names), min(0.3 + 0.068 * max(map(len, names)), 3.6), 0.05, 0.05)
    values, colours = [bar.value for bar in chart.bars], [CHART_COLOURS[bar.colour] for bar in chart.bars]
    axes.barh(range(len(names)), values, 0.66, color=colours)
    for place, bar in enumerate(chart.bars):
        axes.annotate(bar.words, (max(bar.value, 0), place), (4, 0), textcoords="offset points", va="center")
    low, high = min(0, *values), max(0, *values)
    axes.set_yticks(range(len(names)), names, color=INK)
    axes.set(xticks=[], xlim=(low, high + 0.25 * (high - low or 1)), ylim=(len(names) - 0.5, -0.5))
    axes.spines["bottom"].set_visible(False)
    return figure


def _scatter(chart: Scatter, language: Language) -> Figure:
    figure, axes = _axes(2.5, 0.6, 0.42, 0.27)
    for points, colour, name in zip((chart.plants, chart.published), ("plant", "faint"), chart.legend, strict=True):
        across, up = [each.savings for each in points], [each.cost_ratio for each in points]
        layer = 4 if points is chart.plants else 3
        axes.scatter(across, up, 48, CHART_COLOURS[colour], label=name, zorder=layer, edgecolors="white", lw=0.5)
    axes.axhline(1, color=MUTED, linewidth=0.9)
    axes.set(xlabel=chart.axis_titles[0], ylabel=chart.axis_titles[1])
    axes.set_xlim(min(0, axes.get_xlim()[0]), max(104, axes.get_xlim()[1]))
    axes.set_ylim(min(0.5, axes.get_ylim()[0]), axes.get_ylim()[1] * 1.05)
    _name_points(axes, chart)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(_numbers(language))
    axes.grid()
    _legend(axes)
    return figure


def _name_points(axes: Axes, chart: Scatter) -> None:
    """Options often lie close together, so each letter takes the free side of its point, with a line to it."""
    to_points = 72 / axes.figure.dpi
    places = [axes.transData.transform((each.savings, each.cost_ratio)) * to_points for each in chart.plants]
    taken = list(places)
    sides = [np.array(side) for side in ((13, 10), (-13, 10), (13, -10), (-13, -10), (0, 17), (0, -17))]
    for point, place in zip(chart.plants, places, strict=True):
        side = max(sides, key=lambda each: min(14.0, *(float(np.hypot(*(place + each - other))) for other in taken)))
        taken.append(place + side)
        line = {"arrowstyle": "-", "color": MUTED, "lw": 0.6, "shrinkA": 0, "shrinkB": 3}
        at = (point.savings, point.cost_ratio)
        axes.annotate(
            point.name,
            at,
            tuple(side),
            textcoords="offset points",
            arrowprops=line,
            ha="center",
            va="center",
            weight="bold",
        )
