"""Stored values as cells: errors, and numbers under their number format."""

import math
import re
from collections.abc import Iterable, Mapping
from datetime import datetime, timedelta
from typing import Literal

from workbook_reader.grid import Cell, Look

Display = Literal["plain", "percent", "date"]

_BUILT_IN: dict[int, Display] = {
    **dict.fromkeys((9, 10, 67, 68), "percent"),
    **dict.fromkeys((*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59), *range(71, 82)), "date"),
}
# Quoted and escaped text, padding, colours, conditions and locales. Elapsed time, such as [h], stays.
_DECORATION = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|(?<=s)[.,]0+|(?<=s\])[.,]0+')
_FORMAT_PART = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<currency>[^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|(.)'
)
_DURATION = re.compile(r"(-?)P(?:0Y)?(?:0M)?(?:([0-9]+)D)?T?(?:([0-9]+)H)?(?:([0-9]+)M)?(?:([0-9.]+)S)?")
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
_DAY_ZERO = datetime(1899, 12, 30)
_DAYS_TO_1904 = 1462
_LAST_DAY = 2_958_465  # 31 December 9999


def displays(format_ids: Iterable[int], codes: Mapping[int, str]) -> list[Display]:
    """How each cell style shows a number, from its format's id and the workbook's own format codes."""
    known = _BUILT_IN | {format_id: _display(code) for format_id, code in codes.items()}
    return [known.get(format_id, "plain") for format_id in format_ids]


def looks(format_ids: Iterable[int], codes: Mapping[int, str]) -> dict[int, Look]:
    """By cell style, the formats that add a unit to a number, scale it or hide it."""
    known = {format_id: _look(code) for format_id, code in codes.items() if _display(code) == "plain"}
    return {style: look for style, format_id in enumerate(format_ids) if (look := known.get(format_id)) and any(look)}


def look_of_shown(number: float, shown: str) -> Look | None:
    """The same from the text that a cell shows, for a file that stores that text."""
    plain = re.sub(r"(?<=[0-9])E[-+]?[0-9]+", "", shown)
    digits = sum(map(str.isdigit, plain))
    is_scaled = plain == shown and 0 < digits < len(str(int(abs(number))))
    look = Look(_unit(re.sub(r"[-−]?[0-9](?:[0-9.,'’\s]*[0-9])?", " ", plain)), is_scaled, not shown.strip())
    return look if any(look) else None


def days_in(duration: str) -> float:
    """The length of a duration that is written as "PT1H30M"."""
    match = _DURATION.fullmatch(duration)
    if not match:
        raise ValueError(f"not a duration: {duration!r}")
    days, hours, minutes, seconds = (float(part or 0) for part in match.groups()[1:])
    return (days + (hours + (minutes + seconds / 60) / 60) / 24) * (-1 if match[1] else 1)


def number_cell(number: float, display: Display, from_1904: bool, formula: str | None) -> Cell:
    """A stored number as what its format makes of it: a date, a percentage or a plain number."""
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


def _look(code: str) -> Look:
    """Of the format's first section, which is that for positive numbers."""
    words, symbols = "", ""
    for part in _FORMAT_PART.finditer(re.sub("(?i)general|standard", "0", code)):
        if part[4] == ";":
            break
        words += part["quoted"] or part["escaped"] or part["currency"] or ""
        symbols += part[4] or ""
        if part[4] and part[4] not in "0#?.,@":
            words += part[4]
    if re.search("[0#][Ee][-+]", symbols):
        return Look()
    return Look(_unit(words), bool(re.search(r"[0#?],+(?![,0#?])", symbols)), bool(code) and not words + symbols)


def _unit(words: str) -> str:
    """Brackets, signs and a fraction's stroke alone name no unit."""
    words = " ".join(words.split()).strip(" ()+-.,/")
    return words if re.search(r"[^\W\d_]|[%‰€$£¥]", words) else ""
