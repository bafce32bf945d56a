"""Drop-down entries in the old tools' wording."""

import re
from collections.abc import Mapping
from functools import lru_cache

from engine.common.options import NONE
from engine.core.declarations import Input, squeeze
from engine.methods import model_of
from t53e4.legacy.reading.vocabulary import Words, symbol, without_remarks, words

# How the keys start that INPUTS and HP have cells for.
OLD_INPUTS = (
    *("location", "building", "floor_area_m2", "distribution", "solar.", "heat.", "cold.", "storage."),
    *("electricity.peak", "reference.", "water_m3", "daily_hot_water_l", "peak_hours"),
)
OF_HEAT_PUMP = (".carnot_efficiency", ".ambient", "_c", "_difference_k")  # how those of HP end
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


def meant_by(text: str, taught: Mapping[str, str]) -> str:
    """The option that the map gives for this wording, or else the wording itself."""
    return next((ours for theirs, ours in taught.items() if ours and squeeze(theirs) == squeeze(text)), text)


def taught_choice(field: Input, text: str, taught: Mapping[str, str]) -> str | None:
    """The option that `text` stands for, by the map or else by itself."""
    return choice_for(field, meant_by(text, taught)) or choice_for(field, text)


@lru_cache(maxsize=20_000)
def inputs_offering(text: str) -> frozenset[str]:
    """The keys of the old tools' inputs that have `text` as an option."""
    fields = (field for method in ("t53", "t48") for field in model_of(method).inputs.values() if field.choices)
    old = (field for field in fields if field.key.startswith(OLD_INPUTS))
    return frozenset(field.key for field in old if len(text) < 80 and not text.isdigit() and choice_for(field, text))


def is_option(text: str) -> bool:
    """Whether `text` could be an entry of a drop-down list."""
    return bool(inputs_offering(text))


def _gist(label: Words) -> Words:
    return label - _SAYS_NOTHING
