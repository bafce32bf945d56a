"""Lays out and draws a Sankey diagram. All lengths are in points, counted from the top left."""

from dataclasses import dataclass, field
from itertools import combinations, pairwise

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch, Rectangle
from matplotlib.path import Path
from matplotlib.textpath import text_to_path

from t53e4.report.content import Sankey
from workbook_builder.flow_picture import CARRIER_COLOURS
from workbook_builder.styles import CHART_COLOURS, INK, MUTED

_BEHIND_TEXT = {"facecolor": "white", "alpha": 0.55, "linewidth": 0, "pad": 0.6}
_KINDS = {"rest": "faint"}
_BANDS, _BAR, _LINE, _GAP, _THINNEST, _FONT_SIZE, _LAST_LABEL = 165.0, 6.0, 9.5, 9.0, 0.7, 8.0, 72.0


@dataclass(eq=False)
class _Stop:
    """A part, or the place where a band passes a column."""

    column: int
    key: str = ""
    lines: list[str] = field(default_factory=list)
    colour: str = ""
    taking: list["_Band"] = field(default_factory=list)
    giving: list["_Band"] = field(default_factory=list)
    top: float = 0.0

    @property
    def height(self) -> float:
        return max(sum(band.width for band in side) for side in (self.taking, self.giving))

    @property
    def middle(self) -> float:
        return self.top + self.height / 2


@dataclass(eq=False)
class _Band:
    source: _Stop
    target: _Stop
    width: float
    colour: str


def draw_sankey(chart: Sankey, width_inches: float) -> Figure:
    """Each part is a bar with its name above it, or beside it in the last column."""
    width = width_inches * 72
    columns = _columns(chart, width)
    _untangle(columns)
    height = _stack(columns) + 4
    figure = Figure(figsize=(width_inches, height / 72))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(height - 2, -2))
    axes.set_axis_off()
    margin = max(_LAST_LABEL, *(_width_of(line) + 4 for stop in columns[-1] for line in stop.lines))
    step = (width - margin - _BAR) / (len(columns) - 1)
    for stop in (stop for column in columns for stop in column):
        for band in stop.giving:
            _draw_band(axes, band, step)
        if stop.key:
            _draw_part(axes, stop, stop.column * step, is_last=stop.column == len(columns) - 1)
    return figure


def _columns(chart: Sankey, width: float) -> list[list[_Stop]]:
    """What is delivered stands in the last column. A band gets a stop in each column that it passes."""
    givers = {stream.source for stream in chart.streams}
    used = sorted({part.column for part in chart.parts})
    last, stops = len(used) - 1, {}
    for part in chart.parts:
        column = last if part.kind == "load" and part.key not in givers else used.index(part.column)
        room = _LAST_LABEL - 4 if column == last else (width - _LAST_LABEL) / last - 4
        lines = [*_wrapped(part.words, room), chart.amounts[part.key]]
        stops[part.key] = _Stop(column, part.key, lines, CHART_COLOURS[_KINDS.get(part.kind, part.kind)])
    columns = [[stop for stop in stops.values() if stop.column == column] for column in range(last + 1)]
    bands = []
    for stream in chart.streams:
        source, target = stops[stream.source], stops[stream.target]
        passed = [_Stop(column) for column in range(source.column + 1, target.column)]
        for stop in passed:
            columns[stop.column].append(stop)
        for start, end in pairwise([source, *passed, target]):
            colour = CHART_COLOURS[CARRIER_COLOURS.get(stream.carrier, stream.carrier)]
            bands.append(_Band(start, end, stream.kwh, colour))
            start.giving.append(bands[-1])
            end.taking.append(bands[-1])
    scale = _BANDS / max(sum(stop.height for stop in column) for column in columns)
    for band in bands:
        band.width = max(band.width * scale, _THINNEST)
    return columns


def _width_of(text: str) -> float:
    """Measured, since the font depends on what is installed."""
    font = FontProperties(weight="bold", size=_FONT_SIZE)
    return float(text_to_path.get_text_width_height_descent(text, font, ismath=False)[0])


