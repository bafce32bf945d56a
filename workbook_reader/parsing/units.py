"""Units as people spell them: whether a text is one, whether two are the same, and how large each is."""

import math
import re
import unicodedata
from functools import lru_cache
from typing import Literal, NamedTuple

Kind = Literal["power", "energy", "volume", "mass", "volume flow", "mass flow", "area", "money"]


class Unit(NamedTuple):
    """A unit that can be converted. `factor` leads to kW, kWh, m³, kg, m³/h, kg/h, m² or €."""

    name: str
    kind: Kind
    factor: float
    per_area: bool = False


_BTU = 1055.05585262 / 3.6e6  # kWh
_TON = 3.517  # kW in a ton of refrigeration: 12,000 Btu an hour, as it is usually rounded
_SIZES: dict[Kind, dict[str, float]] = {
    "power": {"W": 1e-3, "kW": 1, "MW": 1e3, "Wp": 1e-3, "kWp": 1, "MWp": 1e3, "RT": _TON},
    "energy": {"Wh": 1e-3, "kWh": 1, "MWh": 1e3, "GWh": 1e6, "RTh": _TON}
    | {"J": 1 / 3.6e6, "kJ": 1 / 3600, "MJ": 1 / 3.6, "GJ": 1e3 / 3.6}
    | {"Btu": _BTU, "kBtu": 1e3 * _BTU, "MMBtu": 1e6 * _BTU},
    "volume": {"l": 1e-3, "m3": 1},
    "mass": {"g": 1e-3, "kg": 1, "t": 1e3},
    "area": {"m2": 1},
    "money": {"€": 1, "ct": 1e-2},
}
_SIMPLE = {name.casefold(): Unit(name, kind, size) for kind, sizes in _SIZES.items() for name, size in sizes.items()}
_HOURS_IN = {"s": 1 / 3600, "min": 1 / 60, "h": 1.0, "d": 24.0}
_RATE_OF: dict[Kind, Kind] = {"energy": "power", "volume": "volume flow", "mass": "mass flow"}
_SPELLINGS = {
    "€": "eur euro euros",
    "ct": "cent cents €ct €cent €cents eurocent eurocents c€",
    "a": "y yr yrs year years annum jahr jahre an ans anno anni año años",
    "d": "day days tag tage jour jours giorno giorni día días",
    "h": "hr hrs hour hours std stunde stunden",
    "min": "minute minutes",
    "s": "sec second seconds",
    "l": "ltr liter liters litre litres litri litro litros dm3",
    "m2": "sqm qm",
    "m3": "cbm",
    "g": "gco2",
    "kg": "kgco2",
    "°c": "c oc degc celsius °celsius",
    "k": "kelvin °k",
    "w": "watt watts",
    "kw": "kilowatt kilowatts",
    "wh": "watthour watthours wattstunden",
    "kwh": "kilowatthour kilowatthours kilowattstunden",
    "wp": "wpeak wc",
    "kwp": "kwpeak kwc",
    "mwp": "mwpeak mwc",
    "rt": "tr usrt refrigerationton refrigerationtons tonsofrefrigeration",
    "rth": "trh ton-hour ton-hours ton-h ton-hr rt-h",
    "%": "percent pct",
}
_STANDARD = {spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_CARRIER = re.compile(r"^([kmg]?wh?)(?:el|th|pe|fe|prim)$")  # as in kWh_el
_NOT_CONVERTED = {"°c", "°f", "k", "%", "ft2", "ft3", "gal", "mbtu", "bar", "pa"}
_DIVISORS = {*_HOURS_IN, "a", "month", "m"}
_COMMON = {"€", "a", "d", "h", "l", "m2", "m3", "°c", "k", "kwp", "%", "kg", "t", "m"} | {
    word for word, unit in _SIMPLE.items() if unit.kind in ("power", "energy")
}
_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
# Alone, these are as often a symbol or a heading: C is cooling, T a temperature and "Day" a part of a date.
_LETTERS = {"c", "t", "g", "j", "s", "v", "a", "h", "k", "hr", "m/s"}


@lru_cache(maxsize=4096)
def find_unit(text: str) -> Unit | None:
    """The unit that `text` spells, such as "GWh", "Liter/h" or "W/m²"; None if it cannot be converted."""
    first, *divisors = _words(text)
    unit = _SIMPLE.get(first)
    if unit is None or _is_milli(text):
        return None
    for divisor in divisors:
        if divisor in _HOURS_IN and unit.kind in _RATE_OF:
            name, factor = f"{unit.name}/{divisor}", unit.factor / _HOURS_IN[divisor]
            unit = Unit(name, _RATE_OF[unit.kind], factor, unit.per_area)
        elif divisor == "m2" and unit.kind in ("power", "energy") and not unit.per_area:
            unit = unit._replace(name=f"{unit.name}/m2", per_area=True)
        else:
            return None
    return unit


@lru_cache(maxsize=20_000)
def is_unit(text: str, letters: bool = False) -> bool:
    """True for a text that is nothing but a unit, convertible or not. `letters` lets "C", "V" or "s" count too."""
    plain = plain_unit(text)
    if plain.casefold() in _LETTERS:
        return letters or plain in ("K", "a", "h")
    if plain in ("-", "–", "year", "years") or plain.startswith("%of"):
        return True
    first, *divisors = _words(re.sub(r"(?<=\w)[.*·](?=\w)", "/", plain))
    units = _SIMPLE.keys() | _NOT_CONVERTED
    return first in units and all(word in units or word in _DIVISORS for word in divisors)


def same_unit(typed: str, expected: str) -> bool:
    """True if two spellings name one unit, as "Liter/h" and "l/h" do."""
    # Letter case matters only here: "5k" may be 5,000, and "mW" is not "MW".
    if typed != expected and (typed == "k" or typed.startswith("mW")):
        return False
    return _words(typed, keep_carrier=True) == _words(expected, keep_carrier=True)


def is_common_unit(typed: str) -> bool:
    """True for a unit that people type after a number."""
    return all(word in _COMMON for word in _words(typed))


def power_of_ten(typed: str, expected: str) -> int | None:
    """The power of ten from one unit to another: 3 from MWh to kWh, -2 from ct/kWh to €/kWh. None if there is none."""
    pairs = _words(typed), _words(expected)
    if len(pairs[0]) != len(pairs[1]) or _is_milli(typed):
        return None
    power = 0.0
    for index, (one, other) in enumerate(zip(*pairs, strict=True)):
        if one == other:
            continue
        if one not in _SIMPLE or other not in _SIMPLE or _SIMPLE[one].kind != _SIMPLE[other].kind:
            return None
        power += math.log10(_SIMPLE[one].factor / _SIMPLE[other].factor) * (-1 if index else 1)
    return round(power) if math.isclose(power, round(power), abs_tol=1e-9) else None


def unit_in(label: str, letters: bool = False) -> str:
    """The unit that a label gives in brackets, with the brackets; "" for none."""
    return next((match[0] for match in _BRACKETS.finditer(label) if is_unit(match[0], letters)), "")


def energy_units_in(sentence: str) -> list[Unit]:
    """The energy units that stand as words in a title or remark, such as Wh in "All values are in Wh"."""
    found = (find_unit(word) for word in re.findall(r"[^\W\d_]{2,}", sentence))
    return list(dict.fromkeys(unit for unit in found if unit and unit.kind == "energy"))


def plain_unit(text: str) -> str:
    """A unit without spaces, brackets and the marks of raised or lowered letters. Letter case is kept."""
    plain = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°"))
    return re.sub(r"[\s_^{}()\[\]]", "", plain).replace("⁄", "/")


def _is_milli(text: str) -> bool:
    plain = plain_unit(text)
    return plain.startswith(("mW", "mJ")) or plain in ("mw", "mj")


def _words(unit: str, keep_carrier: bool = False) -> list[str]:
    """The standard spelling of the unit and of each of its divisors."""
    unit = re.sub(r"\bp\.\s?a\.?$", "/a", re.sub(r"\bper\b", "/", unit.casefold()))
    words = [_STANDARD.get(word, word) for word in re.sub(r"[.·*]", "", plain_unit(unit)).casefold().split("/")]
    return words if keep_carrier else [_CARRIER.sub(r"\1", word) for word in words]
