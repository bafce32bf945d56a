"""The components of a plant and of its reference (Tab. 2.2 to 2.6)."""

from typing import NamedTuple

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
from engine.core.expressions import Expr, all_of, any_of, first_of, total, where
from engine.core.model import Block, Choice, Model
from engine.core.phrases import phrase
from engine.t53.inputs.performance import ask_cold_performance, ask_fuel_factors, ask_heat_performance
from engine.t53.names import CHP_OF, COLD_SOURCES, HEAT_SOURCES, title

CONDENSING, OIL, HEATER, DISTRICT_HEAT = "condensing boiler", "oil boiler", "electric heater", "district heating"
HEAT_PUMP, REVERSIBLE = "heat pump", "reversible heat pump"
ABSORPTION_HP, REVERSIBLE_ABSORPTION = "absorption heat pump", "reversible absorption heat pump"
CHP, DISTRICT_COLD = "CHP", "district cooling"
NETTED, MATCHED = "netted", "EN ISO 52000-1"

ELECTRIC_HEAT_PUMPS = (HEAT_PUMP, REVERSIBLE)
ABSORPTION_HEAT_PUMPS = (ABSORPTION_HP, REVERSIBLE_ABSORPTION)
BOILERS = (GAS, CONDENSING, OIL, PELLETS)
COMPRESSION = (AIR_COOLED, WATER_COOLED)
SORPTION = (SINGLE_EFFECT, DOUBLE_EFFECT, ADSORPTION, *ABSORPTION_HEAT_PUMPS)
HEAT_TYPES = (*BOILERS, HEATER, *ELECTRIC_HEAT_PUMPS, *ABSORPTION_HEAT_PUMPS, CHP, DISTRICT_HEAT)
COLD_TYPES = (*SORPTION[:3], *COMPRESSION, REVERSIBLE, *ABSORPTION_HEAT_PUMPS, DISTRICT_COLD)
_COLD_HELP = (
    "VCC (vapour compression chiller) is the usual electric one. An absorption chiller runs on heat: SE (single "
    "effect) on hot water, DE (double effect) on steam or at over 140 °C."
)
STORES = {
    "HS": ("hot_m3", "Hot store", "m³"),
    "CS": ("cold_m3", "Cold store", "m³"),
    "BS": ("battery_kwh", "Battery", "kWh"),
}
_STORE_HELP = {
    "HS": "The buffer tank or hot water tank. For 300 litres, type 0.3. Leave it blank if there is none.",
    "CS": "The chilled water tank. For 2,000 litres, type 2. Leave it blank if there is none.",
    "BS": "Leave it blank if there is none.",
}


class Plant(NamedTuple):
    """The components. `performance` holds each source's typed efficiency or COP, not applicable while it is blank."""

    mended: Expr
    location: Choice
    collector: Device
    pv: Device
    heat: dict[str, Device]
    cold: dict[str, Device]
    towers: dict[str, Device]
    has: dict[str, Expr]
    reference_heat: Choice
    reference_cold: Choice
    performance: dict[str, Expr]

    def by_equations(self, mended: Expr, printed: Expr) -> Expr:
        """One of the two, by the `equations` switch."""
        return where(self.mended, mended, printed)


