"""Inputs and checks for the components that Task 48 and Task 53 share."""

from dataclasses import dataclass

from engine.common.component_prices import Component, Pick, by_choice, by_size, curve
from engine.common.cost_curves import CostCurves
from engine.common.options import (
    ADSORPTION,
    AIR_COOLED,
    DOUBLE_EFFECT,
    EVACUATED_TUBE,
    FLAT_PLATE,
    GAS,
    NONE,
    PELLETS,
    SINGLE_EFFECT,
    SPECIFIC_PRODUCT,
    TOWERS,
    WATER_COOLED,
    options,
)
from engine.core.declarations import Input
from engine.core.expressions import Expr, known, where
from engine.core.model import Block, Choice, Symbols
from engine.core.phrases import phrase

SPECIFIC_COLLECTOR = {
    "specific_collector": ("Specific collector", "flat_plate"),
    "specific_collector_auxiliaries": ("Auxiliaries of the specific collector", "flat_plate_auxiliaries"),
}
# Every other type has the curve of its own name.
_CURVE_OF = {
    GAS: "gas_boiler",
    PELLETS: "pellet_boiler",
    SPECIFIC_PRODUCT: "specific_boiler",
    SINGLE_EFFECT: "absorption_se",
    DOUBLE_EFFECT: "absorption_de",
    ADSORPTION: "adsorption",
}


@dataclass(frozen=True)
class Device:
    """A component with a type and a size. Its size is 0 while its type is "none"."""

    kind: Choice
    present: Expr
    size: Expr
    size_input: Input


def sized(block: Block, kind: Choice, name: str, key: str, label: str, unit: str, help_text: str) -> Device:
    """Asks for the size of the component whose type is `kind`. `name` ends the key of its flag, as in `has.SC`."""
    present = block.setup.flag(f"has.{name}", f"{kind.field.line.label}: one is chosen", ~kind.is_(NONE))
    typed = block.ask(key, label, unit, help_text, Input(high=1e7), present)
    size = block.setup.add(f"used.{key}", label, unit, where(present, typed.valid_or(0), 0))
    block.model.check(
        "size_without_type",
        "warning",
        ~present & (typed > 0),
        phrase(
            "{size} is given, but no type is chosen, so it is left out. Choose a type, or clear the size.", size=label
        ),
        typed,
    )
    return Device(kind, present, size, typed)


def require_size(block: Block, device: Device, unless: Expr | None = None) -> None:
    """Warns of a component that has a type but no size."""
    missing = device.present & device.size.equals(0)
    message = phrase(
        "{size} is missing, so the cost curves leave this component out. Type it.", size=device.size_input.line.label
    )
    block.model.check(
        "size_missing", "warning", missing if unless is None else missing & ~unless, message, device.size_input
    )


def ask_collector(block: Block) -> Device:
    """Asks for the type and area of the thermal collectors."""
    kind = block.choice(
        "solar.collector",
        "Thermal collector type",
        'Flat glazed panels, or rows of glass tubes. "specific" is for a product whose price your consultant sets.',
        options(NONE, FLAT_PLATE, EVACUATED_TUBE, SPECIFIC_PRODUCT),
    )
    collector = sized(block, kind, "SC", "solar.area_m2", "Thermal collector area", "m²", "The whole field.")
    require_size(block, collector)
    return collector


def ask_tower(block: Block, table: str, name: str, applies: Expr) -> Device:
    """Asks for the cooling tower of the chiller whose keys start with `table`."""
    kind = block.choice(
        f"{table}.tower",
        phrase("{chiller}: cooling tower", chiller=name),
        "Wet and hybrid towers use water.",
        options(NONE, *TOWERS),
        applies,
    )
    label = phrase("{chiller}: tower capacity", chiller=name)
    tower = sized(block, kind, f"{table}.tower", f"{table}.tower_kw", label, "kW", "The heat that it can reject.")
    require_size(block, tower)
    return tower


def check_own_price(block: Block, curves: CostCurves, kind: Choice, name: str, stand_in: str) -> None:
    """Warns of a specific product that has no cost curve, and so is priced as its stand-in."""
    block.model.check(
        "product_without_price",
        "warning",
        kind.is_(SPECIFIC_PRODUCT) & ~known(curves.own_price[name]),
        phrase(
            "This specific product has no price, so it is priced as {stand_in}. Choose another type, or have "
            "its price typed on Eco_Base, under {key}.",
            stand_in=stand_in,
            key=f"curves.{name}",
        ),
        kind.field,
    )


def collector_components(collector: Device, equations: tuple[str, str]) -> list[Component]:
    """The collectors and their auxiliaries, which have a cost curve each."""
    names = {FLAT_PLATE: "flat_plate", EVACUATED_TUBE: "evacuated_tube", SPECIFIC_PRODUCT: "specific_collector"}
    parts = (("SC", "Thermal collectors", ""), ("SC_aux", "Auxiliaries of the collectors", "_auxiliaries"))
    return [
        Component(
            key,
            label,
            "m²",
            collector.size,
            by_choice(collector.kind, {option: curve(name + suffix) for option, name in names.items()}),
            equation,
            "solar",
        )
        for (key, label, suffix), equation in zip(parts, equations, strict=True)
    ]


def tower_component(key: str, label: str, tower: Device, equation: str) -> Component:
    """A cooling tower, priced by the curve of its type."""
    pick = by_choice(tower.kind, {kind: curve(f"{kind}_tower") for kind in TOWERS})
    return Component(key, label, "kW", tower.size, pick, equation, "tower")


def by_type(v: Symbols, kind: Choice, size: Expr) -> Pick:
    """The cost curve of a heat or cold source."""
    picks = {option: curve(_CURVE_OF.get(option, option.lower().replace(" ", "_"))) for option in kind.field.choices}
    picks |= {AIR_COOLED: by_size(v, size, "air_cooled"), WATER_COOLED: by_size(v, size, "water_cooled")}
    return by_choice(kind, {option: picks[option] for option in kind.field.choices if option != NONE})


def reference_components(
    v: Symbols,
    kinds: tuple[Choice, Choice] | None,
    heat_peak: Expr,
    cooling_peak: Expr,
    equations: tuple[str, str, str],
) -> list[Component]:
    """What the reference buys. `kinds` are the chosen heat and cold source, or None for the standard reference."""
    boiler = by_type(v, kinds[0], heat_peak) if kinds else curve("gas_boiler")
    chiller = by_type(v, kinds[1], cooling_peak) if kinds else by_size(v, cooling_peak, "air_cooled")
    parts = [
        Component("H", "Heat source", "kW", heat_peak, boiler, equations[0], "heat"),
        Component("C", "Cold source", "kW", cooling_peak, chiller, equations[1], "cold"),
        Component("CS", "Cold store", "m³", v["used.reference.cold_m3"], curve("cold_tank"), equations[2], "storage"),
        Component("HS", "Hot store", "m³", v["used.reference.hot_m3"], curve("hot_tank"), equations[2], "storage"),
    ]
    return parts if kinds else parts[:-1]
