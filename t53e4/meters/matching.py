"""Matching the columns that the flows name with those that the logs have."""

from dataclasses import replace
from pathlib import Path

from engine.core.findings import Finding, InputError
from t53e4.meters.energy.flows import holds_column
from t53e4.meters.files.columns import fold, no_such_column, split_sum
from t53e4.meters.files.headings import without_stated_unit
from t53e4.meters.files.table import Table
from t53e4.meters.settings import Flow, Settings


def with_sums_split(settings: Settings, tables: list[Table]) -> Settings:
    """The settings with each "a + b - c" as its columns, unless a log has a column of that very name."""
    known = {name for table in tables for name in table.columns}

    def split(flow: Flow) -> Flow:
        terms = []
        for whole in flow.column:
            parts = split_sum(whole)
            terms += parts if whole not in known and any(name in known for _, name in parts) else [(1, whole)]
        less = (*flow.less_columns, *(name for sign, name in terms if sign < 0))
        return replace(flow, column=tuple(name for sign, name in terms if sign > 0), less_columns=less)

    return replace(settings, flows=tuple(map(split, settings.flows)))


def tables_in_use(tables: list[Table], settings: Settings, checks: list[Finding]) -> list[Table]:
    """The tables that serve a flow. Refuses a column that no log has, or that is another one in another log."""
    problems = [Finding("error", flow.code, text) for flow in settings.flows for text in _problems(flow, tables)]
    if handler := settings.air_handler:
        texts = _absent(list(handler.columns), tables)
        if not texts and not any(handler.columns.keys() <= table.columns.keys() for table in tables):
            texts = ["Its columns are in different logs. Export them into one."]
        problems += [Finding("error", "air_handler", text) for text in texts]
    if problems:
        raise InputError(tables[0].file if len(tables) == 1 else "", problems)
    used = [
        table
        for table in tables
        if any(serves(table, flow) for flow in settings.flows)
        or (handler and handler.columns.keys() <= table.columns.keys())
    ]
    files = {table.file for table in used}
    unused = "This log lacks a column for every flow, and was not used. Check its headings."
    checks += [Finding("warning", table.file, unused) for table in tables if table.file not in files]
    return used


def serves(table: Table, flow: Flow) -> bool:
    """True if the table holds one of the flow's columns."""
    return any(holds_column(table, flow, name) for name in (*flow.column, *flow.less_columns))


def _problems(flow: Flow, tables: list[Table]) -> list[str]:
    problems = _absent(list(flow.columns), tables)
    names = [column.name for table in tables for column in table.structure.columns]
    problems += [no_such_column(key, names) for key in flow.where if not any(t.labels_named(key) for t in tables)]
    if problems:
        return problems
    own = (*flow.column, *flow.less_columns)
    if not all(any(holds_column(table, flow, name) for table in tables) for name in own):
        problems.append("Its columns are in different logs. Export them into one.")
    for table in tables:
        found = [table.columns[name] for name in own if name in table.columns]
        if len(set(found)) < len(found):
            return [*problems, "It names the same column twice. Name each once."]
    return problems + [problem for name in flow.columns if (problem := _moved(name, tables))]


def _absent(wanted: list[str], tables: list[Table]) -> list[str]:
    names = [column.name for table in tables for column in table.structure.columns]
    return [no_such_column(name, names) for name in wanted if not any(name in table.columns for table in tables)]


def _moved(name: str, tables: list[Table]) -> str:
    """A column that goes by its place must be the same one in every log."""
    if not fold(name).removeprefix("column ").isdecimal():
        return ""
    found: dict[str, str] = {}
    for table in (table for table in tables if name in table.columns):
        heading, count = table.columns[name].name, len(table.structure.columns)
        shown = f'"{heading}"' if heading else f"one of {count} without a heading"
        found.setdefault(fold(without_stated_unit(heading)) or str(count), f"{shown} in {Path(table.file).name}")
    if len(found) < 2:
        return ""
    one, other = list(found.values())[:2]
    return f'The heading of "{name}" changes between the logs: {one}, but {other}. Name the column by its heading.'
