"""One log file as columns of numbers, with its time stamps still as written."""

import io
from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from engine.core.findings import Finding, InputError
from t53e4.meters.arrays import Floats, Integers, Mask
from t53e4.meters.files.columns import Column, matching_columns, split_sum, usable_name
from t53e4.meters.files.damage import Damage, LineFilter
from t53e4.meters.files.labels import LabelReader, Labels, label_columns
from t53e4.meters.files.source import line_blocks
from t53e4.meters.files.structure import Structure, find_structure
from t53e4.meters.files.time_columns import TimeColumns, find_time_columns
from t53e4.meters.files.values import NO_VALUE, NumberReader
from t53e4.meters.settings import Settings
from t53e4.meters.time.stamps import StampReader, Stamps
from t53e4.progress import Progress
from workbook_reader.parsing.numbers import guess_decimal

_UNKNOWN_MARK = "\x01"  # leaves every number with a mark as text, to be looked at


@dataclass(frozen=True)
class Table:
    """What was read of one file. Each array has one entry for each usable line, in the file's order."""

    file: str
    structure: Structure
    time: TimeColumns
    columns: dict[str, Column]  # this and `values` go by the name the user gave
    values: dict[str, Floats]
    labels: list[Labels]
    stamps: Stamps
    lines: Integers
    damage: Damage
    open_numbers: dict[str, str]  # in a listing: by column, a number that has two readings
    until: Stamps | None = None  # the end of each row, where --time names a column for it

    def labels_named(self, name: str) -> Labels | None:
        """The column of labels that goes by this name."""
        matches = matching_columns(name, self.structure.columns)
        return next((labels for labels in self.labels if labels.column in matches), None)


def read_table(path: Path, settings: Settings, progress: Progress) -> Table:
    """The columns that the settings name and this file has; if they name none, all columns."""
    file, damage = str(path), Damage(str(path))
    with closing(line_blocks(path, settings, progress)) as blocks:
        head = next(blocks, [])
        structure = find_structure(head, file)
        time = find_time_columns(structure, settings, file)
        dated = [*time.columns, *time.until]
        wanted = _value_columns(structure, settings, dated, file)
        columns = [column for matches, _ in wanted.values() for column in matches]
        labels = _label_readers(structure, settings, dated + (columns if settings.columns else []))
        texts = dated + [reader.column for reader in labels]
        line_filter = LineFilter(structure, damage)
        stamps, ends = StampReader(time.time_format, file), StampReader(time.time_format, file)
        numbers = NumberReader(settings.decimal, _evident_decimal(structure, head, dated), damage)
        parts: dict[tuple[str, int], list[Floats]] = {}
        line_parts = []
        for block in chain([head], blocks):
            lines, line_numbers = line_filter.usable(block)
            if not lines:
                continue
            frame = _parse(lines, structure, texts, columns, numbers.decimal)
            kept = frame.notna().any(axis=1).to_numpy()
            if not kept.any():
                continue
            frame = frame[kept]
            line_parts.append(np.array(line_numbers)[kept])
            times = time.texts(_cells(frame, time.columns))
            stamps.read(times, time.periods.seconds(frame[time.periods.column.position]) if time.periods else None)
            if time.until:
                ends.read(TimeColumns(list(time.until)).texts(_cells(frame, time.until)))
            time = replace(time, names_ends=True) if _ends_at_stop(structure, times[-1]) else time
            for reader in labels:
                reader.read(frame[reader.column.position])
            numbers.learn_decimal(frame[sorted({column.position for column in columns})])
            numbers.learn_decimal(frame.drop(columns=[column.position for column in dated]))
            used = _rows_in_use(structure, settings, labels)
            for name, (matches, unit) in wanted.items():
                for column in matches:
                    cells = frame[column.position] if used is None else frame[column.position].where(used)
                    read = numbers.read(cells, line_parts[-1], name, unit, column.unit)
                    parts.setdefault((name, column.position), []).append(read)
    if not line_parts:
        raise InputError(file, [Finding("error", "", "No line can be used. Export the log again."), *damage.findings()])
    found, values = _one_column_a_name(wanted, parts, structure, file)
    all_labels = [each for reader in labels if (each := reader.labels())]
    all_lines = np.concatenate(line_parts)
    until = ends.stamps() if time.until else None
    return Table(
        file, structure, time, found, values, all_labels, stamps.stamps(), all_lines, damage, numbers.open, until
    )


