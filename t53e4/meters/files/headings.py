"""Which units a log column can have, and what its headings, title and legend say about it."""

import re
import unicodedata

from workbook_reader.parsing import units
from workbook_reader.parsing.numbers import NumberError, parse_number
from workbook_reader.parsing.units import Unit

KNOWN_UNITS = (
    "W, kW, MW, kJ/h, RT, Wh, kWh, MWh, GWh, J, kJ, MJ, GJ, m3/h, l/min, kg/h and their like; "
    'power or energy per m2, such as W/m2; or "m3 gas", "l oil", "kg pellets" or "m3 hot water"'
)
_BRACKETS = re.compile(r"[\[(][^\[\]()]*[\])]")
_TONS = ("ton", "tons")  # in a log of energy, these are tons of refrigeration
_AS_OFTEN_A_WORD = ("RT", "Wp")  # RT is also the room temperature, WP a heat pump and WC a lavatory
_SPEAKS_FOR_ALL = re.compile(r"\b(?:values|units?|data|werte|einheit|angaben|valeurs|valori|valores)\b", re.IGNORECASE)
_DIVISORS = re.compile(r"divisors?|dividers?|divisoren|teiler|diviseurs?|divisor[ei]s?", re.IGNORECASE)
_FACTORS = re.compile(r"(?:scale |scaling )?(?:fa[ck]tors?|faktoren|multipli\w+)|scale|scaling", re.IGNORECASE)
_NUMBER, _ENERGY = r"(?P<factor>0[.,]0*1|10+|1(?:[,.]000)+)", r"(?P<unit>[kMG]?Wh?|[kMG]J|k?B[Tt][Uu]|m3|m³)"
_FACTOR_AND_UNIT = re.compile(rf"(?:[\[(]|\bin |(?<!\w)(?<!\d )[x×*]) ?{_NUMBER} ?[x×*]? ?{_ENERGY}(?!\w)")
_UNIT_AND_FACTOR = re.compile(rf"\b{_ENERGY}[\])]? ?[\[(]?[x×*] ?{_NUMBER}(?![\d.,])")
_SLOT = re.compile(r"(?:\D{0,12} )?\d\d?:\d\d(?!\d).*|(?:h|he|hr|hh|hour|stunde)[ _]?\d\d?", re.IGNORECASE)
_FEWEST_SLOTS = 23
_STEP_WORDS = {  # by minutes. The first that fits is taken, so that "half hourly" is not also hourly.
    15: r"quarter(?:s|ly)?(?: ?hour\w*)?|qh|viertelst\w+|1[/⁄]4 ?(?:h|std|stund|hour)\w*|kwartier\w*"
    r"|quarts? d.heure|quart horaire|quart[oi] (?:d.ora|orari\w)|cuartos? (?:de hora|horari\w)",
    30: r"half ?hour\w*|halbst\w+|1[/⁄]2 ?(?:h|std|stund|hour)\w*|demi heure|mezz.ora|media hora",
    60: r"hourly|(?:per|each) hour|stündlich\w*|stundenwert\w*|pro stunde|horaire|h?orari[oa]",
    1440: r"daily|(?:per|each) day|täglich\w*|tageswert\w*|pro tag|journali\w+|giornalier\w|diari[oa]",
}
_MINUTES_IN = {"m": 1, "h": 60, "s": 60}
_STEP = re.compile(
    r"(?<![^\W\d])(?:"
    + "".join(f"(?P<m{minutes}>{words})|" for minutes, words in _STEP_WORDS.items())
    + r"(?<![\d.,])(?:pt)?(?P<count>\d+) ?(?P<unit>min\w*|(?<=\d)m|h|hours?|std|stunden?))(?!\w)"
)


def find_unit(text: str) -> Unit | None:
    """The unit of a column that yields heat, cold or electricity."""
    unit = units.find_unit("RT" if text.strip().lower() in _TONS else text)
    return unit if unit and unit.kind in ("power", "energy", "volume flow", "mass flow") else None


def is_unit(text: str) -> bool:
    """True for a heading cell that holds nothing but a unit, ours or not."""
    return units.is_unit(text, letters=True) and text not in ("T", "G", "t", "g", "year", "years", "WP", "WC")


