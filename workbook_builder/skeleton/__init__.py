"""What all workbooks of one method and language share: the finished file, less the plant.

`drafting` makes a skeleton from the layout, `shipping` keeps it as a file, and `filling` puts a plant into it.
"""

from typing import NamedTuple

from engine.core.declarations import Named, Parameter, Quantity
from engine.core.expressions import Expr


class OpenSheet(NamedTuple):
    """What a sheet leaves open for the plant. Rows and columns count from 0."""

    name: str
    places: list[tuple[int, int, Named]]  # the first cell of each input and quantity
    notes: list[tuple[int, int, str]]  # the cell of each flow's note
    expert_rows: list[int]
    filtered: list[tuple[int, Quantity]]  # the rows under the filter button, each with the cell that it tests
    left_out: str  # what that cell shows in a row that the filter hides


class Skeleton(NamedTuple):
    """The parts of an .xlsx file with blank inputs and a 0 behind each formula.

    They hide the sheets and columns that a client does not need, have their filters on, and list every series.
    """

    parts: dict[str, str]
    sheets: list[OpenSheet]
    constants: list[Parameter]  # the fixed cells that formulas refer to
    legends: list[list[Expr]]  # for each chart and series, the condition that the plant is present in it
    said: dict[str, str]  # the texts of the formulas in the skeleton's language; empty for English
