"""Where the inputs of one old workbook lie, gathered sheet by sheet and then read."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace

from engine.core.declarations import Input
from engine.core.findings import Finding
from engine.methods import model_of
from t53e4.legacy.reading.cell_map import Pins, Slot
from t53e4.legacy.reading.choices import choice_for
from t53e4.legacy.reading.page import Page, is_filled, is_numeric, number_in
from t53e4.legacy.reading.scales import UnclearUnit, power_of, shifted
from workbook_reader.collecting import LEGACY, Entry, Reading, as_text
from workbook_reader.grid import Cell, Position, Sheet, address
from workbook_reader.parsing.numbers import NumberError, parse_number

_CELLS_NAMED = 6


def listed(items: Sequence[str]) -> str:
    more = f" and {len(items) - _CELLS_NAMED:,} more" if len(items) > _CELLS_NAMED else ""
    return ", ".join(items[:_CELLS_NAMED]) + more


def cell_at(slot: Slot) -> Cell | None:
    return slot.sheet.cells.get(slot.position)


def take(reading: Reading, field: Input, slot: Slot, step: int = 0) -> Entry:
    """Reads a cell in the old wording and unit."""
    cell = cell_at(slot)
    if cell is not None and not cell.error and cell.value is not None:
        if field.kind in ("choice", "flag"):
            text = as_text(cell.value)
            cell = cell._replace(value=choice_for(field, text) or text) if is_filled(cell) else None
        elif field.kind == "number" and slot.power and not cell.percent:
            number = number_in(cell)
            if isinstance(cell.value, str):
                with suppress(NumberError):  # text with a unit of its own is read by that unit
                    number = None if "%" in cell.value else parse_number(cell.value)
            cell = cell if number is None else cell._replace(value=shifted(number, slot.power))
    return reading.take(field, Sheet(slot.sheet.name, {slot.position: cell} if cell else {}), slot.position, step)


class Survey:
    def __init__(self, file: str, method: str, pins: Pins) -> None:
        self.file, self.method, self.pins = file, method, pins
        self.model = model_of(method)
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
    ) -> None:
        """This cell, filled or not, holds that input."""
        where = address(page.name, position)
        if key not in self.model.inputs:
            self.unused(page, position, "this method has no such input")
            return
        self.unused(page, position, f"the map pins {key} elsewhere")
        try:
            power = power_of(self.model.inputs[key], page.cell(*position), unit, in_percent)
        except UnclearUnit as problem:
            power = 0
            self.doubt(page, [position], [key], str(problem))
        if self._pinned.get(where) == (key, step):
            pinned = self.slots[key, step][0]
            self.slots[key, step] = [replace(pinned, power=pinned.power or power)]
        elif key not in self.pins.slots and not self.is_settled(where):
            slots = self.slots[key, step]
            if all(slot.where != where for slot in slots[-_CELLS_NAMED:]):
                slots.append(Slot(page.sheet, position, power, may_be_heading))

    def unused(self, page: Page, position: Position, why: str) -> None:
        """A cell that a user may have filled. It is reported unless an input takes it."""
        cell = page.cell(*position)
        if cell and is_filled(cell):
            self._filled.setdefault(address(page.name, position), (cell.value, why))

    def unused_numbers(self, page: Page, why: str) -> None:
        for position, cell in page.sheet.cells.items():
            if is_numeric(cell):
                self.unused(page, position, why)

    def shown(self, page: Page, position: Position, why: str) -> None:
        """A cell that the old tool fills itself."""
        cell = page.cell(*position)
        if cell and is_filled(cell):
            self._shown.setdefault(address(page.name, position), (cell.value, why))

    def doubt(self, page: Page, positions: Iterable[Position], keys: Sequence[str], problem: str) -> None:
        """Stops the reading, unless the cells are empty, or the map settles them or all of these inputs."""
        cells = [address(page.name, at) for at in positions if is_filled(page.cell(*at))]
        cells = [where for where in cells if not self.is_settled(where)]
        if cells and not (keys and all(key in self.pins.slots for key in keys)):
            self._stop(cells, keys, problem)

    def _stop(self, cells: Sequence[str], keys: Sequence[str], problem: str) -> None:
        example = f', such as "{keys[0]}" = "{cells[0]}"' if keys else ""
        if keys and keys[0] in self.model.flows:
            example = f', by pinning "{keys[0]}" to its range'
        remedy = f"Correct the sheet, or say what is meant with --map FILE{example}."
        self.remarks.append(Finding("error", cells[0], f"{problem} {remedy}"))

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
                if take(trial, field, other, step).value == entry.value or (
                    cell.value == 0 and key in self.model.flows
                ):
                    reading.derived.append((other.where, cell.value, f"repeats {slot.where}, or is 0"))
                else:
                    rivals.append(other.where)
            if rivals and key not in contested:
                contested.add(key)
                cells = [slot.where, *rivals]
                self._stop(cells, [key], f"{key} could be in {listed(cells)}, which differ.")
        ignored = {
            at: (value, "the map ignores it") for at, (value, _) in self._filled.items() if at in self.pins.ignored
        }
        shown = self._shown | ignored
        reading.derived += [(where, *what) for where, what in shown.items() if where not in accounted]
        accounted.update(shown)
        reading.unused = [(where, *what) for where, what in self._filled.items() if where not in accounted]
        reading.remarks = list(dict.fromkeys(self.remarks))
        return reading
