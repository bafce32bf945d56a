"""The yearly key figures that an old workbook has stored."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from engine.core.declarations import SPECIFIC, STANDARD
from engine.core.expressions import YEAR
from engine.methods import model_of
from t53e4.legacy.reading.page import Page, is_numeric, number_in
from t53e4.legacy.reading.period_columns import period_in
from t53e4.legacy.reading.recognition import result_sheets
from t53e4.legacy.reading.scales import PERCENT, shifted
from t53e4.legacy.reading.vocabulary import Vocabulary, symbol, without_remarks, words
from workbook_reader.grid import Book, address
from workbook_reader.parsing.numbers import NumberError, parse_number
from workbook_reader.parsing.units import is_unit, unit_in

_KEY_FIGURES = ("PER_", "f_sav", "SPF_", "PE_NRE", "CO2.", "C_", "LCOE", "CR", "dE_", "dSPF", "CAP_")
_OTHER_SYMBOLS = {"cavpe": "C_AC.PE", "cuseshc": "LCOE.SHC", "cuseref": "LCOE.REF", "costratio": "CR"}
_OTHER_SYMBOLS |= {"itotshc": "C_inv.SHC", "itotref": "C_inv.REF", "canshc": "C_an.tot.SHC", "canref": "C_an.tot.REF"}
_USES = {
    "sys": "system ?overall|total|shc",
    "C": "cooling",
    "thC": "thermal cooling",
    "SH": "space heating",
    "DHW": "dhw",
    "CG": "cooling grid|district",
    "HG": "heating grid|district",
}
_RATIO = "pe ratio ?non|renewable"
_QUANTITIES = {
    "PER_NRE": _RATIO,
    "PER_NRE.ref": f"{_RATIO} reference ?system",
    "f_sav": "fractional|pe saving ?non|renewable",
    "SPF_equ": "equivalent spf|performance ?seasonal|factor|electricity",
}
_SYSTEMS = {"SHC": "shc|solar ?system|heating|cooling", "REF": "reference ?system"}
_TOTALS = {
    "PE_NRE": "pe demand ?overall|non|renewable",
    "CO2": "co2 emission",
    "C_inv": "investment total ?cost",
    "C_an.tot": "annualized cost overall|total",
    "LCOE": "levelized cost ?energy",
}
_DESCRIPTIONS = Vocabulary(
    {f"{key}.{use}": f"{said} {name}" for key, said in _QUANTITIES.items() for use, name in _USES.items()}
    | {f"{key}.{use}sol": f"{said} solar {name}" for key, said in _QUANTITIES.items() for use, name in _USES.items()}
    | {f"{key}.{system}": f"{said} {name}" for key, said in _TOTALS.items() for system, name in _SYSTEMS.items()}
    | {"CR": "cost ratio ?shc|reference", "C_AC.PE": "avoidance cost pe", "C_AC.CO2": "avoidance cost co2 ?emission"}
)


@dataclass(frozen=True)
class Stored:
    key: str
    scope: str | None  # None where the file does not say which factors it used
    where: str
    value: float | str  # text for an error value


def stored_results(book: Book, method: str) -> tuple[list[Stored], list[str]]:
    """The figures, and the cells of rows that name a figure but do not say which number is the year's."""
    found = [each for page in result_sheets(book) for each in _of_page(page, method)]
    return [each for each in found if isinstance(each, Stored)], [each for each in found if isinstance(each, str)]


def _plain(text: str) -> str:
    plain = symbol(text).replace("system", "sys").replace("nre", "").replace("fsavper", "fsav")
    return re.sub(r"^(dee?equ|dspf)(?:sc)?", lambda match: match[1].replace("dee", "de"), plain)


@cache
def _symbols(method: str) -> dict[str, str]:
    keys = [key for key in model_of(method).figures[STANDARD] if key.startswith(_KEY_FIGURES)]
    return _OTHER_SYMBOLS | {_plain(key): key for key in keys}


def _figure(method: str, labels: list[str]) -> str | None:
    symbols = _symbols(method)
    tokens = [token for text in labels for token in (text, without_remarks(text), *without_remarks(text).split()[-1:])]
    key = next((symbols[_plain(token)] for token in tokens if _plain(token) in symbols), None)
    key = key or next(filter(None, map(_DESCRIPTIONS.name_of, labels)), None)
    return key if key in model_of(method).figures[STANDARD] else None


def _scope_in(text: str) -> str | None:
    said = words(text)
    is_specific, is_standard = said & {"specific", "country"}, said & {"standard", "t53", "t48"}
    return (
        None
        if len(said) > 6
        else SPECIFIC
        if is_specific and not is_standard
        else (STANDARD if is_standard and not is_specific else None)
    )


def _of_page(page: Page, method: str) -> Iterator[Stored | str]:
    scope = of_sheet = _scope_in(page.name)
    scopes: dict[int, str] = {}
    periods: dict[int, int] = {}
    for row, cells in page.rows.items():
        texts = page.texts(row)
        named = {column: period for column, cell in cells.items() if (period := period_in(cell.value)) is not None}
        numbers = [column for column, cell in cells.items() if is_numeric(cell) and column not in named]
        if not numbers:
            headed = {column: own for column, text in texts.items() if (own := _scope_in(text))}
            if len(set(headed.values())) > 1:
                scopes, periods = headed, {}
            elif headed:
                scopes, scope = {}, of_sheet or next(iter(headed.values()))
            periods = named or periods
            continue
        key = _figure(method, [text for column, text in texts.items() if column < numbers[0]][:6])
        if key is None:
            continue
        columns = [column for column in numbers if periods.get(column, None if periods else YEAR) == YEAR]
        columns = columns if any(column in periods for column in numbers) else numbers
        sets = {column: scopes.get(page.anchor(row, column)[1]) for column in columns}
        chosen = {column: own for column, own in sets.items() if own} or dict.fromkeys(columns, scope)
        if len(set(chosen.values())) < len(chosen) or not chosen:
            yield address(page.name, (row, numbers[0]))
            continue
        is_percent = any("%" in (text if is_unit(text) else unit_in(text)) for text in texts.values())
        for column, own_scope in chosen.items():
            value = _value(page, row, column, is_percent)
            if value is not None:
                yield Stored(key, own_scope, address(page.name, (row, column)), value)


def _value(page: Page, row: int, column: int, is_percent: bool) -> float | str | None:
    cell = page.rows[row][column]
    number = number_in(cell)
    if isinstance(cell.value, str):
        try:
            number = parse_number(cell.value)
        except NumberError:
            return cell.value
    is_scaled = is_percent and not cell.percent and "%" not in str(cell.value)
    return shifted(number, PERCENT) if number is not None and is_scaled else number
