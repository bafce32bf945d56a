"""Finds where a sheet's rows and columns have gone after a user inserted some."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from itertools import pairwise

from engine.core.declarations import Quantity, squeeze
from workbook_reader import grid
from workbook_reader.native.form import WrittenSheet, named_cells


class Alignment:
    """Maps the layout's rows and columns to the file's, all counted from 1. One that is gone maps to None."""

    def __init__(self, expected: WrittenSheet, found: grid.Sheet) -> None:
        fixed = {(row + 1, column + 1): text for (row, column), text in expected.fixed.items() if isinstance(text, str)}
        self.moved = [cell and cell.value for cell in map(found.cells.get, fixed)] != list(fixed.values())
        self._maps: list[dict[int, int | None]] = [{}, {}]
        if self.moved:
            texts = {
                at: cell.value
                for at, cell in found.cells.items()
                if isinstance(cell.value, str) and cell.formula is None
            }
            pairs = _pair_texts(fixed, texts)
            named = named_cells(expected)
            ours = [at for at, (each, _) in named.items() if isinstance(each, Quantity)]
            theirs = [at for at, cell in found.cells.items() if cell.formula is not None]
            for axis in (0, 1):
                size = max(at[axis] for at in (*fixed, *named)) + 2
                votes = [(ours_at[axis], theirs_at[axis]) for ours_at, theirs_at in pairs]
                self._maps[axis] = _fill_in(
                    _majority(votes), size, {at[axis] for at in ours}, {at[axis] for at in theirs}
                )
        self._back = [{there: here for here, there in each.items()} for each in self._maps]

    def to_file(self, row: int, column: int) -> grid.Position | None:
        """Where a cell of the layout stands now."""
        if not self.moved:
            return row, column
        there = self._maps[0].get(row), self._maps[1].get(column)
        return None if there[0] is None or there[1] is None else (there[0], there[1])

    def to_layout(self, row: int, column: int) -> grid.Position:
        """An inserted row or column has the number 0."""
        return (self._back[0].get(row, 0), self._back[1].get(column, 0)) if self.moved else (row, column)


def _pair_texts(
    ours: Mapping[grid.Position, str], theirs: Mapping[grid.Position, str]
) -> list[tuple[grid.Position, grid.Position]]:
    """A text that stands equally often in both is paired in reading order."""
    places: list[dict[str, list[grid.Position]]] = [defaultdict(list), defaultdict(list)]
    for side, texts in zip(places, (ours, theirs), strict=True):
        for at, text in sorted(texts.items()):
            side[squeeze(text)].append(at)
    return [
        pair
        for text, here in places[0].items()
        if len(here) == len(places[1][text])
        for pair in zip(here, places[1][text], strict=True)
    ]


def _majority(votes: Iterable[tuple[int, int]]) -> dict[int, int]:
    chosen: dict[int, int] = {}
    for (here, there), _ in Counter(votes).most_common():
        chosen.setdefault(here, there)
    return chosen


def _fill_in(
    anchors: dict[int, int], size: int, our_formulas: set[int], their_formulas: set[int]
) -> dict[int, int | None]:
    """Between two anchors, lines with formulas pair up in order. Failing that, they keep their distance."""
    mapped: dict[int, int | None] = dict(anchors)
    edges = [(0, 0), *sorted(anchors.items()), (size + 1, 1 << 21)]
    for (here, there), (next_here, next_there) in pairwise(edges):
        ours = [line for line in range(here + 1, next_here) if line in our_formulas]
        theirs = sorted(line for line in their_formulas if there < line < next_there) if ours else []
        if len(ours) == len(theirs):
            mapped |= dict(zip(ours, theirs, strict=True))
        taken = set(theirs) if len(ours) == len(theirs) else set()
        for line in range(here + 1, next_here):
            shifted = line + there - here
            mapped.setdefault(line, shifted if shifted < next_there and shifted not in taken else None)
    return mapped
