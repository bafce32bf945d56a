"""The table of figures, as the screen and the workbook both show it."""

from collections.abc import Iterator
from typing import NamedTuple

from engine.core.phrases import phrase
from t53e4.studies.diff import SideBySide
from t53e4.studies.diff.doubts import has_several_references
from t53e4.studies.key_figures import TITLES
from t53e4.studies.showing import change_in, with_unit
from t53e4.studies.unreached import or_never

Cell = float | str | None


class ShownRow(NamedTuple):
    """`cells` holds the reference and each plant. None is a blank; a figure without a value is a word."""

    title: str
    unit: str
    declared_unit: str
    cells: tuple[Cell, ...]
    differences: tuple[float | None, ...]


def headings(compared: SideBySide) -> list[str]:
    """The headings of the reference, of each plant and of each difference."""
    first, *others = (option.letter for option in compared.options)
    several = any(map(has_several_references, compared.figures))
    reference = phrase("Reference of {plant}", plant=first) if several else phrase("Reference")
    return [reference, first, *others, *(f"{letter} - {first}" for letter in others)]


def shown_rows(compared: SideBySide) -> Iterator[ShownRow]:
    """Each figure, the label under the savings, and last the figures in which the plants' references differ."""
    none = (None,) * (len(compared.options) - 1)
    for row in compared.figures:
        values = [_cell(key, value) for key, value in zip(row.keys, row.values, strict=True)]
        yield ShownRow(row.title, row.unit, row.declared_unit, (row.reference, *values), row.differences)
        if row.name == "savings" and any(compared.labels):
            yield ShownRow(TITLES["label"], "", "", (None, *compared.labels), none)
    for row in filter(has_several_references, compared.figures):
        first, *others = row.references
        differences = tuple(None if first is None or each is None else each - first for each in others)
        title = phrase("Its reference: {figure}", figure=row.title)
        yield ShownRow(title, row.unit, row.declared_unit, (None, *row.references), differences)


def rows_as_text(compared: SideBySide) -> list[tuple[str, ...]]:
    """The same rows for the screen and the local page: the title, then each cell rounded and with its unit."""
    return [
        (
            row.title,
            *("" if cell is None else with_unit(cell, row.declared_unit, row.unit) for cell in row.cells),
            *("" if each is None else change_in(each, row.declared_unit, row.unit) for each in row.differences),
        )
        for row in shown_rows(compared)
    ]


def _cell(key: str, value: float | None) -> Cell:
    shown = or_never(key, value)
    return "n/a" if key and shown is None else shown
