""".ods. All sheets lie in one part, which is read once; repeated cells are spread out only when asked for."""

import re
from collections import defaultdict
from datetime import datetime
from itertools import product
from typing import NamedTuple

from engine.core.findings import InputError
from workbook_reader import limits
from workbook_reader.formats.package import Attributes, Package
from workbook_reader.formats.values import days_in, error_cell, look_of_shown, number_cell
from workbook_reader.grid import Book, Cell, Look, Position, Sheet

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"urn:oasis:names:tc:opendocument:xmlns:{name}:1.0 " for name in ("office", "table", "text", "style")
)
_CALC_TYPE = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0 value-type"
_SHEET, _ROW, _PARAGRAPH = _TABLE + "table", _TABLE + "table-row", _TEXT + "p"
_CELLS = (_TABLE + "table-cell", _TABLE + "covered-table-cell")
_SPACING = {_TEXT + "s": " ", _TEXT + "tab": "\t", _TEXT + "line-break": "\n"}
_NOT_SHEET_CONTENT = (_TABLE + "shapes", _TABLE + "dde-links", _TABLE + "tracked-changes")
_COMMENT = _OFFICE + "annotation"
_ERROR_TEXT = re.compile(r"#[^\W\d][\w/.]*[!?]?|(?:Err|Fehler) ?: ?[0-9]{3}")
_TRUTH_FORMULAS = {"of:=TRUE()": True, "of:=FALSE()": False}  # Excel's TRUE and FALSE, which are stored as 1 and 0
_LONGEST_TEXT = 32_767
_MANIFEST = "META-INF/manifest.xml"


class _Block(NamedTuple):
    rows: range
    columns: range
    cell: Cell
    look: Look | None


def read_book(package: Package) -> Book:
    """The workbook in this package."""
    if _MANIFEST in package and package.elements(_MANIFEST, "encryption-data"):
        raise InputError(package.file, "An .ods with a password cannot be read. Save it without one, or as .xlsx.")
    package.check_cell_count("content.xml", lambda xml: xml.count(b"office:value-type="))
    content = _ContentParser(package.file)
    package.parse(package.chunks("content.xml"), content.start, content.end, content.text, namespaces=True)

    def parse_sheet(name: str) -> Sheet:
        blocks, sheet = content.sheets[name]
        for rows, columns, cell, look in blocks:
            sheet.cells |= dict.fromkeys(product(rows, columns), cell)
            if look:
                sheet.looks |= dict.fromkeys(product(rows, columns), look)
        return sheet

    custom = package.elements("meta.xml", "user-defined") if "meta.xml" in package else []
    properties = {element.attributes["name"]: "".join(element.texts) for element in custom}
    book = Book(package.file, "ods", package.content, list(content.sheets), parse_sheet, properties)
    book.hidden_sheets, book.comments = content.hidden_sheets, content.comments.__getitem__
    return book


