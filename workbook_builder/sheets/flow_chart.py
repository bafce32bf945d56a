"""EFChart: the plant as boxes and lines, with the kWh of its year."""

from collections.abc import Mapping

from engine.core.declarations import Named, Quantity
from engine.core.expressions import Expr, where
from workbook_builder.flow_picture import WIDTH, Picture
from workbook_builder.layout import HEADER_ROW, Layout, PlacedChart, Sheet, shown
from workbook_builder.sheets.flow_places import LEAST_SHOWN_KWH, Arrangement, Rows, link_name
from workbook_builder.views.charts import is_unfilled
from workbook_builder.views.energy_flows import graph_of
from workbook_builder.views.graph import ELECTRIC, THERMAL

_HEIGHTS = {THERMAL: 460, ELECTRIC: 280}
_ROW_PIXELS, _COLUMN_PIXELS = 20, 7
_HOW_TO_READ = (
    "kWh in the year, from left to right: measured, estimated or left over by a balance. "
    "Orange is heat, blue cold, violet electricity, green ambient heat, and grey fuel."
)


def flow_chart_sheet(layout: Layout, data: Sheet) -> Sheet:
    """The sheet with both pictures. Their cells go below the charts' on `data`."""
    graph = graph_of(layout.model.name)
    sheet = Sheet("EFChart", [WIDTH / _COLUMN_PIXELS + 1], tab="#1F4E79", pages_tall=1)
    sheet.put(0, 0, "Energy flow chart", "title")
    state = where(is_unfilled(layout.model), "The picture appears as you type the plant and its energy.", _HOW_TO_READ)
    layout.show(sheet, 1, 0, shown("flow_chart.state", "State of the flow chart", state), "summary_help")
    sheet.heights |= {0: 26, 1: 26}
    cells, row = Rows(layout, data), HEADER_ROW
    energies: dict[int, Quantity] = {}
    for link in graph.links:
        energy = _with_cells(link.energy, energies)
        cells.start_row(link_name(link))
        amount = cells.add("balance", energy, "kWh") if len(energy.args) > 1 else energy
        energies[id(link.energy)] = cells.add("kwh", where(amount >= LEAST_SHOWN_KWH, amount, 0), "kWh")
    graph = graph.from_left_to_right()
    for title, height in _HEIGHTS.items():
        nodes = {key: node for key, node in graph.nodes.items() if node.picture == title}
        links = {link: energies[id(link.energy)] for link in graph.links if link.source in nodes}
        sheet.put(row, 0, title, "band")
        picture = Arrangement(cells, Picture(title, height), nodes, links).picture
        sheet.charts.append(PlacedChart(picture, row + 1, 0, layout.places[next(iter(links.values()))]))
        row += height // _ROW_PIXELS + 2
    sheet.last_row = row - 1
    return sheet


def _with_cells(energy: Expr, cells: Mapping[int, Quantity]) -> Expr:
    """A balance refers to the cells of its links, and does not spell their formulas out again."""
    if id(energy) in cells:
        return cells[id(energy)]
    if isinstance(energy, Named) or not energy.args:
        return energy
    args = (_with_cells(arg, cells) for arg in energy.args)
    return Expr(energy.op, *args, detail=energy.detail, optional=energy.optional)
