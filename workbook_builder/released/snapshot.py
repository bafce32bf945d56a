"""A layout as a release wrote it, restored from its data. Rows and columns count from 0."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Container, Iterator, Mapping
from functools import cached_property, partial
from io import BufferedIOBase
from itertools import chain
from typing import Any

from engine.core.declarations import Line, Named
from engine.core.evaluation import Evaluation, InputValue
from engine.core.translated import TranslatedEvaluation
from engine.languages import ENGLISH
from workbook_builder.released.graph import restore_graph
from workbook_builder.released.records import Data, Records
from workbook_builder.released.translation import Translation

Position = tuple[int, int]
Places = list[list[int]]  # row, column, and the number of a named thing
# It follows the list of sheets. Format 1 has no working cells apart.
_FIRST_PART_ENDS = re.compile(rb'}](?=,"(?:working_cells|formulas)":)')
_PIECE_BYTES = 1 << 18


def summary_key(key: str, scope: str) -> str:
    """The key of the cell in which Summary shows a headline figure."""
    return f"summary.{scope}.{key}"


class SnapshotSheet:
    """One sheet, with the texts that a translation `changed`."""

    def __init__(
        self, data: Data, working_places: Callable[[], Places], records: Records, changed: Mapping[Position, str]
    ) -> None:
        self._data, self._working_places, self._records = data, working_places, records
        self.name: str = data["name"]
        self._changed = changed

    @cached_property
    def fixed(self) -> dict[Position, str | float]:
        """The typed texts and numbers."""
        return {(row, column): content for row, column, content in self._data["fixed"]} | dict(self._changed)

    @cached_property
    def reworded(self) -> dict[str, str]:
        """The translation of each English text that has one."""
        fixed = self._data["fixed"] if self._changed else ()
        return {text: self._changed[row, column] for row, column, text in fixed if (row, column) in self._changed}

    @cached_property
    def lines(self) -> list[Line]:
        """Its rows that have a key."""
        return self._records.lines(self._data["lines"])

    @cached_property
    def places(self) -> dict[Position, Named]:
        """The first cell of each named thing."""
        working = self._working_places() if self._data.get("has_working_cells") else []
        return self._restored(sorted(self._data["places"] + working))

    def places_of(self, numbers: Container[int]) -> dict[Position, Named]:
        """The first cell of each named thing that has one of these numbers, and is no working cell."""
        return self._restored([place for place in self._data["places"] if place[2] in numbers])

    def _restored(self, places: Places) -> dict[Position, Named]:
        found = {(row, column): number for row, column, number in places}
        return dict(zip(found, self._records.named(found.values()), strict=True))

    @cached_property
    def has_inputs(self) -> bool:
        """Whether there is anything to fill in."""
        kinds = self._records.kinds
        return any(kinds[place[2]] == "input" for place in self._data["places"])

    @cached_property
    def typed(self) -> dict[Position, str | float]:
        """What each cell holds that is neither an input nor a formula. These count from 1, as in a file."""
        published = self._data["published"] if "published" in self._data else self._published_of_format_1()
        changed = [(*at, text) for at, text in self._changed.items()]
        return {(row + 1, column + 1): each for row, column, each in chain(self._data["fixed"], changed, published)}

    def _published_of_format_1(self) -> Iterator[tuple[int, int, str | float]]:
        for row, column, number in self._data["places"]:
            if self._records.kinds[number] == "parameter":
                yield from ((row, column + step, value) for step, value in enumerate(self._records.values(number)))


class Snapshot:
    """Working cells, formulas and graph are most of the data. Only `compare` needs them, so they wait till then."""

    def __init__(self, open_json: Callable[[], BufferedIOBase], translation: Translation | None = None) -> None:
        self._open_json = open_json
        with open_json() as file:
            first_part = _read_first_part(file)
        self._first_bytes, data = len(first_part), json.loads(first_part + b"}")
        self.id: str = data["id"]
        self.method: str = data["method"]
        self.sets: list[str] = data["sets"]
        self.headline: list[str] = data["headline"]
        self.language = translation.language if translation else ENGLISH
        self._figures, self._labels = data["figures"], data["labels"]
        self._records = Records(data, lambda: self._rest["working_cells"], translation.options if translation else {})
        changed = translation.cells if translation else {}
        self.sheets = [
            SnapshotSheet(each, partial(self._working_places, number), self._records, changed.get(each["name"], {}))
            for number, each in enumerate(data["sheets"])
        ]

    @cached_property
    def _rest(self) -> dict[str, Any]:
        with self._open_json() as file:
            file.seek(self._first_bytes + 1)
            rest: dict[str, Any] = json.loads(b"{" + file.read())
        return rest

    def _working_places(self, sheet: int) -> Places:
        places: Places = self._rest["working_cells"]["places"][sheet]
        return places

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

    def evaluation(self, inputs: Mapping[str, InputValue]) -> Evaluation:
        """Today's evaluator, for the equations of this layout."""
        _ = self.formulas
        texts = next((sheet.reworded for sheet in self.sheets if sheet.name == "Texts"), {})
        return TranslatedEvaluation(inputs, lambda text: texts.get(text, text)) if texts else Evaluation(inputs)


def _read_first_part(file: BufferedIOBase) -> bytes:
    content = bytearray()
    while piece := file.read(_PIECE_BYTES):
        searched = max(len(content) - _PIECE_BYTES // 100, 0)
        content += piece
        if end := _FIRST_PART_ENDS.search(content, searched):
            return bytes(content[: end.end()])
    raise ValueError("The layout is cut off")
