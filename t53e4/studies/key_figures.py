"""The figures by which plants are set side by side, and the result keys that hold them in each method."""

from typing import NamedTuple

from engine.core.phrases import phrase

TITLES = {
    "savings": phrase("Savings"),
    "label": phrase("Label"),
    "primary_energy": phrase("Primary energy"),
    "co2": phrase("CO₂"),
    "investment": phrase("Investment"),
    "bought": phrase("Of that, bought new"),
    "grant": phrase("Grant"),
    "yearly_cost": phrase("Yearly cost"),
    "cost_ratio": phrase("Cost ratio"),
    "npv": phrase("Net present value"),
    "payback": phrase("Discounted payback"),
    "simple_payback": phrase("Simple payback"),
}


class Keys(NamedTuple):
    """The result key of a figure, and that of the same figure of the reference plant if there is one."""

    plant: str
    reference: str = ""


_TASK_48 = {
    "savings": Keys("f_sav.sys"),
    "primary_energy": Keys("PE_NRE.SHC", "PE_NRE.REF"),
    "co2": Keys("CO2.SHC", "CO2.REF"),
    "investment": Keys("C_inv.SHC", "C_inv.REF"),
    "yearly_cost": Keys("C_an.tot.SHC", "C_an.tot.REF"),
    "cost_ratio": Keys("CR"),
}
KEY_FIGURES: dict[str, dict[str, Keys]] = {
    "t53": {
        **_TASK_48,
        "npv": Keys("NPV.project"),
        "payback": Keys("payback.project"),
        "simple_payback": Keys("payback.simple"),
    },
    "t48": _TASK_48,
    "t38": {"savings": Keys("f_sav.res")},
    "t44": {},
    "quick": {
        "savings": Keys("f_sav"),
        "yearly_cost": Keys("cost.solar", "cost.baseline"),
        "simple_payback": Keys("payback.simple"),
    },
}
