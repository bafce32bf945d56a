"""The plant's own word for each source, so that a label says "the absorption chiller" and not "cold source 1"."""

from engine.common.options import ADSORPTION, AIR_COOLED, DOUBLE_EFFECT, GAS, PELLETS, SINGLE_EFFECT, WATER_COOLED
from engine.core.declarations import Named, Topic
from engine.core.expressions import joined, where
from engine.core.model import Model
from engine.t53.inputs import plant as types
from engine.t53.inputs.flow_labels import COMPONENTS
from engine.t53.names import title

# Inside a sentence, and at its start.
_WORDS = {
    GAS: ("the gas boiler", "Gas boiler"),
    types.CONDENSING: ("the condensing boiler", "Condensing boiler"),
    types.OIL: ("the oil boiler", "Oil boiler"),
    PELLETS: ("the pellet boiler", "Pellet boiler"),
    types.HEATER: ("the electric heater", "Electric heater"),
    **dict.fromkeys(types.ELECTRIC_HEAT_PUMPS, ("the heat pump", "Heat pump")),
    **dict.fromkeys(types.ABSORPTION_HEAT_PUMPS, ("the absorption heat pump", "Absorption heat pump")),
    types.CHP: ("the CHP unit", "CHP unit"),
    types.DISTRICT_HEAT: ("the district heating", "District heating"),
    **dict.fromkeys((SINGLE_EFFECT, DOUBLE_EFFECT), ("the absorption chiller", "Absorption chiller")),
    ADSORPTION: ("the adsorption chiller", "Adsorption chiller"),
    AIR_COOLED: ("the air cooled chiller", "Air cooled chiller"),
    WATER_COOLED: ("the water cooled chiller", "Water cooled chiller"),
    types.DISTRICT_COLD: ("the district cooling", "District cooling"),
}
_WHILE_COOLING = {
    **dict.fromkeys(types.ELECTRIC_HEAT_PUMPS, ("the heat pump while it cools", "Heat pump, cooling")),
    **dict.fromkeys(
        types.ABSORPTION_HEAT_PUMPS, ("the absorption heat pump while it cools", "Absorption heat pump, cooling")
    ),
}


def declare_plant_words(model: Model, plant: types.Plant) -> None:
    """Call it after all checks. Two sources that would have the same word are numbered."""
    block = model.block(Topic.SETUP, "The plant's own words")
    names: dict[str, Named] = {}
    for devices, words in ((plant.heat, _WORDS), (plant.cold, _WORDS | _WHILE_COOLING)):
        for form, kind in enumerate(("inside", "leading")):
            general = {code: title(code) if form else COMPONENTS[code] for code in devices}
            plain = [
                block.add(
                    f"word.{kind}.plain.{code}",
                    f"{title(code)}: its kind",
                    "",
                    device.kind.pick(
                        {each: words[each][form] for each in device.kind.field.choices[1:]}, general[code]
                    ),
                )
                for code, device in devices.items()
            ]
            for word, code in zip(plain, devices, strict=True):
                numbered = where(plain[0].equals(plain[1]), joined(word, f" {code[-1]}"), word)
                names[general[code]] = block.add(f"word.{kind}.{code}", f"{title(code)}: its name", "", numbered)
    model.use_words(names)
