"""One worksheet of an .xlsx. A single pass gives formulas and stored values, and ignores the dimension tag."""

import math
import re
from datetime import datetime

from workbook_reader import limits
from workbook_reader.formats.package import Attributes, Package
from workbook_reader.formats.plain_xml import (
    SMALL_BYTES,
    all_without_entities,
    is_plain_xml,
    unescaped,
    without_entities,
)
from workbook_reader.formats.references import column_number, moved_formula, position_of
from workbook_reader.formats.values import Display, days_in, error_cell, number_cell
from workbook_reader.grid import Cell, Look, Position, Sheet

_NUMBERED_ROW = b'<row r="'
_PLAIN_CELL = re.compile(
    r'<c r="([A-Z]++)([0-9]++)"(?: s="([0-9]++)"|)(?: t="([a-z]++)"|)'
    r'(?:/>|>(?:<f(?:>| aca="false">)([^<]++)</f>|)(?:(<v>)([^<]*+)</v>|)</c>)'
)
_EMPTY_ROW = re.compile(r"<row[^>]*/>")
_HIDDEN_ROW = re.compile(r'<row r="([0-9]+)"[^>]* hidden="(?:1|true)"')
_BOOLEANS = {"0": False, "false": False, "1": True, "true": True}
_new = tuple.__new__  # makes a Cell in a third of the time that Cell() takes


def count_cells(xml: bytes) -> int:
    """How many filled cells a piece of a sheet's XML holds, without parsing it."""
    return xml.count(b"</c>") - xml.count(b'"></c>') + xml.count(b":c>")


