"""Where everything stands in a method's workbook, apart from any one plant. Rows and columns count from 0."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from engine.core.declarations import Input, Line, Named, Quantity, Section, Topic
from engine.core.expressions import Term, as_result
from engine.core.model import Model
from workbook_builder.views.parts import Chart, View

LABEL, KEY, UNIT, STATUS, FIRST_VALUE = range(5)  # the columns of every sheet that lists lines
HEADER_ROW = 2


class Place(NamedTuple):
    sheet: str
    row: int
    column: int


class Cell(NamedTuple):
    """Fixed text or a number, or column `step` of something named."""

    content: str | float | Named
    style: str
    step: int | None = None
    span: int = 1
    link: str = ""  # a sheet
    note_of: str = ""  # the flow whose note the user may type here
    fact: str = ""  # which fact about the file the writer puts here, such as "layout"


class Highlight(NamedTuple):
    """Gives a range another style while a formula, written for its top left cell, holds."""

    top: int
    left: int
    bottom: int
    right: int
    formula: str
    style: str


class PlacedChart(NamedTuple):
    chart: Chart
    row: int
    column: int
    data: Place  # the top left corner of its table


class OptionList(NamedTuple):
    """Rows of the Lists sheet: the options, then their other names."""

    first: int
    last_option: int
    last: int


@dataclass
class Sheet:
    name: str
    widths: list[float]
    landscape: bool = True
    frozen: tuple[int, int] | None = None
    repeated_row: int | None = None
    tab: str = ""
    cells: dict[tuple[int, int], Cell] = field(default_factory=dict)
    heights: dict[int, float] = field(default_factory=dict)
    highlights: list[Highlight] = field(default_factory=list)
    charts: list[PlacedChart] = field(default_factory=list)
    page_breaks: list[int] = field(default_factory=list)
    pages_tall: int = 0
    last_row: int = 0
    lines: dict[int, Line] = field(default_factory=dict)

    def put(self, row: int, column: int, content: str | float, style: str, span: int = 1, link: str = "") -> None:
        self.add(row, column, Cell(content, style, span=span, link=link))

    def add(self, row: int, column: int, cell: Cell) -> None:
        if (row, column) in self.cells:
            raise ValueError(f"{self.name}: row {row + 1}, column {column + 1} is used twice")
        self.cells[row, column] = cell
        self.last_row = max(self.last_row, row)

    def heading(self, title: str, subtitle: str) -> None:
        self.put(0, 0, title, "title")
        self.put(1, 0, subtitle, "subtitle")
        self.heights |= {0: 26, 1: 20}


@dataclass
class Layout:
    model: Model
    view: View
    sheets: list[Sheet] = field(default_factory=list)
    places: dict[Named, Place] = field(default_factory=dict)
    lists: dict[Input, OptionList] = field(default_factory=dict)
    texts: dict[str, int] = field(default_factory=dict)  # the row of each on the Texts sheet

    def place(self, sheet: Sheet, row: int, column: int, named: Named, style: str, span: int = 1) -> None:
        self.places[named] = Place(sheet.name, row, column)
        if named.axis is None:
            sheet.add(row, column, Cell(named, style, span=span))
        else:
            for step in range(len(named.axis.headings)):
                sheet.add(row, column + step, Cell(named, style, step))

    def show(self, sheet: Sheet, row: int, column: int, shown: Quantity, style: str, span: int = 1) -> Quantity:
        self.place(sheet, row, column, shown, style, span)
        return shown


_SHOWN = Section(Topic.SETUP, "")


def shown(key: str, label: str, body: Term, unit: str = "") -> Quantity:
    """A cell that only the workbook has, such as a status or a point of a chart."""
    quantity = Quantity(as_result(body))
    quantity.key, quantity.unit, quantity.line = key, unit, Line(_SHOWN, key, label, unit)
    return quantity
