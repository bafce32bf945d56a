"""The engine's checks as cells: a finding beside each input, and the working sheet that ranks all findings."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from engine.common.plausibility.verdicts import judges_results
from engine.core.declarations import MONTH_NAMES, PERIODS, Check, Input, Line, Named, Quantity
from engine.core.expressions import (
    MISSING,
    YEAR,
    Expr,
    Term,
    across,
    as_expr,
    at,
    choose,
    count_known,
    first_of,
    joined,
    known,
    nth_smallest,
    only_if,
    where,
    year_of,
)
from engine.core.findings import LEVELS, Level
from engine.core.months import MONTH_REMEDY
from engine.core.phrases import phrase
from engine.core.project import allowed_range
from workbook_builder.formulas import letters
from workbook_builder.layout import FIRST_VALUE, HEADER_ROW, Highlight, Layout, Sheet, fixed, shown

RANKS_A_LEVEL = 10_000  # a finding's rank is its level's number from 1 times this, plus its row in the table
MOST_ROWS = RANKS_A_LEVEL // 2  # added to the rank of a check that looks beyond one line
_MESSAGE, _WHERE, _NAME, _RANK, _LINK = 0, 1, 2, 3, FIRST_VALUE + YEAR + 1


Redirect = Callable[[Expr, Expr], Expr]  # from a flow's number and the link to its row, to where its finding leads


class State(IntEnum):
    """Of a line of inputs, or of the whole workbook. Formulas and colours test this number, never the words."""

    FINE = 0
    NOT_USED = 1  # of the workbook: not begun
    WARNING = 2
    ERROR = 3


class Beside(NamedTuple):
    """The cells of a line of inputs: the number of its gravest finding, its State, and that finding in words."""

    number: Quantity
    state: Quantity
    message: Quantity


class Ranked(NamedTuple):
    """The columns of the table of all checks. A check that finds nothing has no rank."""

    ranks: list[Named]
    messages: list[Named]
    subjects: list[Named]
    links: list[Named]
    flows: list[Named]  # the flow's number from 1, or 0 for any other input
    redirect: Redirect
    started: Named


@dataclass(eq=False)
class _Row:
    name: str
    rank: Quantity
    message: Quantity
    line: Line | None
    flags: Quantity | None = None


class LiveChecks:
    """Hands out the cells beside each input, and then makes the sheet All_checks."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.besides: dict[Line, Beside] = {}
        self.redirect: Redirect = lambda _, link: link
        self._rows: list[_Row] = []
        # Until then, all that is missing is pink already, and findings would only alarm.
        numbers = [
            field for field in layout.model.inputs.values() if field.axis and field.path[0] in ("flows", "meter")
        ]
        self.started = shown("checks.started", "A flow or reading is typed", Expr("count_cells", *numbers) > 0)
        # Its formula needs the rows of all inputs, so `sheet` gives it.
        self._has_error = shown("checks.has_error", "A check has found an error", 0)
        self._errors: list[Expr] = []  # the ranks of the errors that look beyond one line
        self._verdicts: dict[Line, list[tuple[Expr, Expr]]] = defaultdict(list)
        self._cases: dict[tuple[Line, Level, bool], list[tuple[Expr, Expr]]] = defaultdict(list)
        self.lacking: list[Expr] = []  # each holds while an input of the quick check is still to be typed
        for check in layout.model.checks.values():
            if not layout.view.summary and check.name.startswith("input_missing."):
                # Its cell is pink, and a finding would cover the help that tells what to type.
                self.lacking.append(check.condition)
                continue
            case = (check.condition, check.text) if check.local else self._add_check(check)
            if check.subject is None:
                continue
            if not judges_results(check):
                self._cases[check.subject.line, check.level, check.local].append(case)
            elif check.level == "warning":
                self._verdicts[check.subject.line].append(case)
        self._first_local = len(self._rows)

    def _rank(self, level: Level, *, local: bool) -> int:
        """That of the next row. What is wrong within one line comes first, as it often causes the other findings."""
        return (LEVELS.index(level) + 1) * RANKS_A_LEVEL + (0 if local else MOST_ROWS) + len(self._rows) + 1

    def _add(self, name: str, rank: Expr, message: Expr, line: Line | None) -> _Row:
        cells = (
            shown(f"check.{name}.rank", "Rank of a finding", rank),
            shown(f"check.{name}.message", "Finding", message),
        )
        self._rows.append(_Row(name, *cells, line))
        return self._rows[-1]

    def _add_check(self, check: Check) -> tuple[Expr, Expr]:
        failed, text, flags = check.condition, check.text, None
        if check.monthly:
            flags = shown(f"check.{check.name}", check.message, where(failed, 1, 0), "1 = yes")
            flags.axis = PERIODS
            failed, text = across("sum", flags) + year_of(flags) > 0, _with_months(text, flags)
        if judges_results(check):
            failed &= ~self._has_error
        line = None if check.subject is None else check.subject.line
        row = self._add(check.name, only_if(self.started & failed, self._rank(check.level, local=False)), text, line)
        row.flags = flags
        if check.level == "error":
            self._errors.append(row.rank)
        # The quick check has no sheet for these cells.
        return (known(row.rank), row.message) if self.layout.view.summary else (failed, text)

    def beside(self, line: Line, otherwise: Term = "") -> Beside:
        """Errors come before warnings, and a value that cannot be read before all. `otherwise` shows without any."""
        unreadable = [(failed, as_expr(text)) for each in line.inputs for failed, text in _validity(each)]
        own_errors, own_warnings = unreadable + self._cases[line, "error", True], self._cases[line, "warning", True]
        errors = own_errors + self._cases[line, "error", False]
        cases = errors + own_warnings + self._cases[line, "warning", False] + self._cases[line, "note", True]
        doubts = len(cases) - len(self._cases[line, "note", True])
        numbered = [(failed, number) for number, (failed, _) in enumerate(cases, start=1)]
        number = shown(f"finding_number.{line.key}", f"{line.label}: check", first_of(numbered, 0))
        # Verdicts wait for the errors, which are told by `number`. As a part of it, they would be circular.
        verdicts = self._verdicts[line]
        otherwise = first_of(verdicts, otherwise) if verdicts else otherwise
        message = shown(
            f"finding.{line.key}", number.label, choose(number + 1, [otherwise, *(text for _, text in cases)])
        )
        states = [(number > doubts, State.FINE)] if doubts < len(cases) else []
        states += [(number > len(errors), State.WARNING), (number > 0, State.ERROR)]
        states += [(failed, State.WARNING) for failed, _ in verdicts]
        if line.applies is not None:
            states.append((~line.applies, State.NOT_USED))
        state = shown(f"state.{line.key}", f"{line.label}: status", first_of(states, State.FINE))
        # A check that is not local has a row of its own.
        spans = zip(LEVELS, (0, len(errors), doubts), (own_errors, own_warnings, cases[doubts:]), strict=True)
        ranks = [
            ((number > start) & (number <= start + len(own)), self._rank(level, local=True))
            for level, start, own in spans
            if own
        ]
        if ranks:
            self._add(f"input.{line.key}", first_of(ranks, MISSING), message, line)
        self.besides[line] = Beside(number, state, message)
        return self.besides[line]

    def sheet(self) -> tuple[Sheet, Ranked]:
        """Call it once every line of inputs is placed."""
        layout, widths = self.layout, [92, 34, 30, 8, *[4.5] * 13, 14, 6]
        sheet = Sheet("All_checks", widths, frozen=(HEADER_ROW + 1, 1), repeated_row=HEADER_ROW, tab="#9AA5B1")
        sheet.heading("All checks", "A check with a rank has found something, and Checks lists it. 1 marks the period.")
        for column, heading in enumerate(("Message", "About", "Key", "Rank", *PERIODS.headings, "Link", "Flow")):
            sheet.put(HEADER_ROW, column, heading, "header" if column < _RANK else "header_centre")
        layout.place(sheet, 0, _RANK, self.started, "key")
        local = [row.rank for row in self._rows[self._first_local :]]
        in_a_line = where(count_known(local) > 0, nth_smallest(1, local) < 2 * RANKS_A_LEVEL, 0)
        self._has_error.body = where(count_known(self._errors) > 0, 1, in_a_line)
        layout.place(sheet, 1, _RANK, self._has_error, "key")
        columns: dict[int, list[Named]] = {_RANK: [], _MESSAGE: [], _WHERE: [], _LINK: [], _LINK + 1: []}
        flows = {field.line: float(number) for number, field in enumerate(layout.model.flows.values(), start=1)}
        for number, row in enumerate(self._rows, start=HEADER_ROW + 1):
            key, line = f"check.{row.name}", row.line
            cells = (
                row.rank,
                row.message,
                shown(f"{key}.about", "The input of a check", "" if line is None else layout.label_of(line)),
                fixed(f"{key}.link", "Where a finding leads", layout.link_to(line.inputs[0]) if line else "#Checks!A1"),
                fixed(f"{key}.flow", "The flow of a check", flows.get(line, 0.0) if line else 0.0),
            )
            for (column, placed), cell in zip(columns.items(), cells, strict=True):
                layout.place(sheet, number, column, cell, "words" if column < _NAME else "key")
                placed.append(cell)
            sheet.put(number, _NAME, row.name, "key")
            if row.flags is not None:
                layout.place(sheet, number, FIRST_VALUE, row.flags, "status")
        idle = f"NOT(ISNUMBER(${letters(_RANK)}{HEADER_ROW + 2}))"
        sheet.highlights.append(Highlight(HEADER_ROW + 1, 0, sheet.last_row, _LINK, idle, "faint"))
        ranks, messages, subjects, links, numbers = columns.values()
        return sheet, Ranked(ranks, messages, subjects, links, numbers, self.redirect, self.started)


def _with_months(text: Expr, flags: Quantity) -> Expr:
    months = [where(at(flags, step), joined(" ", name), "") for step, name in enumerate(MONTH_NAMES)]
    return where(across("sum", flags) > 0, joined(text, " ", "Months:", *months), text)


def _validity(subject: Input) -> list[tuple[Expr, str]]:
    if subject.kind == "text":
        return []
    if subject.kind == "month":
        return [(Expr("is_filled", subject) & Expr("outside", subject), MONTH_REMEDY)]
    if subject.choices:
        cases = [
            (Expr("is_filled", subject) & Expr("outside", subject), "This is not an option. Pick one from the list.")
        ]
    else:
        cases = [
            (Expr("has_words", subject), "This is text in place of a number. Retype or delete it."),
            (Expr("outside", subject), phrase("Type {range}.", range=allowed_range(subject))),
        ]
    if len(subject.line.inputs) == 1 or not subject.column:
        return cases
    return [(failed, phrase("{column}: {problem}", column=subject.column, problem=text)) for failed, text in cases]
