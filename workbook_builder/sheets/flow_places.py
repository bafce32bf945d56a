"""The formulas that work out where each part of a picture of the plant stands, in pixels.

The stages that the plant has share the width. In each, its boxes and the lines that pass through share the height.
"""

from collections.abc import Iterable, Mapping, Sequence

from engine.core.declarations import Named, Quantity
from engine.core.expressions import ZERO, Expr, Term, largest, only_if, smallest, total, where
from workbook_builder.flow_picture import BOX_HEIGHT, BOX_WIDTH, WIDTH, Box, Cells, Picture, Stroke
from workbook_builder.layout import Layout, Sheet, shown
from workbook_builder.sheets.charts import chart_point
from workbook_builder.views.graph import Link, Node

LEAST_SHOWN_KWH = 0.5  # less would read 0
_FIGURE_HEIGHT, _FIGURE_OFFSET = 19, 58  # of the figure on a line, and from its start to the box
_WIDEST_STEP, _EDGE = 330, 12
# The room that each thing asks for, in figures.
_BOX, _MARGIN, _PASSING = 2.2, 0.6, 0.9

Passing = tuple[str, str, int]  # the source and carrier of a line, and a stage that it passes through


class Rows:
    """Fills rows of Chart_data from left to right."""

    def __init__(self, layout: Layout, sheet: Sheet) -> None:
        self._layout, self._sheet = layout, sheet
        self._key, self._column = "", 0
        title = "EFChart: the kWh of each line, then the place of each part in pixels"
        sheet.put(sheet.last_row + 2, 0, title, "header", len(sheet.widths))

    def start_row(self, key: str) -> None:
        """Begins the next row. Its cells' keys start with `flow_chart.<key>`."""
        self._key, self._column = f"flow_chart.{key}", 0
        self._sheet.put(self._sheet.last_row + 1, 0, key, "key")

    def add(self, name: str, body: Term, unit: str = "count") -> Quantity:
        """Adds a cell to the row."""
        return self._place(shown(f"{self._key}.{name}", "Flow chart", body, unit))

    def across(self, name: str, *values: Term) -> Cells:
        """Adds the x of some points."""
        return self._span([self.add(f"{name}.{number}", value) for number, value in enumerate(values, start=1)])

    def down(self, name: str, applies: Expr, *values: Term) -> Cells:
        """Adds the y of some points, which are drawn only while `applies` holds."""
        return self._span(
            [
                self._place(chart_point(f"{self._key}.{name}.{number}", "Flow chart", only_if(applies, value), "count"))
                for number, value in enumerate(values, start=1)
            ]
        )

    def at(self, cell: Named) -> Cells:
        """Where a cell stands."""
        return [*self._layout.places[cell]]

    def _span(self, cells: Sequence[Named]) -> Cells:
        return [*self.at(cells[0]), *self.at(cells[-1])[1:]]

    def _place(self, cell: Quantity) -> Quantity:
        self._column += 1
        return self._layout.show(self._sheet, self._sheet.last_row, self._column, cell, "calculated")


