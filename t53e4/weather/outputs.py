"""Cooling hours as a table, as a workbook with a chart, and as the demand of a quick check."""

from collections.abc import Collection
from pathlib import Path
from typing import Any

from engine.core.declarations import MONTH_NAMES
from engine.core.findings import InputError
from engine.core.project import Project
from t53e4.weather.hours import KINDS, LIMITS, CoolingHours
from workbook_builder.native_charts import axis, finish
from workbook_builder.table_workbook import FIRST_ROW, Column, Table, build_report

HEADINGS = ("Month", *KINDS.values(), "All")
_COLOURS = ("#1F4E79", "#E69F00", "#A6A6A6")  # night, sun and cloud


def table_rows(result: CoolingHours) -> list[tuple[str, list[float | None]]]:
    """Each month and the year, with its hours of each kind and their sum."""
    months = [[result.monthly[kind][month] for kind in KINDS] for month in range(12)]
    year: list[float | None] = [result.year[kind] for kind in KINDS]
    periods = zip((*MONTH_NAMES, "Year"), [*months, year], strict=True)
    return [(name, [*hours, None if None in hours else sum(filter(None, hours))]) for name, hours in periods]


def workbook(result: CoolingHours, source: Path) -> bytes:
    """The table beside a stacked chart, and a sheet that says how the hours were counted."""
    title = f"Hours above {result.above:g} °C"

    def charts(book: Any, sheet: str) -> list[Any]:
        chart = book.add_chart({"type": "column", "subtype": "stacked"})
        for column, (name, colour) in enumerate(zip(KINDS.values(), _COLOURS, strict=True), 1):
            months, hours = ([sheet, FIRST_ROW, each, FIRST_ROW + 11, each] for each in (0, column))
            chart.add_series(
                {"name": name, "categories": months, "values": hours, "fill": {"color": colour}, "gap": 50}
            )
        chart.set_x_axis(axis(""))
        chart.set_y_axis(axis("Hours", "#,##0", min=0))
        return [finish(chart, title)]

    columns = [Column(HEADINGS[0], 9, is_text=True), *(Column(heading, 13, "h") for heading in HEADINGS[1:])]
    warned = " Incomplete: see Notes." if any(check.level == "warning" for check in result.checks) else ""
    rows = [(name, *hours) for name, hours in table_rows(result)]
    notes = [
        ("Weather", f"{source.name} ({result.kind_of_file}), {result.place}"),
        ("Method", "IEA SHC Task 65, section 6.3 (2024): an hour needs cooling if the air is above the threshold."),
        ("Limits", LIMITS),
        *((check.level.capitalize(), check.message) for check in result.checks),
    ]
    about = [Column("Topic", 12, is_text=True), Column("Remark", 110, is_text=True)]
    tables = [
        Table("Cooling hours", title, f"{result.place}.{warned}", columns, rows, charts),
        Table("Notes", "How the hours were counted", "", about, notes),
    ]
    return build_report("Cooling hours", tables)


def with_cooling_hours(
    project: Project, result: CoolingHours, kinds: Collection[str], load_kw: float | None
) -> Project:
    """The quick check with these hours, so that its demand is hours times load. A typed demand is cleared."""
    if project.method != "quick":
        raise InputError(project.file, "Only a quick check takes cooling hours. Make one: t53e4 new OUT --method quick")
    if load_kw is None and "cooling_load_kw" not in project.values:
        raise InputError(
            project.file, "The hours need a load to give a demand. Add --load, the mean cooling load in kW."
        )
    if min(result.coverage) < 0.95:
        raise InputError(
            "", "The weather file does not cover the year, so it gives no yearly demand. Use a whole year."
        )
    hours = sum(result.year[kind] for kind in set(kinds))
    if not hours:
        raise InputError("", f"No such hour is above {result.above:g} °C, so there is no demand. Lower --above.")
    load = {} if load_kw is None else {"cooling_load_kw": load_kw}
    return project.with_values({"cooling_hours": hours, "cooling_kwh": None, **load})
