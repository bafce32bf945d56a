"""Sets the $ signs of formulas as if each had been filled down from its neighbour. No reference changes.

An evaluator then reads such a run of formulas only once.
"""

import re
from collections.abc import Mapping

from engine.core.declarations import Named, Quantity
from workbook_builder.layout import Place

# The row of a reference, with its $ if it has one.
_ROW = re.compile(r"(?:(?<=[^\w.][A-Z])|(?<=[^\w.][A-Z]{2}))\$?(\d++)(?![\w(!])")
_Parts = tuple[list[str], list[int]]  # a formula's rows, after the texts around them


def anchored_for_filling_down(
    formulas: Mapping[Quantity, list[str]], places: Mapping[Named, Place]
) -> dict[Quantity, list[str]]:
    """Where a formula is like the one below or above it, a row that both name is fixed, and one that moves is not."""
    cells = {
        quantity: [(*places[quantity][:2], places[quantity].column + step) for step in range(len(row))]
        for quantity, row in formulas.items()
    }
    parts = {at: _parts(text) for each in formulas for at, text in zip(cells[each], formulas[each], strict=True)}

    def anchored(formula: str, sheet: str, row: int, column: int) -> str:
        for distance in (1, -1):
            neighbour = parts.get((sheet, row + distance, column))
            if neighbour and (filled := _filled_from(neighbour, distance, parts[sheet, row, column])):
                return filled
        return formula

    return {
        each: [anchored(text, *at) for text, at in zip(row, cells[each], strict=True)] for each, row in formulas.items()
    }


def _parts(formula: str) -> _Parts:
    pieces = _ROW.split(f"={formula}")
    return pieces[::2], list(map(int, pieces[1::2]))


def _filled_from(neighbour: _Parts, distance: int, own: _Parts) -> str:
    """The formula anchored so that it is a copy of its neighbour's, or "" if it cannot be one."""
    texts, rows = own
    if texts != neighbour[0]:
        return ""
    moves = [theirs - ours for ours, theirs in zip(rows, neighbour[1], strict=True)]
    if not {0, distance}.issuperset(moves):
        return ""
    named = [f"{text}{row}" if move else f"{text}${row}" for text, row, move in zip(texts, rows, moves, strict=False)]
    return "".join([*named, texts[-1]]).removeprefix("=")
