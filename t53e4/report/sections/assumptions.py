"""Every price, factor and rate behind the figures, with its source and date."""

from collections.abc import Iterator

from engine.languages import Verbatim
from engine.t53.finance.loan import LOAN_TERMS
from engine.t53.names import COLD_SOURCES, HEAT_SOURCES, title
from t53e4.report.amounts import as_given
from t53e4.report.content import Block, Heading, Paragraph, Row, Table
from t53e4.report.plant import Plant
from t53e4.report.sections.given_values import given_rows, input_label, source_of
from t53e4.report.sections.investment import investment_rows, surcharge_rows
from t53e4.report.sections.loan import loan_rows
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
_FOR_METERS = {
    "metering.gas_kwh_per_m3": "m3 gas",
    "metering.gas_gross_over_net": "kWh gross",
    "metering.oil_kwh_per_l": "l oil",
    "metering.pellets_kwh_per_kg": "kg pellets",
    "metering.hot_water_c": "m3 hot water",
    "metering.cold_water_c": "m3 hot water",
}
_ASSUMING = (
    "metering.",
    "reference.boiler_",
    "reference.chiller_",
    "specific_boiler.",
    "building_measure.",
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
        say("Investment"): [*investment_rows(plant), *surcharge_rows(plant, used)],
    }
    if plant.method == "quick":
        groups = {say("Inputs"): list(given_rows(plant, (key for key in plant.model.inputs if key != "name")))}
    table = [row for name, group in groups.items() if group for row in (Row((name,), "group"), *group)]
    if table:
        yield Heading(say("Assumptions"), 2)
        yield Table((say("Assumption"), say("Value"), say("Source and date")), table, (5.4, 2.4, 4.2), (1,))
    if table and _has_energy_factor(plant, used):
        note = say(
            "A primary energy factor is the kWh delivered for each kWh of primary energy (PE), as the method has it."
        )
        yield Paragraph(note, "note")


def _has_energy_factor(plant: Plant, used: dict[str, ValueUsed]) -> bool:
    """Whether the table lists a primary energy factor. Task 38 has its own among its inputs."""
    factors = (each.value for key, each in used.items() if key.endswith(".factor"))
    return plant.method == "t38" or any(factors)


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
    if key.endswith(".efficiency") and _has_own_efficiencies(plant):
        label = say("{name}: {input}", name=Verbatim(say("Conventional plant")), input=Verbatim(label))
    if used.value is None:
        return Row((label, say("varies with the load"), source_of(plant, used)))
    unit = "fraction" if key.endswith(".efficiency") else used.unit
    return Row((label, as_given(plant.language, used.value, unit), source_of(plant, used)))


def _has_own_efficiencies(plant: Plant) -> bool:
    """Whether each heat source has a typed efficiency or COP, so that the method's count only for the reference."""
    values = plant.project.values
    sources = [key.removesuffix(".type") for key in values if key.startswith("heat.") and key.endswith(".type")]
    return bool(sources) and all(f"{each}.efficiency" in values or f"{each}.cop" in values for each in sources)


def _technical(plant: Plant) -> Iterator[Row]:
    values = plant.project.values
    typed = [key for key in values if key.startswith(_ASSUMING) or key.endswith((".cop", "_loss_share", ".matching"))]
    typed += [key for key in values if key.startswith("heat.") and key.endswith(".efficiency")]
    yield from given_rows(plant, (key for key in typed if key != "metering.estimate"))
    yield from _defaults(plant)
    for key in (key for key in plant.model.inputs if key.startswith("factors.")):
        if (value := plant.value(key.removeprefix("factors."))) is not None:
            source = plant.say("Given for this plant") if key in values else plant.say("Standard value of Task 38")
            yield Row((input_label(plant, key), as_given(plant.language, value, plant.unit(key)), source))
    if plant.value("SPF_C.REF") and plant.value("CD.System") and "reference.chiller_spf" not in typed:
        label = plant.say("Conventional chiller: cold for each kWh of electricity")
        yield Row((label, plant.show("SPF_C.REF"), plant.say("The method's standard, 2015/16")))


def _defaults(plant: Plant) -> Iterator[Row]:
    """What turns meters into flows, and flows into estimates, where it was left blank."""
    values, source = plant.project.values, plant.say("Assumed by the program")
    units = {value for key, value in values.items() if key.startswith("meter.") and key.endswith(".unit")}
    for key, unit in _FOR_METERS.items():
        if unit in units and key not in values:
            shown = as_given(plant.language, plant.value(f"used.{key}") or 0, plant.unit(key))
            yield Row((input_label(plant, key), shown, source))
    if any(plant.evaluate(each.amount) for each in plant.model.estimates.flows.values()):
        for code in (*HEAT_SOURCES, *COLD_SOURCES):
            is_typed = any(key in values for key in (f"heat.{code}.efficiency", f"heat.{code}.cop", f"cold.{code}.cop"))
            if plant.value(f"has.{code}") and not is_typed:
                name = Verbatim(plant.evaluate(plant.model.words[title(code)]))
                label = plant.say("{source}: efficiency or COP, for the estimates", source=name)
                yield Row((label, plant.show(f"metering.performance.{code}"), source))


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
    yield from loan_rows(plant)
    keys = [key for key in typed if key.startswith("finance.") and key not in LOAN_TERMS]
    for key in keys:
        for row in () if key == "finance.years" else given_rows(plant, [key]):
            yield Row((say("In the cash flow: {input}", input=Verbatim(row.cells[0])), *row.cells[1:]))
