"""Plants side by side as a workbook: the figures, the inputs that differ, and the months laid over each other."""

from collections.abc import Sequence
from typing import Any

from engine.core.declarations import MONTH_NAMES
from t53e4.studies.diff import SideBySide
from t53e4.studies.diff.figures import MonthlyRow
from t53e4.studies.diff.rows import headings, shown_rows
from t53e4.studies.finding_files import readable_name
from t53e4.tables import csv_bytes
from workbook_builder import study_charts
from workbook_builder.table_workbook import Column, Table, build_report


def diff_workbook(compared: SideBySide) -> bytes:
    """The content of the .xlsx file. It holds values, not formulas."""
    names = [f"{option.letter}: {option.title}" for option in compared.options]
    tables = [_figures(compared, names), *_inputs(compared, names), _checks(compared)]
    return build_report("Side by side", tables + [_overlay(row, names) for row in compared.monthly])


def diff_csv(compared: SideBySide, style: str) -> bytes:
    """The figures, and under them the warnings, as the content of a .csv file."""
    reference, *others = headings(compared)
    titles = [f"{option.letter}: {option.title}" for option in compared.options]
    rows: list[Sequence[object]] = [["figure", "unit", reference, *titles, *others[len(titles) :]]]
    rows += [[row.title, row.unit.strip("-"), *row.cells, *row.differences] for row in shown_rows(compared)]
    rows += [[each.level, str(each)] for each in compared.warnings]
    for option in compared.options:
        rows += [[each.level, readable_name(f"{option.letter}: {each}")] for each in option.checks]
    return csv_bytes(rows, style)


def _figures(compared: SideBySide, names: list[str]) -> Table:
    reference, *others = headings(compared)
    columns = [Column("Figure", 34, is_text=True), Column("Unit", 8, is_text=True), Column(reference, 13)]
    columns += [*(Column(name, 18) for name in names), *(Column(each, 12) for each in others[len(names) :])]
    shown = list(shown_rows(compared))
    rows = [[row.title, row.unit, *row.cells, *row.differences] for row in shown]
    subtitle = f"{compared.scope.capitalize()} figures, as stored values. Savings differ by percentage points."
    notes = [f"{each.level.capitalize()}: {each}" for each in compared.warnings]
    for option in compared.options:
        if count := sum(check.level != "note" for check in option.checks):
            notes.append(f"Warning: {option.letter} fails {count} of its checks. They are listed on Checks.")
    units = [row.declared_unit for row in shown]
    return Table("Figures", "Side by side", subtitle, columns, rows, unit_column=1, row_units=units, notes=notes)


def _inputs(compared: SideBySide, names: list[str]) -> list[Table]:
    columns = [Column("Input", 46, is_text=True), Column("Key", 28, is_text=True)]
    columns += [Column(name, 28, is_text=True) for name in names]
    rows = [[each.label, each.key, *each.words] for row in compared.inputs for each in row.in_short]
    steps = [[each.label, each.key, *each.words] for row in compared.inputs for each in row.steps]
    subtitle = "All other inputs are the same." if rows else "All inputs are the same."
    tables = [Table("Inputs", "Inputs that differ", subtitle, columns, rows)]
    return tables + [Table("Inputs by month", "Each month or year that differs", "", columns, steps)] * bool(steps)


def _checks(compared: SideBySide) -> Table:
    columns = [Column("Plant", 8, is_text=True), Column("Item", 10, is_text=True), Column("", 110, is_text=True)]
    rows = []
    for option in compared.options:
        about = {"Name": option.project.name, "File": option.project.file, "Method": option.project.model.title}
        facts = [*about.items(), *((check.level.capitalize(), str(check)) for check in option.checks)]
        rows += [[option.letter, item, readable_name(text)] for item, text in facts if text]
    return Table("Checks", "The plants and their checks", "", columns, rows)


def _overlay(row: MonthlyRow, names: list[str]) -> Table:
    series = {name: months for name, months in zip(names, row.values, strict=True) if months}
    colours = [names.index(name) for name in series]
    if row.reference:
        series["Reference of A"] = row.reference
    columns = [Column("Month", 9, is_text=True), *(Column(name, 14, row.unit) for name in series)]
    rows = list(zip(MONTH_NAMES, *series.values(), strict=True))
    titles = (f"{row.title} by month", row.title if row.unit in ("-", "fraction") else f"{row.title} ({row.unit})")

    def chart(workbook: Any, sheet: str) -> list[Any]:
        return [study_charts.overlay(workbook, sheet, titles, colours, bool(row.reference), row.unit)]

    lacking = ", ".join(name for name in names if name not in series)
    subtitle = f"No months are known for {lacking}." if lacking else "A blank month has no data."
    sheet = f"Monthly {row.name.rpartition(':')[2]}".replace("_", " ").replace("co2", "CO2")
    return Table(sheet, f"{titles[1]} by month", subtitle, columns, rows, chart)
