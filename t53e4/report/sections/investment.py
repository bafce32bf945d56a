"""The assumptions behind the investment: the invoice, or the cost curves and their surcharges."""

from collections.abc import Iterator

from engine.languages import Verbatim
from t53e4.report.amounts import as_given
from t53e4.report.content import Row
from t53e4.report.plant import Plant
from t53e4.report.sections.given_values import given_rows, source_of
from t53e4.values_used import ValueUsed


def investment_rows(plant: Plant) -> Iterator[Row]:
    """Each cost item, or what the curves give, and the grant."""
    if plant.value("C_inv.SHC") is None:
        return
    say, values, money = plant.say, plant.project.values, plant.unit("C_inv.SHC")
    for key in (key for key in plant.model.inputs if key.startswith("costs.item.") and key.endswith(".amount")):
        if price := plant.value(key):
            item = key.removesuffix(".amount")
            name = Verbatim(values.get(f"{item}.name") or say(plant.model.inputs[key].line.label))
            label = say(
                "{item} (lasts {years:g} years, upkeep {upkeep} a year)",
                item=name,
                years=values.get(f"{item}.lifetime_years") or plant.value("economics.years"),
                upkeep=as_given(plant.language, plant.value(f"{item}.upkeep_share") or 0, "fraction"),
            )
            yield Row((label, as_given(plant.language, price, money), say("Invoice or offer")))
    curves = say("The method's cost curves, 2015")
    if not plant.value("has.items"):
        yield Row((say("This plant, priced by its sizes"), plant.show("C_inv.SHC"), curves))
    if not plant.value("costs.reference_price"):
        yield Row((say("The conventional plant, priced by its sizes"), plant.show("C_inv.REF"), curves))
    yield from given_rows(plant, [f"costs.{key}" for key in ("reference_price", "grant_share", "exchange_rate")])
    if grant := values.get("costs.grant"):
        yield Row((say("Grant"), as_given(plant.language, float(str(grant)), money), say("Given for this plant")))
    for row in given_rows(plant, ["costs.price_index"]):
        yield Row((*row.cells[:2], str(values.get("costs.price_index_source") or row.cells[2])))


def surcharge_rows(plant: Plant, used: dict[str, ValueUsed]) -> Iterator[Row]:
    """Under a heading of their own, for each plant that the curves price."""
    say = plant.say
    titles = {
        "auxiliaries_heat": say("Pumps and pipes, on the heat sources"),
        "auxiliaries_cold": say("Pumps and pipes, on the cold sources"),
        "control": say("Control and electrics"),
        "design": say("Design and commissioning"),
        "works": say("General works"),
        "indirect": say("Indirect costs and margin"),
    }
    systems = [each for each in ("on_costs", "reference_on_costs") if f"{each}.design" in used]
    if systems:
        headings: dict[tuple[str, ...], str] = {
            ("on_costs",): say("Surcharges in the cost curves: this plant"),
            ("reference_on_costs",): say("Surcharges in the cost curves: conventional plant"),
        }
        heading = headings.get(tuple(systems), say("Surcharges in the cost curves: this plant / conventional plant"))
        yield Row((heading,), "group")
        for key, title in titles.items():
            both = [used[f"{system}.{key}"] for system in systems]
            shares = " / ".join(as_given(plant.language, each.value or 0, each.unit) for each in both)
            yield Row((title, shares, " / ".join(dict.fromkeys(source_of(plant, each) for each in both))))
