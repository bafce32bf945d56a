"""Inputs and their sources in words, for the table of assumptions and for the comparison."""

from collections.abc import Iterable, Iterator

from engine.common.own_values import ON_TOP, OWN
from t53e4.report.amounts import as_given
from t53e4.report.content import Row
from t53e4.report.plant import Plant
from t53e4.values_used import ValueUsed


def input_label(plant: Plant, key: str) -> str:
    """With the title of its section where several inputs share the label, as "Capacity" is shared."""
    line = plant.model.inputs[key].line
    if key.partition(".")[0] in (ON_TOP, *OWN):
        return plant.words(line.label)
    label = plant.words(plant.model.inputs[key].label)
    if any(other.line.label == line.label for other in plant.model.inputs.values() if other.line is not line):
        return plant.say("{name}: {input}", name=plant.words(line.section.title), input=label)
    return label


def input_value(plant: Plant, key: str) -> str:
    """As it was given, or a dash."""
    value = plant.project.values.get(key)
    if value is None:
        return "–"
    if key == "location" and value in OWN:
        return plant.say("Given for this plant")
    if isinstance(value, bool):
        return plant.say("yes") if value else plant.say("no")
    if isinstance(value, tuple):
        return plant.say("varies over time")
    if isinstance(value, str):
        field = plant.model.inputs[key]
        return plant.without_keys(plant.say(field.shown_as[value])) if field.kind == "choice" else value
    return as_given(plant.language, value, plant.unit(key))


def given_rows(plant: Plant, keys: Iterable[str]) -> Iterator[Row]:
    """A row of the assumptions for each of these inputs that is not blank."""
    for key in keys:
        if key in plant.project.values:
            yield Row((input_label(plant, key), input_value(plant, key), plant.say("Given for this plant")))


def source_of(plant: Plant, used: ValueUsed) -> str:
    """With its date, where it has one."""
    return {
        "typed": plant.say("Given for this plant"),
        "location": plant.say("The method, for this country, 2015/16"),
        "standard": plant.say("The method's standard, 2015/16"),
    }.get(used.origin, used.comes_from)
