"""Drop-down entries in the old tools' wording."""

import re
from functools import lru_cache

from engine.common.options import NONE
from engine.core.declarations import Input
from t53e4.legacy.reading.vocabulary import Words, symbol, without_remarks, words

_FLAGS = {
    **dict.fromkeys(("yes", "y", "true", "1", "ja", "oui", "si"), "yes"),
    **dict.fromkeys(("no", "n", "false", "0", "nein", "non"), "no"),
}
_SAYS_NOTHING = words("collector boiler tower based system fired chiller")


@lru_cache(maxsize=20_000)
def choice_for(field: Input, text: str) -> str | None:
    """The option that `text` stands for, if it can only be one."""
    if field.kind == "flag":
        return _FLAGS.get(symbol(text.replace("í", "i").replace("ì", "i")))
    text = re.sub(r"(?<=VCC)\s*[12¹²][)⁾]", "", text)  # the footnote marks of Tab. 2.5
    names = {choice: choice for choice in field.choices} | field.aliases
    exact = {choice for name, choice in names.items() if symbol(name) == symbol(text)}
    if len(exact) == 1:
        return exact.pop()
    if NONE in field.choices and text.casefold().split()[:1] == ["no"]:
        return NONE
    for said in (words(text), words(without_remarks(text))):
        if field.key == "location":
            said -= {"t53", "t48"}
        alike = {choice for name, choice in names.items() if _gist(words(name)) == _gist(said)}
        if len(alike) == 1 and _gist(said):
            return alike.pop()
    return None


def _gist(label: Words) -> Words:
    return label - _SAYS_NOTHING
