"""The `--map` file, in which a user teaches us a layout: its wording, columns and factors."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from engine.core.declarations import squeeze
from engine.core.findings import Finding, InputError
from engine.core.project import unknown_key
from engine.methods import METHODS
from workbook_reader.formats.references import column_number
from workbook_reader.opening import read_file
from workbook_reader.parsing.encodings import decode_text

PLANT, FLOWS, FACTORS, PRICES, HEAT_PUMPS, RESULTS = "INPUTS", "Data", "Conversion", "Eco_Base", "HP", "Results"
# What a column can hold, and the sheet that it is on unless the map names one.
_COLUMNS = {
    **dict.fromkeys(("months", "year", "peak"), FLOWS),
    **dict.fromkeys(("value", "primary", "secondary", "reference"), PLANT),
    **dict.fromkeys(("standard", "x1", "x2"), PRICES),
}
_LETTERS = re.compile(r"(?:'?(.+?)'?!)?([A-Z]{1,2})(?::([A-Z]{1,2}))?")
_TABLES = ("labels", "choices", "columns", "factors", "sheets")


@dataclass(frozen=True)
class CellMap:
    """A map file as it was written. Its keys and cells are checked once the workbook is known."""

    file: str = ""
    method: str | None = None
    pins: Mapping[str, object] = field(default_factory=dict)  # addresses by key
    ignore: object = ()
    labels: Mapping[str, str] = field(default_factory=dict)  # their wording for a key, or for words of ours
    choices: Mapping[str, str] = field(default_factory=dict)  # our option for their wording
    columns: Mapping[tuple[str, str], range] = field(default_factory=dict)  # by sheet or role, and by content
    factors: Mapping[str, float] = field(default_factory=dict)  # by key, which may hold a *
    sheets: Mapping[str, str] = field(default_factory=dict)  # roles by their sheet's name, squeezed

    def factor(self, key: str, is_flow: bool = False) -> float | None:
        """What the map multiplies this input's cell by, if it says."""
        fitting = (each for each in self.factors if fnmatchcase(key, each) or (is_flow and each == "flows"))
        return self.factors.get(key if key in self.factors else next(fitting, ""))

    def columns_on(self, sheet: str, role: str) -> dict[str, range]:
        """The columns that the map names on this sheet, by what they hold."""
        return {name: at for (on, name), at in self.columns.items() if on in (squeeze(sheet), role)}


def read_cell_map(source: Path | Mapping[str, object]) -> CellMap:
    """Reads a map file or its content. Raises InputError with every line that has the wrong form."""
    file = str(source) if isinstance(source, Path) else "cell_map"
    try:
        document = dict(tomllib.loads(decode_text(read_file(source), file)) if isinstance(source, Path) else source)
        tables = {name: dict(_dotted(_table(file, document, name))) for name in _TABLES}
        lines = list(_dotted(document))
    except (tomllib.TOMLDecodeError, RecursionError) as problem:
        remedy = "Put both sides of each line in quotes, and give each [table] and each wording once."
        raise InputError(file, f"This is not a map file ({problem}). {remedy}") from None
    pins = dict(lines)
    if len(pins) < len(lines):
        raise InputError(file, "An input is pinned twice. Keep one line for each.")
    named = pins.pop("method", None)
    method = None if named is None else squeeze(str(named))
    if method is not None and method not in METHODS:
        raise InputError(file, f'"{named}" is not a method. Choose one of: {", ".join(METHODS)}.')
    problems = [Finding("error", *each) for each in _faults(tables)]
    if problems:
        raise InputError(file, problems)
    labels, columns = tables["labels"], {}
    for name, written in tables["columns"].items():
        if match := _LETTERS.fullmatch(written.replace("$", "")):
            letters = range(column_number(match[2]), column_number(match[3] or match[2]) + 1)
            columns[squeeze(match[1]) if match[1] else _COLUMNS[name], name] = letters
        else:
            labels[written] = name
    choices, sheets = tables["choices"], {squeeze(name): role for name, role in tables["sheets"].items()}
    return CellMap(file, method, pins, pins.pop("ignore", ()), labels, choices, columns, tables["factors"], sheets)


def _table(file: str, document: dict[str, Any], name: str) -> Mapping[str, object]:
    table = document.pop(name, {})
    if not isinstance(table, Mapping):
        raise InputError(file, f"{name} is a table. Write [{name}] on a line of its own, and its lines under it.")
    return table


def _faults(tables: Mapping[str, Mapping[str, Any]]) -> Iterator[tuple[str, str]]:
    roles = (PLANT, FLOWS, FACTORS, PRICES, HEAT_PUMPS, RESULTS)
    for table, lines in tables.items():
        for name, value in lines.items():
            where = f'[{table}] "{name}"'
            if name in ("method", "ignore") or (isinstance(value, str) and re.search(r"!\$?[A-Z]+\$?\d", value)):
                yield where, "This line belongs at the top of the map, above the first [table]. Move it there."
            elif table == "factors":
                if isinstance(value, bool) or not isinstance(value, int | float) or not 0 < abs(value) < 1e15:
                    yield where, "Give a number other than 0, without quotes, such as -1 or 1000."
            elif not isinstance(value, str):
                yield where, "Give one text in quotes."
            elif table == "sheets" and value not in (*roles, ""):
                yield where, f'Give one of {", ".join(roles)}, or "" to leave the sheet out.'
            elif table == "columns" and name not in _COLUMNS:
                yield where, f"{unknown_key(name, _COLUMNS).partition('`')[0]} The columns: {', '.join(_COLUMNS)}."
            elif table == "columns" and name == "months":
                match = _LETTERS.fullmatch(value.replace("$", ""))
                if not match or column_number(match[3] or match[2]) - column_number(match[2]) != 11:
                    yield where, 'Give twelve columns from January, such as "C:N".'


def _dotted(table: Mapping[str, object], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from _dotted(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value
