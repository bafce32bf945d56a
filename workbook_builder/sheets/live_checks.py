"""The engine's checks as cells: a message beside each input, and the Checks sheet with the master check."""

from collections import defaultdict
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from engine.core.declarations import PERIODS, Check, Input, Line, Quantity
from engine.core.expressions import YEAR, Expr, across, as_expr, choose, first_of, joined, total, where, year_of
from engine.core.findings import Level
from engine.core.months import MONTH_REMEDY
from engine.core.project import allowed_range
from workbook_builder.formulas import letters
from workbook_builder.layout import FIRST_VALUE, HEADER_ROW, Highlight, Layout, Sheet, shown


class State(IntEnum):
    """Of a line of inputs, or of the whole workbook. Formulas and colours test this number, never the words."""

    FINE = 0
    NOT_USED = 1
    WARNING = 2
    ERROR = 3


_STATUS = ("", "not used", "warning", "ERROR")  # by State
_LEVELS: tuple[Level, ...] = ("error", "warning", "note")
_ROLL_UPS: tuple[tuple[Level, State, str], ...] = (
    ("error", State.ERROR, "an error"),
    ("warning", State.WARNING, "a warning"),
)
_RESULT, _FOUND = 3, FIRST_VALUE + YEAR + 1
_COUNT = _FOUND + 1


@dataclass(eq=False)
class _Row:
    check: Check
    message: Quantity
    found: Quantity
    flags: Quantity


class Beside(NamedTuple):
    """The cells of a line of inputs: the number of its gravest finding, its State, and both in words."""

    number: Quantity
    state: Quantity
    message: Quantity
    status: Quantity


