"""Sentences with named places, which can be put into another language as a whole."""

from collections.abc import Mapping
from typing import Any, TypeVar

T = TypeVar("T")


class Phrase(str):
    """English text that remembers its template, and what stands in each place."""

    template: str
    places: Mapping[str, Any]


def phrase(template: str, /, **places: object) -> Phrase:
    """As `template.format(**places)`. Use it in place of an f-string for any text that a client or an owner reads."""
    text = Phrase(template.format(**places))
    text.template, text.places = template, places
    return text


def open_places(text: str, words: Mapping[str, T]) -> tuple[str, dict[str, T]]:
    """Leaves open, as {place}, each place that holds one of `words`, and gives what `words` has for it."""
    if not isinstance(text, Phrase):
        return text, {}
    places, opened = dict(text.places), {}
    for place, value in text.places.items():
        if isinstance(value, str) and value in words:
            places[place], opened[place] = f"{{{place}}}", words[value]
        elif isinstance(value, Phrase):
            inner, found = open_places(value, words)
            if found.keys().isdisjoint(opened.keys() | text.places.keys() - {place}):
                places[place], opened = inner, opened | found
    return (phrase(text.template, **places), opened) if opened else (text, {})