class SheetParser:
    """Collects the cells of one sheet."""

    def __init__(
        self, name: str, texts: list[str], displays: list[Display], looks: dict[int, Look], from_1904: bool
    ) -> None:
        self._sheet = Sheet(name, {})
        self._texts = texts
        self._displays = dict(enumerate(displays))
        self._looks = looks
        self._plain_styles = {
            str(style) for style, each in enumerate(displays) if each == "plain" and style not in looks
        }
        self._from_1904 = from_1904
        self._shared_formulas: dict[str, tuple[Position, str]] = {}
        self._sharing_cells: list[tuple[Position, str]] = []
        self._row = self._column = 0
        self._cell: Attributes | None = None
        self._value: list[str] | None = None
        self._formula: list[str] | None = None
        self._share: str | None = None
        self._collecting: list[str] | None = None
        self._in_pronunciation = False

    def read(self, package: Package, part: str) -> Sheet:
        """The sheet in this part."""
        rest = self._take_plain_cells(package.read(part)) if package.size(part) <= SMALL_BYTES else None
        chunks = map(_without_empty_rows, package.chunks(part)) if rest is None else [rest]
        package.parse(chunks, self._start, self._end, self._text)
        cells = self._sheet.cells
        limits.check_cell_count(package.file, len(cells))
        for (row, column), share in self._sharing_cells:
            if share in self._shared_formulas:
                (first_row, first_column), formula = self._shared_formulas[share]
                formula = moved_formula(formula, row - first_row, column - first_column)
                cells[row, column] = cells[row, column]._replace(formula=formula)
        return self._sheet

    def _take_plain_cells(self, xml: bytes) -> bytes | None:
        """Twice as quick as the parser, if every cell has the usual form. Returns the XML around them, else None."""
        head, opening, body = xml.partition(b"<sheetData>")
        body, closing, tail = body.partition(b"</sheetData>")
        if not (closing and is_plain_xml(head, body)) or b"<!" in tail:
            return None
        text = body.decode()
        found = _PLAIN_CELL.findall(text)
        unclosed_rows = text.count("<row") - text.count("</row>")
        if len(found) != text.count("<c") or (unclosed_rows and unclosed_rows != len(_EMPTY_ROW.findall(text))):
            return None
        hidden = _HIDDEN_ROW.findall(text) if " hidden=" in text else []
        self._sheet.hidden_rows += [range(int(row), int(row) + 1) for row in hidden]
        self._store_plain(found, has_escapes="_x" in text)
        return head + opening + closing + tail

    def _store_plain(self, found: list[tuple[str, ...]], has_escapes: bool) -> None:
        """With a short cut for nearly all cells: a label, or a formula that gives a text or a plain number."""
        cells, texts, plain_styles = self._sheet.cells, self._texts, self._plain_styles
        found = [each for each in found if each[4] or each[5] or each[3] == "e"]
        formulas = all_without_entities([each[4] for each in found])
        for (column, row, style, kind, _, has_value, stored), formula in zip(found, formulas, strict=True):
            at = int(row), column_number(column)
            value: float | str | None = None
            if kind == "s":
                value = (texts[int(stored)] or None) if stored.strip() else None
            elif kind == "str":
                value = without_entities(stored) if formula and has_value else None
            elif style in plain_styles and kind in "n" and stored.strip() and math.isfinite(number := float(stored)):
                value = number
            if value is not None and at not in cells and not (has_escapes and "_x" in formula + stored):
                cells[at] = _new(Cell, (value, formula or None, None, False))
            else:
                self._row, self._column = at
                self._formula = [formula] if formula else None
                self._value = [without_entities(stored)] if has_value else None
                self._store({"s": style or "0", "t": kind or "n"})

    def _start(self, name: str, attributes: Attributes) -> None:
        if ":" in name:
            name = name.rpartition(":")[2]
        if name == "c":
            self._cell = attributes
            self._value = self._formula = self._share = None
            if "r" in attributes:
                self._row, self._column = position_of(attributes["r"])
            else:
                self._column += 1
        elif self._cell is not None:
            self._start_within_cell(name, attributes)
        elif name == "row":
            self._row = int(attributes.get("r", self._row + 1))
            self._column = 0
            if _BOOLEANS.get(attributes.get("hidden", "")):
                self._sheet.hidden_rows.append(range(self._row, self._row + 1))
        elif name == "col" and _BOOLEANS.get(attributes.get("hidden", "")):
            self._sheet.hidden_columns.append(range(int(attributes["min"]), int(attributes["max"]) + 1))
        elif name == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            self._sheet.merged.append((position_of(first), position_of(last or first)))

    def _start_within_cell(self, name: str, attributes: Attributes) -> None:
        if name == "v":
            self._collecting = self._value = []
        elif name == "f":
            self._collecting = self._formula = []
            self._share = attributes.get("si") if attributes.get("t") == "shared" else None
        elif name == "is":
            self._value = []
        elif name == "t" and not self._in_pronunciation:
            self._collecting = self._value
        elif name == "rPh":
            self._in_pronunciation = True

    def _text(self, piece: str) -> None:
        if self._collecting is not None:
            self._collecting.append(piece)

    def _end(self, name: str) -> None:
        self._collecting = None
        if ":" in name:
            name = name.rpartition(":")[2]
        if name == "c" and self._cell is not None:
            if self._value is not None or self._formula is not None or self._cell.get("t") == "e":
                self._store(self._cell)
            self._cell = None
        elif name == "rPh":
            self._in_pronunciation = False

    def _store(self, attributes: Attributes) -> None:
        position = self._row, self._column
        formula = None if self._formula is None else unescaped("".join(self._formula))
        cell = self._cell_from(attributes, formula)
        if formula is None and cell.value in (None, ""):
            return
        if self._sheet.cells.setdefault(position, cell) != cell:
            raise ValueError(f"two values for the cell {position}")
        if self._share is not None:
            if formula:
                self._shared_formulas[self._share] = position, formula
            else:
                self._sharing_cells.append((position, self._share))

    def _cell_from(self, attributes: Attributes, formula: str | None) -> Cell:
        kind = attributes.get("t") or "n"
        stored = "".join(self._value or ())
        if kind == "e":
            return error_cell(stored, formula)
        if kind in ("str", "inlineStr") and self._value is not None:
            return Cell(unescaped(stored), formula)
        stored = stored.strip()
        if not stored:
            return Cell(None, formula)
        if kind == "n":
            style = int(attributes.get("s") or 0)
            if style in self._looks:
                self._sheet.looks[self._row, self._column] = self._looks[style]
            return number_cell(float(stored), self._displays.get(style, "plain"), self._from_1904, formula)
        if kind == "s":
            return Cell(self._texts[int(stored)], formula)
        if kind == "b":
            return Cell(_BOOLEANS[stored], formula)
        if kind == "d" and stored.lstrip("-").startswith("P"):
            return number_cell(days_in(stored), "date", False, formula)
        if kind == "d":
            dated = stored if stored[4:5] == "-" else f"1899-12-31T{stored.removeprefix('T')}"
            return Cell(datetime.fromisoformat(dated).replace(tzinfo=None), formula)
        raise ValueError(f"unknown cell type {kind!r}")


def _without_empty_rows(chunk: bytes) -> bytes:
    """Drops a run of rows that hold only formatting. The last one stays, so that the rows after it keep their place."""
    first, last = chunk.find(_NUMBERED_ROW), chunk.rfind(_NUMBERED_ROW)
    if first == last or chunk.find(b"</c", first, last) >= 0 or chunk.find(b't="e"', first, last) >= 0:
        return chunk
    return chunk[:first] + chunk[last:]
