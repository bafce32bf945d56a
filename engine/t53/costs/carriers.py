"""Which energy carriers a plant and its specific reference use, so that only their prices are asked for."""

from engine.common.options import GAS, PELLETS, WATER_COOLED
from engine.core.declarations import Topic
from engine.core.expressions import Expr, any_of
from engine.core.model import Model
from engine.t53.inputs.plant import (
    ABSORPTION_HEAT_PUMPS,
    CHP,
    COMPRESSION,
    CONDENSING,
    DISTRICT_COLD,
    DISTRICT_HEAT,
    OIL,
    Plant,
)

_TYPES = {
    "gas": (GAS, CONDENSING, CHP, *ABSORPTION_HEAT_PUMPS),
    "condensing": (CONDENSING,),
    "chp": (CHP,),
    "biogas": (CHP,),
    "pellets": (PELLETS,),
    "oil": (OIL,),
    "district_heat": (DISTRICT_HEAT,),
    "district_cold": (DISTRICT_COLD,),
    "water": ("wet", "hybrid", WATER_COOLED),
}


def declare_carriers(model: Model, plant: Plant) -> dict[str, Expr]:
    """A flag for each, under the first part of the keys of its factors and prices."""
    devices = (*plant.heat.values(), *plant.cold.values(), *plant.towers.values())
    kinds = [*(device.kind for device in devices), plant.reference_heat, plant.reference_cold]
    block = model.block(Topic.SETUP, "What the plant or its specific reference uses")
    return {
        carrier: block.flag(
            f"uses.{carrier}",
            carrier.replace("_", " ").capitalize(),
            any_of(kind.is_(option) for kind in kinds for option in types if option in kind.field.choices),
        )
        for carrier, types in _TYPES.items()
    }


def has_backup(plant: Plant) -> Expr:
    """Whether the plant has a fossil boiler or a compression chiller, or any source of its reference's type."""
    conventional = [device.kind.is_(GAS, CONDENSING, OIL) for device in plant.heat.values()]
    conventional += [device.kind.is_(*COMPRESSION) for device in plant.cold.values()]
    for reference, devices in ((plant.reference_heat, plant.heat), (plant.reference_cold, plant.cold)):
        for device in devices.values():
            position = reference.pick({each: device.kind.field.position(each) for each in reference.field.choices})
            conventional.append(device.kind.position.equals(position))
    return any_of(conventional)
