"""The cost charts of Task 48 and Task 53."""

from engine.core.declarations import SETS
from engine.core.expressions import Term, total
from engine.core.model import Model, Symbols
from workbook_builder.views.parts import Chart

_INVESTMENT = {
    "Solar": ("C_solar",),
    "Heat sources": ("C_heat",),
    "Cold sources": ("C_cold",),
    "Stores": ("C_storage",),
    "Auxiliaries, control": ("C_aux", "C_cem"),
    "Design, works, margin": ("C_dpc", "C_work", "C_ben"),
}
_YEARLY = {
    "Investment": ("C_an.invest",),
    "Replacement": ("C_an.re",),
    "Maintenance": ("C_an.main",),
    "Electricity": ("C_an.el", "C_an.DE"),
    "Fuel": ("C_an.EC",),
    "Water": ("C_an.water",),
    "Revenue": ("C_an.fi", "C_an.fi_market", "C_an.fi_district"),
    "Building measure": ("C_an.measure",),
}
_SYSTEMS = {"SHC": "Solar", "REF": "Reference"}


def cost_charts(model: Model) -> list[Chart]:
    bars = [(scope, system) for scope in SETS for system in _SYSTEMS]
    categories = [f"{_SYSTEMS[system]}, {scope}" for scope, system in bars]

    def stacked(groups: dict[str, tuple[str, ...]]) -> dict[str, list[Term]]:
        series: dict[str, list[Term]] = {}
        for name, keys in groups.items():
            found = [[model.named.get(f"{scope}:{key}.{system}") for key in keys] for scope, system in bars]
            if any(each is not None for bar in found for each in bar):
                series[name] = [total(each for each in bar if each is not None) for bar in found]
        return series

    points = {
        scope.capitalize(): [Symbols(model, scope).year("f_sav.sys"), model.figures[scope]["CR"]] for scope in SETS
    }
    return [
        Chart("Investment by category", "stacked", "€", "€", categories, stacked(_INVESTMENT)),
        Chart("Yearly cost by category", "stacked", "€/a", "€ a year", categories, stacked(_YEARLY)),
        Chart(
            "Cost ratio against savings",
            "scatter",
            "-",
            "Cost ratio (below 1: solar is cheaper)",
            ("Savings", "Cost ratio"),
            points,
        ),
    ]
