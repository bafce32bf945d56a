"""The texts that a layout had in one language. They ship like layouts, so a released word is understood for ever."""

from __future__ import annotations

import json
from dataclasses import dataclass
from functools import cached_property

_DIGITS = 10


@dataclass(frozen=True, eq=False)
class Translation:
    """`cells` holds each sheet's changed texts by row and column. `options` holds each drop-down's words."""

    language: str
    layout: str
    cells: dict[str, dict[tuple[int, int], str]]
    options: dict[str, dict[str, str]]

    @cached_property
    def id(self) -> str:
        """What a workbook carries to name these texts."""
        import hashlib  # slow to load, and reading has no use for it

        return f"{self.language}-{hashlib.sha256(self.as_json()).hexdigest()[:_DIGITS]}"

    def as_json(self) -> bytes:
        """As it is shipped."""
        cells = {sheet: [[*at, text] for at, text in texts.items()] for sheet, texts in self.cells.items()}
        data = {"language": self.language, "layout": self.layout, "cells": cells, "options": self.options}
        return json.dumps(data, ensure_ascii=False, separators=(",", ":")).encode()

    @classmethod
    def from_json(cls, content: bytes) -> Translation:
        """The reverse of `as_json`."""
        data = json.loads(content)
        cells = {sheet: {(row, column): text for row, column, text in texts} for sheet, texts in data["cells"].items()}
        return cls(data["language"], data["layout"], cells, data["options"])
