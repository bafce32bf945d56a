"""Prints expressions as cell formulas, with only the functions that Excel 2010 has."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from engine.core.declarations import Input, Named, Quantity
from engine.core.expressions import NOT_APPLICABLE, STEP_NOISE, YEAR, Expr
from engine.core.months import FIRST_YEAR, LAST_YEAR
from workbook_builder.addresses import letters as letters
from workbook_builder.layout import FIRST_VALUE, Layout, Place

LISTS, TEXTS, TEXT_COLUMN = "Lists", "Texts", 1
MARKS = ("", NOT_APPLICABLE)  # texts that stand for no value, and so may stand inside a formula
_NA = f'"{NOT_APPLICABLE}"'
_NONE_MARKS = "-–—\u00a0"  # what clients type to say "none": three dashes, and the space that TRIM leaves
_ANY_STEP = -1  # prints a mark in place of the column, so that one text serves a whole row
_MARK = "\0"
_SHORTEST_RANGE = 9
_MOST_CHOICES = 29  # LibreOffice gives an error for a longer CHOOSE
_COMPARISON, _JOIN, _SUM, _PRODUCT, _POWER, _ATOM = range(6)
_INFIX = {
    **dict.fromkeys(("<", "<=", ">", ">=", "="), _COMPARISON),
    "-": _SUM,
    "*": _PRODUCT,
    "/": _PRODUCT,
    "^": _POWER,
}
_FUNCTIONS = {
    "if": "IF({})",
    "and": "AND({})",
    "or": "OR({})",
    "not": "NOT({})",
    "trim": "TRIM({})",
    "upper": "UPPER({})",
    "min": "MIN({})",
    "max": "MAX({})",
    "sqrt": "SQRT({})",
    "abs": "ABS({})",
    "known": "ISNUMBER({})",
    "link": "HYPERLINK({})",
    "digits": '({}&"")',
    "fill": "SUBSTITUTE({})",
    "floor": "INT(ROUND({},9))",
    "ceil": "ROUNDUP(ROUND({},9),0)",
}

Printed = tuple[str, int]  # the text, and how tightly it binds


def sheet_prefix(name: str) -> str:
    """What stands before the address of a cell on another sheet."""
    return f"'{name}'!" if " " in name else f"{name}!"


def formulas_of(layout: Layout, quantity: Quantity) -> list[str]:
    """One formula for each cell of the quantity, without the "="."""
    place, body = layout.places[quantity], quantity.body

    def at(step: int | None) -> str:
        return _Printer(layout, place.sheet, step).text(body)

    if quantity.axis is None:
        return [at(None)]
    printer = _Printer(layout, place.sheet, _ANY_STEP)
    template, steps = printer.text(body), quantity.axis.steps
    row = [at(step) if printer.saw_other_month else _fill(template, step) for step in range(steps)]
    if _MARK * 2 in template:
        row[0] = at(0)
    if len(quantity.axis.headings) > steps:
        year = at(YEAR) if printer.saw_year_apart else _fill(template, YEAR)
        if quantity.pooled_when is not None:
            printer = _Printer(layout, place.sheet, YEAR)
            pooled = f"{'SUM' if quantity.pooling == 'sum' else 'AVERAGE'}({printer.steps(quantity)})"
            always = quantity.pooled_when.op == "constant"
            year = pooled if always else f"IF({printer.text(quantity.pooled_when)},{pooled},{year})"
        row.append(year)
    return row


def _fill(template: str, step: int) -> str:
    column = FIRST_VALUE + step
    return template.replace(_MARK * 2, letters(column - 1)).replace(_MARK, letters(column))


class _Printer:
    def __init__(self, layout: Layout, sheet: str, step: int | None) -> None:
        self.layout, self.sheet, self.step = layout, sheet, step
        self.saw_year_apart = self.saw_other_month = False

    def text(self, expr: Expr) -> str:
        return self.print(expr)[0]

    def print(self, expr: Expr) -> Printed:
        if isinstance(expr, Named):
            return self.reference(expr), _ATOM
        if expr.op in _FUNCTIONS:
            return _FUNCTIONS[expr.op].format(",".join([self.print(arg)[0] for arg in expr.args])), _ATOM
        if expr.op in _INFIX:
            return self.infix(expr.op, expr.args, _INFIX[expr.op])
        printed = _OTHERS[expr.op](self, expr)
        return (printed, _ATOM) if isinstance(printed, str) else printed

    def infix(self, sign: str, args: Sequence[Expr], strength: int) -> Printed:
        # Brackets keep the engine's order of operations, and so its rounding.
        parts = []
        for index, arg in enumerate(args):
            text, binds = self.print(arg)
            loose = binds < strength or (binds == strength and (index > 0 or strength in (_POWER, _COMPARISON)))
            parts.append(f"({text})" if loose else text)
        return sign.join(parts), strength

    def prefix(self, place: Place) -> str:
        return "" if place.sheet == self.sheet else sheet_prefix(place.sheet)

    def reference(self, named: Named) -> str:
        place = self.layout.places[named]
        if named.axis is None:
            return f"{self.prefix(place)}${letters(place.column)}${place.row + 1}"
        if self.step is None:
            raise ValueError(f"{named.full_key} is a series, but a single value is needed")
        column = _MARK if self.step == _ANY_STEP else letters(place.column + self.step)
        return f"{self.prefix(place)}{column}{place.row + 1}"

    def span(self, named: Named, first: int, last: int) -> str:
        place = self.layout.places[named]
        row = place.row + 1
        return f"{self.prefix(place)}${letters(place.column + first)}{row}:${letters(place.column + last)}{row}"

    def steps(self, series: Any, first: int = 0) -> str:
        return self.span(series, first, series.axis.steps - 1)

    def whole(self, named: Any) -> str:
        return self.reference(named) if named.axis is None else self.span(named, 0, len(named.axis.headings) - 1)

    def down(self, cells: Sequence[Any]) -> str:
        """The range from the first to the last of these cells, which stand in one column."""
        first, last = self.reference(cells[0]), self.reference(cells[-1])
        return f"{first}:{last.rpartition('!')[2]}"

    def is_run(self, args: Sequence[Expr]) -> bool:
        if len(args) < _SHORTEST_RANGE or not all(isinstance(arg, Named) for arg in args):
            return False
        places = [self.layout.places[arg] for arg in args if isinstance(arg, Named)]
        return all(place == places[0]._replace(row=places[0].row + index) for index, place in enumerate(places))

    def add(self, expr: Expr) -> Printed:
        return (f"SUM({self.down(expr.args)})", _ATOM) if self.is_run(expr.args) else self.infix("+", expr.args, _SUM)

    def count(self, expr: Expr) -> str:
        return f"COUNT({self.down(expr.args) if self.is_run(expr.args) else ','.join(map(self.text, expr.args))})"

    def count_cells(self, expr: Expr) -> str:
        """Of all cells of these inputs, with neighbours joined into blocks."""
        rows: dict[tuple[str, int], list[int]] = {}
        for field in expr.args:
            assert isinstance(field, Input)
            sheet, row, column = self.layout.places[field]
            width = len(field.axis.headings) if field.axis else 1
            rows.setdefault((sheet, row), []).extend((column, column + width - 1))
        blocks: list[list[Any]] = []
        for (sheet, row), columns in sorted(rows.items()):
            edges = [sheet, min(columns), max(columns)]
            if blocks and blocks[-1][:3] == edges and blocks[-1][4] == row - 1:
                blocks[-1][4] = row
            else:
                blocks.append([*edges, row, row])
        ranges = (
            f"{self.prefix(Place(sheet, 0, 0))}${letters(left)}${top + 1}:${letters(right)}${bottom + 1}"
            for sheet, left, right, top, bottom in blocks
        )
        return f"COUNT({','.join(ranges)})"

    def guard(self, expr: Expr) -> str:
        # Tests for a number cannot fail themselves, so several share one IF.
        condition, value = expr.args
        tested = []
        while expr.op == "guard" and expr.args[0].op == "known" and isinstance(expr.args[0].args[0], Named):
            tested.append(self.text(expr.args[0].args[0]))
            expr = expr.args[1]
        if len(tested) > 1:
            return f"IF(COUNT({','.join(tested)})={len(tested)},{self.text(expr)},{_NA})"
        return f"IF({self.text(condition)},{self.text(value)},{_NA})"

    def option_row(self, field: Any) -> str:
        rows, text = self.layout.lists[field], self.reference(field)
        if field.by_code:
            text = f'IFERROR(SUBSTITUTE(MID({text},FIND("[",{text})+1,99),"]",""),{text})'
        return f"MATCH(TRIM({text}),{LISTS}!$B${rows.first_name + 1}:$B${rows.last + 1},0)"

    def chosen(self, expr: Any) -> str:
        # Names and positions stand side by side, so a row that a user inserts there shifts neither.
        rows = self.layout.lists[expr.args[0]]
        positions = f"{LISTS}!$C${rows.first_name + 1}:$C${rows.last + 1}"
        return f"IFERROR(INDEX({positions},{self.option_row(expr.args[0])}),{expr.detail})"

    def has_words(self, expr: Any) -> str:
        """Whether a cell holds something that is neither a number nor blank."""
        cells = self.whole(expr.args[0])
        if expr.args[0].axis:
            # Not every program applies TRIM to each cell of a range, so a row is compared with each mark as a whole.
            others = "*".join(f'({cells}<>"{mark}")' for mark in ("", " ", *_NONE_MARKS))
            words = f"IFERROR(SUMPRODUCT({others})-COUNT({cells}),1)>0"
        else:
            words = self.is_filled(expr)[0]
        return f"IF(COUNTA({cells})>COUNT({cells}),{words},0)"

    def is_filled(self, expr: Any) -> Printed:
        """Whether a cell holds anything but spaces and dashes. An error counts as something."""
        text = self.reference(expr.args[0])
        for mark in _NONE_MARKS:
            text = f'SUBSTITUTE({text},"{mark}","")'
        return f"IFERROR(LEN(TRIM({text})),1)>0", _COMPARISON

    def outside(self, expr: Any) -> str:
        field = expr.args[0]
        cells = self.whole(field)
        if field.kind == "month":
            middle, half = (FIRST_YEAR + LAST_YEAR + 1) * 6 - 0.5, (LAST_YEAR + 1 - FIRST_YEAR) * 6
            return f"AND(IFERROR(LEN(TRIM({cells})),1)>0,ABS({self.month_count(expr)}-{middle})>{half})"
        if field.choices:
            return f"AND(IFERROR(LEN(TRIM({cells})),1)>0,ISERROR({self.option_row(field)}))"
        low, high = _number(field.low), _number(field.high)
        broken = f",SUM({cells})<>INT(SUM({cells}))" if field.whole else ""
        return f"OR(MIN({cells},{low})<{low},MAX({cells},{high})>{high}{broken})"

    def look_up(self, expr: Expr) -> str:
        keys, values = self.down(expr.args[1::2]), self.down(expr.args[2::2])
        return f'IFERROR(INDEX({values},MATCH({self.text(expr.args[0])},{keys},0)),"")'

    def previous(self, expr: Any) -> str:
        return "0" if self.step == 0 else f"SUM({self.reference(expr.args[0]).replace(_MARK, _MARK * 2)})"

    def shifted(self, expr: Any) -> str:
        self.saw_year_apart = self.saw_other_month = True
        step = YEAR if self.step in (YEAR, _ANY_STEP) else (self.step + expr.detail) % YEAR
        return _Printer(self.layout, self.sheet, step).text(expr.args[0])

    def changes(self, expr: Any) -> Printed:
        """Counts the months that rise, or fall: eleven against the column to their left, January against December."""
        series, order = expr.args[0], 1 if expr.op == "rises_across" else -1
        high, low = (self.span(series, 1, YEAR - 1), self.span(series, 0, YEAR - 2))[::order]
        first, last = (_Printer(self.layout, self.sheet, step).text(series) for step in (0, YEAR - 1)[::order])
        return f"SUMPRODUCT(({high}>{low}*{STEP_NOISE})*1)+IF({first}>{last}*{STEP_NOISE},1,0)", _SUM

    def npv(self, expr: Any) -> Printed:
        rate, series = expr.args
        return f"{self.steps(series).partition(':')[0]}+NPV({self.text(rate)},{self.steps(series, 1)})", _SUM

    def running_total(self, expr: Any) -> str:
        place = self.layout.places[expr.args[0]]
        return f"SUM({self.prefix(place)}${letters(place.column)}{place.row + 1}:{_MARK}{place.row + 1})"

    def months_then_year(self, expr: Expr) -> Printed:
        self.saw_year_apart = True
        return self.print(expr.args[self.step == YEAR])

    def choose(self, expr: Expr) -> str:
        """A long list is split into several, by the position."""
        position, *options = map(self.text, expr.args)
        text = ""
        for before in reversed(range(0, len(options), _MOST_CHOICES)):
            place = f"({position})-{before}" if before else position
            part = f"CHOOSE({place},{','.join(options[before : before + _MOST_CHOICES])})"
            text = f"IF(({position})<={before + _MOST_CHOICES},{part},{text})" if text else part
        return text

    def by_step(self, expr: Any) -> Printed:
        self.saw_year_apart = self.saw_other_month = True
        return self.print(expr.args[self.step or 0])

    def where(self, expr: Expr) -> str:
        """The sum, or the count of the numbers, in the rows whose key is the wanted one."""
        rows = (len(expr.args) - 1) // 2
        wanted, keys, values = self.text(expr.args[0]), self.down(expr.args[1 : rows + 1]), self.down(expr.args[-rows:])
        if expr.op == "sum_where":
            return f"SUMIF({keys},{wanted},{values})"
        return f'COUNTIFS({keys},{wanted},{values},">=0")'

    def month_count(self, expr: Expr) -> str:
        cell = self.text(expr.args[0])
        month = f"MID(TRIM({cell}),6,2)"
        typed = f"IF(ABS({month}-6.5)<6,LEFT(TRIM({cell}),4)*12+{month}-1,0)"
        return f"IFERROR(IF(ISNUMBER({cell}),YEAR({cell})*12+MONTH({cell})-1,{typed}),0)"

    def negative(self, expr: Expr) -> Printed:
        text, binds = self.print(expr.args[0])
        return (f"-{text}" if binds == _ATOM else f"-({text})"), _SUM


def _number(value: float) -> str:
    return str(int(value)) if value == int(value) else repr(value).upper()


def _constant(printer: _Printer, expr: Any) -> Printed:
    if expr.detail in MARKS:
        return f'"{expr.detail}"', _ATOM
    if isinstance(expr.detail, str):
        return f"{TEXTS}!${letters(TEXT_COLUMN)}${printer.layout.texts[expr.detail] + 1}", _ATOM
    return _number(expr.detail), _SUM if expr.detail < 0 else _ATOM


_OTHERS: dict[str, Callable[[_Printer, Any], Printed | str]] = {
    "constant": _constant,
    "nth_smallest": lambda p, e: f"SMALL({p.down(e.args[1:])},{p.text(e.args[0])})",
    "count_text": lambda p, e: f"COUNTIF({p.down(e.args[1:])},{p.text(e.args[0])})",
    "missing": lambda *_: _NA,
    "value": lambda p, e: p.print(e.args[0]),
    "at": lambda p, e: _Printer(p.layout, p.sheet, e.detail).print(e.args[0]),
    "join": lambda p, e: p.infix("&", e.args, _JOIN),
    "gap": lambda p, e: f"IF(ISNUMBER({p.text(e.args[0])}),{p.text(e.args[0])},NA())",
    "has_words": _Printer.has_words,
    "is_filled": _Printer.is_filled,
    "sum_across": lambda p, e: f"SUM({p.steps(e.args[0])})",
    "count_across": lambda p, e: f"COUNT({p.steps(e.args[0])})",
    "min_across": lambda p, e: f"MIN({p.steps(e.args[0])})",
    "max_across": lambda p, e: f"MAX({p.steps(e.args[0])})",
    "second_across": lambda p, e: f"LARGE({p.steps(e.args[0])},2)",
    "positive_across": lambda p, e: f"SUMPRODUCT(({p.steps(e.args[0])}>0)*1)",
    "rises_across": _Printer.changes,
    "falls_across": _Printer.changes,
    "shifted": _Printer.shifted,
    "choose": _Printer.choose,
    "by_step": _Printer.by_step,
    "sum_where": _Printer.where,
    "count_where": _Printer.where,
    "month_count": _Printer.month_count,
    "step_of": lambda p, e: f"INDEX({p.steps(e.args[0])},1,{p.text(e.args[1])})",
    "nth": lambda p, e: f"INDEX({p.down(e.args[1:])},{p.text(e.args[0])})",
    "+": _Printer.add,
    "months_then_year": _Printer.months_then_year,
    "neg": _Printer.negative,
    "count": _Printer.count,
    "count_cells": _Printer.count_cells,
    "guard": _Printer.guard,
    "chosen": _Printer.chosen,
    "outside": _Printer.outside,
    "look_up": _Printer.look_up,
    "npv": _Printer.npv,
    "previous": _Printer.previous,
    "running_total": _Printer.running_total,
}
