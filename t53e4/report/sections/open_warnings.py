"""The open warnings, for an owner who did not fill in the form."""

from collections.abc import Iterator

from engine.common.own_values import ENERGY_PRICES
from engine.core.findings import Finding
from engine.languages import Verbatim
from t53e4.report.content import Block, Bullets, Heading, Paragraph, Row, Table
from t53e4.report.plant import Plant
from t53e4.report.sections.given_values import input_label

# The inputs that no energy figure follows from.
_MONEY = ("costs.", "finance.", "own.economics.", "building_measure.cost", *(f"own.{key}" for key in ENERGY_PRICES))


def open_warnings(plant: Plant) -> Iterator[Block]:
    """The common ones are retold. Any other is quoted, under what it may change and beside what it concerns."""
    say = plant.say
    if not plant.warnings:
        yield Paragraph(
            say("The checks for gaps, contradictions and unlikely values in the data left no warning open.")
        )
        return
    yield Heading(say("Open warnings"), 2)
    retold = [_retold(plant, warning) for warning in plant.warnings]
    if any(retold):
        yield Bullets(list(dict.fromkeys(filter(None, retold))))
    if quoted := [warning for warning, sentence in zip(plant.warnings, retold, strict=True) if not sentence]:
        yield Paragraph(
            say(
                "Each point in this table may be a slip in the data, or may be true of the plant. Ask whoever "
                "supplied the data to settle it before you decide on these figures."
            )
        )
        headings = (say("It concerns"), say("Note for whoever supplied the data"))
        yield Table(headings, list(_quoted(plant, quoted)), (3.4, 8.6))


def _subject(plant: Plant, warning: Finding) -> str:
    """The key of the input that a check is about. A remark on the file has none."""
    check = plant.model.checks.get(warning.name)
    return "" if check is None or check.subject is None else check.subject.key


def _retold(plant: Plant, warning: Finding) -> str:
    """What the warning means for the owner, or nothing if only the check's own words tell."""
    say, key = plant.say, _subject(plant, warning)
    match warning.name.partition(".")[0]:
        case "debt_not_covered":
            return say("In at least one year, the plant brings in less than the instalment of the loan.")
        case "item_without_lifetime":
            item = key.rpartition(".")[0]
            name = plant.project.values.get(f"{item}.name") or say(plant.model.inputs[key].line.label)
            return say(
                "No lifetime was given for “{item}”, so no replacement is counted, and the costs may be too low.",
                item=Verbatim(name),
            )
        case "upkeep_missing":
            return say("No upkeep was given for what is bought, so none is counted, and the costs may be too low.")
        case "size_missing":
            return say(
                "“{input}” was not given, so the estimated investment lacks this component.",
                input=Verbatim(input_label(plant, key)),
            )
        case "peak_missing":
            return say(
                "“{input}” was not given, so the conventional plant is priced too low, and the savings are unsure.",
                input=Verbatim(input_label(plant, key)),
            )
        case "solar_pump_missing" | "no_electricity" | "sorption_without_pumps" | "free_cooling_without_pumps":
            return say("Electricity for pumps or fans is missing from the data, so the plant looks better than it is.")
        case "water_temperature_assumed":
            return say("The heat in the hot water rests on an assumed water temperature, and may be higher or lower.")
    return ""


def _quoted(plant: Plant, warnings: list[Finding]) -> Iterator[Row]:
    say = plant.say
    titles = {
        False: say("These may change any figure"),
        True: say("These may change the cost figures, but not the energy or the CO₂"),
    }
    for is_money, title in titles.items():
        rows = [
            Row((_concerns(plant, warning), warning.message))
            for warning in warnings
            if _subject(plant, warning).startswith(_MONEY) == is_money
        ]
        yield from (Row((title,), "group"), *dict.fromkeys(rows)) if rows else ()


def _concerns(plant: Plant, warning: Finding) -> str:
    """A field of a table or a question of the form means nothing to an owner, so those go by what they are part of."""
    say, key = plant.say, _subject(plant, warning)
    if not key:
        return say("The plant") if warning.name in plant.model.checks else say("Input file")
    if key.startswith("meter."):
        return say(plant.model.inputs[key].line.label)
    if key.startswith(("costs.item.", "costs.basis")):
        return say("Investment")
    if key.startswith("costs.grant"):
        return say("Grant")
    if key.startswith(("services.", "metering.estimate")):
        return say("Measured and estimated")
    return plant.without_keys(input_label(plant, key))