def ask_plant(model: Model) -> Plant:
    """Declares the inputs that describe the plant and its reference."""
    general = ask_name(model)
    location = ask_location(general)
    ask_building(general)
    equations = general.choice(
        "equations",
        "Equations",
        '"mended" keeps every energy balance. "printed" follows the 2016 manual, for matching old results.',
        options("mended", "printed"),
    )
    mended = general.setup.flag("mended", "The mended equations apply", equations.is_("mended"))
    solar = model.block(Topic.PLANT, "Solar")
    collector, pv = ask_collector(solar), _ask_pv(solar)
    heat = {name: _ask_heat_source(model, name) for name in HEAT_SOURCES}
    cold, towers = _ask_cold_sources(model, heat)
    needs_heat = any_of(device.kind.is_(*SORPTION) for device in cold.values())
    for name, device in heat.items():
        model.inputs[f"heat.{name}.used_for_cooling"].line.applies = device.present & needs_heat
    performance = {
        name: ask_heat_performance(model, name, device, (*ELECTRIC_HEAT_PUMPS, *ABSORPTION_HEAT_PUMPS))
        for name, device in heat.items()
    }
    performance |= {
        name: ask_cold_performance(model, name, device.present & ~device.kind.is_(DISTRICT_COLD))
        for name, device in cold.items()
    }
    for name, device in heat.items():
        ask_fuel_factors(model, name, device.kind.is_(*ABSORPTION_HEAT_PUMPS))
    has = {"SC": collector.present, "PV": pv.present, **_ask_stores(model)}
    has |= {name: device.present for name, device in (heat | cold).items()}
    for name, device in heat.items():
        has[CHP_OF[name]] = general.setup.flag(f"has.{CHP_OF[name]}", f"{title(name)} is a CHP", device.kind.is_(CHP))
    ask_peak_electricity(model)
    _ask_matching(model, pv.present)
    return Plant(mended, location, collector, pv, heat, cold, towers, has, *_ask_reference(model), performance)


def _ask_pv(block: Block) -> Device:
    field = options(NONE, "PV", SPECIFIC_PRODUCT)
    field.default = None
    block.ask(
        "solar.pv",
        "PV type",
        "",
        'Solar electricity. A peak power alone is enough. "specific" takes a price of your own.',
        field,
    )
    peak = block.ask(
        "solar.pv_kwp", "PV peak power", "kWp", "All modules together, by their nameplates.", Input(high=1e7)
    )
    implied = where(field.chosen() > 0, field.chosen(), where(peak > 0, field.position("PV"), 1))
    kind = Choice(field, block.setup.add("used.solar.pv", "PV type", "no. in list", implied))
    present = block.setup.flag("has.PV", "There is PV", ~kind.is_(NONE))
    size = block.setup.add("used.solar.pv_kwp", "PV peak power", "kWp", where(present, peak.valid_or(0), 0))
    message = 'The PV type is "none", so this peak power is left out. Choose a type, or clear the power.'
    block.model.check("size_without_type", "warning", ~present & (peak > 0), message, peak)
    pv = Device(kind, present, size, peak)
    require_size(block, pv)
    return pv


def _ask_matching(model: Model, has_pv: Expr) -> None:
    block = model.block(Topic.PLANT, "Electricity")
    help_text = (
        'For when the electricity bought is not typed. "netted" sets each month\'s PV against its demand, as the '
        'manual does. "EN ISO 52000-1" allows for sun and demand falling at different hours, and needs monthly flows.'
    )
    matching = block.choice("electricity.matching", "PV and demand", help_text, options(NETTED, MATCHED), has_pv)
    block.setup.flag("matching", f"{MATCHED} is chosen", matching.is_(MATCHED))


def _ask_heat_source(model: Model, name: str) -> Device:
    block = model.block(Topic.PLANT, title(name))
    table, label = f"heat.{name}", title(name)
    kind = block.choice(
        f"{table}.type",
        phrase("{source}: type", source=label),
        "What makes the heat, apart from the sun. Two of one type count as one. A CHP unit also makes electricity.",
        options(NONE, *HEAT_TYPES),
    )
    help_text = "The heat output on its nameplate. For a CHP unit, the electrical output."
    device = sized(
        block, kind, name, f"{table}.capacity_kw", phrase("{source}: capacity", source=label), "kW", help_text
    )
    require_size(block, device)
    cooling = block.choice(
        f"{table}.used_for_cooling",
        phrase("{source}: used for cooling", source=label),
        "Say yes if its heat also drives an absorption or adsorption chiller when the sun is not enough.",
        Input("flag", default="no"),
    )
    block.setup.flag(f"{name}.for_cooling", f"{label} may drive a chiller", cooling.is_("yes"))
    block.number(
        f"{table}.biogas_share",
        phrase("{source}: biogas share", source=label),
        "fraction",
        "For a CHP unit: from 0 % for natural gas alone to 100 % for biogas alone.",
        Input(high=1, is_rate=True, default=0),
        kind.is_(CHP),
    )
    return device


