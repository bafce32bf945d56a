"""A portfolio as a table, with a chart of cost ratio against savings."""

from typing import Any

from engine.core.declarations import SETS
from t53e4.studies.finding_files import readable_name
from t53e4.studies.portfolio import Plant, figure_units, flat_rows
from t53e4.tables import csv_bytes
from workbook_builder import study_charts
from workbook_builder.table_workbook import Column, Table, build_report

PORTFOLIO = "Portfolio"


def portfolio_file(plants: list[Plant], suffix: str, csv_style: str = "comma") -> bytes:
    """The content of a .csv or .xlsx file with one row a plant."""
    rows = flat_rows(plants)
    if suffix == ".csv":
        return csv_bytes([list(rows[0]), *(list(row.values()) for row in rows)], csv_style)
    units, widths = figure_units(plants), {"file": 34, "name": 30, "method": 9, "status": 10, "checks": 100}
    widths["stored results"] = 18
    columns = [
        Column(key, widths[key], is_text=True) if key in widths else Column(key, 13, units.get(key.rpartition(" ")[2]))
        for key in rows[0]
    ]
    bad = sum(plant.status == "error" for plant in plants)
    subtitle = f"{len(plants)} files, of which {bad} could not be used. A blank is not applicable."
    subtitle += " Standard sums are in euros, and specific ones in the currency that each row names."
    tables = [Table(PORTFOLIO, "Portfolio", subtitle, columns, [list(row.values()) for row in rows])]
    keys = [f"{scope} {key}" for scope in SETS for key in ("f_sav.sys", "CR")]
    points = [
        [row["name"] or row["file"], row["status"], *(row[key] for key in keys)]
        for row in rows
        if all(row.get(key) is not None for key in keys)
    ]
    if points:
        columns = [
            Column("Plant", 44, is_text=True),
            Column("Status", 10, is_text=True),
            *(Column(key, 13, units[key.partition(" ")[2]]) for key in keys),
        ]

        def chart(workbook: Any, sheet: str) -> list[Any]:
            return [
                study_charts.cost_against_savings(
                    workbook, sheet, len(points), {"Standard": (2, 3), "Specific": (4, 5)}
                )
            ]

        tables.append(
            Table("Chart", "Cost ratio against savings", "The plants that have both figures.", columns, points, chart)
        )
    return build_report("Portfolio", [*tables, *_stored_results(plants)])


def _stored_results(plants: list[Plant]) -> list[Table]:
    marks = {True: "agrees", False: "DIFFERS", None: "-"}
    rows: list[list[object]] = [
        [readable_name(plant.file), at.key, at.scope, at.where, at.stored, at.ours, marks[at.agrees], proof.equations]
        for plant in plants
        if (proof := plant.stored)
        for at in proof.figures
    ]
    columns = [Column("File", 34, is_text=True), *(Column(each, 20, is_text=True) for each in ("Key", "Set", "Cell"))]
    columns += [
        Column("Stored", 16),
        Column("Ours", 16),
        *(Column(each, 11, is_text=True) for each in ("Outcome", "Equations")),
    ]
    subtitle = "The yearly figures that the old workbooks have stored, and ours from the inputs read out of them."
    return [Table("Stored results", "Stored results and ours", subtitle, columns, rows)] if rows else []
