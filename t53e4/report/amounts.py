"""Numbers as an owner reads them: with their unit, and with no more digits than meters and prices carry."""

from math import floor, log10

from engine.common.currency import EURO_SIGN
from engine.languages import Language, Verbatim

_DIGITS = 3
_PURE = ("", "-", "count")


def amount(language: Language, value: float, unit: str, like: float | None = None) -> Verbatim:
    """A result, to three significant digits. With `like`, to the same place as that number, as in a column of a sum."""
    if unit == "fraction":
        return with_unit(language, _fixed(language, value * 100, 0 if abs(value) >= 0.0095 or not value else 1), "%")
    if unit == "a":
        return Verbatim(_fixed(language, value, 0 if value >= 9.95 or not value else 1))
    if unit in _PURE:
        return Verbatim(_fixed(language, value, 0 if unit == "count" or abs(value) >= 100 else 1 + (abs(value) < 10)))
    if unit == "kg" and abs(like or value) >= 999.5:
        value, unit, like = value / 1000, "t", like and like / 1000
    size = abs(like or value)
    places = _DIGITS - 1 - floor(log10(size)) if size else 0
    is_fine = unit == "t" or "/k" in unit
    return with_unit(language, _fixed(language, value, min(places, _DIGITS if is_fine else 0)), unit)


def savings_amount(language: Language, share: float) -> Verbatim:
    """In whole per cent, unless that would round up into the next class of the label."""
    if share > 0.01 and round(share * 100) % 10 == 0 and round(share * 100) > share * 100 + 1e-9:
        return with_unit(language, _fixed(language, floor(share * 1000) / 10, 1), "%")
    return amount(language, share, "fraction")


def as_given(language: Language, value: float, unit: str) -> Verbatim:
    """An input, price or factor: whole from 1,000 on, and else with up to four significant digits."""
    if unit == "fraction":
        value, unit = value * 100, "%"
    places = next(each for each in range(12) if abs(value) >= 10 ** (3 - each) or _ends_at(value, each))
    number = _fixed(language, value, max(places, 2) if places and EURO_SIGN in unit else places)
    return (
        Verbatim(language.say("{number} years", number=Verbatim(number)))
        if unit == "a"
        else with_unit(language, number, unit)
    )


def _ends_at(value: float, places: int) -> bool:
    return abs(round(value, places) - value) < 1e-10


def with_unit(language: Language, number: str, unit: str) -> Verbatim:
    """Joined by a space that never breaks. The "a" of a unit, which an owner does not know, is spelt out."""
    if unit.endswith("/a"):
        return Verbatim(language.say("{amount} a year", amount=with_unit(language, number, unit.removesuffix("/a"))))
    if unit.endswith("/(kW a)"):
        per_kw = with_unit(language, number, unit.replace("(kW a)", "kW"))
        return Verbatim(language.say("{amount} a year", amount=per_kw))
    return Verbatim(number if unit in _PURE else f"{number}\xa0{unit}")


def _fixed(language: Language, value: float, places: int) -> str:
    # The nudge rounds a half away from 0, as a spreadsheet does.
    return language.number(round(value * (1 + 1e-12), places), f"z,.{max(places, 0)}f").replace("-", "−")
