"""The cell of an input, and the cells that a map pins by their address."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from engine.core.declarations import PERIODS, squeeze
from engine.core.expressions import YEAR
from engine.core.findings import Finding, InputError
from engine.core.project import unknown_key
from engine.methods import model_of
from t53e4.legacy.reading.cell_map import CellMap
from workbook_reader.formats.references import position_of
from workbook_reader.grid import Book, Position, Sheet, address
from workbook_reader.limits import LAST_COLUMN, LAST_ROW

_CELL = r"\$?([A-Za-z]{1,3})\$?([1-9][0-9]{0,6})"
_ADDRESS = re.compile(rf"=?(?P<sheet>.+)!{_CELL}(?::{_CELL})?\s*(?P<percent>%)?")
_MOST_IGNORED = 100_000


@dataclass(frozen=True, eq=False)
class Slot:
    """The cell of one input. Its number times `factor` is the input's value."""

    sheet: Sheet
    position: Position
    factor: float = 1.0
    may_be_heading: bool = False
    choices: Mapping[str, str] = field(default_factory=dict)  # the map's options, by their wording
    standard: float | None = None  # for a value of x1 or x2: the one that the file shows as standard

    @property
    def where(self) -> str:
        """The cell as a user would look for it."""
        return address(self.sheet.name, self.position)


@dataclass(frozen=True)
class Pins:
    """The cells that a map names."""

    slots: Mapping[str, Mapping[int, Slot]]  # by key and step; none for an input pinned to blank
    ignored: set[str]


def pins_of(cell_map: CellMap, book: Book, method: str) -> Pins:
    """Finds the map's addresses in this workbook. Raises InputError with every one that is wrong."""
    model, problems = model_of(method), []
    slots: dict[str, dict[int, Slot]] = {}
    for written, cells in cell_map.pins.items():
        key = written if written in model.inputs else written.removeprefix("flows.")
        try:
            if key not in model.inputs:
                raise ValueError(unknown_key(key, model.inputs))
            if key in slots:
                raise ValueError("This input is pinned twice. Keep one line.")
            factor = cell_map.factor(key, key.removeprefix("peak.") in model.flows)
            found = _slots(book, cells, 101, factor, cell_map.choices) if cells != "" else []
            axis = model.inputs[key].axis
            slots[key] = _by_step(found, len(axis.headings) if axis else 1, axis is PERIODS)
        except ValueError as problem:
            problems.append(Finding("error", written, str(problem)))
    ignored: set[str] = set()
    for cells in cell_map.ignore if isinstance(cell_map.ignore, list | tuple) else [cell_map.ignore]:
        try:
            ignored.update(slot.where for slot in _slots(book, cells, _MOST_IGNORED, None, {}))
        except ValueError as problem:
            problems.append(Finding("error", "ignore", str(problem)))
    if problems:
        raise InputError(cell_map.file, problems)
    return Pins(slots, ignored)


def _slots(book: Book, cells: object, most: int, factor: float | None, choices: Mapping[str, str]) -> list[Slot]:
    match = _ADDRESS.fullmatch(cells.strip()) if isinstance(cells, str) else None
    if not match:
        raise ValueError(f'{cells!r} is not a cell. Write "Sheet!D12", or "Sheet!C5:N5" for a range.')
    wanted = match["sheet"]
    wanted = wanted[1:-1].replace("''", "'") if wanted[0] == wanted[-1] == "'" else wanted
    names = [name for name in book.sheet_names if squeeze(name) == squeeze(wanted)]
    if not names:
        raise ValueError(f'There is no sheet "{wanted}". The sheets are: {", ".join(book.sheet_names)}.')
    top, left = position_of(match[2] + match[3])
    bottom, right = position_of(match[4] + match[5]) if match[4] else (top, left)
    if not (top <= bottom <= LAST_ROW and left <= right <= LAST_COLUMN):
        raise ValueError(f'"{cells}" runs backwards or lies outside the sheet. Give it from its top left cell.')
    if (bottom - top + 1) * (right - left + 1) > most:
        raise ValueError(f'"{cells}" has too many cells. Give a smaller range.')
    sheet, factor = book.sheet(wanted if wanted in names else names[0]), factor or (0.01 if match["percent"] else 1)
    positions = ((row, column) for row in range(top, bottom + 1) for column in range(left, right + 1))
    return [Slot(sheet, position, factor, choices=choices) for position in positions]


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
