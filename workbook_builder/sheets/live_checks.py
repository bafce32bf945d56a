"""The engine's checks as cells: a message beside each input, and the Checks sheet with the master check."""

from collections import defaultdict
from dataclasses import dataclass, field

from engine.declarations import PERIODS, Check, Input, Line, Quantity
from engine.expressions import YEAR, Expr, across, as_expr, first_of, where, year_of
from engine.findings import Level
from engine.project import allowed_range
from workbook_builder.formulas import letters
from workbook_builder.layout import FIRST_VALUE, HEADER_ROW, Highlight, Layout, Sheet, shown

ERROR, WARNING, NOT_USED = "ERROR", "warning", "not used"
_LEVELS: tuple[Level, ...] = ("error", "warning", "note")
_ROLL_UPS: tuple[tuple[Level, str, str], ...] = (("error", ERROR, "an error"), ("warning", WARNING, "a warning"))
_FOUND = "FOUND"
_RESULT, _COUNT = 3, FIRST_VALUE + YEAR + 1


@dataclass
class _Row:
    check: Check
    message: Quantity
    result: Quantity
    flags: Quantity

    @property
    def failed(self) -> Expr:
        return self.result.equals(_FOUND)


@dataclass
class LiveChecks:
    layout: Layout
    statuses: dict[str, list[Quantity]] = field(default_factory=lambda: defaultdict(list))

    def __post_init__(self) -> None:
        self._rows: list[_Row] = []
        self._by_line: dict[Line, list[tuple[str, Expr, Expr]]] = defaultdict(list)
        for check in self.layout.model.checks:
            failed, message = check.condition, as_expr(check.message)
            if not check.local:
                row = self._row(check)
                failed, message = row.failed, row.message
            if check.subject is not None and check.level != "note":
                self._by_line[check.subject.line].append((check.level, failed, message))

    def _row(self, check: Check) -> _Row:
        key = f"check.{len(self._rows) + 1}"
        flags = shown(key, check.message, where(check.condition, 1, 0), "1 = yes")
        flags.axis = PERIODS if check.monthly else None
        failed = across("sum", flags) + year_of(flags) > 0 if check.monthly else flags
        subject = f"{check.subject.key}: " if check.subject is not None else ""
        result = shown(f"{key}.result", check.message, where(failed, _FOUND, "ok"))
        row = _Row(check, shown(f"{key}.message", "Message", subject + check.message), result, flags)
        self._rows.append(row)
        return row

    def beside(self, line: Line, sheet: str) -> tuple[Quantity, Quantity]:
        """The status of a line of inputs, and its gravest message."""
        cases = [case for each in line.inputs for case in _validity(each)]
        for level in _LEVELS[:2]:
            start = f"{level.capitalize()}: "
            for _, failed, text in (each for each in self._by_line[line] if each[0] == level):
                is_fixed = text.op == "constant"
                cases.append((failed, f"{start}{text.detail}" if is_fixed else Expr("join", as_expr(start), text)))
        message = shown(f"check.{line.key}", f"{line.label}: check", first_of(cases, ""))
        states: list[tuple[Expr, str]] = [
            (Expr("starts", message, detail="Error"), ERROR),
            (~message.equals(""), WARNING),
        ]
        if line.applies is not None:
            states.append((~line.applies, NOT_USED))
        status = shown(f"status.{line.key}", f"{line.label}: status", first_of(states, ""))
        self.statuses[sheet].append(status)
        return status, message

    def sheet(self) -> tuple[Sheet, "Verdict"]:
        layout = self.layout
        for name, statuses in self.statuses.items():
            for level, status, what in _ROLL_UPS:
                found = Expr("count_text", as_expr(status), *statuses) > 0
                self._row(Check(level, found, f"An input on {name} has {what}: see its Status and Check columns."))
        sheet = Sheet("Checks", [92, 9, 8, 8, *[4.5] * 13, 7], frozen=(HEADER_ROW + 1, 1), repeated_row=HEADER_ROW)
        sheet.heading(
            "Checks", "An error withholds the results. A warning asks for a second look. 1 marks the period concerned."
        )
        for column, heading in enumerate(("Message", "Key", "Level", "Result", *PERIODS.headings, "So far")):
            sheet.put(HEADER_ROW, column, heading, "header" if column < _RESULT else "header_centre")
        pairs: list[Expr] = []
        results: dict[str, list[Quantity]] = defaultdict(list)
        so_far: Expr = as_expr(0)
        ordered = sorted(self._rows, key=lambda each: _LEVELS.index(each.check.level))
        for number, row in enumerate(ordered, start=HEADER_ROW + 1):
            layout.place(sheet, number, 0, row.message, "label")
            sheet.put(number, 1, row.flags.key, "key")
            sheet.put(number, 2, row.check.level, "key")
            layout.place(sheet, number, _RESULT, row.result, "status")
            layout.place(sheet, number, FIRST_VALUE + (0 if row.check.monthly else YEAR), row.flags, "status")
            so_far = layout.show(
                sheet, number, _COUNT, shown(f"{row.flags.key}.count", "Found so far", so_far + row.failed), "status"
            )
            sheet.heights[number] = 27 if len(str(row.message.body.detail)) > 100 else 15
            pairs += [so_far, row.message]
            results[row.check.level].append(row.result)
        first, result_cell = HEADER_ROW + 1, f"${letters(_RESULT)}{HEADER_ROW + 2}"
        for formula, style in (
            (f'AND({result_cell}="{_FOUND}",$C{first + 1}="error")', "error"),
            (f'{result_cell}="{_FOUND}"', "warning"),
            (f'{result_cell}="ok"', "faint"),
        ):
            sheet.highlights.append(Highlight(first, 0, sheet.last_row, _COUNT, formula, style))
        totals = {}
        for row_number, level in enumerate(_LEVELS, start=sheet.last_row + 2):
            sheet.put(row_number, 0, f"Number of {level}s found", "total")
            count = Expr("count_text", as_expr(_FOUND), *results[level]) if results[level] else 0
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
        return where(self.has_errors, instead, value)


def _validity(subject: Input) -> list[tuple[Expr, Expr | str]]:
    name = f"{subject.column}: " if len(subject.line.inputs) > 1 and subject.column else ""
    if subject.kind == "text":
        return []
    if subject.choices:
        return [(Expr("outside", subject), "Error: this is not an option. Pick one from the list.")]
    high = allowed_range(subject)
    if subject.is_rate:
        high = f"a rate from {subject.low * 100:g} % to {subject.high * 100:g} %"
    return [
        (Expr("has_text", subject), f"Error: {name}text in place of a number. Retype or delete it."),
        (Expr("outside", subject), f"Error: {name}type {high}."),
    ]
