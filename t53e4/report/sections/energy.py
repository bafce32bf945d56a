"""Energy by month, and primary energy and CO₂ against the conventional plant."""

from collections.abc import Iterator, Mapping

from t53e4.report.content import Bar, Bars, Block, Columns, Heading, Paragraph, Picture, Row, Series, Table
from t53e4.report.plant import Plant


def energy(plant: Plant) -> Iterator[Block]:
    """Charts by month where the data have months, and bars for the year where they have none."""
    blocks = list({"t44": _task_44, "t38": _task_38, "quick": _quick}.get(plant.method, _with_reference)(plant))
    if blocks:
        yield Heading(plant.say("Energy"))
        yield from blocks


def against_reference(plant: Plant, pairs: Mapping[str, tuple[str, str]]) -> list[Row]:
    """A row for each title whose two keys both have a value."""
    rows = [Row((title, *map(plant.show, keys))) for title, keys in pairs.items()]
    return [row for row in rows if all(row.cells)]


def two_plants(plant: Plant, rows: list[Row]) -> Table:
    """A table with a column for this plant, and one for the conventional plant."""
    return Table(("", plant.say("This plant"), plant.say("Conventional plant")), rows, (6, 3, 3), (1, 2))


def _monthly(
    plant: Plant, title: str, axis: str, keys: Mapping[str, tuple[str, str]], stacked: bool
) -> Iterator[Picture]:
    series = [
        Series(name, plant.by_month(key), colour)
        for key, (name, colour) in keys.items()
        if plant.value(key) is not None
    ]
    series = [each for each in series if any(each.values) or (not stacked and set(each.values) != {None})]
    if series:
        yield Picture(title, Columns(axis, plant.month_names(plant.months), series, stacked))


def _bars(plant: Plant, title: str, keys: Mapping[str, tuple[str, str]]) -> Iterator[Picture]:
    bars = [
        Bar(name, value, plant.show(key), colour)
        for key, (name, colour) in keys.items()
        if (value := plant.value(key)) is not None
    ]
    if len(bars) > 1:
        yield Picture(title, Bars(bars))


def _both(plant: Plant, own: str, other: str) -> dict[str, tuple[str, str]]:
    return {own: (plant.say("This plant"), "plant"), other: (plant.say("Conventional plant"), "faint")}


def _with_reference(plant: Plant) -> Iterator[Block]:
    say = plant.say
    loads = {
        "SH": ("HD.System", say("Space heating"), "heat"),
        "DHW": ("WD.System", say("Hot water"), "second_heat"),
        "C": ("CD.System", say("Cooling"), "cold"),
        "HG": ("DH.System", say("Heat for the heating grid"), "bought"),
        "CG": ("DC.System", say("Cold for the cooling grid"), "second_cold"),
    }
    delivered = {key: (name, colour) for key, name, colour in loads.values()}
    primary = _both(plant, plant.primary_energy_key, "PE_NRE.REF")
    if plant.months_with_data:
        yield from _monthly(plant, say("What does the plant deliver?"), "kWh", delivered, stacked=True)
        title = say("How much non-renewable primary energy does it need?")
        yield from _monthly(plant, title, "kWh", primary, stacked=False)
    else:
        yield Paragraph(say("The data are totals for the year, so there are no figures by month."))
        yield from _bars(plant, say("How much non-renewable primary energy does it need?"), primary)
        yield from _bars(plant, say("How much CO₂ does it cause?"), _both(plant, "CO2.SHC", "CO2.REF"))
    pairs = {
        say("Non-renewable primary energy"): (plant.primary_energy_key, "PE_NRE.REF"),
        say("CO₂"): ("CO2.SHC", "CO2.REF"),
        say("Useful energy for each kWh of primary energy"): ("PER_NRE.sys", "PER_NRE.ref.sys"),
    }
    if rows := against_reference(plant, pairs):
        yield two_plants(plant, rows)
    rows = [
        Row((name, plant.show(key), plant.show(f"f_sav.{use}")))
        for use, (key, name, _) in loads.items()
        if plant.value(key)
    ]
    if rows and all(row.cells[2] for row in rows):
        yield Table((say("Service"), say("Delivered"), say("Primary energy savings")), rows, (6, 3, 3), (1, 2))
    elif rows:
        yield Table((say("Service"), say("Delivered")), [Row(row.cells[:2]) for row in rows], (9, 3), (1,))
    if plant.value("El.DE.System"):
        yield Paragraph(say("Both plants are counted with the household's electricity."), "note")


def _figures(plant: Plant, titles: Mapping[str, str]) -> Iterator[Table]:
    if rows := [Row((title, plant.show(key))) for key, title in titles.items() if plant.value(key)]:
        yield Table((plant.say("Figure"), plant.say("Value")), rows, (9, 3), (1,))


def _task_44(plant: Plant) -> Iterator[Block]:
    say = plant.say
    loads = {
        "Q.SH": (say("Space heating"), "heat"),
        "Q.DHW": (say("Hot water"), "second_heat"),
        "Q.C": (say("Cooling"), "cold"),
    }
    yield from _monthly(plant, say("What does the plant deliver?"), "kWh", loads, stacked=True)
    title = say("How much heat and cold does 1 kWh of electricity give?")
    yield from _monthly(
        plant, title, say("SPF of the system"), {"SPF.SHP": (say("SPF of the system"), "plant")}, stacked=False
    )
    boundaries = {
        "SPF.HP": (say("The heat pump alone"), "faint"),
        "SPF.HP+HS": (say("With the pump or fan of its source"), "faint"),
        "SPF.bSt": (say("All heat sources, before the store"), "faint"),
        "SPF.SHP": (say("The system, after the store"), "plant"),
        "SPF.SHP+": (say("With the pumps of the building"), "faint"),
    }
    titles = {
        "Q_heat.SHP": say("Heat delivered"),
        "Q_cold.SHP": say("Cold delivered"),
        "El_sum.SHP": say("Electricity of the system"),
        "El_sum.SHP+": say("Electricity with the pumps of the building"),
    }
    if not plant.has_building_pumps:
        del boundaries["SPF.SHP+"], titles["El_sum.SHP+"]
    yield from _bars(plant, say("What is the SPF on the way from the heat pump to the building?"), boundaries)
    yield from _figures(plant, titles)


def _task_38(plant: Plant) -> Iterator[Block]:
    say = plant.say
    title, ratios = say("How much useful energy does 1 kWh of primary energy give?"), _both(plant, "PER_res", "PER_ref")
    yield from _monthly(plant, title, say("Primary energy ratio"), ratios, stacked=False)
    yield from _bars(plant, say("Does the plant beat a conventional one over the whole period?"), ratios)
    titles = {
        "Q_useful": say("Heat and cold delivered"),
        "Eelec_tot": say("Electricity, without distribution"),
        "COP_el.tot": say("Heat and cold for each kWh of that electricity"),
        "COP_el.overall": say("The same, with the electricity for distribution"),
        "COP_th_chill": say("Cold for each kWh of the chiller's driving heat"),
        "eta_coll_util": say("Share of the sunshine that the collectors turn into heat"),
        "SF_hotstorage": say("Solar share of the heat that goes into the store"),
        "level": say("Monitoring level reached, of 3"),
    }
    yield from _figures(plant, titles)


def _quick(plant: Plant) -> Iterator[Block]:
    bought = _both(plant, "energy.solar", "energy.baseline")
    yield from _bars(plant, plant.say("How much electricity is bought in a year?"), bought)