_Wanted = dict[str, tuple[list[Column], str | None]]  # by name: its columns, and its unit unless only listed


def _cells(frame: pd.DataFrame, columns: Iterable[Column]) -> list[list[str]]:
    return [frame[column.position].fillna("").tolist() for column in columns]


def _parse(
    lines: list[str], structure: Structure, texts: list[Column], values: list[Column], mark: str | None
) -> pd.DataFrame:
    text_types: dict[Any, Any] = {column.position: object for column in texts}
    return pd.read_csv(
        io.BytesIO("\n".join(lines).encode()),
        sep=structure.separator,
        names=range(len(structure.columns)),
        usecols=sorted({column.position for column in texts + values}),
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


def _ends_at_stop(structure: Structure, last_stamp: str) -> bool:
    """An InfluxDB query never returns a reading at its `_stop`, but it stamps the last window's sum there."""
    stops = (structure.cells_of(column) for column in structure.columns if column.name == "_stop")
    return any(set(cells) == {last_stamp} for cells in stops)


def _label_readers(structure: Structure, settings: Settings, others: list[Column]) -> list[LabelReader]:
    names = {name for flow in settings.flows for name in flow.where}
    named = {column for name in names for column in matching_columns(name, structure.columns)}
    return [
        LabelReader(column, column in named) for column in dict.fromkeys([*label_columns(structure, others), *named])
    ]


def _rows_in_use(structure: Structure, settings: Settings, labels: list[LabelReader]) -> Mask | None:
    """Where every flow picks rows, those that any picks. Another sensor's "on" is then no damaged number."""
    if not settings.flows or settings.air_handler:
        return None
    masks = []
    for flow in (flow for flow in settings.flows if flow.column):
        fitting = [
            reader.last_rows_with(texts)
            for name, texts in flow.where.items()
            for reader in labels
            if reader.column in matching_columns(name, structure.columns)[:1]
        ]
        if not fitting:
            return None
        masks.append(np.all(fitting, axis=0))
    return np.asarray(np.any(masks, axis=0))


def _value_columns(structure: Structure, settings: Settings, times: list[Column], file: str) -> _Wanted:
    columns = structure.columns
    wanted: _Wanted = {}
    if not settings.columns:
        for column in (column for column in columns if column not in times):
            name = column.name if len(_twins(column, columns)) > 1 else usable_name(column, columns)
            wanted.setdefault(name, ([], None))[0].append(column)
        return wanted
    problems = []
    for whole, unit in settings.columns.items():
        names = [whole] if matching_columns(whole, columns) else [name for _, name in split_sum(whole)]
        for name in names:
            matches = matching_columns(name, columns)
            if len(matches) > 1 and matches != _twins(matches[0], columns):
                problems.append(_several_columns(name, matches, columns))
            elif matches and matches[0] in times:
                problems.append(Finding("error", "", f'"{name}" holds the time. Name a column of measured values.'))
            elif matches:
                wanted[name] = matches, unit
    if problems:
        raise InputError(file, problems)
    return wanted


def _twins(column: Column, columns: list[Column]) -> list[Column]:
    return [other for other in columns if column.name and (other.name, other.unit) == (column.name, column.unit)]


def _several_columns(name: str, matches: list[Column], columns: list[Column]) -> Finding:
    choices = " or ".join(f'"{usable_name(column, columns)}"' for column in matches)
    return Finding("error", "", f'Several columns are called "{name}". Write {choices}.')


def _one_column_a_name(
    wanted: _Wanted, parts: dict[tuple[str, int], list[Floats]], structure: Structure, file: str
) -> tuple[dict[str, Column], dict[str, Floats]]:
    """Columns of one name are one column if no row has a value in two, as where exports were joined side by side."""
    columns, values = {}, {}
    for name, (matches, unit) in wanted.items():
        each = [np.concatenate(parts.pop((name, column.position))) for column in matches]
        if len(each) == 1 or np.sum(~np.isnan(each), axis=0).max() <= 1:
            columns[name], values[name] = matches[0], each[0] if len(each) == 1 else np.fmax.reduce(each)
        elif unit is not None:
            raise InputError(file, [_several_columns(name, matches, structure.columns)])
        else:
            for column, own in zip(matches, each, strict=True):
                columns[f"column {column.position + 1}"], values[f"column {column.position + 1}"] = column, own
    return columns, values
