"""The meters of a solar and heat pump system, and which of them each boundary holds."""

from dataclasses import dataclass

FLOWS = {
    "Q.SH": ("Space heating delivered", ""),
    "Q.DHW": ("Hot water delivered", ""),
    "Q.C": ("Cooling delivered", "With free cooling."),
    "Q.SC.H": ("Collector to store or load", ""),
    "Q.SC.HS": ("Collector to heat source", "Such as ground regeneration."),
    "Q.SC.HP": ("Collector to heat pump", ""),
    "Q.HP.H": ("Heat from the heat pump", "Less any heat taken back for defrosting."),
    "Q.BU.H": ("Heat from the back-up unit", ""),
    "Q.HP.C": ("Cold from the heat pump", ""),
    "Q.FC": ("Free cooling", "The part of the cooling that the heat pump does not make."),
    "El.SC": ("Collector: own pump or fan", ""),
    "El.SC.HS": ("Pump: collector to heat source", ""),
    "El.SC.HP": ("Pump: collector to heat pump", ""),
    "El.SC.C": ("Pump: collector to the cold side", "If one pump serves both heat source and heat pump."),
    "El.SC.H": ("Pump: collector to store", ""),
    "El.HP": ("Heat pump: compressor", "In all modes, with defrosting."),
    "El.HP.Cool": ("Heat pump: of that, in cooling mode", "Needed only where one period has both heating and cooling."),
    "El.HP.HS": ("Pump: heat source to heat pump", ""),
    "El.HP.C": ("Pump: cold side of the heat pump", ""),
    "El.HP.H": ("Pump: heat pump to store", ""),
    "El.HS": ("Heat source: pump or fan", ""),
    "El.HX": ("Heat exchanger: pump or fan", ""),
    "El.BU": ("Back-up unit", ""),
    "El.BU.H": ("Pump: back-up unit to store", ""),
    "El.SH": ("Distribution pump: space heating", ""),
    "El.DHW": ("Distribution pump: hot water", ""),
    "El.C": ("Distribution pump: cooling", ""),
    "El.FC": ("Free cooling: pump", ""),
    "El.HR": ("Heat rejection: pump or fan", ""),
    "El.CU": ("Control unit", ""),
}
COOLING_ONLY = ("El.C", "El.FC", "El.HR")
SHARED = ("El.HP", "El.HP.HS", "El.HP.C", "El.HP.H", "El.HS", "El.HX", "El.CU")  # all others are for heating


@dataclass(frozen=True)
class Boundary:
    """The meters whose heat and cold are divided by those whose electricity counts."""

    name: str
    heat: tuple[str, ...]
    cold: tuple[str, ...]
    electricity: tuple[str, ...]
    with_rejection: bool = False


# The report's worked example leaves El.SC out of HP+HS, and divides SPF.HP by the compressor.
_WITH_SOURCE = ("El.HP", "El.HP.HS", "El.HP.C", "El.SC.HS", "El.SC.HP", "El.SC.C", "El.HS", "El.HX", "El.FC")
_BEFORE_STORAGE = (*_WITH_SOURCE, "El.SC", "El.BU", "El.CU")
_SYSTEM = (*_BEFORE_STORAGE, "El.SC.H", "El.HP.H", "El.BU.H", "El.C", "El.HR")
BOUNDARIES = {
    "SHP+": Boundary("System with distribution", ("Q.SH", "Q.DHW"), ("Q.C",), (*_SYSTEM, "El.SH", "El.DHW")),
    "SHP": Boundary("System", ("Q.SH", "Q.DHW"), ("Q.C",), _SYSTEM),
    "bSt": Boundary("Before storage", ("Q.SC.H", "Q.HP.H", "Q.BU.H"), ("Q.HP.C", "Q.FC"), _BEFORE_STORAGE, True),
    "HP+HS": Boundary("Heat pump with source", ("Q.HP.H",), ("Q.HP.C", "Q.FC"), _WITH_SOURCE, True),
    "HP": Boundary("Heat pump", ("Q.HP.H",), ("Q.HP.C",), ("El.HP",)),
}
