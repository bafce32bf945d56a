"""Restores a snapshot's named things and lines, each when it is first asked for. Reading needs few of them."""

from collections.abc import Callable, Iterable, Mapping
from threading import Lock
from typing import Any

from engine.core.declarations import PERIODS, Axis, Input, Line, Named, Parameter, Quantity, Section, Topic
from engine.core.expressions import MISSING

Data = Mapping[str, Any]
NO_SECTION = Section(Topic.SETUP, "")  # a snapshot arranges its lines by sheet


class Records:
    """`data` holds the first records, and `rest` gives the others. `options` holds drop-downs' translated words."""

    def __init__(self, data: Data, rest: Callable[[], Data], options: Mapping[str, dict[str, str]]) -> None:
        self._data, self._rest, self._options = data, rest, options
        axes = [Axis(tuple(headings), steps) for headings, steps in data["axes"]]
        self._axes = [PERIODS if axis == PERIODS else axis for axis in axes]
        self._named: dict[int, Named] = {}
        self._lines: dict[int, Line] = {}
        self._lock = Lock()  # expressions know each other by identity, so two threads must not each make one
        # Of the first records, which include every input and headline figure.
        self.kinds: list[str] = [record[0] for record in data["named"]]
        self.keys: list[str] = [record[1] for record in data["named"]]

    def named(self, numbers: Iterable[int]) -> list[Named]:
        """The inputs, parameters and quantities with these numbers."""
        with self._lock:
            return list(map(self._one_named, numbers))

    def lines(self, numbers: Iterable[int]) -> list[Line]:
        """The lines with these numbers."""
        with self._lock:
            return list(map(self._one_line, numbers))

    def width(self, number: int) -> int:
        """How many cells one of the first named things takes, side by side."""
        axis = self._data["named"][number][-3]
        return 1 if axis is None else len(self._axes[axis].headings)

    def _record(self, table: str, number: int) -> Any:
        first = self._data[table]
        return first[number] if number < len(first) else self._rest()[table][number - len(first)]

    def _one_line(self, number: int) -> Line:
        if number not in self._lines:
            key, label, unit, cells = self._record("lines", number)
            line = self._lines[number] = Line(NO_SECTION, key, label, unit)
            for heading, cell in cells.items():
                line.cells[heading] = cell if isinstance(cell, str) else self._one_named(cell)
        return self._lines[number]

    def _one_named(self, number: int) -> Named:
        named = self._named.get(number)
        if named is None:
            kind, key, scope, column, unit, equation, axis, line, more = self._record("named", number)
            named = self._named[number] = self._of_kind(kind, key, more)
            named.key, named.scope, named.column, named.unit, named.equation = key, scope, column, unit, equation
            named.axis = None if axis is None else self._axes[axis]
            named.line = self._lines.get(line) or self._one_line(line)
        return named

    def _of_kind(self, kind: str, key: str, more: Any) -> Named:
        if kind == "quantity":
            quantity = Quantity(MISSING, None, more[1])
            quantity.optional = more[0]
            return quantity
        if kind == "parameter":
            return Parameter(tuple(more) if isinstance(more, list) else more, "")
        is_format_1 = isinstance(more, dict)
        rules = more if is_format_1 else {**self._data["rules"][more[0]], "path": more[1]}
        field = Input(rules["kind"])
        for rule, value in rules.items():
            setattr(field, rule, value)
        field.choices, field.path = tuple(field.choices), tuple(field.path)
        if key in self._options:
            field.aliases = field.aliases | self._options[key]
        return field
