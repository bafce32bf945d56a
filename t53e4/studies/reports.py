"""Sensitivity and risk studies as tables with charts."""

from collections.abc import Sequence
from typing import Any

from engine.core.declarations import Named
from t53e4.studies.spread import Risk
from t53e4.studies.tornado import Tornado
from t53e4.studies.unreached import can_be_never, is_ranked, or_never
from t53e4.studies.variants import Study
from t53e4.studies.what_if import Row, Sweep
from workbook_builder import study_charts
from workbook_builder.table_workbook import Column, Table, build_report


def _axis_format(figure: Named) -> str:
    return "0.0%" if figure.unit == "fraction" else "#,##0" if figure.unit in ("€", "€/a", "kWh", "kg") else "0.00"


def _with_unit(label: str, unit: str) -> str:
    return label if unit in ("", "-", "fraction") else f"{label} ({unit})"


def _title(study: Study, key: str) -> str:
    return _with_unit(study.figures[key].label, study.unit(key))


def _sheet_name(kind: str, key: str) -> str:
    return f"{kind} {key}"[:31]


def _about(study: Study, title: str, facts: Sequence[tuple[str, str]], notes: Sequence[str]) -> Table:
    rows = [("Plant", study.project.name), ("Factor set", study.scope), *facts, *(("Note", note) for note in notes)]
    rows += [(f"Input {check.level}", str(check)) for check in study.results.checks]
    columns = [Column("Item", 30, is_text=True), Column("", 110, is_text=True)]
    return Table("About", title, "These are stored results. They do not follow changes in this file.", columns, rows)


def describe_break_even(row: Row) -> str:
    """One sentence on the outcome of a search."""
    if row["value"] is None:
        return f"No break-even: {row['reason']}."
    unit = "" if row["unit"] in ("", "-", "fraction") else f" {row['unit']}"
    now = "blank" if row["base_input"] is None else f"{row['base_input']:.6g}"
    others = (
        f" It also does at {', '.join(f'{value:.6g}' for value in row['other_values'])}." if row["other_values"] else ""
    )
    return (
        f"{row['figure']} reaches {row['target']:g} at {row['input']} = {row['value']:.6g}{unit} (now {now}).{others}"
    )


def sensitivity_workbook(
    study: Study, tornado: Tornado | None, swept: Sweep | None, break_evens: list[Row], notes: list[str]
) -> bytes:
    """A sheet with a chart for each figure of the tornado and of the sweep."""
    tables = [_about(study, "Sensitivity", [("Break-even", describe_break_even(row)) for row in break_evens], notes)]
    for key in study.figures:
        if tornado and tornado.rows:
            tables.append(_tornado_table(study.figures[key], _title(study, key), tornado.shown_for(key)))
        if swept:
            tables.append(_sweep_table(study.figures[key], _title(study, key), swept))
    return build_report("Sensitivity", tables)


def _tornado_table(figure: Named, title: str, rows: list[Row]) -> Table:
    def change(row: Row, side: str) -> float | None:
        return None if row[side] is None or row["base"] is None else float(row[side] - row["base"])

    columns = [Column("Input", 50, is_text=True), Column("Key", 32, is_text=True)]
    columns += [Column(heading, 11) for heading in ("Low input", "Own input", "High input")]
    columns += [
        Column(heading, 11, figure.unit)
        for heading in ("At low", "As it is", "At high", "Change at low", "Change at high")
    ]
    cells = [
        [
            _with_unit(row["label"], row["unit"]),
            *(row[key] for key in ("input", "low_input", "base_input", "high_input")),
            *(or_never(figure.key, row[key]) for key in ("low", "base", "high")),
            *(change(row, "low"), change(row, "high")),
        ]
        for row in rows
    ]

    def chart(workbook: Any, sheet: str) -> list[Any]:
        return [
            study_charts.tornado(
                workbook, sheet, len(cells), title, {"Input low": 8, "Input high": 9}, _axis_format(figure)
            )
        ]

    return Table(
        _sheet_name("Tornado", figure.key),
        f"Tornado: {title}",
        "One input changes at a time.",
        columns,
        cells,
        chart,
    )


