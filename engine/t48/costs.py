"""The economic calculation of chapter 4."""

from engine.common.annuities import CATEGORIES, declare_annuity_factors, declare_cost_figures, declare_yearly_cost
from engine.common.component_prices import Component, curve
from engine.common.components import by_type, collector_components, reference_components, tower_component
from engine.common.cost_curves import CostCurves
from engine.common.currency import typed_price
from engine.common.investment import SYSTEM_NAMES, declare_investment
from engine.common.options import GAS, PELLETS, SPECIFIC_PRODUCT
from engine.common.reference import electric_peak
from engine.core.declarations import STANDARD, Topic
from engine.core.expressions import ZERO, Expr, where
from engine.core.model import Choice, Model, Symbols
from engine.t48.plant import Plant

_EQUATIONS = {
    "power": "103 rebuilt, 105",
    "linear": "104 rebuilt",
    "replacement": "108, 109",
    "residual": "108, 109",
    "C_re": "110",
    "upkeep": "",
    "invest": "106, 107",
    "inflation": "111, 112, 113, 119",
    "energy_inflation": "111, 112, 115",
    "electricity_inflation": "111, 112, 118",
    "C_an.tot": "120",
    "LCOE": "121",
    "CR": "122",
    "C_AC.PE": "123",
    "C_AC.CO2": "124",
}


def declare_carriers(model: Model, plant: Plant) -> dict[str, Expr]:
    """A flag for each fuel that the plant or its specific reference burns, so that only its price is asked for."""
    block = model.block(Topic.SETUP, "What the plant or its specific reference uses")
    return {
        fuel: block.flag(
            f"uses.{fuel}", fuel.capitalize(), plant.backup.kind.is_(kind) | plant.reference_heat.is_(kind)
        )
        for fuel, kind in (("gas", GAS), ("pellets", PELLETS))
    }


def _fuel_price(v: Symbols, kind: Choice | None, term: str) -> Expr:
    """The price or fee of a boiler's fuel. None stands for the standard gas boiler."""
    gas = v[f"gas.{term}"]
    if kind is None:
        return gas
    typed = typed_price(v, v.model.inputs[f"specific_boiler.{term}"], gas)
    return kind.pick({PELLETS: v[f"pellets.{term}"], SPECIFIC_PRODUCT: typed}, gas)


def declare_costs(model: Model, scope: str, plant: Plant, curves: CostCurves) -> None:
    """Investment, bills and yearly cost of both systems, and the key figures that compare them."""
    v, is_standard = Symbols(model, scope), scope == STANDARD
    heat_peak, cooling_peak = v["used.reference.heat_peak_kw"], v["used.reference.cooling_peak_kw"]
    devices = (
        ("HB", "Hot backup", plant.backup),
        ("HP", "Sorption chiller", plant.chiller),
        ("CB", "Cold backup", plant.cold_backup),
    )
    solar_plant = [
        *collector_components(plant.collector, ("", "")),
        *(
            Component(
                key,
                label,
                "kW",
                device.size,
                by_type(v, device.kind, device.size),
                "",
                "heat" if key == "HB" else "cold",
            )
            for key, label, device in devices
        ),
        tower_component("tower", "Cooling tower", plant.tower, ""),
        Component("PS", "Hot store", "m³", v["used.storage.hot_m3.1"], curve("hot_tank"), "", "storage"),
        Component("SS", "Cold store", "m³", v["used.storage.cold_m3.1"], curve("cold_tank"), "", "storage"),
    ]
    kinds = None if is_standard else (plant.reference_heat, plant.reference_cold)
    declare_annuity_factors(model, scope, _EQUATIONS)
    declare_investment(
        model, scope, "REF", reference_components(v, kinds, heat_peak, cooling_peak, ("", "", "")), curves, _EQUATIONS
    )
    declare_investment(model, scope, "SHC", solar_plant, curves, _EQUATIONS)

    reference_peak = model.block(Topic.COSTS, "Reference: running costs in the first year", scope=scope).add(
        "P_el.REF", "Electric peak", "kW", electric_peak(v, cooling_peak, heat_peak), "117"
    )
    has_boiler = (heat_peak > 0) | (v.year("Q_heat.REF") > 0)
    reference_water = ZERO if is_standard else v["used.reference.water_m3"]
    for system, kind, burns, fuel, peak, electricity, water in (
        (
            "SHC",
            plant.backup.kind,
            plant.backup.present,
            "EC.HB",
            v["used.electricity.peak_kw"],
            "El.sys",
            v["used.water_m3"],
        ),
        ("REF", kinds[0] if kinds else None, has_boiler, "EC.REF", reference_peak, "Q_el.REF", reference_water),
    ):
        block = model.block(Topic.COSTS, f"{SYSTEM_NAMES[system]}: running costs in the first year", scope=scope)
        bills = {
            "el": (v["PC"] * peak * v["electricity.peak_price"] + v.year(electricity) * v["electricity.price"], "116"),
            "EC": (where(burns, _fuel_price(v, kind, "fee"), 0) + v.year(fuel) * _fuel_price(v, kind, "price"), "114"),
            "water": (water * v["water.price"], "119"),
        }
        for category, (amount, equation) in bills.items():
            block.add(f"C_{category}.{system}", CATEGORIES[category][0], "€/a", amount, equation)
        declare_yearly_cost(model, scope, system, _EQUATIONS)
    costs = {system: v[f"C_an.tot.{system}"] for system in ("SHC", "REF")}
    declare_cost_figures(model, scope, costs, dict.fromkeys(costs, v.year("Q_system")), _EQUATIONS)
