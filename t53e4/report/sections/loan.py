"""The loan, where the user typed one. One that the program only assumes is no part of a report."""

from collections.abc import Iterator

from engine.t53.finance.loan import LOAN_TERMS
from t53e4.report.amounts import amount, as_given
from t53e4.report.content import Block, Heading, Paragraph, Row
from t53e4.report.plant import Plant
from t53e4.report.sections.given_values import input_label


def has_typed_loan(plant: Plant) -> bool:
    """Whether one of its terms is typed, and there is something to borrow."""
    return any(key in plant.project.values for key in LOAN_TERMS) and bool(plant.value("loan"))


def loan(plant: Plant) -> Iterator[Block]:
    """The sum, the instalment, and whether the plant earns it. A part of a year cannot tell that."""
    if not has_typed_loan(plant) or plant.is_part_year:
        return
    say = plant.say
    terms = say(
        "The loan is {loan}, at {rate} over {term}. Interest and repayment come to {instalment} a year.",
        loan=plant.show("loan"),
        rate=as_given(plant.language, plant.value("used.finance.loan_rate") or 0, "fraction"),
        term=as_given(plant.language, plant.value("loan_years") or 0, "a"),
        instalment=plant.show("debt_service"),
    )
    yield Heading(say("The loan"), 2)
    yield Paragraph(f"{terms} {_cover(plant)}")


def _cover(plant: Plant) -> str:
    say, lowest = plant.say, plant.value("DSCR.min") or 0.0
    cover = amount(plant.language, min(lowest, 0.99) if lowest < 1 else lowest, "-")  # 0.997 must not read 1.00
    if lowest >= 1:
        return say(
            "What the plant saves or earns pays this in every year. In the weakest, it is {cover} times the "
            "instalment (the lowest debt service cover).",
            cover=cover,
        )
    if lowest > 0:
        return say(
            "In its weakest year, the plant saves or earns only {cover} times the instalment (the lowest debt service "
            "cover). The rest must come from other income.",
            cover=cover,
        )
    return say(
        "In its weakest year, the plant saves or earns nothing towards it (the lowest debt service cover is {cover}). "
        "The instalment must then come from other income.",
        cover=cover,
    )


def loan_rows(plant: Plant) -> Iterator[Row]:
    """Its terms for the table of assumptions, each given or assumed."""
    for key in LOAN_TERMS if has_typed_loan(plant) else ():
        source = (
            plant.say("Given for this plant") if key in plant.project.values else plant.say("Assumed by the program")
        )
        value = as_given(plant.language, plant.value(f"used.{key}") or 0, plant.unit(key))
        yield Row((input_label(plant, key), value, source))