def _sweep_table(figure: Named, title: str, swept: Sweep) -> Table:
    first, *second = swept.variables
    names = [f"{second[0].key} = {value:.4g}" for value in swept.steps[1]] if second else [figure.key]
    values = [row[figure.key] for row in swept.rows]
    cells = [
        [step, *values[index * len(names) : (index + 1) * len(names)]] for index, step in enumerate(swept.steps[0])
    ]
    width = max(18, len(second[0].key if second else figure.key) + 4)
    columns = [Column(first.key, max(26, len(first.key) + 4)), *(Column(name, width, figure.unit) for name in names)]
    titles = (f"Sweep: {figure.label}", _with_unit(first.label, first.unit), title)

    def chart(workbook: Any, sheet: str) -> list[Any]:
        return [study_charts.curves(workbook, sheet, len(cells), titles, names, _axis_format(figure))]

    return Table(_sheet_name("Sweep", figure.key), titles[0], "", columns, cells, chart)


def describe_chances(risk: Risk) -> list[str]:
    """A sentence for each chance that the study gives, and for each figure that lacks a value in some samples."""
    chances = {
        "that the solar plant is the cheaper one (cost ratio below 1)": risk.chance_cheaper,
        "of a positive net present value": risk.chance_positive_npv,
    }
    sentences = [f"The chance {what} is {chance:.1%}." for what, chance in chances.items() if chance is not None]
    for key, row in risk.statistics().items():
        if (share := row["share_not_applicable"]) and can_be_never(key):
            sentences.append(f"In {share:.1%} of the samples the plant never pays back within the period ({key}).")
        elif share:
            counted = "count as beyond all others" if is_ranked(key) else "are left out of its percentiles"
            sentences.append(f"{key} is not applicable in {share:.1%} of the samples. They {counted}.")
    return sentences


def risk_workbook(risk: Risk) -> bytes:
    """The percentiles, the distributions, and a histogram for each figure."""
    study, statistics = risk.study, risk.statistics()
    facts = [
        ("Samples", f"{risk.count:,}"),
        ("Seed", str(risk.seed)),
        *(("Chance", sentence) for sentence in describe_chances(risk)),
    ]
    headings = [heading for heading in next(iter(statistics.values())) if heading != "share_not_applicable"]
    columns = [
        Column("Figure", 44, is_text=True),
        Column("Key", 16, is_text=True),
        Column("Unit", 8, is_text=True),
        *(Column(heading, 12) for heading in headings),
    ]
    rows = [
        [figure.label, key, study.unit(key), *(or_never(key, statistics[key][heading]) for heading in headings)]
        for key, figure in study.figures.items()
    ]
    inputs = [(each.key, str(each), each.origin) for each in risk.distributions]
    input_columns = [
        Column("Input", 36, is_text=True),
        Column("Distribution", 60, is_text=True),
        Column("Origin", 32, is_text=True),
    ]
    tables = [
        _about(study, "Risk", facts, risk.notes),
        Table(
            "Percentiles",
            "Percentiles",
            "P90 is the value that 90 % of the samples stay below.",
            columns,
            rows,
            unit_column=2,
            row_units=[figure.unit for figure in study.figures.values()],
        ),
        Table(
            "Distributions",
            "Distributions",
            "A value outside an input's range is moved to its edge.",
            input_columns,
            inputs,
        ),
    ]
    histograms = {key: risk.histogram(key) for key in study.figures}
    return build_report(
        "Risk",
        tables
        + [
            _histogram_table(study.figures[key], _title(study, key), each)
            for key, each in histograms.items()
            if each["counts"]
        ],
    )


def _histogram_table(figure: Named, title: str, histogram: dict[str, list[float]]) -> Table:
    edges = histogram["edges"]
    rows = [
        [(low + high) / 2, low, high, count]
        for low, high, count in zip(edges, edges[1:], histogram["counts"], strict=False)
    ]
    columns = [*(Column(heading, 14, figure.unit) for heading in ("Middle", "From", "To")), Column("Samples", 12)]

    def chart(workbook: Any, sheet: str) -> list[Any]:
        return [study_charts.histogram(workbook, sheet, len(rows), title, _axis_format(figure))]

    return Table(_sheet_name("Histogram", figure.key), f"Histogram: {title}", "", columns, rows, chart)
