"""How a workbook marks its own input cells: drop-down lists, unlocked cells and fill colours (T53 Tab. 2.1)."""

import colorsys
import io
import re
import warnings
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from t53e4.legacy.reading.vocabulary import Vocabulary
from workbook_reader.collecting import as_text
from workbook_reader.formats.office_parts import linked_part, links
from workbook_reader.formats.package import Package
from workbook_reader.formats.references import position_of
from workbook_reader.grid import Book, Position, Sheet
from workbook_reader.parsing.units import is_unit

_LEGEND = Vocabulary(
    {"input": "drop down ?menu|grey; value be filled ?pink; editing specific value ?yellow; input cell|field"}
)
_ROWS, _COLUMNS, _LARGEST_FILE = 1000, 80, 10_000_000  # the old sheets have a few hundred rows
_RANGE = re.compile(r"([A-Z]{1,3}\d+)(?::([A-Z]{1,3}\d+))?")


@dataclass
class Marks:
    """What one sheet says about its cells."""

    inputs: set[Position] = field(default_factory=set)
    lists: dict[Position, tuple[str, ...]] = field(default_factory=dict)  # the entries of each drop-down
    sources: set[Position] = field(default_factory=set)  # the cells that drop-downs take their entries from


def marks_of(book: Book) -> Mapping[str, Marks]:
    """By sheet name. They are hints: a file that is no .xlsx or .xlsm, or that openpyxl cannot open, has none."""
    marks: dict[str, Marks] = defaultdict(Marks)
    if book.format != "xlsx" or len(book.content) > _LARGEST_FILE:
        return marks
    # openpyxl raises errors of every kind on files that our own reader takes.
    with suppress(Exception), warnings.catch_warnings(action="ignore"):
        _add_lists(book, marks)
        _add_formats(book, marks)
    return marks


def _cells_in(ranges: str) -> Iterator[Position]:
    for first, last in _RANGE.findall(ranges.replace("$", "")):
        (top, left), (bottom, right) = position_of(first), position_of(last or first)
        for row in range(top, min(bottom, _ROWS) + 1):
            yield from ((row, column) for column in range(left, min(right, left + _COLUMNS) + 1))


def _add_lists(book: Book, marks: dict[str, Marks]) -> None:
    """Not through openpyxl, which drops each list that Excel takes from another sheet."""
    package = Package(book.content, book.file)
    defined = package.elements(linked_part(links(package), "officeDocument") or "", "definedName")
    names = {each.attributes["name"].casefold(): "".join(each.texts) for each in defined}
    for name, part in book.parts.items():
        rule: dict[str, str] = {}
        for each in package.elements(part, "dataValidation", "formula1", "sqref"):
            rule = dict(each.attributes) if each.name == "dataValidation" else rule
            rule[each.name] = "".join(each.texts).strip().removeprefix("=")
            if rule.get("type") == "list" and {"formula1", "sqref"} <= rule.keys():
                entries = _entries(book, marks, name, names.get(rule["formula1"].casefold(), rule["formula1"]))
                marks[name].lists.update(dict.fromkeys(_cells_in(rule["sqref"]), entries))
        marks[name].inputs.update(marks[name].lists)


def _entries(book: Book, marks: dict[str, Marks], sheet: str, source: str) -> tuple[str, ...]:
    """Empty for a list that a formula works out."""
    if source.startswith('"'):
        return tuple(entry.strip() for entry in source.strip('"').split(",") if entry.strip())
    other, _, cells = source.replace("$", "").rpartition("!")
    sheet = other.strip("'").replace("''", "'") or sheet
    if sheet not in book.sheet_names or not _RANGE.fullmatch(cells):
        return ()
    filled = [at for at in _cells_in(cells) if at in book.sheet(sheet).cells]
    marks[sheet].sources.update(filled)
    return tuple(as_text(book.sheet(sheet).cells[at].value) for at in filled)


def _add_formats(book: Book, marks: dict[str, Marks]) -> None:
    import openpyxl

    formats: dict[str, dict[Position, tuple[bool, Any]]] = {}
    colours, legends = set(), set()
    for styled in openpyxl.load_workbook(io.BytesIO(book.content), read_only=True, keep_links=False).worksheets:
        cells = formats[styled.title] = {}
        for cell in (cell for row in styled.iter_rows(max_row=_ROWS, max_col=_COLUMNS) for cell in row if cell.fill):
            colour = cell.fill.fgColor if getattr(cell.fill, "fill_type", None) else None
            row, column = cell.row or 0, cell.column or 0
            cells[row, column] = not cell.protection.locked, colour
            if isinstance(cell.value, str) and _LEGEND.name_of(cell.value):
                legends.add((styled.title, row))
                colours.add(colour or cells.get((row, column - 1), (False, None))[1])
            elif colour and _is_pink_or_yellow(colour):
                colours.add(colour)
    colours.discard(None)
    for name, cells in formats.items():
        marked = {at for at, (is_unlocked, colour) in cells.items() if is_unlocked or colour in colours}
        sheet = book.sheet(name) if marked else Sheet(name, {})
        first = {row: (row, column) for row, column in sorted(sheet.cells, reverse=True)}
        units = {at for at, cell in sheet.cells.items() if len(str(cell.value)) > 1 and at in marked}
        units = {at for at in units if is_unit(str(sheet.cells[at].value))}
        covered = {
            at
            for at in marked
            for (top, left), end in sheet.merged
            if (top, left) < at <= end and left <= at[1] <= end[1]
        }
        # An input has a label that is not marked, on its left or above it. So a legend or a coloured heading is none.
        texts = {at for at, cell in sheet.cells.items() if isinstance(cell.value, str)}
        labels, in_row = texts - marked, Counter(row for row, _ in marked if (name, row) not in legends)
        for at in marked - units - covered:
            is_field = (cells[at][0] and in_row[at[0]] > 1) if at in texts else (cells[at][0] or at in sheet.cells)
            is_beside = first.get(at[0], at) not in marked and at > first[at[0]]
            if is_beside or (is_field and (at[0] - 1, at[1]) in labels):
                marks[name].inputs.add(at)


def _is_pink_or_yellow(colour: Any) -> bool:
    if colour.type != "rgb":
        return False
    hue, light, saturation = colorsys.rgb_to_hls(*(part / 255 for part in bytes.fromhex(colour.rgb[-6:])))
    return saturation > 0.3 and (52 <= hue * 360 <= 66 or (light > 0.75 and not 12 < hue * 360 < 300))
