"""One log file as columns of numbers, with its time stamps still as written."""

import io
from contextlib import closing
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from engine.core.findings import Finding, InputError
from t53e4.meters.arrays import Floats, Integers
from t53e4.meters.files.columns import Column, matching_columns, no_such_column, usable_name
from t53e4.meters.files.damage import Damage, LineFilter
from t53e4.meters.files.source import line_blocks
from t53e4.meters.files.structure import Structure, find_structure
from t53e4.meters.files.values import NO_VALUE, NumberReader
from t53e4.meters.settings import Settings
from t53e4.meters.time.stamps import StampReader, Stamps
from t53e4.progress import Progress
from workbook_reader.parsing.numbers import guess_decimal

_UNKNOWN_MARK = "\x01"  # leaves every number with a mark as text, to be looked at


@dataclass(frozen=True)
class Table:
    file: str
    structure: Structure
    time_columns: list[Column]
    columns: dict[str, Column]  # this and `values` go by the name the user gave
    values: dict[str, Floats]
    stamps: Stamps
    lines: Integers
    damage: Damage


def read_table(path: Path, settings: Settings, progress: Progress) -> Table:
    """The columns that the settings name and this file has; if they name none, all columns."""
    file, damage, units = str(path), Damage(str(path)), settings.columns
    with closing(line_blocks(path, settings, progress)) as blocks:
        head = next(blocks, [])
        structure = find_structure(head, file)
        time_columns = _time_columns(structure, settings.time, file)
        columns = _value_columns(structure, settings, time_columns, file)
        line_filter = LineFilter(structure, head[structure.heading_line], damage)
        sample = [row[time_columns[0].position] for row in structure.sample if len(row) > time_columns[0].position]
        stamps = StampReader("hours" if structure.dialect == "trnsys" else settings.time_format, sample, file)
        numbers = NumberReader(settings.decimal, _evident_decimal(structure, head, time_columns), damage)
        parts: dict[str, list[Floats]] = {name: [] for name in columns}
        line_parts = []
        for block in chain([head], blocks):
            lines, line_numbers = line_filter.usable(block)
            if not lines:
                continue
            frame = _parse(lines, structure, time_columns, list(columns.values()), numbers.decimal)
            kept = frame.notna().any(axis=1).to_numpy()
            if not kept.any():
                continue
            frame = frame[kept]
            line_parts.append(np.array(line_numbers)[kept])
            times = [frame[column.position].fillna("").tolist() for column in time_columns]
            stamps.read(times[0] if len(times) == 1 else [" ".join(pair) for pair in zip(*times, strict=True)])
            numbers.learn_decimal(frame.drop(columns=[column.position for column in time_columns]))
            for name, column in columns.items():
                parts[name].append(numbers.read(frame[column.position], line_parts[-1], name, units.get(name)))
    if not line_parts:
        raise InputError(file, [Finding("error", "", "No line can be used. Export the log again."), *damage.findings()])
    values = {name: np.concatenate(parts.pop(name)) for name in columns}
    return Table(file, structure, time_columns, columns, values, stamps.stamps(), np.concatenate(line_parts), damage)


def _parse(
    lines: list[str], structure: Structure, times: list[Column], values: list[Column], mark: str | None
) -> pd.DataFrame:
    text_types: dict[Any, Any] = {column.position: object for column in times}
    return pd.read_csv(
        io.BytesIO("\n".join(lines).encode()),
        sep=structure.separator,
        names=range(len(structure.columns)),
        usecols=sorted({column.position for column in times + values}),
        dtype=text_types,
        decimal=mark if mark and mark != structure.separator else _UNKNOWN_MARK,
        na_values=NO_VALUE,
        keep_default_na=False,
        skipinitialspace=True,
        skip_blank_lines=False,
        low_memory=False,
    )


def _evident_decimal(structure: Structure, head: list[str], times: list[Column]) -> str | None:
    skipped = {column.position for column in times}
    cells = (cell for row in structure.sample[:100] for position, cell in enumerate(row) if position not in skipped)
    unquoted = not any('"' in line for line in head[structure.first_data_line :][:100])
    return guess_decimal(cells) or ("." if structure.separator == "," and unquoted else None)


def _time_columns(structure: Structure, wanted: str | None, file: str) -> list[Column]:
    columns = structure.columns
    if wanted is None:
        chosen = [columns[min(structure.time_column, len(columns) - 1)]]
    else:
        names = [wanted] if matching_columns(wanted, columns) else wanted.split("+", 1)
        found = [matching_columns(name.strip(), columns) for name in names]
        if not all(found):
            raise InputError(file, "--time: " + no_such_column(wanted, [column.name for column in columns]))
        chosen = [matches[0] for matches in found]
    if structure.dialect == "trnsys":
        return [columns[structure.time_column]]  # the hours say more than a month's name beside them
    if len(chosen) == 1 and structure.clock_column(structure.time_column) == chosen[0].position:
        return [columns[structure.time_column], chosen[0]]
    clock = structure.clock_column(chosen[0].position) if len(chosen) == 1 else None
    return chosen if clock is None or clock >= len(columns) else [*chosen, columns[clock]]


def _value_columns(structure: Structure, settings: Settings, times: list[Column], file: str) -> dict[str, Column]:
    if not settings.columns:
        return {usable_name(column, structure.columns): column for column in structure.columns if column not in times}
    found = {name: matching_columns(name, structure.columns) for name in settings.columns}
    problems = []
    for name, matches in found.items():
        if len(matches) > 1:
            choices = " or ".join(f'"{usable_name(column, structure.columns)}"' for column in matches)
            problems.append(Finding("error", "", f'Several columns are called "{name}". Write {choices}.'))
        elif matches and matches[0] in times:
            problems.append(Finding("error", "", f'"{name}" holds the time. Name a column of measured values.'))
    if problems:
        raise InputError(file, problems)
    return {name: matches[0] for name, matches in found.items() if matches}
