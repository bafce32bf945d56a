"""Sentences with named places, which can be put into another language as a whole."""

from collections.abc import Mapping
from typing import Any


class Phrase(str):
    """English text that remembers its template, and what stands in each place."""

    template: str
    places: Mapping[str, Any]


def phrase(template: str, /, **places: object) -> Phrase:
    """As `template.format(**places)`. Use it in place of an f-string for any text that a client or an owner reads."""
    text = Phrase(template.format(**places))
    text.template, text.places = template, places
    return text
