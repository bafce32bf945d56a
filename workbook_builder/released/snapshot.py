"""A layout as a release wrote it, restored from its data. Rows and columns count from 0."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from functools import cached_property
from io import BufferedIOBase
from typing import Any, NamedTuple

from engine.core.declarations import PERIODS, Axis, Input, Line, Named, Parameter, Quantity, Section, Topic
from engine.core.evaluation import Evaluation, InputValue
from engine.core.expressions import MISSING
from engine.core.translated import TranslatedEvaluation
from engine.languages import ENGLISH
from workbook_builder.released.graph import restore_graph
from workbook_builder.released.translation import Translation

_PROOF_STARTS = b',"formulas":'
_PIECE_BYTES = 1 << 18
_NO_SECTION = Section(Topic.SETUP, "")  # a snapshot arranges its lines by sheet


class SnapshotSheet(NamedTuple):
    """`fixed` holds the typed texts and numbers, and `places` the first cell of each named thing."""

    name: str
    lines: list[Line]
    fixed: dict[tuple[int, int], str | float]
    places: dict[tuple[int, int], Named]


class Snapshot:
    """Formulas and graph are most of the data, and only `compare` needs them, so they are unpacked on first use."""

    def __init__(self, open_json: Callable[[], BufferedIOBase], translation: Translation | None = None) -> None:
        self._open_json, content = open_json, bytearray()
        with open_json() as file:
            while _PROOF_STARTS not in content[-2 * _PIECE_BYTES :] and (piece := file.read(_PIECE_BYTES)):
                content += piece
        self._cells_bytes = content.index(_PROOF_STARTS)
        data = json.loads(content[: self._cells_bytes] + b"}")
        self.id: str = data["id"]
        self.method: str = data["method"]
        self.sets: list[str] = data["sets"]
        self.headline: list[str] = data["headline"]
        axes = [Axis(tuple(headings), steps) for headings, steps in data["axes"]]
        axes = [PERIODS if axis == PERIODS else axis for axis in axes]
        lines = [Line(_NO_SECTION, key, label, unit) for key, label, unit, _ in data["lines"]]
        self.named = named = [_named(record, axes, lines) for record in data["named"]]
        for line, (*_, cells) in zip(lines, data["lines"], strict=True):
            line.cells = {heading: cell if isinstance(cell, str) else named[cell] for heading, cell in cells.items()}
        self.figures = {
            scope: {named[number].key: named[number] for number in numbers}
            for scope, numbers in data["figures"].items()
        }
        self.labels = {
            scope: {key: named[number] for key, number in numbers.items()} for scope, numbers in data["labels"].items()
        }
        self.sheets = [
            SnapshotSheet(
                sheet["name"],
                [lines[number] for number in sheet["lines"]],
                {(row, column): content for row, column, content in sheet["fixed"]},
                {(row, column): named[number] for row, column, number in sheet["places"]},
            )
            for sheet in data["sheets"]
        ]
        self.language = translation.language if translation else ENGLISH
        self._texts: dict[str, str] = {}
        if translation:
            self._translate(translation)

    def _translate(self, translation: Translation) -> None:
        for sheet in self.sheets:
            changed = translation.cells.get(sheet.name, {})
            if sheet.name == "Texts":
                self._texts = {str(sheet.fixed[at]): text for at, text in changed.items()}
            sheet.fixed.update(changed)
        for field in self.named:
            if isinstance(field, Input):
                field.aliases = field.aliases | translation.options.get(field.key, {})

    @cached_property
    def formulas(self) -> dict[Named, list[str]]:
        """One formula for each cell of a quantity, without the "=". Asking also gives each quantity its body."""
        with self._open_json() as file:
            file.seek(self._cells_bytes + 1)
            proof = json.loads(b"{" + file.read())
        restore_graph(proof["graph"], self.named)
        return {named: texts for named, texts in zip(self.named, proof["formulas"], strict=True) if texts}

    def evaluation(self, inputs: Mapping[str, InputValue]) -> Evaluation:
        """Today's evaluator, for the equations of this layout."""
        _ = self.formulas
        return (
            TranslatedEvaluation(inputs, lambda text: self._texts.get(text, text))
            if self._texts
            else Evaluation(inputs)
        )


def _named(record: list[Any], axes: list[Axis], lines: list[Line]) -> Named:
    kind, key, scope, column, unit, equation, axis, line, more = record
    named: Named
    if kind == "quantity":
        named = Quantity(MISSING, pooling=more[1])
        named.optional = more[0]
    elif kind == "parameter":
        named = Parameter(tuple(more) if isinstance(more, list) else more, "")
    else:
        named = Input(more["kind"])
        for rule, value in more.items():
            setattr(named, rule, tuple(value) if isinstance(value, list) else value)
    named.key, named.scope, named.column, named.unit, named.equation = key, scope, column, unit, equation
    named.axis, named.line = None if axis is None else axes[axis], lines[line]
    return named