def _ask_cold_sources(model: Model, heat: dict[str, Device]) -> tuple[dict[str, Device], dict[str, Device]]:
    fields = {name: options(NONE, *COLD_TYPES) for name in COLD_SOURCES}
    # Left blank, cold source 1 is the reversible heat source, if there is one (section 2.2).
    fields["C1"].default = None
    reversible = [
        (
            device.kind.is_(kind) & ~fields["C2"].chosen().equals(fields["C2"].position(kind)),
            fields["C1"].position(kind),
        )
        for device in heat.values()
        for kind in (REVERSIBLE, REVERSIBLE_ABSORPTION)
    ]
    positions = {"C1": where(fields["C1"].chosen() > 0, fields["C1"].chosen(), first_of(reversible, 1))}
    cold, towers = {}, {}
    for name, field in fields.items():
        block = model.block(Topic.PLANT, title(name))
        table, label = f"cold.{name}", title(name)
        help_text = (
            phrase("{types} A reversible heat pump needs no entry here.", types=_COLD_HELP)
            if name == "C1"
            else _COLD_HELP
        )
        block.ask(f"{table}.type", phrase("{source}: type", source=label), "", help_text, field)
        position = positions.get(name, field.chosen(1))
        kind = Choice(field, block.setup.add(f"used.{table}.type", f"{label}: type", "no. in list", position))
        cold[name] = sized(
            block,
            kind,
            name,
            f"{table}.capacity_kw",
            phrase("{source}: capacity", source=label),
            "kW",
            "The cooling output on its nameplate.",
        )
        towers[name] = ask_tower(block, table, label, cold[name].present)
    _pair_reversible_machines(model.block(Topic.SETUP, "Reversible machines"), heat, cold)
    return cold, towers


def _pair_reversible_machines(block: Block, heat: dict[str, Device], cold: dict[str, Device]) -> None:
    pairs: dict[tuple[str, str], Expr] = {}
    for h, source in heat.items():
        for c, chiller in cold.items():
            same = source.kind.is_(REVERSIBLE) & chiller.kind.is_(REVERSIBLE)
            same |= source.kind.is_(REVERSIBLE_ABSORPTION) & chiller.kind.is_(REVERSIBLE_ABSORPTION)
            free = all_of(~paired for (other_h, other_c), paired in pairs.items() if h == other_h or c == other_c)
            label = f"{title(h)} and {title(c).lower()} are one machine"
            pairs[h, c] = block.flag(f"paired.{h}.{c}", label, same & free, "4.18, 4.19, 4.20, 4.21")
    for c, chiller in cold.items():
        paired = block.flag(f"paired.{c}", f"{title(c)} is also a heat source", total(pairs[h, c] for h in heat) > 0)
        require_size(block, chiller, unless=paired)


def _ask_stores(model: Model) -> dict[str, Expr]:
    block = model.block(Topic.PLANT, "Storage")
    has: dict[str, Expr] = {}
    for code, (key, label, unit) in STORES.items():
        help_text = _STORE_HELP[code]
        sizes = [
            block.number(
                f"storage.{key}.{number}", phrase("{store} {number}", store=label, number=number), unit, help_text
            )
            for number in (1, 2)
        ]
        has[code] = block.setup.flag(f"has.{code}", f"There is a {label.lower()}", total(sizes) > 0)
    help_text = "Only for estimates: the part of the heat going in that the hot store loses, such as 5 %."
    field = Input(high=0.7, is_rate=True, default=0.05)
    block.number("storage.hot_loss_share", "Loss of the hot store", "fraction", help_text, field, has["HS"])
    return has


def _ask_reference(model: Model) -> tuple[Choice, Choice]:
    block = ask_reference_peaks(model)
    heat = block.choice(
        "reference.heat",
        "Reference heat source",
        "What a conventional plant would heat with. The standard figures always take a natural gas boiler.",
        options(*BOILERS, HEATER, HEAT_PUMP, DISTRICT_HEAT),
    )
    cold = block.choice(
        "reference.cold",
        "Reference cold source",
        "What a conventional plant would cool with. VCC is the usual electric chiller. "
        "The standard figures always take an air cooled one.",
        options(*COMPRESSION, DISTRICT_COLD),
    )
    return heat, cold
