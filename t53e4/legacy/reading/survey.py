"""Where the inputs of one old workbook lie, gathered sheet by sheet and then read."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace

from engine.core.declarations import Input
from engine.core.findings import Finding, listed
from engine.methods import model_of
from t53e4.legacy.reading.cell_map import CellMap
from t53e4.legacy.reading.choices import taught_choice
from t53e4.legacy.reading.page import Page, is_filled, is_numeric, number_in
from t53e4.legacy.reading.pins import Pins, Slot
from t53e4.legacy.reading.scales import UnclearUnit, factor_between, factor_of, scaled
from workbook_reader.collecting import LEGACY, Entry, Reading, as_text
from workbook_reader.grid import Cell, Position, Sheet, address
from workbook_reader.parsing.numbers import NumberError, parse_number

_CELLS_NAMED = 6


def cell_at(slot: Slot) -> Cell | None:
    """What an input's cell holds, or None."""
    return slot.sheet.cells.get(slot.position)


def take(reading: Reading, field: Input, slot: Slot, step: int = 0) -> Entry:
    """Reads a cell in the old wording and unit."""
    cell = cell_at(slot)
    if cell is not None and not cell.error and cell.value is not None:
        if field.kind in ("choice", "flag"):
            text = as_text(cell.value)
            cell = cell._replace(value=taught_choice(field, text, slot.choices) or text) if is_filled(cell) else None
        elif field.kind == "number" and slot.factor != 1 and not cell.percent:
            number = number_in(cell)
            if isinstance(cell.value, str):
                with suppress(NumberError):  # text with a unit of its own is read by that unit
                    number = None if "%" in cell.value else parse_number(cell.value)
            cell = cell if number is None else cell._replace(value=scaled(number, slot.factor))
    entry = reading.take(field, Sheet(slot.sheet.name, {slot.position: cell} if cell else {}), slot.position, step)
    if cell and entry.problem and field.choices and not cell.error:
        remedy = f'With --map FILE, the line "{as_text(cell.value)}" = "..." under [choices] says which it is.'
        entry = reading.entries[field.key, step] = entry._replace(problem=f"{entry.problem} {remedy}")
    return entry