class LiveChecks:
    """Hands out the cells beside each input, and then makes the Checks sheet."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self._states: dict[str, list[Quantity]] = defaultdict(list)
        self._rows: list[_Row] = []
        self.of_line: dict[Line, Beside] = {}
        self._by_line: dict[Line, list[tuple[Level, Expr, Expr]]] = defaultdict(list)
        for check in layout.model.checks.values():
            failed = check.condition if check.local else self._row(check).found
            if check.subject is not None:
                self._by_line[check.subject.line].append((check.level, failed, check.text))

    def _row(self, check: Check) -> _Row:
        key = f"check.{check.name}"
        flags = shown(key, check.message, where(check.condition, 1, 0), "1 = yes")
        flags.axis = PERIODS if check.monthly else None
        failed = across("sum", flags) + year_of(flags) > 0 if check.monthly else flags
        message = check.text if check.subject is None else joined(f"{check.subject.key}: ", check.text)
        row = _Row(
            check, shown(f"{key}.message", "Message", message), shown(f"{key}.found", check.message, failed), flags
        )
        self._rows.append(row)
        return row

    def beside(self, line: Line, sheet: str) -> Beside:
        """Errors come before warnings, and a value that cannot be read before all."""
        errors = [(failed, as_expr(text)) for each in line.inputs for failed, text in _validity(each)]
        errors += [(failed, text) for level, failed, text in self._by_line[line] if level == "error"]
        warnings = [(failed, text) for level, failed, text in self._by_line[line] if level == "warning"]
        numbered = [(failed, number) for number, (failed, _) in enumerate(errors + warnings, start=1)]
        number = shown(f"finding_number.{line.key}", f"{line.label}: check", first_of(numbered, 0))
        texts = [joined("Error: ", text) for _, text in errors] + [joined("Warning: ", text) for _, text in warnings]
        message = shown(f"finding.{line.key}", f"{line.label}: check", choose(number + 1, ["", *texts]))
        states = [(number > len(errors), State.WARNING), (number > 0, State.ERROR)]
        if line.applies is not None:
            states.append((~line.applies, State.NOT_USED))
        state = shown(f"state.{line.key}", f"{line.label}: status", first_of(states, State.FINE))
        self._states[sheet].append(state)
        status = shown(f"status.{line.key}", state.label, choose(state + 1, _STATUS))
        self.of_line[line] = Beside(number, state, message, status)
        return self.of_line[line]

    def sheet(self) -> tuple[Sheet, "Verdict"]:
        """The Checks sheet, and what the other sheets may say of it."""
        layout = self.layout
        for name, states in self._states.items():
            for level, state, what in _ROLL_UPS:
                found = Expr("count_text", as_expr(state), *states) > 0
                message = f"An input on {name} has {what}: see its Status and Check columns."
                self._row(Check(f"input_{level}.{name}", level, found, message))
        sheet = Sheet("Checks", [92, 30, 8, 8, *[4.5] * 13, 7, 7], frozen=(HEADER_ROW + 1, 1), repeated_row=HEADER_ROW)
        sheet.heading(
            "Checks", "An error withholds the results. A warning asks for a second look. 1 marks the period concerned."
        )
        for column, heading in enumerate(("Message", "Key", "Level", "Result", *PERIODS.headings, "Found", "So far")):
            sheet.put(HEADER_ROW, column, heading, "header" if column < _RESULT else "header_centre")
        pairs: list[Expr] = []
        results: dict[str, list[Quantity]] = defaultdict(list)
        so_far: Expr = as_expr(0)
        ordered = sorted(self._rows, key=lambda each: _LEVELS.index(each.check.level))
        for number, row in enumerate(ordered, start=HEADER_ROW + 1):
            layout.place(sheet, number, 0, row.message, "label")
            sheet.put(number, 1, row.check.name, "key")
            sheet.put(number, 2, row.check.level, "key")
            result = shown(f"{row.flags.key}.result", row.check.message, where(row.found, "FOUND", "ok"))
            layout.place(sheet, number, _RESULT, result, "status")
            layout.place(sheet, number, _FOUND, row.found, "status")
            layout.place(sheet, number, FIRST_VALUE + (0 if row.check.monthly else YEAR), row.flags, "status")
            so_far = layout.show(
                sheet, number, _COUNT, shown(f"{row.flags.key}.count", "Found so far", so_far + row.found), "status"
            )
            sheet.heights[number] = 27 if len(row.check.message) > 100 else 15
            pairs += [so_far, row.message]
            results[row.check.level].append(row.found)
        first, found_cell = HEADER_ROW + 1, f"${letters(_FOUND)}{HEADER_ROW + 2}"
        for last, value, style in (
            (HEADER_ROW + len(results["error"]), 1, "error"),
            (sheet.last_row, 1, "warning"),
            (sheet.last_row, 0, "faint"),
        ):
            sheet.highlights.append(Highlight(first, 0, last, _COUNT, f"{found_cell}={value}", style))
        totals = {}
        for row_number, level in enumerate(_LEVELS, start=sheet.last_row + 2):
            sheet.put(row_number, 0, f"Number of {level}s found", "total")
            count = total(results[level])
            totals[level] = layout.show(
                sheet, row_number, _RESULT, shown(f"checks.{level}s", f"Number of {level}s", count), "centred"
            )
        return sheet, Verdict(totals["error"] > 0, totals["warning"] > 0, so_far, pairs)


@dataclass(frozen=True)
class Verdict:
    has_errors: Expr
    has_warnings: Expr
    found: Expr
    _pairs: list[Expr]

    def message(self, number: int) -> Expr:
        """The nth finding, the gravest first."""
        return Expr("look_up", as_expr(number), *self._pairs)

    def withholding(self, value: Expr, instead: Expr | str = "withheld") -> Expr:
        """`value`, unless a check has found an error."""
        return where(self.has_errors, instead, value)


def _validity(subject: Input) -> list[tuple[Expr, str]]:
    name = f"{subject.column}: " if len(subject.line.inputs) > 1 and subject.column else ""
    if subject.kind == "text":
        return []
    if subject.kind == "month":
        return [(Expr("outside", subject), MONTH_REMEDY)]
    if subject.choices:
        return [(Expr("outside", subject), "This is not an option. Pick one from the list.")]
    high = allowed_range(subject)
    if subject.is_rate:
        high = f"a rate from {subject.low * 100:g} % to {subject.high * 100:g} %"
    return [
        (Expr("has_text", subject), f"{name}Text in place of a number. Retype or delete it."),
        (Expr("outside", subject), f"{name}Type {high}."),
    ]
