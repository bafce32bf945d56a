"""Changes single cells in a worksheet's XML, and leaves every other byte as it is."""

import re
from collections import defaultdict
from collections.abc import Mapping
from enum import Enum
from xml.sax.saxutils import escape

from workbook_reader.formats.references import position_of
from workbook_reader.grid import Position, Sheet, address, column_letters


class Keep(Enum):
    """What to leave of a cell, in place of new content."""

    FORMULA = "the formula stays, and loses its stale result"


Content = float | str | None | Keep
_ATTRIBUTES = r"""((?:\s+[\w:.-]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*"""


class CannotPatch(ValueError):
    """The message says why."""


def element(name: str) -> re.Pattern[str]:
    """Groups: the namespace prefix, the attributes, and the content or None."""
    return re.compile(rf"<((?:\w+:)?){name}{_ATTRIBUTES}(?:/>|>(.*?)</\1{name}\s*>)", re.DOTALL)


def attribute(attributes: str, name: str) -> str | None:
    """The value of one of a run of XML attributes, or None."""
    match = re.search(rf"""\s{name}\s*=\s*(["'])(.*?)\1""", attributes)
    return match[2] if match else None


def without(attributes: str, *names: str) -> str:
    """A run of XML attributes without these."""
    return re.sub(rf"""\s+(?:{"|".join(names)})\s*=\s*(["']).*?\1""", "", attributes)


_DATA, _ROW, _CELL, _FORMULA, _COLUMN = map(element, ("sheetData", "row", "c", "f", "col"))


def _name(position: Position) -> str:
    return f"{column_letters(position[1])}{position[0]}"


class SheetPatch:
    """The changes to one sheet. Raises CannotPatch for those that would damage it."""

    def __init__(self, xml: str, sheet: Sheet, changes: Mapping[Position, Content]) -> None:
        data = _DATA.search(xml)
        if data is None:
            raise CannotPatch(f'The sheet "{sheet.name}" is stored in an unusual form.')
        self.xml, self.data, self.prefix, self.sheet = xml, data, data[1], sheet
        self.changes: dict[int, dict[int, Content]] = defaultdict(dict)
        for (row, column), content in changes.items():
            self.changes[row][column] = content
        replaced = {position for position, content in changes.items() if content is not Keep.FORMULA}
        self.orphaned: set[str | None] = set()  # shared formulas that lose the cell which spells them out
        for formula in _FORMULA.finditer(data[3] or ""):
            self._check_range(formula, replaced)

    def _check_range(self, formula: re.Match[str], replaced: set[Position]) -> None:
        first, _, last = (attribute(formula[2], "ref") or "").partition(":")
        if not last:
            return
        (top, left), (bottom, right) = position_of(first), position_of(last)
        hit = next((at for at in replaced if top <= at[0] <= bottom and left <= at[1] <= right), None)
        if hit and attribute(formula[2], "t") == "shared":
            self.orphaned.add(attribute(formula[2], "si"))
        elif hit:
            raise CannotPatch(f"{address(self.sheet.name, hit)} is part of an array formula. Clear that formula.")

    def patched(self) -> str:
        """The sheet's XML with the changes made."""
        body, pieces, number, done = self.data[3] or "", [], 0, 0
        missing = sorted(self.changes)
        for row in _ROW.finditer(body):
            number = int(attribute(row[2], "r") or number + 1)
            pieces.append(body[done : row.start()])
            while missing and missing[0] <= number:
                pieces += [self._row(new, f' r="{new}"', "") for new in missing[:1] if new < number]
                missing.pop(0)
            is_touched = number in self.changes or (self.orphaned and "shared" in row[0])
            pieces.append(self._row(number, row[2], row[3] or "") if is_touched else row[0])
            done = row.end()
        pieces += [body[done:], *(self._row(new, f' r="{new}"', "") for new in missing)]
        tag = f"{self.prefix}sheetData"
        head, tail = self._with_dimension(self.xml[: self.data.start()]), self.xml[self.data.end() :]
        return f"{head}<{tag}{self.data[2]}>{''.join(pieces)}</{tag}>{tail}"

    def _with_dimension(self, head: str) -> str:
        def widened(match: re.Match[str]) -> str:
            corners = [position_of(corner) for corner in match[2].split(":")]
            rows, columns = zip(*corners, *((row, at) for row in self.changes for at in self.changes[row]), strict=True)
            return f"{match[1]}{_name((min(rows), min(columns)))}:{_name((max(rows), max(columns)))}"

        return re.sub(r'(<(?:\w+:)?dimension ref=")([A-Z]+\d+(?::[A-Z]+\d+)?)', widened, head)

    def _row(self, number: int, attributes: str, body: str) -> str:
        changes, cells, column = self.changes.get(number, {}), {}, 0
        for cell in _CELL.finditer(body):
            reference = attribute(cell[2], "r")
            column = position_of(reference)[1] if reference else column + 1
            if column in changes:
                cells[column] = self._cell((number, column), cell[2], cell[3] or "", changes[column])
            else:
                cells[column] = self._unshared((number, column), cell[0])
        for column in changes.keys() - cells.keys():
            cells[column] = self._cell((number, column), self._style(attributes, column), "", changes[column])
            attributes = without(attributes, "spans")
        content = "".join(cells[column] for column in sorted(cells)) + _CELL.sub("", body).strip()
        return f"<{self.prefix}row{attributes}>{content}</{self.prefix}row>"

    def _style(self, row_attributes: str, column: int) -> str:
        """A cell that does not exist yet shows the format of its row, or else of its column."""
        styles = [attribute(row_attributes, "s")] if attribute(row_attributes, "customFormat") in ("1", "true") else []
        for match in _COLUMN.finditer(self.xml, 0, self.data.start()):
            if int(attribute(match[2], "min") or 0) <= column <= int(attribute(match[2], "max") or 0):
                styles.append(attribute(match[2], "style"))
        return next((f' s="{style}"' for style in styles if style), "")

    def _unshared(self, position: Position, xml: str) -> str:
        formula = _FORMULA.search(xml) if self.orphaned else None
        if not formula or attribute(formula[2], "t") != "shared" or attribute(formula[2], "si") not in self.orphaned:
            return xml
        text = escape(self.sheet.cells[position].formula or "")
        return f"{xml[: formula.start()]}<{self.prefix}f>{text}</{self.prefix}f>{xml[formula.end() :]}"

    def _cell(self, position: Position, attributes: str, body: str, content: Content) -> str:
        p = self.prefix
        start = f'<{p}c r="{_name(position)}"{without(attributes, "r", "t", "cm", "vm")}'
        if content is None:
            return f"{start}/>"
        if content is Keep.FORMULA:
            formula = _FORMULA.search(body)
            return f"{start}>{self._unshared(position, formula[0]) if formula else ''}</{p}c>"
        if isinstance(content, str):
            # Inline, so that the shared texts stay as they are, and "=..." is never a formula.
            text = re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", escape(content))
            return f'{start} t="inlineStr"><{p}is><{p}t xml:space="preserve">{text}</{p}t></{p}is></{p}c>'
        return f"{start}><{p}v>{repr(content).removesuffix('.0')}</{p}v></{p}c>"
