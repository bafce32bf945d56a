"""Every price, factor and rate behind the figures, with its source and date."""

from collections.abc import Iterator

from engine.languages import Verbatim
from t53e4.report.amounts import as_given
from t53e4.report.content import Block, Heading, Paragraph, Row, Table
from t53e4.report.plant import Plant
from t53e4.values_used import ValueUsed

# A value counts only where one of these is above 0. The form shows them whatever the plant.
_ONLY_WITH = {
    "feed_in.pv": ("Q_el.fi.PV",),
    "feed_in.chp": ("Q_el.fi.CHP",),
    "feed_in.market": ("Q_el.fi.PV", "Q_el.fi.CHP"),
    "feed_in.heat": ("DH.System", "supplies"),
    "feed_in.cold": ("DC.System", "supplies"),
    "water.": ("C_an.water.SHC", "C_an.water.REF"),
}
_CHANGES_NOTHING = {"economics.investment_level": 1, "economics.funding_rate": 0, "economics.equity_share": 0}
_ASSUMING = (
    "metering.",
    "reference.boiler_",
    "reference.chiller_",
    "specific_boiler.",
    "building_measure.",
    "factors.",
)


def assumptions(plant: Plant) -> Iterator[Block]:
    """One table, in groups."""
    say, used = plant.say, values_that_count(plant)
    is_money = {key: not key.endswith((".efficiency", ".factor", ".co2", ".co2_cooling")) for key in used}
    rows = {key: _used_row(plant, key, each) for key, each in used.items() if "on_costs." not in key}
    groups = {
        say("Energy"): [*(row for key, row in rows.items() if not is_money[key]), *_technical(plant)],
        say("Prices and rates"): [
            *(row for key, row in rows.items() if is_money[key]),
            *_tariffs(plant, used),
            *_finance(plant),
        ],
        say("Investment"): [*_investment(plant), *_surcharges(plant, used)],
    }
    if plant.method == "quick":
        groups = {say("Inputs"): list(_typed(plant, list(plant.model.inputs)))}
    table = [row for title, group in groups.items() if group for row in (Row((title,), "group"), *group)]
    if table:
        yield Heading(say("Assumptions"), 2)
        yield Table((say("Assumption"), say("Value"), say("Source and date")), table, (5.4, 2.4, 4.2), (1,))
    if any("kWh PE" in row.cells[1] for row in table if row.style == "plain"):
        note = say(
            "A primary energy factor is the kWh delivered for each kWh of primary energy (PE), as the method has it."
        )
        yield Paragraph(note, "note")


def values_that_count(plant: Plant) -> dict[str, ValueUsed]:
    """Those of `Results.values_used` that bear on this plant's report."""
    counting = {}
    for key, used in plant.results.values_used.items():
        applies = plant.model.named[f"in_use.{key}"].line.applies
        needs = next((keys for start, keys in _ONLY_WITH.items() if key.startswith(start)), ())
        idle = (
            (used.value is None and not key.endswith(".efficiency"))
            or (key in _CHANGES_NOTHING and used.value == _CHANGES_NOTHING[key])
            or (applies is not None and not plant.evaluate(applies))
            or (needs and not any(plant.value(each) for each in needs))
            or (key.startswith("on_costs.") and plant.value("has.items"))
            or (key.startswith("reference_on_costs.") and plant.value("costs.reference_price"))
            or (plant.is_part_year and (key.startswith(("economics.", "feed_in.")) or key.endswith(("price", ".fee"))))
        )
        if not idle:
            counting[key] = used
    return counting


def _source(plant: Plant, used: ValueUsed) -> str:
    return {
        "typed": plant.say("Given for this plant"),
        "location": plant.say("The method, for this country, 2015/16"),
        "standard": plant.say("The method's standard, 2015/16"),
    }.get(used.origin, used.comes_from)


def _used_row(plant: Plant, key: str, used: ValueUsed) -> Row:
    say = plant.say
    # The method's own labels for these carry its symbols.
    label = {
        "economics.years": say("Period of the yearly cost"),
        "economics.credit_years": say("Term of the credit"),
        "economics.inflation": say("General inflation"),
        "economics.discount_rate": say("Discount rate"),
        "economics.credit_rate": say("Interest on credit"),
        "economics.electricity_inflation": say("Yearly rise of the electricity price"),
        "economics.energy_inflation": say("Yearly rise of fuel and heat prices"),
        "economics.equity_share": say("Investment paid without credit"),
        "economics.funding_rate": say("Public funding rate"),
    }.get(key) or say(used.label)
    if used.value is None:
        return Row((label, say("varies with the load"), _source(plant, used)))
    unit = "fraction" if key.endswith(".efficiency") else used.unit
    return Row((label, as_given(plant.language, used.value, unit), _source(plant, used)))