class Arrangement:
    """Fills a picture from its nodes, and its links with the cell of each one's kWh."""

    def __init__(self, rows: Rows, picture: Picture, nodes: Mapping[str, Node], links: Mapping[Link, Quantity]) -> None:
        self.picture, self._rows, self._nodes, self._kwh = picture, rows, nodes, links
        # What a balance leaves open hangs below its box, and needs no stage. Here are that box and the rest.
        self._hanging: dict[Link, tuple[str, Node]] = {}
        for link in links:
            for box, rest in ((link.source, nodes[link.target]), (link.target, nodes[link.source])):
                if rest.kind == "rest" and link.carrier != "ambient":
                    self._hanging[link] = box, rest
        self._lines = [link for link in links if link not in self._hanging]
        self._boxes = [node for node in nodes.values() if all(node is not rest for _, rest in self._hanging.values())]
        self._heights: dict[str | Passing, Expr] = {}
        self._room = {node.key: self._ask_room(node) for node in self._boxes}
        rows.start_row(picture.title)
        used = {
            stage: rows.add(f"stage.{stage}", total(self._room[n.key] for n in self._boxes if n.stage == stage) > 0)
            for stage in sorted({node.stage for node in self._boxes})
        }
        count = rows.add("stages", total(used.values()))
        step = rows.add("step", smallest((WIDTH - BOX_WIDTH - 2 * _EDGE) / largest(count - 1, 1), _WIDEST_STEP))
        middle: Expr = (WIDTH - step * (count + 1)) / 2
        for stage, is_used in used.items():
            middle = self._stage(stage, is_used, middle, step)

    def _count(self, links: Iterable[Link]) -> Expr:
        """How many of these lines there are. Each has 0 kWh, or at least LEAST_SHOWN_KWH."""
        return total(smallest(self._kwh[link] / LEAST_SHOWN_KWH, 1) for link in links)

    def _below(self, key: str) -> list[Link]:
        return [link for link, (box, _) in self._hanging.items() if box == key]

    def _into(self, key: str) -> list[Link]:
        order = list(self._nodes)
        return sorted((link for link in self._lines if link.target == key), key=lambda link: order.index(link.source))

    def _ask_room(self, node: Node) -> Quantity:
        self._rows.start_row(node.key)
        into = self._into(node.key)
        size = (largest(self._count(into), _BOX) if len(into) > _BOX else _BOX) + self._count(self._below(node.key))
        touching = total(kwh for link, kwh in self._kwh.items() if node.key in (link.source, link.target))
        return self._rows.add("room", where(touching > 0, size + _MARGIN, 0))

    def _stage(self, stage: int, is_used: Expr, before: Expr, step: Expr) -> Expr:
        """Returns the middle of the stage. One that the plant lacks has that of the stage before."""
        rows, half, reach = self._rows, BOX_WIDTH / 2, (BOX_WIDTH - BOX_HEIGHT) / 2
        parts = self._parts(stage)
        rows.start_row(f"{self.picture.title}.{stage}")
        middle = rows.add("middle", before + is_used * step)
        start = before + half
        bend = largest(middle - (half + _FIGURE_OFFSET), start)
        x = {
            "passing": rows.across("passing", start, bend, middle + half),
            "line": rows.across("line", start, bend, middle - half),
            "box": rows.across("box", middle - reach, middle, middle + reach),
            "hanging": rows.across("hanging", middle + _EDGE, middle + _EDGE),
        }
        unit = rows.add("unit", self.picture.height / largest(total(parts.values()), 1))
        pitch = rows.add("pitch", smallest(unit, _FIGURE_HEIGHT))
        above: Expr = ZERO
        for part, room in parts.items():
            rows.start_row(_name(part))
            above = rows.add("so_far", above + room)
            height = (above - room / 2) * unit
            if isinstance(part, str):
                self._heights[part] = rows.add("height", height - self._count(self._below(part)) * pitch / 2)
                self._box(self._nodes[part], x)
                self._lines_into(self._nodes[part], x["line"], pitch)
            else:
                came = self._leaving(*part)
                height = self._heights[part] = rows.add("height", where(is_used > 0, height, came))
                y = rows.down("line", room > 0, came, height, height)
                self.picture.strokes.append(Stroke(part[1], x["passing"], y))
        return middle

    def _parts(self, stage: int) -> dict[str | Passing, Quantity]:
        """What may stand in a stage from top to bottom, with the room that it asks for."""
        parts: dict[str | Passing, Quantity] = {}
        for node in self._boxes:
            if node.stage == stage:
                parts[node.key] = self._room[node.key]
            leaving = (link for link in self._lines if link.source == node.key)
            passing = [link for link in leaving if node.stage < stage < self._nodes[link.target].stage]
            for carrier in dict.fromkeys(link.carrier for link in passing):
                part = node.key, carrier, stage
                self._rows.start_row(_name(part))
                kwh = total(self._kwh[link] for link in passing if link.carrier == carrier)
                parts[part] = self._rows.add("room", where(kwh > 0, _PASSING, 0))
        return parts

    def _leaving(self, source: str, carrier: str, stage: int) -> Expr:
        """The height at which a line leaves the stage before this one."""
        return self._heights.get((source, carrier, stage - 1), self._heights[source])

    def _box(self, node: Node, x: Mapping[str, Cells]) -> None:
        rows, height, below = self._rows, self._heights[node.key], self._below(node.key)
        words = rows.at(rows.add("words", node.words, ""))
        y = rows.down("box", self._room[node.key] > 0, height, height, height)
        self.picture.boxes.append(Box(node.kind, x["box"], y, words))
        for index, link in enumerate(below):
            rows.start_row(link_name(link))
            words = rows.at(rows.add("words", self._hanging[link][1].words, ""))
            end = height + (BOX_HEIGHT / 2 + _EDGE) + self._count(below[:index]) * _FIGURE_HEIGHT
            y = rows.down("line", self._kwh[link] > 0, height + BOX_HEIGHT / 2, end)
            self.picture.strokes.append(Stroke(link.carrier, x["hanging"], y, rows.at(self._kwh[link]), words))

    def _lines_into(self, node: Node, x: Cells, pitch: Expr) -> None:
        """Their figures stand one below the other, in the order of their sources."""
        rows, height, into = self._rows, self._heights[node.key], self._into(node.key)
        for index, link in enumerate(into):
            rows.start_row(link_name(link))
            figure = end = height
            if len(into) > 1:
                shift = rows.add("shift", (self._count(into[:index]) - self._count(into[index + 1 :])) * pitch / 2)
                figure, end = height + shift, height + shift * 0.7
            y = rows.down(
                "line", self._kwh[link] > 0, self._leaving(link.source, link.carrier, node.stage), figure, end
            )
            self.picture.strokes.append(Stroke(link.carrier, x, y, rows.at(self._kwh[link])))


def link_name(link: Link) -> str:
    """What the keys of a link's cells start with, such as "SC>HS.heat"."""
    return f"{link.source}>{link.target}.{link.carrier}"


def _name(part: str | Passing) -> str:
    return part if isinstance(part, str) else ".".join(map(str, part))
