"""The first page: the finding, the key figures, the label, and what limits them."""

from collections.abc import Iterator, Sequence

from engine.common.own_values import ENERGY_PRICES
from engine.common.savings import LABEL_CLASSES
from engine.core.declarations import SPECIFIC, STANDARD
from engine.languages import Verbatim
from engine.t53.estimates.heat import ROUTED
from t53e4.report.amounts import amount, savings_amount
from t53e4.report.content import Block, Bullets, Heading, Label, Paragraph, Tile, Tiles
from t53e4.report.finding import finding
from t53e4.report.plant import Plant
from t53e4.report.reconciling import reconciling
from t53e4.report.sections.assumptions import values_that_count


def overview(plant: Plant) -> Iterator[Block]:
    """All that an owner must know who reads nothing else."""
    say = plant.say
    yield Heading(say("The finding"))
    yield from (Paragraph(sentence, "lead") for sentence in finding(plant))
    if tiles := key_figures(plant):
        yield Tiles(tiles)
    if sentences := reconciling(plant):
        yield Paragraph(" ".join(sentences), "note")
    if scale := label(plant):
        yield scale
    if limits := caveats(plant):
        yield Heading(say("What to bear in mind"), 2)
        yield Bullets(limits)


def terms(plants: Sequence[Plant]) -> Iterator[Block]:
    """The words of the finding that an owner does not know."""
    if explained := dict.fromkeys(term for plant in plants for term in _terms(plant)):
        yield Heading(plants[0].say("What the words mean"), 2)
        yield from (Paragraph(term, "note") for term in explained)


def key_figures(plant: Plant) -> list[Tile]:
    """Up to four. A part of a year gets none about money."""
    say = plant.say
    savings = {plant.savings_key: say("Primary energy savings")}
    money = {"CR": say("Cost ratio (below 1 is cheaper)"), "NPV.project": say("Net present value")}
    payback = {"payback.simple": say("Payback, in years")}
    titles = {
        "t53": savings | ({} if plant.is_part_year else money | payback),
        "t48": savings | ({} if plant.is_part_year else money),
        "t44": {
            "SPF.SHP": say("SPF of the system"),
            **({"SPF.SHP+": say("SPF with distribution")} if plant.has_building_pumps else {}),
            "SPF.HP": say("SPF of the heat pump"),
            "El_sum.SHP": say("Electricity of the system"),
        },
        "t38": savings | {"PER_res": say("Primary energy ratio"), "COP_el.tot": say("Electrical COP")},
        "quick": {"f_sav": say("Electricity saved"), "savings": say("Running costs saved a year")} | payback,
    }[plant.method]
    if plant.is_part_year:
        titles |= {"CO2.SHC": say("CO₂ of this plant"), "CO2.REF": say("CO₂ of the conventional plant")}
    tiles = [Tile(plant.show(key), title) for key, title in titles.items() if plant.show(key)]
    if plant.value("NPV.project") is not None and not plant.is_part_year and plant.value("payback.simple") is None:
        tiles.append(
            Tile(say("None"), say("Payback within {years:.0f} years", years=plant.value("used.finance.years")))
        )
    return tiles


def label(plant: Plant) -> Label | None:
    """For a method that has one."""
    reached = plant.results.label("sys", SPECIFIC) if plant.model.labels[SPECIFIC] else None
    if reached is None:
        return None
    if reached not in LABEL_CLASSES:
        return Label(None, plant.say("No label: the scale starts where a plant saves primary energy."))
    if plant.is_part_year:
        caption = plant.say("Label {label}, provisional: a label stands for a whole year.", label=reached)
    else:
        caption = plant.say("Label {label}. Each class stands for a further 10 % of savings.", label=reached)
    return Label(reached, caption)


def caveats(plant: Plant) -> list[str]:
    """What makes the figures less sure than they look, the gravest first."""
    say, language, estimates, found = plant.say, plant.language, plant.results.estimates, []
    if plant.warnings:
        found.append(
            say(
                "The checks of the data left warnings open, which may change the figures. They are listed under "
                "“{section}”.",
                section=Verbatim(say("Open warnings")),
            )
        )
    if plant.is_part_year:
        found.append(
            say(
                "The data cover only a part of a year: {period}. A whole year may differ.",
                period=Verbatim(plant.period),
            )
        )
    if estimates["share_of_useful"] >= 0.0005:
        share = amount(language, estimates["share_of_useful"], "fraction")
        found.append(say("{share} of the heat and cold delivered is estimated, not measured.", share=share))
    elif set(estimates["flows"].values()) - {ROUTED}:
        found.append(say("Some energy flows are estimated, not measured."))
    ends = [each for each in estimates["savings"].get(SPECIFIC, {}).values() if each is not None]
    if len(shown := list(dict.fromkeys(savings_amount(language, each) for each in sorted(ends)))) == 2:
        found.append(
            say(
                "If the efficiencies behind the estimates are off by 20 %, the savings lie between {low} and {high}.",
                low=shown[0],
                high=shown[1],
            )
        )
        if plant.value("CR") is not None and not plant.is_part_year:
            found[-1] += " " + say("The cost figures move with them, and may turn from a gain into a loss or back.")
    return found + _on_prices(plant) + _on_standard_figures(plant)


def _on_prices(plant: Plant) -> list[str]:
    if plant.value("CR") is None or plant.is_part_year:
        return []
    found, used = [], values_that_count(plant)
    if not plant.value("has.items"):
        found.append(plant.say("The investment is not from an invoice, but from the method's cost curves of 2015."))
    if any(used[key].origin in ("standard", "location") for key in ENERGY_PRICES if key in used):
        found.append(plant.say("Where no energy price was given, the published one of 2015 or 2016 is used."))
    return found


def _on_standard_figures(plant: Plant) -> list[str]:
    standard = plant.value(plant.savings_key, STANDARD) if plant.savings_key else None
    if standard is None or (shown := savings_amount(plant.language, standard)) == plant.show(plant.savings_key):
        return []
    reached = plant.results.label("sys", STANDARD) if plant.model.labels[STANDARD] else None
    if reached in LABEL_CLASSES:
        return [
            plant.say(
                "The figures use the factors of this site. With the method's standard ones, which serve to compare "
                "plants across countries, the savings are {share} and the label is {label}.",
                share=shown,
                label=reached,
            )
        ]
    return [
        plant.say(
            "The figures use the factors of this site. With the method's standard ones, which serve to compare plants "
            "across countries, the savings are {share}.",
            share=shown,
        )
    ]


def _terms(plant: Plant) -> Iterator[str]:
    if plant.method in ("t53", "t48", "t38"):
        yield plant.say(
            "Non-renewable primary energy is the fossil and nuclear energy behind the fuel and electricity that are "
            "bought, with what it takes to extract and deliver them."
        )
        yield plant.say(
            "The conventional plant is a calculated one that gives the same heat and cold without solar energy. The "
            "method calls it the reference."
        )
    if plant.value("CR") is not None and not plant.is_part_year:
        yield plant.say("The cost ratio is this plant's cost in an average year, divided by the conventional plant's.")
    if plant.value("NPV.project") is not None and not plant.is_part_year:
        yield plant.say(
            "The net present value is the sum of all gains and costs over the years, in today's money. Above 0, the "
            "plant pays. The payback is counted without interest."
        )
