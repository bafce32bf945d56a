"""A `[[meter]]` says by its key, `readings` or `amounts`, what the Meters sheet says in a drop-down."""

from collections.abc import Mapping
from typing import Any

from engine.core.declarations import squeeze
from engine.core.findings import Finding
from engine.t53.inputs.meters import AMOUNTS, READINGS, YEAR_TOTAL

_COUNTS = {READINGS: 13, AMOUNTS: 12}
_HOW = {
    READINGS: 'Give 13: one at the start, and one at the end of each month ("" for a missing one).',
    AMOUNTS: 'Give 12 from the first month ("" for a month without data), or one number for the year.',
}


def read_meters(document: dict[str, Any]) -> tuple[dict[str, str], list[Finding]]:
    """Rewrites each meter with `kind` and `values`. Returns the key that each `values` had, and the problems."""
    tables: Any = next((raw for key, raw in document.items() if squeeze(key) == "meter"), [])
    places, problems = {}, []
    for number, table in enumerate(tables if isinstance(tables, list) else [tables], start=1):
        keys = [key for key in table if squeeze(key) in _COUNTS] if isinstance(table, dict) else []
        if not keys:
            continue
        kind, (raw, *_) = squeeze(keys[0]), map(table.pop, keys)
        where = places[f"meter.{number}.values"] = f"meter.{number}.{kind}"
        if len(keys) > 1 or "values" in table or "kind" in table:
            problems.append(Finding("error", where, "Give a meter either `readings` or `amounts`, and no more."))
        elif kind == AMOUNTS and not isinstance(raw, list):
            table |= {"kind": YEAR_TOTAL, "values": ["", raw]}
        elif isinstance(raw, list) and len(raw) in (0, _COUNTS[kind]):
            table |= {"kind": kind, "values": raw if kind == READINGS else ["", *raw]}
        else:
            count = len(raw) if isinstance(raw, list) else 1
            problems.append(Finding("error", where, f"The number of {kind} is {count}. {_HOW[kind]}"))
    return places, problems


def written_numbers(values: Mapping[str, Any], meter: str) -> tuple[str, Any] | None:
    """`readings` or `amounts` with its numbers, or None for a row that needs `kind` and `values` to stay as it is."""
    kind, numbers = values.get(f"{meter}.kind"), list(values.get(f"{meter}.values", ()))
    if kind == READINGS:
        return kind, numbers
    if kind == AMOUNTS and numbers[:1] in ([], [None]):
        return kind, numbers[1:]
    if kind == YEAR_TOTAL and numbers and numbers[1] is not None and numbers.count(None) == len(numbers) - 1:
        return AMOUNTS, numbers[1]
    return None