def unit_in_heading(labels: tuple[str, ...]) -> str:
    """The unit that a column's headings state, or "" for none."""
    for index, label in enumerate(labels):
        is_alone = is_unit(label) and (index > 0 or label[0] in "[(" or label.endswith(("W", "Wh")))
        if found := label if is_alone else units.unit_in(label, letters=True):
            return found.strip("[]() ")
        if any(bracket[1:-1].lower() in _TONS for bracket in _BRACKETS.findall(label)):
            return "RT"
    words = (word for label in labels for word in re.split(r"[_\s]+", label)[1:] or label.split()[:1])
    found_units = (find_unit(word) for word in words if len(word) > 1 or word not in labels)
    return next((unit.name for unit in found_units if unit and unit.name not in _AS_OFTEN_A_WORD), "")


def unit_in_remarks(name: str, title: list[str], legend: list[str]) -> str:
    """The unit from a legend ("P: PV power (W)") or from a title that speaks for all columns ("Values in Wh")."""
    for line in (*title, *legend):
        if name and line.lstrip("# ").startswith(f"{name}:"):
            return units.unit_in(line.partition(":")[2], letters=True).strip("[]() ")
    stated = {unit.name for line in title if _SPEAKS_FOR_ALL.search(line) for unit in units.energy_units_in(line)}
    return stated.pop() if len(stated) == 1 else ""


def factor_in_heading(labels: tuple[str, ...], kind: str) -> float:
    """The power of ten beside a unit, as in "[0.1 kWh]" or "kWh x 1000"; 1 for none."""
    heading = " ".join(labels)
    found = _FACTOR_AND_UNIT.search(heading) or _UNIT_AND_FACTOR.search(heading)
    if not found or ((unit := find_unit(found["unit"])) and unit.kind != kind):
        return 1.0  # above a column of this `kind` of unit, another is a rating, as in "Boiler (100 kW)"
    return float(re.sub("[.,]", "." if found["factor"][0] == "0" else "", found["factor"]))


def names_step(labels: tuple[str, ...], seconds: float) -> bool:
    """True if the headings name this length of time, as "quarter", "15 min" or "Viertelstunde" do."""
    heading = re.sub(r"[-_\s]+", " ", unicodedata.normalize("NFKC", " ".join(labels)).casefold())
    minutes = (
        int(found["count"]) * _MINUTES_IN[found["unit"][0]] if found["count"] else int(str(found.lastgroup)[1:])
        for found in _STEP.finditer(heading)
    )
    return any(abs(60 * each - seconds) <= 0.05 * seconds for each in minutes)


def slots_of_a_day(names: list[str]) -> list[str]:
    """The headings that are times of day, such as "00:30" or "H7", if there are enough to fill a day."""
    slots = [name for name in names if _SLOT.fullmatch(name)]
    return slots if len(slots) >= _FEWEST_SLOTS else []


def without_unit(label: str) -> str:
    """A heading without what it has in brackets."""
    return _BRACKETS.sub("", label).strip()


def without_stated_unit(label: str) -> str:
    """A heading without its unit, but with any other remark: "PV (east)" for "PV (east) [kW]" or "PV (east) kW"."""
    bare = label.replace(units.unit_in(label) or "\n", " ")
    return " ".join(
        word for word in re.split(r"[_\s]+", bare) if word and not (find_unit(word) and "w" in word.lower())
    )


def is_scaling_row(row: list[str]) -> bool:
    """True for a row among the headings that holds a divisor or a factor for each column."""
    return bool(row) and any(pattern.fullmatch(row[0].strip("# :")) for pattern in (_DIVISORS, _FACTORS))


def scaling_in(rows: list[list[str]], position: int) -> tuple[float, float]:
    """The divisor and the factor that such rows give for a column; 1 where they give none."""
    divisor = factor = 1.0
    for row in filter(is_scaling_row, rows):
        try:
            number = (parse_number(row[position], decimal=".") if 0 < position < len(row) else None) or 1.0
        except NumberError:
            continue
        divisor, factor = (number, factor) if _DIVISORS.fullmatch(row[0].strip("# :")) else (divisor, number)
    return divisor, factor
