"""An input that names a month of a year, which a project holds as text such as "2025-04"."""

import re
from datetime import date, timedelta

FIRST_YEAR, LAST_YEAR = 1980, 2099
MONTH_REMEDY = "Type the year and the month, such as 2025-04."
_YEAR_AND_MONTH = re.compile(r"(\d{4})[-/](\d|\d\d(?:[-/]\d\d?)?)")
_DAY_ZERO = date(1899, 12, 30)
_LAST_DAY = 1_000_000


def accept_month(raw: object) -> str:
    """Takes a date too, or its number, since a spreadsheet turns a typed 2025-04 into one. Raises ValueError."""
    day = _DAY_ZERO + timedelta(int(raw)) if isinstance(raw, float) and 0 < raw < _LAST_DAY else raw
    match = _YEAR_AND_MONTH.fullmatch(raw.strip()) if isinstance(raw, str) else None
    year, month = (
        (day.year, day.month) if isinstance(day, date) else (int(match[1]), int(match[2][:2])) if match else (0, 0)
    )
    if not (FIRST_YEAR <= year <= LAST_YEAR and 1 <= month <= 12):
        raise ValueError(f"This is no month from {FIRST_YEAR} to {LAST_YEAR}. {MONTH_REMEDY}")
    return f"{year}-{month:02}"


def month_count(text: str) -> float:
    """12 × year + month − 1, or 0 for a blank."""
    return 12.0 * int(text[:4]) + int(text[5:]) - 1 if text else 0.0
