"""CSV output that a spreadsheet program opens without running any of it."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from engine.common.currency import unit_of_both
from engine.core.declarations import MONTH_NAMES, SETS
from engine.core.findings import InputError
from t53e4.results import Results

# By style: the sign between cells, and the decimal mark.
CSV_STYLES = {"comma": (",", "."), "semicolon": (";", ",")}


def csv_bytes(rows: Iterable[Sequence[object]], style: str = "comma") -> bytes:
    """The content of a CSV file, in one of `CSV_STYLES`. Text that could run as a formula starts with a quote."""
    if style not in CSV_STYLES:
        raise InputError("", f'"{style}" is no CSV style. Choose {" or ".join(CSV_STYLES)}.')
    separator, decimal = CSV_STYLES[style]
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows([_cell(cell, decimal) for cell in row] for row in rows)
    # Without the byte-order mark, Excel misreads € and ².
    return text.getvalue().encode("utf-8-sig")


def _cell(cell: object, decimal: str) -> object:
    if isinstance(cell, float):
        return repr(float(cell)).replace(".", decimal)
    could_run = isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if could_run else cell


def result_rows(results: Results) -> Iterator[Sequence[object]]:
    """One row a figure. A blank is not applicable."""
    model = results.project.model
    yield ("key", "label", "unit", *SETS, *(f"{scope} {month}" for scope in SETS for month in MONTH_NAMES))
    no_months = [None] * len(MONTH_NAMES)
    for key, figure in model.figures[SETS[0]].items():
        months = [value for scope in SETS for value in results.monthly[scope].get(key, no_months)]
        unit = unit_of_both(figure.unit, results.project.values).strip("-")
        yield (key, figure.label, unit, *(results.figures(scope)[key] for scope in SETS), *months)
    for key, label in model.labels[SETS[0]].items():
        grades = [value for scope in SETS for value in results.monthly_labels[scope][key]]
        yield (label.key, label.label, "", *(results.labels[scope][key] for scope in SETS), *grades)
    empty = [None] * (1 + len(SETS) * (1 + len(MONTH_NAMES)))
    yield ("name", results.project.name, *empty)
    for check in results.checks:
        yield (check.level, str(check), *empty)
