""".xlsx, .xlsm and strict .xlsx: the workbook, with the texts and styles that its sheets share."""

import re
from collections import defaultdict
from functools import cache

from workbook_reader.formats.office_parts import custom_properties, linked_part, links
from workbook_reader.formats.package import Attributes, Package
from workbook_reader.formats.plain_xml import all_without_entities, is_plain_xml, scan, unescaped
from workbook_reader.formats.references import position_of
from workbook_reader.formats.values import Display, displays, looks
from workbook_reader.formats.xlsx_sheet import SheetParser, count_cells
from workbook_reader.grid import Book, Look, Position, Scan, Sheet

_PLAIN_TEXT = re.compile(r'<si><t(?:>| xml:space="preserve">)([^<]*+)</t></si>')


def read_book(package: Package, workbook_part: str) -> Book:
    """The workbook whose main part this is."""
    workbook_links = links(package, workbook_part)
    parts: dict[str, str] = {}
    from_1904, hidden = False, set()
    for element in package.elements(workbook_part, "sheet", "workbookPr"):
        if element.parent == "sheets":
            # Excel 5 macro modules are listed as sheets, with an empty id.
            link = workbook_links[element.attributes["id"]] if element.attributes["id"] else None
            if link and link.kind == "worksheet":
                parts[unescaped(element.attributes["name"])] = link.part
                if element.attributes.get("state", "visible") != "visible":
                    hidden.add(unescaped(element.attributes["name"]))
        elif element.parent == "workbook":
            from_1904 = element.attributes.get("date1904") in ("1", "true")

    @cache
    def shared() -> tuple[list[str], list[Display], dict[int, Look]]:
        texts, styles = linked_part(workbook_links, "sharedStrings"), linked_part(workbook_links, "styles")
        formats = _formats(package, styles) if styles else ([], {})
        return _shared_texts(package, texts) if texts and texts in package else [], displays(*formats), looks(*formats)

    def parse_sheet(name: str) -> Sheet:
        package.check_cell_count(parts[name], count_cells)
        return SheetParser(name, *shared(), from_1904).read(package, parts[name])

    def scan_sheet(name: str, with_formulas: bool) -> Scan | None:
        return scan(package, parts[name], shared()[0], with_formulas)

    properties = custom_properties(package)
    book = Book(package.file, "xlsx", package.content, list(parts), parse_sheet, properties, scan_sheet, hidden)
    book.comments, book.parts = lambda name: _comments(package, parts[name]), parts
    return book


def _comments(package: Package, sheet_part: str) -> dict[Position, str]:
    sheet_links = links(package, sheet_part)
    found: dict[Position, str] = {}
    # A threaded comment is stored a second time as a plain one, behind a long notice for older programs.
    for kind, name in (("comments", "comment"), ("threadedComment", "threadedComment")):
        part, texts = linked_part(sheet_links, kind), defaultdict(list)
        for element in package.elements(part, name) if part and part in package else ():
            texts[position_of(element.attributes["ref"])].append("".join(element.texts))
        found |= {at: " ".join(each) for at, each in texts.items()}
    return found


def _shared_texts(package: Package, part: str) -> list[str]:
    xml = package.read(part)
    head, opening, rest = xml.partition(b"<si>")
    if is_plain_xml(head, rest):
        body, closing, tail = (opening + rest).rpartition(b"</sst>")
        plain = _PLAIN_TEXT.findall(body.decode())
        if 4 * len(plain) == body.count(b"<"):  # no text has more tags than the usual four
            return [*_parsed_texts(package, head + closing + tail), *map(unescaped, all_without_entities(plain))]
    return _parsed_texts(package, xml)


def _parsed_texts(package: Package, xml: bytes) -> list[str]:
    texts: list[str] = []
    pieces: list[str] = []
    path = [""]

    def start(name: str, _: Attributes) -> None:
        path.append(name.rpartition(":")[2])

    def end(_: str) -> None:
        if path.pop() == "si":
            texts.append(unescaped("".join(pieces)))
            pieces.clear()

    def text(piece: str) -> None:
        if path[-1] == "t" and path[-2] != "rPh":  # rPh is a pronunciation guide
            pieces.append(piece)

    package.parse([xml], start, end, text)
    return texts


def _formats(package: Package, part: str) -> tuple[list[int], dict[int, str]]:
    elements = package.elements(part, "numFmt", "xf")
    codes = {int(e.attributes["numFmtId"]): e.attributes["formatCode"] for e in elements if e.parent == "numFmts"}
    return [int(e.attributes.get("numFmtId") or 0) for e in elements if e.parent == "cellXfs"], codes
