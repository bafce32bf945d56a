"""Drop-down options that Task 48 and Task 53 share, each with the other names that the reports give it."""

from engine.core.declarations import Input

NONE = "none"
FLAT_PLATE, EVACUATED_TUBE, SPECIFIC_PRODUCT = "flat plate", "evacuated tube", "specific"
GAS, PELLETS = "natural gas boiler", "pellet boiler"
SINGLE_EFFECT, DOUBLE_EFFECT, ADSORPTION = "absorption chiller SE", "absorption chiller DE", "adsorption chiller"
AIR_COOLED, WATER_COOLED = "air cooled VCC", "water cooled VCC"
TOWERS = ("wet", "dry", "hybrid")

_OTHER_NAMES = {
    NONE: (
        *("no", "no collector", "no PV", "no heat source", "no hot backup", "no boiler"),
        *("no chiller", "no cold backup", "no VCC", "no cooling tower", "no tower"),
    ),
    FLAT_PLATE: ("flat plate collector", "flat plate collectors", "flat plate collector (FPC)", "FPC"),
    EVACUATED_TUBE: ("evacuated tube collector", "evacuated tube collectors", "evacuated tube collector (ETC)", "ETC"),
    SPECIFIC_PRODUCT: ("specific SC", "specific PV", "specific HB"),
    GAS: ("natural gas", "gas boiler", "gas"),
    PELLETS: ("pellets", "pellet", "pellets boiler"),
    "condensing boiler": ("condensing natural gas boiler", "condensing natural gas"),
    "oil boiler": ("oil",),
    "electric heater": ("electrical heater",),
    "CHP": ("combined heat and power",),
    "heat pump": ("HP",),
    "absorption heat pump": ("AHP",),
    "reversible heat pump": ("rev. heat pump", "rev. HP", "reversible HP"),
    "reversible absorption heat pump": ("rev. absorption heat pump", "rev. AHP", "reversible AHP"),
    SINGLE_EFFECT: (
        "absorption chiller single effect (SE)",
        "absorption chiller single effect",
        "single effect absorption chiller",
    ),
    DOUBLE_EFFECT: (
        "absorption chiller double effect (DE)",
        "absorption chiller double effect",
        "double effect absorption chiller",
    ),
    AIR_COOLED: ("air cooled VCC (5-600kW)", "air-cooled VCC", "air cooled vapor compression chiller"),
    WATER_COOLED: ("water cooled VCC (>20kW)", "water-cooled VCC", "water cooled vapor compression chiller"),
    **{
        tower: (f"{tower} cooling tower", f"{tower} cooling", f"cooling tower - {tower}", f"cooling tower – {tower}")
        for tower in TOWERS
    },
    "PV": ("photovoltaic",),
    "air": ("air based",),
    "water or soil": ("water/soil based", "water/soil", "water", "soil", "brine", "ground"),
}


def options(*choices: str, default: str | None = None) -> Input:
    """A drop-down that stands at its first option, or at `default`, while it is blank."""
    aliases = {name: choice for choice in choices for name in _OTHER_NAMES.get(choice, ())}
    return Input("choice", choices=choices, aliases=aliases, default=default or choices[0])
