"""Fills a plant's own values with a country's current factors and prices, each with its source and period."""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from engine.common.currency import EURO, currency_of
from engine.common.own_values import CHARGES
from engine.core.declarations import squeeze
from engine.core.findings import Finding, InputError
from engine.core.project import Project, nearest
from t53e4.current.table import (
    CURRENCY,
    CUSTOMERS,
    EXCHANGE_RATE,
    PRICE_INDEX,
    Published,
    bundled_table,
    read_current_table,
)

_EXPECTED = ("electricity.co2", "electricity.factor", "gas.factor", "electricity.price", "gas.price")


def with_current_values(
    project: Project,
    country: str | None = None,
    *,
    customer: str | None = None,
    table: Path | str | None = None,
    price_year: int | None = None,
) -> Project:
    """A copy whose own values are those of a country. Its `findings` say what was filled in, and what was not.

    `customer` is "household" or "business": by default the first for a residential building, else the second.
    The rows of a firm's own `table` go before the bundled ones. `price_year` sets the price index of the cost curves.
    A value that the user typed is kept. One that came from a table is replaced.
    """
    if "own.electricity.price" not in project.model.inputs:
        raise InputError(project.file, f"The method {project.method} takes no country's values. Use t53 or t48.")
    customer = squeeze(customer or ("household" if project.values.get("building") == "residential" else "business"))
    if customer not in CUSTOMERS:
        raise InputError("", f'"{customer}" is no kind of customer. Choose {" or ".join(CUSTOMERS)}.')
    firm = read_current_table(Path(table)) if table else []
    rows = [*bundled_table(), *firm]
    notes: list[str] = []
    if country is not None or firm:
        place = "" if country is None else _country_named(country, rows)
        if not place and all(row.country or row.key == PRICE_INDEX for row in firm) and price_year is None:
            raise InputError(str(table), "Each value of this table belongs to a country. Name one with --country.")
        chosen = _rows_for(bundled_table(), place, customer) | _rows_for(firm, place, customer)
        project = _fill(_without_published(project) if place else project, chosen, str(table), notes)
        if place:
            notes[:0] = _summary(project, chosen, place, customer)
    if price_year is not None:
        project = _with_price_index(project, rows, price_year)
    remarks = tuple(Finding("note", "", note, "current_values") for note in notes)
    return replace(project, findings=project.findings + remarks)


def country_names() -> list[str]:
    """The countries and regions that have current values."""
    return sorted({row.country for row in bundled_table() if row.country})


def _folded(name: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", squeeze(name))))


def _country_named(name: str, rows: Sequence[Published]) -> str:
    known = {other: row.country for row in rows if row.country for other in (row.country, *row.other_names)}
    for other, country in known.items():
        if _folded(other) == _folded(name):
            return country
    near = nearest(name, known.values())
    hint = f'Did you mean "{near}"? ' if near else ""
    raise InputError("", f'"{name}" is not a known country. {hint}Give its English name, or a code such as ESP.')


def _rows_for(rows: Sequence[Published], place: str, customer: str) -> dict[str, Published]:
    """By key, the row that fits most closely. A region such as "Spain (Canaries)" also takes its country's."""
    places = ["", _folded(place.partition(" (")[0]), _folded(place)]
    fitting = [row for row in rows if _folded(row.country) in places and row.customer in ("", customer)]
    fitting.sort(key=lambda row: (places.index(_folded(row.country)), row.customer != ""))
    return {row.key.replace("primary_per_final", "factor"): row for row in fitting if row.key != PRICE_INDEX}


def _inputs_of(project: Project, key: str) -> list[str]:
    """The inputs that can hold this own value: a primary energy factor has two."""
    keys = dict.fromkeys((f"own.{key}", f"own.{key.replace('.factor', '.primary_per_final')}"))
    return [each for each in keys if each in project.model.inputs]


def _is_typed(project: Project, key: str) -> bool:
    """Whether the user gave this value, or changed the one from a table."""
    published = project.values.get(f"own.{key}_published")
    given = [project.values[each] for each in _inputs_of(project, key) if each in project.values]
    return any(value not in (published, (*[None] * 12, published)) for value in given)


def _without_published(project: Project) -> Project:
    """Or another country's values would stay where this one has none."""
    changes: dict[str, None] = {}
    for record in project.values:
        if record.endswith("_published"):
            key = record.removeprefix("own.").removesuffix("_published")
            values = [] if _is_typed(project, key) else _inputs_of(project, key)
            changes |= dict.fromkeys((record, f"own.{key}_source", *values))
    return project.with_values(changes)


def _fill(project: Project, chosen: dict[str, Published], table: str, notes: list[str]) -> Project:
    money = {key: chosen.pop(key).value for key in (CURRENCY, EXCHANGE_RATE) if key in chosen}
    if currency_of(project.values) in (EURO, currency_of({**project.values, **money})):
        project = project.with_values(money)
    changes: dict[str, object] = {}
    if "location" in project.model.inputs:  # or the form would still ask where the plant is
        changes["location"] = project.values.get("location", "standard")
    for key, row in _with_charges(project, chosen):
        label = project.model.inputs[f"own.{key}_source"].line.label
        if _is_typed(project, key):
            notes.append(f'Your own value for "{label}" is kept.')
            continue
        if row.currency not in (EURO, currency_of(project.values)):
            message = f"This price is in {row.currency}, but the plant is not. Add rows {CURRENCY}, {EXCHANGE_RATE}."
            raise InputError(table, [Finding("error", row.where, message)])
        changes |= dict.fromkeys(_inputs_of(project, key))
        changes |= {f"own.{row.key}": row.value, f"own.{key}_source": f"{row.source}; {row.period}"}
        # A price with its published value beside it counts as euros.
        changes[f"own.{key}_published"] = row.value if row.currency == EURO else None
    return project.with_values(changes)


def _with_charges(project: Project, chosen: dict[str, Published]) -> Iterator[tuple[str, Published]]:
    """The rows that this method can take. A price that holds all charges sets the separate charge to 0."""
    for key, row in chosen.items():
        if f"own.{key}_source" not in project.model.inputs:
            continue
        yield key, row
        charge = CHARGES.get(key, "")
        if (
            row.all_charges
            and charge
            and charge not in chosen
            and _inputs_of(project, charge)
            and not _is_typed(project, key)
        ):
            yield charge, replace(row, key=charge, value=0.0, source="Included in the price per kWh")


def _summary(project: Project, chosen: dict[str, Published], place: str, customer: str) -> list[str]:
    lacking = [key for key in _EXPECTED if key not in chosen and not _is_typed(project, key)]
    labels = "; ".join(project.model.inputs[f"own.{key}_source"].line.label for key in lacking)
    notes = [f"The own values are those of {place}, for a {customer} customer. All others stay as they were."]
    if lacking:
        notes.append(f"There is no source for these, so they keep the standard or the location's value: {labels}.")
    if (location := str(project.values.get("location", "standard"))) not in ("standard", place.partition(" (")[0]):
        notes.append(
            f'The location is still {location}, and gives all other values. Choose "standard" if it should not.'
        )
    return notes


def _with_price_index(project: Project, rows: Sequence[Published], year: int) -> Project:
    by_year = {row.period: row for row in rows if row.key == PRICE_INDEX}
    if str(year) not in by_year:
        raise InputError("", f"There is no price index for {year}. Choose one of: {', '.join(by_year)}.")
    row = by_year[str(year)]
    return project.with_values({PRICE_INDEX: row.value, f"{PRICE_INDEX}_source": f"{row.source}; {row.period}"})
