"""Stored values as cells: errors, and numbers under their number format."""

import math
import re
from collections.abc import Iterable, Mapping
from datetime import datetime, timedelta
from typing import Literal

from workbook_reader.grid import Cell

Display = Literal["plain", "percent", "date"]

_BUILT_IN: dict[int, Display] = {
    **dict.fromkeys((9, 10, 67, 68), "percent"),
    **dict.fromkeys((*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59), *range(71, 82)), "date"),
}
# Quoted and escaped text, padding, colours, conditions and locales. Elapsed time, such as [h], stays.
_DECORATION = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|(?<=s)[.,]0+|(?<=s\])[.,]0+')
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
_DAY_ZERO = datetime(1899, 12, 30)
_DAYS_TO_1904 = 1462
_LAST_DAY = 2_958_465  # 31 December 9999


def displays(format_ids: Iterable[int], codes: Mapping[int, str]) -> list[Display]:
    """How each cell style shows a number, from its format's id and the workbook's own format codes."""
    known = _BUILT_IN | {format_id: _display(code) for format_id, code in codes.items()}
    return [known.get(format_id, "plain") for format_id in format_ids]


def number_cell(number: float, display: Display, from_1904: bool, formula: str | None) -> Cell:
    if not math.isfinite(number):
        return error_cell("#NUM!", formula)
    if display == "date" and 0 <= number < _LAST_DAY - _DAYS_TO_1904:
        # Excel counts a 29 February 1900 that never was.
        days = number + (_DAYS_TO_1904 if from_1904 else 1 if number < 60 else 0)
        return Cell(_DAY_ZERO + timedelta(milliseconds=round(days * 86_400_000)), formula)
    return Cell(number, formula, None, display == "percent")


def error_cell(error: str | int, formula: str | None) -> Cell:
    """The error is the value too, so that code which overlooks `error` still cannot take the cell for blank."""
    name = (_ERRORS.get(error) if isinstance(error, int) else error) or "#ERROR!"
    return Cell(name, formula, name)


def _display(code: str) -> Display:
    symbols = _DECORATION.sub("", code.lower()).partition(";")[0]
    if "%" in symbols:
        return "percent"
    # Some programs leave a unit unquoted, as in `0.0 kWh`, whose "h" is no hour.
    return "date" if re.search("[dmyhs]", symbols) and not re.search("[0#?]|general|standard", symbols) else "plain"
