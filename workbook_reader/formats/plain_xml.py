"""Searches the XML of an .xlsx as text, where it has the usual form. That is several times as quick as parsing it."""

import re

from workbook_reader.formats.package import Package
from workbook_reader.grid import Scan

SMALL_BYTES = 4_000_000  # a larger part is not held in memory whole
_ESCAPES = re.compile(r"(?:_x[0-9A-Fa-f]{4}_)+")
_NOT_PLAIN = (b"<!", b"&#", b"\r")
_TYPED_CELL = re.compile(r'<c r="([A-Z0-9]++)"(?: s="[0-9]++"|)(?: t="(s)"| t="n"|)><v>([^<&]++)</v>')
_FORMULA_CELL = re.compile(r'<c r="([A-Z0-9]++)"[^>]*+><f[ >]')


def unescaped(text: str) -> str:
    """Turns `_x000D_` and its like back into characters."""
    if "_x" not in text:
        return text
    return _ESCAPES.sub(lambda run: bytes.fromhex(re.sub("[_x]", "", run[0])).decode("utf-16-be", "replace"), text)


def is_plain_xml(head: bytes, body: bytes) -> bool:
    """Whether `body` can be searched in place of parsed: UTF-8, with no comment, coded character or carriage return."""
    return (
        b'encoding="utf-8"' in head[:100].lower() and b"<!" not in head and not any(map(body.__contains__, _NOT_PLAIN))
    )


def without_entities(text: str) -> str:
    """The text between two tags of plain XML."""
    if "&" not in text:
        return text
    return (
        text.replace("&gt;", ">")
        .replace("&lt;", "<")
        .replace("&quot;", '"')
        .replace("&apos;", "'")
        .replace("&amp;", "&")
    )


def all_without_entities(texts: list[str]) -> list[str]:
    """As `without_entities`, for many texts at once. No XML holds the character that parts them."""
    return without_entities("\0".join(texts)).split("\0") if texts else []


def scan(package: Package, part: str, texts: list[str], with_formulas: bool) -> Scan | None:
    """A sheet's texts and numbers, without reading its formulas. None unless that accounts for every cell."""
    if package.size(part) > SMALL_BYTES:
        return None
    xml = package.read(part).decode("latin-1")  # only tags and digits are looked at
    typed = _TYPED_CELL.findall(xml)
    unexplained = xml.count("v>") - 2 * (len(typed) + xml.count("</f><v>"))
    if (unexplained and unexplained != 2 * xml.count("/><v>")) or "inlineStr" in xml:  # the second: shared formulas
        return None
    found: Scan = {cell: texts[int(value)] if is_text else float(value) for cell, is_text, value in typed}
    if with_formulas:
        formulas = _FORMULA_CELL.findall(xml)
        if len(formulas) != xml.count("<f>") + xml.count("<f ") or ":f>" in xml or 't="e"' in xml:
            return None
        found |= dict.fromkeys(formulas)
    return found
