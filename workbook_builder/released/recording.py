"""Turns a layout into the plain data of a snapshot. Later releases must read it, so fields are only ever added."""

import gzip
import hashlib
import json
from functools import cache
from typing import Any

from engine.core.declarations import Axis, Input, Line, Named, Parameter, Quantity
from engine.languages import language_of
from engine.methods import building_many_objects
from workbook_builder.addresses import reference
from workbook_builder.anchoring import anchored_for_filling_down
from workbook_builder.assembly import layout_of
from workbook_builder.formulas import formulas_of
from workbook_builder.layout import Layout, Sheet
from workbook_builder.released.graph import GraphRecorder
from workbook_builder.released.records import NO_SECTION
from workbook_builder.released.snapshot import summary_key
from workbook_builder.released.translation import Translation
from workbook_builder.translating import translation_of

Data = dict[str, Any]
_DIGITS = 10


class Recording:
    """Everything that reading and comparing need of one layout. Named things and lines are numbered from 0.

    What reading needs has the first numbers, and is the first line of the snapshot. The second line holds the rest.
    """

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._for_reading = _needed_for_reading(layout)
        in_order = sorted(layout.places, key=lambda named: named not in self._for_reading)
        self._numbers = {named: number for number, named in enumerate(in_order)}
        self._lines: dict[Line, int] = {}
        self._labels: dict[str, Line] = {}
        self._axes: dict[Axis, int] = {}
        self._rules: dict[str, int] = {}  # many inputs share theirs
        printed = {named: formulas_of(layout, named) for named in layout.places if isinstance(named, Quantity)}
        self.formulas = anchored_for_filling_down(printed, layout.places)
        self._first, self._rest = self._record_cells()
        # The formulas spell out the graph, so the id need not wait for that.
        digest = hashlib.sha256(_as_json(self._first) + _as_json(self._rest)).hexdigest()
        self.id = f"{layout.model.name}-{digest[:_DIGITS]}"

    def formulas_by_place(self) -> dict[tuple[str, int, int], list[str]]:
        """The formulas by the sheet, row and column of each quantity's first cell."""
        return {self._layout.places[quantity]: row for quantity, row in self.formulas.items()}

    def snapshot(self, level: int = 9) -> bytes:
        """The cells as two lines of JSON, each compressed by itself, with the graph behind their formulas."""
        named = list(self._numbers)
        graph = GraphRecorder(named).record(named)
        lines = _as_json({"id": self.id, **self._first}), _as_json({**self._rest, "graph": graph})
        return b"".join(gzip.compress(line + b"\n", level, mtime=0) for line in lines)

    def _record_cells(self) -> tuple[Data, Data]:
        model, numbers = self._layout.model, self._numbers
        for sheet in filter(_has_inputs, self._layout.sheets):
            for line in sheet.lines.values():
                self._line(line)
        named = [self._named(each) for each in numbers if each in self._for_reading]
        first_named, first_lines = len(named), len(self._lines)
        named += [self._named(each) for each in numbers if each not in self._for_reading]
        sheets, rest_of_sheets = zip(*map(self._sheet, self._layout.sheets), strict=True)
        lines = list(map(self._line_record, self._lines))
        return {
            "method": model.name,
            "sets": model.sets,
            "headline": model.headline,
            "figures": {scope: [numbers[each] for each in found.values()] for scope, found in model.figures.items()},
            "labels": {
                scope: {key: numbers[each] for key, each in found.items()} for scope, found in model.labels.items()
            },
            "axes": list(self._axes),
            "rules": list(map(json.loads, self._rules)),
            "named": named[:first_named],
            "lines": lines[:first_lines],
            "sheets": sheets,
        }, {
            "named": named[first_named:],
            "lines": lines[first_lines:],
            "sheets": rest_of_sheets,
            "formulas": [self.formulas.get(each) if isinstance(each, Quantity) else None for each in numbers],
        }

    def _line(self, line: Line) -> int:
        return self._lines.setdefault(line, len(self._lines))

    def _only_label(self, label: str) -> Line:
        """Of a working cell's line, `compare` needs no more, and thousands share theirs."""
        return self._labels.setdefault(label, Line(NO_SECTION, "", label, ""))

    def _line_record(self, line: Line) -> list[Any]:
        cells = {name: cell if isinstance(cell, str) else self._numbers[cell] for name, cell in line.cells.items()}
        return [line.key, line.label, line.unit, cells]

    def _named(self, named: Named) -> list[Any]:
        axis = None if named.axis is None else self._axes.setdefault(named.axis, len(self._axes))
        column, line = (named.column, named.line) if named in self._for_reading else ("", self._only_label(named.label))
        about = [named.key, named.scope, column, named.unit, named.equation, axis, self._line(line)]
        if isinstance(named, Input):
            rules = ("kind", "low", "high", "whole", "is_rate", "choices", "aliases", "default", "by_code")
            shared = json.dumps({name: getattr(named, name) for name in rules})
            return [named.op, *about, [self._rules.setdefault(shared, len(self._rules)), named.path]]
        if isinstance(named, Parameter):
            return [named.op, *about, named.value]
        assert isinstance(named, Quantity)
        return [named.op, *about, [named.optional, named.pooling]]

    def _sheet(self, sheet: Sheet) -> tuple[Data, Data]:
        """What reading needs of the sheet, and the rest."""
        cells = [(row, column, cell.content) for (row, column), cell in sheet.cells.items() if not cell.step]
        fixed = [cell for cell in cells if not isinstance(cell[2], Named) and cell[2] != ""]
        places = [(row, column, self._numbers[each]) for row, column, each in cells if isinstance(each, Named)]
        first: Data = {
            "name": sheet.name,
            "as_written": _as_written(sheet),
            "lines": list(map(self._line, sheet.lines.values())) if _has_inputs(sheet) else [],
            "places": [place for place in places if place[2] < len(self._for_reading)],
        }
        rest: Data = {"places": [place for place in places if place[2] >= len(self._for_reading)]}
        (first if first["places"] else rest)["fixed"] = fixed
        return first, rest


def _as_written(sheet: Sheet) -> dict[str, str | float | None]:
    """Each typed value by its address, and on a sheet with inputs None for each formula."""
    found: dict[str, str | float | None] = {}
    with_formulas = _has_inputs(sheet)
    for (row, column), cell in sheet.cells.items():
        content = cell.content.value if isinstance(cell.content, Parameter) else cell.content
        content = content[cell.step or 0] if isinstance(content, tuple) else content
        if not isinstance(content, Named) and content != "":
            found[reference(row, column)] = content
        elif with_formulas and isinstance(content, Quantity):
            found[reference(row, column)] = None
    return found


def _has_inputs(sheet: Sheet) -> bool:
    return any(isinstance(cell.content, Input) for cell in sheet.cells.values())


def _needed_for_reading(layout: Layout) -> set[Named]:
    """All of the sheets with inputs, and the headline figures wherever they are shown."""
    model, forms = layout.model, [sheet for sheet in layout.sheets if _has_inputs(sheet)]
    names = {sheet.name for sheet in forms}
    on_summary = {summary_key(key, scope) for key in model.headline for scope in model.sets}
    headline = [model.figures[scope][key].line for key in model.headline for scope in model.sets]
    return {
        *(named for named, place in layout.places.items() if place.sheet in names or named.key in on_summary),
        *(named for sheet in forms for line in sheet.lines.values() for named in line.named),
        *(named for line in headline for named in line.named),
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
    return json.dumps(data, separators=(",", ":"), allow_nan=False).encode()
