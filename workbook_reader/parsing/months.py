"""The names of months and of the year, in English, German, French, Italian and Spanish."""

import re
import unicodedata
from datetime import datetime

from engine.core.declarations import squeeze
from engine.core.expressions import YEAR

_MONTHS = (
    "january januar janner jaenner janvier gennaio enero",
    "february februar feber fevrier febbraio febrero",
    "march marz maerz mrz mars marzo",
    "april avril aprile abril",
    "may mai maggio mayo",
    "june juni juin giugno junio",
    "july juli juillet luglio julio",
    "august aout agosto",
    "september septembre settembre septiembre setiembre",
    "october oktober octobre ottobre octubre",
    "november novembre noviembre",
    "december dezember decembre dicembre diciembre",
)
_YEAR = "year yearly annual jahr jaehrlich jahrlich annee annuel anno annuo annuale ano anual"


def _names() -> dict[str, int]:
    meanings: dict[str, set[int]] = {}
    for month, names in enumerate(_MONTHS):
        for name in names.split():
            for form in (name, name[:3], name[:4]):
                meanings.setdefault(form, set()).add(month)
    # "jui" starts both juin and juillet.
    return {form: months.pop() for form, months in meanings.items() if len(months) == 1} | dict.fromkeys(
        _YEAR.split(), YEAR
    )


_NAMES = _names()
_HEADING = re.compile(r"([a-z]+)\.?(?:[ ./'-]*(?:\d{2}|\d{4}))?(?: *[(\[]kwh(?:/a)?[)\]])?")


def month_of(name: str) -> int | None:
    """0 to 11 for a month's name or its short form, such as "gennaio" or "Mär", else None."""
    month = _NAMES.get(_plain(name))
    return None if month == YEAR else month


def period_of(heading: object) -> int | None:
    """0 to 11 for a month, 12 for the year, else None. "Mar 2016" and a date count as their month."""
    if isinstance(heading, datetime):
        return heading.month - 1
    if not isinstance(heading, str):
        return None
    plain = _plain(heading)
    if numbered := re.fullmatch(r"\d{4}-(0[1-9]|1[0-2])(?:-01)?", plain):
        return int(numbered[1]) - 1
    match = _HEADING.fullmatch(plain)
    return _NAMES.get(match[1]) if match else None


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKD", squeeze(text)).encode("ascii", "ignore").decode()