class Survey:
    """Each sheet's reader offers it cells. `read` then settles which cell holds which input."""

    def __init__(self, file: str, method: str, cell_map: CellMap, pins: Pins) -> None:
        self.file, self.method, self.cell_map, self.pins = file, method, cell_map, pins
        self.pages: dict[str, Page] = {}
        self.turned: dict[str, Page] = {}  # those whose months run down, with rows and columns swapped
        self.offered: dict[str, str] = {}  # the key that each cell was taken for, whatever the map pins
        self.labelled: dict[str, Callable[[str], bool]] = {}  # whether a cell's label allows a key
        self.open: dict[str, tuple[Page, Position]] = {}  # cells that may be inputs, filled or not
        self.doubted: dict[str, tuple[Page, Position]] = {}
        self.factors_wanted: dict[str, float] = {}
        self.model = model_of(method)
        self.flows = self.model.flows
        self.slots: dict[tuple[str, int], list[Slot]] = defaultdict(list)
        self.remarks: list[Finding] = []
        self.flow_rows: list[str] = []  # the codes in the order of the Data sheet
        self._filled: dict[str, tuple[object, str]] = {}
        self._shown: dict[str, tuple[object, str]] = {}
        self._pinned: dict[str, tuple[str, int]] = {}
        for key, slots in pins.slots.items():
            for step, slot in slots.items():
                self.slots[key, step].append(slot)
                self._pinned[slot.where] = key, step

    def is_settled(self, where: str) -> bool:
        """Whether the map pins or ignores this cell."""
        return where in self._pinned or where in self.pins.ignored

    def offer(
        self,
        key: str,
        page: Page,
        position: Position,
        step: int = 0,
        unit: str = "",
        in_percent: bool | None = None,
        may_be_heading: bool = False,
        sign: int = 1,
        standard: float | None = None,
    ) -> None:
        """This cell, filled or not, holds that input."""
        where = address(page.name, position)
        if key not in self.model.inputs:
            self.unused(page, position, "this method has no such input")
            return
        if position in page.marks.sources:
            return
        self.offered[where] = key
        self.unused(page, position, f"the map pins {key} elsewhere")
        factor = self.taught_factor(key)
        try:
            factor = factor or sign * factor_of(self.model.inputs[key], page.cell(*position), unit, in_percent)
        except UnclearUnit as problem:
            self.doubt(page, [position], [key], str(problem), (key, factor_between(unit, self.model.inputs[key].unit)))
        slot = Slot(page.sheet, position, factor or 1, may_be_heading, self.cell_map.choices, standard)
        if self._pinned.get(where) == (key, step):
            pinned = self.slots[key, step][0]
            self.slots[key, step] = [slot if pinned.factor == 1 else replace(slot, factor=pinned.factor)]
        elif key not in self.pins.slots and not self.is_settled(where):
            slots = self.slots[key, step]
            if all(each.where != where for each in slots[-_CELLS_NAMED:]):
                slots.append(slot)

    def taught_factor(self, key: str) -> float | None:
        """What the map multiplies this input by, in place of what its unit says."""
        return self.cell_map.factor(key, key.removeprefix("peak.") in self.flows)

    def unused(self, page: Page, position: Position, why: str) -> None:
        """A cell that a user may have filled. It is reported unless an input takes it."""
        cell, where = page.cell(*position), address(page.name, position)
        self.open.setdefault(where, (page, position))
        if cell and is_filled(cell):
            self._filled.setdefault(where, (cell.value, why))

    def unused_numbers(self, page: Page, why: str) -> None:
        """Whatever else may be an input: the cells that the sheet marks, or if it marks none, every number."""
        for position in sorted(page.marks.inputs):
            self.unused(page, position, why)
        for position, cell in page.sheet.cells.items():
            if is_numeric(cell) and not page.is_marked and position not in page.marks.sources:
                self.unused(page, position, why)

    def shown(self, page: Page, position: Position, why: str) -> None:
        """A cell that the old tool fills itself."""
        cell = page.cell(*position)
        self._shown.setdefault(address(page.name, position), (cell.value if cell and is_filled(cell) else None, why))

    def unread(self) -> dict[str, tuple[Page, Position]]:
        """The cells that may hold an input, but were given to none."""
        taken = {slot.where for slots in self.slots.values() for slot in slots} | self._shown.keys()
        return {at: cell for at, cell in self.open.items() if at not in taken and not self.is_settled(at)}

    def doubt(
        self,
        page: Page,
        positions: Iterable[Position],
        keys: Sequence[str],
        problem: str,
        factor: tuple[str, float] | None = None,
    ) -> None:
        """Stops the reading, unless the cells are empty, or the map settles them or all of these inputs.

        `factor` is the line under [factors] that would settle a doubt about a unit.
        """
        cells = {where: (page, at) for at in positions if not self.is_settled(where := address(page.name, at))}
        filled = [where for where, (_, at) in cells.items() if is_filled(page.cell(*at))]
        if keys and all(key in self.pins.slots for key in keys):
            return
        if factor is None:
            self.doubted |= cells
            self._stop(filled, problem)
        elif filled and factor[0] not in self.factors_wanted:
            self.factors_wanted[factor[0]] = factor[1]
            self._stop(filled, problem, f'give the factor under [factors], such as "{factor[0]}" = {factor[1]:g}')

    def _stop(self, cells: Sequence[str], problem: str, remedy: str = "") -> None:
        remedy = remedy or "say what is meant. `t53e4 inspect BOOK --draft-map FILE` drafts one"
        self.remarks += [
            Finding("error", at, f"{problem} Correct the sheet, or with --map FILE {remedy}.") for at in cells[:1]
        ]

    def peek(self, key: str) -> object:
        """What an input that is already surveyed holds."""
        slot = next((slot for slot in self.slots.get((key, 0), [])[:_CELLS_NAMED] if is_filled(cell_at(slot))), None)
        return take(Reading(self.file, self.method), self.model.inputs[key], slot).value if slot else None

    def slot_of(self, key: str, step: int) -> Slot | None:
        """Of several cells for one input, the one that is filled, or else the likeliest."""

        def rank(slot: Slot) -> tuple[bool, bool, bool]:
            cell = cell_at(slot)
            return not is_filled(cell), number_in(cell) == 0, slot.may_be_heading

        return min(self.slots.get((key, step), ()), key=rank, default=None)

    def chosen(self) -> dict[tuple[str, int], Slot]:
        """The one cell of each input and step."""
        return {at: slot for at in self.slots if (slot := self.slot_of(*at))}

    def read(self) -> Reading:
        """Every cell as it stands, whether typed or derived."""
        reading, trial = Reading(self.file, self.method, LEGACY), Reading(self.file, self.method)
        accounted, contested = set(), set()
        for (key, step), slots in self.slots.items():
            field, slot = self.model.inputs[key], self.slot_of(key, step)
            assert slot
            entry = take(reading, field, slot, step)
            accounted.add(slot.where)
            rivals = []
            for other in slots:
                cell = cell_at(other)
                if other is slot or cell is None or not is_filled(cell):
                    continue
                accounted.add(other.where)
                if take(trial, field, other, step).value == entry.value or (cell.value == 0 and key in self.flows):
                    reading.derived.append((other.where, cell.value, f"repeats {slot.where}, or is 0"))
                else:
                    rivals.append(other.where)
            if rivals and key not in contested:
                contested.add(key)
                cells = [slot.where, *rivals]
                self.doubted |= {each.where: (self.pages[each.sheet.name], each.position) for each in slots}
                self._stop(cells, f"{key} could be in {listed(cells)}, which differ.")
        ignored = [at for at in self._filled if at in self.pins.ignored]
        shown = self._shown | {at: (self._filled[at][0], "the map ignores it") for at in ignored}
        reading.derived += [(at, *what) for at, what in shown.items() if at not in accounted and what[0] is not None]
        accounted.update(shown)
        reading.unused = [(where, *what) for where, what in self._filled.items() if where not in accounted]
        reading.remarks = list(dict.fromkeys(self.remarks))
        return reading
