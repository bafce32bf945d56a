"""Meters that count fuel or hot water, with the energy contents that the Meters sheet uses."""

from collections.abc import Mapping

from engine.core.evaluation import Evaluation
from engine.core.project import Project
from workbook_reader.parsing.units import Unit, find_unit

SETTINGS = (
    "gas_kwh_per_m3",
    "gas_gross_over_net",
    "oil_kwh_per_l",
    "pellets_kwh_per_kg",
    "hot_water_c",
    "cold_water_c",
)
# By what is counted: its unit on the Meters sheet.
_COUNTED = {"gas": "m3", "oil": "l", "pellets": "kg", "hot water": "m3", "gross": "kWh"}


def split_fuel(text: str) -> tuple[Unit, str] | None:
    """The unit and the stuff of a text such as "m3 gas", "l hot water" or "m3/h gas"; None for any other."""
    plain = " ".join(text.split())
    for stuff, name in _COUNTED.items():
        if plain.lower().endswith(f" {stuff}"):
            unit, usual = find_unit(plain[: -len(stuff)].strip().removesuffix(" of")), find_unit(name)
            if unit and usual and unit.kind in (usual.kind, f"{usual.kind} flow") and not unit.per_area:
                return unit, stuff
    return None


def fuel_unit(text: str, contents: Mapping[str, float]) -> Unit | None:
    """Such a unit as an energy or a power. `contents` holds the `SETTINGS` that are given; the rest are defaults."""
    found = split_fuel(text)
    if found is None:
        return None
    unit, stuff = found
    usual = find_unit(_COUNTED[stuff])
    assert usual
    # The plant's own arithmetic, on a meter that counts one unit in January.
    meter = {"flow": "EC.H1", "unit": f"{usual.name} {stuff}", "kind": "amounts", "values": [None, 1]}
    values = {f"meter.1.{key}": value for key, value in meter.items()}
    plant = Project().with_values(values | {f"metering.{key}": value for key, value in contents.items()})
    kwh = Evaluation(plant.values).single(plant.model.named["sum.EC.H1"])
    kind = "power" if unit.kind.endswith("flow") else "energy"
    return Unit(f"{unit.name} {stuff}", kind, kwh * unit.factor / usual.factor)  # type: ignore[arg-type]


def contents_of(plant: Project) -> dict[str, object]:
    """The energy contents that a plant states, under the keys of the settings file."""
    return {key: plant.values[f"metering.{key}"] for key in SETTINGS if f"metering.{key}" in plant.values}