def _typed(plant: Plant, keys: list[str]) -> Iterator[Row]:
    for key in keys:
        field, value = plant.model.inputs[key], plant.project.values.get(key)
        if isinstance(value, float):
            shown = as_given(plant.language, value, plant.unit(key))
            yield Row((input_label(plant, key), shown, plant.say("Given for this plant")))
        elif isinstance(value, tuple) and key.startswith("finance."):
            yield Row((plant.words(field.label), plant.say("year by year"), plant.say("Given for this plant")))


def input_label(plant: Plant, key: str) -> str:
    """With the title of its section where several inputs share the label, as "Capacity" is shared."""
    field = plant.model.inputs[key]
    if sum(
        other.line.label == field.line.label for other in plant.model.inputs.values() if other.line is not field.line
    ):
        section = plant.words(field.line.section.title)
        return plant.say("{name}: {input}", name=section, input=plant.words(field.label))
    return plant.words(field.label)


def _technical(plant: Plant) -> Iterator[Row]:
    typed = [key for key in plant.project.values if key.startswith(_ASSUMING) or key.endswith((".cop", "_loss_share"))]
    typed += [key for key in plant.project.values if key.startswith("heat.") and key.endswith(".efficiency")]
    yield from _typed(plant, typed)
    if plant.method == "t38":
        for key, field in plant.model.inputs.items():
            name = key.removeprefix("factors.")
            if name != key and key not in typed and (value := plant.value(name)) is not None:
                shown = as_given(plant.language, value, field.unit)
                yield Row((plant.words(field.label), shown, plant.say("Standard value of Task 38")))
    if plant.value("SPF_C.REF") and plant.value("CD.System") and "reference.chiller_spf" not in typed:
        label = plant.say("Conventional chiller: cold for each kWh of electricity")
        yield Row((label, plant.show("SPF_C.REF"), plant.say("The method's standard, 2015/16")))


def _tariffs(plant: Plant, used: dict[str, ValueUsed]) -> Iterator[Row]:
    """Those that go by the plant's size, since none is given."""
    for source, label in (
        ("PV", plant.say("Feed-in tariff of PV")),
        ("CHP", plant.say("Feed-in tariff of the CHP unit")),
    ):
        key = f"feed_in.{source.lower()}"
        if f"{key}_years" in used and key not in used:
            tariff = as_given(plant.language, plant.value(f"tariff.{source}") or 0, plant.unit(f"tariff.{source}"))
            yield Row((label, tariff, plant.say("The method's standard, 2015/16")))


def _finance(plant: Plant) -> Iterator[Row]:
    if plant.value("NPV.project") is None or plant.is_part_year:
        return
    say, typed = plant.say, plant.project.values
    source = say("Given for this plant") if "finance.years" in typed else say("Assumed by the program")
    yield Row(
        (say("Period of the cash flow"), as_given(plant.language, plant.value("used.finance.years") or 0, "a"), source)
    )
    # The loan bears only on the figures for equity, which the report does not show.
    keys = [key for key in typed if key.startswith("finance.") and not key.startswith(("finance.loan", "finance.debt"))]
    for key in keys:
        for row in () if key == "finance.years" else _typed(plant, [key]):
            yield Row((say("In the cash flow: {input}", input=Verbatim(row.cells[0])), *row.cells[1:]))


def _investment(plant: Plant) -> Iterator[Row]:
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
    yield from _typed(plant, [f"costs.{key}" for key in ("reference_price", "grant_share", "exchange_rate")])
    if grant := values.get("costs.grant"):
        yield Row((say("Grant"), as_given(plant.language, float(str(grant)), money), say("Given for this plant")))
    for row in _typed(plant, ["costs.price_index"]):
        yield Row((*row.cells[:2], str(values.get("costs.price_index_source") or row.cells[2])))


def _surcharges(plant: Plant, used: dict[str, ValueUsed]) -> Iterator[Row]:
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
            yield Row((title, shares, " / ".join(dict.fromkeys(_source(plant, each) for each in both))))
