"""Edits a workbook of any layout in its XML, so that all else, stored results included, stays as it was."""

import io
import re
import zipfile
from xml.sax.saxutils import escape, quoteattr

from t53e4.reading import snapshot_for
from tests.support import saved_as
from workbook_reader.formats.references import position_of
from workbook_reader.grid import address, column_letters
from workbook_reader.opening import open_content

CELL = re.compile(r'<c r="([A-Z]+\d+)"(?:[^>]*/>|.*?</c>)', re.DOTALL)
RELATIONSHIP = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"


def cell_xml(at, value, formula=None, style=""):
    start = f'<c r="{column_letters(at[1])}{at[0]}"{style}'
    if formula:
        kind = ' t="str"' if isinstance(value, str) else ""
        return f"{start}{kind}>{formula if formula[0] == '<' else f'<f>{escape(formula)}</f>'}<v>{value}</v></c>"
    if isinstance(value, str):
        return f'{start} t="inlineStr"><is><t xml:space="preserve">{escape(value)}</t></is></c>'
    return f"{start}/>" if value is None else f"{start}><v>{value!r}</v></c>"


class Editor:
    """A place is a sheet's name, a row and a column."""

    def __init__(self, content):
        self.book = open_content(content, "plant.xlsx")
        self.snapshot, self.sheet_parts = snapshot_for(self.book), dict(self.book.parts)
        with zipfile.ZipFile(io.BytesIO(content)) as package:
            self.parts = {name: package.read(name) for name in package.namelist()}

    def place(self, full_key, step=0):
        return next(
            (sheet.name, row + 1, column + 1 + step)
            for sheet in self.snapshot.sheets
            for (row, column), named in sheet.places.items()
            if named.full_key == full_key
        )

    def text_place(self, name, text, row=None):
        cells = sorted(self.book.sheet(name).cells.items())
        return next((name, *at) for at, cell in cells if cell.value == text and row in (None, at[0]))

    def value(self, place):
        return self.book.sheet(place[0]).cells[place[1:]].value

    def sub(self, part, pattern, replacement, count=1):
        part = self.sheet_parts.get(part, part)
        text, done = re.subn(pattern, replacement, self.parts[part].decode(), count=count)
        assert done, pattern
        self.parts[part] = text.encode()

    def put(self, place, value, formula=None, number_format=None, xml=None):
        """Returns the cell's address."""
        name, row, column = place
        new = xml or cell_xml((row, column), value, formula, self._style(number_format) if number_format else "")

        def into_row(old):
            cells = {position_of(cell[1])[1]: cell[0] for cell in CELL.finditer(old[2] or "")} | {column: new}
            return f"{old[1]}>{''.join(text for _, text in sorted(cells.items()))}</row>"

        if f'<row r="{row}"'.encode() not in self.parts[self.sheet_parts[name]]:
            self.append_rows(name, f'<row r="{row}"/>')
        self.sub(name, rf'(?s)(<row r="{row}"[^>]*?)(?:/>|>(.*?)</row>)', into_row)
        return address(name, (row, column))

    def append_rows(self, name, xml):
        self.sub(name, "</sheetData>", lambda end: xml + end[0])

    def move_columns(self, name, moved):
        """Formulas do not follow, which only a recalculation would show."""

        def reordered(row):
            cells = {}
            for cell in CELL.finditer(row[2]):
                number, column = position_of(cell[1])
                cells[moved(column)] = cell[0].replace(cell[1], f"{column_letters(moved(column))}{number}", 1)
            return f"{row[1]}{''.join(text for _, text in sorted(cells.items()))}</row>"

        self.sub(name, r"(?s)(<row [^>]*[^/]>)(.*?)</row>", reordered, count=0)
        self.sub(name, "(?s)<mergeCells.*</mergeCells>|<cols>.*</cols>", "", count=0)

    def merge(self, place, width):
        name, row, column = place
        merge = f'<mergeCell ref="{column_letters(column)}{row}:{column_letters(column + width - 1)}{row}"/>'
        self.sub(name, "</mergeCells>|</worksheet>", lambda end: merge + end[0])

    def hide_row(self, place):
        self.sub(place[0], f'<row r="{place[1]}"', r'\g<0> hidden="1"')

    def add_sheet(self, name, copy_of=None):
        part = self.sheet_parts[name] = f"xl/worksheets/sheet{100 + len(self.sheet_parts)}.xml"
        empty = f'<worksheet xmlns="{MAIN}"><sheetData></sheetData></worksheet>'.encode()
        self.parts[part] = self.parts[self.sheet_parts[copy_of]] if copy_of else empty
        number = 100 + len(self.sheet_parts)
        self.sub("xl/workbook.xml", "</sheets>", rf'<sheet name="{name}" sheetId="{number}" r:id="rId{number}"/>\g<0>')
        link = f'<Relationship Id="rId{number}" Type="{RELATIONSHIP}/worksheet" Target="{part[3:]}"/>'
        self.sub("xl/_rels/workbook.xml.rels", "</Relationships>", rf"{link}\g<0>")

    def _style(self, code):
        styles = "xl/styles.xml"
        number = re.search("<cellXfs.*</cellXfs>", self.parts[styles].decode())[0].count("<xf ")
        entry = f'<numFmt numFmtId="{500 + number}" formatCode={quoteattr(code)}/>'
        self.sub(styles, "</numFmts>", lambda end: entry + end[0])
        self.sub(styles, "</cellXfs>", rf'<xf numFmtId="{500 + number}"/>\g<0>')
        return f' s="{number}"'

    def content(self):
        saved = io.BytesIO()
        with zipfile.ZipFile(saved, "w") as package:
            for name, part in self.parts.items():
                package.writestr(name, part)
        return saved.getvalue()

    def save(self, folder):
        return saved_as(folder, self.content())
