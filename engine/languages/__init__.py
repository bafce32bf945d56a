"""The languages of the form and the report. Each is one gettext catalogue in this folder, named by its code."""

import re
from collections.abc import Mapping
from datetime import date
from functools import cache, cached_property
from numbers import Real
from pathlib import Path

from engine.core.findings import InputError
from engine.core.phrases import Phrase, phrase

CATALOGUES = Path(__file__).parent
ENGLISH = "en"
MODEL_TRANSLATED = "These texts were translated from English by a language model. In doubt, the English ones count."
_PLACE = re.compile(r"\{\w*[^{}]*\}")
_CODE = re.compile(r"\[?[\w%+]+(?:[._/:][\w%+²³]+)+\]?")  # a key, a flow code or a unit


class Language:
    """Puts English texts into one language. A text that its catalogue lacks stays English."""

    def __init__(self, code: str, texts: Mapping[str, str]) -> None:
        self.code, self._texts = code, texts

    def say(self, text: str, /, **places: object) -> str:
        """`text` in this language. Named places are filled as by `phrase`, with their texts translated too."""
        text = phrase(text, **places) if places else text
        if not isinstance(text, Phrase):
            return self._look_up(text) if has_words(text) else text
        filled = {name: self._in_place(value) for name, value in text.places.items()}
        return self._look_up(text.template).format(**filled)

    def number(self, value: float, form: str = ",.0f") -> str:
        """`format(value, form)`, with this language's decimal mark and thousands separator."""
        return format(value, form).translate(self._marks)

    def month_and_year(self, day: date) -> str:
        """As this language joins them: "April 2025", but "abril de 2025"."""
        from babel import Locale

        return self.date(day, Locale.parse(self._locale).datetime_skeletons["yMMMM"].pattern)

    def date(self, day: date, pattern: str = "long") -> str:
        """A day as this language writes it. The pattern "LLLL" gives the month alone."""
        from babel.dates import format_date

        return format_date(day, pattern, locale=self._locale)

    @property
    def _locale(self) -> str:
        return "en_GB" if self.code == ENGLISH else self.code

    def _look_up(self, text: str) -> str:
        return self._texts.get(text) or text

    def _in_place(self, value: object) -> object:
        if isinstance(value, Real):
            return _Number(self, value)
        return self.say(value) if isinstance(value, str) and not isinstance(value, Verbatim) else value

    @cached_property
    def _marks(self) -> dict[int, str]:
        if self.code == ENGLISH:
            return {}
        from babel.numbers import get_decimal_symbol, get_group_symbol

        # Not every font has the narrow space of French.
        return {
            ord("."): get_decimal_symbol(self.code),
            ord(","): get_group_symbol(self.code).replace("\u202f", "\xa0"),
        }


class Verbatim(str):
    """Text for a place of a phrase that must stay as it is: a user's own words, or what is translated already."""


class _Number:
    def __init__(self, language: Language, value: Real) -> None:
        self._language, self._value = language, value

    def __format__(self, form: str) -> str:
        return self._language.number(self._value, form)  # type: ignore[arg-type]


def has_words(text: str) -> bool:
    """Whether there is anything to translate, and not only a code, a unit or a sign."""
    return re.search("[a-z]{2}", _PLACE.sub("", text)) is not None and not _CODE.fullmatch(text.strip())


def language_codes() -> list[str]:
    """English, and each language that has a catalogue."""
    return [ENGLISH, *sorted(path.stem for path in CATALOGUES.glob("*.po"))]


def language_code(name: str) -> str:
    """The code as a project holds it. Raises InputError for a language that has no catalogue."""
    code = name.strip().lower()
    if code not in language_codes():
        raise InputError("", f'"{name}" is not a language of t53e4. Choose one of: {", ".join(language_codes())}.')
    return code


@cache
def language_of(code: str) -> Language:
    """The language with this code."""
    code = language_code(code)
    if code == ENGLISH:
        return Language(code, {})
    from babel.messages.pofile import read_po

    with (CATALOGUES / f"{code}.po").open("rb") as file:
        return Language(code, {str(each.id): str(each.string) for each in read_po(file) if each.id and not each.fuzzy})
