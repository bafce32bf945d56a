"""Numbers typed as text, in any common notation. What could mean two things is refused."""

import math
import re
from collections.abc import Iterable

from workbook_reader.parsing.units import is_common_unit, same_unit

_PLAIN_CHARACTERS = str.maketrans(
    dict.fromkeys("\u00a0\u2002\u2003\u2007\u2008\u2009\u200a\u202f", " ")
    | dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-")
    | dict.fromkeys("’‘ʼ´`", "'")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", "")
)
_NUMBER = re.compile(
    r"(?P<sign>[-+]?) *(?P<digits>[.,]?[0-9](?:[0-9.,']| (?=[0-9]{3}))*)(?:[eE](?P<exponent>[-+]?[0-9]{1,4}))?"
    r" *(?P<unit>.*)"
)
_LEADING_EURO = re.compile(r"^([-+]?) *(?:€|EUR) *([-+]?[0-9][0-9.,' ]*)", re.IGNORECASE)
_NO_CENTS = re.compile(r"(?<=[0-9][.,])--?(?= *(?:€|EUR|$))", re.IGNORECASE)  # as in "1.200,- €"
_NOTATIONS = {
    mark: re.compile(
        rf"(?P<whole>[0-9]*|[1-9][0-9]{{0,2}}(?P<group>[{other}' ])[0-9]{{3}}(?:(?P=group)[0-9]{{3}})*)"
        rf"(?:[{mark}](?P<fraction>[0-9]*))?"
    )
    for mark, other in (".,", ",.")
}
_UNITLESS = ("", "-", "fraction")


class NumberError(ValueError):
    """Text that is not one certain number. The message gives the remedy."""


def parse_number(text: str, unit: str = "", decimal: str | None = None) -> float | None:
    """The number in `text`, or None for nothing or a dash. `decimal` only settles text that has two readings."""
    if decimal not in (None, *_NOTATIONS):
        raise ValueError(f'decimal must be ".", "," or None, not {decimal!r}')
    plain, shown = _plain(text), f'"{text.strip()}"'
    if not plain.strip("-"):
        return None
    match = _NUMBER.fullmatch(plain)
    readings = _readings(match) if match else {}
    if not match or not readings or not _could_be_unit(match["unit"], unit):
        raise NumberError(f'{shown} is not a number. Type one number, such as 1234.5, or "-" for none.')
    exponent = int(match["exponent"] or 0) + _unit_exponent(shown, match["unit"], unit)
    # Scaling in the text keeps "7 %" at exactly 0.07.
    values = {mark: float(f"{match['sign']}{digits}e{exponent}") for mark, digits in readings.items()}
    if decimal in values:
        values = {decimal: values[decimal]}
    value, *others = sorted(set(values.values()), key=abs)
    if others:
        small, large = (match["sign"] + digits for digits in sorted(readings.values(), key=float))
        small, large = small.rstrip("0").rstrip("."), large.rstrip(".")
        certain = small + "0" if len(small.partition(".")[2]) == 3 else small
        raise NumberError(f"{shown} could mean {small} or {large}. Type {certain} or {large}, whichever you mean.")
    if not math.isfinite(value):
        raise NumberError(f"{shown} is too large to be a number. Check its exponent.")
    return value


def guess_decimal(texts: Iterable[str]) -> str | None:
    """The decimal mark that a table's numbers prove, or None if they prove neither or both."""
    proven: set[str] = set()
    for text in texts:
        match = _NUMBER.fullmatch(_plain(text))
        # Headings such as "1." and "2.1 Collector" prove nothing.
        if match and match["digits"][-1].isdigit() and (not match["unit"] or is_common_unit(match["unit"])):
            readings = _readings(match)
            if len(readings) == 1:
                proven.update(readings)
    return proven.pop() if len(proven) == 1 else None


def looks_like_number(text: str) -> bool:
    """True for a number in some notation, ambiguous or not, bare or with a common unit."""
    match = _NUMBER.fullmatch(_plain(text))
    return bool(match and _readings(match) and (not match["unit"] or is_common_unit(match["unit"])))


def _plain(text: str) -> str:
    plain = _NO_CENTS.sub("00", text.translate(_PLAIN_CHARACTERS).strip())
    return _LEADING_EURO.sub(r"\1\2 €", plain)


def _readings(match: re.Match[str]) -> dict[str, str]:
    """The digits in Python's notation, under each decimal mark that fits them."""
    readings = {}
    for mark, notation in _NOTATIONS.items():
        parts = notation.fullmatch(match["digits"])
        # Nobody groups thousands in front of an exponent.
        if parts and not (parts["group"] and match["exponent"]):
            readings[mark] = f"{re.sub('[^0-9]', '', parts['whole'])}.{parts['fraction'] or ''}"
    return readings


def _could_be_unit(typed: str, expected: str) -> bool:
    return not typed or typed[0].isalpha() or typed[0] in "%‰€$£°˚℃" or same_unit(typed, expected)


def _unit_exponent(shown: str, typed: str, expected: str) -> int:
    """The power of ten that the typed unit stands for: -2 for a percentage, else 0."""
    if not typed:
        return 0
    if expected in _UNITLESS:
        if same_unit(typed, "%"):
            return -2
        raise NumberError(f'{shown} ends in "{typed}", but this value has no unit. Type the number alone.')
    if same_unit(typed, expected):
        return 0
    raise NumberError(f'{shown} is in "{typed}", but {expected} is expected. Give the value in {expected}.')
