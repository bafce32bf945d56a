"""What is known of a source's own efficiency, and the fuel of an absorption heat pump (Tab. 2.8)."""

from collections.abc import Sequence

from engine.common.components import Device
from engine.core.declarations import Input, Topic
from engine.core.expressions import MISSING, Expr, known, only_if, where
from engine.core.model import Block, Model
from engine.core.phrases import phrase
from engine.t53.names import title

_UNUSED = "This does not apply to the type that is chosen, so it is left out. Clear it, or correct the type."


def ask_heat_performance(model: Model, name: str, device: Device, heat_pumps: Sequence[str]) -> Expr:
    """A heat pump's `cop`, or any other heat source's `efficiency`. Not applicable while it is blank."""
    block, is_pump = model.block(Topic.PLANT, title(name)), device.kind.is_(*heat_pumps)
    efficiency = _ask(
        block,
        f"heat.{name}.efficiency",
        phrase("{source}: efficiency", source=title(name)),
        "fraction",
        "The part of the fuel (net calorific value) that becomes heat, such as 90 %. Blank takes a standard value.",
        Input(low=0.2, high=1.11, is_rate=True),
        device.present & ~is_pump,
    )
    cop = _ask(
        block,
        f"heat.{name}.cop",
        phrase("{source}: COP", source=title(name)),
        "-",
        "Also called SCOP or SPF: a heat pump's kWh of heat for each kWh of electricity or fuel, over a year. "
        "Blank takes a standard value.",
        Input(low=0.8, high=10),
        is_pump,
    )
    return block.setup.share(
        f"performance.{name}", f"{title(name)}: typed efficiency or COP", where(is_pump, cop, efficiency)
    )


def ask_cold_performance(model: Model, name: str, applies: Expr) -> Expr:
    """A cold source's `cop`. Not applicable while it is blank."""
    block = model.block(Topic.PLANT, title(name))
    help_text = (
        "Also called EER or SEER: kWh of cold for each kWh of electricity (about 3), or of driving heat for an "
        "absorption chiller (about 0.7), over a year. Blank takes a standard value."
    )
    label = phrase("{source}: COP", source=title(name))
    cop = _ask(block, f"cold.{name}.cop", label, "-", help_text, Input(low=0.1, high=15), applies)
    return block.setup.share(f"performance.{name}", f"{title(name)}: typed COP", cop)


def ask_fuel_factors(model: Model, name: str, applies: Expr) -> None:
    """An absorption heat pump burns natural gas, unless the factors of another fuel are typed (section 2.3.1)."""
    block = model.block(Topic.HEAT_PUMPS, phrase("{source}, if it is an absorption heat pump", source=title(name)))
    for key, label, unit, help_text, field in (
        (
            "fuel_factor",
            "{source}: primary energy factor of its fuel",
            "kWh/kWh PE",
            "kWh of fuel for each kWh of primary energy; natural gas has 0.9. It counts for the specific figures.",
            Input(low=0.01, high=10_000),
        ),
        (
            "fuel_co2",
            "{source}: CO₂ factor of its fuel",
            "kg/kWh",
            "It counts for the specific figures. Blank takes natural gas.",
            Input(high=5),
        ),
    ):
        asked = phrase(label, source=title(name))
        block.setup.add(
            f"used.heat.{name}.{key}",
            asked,
            unit,
            _ask(block, f"heat.{name}.{key}", asked, unit, help_text, field, applies),
        )


def _ask(block: Block, key: str, label: str, unit: str, help_text: str, field: Input, applies: Expr) -> Expr:
    block.ask(key, label, unit, help_text, field, applies)
    block.model.check("value_without_use", "warning", known(field) & ~applies, _UNUSED, field, local=True)
    return only_if(applies, field.valid_or(MISSING))
