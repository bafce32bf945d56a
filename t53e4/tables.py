"""CSV output that a spreadsheet program opens without running any of it."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from engine.core.declarations import MONTH_NAMES, SETS
from t53e4.results import Results


def csv_bytes(rows: Iterable[Sequence[object]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([_as_text(cell) for cell in row] for row in rows)
    # Without the byte-order mark, Excel misreads € and ².
    return text.getvalue().encode("utf-8-sig")


def _as_text(cell: object) -> object:
    could_run = isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if could_run else cell


def result_rows(results: Results) -> Iterator[Sequence[object]]:
    """One row a figure. A blank is not applicable."""
    model = results.project.model
    yield ("key", "label", "unit", *SETS, *(f"{scope} {month}" for scope in SETS for month in MONTH_NAMES))
    no_months = [None] * len(MONTH_NAMES)
    for key, figure in model.figures[SETS[0]].items():
        months = [value for scope in SETS for value in results.monthly[scope].get(key, no_months)]
        yield (key, figure.label, figure.unit.strip("-"), *(results.figures(scope)[key] for scope in SETS), *months)
    for key, label in model.labels[SETS[0]].items():
        grades = [value for scope in SETS for value in results.monthly_labels[scope][key]]
        yield (label.key, label.label, "", *(results.labels[scope][key] for scope in SETS), *grades)
    empty = [None] * (1 + len(SETS) * (1 + len(MONTH_NAMES)))
    yield ("name", results.project.name, *empty)
    for check in results.checks:
        yield (check.level, str(check), *empty)
