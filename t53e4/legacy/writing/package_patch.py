"""Copies an .xlsx or .xlsm part for part, with some cells changed."""

import io
import re
import zipfile
import zlib
from collections.abc import Mapping

from t53e4.legacy.writing.sheet_patch import CannotPatch, Content, Keep, SheetPatch, attribute, element, without
from workbook_reader.formats.office_parts import linked_part, links
from workbook_reader.formats.package import Package, plain_name
from workbook_reader.formats.plain_xml import unescaped
from workbook_reader.formats.references import position_of
from workbook_reader.grid import Book, Position

Changes = Mapping[str, Mapping[Position, Content]]  # by sheet


def patched(book: Book, changes: Changes) -> bytes:
    """The content of the copy. Raises CannotPatch if a change cannot be made safely."""
    package = Package(book.content, book.file)
    workbook = linked_part(links(package), "officeDocument") or ""
    related = links(package, workbook)
    parts: dict[str, str | None] = {}
    lost_formulas: set[tuple[str, Position]] = set()
    for entry in package.elements(workbook, "sheet"):
        name = unescaped(entry.attributes.get("name", ""))
        if entry.parent != "sheets" or not changes.get(name):
            continue
        part, sheet = book.parts[name], book.sheet(name)
        parts[part] = SheetPatch(_text(package, part), sheet, changes[name]).patched()
        for position, content in changes[name].items():
            if content is not Keep.FORMULA and position in sheet.cells and sheet.cells[position].formula is not None:
                lost_formulas.add((entry.attributes.get("sheetId", ""), position))
    chain = linked_part(related, "calcChain")
    if lost_formulas and chain and chain in package:
        parts |= _without_in_chain(package, workbook, chain, lost_formulas)
    return _copied(book.content, {plain_name(part): text for part, text in parts.items()})


def _text(package: Package, part: str) -> str:
    try:
        return package.read(part).decode()
    except UnicodeDecodeError:
        raise CannotPatch(f"The part {part} is not stored as UTF-8.") from None


def _without_in_chain(
    package: Package, workbook: str, chain: str, lost: set[tuple[str, Position]]
) -> dict[str, str | None]:
    """Excel offers to repair a file whose calculation chain lists a cell without a formula."""
    sheet_id, follows_gap = "", False

    def kept(entry: re.Match[str]) -> str:
        nonlocal sheet_id, follows_gap
        sheet_id = attribute(entry[2], "i") or sheet_id  # an entry without a sheet has that of the one before
        if (sheet_id, position_of(attribute(entry[2], "r") or "A1")) in lost:
            follows_gap = True
            return ""
        text = f'<{entry[1]}c{without(entry[2], "i")} i="{sheet_id}"/>' if follows_gap else entry[0]
        follows_gap = False
        return text

    text = element("c").sub(kept, _text(package, chain))
    if element("c").search(text):
        return {chain: text}
    # An empty chain is not valid, so it goes with what refers to it.
    folder, _, name = workbook.rpartition("/")
    listings = {f"{folder}/_rels/{name}.rels": "Relationship", "[Content_Types].xml": "Override"}
    return {chain: None} | {
        part: element(tag).sub(lambda match: "" if "calcChain" in match[2] else match[0], _text(package, part))
        for part, tag in listings.items()
    }


def _copied(content: bytes, parts: Mapping[str, str | None]) -> bytes:
    result = io.BytesIO()
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(result, "w") as target:
            for entry in source.infolist():
                name = plain_name(entry.filename)
                if name not in parts:
                    target.writestr(entry, source.read(entry))
                elif (text := parts[name]) is not None:
                    target.writestr(entry, text.encode())
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise CannotPatch("A part of the file is damaged.") from error
    return result.getvalue()
