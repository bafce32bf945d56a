"""What the solar plant has to buy (Eq. 4.9 to 4.16)."""

from engine.common.component_prices import Component, by_choice, curve
from engine.common.components import by_type, collector_components, tower_component
from engine.common.options import SPECIFIC_PRODUCT
from engine.core.expressions import largest, where
from engine.t53.context import Context
from engine.t53.inputs import plant as types
from engine.t53.names import COLD_SOURCES, title

_STORE_CURVES = {"HS": ("hot_tank", "4.15"), "CS": ("cold_tank", "4.15"), "BS": ("battery", "4.16")}


def plant_components(context: Context) -> list[Component]:
    """Each component of the plant, with its size and cost curve."""
    v, plant = context.symbols(), context.plant
    pv_curve = by_choice(plant.pv.kind, {"PV": curve("pv"), SPECIFIC_PRODUCT: curve("specific_pv")})
    parts = collector_components(plant.collector, ("4.9", "4.10"))
    parts.append(Component("PV", "PV", "kWp", plant.pv.size, pv_curve, "4.11", "solar"))
    for h, device in plant.heat.items():
        # A reversible machine is bought once, at the larger of its two capacities.
        size = largest(device.size, *(v[f"paired.{h}.{c}"] * plant.cold[c].size for c in COLD_SOURCES))
        parts.append(Component(h, title(h), "kW", size, by_type(v, device.kind, size), "4.12", "heat", device.size))
    for c, device in plant.cold.items():
        size = where(v[f"paired.{c}"], 0, device.size)
        parts.append(
            Component(c, title(c), "kW", size, by_type(v, device.kind, device.size), "4.13", "cold", device.size)
        )
        parts.append(tower_component(f"{c}_tower", f"{title(c)}: tower", plant.towers[c], "4.14"))
    for code, (key, label, unit) in types.STORES.items():
        name, equation = _STORE_CURVES[code]
        for number in (1, 2):
            size = v[f"used.storage.{key}.{number}"]
            parts.append(
                Component(f"{code}{number}", f"{label} {number}", unit, size, curve(name), equation, "storage")
            )
    return parts