class _ContentParser:
    def __init__(self, file: str) -> None:
        self.sheets: dict[str, tuple[list[_Block], Sheet]] = {}
        self.hidden_sheets: set[str] = set()
        self.comments: dict[str, dict[Position, str]] = defaultdict(dict)
        self._style = ""
        self._hiding_styles: set[str] = set()
        self._in_comment = self._in_comment_text = False
        self._file = file
        self._sheet = ""
        self._count = 0
        self._rows = self._columns = range(1, 1)
        self._cell: Attributes | None = None
        self._paragraphs: list[list[str]] = []
        self._in_paragraph = False
        self._skipped_depth = 0

    def start(self, name: str, attributes: Attributes) -> None:
        if self._skipped_depth or name in _NOT_SHEET_CONTENT:
            self._skipped_depth += 1
            self._in_comment_text |= self._in_comment and name == _PARAGRAPH
        elif self._in_paragraph:
            if name in _SPACING:
                self.text(_SPACING[name] * min(int(attributes.get(_TEXT + "c", 1)), _LONGEST_TEXT))
        elif self._cell is not None:
            if name == _PARAGRAPH:
                self._paragraphs.append([])
                self._in_paragraph = True
            else:
                self._skipped_depth = 1  # a comment, or a drawing anchored to the cell
                self._in_comment = name == _COMMENT
        elif name in _CELLS:
            self._columns = _following(self._columns, attributes.get(_TABLE + "number-columns-repeated", "1"))
            self._cell, self._paragraphs = attributes, []
        elif name == _ROW:
            self._rows = _following(self._rows, attributes.get(_TABLE + "number-rows-repeated", "1"))
            self._columns = range(1, 1)
            if attributes.get(_TABLE + "visibility", "visible") != "visible":
                self.sheets[self._sheet][1].hidden_rows.append(self._rows)
        else:
            self._start_outside_rows(name, attributes)

    def _start_outside_rows(self, name: str, attributes: Attributes) -> None:
        if name == _SHEET:
            self._sheet, self._rows, self._columns = attributes[_TABLE + "name"], range(1, 1), range(1, 1)
            self.sheets[self._sheet] = [], Sheet(self._sheet, {})
            if attributes.get(_TABLE + "style-name") in self._hiding_styles:
                self.hidden_sheets.add(self._sheet)
        elif name == _TABLE + "table-column":
            self._columns = _following(self._columns, attributes.get(_TABLE + "number-columns-repeated", "1"))
            if attributes.get(_TABLE + "visibility", "visible") != "visible":
                self.sheets[self._sheet][1].hidden_columns.append(self._columns)
        elif name == _STYLE + "style":
            self._style = attributes.get(_STYLE + "name", "")
        elif name == _STYLE + "table-properties" and attributes.get(_TABLE + "display") == "false":
            self._hiding_styles.add(self._style)

    def text(self, piece: str) -> None:
        if self._in_paragraph and not self._skipped_depth:
            self._paragraphs[-1].append(piece)
        elif self._in_comment_text:
            comments, at = self.comments[self._sheet], (self._rows[0], self._columns[0])
            comments[at] = f"{comments.get(at, '')} {piece}".lstrip()

    def end(self, name: str) -> None:
        if self._skipped_depth:
            self._skipped_depth -= 1
            if name == _COMMENT:
                self._in_comment = self._in_comment_text = False
        elif name == _PARAGRAPH:
            self._in_paragraph = False
        elif name in _CELLS and self._cell is not None:
            self._store(self._cell)
            self._cell = None

    def _store(self, attributes: Attributes) -> None:
        blocks, sheet = self.sheets[self._sheet]
        merged, size = sheet.merged, len(self._rows) * len(self._columns)
        shown = "\n".join(map("".join, self._paragraphs)) if self._paragraphs else None
        cell = _cell(attributes, shown)
        filled = cell.formula is not None or cell.value not in (None, "")
        height = int(attributes.get(_TABLE + "number-rows-spanned", 1))
        width = int(attributes.get(_TABLE + "number-columns-spanned", 1))
        if filled:
            self._count += size
            limits.check_cell_count(self._file, self._count)
            is_plain = shown is not None and not cell.percent
            look = look_of_shown(cell.value, shown or "") if is_plain and isinstance(cell.value, float) else None
            blocks.append(_Block(self._rows, self._columns, cell, look))
        if height * width > 1:
            limits.check_cell_count(self._file, len(merged) + size)
            corners = product(self._rows, self._columns)
            merged.extend(((row, column), (row + height - 1, column + width - 1)) for row, column in corners)


def _following(previous: range, repeats: str) -> range:
    return range(previous.stop, previous.stop + max(int(repeats), 1))


def _cell(attributes: Attributes, shown: str | None) -> Cell:
    formula = "" if _TABLE + "formula" in attributes else None
    kind = attributes.get(_OFFICE + "value-type")
    if "error" in (kind, attributes.get(_CALC_TYPE)):
        return error_cell(shown or "", formula)
    text = attributes.get(_OFFICE + "string-value") or shown
    # Without LibreOffice's own type, an error is stored as 0 or as empty text, and only its display tells.
    if formula is not None and _CALC_TYPE not in attributes and text and _ERROR_TEXT.fullmatch(text):
        return error_cell(text, formula)
    if attributes.get(_TABLE + "formula") in _TRUTH_FORMULAS:
        return Cell(_TRUTH_FORMULAS[attributes[_TABLE + "formula"]], formula)
    if kind in ("float", "currency", "percentage"):
        number = float(attributes[_OFFICE + "value"])
        return number_cell(number, "percent" if kind == "percentage" else "plain", False, formula)
    if kind == "boolean":
        return Cell(attributes[_OFFICE + "boolean-value"] in ("true", "1"), formula)
    if kind == "date":
        return Cell(datetime.fromisoformat(attributes[_OFFICE + "date-value"]).replace(tzinfo=None), formula)
    if kind == "time":
        return number_cell(days_in(attributes[_OFFICE + "time-value"]), "date", False, formula)
    return Cell((text or "") if kind == "string" else text, formula)
