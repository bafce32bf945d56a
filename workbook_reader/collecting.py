"""Turns cells into input values, and keeps track of where each came from and what is wrong with it."""

from datetime import datetime
from typing import NamedTuple

from engine.common.currency import unit_of
from engine.core.checking import errors_despite
from engine.core.declarations import Input, squeeze
from engine.core.evaluation import InputValue
from engine.core.findings import Finding, InputError, Level, condensed
from engine.core.project import Project, accept_single, plain_text
from engine.languages import ENGLISH
from engine.methods import model_of
from workbook_reader.grid import Cell, Position, Sheet, address
from workbook_reader.parsing.numbers import parse_number

LEGACY = "legacy"  # the kind of a reading of an old macro workbook


class Entry(NamedTuple):
    """One input cell. `step` is its column in a series, and 0 for a single value."""

    field: Input
    step: int
    where: str
    value: InputValue | None = None
    problem: str = ""
    was_text: bool = False
    problem_name: str = ""  # the kind of problem


class Reading:
    """What has been found in one file so far. A later entry for the same input replaces the earlier one."""

    def __init__(self, file: str, method: str, kind: str = "t53e4", decimal: str | None = None) -> None:
        self.file, self.method, self.kind, self.decimal = file, method, kind, decimal
        self.model, self.language = model_of(method), ENGLISH
        self.entries: dict[tuple[str, int], Entry] = {}
        self.words: dict[str, InputValue] = {}  # the texts and choices among them, such as the currency
        self.notes: dict[str, str] = {}
        self.remarks: list[Finding] = []
        self.unused: list[tuple[str, object, str]] = []  # filled cells that no input took: where, value, why
        self.derived: list[tuple[str, object, str]] = []  # the same for cells that an old tool filled itself

    def remark(self, level: Level, where: str, message: str, name: str = "") -> None:
        """Adds a finding. Many that share a `name` are reported as one, with their count."""
        self.remarks.append(Finding(level, where, message, name))

    def unit_of(self, field: Input) -> str:
        """The input's unit, by the words read so far: the currency for "€", and "m3" for a meter in "m3 gas"."""
        picked = "" if field.unit else str(self.words.get(f"{field.line.key}.unit", ""))
        return picked.partition(" ")[0] or unit_of(field, self.words)

    def take(self, field: Input, sheet: Sheet, position: Position, step: int = 0) -> Entry:
        """Reads one cell as the input's value, or records why it cannot be."""
        where, cell = address(sheet.name, position), sheet.cells.get(position)
        if cell is None:
            entry = self.entries[field.key, step] = Entry(field, step, where)
            return entry
        try:
            raw = _content(field, cell)
            was_text = field.kind == "number" and isinstance(raw, str)
            if field.kind == "number" and isinstance(raw, str):
                raw = parse_number(raw, self.unit_of(field), self.decimal)
            elif field.kind != "text" and isinstance(raw, str) and not squeeze(raw).strip("-–— "):
                raw = None
            entry = Entry(field, step, where, accept_single(field, raw), was_text=was_text)
        except ValueError as problem:
            entry = Entry(field, step, where, problem=f"{field.key}: {problem}", problem_name=_problem_name(cell))
        self.entries[field.key, step] = entry
        if field.kind != "number" and entry.value is not None:
            self.words[field.key] = entry.value
        return entry

    def take_note(self, code: str, sheet: Sheet, position: Position) -> None:
        """Reads one cell as the remark beside a flow."""
        cell = sheet.cells.get(position)
        try:
            text = plain_text(as_text(cell.value)) if cell else ""
        except ValueError as problem:
            self.remark("error", address(sheet.name, position), str(problem))
            return
        if text:
            self.notes[code] = text

    def errors(self) -> list[Finding]:
        """All that stops the file from being used."""
        entries = [each for each in self.entries.values() if each.problem]
        unreadable = [Finding("error", each.where, each.problem, each.problem_name) for each in entries]
        return [*(each for each in self.remarks if each.level == "error"), *unreadable]

    def project_so_far(self) -> Project:
        """With whatever could be read."""
        values: dict[str, InputValue] = {}
        series: dict[str, list[float | None]] = {}
        for (key, step), entry in self.entries.items():
            if entry.value is None:
                continue
            if entry.field.axis is None:
                values[key] = entry.value
            else:
                assert isinstance(entry.value, float)
                series.setdefault(key, [None] * len(entry.field.axis.headings))[step] = entry.value
        values |= {key: tuple(cells) for key, cells in series.items()}
        origins = {place: entry.where for place, entry in self.entries.items()}
        remarks = condensed(each for each in self.remarks if each.level != "error")
        return Project(self.method, values, self.notes, self.file, origins, remarks, self.language)

    def project(self) -> Project:
        """Raises InputError, with every problem at once, unless all could be read."""
        project, errors = self.project_so_far(), self.errors()
        if errors:
            unreadable = {key for (key, _), entry in self.entries.items() if entry.problem}
            layout_is_sound = not any(each.level == "error" for each in self.remarks)
            raise InputError(self.file, errors + (errors_despite(project, unreadable) if layout_is_sound else []))
        return project


def as_text(value: object) -> str:
    """A cell's value as a user would type it."""
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return "" if value is None else str(value)


def _problem_name(cell: Cell) -> str:
    if cell.value is None:
        return "input_without_result"
    if cell.error:
        return "input_shows_error"
    return "input_out_of_range" if isinstance(cell.value, float) else "input_unreadable"


def _content(field: Input, cell: Cell) -> object:
    if cell.error:
        raise ValueError(f"The cell shows the error {cell.error}. Mend its formula, or type the value.")
    if cell.formula is not None and cell.value is None:
        raise ValueError(
            "The cell holds a formula with no stored result. Open the file in a spreadsheet program, and save it."
        )
    if field.kind == "text":
        return as_text(cell.value)
    if field.kind == "number" and isinstance(cell.value, datetime):
        raise ValueError(
            f"The cell holds a date ({as_text(cell.value)}). Format it as a number, and type the value again."
        )
    return cell.value
