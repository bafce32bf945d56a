"""A layout as a release wrote it, restored from its data. Rows and columns count from 0."""

from __future__ import annotations

import json
import zlib
from collections.abc import Callable, Container, Iterator, Mapping
from functools import cached_property, partial

from engine.core.declarations import Line, Named
from engine.core.evaluation import Evaluation, InputValue
from engine.core.translated import TranslatedEvaluation
from engine.languages import ENGLISH
from workbook_builder.addresses import reference
from workbook_builder.released.graph import restore_graph
from workbook_builder.released.records import Data, Records
from workbook_builder.released.translation import Translation

Position = tuple[int, int]
_GZIP = 31  # for zlib, which unlike the module gzip can stop after the first line


def summary_key(key: str, scope: str) -> str:
    """The key of the cell in which Summary shows a headline figure."""
    return f"summary.{scope}.{key}"


class SnapshotSheet:
    """One sheet, with the texts that a translation `changed`. `rest` gives what reading seldom needs."""

    def __init__(self, data: Data, rest: Callable[[], Data], records: Records, changed: Mapping[Position, str]) -> None:
        self._data, self._rest, self._records, self._changed = data, rest, records, changed
        self.name: str = data["name"]

    @cached_property
    def fixed(self) -> dict[Position, str | float]:
        """The typed texts and numbers."""
        return self._english | dict(self._changed)

    @cached_property
    def reworded(self) -> dict[str, str]:
        """The translation of each English text that has one."""
        return {str(self._english[at]): text for at, text in self._changed.items()}

    @cached_property
    def _english(self) -> dict[Position, str | float]:
        fixed = (self._data if "fixed" in self._data else self._rest())["fixed"]
        return {(row, column): content for row, column, content in fixed}

    @cached_property
    def as_written(self) -> dict[str, str | float | None] | None:
        """Each typed value by its address, and on a sheet with inputs None for each formula. Format 1 does not say."""
        written = self._data.get("as_written")
        return written and written | {reference(*at): text for at, text in self._changed.items()}

    @cached_property
    def lines(self) -> list[Line]:
        """Its rows that have a key, if it has inputs."""
        return self._records.lines(self._data["lines"])

    @cached_property
    def places(self) -> dict[Position, Named]:
        """The first cell of each named thing, in reading order."""
        return self._restored(sorted(self._data["places"] + ([] if self.has_inputs else self._rest()["places"])))

    def places_of(self, numbers: Container[int]) -> dict[Position, Named]:
        """The first cell of each named thing that reading needs, and that has one of these numbers."""
        return self._restored([place for place in self._data["places"] if place[2] in numbers])

    def _restored(self, places: list[list[int]]) -> dict[Position, Named]:
        named = self._records.named([number for *_, number in places])
        return dict(zip([(row, column) for row, column, _ in places], named, strict=True))

    @cached_property
    def has_inputs(self) -> bool:
        """Whether there is anything to fill in."""
        kinds = self._records.kinds
        return any(kinds[place[2]] == "input" for place in self._data["places"])

    def input_cells(self) -> list[tuple[str, int, str]]:
        """The key, step and address of each cell that is there to be filled in."""
        records = self._records
        return [
            (records.keys[number], step, reference(row, column + step))
            for row, column, number in sorted(self._data["places"])
            if records.kinds[number] == "input"
            for step in range(records.width(number))
        ]


class Snapshot:
    """The second line is most of the data, and only `compare` needs all of it, so it is unpacked on first use."""

    def __init__(self, compressed: bytes, translation: Translation | None = None) -> None:
        first_line = zlib.decompressobj(_GZIP)
        data = self._data = json.loads(first_line.decompress(compressed))
        self._second_line = first_line.unused_data
        self.id: str = data["id"]
        self.method: str = data["method"]
        self.sets: list[str] = data["sets"]
        self.headline: list[str] = data["headline"]
        self.language = translation.language if translation else ENGLISH
        self._figures, self._labels = data["figures"], data["labels"]
        self._records = Records(data, lambda: self._rest, translation.options if translation else {})
        changed = translation.cells if translation else {}
        self.sheets = [
            SnapshotSheet(each, partial(self._rest_of_sheet, number), self._records, changed.get(each["name"], {}))
            for number, each in enumerate(data["sheets"])
        ]

    @cached_property
    def _rest(self) -> Data:
        if not self._second_line:  # format 1 has all in one
            return {**self._data, "sheets": [{"places": []}] * len(self.sheets)}
        rest: Data = json.loads(zlib.decompress(self._second_line, _GZIP))
        return rest

    def _rest_of_sheet(self, number: int) -> Data:
        sheet: Data = self._rest["sheets"][number]
        return sheet

    @cached_property
    def named(self) -> list[Named]:
        """All inputs, parameters and quantities."""
        return self._records.named(range(len(self._rest["formulas"])))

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
        figures = {
            (keys[each], scope): each for scope in self.sets for each in self._figures[scope] if each < len(keys)
        }
        wanted = {
            on_summary.get(summary_key(key, scope), figures[key, scope]): (key, scope)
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
        restore_graph(self._rest["graph"], self.named)
        return {named: texts for named, texts in zip(self.named, self._rest["formulas"], strict=True) if texts}

    def formulas_by_place(self) -> dict[tuple[str, int, int], list[str]]:
        """The same by the sheet, row and column of each quantity's first cell, with nothing restored."""
        formulas = self._rest["formulas"]
        return {
            (first["name"], row, column): formulas[number]
            for first, rest in zip(self._data["sheets"], self._rest["sheets"], strict=True)
            for row, column, number in first["places"] + rest["places"]
            if formulas[number]
        }

    def evaluation(self, inputs: Mapping[str, InputValue]) -> Evaluation:
        """Today's evaluator, for the equations of this layout."""
        _ = self.formulas
        texts = next((sheet.reworded for sheet in self.sheets if sheet.name == "Texts"), {})
        return TranslatedEvaluation(inputs, lambda text: texts.get(text, text)) if texts else Evaluation(inputs)
