"""Turns a layout into the plain data of a snapshot. Later releases must read it, so fields are only ever added."""

import hashlib
import json
from functools import cache
from typing import Any

from engine.core.declarations import Axis, Input, Line, Named, Parameter, Quantity
from engine.languages import language_of
from engine.methods import building_many_objects
from workbook_builder.assembly import layout_of
from workbook_builder.formulas import formulas_of
from workbook_builder.layout import Layout, Sheet
from workbook_builder.released.graph import GraphRecorder
from workbook_builder.released.translation import Translation
from workbook_builder.translating import translation_of

Data = dict[str, Any]
_DIGITS = 10


class Recording:
    """Everything that reading and comparing need of one layout. Named things and lines are numbered from 0."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._numbers = {named: number for number, named in enumerate(layout.places)}
        self._lines: dict[Line, int] = {}
        self._axes: dict[Axis, int] = {}
        self.formulas = {named: formulas_of(layout, named) for named in layout.places if isinstance(named, Quantity)}
        self._cells = self._record_cells()
        # The formulas spell out the graph, so the id need not wait for that.
        self.id = f"{layout.model.name}-{hashlib.sha256(_as_json(self._cells)).hexdigest()[:_DIGITS]}"

    def snapshot(self) -> bytes:
        """The cells as JSON, with the expression graph behind their formulas."""
        named = list(self._numbers)
        return _as_json({"id": self.id, **self._cells, "graph": GraphRecorder(named).record(named)})

    def _record_cells(self) -> Data:
        model, numbers = self._layout.model, self._numbers
        named = [self._named(each) for each in numbers]
        sheets = [self._sheet(sheet) for sheet in self._layout.sheets]
        return {
            "method": model.name,
            "sets": model.sets,
            "headline": model.headline,
            "figures": {scope: [numbers[each] for each in found.values()] for scope, found in model.figures.items()},
            "labels": {
                scope: {key: numbers[each] for key, each in found.items()} for scope, found in model.labels.items()
            },
            "axes": list(self._axes),
            "named": named,
            "lines": [
                [
                    line.key,
                    line.label,
                    line.unit,
                    {heading: cell if isinstance(cell, str) else numbers[cell] for heading, cell in line.cells.items()},
                ]
                for line in self._lines
            ],
            "sheets": sheets,
            # Last, so that a reader can leave it unparsed.
            "formulas": [self.formulas.get(each) if isinstance(each, Quantity) else None for each in numbers],
        }

    def _line(self, line: Line) -> int:
        return self._lines.setdefault(line, len(self._lines))

    def _named(self, named: Named) -> list[Any]:
        axis = None if named.axis is None else self._axes.setdefault(named.axis, len(self._axes))
        about = [named.key, named.scope, named.column, named.unit, named.equation, axis, self._line(named.line)]
        if isinstance(named, Input):
            rules = ("kind", "low", "high", "whole", "is_rate", "choices", "aliases", "default", "path", "by_code")
            return [named.op, *about, {name: getattr(named, name) for name in rules}]
        if isinstance(named, Parameter):
            return [named.op, *about, named.value]
        assert isinstance(named, Quantity)
        return [named.op, *about, [named.optional, named.pooling]]

    def _sheet(self, sheet: Sheet) -> Data:
        cells = [(row, column, cell.content) for (row, column), cell in sheet.cells.items() if not cell.step]
        return {
            "name": sheet.name,
            "lines": [self._line(line) for line in sheet.lines.values()],
            "fixed": [cell for cell in cells if not isinstance(cell[2], Named) and cell[2] != ""],
            "places": [(row, column, self._numbers[each]) for row, column, each in cells if isinstance(each, Named)],
        }


@cache
def recording_of(method: str) -> Recording:
    """Of today's layout."""
    with building_many_objects():
        return Recording(layout_of(method))


@cache
def todays_translation(method: str, language: str) -> Translation:
    """Of today's layout, by today's catalogue."""
    return translation_of(layout_of(method), recording_of(method).id, language_of(language))


def _as_json(data: Data) -> bytes:
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"), allow_nan=False).encode()
