"""Inputs that several methods ask for in the same way."""

from engine.core.declarations import Input, Topic
from engine.core.model import Block, Model

_BUILDINGS = ("residential", "public", "commercial", "office", "hotel", "hospital", "school", "other")
_DISTRIBUTIONS = ("fan coil", "chilled ceiling", "concrete core activation", "air duct", "other")


def ask_name(model: Model) -> Block:
    """Asks for the plant's name and description, and returns their section."""
    block = model.block(Topic.PLANT, "General")
    block.ask("name", "Plant name", "", "Any text. It heads the Summary.", Input("text"))
    block.ask("description", "Description or source", "", "Any text, such as where the data come from.", Input("text"))
    return block


def ask_building(block: Block) -> None:
    """Asks what kind of building is served, and how large it is."""
    building = Input("choice", choices=_BUILDINGS, aliases={"Sanitary, Hospital": "hospital"})
    block.ask("building", "Building category", "", "For information only.", building)
    block.ask("floor_area_m2", "Cooled or heated area", "m²", "The net floor area that is served.", Input(high=1e8))
    block.ask(
        "distribution", "Distribution system", "", "For information only.", Input("choice", choices=_DISTRIBUTIONS)
    )


def ask_peak_electricity(model: Model) -> None:
    """Asks for the electric peak, and whether it is paid for."""
    block = model.block(Topic.PLANT, "Electricity")
    block.number(
        "electricity.peak_kw",
        "Electric peak in operation",
        "kW",
        "The most electricity that heating and cooling draw at once.",
    )
    help_text = "Whether both systems pay a yearly price per kW of their peak."
    charged = block.choice(
        "electricity.peak_cost", "Charge for the electric peak", help_text, Input("flag", default="yes")
    )
    block.setup.flag("PC", "The electric peak is charged", charged.is_("yes"))


def ask_reference_peaks(model: Model) -> Block:
    """Asks what sizes the conventional plant. Returns the section for what only the specific reference has."""
    block = model.block(Topic.PLANT, "Reference system")
    block.number(
        "reference.heat_peak_kw",
        "Heat peak load",
        "kW",
        "The most heat that the building needs at once. It sizes the boiler that the plant is compared with.",
    )
    block.number(
        "reference.cooling_peak_kw",
        "Cooling peak load",
        "kW",
        "The most cooling that the building needs at once. It sizes the chiller that the plant is compared with.",
    )
    block.number("reference.cold_m3", "Reference cold store", "m³", "Leave it blank if there is none.")
    block = model.block(Topic.PLANT, "Reference system, for the specific figures only")
    block.number("reference.hot_m3", "Reference hot store", "m³", "The standard reference has none.")
    help_text = "Leave it blank to take the location's value. It does not apply to a heat pump."
    block.ask("reference.boiler_efficiency", "Reference boiler efficiency", "-", help_text, Input(low=0.05, high=1.2))
    help_text = "SPF is the year's cold over its electricity. Leave it blank to take the chiller table."
    block.ask("reference.chiller_spf", "Reference chiller SPF", "-", help_text, Input(low=0.1, high=50))
    return block
