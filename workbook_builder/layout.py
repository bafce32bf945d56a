"""Where everything stands in a method's workbook, apart from any one plant. Rows and columns count from 0."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from engine.core.declarations import Input, Line, Named, Parameter, Quantity, Section, Topic
from engine.core.expressions import Term, as_result
from engine.core.model import Model
from engine.languages import MODEL_TRANSLATED
from workbook_builder.addresses import reference
from workbook_builder.flow_picture import Picture
from workbook_builder.views.parts import Chart, View

LABEL, FIRST_VALUE = 0, 4  # a series starts in the same column on every sheet, so one formula serves a whole row
HEADER_ROW = 2


class Place(NamedTuple):
    """Where a cell stands."""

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
    """A chart, and the cell at its top left corner."""

    chart: Chart | Picture
    row: int
    column: int
    data: Place  # the top left corner of its table


class OptionList(NamedTuple):
    """Rows of the Lists sheet: the options, then their other names."""

    first: int
    last_option: int
    last: int
    first_name: int  # where the names that formulas look for begin


class RowFilter(NamedTuple):
    """A filter button in a heading. A form for a known plant starts without the rows whose cell shows `left_out`."""

    row: int
    column: int
    left_out: str
    cells: dict[int, Quantity]  # by row


@dataclass
class Sheet:
    """One sheet. A client's form shows it only if `for_client`, and without the expert's rows and columns."""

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
    row_filter: RowFilter | None = None
    for_client: bool = False
    expert_rows: set[int] = field(default_factory=set)
    translation_rows: set[int] = field(default_factory=set)  # hidden in an English form
    expert_columns: set[int] = field(default_factory=set)

    def put(self, row: int, column: int, content: str | float, style: str, span: int = 1, link: str = "") -> None:
        """Adds a fixed text or number."""
        self.add(row, column, Cell(content, style, span=span, link=link))

    def add(self, row: int, column: int, cell: Cell) -> None:
        """Adds a cell where there is none yet."""
        if (row, column) in self.cells:
            raise ValueError(f"{self.name}: row {row + 1}, column {column + 1} is used twice")
        self.cells[row, column] = cell
        self.last_row = max(self.last_row, row)

    def say_model_translated(self, span: int) -> None:
        """Adds the line that only a translated form shows."""
        self.put(self.last_row + 1, 0, MODEL_TRANSLATED, "small", span)
        self.translation_rows.add(self.last_row)

    def heading(self, title: str, subtitle: str) -> None:
        """Adds the title and the line under it."""
        self.put(0, 0, title, "title")
        self.put(1, 0, subtitle, "subtitle")
        self.heights |= {0: 26, 1: 20}


@dataclass
class Layout:
    """A method's sheets, and the place of everything that a formula can refer to."""

    model: Model
    view: View
    sheets: list[Sheet] = field(default_factory=list)
    places: dict[Named, Place] = field(default_factory=dict)
    lists: dict[Input, OptionList] = field(default_factory=dict)
    texts: dict[str, int] = field(default_factory=dict)  # the row of each on the Texts sheet
    labels: dict[Line, Quantity] = field(default_factory=dict)  # those that are formulas

    def label_of(self, line: Line) -> Term:
        """The label of a line as its sheet shows it."""
        return self.labels.get(line, line.label)

    def link_to(self, named: Named) -> str:
        """The target of a link to a cell that has its place."""
        sheet, row, column = self.places[named]
        return f"#'{sheet}'!{reference(row, column)}"

    def place(self, sheet: Sheet, row: int, column: int, named: Named, style: str, span: int = 1) -> None:
        """Gives `named` its cell, or its row of cells."""
        self.places[named] = Place(sheet.name, row, column)
        if named.axis is None:
            sheet.add(row, column, Cell(named, style, span=span))
        else:
            for step in range(len(named.axis.headings)):
                sheet.add(row, column + step, Cell(named, style, step))

    def show(self, sheet: Sheet, row: int, column: int, shown: Quantity, style: str, span: int = 1) -> Quantity:
        """As `place`, and returns the quantity for further formulas."""
        self.place(sheet, row, column, shown, style, span)
        return shown


_SHOWN = Section(Topic.SETUP, "")


def shown(key: str, label: str, body: Term, unit: str = "") -> Quantity:
    """A cell that only the workbook has, such as a status or a point of a chart."""
    quantity = Quantity(as_result(body))
    quantity.key, quantity.unit, quantity.line = key, unit, Line(_SHOWN, key, label, unit)
    return quantity


def fixed(key: str, label: str, code: str | float) -> Parameter:
    """A cell that formulas refer to, and that is the same in every language."""
    cell = Parameter(code, "")
    cell.key, cell.line = key, Line(_SHOWN, key, label, "")
    return cell
