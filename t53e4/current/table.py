"""Reads a table of current factors and prices: the bundled one, or a firm's own in the same form."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from engine.common.currency import EURO, EURO_SIGN, currency_of
from engine.core.declarations import Input, squeeze
from engine.core.findings import Finding, InputError
from engine.core.project import accept_single, nearest, plain_text
from engine.methods import model_of
from workbook_reader.opening import read_file
from workbook_reader.parsing.encodings import read_delimited
from workbook_reader.parsing.numbers import guess_decimal, parse_number

CUSTOMERS = ("household", "business")
CURRENCY, EXCHANGE_RATE, PRICE_INDEX = "costs.currency", "costs.exchange_rate", "costs.price_index"
_NEEDED = ("key", "value", "period", "source")
_COLUMNS = ("country", "other_names", "customer", "unit", "all_charges", *_NEEDED)
_NET_OVER_GROSS = 0.9  # of natural gas: bills count its gross calorific value, and the method the net one


@dataclass(frozen=True)
class Published:
    """One row, with its value in the unit of the input. A blank `country` or `customer` stands for all."""

    country: str
    other_names: tuple[str, ...]
    customer: str
    key: str
    value: float | str
    currency: str  # of a price
    all_charges: bool  # the price includes the yearly fee and the peak charge
    period: str
    source: str
    where: str


@cache
def bundled_table() -> list[Published]:
    """The table that comes with the package."""
    return read_current_table(Path(__file__).with_name("values.csv"))


def read_current_table(path: Path) -> list[Published]:
    """Raises InputError with the line of every row that cannot be used."""
    file, lines = str(path), dict[int, dict[int, str]]()
    for (line, column), cell in read_delimited(read_file(path), file).cells.items():
        lines.setdefault(line, {})[column] = str(cell.value)
    first = min(lines)
    headings = {column: squeeze(text).replace(" ", "_") for column, text in lines.pop(first).items()}
    wrong = [f'The heading "{name}" is missing' for name in _NEEDED if name not in headings.values()]
    wrong += [f'"{name}" is no known heading' for name in headings.values() if name not in _COLUMNS]
    if wrong:
        remedy = f"The columns are: {', '.join(_COLUMNS)}."
        raise InputError(file, [Finding("error", f"line {first}", f"{each}. {remedy}") for each in wrong])
    texts = {line: {headings.get(column, ""): text for column, text in cells.items()} for line, cells in lines.items()}
    decimal = guess_decimal(cells.get("value", "") for cells in texts.values())
    rows: dict[tuple[str, ...], Published] = {}
    problems = []
    for line, cells in texts.items():
        try:
            row = _row(cells, decimal, f"line {line}")
            same = (squeeze(row.country), row.customer, row.key, row.period if row.key == PRICE_INDEX else "")
            if rows.setdefault(same, row) is not row:
                raise ValueError(f"It repeats {rows[same].where}. Keep the newer one.")
        except ValueError as problem:
            problems.append(Finding("error", f"line {line}", str(problem), "table_row"))
    if problems:
        raise InputError(file, problems)
    return list(rows.values())


@cache
def _fields() -> dict[str, Input]:
    """By the table's key, each input that has a place for its source."""
    inputs = model_of("t53").inputs
    fields = {key: inputs[key] for key in (CURRENCY, EXCHANGE_RATE, PRICE_INDEX)}
    for key, field in inputs.items():
        if f"{key.replace('primary_per_final', 'factor')}_source" in inputs:
            fields[key.removeprefix("own.")] = field
    return fields


def _row(cells: dict[str, str], decimal: str | None, where: str) -> Published:
    if "" in cells:
        raise ValueError("It has a cell under no heading. Put a text that holds a comma in quotes.")
    if missing := [name for name in _NEEDED if name not in cells]:
        raise ValueError(f"It has no {' and no '.join(missing)}. Each row needs a key, value, period and source.")
    key = squeeze(cells["key"]).removeprefix("own.")
    if key not in _fields():
        near = nearest(key, _fields())
        remedy = f'Did you mean "{near}"?' if near else "Use a key of [own], such as gas.price."
        raise ValueError(f'"{cells["key"]}" is not a known key. {remedy}')
    customer, all_charges = (squeeze(cells.get(name, "")) for name in ("customer", "all_charges"))
    if customer not in ("", *CUSTOMERS):
        raise ValueError(f'"{customer}" is no kind of customer. Write {" or ".join(CUSTOMERS)}, or leave it blank.')
    if all_charges not in ("", "yes", "no"):
        raise ValueError(f'all_charges is "{all_charges}". Write yes or no, or leave it blank.')
    field, source = _fields()[key], plain_text(cells["source"])
    value: float | str = plain_text(cells["value"])
    currency = EURO
    if field.kind == "number":
        number = parse_number(cells["value"], field.unit, decimal)
        if number is None:
            raise ValueError("The value is no number. Type one, or delete the row.")
        value, currency, remark = _in_our_unit(number, cells.get("unit", ""), key, field.unit)
        source += f"; {value:g} kWh of primary energy per kWh" if key.endswith("primary_per_final") else remark
        # The input itself has room for any currency, so a price in euros is held to the narrower range of x1.
        accept_single(model_of("t53").inputs.get(f"x1.{key}", field) if currency == EURO else field, value)
    names = tuple(filter(None, map(str.strip, cells.get("other_names", "").split(";"))))
    country, period = cells.get("country", ""), plain_text(cells["period"])
    return Published(country, names, customer, key, value, currency, all_charges == "yes", period, source, where)


def _in_our_unit(number: float, unit: str, key: str, ours: str) -> tuple[float, str, str]:
    """The value, its currency, and what the source text has to add about a conversion."""
    if unit in ("", ours):
        return number, EURO, ""
    if (ours, unit) == ("kg/kWh", "g/kWh"):
        return round(number / 1000, 9), EURO, ""
    plain = unit.removesuffix(" gross") if key in ("gas.price", "biogas.price") else unit
    code, _, per = plain.partition("/")
    is_currency = code == EURO_SIGN or (len(code) == 3 and code.isalpha() and code.isupper())
    if not is_currency or f"{EURO_SIGN}/{per}" != ours:
        raise ValueError(f'The unit is "{unit}". Give {key} in {ours.replace(EURO_SIGN, EURO)}, or leave the unit out.')
    currency = currency_of({CURRENCY: code})
    if plain == unit:
        return number, currency, ""
    return round(number / _NET_OVER_GROSS, 6), currency, f"; {number:g} per gross kWh, over {_NET_OVER_GROSS}"
