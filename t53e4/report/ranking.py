"""Which of several plants leads in savings, cost ratio and net present value, in up to three sentences."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.languages import Verbatim
from t53e4.report.plant import Plant
from t53e4.studies.diff import SideBySide

_NO_RANKING = ("periods_differ", "methods_differ")


class _Lead(NamedTuple):
    value: float
    places: dict[str, Verbatim]  # the value in words, and the plants that have it
    is_shared_by_all: bool


def ranking(plants: Sequence[Plant], compared: SideBySide) -> list[str]:
    """A figure is ranked only if all plants have it. Plants that agree in the digits shown share the lead."""
    say, sentences = plants[0].say, []
    if any(each.name in _NO_RANKING for each in compared.warnings):
        return [say("These plants cannot be ranked, because their periods or methods differ.")]
    if lead := _lead(plants, compared, plants[0].savings_key):
        if lead.value <= 0:
            sentences.append(say("None of the plants saves energy against a conventional one."))
        elif lead.is_shared_by_all:
            sentences.append(say("The savings are the same for all plants: {value}.", **lead.places))
        else:
            sentences.append(say("The highest savings, {value}, are reached by {plants}.", **lead.places))
    elif lead := _lead(plants, compared, "SPF.SHP"):
        sentences.append(
            say("The highest seasonal performance factor, {value}, is reached by {plants}.", **lead.places)
        )
    if any(plant.is_part_year for plant in plants):
        return [*sentences, say("Which of them pays cannot be told from a part of a year.")]
    if any(plant.lacks_reference_size for plant in plants):
        return [*sentences, say("Their costs cannot be ranked, because a peak load is missing.")]
    if lead := _lead(plants, compared, "CR", sign=-1):
        sentences.append(
            say("The lowest cost ratio, {value}, is reached by {plants}.", **lead.places)
            if lead.value < 1
            else say(
                "None is cheaper than a conventional plant; {plants} came closest, at a cost ratio of {value}.",
                **lead.places,
            )
        )
    if len({plant.results.currency() for plant in plants}) == 1 and (lead := _lead(plants, compared, "NPV.project")):
        sentences.append(
            say("The highest net present value, {value}, is reached by {plants}.", **lead.places)
            if lead.value >= 0
            else say("All end with a loss; the best net present value, {value}, is reached by {plants}.", **lead.places)
        )
    return sentences


def _lead(plants: Sequence[Plant], compared: SideBySide, key: str, sign: int = 1) -> _Lead | None:
    values = [value for plant in plants if key and (value := plant.value(key)) is not None]
    if len(values) < len(plants):
        return None
    best = max(values, key=lambda value: sign * value)
    shown = plants[values.index(best)].show(key)
    leaders = [option for option, plant in zip(compared.options, plants, strict=True) if plant.show(key) == shown]
    names = ", ".join(option.letter for option in leaders)
    names += f" ({leaders[0].title})" if len(leaders) == 1 and leaders[0].title != names else ""
    return _Lead(best, {"value": shown, "plants": Verbatim(names)}, len(leaders) == len(plants))
