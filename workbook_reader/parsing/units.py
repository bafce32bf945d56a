"""Tells whether two spellings name the same unit. It never converts one unit into another."""

import re
import unicodedata

_SPELLINGS = {
    "€": "eur euro euros",
    "a": "y yr yrs year years annum jahr jahre an ans anno anni año años",
    "d": "day days tag tage jour jours giorno giorni día días",
    "h": "hr hrs hour hours std stunden",
    "l": "ltr liter liters litre litres",
    "m2": "sqm qm",
    "m3": "cbm",
    "°c": "c oc degc celsius °celsius",
    "k": "kelvin °k",
    "kwp": "kwpeak kwc",
    "%": "percent pct",
}
_STANDARD = {spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_COMMON = {*_SPELLINGS, "w", "kw", "mw", "wh", "kwh", "mwh", "kg", "t", "m"}


def same_unit(typed: str, expected: str) -> bool:
    # Letter case matters only here: "5k" may be 5,000, and "mW" is not "MW".
    if typed != expected and (typed == "k" or typed.startswith("mW")):
        return False
    return _standard_form(typed) == _standard_form(expected)


def is_common_unit(typed: str) -> bool:
    return all(word in _COMMON for word in _standard_form(typed).split("/"))


def _standard_form(unit: str) -> str:
    unit = unicodedata.normalize("NFKC", unit.replace("º", "°").replace("˚", "°")).casefold()
    unit = re.sub(r"\bp\.\s?a\.?$", "/a", re.sub(r"\bper\b", "/", unit))
    unit = re.sub(r"[\s^_.·*()\[\]]", "", unit)
    return "/".join(_STANDARD.get(word, word) for word in unit.split("/"))