def _wrapped(text: str, room: float) -> list[str]:
    lines: list[str] = []
    for word in text.split():
        if lines and _width_of(f"{lines[-1]} {word}") <= room:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def _untangle(columns: list[list[_Stop]]) -> None:
    """Moves each stop to the mean place of its neighbours, back and forth, and keeps the order that crosses least."""
    best, fewest = [list(column) for column in columns], float("inf")
    for sweep in range(8):
        forwards = sweep % 2 == 0
        for column in columns[1:] if forwards else columns[-2::-1]:
            _stack(columns)
            column.sort(key=lambda stop: _pull(stop, forwards))
        _stack(columns)
        if (crossed := _crossings(columns)) < fewest:
            best, fewest = [list(column) for column in columns], crossed
    columns[:] = best


def _pull(stop: _Stop, forwards: bool) -> float:
    ends = [
        (band.source if forwards else band.target, band.width) for band in (stop.taking if forwards else stop.giving)
    ]
    return sum(end.middle * width for end, width in ends) / sum(width for _, width in ends) if ends else stop.middle


def _crossings(columns: list[list[_Stop]]) -> float:
    return sum(
        (one.width * other.width) ** 0.5
        for column in columns
        for one, other in combinations([band for stop in column for band in stop.giving], 2)
        if (one.source.top - other.source.top) * (one.target.top - other.target.top) < 0
    )


def _stack(columns: list[list[_Stop]]) -> float:
    """Sets the stops of each column one below the other, around the middle. Returns the height of the diagram."""
    heights = []
    for column in columns:
        reached = 0.0
        for stop in column:
            label = len(stop.lines) * _LINE
            if column is columns[-1]:
                room = max(label - stop.height, 0) / 2
                stop.top, reached = reached + room, reached + stop.height + 2 * room + _GAP
            else:
                stop.top = reached + label + 2
                reached = stop.top + stop.height + (_GAP if stop.key else _GAP / 2)
        heights.append(reached)
    for column, height in zip(columns, heights, strict=True):
        for stop in column:
            stop.top += (max(heights) - height) / 2
    return max(heights)


def _draw_band(axes: Axes, band: _Band, step: float) -> None:
    def edge(stop: _Stop, bands: list[_Band]) -> float:
        return stop.top + sum(each.width for each in bands[: bands.index(band)])

    start = edge(band.source, sorted(band.source.giving, key=lambda each: each.target.top))
    end = edge(band.target, sorted(band.target.taking, key=lambda each: each.source.top))
    left, right = band.source.column * step + (_BAR if band.source.key else 0), band.target.column * step
    middle, width = (left + right) / 2, band.width
    upper = [(left, start), (middle, start), (middle, end), (right, end)]
    lower = [(x, y + width) for x, y in reversed(upper)]
    codes = [Path.MOVETO, *[Path.CURVE4] * 3, Path.LINETO, *[Path.CURVE4] * 3, Path.CLOSEPOLY]
    axes.add_artist(PathPatch(Path([*upper, *lower, upper[0]], codes), facecolor=band.colour, alpha=0.42, linewidth=0))


def _draw_part(axes: Axes, stop: _Stop, left: float, is_last: bool) -> None:
    axes.add_artist(Rectangle((left, stop.top), _BAR, stop.height, facecolor=stop.colour, linewidth=0, zorder=2))
    label = len(stop.lines) * _LINE
    left, top = (left + _BAR + 3, stop.middle - label / 2) if is_last else (left, stop.top - label - 1)
    for number, line in enumerate(stop.lines, 1):
        is_amount = number == len(stop.lines)
        style = {"color": MUTED if is_amount else INK, "weight": "normal" if is_amount else "bold", "size": _FONT_SIZE}
        axes.text(left, top + number * _LINE - 2, line, style, zorder=3, bbox=_BEHIND_TEXT)
