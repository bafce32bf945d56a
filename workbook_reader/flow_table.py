"""Monthly flows from a plain table, with the months across or down."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from engine.common.coverage import with_gaps
from engine.core.declarations import PERIODS, squeeze
from engine.core.expressions import YEAR
from engine.core.findings import InputError, Level, listed
from engine.core.project import Project, unknown_key
from engine.t53.metering.plain import without_meters_of
from workbook_reader.collecting import Entry, Reading, as_text
from workbook_reader.grid import Book, Position, Sheet, address, blocks
from workbook_reader.native.unseen import report_unseen
from workbook_reader.opening import looks_like_spreadsheet, open_content, read_file
from workbook_reader.parsing.encodings import read_delimited
from workbook_reader.parsing.months import month_of, period_of
from workbook_reader.parsing.numbers import guess_decimal, looks_like_number
from workbook_reader.parsing.units import energy_units_in, same_unit

_MONTH_HEADINGS = ("month", "monat", "mois", "mese", "mes", "flow", "code", "key")
_SUM_HEADINGS = ("sum", "total", "summe", "gesamt", "somme", "totale", "suma")
_MOST_SUGGESTIONS = 50
_UNIT_HEADINGS = ("unit", "units", "einheit", "unite", "unité", "unità", "unidad")


def with_flows_from(project: Project, path: Path) -> Project:
    """The project with each flow of the table in place of its own, whether that is typed or metered."""
    content = read_file(path)
    book = open_content(content, str(path)) if looks_like_spreadsheet(content[:8]) else None
    sheet = book.sheet(_visible_sheets(book)[0]) if book else read_delimited(content, str(path))
    sheet = replace(sheet, name=path.name)
    texts = [cell.value for cell in sheet.cells.values() if isinstance(cell.value, str)]
    reading = Reading(str(path), project.method, "table", guess_decimal(texts))
    _Table(reading, sheet).read()
    if reading.errors():
        raise InputError(str(path), reading.errors())
    _warn_of_cleared_months(reading, project)
    if book and len(book.sheet_names) > 1:
        _name_the_sheet(reading, book)
    table = reading.project_so_far()
    flows = {code: table.values.get(code) for code, _ in reading.entries}
    merged = with_gaps(without_meters_of(project, flows), flows).with_flows(flows)
    return replace(merged, origins={**merged.origins, **table.origins}, findings=merged.findings + table.findings)


def _visible_sheets(book: Book) -> list[str]:
    return [name for name in book.sheet_names if name not in book.hidden_sheets] or book.sheet_names


def _name_the_sheet(reading: Reading, book: Book) -> None:
    first, *others = _visible_sheets(book)
    message = f'The flows are read from the sheet "{first}", the first that is visible.'
    reading.remark("note", reading.file, message, "table_sheet")
    codes = {squeeze(code) for code in reading.model.flows}
    for name in others:
        with suppress(InputError):  # too large or damaged, and so hardly a table of months
            if any(squeeze(as_text(value)) in codes for value in book.scan(name).values()):
                message = f'The sheet "{name}" names flows too, but it is not read. To use it, move it to the front.'
                reading.remark("warning", reading.file, message, "sheet_with_keys_unused")


def _warn_of_cleared_months(reading: Reading, project: Project) -> None:
    covered = {step for _, step in reading.entries}
    if YEAR in covered:
        return
    for code in dict.fromkeys(code for code, _ in reading.entries):
        old = project.values.get(code)
        if isinstance(old, tuple) and any(value for month, value in enumerate(old[:YEAR]) if month not in covered):
            message = (
                f"{code}: the table lacks some months, and the plant's values for them are cleared. Give all twelve."
            )
            reading.remark("warning", reading.file, message)


class _Table:
    """Works on a copy in which the months run across. `place` leads back to the file's own cell."""

    def __init__(self, reading: Reading, sheet: Sheet) -> None:
        self.reading, self.sheet = reading, sheet
        across, down = self._headers(False), self._headers(True)
        self.turned = len(down[1]) > len(across[1])
        self.header, self.periods = down if self.turned else across
        self.lines = self._lines(self.turned)
        self.fields: dict[Position, Entry] = {}
        self.beside: dict[int, list[Position]] = defaultdict(list)  # a flow's numbers under no month, by offset

    def _lines(self, turned: bool) -> dict[int, dict[int, object]]:
        lines: dict[int, dict[int, object]] = defaultdict(dict)
        for (row, column), cell in sorted(self.sheet.cells.items()):
            if as_text(cell.value).strip() or cell.formula is not None:
                lines[column if turned else row][row if turned else column] = cell.value
        return lines

    def place(self, line: int, offset: int) -> Position:
        """The row and column in the file."""
        return (offset, line) if self.turned else (line, offset)

    def _headers(self, turned: bool) -> tuple[int, dict[int, int]]:
        best: tuple[int, dict[int, int]] = (0, {})
        for number, line in self._lines(turned).items():
            periods = {offset: period for offset, value in line.items() if (period := period_of(value)) is not None}
            texts = {offset: squeeze(as_text(value)) for offset, value in line.items()}
            numbered = {
                offset: int(text) - 1 for offset, text in texts.items() if text.isdecimal() and 1 <= int(text) <= 12
            }
            is_named = any(text in _MONTH_HEADINGS for text in texts.values())
            if is_named and list(numbered.values()) == list(range(12)):
                periods |= numbered
            if periods and 12 not in periods.values():
                periods |= {offset: 12 for offset, text in texts.items() if text in _SUM_HEADINGS}
            if len(periods) > len(best[1]):
                best = number, periods
        return best

    def read(self) -> None:
        """Takes each flow's values into the reading, and reports what does not fit."""
        reading = self.reading
        if not self.periods:
            raise InputError(reading.file, "No month names are found. Head the columns or rows Jan to Dec, or Year.")
        for period in set(self.periods.values()):
            offsets = [offset for offset, each in self.periods.items() if each == period]
            if len(offsets) > 1:
                self._error(
                    self.header, offsets[1], f"{PERIODS.headings[period]} stands more than once. Give one year only."
                )
        for offset, heading in self.lines[self.header].items():
            between = min(self.periods) < offset < max(self.periods) or (
                offset > max(self.periods) and 11 not in self.periods.values()
            )
            if offset not in self.periods and between:
                self._error(
                    self.header, offset, f'"{as_text(heading)}" is not a month. Name it Jan to Dec, or remove it.'
                )
        self._check_titles()
        for number, line in sorted(self.lines.items()):
            if number != self.header:
                self._read_line(number, line)
        if not reading.entries and not reading.errors():
            raise InputError(reading.file, 'No flow is found. Start each row or column with its code, such as "SC.HS".')
        self._check_numbers_beside()
        report_unseen(reading, self.sheet, self.fields)

    def _check_numbers_beside(self) -> None:
        """Numbers under another heading may be a month that we failed to recognise."""
        lacks_january = 0 not in self.periods.values() and set(self.periods.values()) != {YEAR}
        for offset, cells in sorted(self.beside.items()):
            heading = as_text(self.lines[self.header].get(offset))
            if lacks_january if offset < min(self.periods) else 11 not in self.periods.values() and not heading:
                self._error(self.header, offset, f'"{heading}" is not a month. Name it Jan to Dec, or remove it.')
            elif squeeze(heading) not in _SUM_HEADINGS:
                message = (
                    f"These numbers stand under no month, and are not used: {listed(blocks(self.sheet.name, cells))}."
                )
                starts_as_month = any(month_of(word) is not None for word in heading.split()[:1])
                level: Level = "warning" if starts_as_month or not heading else "note"
                self.reading.remark(level, address(self.sheet.name, cells[0]), message, "numbers_unused")

    def _check_titles(self) -> None:
        first_row = self.place(self.header, min(self.periods))[0]
        for (row, column), cell in self.sheet.cells.items():
            is_title = row < first_row if self.turned else row <= first_row
            stated = energy_units_in(as_text(cell.value)) if is_title else []
            if unit := [each.name for each in stated if each.name != "kWh"]:
                message = (
                    f"The heading speaks of {unit[0]}, but flows are in kWh. Convert the values, and say so there."
                )
                self.reading.remark("error", address(self.sheet.name, (row, column)), message)

    def _read_line(self, number: int, line: dict[int, object]) -> None:
        flows = {squeeze(code): field for code, field in self.reading.model.flows.items()}
        names = {offset: as_text(value).strip() for offset, value in line.items() if offset not in self.periods}
        bare = {
            offset: squeeze(name).removesuffix("(kwh)").removesuffix("[kwh]").strip() for offset, name in names.items()
        }
        field = next((flows[name] for name in bare.values() if name in flows), None)
        has_numbers = any(looks_like_number(as_text(line.get(offset))) for offset in self.periods)
        if field is None:
            if has_numbers and number > self.header:
                offset = max((each for each in names if each < min(self.periods)), default=min(line))
                # Only the first few are shown, and finding the nearest key is slow.
                known = self.reading.model.flows if len(self.reading.remarks) < _MOST_SUGGESTIONS else ()
                self._error(number, offset, unknown_key(names.get(offset, ""), known), "unknown_flow")
            return
        for offset, name in names.items():
            is_unit = squeeze(as_text(self.lines[self.header].get(offset))) in _UNIT_HEADINGS or energy_units_in(
                "".join(name.split()[-1:])
            )
            if is_unit and bare[offset] not in flows and not same_unit(name, field.unit):
                self._error(
                    number, offset, f'{field.key} is in "{name}", but {field.unit} is expected. Convert the values.'
                )
        if any(key == field.key for key, _ in self.reading.entries):
            self._error(number, min(line), f"{field.key} stands more than once. Keep one.")
        for offset, period in self.periods.items():
            position = self.place(number, offset)
            self.fields[position] = self.reading.take(field, self.sheet, position, period)
        named_at = min(offset for offset, name in bare.items() if name in flows)
        for offset, name in names.items():
            if offset > named_at and looks_like_number(name):
                self.beside[offset].append(self.place(number, offset))

    def _error(self, line: int, offset: int, message: str, name: str = "table_layout") -> None:
        self.reading.remark("error", address(self.sheet.name, self.place(line, offset)), message, name)
