"""The date and the time of day in one time stamp."""

import re
from functools import lru_cache
from typing import NamedTuple

from workbook_reader.parsing.months import month_of

_ZONE_HOURS = {"Z": 0, "UTC": 0, "GMT": 0, "CET": 1, "MEZ": 1, "CEST": 2, "MESZ": 2}
_ZONE_HOURS |= {"EST": -5, "EDT": -4, "CST": -6, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7}
_RANGE_END = re.compile(r"(?<=:\d\d) ?[-–] ?(\d\d?):(\d\d)$")
_RANGE = re.compile(r"(\d\d?):(\d\d)(?::\d\d)?" + _RANGE_END.pattern)
_MOST_OFFSETS = 4  # of one log; more are the ends of ranges
_CLOCK = re.compile(
    r"(?P<hour>\d{1,2}):(?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d(?:[.,]\d+)?))?\s*(?:(?P<half>[AP])\.?M\.?|UHR)?\s*"
    rf"(?P<zone>{'|'.join(_ZONE_HOURS)})?(?:(?P<sign>[-+])(?P<hours>[01]?\d)(?::?(?P<minutes>[0-5]\d))?)?"
    r"(?: ?[-–] \d\d?:\d\d)?",
    re.ASCII,
)
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]*\s+|^(?:mo|di|mi|do|fr|sa|so)[.,]*\s+")
PVGIS_STAMP = re.compile(r"([0-9]{8}):([0-2][0-9])[0-5][0-9]")
_TOTAL = re.compile(
    r"\W*(?:(?:grand|sub|year|yearly|annual) ?)?(?:tota[a]?l[es]?|sums?|summe|gesamt\w*|somme|suma"
    r"|average|mean|mittel\w*|min|max|minimum|maximum|year|annual|jahr)\b",
    re.IGNORECASE,
)
_NUMERIC_DATE = re.compile(r"(\d{1,4})([-./])\s?(\d{1,2})\2\s?(\d{1,4})\.?", re.ASCII)
_OTHER_DATES = [
    re.compile(pattern.replace("NAME", "(?P<month>[a-zà-ÿ]+)").replace("YEAR", r"(?P<year>(?:19|20)[0-9]{2})"))
    for pattern in (
        r"YEAR(?P<month>[01][0-9])(?P<day>[0-3][0-9])",
        r"YEAR[-/](?P<month>[0-9]{1,2})",
        r"(?P<month>[0-9]{1,2})[-/]YEAR",
        r"(?P<month>[01][0-9])\.YEAR",
        r"(?P<day>[0-9]{1,2})[-./ ]*NAME[-./, ]*YEAR",
        r"(?P<day>[0-9]{1,2})[- ]NAME[- ](?P<year>[0-9]{2})",
        r"NAME[. ]+(?P<day>[0-9]{1,2})[, ]+YEAR",
        r"YEAR[- ]NAME[- ](?P<day>[0-9]{1,2})",
        r"NAME[-./ ]*YEAR",
        r"NAME\.?",
        r"(?P<month>[01][0-9])/(?P<day>[0-3][0-9])",  # EnergyPlus
    )
]


class Date(NamedTuple):
    """Year, month and day, unless `mark` is set: then three numbers as written, in an order still to be settled."""

    first: int  # 0 for no year
    second: int
    third: int  # 0 for no day
    mark: str = ""


class TimeOfDay(NamedTuple):
    """Seconds since midnight, and those by which its zone is ahead of UTC if it names one."""

    seconds: float
    offset: float | None = None


def split_stamps(texts: list[str]) -> tuple[list[str], list[str]]:
    """The dates and the times of day, which begin two characters before the first colon."""
    cuts = [colon - 2 if (colon := text.find(":")) > 1 else len(text) for text in texts]
    dates = [text[:cut] for text, cut in zip(texts, cuts, strict=True)]
    return dates, [text[cut:] for text, cut in zip(texts, cuts, strict=True)]


def parse_date(text: str) -> Date | None:
    """The date in any common notation, or None."""
    plain = _WEEKDAY.sub("", re.sub(r"(?<=\d)T$", "", text.strip(" ,_-'\u00a0")).lower())
    if match := _NUMERIC_DATE.fullmatch(plain):
        numbers = int(match[1]), int(match[3]), int(match[4])
        return Date(*numbers, "" if len(match[1]) == 4 else match[2])
    for pattern in _OTHER_DATES:
        if match := pattern.fullmatch(plain):
            parts = match.groupdict()
            month = int(parts["month"]) if parts["month"].isdigit() else _month_number(parts["month"])
            year = full_year(int(parts["year"])) if "year" in parts else 0
            return Date(year, month, int(parts.get("day", 0))) if 1 <= month <= 12 else None
    return None


@lru_cache(maxsize=4096)
def parse_time_of_day(text: str) -> TimeOfDay | None:
    """The time in a text such as "13:05", "1:05 PM" or "13:05:00+01:00"; midnight for none."""
    if not text:
        return TimeOfDay(0.0)
    match = _CLOCK.fullmatch(text.upper().lstrip("T_").strip().replace("\u202f", " ").replace("\u00a0", " "))
    if not match or (match["half"] and int(match["hour"]) > 12):
        return None
    hour = int(match["hour"]) % 12 + 12 * (match["half"] == "P") if match["half"] else int(match["hour"])
    seconds = 3600 * hour + 60 * int(match["minute"]) + float((match["second"] or "0").replace(",", "."))
    offset = 3600.0 * _ZONE_HOURS[match["zone"]] if match["zone"] else None
    if match["sign"]:
        offset = float(f"{match['sign']}1") * (3600 * int(match["hours"]) + 60 * int(match["minutes"] or 0))
    return TimeOfDay(seconds, offset) if seconds <= 86400 else None


def are_ranges(times: list[str]) -> bool:
    """True where "10:00-10:15" cannot name a zone's offset: the ends are many, or keep one distance from the starts."""
    found = [match for text in times if (match := _RANGE.search(text))]
    ends = {match.group(3, 4) for match in found}
    lengths = {(60 * (int(match[3]) - int(match[1])) + int(match[4]) - int(match[2])) % 1440 for match in found}
    return len(ends) > _MOST_OFFSETS or (len(ends) > 1 and len(lengths) == 1)


def without_range_end(time: str) -> str:
    """The start of a range: "10:00" for "10:00-10:15"."""
    return _RANGE_END.sub("", time)


def looks_like_stamp(text: str) -> bool:
    """True for a date, with or without a time of day."""
    if PVGIS_STAMP.fullmatch(text):
        return True
    (date,), (time_of_day,) = split_stamps([text])
    return parse_date(date) is not None and parse_time_of_day(time_of_day) is not None


def _month_number(name: str) -> int:
    month = month_of(name)
    return 0 if month is None else month + 1


def names_total(text: str) -> bool:
    """True for a word such as "Total" or "Average" in the place of a time stamp."""
    return bool(_TOTAL.match(text))


def full_year(year: int) -> int:
    """1970 to 2069 for a year of two digits."""
    return year if year > 99 else year + (2000 if year < 70 else 1900)
