"""The components of a Task 48 plant: one collector field, hot backup, sorption chiller and cold backup."""

from dataclasses import dataclass

from engine.common.components import Device, ask_collector, ask_tower, require_size, sized
from engine.common.general import ask_building, ask_name, ask_peak_electricity, ask_reference_peaks
from engine.common.locations import ask_location
from engine.common.options import (
    ADSORPTION,
    AIR_COOLED,
    DOUBLE_EFFECT,
    GAS,
    NONE,
    PELLETS,
    SINGLE_EFFECT,
    SPECIFIC_PRODUCT,
    WATER_COOLED,
    options,
)
from engine.core.declarations import Input, Topic
from engine.core.expressions import Expr
from engine.core.model import Choice, Model
from engine.core.phrases import phrase

BOILERS = (GAS, PELLETS, SPECIFIC_PRODUCT)


@dataclass(frozen=True)
class Plant:
    """The components as chosen. `has` says by code whether each is there."""

    location: Choice
    collector: Device
    backup: Device
    chiller: Device
    cold_backup: Device
    tower: Device
    has: dict[str, Expr]
    reference_heat: Choice
    reference_cold: Choice


def ask_plant(model: Model) -> Plant:
    """Asks for the components, their sizes and the reference."""
    general = ask_name(model)
    location = ask_location(general)
    ask_building(general)
    collector = ask_collector(model.block(Topic.PLANT, "Solar"))

    block = model.block(Topic.PLANT, "Heating")
    kind = block.choice(
        "heat.HB.type", "Hot backup: type", 'For "specific", type its factors below.', options(NONE, *BOILERS)
    )
    backup = sized(block, kind, "HB", "heat.HB.capacity_kw", "Hot backup: capacity", "kW", "The nominal heat output.")
    help_text = "Whether its heat may drive the sorption chiller."
    cooling = block.choice(
        "heat.HB.used_for_cooling",
        "Hot backup: used for cooling",
        help_text,
        Input("flag", default="no"),
        backup.present,
    )
    block.setup.flag("HB.for_cooling", "The hot backup may drive the chiller", cooling.is_("yes"))
    help_text = "Sets the loss of the reference tank. Blank: worked out from the hot water delivered."
    block.ask("daily_hot_water_l", "Daily hot water", "l/d", help_text, Input(high=1e8))

    block = model.block(Topic.PLANT, "Cooling")
    help_text = "SE and DE are single and double effect."
    kind = block.choice(
        "cold.HP.type", "Sorption chiller: type", help_text, options(NONE, SINGLE_EFFECT, DOUBLE_EFFECT, ADSORPTION)
    )
    chiller = sized(
        block, kind, "HP", "cold.HP.capacity_kw", "Sorption chiller: capacity", "kW", "The nominal cooling output."
    )
    tower = ask_tower(block, "cold.HP", "Sorption chiller", chiller.present)
    kind = block.choice(
        "cold.CB.type",
        "Cold backup: type",
        "VCC is a vapour compression chiller.",
        options(NONE, AIR_COOLED, WATER_COOLED),
    )
    cold_backup = sized(
        block, kind, "CB", "cold.CB.capacity_kw", "Cold backup: capacity", "kW", "The nominal cooling output."
    )
    block.number("water_m3", "Water used in the year", "m³", "For heat rejection and air conditioning.")
    for device in (backup, chiller, cold_backup):
        require_size(block, device)
    has = {"SC": collector.present, "HB": backup.present, "HP": chiller.present, "CB": cold_backup.present}

    block = model.block(Topic.PLANT, "Storage")
    for code, key, label in (("PS", "hot_m3", "Hot (primary) store"), ("SS", "cold_m3", "Cold (secondary) store")):
        size = block.number(f"storage.{key}.1", label, "m³", "Leave it blank if there is none.")
        has[code] = block.setup.flag(f"has.{code}", f"There is a {label.lower()}", size > 0)
    ask_peak_electricity(model)
    help_text = "For CAP_solar. Type the flows of that period in the Peak period column of Data."
    model.block(Topic.PLANT, "Electricity").ask(
        "peak_hours", "Length of the peak period", "h", help_text, Input(low=0.01, high=8760)
    )

    block = ask_reference_peaks(model)
    heat = block.choice(
        "reference.heat", "Reference heat source", "The standard figures always take natural gas.", options(*BOILERS)
    )
    cold = block.choice(
        "reference.cold",
        "Reference cold source",
        "The standard figures always take an air cooled one.",
        options(AIR_COOLED, WATER_COOLED),
    )
    block.number(
        "reference.water_m3", "Water that the reference uses in the year", "m³", "The standard reference uses none."
    )
    _ask_specific_boiler(model, backup.kind.is_(SPECIFIC_PRODUCT) | heat.is_(SPECIFIC_PRODUCT))
    return Plant(location, collector, backup, chiller, cold_backup, tower, has, heat, cold)


def _ask_specific_boiler(model: Model, applies: Expr) -> None:
    block = model.block(Topic.PLANT, "Specific boiler")
    for key, label, unit, field in (
        ("efficiency", "efficiency", "-", Input(low=0.05, high=1.2)),
        ("factor", "primary energy factor", "kWh/kWh PE", Input(low=0.01, high=1e6)),
        ("co2", "CO₂ factor", "kg/kWh", Input(high=5)),
        ("price", "fuel price", "€/kWh", Input(high=10)),
        ("fee", "yearly fee", "€/a", Input(high=1e7)),
    ):
        help_text = "Counts in both factor sets. Blank: as for natural gas."
        block.ask(
            f"specific_boiler.{key}", phrase("Specific boiler: {label}", label=label), unit, help_text, field, applies
        )
