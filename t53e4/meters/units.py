"""The units a log column can have."""

import re
import unicodedata
from typing import Literal, NamedTuple

Kind = Literal["power", "energy", "volume flow", "mass flow"]


class Unit(NamedTuple):
    name: str
    kind: Kind
    factor: float  # to kW, kWh, m³/h or kg/h
    per_area: bool = False


_FACTORS: dict[Kind, dict[str, float]] = {
    "power": {"W": 1e-3, "kW": 1, "MW": 1e3, "kJ/h": 1 / 3600, "MJ/h": 1 / 3.6},
    "energy": {"Wh": 1e-3, "kWh": 1, "MWh": 1e3, "J": 1 / 3.6e6, "kJ": 1 / 3600, "MJ": 1 / 3.6, "GJ": 1e3 / 3.6},
    "volume flow": {"m3/s": 3600, "m3/h": 1, "l/s": 3.6, "l/min": 0.06, "l/h": 1e-3},
    "mass flow": {"kg/s": 3600, "kg/h": 1},
}
_BASE = [Unit(name, kind, factor) for kind, factors in _FACTORS.items() for name, factor in factors.items()]
_PER_AREA = [Unit(f"{u.name}/m2", u.kind, u.factor, True) for u in _BASE if u.kind in ("power", "energy")]
_UNITS = {unit.name.lower(): unit for unit in _BASE + _PER_AREA}
_OTHER_UNITS = {"°c", "c", "degc", "deg c", "k", "%", "bar", "pa", "s", "h", "hr", "v", "a", "m/s", "kg", "m3", "l"}
_BRACKETS = re.compile(r"[\[(]\s*([^\[\]()]*?)\s*[\])]")

KNOWN_UNITS = ", ".join(unit.name for unit in _BASE) + ", and power or energy per m2, such as W/m2"


def find_unit(text: str) -> Unit | None:
    plain = _plain(text)
    if plain.startswith(("mW", "mJ")):  # milli, not mega
        return None
    unit = _UNITS.get(plain.lower())
    return None if unit and plain in ("mw", "mj") else unit


def is_unit(text: str) -> bool:
    """True for a heading cell that holds nothing but a unit, ours or not."""
    bare = text.strip("[]() ")
    return find_unit(bare) is not None or _plain(bare).lower() in _OTHER_UNITS


def unit_in_heading(labels: tuple[str, ...]) -> str:
    """The unit that a column's headings state, or "" for none."""
    for label in labels:
        stated = [label.strip("[]() "), *_BRACKETS.findall(label)]
        if found := next((text for text in stated if is_unit(text) and (text != label or len(labels) > 1)), ""):
            return str(found)
    words = (word for label in labels for word in re.split(r"[_\s]+", label)[1:])
    return next((unit.name for word in words if (unit := find_unit(word))), "")


def without_unit(label: str) -> str:
    return _BRACKETS.sub("", label).strip()


def _plain(text: str) -> str:
    plain = unicodedata.normalize("NFKC", text).strip().replace("^", "")
    return re.sub(r"\s*/\s*", "/", plain).replace("/hr", "/h")
