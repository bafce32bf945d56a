"""A layout as a release wrote it, restored from its data. Rows and columns count from 0."""

from __future__ import annotations

import json
from collections.abc import Callable, Container, Iterator, Mapping
from functools import cached_property
from io import BufferedIOBase
from typing import Any

from engine.core.declarations import Line, Named
from engine.core.evaluation import Evaluation, InputValue
from engine.core.translated import TranslatedEvaluation
from engine.languages import ENGLISH
from workbook_builder.released.graph import restore_graph
from workbook_builder.released.records import Records
from workbook_builder.released.translation import Translation

Position = tuple[int, int]
_PROOF_STARTS = b',"formulas":'
_PIECE_BYTES = 1 << 18


class SnapshotSheet:
    """`fixed` holds the typed texts and numbers, with those that a translation `changed`."""

    def __init__(self, data: Mapping[str, Any], records: Records, changed: Mapping[Position, str]) -> None:
        self._data, self._records = data, records
        self.name: str = data["name"]
        self.fixed: dict[Position, str | float] = {(row, column): content for row, column, content in data["fixed"]}
        self.reworded = {str(self.fixed[at]): text for at, text in changed.items()}
        self.fixed.update(changed)

    @cached_property
    def lines(self) -> list[Line]:
        """Its rows that have a key."""
        return self._records.lines(self._data["lines"])

    @cached_property
    def places(self) -> dict[Position, Named]:
        """The first cell of each named thing."""
        return self.places_of(range(len(self._records.kinds)))

    def places_of(self, numbers: Container[int]) -> dict[Position, Named]:
        """The first cell of each named thing that has one of these numbers."""
        found = {(row, column): number for row, column, number in self._data["places"] if number in numbers}
        return dict(zip(found, self._records.named(found.values()), strict=True))

    @cached_property
    def has_inputs(self) -> bool:
        """Whether there is anything to fill in."""
        kinds = self._records.kinds
        return any(kinds[place[2]] == "input" for place in self._data["places"])

    @cached_property
    def published(self) -> dict[Position, str | float]:
        """What each cell of a parameter shows."""
        kinds = self._records.kinds
        return {
            (row, column + step): value
            for row, column, number in self._data["places"]
            if kinds[number] == "parameter"
            for step, value in enumerate(self._records.values(number))
        }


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
        self.language = translation.language if translation else ENGLISH
        self._figures, self._labels = data["figures"], data["labels"]
        self._records = Records(data, translation.options if translation else {})
        changed = translation.cells if translation else {}
        self.sheets = [SnapshotSheet(each, self._records, changed.get(each["name"], {})) for each in data["sheets"]]
        self._texts = next((sheet.reworded for sheet in self.sheets if sheet.name == "Texts"), {})

    @cached_property
    def named(self) -> list[Named]:
        """All inputs, parameters and quantities."""
        return self._records.named(range(len(self._records.kinds)))

    @cached_property
    def figures(self) -> dict[str, dict[str, Named]]:
        """The results, by factor set and key."""
        return {
            scope: {self.named[each].key: self.named[each] for each in self._figures[scope]} for scope in self._figures
        }

    @cached_property
    def labels(self) -> dict[str, dict[str, Named]]:
        """The label classes, by factor set and key."""
        return {scope: {key: self.named[each] for key, each in self._labels[scope].items()} for scope in self._labels}

    def headline_cells(self) -> Iterator[tuple[SnapshotSheet, Position, Named, str, str]]:
        """Where each headline figure is shown, with its key and factor set: on Summary, or else where it arises."""
        keys = self._records.keys
        on_summary = {key: number for number, key in enumerate(keys) if key.startswith("summary.")}
        figures = {(keys[number], scope): number for scope in self.sets for number in self._figures[scope]}
        wanted = {
            on_summary.get(f"summary.{scope}.{key}", figures[key, scope]): (key, scope)
            for key in self.headline
            for scope in self.sets
        }
        for sheet in self.sheets:
            places = {named: at for at, named in sheet.places_of(wanted).items()}
            for named, (key, scope) in zip(self._records.named(wanted), wanted.values(), strict=True):
                if named in places:
                    yield sheet, places[named], named, key, scope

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
