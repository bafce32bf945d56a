"""The page's own words."""

import re

from babel import Locale

import t53e4

STATUS = {"ok": "All checks pass", "warning": "Has warnings", "error": "Cannot be used", "locked": "Needs a password"}
# Messages name commands. Someone without a terminal needs the button that does the same.
_BUTTONS = {
    r"`t53e4 inspect [^`]*--draft-map[^`]*`": "“Draft a map”",
    r"`t53e4 inspect`": "“What was read”",
    r"`t53e4 compare`": "“Run the proof”",
    r"`t53e4 run \w+ -o \w+\.xlsx`": "“Workbook” under Download",
    r"`t53e4 new plant\.xlsx`": "“Make a form”",
}


def for_page(message: str) -> str:
    """A message of the API, with the page's buttons in place of the commands that it names."""
    for command, button in _BUTTONS.items():
        message = re.sub(command, button, message)
    return message


def language_names() -> dict[str, str]:
    """The English name of each language of the form and the report, by its code."""
    return {code: Locale(code).english_name or code for code in t53e4.language_codes()}


def counted(count: int, thing: str) -> str:
    """Such as "1 file" or "1,200 files"."""
    return f"{count:,} {thing}{'' if count == 1 else 's'}"
