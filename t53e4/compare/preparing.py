"""Makes the copy of a workbook that an evaluator recalculates."""

import io
import re
import zipfile
from collections.abc import Mapping

from workbook_builder.xml_text import escape
from workbook_reader.formats.references import position_of
from workbook_reader.grid import Book, Position

Constants = Mapping[str, Mapping[Position, object]]  # by sheet: the values that take the place of formulas

NONSENSE = -987654321
_STORED = re.compile(
    rb'(<(?:\w+:)?c\b[^>]*?)(?: t="\w+"([^>]*))?'  # the cell, less its type
    rb"(>\s*<(?:\w+:)?f\b(?:[^>]*/>|[^<]*</(?:\w+:)?f>)"  # its formula
    rb"\s*<((?:\w+:)?v))\b(?:[^>]*/>|[^<]*</\4>)"  # its result
)
_PLAIN_RESULT = re.compile(rb"</f><v>[^<]*+</v>")
# The type of a formula's result, and that of a blank as openpyxl writes it, which IronCalc would take for 0.
_NEEDLESS_TYPE = re.compile(rb' t="(?:\w++"(?=[^>]*+><f[ >])|n"(?= ?/>|></c>))')
_CELL = re.compile(rb'<((?:\w+:)?)c\b[^>]*?\br="([A-Z]+[0-9]+)"[^>]*?(?:/>|>.*?</\1c>)', re.DOTALL)


def for_recalculation(book: Book, constants: Constants) -> bytes:
    """A copy with nonsense in place of each stored result, so that only a true recalculation can agree.

    The client's own formulas give way to their `constants`: they may use functions that no evaluator has.
    """
    by_part = {book.parts[name].lstrip("/").lower(): cells for name, cells in constants.items() if name in book.parts}
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(book.content)) as source, zipfile.ZipFile(copy, "w") as target:
        for name in source.namelist():
            part = source.read(name)
            if cells := by_part.get(name.lower()):
                part = _with_constants(part, cells)
            if "worksheets/" in name and name.endswith(".xml"):
                part = _with_nonsense(_NEEDLESS_TYPE.sub(b"", part))
            target.writestr(name, part)
    return copy.getvalue()


def _with_nonsense(part: bytes) -> bytes:
    # Most programs write every formula in one plain form, which is ten times as quick to replace.
    pieces, end = _PLAIN_RESULT.split(part), part.rfind(b"</sheetData>")
    if end > 0 and len(pieces) - 1 == part.count(b"<f", 0, end):
        return (b"</f><v>%d</v>" % NONSENSE).join(pieces)
    return _STORED.sub(rb"\1\2\3>%d</\4>" % NONSENSE, part)


def _with_constants(part: bytes, cells: Mapping[Position, object]) -> bytes:
    def constant(match: re.Match[bytes]) -> bytes:
        ns, reference = match[1].decode(), match[2].decode()
        if (at := position_of(reference)) not in cells:
            return match[0]
        value = cells[at]
        if isinstance(value, bool | float):
            kind, inner = "b" if isinstance(value, bool) else "n", f"<{ns}v>{value:.17g}</{ns}v>"
        else:
            text = escape("" if value is None else "".join(filter(str.isprintable, str(value).replace("\xa0", " "))))
            kind, inner = "inlineStr", f'<{ns}is><{ns}t xml:space="preserve">{text}</{ns}t></{ns}is>'
        return f'<{ns}c r="{reference}" t="{kind}">{inner}</{ns}c>'.encode()

    return _CELL.sub(constant, part)
