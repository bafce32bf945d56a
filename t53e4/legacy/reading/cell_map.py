"""The `--map` file, in which a user pins inputs to cells."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from engine.core.declarations import PERIODS, squeeze
from engine.core.expressions import YEAR
from engine.core.findings import Finding, InputError
from engine.core.project import unknown_key
from engine.methods import METHODS, model_of
from workbook_reader.formats.references import position_of
from workbook_reader.grid import Book, Position, Sheet, address
from workbook_reader.limits import LAST_COLUMN, LAST_ROW
from workbook_reader.opening import read_file
from workbook_reader.parsing.encodings import decode_text

_CELL = r"\$?([A-Za-z]{1,3})\$?([1-9][0-9]{0,6})"
_REFERENCE = re.compile(rf"=?(?P<sheet>.+)!{_CELL}(?::{_CELL})?\s*(?P<percent>%)?")
_MOST_IGNORED = 100_000


@dataclass(frozen=True, eq=False)
class Slot:
    """The cell of one input. Its number times ten to the `power` is the input's value."""

    sheet: Sheet
    position: Position
    power: int = 0
    may_be_heading: bool = False

    @property
    def where(self) -> str:
        return address(self.sheet.name, self.position)


@dataclass(frozen=True)
class Pins:
    slots: Mapping[str, Mapping[int, Slot]]  # by key and step; none for an input pinned to blank
    ignored: frozenset[str] = frozenset()


@dataclass(frozen=True)
class CellMap:
    file: str
    method: str | None
    references: Mapping[str, object]
    ignore: object = ()

    def pins(self, book: Book, method: str) -> Pins:
        inputs, problems = model_of(method).inputs, []
        slots: dict[str, dict[int, Slot]] = {}
        for written, reference in self.references.items():
            key = written if written in inputs else written.removeprefix("flows.")
            try:
                if key not in inputs:
                    raise ValueError(unknown_key(key, inputs))
                if key in slots:
                    raise ValueError("This input is pinned twice. Keep one line.")
                cells = _slots(book, reference, 101) if reference != "" else []
                axis = inputs[key].axis
                slots[key] = _by_step(cells, len(axis.headings) if axis else 1, axis is PERIODS)
            except ValueError as problem:
                problems.append(Finding("error", written, str(problem)))
        ignored: set[str] = set()
        for reference in self.ignore if isinstance(self.ignore, list | tuple) else [self.ignore]:
            try:
                ignored.update(slot.where for slot in _slots(book, reference, _MOST_IGNORED))
            except ValueError as problem:
                problems.append(Finding("error", "ignore", str(problem)))
        if problems:
            raise InputError(self.file, problems)
        return Pins(slots, frozenset(ignored))


def read_cell_map(source: Path | Mapping[str, object]) -> CellMap:
    file = str(source) if isinstance(source, Path) else "cell_map"
    try:
        document = tomllib.loads(decode_text(read_file(source), file)) if isinstance(source, Path) else source
        references = list(_dotted(document))
    except (tomllib.TOMLDecodeError, RecursionError) as problem:
        remedy = 'Write one line an input, such as solar.area_m2 = "INPUTS!D12".'
        raise InputError(file, f"This is not a map file ({problem}). {remedy}") from None
    entries = dict(references)
    if len(entries) < len(references):
        raise InputError(file, "An input is pinned twice. Keep one line for each.")
    named = entries.pop("method", None)
    method = None if named is None else squeeze(str(named))
    if method is not None and method not in METHODS:
        raise InputError(file, f'"{named}" is not a method. Choose one of: {", ".join(METHODS)}.')
    ignore = entries.pop("ignore", ())
    return CellMap(file, method, entries, ignore)


def _dotted(table: Mapping[str, object], prefix: str = "") -> Iterator[tuple[str, object]]:
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from _dotted(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def _slots(book: Book, reference: object, most: int) -> list[Slot]:
    match = _REFERENCE.fullmatch(reference.strip()) if isinstance(reference, str) else None
    if not match:
        raise ValueError(f'{reference!r} is not a cell. Write "Sheet!D12", or "Sheet!C5:N5" for a range.')
    wanted = match["sheet"]
    wanted = wanted[1:-1].replace("''", "'") if wanted[0] == wanted[-1] == "'" else wanted
    names = [name for name in book.sheet_names if squeeze(name) == squeeze(wanted)]
    if not names:
        raise ValueError(f'There is no sheet "{wanted}". The sheets are: {", ".join(book.sheet_names)}.')
    top, left = position_of(match[2] + match[3])
    bottom, right = position_of(match[4] + match[5]) if match[4] else (top, left)
    if not (top <= bottom <= LAST_ROW and left <= right <= LAST_COLUMN):
        raise ValueError(f'"{reference}" runs backwards or lies outside the sheet. Give it from its top left cell.')
    if (bottom - top + 1) * (right - left + 1) > most:
        raise ValueError(f'"{reference}" has too many cells. Give a smaller range.')
    sheet, power = book.sheet(wanted if wanted in names else names[0]), -2 if match["percent"] else 0
    return [Slot(sheet, (row, column), power) for row in range(top, bottom + 1) for column in range(left, right + 1)]


def _by_step(slots: list[Slot], steps: int, is_monthly: bool) -> dict[int, Slot]:
    if all(len({slot.position[axis] for slot in slots}) > 1 for axis in (0, 1)):
        raise ValueError("The range has several rows and several columns. Give one row or one column.")
    if is_monthly and len(slots) == 1:
        return {YEAR: slots[0]}
    if is_monthly and len(slots) not in (0, 12, 13):
        raise ValueError(f"The range has {len(slots)} cells. Give 12 from January, 13 with the year last, or the year.")
    if len(slots) > steps:
        raise ValueError(f"The range has {len(slots)} cells, but this input takes {steps}. Give a smaller one.")
    return dict(enumerate(slots))
