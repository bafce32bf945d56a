"""What the solar plant and the reference have to buy (Eq. 4.9 to 4.21)."""

from engine.common.components import collector_components, tower_component
from engine.common.investment import Component, Pick, by_choice, by_size, curve
from engine.common.options import (
    ADSORPTION,
    AIR_COOLED,
    DOUBLE_EFFECT,
    GAS,
    PELLETS,
    SINGLE_EFFECT,
    SPECIFIC_PRODUCT,
    WATER_COOLED,
)
from engine.declarations import STANDARD
from engine.expressions import Expr, largest, where
from engine.model import Choice, Symbols
from engine.t53 import plant as types
from engine.t53.context import Context
from engine.t53.names import COLD_SOURCES, title
from engine.t53.reference import Duty

_CURVES = {
    GAS: "gas_boiler",
    types.CONDENSING: "condensing_boiler",
    types.OIL: "oil_boiler",
    PELLETS: "pellet_boiler",
    types.HEATER: "electric_heater",
    types.HEAT_PUMP: "heat_pump",
    types.REVERSIBLE: "reversible_heat_pump",
    types.ABSORPTION_HP: "absorption_heat_pump",
    types.REVERSIBLE_ABSORPTION: "reversible_absorption_heat_pump",
    types.CHP: "chp",
    types.DISTRICT_HEAT: "district_heating",
    SINGLE_EFFECT: "absorption_se",
    DOUBLE_EFFECT: "absorption_de",
    ADSORPTION: "adsorption",
    types.DISTRICT_COLD: "district_cooling",
}
_STORE_CURVES = {"HS": ("hot_tank", "4.15"), "CS": ("cold_tank", "4.15"), "BS": ("battery", "4.16")}


def _by_type(v: Symbols, kind: Choice, size: Expr) -> Pick:
    picks = {option: curve(name) for option, name in _CURVES.items()}
    picks |= {AIR_COOLED: by_size(v, size, "air_cooled"), WATER_COOLED: by_size(v, size, "water_cooled")}
    return by_choice(kind, {option: picks[option] for option in kind.field.choices if option in picks})


def plant_components(context: Context) -> list[Component]:
    v, plant = context.symbols(), context.plant
    pv_curve = by_choice(plant.pv.kind, {"PV": curve("pv"), SPECIFIC_PRODUCT: curve("specific_pv")})
    parts = collector_components(plant.collector, ("4.9", "4.10"))
    parts.append(Component("PV", "PV", "kWp", plant.pv.size, pv_curve, "4.11", "solar"))
    for h, device in plant.heat.items():
        # A reversible machine is bought once, at the larger of its two capacities.
        size = largest(device.size, *(v[f"paired.{h}.{c}"] * plant.cold[c].size for c in COLD_SOURCES))
        parts.append(Component(h, title(h), "kW", size, _by_type(v, device.kind, size), "4.12", "heat"))
    for c, device in plant.cold.items():
        size = where(v[f"paired.{c}"], 0, device.size)
        parts.append(Component(c, title(c), "kW", size, _by_type(v, device.kind, device.size), "4.13", "cold"))
        parts.append(tower_component(f"{c}_tower", f"{title(c)}: tower", plant.towers[c], "4.14"))
    for code, (key, label, unit) in types.STORES.items():
        name, equation = _STORE_CURVES[code]
        for number in (1, 2):
            size = v[f"used.storage.{key}.{number}"]
            parts.append(
                Component(f"{code}{number}", f"{label} {number}", unit, size, curve(name), equation, "storage")
            )
    return parts


def reference_components(context: Context, scope: str, duty: Duty) -> list[Component]:
    v, plant = context.symbols(), context.plant
    is_standard = scope == STANDARD
    boiler = curve("gas_boiler") if is_standard else _by_type(v, plant.reference_heat, duty.heat_peak)
    chiller = (
        by_size(v, duty.cooling_peak, "air_cooled")
        if is_standard
        else _by_type(v, plant.reference_cold, duty.cooling_peak)
    )
    parts = [
        Component("H", "Heat source", "kW", duty.heat_peak, boiler, "4.12", "heat"),
        Component("C", "Cold source", "kW", duty.cooling_peak, chiller, "4.13", "cold"),
        Component("CS", "Cold store", "m³", v["used.reference.cold_m3"], curve("cold_tank"), "4.15", "storage"),
    ]
    if not is_standard:
        parts.append(
            Component("HS", "Hot store", "m³", v["used.reference.hot_m3"], curve("hot_tank"), "4.15", "storage")
        )
    return parts
