"""Whether two formulas say the same, whichever program saved them and wherever their cells have moved."""

import re
from collections.abc import Callable
from functools import cache

from workbook_reader.formats.references import column_number
from workbook_reader.grid import Position

Locate = Callable[[str, int, int], Position]  # from a cell of the file to that of the layout

_TOKEN = re.compile(
    r'"(?:[^"]|"")*"'
    r"|(?:(?P<sheet>'[^']+'|[A-Za-z_][\w.]*)!)?\$?(?P<column>[A-Z]{1,3})\$?(?P<row>\d+)(?![\w(])"
    r"(?::(?:(?:'[^']+'|[A-Za-z_][\w.]*)!)?\$?(?P<last_column>[A-Z]{1,3})\$?(?P<last_row>\d+))?"
    r"|(?P<number>(?:\d+\.?\d*|\.\d+)(?:[Ee][-+]?\d+)?)"
    r"|[A-Za-z_][\w.]*|\S"
)


@cache
def tokens(formula: str, sheet: str, locate: Locate | None = None) -> list[object]:
    """The formula's parts, free of spelling: cells by place in the layout, numbers by value, names in capitals."""
    found: list[object] = []
    for match in _TOKEN.finditer(formula):
        if match["column"]:
            name = (match["sheet"] or sheet).strip("'").casefold()
            corners = [
                (match["row"], match["column"]),
                (match["last_row"] or match["row"], match["last_column"] or match["column"]),
            ]
            cells = [(int(row), column_number(column)) for row, column in corners]
            found.append((name, *(locate(name, *cell) if locate else cell for cell in cells)))
        elif match["number"]:
            found.append(f"{float(match['number']):.14g}")
        elif match[0].startswith('"'):
            found.append(match[0])
        else:
            found.append(match[0].upper().removeprefix("_XLFN."))
    return found
