""".xlsx, .xlsm and strict .xlsx: the workbook, with the texts and styles that its sheets share."""

from functools import cache, partial

from workbook_reader.formats.office_parts import custom_properties, linked_part, links
from workbook_reader.formats.package import Attributes, Package
from workbook_reader.formats.values import Display, displays
from workbook_reader.formats.xlsx_sheet import SheetParser, count_cells, unescaped
from workbook_reader.grid import Book, Sheet


def read_book(package: Package, workbook_part: str) -> Book:
    workbook_links = links(package, workbook_part)
    parts: dict[str, str] = {}
    from_1904 = False
    for element in package.elements(workbook_part, "sheet", "workbookPr"):
        if element.parent == "sheets":
            # Excel 5 macro modules are listed as sheets, with an empty id.
            link = workbook_links[element.attributes["id"]] if element.attributes["id"] else None
            if link and link.kind == "worksheet":
                parts[unescaped(element.attributes["name"])] = link.part
        elif element.parent == "workbook":
            from_1904 = element.attributes.get("date1904") in ("1", "true")

    @cache
    def shared() -> tuple[list[str], list[Display]]:
        texts, styles = linked_part(workbook_links, "sharedStrings"), linked_part(workbook_links, "styles")
        return (
            _shared_texts(package, texts) if texts and texts in package else [],
            _displays(package, styles) if styles else [],
        )

    def parse_sheet(name: str, typed_only: bool = False) -> Sheet:
        package.check_cell_count(parts[name], count_cells)
        return SheetParser(name, *shared(), from_1904).read(package, parts[name], typed_only)

    properties, parse_typed = custom_properties(package), partial(parse_sheet, typed_only=True)
    return Book(package.file, "xlsx", package.content, list(parts), parse_sheet, properties, parse_typed)


def _shared_texts(package: Package, part: str) -> list[str]:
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

    package.parse([package.read(part)], start, end, text)
    return texts


def _displays(package: Package, part: str) -> list[Display]:
    elements = package.elements(part, "numFmt", "xf")
    codes = {int(e.attributes["numFmtId"]): e.attributes["formatCode"] for e in elements if e.parent == "numFmts"}
    return displays((int(e.attributes.get("numFmtId", 0)) for e in elements if e.parent == "cellXfs"), codes)
