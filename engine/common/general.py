"""Inputs that describe the project and change no figure."""

from engine.declarations import Input, Topic
from engine.model import Block, Model

_BUILDINGS = ("residential", "public", "commercial", "office", "hotel", "hospital", "school", "other")
_DISTRIBUTIONS = ("fan coil", "chilled ceiling", "concrete core activation", "air duct", "other")


def ask_name(model: Model) -> Block:
    block = model.block(Topic.PLANT, "General")
    block.ask("name", "Plant name", "", "Any text. It heads the Summary.", Input("text"))
    block.ask("description", "Description or source", "", "Any text, such as where the data come from.", Input("text"))
    return block


def ask_building(block: Block) -> None:
    building = Input("choice", choices=_BUILDINGS, aliases={"Sanitary, Hospital": "hospital"})
    block.ask("building", "Building category", "", "For information only.", building)
    block.ask("floor_area_m2", "Cooled or heated area", "m²", "The net floor area that is served.", Input(high=1e8))
    block.ask(
        "distribution", "Distribution system", "", "For information only.", Input("choice", choices=_DISTRIBUTIONS)
    )
